//! `--labels` and `--groups`: one value per vertex, from a file beside the graphs.

use std::path::Path;

use super::file::{Context, File};
use super::input::Input;
use super::join::Joined;
use super::names::{Numbering, canonical, plain};
use super::notes::{counted, quoted};
use super::text::rows::{Record, Separator};
use super::text::table::Table;
use crate::error::Result;

pub(super) const LABEL_NAMES: &[&str] =
    &["label", "nodelabel", "name", "labels", "names", "region", "roi"];
pub(super) const GROUP_NAMES: &[&str] = &[
    "group",
    "groups",
    "class",
    "classname",
    "community",
    "cluster",
    "module",
    "network",
    "department",
];

pub(super) fn apply(joined: &mut Joined, context: &Context) -> Result<()> {
    if let Some(path) = &context.options.labels {
        joined.vertices.labels = read(path, LABEL_NAMES, joined, context)?;
    }
    if let Some(path) = &context.options.groups {
        let groups = read(path, GROUP_NAMES, joined, context)?;
        joined.vertices.set_groups(&groups);
    }
    Ok(())
}

/// `headings` are the names that the wanted column may have.
fn read(
    path: &Path,
    headings: &[&str],
    joined: &Joined,
    context: &Context,
) -> Result<Vec<Option<String>>> {
    let input = Input::open(path, context.options, context.progress)?.whole(context.options)?;
    let file = File::new(&input.name, &input.bytes, context);
    by_id(&file, headings, joined)?
        .map_or_else(|| by_line(&file, headings, &joined.vertices.ids), Ok)
}

/// `None` if the file is no table that starts with the ids.
fn by_id(file: &File, headings: &[&str], joined: &Joined) -> Result<Option<Vec<Option<String>>>> {
    let Ok(table) = Table::new(file) else { return Ok(None) };
    let Ok(records) = table.rows().records(usize::MAX) else { return Ok(None) };
    let ids = &joined.vertices.ids;
    let mut numbering = Numbering::default();
    ids.iter().for_each(|id| _ = numbering.number(canonical(id)));
    let find = |record: &Record| numbering.find(&canonical(&record.cells[0])).map(|at| at as usize);

    // An atlas counts its regions from 1, where the rows of a bare matrix count from 0.
    let last_rows = &records[records.len().saturating_sub(ids.len())..];
    let counts_from_one = joined.is_positional
        && ids[0] == "0"
        && records.iter().all(|record| record.cells[0] != "0")
        && last_rows
            .iter()
            .map(|record| record.cells[0].parse().ok())
            .eq((1..=ids.len()).map(Some));
    let vertex = |record: &Record| match counts_from_one {
        true => record.cells[0].parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < ids.len()),
        false => find(record),
    };
    let known = records.iter().filter(|record| vertex(record).is_some()).count();
    let is_list = records.len() == ids.len() && 2 * known <= ids.len();
    if table.width < 2 || known == 0 || is_list {
        return Ok(None);
    }
    if counts_from_one {
        file.note("its ids count from 1, and were matched to the rows in order");
    }
    let has_header = vertex(&records[0]).is_none();
    let (header, body) = records.split_at(usize::from(has_header));
    let named = header.first().and_then(|header| {
        header.cells.iter().skip(1).position(|cell| headings.contains(&plain(cell).as_str()))
    });
    // In `1 Left insula`, the spaces after the first belong to the value.
    let second_cells: foldhash::HashSet<_> =
        body.iter().map(|record| record.cells.get(1)).collect();
    let takes_rest = table.separator == Separator::Spaces
        && header.first().is_none_or(|header| header.cells.len() == 2)
        && (body.iter().any(|record| record.cells.len() != table.width)
            || (headings == LABEL_NAMES && second_cells.len() < body.len()));

    let (mut values, mut strangers) = (vec![None; ids.len()], 0);
    for record in body {
        let Some(at) = vertex(record) else {
            strangers += 1;
            continue;
        };
        let value = match takes_rest {
            true => record.cells[1..].join(" "),
            false => record
                .cells
                .get(1 + named.unwrap_or(0))
                .map(|cell| cell.to_string())
                .unwrap_or_default(),
        };
        if !value.is_empty() && *values[at].get_or_insert_with(|| value.clone()) != value {
            let problem = format!("{} is given a second, different value", quoted(&ids[at]));
            return Err(file.error_at(record.offset, problem, "Keep one line per vertex."));
        }
    }
    if strangers > 0 {
        file.note(format!("skipped {} whose id is in no graph", counted(strangers, "line")));
    }
    match values.iter().filter(|value| value.is_none()).count() {
        0 => {}
        missing => file.note(format!("it has nothing for {missing} of the {} vertices", ids.len())),
    }
    Ok(Some(values))
}

/// The column with one of the `headings`, in a table without ids that has one row per vertex.
fn by_heading(file: &File, headings: &[&str], count: usize) -> Option<Vec<Option<String>>> {
    let table = Table::new(file).ok().filter(|table| table.width > 1)?;
    let records =
        table.rows().records(count + 2).ok().filter(|records| records.len() == count + 1)?;
    let column =
        records[0].cells.iter().position(|cell| headings.contains(&plain(cell).as_str()))?;
    file.note("it doesn't start with the ids, so its rows were matched to the vertices in order");
    Some(
        records[1..]
            .iter()
            .map(|row| {
                row.cells.get(column).filter(|cell| !cell.is_empty()).map(|cell| cell.to_string())
            })
            .collect(),
    )
}

fn by_line(file: &File, headings: &[&str], ids: &[String]) -> Result<Vec<Option<String>>> {
    if let Some(values) = by_heading(file, headings, ids.len()) {
        return Ok(values);
    }
    let mut lines: Vec<&str> = file.text()?.trim_end().lines().map(str::trim).collect();
    if lines.len() != ids.len() {
        lines.retain(|line| !line.is_empty() && !line.starts_with('#'));
    }
    // R heads a single column with `x`, and pandas with `0`.
    let is_heading =
        |line: &str| matches!(line, "\"x\"" | "0") || headings.contains(&plain(line).as_str());
    if lines.len() == ids.len() + 1 && is_heading(lines[0]) {
        lines.remove(0);
    }
    if lines.len() != ids.len() {
        return Err(file.error(
            format!(
                "it has {} for {} vertices, and they don't start with ids",
                counted(lines.len(), "line"),
                ids.len()
            ),
            format!(
                "Give one line per vertex and no header, or start each line with an id such as {}.",
                quoted(&ids[0])
            ),
        ));
    }
    let unquoted = |line: &str| {
        line.strip_prefix('"').and_then(|line| line.strip_suffix('"')).unwrap_or(line).to_owned()
    };
    Ok(lines
        .into_iter()
        .map(|line| Some(unquoted(line)).filter(|value| !value.is_empty()))
        .collect())
}
