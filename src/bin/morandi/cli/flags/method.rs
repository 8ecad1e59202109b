//! How to choose the order.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use color_eyre::Result;
use morandi::{
    Algorithm, Approach, Collection, Distance, Method, Ordering, Progress, Quality, Setting,
};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::MachineFlags;
use super::values::{self, GraphList, one_of};
use crate::cli::output;
use crate::cli::progress_bar::with_bar;
use crate::methods::ONE_ORDER_IS_OPTIMAL;

#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct MethodFlags {
    /// The algorithm [default: leaf-order]
    #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::all(), Algorithm::name))]
    algorithm: Option<Algorithm>,
    /// Sum the distances of the graphs, or take the distance in their sum [default: collection]
    #[arg(long, value_name = "NAME", value_parser = one_of(Approach::all(), Approach::name))]
    approach: Option<Approach>,
    /// The distance between two rows [default: moran]
    #[arg(long, value_name = "NAME", value_parser = one_of(Distance::all(), Distance::name))]
    distance: Option<Distance>,
    #[command(flatten)]
    settings: SettingFlags,
}

/// The settings that `compare` applies to all its methods.
#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct SettingFlags {
    /// Order by these graphs only, such as 3,10-20; all are still shown and scored
    #[arg(long, value_name = "LIST")]
    graphs: Option<GraphList>,
    /// Give a directed collection one order for rows and another for columns
    #[arg(long)]
    split_axes: bool,
    /// The seed of tsp and maximin [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// A factor on the steps of tsp and maximin [default: 1]
    #[arg(long, value_name = "X", value_parser = values::effort)]
    effort: Option<f64>,
    /// Stop tsp and maximin after this long, such as 10s, with the best order so far
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    time_limit: Option<Duration>,
}

impl SettingFlags {
    pub fn apply(&self, mut method: Method, collection: &Collection) -> Result<Method> {
        if let Some(graphs) = &self.graphs {
            method.graphs = graphs.indices(collection.graphs().len(), "--graphs")?;
        }
        method.split_axes = self.split_axes && collection.is_directed();
        method.seed = self.seed.unwrap_or(method.seed);
        method.effort = self.effort.unwrap_or(method.effort);
        method.time_limit = self.time_limit;
        Ok(method)
    }

    pub fn note(&self, collection: &Collection) -> Option<&'static str> {
        (self.split_axes && !collection.is_directed()).then_some(ONE_ORDER_IS_OPTIMAL)
    }
}

impl MethodFlags {
    pub fn method(&self, collection: &Collection) -> Result<Method> {
        let mut method = Method::new(self.algorithm.unwrap_or_default());
        method.approach = self.approach.unwrap_or_default();
        method.distance = self.distance.unwrap_or_default();
        self.settings.apply(method, collection)
    }

    /// What to say about flags that have no effect.
    pub fn notes(&self, collection: &Collection) -> Vec<String> {
        let (algorithm, settings) = (self.algorithm.unwrap_or_default(), &self.settings);
        let given = [
            ("--approach", Setting::Approach, self.approach.is_some()),
            ("--distance", Setting::Distance, self.distance.is_some()),
            ("--graphs", Setting::Graphs, settings.graphs.is_some()),
            ("--split-axes", Setting::SplitAxes, settings.split_axes),
            ("--seed", Setting::Search, settings.seed.is_some()),
            ("--effort", Setting::Search, settings.effort.is_some()),
            ("--time-limit", Setting::Search, settings.time_limit.is_some()),
        ];
        let ignored = given
            .into_iter()
            .filter(|&(_, setting, is_given)| is_given && !algorithm.uses(setting));
        ignored
            .map(|(flag, ..)| format!("{algorithm} ignores {flag}"))
            .chain(settings.note(collection).map(str::to_owned))
            .collect()
    }
}

/// A method, or a file in its place.
#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct OneOrder {
    #[command(flatten)]
    method: MethodFlags,
    /// Use a saved order instead of computing one
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["algorithm", "approach", "distance", "graphs", "split_axes", "seed", "effort", "time_limit"])]
    ordering: Option<PathBuf>,
}

impl OneOrder {
    /// The order's name, the order and its quality.
    pub fn resolve(
        &self,
        collection: &Collection,
        machine: &MachineFlags,
    ) -> Result<(String, Ordering, Quality)> {
        let (name, ordering) = match &self.ordering {
            Some(path) => (path.display().to_string(), load_ordering(path, collection)?),
            None => {
                let method = self.method.method(collection)?;
                self.method.notes(collection).iter().for_each(|note| output::note(note));
                let ordering = with_bar(method.algorithm.name(), |progress| -> Result<_> {
                    if method.algorithm.uses(Setting::Search) {
                        finish_early_on_signals(progress)?;
                    }
                    Ok(machine.engine(collection).order(&method, progress)?)
                })?;
                if ordering.is_cut_short() {
                    output::note("the search was cut short; this is its best order so far");
                }
                (method.to_string(), ordering)
            }
        };
        let quality = with_bar("quality", |progress| ordering.score(collection, progress))?;
        Ok((name, ordering, quality))
    }
}

/// The shell turns `--ordering *.json` into one ordering and more inputs, so this moves those back.
pub fn gather_orderings(inputs: &mut Vec<PathBuf>, orderings: &mut Vec<PathBuf>) {
    let is_ordering = |path: &mut PathBuf| {
        let mut opening = Vec::new();
        path.is_file()
            && File::open(path).and_then(|file| file.take(64).read_to_end(&mut opening)).is_ok()
            && String::from_utf8_lossy(&opening).contains("\"morandi-ordering\"")
    };
    if !orderings.is_empty() {
        orderings.extend(inputs.extract_if(.., is_ordering));
    }
}

/// Prints the file's note, if it has one.
pub fn load_ordering(path: &Path, collection: &Collection) -> Result<Ordering> {
    let ordering = Ordering::load(path, collection)?;
    ordering.note().into_iter().for_each(output::note);
    Ok(ordering)
}

/// A second Ctrl-C ends the process. A second SIGTERM doesn't: a scheduler may send it both to the
/// process and to its group.
fn finish_early_on_signals(progress: &Progress) -> std::io::Result<()> {
    signal_hook::flag::register_conditional_default(SIGINT, progress.finish_early_flag())?;
    [SIGINT, SIGTERM].into_iter().try_for_each(|signal| {
        signal_hook::flag::register(signal, progress.finish_early_flag()).map(drop)
    })
}
