//! Each flag on each kind of input, alone and with each other flag: it works, or says why not.

use serde_json::{Value, json};

use crate::program::Folder;

const ORDERING: [&str; 13] = [
    "--algorithm smooth --reach 4",
    "--algorithm balanced --slack 0.02",
    "--algorithm maximin",
    "--algorithm barycenter",
    "--approach union",
    "--graphs 1",
    "--split-axes",
    "--keep-groups",
    "--blocks 2",
    "--blocks auto",
    "--piles 2",
    "--piles auto --pile-by time",
    "--moves 1",
];
const READING: [&str; 5] =
    ["--count-repeats", "--absolute", "--dissimilarity", "--density 0.3", "--no-loops"];

/// The only refusals that are in order.
const REASONS: [&str; 3] =
    ["cannot be used with", "cannot be used multiple times", "2 piles can't be made"];

fn collection(size: usize, graphs: usize, is_directed: bool, is_weighted: bool) -> Value {
    let mut random = fastrand::Rng::with_seed(1);
    let ids: Vec<_> = (0..size).map(|id| format!("v{id}")).collect();
    let groups: Vec<_> = (0..size).map(|id| ["even", "odd"][id % 2]).collect();
    let mut graph = || {
        let mut edges = vec![json!([ids[0], ids[1]])];
        for (u, v) in (2..size).flat_map(|u| (0..size).map(move |v| (u, v))) {
            if (is_directed || v <= u) && random.f64() < 0.4 {
                let weight = if is_weighted { random.f64() - 0.3 } else { 1.0 };
                edges.push(json!([ids[u], ids[v], weight]));
            }
        }
        json!({"edges": edges})
    };
    let graphs: Vec<_> = (0..graphs).map(|_| graph()).collect();
    json!({"directed": is_directed, "vertices": ids, "groups": groups, "graphs": graphs})
}

fn kinds() -> [(&'static str, Value); 4] {
    [
        ("directed.json", collection(12, 3, true, false)),
        ("weighted.json", collection(12, 3, false, true)),
        ("single.json", collection(12, 1, false, false)),
        ("two.json", collection(2, 2, false, false)),
    ]
}

/// The output, or `None` after a refusal with a good reason.
#[track_caller]
fn outcome(folder: &Folder, line: &str) -> Option<String> {
    let output = folder.run(line);
    let is_refused =
        output.status == 2 && REASONS.iter().any(|reason| output.stderr.contains(reason));
    assert!(output.status == 0 || is_refused, "{line}\n{}", output.stderr);
    (output.status == 0).then_some(output.stdout)
}

#[test]
fn every_pair_of_flags_gives_an_order_that_reopens_as_it_was() {
    let flags = [&ORDERING[..], &READING].concat();
    let folder = Folder::new();
    for (name, collection) in kinds() {
        folder.write(name, collection.to_string());
        for (at, first) in flags.iter().enumerate() {
            for second in &flags[..at] {
                let line = format!("morandi order {name} --effort 0.01 {first} {second}");
                let Some(saved) = outcome(&folder, &line) else { continue };
                folder.write("saved.json", &saved);
                let reading = [*first, *second].into_iter().filter(|flag| READING.contains(flag));
                let reading = reading.collect::<Vec<_>>().join(" ");
                let again =
                    folder.json(&format!("morandi order {name} --ordering saved.json {reading}"));
                let saved: Value = serde_json::from_str(&saved).unwrap();
                for key in ["method", "order", "column_order", "blocks", "piles", "own", "quality"]
                {
                    assert_eq!(again[key], saved[key], "{key} after {line}");
                }
            }
        }
    }
}

#[test]
fn every_subcommand_takes_every_flag() {
    let folder = Folder::new();
    for (name, collection) in kinds() {
        folder.write(name, collection.to_string());
        for command in [
            "compare --format csv",
            "order --format csv",
            "export",
            "render --glyphs octants --range=-1,1",
            "render --glyphs sixel",
            "render -o figure.svg && cat figure.svg",
        ] {
            let (subcommand, rest) = command.split_once(' ').unwrap_or((command, ""));
            for flag in ORDERING.iter().chain(&READING) {
                let line = format!("morandi {subcommand} {name} --effort 0.01 {flag} {rest}");
                assert_ne!(outcome(&folder, &line).as_deref(), Some(""), "{line}");
            }
        }
    }
}
