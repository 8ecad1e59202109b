//! Runs a method on some of an order's vertices.

use std::sync::Arc;

use rayon::prelude::*;

use super::Engine;
use crate::collection::Permutation;
use crate::distance::{Distances, Side};
use crate::error::{Error, Result};
use crate::order::cache::Cache;
use crate::order::catalogue::spec_of;
use crate::order::{Control, Method, Needs, Ordering, Problem, solve};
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
        let side = if ordering.has_split_axes() { Side::Rows } else { Side::Both };
        let mut order = self.order_among(&vertices, side, method, progress)?;
        let mut places: Vec<usize> =
            vertices.iter().map(|&vertex| ordering.rows.ranks()[vertex]).collect();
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

    /// `vertices` are in rising order.
    fn order_among(
        &self,
        vertices: &[usize],
        side: Side,
        method: &Method,
        progress: &Progress,
    ) -> Result<Vec<usize>> {
        let method = &self.admitted(&Method { split_axes: false, ..method.clone() })?;
        let part = self.collection.among(vertices);
        let cache = Cache::default();
        let control = Control::of_method(method, progress);
        if spec_of(method.algorithm).needs != Needs::Edges && vertices.len() > 2 {
            let distances = self.distances_among(vertices, side, method, progress)?;
            Problem::of_method(&part, &cache, method, Side::Both).set_plain_distances(distances);
        }
        let ordering = solve::order(&part, &cache, method, &control, &|_| ())?;
        Ok(ordering.rows.indices().iter().map(|&at| vertices[at]).collect())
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

fn filled(ordering: &Ordering, places: &[usize], vertices: &[usize]) -> Result<Ordering> {
    let mut rows = ordering.rows.indices().to_vec();
    for (&place, &vertex) in places.iter().zip(vertices) {
        rows[place] = vertex;
    }
    ordering.edited(Permutation::new(rows)?)
}
