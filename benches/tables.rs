//! The time and the memory of each table and of a contrast, beside reading the same file.
//!
//! ```text
//! cargo bench --bench tables                    1,000 dense scans of 400 regions, and a sparse network
//! cargo bench --bench tables -- SCANS REGIONS
//! ```

#[allow(dead_code)]
mod generator;

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use morandi::{
    Algorithm, Collection, Content, Count, Engine, Method, Ordering, Progress, ReadOptions, Scene,
    Stages, Table, TableOf,
};

const RUNS: usize = 3;
const NETWORKS: usize = 17;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    let numbers =
        std::env::args().skip(1).filter(|word| word != "--bench").map(|word| word.parse());
    let (scans, regions) = match numbers.collect::<Result<Vec<usize>, _>>()?[..] {
        [scans, regions] => (scans, regions),
        _ => (1000, 400),
    };
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("scans.npy");
    write_scans(&path, scans, regions)?;
    println!("{scans} dense scans of {regions} regions; the median of {RUNS}");
    let networks: Vec<_> = (0..regions).map(|at| Some((at % NETWORKS).to_string())).collect();
    let read = || Ok(read(&path)?.with_groups(&networks)?);
    let input = input_order(&read()?)?;
    let mut stages = Stages::default();
    stages.blocks = Some(Count::Exactly(NETWORKS));
    let ordering = Engine::new(&read()?).with_stages(&input, &stages, &Progress::new())?;
    for &of in TableOf::all() {
        measure(&format!("table of {of}"), read, |collection| table(of, collection, &ordering))?;
    }
    measure("outliers", read, |collection| Ok(collection.outliers(&Progress::new())?))?;
    let mut scene = Scene::default();
    let half = scans / 2;
    scene.content =
        Content::Contrast(format!("number<={half}").parse()?, format!("number>{half}").parse()?);
    measure("contrast", read, |collection| {
        Ok(scene.matrices(collection, &ordering, &Progress::new())?)
    })?;

    println!("100000 vertices, 2 million edges");
    let path = folder.path().join("sparse.csv");
    std::fs::write(&path, generator::edge_list(100_000, 1, 0.0002))?;
    let ordering = input_order(&self::read(&path)?)?;
    measure(
        "table of vertices",
        || self::read(&path),
        |collection| table(TableOf::Vertices, collection, &ordering),
    )
}

fn read(path: &Path) -> Outcome<Collection> {
    Ok(morandi::read(&[path], &ReadOptions::default(), &Progress::new())?)
}

fn input_order(collection: &Collection) -> Outcome<Ordering> {
    Ok(Engine::new(collection).order(&Method::new(Algorithm::Input), &Progress::new())?)
}

fn table(of: TableOf, collection: &Collection, ordering: &Ordering) -> Outcome<String> {
    Ok(Table::new(of, collection, Some(ordering), &Progress::new())?.to_csv())
}

/// A collection keeps its figures, so each run reads it anew.
fn measure<T>(
    name: &str,
    read: impl Fn() -> Outcome<Collection>,
    work: impl Fn(&Collection) -> Outcome<T>,
) -> Outcome {
    let mut runs = [Vec::new(), Vec::new(), Vec::new(), Vec::new()];
    for _ in 0..RUNS {
        let started = Instant::now();
        let collection = read()?;
        let reading = started.elapsed().as_secs_f64();
        // This resets the peak to what is in use.
        std::fs::write("/proc/self/clear_refs", "5")?;
        let held = megabytes("VmRSS:")?;
        let started = Instant::now();
        std::hint::black_box(work(&collection)?);
        let figures = [reading, started.elapsed().as_secs_f64(), held, megabytes("VmHWM:")? - held];
        for (all, figure) in runs.iter_mut().zip(figures) {
            all.push(figure);
        }
    }
    let [reading, working, held, added] = runs.map(|mut all| {
        all.sort_by(f64::total_cmp);
        all[RUNS / 2]
    });
    println!(
        "  {name:18} {working:5.2} s after {reading:5.2} s of reading; {added:4.0} MB on top of {held:.0} MB"
    );
    Ok(())
}

fn megabytes(field: &str) -> Outcome<f64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix(field)).ok_or("no such field")?;
    Ok(line.trim().trim_end_matches(" kB").parse::<f64>()? * 1024.0 / 1e6)
}

/// Symmetric noise on top of the networks, as NumPy's `float64`.
fn write_scans(path: &Path, scans: usize, regions: usize) -> Outcome {
    let mut file = BufWriter::new(File::create(path)?);
    let header = format!(
        "{{'descr': '<f8', 'fortran_order': False, 'shape': ({scans}, {regions}, {regions}), }}"
    );
    file.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(file, "{header:117}")?;
    let mut random = fastrand::Rng::with_seed(1);
    let mut matrix = vec![1.0f64; regions * regions];
    for _ in 0..scans {
        for u in 0..regions {
            for v in 0..u {
                let weight =
                    0.4 * f64::from(u % NETWORKS == v % NETWORKS) + 0.4 * (random.f64() - 0.5);
                matrix[u * regions + v] = weight;
                matrix[v * regions + u] = weight;
            }
        }
        for weight in &matrix {
            file.write_all(&weight.to_le_bytes())?;
        }
    }
    Ok(file.flush()?)
}
