//! What errors and notes say, in a form that each front end can word in its own way.
//!
//! A [`Message`] is a sequence of pieces: text, settings, and suggested commands. [`message!`] makes
//! one as `format!` makes a string:
//!
//! ```text
//! message!("{} has no year; pass {}", quoted(cell), Parameter::DateOrder.with("dmy"))
//! ```
//!
//! Text is never searched, so a file's name or a cell stays as it is, whatever it looks like. A
//! message has no `Display`, so it can't lose its pieces in a `format!` by mistake.

mod pieces;
mod spelling;
#[cfg(test)]
mod tests;

pub(crate) use pieces::{Mention, Message, Piece, Subcommand, count_gaps};
pub use spelling::Spelling;

/// Like `format!`, but with no gap other than `{}`. An argument is a `Parameter`, a [`Mention`], a
/// [`Piece`], another [`Message`], or anything with `Display`.
macro_rules! message {
    ($template:literal $(, $argument:expr)+ $(,)?) => {{
        const _: () = assert!(
            $crate::message::count_gaps($template) == [$(stringify!($argument)),+].len(),
            "a message needs one argument per gap"
        );
        $crate::message::Message::fill($template, [$($crate::message::Message::from($argument)),+])
    }};
}
pub(crate) use message;

/// A message that the public API also lends out as a string, which has flags in it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub(crate) message: Message,
    in_flags: String,
}

impl Note {
    pub(crate) fn new(message: impl Into<Message>) -> Self {
        let message = message.into();
        Self { in_flags: message.worded(Spelling::Flags), message }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.in_flags
    }
}
