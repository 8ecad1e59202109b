//! Every flag, key and output field of a release is still there. The fixtures are what it printed.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::manual::flags_in;
use crate::program::{Folder, ROOT};

const RELEASES: [&str; 2] = ["0.1", "0.2"];

fn fixture(release: &str, name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/tests/fixtures/released/{release}/{name}")).unwrap()
}

#[test]
fn the_flags_are_there_with_their_values() {
    let folder = Folder::new();
    for release in RELEASES {
        for command in ["viewer", "order", "compare", "info", "render", "completions", "man"] {
            let then = fixture(release, &format!("help/{command}.txt"));
            let now = folder.ok(&format!("morandi {} --help", command.replace("viewer", "")));
            let flags = flags_in(&now);
            for flag in flags_in(&then) {
                assert!(flags.contains(&flag), "{command} {flag:?} of {release}");
            }
            let words: Vec<_> = now.split([' ', '\n', ',', ':', ']']).collect();
            let then = then.split_whitespace().collect::<Vec<_>>().join(" ");
            for list in then.split("[possible values: ").skip(1) {
                for value in list.split(']').next().unwrap().split(", ") {
                    assert!(words.contains(&value), "{command} {value} of {release}");
                }
            }
        }
    }
}

/// Each key with each view that it works in.
fn keys(table: &str) -> BTreeSet<(String, String)> {
    let mut keys = BTreeSet::new();
    for row in table.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split(" | ").collect();
        let is_anywhere = ["all", "all views", "everywhere"].contains(&cells[1]);
        for view in if is_anywhere { "matrix, grid, compare" } else { cells[1] }.split(", ") {
            keys.extend(
                cells[0].split('`').skip(1).step_by(2).map(|key| (key.into(), view.into())),
            );
        }
    }
    keys
}

/// Another test holds the manual's table against the viewer's own.
#[test]
fn the_keys_are_there_in_their_views() {
    let now = keys(&std::fs::read_to_string(format!("{ROOT}/docs/viewer.md")).unwrap());
    for release in RELEASES {
        let then = keys(&fixture(release, "keys.md"));
        assert!(then.len() > 100);
        assert_eq!(then.difference(&now).next(), None, "{release}");
    }
}

/// The path of each value, with its type.
fn fields(path: &str, value: &Value) -> BTreeSet<String> {
    match value {
        Value::Object(all) => {
            all.iter().flat_map(|(key, value)| fields(&format!("{path}.{key}"), value)).collect()
        }
        Value::Array(all) => {
            all.iter().flat_map(|item| fields(&format!("{path}[]"), item)).collect()
        }
        _ => [format!("{path}: {:?}", std::mem::discriminant(value))].into(),
    }
}

#[test]
fn the_output_fields_are_there_with_their_types() {
    let folder = Folder::new();
    for release in RELEASES {
        folder.write("collection.json", fixture(release, "collection.json"));
        for (command, flags) in [
            ("info", "--format json"),
            ("order", "--algorithm tsp --threshold 0.5 --graphs 1 --time-limit 10s"),
            ("compare", "--format json"),
        ] {
            let then = fixture(release, &format!("output/{command}.json"));
            let then = fields("", &serde_json::from_str(&then).unwrap());
            let now =
                fields("", &folder.json(&format!("morandi {command} collection.json {flags}")));
            assert_eq!(then.difference(&now).next(), None, "{command} of {release}");
        }
        let then = fixture(release, "output/compare.csv");
        let now = folder.ok("morandi compare collection.json --format csv");
        assert!(now.starts_with(then.lines().next().unwrap()), "{release}");
    }
}

#[test]
fn the_ordering_of_0_2_opens_with_its_blocks_piles_own_orders_and_edit() {
    let folder = Folder::new();
    for name in ["collection.json", "ordering.json"] {
        folder.write(name, fixture("0.2", name));
    }
    let saved: Value = serde_json::from_str(&folder.read("ordering.json")).unwrap();
    let opened = folder.json("morandi order collection.json --ordering ordering.json");
    assert_eq!(saved["method"]["edited"], true);
    for path in ["/method", "/order", "/indices", "/blocks", "/piles", "/own/indices", "/own/moves"]
    {
        assert!(
            saved.pointer(path).is_some() && opened.pointer(path) == saved.pointer(path),
            "{path}"
        );
    }
    let mean = |file: &Value| file["own"]["quality"]["morans_i"]["mean"].as_f64().unwrap();
    assert!((mean(&opened) - mean(&saved)).abs() < 1e-9);
    let exported = folder.json("morandi export collection.json --algorithm input");
    assert_eq!(exported, serde_json::from_str::<Value>(&folder.read("collection.json")).unwrap());
}
