//! One row of a graph.

use crate::machine::slices::{self, BLOCK, count_matches, sum_of};

/// The non-zero cells of one row of a [`Graph`](super::Graph).
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// Those that are stored: of a graph that is kept as a matrix, all.
    pub(crate) columns: &'a [u32],
    /// One per stored column, so some may be zero. Empty if every weight is 1.
    pub(crate) weights: &'a [f64],
    /// How many cells are not zero.
    pub(super) count: usize,
}

impl<'a> Row<'a> {
    pub(super) const EMPTY: Self = Self { columns: &[], weights: &[], count: 0 };

    /// Each cell's column and weight, by rising column.
    #[inline(always)]
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, f64)> + use<'a> {
        Cells { row: self, next: 0, left: self.count }
    }

    /// Of the stored cell at this place.
    #[inline(always)]
    pub(crate) fn weight(self, at: usize) -> f64 {
        self.weights.get(at).copied().unwrap_or(1.0)
    }

    /// 0 where there is no edge.
    #[inline(always)]
    pub(crate) fn weight_in(self, column: usize) -> f64 {
        // A row of a matrix has each column at its own place.
        if self.columns.get(column) == Some(&(column as u32)) {
            return self.weight(column);
        }
        self.columns.binary_search(&(column as u32)).map_or(0.0, |at| self.weight(at))
    }

    /// A weight for each of `size` columns, zeros included, if it is stored that way.
    #[inline(always)]
    pub(crate) fn whole(self, size: usize) -> Option<&'a [f64]> {
        (self.weights.len() == size).then_some(self.weights)
    }

    /// The sum of its weights, but for the one in `column`.
    pub(crate) fn sum_without(self, column: usize) -> f64 {
        let before = self.columns.partition_point(|&own| (own as usize) < column);
        let after = before + usize::from(self.columns.get(before) == Some(&(column as u32)));
        if self.weights.is_empty() {
            return (self.count - (after - before)) as f64;
        }
        sum_of(&self.weights[..before], |weight| weight)
            + sum_of(&self.weights[after..], |weight| weight)
    }

    pub(crate) fn len(self) -> usize {
        self.count
    }

    /// The product with another row of the same graph.
    #[inline]
    pub(crate) fn dot(self, other: Row<'_>) -> f64 {
        if self.weights.is_empty() {
            return count_common(self.columns, other.columns) as f64;
        }
        if std::ptr::eq(self.columns, other.columns) {
            return slices::dot(self.weights, other.weights);
        }
        let mut product = 0.0;
        self.merge(other, |_, a, b| product += a * b);
        product
    }

    /// Calls `visit` with each column in which either row has an edge, and the two weights there.
    #[inline]
    pub(crate) fn merge(self, other: Row<'_>, mut visit: impl FnMut(u32, f64, f64)) {
        let mut a = 0;
        let mut b = 0;
        while a < self.columns.len() || b < other.columns.len() {
            let left = self.columns.get(a).copied().unwrap_or(u32::MAX);
            let right = other.columns.get(b).copied().unwrap_or(u32::MAX);
            let own_weight = if left <= right { self.weight(a) } else { 0.0 };
            let other_weight = if right <= left { other.weight(b) } else { 0.0 };
            if (own_weight != 0.0) | (other_weight != 0.0) {
                visit(left.min(right), own_weight, other_weight);
            }
            a += usize::from(left <= right);
            b += usize::from(right <= left);
        }
    }
}

#[inline]
fn count_common(mut left: &[u32], mut right: &[u32]) -> usize {
    let mut counts = [0u32; BLOCK];
    while let (Some(a), Some(b)) = (left.first_chunk::<BLOCK>(), right.first_chunk::<BLOCK>()) {
        counts = count_matches(a, b, counts);
        left = &left[BLOCK * usize::from(a[BLOCK - 1] <= b[BLOCK - 1])..];
        right = &right[BLOCK * usize::from(b[BLOCK - 1] <= a[BLOCK - 1])..];
    }
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    let in_rest = short.iter().filter(|value| long.binary_search(value).is_ok()).count();
    counts.iter().sum::<u32>() as usize + in_rest
}

struct Cells<'a> {
    row: Row<'a>,
    next: usize,
    left: usize,
}

impl Iterator for Cells<'_> {
    type Item = (usize, f64);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let &column = self.row.columns.get(self.next)?;
            let weight = self.row.weight(self.next);
            self.next += 1;
            if weight != 0.0 {
                self.left -= 1;
                return Some((column as usize, weight));
            }
        }
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }

    /// `for_each` and `sum` come here, and get a loop that asks once whether there are weights.
    #[inline(always)]
    fn fold<T, F: FnMut(T, Self::Item) -> T>(self, mut result: T, mut step: F) -> T {
        let columns = &self.row.columns[self.next..];
        if self.row.weights.is_empty() {
            for &column in columns {
                result = step(result, (column as usize, 1.0));
            }
            return result;
        }
        for (&column, &weight) in columns.iter().zip(&self.row.weights[self.next..]) {
            if weight != 0.0 {
                result = step(result, (column as usize, weight));
            }
        }
        result
    }
}

impl ExactSizeIterator for Cells<'_> {}
