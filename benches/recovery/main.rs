//! How well each algorithm recovers planted patterns under noise.
//!
//! A pattern's shape is laid over the ordered matrix, mirrored if need be, wherever it covers most
//! of the pattern's own cells. Its score is the share that it covers, so the planted order scores 1.
//! The measure looks at neither the noise nor Moran's I.
//!
//! With `MORANDI_DATA` set, the classes of SCH are scored too, each as a block.

mod planted;

use std::path::Path;

use morandi::{Algorithm, Collection, Engine, Method, Progress, ReadOptions, Result};
use planted::{Kind, Noise, Pattern, Planted, rectangle};

const KINDS: [Kind; 4] = [Kind::Blocks, Kind::Rectangles, Kind::Stars, Kind::Bands];
const SEEDS: u64 = 3;
/// By the number of graphs: from light noise to heavy. More graphs bear more.
const SETTINGS: [(usize, [Noise; 3]); 2] = [
    (1, [noise(0.9, 0.02), noise(0.8, 0.05), noise(0.7, 0.1)]),
    (8, [noise(0.6, 0.02), noise(0.5, 0.05), noise(0.4, 0.1)]),
];

const fn noise(within: f64, outside: f64) -> Noise {
    Noise { within, outside }
}

fn main() -> Result<()> {
    for (graph_count, noises) in SETTINGS {
        let mut by_kind = Vec::new();
        for kind in KINDS {
            let mut cases = Vec::new();
            for (seed, &noise) in (0..3 * SEEDS).zip(noises.iter().cycle()) {
                cases.push(Planted::new(kind, graph_count, noise, seed)?);
            }
            by_kind.push(cases);
        }
        println!("graphs: {graph_count:<6}   blocks rectangles      stars      bands        all");
        for &algorithm in Algorithm::all() {
            let scores = by_kind.iter().map(|cases| mean_score(cases, algorithm));
            let mut scores: Vec<f64> = scores.collect::<Result<_>>()?;
            scores.push(mean(&scores));
            let columns: Vec<_> = scores.iter().map(|score| format!("{score:11.2}")).collect();
            println!("{:12}{}", algorithm.name(), columns.concat());
        }
    }
    if let Some(folder) = std::env::var_os("MORANDI_DATA") {
        let classes = [school_classes(&Path::new(&folder).join("paper"))?];
        println!("SCH's classes");
        for &algorithm in Algorithm::all() {
            println!("{:12}{:11.2}", algorithm.name(), mean_score(&classes, algorithm)?);
        }
    }
    Ok(())
}

fn school_classes(folder: &Path) -> Result<Planted> {
    let mut options = ReadOptions::default();
    options.groups = Some(folder.join("sch-classes.txt"));
    let collection: Collection =
        morandi::read(&[folder.join("sch.csv")], &options, &Progress::new())?;
    let mut vertices = Vec::new();
    let mut patterns = Vec::new();
    for (group, name) in collection.group_names().iter().enumerate() {
        // Each teacher belongs with a class, and not with the other teachers.
        if name != "Teachers" {
            let start = vertices.len();
            let all = 0..collection.vertex_count();
            vertices.extend(all.filter(|&vertex| collection.group(vertex) == Some(group)));
            patterns.push(rectangle(start..vertices.len(), start..vertices.len()));
        }
    }
    Ok(Planted { patterns, collection, vertices })
}

fn mean_score(cases: &[Planted], algorithm: Algorithm) -> Result<f64> {
    let mut scores = Vec::new();
    for Planted { patterns, collection, vertices } in cases {
        let ordering = Engine::new(collection).order(&Method::new(algorithm), &Progress::new())?;
        let ranks = ordering.rows().ranks();
        let positions: Vec<usize> = vertices.iter().map(|&vertex| ranks[vertex]).collect();
        scores.extend(patterns.iter().map(|pattern| recovered(pattern, &positions, ranks.len())));
    }
    Ok(mean(&scores))
}

/// Each pair of a cell of the shape and a cell of the pattern votes for the shift that lays the one
/// on the other.
fn recovered(pattern: &Pattern, positions: &[usize], n: usize) -> f64 {
    let mut most = 0;
    for [mirrors_rows, mirrors_columns] in
        [[false, false], [false, true], [true, false], [true, true]]
    {
        let mut votes = vec![vec![0; 2 * n]; 2 * n];
        for &(i, j) in pattern {
            let i = if mirrors_rows { n - 1 - i } else { i };
            let j = if mirrors_columns { n - 1 - j } else { j };
            for &(u, v) in pattern {
                votes[n + positions[u] - i][n + positions[v] - j] += 1;
            }
        }
        most = votes.into_iter().flatten().fold(most, usize::max);
    }
    most as f64 / pattern.len() as f64
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
