//! Each estimate of memory against the most that the work really allocates.
//!
//! The allocator counts for the whole process, so this is a program of its own, with one test.

use std::alloc::{GlobalAlloc, Layout, System};
use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use morandi::{
    Algorithm, Approach, Collection, Count, Engine, Error, Graph, Method, Progress, ReadOptions,
    Stages,
};

static IN_USE: AtomicU64 = AtomicU64::new(0);
static PEAK: AtomicU64 = AtomicU64::new(0);

struct Counting;

fn count(freed: usize, taken: usize) {
    let change = (taken as u64).wrapping_sub(freed as u64);
    PEAK.fetch_max(IN_USE.fetch_add(change, Relaxed).wrapping_add(change), Relaxed);
}

// SAFETY: every call goes to `System` with its arguments unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: as in `alloc`.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// What no estimate bothers with.
const SMALL_CHANGE: u64 = 1 << 20;

#[derive(Default)]
struct Report {
    lines: String,
    has_failure: bool,
}

impl Report {
    /// `work` gets a limit. Under one that nothing fits in, its refusal has the estimate of what it
    /// needs beyond what it holds by then.
    fn check<T>(&mut self, name: &str, work: impl Fn(Option<u64>) -> morandi::Result<T>) {
        let (refusal, held) = peak_of(|| work(Some(1)).err());
        let needed = match refusal {
            Some(Error::Memory { needed, .. }) => needed,
            _ => 0,
        };
        let (_, peak) = peak_of(|| work(None).unwrap());
        let is_enough = peak <= held + needed + SMALL_CHANGE;
        let is_modest = needed <= 4 * peak + 16 * SMALL_CHANGE;
        let verdict = if is_enough && is_modest { "" } else { "WRONG" };
        self.has_failure |= !verdict.is_empty();
        let [estimate, peak] = [held + needed, peak].map(|bytes| bytes as f64 / 1e6);
        writeln!(self.lines, "{name:64} planned {estimate:6.1} MB, took {peak:6.1} MB {verdict}")
            .unwrap();
    }
}

fn peak_of<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (result, PEAK.load(Relaxed) - before)
}

/// Each vertex gets `degree` edges, most of them to vertices nearby.
fn collection(
    size: usize,
    graphs: usize,
    degree: usize,
    weighted: bool,
    directed: bool,
) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graph = || {
        let mut edges = std::collections::BTreeMap::new();
        for u in (0..size * degree).map(|at| at / degree) {
            let reach = if random.f64() < 0.9 { 4 * degree } else { size };
            let v = (u + random.usize(1..reach)) % size;
            let ends = if directed { (u, v) } else { (u.min(v), u.max(v)) };
            edges.insert(ends, if weighted { random.f64() } else { 1.0 });
        }
        let edges = edges.into_iter().map(|((u, v), weight)| (u, v, weight));
        if directed { Graph::directed(size, edges) } else { Graph::undirected(size, edges) }
    };
    let ids = (0..size).map(|id| id.to_string()).collect();
    let graphs = (0..graphs).map(|name| (name.to_string(), graph().unwrap())).collect();
    Collection::new(ids, graphs).unwrap()
}

/// One graph with so many cliques that `auto` tries the most blocks.
fn cliques(size: usize, members: usize) -> Collection {
    let edges = (0..size).flat_map(|u| (u - u % members..u).map(move |v| (u, v, 1.0)));
    let ids = (0..size).map(|id| id.to_string()).collect();
    Collection::new(ids, vec![("a".into(), Graph::undirected(size, edges).unwrap())]).unwrap()
}

/// Each graph lacks `lacking` vertices of its own, and has `holes` other missing cells.
fn with_missing(collection: &Collection, lacking: usize, holes: usize) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let size = collection.vertex_count();
    let mut graphs = Vec::new();
    for (name, graph) in collection.graph_names().iter().zip(collection.graphs()) {
        let mut cells = Vec::new();
        for _ in 0..lacking {
            let u = random.usize(..size);
            cells.extend((0..size).map(|v| (u, v)));
        }
        cells.extend((0..holes).map(|_| (random.usize(..size), random.usize(..size))));
        let both_ways = cells.into_iter().flat_map(|(u, v)| [(u, v), (v, u)]);
        graphs.push((name.clone(), graph.clone().with_missing(both_ways).unwrap()));
    }
    Collection::new(collection.ids().to_vec(), graphs).unwrap()
}

/// Two tables, in which each row gets `degree` edges.
fn two_mode(rows: usize, columns: usize, degree: usize, weighted: bool) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graphs = Vec::new();
    for name in ["a", "b"] {
        let mut edges = std::collections::BTreeMap::new();
        for u in (0..rows * degree).map(|at| at / degree) {
            let v = rows + random.usize(..columns);
            edges.insert((u, v), if weighted { random.f64() } else { 1.0 });
        }
        let edges = edges.into_iter().map(|((u, v), weight)| (u, v, weight));
        graphs.push((name.to_owned(), Graph::directed(rows + columns, edges).unwrap()));
    }
    let ids = (0..rows + columns).map(|id| id.to_string()).collect();
    Collection::new(ids, graphs).unwrap().two_mode(rows).unwrap()
}

fn check_methods(
    report: &mut Report,
    kind: &str,
    collection: &Collection,
    algorithms: &[Algorithm],
) {
    let engine = |limit| Engine::new(collection).with_max_memory(limit);
    let mut methods = Vec::new();
    for &algorithm in algorithms {
        for &approach in Approach::all() {
            let mut method = Method::new(algorithm);
            method.approach = approach;
            method.effort = 0.001;
            method.split_axes = collection.is_directed() && approach == Approach::Union;
            if !methods.contains(&method.canonical()) {
                methods.push(method.canonical());
            }
        }
    }
    for method in &methods {
        let name = format!("{kind}: {method}");
        report.check(&name, |limit| engine(limit).order(method, &Progress::new()));
    }
    report.check(&format!("{kind}: bound"), |limit| engine(limit).bound(false, &Progress::new()));
}

fn check_stages(report: &mut Report, kind: &str, collection: &Collection) {
    let engine = |limit| Engine::new(collection).with_max_memory(limit);
    let ordering = engine(None).order(&Method::new(Algorithm::Rcm), &Progress::new()).unwrap();
    let mut all = [Stages::default(); 3];
    all[0].blocks = Some(Count::Exactly(200));
    all[1].blocks = Some(Count::Auto);
    all[2].moves = Some(1);
    for (name, stages) in ["200 blocks", "blocks", "moves"].into_iter().zip(all) {
        let work = |limit| engine(limit).with_stages(&ordering, &stages, &Progress::new());
        report.check(&format!("{kind}: {name}"), work);
    }
}

fn check_edge_list(report: &mut Report, header: &str, row_count: usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = format!("{header}\n");
    for _ in 0..row_count {
        let cell = |name| random.usize(1..if matches!(name, "graph" | "weight") { 9 } else { 999 });
        let cells: Vec<_> = header.split(',').map(cell).map(|cell| cell.to_string()).collect();
        writeln!(text, "{}", cells.join(",")).unwrap();
    }
    report.check(&format!("reading {header}"), |limit| {
        let mut options = ReadOptions::default();
        options.max_memory = limit;
        morandi::read_bytes("edges.csv", text.clone().into(), &options, &Progress::new())
    });
}

#[test]
fn every_estimate_covers_the_peak_and_is_not_far_above_it() {
    // One thread, so that the peak is the same in every run.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let mut report = Report::default();
    pool.install(|| {
        for (kind, collection) in [
            ("sparse", collection(1000, 4, 8, false, false)),
            ("directed weights", collection(600, 2, 30, true, true)),
            ("dense weights", collection(300, 2, 400, true, false)),
            ("sparse, missing", with_missing(&collection(800, 3, 8, false, false), 100, 500)),
            ("dense, missing", with_missing(&collection(300, 2, 400, true, false), 10, 500)),
            ("tall table", two_mode(900, 100, 150, true)),
            ("wide table", two_mode(200, 900, 20, false)),
        ] {
            check_methods(&mut report, kind, &collection, Algorithm::all());
            check_stages(&mut report, kind, &collection);
        }
        let large = collection(10_100, 2, 2, false, false);
        let algorithms = [
            Algorithm::Tsp,
            Algorithm::Balanced,
            Algorithm::Smooth,
            Algorithm::Rcm,
            Algorithm::Barycenter,
        ];
        check_methods(&mut report, "large", &large, &algorithms);
        check_stages(&mut report, "large cliques", &cliques(10_100, 20));
        let middling = collection(2500, 3, 6, false, false);
        check_methods(&mut report, "middling", &middling, Algorithm::all());
        check_stages(&mut report, "middling", &middling);
        check_methods(
            &mut report,
            "large, holes",
            &with_missing(&large, 0, 2000),
            &algorithms[..1],
        );
        check_methods(&mut report, "large table", &two_mode(10_100, 800, 2, false), &algorithms);
        check_edge_list(&mut report, "source,target", 1_100_000);
        check_edge_list(&mut report, "source,target,weight", 500_000);
        check_edge_list(&mut report, "graph,source,target,weight", 500_000);
        check_edge_list(&mut report, "graph,source,target", 700_000);
    });
    println!("{}", report.lines);
    assert!(!report.has_failure);
}
