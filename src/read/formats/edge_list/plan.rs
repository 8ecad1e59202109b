//! Decides how to read an edge list: from `--columns`, its comments, its header or its values.

use super::roles::Roles;
use super::{guess, header};
use crate::error::Result;
use crate::read::columns::{Choice, Role};
use crate::read::dates;
use crate::read::file::File;
use crate::read::names::plain;
use crate::read::notes::{counted, quoted};
use crate::read::options::Particular;
use crate::read::text::number;
use crate::read::text::rows::Record;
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
    /// The time of day, if it stands apart from the date in the time column.
    pub(super) clock_column: Option<usize>,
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
    // pandas numbers the columns that have no names.
    let is_numbered = names().all(|(at, cell)| **cell == at.to_string())
        && rest.iter().all(|row| row.cells.iter().take(2).all(|cell| !is_value(cell)));
    is_numbered
        || (names().all(|(_, cell)| !is_value(cell)) && names().any(|(at, _)| has_values(at)))
        || (!recurs && names().zip(1..).all(|((_, cell), number)| **cell == format!("V{number}")))
}

impl Plan {
    pub(super) fn new(table: &Table, file: &File) -> Result<Self> {
        file.uses(Particular::Columns);
        let choice = file.options.columns.as_ref().map(|columns| &columns.0);
        let first = &table.sample[0];
        let in_comment = table.commented_header().filter(|names| match choice {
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
            in_comment.unwrap_or_else(|| if has_header { first.strings() } else { Vec::new() });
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
        let directed = guess::konect_kind(table).map(|kind| kind == "asym").or(table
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
            clock_column: None,
        };
        plan.roles = match choice {
            Some(choice) => plan.chosen_roles(choice, first.offset, file)?,
            None => guess::roles(&plan, table, file)?,
        };
        // Someone who names the date alone, without a window, wants a graph per day.
        let is_whole_moment = choice.is_none() || file.options.window.is_some();
        if let Some((date, clock)) = guess::date_and_clock(table).filter(|&(date, clock)| {
            let roles = [date, clock].map(|at| plan.roles.of_column(at));
            is_whole_moment && matches!(roles, [Some(Role::Time), None] | [None, Some(Role::Time)])
        }) {
            plan.roles.set(Role::Time, Some(date));
            plan.clock_column = Some(clock);
        }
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
}

fn position(header: &[String], name: &str) -> Option<usize> {
    let loosely =
        || header.iter().position(|known| plain(known) == plain(name) && !plain(name).is_empty());
    header.iter().position(|known| known == name).or_else(loosely)
}
