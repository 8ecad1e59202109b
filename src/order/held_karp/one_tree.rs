//! The cheapest spanning tree under vertex penalties, with its two links to the depot.

use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::machine::slices::first_minimum;
use crate::progress::Progress;

pub(super) struct OneTree {
    /// Over all pairs, each link is (parent, child), and parents come before their children.
    pub(super) links: Vec<(usize, usize)>,
    /// The vertices next to the depot: the two with the lowest penalties, the lower first.
    pub(super) ends: [usize; 2],
}

impl OneTree {
    fn new(links: Vec<(usize, usize)>, penalties: &[f64]) -> Self {
        let mut others = penalties.to_vec();
        let first = first_minimum(&others);
        others[first] = f64::INFINITY;
        Self { links, ends: [first, first_minimum(&others)] }
    }

    /// Prim's algorithm, from vertex 0.
    pub(super) fn over_all_pairs(
        table: &DistanceTable,
        penalties: &[f64],
        progress: &Progress,
    ) -> Result<Self> {
        let n = table.size();
        // Infinite once a vertex is in the tree, so that the loop needs no test for that.
        let mut open = penalties.to_vec();
        // By vertex outside the tree: its cheapest link into the tree, and where that ends.
        let mut costs = vec![f64::INFINITY; n];
        let mut parents = vec![0; n];
        let mut links = Vec::with_capacity(n);
        Simd::best().run(
            #[inline(always)]
            || {
                let mut newest = 0;
                for _ in 1..n {
                    open[newest] = f64::INFINITY;
                    costs[newest] = f64::INFINITY;
                    relax(
                        table.row(newest),
                        newest,
                        penalties[newest],
                        &open,
                        &mut costs,
                        &mut parents,
                    );
                    newest = first_minimum(&costs);
                    links.push((parents[newest], newest));
                    progress.check()?;
                }
                Ok(())
            },
        )?;
        Ok(Self::new(links, penalties))
    }

    /// Kruskal's algorithm, on links that connect all vertices.
    pub(super) fn over_links(links: &[(u32, u32, f32)], penalties: &[f64]) -> Self {
        let n = penalties.len();
        let keys = links.iter().enumerate().map(|(at, &link)| sort_key(link, at, penalties));
        let mut keys: Vec<u64> = keys.collect();
        keys.sort_unstable();
        let mut roots: Vec<u32> = (0..n as u32).collect();
        let mut tree = Vec::with_capacity(n);
        for key in keys {
            let (u, v, _) = links[key as u32 as usize];
            let a = find_root(&mut roots, u);
            let b = find_root(&mut roots, v);
            if a != b {
                roots[a.max(b) as usize] = a.min(b);
                tree.push((u as usize, v as usize));
                if tree.len() + 1 == n {
                    break;
                }
            }
        }
        Self::new(tree, penalties)
    }

    pub(super) fn degrees(&self) -> Vec<i32> {
        let mut degrees = vec![0; self.links.len() + 1];
        for &(u, v) in &self.links {
            degrees[u] += 1;
            degrees[v] += 1;
        }
        for end in self.ends {
            degrees[end] += 1;
        }
        degrees
    }

    /// If so, it is the shortest path.
    pub(super) fn is_path(&self) -> bool {
        self.degrees().iter().all(|&degree| degree == 2)
    }

    /// The tree's length with the penalties paid, less twice their sum.
    pub(super) fn bound(&self, table: &DistanceTable, penalties: &[f64]) -> f64 {
        let length: f64 = self.links.iter().map(|&(u, v)| table.get(u, v)).sum();
        let paid =
            self.degrees().into_iter().zip(penalties).map(|(degree, p)| f64::from(degree - 2) * p);
        length + paid.sum::<f64>()
    }
}

/// The upper half sorts as the link's cost does, and the lower half is its position `at`.
#[inline(always)]
fn sort_key((u, v, distance): (u32, u32, f32), at: usize, penalties: &[f64]) -> u64 {
    const SIGN: u32 = 1 << 31;
    let cost = f64::from(distance) + penalties[u as usize] + penalties[v as usize];
    let bits = (cost as f32).to_bits();
    let ordered = if bits & SIGN == 0 { bits | SIGN } else { !bits };
    u64::from(ordered) << 32 | at as u64
}

/// Lowers `costs` where the link to the vertex `from`, whose distances are `row`, is cheaper.
#[inline(always)]
fn relax(
    row: &[f32],
    from: usize,
    penalty: f64,
    open: &[f64],
    costs: &mut [f64],
    parents: &mut [usize],
) {
    for (((&distance, open), cost), parent) in row.iter().zip(open).zip(costs).zip(parents) {
        let through = f64::from(distance) + (penalty + open);
        let is_nearer = through < *cost;
        *cost = std::hint::select_unpredictable(is_nearer, through, *cost);
        *parent = std::hint::select_unpredictable(is_nearer, from, *parent);
    }
}

/// Union–find with path halving.
fn find_root(roots: &mut [u32], mut u: u32) -> u32 {
    while roots[u as usize] != u {
        roots[u as usize] = roots[roots[u as usize] as usize];
        u = roots[u as usize];
    }
    u
}
