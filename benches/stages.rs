//! The time of each stage, from an edge list's bytes to a scored leaf order.
//!
//! ```text
//! cargo bench --bench stages                            three sizes
//! cargo bench --bench stages -- VERTICES GRAPHS
//! cargo bench --bench stages -- VERTICES GRAPHS FILE [BETWEEN]    only write the edge list
//! ```

mod generator;

use std::error::Error;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use morandi::{Engine, Method, Progress, ReadOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match &arguments[..] {
        [vertices, graphs] => time_stages(vertices.parse()?, graphs.parse()?),
        [vertices, graphs, file, between @ ..] => {
            let between =
                between.first().map_or(Ok(generator::BETWEEN), |chance| chance.parse())?;
            Ok(std::fs::write(
                file,
                generator::edge_list(vertices.parse()?, graphs.parse()?, between),
            )?)
        }
        _ => [(1000, 20), (2000, 20), (5000, 10)]
            .into_iter()
            .try_for_each(|(vertices, graphs)| time_stages(vertices, graphs)),
    }
}

fn time_stages(vertices: usize, graphs: usize) -> Result<(), Box<dyn Error>> {
    const RUNS: usize = 5;
    let text = generator::edge_list(vertices, graphs, generator::BETWEEN);
    let mut best: Vec<(String, f64)> = Vec::new();
    for _ in 0..RUNS {
        let starts: Arc<Mutex<Vec<(String, Instant)>>> = Arc::default();
        let reported = Arc::clone(&starts);
        let progress = Progress::reporting(move |stage, _| {
            let mut starts = reported.lock().unwrap();
            if starts.iter().all(|known| known.0 != stage) {
                starts.push((stage.into(), Instant::now()));
            }
        });
        let collection = morandi::read_bytes(
            "synthetic.csv",
            text.clone().into(),
            &ReadOptions::default(),
            &progress,
        )?;
        Engine::new(&collection)
            .order(&Method::default(), &progress)?
            .score(&collection, &progress)?;
        let mut starts = starts.lock().unwrap();
        starts.push((String::new(), Instant::now()));
        for (at, pair) in starts.windows(2).enumerate() {
            let seconds = (pair[1].1 - pair[0].1).as_secs_f64();
            match best.get_mut(at) {
                Some(stage) => stage.1 = stage.1.min(seconds),
                None => best.push((pair[0].0.clone(), seconds)),
            }
        }
    }
    println!("{vertices} vertices x {graphs} graphs, best of {RUNS}");
    for (stage, seconds) in &best {
        println!("  {stage:16}{:9.1} ms", 1e3 * seconds);
    }
    Ok(())
}
