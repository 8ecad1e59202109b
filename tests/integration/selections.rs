//! Attributes and filters, on the command line.

use serde_json::{Value, json};

use crate::program::Folder;

/// Four scans of four regions, with a table of participants and an atlas. All are synthetic.
pub fn study() -> Folder {
    let folder = Folder::new();
    for (name, weight) in [("1_ses-1", 1), ("1_ses-2", 2), ("2_ses-1", 3), ("10_ses-1", 8)] {
        let text = format!(",a,b,c,d\na,0,{weight},1,0\nb,{weight},0,0,2\nc,1,0,0,5\nd,0,2,5,0\n");
        folder.write(&format!("study/sub-{name}_fc.csv"), text);
    }
    let rows =
        "participant_id\tgroup\tage\nsub-10\tpatient\t9\nsub-2\tcontrol\tn/a\nsub-1\tpatient\t30\n";
    folder.write("study/participants.tsv", rows);
    folder.write("atlas.csv", "id,network,side\na,Default,L\nb,Default,R\nc,Motor,L\nd,Visual,R\n");
    folder
}

pub fn column(table: &Value, name: &str) -> Value {
    table.as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

fn graphs(folder: &Folder, arguments: &str) -> Value {
    folder.json(&format!("morandi table {arguments} --format json"))
}

fn vertices(folder: &Folder, arguments: &str) -> Value {
    graphs(folder, &format!("{arguments} --of vertices --algorithm input"))
}

#[test]
fn graphs_get_attributes_from_their_table_and_their_names() {
    let folder = study();
    folder.ok("tar cf study.tar study");
    for input in [
        "study",
        "$(ls -v study/*)",
        "study --include '*_fc.csv'",
        "study.tar --include '*_fc.csv'",
    ] {
        let table = graphs(&folder, input);
        assert_eq!(column(&table, "age"), json!([30, 30, null, 9]), "{input}");
        assert_eq!(column(&table, "ses"), json!([1, 2, 1, 1]), "{input}");
    }
}

#[test]
fn beside_edge_lists_the_participants_are_graphs_or_vertices_as_their_ids_say() {
    let folder = Folder::new();
    for name in ["sub-1", "sub-2"] {
        folder.write(&format!("lists/{name}.csv"), "source,target\n20,21\n21,22\n");
    }
    folder.write("lists/participants.tsv", "participant_id\tage\nsub-1\t21\nsub-2\t20\n");
    assert_eq!(column(&graphs(&folder, "lists"), "age"), json!([21, 20]));
    folder.write("lists/participants.tsv", "id\tgroup\n20\ta\n21\ta\n22\tb\n23\tb\n");
    assert_eq!(column(&vertices(&folder, "lists"), "group"), json!(["a", "a", "b", "b"]));
}

#[test]
fn a_row_of_a_table_finds_its_graphs_or_says_why_not() {
    let folder = study();
    for (text, expected, note) in [
        ("x;id\n1,5;10\n2,25;2\n3;1\n", json!([3, 3, 2.25, 1.5]), ""),
        (",id,x\n0,sub-2,5\n1,sub-1,6\n", json!([6, 6, 5, null]), "no row for \"sub-10_ses-1_fc\""),
        ("\"x\",\"y\"\n\"sub-1\",4,0\n\"sub-2\",5,0\n\"sub-10\",6,0\n", json!([4, 4, 5, 6]), ""),
        (
            "id,visit,x\nsub-1,ses-2,72\nsub-1,ses-1,71\nsub-2,ses-1,73\nsub-10,ses-1,74\n",
            json!([71, 72, 73, 74]),
            "",
        ),
        (
            "Who,,Values,\nid,site,x,y\nsub-1,a,4,0\nsub-2,a,5,0\nsub-10,b,6,0\n",
            json!([4, 4, 5, 6]),
            "skipped",
        ),
        // A running number, or a score, fits more names than the ids do.
        ("no,id,x\n1,sub-2,5\n2,sub-1,6\n10,sub-010,7\n", json!([6, 6, 5, null]), "no row for"),
        ("score,id,x\n1,10,5\n2,1,6\n10,2,7\n", json!([6, 6, 7, 5]), ""),
        ("x,subject\n5,010\n6,02\n7,1.0\n", json!([7, 7, 6, 5]), ""),
        ("x,who\n5,10\n6,2\n7,1\n", json!([7, 7, 6, 5]), "by the numbers in \"who\""),
        ("subject,session,x\n1,2,5\n1,1,6\n2,2,7\n2,1,8\n", json!([6, 5, 8, null]), "no row for"),
        (
            ",x\n0,NA\n1,EU\n2,EU\n3,AS\n",
            json!(["NA", "EU", "EU", "AS"]),
            "matched to them in order",
        ),
    ] {
        folder.write("graphs.csv", text);
        let output = folder.run("morandi table study --graph-table graphs.csv --format json");
        assert_eq!(
            column(&serde_json::from_str(&output.stdout).expect(&output.stderr), "x"),
            expected,
            "{text}"
        );
        assert!(
            output.stderr.contains(note) && output.stderr.is_empty() == note.is_empty(),
            "{}",
            output.stderr
        );
    }
    for (text, words) in [
        (
            "id,x\nanna,a\nbob,b\n",
            "no column fits the graphs' names, and it has 2 rows for 4 graphs",
        ),
        ("id,x\nsub-1,a\nsub-1,b\nsub-2,c\n", "lines 2 and 3 both fit"),
        ("id,x\n", "no row below its header"),
    ] {
        folder.write("graphs.csv", text);
        folder.fails("morandi info study --graph-table graphs.csv", 1, &["graphs.csv", words]);
    }
}

#[test]
fn vertices_get_attributes_from_their_tables_and_from_the_input() {
    let folder = study();
    let table = vertices(&folder, "study --labels atlas.csv --label-column id --group-column side");
    assert_eq!(column(&table, "network"), json!(["Default", "Default", "Motor", "Visual"]));
    assert_eq!(column(&table, "group"), json!(["L", "R", "L", "R"]));
    let nodes =
        "node [ id 1 rank 9 ] node [ id 2 rank 7 ] node [ id 3 ] edge [ source 1 target 2 ]";
    folder.write("own.gml", format!("graph [ {nodes} ]"));
    let table = vertices(&folder, "own.gml --only-vertices 'rank!=7'");
    assert_eq!(
        [column(&table, "rank"), column(&table, "rank_2")],
        [json!([9, null]), json!([1, 2])]
    );
}

#[test]
fn a_selection_is_as_if_the_files_held_no_more_and_comes_before_any_change_of_weights() {
    let folder = study();
    folder.write("study/sub-99_fc.csv", ",a,b,c,d\na,0,90,1,1\nb,1,0,1,1\nc,1,1,0,1\nd,1,1,1,0\n");
    for weights in ["", "--dissimilarity --log", "--density 0.5"] {
        let export = |input: &str| folder.json(&format!("morandi export {input} {weights}"));
        assert_eq!(
            export("study --only-graphs 'age>=10' --only-graphs group=patient"),
            export("study/sub-1_*")
        );
    }
    folder.write("keep.txt", "a\nc\nd\n");
    let export = folder.json("morandi export study/sub-10* --only-vertices id=@keep.txt --no-loops --dissimilarity --log --algorithm input");
    assert_eq!(
        export["graphs"][0]["edges"],
        json!([["a", "c", 4f64.ln_1p()], ["a", "d", 5f64.ln_1p()]])
    );
    folder.fails(
        "morandi order study --only-vertices id=@keep.txt -o keep.txt",
        2,
        &["is an input"],
    );
    // Both figures are those of the whole input.
    let table = vertices(&folder, "study --only-graphs 'likeness>0.5' --only-vertices 'rank<=2'");
    assert_eq!(column(&table, "id"), json!(["a", "b"]));
}

#[test]
fn a_filter_that_fails_lists_what_there_is() {
    let folder = study();
    for (arguments, words) in [
        (
            "info study --only-graphs sex=f",
            &["no attribute \"sex\"", "participant_id, group, age", "likeness"][..],
        ),
        (
            "info study --only-graphs group=Patient",
            &["leaves no graph", "\"patient\", \"control\""],
        ),
        ("info study --only-graphs ses=2 --only-graphs sub=2", &["together", "NAME=A,B"]),
        ("info study --only-vertices 1-3", &["is a list of graphs"]),
        ("order study --graphs 2,7", &["names graph 7, but the last is 4"]),
        ("render study --show 'age>99'", &["9 to 30"]),
        ("export study --contrast group=patient morans_i=1", &["depends on the order"]),
        ("export study --mean-by pile", &["--piles auto"]),
        ("order study --groups atlas.csv --group-order X,Y", &["Default, Motor, Visual"]),
        ("table study --of groups", &["--groups FILE"]),
    ] {
        let output = folder.run(&format!("morandi {arguments}"));
        assert!(
            output.status == 2 && words.iter().all(|word| output.stderr.contains(word)),
            "{}",
            output.stderr
        );
    }
    let output = folder.run("morandi info study --only-graphs age");
    assert!(output.status == 2 && output.stderr.contains("has no operator"), "{}", output.stderr);
}

#[test]
fn graphs_and_show_take_filters() {
    let folder = study();
    assert_eq!(
        folder.json("morandi order study --graphs group=patient --graphs ses=1")["method"]["graphs"],
        json!([1, 4])
    );
    let text = folder.ok("morandi render study --show group=control");
    assert!(text.contains("sub-2") && !text.contains("sub-1"), "{text}");
}

#[test]
fn the_rows_of_an_edge_list_are_filtered_by_any_column_and_make_graphs_by_several() {
    let folder = Folder::new();
    let rows = "source,target,weight,who,visit,kind\na,b,1,x,1,mail\nb,c,2,x,2,call\nc,d,3,y,1,mail\nd,e,4,y,1,\n";
    folder.write("edges.csv", rows);
    let table = graphs(&folder, "edges.csv --columns graph=who+visit");
    assert_eq!(
        [column(&table, "name"), column(&table, "visit")],
        [json!(["x 1", "x 2", "y 1"]), json!([1, 2, 1])]
    );
    let edges = |arguments: &str| {
        folder.json(&format!("morandi export {arguments} --algorithm input"))["graphs"][0]["edges"]
            .clone()
    };
    assert_eq!(
        edges("edges.csv --where kind!=call --where 'weight>=2'"),
        json!([["c", "d", 3.0], ["d", "e", 4.0]])
    );
    folder.write("bare.txt", "1 2 5\n2 3 7\n3 4 7\n4 1 7\n1 3 2\n");
    assert_eq!(edges("bare.txt --where 'column3<7' --where target=2"), json!([["1", "2", 5.0]]));
    folder.fails("morandi info edges.csv --where year=1", 1, &["edges.csv", "who, visit, kind"]);
    folder.fails(
        "morandi info edges.csv --where kind=fax",
        2,
        &["leaves no row", "\"mail\", \"call\""],
    );
    assert!(folder.run("morandi info scans --where a=1").stderr.contains("--where has no effect"));
    folder.ok("morandi order edges.csv -o whole.json");
    assert_eq!(
        folder.json("morandi order edges.csv --where who=x --ordering whole.json")["source"]["vertices"],
        3
    );
}

#[test]
fn an_ordering_file_reopens_with_its_selection() {
    let folder = study();
    let filters = "--only-graphs group=patient --only-vertices id!=b";
    folder.ok(&format!("morandi order study {filters} -o part.json"));
    let saved: Value = serde_json::from_str(&folder.read("part.json")).unwrap();
    assert_eq!(saved["source"]["only_vertices"], json!(["id!=b"]));
    for (given, is_noted) in [(filters, false), ("", true)] {
        let output = folder.run(&format!("morandi order study {given} --ordering part.json"));
        let opened: Value = serde_json::from_str(&output.stdout).unwrap();
        assert_eq!([&opened["order"], &opened["quality"]], [&saved["order"], &saved["quality"]]);
        assert_eq!(
            output.stderr.contains("part.json was saved with"),
            is_noted,
            "{}",
            output.stderr
        );
    }
    assert_eq!(
        folder.json("morandi order study --only-graphs 'name=*' --ordering part.json")["source"]["graphs"],
        4
    );
    // In another study the filter leaves another number, so it is only mentioned.
    let output =
        folder.run("morandi order study/sub-1_* study/participants.tsv --ordering part.json");
    assert!(
        output.stderr.contains("other options (--only-graphs group=patient)"),
        "{}",
        output.stderr
    );
    let output = folder.run("morandi order study --only-vertices 'id=*' --ordering part.json");
    assert!(
        output.status == 1 && output.stderr.contains("--only-vertices 'id!=b'"),
        "{}",
        output.stderr
    );
}

#[test]
fn an_order_of_more_vertices_applies_to_a_selection_in_any_form() {
    let folder = study();
    folder.write("ids.txt", "d\nb\na\nc\n");
    folder.write("positions.txt", "3\n1\n0\n2\n");
    folder.ok("morandi order study --ordering ids.txt --blocks 4 --moves 1 -o whole.json");
    folder.ok("morandi order study --ordering whole.json --format csv -o whole.csv");
    folder.ok("morandi order study --ordering whole.json --only-vertices id!=c -o three.json");
    for file in ["ids.txt", "positions.txt", "whole.json", "whole.csv", "three.json"] {
        let opened =
            folder.json(&format!("morandi order study --only-vertices id=a,d --ordering {file}"));
        assert_eq!(opened["order"], json!(["d", "a"]), "{file}");
        assert_eq!(
            opened["blocks"],
            if file.ends_with("txt") { json!(null) } else { json!([1, 1]) },
            "{file}"
        );
    }
}

#[test]
fn a_filter_on_one_side_of_a_table_leaves_the_other_whole() {
    let folder = Folder::new();
    folder.write("visits.csv", "plant,insect\nivy,bee\nyew,bee\nyew,fly\nash,ant\n");
    let info = folder.json("morandi info visits.csv --columns source,target --two-mode --only-vertices id=ivy,yew --format json");
    assert!(
        info["row_count"] == 2 && info["notes"].to_string().contains("no column passes"),
        "{info}"
    );
}

#[test]
fn groups_stand_in_the_sequence_that_is_given() {
    let folder = study();
    let output =
        folder.run("morandi order study --groups atlas.csv --group-order Visual,Limbic,Motor");
    let file: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(
        [&file["order"][0], &file["order"][1], &file["method"]["keep_groups"]],
        [&json!("d"), &json!("c"), &json!(true)]
    );
    assert!(output.stderr.contains("passes over Limbic"), "{}", output.stderr);
}

#[test]
fn a_heavy_tail_gets_the_offer_of_a_logarithm_unless_the_weights_are_changed_anyway() {
    let folder = Folder::new();
    for (name, heavy) in [("heavy.csv", 500), ("even.csv", 4)] {
        let row = |at: usize| {
            format!(
                "{},{},{}\n",
                at / 20,
                20 + at % 20,
                if at.is_multiple_of(50) { heavy } else { 1 + at % 3 }
            )
        };
        folder.write(
            name,
            format!("source,target,weight\n{}", (0..400).map(row).collect::<String>()),
        );
    }
    let is_offered = |arguments: &str| {
        folder.run(&format!("morandi info {arguments}")).stderr.contains("--log evens")
    };
    assert_eq!(
        ["heavy.csv", "even.csv", "heavy.csv --log", "heavy.csv --binary"].map(is_offered),
        [true, false, false, false]
    );
}
