//! Tables whose rows and columns are different things. A description starts with their size.

use super::check;
use super::folders::check_folder;
use super::missing::fixture;
use crate::program::Folder;

const TABLE: &str = ",x,y,z\na,1,0,2\nb,0,NA,3\n";
const READ: &str = "2×3 f: a>x a>z=2 b>z=3 b?y";
const NUMBERED: &str = "2×3 f: r0>c0 r0>c2=2 r1>c2=3 r1?c1";

#[test]
fn rows_and_columns_that_share_no_label_are_two_modes() {
    let square = ",x,y\na,1,0\nb,2,3\n";
    check(&[
        (TABLE, "", &*format!("a|b|x|y|z :: {READ} // --one-mode")),
        (TABLE, "one-mode missing=none", "f: a>x a>z=2 b>z=3"),
        (TABLE, "one-mode", "f: a>x a>z=2 b>z=3 b?y"),
        (TABLE, "undirected", "f: a-x a-z=2 b-z=3 b?y"),
        (TABLE, "two-mode undirected", "!Leave out --undirected or --two-mode"),
        (&[TABLE, TABLE].concat(), "", "2×3 1: a>x a>z=2 b>z=3 b?y; 2: a>x a>z=2 b>z=3 b?y"),
        (",x,y,z\nb,1,NA,2\nz0,0,1,3\n", "undirected", "f: b-x b-z=2 z0-y z0-z=3 b?y"),
        (square, "", "2×2 f: a>x b>x=2 b>y=3"),
        (square, "one-mode", "f: a-a a-b=2 b-b=3"),
        (",V1,V2\na,0,1\nb,1,0\n", "", "f: a-b"),
        (",x,y,z\na,1,,\nb,,,\nc,,2,\nd,,2,\n", "", "4×3 f: a>x c>y=2 d>y=2 b?x b?y b?z"),
        (",x,y,z\na,1,0,0\nb,0,Inf,0\n", "", "!line 3, row 2, column 2: the weight is Inf"),
    ]);
}

#[test]
fn an_id_on_both_sides_gives_all_a_prefix() {
    check(&[
        (",a,b\na,1,2\nb,0,3\n", "two-mode", "ra=a|rb=b|ca=a|cb=b :: 2×2 f: ra>ca ra>cb=2 rb>cb=3"),
        ("from,to\n1,1\n2,1\n2,7\n", "two-mode", "r1=1|r2=2|c1=1|c7=7 :: 2×2 f: r1>c1 r2>c1 r2>c7"),
    ]);
}

#[test]
fn the_sources_of_an_edge_list_are_its_rows() {
    let list = "from,to,weight\nb,z,3\na,x,1\nb,y,NA\na,z,2\n";
    check(&[
        (list, "two-mode", READ),
        (list, "", "f: a-x a-z=2 b-z=3 b?y // --two-mode shows them as a table of 2 rows and 3"),
        ("site,species,count\nb,z,3\na,x,1\nb,y,NA\na,z,2\n", "two-mode", READ),
        ("from,to\na,x\nb,\n,y\n", "two-mode", "a|b|x|y :: 2×2 f: a>x"),
        ("from,to,layer\na,x,1\nb,y,2\n", "two-mode", "2×2 1: a>x; 2: b>y"),
        ("a x y\nb y\nc\n", "two-mode input-format=adjacency-list", "3×2 f: a>x a>y b>y"),
        ("from,to\na,\n", "two-mode", "!one of its two sides has no vertex"),
    ]);
    let notes = |text| super::read(text, "").unwrap().source().notes().to_vec();
    assert_eq!(notes("from,to\na,x\nb,y\nx,b\n"), [""; 0]);
}

#[test]
fn a_table_without_labels_has_to_be_called_two_mode() {
    let wide = "1 0 0 0 0 0 0\n0 0 0 0 0 0 1\n0 0 0 0 0 0 0\n";
    check(&[
        (wide, "", "!pass --two-mode"),
        (wide, "two-mode", "3×7 f: r0>c0 r1>c6"),
        ("1,0,2\n0,NA,3\n", "two-mode input-format=matrix", NUMBERED),
        ("1,0,2\n0,1,3\n4,1,1\n2,2,2\n", "two-mode", "!a table of 3 columns or a list of edges"),
        ("0,1\n1,0\n", "two-mode", "2×2 f: r0>c1 r1>c0"),
        ("x,y,z\n0,1,0\n0,0,1\n", "two-mode", "2×3 f: 0>y 1>z"),
        (
            "site,ant,bee,fly,gnat,moth\n1,0,0,0,0,4\n2,3,0,0,0,0\n",
            "two-mode",
            "2×5 f: 1>moth=4 2>ant=3 // first column",
        ),
        ("1 0 0\n0 0 1\n\n0 1 0\n0 0 0\n", "two-mode", "2×3 1: r0>c0 r1>c2; 2: r0>c1"),
        (
            "# May\n,x,y,z\na,1,0,0\nb,0,2,0\n# June\n,x,y,z\na,0,0,3\nc,0,0,0\n",
            "two-mode",
            "3×3 May: a>x b>y=2 c?x c?y c?z; June: a>z=3 b?x b?y b?z",
        ),
        (
            "May,,,\n,x,y,z\na,,,\nb,0,2,0\nJune,,,\n,x,y,z\na,0,0,3\nb,,,\n",
            "two-mode",
            "2×3 May: b>y=2 a?x a?y a?z; June: a>z=3 b?x b?y b?z",
        ),
        (
            "1,1,\n,1,2\n1,,\n",
            "two-mode input-format=matrix",
            "3×3 f: r0>c0 r0>c1 r1>c1 r1>c2=2 r2>c0",
        ),
        ("site,x,y\na,1,0\nb,0,2\nc,1,1\n", "two-mode", "!a table of 3 columns or a list of edges"),
        ("[[1, 0, 2], [0, null, 3]]", "two-mode", NUMBERED),
        ("[[1, 0, 2], [0, null, 3]]", "", "!pass --two-mode"),
    ]);
}

#[test]
fn so_has_an_array() {
    let stack = "2×3 1: r0>c0 r0>c2=2 r1>c2=3 r1?c1; 2: r0>c1=4 r1>c0=5";
    let from_1 = "2×3 1: r1>c1 r1>c3=2 r2>c3=3 r2?c2; 2: r1>c2=4 r2>c1=5";
    let matrix_market = "%%MatrixMarket matrix coordinate real general\n2 3 2\n1 3 2\n2 1 4\n";
    check(&[
        (fixture("tables.npy"), "two-mode", &*format!("{stack} // for tables of 2×3")),
        (fixture("tables-fortran.npy"), "two-mode", stack),
        (fixture("tables.mat"), "two-mode", from_1),
        (fixture("table-sparse.npz"), "two-mode", NUMBERED),
        (fixture("table-sparse.npz"), "", "!pass --two-mode"),
        (
            fixture("table-named.npz"),
            "two-mode",
            &format!("r0=a|r1=b|c0=x|c1=y|c2=z :: {NUMBERED}"),
        ),
        (fixture("table-named.npz"), "", "!pass --two-mode"),
        (matrix_market.into(), "two-mode", "2×3 f: r1>c3=2 r2>c1=4"),
        (matrix_market.into(), "", "!pass --two-mode"),
    ]);
}

#[test]
fn formats_that_declare_two_modes_are_followed() {
    let pajek = "*Vertices 5 2\n1 a\n2 b\n3 x\n4 y\n5 z\n";
    let dl = "dl nr=2 nc=3\nrow labels: a b\ncolumn labels: x y z\ndata:\n1 0 2\n0 NA 3\n";
    let konect = "% bip posweighted\n% 2 2 3\n1 1 4\n2 1 5\n";
    let networkx = r#"{"nodes": [{"id": "x", "bipartite": 1}, {"id": "a", "bipartite": 0},
        {"id": "y", "bipartite": 1}], "links": [{"source": "x", "target": "a"}]}"#;
    let json = r#"{"vertices": ["a", "b", "x", "y", "z"], "row_count": 2,
        "graphs": [{"matrix": [[1, 0, 2], [0, null, 3]]}]}"#;
    check(&[
        (format!("{pajek}*Matrix\n1 0 2\n0 NA 3\n"), "", READ),
        (format!("{pajek}*Edges\n1 3 1\n5 1 2\n2 5 3\n4 2 NA\n"), "", READ),
        (format!("{pajek}*Edges\n1 2\n"), "", "!from \"a\" to \"b\" doesn't run from a row"),
        (format!("{pajek}*Edges\n1 2\n"), "one-mode", "f: a-b"),
        (dl.into(), "", READ),
        (dl.into(), "one-mode missing=none", "f: a>x a>z=2 b>z=3"),
        (konect.into(), "", "r1=1|r2=2|c1=1|c2=2|c3=3 :: 2×3 f: r1>c1=4 r2>c1=5"),
        (konect.into(), "one-mode", "!Read it as two-mode"),
        (networkx.into(), "two-mode", "a|x|y :: 1×2 f: a>x"),
        (json.into(), "", READ),
        (json.replace(": 2,", ": 5,"), "", "!its row_count doesn't part"),
    ]);
}

#[test]
fn declared_tables_are_joined_by_label_even_if_one_stands_on_both_sides() {
    let first = ("1.net", "*Vertices 4 2\n1 a\n2 b\n3 a\n4 x\n*Edges\n1 4\n");
    let second = ("2.net", "*Vertices 4 2\n1 b\n2 a\n3 x\n4 a\n*Edges\n2 3\n");
    check_folder(&[first, second], "", "ra=a|rb=b|ca=a|cx=x :: 2×2 1: ra>cx; 2: ra>cx");
}

#[test]
fn tables_are_joined_on_each_side() {
    let other = ("2.csv", ",z,w\nc,4,0\nb,0,5\n");
    let joined = "a|b|c|w|x|y|z :: 3×4 1: a>x a>z=2 b>z=3 a?w b?w b?y c?w c?x c?y c?z; \
                  2: b>w=5 c>z=4 a?w a?x a?y a?z b?x b?y c?x c?y";
    check_folder(&[("1.csv", TABLE), other], "", joined);
    let square = ("2.csv", ",a,b\na,0,1\nb,1,0\n");
    check_folder(&[("1.csv", TABLE), square], "", "!with --two-mode or --one-mode");
    let narrow = ("2.csv", "1,0,0\n0,0,1\n");
    check_folder(&[("1.csv", "1,0,0,1\n0,0,1,0\n"), narrow], "two-mode", "!it has 3 columns, but");
}

#[test]
fn labels_and_groups_reach_both_sides() {
    let nodes = ("nodes.csv", "id,group\nx,bird\na,tree\nb,bush\n");
    let edges = ("edges.csv", "from,to\na,x\nb,x\n");
    check_folder(&[edges, nodes], "two-mode", "a/tree|b/bush|x/bird :: 2×1 edges: a>x b>x");

    let folder = Folder::new();
    folder.write("table.csv", TABLE);
    folder.write("square.csv", ",a,b\na,1,2\nb,0,3\n");
    folder.write("both.csv", "id,group\nz,bird\na,tree\nb,bush\n");
    folder.write("columns.txt", "one\ntwo\nthree\n");
    let export = |arguments| folder.json(&format!("morandi export --algorithm input {arguments}"));
    let table = export("table.csv --groups both.csv --labels columns.txt");
    assert_eq!(table["groups"], serde_json::json!(["tree", "bush", null, null, "bird"]));
    assert_eq!(table["labels"], serde_json::json!([null, null, "one", "two", "three"]));
    let square = export("square.csv --two-mode --groups both.csv");
    assert_eq!(square["groups"], serde_json::json!(["tree", "bush", "tree", "bush"]));
}

#[test]
fn a_first_column_of_counts_is_not_taken_for_labels_to_make_a_square() {
    let counts = "w,x,y,z\n1,0,2,0\n0,5,0,0\n2,0,0,3\n";
    let read = "3×4 f: 0>w 0>y=2 1>x=5 2>w=2 2>z=3";
    check(&[
        (counts, "two-mode", &*format!("{read} // took the first column for weights")),
        (counts, "two-mode input-format=matrix", read),
        (counts, "", "3×3 f: 1>y=2 0>x=5 2>z=3 // if it holds weights, pass --two-mode"),
        ("id,x,y\n7,0,2\n4,5,0\n", "two-mode", "2×2 f: 7>y=2 4>x=5"),
    ]);
}

#[test]
fn a_symmetric_square_is_one_mode_however_its_header_is_spelled() {
    let square = "Row,Var1,Var2,Var3\na,0,2,1\nb,2,0,0\nc,1,0,0\n";
    check(&[
        (square, "", "f: a-b=2 a-c // --two-mode overrides"),
        (square, "two-mode", "3×3 f: a>Var2=2 a>Var3 b>Var1=2 c>Var1"),
        (&square.repeat(2), "", "1: a-b=2 a-c; 2: a-b=2 a-c"),
        (",A1,A2,A3\na,0,2,NA\nb,2,0,0\nc,1,0,0\n", "", "f: a-b=2 a-c"),
        (",x,y,z\na,,1,1\nb,1,,\nc,,1,\n", "", "3×3 f: a>y a>z b>x c>y"),
        (",x,y\na,0,1\nb,1,0\n", "", "2×2 f: a>y b>x"),
    ]);
}

#[test]
fn totals_are_left_out_before_the_modes_are_decided() {
    let pivot = "kind,x,y,z,Total\na,1,0,2,3\nb,2,4,0,6\nc,0,3,1,4\nd,5,0,0,5\nTotal,8,7,3,18\n";
    let edges = "a>x a>z=2 b>x=2 b>y=4 c>y=3 c>z d>x=5";
    for table in [pivot.to_owned(), pivot.replace("Total", "All")] {
        for flags in ["", "two-mode"] {
            check(&[
                (&table, flags, &format!("4×3 f: {edges} // ignored the sums")),
                (&table.repeat(2), flags, &format!("4×3 1: {edges}; 2: {edges}")),
            ]);
        }
        assert!(super::read(&table, "one-mode missing=none").unwrap().ids().len() > 4 + 3);
    }
}

#[test]
fn a_total_may_be_missing_where_one_of_its_terms_is() {
    let table = ",v,w,x,y,z\na,1,1,1,NA,2\nb,2,4,1,1,0\nc,0,3,1,1,1\n";
    for totals in ["Total,3,8,3,NA,3\n", "Total,3,8,3,,3\n", "Total,3,8,3,2,3\n"] {
        let collection = super::read(format!("{table}{totals}"), "").unwrap();
        assert_eq!(collection.row_count(), Some(3), "{totals}");
    }
    let no_totals = super::read(format!("{table}d,3,8,NA,2,3\n"), "").unwrap();
    assert_eq!(no_totals.row_count(), Some(4));
}

#[test]
fn a_table_whose_sides_share_a_few_labels_is_offered_two_modes() {
    let table = ",x,y,Other\na,1,0,0\nb,0,2,0\nc,0,0,0\nOther,0,0,0\n";
    let notes = super::read(table, "").unwrap().source().notes().join(" ");
    assert!(notes.contains("pass --two-mode"), "{notes}");
    check(&[(",x,Other,y\na,1,0,0\nb,0,2,0\nOther,0,0,0\n", "", "!pass --two-mode")]);
}

#[test]
fn a_table_may_have_several_columns_of_labels() {
    let table = "plot,habitat,v,w,x,y,z\na,wet,1,0,2,0,0\nb,dry,0,3,0,0,0\nc,wet,0,0,0,0,4\n";
    let read = "3×5 f: a>v a>x=2 b>w=3 c>z=4";
    let narrow = "plot,habitat,x,y\na,wet,1,0\nb,dry,0,3\nc,wet,0,0\n";
    check(&[
        (table, "", read),
        (table, "two-mode", read),
        (table, "two-mode input-format=matrix", read),
        (narrow, "two-mode input-format=matrix", "3×2 f: a>x b>y=3"),
        (
            "plot,habitat,x\na,wet,1\nb,dry,2\nc,wet,0\n",
            "two-mode input-format=matrix",
            "3×1 f: a>x b>x=2",
        ),
        ("plot,habitat,x,y\n", "two-mode input-format=matrix", "!no rows of numbers"),
        ("plot,habitat,x,y\na,wet,1,2\n", "two-mode input-format=matrix", "1×2 f: wet>x wet>y=2"),
    ]);
}

#[test]
fn a_labelled_table_may_be_of_any_width_and_height() {
    let forced = "two-mode input-format=matrix";
    let column = "3×1 f: a>x b>x=2";
    check(&[
        (",x\na,1\nb,2\nc,0\n", "two-mode", column),
        (",x\na,1\nb,2\nc,0\n", forced, column),
        ("kind,x\na,1\nb,2\nc,0\n", forced, column),
        (",0\na,1\nb,2\nc,0\n", "two-mode", "3×1 f: a>0 b>0=2"),
        (",x\n7,1\n8,2\n9,0\n", forced, "3×1 f: 7>x 8>x=2"),
        (",x\na,2\n", forced, "1×1 f: a>x=2"),
        ("kind,x,y\na,1,0\nb,2,4\nc,0,0\nd,0,0\n", forced, "4×2 f: a>x b>x=2 b>y=4"),
        ("kind,x,y\na,1,2\n", forced, "1×2 f: a>x a>y=2"),
        (",s1,s2,s3\na,1,0,2\n", "two-mode", "1×3 f: a>s1 a>s3=2"),
        (",s1,s2,s3\na,1,0,2\n", "", "!pass --two-mode"),
    ]);
}

#[test]
fn two_mode_is_not_offered_to_one_who_passed_it() {
    let repeated_labels = "plot,habitat,oak,ash,elm,yew,fir,box,bay,lime,pine,pear\n".to_owned()
        + &"a,wet,1,2,3,4,5,6,7,8,9,0\n".repeat(3);
    for (text, flags) in [
        (&*repeated_labels, "two-mode"),
        ("1,0\n0,1\n1,1\n", "two-mode input-format=stacked"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 3 1\n1 1 2\n", "two-mode"),
    ] {
        let error = super::read(text, flags).err().unwrap().to_string();
        assert!(!error.contains("pass --two-mode"), "{error}");
    }
}
