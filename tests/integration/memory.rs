//! Under any cap on memory, each subcommand does its work or says why not.

#![cfg(target_os = "linux")]

use crate::program::{Folder, large_edge_list};
use crate::terminal::Terminal;

const COMMANDS: [&str; 8] = [
    "info larger.csv",
    "order large.csv --blocks 9 --piles 2",
    "order large.csv --algorithm tsp --effort 0.01",
    "compare large.csv --algorithm leaf-order,rcm --distance moran --format csv",
    "render large.csv -o figure.png",
    "render large.csv --algorithm rcm",
    "export large.csv --algorithm rcm",
    "export large.csv --algorithm rcm -o ordered.npz",
];

/// Raises the cap from `least` megabytes, which must be too few, until the command works. `capped`
/// sets it in the shell.
fn sweep(least: usize, capped: impl Fn(usize) -> String) {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(1500));
    // A run that takes only a few megabytes never asks for its limit.
    folder.write("larger.csv", large_edge_list(8000));
    for command in COMMANDS {
        let works_with = |megabytes: usize| {
            let line = format!("{}; morandi {command} --threads 16", capped(megabytes));
            let output = folder.run(&line);
            let is_refusal = output.status == 1 && output.stderr.contains("more memory");
            assert!(output.status == 0 || is_refusal, "{line}\n{}", output.stderr);
            output.status == 0
        };
        let refusals = (least..400).step_by(3).position(works_with);
        assert!(refusals.is_some(), "{command} never works");
        assert_ne!(refusals, Some(0), "{command} is never refused");
    }
}

#[test]
fn ulimit_never_ends_in_an_abort() {
    let folder = Folder::new();
    let starts_with = |megabytes: &usize| {
        folder.run(&format!("ulimit -v {}; morandi --version", megabytes << 10)).status == 0
    };
    let least = (1..).find(starts_with).unwrap();
    sweep(least, |megabytes| format!("ulimit -v {}", megabytes << 10));
}

#[test]
fn a_small_slurm_job_gets_a_refusal() {
    sweep(1, |megabytes| format!("export SLURM_MEM_PER_NODE={megabytes}"));
}

#[test]
fn a_refusal_takes_no_memory_for_a_backtrace() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(5000));
    let line = "RUST_BACKTRACE=1 SLURM_MEM_PER_NODE=80 morandi order large.csv --threads 2";
    folder.fails(line, 1, &["leaf-order on 5000 vertices needs"]);
}

#[test]
fn what_no_estimate_covers_is_stopped_at_the_limit_of_the_job() {
    let folder = Folder::new();
    let long = |id: usize| format!("{id:0400}");
    // Each edge of the export repeats two long ids.
    let ids: Vec<String> = (0..400).map(long).collect();
    let matrix = vec![vec![1; 400]; 400];
    let file = serde_json::json!({"vertices": ids, "graphs": [{"matrix": matrix}]});
    folder.write("long.json", file.to_string());
    let line = "SLURM_MEM_PER_NODE=60 morandi export long.json --algorithm input --threads 2";
    folder.fails(line, 1, &["more memory than the job has", "--max-memory"]);
    assert!(folder.ok(&format!("{line} --max-memory 1G")).len() > 60 << 20);
}

#[test]
fn the_viewer_uses_tsp_where_leaf_order_does_not_fit() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(12_000));
    let line = "exec $M large.csv --algorithm leaf-order --max-memory 400M --effort 0.001";
    let mut terminal = Terminal::start(line, folder.path(), (120, 30));
    terminal.expect("using tsp: leaf-order on 12000 vertices needs").expect("algorithm  tsp");
    folder.fails("morandi order large.csv --max-memory 400M", 1, &["fit: ", "tsp"]);
}

#[test]
fn a_large_sparse_network_opens_with_balanced_and_order_only_advises_it() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(10_500));
    let mut terminal = Terminal::start("exec $M large.csv --effort 0.01", folder.path(), (120, 30));
    terminal
        .expect("using balanced, coarse at first: leaf-order needs")
        .expect("algorithm  balanced");

    let advice = "--algorithm balanced suits such a network";
    let refused = folder.run("morandi order large.csv --max-memory 200M").stderr;
    assert!(refused.find(advice).is_some_and(|at| refused[at..].contains("fit: ")), "{refused}");
    let named = folder.run("morandi order large.csv --algorithm leaf-order --max-memory 200M");
    assert!(!named.stderr.contains(advice));
    assert!(!folder.run("morandi order school.json").stderr.contains(advice));

    let cut = folder.run("morandi order large.csv --algorithm rcm --blocks 7 --max-memory 200M");
    assert!(cut.stderr.contains("near the best"), "{}", cut.stderr);
    assert!(!folder.run("morandi order school.json --blocks 7").stderr.contains("near the best"));
}

#[test]
fn compare_shows_the_quick_methods_first_and_keeps_its_table_in_order() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(1000));
    let output = folder.run("morandi compare large.csv --algorithm tsp,rcm --effort 0.01");
    let place = |text: &str, name: &str| text.find(&format!("\n{name} ")).unwrap();
    assert!(place(&output.stderr, "rcm") < place(&output.stderr, "tsp"), "{}", output.stderr);
    assert!(place(&output.stdout, "tsp") < place(&output.stdout, "rcm"), "{}", output.stdout);
}

#[test]
fn a_viewer_that_runs_out_of_memory_gives_back_the_terminal_and_keeps_the_edit() {
    let folder = Folder::new();
    // A PNG of all these graphs takes more than the job has.
    let rows = (0..400 * 40).map(|at| format!("{},{},{}\n", at / 40, at % 40, at * 7 % 40));
    folder.write("many.csv", format!("graph,source,target\n{}", rows.collect::<String>()));
    let line = "XDG_STATE_HOME=$PWD/.state SLURM_MEM_PER_NODE=42 exec $M many.csv --threads 2";
    let mut terminal = Terminal::start(line, folder.path(), (120, 30));
    terminal.expect("Order: leaf-order").send("j>").expect("edited").send("2e\r");
    assert!(terminal.finish().code() == Some(1) && terminal.is_restored());
    assert!(terminal.text().contains("more memory than the job has"), "{}", terminal.text());
    assert!(folder.ok("cat .state/morandi/*.json").contains("\"edited\": true"));
}

/// Just longer than a search that is lightly run again.
const LONG_SEARCH: &str = "--algorithm balanced --effort 100000 --time-limit 3.2s --threads 2";

#[test]
fn a_long_search_is_kept_if_its_figure_or_export_runs_out_of_memory() {
    let folder = Folder::new();
    // Each edge of the export repeats two long ids, and the PNG has 40 million pixels.
    let ids: Vec<String> = (0..40).map(|id| format!("{id:0400}")).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut row = || (0..40).map(|_| u8::from(random.u8(..4) == 0)).collect::<Vec<_>>();
    let mut graph = || serde_json::json!({"matrix": (0..40).map(|_| row()).collect::<Vec<_>>()});
    let graphs: Vec<_> = (0..400).map(|_| graph()).collect();
    folder.write("many.json", serde_json::json!({"vertices": ids, "graphs": graphs}).to_string());
    for command in ["render many.json --dpi 900 -o figure.png", "export many.json"] {
        let output = folder.run(&format!("SLURM_MEM_PER_NODE=60 morandi {command} {LONG_SEARCH}"));
        assert!(output.status == 1 && output.stderr.contains("more memory"), "{}", output.stderr);
        let (_, kept) = output.stderr.split_once("--ordering reopens it from ").expect(command);
        let reopened = folder.json(&format!("morandi order many.json --ordering {kept}"));
        assert_eq!(reopened["method"]["algorithm"], "balanced");
    }
}

#[test]
fn a_long_search_is_kept_if_a_stage_is_refused_and_not_if_all_goes_well() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(300));
    folder.ok(&format!("morandi render large.csv -o figure.svg {LONG_SEARCH}"));
    assert_eq!(folder.ok("ls .state/morandi"), "");

    folder.write("huge.csv", large_edge_list(12_000));
    let search = LONG_SEARCH.replace("balanced", "tsp");
    let line = format!("morandi order huge.csv --blocks 4000 --max-memory 200M {search}");
    folder.fails(&line, 1, &["of memory", "--ordering reopens it from "]);
    assert_eq!(folder.json("cat .state/morandi/*")["method"]["algorithm"], "tsp");
}
