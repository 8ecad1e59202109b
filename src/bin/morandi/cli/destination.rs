//! Where a subcommand's result goes. It is checked before the work, and no result is lost after it.

use std::io::{self, ErrorKind};
use std::path::Path;

use color_eyre::eyre::bail;
use color_eyre::{Report, Result};
use morandi::Collection;

use super::output;
use crate::failure::Failure;
use crate::state_folder;

pub struct Destination<'a> {
    /// `None` for standard output.
    path: Option<&'a Path>,
    is_own_file: bool,
}

impl<'a> Destination<'a> {
    /// Fails now, rather than after hours of work, if `path` can't be written.
    pub fn new(path: Option<&'a Path>) -> Result<Self> {
        let path = path.filter(|path| path.as_os_str() != "-");
        Ok(Self { path, is_own_file: path.map(morandi::check_writable).transpose()? == Some(true) })
    }

    /// The path, unless it stands for a stream that a note would get mixed into.
    pub fn file(&self) -> Option<&Path> {
        self.path.filter(|_| self.is_own_file)
    }

    pub fn check_is_no_input(&self, collection: &Collection) -> Result<()> {
        Ok(self.path.map_or(Ok(()), |path| collection.source().check_is_no_input(path))?)
    }

    /// For a result that holds less than the file with the `ordering` does.
    pub fn check_is_not(&self, ordering: Option<&Path>) -> Result<()> {
        let resolved = |path: Option<&Path>| path?.canonicalize().ok();
        if let Some(path) = self.file()
            && resolved(ordering).is_some_and(|ordering| resolved(Some(path)) == Some(ordering))
        {
            let problem = format!("{} is the order, and would be lost", path.display());
            bail!(Failure::usage(problem).with_remedy("Choose another name."));
        }
        Ok(())
    }

    /// If that fails, the result is put somewhere else, and the error says where.
    pub fn write(&self, bytes: &[u8], extension: &str) -> Result<()> {
        let written = match self.path {
            Some(path) => morandi::write_file(path, bytes).map_err(Report::from),
            None => output::print(bytes),
        };
        let Err(failure) = written else { return Ok(()) };
        if is_unwanted(&failure) {
            return Err(failure);
        }
        if let Some(path) = state_folder::rescue(extension, bytes) {
            let remedy = format!("The result is in {} instead.", path.display());
            bail!(Failure::of(&failure).with_remedy(remedy));
        }
        if self.is_own_file && str::from_utf8(bytes).is_ok() && output::print(bytes).is_ok() {
            bail!(Failure::of(&failure).with_remedy("The result went to standard output instead."));
        }
        Err(failure)
    }
}

/// Whether the reader of a pipe has had enough, as `head` has.
pub fn is_unwanted(failure: &Report) -> bool {
    let reason = match failure.downcast_ref() {
        Some(morandi::Error::Write { reason, .. }) => Some(reason),
        _ => failure.downcast_ref::<io::Error>(),
    };
    reason.is_some_and(|reason| reason.kind() == ErrorKind::BrokenPipe)
}
