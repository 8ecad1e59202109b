//! What a caller can say about the input.

use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::columns::Columns;
use super::input_format::InputFormat;
use super::window::Window;
use crate::named::named;

named! {
    /// The order of the fields in a date such as 03/04/05.
    pub enum DateOrder {
        /// Whichever order fits every date; an error if that leaves a doubt.
        #[default]
        Auto = "auto",
        /// Day, month, year.
        DayFirst = "dmy",
        /// Month, day, year.
        MonthFirst = "mdy",
        /// Year, month, day.
        YearFirst = "ymd",
    }
}

named! {
    /// Where the axes that count the graphs are, in an array with three or four axes.
    pub enum GraphAxis {
        /// The one that leaves square matrices; an error if both do.
        #[default]
        Auto = "auto",
        /// Graphs × vertices × vertices.
        First = "first",
        /// Vertices × vertices × graphs.
        Last = "last",
    }
}

/// How to read the input. The default infers everything; set the fields you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of every file.
    pub format: InputFormat,
    /// The encoding of text without a byte-order mark, by its WHATWG label, such as `shift_jis`.
    pub encoding: Option<String>,
    /// Overrides what the files say about direction.
    pub directed: Option<bool>,
    /// Drops the diagonal.
    pub no_loops: bool,
    /// An edge that is listed several times without a weight gets that count as its weight.
    pub count_repeats: bool,
    /// Takes the sign off each weight.
    pub absolute: bool,
    /// The weights are distances: each becomes the collection's largest weight less itself.
    pub dissimilarity: bool,
    /// The files to take from a folder or an archive, as shell patterns; if empty, all.
    pub include: Vec<String>,
    /// The roles of an edge list's columns, or of the edges' attributes.
    pub columns: Option<Columns>,
    /// Makes one graph per window of an edge list's times.
    pub window: Option<Window>,
    /// How to read dates.
    pub date_order: DateOrder,
    /// The arrays, sheets or columns of weights to take; if empty, the only one that fits. A `*` stands
    /// for any text.
    pub variables: Vec<String>,
    /// How to read a stack of matrices.
    pub graph_axis: GraphAxis,
    /// A file with a display name per vertex: one per line, or a table that starts with the id.
    pub labels: Option<PathBuf>,
    /// A file with a group per vertex, in the same forms.
    pub groups: Option<PathBuf>,
    /// The column of `labels` to take, or else an attribute of the vertices: a name, or a number
    /// from 1.
    pub label_column: Option<String>,
    /// The same for `groups`.
    pub group_column: Option<String>,
    /// As for [`Engine::with_max_memory`](crate::Engine::with_max_memory).
    pub max_memory: Option<u64>,
}

impl ReadOptions {
    /// The options that were set, as an ordering file's `source` records them.
    pub(crate) fn to_json(&self) -> Map<String, Value> {
        let chosen = |name: &'static str| json!((name != "auto").then_some(name));
        let path = |path: &Option<PathBuf>| json!(path.as_ref().map(|path| path.to_string_lossy()));
        let fields = [
            ("input_format", chosen(self.format.name())),
            ("encoding", json!(self.encoding)),
            ("directed", json!(self.directed)),
            ("no_loops", json!(self.no_loops.then_some(true))),
            ("count_repeats", json!(self.count_repeats.then_some(true))),
            ("absolute", json!(self.absolute.then_some(true))),
            ("dissimilarity", json!(self.dissimilarity.then_some(true))),
            ("include", json!((!self.include.is_empty()).then_some(&self.include))),
            ("columns", json!(self.columns.as_ref().map(Columns::to_string))),
            ("window", json!(self.window.as_ref().map(Window::to_string))),
            ("date_order", chosen(self.date_order.name())),
            ("variables", json!((!self.variables.is_empty()).then_some(&self.variables))),
            ("graph_axis", chosen(self.graph_axis.name())),
            ("labels", path(&self.labels)),
            ("groups", path(&self.groups)),
            ("label_column", json!(self.label_column)),
            ("group_column", json!(self.group_column)),
        ];
        let set = fields.into_iter().filter(|(_, value)| !value.is_null());
        set.map(|(name, value)| (name.to_owned(), value)).collect()
    }

    /// The flags that were set and that decide whether a file can be read, with their values.
    pub(crate) fn flags_for_one_file(&self) -> Vec<(&'static str, String)> {
        let chosen = |name: &str| (name != "auto").then(|| name.to_owned());
        let flags = [
            ("--input-format", chosen(self.format.name())),
            ("--encoding", self.encoding.clone()),
            ("--columns", self.columns.as_ref().map(Columns::to_string)),
            ("--window", self.window.as_ref().map(Window::to_string)),
            ("--date-order", chosen(self.date_order.name())),
            ("--variable", (!self.variables.is_empty()).then(|| self.variables.join(","))),
            ("--graph-axis", chosen(self.graph_axis.name())),
        ];
        flags.into_iter().filter_map(|(flag, value)| Some((flag, value?))).collect()
    }
}

/// An option that only some inputs have a use for.
#[derive(Clone, Copy)]
pub enum Particular {
    Encoding,
    Columns,
    Window,
    DateOrder,
    Variables,
    GraphAxis,
    Include,
    LabelColumn,
    GroupColumn,
    CountRepeats,
}

impl Particular {
    pub const ALL: [Self; 10] = [
        Self::Encoding,
        Self::Columns,
        Self::Window,
        Self::DateOrder,
        Self::Variables,
        Self::GraphAxis,
        Self::Include,
        Self::LabelColumn,
        Self::GroupColumn,
        Self::CountRepeats,
    ];

    /// Its key in [`ReadOptions::to_json`], its flag, and what it is for.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Encoding => ("encoding", "--encoding", "text"),
            Self::Columns => ("columns", "--columns", "edge lists"),
            Self::Window => ("window", "--window", "edge lists with times"),
            Self::DateOrder => ("date_order", "--date-order", "edge lists with dates"),
            Self::Variables => {
                ("variables", "--variable", "the names of arrays, sheets or columns")
            }
            Self::GraphAxis => ("graph_axis", "--graph-axis", "arrays with three or four axes"),
            Self::Include => ("include", "--include", "folders and archives"),
            Self::LabelColumn => ("label_column", "--label-column", "tables of vertices"),
            Self::GroupColumn => ("group_column", "--group-column", "tables of vertices"),
            Self::CountRepeats => {
                ("count_repeats", "--count-repeats", "lists of edges without weights")
            }
        }
    }
}
