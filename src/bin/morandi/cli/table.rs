//! `morandi table`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use color_eyre::Result;
use color_eyre::eyre::bail;
use morandi::{Collection, Count, Ordering, Table, TableOf};

use super::backup::Backup;
use super::destination::Destination;
use super::flags::{InputFlags, MachineFlags, OneOrder, one_of};
use super::progress_bar::with_bar;
use super::{columns, output};
use crate::failure::Failure;
use crate::text::{cell_in_short, has_ending, outliers_in_words};

const EXAMPLES: &str = "\
Examples:
  morandi table scans/                              which scan is unlike the rest?
  morandi table contacts.csv --window 1h --of vertices --blocks auto -o people.csv
  morandi table scans/ --groups atlas.tsv --of groups --format json";

/// List the graphs, vertices, groups or blocks, with their attributes and figures
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Tabulate {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// What the rows are
    #[arg(long, value_name = "ROWS", default_value_t, value_parser = one_of(TableOf::all(), TableOf::name))]
    of: TableOf,
    /// How to write it [default: by the file's ending, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    order: OneOrder,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

impl Tabulate {
    pub fn run(self) -> Result<()> {
        let format = self.format()?;
        let destination = Destination::new(self.output.as_deref())?;
        destination.check_is_not(self.order.file())?;
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, self.order.file(), &self.machine)?;
        destination.check_is_no_input(&collection)?;
        Backup::during(|backup| {
            let ordering = self.ordering(&collection, backup)?;
            let table = with_bar("table", |progress| {
                Table::new(self.of, &collection, ordering.as_ref(), progress)
            })?;
            if self.of == TableOf::Graphs {
                let outliers = with_bar("table", |progress| collection.outliers(progress))?;
                outliers_in_words(&outliers, &collection).inspect(|words| output::note(words));
            }
            match format {
                Format::Text => destination.write(as_text(&table).as_bytes(), "txt"),
                Format::Csv => destination.write(table.to_csv().as_bytes(), "csv"),
                Format::Json => destination.write(table.to_json().as_bytes(), "json"),
            }
        })
    }

    fn format(&self) -> Result<Format> {
        let ends_in = |ending: &str| {
            self.output.as_deref().is_some_and(|path: &Path| has_ending(path, ending))
        };
        if self.format.is_none() && ["tsv", "xlsx", "xls", "parquet"].into_iter().any(ends_in) {
            bail!(
                Failure::usage("a table is written as text, CSV or JSON")
                    .with_remedy("End the name in .csv, .json or .txt.")
            );
        }
        Ok(match self.format {
            Some(format) => format,
            None if ends_in("csv") => Format::Csv,
            None if ends_in("json") => Format::Json,
            None => Format::Text,
        })
    }

    /// `None` if the table needs none, or can do without one that nobody asked for and that won't fit.
    fn ordering(&self, collection: &Collection, backup: &mut Backup) -> Result<Option<Ordering>> {
        if self.of == TableOf::Groups {
            return Ok(None);
        }
        let engine = self.machine.engine(collection);
        if self.of != TableOf::Blocks
            && self.order.is_default()
            && !engine.fits(&Default::default())
        {
            output::note(
                "the default order won't fit in memory, so the columns that need an order are empty; --algorithm tsp or --ordering fills them",
            );
            return Ok(None);
        }
        let (_, mut ordering) = self.order.ordering(collection, &self.machine, backup)?;
        backup.keep(&ordering, collection);
        let mut stages = ordering.stages();
        if self.of == TableOf::Blocks && stages.blocks.is_none() {
            stages.blocks = Some(Count::Auto);
            ordering =
                with_bar("blocks", |progress| engine.with_stages(&ordering, &stages, progress))?;
        }
        Ok(Some(ordering))
    }
}

/// For people, so without the columns that are empty.
fn as_text(table: &Table) -> String {
    let shown: Vec<_> = table.columns().iter().filter(|column| !column.is_undefined()).collect();
    let mut lines = vec![shown.iter().map(|column| column.name.clone()).collect::<Vec<_>>()];
    for row in 0..table.row_count() {
        lines.push(shown.iter().map(|column| cell_in_short(column.cell(row))).collect());
    }
    columns::aligned_by(&lines, |at| shown[at].as_numbers().is_none())
}
