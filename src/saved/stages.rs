//! The fields of an ordering file that build on its order: `blocks`, `piles` and `own`.

use std::sync::Arc;

use rayon::prelude::*;
use serde_json::{Value, json};

use super::matcher::Matcher;
use crate::collection::{Collection, Permutation};
use crate::error::{Error, Result};
use crate::order::{Count, Ordering};
use crate::quality::{Axes, Quality, morans_i};

impl Ordering {
    /// The `blocks` of an ordering file, if there are any.
    pub fn blocks_json(&self) -> Option<Value> {
        self.blocks.as_ref().map(|sizes| json!(sizes))
    }

    /// The `piles` of an ordering file, if there are any.
    pub fn piles_json(&self) -> Option<Value> {
        let numbers = |pile: &Vec<usize>| pile.iter().map(|graph| graph + 1).collect::<Value>();
        (!self.piles.is_empty()).then(|| self.piles.iter().map(numbers).collect())
    }

    /// The `own` object of an ordering file, if there are own orders. `quality` is this ordering's.
    pub fn own_json(&self, quality: &Quality) -> Option<Value> {
        let quality = quality.own.as_ref()?.to_json();
        let indices: Vec<_> = self.own.iter().map(|order| order.indices()).collect();
        let moves: Vec<_> =
            self.own.iter().map(|order| order.moves_from(&self.rows).len()).collect();
        Some(json!({"indices": indices, "moves": moves, "quality": quality}))
    }
}

/// Reads those fields of one file.
pub(super) struct StageFields<'a> {
    pub(super) document: &'a Value,
    pub(super) matcher: &'a Matcher<'a>,
    pub(super) collection: &'a Collection,
}

impl StageFields<'_> {
    /// Gives `ordering` what the file has, and sets its stages to match. Returns what to tell the
    /// user about anything that was left out.
    pub(super) fn restore(&self, ordering: &mut Ordering) -> Result<Option<String>> {
        let is_kept = self.kept_positions();
        ordering.blocks = self.blocks(&is_kept)?;
        let has_all_vertices = is_kept.iter().all(|&is_kept| is_kept);
        let own = if has_all_vertices { self.own_orders(&ordering.rows)? } else { None };
        let graphs = self.document["source"]["graphs"].as_u64().map(|count| count as usize);
        let graphs =
            graphs.or(own.as_ref().map(Vec::len)).unwrap_or(self.collection.graphs().len());
        let piles = self.piles(graphs)?;
        let has_either = self.document.get("own").is_some() || piles.is_some();
        let shared = Arc::new(ordering.rows.clone());
        let own = own.unwrap_or_else(|| vec![shared; self.collection.graphs().len()]);
        let fits = has_all_vertices
            && graphs == self.collection.graphs().len()
            && self.were_made_for_these_graphs(&own);

        let asked = ordering.stages;
        ordering.stages.blocks =
            ordering.blocks.as_ref().map(|sizes| as_asked(asked.blocks, sizes.len()));
        if !(has_either && fits) {
            ordering.stages.piles = None;
            ordering.stages.moves = None;
            let note = format!(
                "{} was made for other graphs, so only its shared order is used",
                self.matcher.file
            );
            return Ok(has_either.then_some(note));
        }
        ordering.stages.piles = piles.as_ref().map(|piles| as_asked(asked.piles, piles.len()));
        if piles.is_none() && asked.moves.is_none() {
            ordering.stages.moves =
                own.iter().map(|order| order.moves_from(&ordering.rows).len()).max();
        }
        ordering.piles = piles.unwrap_or_default();
        ordering.own = own;
        Ok(None)
    }

    fn damaged(&self, field: &str, problem: &str) -> Error {
        let remedy = format!("Remove `{field}` from the file, or save the order again.");
        Error::input(self.matcher.file, format!("`{field}` {problem}"), remedy)
    }

    /// For each position in the file's order, whether the collection has that vertex.
    fn kept_positions(&self) -> Vec<bool> {
        let is_kept = |id: &Value| !id.as_str().is_some_and(|id| self.matcher.is_left_out(id));
        match self.document["order"].as_array() {
            Some(ids) => ids.iter().map(is_kept).collect(),
            None => vec![true; self.collection.vertex_count()],
        }
    }

    fn blocks(&self, is_kept: &[bool]) -> Result<Option<Vec<usize>>> {
        let Some(blocks) = self.document.get("blocks") else { return Ok(None) };
        let n = is_kept.len();
        let sizes = numbers(blocks).filter(|sizes| {
            sizes.iter().all(|size| (1..=n).contains(size)) && sizes.iter().sum::<usize>() == n
        });
        let problem = format!("is no list of sizes that add up to the {n} vertices");
        let mut positions = is_kept.iter();
        let mut kept_sizes = Vec::new();
        for size in sizes.ok_or_else(|| self.damaged("blocks", &problem))? {
            let kept = positions.by_ref().take(size).filter(|&&is_kept| is_kept).count();
            kept_sizes.extend((kept > 0).then_some(kept));
        }
        Ok(Some(kept_sizes))
    }

    fn piles(&self, graphs: usize) -> Result<Option<Vec<Vec<usize>>>> {
        let Some(piles) = self.document.get("piles") else { return Ok(None) };
        let pile = |list| -> Option<Vec<usize>> {
            let numbers = numbers(list).filter(|numbers| !numbers.is_empty())?;
            numbers.into_iter().map(|number| number.checked_sub(1)).collect()
        };
        let piles: Option<Vec<_>> =
            piles.as_array().and_then(|piles| piles.iter().map(pile).collect());
        let has_each_once = |piles: &Vec<Vec<usize>>| {
            Permutation::new(piles.concat()).is_ok_and(|all| all.indices().len() == graphs)
        };
        let problem = format!("doesn't list each of the graphs 1 to {graphs} once");
        piles.filter(has_each_once).map(Some).ok_or_else(|| self.damaged("piles", &problem))
    }

    /// The file counts vertices as its own input did, which may have listed them in another order.
    fn own_orders(&self, shared: &Permutation) -> Result<Option<Vec<Arc<Permutation>>>> {
        let Some(own) = self.document.get("own") else { return Ok(None) };
        let n = shared.indices().len();
        let permutation = |list: &Value| {
            Permutation::new(numbers(list)?).ok().filter(|order| order.indices().len() == n)
        };
        let then = permutation(&self.document["indices"]).unwrap_or_else(|| shared.clone());
        let order = |list: &Value| {
            let indices = permutation(list)?
                .indices()
                .iter()
                .map(|&at| shared.indices()[then.ranks()[at]])
                .collect();
            Permutation::new(indices).ok().map(Arc::new)
        };
        let orders: Option<Vec<_>> =
            own["indices"].as_array().and_then(|lists| lists.iter().map(order).collect());
        let problem = format!("doesn't hold an order of the {n} vertices for each graph");
        orders.map(Some).ok_or_else(|| self.damaged("own", &problem))
    }

    /// Other graphs would score otherwise under the file's own orders. Morandi 0.2 scored every graph
    /// as a square without missing cells.
    fn were_made_for_these_graphs(&self, own: &[Arc<Permutation>]) -> bool {
        let graphs = self.collection.graphs();
        let scores = &self.document["own"]["quality"]["morans_i"]["per_graph"];
        let scores_alike = |graph: usize| {
            let Some(then) = scores[graph].as_f64() else { return true };
            let order = &own[graph];
            let graph = &graphs[graph];
            let is_close = |now: f64| (then - now).abs() < 1e-6;
            is_close(morans_i(graph, Axes::both(&self.collection.rows_first(order))))
                || (!graph.is_plain()
                    && is_close(morans_i(&graph.edges_alone(), Axes::both(order))))
        };
        own.len() == graphs.len() && (0..graphs.len()).into_par_iter().all(scores_alike)
    }
}

/// `auto` if that is how `count` parts came about.
fn as_asked(asked: Option<Count>, count: usize) -> Count {
    if asked == Some(Count::Auto) { Count::Auto } else { Count::Exactly(count) }
}

fn numbers(list: &Value) -> Option<Vec<usize>> {
    list.as_array()?.iter().map(|item| usize::try_from(item.as_u64()?).ok()).collect()
}
