//! The help, and the lists of actions. Both come from the table of keys.

use ratatui::style::Style;
use ratatui::text::Line;

use super::paint::{ACCENT, BOLD, CHOSEN, DIM, PLAIN, span, wrapped};
use crate::text::padded;
use crate::tui::keys::{self, Binding, Command, Context, Task, Topic, View};
use crate::tui::state::CommandList;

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
const TERM_WIDTH: usize = 16;

pub fn page(view: View, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for task in Task::ALL {
        // A list's own actions are found through its key.
        let is_of_task = |binding: &&Binding| binding.task == task && binding.topic.is_none();
        let bindings: Vec<_> = keys::of(Context::View(view)).filter(is_of_task).collect();
        if !bindings.is_empty() {
            lines.push(span(task.title(), BOLD).into());
            lines.extend(bindings.into_iter().flat_map(|binding| {
                let label = if binding.has_key() { binding.label() } else { ":".into() };
                explained(&label, ACCENT, &binding.help(), width)
            }));
            lines.push(Line::default());
        }
    }
    lines.push(span("What the measures mean", BOLD).into());
    lines.extend(MEASURES.iter().flat_map(|(term, meaning)| explained(term, BOLD, meaning, width)));
    lines
}

fn explained(mut term: &str, style: Style, text: &str, width: usize) -> Vec<Line<'static>> {
    let mut lines = wrapped(text, PLAIN, width.saturating_sub(TERM_WIDTH));
    for line in &mut lines {
        line.spans.insert(0, span(padded(std::mem::take(&mut term), TERM_WIDTH), style));
    }
    lines
}

pub fn title_of(list: &CommandList) -> String {
    match (list.topic, &*list.typed) {
        (Topic::Everything, "") => " Type to find an action ".into(),
        (Topic::Everything, typed) => format!(" :{typed} "),
        (topic, "") => format!(" {} ", topic.verb()),
        (topic, typed) => format!(" {}: {typed} ", topic.verb()),
    }
}

pub fn commands(list: &CommandList, width: usize) -> Vec<Line<'static>> {
    const KEY_WIDTH: usize = 10;
    let key_width = if list.topic == Topic::Everything { KEY_WIDTH } else { 0 };
    let line = |(at, command): (usize, Command)| {
        let style = if at == list.highlighted { CHOSEN } else { PLAIN };
        let text = padded(&command.text, width.saturating_sub(key_width));
        vec![span(padded(command.key, key_width), ACCENT), span(text, style)].into()
    };
    let lines: Vec<Line> = list.entries().into_iter().enumerate().map(line).collect();
    if lines.is_empty() { vec![span("nothing has those words", DIM).into()] } else { lines }
}
