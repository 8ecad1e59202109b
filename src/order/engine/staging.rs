//! Computes what builds on an order: blocks, piles and own orders.

use std::sync::Arc;

use super::Engine;
use crate::collection::Permutation;
use crate::distance::{Distances, Side};
use crate::error::{Misuse, Result};
use crate::machine::memory;
use crate::order::piles::GraphProducts;
use crate::order::{
    Control, Count, Method, Ordering, PileBy, Problem, Stages, blocks, own, piles, solve,
};
use crate::progress::Progress;

impl Engine {
    /// `ordering` with the `stages` that build on its order, and without any others. A stage that
    /// it has already is kept as it is. Piles are ordered by its [method](Ordering::method), or by
    /// the default one if it has none. The rows of a two-mode collection are put first.
    ///
    /// # Errors
    /// If the stages don't suit the collection or won't fit in memory, or it is cancelled. Or if
    /// `ordering` has another number of vertices, or is to keep piles or own orders that are for
    /// another number of graphs.
    pub fn with_stages(
        &self,
        ordering: &Ordering,
        stages: &Stages,
        progress: &Progress,
    ) -> Result<Ordering> {
        ordering.check_size(&self.collection)?;
        stages.check(&self.collection)?;
        let ordering = &*ordering.with_rows_first(&self.collection);
        if ordering.has_split_axes() && stages.has_own_orders() {
            return Err(Misuse::OwnOrdersOnSplitAxes.error());
        }
        let before = ordering.stages;
        let has_new_piles = stages.piling() != before.piling();
        let has_new_own_orders = has_new_piles || stages.moves != before.moves;
        let keeps_piles = !has_new_piles && !ordering.piles.is_empty();
        if keeps_piles || !has_new_own_orders {
            ordering.check_graph_count(&self.collection)?;
        }
        let mut staged = Ordering { stages: *stages, ..ordering.clone() };
        if stages.blocks != before.blocks {
            staged.blocks = match stages.blocks {
                Some(count) => Some(self.blocks(ordering, count, progress)?),
                None => None,
            };
        }
        if has_new_piles {
            staged.piles = match stages.piling() {
                Some((count, by)) => self.piles(count, by, progress)?,
                None => Vec::new(),
            };
        }
        if has_new_own_orders {
            self.add_own_orders(&mut staged, progress)?;
        }
        Ok(staged)
    }

    fn blocks(&self, ordering: &Ordering, count: Count, progress: &Progress) -> Result<Vec<usize>> {
        let mut sides = Vec::new();
        let mut to_build = 0;
        let mut to_cut = 0;
        for &side in Side::all_of(&self.collection) {
            let problem = Problem::moran(&self.collection, &self.cache, side, false);
            let n = problem.size();
            // Held here, a table outlasts a cache that is emptied to make room.
            let cached = problem.cached_plain_table().filter(|_| self.has_table(side));
            to_build += if cached.is_some() { 0 } else { self.bytes_of_distances(side) };
            to_cut = to_cut.max(blocks::bytes(n, count.at_most(n), self.most_runs(side)));
            sides.push((problem, cached));
        }
        let task = format!("cutting {} vertices into blocks", self.collection.vertex_count());
        self.reserve_bytes(to_build + to_cut, &task)?;

        let mut sizes = Vec::new();
        for (problem, cached) in sides {
            let vertices = problem.vertices();
            if vertices.len() == 1 {
                sizes.push(1);
                continue;
            }
            let distances = match cached {
                Some(table) => Distances::Table(table),
                None => problem.plain_distances(progress)?,
            };
            let on_side = &ordering.rows().indices()[vertices.clone()];
            let order: Vec<usize> = on_side.iter().map(|vertex| vertex - vertices.start).collect();
            let count = count.at_most(order.len());
            let most_runs = self.most_runs(problem.side());
            sizes.extend(blocks::sizes(&problem, &distances, &order, count, most_runs, progress)?);
        }
        Ok(sizes)
    }

    fn most_runs(&self, side: Side) -> usize {
        if self.has_table(side) { usize::MAX } else { blocks::MOST_RUNS }
    }

    /// What to say about any blocks of this collection, if they aren't exactly the best.
    #[doc(hidden)]
    pub fn note_on_blocks(&self) -> Option<&'static str> {
        let graph = &self.collection.graphs()[0];
        let mut sides = Side::all_of(&self.collection).iter();
        sides
            .any(|&side| side.vertices(graph).len() > self.most_runs(side))
            .then_some("in a network this large, the cuts are near the best, not exactly the best")
    }

    fn piles(&self, count: Count, by: PileBy, progress: &Progress) -> Result<Vec<Vec<usize>>> {
        let graphs = self.collection.graphs().len();
        let cached = self.cache.graph_products.get();
        let needed = piles::bytes(graphs, count, by, cached.is_some());
        self.reserve_bytes(needed, &format!("piling {graphs} graphs"))?;
        let products = match cached {
            Some(products) => products,
            None => {
                let products = GraphProducts::new(&self.collection, progress)?;
                self.cache.graph_products.get_or_init(|| products)
            }
        };
        piles::of(products, count, by, progress)
    }

    /// Gives each pile or graph of `ordering` its own order, if its stages ask for that.
    fn add_own_orders(&self, ordering: &mut Ordering, progress: &Progress) -> Result<()> {
        let graph_count = self.collection.graphs().len();
        // Without piles, each graph is a pile of its own.
        let piles = if ordering.piles.is_empty() {
            (0..graph_count).map(|graph| vec![graph]).collect()
        } else {
            ordering.piles.clone()
        };
        let (orders, is_cut_short) = match ordering.stages.moves {
            Some(most) => self.orders_within(ordering, most, &piles, progress)?,
            None if ordering.piles.is_empty() => (Vec::new(), false),
            None => self.orders_by_method(ordering, &piles, progress)?,
        };
        let mut by_graph = vec![None; graph_count];
        for (pile, order) in piles.iter().zip(orders) {
            let order = Arc::new(order);
            for &graph in pile {
                by_graph[graph] = Some(Arc::clone(&order));
            }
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
            let control = Control::of_method(&method, &quiet);
            let own = solve::order(&self.collection, &self.cache, &method, &control, &|_| ())?;
            is_cut_short |= own.cut_short;
            orders.push(own.rows);
            stage.advance(1)?;
        }
        Ok((orders, is_cut_short))
    }

    /// One order per pile within `most_moves` of the rows, and whether a search was cut short.
    fn orders_within(
        &self,
        ordering: &Ordering,
        most_moves: usize,
        piles: &[Vec<usize>],
        progress: &Progress,
    ) -> Result<(Vec<Permutation>, bool)> {
        let method = ordering.method().unwrap_or_default();
        let each = self.bytes_of_own_order();
        let task = format!("an own order of {} vertices", self.collection.vertex_count());
        self.reserve_bytes(each, &task)?;
        // How many are searched side by side changes no result.
        let at_once = (memory::available(self.max_memory) / 2 / each).max(1) as usize;
        let problem = Problem::moran(&self.collection, &self.cache, Side::Both, method.keep_groups)
            .with_group_order(&method.group_order);
        let control = Control::new(progress);
        let orders = own::orders(&problem, &control, ordering.rows(), most_moves, piles, at_once)?;
        Ok((orders, control.is_cut_short()))
    }
}
