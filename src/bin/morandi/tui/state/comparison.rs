//! The compare view: its orders with their figures, their sorting, the highlight and the pin.

use std::sync::Arc;

use morandi::internal::scale::Viewport;
use morandi::{Content, Scene};
use ratatui::layout::Position;

use super::shared::{Response, Room, Shared};
use crate::tui::keys::{Action, View};
use crate::tui::layout::{CaptionedMatrix, compare_areas, first_visible};
use crate::tui::outcome::{Choice, Outcome};
use crate::tui::session::{Change, OrderResult, Session};

/// Moran's I three times, normalized linear arrangement, and seconds.
pub const COLUMNS: [&str; 5] = ["min", "median", "mean", "nLA", "time"];
pub const TIME: usize = 4;

#[derive(Default)]
pub struct Comparison {
    /// A choice rather than a position, so that it stays put while rows are sorted round it.
    /// `None` stands for the order in use.
    highlighted: Option<Choice>,
    pinned: Option<Arc<Outcome>>,
    sorted_by: Option<usize>,
    is_reversed: bool,
}

/// One row of the table.
pub struct ComparedOrder<'a> {
    pub choice: Choice,
    pub known: Option<&'a OrderResult>,
    /// One per column, once known.
    pub figures: Option<[f64; 5]>,
}

impl ComparedOrder<'_> {
    pub fn outcome(&self) -> Option<&Arc<Outcome>> {
        self.known?.as_ref().ok()
    }

    fn has_order_of(&self, other: &Self) -> bool {
        self.outcome().zip(other.outcome()).is_some_and(|(own, other)| own.has_order_of(other))
    }

    /// Higher is better.
    pub fn merit(&self, column: usize) -> Option<f64> {
        self.figures.map(|figures| if column == TIME { -figures[column] } else { figures[column] })
    }
}

/// A letter for each row that has the same order as another. Rows of one order share their letter.
pub fn same_order_letters(rows: &[ComparedOrder]) -> Vec<Option<char>> {
    let mut marks = vec![None; rows.len()];
    let mut letters = ('A'..='Z').cycle();
    for at in 0..rows.len() {
        let same: Vec<usize> =
            (at..rows.len()).filter(|&other| rows[at].has_order_of(&rows[other])).collect();
        if marks[at].is_none() && same.len() > 1 {
            let letter = letters.next();
            for row in same {
                marks[row] = letter;
            }
        }
    }
    marks
}

/// Of the orders that differ from `first`, the one with the highest mean Moran's I.
pub fn best_other<'a>(rows: &'a [ComparedOrder], first: &Outcome) -> Option<&'a Arc<Outcome>> {
    let outcomes = rows.iter().filter_map(ComparedOrder::outcome);
    let others = outcomes.filter(|other| !other.has_order_of(first));
    others.min_by(|a, b| b.quality.morans_i.mean.total_cmp(&a.quality.morans_i.mean))
}

/// `longest` is the greatest linear arrangement of any graph under any of the compared orders.
fn figures_of(outcome: &Outcome, longest: f64) -> [f64; 5] {
    let morans_i = &outcome.quality.morans_i;
    let normalized_arrangement = 1.0 - outcome.quality.linear_arrangement.mean / longest;
    [morans_i.min, morans_i.median, morans_i.mean, normalized_arrangement, outcome.seconds]
}

impl Comparison {
    /// Orders are compared on the graphs themselves, in the shared order.
    pub(super) fn scene(shared: &Shared) -> Scene {
        let mut scene = shared.scene_of(Content::Graphs);
        scene.shared_order = true;
        scene
    }

    pub(super) fn viewport(session: &Session, room: Room) -> Viewport {
        let [_, left, _] = compare_areas(room.area, session.compared().len());
        CaptionedMatrix::new(left, session.shown().extent(), room.look).view
    }

    pub fn pinned(&self) -> Option<&Outcome> {
        self.pinned.as_deref()
    }

    /// The column that the rows are sorted by, and whether the worst come first.
    pub fn sorting(&self) -> Option<(usize, bool)> {
        self.sorted_by.map(|column| (column, self.is_reversed))
    }

    /// The rows as they are listed, and which is highlighted.
    pub fn rows<'a>(&self, session: &'a Session) -> (Vec<ComparedOrder<'a>>, usize) {
        let mut rows = Vec::new();
        for choice in session.compared() {
            rows.push(ComparedOrder { known: session.known(&choice), choice, figures: None });
        }
        let mut longest = f64::MIN_POSITIVE;
        for outcome in rows.iter().filter_map(ComparedOrder::outcome) {
            longest = longest.max(outcome.quality.linear_arrangement.max);
        }
        for row in &mut rows {
            row.figures = row.outcome().map(|outcome| figures_of(outcome, longest));
        }
        if let Some(column) = self.sorted_by {
            rows.sort_by(|a, b| self.sort_key(a, column).total_cmp(&self.sort_key(b, column)));
        } else if self.is_reversed {
            rows.reverse();
        }
        let chosen = session.wanted().choice();
        let highlighted = rows
            .iter()
            .position(|row| Some(&row.choice) == self.highlighted.as_ref())
            .or_else(|| rows.iter().position(|row| row.choice == chosen));
        (rows, highlighted.unwrap_or(0))
    }

    /// Rows without figures come last either way.
    fn sort_key(&self, row: &ComparedOrder, column: usize) -> f64 {
        match row.merit(column) {
            Some(merit) if self.is_reversed => merit,
            Some(merit) => -merit,
            None => f64::INFINITY,
        }
    }

    fn highlighted_row<'a>(&self, session: &'a Session) -> ComparedOrder<'a> {
        let (mut rows, highlighted) = self.rows(session);
        rows.swap_remove(highlighted)
    }

    /// If that is the order in use, it comes with its stages.
    pub(super) fn highlighted_outcome(&self, session: &Session) -> Option<Arc<Outcome>> {
        let row = self.highlighted_row(session);
        let outcome = row.outcome()?;
        let shown = session.shown();
        Some(Arc::clone(if outcome.base == shown.base { shown } else { outcome }))
    }

    /// Explains the highlighted row's letter, if it has one.
    pub fn letter_in_words(&self, session: &Session) -> Option<String> {
        let (rows, highlighted) = self.rows(session);
        let letters = same_order_letters(&rows);
        let letter = letters[highlighted]?;
        let count = letters.iter().filter(|&&other| other == Some(letter)).count();
        Some(format!("={letter}: {count} rows give the same order"))
    }

    pub(super) fn highlight_chosen(&mut self) {
        self.highlighted = None;
    }

    pub(super) fn act(&mut self, action: Action, shared: &mut Shared) -> Response {
        let session = &shared.session;
        match action {
            Action::Row(by) => {
                let (rows, highlighted) = self.rows(session);
                let next = highlighted.saturating_add_signed(by).min(rows.len() - 1);
                self.highlighted = Some(rows[next].choice.clone());
            }
            Action::Open => {
                let choice = self.highlighted_row(session).choice;
                shared.change(Change::Adopt(choice));
                return Response::Switch(View::Matrix);
            }
            Action::Sort => {
                // After the last column comes the order of the list.
                let next = self.sorted_by.map_or(0, |column| column + 1);
                self.sorted_by = (next < COLUMNS.len()).then_some(next);
            }
            Action::Variants => shared.change(Change::SwitchVariants),
            Action::Reverse => self.is_reversed = !self.is_reversed,
            Action::Pin => {
                let outcome = self.highlighted_row(session).outcome().cloned();
                self.pinned = if outcome == self.pinned { None } else { outcome };
            }
            _ => return Response::Declined,
        }
        Response::Done
    }

    pub(super) fn click(&mut self, at: Position, session: &Session, room: Room) {
        let (rows, highlighted) = self.rows(session);
        let [table, ..] = compare_areas(room.area, rows.len());
        // The table's first line is its heading.
        if table.contains(at) && at.y > table.y {
            let first = first_visible(highlighted, rows.len(), usize::from(table.height) - 1);
            if let Some(row) = rows.get(first + usize::from(at.y - table.y - 1)) {
                self.highlighted = Some(row.choice.clone());
            }
        }
    }
}
