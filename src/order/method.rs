//! An algorithm with its settings.

use std::fmt;
use std::time::Duration;

use serde_json::{Value, json};

use super::algorithm::{Algorithm, Setting};
use crate::collection::Collection;
use crate::distance::Distance;
use crate::error::{Error, Misuse, Result};
use crate::named::named;

const MAX_EFFORT: f64 = 1e6;
/// No two orders differ by more in Moran's I.
const MAX_SLACK: f64 = 3.0;
/// The time that a move takes grows with the square of the reach.
const MAX_REACH: usize = 1000;

named! {
    /// How an algorithm for one graph is applied to many.
    pub enum Approach {
        /// The paper's collection-aware approach: measure each graph, then add up.
        #[default]
        Collection = "collection",
        /// Add up the graphs, then measure once. For distances, a missing cell adds its graph's mean.
        Union = "union",
    }
}

/// How to order a collection. The default is the paper's pick: collection-aware leaf order under
/// δ_I. Start from it, or from [`Method::new`], and set the fields you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Method {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// How the graphs are combined.
    pub approach: Approach,
    /// The distance between rows.
    pub distance: Distance,
    /// The graphs to base the order on, counted from 0; all of them if empty.
    pub graphs: Vec<usize>,
    /// Whether a directed collection gets one order for rows and another for columns. A two-mode
    /// collection ignores it: its one order has the rows first, and then the columns.
    pub split_axes: bool,
    /// The seed of a search.
    pub seed: u64,
    /// A factor on the number of steps of a search.
    pub effort: f64,
    /// When a search stops with its best order so far. It always finishes its starting order.
    pub time_limit: Option<Duration>,
    /// How much of `tsp`'s mean Moran's I `balanced` may give up.
    pub slack: f64,
    /// Up to how many places apart `smooth` compares rows.
    pub reach: usize,
    /// Whether every [group](crate::Collection::group) stays in one piece, under any algorithm.
    /// Vertices without a group count as one more. In a two-mode collection, each side has its own
    /// piece of a group.
    pub keep_groups: bool,
    /// The groups that come first, in this sequence, by name. With any, all groups are kept whole.
    /// Those that the collection lacks are passed over, so that one list serves several studies.
    pub group_order: Vec<String>,
}

impl Default for Method {
    fn default() -> Self {
        Self::new(Algorithm::default())
    }
}

impl Method {
    /// `algorithm` with the default settings.
    pub fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            approach: Approach::default(),
            distance: Distance::default(),
            graphs: Vec::new(),
            split_axes: false,
            seed: 0,
            effort: 1.0,
            time_limit: None,
            slack: 0.005,
            reach: 16,
            keep_groups: false,
            group_order: Vec::new(),
        }
    }

    /// The paper's ten methods: under each approach, leaf order with four distances, and barycenter.
    pub fn paper() -> Vec<Self> {
        let under = |&approach: &Approach| {
            let leaf_order = move |&distance| Self { approach, distance, ..Self::default() };
            let barycenter = Self { approach, ..Self::new(Algorithm::Barycenter) };
            Distance::all().iter().map(leaf_order).chain([barycenter])
        };
        Approach::all().iter().flat_map(under).collect()
    }

    /// What `morandi compare` runs: the paper's methods, then every other algorithm, with the input
    /// order last.
    pub fn compared() -> Vec<Self> {
        let mut methods = Self::paper();
        for &algorithm in Algorithm::all() {
            if methods.iter().all(|method| method.algorithm != algorithm) {
                methods.push(Self::new(algorithm));
            }
        }
        methods.sort_by_key(|method| method.algorithm == Algorithm::Input);
        methods
    }

    /// This method with every ignored setting at its default, so that equal results compare equal.
    pub fn canonical(&self) -> Self {
        let default = Self::new(self.algorithm);
        let from = |setting| if self.algorithm.uses(setting) { self } else { &default };
        let mut graphs = from(Setting::Graphs).graphs.clone();
        graphs.sort_unstable();
        graphs.dedup();
        Self {
            approach: from(Setting::Approach).approach,
            distance: from(Setting::Distance).distance,
            split_axes: from(Setting::SplitAxes).split_axes,
            graphs,
            slack: from(Setting::Slack).slack,
            reach: from(Setting::Reach).reach,
            keep_groups: self.keep_groups || !self.group_order.is_empty(),
            group_order: self.group_order.clone(),
            ..*from(Setting::Search)
        }
    }

    /// Whether this method suits `collection`.
    ///
    /// # Errors
    /// If it names a graph that isn't there, has a setting out of range, or has no groups to keep.
    pub fn check(&self, collection: &Collection) -> Result<()> {
        let count = collection.graphs().len();
        if let Some(graph) = self.graphs.iter().find(|&&graph| graph >= count) {
            let number = graph.saturating_add(1);
            return Err(Error::Invalid(format!("there is no graph {number}; the last is {count}")));
        }
        if !(self.effort > 0.0 && self.effort <= MAX_EFFORT) {
            return Err(Error::Invalid(format!("effort must be above 0 and at most {MAX_EFFORT}")));
        }
        if !(0.0..=MAX_SLACK).contains(&self.slack) {
            return Err(Error::Invalid(format!("the slack must lie between 0 and {MAX_SLACK}")));
        }
        if !(1..=MAX_REACH).contains(&self.reach) {
            return Err(Error::Invalid(format!("the reach must lie between 1 and {MAX_REACH}")));
        }
        let groups = collection.group_names();
        if self.canonical().keep_groups && groups.is_empty() {
            return Err(Misuse::NoGroupsToKeep.error());
        }
        if !self.group_order.is_empty() && self.absent_groups(collection) == self.group_order {
            return Err(Error::invalid(
                format!("no group is called {}", self.group_order.join(" or ")),
                format!("The groups are {}.", groups.join(", ")),
            ));
        }
        Ok(())
    }

    /// Those of [`Method::group_order`] that `collection` lacks.
    #[doc(hidden)]
    pub fn absent_groups(&self, collection: &Collection) -> Vec<String> {
        let is_absent = |name: &&String| collection.vertices.group_called(name).is_none();
        self.group_order.iter().filter(is_absent).cloned().collect()
    }

    /// The settings that shape the result, with graphs counted from 1 as on the command line.
    pub(crate) fn to_json(&self) -> Value {
        let uses = |setting| self.algorithm.uses(setting);
        let graphs: Vec<_> = self.graphs.iter().map(|graph| graph + 1).collect();
        let seconds = self.time_limit.map(|limit| limit.as_secs_f64());
        let fields = [
            ("algorithm", true, json!(self.algorithm.name())),
            ("approach", uses(Setting::Approach), json!(self.approach.name())),
            ("distance", uses(Setting::Distance), json!(self.distance.name())),
            ("graphs", !graphs.is_empty(), json!(graphs)),
            ("split_axes", self.split_axes, json!(true)),
            ("keep_groups", self.keep_groups, json!(true)),
            ("group_order", !self.group_order.is_empty(), json!(self.group_order)),
            ("slack", uses(Setting::Slack), json!(self.slack)),
            ("reach", uses(Setting::Reach), json!(self.reach)),
            ("seed", uses(Setting::Search), json!(self.seed)),
            ("effort", uses(Setting::Search), json!(self.effort)),
            ("time_limit_seconds", seconds.is_some(), json!(seconds)),
        ];
        fields.into_iter().filter(|field| field.1).map(|(name, _, value)| (name, value)).collect()
    }

    /// The reverse of [`Method::to_json`]; `None` for an order that no method made.
    pub(crate) fn from_json(fields: &Value) -> Option<Self> {
        fn named<T: std::str::FromStr>(value: &Value) -> Option<T> {
            value.as_str()?.parse().ok()
        }
        let usual = Self::new(named(&fields["algorithm"])?);
        let graphs = fields["graphs"].as_array().into_iter().flatten();
        let groups = fields["group_order"].as_array().into_iter().flatten();
        let seconds = fields["time_limit_seconds"].as_f64();
        let reach = fields["reach"].as_u64().map(|reach| reach as usize);
        Some(Self {
            algorithm: usual.algorithm,
            approach: named(&fields["approach"]).unwrap_or_default(),
            distance: named(&fields["distance"]).unwrap_or_default(),
            graphs: graphs
                .filter_map(|number| (number.as_u64()? as usize).checked_sub(1))
                .collect(),
            split_axes: fields["split_axes"] == true,
            seed: fields["seed"].as_u64().unwrap_or(usual.seed),
            effort: fields["effort"].as_f64().unwrap_or(usual.effort),
            time_limit: seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
            slack: fields["slack"].as_f64().unwrap_or(usual.slack),
            reach: reach.filter(|reach| (1..=MAX_REACH).contains(reach)).unwrap_or(usual.reach),
            keep_groups: fields["keep_groups"] == true,
            group_order: groups.filter_map(|name| Some(name.as_str()?.to_owned())).collect(),
        })
    }
}

/// The algorithm, with the approach and distance if it uses them: `leaf-order collection moran`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uses = |setting| self.algorithm.uses(setting);
        let words = [
            Some(self.algorithm.name()),
            uses(Setting::Approach).then_some(self.approach.name()),
            uses(Setting::Distance).then_some(self.distance.name()),
        ];
        f.pad(&words.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }
}
