//! The bound without a table, where a tree over all pairs is out of reach.
//!
//! Let each vertex take its two best partners, whether or not that makes a path, and pay each
//! partner's price. On a closed path the payments cancel, so for any prices the total is at least
//! the gain of every path. Prices are set so that each vertex is wanted about twice.

use super::Ascent;
use crate::distance::{Finder, Partners, Shortlist, SparseRows};
use crate::error::Result;
use crate::progress::Progress;

/// Each round looks for more partners under the prices so far.
const ROUNDS: usize = 3;
const PARTNERS: usize = 8;
const SWEEPS: usize = 20;

impl Ascent {
    pub(in crate::order) fn without_table(
        rows: &SparseRows,
        progress: &Progress,
        should_finish: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let finder = Finder::new(rows);
        let n = rows.size();
        let stage = progress.stage("bound", ROUNDS + 1);
        let mut prices = vec![0.0; n];
        let mut links = vec![Vec::new(); n];
        let mut most_gain = f64::INFINITY;
        for round in 0..=ROUNDS {
            let partners = finder.partners(&prices, PARTNERS, progress)?;
            most_gain = most_gain.min(gain_of_best_two(&partners, &prices));
            stage.advance(1)?;
            if round == ROUNDS || should_finish() {
                break;
            }
            add_links(&mut links, &partners);
            for _ in 0..SWEEPS {
                settle(&mut prices, &links);
                progress.check()?;
            }
        }
        let lower_bound = least_length(rows, most_gain + finder.most_gain_in_hubs());
        let penalties = prices.iter().zip(rows.offsets()).map(|(price, offset)| price - offset);
        Ok(Self { lower_bound, penalties: penalties.collect() })
    }
}

/// A stranger, with no gain, can be had at the lowest price. That covers the link that closes a
/// path too.
fn gain_of_best_two(partners: &[Partners], prices: &[f64]) -> f64 {
    let stranger = -prices.iter().copied().fold(f64::INFINITY, f64::min);
    let share = |(partners, price): (&Partners, &f64)| {
        let [first, second] = partners.best_two.map(|net| net.unwrap_or(stranger).max(stranger));
        price + first.midpoint(second)
    };
    partners.iter().zip(prices).map(share).sum()
}

/// Of a path that gains at most `most_gain` within the parts.
fn least_length(rows: &SparseRows, most_gain: f64) -> f64 {
    let offsets = rows.offsets();
    // The two ends pay their offsets only once.
    let mut largest = Shortlist::new(2);
    for (u, offset) in offsets.iter().enumerate() {
        largest.offer((-offset, 0.0), u);
    }
    let ends: f64 = largest.stops().map(|u| offsets[u]).sum();
    let mut parts: Vec<u32> = (0..rows.size()).map(|u| rows.part(u)).collect();
    parts.sort_unstable();
    parts.dedup();
    let borders = (parts.len() - 1) as f64 * (rows.surcharge() - rows.largest_product());
    // Far above the error of the arithmetic.
    let sizes: f64 = offsets.iter().map(|offset| 2.0 * offset.abs()).sum();
    let margin = 1e-9 * (sizes + most_gain.abs());
    2.0 * offsets.iter().sum::<f64>() - ends - most_gain + borders - margin
}

fn add_links(links: &mut [Vec<(u32, f32)>], partners: &[Partners]) {
    for (u, partners) in partners.iter().enumerate() {
        for &(v, gain) in partners.list.iter().filter(|partner| partner.1 > 0.0) {
            links[u].push((v as u32, gain as f32));
            links[v].push((u as u32, gain as f32));
        }
    }
    for links in links {
        links.sort_unstable_by_key(|link| link.0);
        links.dedup_by_key(|link| link.0);
        links.shrink_to_fit();
    }
}

/// Moves each price halfway to where just two of the vertex's links are worth both their prices.
fn settle(prices: &mut [f64], links: &[Vec<(u32, f32)>]) {
    for (u, links) in links.iter().enumerate() {
        let mut best = [0.0; 3];
        for &(v, gain) in links {
            let mut net = f64::from(gain) - prices[v as usize];
            for held in &mut best {
                if net > *held {
                    std::mem::swap(held, &mut net);
                }
            }
        }
        prices[u] = prices[u].midpoint(best[1].midpoint(best[2]));
    }
}
