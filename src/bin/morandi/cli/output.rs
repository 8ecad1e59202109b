//! Results go to standard output or a file; notes and errors go to standard error.

use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use color_eyre::Result;
use color_eyre::eyre::{WrapErr, bail};
use rustix::fs::{Access, access};

use super::Usage;
use crate::picture::text::safe;

pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
        .wrap_err("can't write to standard output")
}

pub fn print_json(value: &serde_json::Value) -> Result<()> {
    // JSON allows DEL and the C1 controls unescaped, but a terminal would obey them.
    let mut text = String::new();
    for c in format!("{value:#}\n").chars() {
        match c.is_control() && c != '\n' {
            true => text += &format!("\\u{:04x}", u32::from(c)),
            false => text.push(c),
        }
    }
    print(text)
}

// `eprintln!` would panic if nobody is there to read it.
pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "note: {}", safe(text));
}

/// A remedy stays on its own line.
pub fn error(text: &str) {
    let lines: Vec<_> = text.split("\n  ").map(safe).collect();
    let _ = writeln!(io::stderr(), "error: {}", lines.join("\n  "));
}

/// Fails now, rather than after hours of work, if `path` can't or mustn't be written.
pub fn check_destination<'a>(
    path: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let identity = |path: &Path| {
        path.metadata().ok().filter(|found| found.is_file()).map(|found| (found.dev(), found.ino()))
    };
    if identity(path)
        .is_some_and(|own| inputs.into_iter().any(|input| identity(input) == Some(own)))
    {
        bail!(Usage(format!(
            "{} is an input, and would be lost\n  Give -o another name.",
            path.display()
        )));
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if path.is_dir() {
        bail!("can't write {}: it is a folder\n  Give -o a file's name.", path.display());
    }
    if let Err(reason) = access(if path.exists() { path } else { folder }, Access::WRITE_OK) {
        bail!(
            "can't write {}: {reason}\n  Choose a folder that exists and is writable.",
            path.display()
        );
    }
    Ok(())
}
