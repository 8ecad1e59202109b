//! A table of vertices, and the edges or the matrix of each graph on them.

use super::extent::Extent;
use super::grid::Grid;

/// The columns that every table of edges starts with.
pub const SOURCE: usize = 0;
pub const TARGET: usize = 1;
/// `directed`, `undirected`, or empty if the edge doesn't say.
pub const DIRECTION: usize = 2;

pub const START: &str = "start";
pub const END: &str = "end";

#[derive(Default)]
pub struct Network {
    /// The format in words.
    pub format: &'static str,
    /// The first column has the ids. Without rows, the vertices are those of the graphs.
    pub vertices: Records,
    /// The attributes in which this format's writers put a vertex's name, the likeliest first.
    pub label_keys: &'static [&'static str],
    /// What stands before the number in ids that only count the vertices, in each file anew.
    pub serial_prefix: Option<&'static str>,
    /// The id of a matrix's first row, if the vertices aren't listed.
    pub first_id: usize,
    /// How many of the listed vertices are rows, if the file declares two modes and is to be read so.
    /// They come first, and are fewer than all.
    pub row_count: Option<usize>,
    pub layers: Vec<Layer>,
}

pub struct Layer {
    pub name: Option<String>,
    /// What the file says about the graph's direction.
    pub directed: Option<bool>,
    pub links: Links,
}

pub enum Links {
    Edges(EdgeTable),
    /// All cells row by row, with NaN for one without a number.
    Matrix(Extent, Vec<f64>),
    Entries(Entries),
}

/// The stored cells of a sparse matrix.
pub struct Entries {
    pub extent: Extent,
    /// The vertices of the row and of the column, and the value.
    pub cells: Vec<(u32, u32, f64)>,
    /// Whether the values only mark the cells.
    pub is_pattern: bool,
    /// Whether the file lists them as edges, so that a vertex that it lacks has none.
    pub is_edge_list: bool,
    /// If one triangle stands for both, the factor that gives the other.
    pub mirror: Option<f64>,
}

/// A table with named columns, in which an empty cell is an attribute that the row lacks.
#[derive(Default)]
pub struct Records {
    pub names: Vec<String>,
    pub grid: Grid,
    /// The columns that the format itself fills.
    fixed: usize,
    columns: foldhash::HashMap<String, usize>,
}

impl Records {
    /// Attributes beyond these are dropped, since each makes every row longer.
    const WIDEST: usize = 256;

    /// `unit` is what messages call a row.
    pub fn of_vertices(unit: &str) -> Self {
        Self::new(&["id"], unit)
    }

    fn new(fixed: &[&str], unit: &str) -> Self {
        let names = fixed.iter().map(|&name| name.to_owned()).collect();
        Self { names, grid: Grid::new(unit), fixed: fixed.len(), columns: Default::default() }
    }

    /// The column of an attribute, which is added if it is new.
    pub fn column(&mut self, name: &str) -> Option<usize> {
        if let Some(&at) = self.columns.get(name) {
            return Some(at);
        }
        let at = Some(self.names.len()).filter(|&at| at < Self::WIDEST)?;
        self.columns.insert(name.to_owned(), at);
        self.names.push(name.to_owned());
        Some(at)
    }

    /// Of two values for one attribute, the later counts.
    pub fn push(
        &mut self,
        number: usize,
        fixed: &[&str],
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) {
        let mut cells = fixed.to_vec();
        cells.resize(self.fixed, "");
        for (name, value) in attributes {
            if let Some(at) = self.column(name.as_ref()) {
                cells.resize(cells.len().max(at + 1), "");
                cells[at] = value.as_ref();
            }
        }
        self.grid.push_row(number, cells);
    }
}

pub struct EdgeTable {
    pub records: Records,
    /// Whether some edge has a time, in the attributes [`START`] and [`END`].
    pub has_spells: bool,
    /// Whether an edge is gone at its end, which is unusual in these formats.
    pub excludes_end: bool,
    /// Whether the rows of one edge have weights of their own, and don't just repeat its weight.
    pub has_changing_weights: bool,
    /// Whether a self-loop with NaN for its weight is missing, which is otherwise no edge.
    pub has_missing_loops: bool,
}

impl EdgeTable {
    /// `unit` is what messages call a row.
    pub fn new(unit: &str) -> Self {
        let records = Records::new(&["source", "target", ""], unit);
        Self {
            records,
            has_spells: false,
            excludes_end: false,
            has_changing_weights: false,
            has_missing_loops: false,
        }
    }

    pub fn push(
        &mut self,
        number: usize,
        ends: [&str; 2],
        directed: Option<bool>,
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) {
        let direction = match directed {
            Some(true) => "directed",
            Some(false) => "undirected",
            None => "",
        };
        self.records.push(number, &[ends[0], ends[1], direction], attributes);
    }

    /// One row per start and end, or one without them if there are none.
    pub fn push_spells(
        &mut self,
        number: usize,
        ends: [&str; 2],
        directed: Option<bool>,
        attributes: &[(&str, &str)],
        spells: &[[&str; 2]],
    ) {
        if spells.is_empty() {
            self.push(number, ends, directed, attributes);
        }
        for &[start, end] in spells {
            self.has_spells = true;
            self.push(
                number,
                ends,
                directed,
                &[attributes, &[(START, start), (END, end)]].concat(),
            );
        }
    }
}
