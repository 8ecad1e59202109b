//! What the matrices hold.

use clap::Args;
use morandi::{Content, Filter};

#[derive(Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Choosing what to show")]
pub struct SceneFlags {
    /// The mean of all graphs
    #[arg(long, hide_short_help = true)]
    mean: bool,
    /// A mean for each value of an attribute of the graphs, or for each pile
    #[arg(long, value_name = "COLUMN")]
    mean_by: Option<String>,
    /// The mean of the graphs that pass filter A, less that of those that pass B
    #[arg(long, num_args = 2, value_names = ["A", "B"], action = clap::ArgAction::Set, value_parser = super::values::filter)]
    contrast: Vec<Filter>,
    /// Each graph from the second on, less the one before
    #[arg(long, hide_short_help = true)]
    changes: bool,
    /// The sum of all graphs
    #[arg(long, hide_short_help = true)]
    union: bool,
}

impl SceneFlags {
    pub fn content(&self) -> Content {
        match (&self.mean_by, &self.contrast[..]) {
            (Some(column), _) => Content::MeanBy(column.clone()),
            (_, [first, second]) => Content::Contrast(first.clone(), second.clone()),
            _ if self.mean => Content::Mean,
            _ if self.changes => Content::Changes,
            _ if self.union => Content::Union,
            _ => Content::Graphs,
        }
    }
}
