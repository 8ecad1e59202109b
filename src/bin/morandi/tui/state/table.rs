//! The table view: which table it shows, and the highlighted row and column.

use std::sync::Arc;

use morandi::TableOf;
use ratatui::layout::Position;

use super::shared::{Response, Room, Shared, cycled};
use crate::tui::keys::{Action, View};
use crate::tui::layout::{first_visible, table_rows_area};
use crate::tui::listing::{Listing, Sorting, is_high_notable};

#[derive(Default)]
pub struct TableView {
    of: TableOf,
    /// A place among the sorted rows. Among the graphs, it is the current one instead.
    place: usize,
    /// By name, since columns come and go with the blocks and the piles.
    column: String,
}

impl TableView {
    pub fn of(&self) -> TableOf {
        self.of
    }

    /// The highlighted place among the rows of `listing`. `graph` is the current one.
    pub fn place(&self, listing: &Listing, graph: usize) -> usize {
        match self.of {
            TableOf::Graphs => listing.rows.iter().position(|&row| row == graph).unwrap_or(0),
            _ => self.place.min(listing.rows.len().saturating_sub(1)),
        }
    }

    /// The highlighted one of the listing's columns.
    pub fn column(&self, listing: &Listing) -> usize {
        listing.columns.iter().position(|column| column.values.name == self.column).unwrap_or(0)
    }

    /// `None` unless it has a row.
    fn listing(&self, shared: &Shared) -> Option<Arc<Listing>> {
        shared.listings.get(self.of).filter(|listing| !listing.rows.is_empty()).cloned()
    }

    /// The name of the highlighted column, if it is one of the graphs.
    pub(super) fn column_of_graphs(&self) -> Option<&str> {
        (self.of == TableOf::Graphs && !self.column.is_empty()).then_some(&self.column)
    }

    /// The vertex of the highlighted row, or the first of its `from`.
    pub(super) fn pointed_vertex(&self, shared: &Shared) -> Option<usize> {
        let listing = self.listing(shared)?;
        let [rows, _] = listing.vertices_of(listing.rows[self.place(&listing, shared.graph)]);
        rows.first().copied()
    }

    pub(super) fn go_to(&mut self, place: usize, shared: &mut Shared) {
        let Some(listing) = self.listing(shared) else { return };
        self.place = place.min(listing.rows.len() - 1);
        if self.of == TableOf::Graphs {
            shared.graph = listing.rows[self.place];
        }
    }

    pub(super) fn act(&mut self, action: Action, shared: &mut Shared, room: Room) -> Response {
        if let Action::Jump(by) = action {
            *self = Self { of: cycled(TableOf::all(), self.of, by), ..Self::default() };
            return Response::Done;
        }
        let Some(listing) = self.listing(shared) else { return Response::Declined };
        let place = self.place(&listing, shared.graph);
        let row = listing.rows[place];
        let page = table_rows_area(room.area).height.max(1) as isize;
        match action {
            Action::Row(by) => self.go_to(place.saturating_add_signed(by), shared),
            Action::Page(by) => self.go_to(place.saturating_add_signed(by * page), shared),
            Action::First => self.go_to(0, shared),
            Action::Last => self.go_to(usize::MAX, shared),
            Action::Column(by) => {
                let next =
                    self.column(&listing).saturating_add_signed(by).min(listing.columns.len() - 1);
                self.column.clone_from(&listing.columns[next].values.name);
            }
            Action::Sort | Action::Reverse => {
                self.sort(action == Action::Reverse, &listing, shared)
            }
            Action::Open if self.of == TableOf::Graphs => {
                shared.show_single_graphs();
                return Response::Switch(View::Matrix);
            }
            Action::Open => {
                shared.graph = listing.graph_of(row).unwrap_or(shared.graph);
                let middle = |vertices: Vec<usize>| vertices[vertices.len() / 2];
                return Response::Point(listing.vertices_of(row).map(middle));
            }
            Action::Mark if self.of == TableOf::Graphs => shared.toggle_marks(vec![row]),
            Action::Mark => {
                let [rows, columns] = listing.vertices_of(row);
                let is_two_mode = shared.shown().extent().is_two_mode();
                return Response::Select(if is_two_mode { rows } else { [rows, columns].concat() });
            }
            Action::Unmark if self.of != TableOf::Graphs => return Response::Select(Vec::new()),
            _ => return Response::Declined,
        }
        Response::Done
    }

    /// By the highlighted column, with what is notable on top; then the other way round, and then not
    /// at all.
    fn sort(&self, only_reverses: bool, listing: &Listing, shared: &mut Shared) {
        let column = listing.columns[self.column(listing)].values.name.clone();
        let falls_first = is_high_notable(&column);
        let next = match shared.listings.sorting(self.of).cloned() {
            Some(now)
                if only_reverses || (now.column == column && now.is_falling == falls_first) =>
            {
                Some(Sorting { is_falling: !now.is_falling, ..now })
            }
            Some(now) if now.column == column => None,
            _ => Some(Sorting { column, is_falling: falls_first != only_reverses }),
        };
        shared.listings.sort(self.of, next);
    }

    pub(super) fn click(&mut self, at: Position, shared: &mut Shared, room: Room) {
        let area = table_rows_area(room.area);
        if let Some(listing) = self.listing(shared).filter(|_| area.contains(at)) {
            let place = self.place(&listing, shared.graph);
            let first = first_visible(place, listing.rows.len(), area.height.into());
            self.go_to(first + usize::from(at.y - area.y), shared);
        }
    }
}
