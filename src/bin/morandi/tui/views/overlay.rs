//! The help, and the page about the input.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Clear, Padding, Widget};

use super::legend;
use super::paint::{self, ACCENT, BOLD, PLAIN, span, wrapped};
use crate::picture::text::padded;
use crate::tui::keys;
use crate::tui::state::{App, Mode, Page};

const WIDEST: u16 = 84;
/// The border and the padding.
const EDGES: (u16, u16) = (4, 2);

fn lines(app: &App, overlay: Page) -> Vec<Line<'static>> {
    let width = usize::from(app.screen.width.min(WIDEST).saturating_sub(EDGES.0));
    let paragraph = |text: &str| wrapped(text, PLAIN, width);
    if overlay == Page::Help {
        let key = |binding: &keys::Binding| {
            vec![span(padded(&binding.label(), 14), ACCENT), span(binding.help, PLAIN)].into()
        };
        let measures = "Moran's I is high where like cells lie side by side, so higher is better. Linear arrangement, \
                        bandwidth and profile measure how far edges lie from the diagonal, so lower is better; nLA is \
                        linear arrangement turned so that higher is better.";
        return keys::of(keys::Context::View(app.view))
            .map(key)
            .chain([Line::default()])
            .chain(paragraph(measures))
            .collect();
    }
    let source = app.collection().source();
    let each = |texts: &[String]| {
        texts.iter().take(100).flat_map(|text| paragraph(text)).collect::<Vec<_>>()
    };
    let sections = [
        ("Input", [each(source.inputs()), paragraph(&super::status::sizes(app))].concat()),
        ("Format", each(source.formats())),
        ("Notes", each(&app.notes)),
        ("Groups", legend::groups(app, width)),
    ];
    let section = |(title, lines): (&str, Vec<Line<'static>>)| {
        [Line::default(), span(title, BOLD).into()].into_iter().chain(lines)
    };
    sections.into_iter().filter(|section| !section.1.is_empty()).flat_map(section).skip(1).collect()
}

fn area(app: &App, lines: usize) -> Rect {
    let above_status = Rect { height: app.screen.height.saturating_sub(1), ..app.screen };
    above_status
        .centered(Constraint::Length(WIDEST), Constraint::Length(lines.min(9999) as u16 + EDGES.1))
}

/// How far the open overlay can scroll.
pub fn limit(app: &App) -> usize {
    let Mode::Reading { page, .. } = app.mode else { return 0 };
    let count = lines(app, page).len();
    count.saturating_sub(area(app, count).height.saturating_sub(EDGES.1).into())
}

pub fn draw(app: &App, buffer: &mut Buffer) {
    let Mode::Reading { page: overlay, first_line: first } = app.mode else { return };
    let (lines, limit) = (lines(app, overlay), limit(app));
    let title = if overlay == Page::Help {
        format!(" Keys of the {:?} view ", app.view)
    } else {
        " What was read ".into()
    };
    let block = Block::bordered().padding(Padding::horizontal(1)).title(span(title, BOLD));
    let block = if first < limit {
        block.title_bottom(Line::from(span(" ↓ more ", ACCENT)).right_aligned())
    } else {
        block
    };
    let area = area(app, lines.len());
    let inner = block.inner(area);
    Clear.render(area, buffer);
    block.render(area, buffer);
    for (y, line) in lines.into_iter().skip(first.min(limit)).enumerate() {
        paint::line(buffer, paint::line_of(inner, y), line);
    }
}
