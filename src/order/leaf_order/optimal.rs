//! The optimal leaf order of a tree (Bar-Joseph, Gifford and Jaakkola), in O(n³).
//!
//! A path through a node's leaves starts in one child and ends in the other. Each node gets a block
//! with the shortest such path for every pair of ends, from two min-plus products:
//!
//! ```text
//! block = (paths through the small child) ⊗ (distances across) ⊗ (paths through the large child)
//! ```
//!
//! Leaves are renumbered so that every subtree is a range, its small child first. A block's rows
//! are the small child's leaves, so the long side is the contiguous one even in a chain.

use std::ops::Range;

use rayon::prelude::*;

use super::linkage::Merges;
use super::min_plus::{Matrix, Product};
use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::pages;
use crate::machine::simd::Simd;
use crate::machine::slices::{first_minimum, lesser};
use crate::progress::Progress;

/// Fewer distances are not worth a task of their own.
const CELLS_PER_TASK: usize = 20_000;

#[derive(Clone, Default)]
struct Node {
    /// The small child and the large one; `None` for a leaf.
    children: Option<[usize; 2]>,
    start: usize,
    /// Where the large child's leaves start.
    middle: usize,
    len: usize,
    height: usize,
    /// The length of the shortest path from each leaf of the small child to each of the large one.
    block: Vec<f32>,
}

impl Node {
    fn leaves(&self) -> Range<usize> {
        self.start..self.start + self.len
    }

    fn small_len(&self) -> usize {
        self.middle - self.start
    }

    /// The ordered pairs of leaves that a path through this node can have as its ends.
    fn end_pairs(&self) -> usize {
        2 * self.small_len() * (self.len - self.small_len())
    }

    /// The other end of the shortest path that starts at `leaf`.
    fn best_end_from(&self, leaf: usize) -> usize {
        let ends = self.ends_from(leaf).into_iter();
        ends.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(leaf, |end| end.0)
    }

    fn paths(&self) -> Matrix<'_> {
        Matrix::new(&self.block, self.small_len(), self.len - self.small_len())
    }

    /// Each leaf where a path that starts at `leaf` can end, with that path's length.
    fn ends_from(&self, leaf: usize) -> Vec<(usize, f32)> {
        if self.children.is_none() {
            return vec![(leaf, 0.0)];
        }
        let (paths, own, first_other) = if leaf < self.middle {
            (self.paths(), self.start, self.middle)
        } else {
            (self.paths().transposed(), self.middle, self.start)
        };
        (0..paths.columns).map(|at| (first_other + at, paths.get(leaf - own, at))).collect()
    }

    /// Each leaf, with the length of the shortest path that ends there.
    fn best_ends(&self) -> Vec<(usize, f32)> {
        let mut best = vec![if self.children.is_some() { f32::INFINITY } else { 0.0 }; self.len];
        let (small, large) = best.split_at_mut(self.small_len());
        for (own, row) in small.iter_mut().zip(self.block.chunks(large.len())) {
            *own = row[first_minimum(row)];
            for (other, &length) in large.iter_mut().zip(row) {
                *other = lesser(*other, length);
            }
        }
        self.leaves().zip(best).collect()
    }
}

struct Tree<'a> {
    table: &'a DistanceTable,
    nodes: Vec<Node>,
    /// The vertex of each renumbered leaf.
    vertices: Vec<usize>,
}

pub(super) fn optimal_leaf_order(
    table: &DistanceTable,
    merges: &Merges,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let mut tree = Tree::new(table, merges);
    // The root needs no block, only its minimum.
    let mut inner: Vec<usize> = (table.size()..tree.nodes.len() - 1).collect();
    inner.sort_by_key(|&node| tree.nodes[node].height);
    let stage = progress.stage("leaf order", inner.iter().map(|&node| tree.work(node)).sum());
    let product = Product { simd: Simd::best(), proceed: &|work| stage.advance(work).is_ok() };
    let heights: Vec<_> = tree.nodes.iter().map(|node| node.height).collect();
    for level in inner.chunk_by(|&a, &b| heights[a] == heights[b]) {
        let blocks: Vec<_> = level.par_iter().map(|&node| tree.block(node, product)).collect();
        progress.check()?;
        for (&node, block) in level.iter().zip(blocks) {
            tree.nodes[node].block = block;
        }
    }
    tree.trace(progress)
}

impl<'a> Tree<'a> {
    fn new(table: &'a DistanceTable, merges: &Merges) -> Self {
        let mut nodes = vec![Node { len: 1, ..Node::default() }; table.size()];
        for &[a, b] in merges {
            let children = Some(if nodes[a].len <= nodes[b].len { [a, b] } else { [b, a] });
            let len = nodes[a].len + nodes[b].len;
            let height = 1 + nodes[a].height.max(nodes[b].height);
            nodes.push(Node { children, len, height, ..Node::default() });
        }
        let mut vertices = vec![0; table.size()];
        for at in (0..nodes.len()).rev() {
            let start = nodes[at].start;
            nodes[at].middle = start + nodes[at].children.map_or(0, |[small, _]| nodes[small].len);
            match nodes[at].children {
                Some([small, large]) => {
                    nodes[small].start = start;
                    nodes[large].start = nodes[at].middle;
                }
                None => vertices[start] = at,
            }
        }
        Self { table, nodes, vertices }
    }

    fn children(&self, node: usize) -> Option<[&Node; 2]> {
        self.nodes[node].children.map(|children| children.map(|child| &self.nodes[child]))
    }

    /// The additions that a node's block takes.
    fn work(&self, node: usize) -> usize {
        self.children(node).map_or(0, |[a, b]| a.end_pairs() * b.len + b.end_pairs() * a.len)
    }

    /// The block is garbage if `product` was stopped.
    fn block(&self, node: usize, product: Product) -> Vec<f32> {
        let Some([small, large]) = self.children(node) else { return Vec::new() };
        let width = large.len;
        let mut block = pages::zeros(small.len * width);
        let rows = block.par_chunks_mut(width).zip(&self.vertices[small.leaves()]);
        rows.with_min_len(1 + CELLS_PER_TASK / width).for_each(|(cells, &u)| {
            let distances = self.table.row(u);
            for (cell, &v) in cells.iter_mut().zip(&self.vertices[large.leaves()]) {
                *cell = distances[v];
            }
        });
        let mut next = pages::zeros(block.len());
        if small.children.is_some() {
            let paths = small.paths();
            let split = small.small_len() * width;
            let (top, bottom) = block.split_at(split);
            let (next_top, next_bottom) = next.split_at_mut(split);
            product.write(paths, Matrix::new(bottom, paths.columns, width), next_top, 0);
            product.write(paths.transposed(), Matrix::new(top, paths.rows, width), next_bottom, 0);
            std::mem::swap(&mut block, &mut next);
        }
        if large.children.is_some() {
            let paths = large.paths();
            let split = large.small_len();
            let so_far = Matrix::new(&block, small.len, width);
            product.write(so_far.columns_in(0..split), paths, &mut next, split);
            product.write(so_far.columns_in(split..width), paths.transposed(), &mut next, 0);
            std::mem::swap(&mut block, &mut next);
        }
        block
    }

    /// The best pair of inner ends at which to join two paths.
    fn best_join(
        &self,
        left: &[(usize, f32)],
        right: &[(usize, f32)],
        progress: &Progress,
    ) -> Result<[usize; 2]> {
        let left_ends = left.par_iter().with_min_len(1 + CELLS_PER_TASK / right.len());
        let joins = left_ends.map(|&end| {
            progress.check()?;
            Ok(self.best_join_from(end, right))
        });
        let first_shortest = joins.try_reduce_with(|a, b| Ok(if b.0 < a.0 { b } else { a }));
        Ok(first_shortest.transpose()?.map_or([left[0].0, right[0].0], |best| best.1))
    }

    /// The length and the inner ends of the shortest path in which one of `right` follows leaf `a`.
    fn best_join_from(
        &self,
        (a, before): (usize, f32),
        right: &[(usize, f32)],
    ) -> (f32, [usize; 2]) {
        let distances = self.table.row(self.vertices[a]);
        let mut best = (f32::INFINITY, [a, right[0].0]);
        for &(b, after) in right {
            let length = before + distances[self.vertices[b]] + after;
            if length < best.0 {
                best = (length, [a, b]);
            }
        }
        best
    }

    /// Walks down from the root, finding again the join that gave each node its length.
    fn trace(&self, progress: &Progress) -> Result<Vec<usize>> {
        let root = self.nodes.len() - 1;
        let Some([a, b]) = self.nodes[root].children else { return Ok(vec![0]) };
        let left = &self.nodes[a];
        let right = &self.nodes[b];
        let (left_ends, right_ends) = rayon::join(|| left.best_ends(), || right.best_ends());
        let [inner_left, inner_right] = self.best_join(&left_ends, &right_ends, progress)?;
        // Each node with the first and the last leaf of its path, the leftmost on top.
        let mut pending = vec![
            (b, inner_right, right.best_end_from(inner_right)),
            (a, left.best_end_from(inner_left), inner_left),
        ];
        let mut order = Vec::with_capacity(self.vertices.len());
        while let Some((node, first, last)) = pending.pop() {
            let Some([small, large]) = self.nodes[node].children else {
                order.push(self.vertices[first]);
                continue;
            };
            let forward = first < last;
            let small_ends = self.nodes[small].ends_from(first.min(last));
            let large_ends = self.nodes[large].ends_from(first.max(last));
            let [in_small, in_large] = self.best_join(&small_ends, &large_ends, progress)?;
            pending.extend(if forward {
                [(large, in_large, last), (small, first, in_small)]
            } else {
                [(small, in_small, last), (large, first, in_large)]
            });
        }
        Ok(order)
    }
}
