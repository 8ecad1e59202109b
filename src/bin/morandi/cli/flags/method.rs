//! How to compute an order.

use std::time::Duration;

use clap::Args;
use color_eyre::Result;
use morandi::{Algorithm, Approach, Collection, Distance, Method, Setting};

use super::values::{self, GraphList, one_of};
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
    /// Order by these graphs only, such as 3,10-20; all are still shown and scored
    #[arg(long, value_name = "LIST")]
    graphs: Option<GraphList>,
    /// Give a directed collection one order for rows and another for columns
    #[arg(long, hide_short_help = true)]
    split_axes: bool,
    /// Keep every group in one piece
    #[arg(long)]
    keep_groups: bool,
    /// How much of tsp's mean Moran's I balanced may give up [default: 0.005]
    #[arg(long, value_name = "X", value_parser = values::slack, hide_short_help = true)]
    slack: Option<f64>,
    /// The seed of a search: tsp, maximin or balanced [default: 0]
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
    pub fn apply(&self, mut method: Method, collection: &Collection) -> Result<Method> {
        if let Some(graphs) = &self.graphs {
            method.graphs = graphs.indices(collection.graphs().len(), "--graphs")?;
        }
        method.split_axes = self.split_axes && self.note(collection).is_none();
        method.keep_groups = self.keep_groups;
        method.slack = self.slack.unwrap_or(method.slack);
        method.seed = self.seed.unwrap_or(method.seed);
        method.effort = self.effort.unwrap_or(method.effort);
        method.time_limit = self.time_limit;
        Ok(method)
    }

    pub fn note(&self, collection: &Collection) -> Option<&'static str> {
        if self.split_axes && collection.row_count().is_some() {
            return Some(SIDES_HAVE_OWN_ORDERS);
        }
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
        let algorithm = self.algorithm.unwrap_or_default();
        let settings = &self.settings;
        let given = [
            ("--approach", Setting::Approach, self.approach.is_some()),
            ("--distance", Setting::Distance, self.distance.is_some()),
            ("--graphs", Setting::Graphs, settings.graphs.is_some()),
            ("--split-axes", Setting::SplitAxes, settings.split_axes),
            ("--slack", Setting::Slack, settings.slack.is_some()),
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
