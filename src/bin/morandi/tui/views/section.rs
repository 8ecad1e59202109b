//! A titled part of the panel. On a short screen its lines go in the order of their need.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::paint::{BOLD, DIM, span};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Always,
    High,
    Medium,
    /// From here on, the gaps between sections matter more.
    Low,
    Least,
}

pub struct Section {
    title: Option<Line<'static>>,
    lines: Vec<(Need, Line<'static>)>,
}

impl Section {
    pub fn untitled() -> Self {
        Self { title: None, lines: Vec::new() }
    }

    pub fn new(name: &str, hint: &str, width: usize) -> Self {
        Self { title: Some(title(name, hint, width)), lines: Vec::new() }
    }

    pub fn push(&mut self, need: Need, line: impl Into<Line<'static>>) {
        self.lines.push((need, line.into()));
    }

    pub fn extend(&mut self, need: Need, lines: impl IntoIterator<Item = Line<'static>>) {
        self.lines.extend(lines.into_iter().map(|line| (need, line)));
    }
}

/// A rule runs from the name to the hint.
pub fn title(name: &str, hint: &str, width: usize) -> Line<'static> {
    let hint = if hint.is_empty() { String::new() } else { format!(" {hint}") };
    let rule = "─".repeat(width.saturating_sub(name.width() + hint.width() + 1));
    let gap = if rule.is_empty() { "" } else { " " };
    vec![span(name, BOLD), span(format!("{gap}{rule}{hint}"), DIM)].into()
}

/// The lines that `sections` take if all below `need` are left out.
pub fn height(sections: &[Section], need: Need, has_gaps: bool) -> usize {
    let of_section = |section: &Section| {
        let lines = section.lines.iter().filter(|line| line.0 <= need).count();
        let has_title = lines > 0 && section.title.is_some();
        lines + usize::from(has_title) + usize::from(has_title && has_gaps)
    };
    sections.iter().map(of_section).sum()
}

/// The most needed lines that fit into `room`.
pub fn fitted(mut sections: Vec<Section>, room: usize) -> Vec<Line<'static>> {
    let has_gaps = height(&sections, Need::Medium, true) <= room;
    // The least needed lines stay or go together, so that no list is left half.
    if height(&sections, Need::Least, true) > room {
        sections.iter_mut().for_each(|section| section.lines.retain(|line| line.0 < Need::Least));
    }
    while height(&sections, Need::Least, has_gaps) > room {
        let places = sections.iter().enumerate().flat_map(|(at, section)| {
            section.lines.iter().enumerate().map(move |(line, &(need, _))| (need, at, line))
        });
        let Some((_, at, line)) = places.max() else { break };
        sections[at].lines.remove(line);
    }
    let mut lines = Vec::new();
    for section in sections.into_iter().filter(|section| !section.lines.is_empty()) {
        if let Some(title) = section.title {
            lines.extend(has_gaps.then(Line::default));
            lines.push(title);
        }
        lines.extend(section.lines.into_iter().map(|line| line.1));
    }
    lines
}
