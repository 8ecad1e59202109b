//! Formats that are recognised only to say how to export them.

use super::file::File;
use crate::error::Error;
use crate::read::sources::zip_file::{Archive, is_zip};

const UNPACK: &str = "Unpack it first, or pipe it in; morandi itself opens gzip and zip.";
const SPREADSHEET: (&str, &str) = ("a spreadsheet", "Save the sheet as CSV.");
const PICKLE: (&str, &str) = (
    "a Python pickle",
    "Load it in Python, and write it with numpy.save or networkx.write_graphml.",
);
const R_DATA: (&str, &str) = ("R data", "Load it in R, and write each matrix with write.csv.");

/// An offset, the bytes there, and what they mean.
const SIGNATURES: &[(usize, &[u8], (&str, &str))] = &[
    (0, b"MATLAB 7.3", ("a MAT v7.3 file", "In MATLAB, load it and save('out.mat', 'A', '-v7').")),
    (
        0,
        b"\x89HDF\r\n",
        ("an HDF5 file", "Load it with h5py, and write the array with numpy.save."),
    ),
    (0, b"# Created by Octave", ("Octave's text format", "In Octave: save -v7 out.mat A")),
    (0, b"\xd0\xcf\x11\xe0", SPREADSHEET),
    (0, b"\x80\x02", PICKLE),
    (0, b"\x80\x03", PICKLE),
    (0, b"\x80\x04", PICKLE),
    (0, b"\x80\x05", PICKLE),
    (0, b"X\n\0\0\0", R_DATA),
    (0, b"RDX2\n", R_DATA),
    (0, b"RDX3\n", R_DATA),
    (0, b"PAR1\x15", ("a Parquet table", "Load it with pandas, and write it with to_csv.")),
    (0, b"\xfd7zXZ\0", ("an xz archive", UNPACK)),
    (4, b"1AY&SY", ("a bzip2 archive", UNPACK)),
    (0, b"\x28\xb5\x2f\xfd", ("a zstd archive", UNPACK)),
    (0, b"7z\xbc\xaf", ("a 7z archive", UNPACK)),
    (257, b"ustar\0", ("a tar archive", "Unpack it with tar -xf, and name the folder.")),
    (257, b"ustar  \0", ("a tar archive", "Unpack it with tar -xf, and name the folder.")),
    (0, b"version https://git-lfs", ("a Git LFS pointer", "Fetch the data with git lfs pull.")),
];

pub fn refusal(file: &File) -> Option<Error> {
    let (what, remedy) = binary(file).or_else(|| textual(file))?;
    Some(file.error(format!("this is {what}, which morandi doesn't read"), remedy))
}

fn binary(file: &File) -> Option<(&'static str, &'static str)> {
    let is_there =
        |at: usize, mark| file.bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some(signature) = SIGNATURES.iter().find(|known| is_there(known.0, known.1)) {
        return Some(signature.2);
    }
    if matches!(&*file.extension(), "pkl" | "pickle" | "gpickle") && file.bytes.ends_with(b".") {
        return Some(PICKLE);
    }
    // Version 4 has no signature, only a small number for the first variable's type.
    if file.extension() == "mat" && file.bytes.get(..4).is_some_and(|start| start.contains(&0)) {
        return Some(("a MAT v4 file", "Load it, and save it again with -v7 or scipy.io.savemat."));
    }
    let archive = is_zip(file.bytes).then(|| Archive::new(file.origin.name, file.bytes).ok())??;
    archive.is_spreadsheet().then_some(SPREADSHEET)
}

fn textual(file: &File) -> Option<(&'static str, &'static str)> {
    // These are large, and decoding them only to find that they are no text takes long.
    if super::npy::claims(file) || super::npz::claims(file) || super::mat::claims(file) {
        return None;
    }
    let lines = file.opening().lines().take(50).filter(|line| !line.starts_with(['#', '%']));
    let words = lines.flat_map(str::split_whitespace).take(40);
    let words: Vec<String> = words.map(str::to_lowercase).collect();
    let is_gml = |pair: &[String]| pair[0] == "graph[" || (pair[0] == "graph" && pair[1] == "[");
    let is_dot = words.iter().take(4).any(|word| word.ends_with('{'));
    Some(match words.first()?.as_str() {
        "*vertices" | "*network" => {
            ("Pajek", "In Python: networkx.write_graphml(networkx.read_pajek(path), 'out.graphml')")
        }
        "graph" | "graph[" | "creator" | "version" if words.windows(2).any(is_gml) => {
            ("GML", "In Python: networkx.write_graphml(networkx.read_gml(path), 'out.graphml')")
        }
        "graph" | "digraph" | "strict" if is_dot => {
            ("Graphviz DOT", "Open it in Gephi or networkx, and export it as GraphML.")
        }
        first
            if first.starts_with("<html")
                || words.starts_with(&["<!doctype".into(), "html>".into()]) =>
        {
            ("a web page", "Download the raw file, not the page that shows it.")
        }
        first
            if first.starts_with("<?xml")
                && !super::graphml::claims(file)
                && !super::gexf::claims(file) =>
        {
            ("XML of an unknown kind", "Export it as GraphML or GEXF.")
        }
        _ => return None,
    })
}
