//! A square matrix as text, with or without a header row and a label column.

mod labels;
mod layout;

use super::edge_list;
use crate::collection::RowBuilder;
use crate::error::Result;
use crate::read::InputFormat;
use crate::read::file::File;
use crate::read::notes::{counted, quoted};
use crate::read::part::{Content, Part, push_row};
use crate::read::text::number;
use crate::read::text::rows::{Record, filled_width};
use crate::read::text::table::Table;
use layout::{Layout, Outline, WIDEST_EDGE_LIST, counts_up};

const SQUARE: &str = "Give every row one number per vertex. If this is an edge list, name its columns with --columns.";

/// Also claims what is meant as a matrix but isn't square, so that the error says so.
pub(super) fn claims(file: &File) -> bool {
    let Ok(table) = Table::new(file) else { return false };
    let body: Vec<_> = table
        .sample
        .iter()
        .skip(1)
        .flat_map(|row| row.cells[..row.width()].iter().skip(1))
        .collect();
    let words = body.iter().filter(|cell| !number::is_numeric(cell)).count();
    let is_one_slip = words == 1 && body.len() >= 9;
    if (8 * words > body.len() && !is_one_slip) || edge_list::announces_itself(file, &table) {
        return false;
    }
    let Ok(outline) = Outline::new(&table, file) else { return false };
    let layout = outline.layout(&table.sample);
    if file.options.columns.is_some() || file.options.window.is_some() {
        return layout.is_some_and(|layout| is_unmistakable(&table, &outline, layout));
    }
    let Some(layout) = layout else {
        let is_binary =
            |row: &Record| row.cells.iter().all(|cell| matches!(&**cell, "0" | "1" | ""));
        let is_nearly_square = outline.first_column.len().abs_diff(outline.width) <= 2;
        return (outline.width > 2 && table.sample.iter().all(is_binary))
            || (outline.width > 4 && is_nearly_square && table.sample[0].cells[0].is_empty())
            || (outline.width > WIDEST_EDGE_LIST
                && (is_nearly_square || outline.width > 2 * WIDEST_EDGE_LIST));
    };
    judge(&table, layout) != Verdict::EdgeList
}

/// A flag for edge lists settles any doubt, but it doesn't turn a plain matrix into one.
fn is_unmistakable(table: &Table, outline: &Outline, layout: Layout) -> bool {
    let header = &table.sample[0];
    let names_its_rows = layout.has_header
        && layout.has_labels
        && layout.size > 1
        && header.cells[..header.width()].ends_with(&outline.first_column[1..]);
    names_its_rows || (!layout.has_header && layout.size > 2 * WIDEST_EDGE_LIST)
}

#[derive(PartialEq)]
enum Verdict {
    Matrix,
    EdgeList,
    Either,
}

/// A small square of numbers could also be a few edges.
fn judge(table: &Table, layout: Layout) -> Verdict {
    let Layout { size, has_header, has_labels, has_blank_row } = layout;
    if size == 1 && has_labels && !table.sample[0].cells[0].is_empty() {
        return Verdict::EdgeList;
    }
    if has_labels
        && !has_header
        && size < WIDEST_EDGE_LIST
        && number::is_numeric(&table.sample[0].cells[0])
    {
        let is_diagonal_zero = (1..).zip(&table.sample).all(|(at, row)| {
            row.cells.get(at).is_some_and(|cell| number::finite(cell) == Some(0.0))
        });
        return if size > 2 && is_diagonal_zero { Verdict::Matrix } else { Verdict::EdgeList };
    }
    if size > WIDEST_EDGE_LIST || size == 1 || has_labels || has_blank_row {
        return Verdict::Matrix;
    }
    let rows = &table.sample[usize::from(has_header)..];
    let value =
        |u: usize, v: usize| rows.get(u)?.cells.get(v).and_then(|cell| number::finite(cell));
    let all =
        |test: &dyn Fn(usize, usize) -> bool| (0..size * size).all(|at| test(at / size, at % size));
    let is_id = |u, v| value(u, v).is_some_and(|value| value >= 0.0 && value.fract() == 0.0);
    let has_ids = |first: usize| {
        first + 2 <= size && all(&|u, v| !(first..first + 2).contains(&v) || is_id(u, v))
    };
    if all(&|u, v| matches!(value(u, v), Some(0.0 | 1.0) | None))
        || all(&|u, v| u != v || matches!(value(u, v), Some(0.0) | None))
        || (size > 2 && all(&|u, v| value(u, v) == value(v, u)))
        || !(has_ids(0) || has_ids(1))
    {
        Verdict::Matrix
    } else if size == 2 || !all(&is_id) || (has_header && counts_up(&table.sample[0].cells)) {
        Verdict::EdgeList
    } else {
        Verdict::Either
    }
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let table = Table::new(file)?;
    let outline = Outline::new(&table, file)?;
    let layout = outline.layout(&table.sample).ok_or_else(|| not_square(&table, file))?;
    if file.options.format == InputFormat::Auto && judge(&table, layout) == Verdict::Either {
        let problem = format!("this could be a {0}×{0} matrix or a list of {0} edges", layout.size);
        return Err(file.error(problem, "Pass --input-format matrix or --input-format edge-list."));
    }
    table.note_title(file);
    let Layout { size, has_header, has_labels, has_blank_row } = layout;
    file.check_vertex_count(size)?;
    let (skipped_rows, skipped_cells) = (usize::from(has_header), usize::from(has_labels));
    let first = &table.sample[0];
    let strings = |cells: &[std::borrow::Cow<str>], wanted: bool| {
        cells.iter().filter(|_| wanted).take(size).map(|cell| cell.to_string()).collect::<Vec<_>>()
    };
    let header =
        strings(&first.cells[usize::from(has_labels && first.width() > size)..], has_header);
    if has_header && header.len() < size {
        return Err(file.error_at(
            first.offset,
            format!("the header has {} for {size} columns", counted(header.len(), "label")),
            SQUARE,
        ));
    }
    if !has_header
        && size > 2
        && first.width() == size
        && counts_up(&first.cells[1..size])
        && first.cells[1..size] == outline.first_column[1..]
    {
        file.note("its first row and column count up, but were read as weights; empty the corner if they are labels");
    }
    let (mut part, row_of) = labels::vertices(
        header,
        strings(&outline.first_column[skipped_rows..], has_labels),
        size,
        file,
    )?;

    // `numpy.savetxt` writes its header as a comment, but so may any remark be: these are no ids.
    if let Some(names) = table.commented_header().filter(|_| !has_header && !has_labels) {
        part.labels = names.into_iter().map(Some).collect();
        file.note("took the vertices' labels from the last comment");
    }

    let mut rows = table.rows();
    rows.keeps_empty_rows = has_blank_row;
    rows.records(skipped_rows).map_err(|quote| quote.error(file))?;
    let stage = file.progress.stage("parsing", size);
    let (mut builder, mut cells, mut values) = (RowBuilder::default(), Vec::new(), vec![0.0; size]);
    for u in 0..size {
        let offset = rows.next_into(&mut cells).map_err(|quote| quote.error(file))?;
        let offset = offset.ok_or_else(|| not_square(&table, file))?;
        if cells.len() < skipped_cells + size {
            let problem = format!(
                "row {} has {}, but the matrix has {size} rows",
                u + 1,
                counted(cells.len() - skipped_cells, "number")
            );
            return Err(file.error_at(offset, problem, SQUARE));
        }
        for ((column, cell), &v) in (1..).zip(&cells[skipped_cells..]).zip(&row_of) {
            let problem =
                || format!("{} in column {} is no number", quoted(cell), column + skipped_cells);
            values[v] = number::parse(cell, table.comma)
                .ok_or_else(|| file.error_at(offset, problem(), number::REMEDY))?;
        }
        let place = |v| {
            let column = row_of.iter().position(|&row| row == v).unwrap_or(v) + 1;
            format!("line {}, row {}, column {column}", file.line_at(offset), u + 1)
        };
        push_row(&mut builder, u, &mut values, file, place)?;
        stage.advance(1)?;
    }
    part.graphs.push((None, Content::matrix(builder.finish(size))));
    Ok(vec![part])
}

/// Names the first row of another length than most, or else the table's shape.
fn not_square(table: &Table, file: &File) -> crate::error::Error {
    let (mut rows, mut cells, mut count) = (table.rows(), Vec::new(), 0);
    while let Ok(Some(offset)) = rows.next_into(&mut cells) {
        let lacks_corner = count == 0 && cells.len() + 1 == table.width;
        if (cells.len() < table.width && !lacks_corner) || filled_width(&cells) > table.width {
            let problem = format!(
                "this row has {}, where most have {}",
                counted(filled_width(&cells), "cell"),
                table.width
            );
            return file.error_at(offset, problem, SQUARE);
        }
        count += 1;
    }
    let problem = format!(
        "{} of {} make no square matrix",
        counted(count, "row"),
        counted(table.width, "cell")
    );
    file.error(problem, SQUARE)
}
