//! Results go to standard output or a file; notes and errors go to standard error.

use std::io::{self, Write};

use color_eyre::Result;
use color_eyre::eyre::WrapErr;
use morandi::internal::text::safe;
use morandi::wording::escape_controls;

use crate::failure::Failure;

pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
        .wrap_err("can't write to standard output")
}

pub fn json_text(value: &serde_json::Value) -> String {
    escape_controls(&format!("{value:#}\n"))
}

/// A line on standard error. `eprintln!` would panic if nobody is there to read it.
pub fn aside(text: &str) {
    let _ = writeln!(io::stderr(), "{}", safe(text));
}

pub fn note(text: &str) {
    aside(&format!("note: {text}"));
}

/// The command stands on a line of its own, to be copied.
pub fn note_with_command(text: &str, command: &str) {
    let _ = writeln!(io::stderr(), "note: {}\n  {}", safe(text), safe(command));
}

/// Each remedy stands on a line of its own.
pub fn error(failure: &Failure) {
    let remedies: String =
        failure.remedies.iter().map(|each| format!("\n  {}", safe(each))).collect();
    let _ = writeln!(io::stderr(), "error: {}{remedies}", safe(&failure.problem));
}
