use std::io::{Cursor, Write};

use morandi::{Progress, ReadOptions};

use super::{check, describe};
use crate::program::Folder;

pub(super) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_folder_is_joined_by_id_in_natural_order_without_its_other_files() {
    let folder = Folder::new();
    folder.write("days/day10.csv", ",c,a\nc,0,2\na,2,0\n");
    folder.write("days/day2.csv.gz", gzipped(b"source,target\nb,a\n"));
    folder.write("days/README.txt", "words");
    folder.write("days/.hidden", "words");
    folder.ok("morandi order days -o days/order.json");
    let collection =
        morandi::read(&[folder.path().join("days")], &ReadOptions::default(), &Progress::new())
            .unwrap();
    assert_eq!(describe(&collection), "day2: a-b; day10: a-c=2 a?b b?b b?c");
    assert_eq!(
        collection.source().notes().iter().filter(|note| note.contains("skipped")).count(),
        3
    );
}

#[test]
fn matrices_without_ids_must_be_of_one_size() {
    let folder = Folder::new();
    folder.write("a.txt", "0 1\n1 0\n");
    folder.write("b.txt", "0 1 0\n1 0 0\n0 0 0\n");
    folder.fails("morandi info a.txt b.txt", 1, &["b.txt", "3 vertices", "a.txt has 2"]);
    folder.fails("morandi info a.txt school.json", 1, &["can't be matched"]);
}

#[test]
fn archives_and_pipes() {
    let inner = zipped(&[
        ("g/2.txt", b"a b\n"),
        ("__MACOSX/g/._2.txt", b"\0"),
        ("g/1.txt", &gzipped(b"b c\n")),
    ]);
    let nested = |bytes: &[u8]| zipped(&[("inner.zip", bytes)]);
    let cut = gzipped(b"a b\nb c\n");
    check(&[
        (inner.clone(), "", "1: b-c; 2: a-b"),
        (nested(&nested(&inner)), "", "!nested too deeply"),
        (cut[..cut.len() - 4].to_vec(), "", "!damaged or incomplete"),
    ]);
    let folder = Folder::new();
    folder.write("g.gz", cut);
    for input in ["-", "/dev/stdin"] {
        assert_eq!(
            folder.json(&format!("cat g.gz | morandi info {input} --format json"))["vertices"],
            3
        );
    }
    folder.write("bomb.gz", gzipped(&vec![b' '; 1 << 20]).repeat(1000));
    folder.fails("morandi info bomb.gz --max-memory 100M", 1, &["bomb.gz", "needs"]);
}

#[test]
fn a_long_edge_list_streams_through_less_memory_than_its_text() {
    let folder = Folder::new();
    // A megabyte, in which the last line end of any block is likely to lie within quotes.
    let rows = format!("1,a,b,1,\"{}\"\n", "remark\n".repeat(1500)).repeat(100);
    let with_last = |last: &str| {
        [
            gzipped(b"time,source,target,weight,text\n"),
            gzipped(rows.as_bytes()).repeat(150),
            gzipped(last.as_bytes()),
        ]
        .concat()
    };
    folder.write("long.gz", with_last("2,b,c,4,\n"));
    let info = folder.json("morandi info long.gz --max-memory 120M --format json");
    assert_eq!((&info["graphs"], &info["weights"]["max"]), (&2.into(), &15_000.0.into()));
    for last in ["2,b,c,heavy,\n", "soon,b,c,4,\n"] {
        folder.write("long.gz", with_last(last));
        folder.fails("morandi info long.gz", 1, &[&format!("line {}:", 15_000 * 1501 + 2)]);
    }
}

#[test]
fn labels_and_groups_by_line_or_by_id() {
    let folder = Folder::new();
    let graph = folder.write("g.txt", "1 2\n2 3\n3 1\n");
    let annotated = |text: &str| {
        let mut options = ReadOptions::default();
        options.labels = Some(folder.write("names.txt", text));
        options.groups.clone_from(&options.labels);
        let collection = morandi::read(&[&graph], &options, &Progress::new())
            .map_err(|error| error.to_string())?;
        assert_eq!(collection.group_names()[collection.group(0).unwrap()], collection.label(0));
        Ok::<_, String>([0, 1, 2].map(|vertex| collection.label(vertex)).join("|"))
    };
    assert_eq!(annotated("left pole\nright pole\nstem\n").unwrap(), "left pole|right pole|stem");
    assert_eq!(annotated("id,name\r\n3,z\r\n1,\"x, y\"\r\n").unwrap(), "x, y|2|z");
    assert_eq!(
        annotated("2 right pole\n1 left\n3 stem\n9 other\n").unwrap(),
        "left|right pole|stem"
    );
    assert_eq!(annotated("0\nx\ny\nz\n").unwrap(), "x|y|z");
    assert!(annotated("x\ny\n").unwrap_err().contains("2 lines for 3 vertices"));
}

#[test]
fn a_large_array_on_disk_reads_as_it_does_in_memory() {
    let folder = Folder::new();
    let mut random = fastrand::Rng::with_seed(1);
    let cell_count = 5 * 700 * 700;
    let cells: Vec<u8> =
        (0..cell_count).flat_map(|_| f64::from(random.u8(..9)).to_le_bytes()).collect();
    for shape in ["5, 700, 700", "700, 700, 5"] {
        for order in ["False", "True"] {
            let header =
                format!("{{'descr': '<f8', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
            let length = (header.len() as u16).to_le_bytes();
            let bytes = [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), &cells].concat();
            let path = folder.write("f", &bytes);
            let on_disk = morandi::read(&[path], &Default::default(), &Default::default()).unwrap();
            assert!(
                on_disk.graphs() == super::read(&bytes, "").unwrap().graphs(),
                "{shape} {order}"
            );
            folder.write("cut.npy", &bytes[..bytes.len() - 8]);
            folder.fails("morandi info cut.npy", 1, &["cut.npy", "bytes follow it"]);
        }
    }
}
