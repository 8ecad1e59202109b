//! Binary formats and packing, as their usual writers write them.

use super::formats::fixtures;
use super::sources::{gzipped, zipped};
use super::{check, read, vertices};
use crate::program::{Folder, ROOT};

const GRAPHS: [[i32; 16]; 2] = [
    [0, 1, 0, 2, 3, 0, 4, 0, 0, 0, 5, 0, 6, 0, 7, 0],
    [0, 0, 8, 0, 9, 0, 0, 1, 2, 0, 0, 0, 0, 3, 0, 0],
];

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{ROOT}/tests/fixtures/published/{name}")).unwrap()
}

fn cells(collection: &morandi::Collection) -> Vec<[i32; 16]> {
    let cells =
        |graph: &morandi::Graph| std::array::from_fn(|at| graph.weight(at / 4, at % 4) as i32);
    collection.graphs().iter().map(cells).collect()
}

#[test]
fn each_is_known_by_its_content_alone_and_when_packed() {
    let mut files = fixtures("published");
    files.retain(|file| file.0.starts_with("one") || file.0.starts_with("both"));
    assert_eq!(files.len(), 30);
    for (name, bytes) in files {
        let expected = &GRAPHS[..1 + usize::from(name.starts_with("both"))];
        for bytes in [zipped(&[("in/data", &bytes)]), bytes] {
            let collection =
                read(bytes, "directed").unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!(cells(&collection), expected, "{name}");
        }
    }
}

#[test]
fn each_has_a_name_and_comes_through_a_pipe() {
    let folder = Folder::new();
    for (name, format) in [
        ("both-lzf.h5", "hdf5"),
        ("both-v73.mat", "mat"),
        ("one-v4.mat", "mat"),
        ("both-titles.xls", "workbook"),
        ("both-matrices.xlsx", "matrix"),
        ("both-zstd.parquet", "parquet"),
        ("one.gml", "gml"),
        ("one.net", "pajek"),
    ] {
        folder.write("data", gzipped(&fixture(name)));
        let info = folder
            .json(&format!("cat data | morandi info - --input-format {format} --format json"));
        assert_eq!(info["vertices"], 4, "{name}");
    }
}

#[test]
fn names_of_vertices_and_graphs_come_along() {
    for (name, flags, expected_vertices, graphs) in [
        ("both-lzf.h5", "variable=/fc", "0=a|1=b|2=c|3=d", "1|2"),
        ("both-groups.h5", "", "0|1|2|3", "s2/fc|s10/fc"),
        ("both-cells-v73.mat", "", "1=a|2=b|3=c|4=d", "1|2"),
        ("one-v4.mat", "", "1=a|2=b|3=c|4=d", "f"),
        ("four-axes.npy", "", "0|1|2|3", "1.1|1.2|2.1|2.2|3.1|3.2"),
        ("both-titles.xls", "", "a|b|c|d", "May|June"),
        ("both-matrices.ods", "variable=Sheet3,Sheet2", "a|b|c|d", "Sheet3|Sheet2"),
        ("both-edges.xlsx", "", "a/x|b/x|c/y|d/y", "Sheet 2024-05-01|Sheet 2024-05-02"),
        ("both-timed.parquet", "", "a|b|c|d", "2024-05-01 01:00|2024-05-01 02:00"),
    ] {
        let collection = read(fixture(name), flags).unwrap();
        assert_eq!(vertices(&collection), expected_vertices, "{name}");
        assert_eq!(collection.graph_names().join("|"), graphs, "{name}");
    }
    assert_eq!(cells(&read(fixture("four-axes.npy"), "").unwrap())[2..4], [GRAPHS[1], GRAPHS[0]]);
}

#[test]
fn what_is_not_read_is_named() {
    for (name, note) in [
        ("both-groups.h5", "links to other files were not followed"),
        ("both-timed.parquet", "skipped the lists in \"tags\""),
        ("both-matrices.xlsx", "sheet \"Sheet1\": skipped"),
        ("both-edges.xlsx", "ignored the cells beside the table"),
        ("both.tar", "link.csv: skipped, as a link"),
    ] {
        let collection = read(fixture(name), "").unwrap();
        assert!(collection.source().notes().concat().contains(note), "{name}");
    }
    let tar = fixture("both.tar");
    check(&[
        (fixture("refused-outside.h5"), "", "!can't read it as HDF5"),
        (fixture("both-titles.xls"), "variable=July", "!the sheets are May, June"),
        (fixture("both-lzf.h5"), "variable=bold", "!bold (4×9)"),
        (tar[..2048].to_vec(), "", "!damaged or incomplete"),
        (zipped(&[("a.zip", &zipped(&[("b.tar", &tar)]))]), "", "!nested too deeply"),
        (fixture("long.parquet"), "", "f: a-c=70000 b-c"),
    ]);
}

#[test]
fn a_small_file_that_would_be_huge_is_refused_under_a_memory_cap() {
    let folder = Folder::new();
    let mut files = fixtures("published");
    files.retain(|file| file.0.starts_with("huge"));
    let row = r#"<table:table-row table:number-rows-repeated="9000"><table:table-cell
        table:number-columns-repeated="9000" office:value-type="float" office:value="1"/></table:table-row>"#;
    let content =
        format!("<office:spreadsheet><table:table>{row}</table:table></office:spreadsheet>");
    files.push(("huge.ods".into(), zipped(&[("content.xml", content.as_bytes())])));
    files.push(("huge.net".into(), "*Vertices 1000000\n".repeat(999).into()));
    for (name, bytes) in files {
        folder.write(&name, bytes);
        folder.fails(
            &format!("ulimit -d 400000; morandi info {name} --threads 2"),
            1,
            &[&name, "needs"],
        );
    }
}
