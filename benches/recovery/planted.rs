//! Synthetic 0/1 matrices with planted patterns under noise, in a shuffled order.

use std::ops::Range;

use fastrand::Rng;
use morandi::{Collection, Graph, Result};

const VERTICES: usize = 200;
/// Each pattern has vertices of its own: a stretch of about so many, give or take a third.
const STRETCH: usize = 20;
/// The rest belong to no pattern.
const STRETCHES: usize = 8;
const BAND_WIDTH: usize = 3;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Squares on the diagonal.
    Blocks,
    /// Two sets with edges only between them.
    Rectangles,
    /// One or two hubs, each with an edge to all of a set.
    Stars,
    /// Two sequences, in which each vertex has edges to the nearest few of the other.
    Bands,
}

/// Cells as pairs of vertices, numbered in the planted order.
pub type Pattern = Vec<(usize, usize)>;

#[derive(Clone, Copy)]
pub struct Noise {
    /// The chance that a cell of a pattern is an edge.
    pub within: f64,
    /// The chance that any other is.
    pub outside: f64,
}

pub struct Planted {
    pub patterns: Vec<Pattern>,
    pub collection: Collection,
    /// By its place in the planted order, the vertex of the collection.
    pub vertices: Vec<usize>,
}

impl Planted {
    /// With several graphs, each has a random half of the patterns.
    pub fn new(kind: Kind, graph_count: usize, noise: Noise, seed: u64) -> Result<Self> {
        let mut random = Rng::with_seed(seed);
        let patterns = patterns(kind, &mut random);
        let mut vertices: Vec<usize> = (0..VERTICES).collect();
        random.shuffle(&mut vertices);
        let mut graphs = Vec::new();
        for name in 0..graph_count {
            let mut chances = vec![vec![noise.outside; VERTICES]; VERTICES];
            for pattern in &patterns {
                if graph_count == 1 || random.bool() {
                    for &(u, v) in pattern {
                        chances[u][v] = noise.within;
                    }
                }
            }
            let pairs = (0..VERTICES).flat_map(|u| (u + 1..VERTICES).map(move |v| (u, v)));
            let drawn = pairs.filter(|&(u, v)| random.f64() < chances[u][v]);
            let edges: Vec<_> = drawn.map(|(u, v)| (vertices[u], vertices[v], 1.0)).collect();
            graphs.push((name.to_string(), Graph::undirected(VERTICES, edges)?));
        }
        let ids = (0..VERTICES).map(|id| id.to_string()).collect();
        Ok(Self { patterns, collection: Collection::new(ids, graphs)?, vertices })
    }
}

fn patterns(kind: Kind, random: &mut Rng) -> Vec<Pattern> {
    let mut stretches = Vec::new();
    let mut start = 0;
    for _ in 0..STRETCHES {
        let end = VERTICES.min(start + random.usize(STRETCH * 2 / 3..=STRETCH * 4 / 3));
        stretches.push(start..end);
        start = end;
    }
    let (firsts, seconds) = stretches.split_at(STRETCHES / 2);
    let pairs = firsts.iter().cloned().zip(seconds.iter().cloned());
    match kind {
        Kind::Blocks => stretches.iter().map(|all| rectangle(all.clone(), all.clone())).collect(),
        Kind::Rectangles => pairs.map(|(rows, columns)| rectangle(rows, columns)).collect(),
        Kind::Stars => stretches.iter().map(|all| star(all.clone(), random.usize(1..=2))).collect(),
        Kind::Bands => pairs.map(|(rows, columns)| band(rows, columns)).collect(),
    }
}

pub fn rectangle(rows: Range<usize>, columns: Range<usize>) -> Pattern {
    rows.flat_map(|u| columns.clone().map(move |v| (u, v))).collect()
}

fn star(vertices: Range<usize>, hubs: usize) -> Pattern {
    let first_leaf = vertices.start + hubs;
    rectangle(vertices.start..first_leaf, first_leaf..vertices.end)
}

fn band(rows: Range<usize>, columns: Range<usize>) -> Pattern {
    let offset = columns.start - rows.start;
    let mut cells = rectangle(rows, columns);
    cells.retain(|&(u, v)| (u + offset).abs_diff(v) < BAND_WIDTH);
    cells
}
