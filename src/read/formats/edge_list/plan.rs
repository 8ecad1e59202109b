//! Decides how to read an edge list: from `--columns`, its comments, its header or its values.

use super::roles::Roles;
use super::{header, infer};
use crate::error::Result;
use crate::read::columns::{Choice, Role};
use crate::read::dates;
use crate::read::file::File;
use crate::read::names::plain;
use crate::read::notes::{counted, few, quoted};
use crate::read::text::number;
use crate::read::text::rows::{Record, Rows};
use crate::read::text::table::Table;

pub(super) struct Plan {
    pub(super) roles: Roles,
    /// The columns' names; empty if they have none.
    pub(super) header: Vec<String>,
    /// Where the edges begin.
    pub(super) start: usize,
    /// The most cells that a row may have.
    pub(super) width: usize,
    pub(super) directed: Option<bool>,
    /// Gephi's column that says `Directed` or `Undirected`.
    pub(super) direction_column: Option<usize>,
}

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

fn strings(record: &Record) -> Vec<String> {
    record.cells[..record.width()].iter().map(|cell| cell.to_string()).collect()
}

/// The names in the last comment line, as SNAP and `numpy.savetxt` write them.
fn commented_header(table: &Table) -> Option<Vec<String>> {
    let line = table.comments.last()?;
    let own_way = Rows::new(line, 0..line.len(), table.separator)
        .records(1)
        .ok()?
        .pop()
        .map(|record| strings(&record));
    let by_words =
        line.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(str::to_owned).collect();
    own_way.into_iter().chain([by_words]).find(|names: &Vec<_>| names.len() == table.width)
}

/// The roles that the first row names, unless those names are vertices further down.
pub(super) fn named_roles(table: &Table) -> Option<Roles> {
    let (first, rest) = table.sample.split_first()?;
    let roles: Roles = header::roles(&first.cells)?;
    let ends = roles.ends();
    let is_name = |cell: &std::borrow::Cow<str>| ends.iter().any(|&at| first.cells[at] == *cell);
    let has_name = |row: &Record| {
        row.cells != first.cells && ends.iter().filter_map(|&at| row.cells.get(at)).any(is_name)
    };
    // An airport may well be called SRC, but no list of edges starts with `source,target`.
    let is_plain = ends
        .iter()
        .all(|&at| matches!(&*plain(&first.cells[at]), "source" | "target" | "from" | "to"));
    (is_plain || !rest.iter().any(has_name)).then_some(roles)
}

/// Whether the first row has a word above a column of numbers or dates, or R's `V1`, `V2`.
fn has_unknown_header(table: &Table) -> bool {
    let Some((first, rest)) = table.sample.split_first().filter(|(_, rest)| !rest.is_empty())
    else {
        return false;
    };
    let is_value = |cell: &str| {
        number::is_numeric(cell) || dates::is_date(cell) || dates::clock(cell).is_some()
    };
    let has_values = |at: usize| {
        let mut cells = rest
            .iter()
            .filter_map(|row| row.cells.get(at))
            .filter(|cell| !cell.is_empty())
            .peekable();
        cells.peek().is_some() && cells.all(|cell| is_value(cell))
    };
    let names =
        || first.cells[..first.width()].iter().enumerate().filter(|(_, cell)| !cell.is_empty());
    let recurs = rest.iter().flat_map(|row| &row.cells).any(|cell| cell.starts_with('V'));
    (names().all(|(_, cell)| !is_value(cell)) && names().any(|(at, _)| has_values(at)))
        || (!recurs && names().zip(1..).all(|((_, cell), number)| **cell == format!("V{number}")))
}

impl Plan {
    pub(super) fn new(table: &Table, file: &File) -> Result<Self> {
        let choice = file.options.columns.as_ref().map(|columns| &columns.0);
        let first = &table.sample[0];
        let in_comment = commented_header(table).filter(|names| match choice {
            Some(Choice::ByHeader(pairs)) => {
                pairs.iter().all(|pair| position(names, &pair.1).is_some())
            }
            _ => header::roles(names).is_some() && named_roles(table).is_none(),
        });
        let has_header = in_comment.is_none()
            && (matches!(choice, Some(Choice::ByHeader(_)))
                || named_roles(table).is_some()
                || has_unknown_header(table));
        let mut header =
            in_comment.unwrap_or_else(|| if has_header { strings(first) } else { Vec::new() });
        let mut rows = table.rows_from(first.offset);
        rows.records(usize::from(has_header)).map_err(|quote| quote.error(file))?;
        // R's write.table has no name for its column of row numbers.
        let is_numbered = |(number, row): (usize, &Record)| {
            row.width() == header.len() + 1 && row.cells[0] == number.to_string()
        };
        if has_header
            && table.sample.len() > 1
            && table.sample.iter().enumerate().skip(1).all(is_numbered)
        {
            header.insert(0, String::new());
        }
        let width = if header.is_empty() { table.width } else { header.len() };
        if width < 2 {
            let remedy = "Give two vertices per line, or a square matrix; separate cells with commas, tabs or spaces.";
            return Err(file.error_at(
                first.offset,
                format!("{} is a single column", quoted(&first.cells[0])),
                remedy,
            ));
        }
        let is_direction = |at: &usize| {
            let says_so = |row: &Record| {
                row.cells.get(*at).is_some_and(|cell| {
                    matches!(&*plain(cell), "directed" | "undirected" | "mutual")
                })
            };
            plain(&header[*at]) == "type"
                && table.sample[usize::from(has_header)..].iter().all(says_so)
        };
        let direction_column = (0..header.len()).find(is_direction);
        let says_directed = |comment: &&str| comment.to_lowercase().starts_with("directed graph");
        let directed = konect_kind(table).map(|kind| kind == "asym").or(table
            .comments
            .iter()
            .any(says_directed)
            .then_some(true));
        let mut plan = Self {
            roles: Roles::new(0, 1),
            header,
            start: rows.offset(),
            width,
            directed,
            direction_column,
        };
        plan.roles = match choice {
            Some(choice) => plan.chosen_roles(choice, first.offset, file)?,
            None => plan.found_roles(table, file)?,
        };
        if file.options.window.is_some() && plan.roles.get(Role::Time).is_none() {
            let example = plan.example(&[Role::Time, Role::Source, Role::Target]);
            return Err(file.error(
                "--window needs a column of times, and none is known",
                format!("Name it, as in --columns {example}."),
            ));
        }
        Ok(plan)
    }

    /// `roles` from the first column on, in the form that suits this file.
    fn example(&self, roles: &[Role]) -> String {
        let mut example = self.roles;
        match (0..self.width)
            .find(|&at| self.roles.of_column(at).is_none())
            .or(self.roles.get(Role::Graph))
            .or(self.roles.get(Role::Weight))
        {
            Some(free) => {
                self.roles.of_column(free).into_iter().for_each(|taken| example.set(taken, None));
                example.set(roles[0], Some(free));
                example.by_position_in_words(self.width)
            }
            None => roles.iter().map(|role| role.name()).collect::<Vec<_>>().join(","),
        }
    }

    fn chosen_roles(&self, choice: &Choice, offset: usize, file: &File) -> Result<Roles> {
        let mut roles = Roles::new(0, 1);
        match choice {
            Choice::ByPosition(slots) => roles = Roles::by_position(slots),
            Choice::ByHeader(pairs) => {
                for (role, name) in pairs {
                    let problem = || {
                        format!(
                            "no column is called {}; there are {}",
                            quoted(name),
                            self.header.join(", ")
                        )
                    };
                    let missing = || {
                        file.error_at(
                            offset,
                            problem(),
                            "Use those names in --columns, or give the roles by position.",
                        )
                    };
                    roles.set(*role, Some(position(&self.header, name).ok_or_else(missing)?));
                }
            }
        }
        if roles.width() > self.width {
            let problem = format!(
                "--columns has a role for column {}, but there are {}",
                roles.width(),
                counted(self.width, "column")
            );
            return Err(file.error_at(offset, problem, "Give one role or _ per column."));
        }
        Ok(roles)
    }

    fn found_roles(&self, table: &Table, file: &File) -> Result<Roles> {
        if let Some(kind) = konect_kind(table) {
            if kind == "bip" {
                let remedy = "Give the two sides different ids, and remove the first line.";
                return Err(file.error(
                    "this KONECT graph is bipartite, and numbers both sides from 1",
                    remedy,
                ));
            }
            return Ok(Roles::by_position(
                &[Role::Source, Role::Target, Role::Weight, Role::Time].map(Some)
                    [..self.width.min(4)],
            ));
        }
        if let Some(roles) = header::roles(&self.header) {
            let is_unused = |&at: &usize| {
                roles.of_column(at).is_none()
                    && self.direction_column != Some(at)
                    && !self.header[at].is_empty()
            };
            let unused: Vec<_> =
                (0..self.width).filter(is_unused).map(|at| quoted(&self.header[at])).collect();
            if !unused.is_empty() {
                file.note(format!("no role for {}; --columns gives one", few(&unused)));
            }
            return Ok(roles);
        }
        let mut sample = spread_sample(table, self.start, file)?;
        // pandas and R put the rows' numbers under an empty name.
        let skipped =
            usize::from(self.width > 2 && self.header.first().is_some_and(String::is_empty));
        sample.iter_mut().for_each(|row| drop(row.cells.drain(..skipped)));
        let inferred = infer::roles(&sample, self.width - skipped, file.options.window.is_some());
        let (Ok(mut roles) | Err(mut roles)) = inferred;
        Role::ALL
            .into_iter()
            .for_each(|role| roles.set(role, roles.get(role).map(|at| at + skipped)));
        let words = roles.by_position_in_words(self.width);
        if inferred.is_err() {
            let start = sample.first().map_or(self.start, |row| row.offset);
            let line = file.text()?[start..].lines().next().unwrap_or_default();
            return Err(file.error_at(
                start,
                format!("the roles of the {} columns in {} aren't clear", self.width, quoted(line)),
                format!("Name them, as in --columns {words}. The roles are source, target, weight, graph and time; _ skips a column."),
            ));
        }
        let header = if self.header.is_empty() { "no header" } else { "unfamiliar header" };
        file.note(format!(
            "{header}, so the columns were taken as {words}; --columns overrides that"
        ));
        Ok(roles)
    }
}

fn position(header: &[String], name: &str) -> Option<usize> {
    let loosely =
        || header.iter().position(|known| plain(known) == plain(name) && !plain(name).is_empty());
    header.iter().position(|known| known == name).or_else(loosely)
}
