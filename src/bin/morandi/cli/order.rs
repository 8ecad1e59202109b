//! `morandi order`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use color_eyre::Result;
use morandi::{Collection, Ordering};

use super::backup::Backup;
use super::destination::Destination;
use super::flags::{InputFlags, MachineFlags, OneOrder};
use super::output;
use super::progress_bar::with_bar;
use crate::text::{bound_in_words, has_ending};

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
        let destination = Destination::new(self.output.as_deref())?;
        if self.format == Format::Csv {
            destination.check_is_not(self.order.file())?;
        }
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, self.order.file(), &self.machine)?;
        destination.check_is_no_input(&collection)?;
        Backup::during(|backup| {
            let (_, ordering) = self.order.ordering(&collection, &self.machine, backup)?;
            self.write(&ordering, &collection, &destination)
        })
    }

    fn write(
        &self,
        ordering: &Ordering,
        collection: &Collection,
        destination: &Destination,
    ) -> Result<()> {
        let quality = with_bar("quality", |progress| ordering.score(collection, progress))?;
        if self.format == Format::Csv && quality.own.is_some() {
            output::note("CSV has only the shared order; JSON has the piles and own orders too");
        }
        match self.format {
            Format::Json => {
                destination.write(ordering.to_json(collection, &quality)?.as_bytes(), "json")?
            }
            Format::Csv => destination.write(ordering.to_csv(collection)?.as_bytes(), "csv")?,
        }
        let Some(path) = destination.file() else { return Ok(()) };
        if self.format == Format::Json && has_ending(path, "csv") {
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
        let smoothness = quality.smoothness.map(|value| format!("; smoothness {value:.3}"));
        let smoothness = smoothness.unwrap_or_default();
        output::note(&format!(
            "saved {}; Moran's I: minimum {:.3}, {summary}{own}{smoothness}",
            path.display(),
            quality.morans_i.min
        ));
        Ok(())
    }
}
