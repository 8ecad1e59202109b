//! The one place that knows how a setting is written on a command line, and how in Python.

use serde_json::Value;

use super::pieces::{Mention, Message, Piece, Proposal, Subcommand};
use crate::settings::{Parameter, Takes};
use crate::wording::shell_word;

/// How a front end writes the settings that errors and notes name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// `--date-order dmy`, `--directed`, `morandi info x.csv --window 7d`.
    Flags,
    /// `date_order="dmy"`, `directed=True`, `morandi.read("x.csv", window="7d")`.
    Keywords,
}

impl Parameter {
    /// Its flag, with the dashes.
    pub fn flag(self) -> String {
        flag(self.definition().name)
    }

    /// Its keyword in Python.
    pub fn keyword(self) -> &'static str {
        self.definition().name
    }
}

impl Message {
    pub fn worded(&self, spelling: Spelling) -> String {
        let word = match spelling {
            Spelling::Flags => for_shell,
            Spelling::Keywords => for_python,
        };
        self.pieces.iter().map(word).collect()
    }
}

fn for_shell(piece: &Piece) -> String {
    match piece {
        Piece::Text(text) => text.clone(),
        Piece::ShellAdvice(text) => (*text).to_owned(),
        Piece::Settings(settings) => joined(settings, as_flag, " "),
        Piece::Value(value) => shell_word(&plain_text(value)),
        Piece::Subcommand(Subcommand::Info) => "morandi info".to_owned(),
        Piece::Subcommand(Subcommand::Order) => "morandi order".to_owned(),
        Piece::Command { input, settings } => {
            format!("morandi info {} {}", shell_word(input), joined(settings, as_flag, " "))
        }
    }
}

fn flag(name: &str) -> String {
    format!("--{}", name.replace('_', "-"))
}

fn as_flag(mention: &Mention) -> String {
    let flag = flag(&mention.name);
    match &mention.proposal {
        Proposal::None => flag,
        Proposal::Value(value) => flag_with_value(&flag, mention.takes, value, shell_word),
        Proposal::Unquoted(value) => flag_with_value(&flag, mention.takes, value, str::to_owned),
        Proposal::Placeholder(word) => format!("{flag} {word}"),
    }
}

fn flag_with_value(flag: &str, takes: Takes, value: &Value, quote: fn(&str) -> String) -> String {
    match value {
        Value::Bool(_) => flag.to_owned(),
        Value::Array(items) if takes == Takes::List => {
            format!("{flag} {}", quote(&joined(items, plain_text, ",")))
        }
        Value::Array(items) => joined(items, |item| flag_with_value(flag, takes, item, quote), " "),
        _ => format!("{flag} {}", quote(&plain_text(value))),
    }
}

/// Without JSON's quotes.
fn plain_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn for_python(piece: &Piece) -> String {
    match piece {
        Piece::Text(text) => text.clone(),
        Piece::ShellAdvice(_) => String::new(),
        Piece::Settings(settings) => as_keywords(settings),
        Piece::Value(value) => python_literal(value),
        Piece::Subcommand(Subcommand::Info) => "morandi.read".to_owned(),
        Piece::Subcommand(Subcommand::Order) => "morandi.order".to_owned(),
        Piece::Command { input, settings } => {
            let input = python_literal(&input.as_str().into());
            format!("morandi.read({input}, {})", as_keywords(settings))
        }
    }
}

/// A flag can be given twice and a keyword can't, so the values of one name become one list.
fn as_keywords(settings: &[Mention]) -> String {
    let mut keywords: Vec<(&str, Vec<String>)> = Vec::new();
    for mention in settings {
        let literals = python_literals(&mention.proposal);
        match keywords.iter_mut().find(|(name, _)| *name == mention.name) {
            Some((_, earlier)) => earlier.extend(literals),
            None => keywords.push((&mention.name, literals)),
        }
    }
    joined(&keywords, |(name, literals)| as_keyword(name, literals), ", ")
}

fn as_keyword(name: &str, literals: &[String]) -> String {
    match literals {
        [] => format!("{name}="),
        [one] => format!("{name}={one}"),
        several => format!("{name}=[{}]", several.join(", ")),
    }
}

fn python_literals(proposal: &Proposal) -> Vec<String> {
    match proposal {
        Proposal::None => Vec::new(),
        Proposal::Value(value) | Proposal::Unquoted(value) => match value {
            Value::Array(items) => items.iter().map(python_literal).collect(),
            one => vec![python_literal(one)],
        },
        Proposal::Placeholder(word) => vec![(*word).to_owned()],
    }
}

fn python_literal(value: &Value) -> String {
    match value {
        Value::Null => "None".to_owned(),
        Value::Bool(true) => "True".to_owned(),
        Value::Bool(false) => "False".to_owned(),
        // Python reads JSON's numbers and strings, with all their escapes.
        other => other.to_string(),
    }
}

fn joined<T>(items: &[T], word: impl Fn(&T) -> String, separator: &str) -> String {
    items.iter().map(word).collect::<Vec<_>>().join(separator)
}
