//! The texts that open over the view: the help, the page about the input, and the lists.

use morandi::wording::shell_word;
use morandi::{Algorithm, Filter, Outlier};
use ratatui::text::Line;

use super::paint::{ACCENT, BOLD, CHOSEN, DIM, PLAIN, span, wrapped};
use super::{legend, readout};
use crate::methods::{listed_algorithms, purpose};
use crate::text::{outlier_in_words, padded, selection_as_flags};
use crate::tui::keys::{self, Context, Topic, View};
use crate::tui::outcome::Choice;
use crate::tui::session::Session;
use crate::tui::state::{CommandList, OnScreen};

const MEASURES: [(&str, &str); 6] = [
    (
        "Moran's I",
        "How alike neighbouring cells are. Solid blocks score near 1, and noise near 0. Higher is better.",
    ),
    (
        "The gauge",
        "Runs from Moran's I of the order in your file to a proven bound that no order beats. The bound itself may be out of reach.",
    ),
    (
        "Linear arr.",
        "Linear arrangement adds up how far each edge lies from the diagonal. Lower is better.",
    ),
    (
        "nLA",
        "Linear arrangement on a scale from 0, the worst in the comparison, to 1. Higher is better.",
    ),
    ("Bandwidth", "How far the farthest edge lies from the diagonal. Lower is better."),
    (
        "Profile",
        "Adds up how far each row reaches out to the left of the diagonal. Lower is better.",
    ),
];
const TERM_WIDTH: usize = 14;

pub fn help(view: View, width: usize) -> Vec<Line<'static>> {
    let key = |binding: &keys::Binding| {
        vec![span(padded(&binding.label(), TERM_WIDTH), ACCENT), span(binding.help, PLAIN)].into()
    };
    let mut lines: Vec<Line> =
        keys::of(Context::View(view)).filter(|binding| binding.has_key()).map(key).collect();
    lines.extend([Line::default(), span("What the measures mean", BOLD).into()]);
    for (mut term, meaning) in MEASURES {
        for mut line in wrapped(meaning, PLAIN, width.saturating_sub(TERM_WIDTH)) {
            line.spans.insert(0, span(padded(std::mem::take(&mut term), TERM_WIDTH), BOLD));
            lines.push(line);
        }
    }
    lines
}

pub fn notes(
    on_screen: &OnScreen,
    notes: &[String],
    row_filters: &[Filter],
    width: usize,
) -> Vec<Line<'static>> {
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
    let sections = [
        ("Input", [each(source.inputs()), each(&[readout::sizes(on_screen.collection)])].concat()),
        ("Filters", each(&filters)),
        ("Far from the other graphs", each(&outliers)),
        ("Format", each(source.formats())),
        ("Notes", each(notes)),
        ("Groups", legend::groups(on_screen, width)),
    ];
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

pub fn title_of(list: &CommandList) -> String {
    let verb = match list.topic {
        Topic::Narrowing => "Narrow to",
        Topic::Scenes => "Show",
    };
    if list.typed.is_empty() { format!(" {verb} ") } else { format!(" {verb}: {} ", list.typed) }
}

pub fn commands(list: &CommandList, width: usize) -> Vec<Line<'static>> {
    let line = |(at, binding): (usize, &keys::Binding)| {
        span(padded(binding.help, width), if at == list.highlighted { CHOSEN } else { PLAIN })
            .into()
    };
    let lines: Vec<Line> = list.entries().into_iter().enumerate().map(line).collect();
    if lines.is_empty() { vec![span("nothing has those words", DIM).into()] } else { lines }
}
