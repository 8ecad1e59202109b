//! Everything that can go wrong in the library.

use std::fmt::Display;
use std::io;
use std::path::PathBuf;

use bytesize::ByteSize;

/// The result of a library call.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. The message is written for the person who gave the input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file can't be read, or doesn't hold what it should.
    #[error("{file}: {problem}\n  {remedy}")]
    #[non_exhaustive]
    Input {
        /// The file, or `archive/member`.
        file: String,
        /// What is wrong and, where there is one, the line or cell.
        problem: String,
        /// What to do about it.
        remedy: String,
    },
    /// An argument makes no sense, or none for this collection.
    #[error("{0}")]
    Invalid(String),
    /// A file can't be written. An older file of that name is still whole.
    #[error("can't write {}: {reason}\n  Choose a folder that exists, is writable and has room.", path.display())]
    #[non_exhaustive]
    Write {
        /// The file that was to be written.
        path: PathBuf,
        /// What the system said.
        reason: io::Error,
    },
    /// The work would not fit in memory, so it was not started.
    #[error(
        "{task} needs {} of memory, and {} is available\n  {remedy}",
        ByteSize(*needed), ByteSize(*available)
    )]
    #[non_exhaustive]
    Memory {
        /// What was asked for.
        task: String,
        /// The estimate, in bytes.
        needed: u64,
        /// What this process may still use, in bytes.
        available: u64,
        /// What would fit.
        remedy: String,
    },
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    pub(crate) fn input(file: impl Display, problem: impl Display, remedy: impl Display) -> Self {
        Self::Input {
            file: file.to_string(),
            problem: problem.to_string(),
            remedy: remedy.to_string(),
        }
    }
}
