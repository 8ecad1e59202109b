//! The roles of the columns when `--columns` doesn't give them, and what the user is told about that.

use super::plan::Plan;
use super::roles::Roles;
use super::{header, infer};
use crate::error::Result;
use crate::read::columns::Role;
use crate::read::dates;
use crate::read::file::File;
use crate::read::notes::{few, quoted};
use crate::read::text::number;
use crate::read::text::rows::Record;
use crate::read::text::table::Table;

/// KONECT's first line, such as `% asym unweighted`, starts with the kind of graph.
pub(super) fn konect_kind<'a>(table: &Table<'a>) -> Option<&'a str> {
    table
        .comments
        .first()?
        .split_whitespace()
        .next()
        .filter(|kind| matches!(*kind, "sym" | "asym" | "bip"))
}

/// Rows from all over the file: sorted files look different at their start.
fn spread_sample<'a>(table: &Table<'a>, start: usize, file: &File) -> Result<Vec<Record<'a>>> {
    let parts = table.rows_from(start).split(40);
    let each = 4000 / parts.len();
    let records =
        parts.into_iter().map(|mut rows| rows.records(each).map_err(|quote| quote.error(file)));
    Ok(records.collect::<Result<Vec<_>>>()?.concat())
}

/// A column of dates, and one beside it with the time of day.
pub(super) fn date_and_clock(table: &Table) -> Option<(usize, usize)> {
    let last = table.sample.last()?;
    let date = last.cells.iter().position(|cell| !cell.contains(':') && dates::is_date(cell))?;
    let is_clock =
        |&at: &usize| last.cells.get(at).is_some_and(|cell| dates::clock(cell).is_some());
    [date + 1, date.wrapping_sub(1)].into_iter().find(is_clock).map(|clock| (date, clock))
}

pub(super) fn roles(plan: &Plan, table: &Table, file: &File) -> Result<Roles> {
    match (konect_kind(table), header::roles(&plan.header)) {
        (Some("bip"), _) => Err(file.error(
            "this KONECT graph is bipartite, and numbers both sides from 1",
            "Give the two sides different ids, and remove the first line.",
        )),
        (Some(_), _) => {
            let roles = [Role::Source, Role::Target, Role::Weight, Role::Time].map(Some);
            Ok(Roles::by_position(&roles[..plan.width.min(4)]))
        }
        (None, Some(roles)) => {
            note_unused(roles, plan, table, file);
            Ok(roles)
        }
        (None, None) => from_values(plan, table, file),
    }
}

fn note_unused(roles: Roles, plan: &Plan, table: &Table, file: &File) {
    let is_moment = |at| {
        roles.get(Role::Time).is_some()
            && date_and_clock(table).is_some_and(|pair| at == pair.0 || at == pair.1)
    };
    let is_unused = |&at: &usize| {
        roles.of_column(at).is_none()
            && plan.direction_column != Some(at)
            && !plan.header[at].is_empty()
            && !is_moment(at)
    };
    let unused: Vec<usize> = (0..plan.width).filter(is_unused).collect();
    let Some(&first) = unused.first() else { return };
    let is_number =
        table.sample.last().and_then(|row| number::finite(row.cells.get(first)?)).is_some();
    let mut example = roles;
    example.set(
        if is_number && roles.get(Role::Weight).is_none() { Role::Weight } else { Role::Graph },
        Some(first),
    );
    let names: Vec<_> = unused.iter().map(|&at| quoted(&plan.header[at])).collect();
    file.note(format!(
        "ignored {}; to use a column, give it a role, as in --columns '{}'",
        few(&names),
        example.by_header_in_words(&plan.header)
    ));
}

fn from_values(plan: &Plan, table: &Table, file: &File) -> Result<Roles> {
    // pandas and R put the rows' numbers under an empty name.
    let has_row_numbers = plan.width > 2 && plan.header.first().is_some_and(String::is_empty);
    let clock = date_and_clock(table).filter(|_| plan.width > 3).map(|pair| pair.1);
    let kept: Vec<usize> =
        (usize::from(has_row_numbers)..plan.width).filter(|&at| clock != Some(at)).collect();
    let mut sample = spread_sample(table, plan.start, file)?;
    sample.iter_mut().for_each(|row| {
        row.cells = kept.iter().map_while(|&at| row.cells.get(at).cloned()).collect()
    });
    let inferred = infer::roles(&sample, kept.len(), file.options.window.is_some());
    let (Ok(mut roles) | Err(mut roles)) = inferred;
    Role::ALL.into_iter().for_each(|role| roles.set(role, roles.get(role).map(|at| kept[at])));
    let words = roles.by_position_in_words(plan.width);
    if inferred.is_ok() {
        let header = if plan.header.is_empty() { "no header" } else { "unfamiliar header" };
        file.note(format!(
            "{header}, so the columns were taken as {words}; --columns overrides that"
        ));
        return Ok(roles);
    }
    let start = sample.first().map_or(plan.start, |row| row.offset);
    let line = file.text()?[start..].lines().next().unwrap_or_default();
    let other = match words.contains("weight") && !words.contains("time") {
        true => format!(" or --columns {}", words.replace("weight", "time")),
        false => String::new(),
    };
    Err(file.error_at(
        start,
        format!("the roles of the {} columns in {} aren't clear", plan.width, quoted(line)),
        format!("Name them, perhaps as --columns {words}{other}. The roles are source, target, weight, graph and time; _ skips a column."),
    ))
}
