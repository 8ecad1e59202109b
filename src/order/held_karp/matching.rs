//! The bound without a table, where a tree over all pairs is out of reach.
//!
//! A distance is `offset_u + offset_v − gain` (see [`crate::distance`]). Every path pays nearly
//! the same offsets, so an upper bound on the gain of a path is a lower bound on its length.
//!
//! Close the path into a cycle, in which each vertex has two links. Relax that to a *2-matching*
//! in which each vertex chooses two partners, whether or not they choose it too:
//!
//! ```text
//! a cycle:  a ── b       the relaxation:  a ──→ h ←── b     everyone chooses h,
//!           │    │                              ↑           until its price makes
//!           c ── h                              c           others as attractive
//! ```
//!
//! Give each vertex a *price*, a Lagrange multiplier, and call `gain(u, v) − price(v)` the *net
//! gain* of v for u. In a cycle each vertex is a partner exactly twice, so for any prices
//!
//! ```text
//! the cycle's gain = Σ_u price(u) + the mean net gain of u's two partners in the cycle
//!                  ≤ Σ_u price(u) + the mean net gain of u's two best partners
//! ```
//!
//! The bound is tightest when each vertex is chosen about twice. Prices are tuned towards that on
//! the few links found so far, but a bound is only ever taken from a fresh search among all
//! vertices. So poor prices make it loose, never wrong.

use super::Ascent;
use crate::distance::{PartnerFinder, Partners, Shortlist, SparseRows};
use crate::error::Result;
use crate::machine::slices::{greater, lesser};
use crate::order::Control;

/// How often prices are tuned. Each time, a search for partners follows, which is the costly part.
const MOST_TUNINGS: usize = 3;
/// A search with more steps takes about a second. Tuning then ends as soon as this share of the
/// best partners that a search finds were known before it.
const COSTLY_STEPS: usize = 30_000_000;
const SETTLED_SHARE: f64 = 0.85;
/// The links that each search adds for each vertex.
const PARTNERS: usize = 8;
/// The updates of all prices in one tuning.
const SWEEPS: usize = 20;
/// Of the sizes of the terms: far above the error of the arithmetic.
const RELATIVE_MARGIN: f64 = 1e-9;

/// A partner and the gain with it, in little memory.
type KnownLink = (u32, f32);

impl Ascent {
    pub(in crate::order) fn without_table(rows: &SparseRows, control: &Control) -> Result<Self> {
        let progress = control.progress();
        let n = rows.size();
        if n == 1 {
            return Ok(Self::of_one_vertex());
        }
        let finder = PartnerFinder::new(rows);
        let is_costly = finder.steps() > COSTLY_STEPS;
        let stage = progress.stage("bound", MOST_TUNINGS + 1);
        let mut prices = vec![0.0; n];
        let mut links = vec![Vec::new(); n];
        let mut partners = finder.partners(&prices, PARTNERS, progress)?;
        let mut most_gain = most_gain_of_a_path(&partners, &prices);
        for _ in 0..MOST_TUNINGS {
            stage.advance(1)?;
            let has_settled = is_costly && share_known(&links, &partners) >= SETTLED_SHARE;
            if has_settled || control.should_finish() {
                break;
            }
            add_links(&mut links, partners);
            for _ in 0..SWEEPS {
                update_prices(&mut prices, &links);
                progress.check()?;
            }
            partners = finder.partners(&prices, PARTNERS, progress)?;
            most_gain = most_gain.min(most_gain_of_a_path(&partners, &prices));
        }
        let lower_bound = least_length(rows, most_gain + finder.most_gain_in_hubs());
        let penalties = prices.iter().zip(rows.offsets()).map(|(price, offset)| price - offset);
        Ok(Self { lower_bound, penalties: penalties.collect(), partners })
    }
}

/// The right side of the inequality above, with the columns of hubs left out.
fn most_gain_of_a_path(partners: &[Partners], prices: &[f64]) -> f64 {
    // The search misses the vertices with no shared neighbour. Their gain is 0, so their net gain
    // is at most −min(price). The link that closes the path counts as such a one too.
    let net_if_unrelated = -prices.iter().copied().fold(f64::INFINITY, f64::min);
    let mut sum = 0.0;
    for (partners, price) in partners.iter().zip(prices) {
        let [first, second] =
            partners.best_two.map(|net| net.unwrap_or(net_if_unrelated).max(net_if_unrelated));
        sum += price + first.midpoint(second);
    }
    sum
}

/// Of a path that gains at most `most_gain` within the groups.
fn least_length(rows: &SparseRows, most_gain: f64) -> f64 {
    let offsets = rows.offsets();
    // Each vertex pays its offset twice, but the two ends only once: at best, the two largest.
    let mut largest = Shortlist::new(2);
    for (u, offset) in offsets.iter().enumerate() {
        largest.offer((-offset, 0.0), u);
    }
    let saved_at_ends: f64 = largest.stops().map(|u| offsets[u]).sum();
    // A path has a border for each group but the first, and pays the surcharge there. The relaxation
    // may count it as a link without gain, though its product can be as high as the largest.
    let mut groups: Vec<u32> = (0..rows.size()).map(|u| rows.group(u)).collect();
    groups.sort_unstable();
    groups.dedup();
    let at_borders = (groups.len() - 1) as f64 * (rows.surcharge() - rows.largest_product());
    let sizes: f64 = offsets.iter().map(|offset| 2.0 * offset.abs()).sum();
    let margin = RELATIVE_MARGIN * (sizes + most_gain.abs());
    2.0 * offsets.iter().sum::<f64>() - saved_at_ends - most_gain + at_borders - margin
}

/// Of each vertex's best partner.
fn share_known(links: &[Vec<KnownLink>], partners: &[Partners]) -> f64 {
    let mut new = 0;
    for (known, partners) in links.iter().zip(partners) {
        if let Some(&(best, gain)) = partners.list.first() {
            new += usize::from(gain > 0.0 && known.iter().all(|link| link.0 as usize != best));
        }
    }
    1.0 - new as f64 / links.len() as f64
}

/// Adds each link with a gain to the lists of both its vertices.
fn add_links(links: &mut [Vec<KnownLink>], partners: Vec<Partners>) {
    for (u, partners) in partners.into_iter().enumerate() {
        for &(v, gain) in partners.list.iter().filter(|&&(_, gain)| gain > 0.0) {
            links[u].push((v as u32, gain as f32));
            links[v].push((u as u32, gain as f32));
        }
    }
    for list in links {
        list.sort_unstable_by_key(|&(partner, _)| partner);
        list.dedup_by_key(|&mut (partner, _)| partner);
        list.shrink_to_fit();
    }
}

/// One sweep of coordinate descent. At a price between a vertex's second and third best net gain,
/// just two of its links gain more than both their prices. Each price moves halfway there, which
/// damps the back and forth between neighbours.
fn update_prices(prices: &mut [f64], links: &[Vec<KnownLink>]) {
    for (u, list) in links.iter().enumerate() {
        let [_, second, third] = three_best_net_gains(list, prices);
        prices[u] = prices[u].midpoint(second.midpoint(third));
    }
}

/// The best first, and none below 0.
#[inline]
fn three_best_net_gains(links: &[KnownLink], prices: &[f64]) -> [f64; 3] {
    let [mut first, mut second, mut third] = [0.0; 3];
    // Without branches, so that the prices are fetched side by side.
    for &(v, gain) in links {
        let net = f64::from(gain) - prices[v as usize];
        third = greater(third, lesser(second, net));
        second = greater(second, lesser(first, net));
        first = greater(first, net);
    }
    [first, second, third]
}
