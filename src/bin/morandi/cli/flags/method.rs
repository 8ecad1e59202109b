//! How to compute an order.

use std::time::Duration;

use clap::Args;
use color_eyre::Result;
use morandi::{Algorithm, Approach, Collection, Distance, Engine, Filter, Method, Setting};

use super::values::{self, one_of};
use crate::cli::progress_bar::with_bar;
use crate::methods::{ONE_ORDER_IS_OPTIMAL, SIDES_HAVE_OWN_ORDERS};

#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct MethodFlags {
    /// The algorithm [default: leaf-order]
    #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::all(), Algorithm::name))]
    algorithm: Option<Algorithm>,
    /// Sum the distances of the graphs, or take the distance in their sum [default: collection]
    #[arg(long, value_name = "NAME", value_parser = one_of(Approach::all(), Approach::name), hide_short_help = true)]
    approach: Option<Approach>,
    /// The distance between two rows [default: moran]
    #[arg(long, value_name = "NAME", value_parser = one_of(Distance::all(), Distance::name), hide_short_help = true)]
    distance: Option<Distance>,
    #[command(flatten)]
    settings: SettingFlags,
}

/// The settings that `compare` applies to all its methods.
#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct SettingFlags {
    /// Order by these graphs only, such as 3,10-20 or group=control; all are still shown and scored
    #[arg(long, value_name = "FILTER", value_parser = values::filter, hide_short_help = true)]
    graphs: Vec<Filter>,
    /// Give a directed collection one order for rows and another for columns
    #[arg(long, hide_short_help = true)]
    split_axes: bool,
    /// Keep every group in one piece
    #[arg(long)]
    keep_groups: bool,
    /// Keep every group in one piece, with these first and in this sequence
    #[arg(
        long,
        value_name = "A,B,C",
        value_delimiter = ',',
        allow_hyphen_values = true,
        hide_short_help = true
    )]
    group_order: Vec<String>,
    /// How much of tsp's mean Moran's I balanced may give up [default: 0.005]
    #[arg(long, value_name = "X", value_parser = values::slack, hide_short_help = true)]
    slack: Option<f64>,
    /// Up to how many places apart smooth compares rows [default: 16]
    #[arg(long, value_name = "N", value_parser = values::reach, hide_short_help = true)]
    reach: Option<usize>,
    /// The seed of a search: tsp, maximin, balanced or smooth [default: 0]
    #[arg(long, value_name = "N", hide_short_help = true)]
    seed: Option<u64>,
    /// A factor on the steps of a search [default: 1]
    #[arg(long, value_name = "X", value_parser = values::effort, hide_short_help = true)]
    effort: Option<f64>,
    /// Stop a search after this long, such as 10s, with the best order so far
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    time_limit: Option<Duration>,
}

impl SettingFlags {
    /// The default method under these settings, and what to say about them.
    pub fn method(&self, collection: &Collection) -> Result<(Method, Vec<String>)> {
        let mut method = Method::default();
        let mut notes = Vec::from_iter(self.note(collection).map(str::to_owned));
        if !self.graphs.is_empty() {
            let matches =
                with_bar("filter", |progress| collection.graphs_passing(&self.graphs, progress))?;
            method.graphs = matches.indices;
            notes.extend(matches.notes);
        }
        method.split_axes = self.split_axes && self.note(collection).is_none();
        method.keep_groups = self.keep_groups || !self.group_order.is_empty();
        method.group_order.clone_from(&self.group_order);
        method.slack = self.slack.unwrap_or(method.slack);
        method.reach = self.reach.unwrap_or(method.reach);
        method.seed = self.seed.unwrap_or(method.seed);
        method.effort = self.effort.unwrap_or(method.effort);
        method.time_limit = self.time_limit;
        method.check(collection)?;
        let absent = method.absent_groups(collection);
        if !absent.is_empty() {
            notes.push(format!(
                "--group-order passes over {}: there is no such group",
                absent.join(", ")
            ));
        }
        Ok((method, notes))
    }

    fn note(&self, collection: &Collection) -> Option<&'static str> {
        if self.split_axes && collection.row_count().is_some() {
            return Some(SIDES_HAVE_OWN_ORDERS);
        }
        (self.split_axes && !collection.is_directed()).then_some(ONE_ORDER_IS_OPTIMAL)
    }
}

impl MethodFlags {
    /// With what to say about the flags.
    pub fn method(&self, collection: &Collection) -> Result<(Method, Vec<String>)> {
        self.method_or(Algorithm::default(), collection)
    }

    /// The same, with `algorithm` unless they name one.
    pub fn method_or(
        &self,
        algorithm: Algorithm,
        collection: &Collection,
    ) -> Result<(Method, Vec<String>)> {
        let (mut method, notes) = self.settings.method(collection)?;
        method.algorithm = self.algorithm.unwrap_or(algorithm);
        method.approach = self.approach.unwrap_or_default();
        method.distance = self.distance.unwrap_or_default();
        let notes = [self.ignored_flags(method.algorithm), notes].concat();
        Ok((method, notes))
    }

    /// How much less memory `balanced` needs than the default algorithm, if that is far less and it
    /// can do all that the flags ask for.
    pub fn case_for_balanced(&self, engine: &Engine) -> Option<String> {
        if self.algorithm.is_some()
            || self.approach.is_some()
            || self.distance.is_some()
            || self.settings.split_axes
        {
            return None;
        }
        engine.memory_beside_balanced()
    }

    /// Whether they leave the algorithm open, and ask nothing of the order.
    pub fn are_default(&self) -> bool {
        let settings = &self.settings;
        self.algorithm.is_none() && !settings.keep_groups && settings.group_order.is_empty()
    }

    fn ignored_flags(&self, algorithm: Algorithm) -> Vec<String> {
        let settings = &self.settings;
        let given = [
            ("--approach", Setting::Approach, self.approach.is_some()),
            ("--distance", Setting::Distance, self.distance.is_some()),
            ("--graphs", Setting::Graphs, !settings.graphs.is_empty()),
            ("--split-axes", Setting::SplitAxes, settings.split_axes),
            ("--slack", Setting::Slack, settings.slack.is_some()),
            ("--reach", Setting::Reach, settings.reach.is_some()),
            ("--seed", Setting::Search, settings.seed.is_some()),
            ("--effort", Setting::Search, settings.effort.is_some()),
            ("--time-limit", Setting::Search, settings.time_limit.is_some()),
        ];
        let ignored = given
            .into_iter()
            .filter(|&(_, setting, is_given)| is_given && !algorithm.uses(setting));
        ignored.map(|(flag, ..)| format!("{algorithm} ignores {flag}")).collect()
    }
}
