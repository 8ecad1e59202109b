//! Lowers a linear arrangement by taking each node in turn to its best place nearby.
//!
//! A node gets there by trading places with one neighbour in the order after another. As in
//! [`arrangement`](super::arrangement), a trade costs shift · imbalance for each of the two, but
//! for the edge between them, which keeps its span. So no edge is visited on the way.

use super::edge_weights::EdgeWeights;
use crate::error::Result;
use crate::progress::Progress;

/// One place in the order.
#[derive(Clone, Copy)]
struct Place {
    node: usize,
    size: f64,
    /// The weight of the node's edges to the left, less that of its edges to the right.
    imbalance: f64,
    /// Of its edge to the node in hand.
    weight: f64,
}

/// `order`, after `sweeps` in which each node may go `window` places either way.
pub(super) fn sifted(
    edges: &EdgeWeights,
    sizes: &[usize],
    order: &[usize],
    window: usize,
    sweeps: usize,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let mut position_of = vec![0; order.len()];
    for (position, &node) in order.iter().enumerate() {
        position_of[node] = position;
    }
    let mut places = Vec::with_capacity(order.len());
    for (position, &node) in order.iter().enumerate() {
        let mut imbalance = 0.0;
        for (neighbour, weight) in edges.of(node) {
            imbalance +=
                f64::from(if position_of[neighbour] < position { weight } else { -weight });
        }
        places.push(Place { node, size: sizes[node] as f64, imbalance, weight: 0.0 });
    }
    for _ in 0..sweeps {
        let mut has_moved = false;
        for &node in order {
            progress.check()?;
            let from = position_of[node];
            let near = from.saturating_sub(window)..order.len().min(from + window + 1);
            for (neighbour, weight) in edges.of(node) {
                if near.contains(&position_of[neighbour]) {
                    places[position_of[neighbour]].weight = f64::from(weight);
                }
            }
            let to = near.start + best_place(&places[near.clone()], from - near.start);
            move_node(&mut places, &mut position_of, from, to);
            has_moved |= to != from;
            for (neighbour, _) in edges.of(node) {
                if near.contains(&position_of[neighbour]) {
                    places[position_of[neighbour]].weight = 0.0;
                }
            }
        }
        if !has_moved {
            break;
        }
    }
    Ok(places.iter().map(|place| place.node).collect())
}

fn best_place(places: &[Place], from: usize) -> usize {
    let (fall_on_left, left) = best_on_one_side(places[from], places[..from].iter().rev(), -1.0);
    let (fall_on_right, right) = best_on_one_side(places[from], places[from + 1..].iter(), 1.0);
    if fall_on_left > fall_on_right { from - left } else { from + right }
}

/// The most that the sum can fall, and how many of `others` the node must pass for that. They lie
/// to its right if `direction` is 1, and to its left if it is −1.
#[inline(always)]
fn best_on_one_side<'a>(
    own: Place,
    others: impl Iterator<Item = &'a Place>,
    direction: f64,
) -> (f64, usize) {
    let mut best = (0.0, 0);
    let mut fall = 0.0;
    // The weight behind the node, less that ahead of it.
    let mut drag = direction * own.imbalance;
    for (passed, other) in (1..).zip(others) {
        fall += own.size * (direction * other.imbalance - other.weight)
            - other.size * (drag + other.weight);
        drag += 2.0 * other.weight;
        if fall > best.0 {
            best = (fall, passed);
        }
    }
    best
}

fn move_node(places: &mut [Place], position_of: &mut [usize], from: usize, to: usize) {
    let mut own = places[from];
    let mut at = from;
    while at != to {
        let next = if to > from { at + 1 } else { at - 1 };
        let mut other = places[next];
        let flipped = if to > from { 2.0 * other.weight } else { -2.0 * other.weight };
        own.imbalance += flipped;
        other.imbalance -= flipped;
        places[at] = other;
        position_of[other.node] = at;
        at = next;
    }
    places[to] = own;
    position_of[own.node] = to;
}
