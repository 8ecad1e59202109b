//! Each method's row on standard error as soon as it is known, while the others still run.
//!
//! The result itself has to wait: its marks and its normalized figures depend on all rows.

use std::io::{self, IsTerminal};

use morandi::internal::text::compact;
use morandi::{Collection, Method};

use super::report::Entry;
use crate::cli::output;
use crate::methods::{Pace, pace};

/// From this size on, a comparison takes long enough for a job's log to want the rows too.
const MANY_VERTICES: usize = 1000;
const HEADINGS: [&str; 7] =
    ["I min", "I mean", "LA", "bandwidth", "profile", "crossings", "seconds"];

pub struct Preview {
    name_width: usize,
}

impl Preview {
    /// Prints the headings, unless the wait will be short.
    pub fn start(collection: &Collection, methods: &[Method]) -> Option<Self> {
        let has_search = methods.iter().any(|method| pace(method.algorithm) == Pace::Searches);
        let is_watched = has_search && io::stderr().is_terminal();
        if methods.len() < 2 || !(is_watched || collection.vertex_count() >= MANY_VERTICES) {
            return None;
        }
        let name_width = methods.iter().map(|method| method.to_string().len()).max()?;
        let preview = Self { name_width };
        preview.print("so far", HEADINGS.map(String::from));
        Some(preview)
    }

    pub fn show(&self, entry: &Entry) {
        let quality = &entry.quality;
        let cells = [
            format!("{:.4}", quality.morans_i.min),
            format!("{:.4}", quality.morans_i.mean),
            compact(quality.linear_arrangement.mean),
            compact(quality.bandwidth.mean),
            compact(quality.profile.mean),
            compact(quality.crossings.mean),
            format!("{:.3}", entry.seconds),
        ];
        self.print(&entry.name, cells);
    }

    pub fn end(self) {
        output::aside("");
    }

    fn print(&self, name: &str, cells: [String; HEADINGS.len()]) {
        let mut line = format!("{name:0$}", self.name_width);
        for (cell, heading) in cells.iter().zip(HEADINGS) {
            line += &format!(" {cell:>0$}", heading.len().max(7) + 1);
        }
        output::aside(&line);
    }
}
