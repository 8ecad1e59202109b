//! The matrices or lists after `DATA:` in a DL file.

use std::iter::Peekable;

use super::header::{Header, Layout, Word};
use crate::error::{Error, Result};
use crate::read::common::number::{self, Comma};
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::extent::Extent;
use crate::read::formats::shapes::network::{Entries, Links};
use crate::wording::quoted;

type Cell = (u32, u32, f64);
/// A graph, and what its layout says about direction.
type Graph = (Links, Option<bool>);

/// The labels of the rows or of the columns. UCINET pays no heed to their case.
struct Side<'a> {
    labels: Vec<&'a str>,
    positions: foldhash::HashMap<String, usize>,
    size: usize,
}

impl<'a> Side<'a> {
    fn new(labels: &[&'a str], size: usize) -> Self {
        let positions = labels.iter().map(|label| label.to_lowercase()).zip(0..).collect();
        Self { labels: labels.to_vec(), positions, size }
    }

    /// `None` if there is no room for another label.
    fn position(&mut self, label: &'a str) -> Option<usize> {
        let next = self.labels.len();
        let position = *self.positions.entry(label.to_lowercase()).or_insert(next);
        if position == next {
            self.labels.push(label);
        }
        (position < self.size).then_some(position)
    }
}

struct DataSection<'a, 'p, I: Iterator<Item = Word<'a>>> {
    words: &'p mut Peekable<I>,
    header: &'p Header<'a>,
    origin: &'p Origin<'p>,
    /// One if the rows and the columns are the same things, or else two.
    sides: Vec<Side<'a>>,
}

/// Each vertex's label, which may be empty, and the graphs.
pub fn parse<'a>(
    words: &mut Peekable<impl Iterator<Item = Word<'a>>>,
    header: &Header<'a>,
    origin: &Origin,
) -> Result<(Vec<&'a str>, Vec<Graph>)> {
    let sides = match (header.is_two_mode, header.row_labels.is_empty()) {
        (true, _) => vec![
            Side::new(&header.row_labels, header.rows),
            Side::new(&header.column_labels, header.columns),
        ],
        (false, true) => vec![Side::new(&header.column_labels, header.rows)],
        (false, false) => vec![Side::new(&header.row_labels, header.rows)],
    };
    let mut data = DataSection { words, header, origin, sides };
    let mut graphs = Vec::new();
    for _ in 0..header.matrices.unwrap_or(1) {
        graphs.push(match header.layout {
            Layout::EdgeList | Layout::NodeList => data.list()?,
            _ => data.matrix()?,
        });
    }
    if let Some((line, word)) = data.words.find(|word| word.1 != "!") {
        let problem =
            format!("{} comes after all the data that the header announces", quoted(word));
        return Err(origin.error_on(line, problem, "Make N, NM and the data agree."));
    }
    let labels = |side: &Side<'a>| {
        side.labels.iter().copied().chain(std::iter::repeat("")).take(side.size).collect::<Vec<_>>()
    };
    Ok((data.sides.iter().flat_map(labels).collect(), graphs))
}

impl<'a, I: Iterator<Item = Word<'a>>> DataSection<'a, '_, I> {
    fn next(&mut self) -> Result<Word<'a>> {
        let problem = "it ends before all the data that the header announces";
        self.words
            .next()
            .ok_or_else(|| self.origin.error(problem, "Make N, NM and the data agree."))
    }

    fn number(&self, (line, word): Word) -> Result<f64> {
        let problem = || {
            self.origin.error_on(line, format!("{} is no number", quoted(word)), number::remedy())
        };
        self.origin.codes.parse(word, Comma::Unknown).ok_or_else(problem)
    }

    fn no_vertex(&self, (line, word): Word) -> Error {
        let problem = format!("{} is none of the vertices that the header announces", quoted(word));
        self.origin.error_on(line, problem, "Make N and the data agree, or add LABELS EMBEDDED.")
    }

    /// The position among all vertices of the row or the column that a word names or numbers.
    fn vertex(&mut self, word: Word<'a>, is_column: bool, is_label: bool) -> Result<u32> {
        let is_second_mode = is_column && self.header.is_two_mode;
        let side = &mut self.sides[usize::from(is_second_mode)];
        let numbered =
            word.1.parse::<usize>().ok().filter(|number| (1..=side.size).contains(number));
        let position =
            if is_label { side.position(word.1) } else { numbered.map(|number| number - 1) };
        let position = position.ok_or_else(|| self.no_vertex(word))?;
        Ok((position + if is_second_mode { self.header.rows } else { 0 }) as u32)
    }

    fn entries(&self, cells: Vec<Cell>, is_pattern: bool, mirror: Option<f64>) -> Links {
        let extent = Extent::Square(self.sides.iter().map(|side| side.size).sum());
        let is_edge_list = matches!(self.header.layout, Layout::EdgeList | Layout::NodeList);
        Links::Entries(Entries { extent, cells, is_pattern, is_edge_list, mirror })
    }

    /// The vertex of each column, which may be labelled in another order than the rows.
    fn columns(&mut self) -> Result<Vec<u32>> {
        let header = self.header;
        let first = if header.is_two_mode { header.rows } else { 0 };
        let mut columns = Vec::new();
        for at in 0..header.columns {
            let listed = header.column_labels.get(at).filter(|_| {
                header.column_labels != header.row_labels
                    && !header.is_two_mode
                    && !header.row_labels.is_empty()
            });
            let label = if header.embeds_columns {
                Some(self.next()?)
            } else {
                listed.map(|&label| (1, label))
            };
            columns.push(match label {
                Some(label) => self.vertex(label, true, true)?,
                None => (first + at) as u32,
            });
        }
        Ok(columns)
    }

    fn matrix(&mut self) -> Result<Graph> {
        let header = self.header;
        let columns = self.columns()?;
        let mut cells = Vec::new();
        for row in 0..header.rows {
            self.origin.progress.check()?;
            let label = header.embeds_rows.then(|| self.next()).transpose()?;
            let u = label.map_or(Ok(row as u32), |label| self.vertex(label, false, true))?;
            let stored = match header.layout {
                Layout::UpperHalf => row..header.columns,
                Layout::LowerHalf => 0..header.columns.min(row + 1),
                _ => 0..header.columns,
            };
            for column in stored.filter(|&column| column != row || !header.lacks_diagonal) {
                let word = self.next()?;
                cells.push((u, columns[column], self.number(word)?));
            }
        }
        Ok(match header.layout {
            Layout::Full => (self.entries(cells, false, None), header.is_two_mode.then_some(true)),
            _ => (self.entries(cells, false, Some(1.0)), Some(false)),
        })
    }

    /// Up to the `!` that ends one matrix. Its ties are directed, unless all are returned.
    fn list(&mut self) -> Result<Graph> {
        let header = self.header;
        let mut cells: Vec<Cell> = Vec::new();
        while let Some(first) = self.words.next().filter(|word| word.1 != "!") {
            self.origin.progress.check()?;
            let u = self.vertex(first, false, header.embeds_rows)?;
            let rest: Vec<Word> =
                std::iter::from_fn(|| self.words.next_if(|word| word.0 == first.0)).collect();
            let (targets, weight) = match (header.layout, &rest[..]) {
                (Layout::NodeList, _) | (_, [] | [_]) => (&rest[..], 1.0),
                (_, &[_, weight]) => (&rest[..1], self.number(weight)?),
                _ => {
                    let remedy = "Give two vertices and perhaps a weight per line.";
                    return Err(self.origin.error_on(
                        first.0,
                        "this line has more than one edge",
                        remedy,
                    ));
                }
            };
            for &target in targets {
                cells.push((u, self.vertex(target, true, header.embeds_columns)?, weight));
            }
        }
        let all: foldhash::HashSet<_> =
            cells.iter().map(|&(u, v, weight)| (u, v, weight.to_bits())).collect();
        let is_returned = all.iter().all(|&(u, v, weight)| all.contains(&(v, u, weight)));
        let is_pattern = cells.iter().all(|cell| cell.2 == 1.0);
        Ok((self.entries(cells, is_pattern, None), (!is_returned).then_some(true)))
    }
}
