//! Missing cells, which a description lists after the edges, as `a?b`.

use super::check;
use super::folders::check_folder;

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/gaps/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn each_word_for_no_number_is_missing_in_a_matrix_and_as_a_weight() {
    for word in ["NaN", "nan", "NA", "n/a", "null", "None", "#DIV/0!", "#N/A", "Err:502"] {
        let matrix = format!(",a,b,c\na,0,2,{word}\nb,2,0,3\nc,{word},3,0\n");
        let list = format!("from,to,weight\na,b,2\nc,a,{word}\nb,c,3\n");
        for text in [matrix, list] {
            check(&[
                (&text, "", "f: a-b=2 b-c=3 a?c // 2 cells are missing"),
                (&text, "missing=none", "f: a-b=2 b-c=3 // read as no edge"),
            ]);
        }
    }
}

#[test]
fn each_kind_of_text_format_has_them() {
    let square = "f: 1>2=2 2>1=3 1?3";
    let graphml = r#"<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">
        <node id="1"/><node id="2"/><node id="3"/>
        <edge source="1" target="2"><data key="w">2</data></edge>
        <edge source="2" target="1"><data key="w">3</data></edge>
        <edge source="1" target="3"><data key="w">NaN</data></edge></graph></graphml>"#;
    for text in [
        graphml,
        "*Vertices 3\n*Matrix\n0 2 NaN\n3 0 0\n0 0 0\n",
        "*Vertices 3\n*Arcs\n1 2 2\n2 1 3\n1 3 NaN\n",
        "dl n=3\ndata:\n0 2 NaN\n3 0 0\n0 0 0\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 2\n2 1 3\n1 3 NaN\n",
        r#"{"vertices": ["1", "2", "3"], "matrix": [[0, 2, "NaN"], [3, 0, 0], [0, 0, 0]]}"#,
    ] {
        check(&[
            (text.to_owned(), "", square),
            (text.replace("NaN", "-9"), "missing=-9", square),
            (text.replace("NaN", "?"), "missing=?", square),
        ]);
    }
    check(&[
        ("[[0, 2, null], [3, 0, 0], [0, 0, 0]]", "", "f: 0>1=2 1>0=3 0?2"),
        (r#"{"edges": [["a", "b", null], ["a", "c"]]}"#, "", "f: a-c a?b"),
        ("2,NA,3\n", "input-format=flat", "f: 0-1=2 1-2=3 0?2"),
        ("3\na 0 2 -1\nb 2 0 3\nc -1 3 0\n", "", "f: a-b=2 b-c=3 a?c"),
        ("3\na 0 2 -1\nb 2 0 3\nc -1 3 0\n", "missing=none", "f: a-b=2 a-c=-1 b-c=3"),
    ]);
}

#[test]
fn each_kind_of_array_has_them() {
    let from_0 = "f: 0>1=2 1>0=3 1>2=4 2>0=5 0?2";
    check(&[
        (fixture("square.npy"), "", from_0),
        (fixture("square-sparse.npz"), "", from_0),
        (fixture("square.mat"), "", "f: 1>2=2 2>1=3 2>3=4 3>1=5 1?3"),
        (fixture("square-coded.npy"), "missing=-999.9", "f: 0>1=2 1>0=3 1>2=4 2>0=5 0?0 0?2"),
        (fixture("square-own-fill.nc"), "", from_0),
        (fixture("square-default-fill.nc"), "", from_0),
        (
            fixture("square-own-fill.nc"),
            "missing=none",
            "f: 0>0=-99 0>1=2 0>2=-99 1>0=3 1>2=4 2>0=5",
        ),
        (fixture("nulls.parquet"), "", "f: a>b=2 b>a=3 b>c=4 c>a=5 c>b=6 a?c"),
    ]);
}

#[test]
fn codes_are_numbers_or_text_and_count_on_the_diagonal() {
    let coded = "f: a>b b>c c>a a?a a?c b?a";
    check(&[
        (",a,b,c\na,9,1,9.0\nb,10,0,1\nc,1,0,0\n", "missing=9,10", coded),
        (",a,b,c\na,?,1,n.d.\nb,?,0,1\nc,1,0,0\n", "missing=?,n.d.", coded),
        (". . .\n1 0 1\n0 2 0\n", "missing=.", "f: 1>0 1>2 2>1=2 0?0 0?1 0?2"),
        ("from,to,weight\n1,2,1\n2,3,1\n1,3,9\n", "missing=9", "f: 1-2 2-3 1?3"),
        ("from,to,weight\n1,2,x\n2,3,1\n1,3,x\n", "missing=x", "f: 2-3 1?2 1?3"),
        ("0,inf\ninf,0\n", "missing=inf", "f: 0?1"),
        ("0,inf\ninf,0\n", "", "!pass --missing inf"),
        ("0,1\n1,0\n", "missing=9", "f: 0-1 // no cell holds a code of --missing"),
        ("0,1\n1,0\n", "missing=9,none", "!takes no codes"),
        (",a,b,c\na,0,1,?\nb,1,0,1\nc,1,0,0\n", "", "!name its code with --missing"),
    ]);
}

#[test]
fn a_vertex_that_a_matrix_lacks_is_missing_but_one_that_a_list_lacks_has_no_edges() {
    let whole = ("1.csv", ",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n");
    let lacking = ("2.csv", ",c,a\nc,0,4\na,4,0\n");
    check_folder(&[whole, lacking], "", "1: a-b=2 b-c=3; 2: a-c=4 a?b b?b b?c // in 1 of the 2");
    check_folder(&[whole, lacking], "missing=none", "1: a-b=2 b-c=3; 2: a-c=4");
    check_folder(&[whole, ("2.csv", "from,to\na,c\n")], "", "1: a-b=2 b-c=3; 2: a-c");
    check(&[(",a,b,c\na,0,2,1\nb,3,0,0\n", "", "f: a>b=2 a>c b>a=3 c?a c?b c?c")]);
}

#[test]
fn an_empty_cell_is_no_edge_only_where_nobody_writes_zeros() {
    check(&[
        (",a,b,c\na,,2,\nb,2,,3\nc,,3,\n", "", "f: a-b=2 b-c=3"),
        (",a,b,c\na,0,2,\nb,2,0,3\nc,,3,0\n", "", "f: a-b=2 b-c=3"),
        (",a,b,c\na,,2,\nb,2,,-3\nc,,-3,\n", "", "f: a-b=2 b-c=-3 a?c"),
        (",a,b,c\na,,2,\nb,2,,0\nc,,0,\n", "", "f: a-b=2 a?c"),
        (",a,b,c\na,,2,\nb,2,,\nc,,,\n", "", "f: a-b=2 a?c b?c c?c"),
        (",a,b,c\na,,2,1\nb,3,,\nc,,,\n", "", "f: a>b=2 a>c b>a=3 c?a c?b c?c"),
        (",a,b,c\na,-,2,-\nb,2,-,-\nc,-,-,-\n", "", "f: a-b=2"),
        ("from,to,weight\na,b,2\nb,c,\n", "", "f: a-b=2 b?c"),
    ]);
}

#[test]
fn the_unused_half_of_a_triangle_is_mirrored() {
    check(&[
        (",a,b,c\na,,,\nb,2,,\nc,0,3,\n", "", "f: a-b=2 b-c=3 // were mirrored"),
        (",a,b,c\na,,,\nb,2,,\nc,,3,\n", "", "f: a-b=2 b-c=3"),
        (",a,b,c\na,NA,2,0\nb,NA,NA,3\nc,NA,NA,NA\n", "", "f: a-b=2 b-c=3 // were mirrored"),
        (",a,b,c\na,0,2,NA\nb,0,0,3\nc,0,0,0\n", "", "f: a-b=2 b-c=3 a?c"),
        (",a,b,c\na,NA,2,NA\nb,NA,NA,3\nc,NA,NA,NA\n", "", "f: a-b=2 b-c=3 a?c"),
    ]);
}

#[test]
fn a_symmetric_matrix_is_filled_from_its_mirror_image() {
    let matrix = ",a,b,c\na,0,2,NA\nb,2,0,0\nc,4,NA,0\n";
    check(&[
        (matrix, "", "f: a-b=2 a-c=4 // filled 2 missing cells"),
        (matrix, "directed", "f: a>b=2 b>a=2 c>a=4 a?c c?b"),
        (matrix, "missing=none", "f: a>b=2 b>a=2 c>a=4"),
    ]);
    let directed = ("2.csv", ",a,b,c\na,0,1,0\nb,0,0,0\nc,1,0,0\n");
    check_folder(&[("1.csv", matrix), directed], "", "1: a>b=2 b>a=2 c>a=4 a?c c?b; 2: a>b c>a");
}

#[test]
fn a_gap_on_the_diagonal_is_no_edge_unless_its_row_is_missing() {
    check(&[
        ("NaN,.5,3\n.5,Inf,4\n3,4,\n", "", "f: 0-1=0.5 0-2=3 1-2=4"),
        ("NaN,2,NaN\n2,NaN,NaN\nNaN,NaN,NaN\n", "", "f: 0-1=2 0?2 1?2 2?2"),
        ("1,2,NaN\n2,1,NaN\nNaN,NaN,1\n", "", "f: 0-0 0-1=2 1-1 2-2 0?2 1?2"),
    ]);
}

#[test]
fn a_row_with_a_weight_counts_for_more_than_one_without() {
    check(&[
        ("from,to,weight\na,b,NA\nb,a,2\nb,c,NA\nb,c,0\n", "", "f: a-b=2"),
        ("from,to,weight\na,b,2\nb,a,2\nb,c,3\nc,b,NA\n", "", "f: a-b=2 b-c=3 // counts once"),
    ]);
}

#[test]
fn changes_of_the_weights_leave_them_missing() {
    let matrix = ",a,b,c\na,1,-2,NA\nb,-4,1,0\nc,NA,0,1\n";
    check(&[
        (matrix, "absolute no-loops", "f: a>b=2 b>a=4 a?c c?a"),
        (matrix, "undirected no-loops", "f: a-b=-3 a?c"),
        (matrix, "absolute dissimilarity no-loops", "f: a>b=2 b>c=4 c>b=4 a?c c?a"),
    ]);
    let collection = super::read(matrix, "").unwrap();
    for cut in [morandi::Cut::Binary, morandi::Cut::Threshold(-3.0), morandi::Cut::Density(0.5)] {
        let cut = collection.cut(cut).unwrap();
        assert!(cut.graphs()[0].missing_cells().eq([(0, 2), (2, 0)]));
    }
}

#[test]
fn a_distance_of_zero_is_no_absent_edge() {
    check(&[
        ("from,to,weight\na,b,0\nb,c,3\nc,d,1\n", "dissimilarity", "f: a-b=3 c-d=2"),
        (
            ",a,b,c\na,0,0,4\nb,2,0,1\nc,4,1,0\n",
            "dissimilarity undirected no-loops",
            "f: a-b=3 b-c=3",
        ),
        (",a,b,c\na,0,0,4\nb,0,0,1\nc,0,0,0\n", "dissimilarity no-loops", "f: a-b=4 b-c=3"),
        ("from,to,weight\na,b,0\nb,c,-2\n", "dissimilarity", "f: b-c=2"),
    ]);
}

#[test]
fn a_graph_without_a_known_cell_is_named() {
    let known = ("1.csv", ",a,b\na,0,1\nb,1,0\n");
    let unknown = ("2.csv", ",a,b\na,NA,NA\nb,NA,NA\n");
    check_folder(&[known, unknown], "", "1: a-b; 2: a?a a?b b?b // no cell is known in \"2\"");
}
