//! `morandi compare`.

use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueEnum};
use color_eyre::Result;
use morandi::{
    Algorithm, Approach, Collection, Distance, Method, Ordering, Quality, Setting, Summary,
};
use serde_json::{Value, json};

use super::flags::{
    InputFlags, MachineFlags, SettingFlags, gather_orderings, load_ordering, one_of,
};
use super::progress_bar::with_bar;
use super::{output, table};
use crate::methods::compared_methods;
use crate::picture::text::{bound_in_words, compact, safe};

const EXAMPLES: &str = "\
Examples:
  morandi compare scans/
  morandi compare scans/ --paper --format csv
  morandi compare scans/ --algorithm leaf-order,tsp --approach collection
  morandi compare scans/ --ordering results/*.json      saved orders only";

/// Run several methods, and print how good each is
///
/// By default: the paper's ten methods, and every other algorithm with its default settings.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exactly the paper's ten methods
    #[arg(long, help_heading = "Choosing the order", conflicts_with_all = ["algorithm", "approach", "distance"])]
    paper: bool,
    /// Only these algorithms
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Algorithm::all(), Algorithm::name))]
    algorithm: Vec<Algorithm>,
    /// Only these approaches
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Approach::all(), Approach::name))]
    approach: Vec<Approach>,
    /// Only these distances
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Distance::all(), Distance::name))]
    distance: Vec<Distance>,
    /// A saved order to compare, repeatable: alone, or beside the methods that the flags above name
    #[arg(long, help_heading = "Choosing the order", value_name = "FILE")]
    ordering: Vec<PathBuf>,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

struct Entry {
    name: String,
    ordering: Ordering,
    quality: Quality,
    /// Zero for a saved order.
    seconds: f64,
}

impl Compare {
    pub fn run(mut self) -> Result<()> {
        gather_orderings(&mut self.inputs, &mut self.ordering);
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, &self.machine)?;
        self.settings.note(&collection).into_iter().for_each(output::note);
        let entries = self.entries(&collection)?;
        let qualities = || entries.iter().map(|entry| &entry.quality);
        let normalized: Vec<_> =
            qualities().map(|quality| quality.normalized_linear_arrangement(qualities())).collect();
        let rows: Vec<_> = entries.iter().zip(&normalized).collect();
        match self.format {
            Format::Table => output::print(as_table(&rows)),
            Format::Csv => output::print(as_csv(&rows)?),
            Format::Json => output::print_json(
                &json!({"methods": rows.iter().map(as_json).collect::<Vec<_>>()}),
            ),
        }
    }

    fn methods(&self) -> Vec<Method> {
        let names_none =
            self.algorithm.is_empty() && self.approach.is_empty() && self.distance.is_empty();
        if self.paper {
            return Method::paper();
        } else if names_none && !self.ordering.is_empty() {
            return Vec::new();
        }
        let mut methods = Vec::new();
        for usual in compared_methods()
            .iter()
            .filter(|usual| self.algorithm.is_empty() || self.algorithm.contains(&usual.algorithm))
        {
            let approaches =
                if self.approach.is_empty() { &[usual.approach] } else { &self.approach[..] };
            let distances =
                if self.distance.is_empty() { &[usual.distance] } else { &self.distance[..] };
            for (&approach, &distance) in approaches
                .iter()
                .flat_map(|approach| distances.iter().map(move |distance| (approach, distance)))
            {
                let mut method = usual.clone();
                (method.approach, method.distance) = (approach, distance);
                if !methods.contains(&method.canonical()) {
                    methods.push(method.canonical());
                }
            }
        }
        methods
    }

    /// Methods that don't fit in memory are left out with a note, unless that leaves nothing.
    fn entries(&self, collection: &Collection) -> Result<Vec<Entry>> {
        let entry = |name: String, ordering: Ordering, seconds| -> Result<Entry> {
            let quality = with_bar(&name, |progress| ordering.score(collection, progress))?;
            Ok(Entry { name, ordering, quality, seconds })
        };
        let load = |path: &PathBuf| {
            entry(path.display().to_string(), load_ordering(path, collection)?, 0.0)
        };
        let saved: Vec<_> = self.ordering.iter().map(load).collect::<Result<_>>()?;
        let (engine, methods) = (self.machine.engine(collection), self.methods());
        let (mut entries, count) = (Vec::new(), methods.len());
        for (number, method) in (1..).zip(methods) {
            let (method, started) = (self.settings.apply(method, collection)?, Instant::now());
            match with_bar(&format!("{number}/{count} {method}"), |progress| {
                engine.order(&method, progress)
            }) {
                Ok(ordering) => entries.push(entry(
                    method.to_string(),
                    ordering,
                    started.elapsed().as_secs_f64(),
                )?),
                Err(error @ morandi::Error::Memory { .. })
                    if number < count || entries.len() + saved.len() > 0 =>
                {
                    output::note(&format!(
                        "left out {method}: {}",
                        error.to_string().lines().next().unwrap_or_default()
                    ));
                }
                Err(error) => return Err(error.into()),
            }
            if method.split_axes && !method.algorithm.uses(Setting::SplitAxes) {
                output::note(&format!("{method} ignores --split-axes"));
            }
        }
        entries.extend(saved);
        Ok(entries)
    }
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
    if entry.ordering.is_cut_short() {
        row["cut_short"] = true.into();
    }
    row
}

fn as_csv(rows: &[Row]) -> Result<Vec<u8>> {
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
    // A spreadsheet would run a cell that starts like a formula.
    let inert = |text: &str| {
        format!(
            "{}{}",
            if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" },
            safe(text)
        )
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let names = ["name"].into_iter().chain(SETTINGS).map(str::to_owned);
    writer.write_record(
        names
            .chain(figures().map(|(measure, summary)| format!("{measure}_{summary}")))
            .chain(["seconds".into()]),
    )?;
    for row in rows.iter().map(as_json) {
        let texts =
            [&row["name"]].into_iter().chain(SETTINGS.map(|setting| &row["method"][setting]));
        let numbers = figures()
            .map(|(measure, summary)| &row["quality"][measure][summary])
            .chain([&row["seconds"]]);
        writer.write_record(
            texts
                .map(|text| inert(text.as_str().unwrap_or_default()))
                .chain(numbers.map(Value::to_string)),
        )?;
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
    let headings = COLUMNS.iter().map(|column| format!("{} ", column.0));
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
                .chain([format!("{:.3}", row.0.seconds)])
                .collect(),
        );
    }
    let mut text = table::aligned(&lines, 1);
    text += "\n* best. I is Moran's I and LA linear arrangement; LA and the three after it are means over the graphs.\n";
    if let Some((entry, bound)) = rows.iter().find_map(|row| Some((row.0, row.0.ordering.bound()?)))
    {
        text += &format!("{}: {}\n", entry.name, bound_in_words(bound, &entry.quality));
    }
    text
}
