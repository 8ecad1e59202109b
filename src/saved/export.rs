//! The collection itself as a file: morandi's JSON, or NumPy's `.npz`.

use std::fmt::Write as _;
use std::io::{self, Cursor, Write};
use std::ops::Range;

use bytesize::ByteSize;
use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::pretty::on_one_line;
use crate::collection::{Collection, Graph};
use crate::error::{Error, Result};
use crate::progress::{Progress, Stage};

const VERSION: u64 = 1;
/// Of matrices that hold every cell. NumPy loads them whole, so more would be of no use.
const MOST_DENSE_BYTES: u64 = 32 << 30;

type Archive = ZipWriter<Cursor<Vec<u8>>>;
/// The vertices of the rows that are written, and those of the columns.
type Table = [Range<usize>; 2];

impl Collection {
    /// The text of a collection file, which reads back as this collection. An undirected edge stands
    /// once, and so does such a missing cell. See [`Collection::reordered`] for the matrices in some order.
    pub fn to_json(&self) -> String {
        let fields = [
            ("version", Some(json!(VERSION))),
            ("directed", Some(json!(self.directed))),
            ("vertices", Some(json!(self.ids()))),
            ("row_count", self.row_count().map(|count| json!(count))),
            ("labels", self.labels_if_any().map(|labels| json!(labels))),
            ("groups", self.groups_if_any().map(|groups| json!(groups))),
        ];
        let mut text = "{\n".to_owned();
        for (name, value) in fields {
            if let Some(value) = value {
                let _ = writeln!(text, "  \"{name}\": {},", on_one_line(&value));
            }
        }
        text += "  \"graphs\": [";
        let ids: Vec<String> = self.ids().iter().map(|id| on_one_line(&json!(id))).collect();
        for (at, (name, graph)) in self.names.iter().zip(self.graphs()).enumerate() {
            let before = if at == 0 { "" } else { "," };
            let _ = write!(
                text,
                "{before}\n    {{\"name\": {}, \"edges\": [",
                on_one_line(&json!(name))
            );
            let edges = graph.cells().filter(|&(u, v, _)| self.directed || u <= v);
            for (at, (u, v, weight)) in edges.enumerate() {
                let before = if at == 0 { "" } else { ", " };
                let _ = write!(text, "{before}[{}, {}, {}]", ids[u], ids[v], Value::from(weight));
            }
            if graph.missing_count() > 0 {
                text += "], \"missing\": [";
                let pairs = graph.missing_cells().filter(|&(u, v)| self.directed || u <= v);
                for (at, (u, v)) in pairs.enumerate() {
                    let before = if at == 0 { "" } else { ", " };
                    let _ = write!(text, "{before}[{}, {}]", ids[u], ids[v]);
                }
            }
            text += "]}";
        }
        text + "\n  ]\n}\n"
    }

    /// The bytes of an `.npz` file, which reads back as this collection. It has `matrices`, as
    /// graphs × n × n in `float64`, with NaN for a missing cell; `vertices`, `graphs` and `directed`;
    /// `row_count` if it is two-mode; and `labels` and `groups` if there are any, with an empty string
    /// for a vertex that has none.
    ///
    /// # Errors
    /// If the matrices would take more than 32 GiB, or it is cancelled.
    pub fn to_npz(&self, progress: &Progress) -> Result<Vec<u8>> {
        self.npz_of(&self.square(), progress)
    }

    /// Like [`Collection::to_npz`], but for a two-mode collection `matrices` is graphs × r × c, and
    /// `rows` and `columns` have the ids in place of `vertices`.
    ///
    /// # Errors
    /// As for [`Collection::to_npz`].
    pub fn to_npz_as_tables(&self, progress: &Progress) -> Result<Vec<u8>> {
        self.npz_of(&self.sides(), progress)
    }

    fn square(&self) -> Table {
        [0..self.vertex_count(), 0..self.vertex_count()]
    }

    fn npz_of(&self, table: &Table, progress: &Progress) -> Result<Vec<u8>> {
        let dense_bytes = dense_bytes(self.graphs().len(), table)?;
        let stage = progress.stage("packing", self.graphs().len() * table[0].len());
        let packed = self.pack(table, dense_bytes, &stage);
        progress.check()?;
        packed.map_err(|error| Error::Invalid(format!("the .npz can't be made: {error}")))
    }

    /// The bytes that the matrices of [`Collection::to_npz`] take once they are loaded.
    ///
    /// # Errors
    /// If they are too many.
    pub fn check_fits_npz(&self) -> Result<u64> {
        dense_bytes(self.graphs().len(), &self.square())
    }

    /// The same for `count` such matrices, as squares or [as tables](Collection::to_npz_as_tables).
    #[doc(hidden)]
    pub fn check_fits_npz_of(&self, count: usize, as_tables: bool) -> Result<()> {
        dense_bytes(count, &if as_tables { self.sides() } else { self.square() }).map(drop)
    }

    fn pack(&self, table: &Table, dense_bytes: u64, stage: &Stage) -> io::Result<Vec<u8>> {
        let [rows, columns] = table.clone();
        let shape = [self.graphs().len(), rows.len(), columns.len()];
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        start_array(&mut archive, "matrices", "<f8", &shape, dense_bytes)?;
        for graph in self.graphs() {
            write_cells(&mut archive, graph, table, stage)?;
        }
        let or_empty = |texts: Vec<Option<&'_ str>>| -> Vec<String> {
            texts.into_iter().map(|text| text.unwrap_or_default().to_owned()).collect()
        };
        if rows == columns {
            write_texts(&mut archive, "vertices", self.ids())?;
        } else {
            write_texts(&mut archive, "rows", &self.ids()[rows])?;
            write_texts(&mut archive, "columns", &self.ids()[columns])?;
        }
        write_texts(&mut archive, "graphs", self.graph_names())?;
        for (name, texts) in [("labels", self.labels_if_any()), ("groups", self.groups_if_any())] {
            if let Some(texts) = texts {
                write_texts(&mut archive, name, &or_empty(texts))?;
            }
        }
        start_array(&mut archive, "directed", "|b1", &[], 1)?;
        archive.write_all(&[u8::from(self.directed)])?;
        if let Some(count) = self.row_count() {
            start_array(&mut archive, "row_count", "<i8", &[], 8)?;
            archive.write_all(&(count as i64).to_le_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    }

    fn labels_if_any(&self) -> Option<Vec<Option<&str>>> {
        let labels = &self.vertices.labels;
        labels.iter().any(Option::is_some).then(|| labels.iter().map(Option::as_deref).collect())
    }

    fn groups_if_any(&self) -> Option<Vec<Option<&str>>> {
        let group = |vertex| self.group(vertex).map(|group| self.group_names()[group].as_str());
        (!self.group_names().is_empty()).then(|| (0..self.vertex_count()).map(group).collect())
    }
}

fn dense_bytes(count: usize, [rows, columns]: &Table) -> Result<u64> {
    let bytes = (8 * rows.len() as u64 * columns.len() as u64).saturating_mul(count as u64);
    if bytes > MOST_DENSE_BYTES {
        return Err(Error::invalid(
            format!("with every cell, these matrices take {}", ByteSize(bytes)),
            "Export them as JSON, which lists only the edges.",
        ));
    }
    Ok(bytes)
}

/// Writes the header of version 1.0 of the `.npy` format. The array's `bytes` are to follow.
fn start_array(
    archive: &mut Archive,
    name: &str,
    descr: &str,
    shape: &[usize],
    bytes: u64,
) -> io::Result<()> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    const ALIGNMENT: usize = 64;
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(2))
        .large_file(bytes >= 1 << 31);
    archive.start_file(format!("{name}.npy"), options)?;
    let lengths: String = shape.iter().map(|length| format!("{length}, ")).collect();
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({lengths}), }}");
    // The header's length takes two bytes, and it ends with a newline.
    let before = MAGIC.len() + 2;
    let length = (before + header.len() + 1).next_multiple_of(ALIGNMENT) - before;
    archive.write_all(MAGIC)?;
    archive.write_all(&(length as u16).to_le_bytes())?;
    archive.write_all(format!("{header:0$}\n", length - 1).as_bytes())
}

fn write_cells(
    archive: &mut Archive,
    graph: &Graph,
    [rows, columns]: &Table,
    stage: &Stage,
) -> io::Result<()> {
    let mut cells = vec![[0; 8]; columns.len()];
    let mut missing = graph.missing_cells().peekable();
    for u in rows.clone() {
        cells.fill([0; 8]);
        graph
            .row(u)
            .cells()
            .for_each(|(v, weight)| cells[v - columns.start] = weight.to_le_bytes());
        while let Some((_, v)) = missing.next_if(|&(row, _)| row == u) {
            cells[v - columns.start] = f64::NAN.to_le_bytes();
        }
        archive.write_all(cells.as_flattened())?;
        stage.advance(1).map_err(io::Error::other)?;
    }
    Ok(())
}

/// As NumPy's strings: four bytes a character, each padded to the longest.
fn write_texts(archive: &mut Archive, name: &str, texts: &[String]) -> io::Result<()> {
    let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0).max(1);
    let bytes = 4 * width as u64 * texts.len() as u64;
    start_array(archive, name, &format!("<U{width}"), &[texts.len()], bytes)?;
    for text in texts {
        let padded = text.chars().chain(std::iter::repeat('\0')).take(width);
        archive.write_all(&padded.flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<u8>>())?;
    }
    Ok(())
}
