//! The time from a key to its frame, and to cancel, for the real program in a pseudo-terminal.
//! With `MORANDI_DATA` set, also the bytes that a step writes on the paper's data.

mod generator;
#[path = "../tests/support/terminal.rs"]
#[allow(dead_code)]
mod terminal;

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

use morandi::{Algorithm, Engine, Method, Progress, ReadOptions};
use terminal::Terminal;

const GRAPHS: usize = 10;

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(data) = std::env::var_os("MORANDI_DATA") {
        count_bytes(&Path::new(&data).join("paper"));
        time_edits(&Path::new(&data).join("paper"));
    }
    let folder = tempfile::tempdir()?;
    let text = generator::edge_list(10_000, GRAPHS, generator::BETWEEN);
    std::fs::write(folder.path().join("large.csv"), &text)?;
    println!("10000 vertices x {GRAPHS} graphs at 160x50");
    let mut terminal = Terminal::start("exec $M large.csv", folder.path(), (160, 50));
    terminal.expect("q quit");
    time_keys("while ordering", &mut terminal);
    assert!(!terminal.text().contains("the input order"), "the ordering ended before the keys did");
    terminal.expect("none beats").settle();
    time_keys("idle", &mut terminal);
    terminal.send("GG").expect("Octants").settle();
    time_keys("idle, octants", &mut terminal);
    drop(terminal);
    time_cancelling(text)?;

    std::fs::write(folder.path().join("huge.csv"), generator::edge_list(100_000, 1, 0.0002))?;
    let started = Instant::now();
    let mut terminal =
        Terminal::start("exec $M huge.csv --algorithm rcm", folder.path(), (160, 50));
    terminal.expect("the input order");
    let status = std::fs::read_to_string(format!("/proc/{}/status", terminal.child.id()))?;
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or_default().trim();
    println!(
        "100000 vertices, 2 million edges, rcm: on the screen after {:.2?}, peak memory {peak}",
        started.elapsed()
    );
    Ok(())
}

fn count_bytes(paper: &Path) {
    println!("the most bytes for a step to the next graph, at 120x40");
    for (line, protocol, graphs) in [
        ("$M sch.csv", "", 17),
        ("COLORTERM=truecolor $M sch.csv", "", 17),
        ("$M vis.csv --glyphs pixels", "kitty", 6),
        ("$M vis.csv --glyphs pixels", "sixel", 6),
    ] {
        let mut terminal = Terminal::start(line, paper, (120, 40));
        if !protocol.is_empty() {
            terminal.offer(protocol);
        }
        terminal.expect("none beats").settle();
        let step = |graph| {
            terminal.bytes.clear();
            terminal.send("\x1b[C").expect(&format!("graph {graph}/")).settle().bytes.len()
        };
        let most = (2..=graphs).map(step).max().unwrap_or(0);
        let idle = terminal.read(Duration::from_secs(1));
        println!(
            "  {line} {protocol}: {most}; idle, it writes {}",
            if idle { "more" } else { "nothing" }
        );
    }
}

fn time_edits(paper: &Path) {
    let mut terminal = Terminal::start("$M sch.csv --blocks auto", paper, (160, 50));
    terminal.expect("none beats").send("}V").expect("rows selected").settle();
    let step = |step: usize| {
        while terminal.read(Duration::from_millis(20)) {}
        let started = Instant::now();
        terminal.send(">").expect(&format!("{step} step"));
        started.elapsed()
    };
    let mut times: Vec<_> = (1..=21).map(step).collect();
    times.sort();
    println!(
        "an edit on SCH, with its figures and blocks: {:.1?} (median), {:.1?} (worst)",
        times[10], times[20]
    );
}

/// A frame has arrived when its last byte has: the pause after it is not counted.
fn time_keys(state: &str, terminal: &mut Terminal) {
    let mut time = |keys: &str, sign: &str| {
        while terminal.read(Duration::from_millis(20)) {}
        let started = Instant::now();
        terminal.send(keys).expect(sign);
        let mut elapsed = started.elapsed();
        while !terminal.bytes.ends_with(b"\x1b[0m") && terminal.read(Duration::from_millis(20)) {
            elapsed = started.elapsed();
        }
        elapsed
    };
    let mut steps: Vec<_> =
        (1..=GRAPHS).map(|step| time("\x1b[C", &format!("graph {}/", step % GRAPHS + 1))).collect();
    steps.sort();
    let zoom = time("+", "columns");
    let change = time("c", "(change");
    time("cc", "edges in");
    let grid = time("2", "Space mark");
    time("10", "/ find");
    println!(
        "  {state}: next graph {:.1?} (median), {:.1?} (worst); zoom {zoom:.1?}; change {change:.1?}; grid {grid:.1?}",
        steps[GRAPHS / 2],
        steps[GRAPHS - 1]
    );
}

fn time_cancelling(text: String) -> Result<(), Box<dyn Error>> {
    let collection = morandi::read_bytes(
        "synthetic.csv",
        text.into(),
        &ReadOptions::default(),
        &Progress::new(),
    )?;
    for algorithm in [
        Algorithm::LeafOrder,
        Algorithm::Barycenter,
        Algorithm::Nn2Opt,
        Algorithm::Tsp,
        Algorithm::Spectral,
    ] {
        let cancel_after = |milliseconds| {
            let engine = Engine::new(&collection);
            let progress = Progress::new();
            std::thread::scope(|scope| {
                let worker = scope.spawn(|| {
                    engine.order(&Method::new(algorithm), &progress).is_err().then(Instant::now)
                });
                std::thread::sleep(Duration::from_millis(milliseconds));
                let cancelled = Instant::now();
                progress.cancel();
                Some(worker.join().ok()?? - cancelled)
            })
        };
        let worst =
            [30, 100, 300, 600, 1000, 1500, 2500, 4000].into_iter().map_while(cancel_after).max();
        println!("  cancelling {algorithm}: {:.1?} (worst)", worst.unwrap_or_default());
    }
    Ok(())
}
