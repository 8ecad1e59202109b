//! One run of a method: its axes in turn, and then its bound.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use super::cache::Cache;
use super::catalogue::spec_of;
use super::groups::Groups;
use super::job::Job;
use super::{Algorithm, Approach, Bound, Method, Ordering, Origin};
use crate::collection::{Collection, Permutation};
use crate::distance::{Distance, Side};
use crate::error::Result;
use crate::progress::Progress;

pub(super) struct Run<'a> {
    collection: &'a Collection,
    cache: &'a Cache,
    /// Checked and canonical.
    method: &'a Method,
    progress: &'a Progress,
    groups: Groups,
    started: Instant,
    cut_short: AtomicBool,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        collection: &'a Collection,
        cache: &'a Cache,
        method: &'a Method,
        progress: &'a Progress,
    ) -> Self {
        Self {
            collection,
            cache,
            method,
            progress,
            groups: Groups::new(collection, method.keep_groups),
            started: Instant::now(),
            cut_short: AtomicBool::new(false),
        }
    }

    /// A job that may go on until the time limit.
    pub(super) fn job(&self, side: Side) -> Job<'_> {
        Job {
            collection: self.collection,
            method: self.method,
            groups: &self.groups,
            side,
            progress: self.progress,
            cache: self.cache,
            deadline: self.method.time_limit.and_then(|limit| self.started.checked_add(limit)),
            cut_short: &self.cut_short,
            improved: &|_| (),
        }
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.cut_short.load(Relaxed)
    }

    /// The order without a bound. `watcher` gets each better one on the way.
    pub(super) fn order(&self, watcher: &(dyn Fn(Ordering) + Sync)) -> Result<Ordering> {
        let show = |rows: &[usize], columns: Option<&[usize]>| {
            if let Ok(ordering) = self.ordering(rows, columns) {
                watcher(Ordering { cut_short: true, ..ordering });
            }
        };
        if !self.method.split_axes {
            let improved = &|rows: &[usize]| show(rows, None);
            let rows = order_axis(&Job { improved, ..self.job(Side::Both) })?;
            return self.ordering(&rows, None);
        }
        let improved = &|rows: &[usize]| show(rows, Some(rows));
        let rows = order_axis(&Job { improved, ..self.job(Side::Rows).with_half_the_time() })?;
        let improved = &|columns: &[usize]| show(&rows, Some(columns));
        let columns = order_axis(&Job { improved, ..self.job(Side::Columns) })?;
        self.ordering(&rows, Some(&columns))
    }

    fn ordering(&self, rows: &[usize], columns: Option<&[usize]>) -> Result<Ordering> {
        let permutation = |order: &[usize]| Permutation::new(self.groups.gathered(order.to_vec()));
        Ok(Ordering {
            columns: columns.map(permutation).transpose()?,
            origin: Origin::Computed(self.method.clone()),
            cut_short: self.is_cut_short(),
            ..Ordering::from(permutation(rows)?)
        })
    }

    /// Whether the method aims at just what the bound limits.
    pub(super) fn has_bound(&self) -> bool {
        let Method { algorithm, approach, distance, .. } = *self.method;
        (algorithm, approach, distance) == (Algorithm::Tsp, Approach::Collection, Distance::Moran)
    }

    /// For all graphs, whichever the method is based on.
    pub(super) fn bound(&self) -> Result<Bound> {
        let keeping_groups =
            if self.method.keep_groups { Some(self.highest_mean(true)?) } else { None };
        let mean_morans_i = self.highest_mean(false)?;
        let keeping_groups = keeping_groups.map(|bound| bound.min(mean_morans_i));
        Ok(Bound { mean_morans_i, keeping_groups })
    }

    fn highest_mean(&self, keep_groups: bool) -> Result<f64> {
        let method = &Method { keep_groups, ..Method::default() };
        let sides: &[Side] =
            if self.method.split_axes { &[Side::Rows, Side::Columns] } else { &[Side::Both] };
        let mut shortest = 0.0;
        for &side in sides {
            let job = Job { method, ..self.job(side) };
            shortest += job.ascent()?.lower_bound;
            if keep_groups {
                // Adding the surcharge has rounded each border once more.
                let surcharge = f64::from(Groups::surcharge(job.plain_distances()?.largest()));
                let per_border = surcharge * (1.0 + f64::from(f32::EPSILON));
                shortest -= per_border * self.groups.fewest_borders() as f64;
            }
        }
        // The path identity, without δ_I's constant: I = −2·length, or 1 for a constant matrix.
        let graphs = self.collection.graphs();
        let constant = graphs.iter().filter(|graph| graph.spread().is_none()).count();
        Ok((constant as f64 - 2.0 * shortest) / graphs.len() as f64)
    }
}

fn order_axis(job: &Job) -> Result<Vec<usize>> {
    match job.size() {
        size @ 0..=2 => Ok((0..size).collect()),
        _ => (spec_of(job.method.algorithm).run)(job),
    }
}
