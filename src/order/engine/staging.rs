//! Computes what builds on an order: blocks, piles and own orders.

use std::sync::Arc;

use super::Engine;
use crate::collection::Permutation;
use crate::distance::Side;
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::order::piles::Likeness;
use crate::order::run::Run;
use crate::order::{Algorithm, Count, Method, Ordering, PileBy, Stages, blocks, own, piles};
use crate::progress::Progress;

impl Engine {
    /// `ordering` with the `stages` that build on its order, and without any others. A stage that
    /// it has already is kept as it is. Piles are ordered by its [method](Ordering::method), or by the
    /// default one if it has none.
    ///
    /// # Errors
    /// If the stages don't suit the collection or won't fit in memory, or it is cancelled.
    pub fn with_stages(
        &self,
        ordering: &Ordering,
        stages: &Stages,
        progress: &Progress,
    ) -> Result<Ordering> {
        ordering.check_size(&self.collection)?;
        stages.check(&self.collection)?;
        if ordering.has_split_axes() && stages.has_own_orders() {
            return Err(Error::invalid(
                "piles and own orders need one order for both axes",
                "Leave out --split-axes, or else --piles and --moves.",
            ));
        }
        let before = ordering.stages;
        let mut staged = Ordering { stages: *stages, ..ordering.clone() };
        if stages.blocks != before.blocks {
            staged.blocks = match stages.blocks {
                Some(count) => Some(self.blocks(ordering, count, progress)?),
                None => None,
            };
        }
        let has_new_piles = stages.piling() != before.piling();
        if has_new_piles {
            staged.piles = match stages.piling() {
                Some((count, by)) => self.piles(count, by, progress)?,
                None => Vec::new(),
            };
        }
        if has_new_piles || stages.moves != before.moves {
            self.add_own_orders(&mut staged, progress)?;
        }
        Ok(staged)
    }

    fn blocks(&self, ordering: &Ordering, count: Count, progress: &Progress) -> Result<Vec<usize>> {
        let method = &Method::new(Algorithm::Nn2Opt);
        let n = self.collection.vertex_count();
        let run = Run::new(&self.collection, &self.cache, method, progress);
        let job = run.job(Side::Both);
        // Held here, the table outlasts a cache that is emptied to make room.
        let cached = job.cached_plain_table();
        let to_build = if cached.is_some() { 0 } else { self.bytes_needed(method) };
        let task = format!("cutting {n} vertices into blocks");
        self.reserve_bytes(to_build + blocks::bytes(n, count), &task)?;
        if n == 1 {
            return Ok(vec![1]);
        }
        let table = cached.map_or_else(|| job.plain_table(), Ok)?;
        blocks::sizes(&job, &table, ordering.rows().indices(), count)
    }

    fn piles(&self, count: Count, by: PileBy, progress: &Progress) -> Result<Vec<Vec<usize>>> {
        let graphs = self.collection.graphs().len();
        let cached = self.cache.likeness.get();
        let needed = piles::bytes(graphs, count, by, cached.is_some());
        self.reserve_bytes(needed, &format!("piling {graphs} graphs"))?;
        let likeness = match cached {
            Some(likeness) => likeness,
            None => {
                let likeness = Likeness::new(&self.collection, progress)?;
                self.cache.likeness.get_or_init(|| likeness)
            }
        };
        piles::of(likeness, count, by, progress)
    }

    /// Gives each pile or graph of `ordering` its own order, if its stages ask for that.
    fn add_own_orders(&self, ordering: &mut Ordering, progress: &Progress) -> Result<()> {
        let graph_count = self.collection.graphs().len();
        let singles = || (0..graph_count).map(|graph| vec![graph]).collect();
        let units = if ordering.piles.is_empty() { singles() } else { ordering.piles.clone() };
        let (orders, is_cut_short) = match ordering.stages.moves {
            Some(most) => self.orders_within(ordering, most, &units, progress)?,
            None if ordering.piles.is_empty() => (Vec::new(), false),
            None => self.orders_by_method(ordering, &units, progress)?,
        };
        let mut by_graph = vec![None; graph_count];
        for (unit, order) in units.iter().zip(orders) {
            let order = Arc::new(order);
            unit.iter().for_each(|&graph| by_graph[graph] = Some(Arc::clone(&order)));
        }
        ordering.own = by_graph.into_iter().flatten().collect();
        ordering.cut_short |= is_cut_short;
        Ok(())
    }

    /// One order per pile, and whether a search was cut short. The piles share one time limit.
    fn orders_by_method(
        &self,
        ordering: &Ordering,
        piles: &[Vec<usize>],
        progress: &Progress,
    ) -> Result<(Vec<Permutation>, bool)> {
        let method = ordering.method().unwrap_or_default();
        let time_limit = method.time_limit.map(|limit| limit / piles.len() as u32);
        let stage = progress.stage("ordering piles", piles.len());
        let quiet = progress.quiet();
        let mut orders = Vec::new();
        let mut is_cut_short = false;
        for pile in piles {
            let method =
                self.admitted(&Method { graphs: pile.clone(), time_limit, ..method.clone() })?;
            let own = Run::new(&self.collection, &self.cache, &method, &quiet).order(&|_| ())?;
            is_cut_short |= own.cut_short;
            orders.push(own.rows);
            stage.advance(1)?;
        }
        Ok((orders, is_cut_short))
    }

    /// One order per unit of graphs, and whether a search was cut short.
    fn orders_within(
        &self,
        ordering: &Ordering,
        most_moves: usize,
        units: &[Vec<usize>],
        progress: &Progress,
    ) -> Result<(Vec<Permutation>, bool)> {
        let keep_groups = ordering.method().is_some_and(|method| method.keep_groups);
        let method = &Method { keep_groups, ..Method::new(Algorithm::Nn2Opt) };
        let each = self.bytes_needed(&self.plain_search());
        let task = format!("an own order of {} vertices", self.collection.vertex_count());
        self.reserve_bytes(each, &task)?;
        // How many are searched side by side changes no result.
        let at_once = (memory::available(self.max_memory) / 2 / each).max(1) as usize;
        let run = Run::new(&self.collection, &self.cache, method, progress);
        let orders =
            own::orders(&run.job(Side::Both), ordering.rows(), most_moves, units, at_once)?;
        Ok((orders, run.is_cut_short()))
    }
}
