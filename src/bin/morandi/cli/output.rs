//! Results go to standard output or a file; notes and errors go to standard error.

use std::io::{self, Write};

use color_eyre::Result;
use color_eyre::eyre::WrapErr;

use crate::picture::text::safe;

pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
        .wrap_err("can't write to standard output")
}

pub fn json_text(value: &serde_json::Value) -> String {
    // JSON allows DEL and the C1 controls unescaped, but a terminal would obey them.
    let mut text = String::new();
    for c in format!("{value:#}\n").chars() {
        if c.is_control() && c != '\n' {
            text += &format!("\\u{:04x}", u32::from(c));
        } else {
            text.push(c);
        }
    }
    text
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

/// A remedy stays on its own line.
pub fn error(text: &str) {
    let lines: Vec<_> = text.split("\n  ").map(safe).collect();
    let _ = writeln!(io::stderr(), "error: {}", lines.join("\n  "));
}
