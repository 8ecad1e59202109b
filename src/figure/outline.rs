//! Lines round the blocks on a raster's diagonal, or between those of a table.

use std::ops::Range;

use super::extent::Extent;
use super::raster::Raster;
use super::scale::Viewport;
use super::tone::Tone;
use crate::scene::placing::Placing;

/// From this many pixels a side, a line is thin enough to be dark all along.
const FINE: usize = 300;

/// The block that has `position`.
pub fn block_at(blocks: &[Range<usize>], position: usize) -> usize {
    blocks.partition_point(|block| block.end <= position)
}

/// The line runs just outside each block, so it hides none of the block's cells, and it is darker
/// where it crosses an edge. Split axes have blocks of rows only, which get lines between them.
/// A two-mode table gets such lines on both axes.
pub fn with_outlines(raster: Raster, placing: Placing, extent: Extent, view: Viewport) -> Raster {
    let blocks = placing.blocks();
    if blocks.len() < 2 {
        return raster;
    }
    let [rows, columns] = [0, 1].map(|axis| {
        let block_of = |pixel: usize| {
            let cell = view.scales[axis].count_within(2 * pixel + 1) / 2;
            block_at(&blocks, view.first[axis] + cell.min(view.count[axis] - 1))
        };
        (0..raster.size()[axis]).map(block_of).collect::<Vec<_>>()
    });
    let around = |blocks: &[usize], at: usize| {
        [blocks[at.saturating_sub(1)], blocks[at], blocks[(at + 1).min(blocks.len() - 1)]]
    };
    let is_on_line = |x: usize, y: usize| {
        let near_rows = around(&rows, y);
        if extent.is_two_mode() {
            return near_rows[0] != near_rows[1] || columns[x.saturating_sub(1)] != columns[x];
        }
        if placing.has_split_axes() {
            return near_rows[0] != near_rows[1];
        }
        rows[y] != columns[x] && around(&columns, x).iter().any(|block| near_rows.contains(block))
    };
    let is_fine = rows.len().max(columns.len()) >= FINE;
    raster.marked(|x, y, tone| match tone {
        _ if !is_on_line(x, y) => tone,
        Tone::Empty if !is_fine => Tone::FaintOutline,
        _ => Tone::Outline,
    })
}
