//! `morandi order`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use color_eyre::Result;

use super::flags::{InputFlags, MachineFlags, OneOrder};
use super::output;
use crate::picture::text::bound_in_words;

const EXAMPLES: &str = "\
Examples:
  morandi order scans/ -o order.json
  morandi order scans/ --algorithm tsp --time-limit 10m -o best.json
  morandi order contacts.csv --window 1h --graphs 3,10-20
  morandi order scans/ --blocks auto --format csv -o blocks.csv
  morandi order scans/ --ordering mine.txt      score an order of your own";

/// Compute an order, and write it with its quality as JSON
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Order {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// JSON has everything; CSV has position, id, label, group and block per vertex
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    order: OneOrder,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    #[default]
    Json,
    Csv,
}

impl Order {
    pub fn run(self) -> Result<()> {
        let destination = self.output.as_deref().filter(|path| path.as_os_str() != "-");
        if let Some(path) = destination {
            output::check_destination(path, self.inputs.iter().chain(self.input.files()))?;
        }
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, &self.machine)?;
        let (_, ordering, quality) = self.order.resolve(&collection, &self.machine)?;
        if self.format == Format::Csv && quality.own.is_some() {
            output::note("CSV has only the shared order; JSON has the piles and own orders too");
        }
        let text = match self.format {
            Format::Json => ordering.to_json(&collection, &quality)?,
            Format::Csv => ordering.to_csv(&collection)?,
        };
        let Some(path) = destination else {
            return output::print(text);
        };
        morandi::write_file(path, text)?;
        if self.format == Format::Json && path.extension().is_some_and(|ending| ending == "csv") {
            output::note(&format!("{} is JSON; --format csv writes a table", path.display()));
        }
        let summary = match ordering.bound() {
            Some(bound) => bound_in_words(bound, &quality),
            None => format!("mean {:.3}", quality.morans_i.mean),
        };
        let own = quality
            .own
            .as_ref()
            .map(|own| format!("; under own orders, mean {:.3}", own.morans_i.mean));
        let own = own.unwrap_or_default();
        output::note(&format!(
            "saved {}; Moran's I: minimum {:.3}, {summary}{own}",
            path.display(),
            quality.morans_i.min
        ));
        Ok(())
    }
}
