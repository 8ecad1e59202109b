//! The last line: the keys that matter now.

use morandi::TableOf;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, PLAIN, span};
use crate::tui::frame::Frame;
use crate::tui::keys::{self, View, When};
use crate::tui::state::{GridView, MatrixView, Mode, OnScreen, Selection, TableView};

/// The last two hints, for help and for quitting, always stay.
const ALWAYS_SHOWN: usize = 2;
/// The columns that those take, with a gap before them.
pub const SHORTEST: u16 = 16;
/// The columns between two hints.
const GAP: usize = 2;

/// The keys in short, a word for them, and when they matter.
type Hint = (&'static str, &'static str, When);

pub struct Footer<'a> {
    pub view: View,
    pub mode: &'a Mode,
    pub matrix: &'a MatrixView,
    pub grid: &'a GridView,
    pub table: &'a TableView,
}

impl Footer<'_> {
    /// As many of the keys as fit.
    pub fn draw(&self, on_screen: &OnScreen, area: Rect, frame: &mut Frame) {
        let bindings = keys::of(self.mode.context(self.view));
        let mut hints: Vec<Hint> = bindings.filter_map(|binding| binding.footer).collect();
        hints.retain(|hint| self.matters(hint.2, on_screen));
        hints.sort_by_key(|hint| {
            !matches!(hint.2, When::Searching | When::Selecting | When::HasEdit)
        });
        while hints.len() > ALWAYS_SHOWN && width_of(&hints) > area.width.into() {
            hints.remove(hints.len() - ALWAYS_SHOWN - 1);
        }
        let mut spans = Vec::new();
        for (keys, word, _) in hints {
            spans.push(span(keys, ACCENT));
            spans.push(span(format!(" {word}{:GAP$}", ""), PLAIN));
        }
        paint::line(frame, area, spans);
    }

    fn matters(&self, when: When, on_screen: &OnScreen) -> bool {
        let session = on_screen.session;
        let wanted = session.wanted();
        let is_two_mode = on_screen.shown.extent().is_two_mode();
        match when {
            When::Always => true,
            When::Several => on_screen.collection.graphs().len() > 1,
            When::Weighted => on_screen.shown.data.uncut.is_weighted(),
            When::Directed => on_screen.collection.is_directed() && !is_two_mode,
            When::TwoMode => is_two_mode,
            When::Searching => session.is_searching(),
            When::HasBlocks => wanted.stages.blocks.is_some(),
            When::HasOwnOrders => wanted.stages.has_own_orders(),
            When::PileIsOpen => self.grid.is_pile_open(),
            When::Narrowed => !on_screen.collection.selection().is_empty(),
            When::Carried => wanted.choice().is_carried(),
            When::Completing => {
                matches!(self.mode, Mode::Typing(prompt) if prompt.completion.is_some())
            }
            When::Pointing if self.view == View::Table => self.table.of() == TableOf::Vertices,
            When::Selecting => *self.matrix.selection() != Selection::None,
            When::HasEdit => session.has_edits(),
            When::HasKeptWork => session.kept().next().is_some_and(|kept| *kept != wanted.choice()),
            When::Counting => matches!(self.mode, Mode::Typing(prompt) if prompt.asks_for_count()),
            When::Pointing => self.view == View::Matrix && self.matrix.camera().cursor().is_some(),
        }
    }
}

fn width_of(hints: &[Hint]) -> usize {
    let with_gaps: usize =
        hints.iter().map(|(keys, word, _)| keys.width() + 1 + word.len() + GAP).sum();
    with_gaps - GAP
}
