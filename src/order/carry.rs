//! Takes an order from one collection to another with some of the same vertices, such as a selection.

use serde_json::json;

use super::{Count, Ordering, Origin};
use crate::collection::{Collection, Permutation};
use crate::error::Result;

impl Ordering {
    /// This order of `from`, for the vertices of `to`, by their ids. Those that `from` lacks come last
    /// on their side. Its blocks stay if no vertex is new; its piles and own orders go.
    ///
    /// # Errors
    /// If it is not of the size of `from`.
    pub fn carried(&self, from: &Collection, to: &Collection) -> Result<Self> {
        self.check_size(from)?;
        let places = places_in(to, from);
        let mut carried = Self {
            columns: self.columns.as_ref().map(|order| onto(order, &places, to)).transpose()?,
            origin: self.origin.clone(),
            is_edited: self.is_edited,
            cut_short: self.cut_short,
            ..Self::from(onto(&self.rows, &places, to)?)
        };
        let mut sizes = Vec::new();
        for block in self.blocks() {
            let kept =
                self.rows.indices()[block].iter().filter(|&&vertex| places[vertex].is_some());
            sizes.extend(Some(kept.count()).filter(|&size| size > 0));
        }
        if sizes.iter().sum::<usize>() == to.vertex_count() {
            carried.stages.blocks = Some(Count::Exactly(sizes.len()));
            carried.blocks = Some(sizes);
        }
        // The method would give another order here, and its file must not say otherwise.
        if let Origin::Computed(method) = &self.origin {
            let mut method = method.clone();
            method.graphs.clear();
            let mut fields = method.to_json();
            fields["carried"] = json!(true);
            carried.origin = Origin::Given { file: None, method: Some(fields), note: None };
        }
        Ok(carried.with_rows_first(to).into_owned())
    }

    /// The rows of `order`, which is one of `whole`, with the places of the vertices of `part` filled in
    /// this order of theirs.
    #[doc(hidden)]
    pub fn put_into(&self, part: &Collection, order: &[usize], whole: &Collection) -> Vec<usize> {
        let places = places_in(whole, part);
        let vertices: Vec<usize> =
            self.rows.indices().iter().filter_map(|&own| places[own]).collect();
        let mut is_in_part = vec![false; order.len()];
        for &vertex in &vertices {
            is_in_part[vertex] = true;
        }
        let mut filled = order.to_vec();
        for (place, vertex) in filled.iter_mut().filter(|old| is_in_part[**old]).zip(vertices) {
            *place = vertex;
        }
        filled
    }
}

/// For each vertex of `from`, the vertex of `to` with its id.
fn places_in(to: &Collection, from: &Collection) -> Vec<Option<usize>> {
    let by_id: foldhash::HashMap<&String, usize> = to.ids().iter().zip(0..).collect();
    from.ids().iter().map(|id| by_id.get(id).copied()).collect()
}

fn onto(order: &Permutation, places: &[Option<usize>], to: &Collection) -> Result<Permutation> {
    let mut indices: Vec<usize> = order.indices().iter().filter_map(|&old| places[old]).collect();
    let mut is_placed = vec![false; to.vertex_count()];
    for &vertex in &indices {
        is_placed[vertex] = true;
    }
    indices.extend((0..is_placed.len()).filter(|&vertex| !is_placed[vertex]));
    Permutation::new(indices)
}
