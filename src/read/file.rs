//! One unpacked file, as a format's reader sees it.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::OnceLock;

use super::notes::Notes;
use super::options::{Particular, ReadOptions};
use super::text::decode;
use crate::collection::{MAX_VERTICES, MAX_WEIGHT};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// What all steps of one read share.
pub(super) struct Context<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) progress: &'a Progress,
    pub(super) notes: Notes,
}

pub(super) struct File<'a> {
    pub(super) name: &'a str,
    pub(super) bytes: &'a [u8],
    pub(super) options: &'a ReadOptions,
    pub(super) progress: &'a Progress,
    text: OnceLock<Option<Cow<'a, str>>>,
    notes: &'a Notes,
    /// The lines before `bytes`, if they are a later block of the file.
    lines_before: usize,
}

impl<'a> File<'a> {
    pub(super) fn new(name: &'a str, bytes: &'a [u8], context: &'a Context) -> Self {
        let Context { options, progress, notes } = context;
        Self { name, bytes, options, progress, text: OnceLock::new(), notes, lines_before: 0 }
    }

    /// A later block of the same file.
    pub(super) fn continued<'b>(&'b self, bytes: &'b [u8], lines_before: usize) -> File<'b> {
        let Self { name, options, progress, notes, .. } = *self;
        File { name, bytes, options, progress, text: OnceLock::new(), notes, lines_before }
    }

    /// In lower case, and without a final `.gz`.
    pub(super) fn extension(&self) -> String {
        split_name(self.name).1.to_ascii_lowercase()
    }

    pub(super) fn text(&self) -> Result<&str> {
        let encoding = decode::encoding(self.options.encoding.as_deref())?;
        let text = self.text.get_or_init(|| {
            let decoded = decode::decode(self.bytes, encoding)?;
            self.uses(Particular::Encoding);
            if decoded.is_guess {
                self.note(
                    "what is not UTF-8 was read as Windows-1252; --encoding names another encoding",
                );
            }
            Some(decoded.text)
        });
        text.as_deref().ok_or_else(|| {
            self.error(
                "this is neither readable text nor a binary format that morandi knows",
                "Save it as UTF-8 text, .npy or .mat, or name its encoding with --encoding.",
            )
        })
    }

    /// The text from its first visible character on; empty for a binary file.
    pub(super) fn opening(&self) -> &str {
        self.text().unwrap_or_default().trim_start()
    }

    /// The number of the line that holds this byte of the text.
    pub(super) fn line_at(&self, offset: usize) -> usize {
        let text = self.text().unwrap_or_default().as_bytes();
        self.lines_before + memchr::memchr_iter(b'\n', &text[..offset.min(text.len())]).count() + 1
    }

    /// Records that this file has a use for `option`.
    pub(super) fn uses(&self, option: Particular) {
        self.notes.count_use(option);
    }

    pub(super) fn note(&self, remark: impl Into<String>) {
        self.notes.add_about(self.name, remark);
    }

    pub(super) fn error(&self, problem: impl Display, remedy: impl Display) -> Error {
        Error::input(self.name, problem, remedy)
    }

    pub(super) fn error_at(
        &self,
        offset: usize,
        problem: impl Display,
        remedy: impl Display,
    ) -> Error {
        self.error(format!("line {}: {problem}", self.line_at(offset)), remedy)
    }

    /// The weight that a cell stands for: zero for NaN, and for Inf on the diagonal.
    #[inline]
    pub(super) fn weight(
        &self,
        value: f64,
        is_loop: bool,
        place: impl FnOnce() -> String,
    ) -> Result<f64> {
        if value.abs() <= MAX_WEIGHT {
            return Ok(value);
        }
        if value.is_nan() {
            self.notes.count_missing_cell();
        } else if value.is_infinite() && is_loop {
            self.notes.count_infinite_loop();
        } else {
            let what = if value.is_infinite() { "Inf".into() } else { format!("{value:e}") };
            return Err(self.error(
                format!("{}: the weight is {what}", place()),
                format!("Put a number within ±{MAX_WEIGHT:e} there, or NaN for no edge."),
            ));
        }
        Ok(0.0)
    }

    /// Refuses a stated size before anything is allocated for it.
    pub(super) fn check_vertex_count(&self, count: usize) -> Result<()> {
        if (1..=MAX_VERTICES).contains(&count) {
            return Ok(());
        }
        let remedy = format!("Give a graph with 1 to {MAX_VERTICES} vertices.");
        Err(self.error(format!("it has {count} vertices"), remedy))
    }
}

/// A path's last part as stem and extension, without a final `.gz`.
pub(super) fn split_name(path: &str) -> (&str, &str) {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let name = name.strip_suffix(".gz").unwrap_or(name);
    // KONECT calls its files `out.NAME`, and the 1 of `day.1` is no extension either.
    let is_extension = |(stem, extension): &(&str, &str)| {
        !matches!(*stem, "" | "out") && extension.starts_with(|c: char| c.is_ascii_alphabetic())
    };
    name.rsplit_once('.').filter(is_extension).unwrap_or((name, ""))
}
