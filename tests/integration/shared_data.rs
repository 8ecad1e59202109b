//! Checks against other people's data, which is not part of the repository. `MORANDI_DATA` names a
//! folder with `paper/expected.json`.

use std::path::PathBuf;

use serde_json::Value;

use crate::program::Folder;
use crate::terminal::Terminal;
use crate::viewer::RIGHT;

const FLT: &str = "flt.dyjson --threshold 0.5";

pub fn data(part: &str) -> PathBuf {
    std::fs::canonicalize(std::env::var_os("MORANDI_DATA").expect("MORANDI_DATA is not set"))
        .unwrap()
        .join(part)
}

pub fn load(part: &str) -> Value {
    serde_json::from_slice(&std::fs::read(data(part)).unwrap()).unwrap()
}

pub fn run(part: &str, arguments: &str) -> Value {
    Folder::new().json(&format!("cd '{}' && morandi {arguments}", data(part).display()))
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

pub fn arguments(case: &Value) -> String {
    list(&case["args"])
        .iter()
        .map(|word| format!("'{}'", word.as_str().unwrap()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn morans_i(arguments: &str, summary: &str) -> f64 {
    number(&run("paper", &format!("order {arguments}"))["quality"]["morans_i"][summary])
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn the_measures_and_leaf_orders_match_an_independent_implementation() {
    for (name, case) in load("paper/expected.json").as_object().unwrap() {
        let folder = Folder::new();
        let order = folder.write("order.json", case["scored"]["order"].to_string());
        let quality = &run(
            "paper",
            &format!("order {} --ordering '{}'", arguments(case), order.display()),
        )["quality"];
        for (measure, expected) in case["scored"]["per_graph"].as_object().unwrap() {
            let found = list(&quality[measure]["per_graph"]);
            let is_close = |(a, b): (&Value, &Value)| {
                (number(a) - number(b)).abs() <= 1e-6 * number(b).abs().max(1.0)
            };
            assert!(
                found.len() == list(expected).len()
                    && found.iter().zip(list(expected)).all(is_close),
                "{name}, {measure}"
            );
        }
        for (method, range) in case["leaf_order_mean_morans_i"].as_object().unwrap() {
            let mean = morans_i(
                &format!("{} --approach {}", arguments(case), method.replace(' ', " --distance ")),
                "mean",
            );
            assert!(
                (number(&range[0])..=number(&range[1])).contains(&mean),
                "{name}, {method}: {mean}"
            );
        }
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn barycenter_and_nn_2opt_reach_the_papers_figures() {
    for (input, least) in [(FLT, 0.20), ("sch.csv", 0.32), ("vis.csv", 0.27)] {
        for approach in ["collection", "union"] {
            assert!(
                morans_i(&format!("{input} --algorithm barycenter --approach {approach}"), "mean")
                    >= least,
                "{input}, {approach}"
            );
        }
    }
    for (name, least) in
        [("brain", 0.66), ("petit", 0.33), ("watts-strogatz", 0.29), ("clustered", 0.63)]
    {
        assert!(
            morans_i(&format!("survey-{name}.json --algorithm nn-2opt"), "mean") >= least - 0.005,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn the_searches_and_the_bound_reach_their_targets() {
    for (input, mean, bound, minimum) in [
        (FLT, 0.44401, 0.44403, 0.325),
        ("sch.csv", 0.4288, 0.4295, 0.361),
        ("vis.csv", 0.5190, 0.5220, 0.513),
    ] {
        let tsp = run("paper", &format!("order {input} --algorithm tsp"));
        let found = number(&tsp["quality"]["morans_i"]["mean"]);
        assert!(
            found >= mean && (found..=bound).contains(&number(&tsp["bound"]["mean_morans_i"])),
            "{input}"
        );
        assert_eq!(tsp["bound"]["optimal"], input == FLT);
        assert!(morans_i(&format!("{input} --algorithm maximin"), "min") >= minimum, "{input}");
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn balanced_groups_and_blocks_reach_their_targets() {
    for (input, most) in [(FLT, 2875.0), ("sch.csv", 74_000.0), ("vis.csv", 14_100.0)] {
        let quality = &run("paper", &format!("order {input} --algorithm balanced"))["quality"];
        let least = morans_i(&format!("{input} --algorithm tsp"), "mean") - 0.005;
        assert!(number(&quality["morans_i"]["mean"]) >= least, "{input}");
        assert!(number(&quality["linear_arrangement"]["mean"]) <= most, "{input}");
    }
    let kept = run("paper", "order sch.csv --groups sch-classes.txt --keep-groups --algorithm tsp");
    assert!(number(&kept["quality"]["morans_i"]["mean"]) >= 0.4148);
    assert!((0.41505..0.416).contains(&number(&kept["bound"]["keeping_groups"]["mean_morans_i"])));
    let blocks =
        |input: &str| list(&run("paper", &format!("order {input} --blocks auto"))["blocks"]).len();
    assert_eq!(blocks("sch.csv"), 10);
    assert!((15..=80).contains(&blocks("vis.csv")));
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn smooth_reaches_its_targets() {
    for (input, least) in [(FLT, 0.2220), ("sch.csv", 0.3304), ("vis.csv", 0.2825)] {
        let found =
            number(&run("paper", &format!("order {input} --algorithm smooth"))["smoothness"]);
        assert!(found >= least, "{input}: {found}");
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn balanced_gathers_the_communities_of_facebook_and_blocks_need_no_table() {
    let line = "order facebook_edges.csv.gz --algorithm balanced --blocks 40 --max-memory 400M";
    let file = run("large", line);
    assert!(number(&file["quality"]["linear_arrangement"]["mean"]) <= 240e6);
    assert!(number(&file["quality"]["morans_i"]["mean"]) >= 0.518);
    assert_eq!(list(&file["blocks"]).len(), 40);
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn piles_and_own_orders_reach_their_targets() {
    let own_mean = |file: &Value| number(&file["own"]["quality"]["morans_i"]["mean"]);
    let piled = run("paper", "order sch.csv --piles 2");
    assert_eq!(piled["piles"][1], serde_json::json!([4, 5, 6, 13, 14, 15]));
    assert!(own_mean(&piled) >= 0.447);
    let by_time = run("paper", "order sch.csv --piles 4 --pile-by time");
    assert!(list(&by_time["piles"]).iter().map(|pile| list(pile).len()).eq([3, 3, 6, 5]));
    for (input, moves, least) in [
        (FLT, 1, 0.517),
        (FLT, 3, 0.633),
        (FLT, 10, 0.758),
        ("sch.csv", 5, 0.443),
        ("sch.csv", 20, 0.484),
        ("vis.csv", 5, 0.531),
        ("vis.csv", 20, 0.581),
    ] {
        assert!(
            own_mean(&run("paper", &format!("order {input} --moves {moves}"))) >= least,
            "{input}, {moves}"
        );
    }
}

/// The bandwidths are those of `reverse_cuthill_mckee` in SciPy 1.17.1.
#[test]
#[ignore = "needs MORANDI_DATA"]
fn rcm_is_within_a_tenth_of_scipy() {
    for (name, scipy) in [("jagmesh7", 39.0), ("west0067", 36.0), ("bcspwr10", 282.0)] {
        let quality =
            &run("wild", &format!("order mtx-suitesparse/{name}.mtx --algorithm rcm"))["quality"];
        assert!(number(&quality["bandwidth"]["max"]) <= 1.1 * scipy, "{name}");
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn a_step_writes_at_most_32_kb_on_sch_and_60_kb_on_vis_with_pixels() {
    for (line, protocol, graphs, most) in [
        ("$M sch.csv", None, 17, 32_000),
        ("COLORTERM=truecolor $M sch.csv", None, 17, 32_000),
        ("$M vis.csv --glyphs pixels", Some("kitty"), 6, 60_000),
        ("$M vis.csv --glyphs pixels", Some("sixel"), 6, 60_000),
    ] {
        let mut terminal = Terminal::start(line, &data("paper"), (120, 40));
        if let Some(protocol) = protocol {
            terminal.offer(protocol);
        }
        terminal.expect("none beats").settle();
        for graph in 2..=graphs {
            terminal.bytes.clear();
            let written =
                terminal.send(RIGHT).expect(&format!("graph {graph}/")).settle().bytes.len();
            assert!(written <= most, "{line}, graph {graph}: {written} bytes");
        }
    }
}
