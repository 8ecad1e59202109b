//! `morandi export`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use color_eyre::Result;
use color_eyre::eyre::bail;
use morandi::wording::counted;
use morandi::{Collection, Scene};

use super::backup::Backup;
use super::destination::Destination;
use super::flags::{InputFlags, MachineFlags, OneOrder, SceneFlags};
use super::output;
use super::progress_bar::with_bar;
use crate::failure::Failure;
use crate::text::has_ending;

const EXAMPLES: &str = "\
Examples:
  morandi export scans/ -o ordered.npz                        for numpy.load
  morandi export scans/ --ordering order.json -o ordered/     a CSV file per graph
  morandi export scans/ --contrast group=patient group=control -o difference.csv
  morandi export contacts.csv --algorithm input               just what was read";

/// In bytes, so that a number and an ending still fit any file system.
const LONGEST_FILE_STEM: usize = 200;

/// Write the matrices themselves, in the chosen order, as JSON, .npz or CSV
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// A .json, .npz or .csv file, or a FOLDER/ of CSV files [default: JSON on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    scene: SceneFlags,
    #[command(flatten)]
    order: OneOrder,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Json,
    Npz,
    Csv,
    Folder(&'a Path),
}

impl Export {
    pub fn run(self) -> Result<()> {
        let form = self.form()?;
        let file = self.output.as_deref().filter(|_| !matches!(form, Form::Folder(_)));
        let destination = Destination::new(file)?;
        destination.check_is_not(self.order.file())?;
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(&self.inputs, self.order.file(), &self.machine)?;
        destination.check_is_no_input(&collection)?;
        let mut scene = Scene::default();
        scene.content = self.order.checked(self.scene.content(), &collection)?;
        self.check_fits(form, &scene, &collection)?;
        Backup::during(|backup| {
            let (_, ordering) = self.order.ordering(&collection, &self.machine, backup)?;
            backup.keep(&ordering, &collection);
            if ordering.has_split_axes() || ordering.stages().has_own_orders() {
                output::note(
                    "every matrix is exported in the shared order of the rows, on both axes",
                );
            }
            let matrices =
                with_bar("scene", |progress| scene.matrices(&collection, &ordering, progress))?;
            self.write(form, &matrices, &destination)
        })
    }

    /// A name without an ending, such as `/dev/stdout`, gets JSON.
    fn form(&self) -> Result<Form<'_>> {
        let Some(path) = &self.output else { return Ok(Form::Json) };
        if path.as_os_str().as_encoded_bytes().ends_with(b"/") || path.is_dir() {
            return Ok(Form::Folder(path));
        }
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase());
        match ending.as_deref() {
            None | Some("json") => Ok(Form::Json),
            Some("npz") => Ok(Form::Npz),
            Some("csv") => Ok(Form::Csv),
            Some(_) => bail!(Failure::usage(format!(
                "{}: an export's name must end in .json, .npz or .csv, or in / for a folder",
                path.display()
            ))),
        }
    }

    /// Fails before the order is computed, where that can be known.
    fn check_fits(&self, form: Form, scene: &Scene, collection: &Collection) -> Result<()> {
        let count = match scene.content.aggregate(collection, &[]) {
            Ok(aggregate) => scene.panels(collection, aggregate.as_ref())?.len(),
            // The piles aren't there yet.
            Err(_) => 1,
        };
        match form {
            Form::Json => {}
            Form::Npz => collection.check_fits_npz_of(count, self.input.is_said_two_mode())?,
            Form::Csv => {
                check_is_one_matrix(count)?;
                collection.check_fits_csv()?;
            }
            Form::Folder(folder) => {
                collection.check_fits_csv()?;
                fs::create_dir_all(folder).map_err(|reason| {
                    let problem = format!("can't make the folder {}: {reason}", folder.display());
                    Failure::new(problem, "Choose a place that is writable.")
                })?;
                morandi::check_writable(folder.join("matrix.csv"))?;
            }
        }
        Ok(())
    }

    fn write(&self, form: Form, matrices: &Collection, destination: &Destination) -> Result<()> {
        match form {
            Form::Json => destination.write(matrices.to_json().as_bytes(), "json"),
            Form::Npz => {
                // Scripts that were written for squares keep getting them.
                let as_tables = self.input.is_said_two_mode();
                let pack =
                    if as_tables { Collection::to_npz_as_tables } else { Collection::to_npz };
                destination.write(&with_bar("export", |progress| pack(matrices, progress))?, "npz")
            }
            Form::Csv => {
                check_is_one_matrix(matrices.graphs().len())?;
                destination.write(matrices.to_csv(0)?.as_bytes(), "csv")
            }
            Form::Folder(folder) => self.write_each(matrices, folder),
        }
    }

    /// No file is written unless all may be.
    fn write_each(&self, matrices: &Collection, folder: &Path) -> Result<()> {
        let names = file_names(matrices.graph_names());
        let paths: Vec<PathBuf> = names.iter().map(|name| folder.join(name)).collect();
        let mut destinations = Vec::new();
        for path in &paths {
            let destination = Destination::new(Some(path))?;
            destination.check_is_not(self.order.file())?;
            destination.check_is_no_input(matrices)?;
            destinations.push(destination);
        }
        for (graph, destination) in destinations.iter().enumerate() {
            destination.write(matrices.to_csv(graph)?.as_bytes(), "csv")?;
        }
        output::note(&format!("wrote {} to {}", counted(paths.len(), "file"), folder.display()));
        let entries =
            fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let others =
            entries.filter(|path| has_ending(path, "csv") && !paths.contains(path)).count();
        if others > 0 {
            output::note(&format!(
                "it also holds {} from before, which reading the folder would mix in",
                counted(others, "CSV file")
            ));
        }
        Ok(())
    }
}

fn check_is_one_matrix(count: usize) -> Result<()> {
    if count > 1 {
        bail!(Failure::usage(format!("a CSV file holds one matrix, and there are {count}")).with_remedy(
            "Give -o FOLDER/ for a file each, or make it one with --mean, --contrast or --only-graphs."
        ));
    }
    Ok(())
}

/// One for each graph. They differ on any file system, stay in their folder, and none is hidden.
fn file_names(graph_names: &[String]) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let mut names = Vec::new();
    for name in graph_names {
        let is_safe = |c: char| c.is_alphanumeric() || "-_.+=,".contains(c);
        let mut stem = name.replace(|c| !is_safe(c), "_");
        stem.truncate(stem.floor_char_boundary(LONGEST_FILE_STEM));
        if stem.is_empty() || stem.starts_with('.') {
            stem.insert(0, '_');
        }
        let mut unique = stem.clone();
        for number in 2.. {
            if taken.insert(unique.to_lowercase()) {
                break;
            }
            unique = format!("{stem}_{number}");
        }
        names.push(unique + ".csv");
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_graph_gets_a_file_of_its_own_within_the_folder() {
        let names = ["sub-1", "SUB-1", "../up", "", "08:00 a/b", "sub-1_2"].map(String::from);
        assert_eq!(
            file_names(&names),
            ["sub-1.csv", "SUB-1_2.csv", "_.._up.csv", "_.csv", "08_00_a_b.csv", "sub-1_2_2.csv"]
        );
    }
}
