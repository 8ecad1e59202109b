//! The two lines at the bottom: a prompt, a message or what is under the cursor; and the keys.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, WORSE, span, wrapped};
use super::{legend, readout};
use crate::picture::text::clipped;
use crate::tui::frame::Frame;
use crate::tui::keys::{self, View, When};
use crate::tui::layout::Areas;
use crate::tui::state::{App, Message, Mode, Prompt, Selection};

pub fn draw(app: &App, areas: &Areas, frame: &mut Frame) {
    let width = usize::from(areas.status.width);
    let mut lines = match &app.message {
        Some(Message::Note(text) | Message::Glyphs(text)) if app.mode.is_browsing() => {
            wrapped(text, BOLD, width).into_iter().take(3).collect()
        }
        Some(Message::Problem(text)) => wrapped(text, WORSE.bold(), width),
        _ => Vec::new(),
    };
    lines.truncate(5);
    match &app.mode {
        Mode::Typing(typed) => lines.push(prompt(typed, width)),
        Mode::Confirming(typed) => lines.push(confirmation(typed, width)),
        Mode::Browsing if lines.is_empty() => description(app, areas, frame),
        _ => {}
    }
    // A long message grows upwards, over the view.
    for (line, y) in lines.into_iter().rev().zip((0..areas.status.bottom()).rev()) {
        let area = Rect { y, height: 1, ..areas.status };
        frame.cover(area);
        paint::line(frame, area, line);
    }
    paint::line(frame, areas.footer, footer(app, width));
}

/// What is on the screen, with the legend if no panel has it.
fn description(app: &App, areas: &Areas, frame: &mut Frame) {
    if let Some(text) = readout::under_cursor(app) {
        return paint::text(frame, areas.status, &text, PLAIN);
    }
    let mut area = areas.status;
    if areas.panel.is_empty() {
        let legend = legend::in_one_line(app, usize::from(area.width) * 3 / 5);
        area.width = area.width.saturating_sub(legend.width() as u16 + 2);
        paint::line(frame, areas.status, legend.right_aligned());
    }
    let twins = (app.view == View::Compare).then(|| app.comparison.twins_in_words(&app.orders));
    paint::text(frame, area, &twins.flatten().unwrap_or_else(|| readout::summary(app)), DIM);
}

fn confirmation(prompt: &Prompt, width: usize) -> Line<'static> {
    const QUESTION: &str = " exists. Overwrite it? (y/n)";
    let name = clipped(&prompt.text(), width.saturating_sub(QUESTION.len()));
    vec![span(name, PLAIN), span(QUESTION, ACCENT)].into()
}

fn prompt(prompt: &Prompt, width: usize) -> Line<'static> {
    let mut before = prompt.before.chars();
    while before.as_str().width() + prompt.title().len() >= width && before.next().is_some() {}
    let mut after = prompt.after.chars();
    let caret = after.next().unwrap_or(' ').to_string();
    vec![
        span(prompt.title(), ACCENT),
        span(before.as_str(), PLAIN),
        span(caret, CHOSEN),
        span(after.as_str(), PLAIN),
    ]
    .into()
}

/// As many of the keys that matter now as fit; help and quit always do.
fn footer(app: &App, width: usize) -> Line<'static> {
    let matters = |when| match when {
        When::Always => true,
        When::Several => app.collection().graphs().len() > 1,
        When::Weighted => app.thresholds.is_some(),
        When::Directed => app.collection().is_directed(),
        When::Searching => app.orders.is_searching(),
        When::HasBlocks => app.orders.stages.blocks.is_some(),
        When::HasOwnOrders => app.orders.stages.has_own_orders(),
        When::PileIsOpen => app.grid.is_pile_open && app.orders.stages.piles.is_some(),
        When::Selecting => app.matrix.selection != Selection::None,
        When::HasEdit => app.orders.editor.edits().next().is_some(),
        When::HasKeptWork => app.kept().first().is_some_and(|&kept| *kept != app.orders.chosen()),
        When::Counting => matches!(&app.mode, Mode::Typing(prompt) if prompt.asks_for_count()),
        When::Pointing => app.view == View::Matrix && app.matrix.camera.cursor.is_some(),
    };
    let bindings = keys::of(app.mode.context(app.view));
    let mut hints: Vec<_> =
        bindings.filter_map(|binding| binding.footer).filter(|hint| matters(hint.2)).collect();
    hints.sort_by_key(|hint| !matches!(hint.2, When::Searching | When::Selecting | When::HasEdit));
    while hints.len() > 2
        && hints.iter().map(|hint| hint.0.width() + hint.1.len() + 3).sum::<usize>() > width + 2
    {
        hints.remove(hints.len() - 3);
    }
    let hint = |(keys, word, _): (&str, &str, When)| -> [Span; 2] {
        [span(keys, ACCENT), span(format!(" {word}  "), PLAIN)]
    };
    hints.into_iter().flat_map(hint).collect()
}
