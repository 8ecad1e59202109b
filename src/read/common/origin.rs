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
        Origin { name, path, options: self.options, progress: self.progress, notes: &self.notes }
    }
}

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub name: &'a str,
    path: &'a str,
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
    pub notes: &'a Notes,
}

impl Origin<'_> {
    /// Records that this file has a use for `option`.
    pub fn uses(&self, option: Particular) {
        self.notes.count_use(option);
    }

    pub fn note(&self, remark: impl Into<String>) {
        self.notes.add_about(self.name, remark);
    }

    pub fn error(&self, problem: impl Display, remedy: impl Display) -> Error {
        Error::input(self.name, problem, remedy)
    }

    /// A command that shows this file with the flags that were given, and `flag` set to `value`.
    pub fn command(&self, flag: &str, value: &str) -> String {
        let mut words = vec!["morandi info".to_owned(), shell_word(self.path)];
        let member = self.name.strip_prefix(self.path).and_then(|rest| rest.strip_prefix('/'));
        words.extend(member.map(|member| format!("--include {}", shell_word(member))));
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
