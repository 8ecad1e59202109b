//! The line above the keys: a prompt, a message, or what is on the screen.

use morandi::internal::scale::Scale;
use morandi::internal::text::clipped;
use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::legend;
use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, WORSE, flow, span, wrapped};
use crate::tui::frame::Frame;
use crate::tui::message::Message;
use crate::tui::state::{Completion, Mode, OnScreen, Prompt};

/// A note has the status line, and if it must the start of the footer's, of which `kept` columns stay.
/// It never covers the view.
pub fn note_lines(message: Option<&Message>, width: usize, kept: usize) -> Vec<Line<'static>> {
    const MORE: &str = " (i has more)";
    let Some(Message::Note(text) | Message::Opening(text) | Message::Glyphs(text)) = message else {
        return Vec::new();
    };
    let mut lines = wrapped(text, BOLD, width);
    if lines.len() > 1 {
        let rest: Vec<String> = lines.drain(1..).map(|line| line.to_string()).collect();
        let rest = rest.join(" ");
        let room = width.saturating_sub(kept);
        lines.push(if rest.width() <= room {
            span(rest, BOLD).into()
        } else {
            vec![span(clipped(&rest, room.saturating_sub(MORE.len())), BOLD), span(MORE, DIM)]
                .into()
        });
    }
    lines
}

/// A problem and the prompt. Returns whether the line is taken, by those or by an open page.
pub fn draw_dialogue(
    message: Option<&Message>,
    mode: &Mode,
    line: Rect,
    frame: &mut Frame,
) -> bool {
    let width = usize::from(line.width);
    let mut lines = match message {
        Some(Message::Problem(text)) => wrapped(text, WORSE.bold(), width),
        _ => Vec::new(),
    };
    lines.truncate(5);
    match mode {
        Mode::Typing(typed) => {
            lines.extend(typed.completion.as_ref().map(|completion| offers(completion, width)));
            lines.push(prompt(typed, width));
        }
        Mode::Confirming(typed) => lines.push(confirmation(typed, width)),
        Mode::Browsing if lines.is_empty() => return false,
        _ => {}
    }
    // The remedy is at its end, so a long problem grows upwards, over the view.
    for (text, y) in lines.into_iter().rev().zip((0..line.bottom()).rev()) {
        let area = Rect { y, height: 1, ..line };
        frame.cover(area);
        paint::line(frame, area, text);
    }
    true
}

/// With `scales`, the legend for those stands on the right.
pub fn draw_summary(
    on_screen: &OnScreen,
    summary: &str,
    scales: Option<[Scale; 2]>,
    line: Rect,
    frame: &mut Frame,
) {
    let mut area = line;
    if let Some(scales) = scales {
        let legend = legend::in_one_line(on_screen, scales, usize::from(line.width) * 3 / 5);
        area.width = area.width.saturating_sub(legend.width() as u16 + 2);
        paint::line(frame, line, legend.right_aligned());
    }
    // Half a remark may say something else, so the last ones go whole.
    let mut summary = summary;
    while let Some((start, _)) =
        summary.rsplit_once("; ").filter(|_| summary.width() > area.width.into())
    {
        summary = start;
    }
    paint::text(frame, area, summary, DIM);
}

/// As many as fit, from the one that Tab has chosen if that would be out of sight.
fn offers(completion: &Completion, width: usize) -> Line<'static> {
    if let Some(hint) = &completion.hint {
        return span(hint, DIM).into();
    }
    let offer = |(at, text): (usize, &String)| {
        vec![span(
            clipped(text, width / 2),
            if completion.chosen == Some(at) { CHOSEN } else { PLAIN },
        )]
    };
    let lines =
        flow(completion.offers.iter().enumerate().map(offer), "  ", width.saturating_sub(2));
    let has_chosen = |line: &Line| line.spans.iter().any(|span| span.style == CHOSEN);
    let shown = lines.iter().position(has_chosen).unwrap_or(0);
    let mut line = lines.get(shown).cloned().unwrap_or_default();
    if shown + 1 < lines.len() {
        line.push_span(span(" …", DIM));
    }
    line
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
