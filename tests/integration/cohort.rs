//! Studies with known answers, in the folder that `MORANDI_DATA` names.

use serde_json::Value;

use crate::shared_data::{list, load, number, run};

const INPUT: &str = "scans --groups atlas.tsv --group-column network";

#[test]
#[ignore = "needs MORANDI_DATA"]
fn the_tables_of_the_cohort_have_the_expected_figures() {
    let expected = load("cohort/expected.json");
    for (of, key) in [("graphs", "participant_id"), ("vertices", "id")] {
        let table = run("cohort", &format!("table {INPUT} --of {of} --format json"));
        assert_eq!(list(&table).len(), expected[of].as_object().unwrap().len());
        for row in list(&table) {
            for (name, value) in expected[of][row[key].as_str().unwrap()].as_object().unwrap() {
                let is_close = || (number(&row[name]) - number(value)).abs() < 1e-9;
                assert!(row[name] == *value || is_close(), "{name} of {row}");
            }
        }
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn without_its_bad_scans_the_cohort_has_the_expected_contrast() {
    let expected = load("cohort/expected.json");
    let mut bad: Vec<&str> =
        expected["bad_scans"].as_object().unwrap().values().flat_map(Value::as_str).collect();
    bad.sort_unstable();
    let info = run("cohort", &format!("info {INPUT} --format json"));
    let found = list(&info["outliers"])
        .iter()
        .map(|outlier| outlier["name"].as_str().unwrap().split('_').next().unwrap());
    assert_eq!(Vec::from_iter(found), bad);

    let flags = format!(
        "--only-graphs participant_id!={} --contrast group=patient group=control",
        bad.join(",")
    );
    let file = run("cohort", &format!("export {INPUT} {flags}"));
    let group = |id: &Value| {
        &file["groups"][list(&file["vertices"]).iter().position(|own| own == id).unwrap()]
    };
    for (network, mean) in expected["contrast_within_networks"].as_object().unwrap() {
        let is_within = |edge: &&Value| {
            edge[0] != edge[1] && group(&edge[0]) == network && group(&edge[1]) == network
        };
        let sum: f64 = list(&file["graphs"][0]["edges"])
            .iter()
            .filter(is_within)
            .map(|edge| number(&edge[2]))
            .sum();
        let size = list(&file["groups"]).iter().filter(|own| *own == network).count() as f64;
        assert!((2.0 * sum / (size * size - size) - number(mean)).abs() < 1e-9, "{network}");
    }
}

#[test]
#[ignore = "needs MORANDI_DATA"]
fn the_logarithm_brings_back_the_ten_classes_of_the_school() {
    let input = "sp-school/primaryschool.csv --window 1h --count-repeats";
    assert!(
        run("wild", &format!("info {input} --format json"))["notes"].to_string().contains("--log")
    );
    let file = run("wild", &format!("order {input} --log --blocks auto"));
    let sizes: Vec<f64> = list(&file["blocks"]).iter().map(number).collect();
    assert!(sizes.len() == 10 && sizes.iter().all(|size| (20.0..30.0).contains(size)), "{sizes:?}");
}
