//! The file that is being read, as messages and notes name it.

use std::fmt::Display;

use super::notes::Notes;
use super::options::{Particular, ReadOptions};
use super::wording::shell_word;
use crate::collection::{MAX_GRAPHS, MAX_VERTICES};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::progress::Progress;

/// What all steps of one read share.
pub struct Context<'a> {
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
    pub notes: Notes,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a ReadOptions, progress: &'a Progress) -> Self {
        Self { options, progress, notes: Notes::default() }
    }

    /// `path` is what a command calls the file, or the archive that it is in.
    pub fn origin<'b>(&'b self, name: &'b str, path: &'b str) -> Origin<'b> {
        Origin {
            name,
            path,
            sheet: None,
            options: self.options,
            progress: self.progress,
            notes: &self.notes,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub name: &'a str,
    path: &'a str,
    /// The name of the workbook and of the sheet, if this is one.
    sheet: Option<(&'a str, &'a str)>,
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
    pub notes: &'a Notes,
}

impl<'a> Origin<'a> {
    /// One of this workbook's sheets, which messages call `name`.
    pub fn of_sheet(&self, sheet: &'a str, name: &'a str, context: &'a Context) -> Self {
        Self { sheet: Some((self.name, sheet)), ..context.origin(name, self.path) }
    }

    /// Records that this file has a use for `option`.
    pub fn uses(&self, option: Particular) {
        self.notes.count_use(option);
    }

    pub fn note(&self, remark: impl Into<String>) {
        self.notes.add_about(self.name, remark);
    }

    /// For a remark that every edge may prompt.
    pub fn note_once(&self, remark: &str) {
        if !self.notes.is_last(remark) {
            self.note(remark);
        }
    }

    pub fn error(&self, problem: impl Display, remedy: impl Display) -> Error {
        Error::input(self.name, problem, remedy)
    }

    pub fn error_on(&self, line: usize, problem: impl Display, remedy: impl Display) -> Error {
        self.error(format!("line {line}: {problem}"), remedy)
    }

    /// A command that shows this file with the flags that were given, and `flag` set to `value`.
    pub fn command(&self, flag: &str, value: &str) -> String {
        let mut words = vec!["morandi info".to_owned(), shell_word(self.path)];
        let file = self.sheet.map_or(self.name, |(workbook, _)| workbook);
        let member = file.strip_prefix(self.path).and_then(|rest| rest.strip_prefix('/'));
        words.extend(member.map(|member| format!("--include {}", shell_word(member))));
        words.extend(self.sheet.map(|(_, sheet)| format!("--variable {}", shell_word(sheet))));
        let given = self.options.flags_for_one_file();
        let others = given.iter().filter(|(other, _)| *other != flag);
        words.extend(others.map(|(other, value)| format!("{other} {}", shell_word(value))));
        words.push(format!("{flag} {}", shell_word(value)));
        words.join(" ")
    }

    /// Refuses a stated size before anything is allocated for it.
    pub fn check_vertex_count(&self, count: usize) -> Result<()> {
        if (1..=MAX_VERTICES).contains(&count) {
            return Ok(());
        }
        let remedy = format!("Give a graph with 1 to {MAX_VERTICES} vertices.");
        Err(self.error(format!("it has {count} vertices"), remedy))
    }

    pub fn check_graph_count(&self, count: usize) -> Result<()> {
        if (1..=MAX_GRAPHS).contains(&count) {
            return Ok(());
        }
        Err(self.error(format!("it has {count} graphs"), format!("Give 1 to {MAX_GRAPHS} graphs.")))
    }

    /// Refuses to go on unless this many more bytes are available.
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        memory::reserve_for_input(bytes, self.name, self.options.max_memory)
    }
}
