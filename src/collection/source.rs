//! Where a collection came from.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::message::{Message, Spelling};

/// The files behind a collection, and what the reader made of them.
#[derive(Clone, Debug, Default)]
pub struct Source {
    pub(crate) inputs: Vec<String>,
    /// Every file that was read: those in folders, and the labels and groups too.
    pub(crate) files: Vec<PathBuf>,
    pub(crate) formats: Vec<String>,
    typed_notes: Vec<Message>,
    /// A note that a threshold makes needless.
    advice_on_weights: Option<Message>,
    /// All of those, worded with flags.
    notes: Vec<String>,
    /// The options that shaped the graphs, as an ordering file records them.
    pub(crate) options: Map<String, Value>,
    pub(crate) first_rows: Option<FirstRows>,
}

/// The start of a table of edges, with what each column was taken for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FirstRows {
    /// The file that the table is in.
    pub file: String,
    /// Per column, such as `source` or `weight`; `None` if it was ignored.
    pub roles: Vec<Option<&'static str>>,
    /// The columns' names; empty if they have none.
    pub header: Vec<String>,
    /// The cells of up to three rows.
    pub rows: Vec<Vec<String>>,
}

impl Source {
    /// The paths, as they were given.
    pub fn inputs(&self) -> &[String] {
        &self.inputs
    }

    /// Makes sure that writing to `path` would destroy none of the files that were read, by whatever
    /// name or link.
    ///
    /// # Errors
    /// If it would.
    pub fn check_is_no_input(&self, path: impl AsRef<Path>) -> Result<()> {
        let identity = |path: &Path| {
            let found = path.metadata().ok().filter(|found| found.is_file())?;
            Some((found.dev(), found.ino()))
        };
        let of_input =
            |input: &PathBuf| identity(if input == "-" { Path::new("/dev/stdin") } else { input });
        let path = path.as_ref();
        if identity(path)
            .is_some_and(|own| self.files.iter().any(|input| of_input(input) == Some(own)))
        {
            let problem = format!("{} is an input, and would be lost", path.display());
            return Err(Error::invalid(problem, "Choose another name."));
        }
        Ok(())
    }

    /// Each format that was met, in words, with the roles of an edge list's columns.
    pub fn formats(&self) -> &[String] {
        &self.formats
    }

    /// The start of the first table of edges that was read, if any was.
    pub fn first_rows(&self) -> Option<&FirstRows> {
        self.first_rows.as_ref()
    }

    /// What the reader inferred, skipped or changed. Show these to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The [notes](Self::notes), with their settings in `spelling`.
    #[doc(hidden)]
    pub fn notes_worded(&self, spelling: Spelling) -> Vec<String> {
        let notes = self.typed_notes.iter().chain(&self.advice_on_weights);
        notes.map(|note| note.worded(spelling)).collect()
    }

    pub(crate) fn add_notes(&mut self, notes: impl IntoIterator<Item = Message>) {
        self.typed_notes.extend(notes);
        self.notes = self.notes_worded(Spelling::Flags);
    }

    pub(crate) fn set_advice_on_weights(&mut self, advice: Option<Message>) {
        self.advice_on_weights = advice;
        self.notes = self.notes_worded(Spelling::Flags);
    }

    pub(super) fn without_advice_on_weights(&self) -> Self {
        let mut source = self.clone();
        source.set_advice_on_weights(None);
        source
    }
}
