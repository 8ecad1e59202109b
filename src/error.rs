//! Everything that can go wrong in the library.

use std::fmt::{self, Display};
use std::io;
use std::path::PathBuf;

use bytesize::ByteSize;

use crate::message::{Message, Spelling, message};
use crate::settings::Parameter;

const BEFORE_REMEDY: &str = "\n  ";

/// The result of a library call.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. The message is written for the person who gave the input.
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
        #[doc(hidden)]
        typed: Box<Explanation>,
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
        #[doc(hidden)]
        typed_remedy: Message,
    },
    /// The result would be beyond a limit of morandi's own, whatever the machine.
    #[non_exhaustive]
    TooLarge {
        /// How large it would be.
        problem: String,
        /// What would fit.
        remedy: String,
        #[doc(hidden)]
        typed_remedy: Message,
    },
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    Cancelled,
}

/// A problem and its remedy, before they are worded.
pub struct Explanation {
    problem: Message,
    remedy: Message,
}

impl Error {
    /// What went wrong: the message without its [`remedy`](Self::remedy).
    pub fn problem(&self) -> String {
        match self {
            Self::Input { file, problem, .. } => format!("{file}: {problem}"),
            Self::Invalid(text) => split_invalid(text).0.into(),
            Self::Write { path, reason } => format!("can't write {}: {reason}", path.display()),
            Self::Memory { task, needed, available, .. } => format!(
                "{task} needs {} of memory, and {} is available",
                ByteSize(*needed),
                ByteSize(*available)
            ),
            Self::TooLarge { problem, .. } => problem.clone(),
            Self::Cancelled => "cancelled".into(),
        }
    }

    /// What to do about it, where the problem itself doesn't say.
    pub fn remedy(&self) -> Option<&str> {
        match self {
            Self::Input { remedy, .. }
            | Self::Memory { remedy, .. }
            | Self::TooLarge { remedy, .. } => Some(remedy),
            Self::Write { .. } => Some("Choose a folder that exists, is writable and has room."),
            Self::Invalid(text) => split_invalid(text).1,
            Self::Cancelled => None,
        }
    }

    /// The same error for another front end: its strings name settings in `spelling`. The library
    /// returns errors in [`Spelling::Flags`].
    #[doc(hidden)]
    #[must_use]
    pub fn worded(mut self, spelling: Spelling) -> Self {
        match &mut self {
            Self::Input { problem, remedy, typed, .. } => {
                *problem = typed.problem.worded(spelling);
                *remedy = typed.remedy.worded(spelling);
            }
            Self::Memory { remedy, typed_remedy, .. }
            | Self::TooLarge { remedy, typed_remedy, .. } => {
                *remedy = typed_remedy.worded(spelling)
            }
            Self::Invalid(text) => {
                if let Some(misuse) = Misuse::with_text(text) {
                    *text = misuse.text(spelling);
                }
            }
            Self::Write { .. } | Self::Cancelled => {}
        }
        self
    }

    /// An error about an input, with one more sentence in its remedy. Any other stays as it is.
    pub(crate) fn with_further_remedy(self, sentence: Message) -> Self {
        let Self::Input { file, typed, .. } = self else { return self };
        Self::input(file, typed.problem, message!("{} {}", typed.remedy, sentence))
    }

    /// For plain text. One that names a setting is a [`Misuse`].
    pub(crate) fn invalid(problem: impl Display, remedy: impl Display) -> Self {
        Self::Invalid(join_invalid(problem, remedy))
    }

    #[cold]
    pub(crate) fn input(
        file: impl Display,
        problem: impl Into<Message>,
        remedy: impl Into<Message>,
    ) -> Self {
        let typed = Box::new(Explanation { problem: problem.into(), remedy: remedy.into() });
        Self::Input {
            file: file.to_string(),
            problem: typed.problem.worded(Spelling::Flags),
            remedy: typed.remedy.worded(Spelling::Flags),
            typed,
        }
    }

    #[cfg(feature = "figure")]
    pub(crate) fn too_large(problem: String, remedy: Message) -> Self {
        Self::TooLarge { problem, remedy: remedy.worded(Spelling::Flags), typed_remedy: remedy }
    }

    pub(crate) fn memory(task: impl Display, needed: u64, available: u64, remedy: Message) -> Self {
        Self::Memory {
            task: task.to_string(),
            needed,
            available,
            remedy: remedy.worded(Spelling::Flags),
            typed_remedy: remedy,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problem())?;
        self.remedy().map_or(Ok(()), |remedy| write!(f, "{BEFORE_REMEDY}{remedy}"))
    }
}

/// As derived, but without the hidden fields: a `main` that returns an error prints this.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input { file, problem, remedy, .. } => f
                .debug_struct("Input")
                .field("file", file)
                .field("problem", problem)
                .field("remedy", remedy)
                .finish(),
            Self::Invalid(text) => f.debug_tuple("Invalid").field(text).finish(),
            Self::Write { path, reason } => {
                f.debug_struct("Write").field("path", path).field("reason", reason).finish()
            }
            Self::Memory { task, needed, available, remedy, .. } => f
                .debug_struct("Memory")
                .field("task", task)
                .field("needed", needed)
                .field("available", available)
                .field("remedy", remedy)
                .finish(),
            Self::TooLarge { problem, remedy, .. } => f
                .debug_struct("TooLarge")
                .field("problem", problem)
                .field("remedy", remedy)
                .finish(),
            Self::Cancelled => f.write_str("Cancelled"),
        }
    }
}

impl std::error::Error for Error {}

// Programs match on `Invalid`'s one string, so neither a remedy nor a typed message can get a field
// there. The rest of this file makes up for that.

fn join_invalid(problem: impl Display, remedy: impl Display) -> String {
    format!("{problem}{BEFORE_REMEDY}{remedy}")
}

/// The problem, and the remedy if there is one.
fn split_invalid(text: &str) -> (&str, Option<&str>) {
    match text.rsplit_once(BEFORE_REMEDY) {
        Some((problem, remedy)) => (problem, Some(remedy)),
        None => (text, None),
    }
}

/// The [`Error::Invalid`]s that name a setting. Each has a fixed text, with nothing of the user's in
/// it, so the whole string tells which it is.
#[derive(Clone, Copy)]
pub(crate) enum Misuse {
    NoGroupsToKeep,
    NoGroupsToList,
    NoPiles,
    OwnOrdersOnSplitAxes,
    WeightsNamedTwice,
}

impl Misuse {
    const ALL: [Self; 5] = [
        Self::NoGroupsToKeep,
        Self::NoGroupsToList,
        Self::NoPiles,
        Self::OwnOrdersOnSplitAxes,
        Self::WeightsNamedTwice,
    ];

    pub(crate) fn error(self) -> Error {
        Error::Invalid(self.text(Spelling::Flags))
    }

    fn explanation(self) -> Explanation {
        match self {
            Self::NoGroupsToKeep => Explanation {
                problem: "there are no groups to keep together".into(),
                remedy: message!(
                    "Give them with {}: a table of id and group, or one group per line.",
                    Parameter::Groups.with_placeholder("FILE")
                ),
            },
            Self::NoGroupsToList => Explanation {
                problem: "there are no groups to make a table of".into(),
                ..Self::NoGroupsToKeep.explanation()
            },
            Self::NoPiles => Explanation {
                problem: "a scene of piles needs an ordering that has piles".into(),
                remedy: message!("Ask for them with {}.", Parameter::Piles.with("auto")),
            },
            Self::OwnOrdersOnSplitAxes => Explanation {
                problem: "piles and own orders need one order for both axes".into(),
                remedy: message!(
                    "Leave out {}, or else {} and {}.",
                    Parameter::SplitAxes,
                    Parameter::Piles,
                    Parameter::Moves
                ),
            },
            Self::WeightsNamedTwice => Explanation {
                problem: message!(
                    "both {} and {} name the weights",
                    Parameter::Variable,
                    Parameter::Columns
                ),
                remedy: "Leave out one of them.".into(),
            },
        }
    }

    fn text(self, spelling: Spelling) -> String {
        let Explanation { problem, remedy } = self.explanation();
        join_invalid(problem.worded(spelling), remedy.worded(spelling))
    }

    fn with_text(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|misuse| {
            text == misuse.text(Spelling::Flags) || text == misuse.text(Spelling::Keywords)
        })
    }
}
