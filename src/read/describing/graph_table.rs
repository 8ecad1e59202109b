//! A table with a row per graph, such as `participants.tsv`, and which graphs each row is about.

use std::cmp::Reverse;

use super::attribute;
use super::key_column::{Evidence, KeyColumn};
use crate::collection::Column;
use crate::error::Result;
use crate::read::common::number::{counts_up, is_numeric};
use crate::read::common::origin::Origin;
use crate::read::meaning::vertex_table::VertexTable;
use crate::wording::{counted, few, quoted};

/// It has a header.
pub struct GraphTable(VertexTable);

/// By graph, the rows whose key it has.
type Candidates = Vec<Vec<usize>>;

impl GraphTable {
    pub fn new(mut table: VertexTable, origin: &Origin) -> Result<Self> {
        if table.header.is_empty() {
            table.take_header();
        }
        if has_header_in_first_row(&table) {
            origin.note("its first line only spans the headings below it, so it was skipped");
            table.take_header();
        }
        table.head_row_names();
        if table.rows.is_empty() {
            return Err(origin.error("it has no row below its header", "Give a row per graph."));
        }
        if let Some(row) = table.rows.iter().find(|row| row.cells.len() > table.header.len()) {
            return Err(origin.error_on(
                row.line,
                format!(
                    "this row has {} cells, and the header {}",
                    row.cells.len(),
                    table.header.len()
                ),
                "Name every column, and put quotes round a cell that holds the separator.",
            ));
        }
        Ok(Self(table))
    }

    /// Its columns, with a value for each of the graphs that have these `names`.
    pub fn attributes(&self, names: &[String], origin: &Origin) -> Result<Vec<Column>> {
        let table = &self.0;
        let rows = self.rows_of(names, origin)?;
        let named = (0..table.width()).filter(|&at| !table.header[at].is_empty());
        let column = |at: usize| {
            let cell = |row: &Option<usize>| Some(table.rows[(*row)?].cell(at).to_owned());
            attribute(&table.header[at], &rows.iter().map(cell).collect::<Vec<_>>())
        };
        Ok(named.map(column).collect())
    }

    fn rows_of(&self, names: &[String], origin: &Origin) -> Result<Vec<Option<usize>>> {
        let table = &self.0;
        let counts_agree = table.rows.len() == names.len();
        let columns = self.key_columns(names);
        let found = columns.split_first().map(|(key, others)| candidates(key, others, names.len()));
        // The graphs of a stack are only numbered, and ages or ids with gaps fit some of those by chance.
        let is_chance = |rows: &Candidates| {
            counts_agree && counts_up(names) && rows.iter().any(|rows| rows.len() != 1)
        };
        match found.filter(|rows| !is_chance(rows)) {
            Some(rows) => {
                if columns[0].evidence == Evidence::BareNumbers && !counts_up(names) {
                    origin.note(format!(
                        "its rows were matched to the graphs by the numbers in {}; to use another column, call that id",
                        quoted(&columns[0].heading)
                    ));
                }
                self.one_row_each(rows, names, origin)
            }
            None if counts_agree => {
                origin.note(
                    "no column fits the graphs' names, so its rows were matched to them in order",
                );
                Ok((0..names.len()).map(Some).collect())
            }
            None => Err(origin.error(
                format!(
                    "no column fits the graphs' names, and it has {} for {}",
                    counted(table.rows.len(), "row"),
                    counted(names.len(), "graph")
                ),
                format!(
                    "Give a header, and a column with a whole part of each name, such as of {}.",
                    quoted(&names[0])
                ),
            )),
        }
    }

    /// The columns that fit the names. The first is the key: of those that tell many graphs apart, the
    /// one that is least likely to fit by accident.
    fn key_columns(&self, names: &[String]) -> Vec<KeyColumn> {
        let table = &self.0;
        let mut fitting = Vec::new();
        for (at, heading) in table.header.iter().enumerate() {
            // pandas numbers its rows from 0, which would fit each subject to the next one's row.
            let cells: Vec<&str> = table.column(at).collect();
            if !heading.is_empty() || !counts_up(&cells) {
                fitting.extend(KeyColumn::new(heading, &cells, names));
            }
        }
        let most = fitting.iter().map(KeyColumn::used_count).max().unwrap_or(0);
        fitting.sort_by_cached_key(|column| {
            let used = column.used_count();
            Reverse((2 * used > most, column.evidence, used))
        });
        fitting
    }

    fn one_row_each(
        &self,
        found: Candidates,
        names: &[String],
        origin: &Origin,
    ) -> Result<Vec<Option<usize>>> {
        let rows = &self.0.rows;
        let mut without_row = Vec::new();
        for (name, own) in names.iter().zip(&found) {
            let Some(&first) = own.first() else {
                without_row.push(quoted(name));
                continue;
            };
            if let Some(&other) = own.iter().find(|&&row| rows[row].cells != rows[first].cells) {
                return Err(origin.error(
                    format!("lines {} and {} both fit the graph {}", rows[first].line, rows[other].line, quoted(name)),
                    "Keep one row per graph, or add a column with the part of the name that tells them apart.",
                ));
            }
        }
        if !without_row.is_empty() {
            origin.note(format!("it has no row for {}", few(&without_row)));
        }
        Ok(found.iter().map(|rows| rows.first().copied()).collect())
    }
}

/// A spreadsheet may have a row of merged cells above the headings. That has gaps, and the headings are words
/// even above numbers.
fn has_header_in_first_row(table: &VertexTable) -> bool {
    let Some((first, rest)) = table.rows.split_first().filter(|(_, rest)| !rest.is_empty()) else {
        return false;
    };
    let has_numbers = |at: usize| rest.iter().all(|row| is_numeric(row.cell(at)));
    table.header.iter().skip(1).any(String::is_empty)
        && first.cells.iter().all(|cell| !cell.is_empty() && !is_numeric(cell))
        && (0..first.cells.len()).any(has_numbers)
}

/// Where the key leaves several rows, as a subject with several sessions does, the others narrow them down.
fn candidates(key: &KeyColumn, others: &[KeyColumn], graph_count: usize) -> Candidates {
    let rows_of = |graph: usize| {
        let mut rows = key.rows_of(graph).unwrap_or_default().to_vec();
        for fitting in others.iter().filter_map(|other| other.rows_of(graph)) {
            if rows.len() > 1 {
                rows.retain(|row| fitting.binary_search(row).is_ok());
            }
        }
        rows
    };
    (0..graph_count).map(rows_of).collect()
}
