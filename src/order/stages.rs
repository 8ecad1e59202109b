//! What builds on the shared order.

use std::fmt;
use std::str::FromStr;

use serde_json::{Map, Value, json};

use crate::collection::Collection;
use crate::error::{Error, Result};
use crate::named::named;

/// How many parts to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// As many as stand out from noise; one if none does.
    Auto,
    /// This many, at least 1.
    Exactly(usize),
}

impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().parse() {
            Ok(count @ 1..) => Ok(Self::Exactly(count)),
            _ if text.trim() == "auto" => Ok(Self::Auto),
            _ => Err(Error::Invalid("write a whole number from 1, or auto".into())),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.pad("auto"),
            Self::Exactly(count) => count.fmt(f),
        }
    }
}

impl Count {
    fn to_json(self) -> Value {
        match self {
            Self::Auto => json!("auto"),
            Self::Exactly(count) => json!(count),
        }
    }

    fn from_json(value: &Value) -> Option<Self> {
        value.as_str().map_or_else(|| value.to_string().parse(), str::parse).ok()
    }

    pub(super) fn at_most(self, most: usize) -> Self {
        match self {
            Self::Auto => Self::Auto,
            Self::Exactly(count) => Self::Exactly(count.min(most)),
        }
    }

    /// `parts` are made of `total` of `items`.
    fn check(self, parts: &str, total: usize, items: &str) -> Result<()> {
        match self {
            Self::Exactly(count) if !(1..=total).contains(&count) => Err(Error::invalid(
                format!("{count} {parts} can't be made: the number of {items} is {total}"),
                format!("Ask for at most {total}, or for auto."),
            )),
            _ => Ok(()),
        }
    }
}

named! {
    /// What makes graphs belong to one pile.
    pub enum PileBy {
        /// They are alike, by Ward's linkage.
        #[default]
        Similarity = "similarity",
        /// They follow each other, and the runs are as alike within as they can be.
        Time = "time",
    }
}

/// What to compute on top of an order; see [`Engine::with_stages`](crate::Engine::with_stages).
/// Start from the default, which asks for nothing, and set the fields you need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stages {
    /// Cuts the order into the runs of vertices whose rows are most alike. In a two-mode collection
    /// the count is for each side; a side with fewer vertices gets a block for each.
    pub blocks: Option<Count>,
    /// Sorts the graphs into piles, each with an own order.
    pub piles: Option<Count>,
    /// How to make the piles.
    pub pile_by: PileBy,
    /// Gives each graph, or each pile, the own order with the highest Moran's I within this many
    /// [moves](crate::Permutation::moves_from) of the shared order. No vertex changes side, and
    /// the moves of rows and of columns count together.
    pub moves: Option<usize>,
}

impl Stages {
    /// Whether these stages suit `collection`. Ask before a long search, to fail early.
    ///
    /// # Errors
    /// If there are to be more parts than there is to part.
    pub fn check(&self, collection: &Collection) -> Result<()> {
        if let Some(count) = self.blocks {
            let [rows, columns] = collection.sides();
            let items = if rows == columns { "vertices" } else { "vertices on the longer side" };
            count.check("blocks", rows.len().max(columns.len()), items)?;
        }
        if let Some(count) = self.piles {
            count.check("piles", collection.graphs().len(), "graphs")?;
        }
        Ok(())
    }

    /// Whether the graphs get own orders.
    pub fn has_own_orders(&self) -> bool {
        self.piles.is_some() || self.moves.is_some()
    }

    pub(crate) fn piling(&self) -> Option<(Count, PileBy)> {
        self.piles.map(|count| (count, self.pile_by))
    }

    /// Adds what is set to an ordering file's `method`.
    pub(crate) fn record_in(&self, method: &mut Map<String, Value>) {
        if let Some(count) = self.blocks {
            method.insert("blocks".into(), count.to_json());
        }
        if let Some((count, by)) = self.piling() {
            method.insert("piles".into(), count.to_json());
            method.insert("pile_by".into(), json!(by.name()));
        }
        if let Some(moves) = self.moves {
            method.insert("moves".into(), json!(moves));
        }
    }

    /// Takes what [`Stages::record_in`] has added out again.
    pub(crate) fn take_from(method: &mut Map<String, Value>) -> Self {
        let blocks = method.shift_remove("blocks").unwrap_or_default();
        let piles = method.shift_remove("piles").unwrap_or_default();
        let pile_by = method.shift_remove("pile_by").unwrap_or_default();
        let moves = method.shift_remove("moves").unwrap_or_default();
        Self {
            blocks: Count::from_json(&blocks),
            piles: Count::from_json(&piles),
            pile_by: pile_by.as_str().and_then(|name| name.parse().ok()).unwrap_or_default(),
            moves: moves.as_u64().map(|moves| moves as usize),
        }
    }
}
