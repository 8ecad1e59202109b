//! A validated order of vertices.

use crate::error::{Error, Result};

/// Each of the vertices `0..n` exactly once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    indices: Vec<usize>,
    ranks: Vec<usize>,
}

impl Permutation {
    /// The order that puts vertex `indices[0]` first, `indices[1]` second, and so on.
    ///
    /// # Errors
    /// If an index is repeated or too large.
    pub fn new(indices: Vec<usize>) -> Result<Self> {
        let n = indices.len();
        let mut ranks = vec![usize::MAX; n];
        for (rank, &vertex) in indices.iter().enumerate() {
            match ranks.get_mut(vertex) {
                Some(slot) if *slot == usize::MAX => *slot = rank,
                Some(_) => return Err(Error::Invalid(format!("index {vertex} is repeated"))),
                None => return Err(Error::Invalid(format!("index {vertex} is not below {n}"))),
            }
        }
        Ok(Self { indices, ranks })
    }

    /// The vertices below `row_count` in the sequence that `rows` gives them, and then the rest in
    /// the sequence of `columns`. Both orders are of the same vertices.
    pub(crate) fn of_two_sides(rows: &Self, columns: &Self, row_count: usize) -> Self {
        let first = rows.indices.iter().filter(|&&vertex| vertex < row_count);
        let rest = columns.indices.iter().filter(|&&vertex| vertex >= row_count);
        let indices: Vec<usize> = first.chain(rest).copied().collect();
        let mut ranks = vec![0; indices.len()];
        for (rank, &vertex) in indices.iter().enumerate() {
            ranks[vertex] = rank;
        }
        Self { indices, ranks }
    }

    /// The vertex at each position: the paper's ρ.
    pub fn indices(&self) -> &[usize] {
        &self.indices
    }

    /// The position of each vertex: the paper's ρ⁻¹.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }

    /// Makes sure that this is an order of a collection with `vertex_count` vertices.
    pub(crate) fn check_size(&self, vertex_count: usize) -> Result<()> {
        let own = self.indices.len();
        if own == vertex_count {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "the order has {own} vertices, and the collection {vertex_count}"
        )))
    }
}
