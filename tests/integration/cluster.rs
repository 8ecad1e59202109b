//! What happens to a job on a cluster: arrays, signals, limits and full disks.

use rustix::process::Signal;
use serde_json::Value;

use crate::program::{Folder, ROOT, large_edge_list, signalled};

#[test]
fn the_documented_job_array_runs_as_parallel_tasks() {
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/clusters.md")).unwrap();
    let blocks: Vec<_> =
        manual.split("```sh\n").skip(1).map(|block| block.split("```").next().unwrap()).collect();
    let at = blocks.iter().position(|block| block.contains("#SBATCH --array=0-5")).unwrap();
    let folder = Folder::new();
    folder.write("orders.sbatch", blocks[at]);
    // Stand-ins for Slurm's two commands.
    let slurm = r#"
        srun() { [ "$1 $2" = "-c 1" ]; shift 2; "$@"; }
        sbatch() { shift; for task in 0 1 2 3 4 5; do (SLURM_ARRAY_TASK_ID=$task; export SLURM_CPUS_PER_TASK=1; . ./orders.sbatch) & done; wait; }
    "#;
    let commands: Vec<_> =
        blocks[at + 1].lines().filter(|line| !line.contains("in the viewer")).collect();
    let table = folder.ok(&format!("set -e\n{slurm}\n{}", commands.join("\n")));
    assert_eq!(table.lines().filter(|line| line.starts_with("orders/")).count(), 6, "{table}");
}

#[test]
fn tasks_that_write_one_file_leave_one_whole_result() {
    let folder = Folder::new();
    folder.ok("mkdir out; for name in rcm spectral input barycenter; do for i in 1 2 3; do morandi order scans --algorithm $name -o out/same.json & done; done; wait");
    let file: Value = serde_json::from_str(&folder.read("out/same.json")).unwrap();
    assert_eq!(
        file,
        folder.json(&format!("morandi order scans --algorithm {}", file["method"]["algorithm"]))
    );
    assert_eq!(folder.ok("ls -A out"), "same.json\n");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("out/order.json", "old");
    let output = folder.run("ulimit -f 1; morandi order school.json -o out/order.json");
    assert!(output.status == 1 && output.stderr.contains("can't write out/order.json"));
    assert!(output.stderr.contains("went to standard output"));
    assert_eq!(output.stdout, folder.ok("morandi order school.json"));
    assert_eq!(
        (folder.read("out/order.json"), folder.ok("ls -A out")),
        ("old".into(), "order.json\n".into())
    );
}

#[test]
fn saving_keeps_a_link_and_the_permissions() {
    let folder = Folder::new();
    folder.ok("echo old > real.json; chmod 640 real.json; ln -s real.json link.json; morandi order school.json -o link.json");
    assert!(folder.read("real.json").contains("morandi-ordering"));
    assert_eq!(folder.ok("ls -l link.json real.json | cut -c1-10"), "lrwxrwxrwx\n-rw-r-----\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_makes_a_search_write_its_best_so_far() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(300));
    for (algorithm, signal) in [
        ("tsp", Signal::TERM),
        ("maximin", Signal::INT),
        ("balanced", Signal::HUP),
        ("tsp", Signal::USR1),
        ("maximin --piles 2", Signal::XCPU),
    ] {
        let line = format!("exec morandi order large.csv --algorithm {algorithm} --effort 100000");
        let output = signalled(&folder, &line, &[signal]);
        let file: Value = serde_json::from_str(&output.stdout).unwrap();
        assert!(output.status == 0 && file["cut_short"] == true, "{signal:?}");
        assert_eq!(file["order"].as_array().unwrap().len(), 300);
    }
    let line = "exec morandi render large.csv --algorithm tsp --effort 100000 --moves 2 --show 1";
    let figure = signalled(&folder, line, &[Signal::TERM]).stdout;
    assert!(figure.contains("cut short, own orders") && figure.contains("*\n"), "{figure}");
    let line = "trap '' HUP; exec morandi order large.csv --algorithm tsp --effort 3";
    assert!(!signalled(&folder, line, &[Signal::HUP]).stdout.contains("cut_short"));
    assert_eq!(
        folder.json("morandi order large.csv --algorithm tsp --effort 100000 --time-limit 50ms")["cut_short"],
        true
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_makes_compare_print_what_has_finished() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(300));
    for (format, signal, mark) in [
        ("table", Signal::INT, "\nincomplete: stopped with "),
        ("json", Signal::TERM, "\"incomplete\": true"),
        ("csv", Signal::TERM, ",incomplete\n"),
    ] {
        let line = format!("exec morandi compare large.csv --effort 100000 --format {format}");
        let output = signalled(&folder, &line, &[signal]);
        assert!(output.status == 0 && output.stdout.contains(mark), "{}", output.stdout);
    }
    // The search of the last row is the first thing that takes long.
    let line = "exec timeout --preserve-status 3 morandi compare large.csv --algorithm leaf-order,maximin --effort 100000";
    let table = folder.ok(line);
    assert!(
        table.contains("leaf-order union l2") && table.contains("maximin (cut short)"),
        "{table}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn ulimit_counts_as_the_memory_there_is() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(20_000));
    folder.fails(
        "ulimit -v 1500000; morandi order large.csv --threads 1",
        1,
        &["leaf-order on 20000 vertices needs 2.6 GiB", "rcm"],
    );
}

#[test]
fn it_carries_on_when_threads_cannot_be_created() {
    let folder = Folder::new();
    // No thread gets a stack this large.
    let output = folder.run("RUST_MIN_STACK=999999999999999 morandi order school.json --threads 4");
    assert!(output.stderr.contains("carrying on with 1 of 4 threads"), "{}", output.stderr);
    assert_eq!(output.stdout, folder.ok("morandi order school.json"));
    assert_eq!(
        folder
            .run("RUST_MIN_STACK=999999999999999 SLURM_CPUS_PER_TASK=1 morandi order school.json")
            .stderr,
        ""
    );
}
