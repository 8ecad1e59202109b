use fastrand::Rng;
use morandi::Error;
use serde_json::json;

use super::formats::{TEXTS, fixtures};
use super::read;
use super::sources::{gzipped, zipped};

/// One directed graph in each text format; every vertex has an edge.
fn written(seed: u64) -> (Vec<Vec<f64>>, Vec<String>) {
    let mut random = Rng::with_seed(seed);
    let n = random.usize(6..14);
    let mut cell = |u: usize, v: usize| {
        if v == (u + 1) % n || random.f64() < 0.3 {
            f64::from(random.i32(1..4000)) / 16.0 - 50.03
        } else {
            0.0
        }
    };
    let matrix: Vec<Vec<f64>> = (0..n).map(|u| (0..n).map(|v| cell(u, v)).collect()).collect();
    let edges: Vec<_> = (0..n * n)
        .map(|at| (at / n, at % n, matrix[at / n][at % n]))
        .filter(|edge| edge.2 != 0.0)
        .collect();
    let each = |line: &dyn Fn(usize, usize, f64) -> String| {
        edges.iter().map(|&(u, v, weight)| line(u, v, weight)).collect::<String>()
    };
    let ids: Vec<_> = (0..n).map(|u| format!("v{u}")).collect();
    let nodes: String = ids.iter().map(|id| format!("<node id='{id}'/>")).collect();
    let s = [",", ";", "\t", " "][random.usize(..4)];
    let rows = matrix.iter().map(|row| row.iter().map(f64::to_string).collect::<Vec<_>>().join(s));
    let links: Vec<_> = edges
        .iter()
        .map(|edge| json!({"source": edge.0, "target": edge.1, "value": edge.2}))
        .collect();
    let texts = vec![
        format!("source{s}target{s}weight\n{}", each(&|u, v, w| format!("v{u}{s}v{v}{s}{w}\n"))),
        each(&|u, v, w| format!("{u}{s}{v}{s}{w}\n")),
        format!("% asym\n{}", each(&|u, v, w| format!("{u} {v} {w}\n"))),
        each(&|u, v, w| format!("{u} {v} {{'weight': {w}}}\n")),
        rows.clone().map(|row| row + "\n").collect(),
        format!("{s}{}\n{}", ids.join(s), rows.zip(&ids).map(|(row, id)| format!("{id}{s}{row}\n")).collect::<String>()),
        format!("%%MatrixMarket matrix coordinate real general\n{n} {n} {}\n{}", edges.len(), each(&|u, v, w| format!("{} {} {w:e}\n", u + 1, v + 1))),
        json!([matrix]).to_string(),
        json!({"graphs": [{"edges": edges}]}).to_string(),
        json!({"nodes": ids.iter().map(|id| json!({"name": id})).collect::<Vec<_>>(), "links": links}).to_string(),
        json!({"nodes": ids, "times": [{"matrix": matrix}]}).to_string(),
        format!(
            "<graphml><key id='weight'/><graph>{nodes}{}</graph></graphml>",
            each(&|u, v, w| format!("<edge source='v{u}' target='v{v}'><data key='weight'>{w}</data></edge>"))
        ),
        format!("<gexf><graph>{nodes}{}</graph></gexf>", each(&|u, v, w| format!("<edge source='v{u}' target='v{v}' weight='{w}'/>"))),
    ];
    (matrix, texts)
}

#[test]
fn what_is_written_in_any_text_format_is_read_back() {
    for seed in 0..60 {
        let (matrix, texts) = written(seed);
        for text in texts {
            let collection =
                read(&text, "directed").unwrap_or_else(|error| panic!("{error}\n{text}"));
            let (graph, n) = (&collection.graphs()[0], collection.vertex_count());
            let found: Vec<Vec<f64>> =
                (0..n).map(|u| (0..n).map(|v| graph.weight(u, v)).collect()).collect();
            assert!(found == matrix && collection.graphs().len() == 1, "seed {seed}\n{text}");
        }
    }
}

#[test]
fn a_long_edge_list_is_the_same_in_stretches_as_in_one_piece() {
    let mut random = Rng::with_seed(1);
    let rows: String = (0..120_000)
        .map(|_| {
            format!(
                "{},x{},{},0.{}\n",
                random.u8(..9),
                random.u8(..),
                random.u8(..),
                random.u8(1..)
            )
        })
        .collect();
    // A quote could span lines, so it keeps the file in one piece.
    let [split, whole] = ["0,a,b,1", "0,\"a\",b,1"]
        .map(|last| read(format!("time,source,target,weight\n{rows}{last}\n"), "").unwrap());
    assert!(split.ids() == whole.ids() && split.graphs() == whole.graphs());
}

#[test]
fn rows_of_integers_are_the_same_with_and_without_their_shortcut() {
    for (seed, separator) in (0..).zip([",", " ", "\t", ";"]) {
        let mut random = Rng::with_seed(seed);
        let ids = ["0", "7", "07", "10", "654321", "999999", "1000000", "12345678", "7a"];
        let mut row = |at: usize| {
            let (source, target) = (ids[random.usize(..9)], ids[random.usize(..9)]);
            [
                (at / 300).to_string(),
                source.into(),
                target.into(),
                (random.u32(..) >> random.u8(..32)).to_string(),
            ]
            .join(separator)
        };
        let rows: Vec<_> = (0..2000).map(&mut row).collect();
        // A space at the end of a row keeps it off the shortcut.
        let [fast, windows, slow] = ["\n", "\r\n", " \n"]
            .map(|end| read(rows.join(end), "columns=graph,source,target,weight").unwrap());
        assert!(
            fast.ids() == slow.ids()
                && fast.graphs() == slow.graphs()
                && windows.graphs() == slow.graphs()
        );
    }
}

#[test]
fn a_truncated_or_corrupted_file_is_read_or_refused_by_name() {
    let all = ["formats", "published"].map(fixtures).concat();
    let is_quick =
        |name: &str| !["huge", "long", "generate"].iter().any(|start| name.starts_with(start));
    let mut files: Vec<Vec<u8>> =
        all.into_iter().filter(|file| is_quick(&file.0)).map(|file| file.1).collect();
    files.extend(super::text_formats::CASES.concat().iter().map(|case| case.0.into()));
    files.extend(written(1).1.into_iter().map(String::into_bytes));
    files.extend(TEXTS.iter().map(|case| case.0.into()));
    files.extend([
        gzipped(b"a b\nb c\n"),
        zipped(&[("a.txt", b"a b\n")]),
        b"date;from;to\n13/01/2020 10:00;a;b\n2/2/2020;b;c\n".into(),
    ]);
    let mut random = Rng::with_seed(1);
    for file in files {
        for round in 0..300 {
            let (mut bytes, at) = (file.clone(), random.usize(..file.len()));
            match round % 4 {
                0 => bytes.truncate(at),
                1 => bytes[at] = random.u8(..),
                2 => bytes[at] = b"\0\xff\n\",9 -"[random.usize(..8)],
                _ => drop(bytes.drain(at..file.len().min(at + random.usize(1..9)))),
            }
            match read(&bytes, "max-memory=600000000") {
                Ok(collection) => assert!(
                    collection
                        .graphs()
                        .iter()
                        .flat_map(|graph| graph.cells())
                        .all(|cell| cell.2.is_finite())
                ),
                Err(Error::Input { file, remedy, .. }) => {
                    let is_named =
                        file == "f" || file.starts_with("f/") || file.starts_with("f, sheet");
                    assert!(is_named && !remedy.is_empty(), "{file}");
                }
                Err(error) => assert!(matches!(error, Error::Memory { .. }), "{error}"),
            }
        }
    }
}
