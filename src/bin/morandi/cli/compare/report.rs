//! The comparison as a table, as CSV or as JSON.

use clap::ValueEnum;
use color_eyre::Result;
use morandi::internal::text::compact;
use morandi::{Ordering, Quality, Summary, csv_cell};
use serde_json::{Value, json};

use crate::cli::destination::Destination;
use crate::cli::{columns, output};
use crate::text::bound_in_words;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

pub struct Entry {
    pub name: String,
    pub ordering: Ordering,
    pub quality: Quality,
    /// Zero for a saved order.
    pub seconds: f64,
}

pub struct Comparison {
    pub entries: Vec<Entry>,
    /// If a signal stopped it, the number of orders that it was to have.
    pub stopped_short_of: Option<usize>,
}

pub fn print(comparison: &Comparison, format: Format) -> Result<()> {
    let entries = &comparison.entries;
    let incomplete = comparison
        .stopped_short_of
        .map(|planned| format!("incomplete: stopped with {} of {planned} orders", entries.len()));
    let qualities = || entries.iter().map(|entry| &entry.quality);
    let normalized: Vec<_> =
        qualities().map(|quality| quality.normalized_linear_arrangement(qualities())).collect();
    let rows: Vec<_> = entries.iter().zip(&normalized).collect();
    let (bytes, extension) = match format {
        Format::Table => {
            let ending = incomplete.as_ref().map_or(String::new(), |words| format!("{words}\n"));
            ((as_table(&rows) + &ending).into_bytes(), "txt")
        }
        Format::Csv => (as_csv(&rows, incomplete.is_some())?, "csv"),
        Format::Json => {
            let mut document = json!({"methods": rows.iter().map(as_json).collect::<Vec<_>>()});
            if incomplete.is_some() {
                document["incomplete"] = true.into();
            }
            (output::json_text(&document).into_bytes(), "json")
        }
    };
    if let Some(words) = incomplete.filter(|_| !matches!(format, Format::Table)) {
        output::note(&words);
    }
    Destination::new(None)?.write(&bytes, extension)
}

/// A figure of the stages: its name in CSV, its heading in the table, and its value.
type StageColumn = (&'static str, &'static str, fn(&Entry) -> Option<f64>);

/// Those that some row has.
fn stage_columns(rows: &[Row]) -> Vec<StageColumn> {
    fn count(parts: usize) -> Option<f64> {
        (parts > 0).then_some(parts as f64)
    }
    let all: [StageColumn; _] = [
        ("blocks", "blocks", |entry| count(entry.ordering.blocks().len())),
        ("piles", "piles", |entry| count(entry.ordering.piles().len())),
        ("own_morans_i_min", "own I min", |entry| Some(entry.quality.own.as_ref()?.morans_i.min)),
        ("own_morans_i_mean", "own I mean", |entry| {
            Some(entry.quality.own.as_ref()?.morans_i.mean)
        }),
    ];
    all.into_iter().filter(|column| rows.iter().any(|row| column.2(row.0).is_some())).collect()
}

/// An entry with its normalized linear arrangement.
type Row<'a> = (&'a Entry, &'a Summary);

fn as_json((entry, normalized): &Row) -> Value {
    let mut quality = entry.quality.to_json();
    quality["normalized_linear_arrangement"] = normalized.to_json();
    let mut row = json!({"name": entry.name, "method": entry.ordering.method_json(), "quality": quality, "seconds": entry.seconds});
    if let Some(bound) = entry.ordering.bound() {
        row["bound"] = bound.to_json(&entry.quality);
    }
    let stages = [
        ("blocks", entry.ordering.blocks_json()),
        ("piles", entry.ordering.piles_json()),
        ("own", entry.ordering.own_json(&entry.quality)),
    ];
    for (name, value) in stages {
        if let Some(value) = value {
            row[name] = value;
        }
    }
    if entry.ordering.is_cut_short() {
        row["cut_short"] = true.into();
    }
    row
}

fn as_csv(rows: &[Row], is_incomplete: bool) -> Result<Vec<u8>> {
    const SETTINGS: [&str; 3] = ["algorithm", "approach", "distance"];
    const MEASURES: [&str; 6] = [
        "morans_i",
        "linear_arrangement",
        "normalized_linear_arrangement",
        "bandwidth",
        "profile",
        "crossings",
    ];
    let figures = || {
        MEASURES
            .iter()
            .flat_map(|measure| ["min", "median", "mean", "max"].map(|summary| (*measure, summary)))
    };
    let stages = stage_columns(rows);
    let mut headings = vec!["name".to_owned()];
    headings.extend(SETTINGS.map(String::from));
    headings.extend(figures().map(|(measure, summary)| format!("{measure}_{summary}")));
    headings.push("seconds".into());
    headings.extend(stages.iter().map(|column| column.0.to_owned()));
    headings.extend(is_incomplete.then(|| "incomplete".into()));
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(headings)?;
    for row in rows {
        let fields = as_json(row);
        let text = |value: &Value| csv_cell(value.as_str().unwrap_or_default());
        let mut cells = vec![text(&fields["name"])];
        cells.extend(SETTINGS.map(|setting| text(&fields["method"][setting])));
        cells.extend(
            figures().map(|(measure, summary)| fields["quality"][measure][summary].to_string()),
        );
        cells.push(fields["seconds"].to_string());
        cells.extend(
            stages
                .iter()
                .map(|column| column.2(row.0).map_or(String::new(), |value| value.to_string())),
        );
        cells.extend(is_incomplete.then(|| "true".into()));
        writer.write_record(cells)?;
    }
    Ok(writer.into_inner()?)
}

fn as_table(rows: &[Row]) -> String {
    /// A heading, whether higher is better, and the figure.
    type Column = (&'static str, bool, fn(&Row) -> f64);
    const COLUMNS: [Column; 7] = [
        ("I min", true, |row| row.0.quality.morans_i.min),
        ("I median", true, |row| row.0.quality.morans_i.median),
        ("I mean", true, |row| row.0.quality.morans_i.mean),
        ("norm. LA", true, |row| row.1.mean),
        ("bandwidth", false, |row| row.0.quality.bandwidth.mean),
        ("profile", false, |row| row.0.quality.profile.mean),
        ("crossings", false, |row| row.0.quality.crossings.mean),
    ];
    let stages = stage_columns(rows);
    let headings = COLUMNS.iter().map(|column| format!("{} ", column.0));
    let headings = headings.chain(stages.iter().map(|column| column.1.to_owned()));
    let mut lines =
        vec![["method".into()].into_iter().chain(headings).chain(["seconds".into()]).collect()];
    for row in rows {
        let cell = |&(_, higher_is_better, figure): &Column| {
            let lead = |other: &Row| {
                (figure(other) - figure(row)) * if higher_is_better { 1.0 } else { -1.0 }
            };
            let mark = if rows.iter().all(|other| lead(other) <= 1e-12 * figure(row).abs()) {
                '*'
            } else {
                ' '
            };
            if higher_is_better {
                format!("{:.4}{mark}", figure(row))
            } else {
                format!("{}{mark}", compact(figure(row)))
            }
        };
        let name = format!(
            "{}{}",
            row.0.name,
            if row.0.ordering.is_cut_short() { " (cut short)" } else { "" }
        );
        lines.push(
            [name]
                .into_iter()
                .chain(COLUMNS.iter().map(cell))
                .chain(stages.iter().map(|column| column.2(row.0).map_or(String::new(), compact)))
                .chain([format!("{:.3}", row.0.seconds)])
                .collect(),
        );
    }
    let mut text = columns::aligned(&lines, 1);
    text += "\n* best. I is Moran's I and LA linear arrangement; LA and the three after it are means over the graphs.\n";
    if let Some((entry, bound)) = rows.iter().find_map(|row| Some((row.0, row.0.ordering.bound()?)))
    {
        text += &format!("{}: {}\n", entry.name, bound_in_words(bound, &entry.quality));
    }
    text
}
