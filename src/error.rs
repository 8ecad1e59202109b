//! Everything that can go wrong in the library.

use std::fmt::{self, Display};
use std::io;
use std::path::PathBuf;

use bytesize::ByteSize;

const BEFORE_REMEDY: &str = "\n  ";

/// The result of a library call.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. The message is written for the person who gave the input.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file can't be read, or doesn't hold what it should.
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
    Invalid(String),
    /// A file can't be written. An older file of that name is still whole.
    #[non_exhaustive]
    Write {
        /// The file that was to be written.
        path: PathBuf,
        /// What the system said.
        reason: io::Error,
    },
    /// The work would not fit in memory, so it was not started.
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
    Cancelled,
}

impl Error {
    /// What went wrong: the message without its [`remedy`](Self::remedy).
    pub fn problem(&self) -> String {
        match self {
            Self::Input { file, problem, .. } => format!("{file}: {problem}"),
            Self::Invalid(text) => {
                text.rsplit_once(BEFORE_REMEDY).map_or(&**text, |(problem, _)| problem).into()
            }
            Self::Write { path, reason } => format!("can't write {}: {reason}", path.display()),
            Self::Memory { task, needed, available, .. } => format!(
                "{task} needs {} of memory, and {} is available",
                ByteSize(*needed),
                ByteSize(*available)
            ),
            Self::Cancelled => "cancelled".into(),
        }
    }

    /// What to do about it, where the problem itself doesn't say.
    pub fn remedy(&self) -> Option<&str> {
        match self {
            Self::Input { remedy, .. } | Self::Memory { remedy, .. } => Some(remedy),
            Self::Write { .. } => Some("Choose a folder that exists, is writable and has room."),
            Self::Invalid(text) => text.rsplit_once(BEFORE_REMEDY).map(|(_, remedy)| remedy),
            Self::Cancelled => None,
        }
    }

    /// Programs match on `Invalid`'s one string, so the remedy can't get a field of its own there.
    pub(crate) fn invalid(problem: impl Display, remedy: impl Display) -> Self {
        Self::Invalid(format!("{problem}{BEFORE_REMEDY}{remedy}"))
    }

    pub(crate) fn input(file: impl Display, problem: impl Display, remedy: impl Display) -> Self {
        Self::Input {
            file: file.to_string(),
            problem: problem.to_string(),
            remedy: remedy.to_string(),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problem())?;
        self.remedy().map_or(Ok(()), |remedy| write!(f, "{BEFORE_REMEDY}{remedy}"))
    }
}

impl std::error::Error for Error {}
