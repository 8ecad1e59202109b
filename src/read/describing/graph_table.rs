//! A table with a row per graph, such as `participants.tsv`, and which graphs each row is about.

use super::attribute;
use crate::collection::Column;
use crate::error::Result;
use crate::names::canonical;
use crate::read::common::number::counts_up;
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
        let found = self.by_keys(names);
        // The graphs of a stack are only numbered, and ages or ids with gaps fit some of those by chance.
        let is_chance = |rows: &Candidates| {
            counts_agree && counts_up(names) && rows.iter().any(|rows| rows.len() != 1)
        };
        match found.filter(|rows| !is_chance(rows)) {
            Some(rows) => self.one_row_each(rows, names, origin),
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

    /// The column that tells the most graphs apart is the key. Where it leaves several rows, as a
    /// subject with several sessions does, the other columns that fit narrow them down.
    fn by_keys(&self, names: &[String]) -> Option<Candidates> {
        let table = &self.0;
        let mut fitting = Vec::new();
        for at in 0..table.width() {
            // pandas numbers its rows from 0, which would fit each subject to the next one's row.
            let cells: Vec<&str> = table.column(at).collect();
            if table.header[at].is_empty() && counts_up(&cells) {
                continue;
            }
            let keys = Keys::new(&cells);
            let found: Vec<Option<usize>> = names.iter().map(|name| keys.find_in(name)).collect();
            let used: foldhash::HashSet<usize> = found.iter().flatten().copied().collect();
            // The table may list more subjects than were read, and one subject may have many graphs.
            let uses_most_keys = 2 * used.len() > names.len().min(keys.rows.len());
            let names_most_graphs =
                keys.rows.len() == cells.len() && 2 * found.iter().flatten().count() > names.len();
            if uses_most_keys || names_most_graphs {
                fitting.push((used.len(), table.is_text(at), keys, found));
            }
        }
        fitting.sort_by_key(|&(used, is_text, ..)| std::cmp::Reverse((used, is_text)));
        let ((_, _, keys, found), others) = fitting.split_first()?;
        let mut candidates = Vec::new();
        for (graph, key) in found.iter().enumerate() {
            let mut rows = key.map_or(Vec::new(), |key| keys.rows[key].clone());
            for (_, _, keys, found) in others {
                if let Some(key) = found[graph].filter(|_| rows.len() > 1) {
                    rows.retain(|row| keys.rows[key].binary_search(row).is_ok());
                }
            }
            candidates.push(rows);
        }
        Some(candidates)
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

/// The different cells of one column.
struct Keys {
    numbers: foldhash::HashMap<String, usize>,
    /// By key, rising.
    rows: Vec<Vec<usize>>,
    longest: usize,
}

impl Keys {
    fn new(cells: &[&str]) -> Self {
        let mut keys = Self { numbers: Default::default(), rows: Vec::new(), longest: 0 };
        for (row, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let key = canonical(cell).into_owned();
            keys.longest = keys.longest.max(key.len());
            let number = *keys.numbers.entry(key).or_insert(keys.rows.len());
            keys.rows.resize_with(keys.rows.len().max(number + 1), Vec::new);
            keys.rows[number].push(row);
        }
        keys
    }

    /// The key that is a whole part of `name`, with no letter or digit on either side. Of several,
    /// the first and then the longest.
    fn find_in(&self, name: &str) -> Option<usize> {
        let name = canonical(name);
        let mut starts = vec![0];
        let mut ends = Vec::new();
        for (at, separator) in name.match_indices(|c: char| !c.is_alphanumeric()) {
            ends.push(at);
            starts.push(at + separator.len());
        }
        ends.push(name.len());
        starts.into_iter().find_map(|start| {
            let within_reach =
                ends.iter().filter(|&&end| end > start && end - start <= self.longest);
            within_reach.rev().find_map(|&end| self.numbers.get(&name[start..end]).copied())
        })
    }
}
