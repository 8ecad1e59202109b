//! The time and the result of the searches, and of the stages that build on an order.
//!
//! With `MORANDI_DATA` set, the paper's data is included. An argument picks the rows that have it
//! in their name.

mod generator;

use std::path::Path;
use std::time::Instant;

use morandi::{
    Algorithm, Collection, Count, Cut, Engine, Graph, Method, PileBy, Progress, ReadOptions,
    Result, Stages,
};

fn main() -> Result<()> {
    let mut collections = paper_data()?;
    collections.push(("2000 x 20", synthetic(2000, 20)?));
    for (name, collection) in &collections {
        for algorithm in
            [Algorithm::Tsp, Algorithm::Maximin, Algorithm::Balanced, Algorithm::Smooth]
        {
            search(&format!("{name}, {algorithm}"), collection, &Method::new(algorithm))?;
        }
        for moves in [1, 3, 5, 10, 20] {
            let mut stages = Stages::default();
            stages.moves = Some(moves);
            stage(&format!("{name}, moves {moves}"), collection, &stages)?;
        }
    }
    for (kind, is_dense) in [("0/1", false), ("weights", true)] {
        let name = format!("table 2000 x 200, {kind}, tsp");
        search(&name, &table(2000, 200, is_dense)?, &Method::new(Algorithm::Tsp))?;
    }
    let many = synthetic(400, 1000)?;
    for &pile_by in PileBy::all() {
        let mut stages = Stages::default();
        stages.piles = Some(Count::Exactly(10));
        stages.pile_by = pile_by;
        stage(&format!("400 x 1000, piles by {pile_by}"), &many, &stages)?;
    }
    let large = synthetic(10_000, 10)?;
    for count in [Count::Exactly(10), Count::Exactly(250), Count::Exactly(5000), Count::Auto] {
        let mut stages = Stages::default();
        stages.blocks = Some(count);
        stage(&format!("10000 x 10, blocks {count}"), &large, &stages)?;
    }
    Ok(())
}

fn paper_data() -> Result<Vec<(&'static str, Collection)>> {
    let Some(folder) = std::env::var_os("MORANDI_DATA") else { return Ok(Vec::new()) };
    let read = |name: &str| {
        let path = Path::new(&folder).join("paper").join(name);
        morandi::read(&[path], &ReadOptions::default(), &Progress::new())
    };
    let flt = read("flt.dyjson")?.cut(Cut::Threshold(0.5))?;
    Ok(vec![("FLT", flt), ("SCH", read("sch.csv")?), ("VIS", read("vis.csv")?)])
}

fn synthetic(vertices: usize, graphs: usize) -> Result<Collection> {
    let text = generator::edge_list(vertices, graphs, generator::BETWEEN);
    morandi::read_bytes("synthetic.csv", text.into(), &ReadOptions::default(), &Progress::new())
}

/// A two-mode table with ten groups on each side. A cell is likely, or heavy, where they match.
fn table(rows: usize, columns: usize, is_dense: bool) -> Result<Collection> {
    const GROUPS: usize = 10;
    const WITHIN: f64 = 0.5;
    const BETWEEN: f64 = 0.05;
    let mut random = fastrand::Rng::with_seed(1);
    let size = rows + columns;
    let groups: Vec<usize> = (0..size).map(|_| random.usize(..GROUPS)).collect();
    let mut edges = Vec::new();
    for u in 0..rows {
        for v in rows..size {
            let level = if groups[u] == groups[v] { WITHIN } else { BETWEEN };
            let noise = random.f64();
            edges.push((u, v, if is_dense { level + noise } else { f64::from(noise < level) }));
        }
    }
    let ids = (0..size).map(|id| id.to_string()).collect();
    Collection::new(ids, vec![("table".into(), Graph::directed(size, edges)?)])?.two_mode(rows)
}

fn is_wanted(name: &str) -> bool {
    std::env::args().skip(1).all(|part| part == "--bench" || name.contains(&part))
}

fn search(name: &str, collection: &Collection, method: &Method) -> Result<()> {
    if !is_wanted(name) {
        return Ok(());
    }
    let started = Instant::now();
    let ordering = Engine::new(collection).order(method, &Progress::new())?;
    let seconds = started.elapsed().as_secs_f64();
    let quality = ordering.score(collection, &Progress::new())?;
    let smoothness = quality.smoothness.map(|value| format!("   smoothness {value:.5}"));
    println!(
        "{name:32}{seconds:6.2} s   Moran's I {:.4} / {:.5}   linear arrangement {:.0}{}",
        quality.morans_i.min,
        quality.morans_i.mean,
        quality.linear_arrangement.mean,
        smoothness.unwrap_or_default()
    );
    Ok(())
}

/// On top of the default order, whose time is left out.
fn stage(name: &str, collection: &Collection, stages: &Stages) -> Result<()> {
    if !is_wanted(name) {
        return Ok(());
    }
    let engine = Engine::new(collection);
    let shared = engine.order(&Method::default(), &Progress::new())?;
    let started = Instant::now();
    let staged = engine.with_stages(&shared, stages, &Progress::new())?;
    let seconds = started.elapsed().as_secs_f64();
    let result = match staged.score(collection, &Progress::new())?.own {
        Some(own) => format!("own Moran's I {:.4} / {:.5}", own.morans_i.min, own.morans_i.mean),
        None => format!("{} blocks", staged.blocks().len()),
    };
    println!("{name:32}{seconds:6.2} s   {result}");
    Ok(())
}
