//! `morandi export`.

use std::path::PathBuf;

use clap::Args;
use color_eyre::Result;
use color_eyre::eyre::bail;
use morandi::Collection;

use super::backup::Backup;
use super::destination::Destination;
use super::flags::{InputFlags, MachineFlags, OneOrder};
use super::output;
use super::progress_bar::with_bar;
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  morandi export scans/ -o ordered.npz                        for numpy.load
  morandi export scans/ --ordering order.json -o ordered.json
  morandi export contacts.csv --algorithm input               just what was read";

/// Write the matrices themselves, in the chosen order, as JSON or .npz
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// A .json or .npz file to write [default: JSON on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    order: OneOrder,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Export {
    pub fn run(self) -> Result<()> {
        let is_npz = self.is_npz()?;
        let destination = Destination::new(self.output.as_deref())?;
        destination.check_is_not(self.order.file())?;
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, &self.machine)?;
        destination.check_is_no_input(&collection)?;
        // Scripts that were written for squares keep getting them.
        let as_tables = self.input.is_said_two_mode();
        if is_npz && as_tables {
            collection.check_fits_npz_as_tables()?;
        } else if is_npz {
            collection.check_fits_npz()?;
        }
        Backup::during(|backup| {
            let (_, ordering) = self.order.ordering(&collection, &self.machine, backup)?;
            backup.keep(&ordering, &collection);
            if ordering.has_split_axes() || ordering.stages().has_own_orders() {
                output::note(
                    "every matrix is exported in the shared order of the rows, on both axes",
                );
            }
            let ordered = collection.reordered(ordering.rows())?;
            if is_npz {
                let pack =
                    if as_tables { Collection::to_npz_as_tables } else { Collection::to_npz };
                destination.write(&with_bar("export", |progress| pack(&ordered, progress))?, "npz")
            } else {
                destination.write(ordered.to_json().as_bytes(), "json")
            }
        })
    }

    /// A name without an ending, such as `/dev/stdout`, gets JSON.
    fn is_npz(&self) -> Result<bool> {
        let Some(path) = &self.output else { return Ok(false) };
        match path.extension().map(|ending| ending.to_ascii_lowercase()) {
            Some(ending) if ending == "npz" => Ok(true),
            Some(ending) if ending != "json" => {
                bail!(Failure::usage(format!(
                    "{}: an export's name must end in .json or .npz",
                    path.display()
                )))
            }
            _ => Ok(false),
        }
    }
}
