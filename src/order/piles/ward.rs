//! Ward's linkage, by following chains of nearest neighbours.

use super::products::GraphProducts;
use crate::error::Result;
use crate::machine::slices::first_minimum;
use crate::progress::Progress;

/// Two piles become one. Each is named by one of its graphs.
pub(super) struct Merge {
    pub(super) graphs: [usize; 2],
    /// What it adds to the graphs' squared distances from their piles' means.
    pub(super) cost: f64,
}

/// All merges, the cheapest first.
pub(super) fn merges(products: &GraphProducts, progress: &Progress) -> Result<Vec<Merge>> {
    let count = products.count();
    let stage = progress.stage("piling", count);
    // What merging each pair would cost; infinite for a pile that is gone, and with itself.
    let mut costs = vec![f64::INFINITY; count * count];
    let squared_lengths: Vec<f64> = (0..count).map(|graph| products.row(graph)[graph]).collect();
    for g in 0..count {
        for (h, product) in products.row(g)[..g].iter().enumerate() {
            let cost = (squared_lengths[g].midpoint(squared_lengths[h]) - product).max(0.0);
            costs[g * count + h] = cost;
            costs[h * count + g] = cost;
        }
    }
    let mut sizes = vec![1.0; count];
    let mut last_costs = vec![0.0f64; count];
    let mut merges = Vec::new();
    let mut chain: Vec<usize> = Vec::new();
    while merges.len() + 1 < count {
        // A merged pile keeps the lower number, so pile 0 is always there.
        let tip = chain.pop().unwrap_or(0);
        let row = &costs[tip * count..][..count];
        let nearest = first_minimum(row);
        // On a tie the chain's own pair wins, or it could run in a circle.
        let Some(other) = chain.pop_if(|other| row[*other] <= row[nearest]) else {
            chain.extend([tip, nearest]);
            continue;
        };
        let kept = tip.min(other);
        let gone = tip.max(other);
        let cost = costs[kept * count + gone];
        for third in 0..count {
            // The Lance–Williams formula.
            let from_kept = (sizes[kept] + sizes[third]) * costs[kept * count + third];
            let from_gone = (sizes[gone] + sizes[third]) * costs[gone * count + third];
            let merged = (from_kept + from_gone - sizes[third] * cost)
                / (sizes[kept] + sizes[gone] + sizes[third]);
            costs[kept * count + third] = merged;
            costs[third * count + kept] = merged;
            costs[third * count + gone] = f64::INFINITY;
        }
        sizes[kept] += sizes[gone];
        // Rounding must not sort a merge before those that it builds on.
        last_costs[kept] = cost.max(last_costs[kept]).max(last_costs[gone]);
        merges.push(Merge { graphs: [kept, gone], cost: last_costs[kept] });
        stage.advance(1)?;
    }
    merges.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(merges)
}

/// The piles after the first `merges`, each in rising order, by their first graph.
pub(super) fn piles_after(graphs: usize, merges: &[Merge]) -> Vec<Vec<usize>> {
    let mut piles: Vec<Vec<usize>> = (0..graphs).map(|graph| vec![graph]).collect();
    for &Merge { graphs: [kept, gone], .. } in merges {
        let members = std::mem::take(&mut piles[gone]);
        piles[kept].extend(members);
    }
    piles.retain(|pile| !pile.is_empty());
    for pile in &mut piles {
        pile.sort_unstable();
    }
    piles
}
