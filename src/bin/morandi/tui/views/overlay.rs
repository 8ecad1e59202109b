//! The box that opens over the view.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Padding, Widget};

use super::paint::{self, ACCENT, BOLD, span};
use super::{block_page, pages};
use crate::methods::listed_algorithms;
use crate::tui::frame::Frame;
use crate::tui::layout::first_visible;
use crate::tui::state::{App, Mode, Page};

const WIDEST_PAGE: u16 = 84;
const WIDEST_MENU: u16 = 60;
/// What the border and the padding take.
const EDGE_LINES: u16 = 2;
const EDGE_COLUMNS: u16 = 4;

struct Overlay {
    title: String,
    /// Says what scrolling would bring.
    more: &'static str,
    lines: Vec<Line<'static>>,
    area: Rect,
}

/// A page that fills the screen and has no sides, so that selecting its lines takes nothing else.
fn is_for_selecting(app: &App) -> bool {
    matches!(app.mode, Mode::Reading { page: Page::Block, .. })
}

impl Overlay {
    fn of(app: &App) -> Option<Self> {
        let widest = match app.mode {
            Mode::Picking(_) => WIDEST_MENU,
            _ if is_for_selecting(app) => app.screen.width,
            _ => WIDEST_PAGE,
        };
        let width = usize::from(app.screen.width.min(widest).saturating_sub(EDGE_COLUMNS));
        let (title, more, lines) = match app.mode {
            Mode::Reading { page: Page::Help, .. } => (
                format!(" Keys of the {:?} view ", app.view),
                " ↓ more, and what the measures mean ",
                pages::help(app, width),
            ),
            Mode::Reading { page: Page::Notes, .. } => {
                (" What was read ".into(), " ↓ more ", pages::notes(app, width))
            }
            Mode::Reading { page: Page::Block, .. } => {
                let block = app.listed.as_ref()?;
                (block_page::title(block), " ↓ more ", block_page::lines(app, block, width))
            }
            Mode::Picking(algorithm) => {
                (" Algorithm ".into(), " ↓ more ", pages::algorithms(app, algorithm, width))
            }
            Mode::Browsing | Mode::Typing(_) | Mode::Confirming(_) => return None,
        };
        let above_footer = Rect { height: app.screen.height.saturating_sub(1), ..app.screen };
        let height = if is_for_selecting(app) {
            above_footer.height
        } else {
            lines.len().min(9999) as u16 + EDGE_LINES
        };
        let area = above_footer.centered(Constraint::Length(widest), Constraint::Length(height));
        Some(Self { title, more, lines, area })
    }

    fn visible_lines(&self) -> usize {
        self.area.height.saturating_sub(EDGE_LINES).into()
    }

    fn scroll_limit(&self) -> usize {
        self.lines.len().saturating_sub(self.visible_lines())
    }
}

/// How far the open page can scroll.
pub fn scroll_limit(app: &App) -> usize {
    Overlay::of(app).map_or(0, |overlay| overlay.scroll_limit())
}

pub fn draw(app: &App, frame: &mut Frame) {
    let Some(overlay) = Overlay::of(app) else { return };
    let first = match app.mode {
        Mode::Reading { first_line, .. } => first_line.min(overlay.scroll_limit()),
        Mode::Picking(algorithm) => {
            let at = listed_algorithms().iter().take_while(|&&other| other != algorithm).count();
            first_visible(at, overlay.lines.len(), overlay.visible_lines())
        }
        _ => 0,
    };
    let mut block =
        Block::bordered().padding(Padding::horizontal(1)).title(span(&overlay.title, BOLD));
    if is_for_selecting(app) {
        block = block.borders(Borders::TOP | Borders::BOTTOM).padding(Padding::ZERO);
    }
    if first < overlay.scroll_limit() {
        block = block.title_bottom(Line::from(span(overlay.more, ACCENT)).right_aligned());
    }
    let inner = block.inner(overlay.area);
    frame.cover(overlay.area);
    block.render(overlay.area, &mut frame.cells);
    paint::lines(frame, inner, overlay.lines.into_iter().skip(first));
}
