//! The table of settings. A setting's flag, its Python keyword, its record in an ordering file and
//! its place in messages all follow from its row.
//!
//! A new reading setting needs a field in `ReadOptions` and a row here; neither compiles without the
//! other. The program's tests hold the table against its flags.

/// What a setting takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Takes {
    /// It is a switch.
    Nothing,
    /// One value.
    Value,
    /// Several values, which a command line separates by commas.
    List,
    /// Several values, for each of which a command line repeats the flag.
    Repeats,
}

/// All that is known of one [`Parameter`].
#[derive(Clone, Copy)]
pub(crate) struct Definition {
    /// With underscores.
    pub(crate) name: &'static str,
    pub(crate) takes: Takes,
    /// Its key in an ordering file's `source`.
    pub(crate) record: &'static str,
    /// The switch that sets it to false.
    pub(crate) opposite: Option<Parameter>,
    /// It decides whether a file can be read, so a suggested command repeats it.
    pub(crate) is_in_commands: bool,
    /// The inputs that have a use for it, unless all have. The reader reports each use with
    /// `Origin::uses`. Without one, the setting gets a note, and is not recorded.
    pub(crate) only_for: Option<&'static str>,
    /// The row whose note this one's follows, if not the row above.
    noted_after: Option<Parameter>,
}

const fn setting(name: &'static str, takes: Takes) -> Definition {
    Definition {
        name,
        takes,
        record: name,
        opposite: None,
        is_in_commands: false,
        only_for: None,
        noted_after: None,
    }
}

const fn switch(name: &'static str) -> Definition {
    setting(name, Takes::Nothing)
}

const fn value(name: &'static str) -> Definition {
    setting(name, Takes::Value)
}

impl Definition {
    const fn recorded_as(self, record: &'static str) -> Self {
        Self { record, ..self }
    }

    const fn opposite(self, switch: Parameter) -> Self {
        Self { opposite: Some(switch), ..self }
    }

    const fn in_commands(self) -> Self {
        Self { is_in_commands: true, ..self }
    }

    const fn only_for(self, inputs: &'static str) -> Self {
        Self { only_for: Some(inputs), ..self }
    }

    const fn noted_after(self, other: Parameter) -> Self {
        Self { noted_after: Some(other), ..self }
    }
}

/// Declares [`Parameter`], with a variant per row.
macro_rules! table {
    (
        reading { $($reading:ident($field:ident) = $reading_definition:expr;)+ }
        others { $($other:ident = $other_definition:expr;)+ }
    ) => {
        /// A setting as a user gives it: a flag of the program, or a keyword in Python.
        ///
        /// [`Setting`](crate::Setting) is coarser: a part of a method that an algorithm may ignore.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Parameter {
            $($reading,)+
            $($other,)+
        }

        impl Parameter {
            /// Every row of the table.
            pub const ALL: &[Self] = &[$(Self::$reading,)+ $(Self::$other,)+];
            /// Those that say how to read the input, in the order of an ordering file.
            pub const READING: &[Self] = &[$(Self::$reading,)+];

            pub(crate) const fn definition(self) -> Definition {
                match self {
                    $(Self::$reading => $reading_definition,)+
                    $(Self::$other => $other_definition,)+
                }
            }
        }

        /// Calls `$each` on the fields of a `ReadOptions`, in the order of [`Parameter::READING`]. As
        /// a macro, it lets the table name them without importing the reader.
        macro_rules! reading_fields {
            ($options:expr, $each:path) => {{
                let ReadOptions { $($field,)+ max_memory: _ } = $options;
                [$($each($field),)+]
            }};
        }
        pub(crate) use reading_fields;
    };
}

table! {
    // Each with its field of `ReadOptions`.
    reading {
        InputFormat(format) = value("input_format").in_commands();
        Encoding(encoding) = value("encoding").in_commands().only_for("text");
        Separator(separator) = value("separator").in_commands().only_for("tables as text");
        Flat(flat) = value("flat").in_commands().only_for("tables and arrays");
        Directed(directed) = switch("directed").opposite(Parameter::Undirected);
        TwoMode(two_mode) = switch("two_mode").opposite(Parameter::OneMode).in_commands();
        Missing(missing) = setting("missing", Takes::List).in_commands();
        NoLoops(no_loops) = switch("no_loops");
        CountRepeats(count_repeats) = switch("count_repeats")
            .only_for("lists of edges without weights")
            .noted_after(Parameter::GroupColumn);
        Merge(merge) = value("merge").only_for("lists of edges with weights");
        Absolute(absolute) = switch("absolute");
        Dissimilarity(dissimilarity) = switch("dissimilarity");
        Log(log) = switch("log");
        Include(include) = setting("include", Takes::Repeats)
            .only_for("folders and archives")
            .noted_after(Parameter::GraphAxis);
        Columns(columns) = value("columns").in_commands().only_for("edge lists");
        Window(window) = value("window").in_commands().only_for("edge lists with times");
        WindowStart(window_start) = value("window_start").only_for("windows of time");
        DateOrder(date_order) = value("date_order").in_commands().only_for("edge lists with dates");
        Variable(variables) = setting("variable", Takes::List)
            .recorded_as("variables")
            .in_commands()
            .only_for("the names of arrays, sheets or columns");
        GraphAxis(graph_axis) = value("graph_axis")
            .in_commands()
            .only_for("arrays with three or four axes");
        Labels(labels) = value("labels");
        Groups(groups) = value("groups");
        LabelColumn(label_column) = value("label_column").only_for("tables of vertices");
        GroupColumn(group_column) = value("group_column").only_for("tables of vertices");
        GraphTable(graph_table) = value("graph_table");
        Where(only_rows) = setting("where", Takes::Repeats).only_for("lists of edges");
        OnlyGraphs(only_graphs) = setting("only_graphs", Takes::Repeats);
        OnlyVertices(only_vertices) = setting("only_vertices", Takes::Repeats);
    }
    // Those that only messages and stated commands need.
    others {
        Undirected = switch("undirected");
        OneMode = switch("one_mode");
        Threshold = value("threshold");
        Density = value("density");
        Binary = switch("binary");
        MaxMemory = value("max_memory");
        Ordering = value("ordering");
        SplitAxes = switch("split_axes");
        Piles = value("piles");
        Moves = value("moves");
        Show = setting("show", Takes::Repeats);
        Algorithm = value("algorithm");
        Approach = value("approach");
        Distance = value("distance");
        Graphs = setting("graphs", Takes::Repeats);
        KeepGroups = switch("keep_groups");
        GroupOrder = setting("group_order", Takes::List);
        Slack = value("slack");
        Reach = value("reach");
        Seed = value("seed");
        Effort = value("effort");
        Blocks = value("blocks");
        PileBy = value("pile_by");
        Mean = switch("mean");
        MeanBy = value("mean_by");
        Contrast = value("contrast");
        Changes = switch("changes");
        Union = switch("union");
        Shared = switch("shared");
        Range = value("range");
        Palette = value("palette");
        Scale = value("scale");
        Bands = setting("bands", Takes::List);
        GroupColors = setting("group_colors", Takes::List);
        Size = value("size");
        Dpi = value("dpi");
        LegendTitle = value("legend_title");
        Triangle = value("triangle");
        Zoom = value("zoom");
        PerRow = value("per_row");
    }
}

impl Parameter {
    /// What it takes.
    pub fn takes(self) -> Takes {
        self.definition().takes
    }

    /// The setting that has this key in an ordering file's `source`.
    pub(crate) fn recorded_as(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|parameter| parameter.definition().record == key)
    }

    /// Sorts the notes on settings that had no effect.
    pub(crate) fn place_among_notes(self) -> (usize, bool) {
        match self.definition().noted_after {
            Some(other) => (other as usize, true),
            None => (self as usize, false),
        }
    }
}
