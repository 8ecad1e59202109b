//! Where things are on the screen. Drawing, keys and the mouse all ask here.
//!
//! ```text
//! header: views, graph, progress
//! ┌───────────────────┬───────┐
//! │ body              │ panel │
//! │                   ├───────┤
//! │                   │ strip │  or across the screen, below both
//! └───────────────────┴───────┘
//! status, and the legend if there is no panel
//! footer: keys
//! ```

use morandi::internal::extent::Extent;
use morandi::internal::scale::Viewport;
use ratatui::layout::{Constraint::*, Layout, Rect};

use super::keys::View;
use crate::picture::look::Look;

/// The columns of the strip that its bars don't get.
pub const STRIP_SCALE: u16 = 8;

pub struct Areas {
    pub screen: Rect,
    pub header: Rect,
    pub body: Rect,
    /// These two are empty where the view has none, or there is no room.
    pub panel: Rect,
    pub strip: Rect,
    pub status: Rect,
    pub footer: Rect,
}

impl Areas {
    pub fn new(screen: Rect, view: View, graphs: usize) -> Self {
        let panel_width = match (view, screen.width) {
            (View::Matrix, 70..150) => 34,
            (View::Matrix | View::Grid, 150..) => 40,
            _ => 0,
        };
        let has_strip =
            matches!(view, View::Matrix | View::Table) && graphs > 1 && screen.height >= 16;
        // The matrix is usually short of lines, so the strip takes them from the panel if it can.
        let is_beside = screen.height >= 34
            && graphs <= usize::from(panel_width).saturating_sub(STRIP_SCALE.into());
        let (beside, below) = match screen.height {
            _ if !has_strip => (0, 0),
            _ if is_beside => (5, 0),
            ..40 => (0, 2),
            _ => (0, 3),
        };
        let [header, middle, strip_below, status, footer] =
            Layout::vertical([Length(1), Fill(1), Length(below), Length(1), Length(1)])
                .areas(screen);
        let gap = u16::from(panel_width > 0);
        let [body, side] =
            Layout::horizontal([Fill(1), Length(panel_width)]).spacing(gap).areas(middle);
        let [panel, strip_beside] =
            Layout::vertical([Fill(1), Length(beside)]).spacing(beside.min(1)).areas(side);
        let strip = if is_beside { strip_beside } else { strip_below };
        Self { screen, header, body, panel, strip, status, footer }
    }
}

/// The rows of the table view, below its tabs and its heading.
pub fn table_rows_area(body: Rect) -> Rect {
    let [_, rows] = Layout::vertical([Length(2), Fill(1)]).areas(body);
    rows
}

/// The comparison's table, and the two matrices below it.
pub fn compare_areas(body: Rect, orders: usize) -> [Rect; 3] {
    let lines = (body.height * 2 / 5).min(orders.min(999) as u16 + 1);
    let gap = u16::from(body.height >= 30);
    let [table, below] = Layout::vertical([Length(lines), Fill(1)]).spacing(gap).areas(body);
    let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).spacing(2).areas(below);
    [table, left, right]
}

/// One of the comparison's matrices. Its caption stands beside it where that leaves it larger.
pub struct CaptionedMatrix {
    pub view: Viewport,
    pub matrix: Rect,
    pub caption: Rect,
}

impl CaptionedMatrix {
    /// With its gap.
    const CAPTION_COLUMNS: u16 = 14;
    const CAPTION_LINES: u16 = 2;

    pub fn new(area: Rect, extent: Extent, look: Look) -> Self {
        let beside = look.square([area.height, area.width.saturating_sub(Self::CAPTION_COLUMNS)]);
        let below = look.square([area.height.saturating_sub(Self::CAPTION_LINES), area.width]);
        let view = extent.fitted([beside.max(below); 2]);
        let [_, columns] = look.characters_for(view.size());
        if beside > below {
            let [matrix, caption] =
                Layout::horizontal([Length(columns), Fill(1)]).spacing(1).areas(area);
            return Self { view, matrix, caption };
        }
        let [caption, matrix] =
            Layout::vertical([Length(Self::CAPTION_LINES), Fill(1)]).areas(area);
        Self { view, matrix, caption }
    }
}

/// The first row that a list of `height` shows, so that `selected` is near its middle.
pub fn first_visible(selected: usize, count: usize, height: usize) -> usize {
    selected.saturating_sub(height / 2).min(count.saturating_sub(height))
}
