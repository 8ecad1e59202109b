//! From a method to an ordering: one problem for each axis.

use super::cache::Cache;
use super::catalogue::spec_of;
use super::groups::Groups;
use super::{Control, Method, Ordering, Origin, Problem, Setting, sides};
use crate::collection::{Collection, Permutation};
use crate::distance::Side;
use crate::error::Result;

/// The ordering without a bound. `method` is checked and canonical. `watcher` gets each better
/// ordering on the way.
pub(super) fn order(
    collection: &Collection,
    cache: &Cache,
    method: &Method,
    control: &Control,
    watcher: &(dyn Fn(Ordering) + Sync),
) -> Result<Ordering> {
    let groups = Groups::new(collection, Side::Both, method.keep_groups)
        .in_sequence(collection, &method.group_order);
    let solver = Solver { collection, cache, method, groups, watcher };
    let ordering = if method.split_axes {
        solver.each_axis_in_turn(control)?
    } else {
        solver.both_axes_alike(control)?
    };
    Ok(Ordering { cut_short: control.is_cut_short(), ..ordering })
}

struct Solver<'a> {
    collection: &'a Collection,
    cache: &'a Cache,
    method: &'a Method,
    groups: Groups,
    watcher: &'a (dyn Fn(Ordering) + Sync),
}

impl Solver<'_> {
    fn both_axes_alike(&self, control: &Control) -> Result<Ordering> {
        let rows = self.axis(Side::Both, &control.watched_by(&|rows| self.show(rows, None)))?;
        self.ordering(&rows, None)
    }

    fn each_axis_in_turn(&self, control: &Control) -> Result<Ordering> {
        let rows = self.axis(
            Side::Rows,
            &control.with_half_the_time().watched_by(&|rows| self.show(rows, Some(rows))),
        )?;
        let columns = self
            .axis(Side::Columns, &control.watched_by(&|columns| self.show(&rows, Some(columns))))?;
        self.ordering(&rows, Some(&columns))
    }

    fn axis(&self, side: Side, control: &Control) -> Result<Vec<usize>> {
        let problem = Problem::of_method(self.collection, self.cache, self.method, side);
        let run = spec_of(self.method.algorithm).run;
        // What can order each axis by itself can do so with each side.
        if self.method.algorithm.uses(Setting::SplitAxes) {
            sides::order_each(&problem, control, run)
        } else {
            sides::order_whole(&problem, control, run)
        }
    }

    /// Hands the watcher an ordering that is not yet the last.
    fn show(&self, rows: &[usize], columns: Option<&[usize]>) {
        if let Ok(ordering) = self.ordering(rows, columns) {
            (self.watcher)(Ordering { cut_short: true, ..ordering });
        }
    }

    fn ordering(&self, rows: &[usize], columns: Option<&[usize]>) -> Result<Ordering> {
        Ok(Ordering {
            columns: columns.map(|columns| self.with_whole_groups(columns)).transpose()?,
            origin: Origin::Computed(self.method.clone()),
            ..Ordering::from(self.with_whole_groups(rows)?)
        })
    }

    fn with_whole_groups(&self, order: &[usize]) -> Result<Permutation> {
        Permutation::new(self.groups.gathered(order.to_vec()))
    }
}
