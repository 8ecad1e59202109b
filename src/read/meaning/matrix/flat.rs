//! One graph per row: all n² cells, or the upper triangle row by row without the diagonal.

use crate::error::Result;
use crate::message::message;
use crate::read::common::number;
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::batch::Record;
use crate::read::formats::shapes::extent::Extent;
use crate::read::formats::shapes::table::Table;
use crate::read::meaning::part::{Part, RawGraph};
use crate::read::meaning::weights::MatrixReader;
use crate::settings::Parameter;
use crate::wording::{counted, quoted};

/// The side of the square with this many cells, and of the matrix with this many above its diagonal.
pub fn sides(count: usize) -> [Option<usize>; 2] {
    let square = count.isqrt();
    let triangle = (2 * count).isqrt() + 1;
    [
        (square * square == count && square > 1).then_some(square),
        (triangle * (triangle - 1) == 2 * count).then_some(triangle),
    ]
}

struct Row {
    name: Option<String>,
    position: usize,
    values: Vec<f64>,
}

pub fn read(table: &Table) -> Result<Part> {
    let origin = table.origin;
    let mut rows = rows(table)?;
    // `numpy.savetxt` writes a single vector as a column.
    if rows.len() > 1 && rows[0].values.len() == 1 {
        let values = rows.iter().map(|row| row.values[0]).collect();
        rows = vec![Row { name: None, position: rows[0].position, values }];
    }
    origin.check_graph_count(rows.len())?;
    let (size, is_square) = form(&rows, origin)?;
    let mut part = Part::positional(origin, "one graph per row", size, 0)?;
    for row in rows {
        let graph = graph(&row, size, is_square, table)?;
        part.graphs.push((row.name, graph));
    }
    Ok(part)
}

/// A header row is passed over, and a first column of words names the graphs.
fn rows(table: &Table) -> Result<Vec<Row>> {
    let first = &table.sample[0];
    let is_word = |cell: &str| !table.origin.codes.is_numeric(cell);
    let has_corner =
        first.cell(0).is_empty() && table.sample.iter().skip(1).any(|row| !row.cell(0).is_empty());
    let is_numbered = table.sample.len() > 1
        && first.width() > 3
        && number::counts_up(&first.cells[..first.width()]);
    let has_header = has_corner || is_numbered || is_word(first.cell(first.width() - 1));
    let has_names = has_corner || table.sample.last().is_some_and(|row| is_word(row.cell(0)));
    let width = table.width.max(1 + usize::from(has_names));
    let mut source = table.rows();
    source.records(usize::from(has_header))?;
    let mut record = Record { position: 0, cells: Vec::new() };
    let mut rows = Vec::new();
    while let Some(position) = source.next_into(&mut record.cells)? {
        table.origin.progress.check()?;
        if record.cells.len() < width || record.width() > width {
            let problem = format!(
                "this row has {}, where most have {width}",
                counted(record.width(), "cell")
            );
            return Err(table.batch.error_at(
                position,
                problem,
                "Give every graph the same cells.",
            ));
        }
        let value = |at: usize| {
            table.origin.codes.parse(record.cell(at), table.comma).ok_or_else(|| {
                let problem =
                    format!("{} in column {} is no number", quoted(record.cell(at)), at + 1);
                table.batch.error_at(position, problem, number::remedy())
            })
        };
        let values = (usize::from(has_names)..width).map(value).collect::<Result<_>>()?;
        rows.push(Row { name: has_names.then(|| record.cell(0).to_owned()), position, values });
    }
    Ok(rows)
}

/// The number of vertices, and whether the rows are whole squares.
fn form(rows: &[Row], origin: &Origin) -> Result<(usize, bool)> {
    let count = rows[0].values.len();
    match sides(count) {
        [Some(square), None] => Ok((square, true)),
        [None, Some(triangle)] => Ok((triangle, false)),
        [Some(square), Some(triangle)] => {
            let is_symmetric = |row: &Row| {
                let mirror = |at: usize| row.values[at % square * square + at / square];
                (0..count).all(|at| row.values[at] == mirror(at) || (row.values[at].is_nan() && mirror(at).is_nan()) || (row.values[at] - mirror(at)).abs() <= 1e-5 * mirror(at).abs())
            };
            let is_square = origin.options.directed == Some(true) || rows.iter().all(is_symmetric);
            if is_square {
                origin.note(format!(
                    "took each row for a square of {square} vertices, and not for the triangle of {triangle}"
                ));
            } else {
                origin.note(message!(
                    "took each row for the triangle of {} vertices; under {} it is a square of {}",
                    triangle,
                    Parameter::Directed,
                    square
                ));
            }
            Ok((if is_square { square } else { triangle }, is_square))
        }
        [None, None] => Err(origin.error(
            format!("a row has {count} numbers, which is neither n² nor n(n−1)/2"),
            "Give whole matrices, or upper triangles without the diagonal, and no other column but a name.",
        )),
    }
}

fn graph(row: &Row, size: usize, is_square: bool, table: &Table) -> Result<RawGraph> {
    let cell = |u: usize, v: usize| {
        let (low, high) = (u.min(v), u.max(v));
        if is_square {
            row.values[u * size + v]
        } else if u == v {
            0.0
        } else {
            // The rows above `low` have this many cells.
            row.values[low * (2 * size - low - 1) / 2 + high - low - 1]
        }
    };
    let mut reader = MatrixReader::new(Extent::Square(size));
    for u in 0..size {
        let mut values: Vec<f64> = (0..size).map(|v| cell(u, v)).collect();
        let place = |v: usize| {
            format!("{}, row {}, column {}", table.batch.place(row.position), u + 1, v + 1)
        };
        reader.push(&mut values, table.origin, place)?;
    }
    Ok(reader.finish(table.origin))
}
