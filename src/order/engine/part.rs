//! Runs a method on some of an order's vertices.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::Engine;
use crate::collection::Permutation;
use crate::distance::{Distances, Side};
use crate::error::{Error, Result};
use crate::order::cache::Cache;
use crate::order::catalogue::spec_of;
use crate::order::{Control, Method, Needs, Ordering, Problem, Setting, solve};
use crate::progress::Progress;
use crate::quality::{Axes, morans_i};

/// A part of a collection that has no table gets one up to this size, which takes 25 MB.
const MOST_TABLED_VERTICES: usize = 2500;

impl Engine {
    /// An [edit](Ordering::edited) of `ordering` in which `vertices` keep their places among the
    /// rows, and fill them in the order that `method` gives them. Methods that compare rows compare
    /// the whole rows; the others see only the edges among these vertices. Of that order and its
    /// reverse, the one with the higher mean Moran's I is taken.
    ///
    /// In a two-mode collection the rows are put first, and each vertex stays on its side. If
    /// `vertices` are all on one side, their edges are those to the whole of the other.
    ///
    /// # Errors
    /// As for [`Engine::order`], or if there is no such vertex.
    pub fn reorder(
        &self,
        ordering: &Ordering,
        vertices: &[usize],
        method: &Method,
        progress: &Progress,
    ) -> Result<Ordering> {
        ordering.check_size(&self.collection)?;
        let mut vertices = vertices.to_vec();
        vertices.sort_unstable();
        vertices.dedup();
        if vertices.last().is_none_or(|&last| last >= self.collection.vertex_count()) {
            return Err(Error::Invalid("name some of the collection's vertices to reorder".into()));
        }
        let mut edited = ordering.with_rows_first(&self.collection).into_owned();
        let axis = if edited.has_split_axes() { Side::Rows } else { Side::Both };
        let order = self.order_among(&vertices, axis, method, progress)?;
        for &side in Side::all_of(&self.collection) {
            let on_side = within(&order, side.vertices(&self.collection.graphs()[0]));
            if on_side.iter().any(|vertex| vertices.binary_search(vertex).is_ok()) {
                edited = self.filled_the_better_way(&edited, on_side)?;
            }
        }
        Ok(edited)
    }

    /// `ordering` with the places of some vertices filled in their `order`, or in its reverse.
    fn filled_the_better_way(
        &self,
        ordering: &Ordering,
        mut order: Vec<usize>,
    ) -> Result<Ordering> {
        let mut places: Vec<usize> =
            order.iter().map(|&vertex| ordering.rows.ranks()[vertex]).collect();
        places.sort_unstable();
        let forwards = filled(ordering, &places, &order)?;
        order.reverse();
        let backwards = filled(ordering, &places, &order)?;
        Ok(if self.summed_morans_i(&backwards) > self.summed_morans_i(&forwards) {
            backwards
        } else {
            forwards
        })
    }

    /// `vertices` are in rising order. The result may have a whole side that they aren't on, too.
    fn order_among(
        &self,
        vertices: &[usize],
        axis: Side,
        method: &Method,
        progress: &Progress,
    ) -> Result<Vec<usize>> {
        let method = &self.admitted(&Method { split_axes: false, ..method.clone() })?;
        let vertices = &self.with_edges_to_see(vertices, method);
        let part = self.collection.among(vertices);
        let cache = Cache::default();
        let control = Control::of_method(method, progress);
        for &side in Side::all_of(&part) {
            let problem = Problem::of_method(&part, &cache, method, side);
            if spec_of(method.algorithm).needs != Needs::Edges && problem.size() > 2 {
                let on_side = &vertices[problem.vertices()];
                let compared = if side == Side::Both { axis } else { side };
                problem.set_plain_distances(
                    self.distances_among(on_side, compared, method, progress)?,
                );
            }
        }
        let ordering = solve::order(&part, &cache, method, &control, &|_| ())?;
        Ok(ordering.rows.indices().iter().map(|&at| vertices[at]).collect())
    }

    /// There is no edge within one side. So `vertices` get the whole of a side that they aren't on,
    /// unless `method` orders each side from its distances alone.
    fn with_edges_to_see(&self, vertices: &[usize], method: &Method) -> Vec<usize> {
        let mut all = vertices.to_vec();
        for side in self.collection.sides() {
            let is_absent = !vertices.iter().any(|vertex| side.contains(vertex));
            if is_absent && !method.algorithm.uses(Setting::SplitAxes) {
                all.extend(side);
            }
        }
        all.sort_unstable();
        all
    }

    /// Between the whole rows of `vertices`, which are numbered anew.
    fn distances_among(
        &self,
        vertices: &[usize],
        side: Side,
        method: &Method,
        progress: &Progress,
    ) -> Result<Distances> {
        let whole = Problem::of_method(&self.collection, &self.cache, method, side);
        let first = whole.vertices().start;
        let vertices: &Vec<usize> = &vertices.iter().map(|vertex| vertex - first).collect();
        let all = match spec_of(method.algorithm).needs {
            Needs::Table => Distances::Table(whole.plain_table(progress)?),
            _ => whole.plain_distances(progress)?,
        };
        Ok(match all {
            Distances::Table(table) => Distances::Table(Arc::new(table.among(vertices))),
            Distances::Sparse(rows) if vertices.len() > MOST_TABLED_VERTICES => {
                Distances::Sparse(Arc::new(rows.among(vertices)))
            }
            Distances::Sparse(rows) => {
                Distances::Table(Arc::new(rows.among(vertices).to_table(progress)?))
            }
        })
    }

    fn summed_morans_i(&self, ordering: &Ordering) -> f64 {
        let axes = Axes { rows: ordering.rows(), columns: ordering.columns() };
        let scores: Vec<f64> =
            self.collection.graphs().par_iter().map(|graph| morans_i(graph, axes)).collect();
        scores.iter().sum()
    }
}

fn within(order: &[usize], side: Range<usize>) -> Vec<usize> {
    order.iter().copied().filter(|vertex| side.contains(vertex)).collect()
}

fn filled(ordering: &Ordering, places: &[usize], vertices: &[usize]) -> Result<Ordering> {
    let mut rows = ordering.rows.indices().to_vec();
    for (&place, &vertex) in places.iter().zip(vertices) {
        rows[place] = vertex;
    }
    ordering.edited(Permutation::new(rows)?)
}
