//! `morandi info`.

use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use color_eyre::Result;
use morandi::internal::column::Column;
use morandi::internal::text::{clipped, compact};
use morandi::{Collection, Facts, FirstRows, Graph, Outlier};
use serde_json::{Value, json};

use super::flags::{InputFlags, MachineFlags};
use super::progress_bar::with_bar;
use super::{columns, output};
use crate::text::outlier_in_words;

const EXAMPLES: &str = "\
Examples:
  morandi info scans/
  morandi info contacts.dat.gz --window 1h --format json";

/// Show what was read: format, sizes, density, change and weights
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Table,
    Json,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, None, &self.machine)?;
        let facts = collection.facts();
        let outliers = with_bar("likeness", |progress| collection.outliers(progress))?;
        match self.format {
            Format::Table => {
                let mut sections = vec![overview(&collection, &facts)];
                sections.extend(far_out(&collection, &outliers));
                sections.extend(collection.source().first_rows().map(first_rows));
                sections.push(per_graph(&collection, &facts));
                output::print(sections.join("\n"))
            }
            Format::Json => {
                output::print(output::json_text(&as_json(&collection, &facts, &outliers)))
            }
        }
    }
}

fn range(ranges: impl Iterator<Item = (f64, f64)>) -> Option<(f64, f64)> {
    ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

fn percent(share: f64) -> String {
    format!("{}%", compact(100.0 * share))
}

fn as_json(collection: &Collection, facts: &[Facts], outliers: &[Outlier]) -> Value {
    let outlier = |Outlier { graph, column, value, median, .. }: &Outlier| {
        let name = &collection.graph_names()[*graph];
        json!({"number": graph + 1, "name": name, "column": column, "value": value, "median": median})
    };
    let each = |fact: fn(&Facts) -> Value| facts.iter().map(fact).collect::<Value>();
    json!({
        "vertices": collection.vertex_count(),
        "row_count": collection.row_count(),
        "graphs": facts.len(),
        "directed": collection.is_directed(),
        "weighted": collection.is_weighted(),
        "graph_names": collection.graph_names(),
        "edges": each(|facts| json!(facts.edges)),
        "self_loops": each(|facts| json!(facts.self_loops)),
        "missing": each(|facts| json!(facts.missing)),
        "density": each(|facts| json!(facts.density)),
        "change": each(|facts| json!(facts.change)),
        "weights": range(facts.iter().filter_map(|facts| facts.weights)).map(|(min, max)| json!({"min": min, "max": max})),
        "groups": collection.group_names(),
        "graph_attributes": names_of(&collection.graph_attributes()),
        "vertex_attributes": names_of(&collection.vertex_attributes()),
        "outliers": outliers.iter().map(outlier).collect::<Value>(),
        "formats": collection.source().formats(),
        "first_rows": collection.source().first_rows().map(|first| {
            json!({"file": first.file, "roles": first.roles, "header": first.header, "rows": first.rows})
        }),
        "notes": collection.source().notes(),
    })
}

/// Of those that have any value.
fn names_of(attributes: &[Column]) -> Vec<String> {
    let filled = attributes.iter().filter(|column| !column.is_undefined());
    filled.map(|column| column.name.clone()).collect()
}

/// The attributes beyond the `built_in` ones that say more than the first; `None` if there is none.
fn own_attributes(attributes: &[Column], built_in: usize) -> Option<String> {
    let mut own = attributes[built_in..].to_vec();
    own.retain(|column| !column.has_values_of(&attributes[0]));
    Some(names_of(&own).join(", ")).filter(|names| !names.is_empty())
}

/// `None` if no graph stands out.
fn far_out(collection: &Collection, outliers: &[Outlier]) -> Option<String> {
    const SHOWN: usize = 10;
    let line = |outlier: &Outlier| {
        vec![format!("  {}", collection.graph_names()[outlier.graph]), outlier_in_words(outlier)]
    };
    let lines: Vec<_> = outliers.iter().take(SHOWN).map(line).collect();
    let more = outliers.len().saturating_sub(SHOWN);
    let rest = if more > 0 { format!("  and {more} more\n") } else { String::new() };
    (!lines.is_empty()).then(|| {
        format!(
            "far from the other graphs (`morandi table` has all figures):\n{}{rest}",
            columns::aligned(&lines, 2)
        )
    })
}

fn overview(collection: &Collection, facts: &[Facts]) -> String {
    let n = collection.vertex_count();
    let some = |names: Vec<&str>, count: usize| {
        format!("{count}: {}{}", names.join(", "), if count > names.len() { ", ..." } else { "" })
    };
    let spread = |values: Vec<f64>| {
        let (least, most) = range(values.iter().map(|&value| (value, value)))?;
        let mean = percent(values.iter().sum::<f64>() / values.len() as f64);
        Some(if least == most {
            mean
        } else {
            format!("{mean} on average, {} to {}", percent(least), percent(most))
        })
    };
    let mut has_edge = vec![false; n];
    collection
        .graphs()
        .iter()
        .flat_map(Graph::cells)
        .for_each(|(u, v, _)| (has_edge[u], has_edge[v]) = (true, true));
    let isolated = has_edge.iter().filter(|&&has| !has).count();
    let (edges, loops) =
        facts.iter().fold((0, 0), |sums, facts| (sums.0 + facts.edges, sums.1 + facts.self_loops));
    let [rows, columns] = collection.sides();
    let is_two_mode = collection.row_count().is_some();
    let direction = if is_two_mode {
        format!("two-mode, {} rows × {} columns", rows.len(), columns.len())
    } else {
        if collection.is_directed() { "directed" } else { "undirected" }.to_owned()
    };
    let first_labels = |vertices: Range<usize>| {
        some(
            vertices.clone().take(5).map(|vertex| collection.label(vertex)).collect(),
            vertices.len(),
        )
    };
    let loops =
        if is_two_mode { String::new() } else { format!("; self-loops among them: {loops}") };
    let weights =
        range(facts.iter().filter_map(|facts| facts.weights)).filter(|_| collection.is_weighted());
    let groups = collection.group_names();
    let lines = [
        ("format", Some(collection.source().formats().join("; "))),
        (if is_two_mode { "rows" } else { "vertices" }, Some(first_labels(rows))),
        ("columns", is_two_mode.then(|| first_labels(columns))),
        ("isolated", (isolated > 0).then(|| format!("{isolated} of them in every graph"))),
        (
            "groups",
            (!groups.is_empty())
                .then(|| some(groups.iter().take(12).map(String::as_str).collect(), groups.len())),
        ),
        (
            "",
            own_attributes(&collection.vertex_attributes(), 3).map(|names| format!("with {names}")),
        ),
        ("graphs", Some(format!("{}, {direction}", facts.len()))),
        (
            "",
            own_attributes(&collection.graph_attributes(), 2).map(|names| format!("with {names}")),
        ),
        ("edges", Some(format!("{edges} in all{loops}"))),
        ("missing", missing(collection, facts)),
        (
            "weights",
            Some(weights.map_or("none (0/1)".into(), |(least, most)| {
                format!("{} to {}", compact(least), compact(most))
            })),
        ),
        ("density", spread(facts.iter().map(|facts| facts.density).collect())),
        (
            "change",
            spread(facts.iter().filter_map(|facts| facts.change).collect())
                .map(|text| text + " of the edges, from graph to graph"),
        ),
    ];
    columns::aligned(
        &lines
            .into_iter()
            .filter_map(|(name, text)| Some(vec![name.into(), text?]))
            .collect::<Vec<_>>(),
        2,
    )
}

/// `None` if no cell is missing.
fn missing(collection: &Collection, facts: &[Facts]) -> Option<String> {
    let count: usize = facts.iter().map(|facts| facts.missing).sum();
    let [rows, columns] = collection.sides();
    let cells = rows.len() as f64 * columns.len() as f64 * facts.len() as f64;
    let graphs = facts.iter().filter(|facts| facts.missing > 0).count();
    let share = percent(count as f64 / cells);
    (count > 0).then(|| format!("{count} of the cells ({share}), in {graphs} of the graphs"))
}

/// The rows under their roles. Of a wide table, only the first few ignored columns are shown.
fn first_rows(first: &FirstRows) -> String {
    const MOST_COLUMNS: usize = 6;
    const WIDEST_CELL: usize = 20;
    let (mut columns, ignored): (Vec<usize>, Vec<usize>) =
        (0..first.roles.len()).partition(|&at| first.roles[at].is_some());
    columns.extend(ignored.iter().take(MOST_COLUMNS.saturating_sub(columns.len())));
    columns.sort_unstable();
    let line = |title: &str, cell: &dyn Fn(usize) -> String| {
        let mut line = vec![title.to_owned()];
        line.extend(columns.iter().map(|&at| clipped(&cell(at), WIDEST_CELL)));
        line.extend((columns.len() < first.roles.len()).then(|| "...".to_owned()));
        line
    };
    let mut lines = vec![line("read as", &|at| first.roles[at].unwrap_or("(ignored)").into())];
    if !first.header.is_empty() {
        lines.push(line("header", &|at| first.header[at].clone()));
    }
    for (number, row) in (1..).zip(&first.rows) {
        lines.push(line(&format!("row {number}"), &|at| row[at].clone()));
    }
    columns::aligned(&lines, usize::MAX)
}

fn per_graph(collection: &Collection, facts: &[Facts]) -> String {
    const SHOWN: usize = 40;
    const MISSING_COLUMN: usize = 3;
    let mut rows =
        vec![["graph", "name", "edges", "density", "change"].map(str::to_owned).to_vec()];
    let has_missing = facts.iter().any(|facts| facts.missing > 0);
    if has_missing {
        rows[0].insert(MISSING_COLUMN, "missing".into());
    }
    for (number, (name, facts)) in (1..=SHOWN).zip(collection.graph_names().iter().zip(facts)) {
        let change = facts.change.map(percent).unwrap_or_default();
        let mut row = vec![
            number.to_string(),
            name.clone(),
            facts.edges.to_string(),
            percent(facts.density),
            change,
        ];
        if has_missing {
            row.insert(MISSING_COLUMN, facts.missing.to_string());
        }
        rows.push(row);
    }
    let rest = facts.len().saturating_sub(SHOWN);
    columns::aligned(&rows, 2)
        + &if rest > 0 {
            format!("and {rest} more; --format json lists all\n")
        } else {
            String::new()
        }
}
