//! The one order that a subcommand works with: computed, or from a file.

use std::path::{Path, PathBuf};

use clap::Args;
use color_eyre::Result;
use morandi::{Collection, Content, Ordering, Progress, Setting, Stages};

use super::machine::MachineFlags;
use super::method::MethodFlags;
use super::stages::StageFlags;
use crate::cli::backup::Backup;
use crate::cli::output;
use crate::cli::progress_bar::with_bar;
use crate::signals::Stop;

/// A method, or a file in its place.
#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct OneOrder {
    #[command(flatten)]
    method: MethodFlags,
    /// Use a saved order instead of computing one
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["algorithm", "approach", "distance", "graphs", "split_axes", "keep_groups", "group_order", "slack", "reach", "seed", "effort", "time_limit"])]
    ordering: Option<PathBuf>,
    #[command(flatten)]
    stages: StageFlags,
}

impl OneOrder {
    /// The order's name, and the order. `backup` gets the shared order before any stage can fail.
    pub fn ordering(
        &self,
        collection: &Collection,
        machine: &MachineFlags,
        backup: &mut Backup,
    ) -> Result<(String, Ordering)> {
        let engine = machine.engine(collection);
        let asked = self.stages.asked();
        asked.check(collection)?;
        let (method, notes) = self.method.method(collection)?;
        let may_search = asked.has_own_orders() || method.algorithm.uses(Setting::Search);
        let stop = may_search.then(Stop::on_signals).transpose()?;
        let stoppable = |title: &str, work: &dyn Fn(&Progress) -> morandi::Result<Ordering>| {
            with_bar(title, |progress| -> Result<Ordering> {
                if let Some(stop) = &stop {
                    stop.finishes(progress)?;
                }
                Ok(work(progress)?)
            })
        };
        let (name, shared) = match &self.ordering {
            Some(path) => (path.display().to_string(), load_ordering(path, collection)?),
            None => {
                notes.iter().for_each(|note| output::note(note));
                if let Some(case) = self.method.case_for_balanced(&engine) {
                    output::note(&format!("{case}; --algorithm balanced suits such a network"));
                }
                let groups = if method.keep_groups { ", groups kept" } else { "" };
                let ordering = stoppable(method.algorithm.name(), &|progress| {
                    engine.order(&method, progress)
                })?;
                (format!("{method}{groups}"), ordering)
            }
        };
        if self.stages.orders_piles_by_method() && shared.method().is_none() {
            output::note(&format!("{name} names no method, so each pile gets the default order"));
        }
        let stages = self.stages.over(shared.stages());
        if stages != shared.stages() {
            backup.keep(&shared, collection);
        }
        if stages.blocks.is_some() && stages.blocks != shared.stages().blocks {
            engine.note_on_blocks().into_iter().for_each(output::note);
        }
        // Own orders that were cut short are searched again if a flag asks for them.
        let shared = if shared.is_cut_short() && asked.has_own_orders() {
            engine.with_stages(&shared, &Stages::default(), &Progress::new())?
        } else {
            shared
        };
        let ordering =
            stoppable(&name, &|progress| engine.with_stages(&shared, &stages, progress))?;
        let was_saved_so = self.ordering.is_some() && shared.is_cut_short();
        if ordering.is_cut_short() && !was_saved_so {
            output::note("the search was cut short; this is its best order so far");
        }
        Ok((name, ordering))
    }

    /// Finds the faults of `content` before the order is computed, and prints its notes.
    pub fn checked(&self, content: Content, collection: &Collection) -> Result<Content> {
        let may_have_piles = self.stages.asked().piles.is_some() || self.ordering.is_some();
        let notes =
            with_bar("filter", |progress| content.check(collection, may_have_piles, progress))?;
        notes.iter().for_each(|note| output::note(note));
        Ok(content.resolved(collection))
    }

    /// Whether no flag asks for some order in particular.
    pub fn is_default(&self) -> bool {
        self.ordering.is_none()
            && self.method.are_default()
            && self.stages.asked() == Stages::default()
    }

    pub fn file(&self) -> Option<&Path> {
        self.ordering.as_deref()
    }
}

/// The shell turns `--ordering *.json` into one ordering and more inputs, so this moves those back.
pub fn gather_orderings(inputs: &mut Vec<PathBuf>, orderings: &mut Vec<PathBuf>) {
    if !orderings.is_empty() {
        orderings.extend(inputs.extract_if(.., |path| morandi::is_saved_order(path)));
    }
}

/// Prints the file's note, if it has one.
pub fn load_ordering(path: &Path, collection: &Collection) -> Result<Ordering> {
    let ordering = Ordering::load(path, collection)?;
    if let Some(note) = ordering.note() {
        output::note(note);
    }
    Ok(ordering)
}
