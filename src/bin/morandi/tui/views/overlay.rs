//! The box that opens over the view.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Padding, Widget};

use super::pages::Sources;
use super::paint::{self, ACCENT, BOLD, DIM, span};
use super::{block_page, help, pages, vertex_page};
use crate::methods::listed_algorithms;
use crate::tui::frame::Frame;
use crate::tui::keys::Topic;
use crate::tui::layout::first_visible;
use crate::tui::state::{Mode, OnScreen, Page};

const WIDEST_PAGE: u16 = 84;
const WIDEST_MENU: u16 = 60;
/// What the border and the padding take.
const EDGE_LINES: u16 = 2;
const EDGE_COLUMNS: u16 = 4;

pub struct Overlay {
    title: String,
    /// Says what scrolling would bring.
    more: &'static str,
    lines: Vec<Line<'static>>,
    area: Rect,
    first_line: usize,
    /// It fills the screen and has no sides, so that selecting its lines takes nothing else.
    is_for_selecting: bool,
}

impl Overlay {
    /// `None` if `mode` has no box.
    pub fn new(on_screen: &OnScreen, mode: &Mode, sources: &Sources, screen: Rect) -> Option<Self> {
        let view = sources.view;
        let is_for_selecting =
            matches!(mode, Mode::Reading { page: Page::Block(_) | Page::Vertex(_), .. });
        let widest = match mode {
            Mode::Choosing(list) if list.topic == Topic::Everything => WIDEST_PAGE,
            Mode::Picking(_) | Mode::Choosing(_) => WIDEST_MENU,
            _ if is_for_selecting => screen.width,
            _ => WIDEST_PAGE,
        };
        let width = usize::from(screen.width.min(widest).saturating_sub(EDGE_COLUMNS));
        let (title, more, lines) = match mode {
            Mode::Reading { page: Page::Help, .. } => (
                format!(" Keys of the {view:?} view "),
                " ↓ more, and what the measures mean ",
                help::page(view, width),
            ),
            Mode::Reading { page: Page::Notes, .. } => {
                (" What was read ".into(), " ↓ more ", pages::notes(on_screen, sources, width))
            }
            Mode::Reading { page: Page::Block(block), .. } => {
                (block_page::title(block), " ↓ more ", block_page::lines(on_screen, block, width))
            }
            &Mode::Reading { page: Page::Vertex(vertex), first_line } => {
                // A screen that has grown may begin above `first_line`.
                let height = usize::from(screen.height);
                let visible = first_line.saturating_sub(height)..first_line + height;
                let lines = match sources.profile {
                    Some(profile) => vertex_page::lines(on_screen, profile, visible, width),
                    None => vec![span("gathering its rows…", DIM).into()],
                };
                (format!(" {} ", on_screen.collection.label(vertex)), " ↓ more ", lines)
            }
            Mode::Choosing(list) => (help::title_of(list), " ↓ more ", help::commands(list, width)),
            Mode::Picking(algorithm) => (
                " Algorithm ".into(),
                " ↓ more ",
                pages::algorithms(on_screen.session, *algorithm, width),
            ),
            Mode::Browsing | Mode::Typing(_) | Mode::Confirming(_) => return None,
        };
        let above_footer = Rect { height: screen.height.saturating_sub(1), ..screen };
        let height = if is_for_selecting {
            above_footer.height
        } else {
            lines.len().min(9999) as u16 + EDGE_LINES
        };
        let mut area =
            above_footer.centered(Constraint::Length(widest), Constraint::Length(height));
        if matches!(mode, Mode::Choosing(list) if list.topic == Topic::Everything) {
            // What is typed stays in its place while the list gets shorter.
            area.y = above_footer.y;
        }
        let mut overlay = Self { title, more, lines, area, first_line: 0, is_for_selecting };
        overlay.first_line = match *mode {
            Mode::Reading { first_line, .. } => first_line.min(overlay.scroll_limit()),
            Mode::Picking(algorithm) => {
                let at =
                    listed_algorithms().iter().take_while(|&&other| other != algorithm).count();
                first_visible(at, overlay.lines.len(), overlay.visible_lines())
            }
            Mode::Choosing(ref list) => {
                first_visible(list.highlighted, overlay.lines.len(), overlay.visible_lines())
            }
            _ => 0,
        };
        Some(overlay)
    }

    fn visible_lines(&self) -> usize {
        self.area.height.saturating_sub(EDGE_LINES).into()
    }

    pub fn scroll_limit(&self) -> usize {
        self.lines.len().saturating_sub(self.visible_lines())
    }

    pub fn draw(self, frame: &mut Frame) {
        let mut block =
            Block::bordered().padding(Padding::horizontal(1)).title(span(&self.title, BOLD));
        if self.is_for_selecting {
            block = block.borders(Borders::TOP | Borders::BOTTOM).padding(Padding::ZERO);
        }
        if self.first_line < self.scroll_limit() {
            block = block.title_bottom(Line::from(span(self.more, ACCENT)).right_aligned());
        }
        let inner = block.inner(self.area);
        frame.cover(self.area);
        block.render(self.area, &mut frame.cells);
        paint::lines(frame, inner, self.lines.into_iter().skip(self.first_line));
    }
}
