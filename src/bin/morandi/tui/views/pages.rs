//! The texts that open over the view: the page about the input, and the list of algorithms.

use morandi::wording::shell_word;
use morandi::{Algorithm, Filter, Outlier};
use ratatui::text::Line;

use super::paint::{ACCENT, BOLD, CHOSEN, DIM, PLAIN, span, wrapped};
use super::{legend, readout};
use crate::methods::{listed_algorithms, purpose};
use crate::text::{outlier_in_words, padded, selection_as_flags};
use crate::tui::keys::View;
use crate::tui::outcome::Choice;
use crate::tui::profile::Profile;
use crate::tui::session::Session;
use crate::tui::state::OnScreen;

/// What the pages are made from, beside what is on the screen.
pub struct Sources<'a> {
    pub view: View,
    pub notes: Vec<String>,
    /// The note that was at the bottom of the screen.
    pub message: Option<String>,
    pub row_filters: &'a [Filter],
    /// Of the vertex whose page is open, once it is made.
    pub profile: Option<&'a Profile>,
}

pub fn notes(on_screen: &OnScreen, sources: &Sources, width: usize) -> Vec<Line<'static>> {
    let Sources { notes, message, row_filters, .. } = sources;
    let source = on_screen.collection.source();
    let each = |texts: &[String]| -> Vec<_> {
        texts.iter().take(100).flat_map(|text| wrapped(text, PLAIN, width)).collect()
    };
    let mut filters: Vec<String> = row_filters
        .iter()
        .map(|filter| format!("--where {}", shell_word(&filter.to_string())))
        .collect();
    filters.extend(selection_as_flags(&on_screen.collection.selection()));
    let far_out = |outlier: &Outlier| {
        format!(
            "{}: {}",
            on_screen.collection.graph_names()[outlier.graph],
            outlier_in_words(outlier)
        )
    };
    let outliers: Vec<String> = on_screen.listings.outliers().iter().map(far_out).collect();
    let mut sections = vec![
        ("Last message", each(message.as_slice())),
        ("Input", [each(source.inputs()), each(&[readout::sizes(on_screen.collection)])].concat()),
        ("Filters", each(&filters)),
        ("Far from the other graphs", each(&outliers)),
        ("Format", each(source.formats())),
        ("Notes", each(notes)),
    ];
    for band in on_screen.bands {
        sections.push((legend::title_of(band), legend::classes(band, on_screen.room.look, width)));
    }
    let section = |(title, lines): (&str, Vec<Line<'static>>)| {
        [Line::default(), span(title, BOLD).into()].into_iter().chain(lines)
    };
    sections.into_iter().filter(|section| !section.1.is_empty()).flat_map(section).skip(1).collect()
}

/// Those that have run already show their mean Moran's I.
pub fn algorithms(session: &Session, highlighted: Algorithm, width: usize) -> Vec<Line<'static>> {
    let line = |&algorithm: &Algorithm| {
        let mark = if algorithm == session.wanted().method.algorithm { "● " } else { "  " };
        let method = session.wanted().with_algorithm(algorithm);
        let mean = match session.known(&Choice::Method(method.canonical())) {
            Some(Ok(outcome)) => format!("I {:6.3}", outcome.quality.morans_i.mean),
            _ => String::new(),
        };
        let text =
            padded(&format!("{algorithm:12}{}", purpose(algorithm)), width.saturating_sub(10));
        let styles = if algorithm == highlighted { [CHOSEN; 2] } else { [PLAIN, DIM] };
        vec![span(mark, ACCENT), span(text, styles[0]), span(padded(&mean, 8), styles[1])].into()
    };
    listed_algorithms().iter().map(line).collect()
}
