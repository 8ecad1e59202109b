//! Some rows of a table, read the same way whether they are lines of text or cells in memory.

use std::borrow::Cow;
use std::ops::Range;

use super::grid::Grid;
use crate::error::{Error, Result};
use crate::message::{Message, message};
use crate::read::common::origin::Origin;
use crate::read::formats::text::lines::{Dialect, Lines, Separator};

/// The rest of a table that is too long to be held whole.
pub trait LaterBatches {
    fn for_each(&mut self, visit: &mut dyn FnMut(Batch) -> Result<()>) -> Result<()>;
}

/// A row's *position* is where it starts in the text, or its index in the grid.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub origin: &'a Origin<'a>,
    store: Store<'a>,
}

#[derive(Clone, Copy)]
enum Store<'a> {
    Text { text: &'a str, dialect: Dialect, lines_before: usize },
    Grid(&'a Grid),
}

impl<'a> Batch<'a> {
    pub fn of_text(
        text: &'a str,
        dialect: Dialect,
        lines_before: usize,
        origin: &'a Origin<'a>,
    ) -> Self {
        Self { origin, store: Store::Text { text, dialect, lines_before } }
    }

    pub fn of_grid(grid: &'a Grid, origin: &'a Origin<'a>) -> Self {
        Self { origin, store: Store::Grid(grid) }
    }

    /// `None` for a grid.
    pub fn dialect(&self) -> Option<Dialect> {
        match self.store {
            Store::Text { dialect, .. } => Some(dialect),
            Store::Grid(_) => None,
        }
    }

    /// Whether a space ends a cell, so that a name of two words is two cells.
    pub fn splits_at_spaces(&self) -> bool {
        self.dialect().is_some_and(|dialect| dialect.separator == Separator::Spaces)
    }

    pub fn rows_from(&self, position: usize) -> Rows<'a> {
        let cursor = match self.store {
            Store::Text { text, dialect, .. } => {
                Cursor::Text(Lines::new(text, position..text.len(), dialect))
            }
            Store::Grid(grid) => Cursor::Grid(grid, position..grid.height()),
        };
        Rows { batch: *self, cursor, keeps_empty_rows: false }
    }

    /// What messages call a row.
    pub fn unit(&self) -> &'a str {
        match self.store {
            Store::Text { .. } => "line",
            Store::Grid(grid) => &grid.unit,
        }
    }

    /// Gives the number by which messages know each row, for positions that don't fall.
    pub fn numbering(&self) -> impl FnMut(usize) -> usize + use<'a> {
        let store = self.store;
        let mut counted_to = 0;
        let mut line_ends = 0;
        move |position| match store {
            Store::Text { text, lines_before, .. } => {
                let position = position.clamp(counted_to, text.len());
                line_ends +=
                    memchr::memchr_iter(b'\n', &text.as_bytes()[counted_to..position]).count();
                counted_to = position;
                lines_before + line_ends + 1
            }
            Store::Grid(grid) => grid.number(position),
        }
    }

    /// Such as `line 12`.
    pub fn place(&self, position: usize) -> String {
        format!("{} {}", self.unit(), self.numbering()(position))
    }

    #[cold]
    pub fn error_at(
        &self,
        position: usize,
        problem: impl Into<Message>,
        remedy: impl Into<Message>,
    ) -> Error {
        self.origin.error(message!("{}: {}", self.place(position), problem.into()), remedy)
    }

    /// The comment on the line before a row, without its mark.
    pub fn comment_above(&self, position: usize) -> Option<&'a str> {
        let Store::Text { text, .. } = self.store else { return None };
        let line = text[..position].lines().next_back()?;
        line.starts_with(['#', '%']).then(|| line.trim_start_matches(['#', '%']).trim())
    }

    /// The row as it is written.
    pub fn row_text(&self, position: usize) -> String {
        match self.store {
            Store::Text { text, .. } => text[position..].lines().next().unwrap_or_default().into(),
            Store::Grid(grid) => {
                let cells: Vec<_> = (0..grid.width()).map(|at| grid.cell(position, at)).collect();
                cells.join(",").trim_matches(',').to_owned()
            }
        }
    }
}

/// A row that was kept.
#[derive(Clone)]
pub struct Record<'a> {
    pub position: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Record<'_> {
    /// The number of cells, without the empty ones at the end.
    pub fn width(&self) -> usize {
        filled_width(&self.cells)
    }

    /// Empty if the row is shorter.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn strings(&self) -> Vec<String> {
        self.cells[..self.width()].iter().map(|cell| cell.to_string()).collect()
    }
}

pub fn filled_width(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

#[derive(Clone)]
pub struct Rows<'a> {
    pub batch: Batch<'a>,
    cursor: Cursor<'a>,
    /// Whether rows of empty cells are passed on.
    pub keeps_empty_rows: bool,
}

#[derive(Clone)]
enum Cursor<'a> {
    Text(Lines<'a>),
    Grid(&'a Grid, Range<usize>),
}

impl<'a> Rows<'a> {
    /// Where the next row is looked for.
    pub fn position(&self) -> usize {
        match &self.cursor {
            Cursor::Text(lines) => lines.at,
            Cursor::Grid(_, rows) => rows.start,
        }
    }

    /// How many comment lines were passed.
    pub fn comments(&self) -> usize {
        if let Cursor::Text(lines) = &self.cursor { lines.comments } else { 0 }
    }

    /// The bytes that are left, roughly.
    pub fn size(&self) -> usize {
        const BYTES_PER_CELL: usize = 8;
        match &self.cursor {
            Cursor::Text(lines) => lines.bytes_left(),
            Cursor::Grid(grid, rows) => rows.len() * grid.width() * BYTES_PER_CELL,
        }
    }

    /// At least one part and at most `parts`, of about equal size.
    pub fn split(&self, parts: usize) -> Vec<Self> {
        let parts = parts.max(1);
        let cursors: Vec<Cursor> = match &self.cursor {
            Cursor::Text(lines) => lines.split(parts).into_iter().map(Cursor::Text).collect(),
            Cursor::Grid(grid, rows) => {
                let boundary = |part: usize| rows.start + rows.len() * part / parts;
                (0..parts)
                    .map(|part| Cursor::Grid(grid, boundary(part)..boundary(part + 1)))
                    .collect()
            }
        };
        cursors.into_iter().map(|cursor| Self { cursor, ..*self }).collect()
    }

    pub fn records(&mut self, most: usize) -> Result<Vec<Record<'a>>> {
        let mut records = Vec::new();
        let mut cells = Vec::new();
        while records.len() < most
            && let Some(position) = self.next_into(&mut cells)?
        {
            records.push(Record { position, cells: cells.clone() });
        }
        Ok(records)
    }

    /// `None` at the end, and for a faulty row, which is reported when the rows are read in earnest.
    pub fn next_sound(&mut self) -> Option<Record<'a>> {
        self.records(1).ok()?.pop()
    }

    /// Puts the next row's cells in `cells` and returns its position.
    #[inline(always)]
    pub fn next_into(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<Option<usize>> {
        match &mut self.cursor {
            Cursor::Text(lines) => lines.next_into(cells, self.keeps_empty_rows).map_err(|quote| {
                self.batch.error_at(
                    quote.0,
                    "a quote doesn't close where its cell ends",
                    "Close it, and double any quote within a cell.",
                )
            }),
            Cursor::Grid(grid, rows) => Ok(rows.find(|&row| {
                cells.clear();
                cells.extend((0..grid.width()).map(|column| Cow::Borrowed(grid.cell(row, column))));
                self.keeps_empty_rows || filled_width(cells) > 0
            })),
        }
    }

    /// The lines of a text, which have a shortcut for rows of integers.
    #[inline(always)]
    pub fn lines(&mut self) -> Option<&mut Lines<'a>> {
        if let Cursor::Text(lines) = &mut self.cursor { Some(lines) } else { None }
    }
}
