//! What a message is made of.

use std::borrow::Cow;
use std::fmt::Display;

use serde_json::Value;

use crate::settings::{Parameter, Takes};

/// A problem, a remedy or a note.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Message {
    /// No text is empty or follows another, so that equal messages have equal pieces.
    pub(super) pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Text(String),
    /// Advice that makes sense only at a shell. Other front ends leave it out.
    ShellAdvice(&'static str),
    /// One setting, or several that are given together.
    Settings(Vec<Mention>),
    /// One more value for the setting that was just named.
    Value(Value),
    /// A subcommand, or the function that does its job.
    Subcommand(Subcommand),
    /// A whole command that reads `input`.
    Command {
        input: String,
        settings: Vec<Mention>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subcommand {
    Info,
    Order,
}

/// A setting that a message names, and the value that it proposes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mention {
    pub(super) name: Cow<'static, str>,
    pub(super) takes: Takes,
    pub(super) proposal: Proposal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Proposal {
    None,
    /// In the form that an ordering file records.
    Value(Value),
    /// The same, but a command line shows it without a shell's quotes.
    Unquoted(Value),
    /// A word such as `FILE`.
    Placeholder(&'static str),
}

impl Parameter {
    /// This setting with a value: text, a number, a list, or whether a switch is on.
    pub(crate) fn with(self, value: impl Into<Value>) -> Mention {
        let value = value.into();
        match self.definition().opposite {
            Some(opposite) if value == false => opposite.with(true),
            _ => self.mention(Proposal::Value(value)),
        }
    }

    /// For a value that is there to be read rather than pasted.
    pub(crate) fn with_unquoted(self, value: impl Into<Value>) -> Mention {
        self.mention(Proposal::Unquoted(value.into()))
    }

    pub(crate) fn with_placeholder(self, word: &'static str) -> Mention {
        self.mention(Proposal::Placeholder(word))
    }

    fn mention(self, proposal: Proposal) -> Mention {
        Mention { name: self.definition().name.into(), takes: self.takes(), proposal }
    }
}

impl Mention {
    /// An entry of an ordering file's `source`. A newer release may have written it, so an entry that
    /// the table doesn't describe is taken to be named like its setting.
    pub fn of_record(key: &str, value: &Value) -> Self {
        let fits = |known: &Parameter| known.takes() != Takes::List || value.is_array();
        match Parameter::recorded_as(key).filter(fits) {
            Some(known) => known.with(value.clone()),
            None => Self {
                name: key.to_owned().into(),
                takes: Takes::Repeats,
                proposal: Proposal::Value(value.clone()),
            },
        }
    }
}

impl Message {
    /// Puts the arguments in the template's gaps. Call it through `message!`, which counts them.
    pub fn fill<const N: usize>(template: &'static str, arguments: [Self; N]) -> Self {
        let mut message = Self::default();
        let mut arguments = arguments.into_iter();
        for text in template.split("{}") {
            message.push(Piece::Text(text.to_owned()));
            message.append(arguments.next().unwrap_or_default());
        }
        message
    }

    pub fn join(parts: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        let mut message = Self::default();
        for (at, part) in parts.into_iter().enumerate() {
            if at > 0 {
                message.push(Piece::Text(separator.to_owned()));
            }
            message.append(part.into());
        }
        message
    }

    /// Whether it is this text and nothing else.
    pub fn is_text(&self, text: &str) -> bool {
        matches!(&self.pieces[..], [Piece::Text(own)] if own == text)
    }

    fn append(&mut self, other: Self) {
        for piece in other.pieces {
            self.push(piece);
        }
    }

    fn push(&mut self, piece: Piece) {
        match (self.pieces.last_mut(), piece) {
            (_, Piece::Text(text)) if text.is_empty() => {}
            (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(&text),
            (_, piece) => self.pieces.push(piece),
        }
    }
}

/// The number of `{}` in a template. It runs at compile time, so a `{name}` doesn't compile.
pub const fn count_gaps(template: &str) -> usize {
    let mut rest = template.as_bytes();
    let mut count = 0;
    loop {
        rest = match rest {
            [] => return count,
            [b'{', b'}', after @ ..] => {
                count += 1;
                after
            }
            [b'{' | b'}', ..] => panic!("a message's gaps must be empty"),
            [_, after @ ..] => after,
        };
    }
}

impl From<Piece> for Message {
    fn from(piece: Piece) -> Self {
        let mut message = Self::default();
        message.push(piece);
        message
    }
}

impl<T: Display> From<T> for Message {
    fn from(text: T) -> Self {
        Piece::Text(text.to_string()).into()
    }
}

impl From<Mention> for Message {
    fn from(mention: Mention) -> Self {
        Piece::Settings(vec![mention]).into()
    }
}

impl From<Parameter> for Message {
    /// To name a switch is to propose that it be on.
    fn from(parameter: Parameter) -> Self {
        match parameter.takes() {
            Takes::Nothing => parameter.with(true).into(),
            _ => parameter.mention(Proposal::None).into(),
        }
    }
}

impl From<Subcommand> for Message {
    fn from(subcommand: Subcommand) -> Self {
        Piece::Subcommand(subcommand).into()
    }
}
