//! Decides how to read the edges of a network file, whose attributes are columns like any other.
//! An attribute splits them into graphs only if a flag asks for that.

use super::others;
use super::plan::Plan;
use super::profile::Profile;
use super::roles::{Roles, further_graph_columns, headings_in};
use super::words;
use crate::error::Result;
use crate::read::common::codes::Codes;
use crate::read::common::columns::{Assignment, Role};
use crate::read::common::names::position;
use crate::read::formats::shapes::batch::Batch;
use crate::read::formats::shapes::network::{DIRECTION, END, EdgeTable, SOURCE, START, TARGET};
use crate::settings::Parameter;

pub fn plan(table: &EdgeTable, directed: Option<bool>, batch: Batch) -> Result<Plan> {
    let origin = batch.origin;
    let header = &table.records.names;
    let given = given_roles(table, batch)?;
    let roles = if given.has_ends() {
        given
    } else if given.get(Role::Source) == Some(TARGET) || given.get(Role::Target) == Some(SOURCE) {
        given.with(Role::Source, TARGET).with(Role::Target, SOURCE)
    } else {
        given.with(Role::Source, SOURCE).with(Role::Target, TARGET)
    };
    let mut plan = Plan {
        directed,
        direction_column: Some(DIRECTION),
        layer_columns: others::layer_columns(header, roles, origin)?,
        has_attributes: true,
        has_missing_loops: table.has_missing_loops,
        ..Plan::new(roles, header.clone(), header.len())
    };
    if given.has(Role::Graph) {
        plan.further_graph_columns = further_graph_columns(header, origin);
    }
    if table.has_spells && others::is_open(Role::Time, given) {
        plan.roles.set(Role::Start, position(header, START));
        plan.roles.set(Role::End, position(header, END));
        plan.includes_end = !table.excludes_end;
        plan.repeats_weights = !table.has_changing_weights;
    }
    if given.has_ends() {
        return Ok(plan);
    }
    if plan.weight_columns().is_empty() {
        add_weights(&mut plan, table, origin.codes);
    }
    let profile = Profile::new(batch.rows_from(0), plan.width);
    if origin.options.window.is_some() && !table.has_spells && others::is_open(Role::Time, given) {
        let time = words::column_for(Role::Time, header, |at| plan.use_of(at).is_none());
        plan.roles.set(Role::Time, time);
        if time.is_none() {
            others::add_times(&mut plan, &profile, origin);
        }
    }
    others::note_unused(&plan, given, &profile, origin);
    Ok(plan)
}

/// Roles by position, and ends that this file doesn't have, are meant for edge lists beside it.
fn given_roles(table: &EdgeTable, batch: Batch) -> Result<Roles> {
    let origin = batch.origin;
    let header = &table.records.names;
    let Some(Assignment::ByHeader(pairs)) =
        origin.options.columns.as_ref().map(|columns| &columns.0)
    else {
        return Ok(Roles::default());
    };
    let names_ends = pairs.iter().any(|(role, _)| matches!(role, Role::Source | Role::Target));
    let has_all = pairs
        .iter()
        .flat_map(|(role, name)| headings_in(*role, name, header))
        .all(|name| position(header, name).is_some());
    if !has_all && (names_ends || table.records.grid.height() == 0) {
        return Ok(Roles::default());
    }
    origin.uses(Parameter::Columns);
    Roles::given(header, header.len(), origin)
}

/// `weight` comes before `Weight`, and both before a `value` that is a number. A later one stands
/// in where an edge lacks the earlier, unless some edge has both: then they are different things.
fn add_weights(plan: &mut Plan, table: &EdgeTable, codes: &Codes) {
    let grid = &table.records.grid;
    let free = plan.unused();
    let name = |at: &usize| plan.header[*at].as_str();
    let has_numbers = |at: &&usize| grid.column(**at).all(|cell| codes.is_numeric(cell));
    let exact = free.iter().filter(|at| name(at) == "weight");
    let other_case =
        free.iter().filter(|at| name(at) != "weight" && name(at).eq_ignore_ascii_case("weight"));
    let values =
        free.iter().filter(|at| name(at).eq_ignore_ascii_case("value")).filter(has_numbers);
    let is_in_use = |at: &usize| grid.column(*at).any(|cell| !cell.is_empty());
    let mut columns = exact.chain(other_case).chain(values).copied().filter(is_in_use);
    let Some(first) = columns.next() else { return };
    let never_meets_first = |at: &usize| {
        grid.column(first)
            .zip(grid.column(*at))
            .all(|(own, other)| own.is_empty() || other.is_empty())
    };
    plan.spare_weights = columns.filter(never_meets_first).collect();
    plan.roles.set(Role::Weight, Some(first));
}
