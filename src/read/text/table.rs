//! Finds how a text file is laid out: its comments, title, separator and decimal mark.

use super::number::{self, Comma};
use super::rows::{Record, Rows, Separator};
use crate::error::Result;
use crate::read::file::File;
use crate::read::notes::quoted;

/// The rows from which the layout is judged.
const SAMPLE: usize = 40;
const MOST_TITLE_LINES: usize = 8;

pub(in crate::read) struct Table<'a> {
    text: &'a str,
    start: usize,
    pub(in crate::read) separator: Separator,
    pub(in crate::read) comma: Comma,
    /// The comment lines above the rows, without their marks.
    pub(in crate::read) comments: Vec<&'a str>,
    /// The first line of a title above the rows.
    title: Option<&'a str>,
    /// The first rows; at least one.
    pub(in crate::read) sample: Vec<Record<'a>>,
    /// The most common number of cells in a row, without the columns that are empty in all.
    pub(in crate::read) width: usize,
}

impl<'a> Table<'a> {
    pub(in crate::read) fn new(file: &'a File) -> Result<Self> {
        let text = file.text()?;
        let (mut start, mut comments, mut stated) = (0, Vec::new(), None);
        for line in text.split_inclusive('\n') {
            let content = line.trim();
            if let Some(&[separator]) =
                content.trim_matches('"').strip_prefix("sep=").map(str::as_bytes)
            {
                stated = Some(Separator::Byte(separator));
            } else if is_leading_comment(content) {
                comments.push(content.trim_start_matches(['#', '%']).trim());
            } else if !content.is_empty() || line.starts_with('\t') {
                break;
            }
            start += line.len();
        }
        let separator = stated.unwrap_or_else(|| find_separator(text, start));
        let sample = Rows::new(text, start..text.len(), separator).records(SAMPLE);
        let mut sample = sample.map_err(|quote| quote.error(file))?;
        if sample.is_empty() {
            return Err(
                file.error("it holds no data", "Check that it was written or copied in full.")
            );
        }
        let filled = sample.iter().skip(sample.len() / 2).map(Record::width).max().unwrap_or(0);
        let width = most_common(sample.iter().map(|record| record.cells.len())).0;
        let title_lines = title_lines(&sample, filled.min(width));
        let title =
            (title_lines > 0).then(|| text[sample[0].offset..].lines().next().unwrap_or_default());
        if title.is_some() {
            sample.drain(..title_lines);
            start = sample[0].offset;
        }
        let width = width.min(sample.iter().map(Record::width).max().unwrap_or(0));
        let mut cells = sample.iter().flat_map(|record| &record.cells);
        let comma = match separator {
            _ if cells.any(|cell| number::has_decimal_comma(cell)) => Comma::Decimal,
            Separator::Byte(b';') => Comma::LikelyDecimal,
            _ => Comma::Unknown,
        };
        Ok(Self { text, start, separator, comma, comments, title, sample, width })
    }

    pub(in crate::read) fn rows(&self) -> Rows<'a> {
        self.rows_from(self.start)
    }

    pub(in crate::read) fn rows_from(&self, offset: usize) -> Rows<'a> {
        Rows::new(self.text, offset..self.text.len(), self.separator)
    }

    /// The last comment, if it has one name per column, as SNAP and `numpy.savetxt` write them.
    pub(in crate::read) fn commented_header(&self) -> Option<Vec<String>> {
        let line = self.comments.last()?;
        let own_way = Rows::new(line, 0..line.len(), self.separator).records(1).ok()?.pop();
        let words = line
            .split([' ', '\t', ','])
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect();
        own_way
            .map(|record| record.strings())
            .into_iter()
            .chain([words])
            .find(|names| names.len() == self.width)
    }

    pub(in crate::read) fn note_title(&self, file: &File) {
        if let Some(title) = self.title {
            file.note(format!("skipped the title {}", quoted(title.trim())));
        }
    }
}

/// `#rust #go` is data: a comment has no second mark at the start of a word.
fn is_leading_comment(line: &str) -> bool {
    let is_tag = |word: &str| {
        word.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    let is_tagged_edge =
        is_tag(line) && line.split([',', ';', '\t']).filter(|word| is_tag(word)).count() > 1;
    line.starts_with(['#', '%']) && !is_tagged_edge && !line.starts_with("#N/A")
}

/// A title is a few lines of words that are narrower than the table, with a header below them.
fn title_lines(sample: &[Record], width: usize) -> usize {
    let is_words = |record: &Record| record.cells.iter().any(|cell| !number::is_numeric(cell));
    let is_title = |record: &&Record| {
        // R leaves out the corner of a header, so that is one cell short.
        let is_narrow = record.width() == 1 || record.width() + 1 < width;
        let is_prose = record.cells.len() > width + 1
            && sample.last().is_some_and(|last| last.cells.len() <= width);
        width > 1 && is_words(record) && (is_narrow || is_prose)
    };
    let count = sample.iter().take(MOST_TITLE_LINES).take_while(is_title).count();
    let is_header = |record: &Record| {
        record.cells.iter().filter(|cell| !number::is_numeric(cell)).count() + 1 >= width
    };
    let is_lone_line =
        sample[..count].iter().all(|record| record.width() == 1 && record.cells[0].contains(' '));
    if sample.get(count).is_some_and(|next| is_lone_line || is_header(next)) { count } else { 0 }
}

/// The first separator that splits most rows alike. A comma comes late: it also occurs in numbers.
fn find_separator(text: &str, start: usize) -> Separator {
    let sample = |separator| {
        let mut rows = Rows::new(text, start..text.len(), separator);
        let records = std::iter::from_fn(|| rows.records(1).ok()?.pop());
        records.take(SAMPLE).collect::<Vec<_>>()
    };
    let is_several_numbers =
        |cell: &str| cell.contains(' ') && cell.split_whitespace().all(number::is_numeric);
    let fit = |separator: Separator| {
        let records = sample(separator);
        // `1 2 0,5` is not two cells, and KONECT mixes spaces and tabs.
        let is_mixed =
            records.iter().all(|record| record.cells.iter().any(|cell| is_several_numbers(cell)));
        let split = records.iter().filter(|record| record.cells.len() > 1).count();
        (!is_mixed && 2 * split >= records.len() && split > 0).then_some((split, separator))
    };
    let candidates = b"\t;|,".iter().rev().filter_map(|&byte| fit(Separator::Byte(byte)));
    let Some((_, separator)) = candidates.max_by_key(|fit| fit.0) else { return Separator::Spaces };
    // Tabs that only line up columns come in runs of differing length.
    let is_even = |separator| {
        let records = sample(separator);
        most_common(records.iter().map(|record| record.cells.len())).1 == records.len()
    };
    if separator == Separator::Byte(b'\t') && !is_even(separator) && is_even(Separator::Spaces) {
        return Separator::Spaces;
    }
    separator
}

/// The most common value, the larger on a tie, and how often it occurs.
fn most_common(values: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut values: Vec<usize> = values.collect();
    values.sort_unstable();
    let longest = values.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    longest.map_or((0, 0), |run| (run[0], run.len()))
}
