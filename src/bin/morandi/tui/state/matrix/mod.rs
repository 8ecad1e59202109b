//! The matrix view: one matrix, with a cursor, a zoom and a selection of rows.
//!
//! In a two-mode table, what is said here of rows holds for the columns once `x` has chosen those.

mod blocks;
mod camera;
mod editing;
mod find;
mod names;
mod row_move;
mod selection;

use morandi::internal::placing::Placing;
use morandi::internal::scale::Viewport;
use morandi::{Collection, Content, Scene};
use ratatui::layout::Position;

pub use camera::{Canvas, Framing};
pub use names::Names;
pub use selection::Selection;

use super::prompt::Question;
use super::shared::{Response, Room, Shared};
use crate::tui::keys::Action;
use crate::tui::outcome::Outcome;
use camera::Camera;

pub const AXIS_NOUNS: [&str; 2] = ["row", "column"];

pub struct MatrixView {
    /// The axis that is selected, edited and gone through by block. Only in a table can it be 1.
    axis: usize,
    camera: Camera,
    selection: Selection,
    /// The last text that was looked for among the names, in lower case.
    sought: String,
    names: [Names; 2],
}

/// The order in which the view draws the current graph.
fn placing(shared: &Shared) -> Placing<'_> {
    MatrixView::scene(shared).placing(&shared.shown().ordering, shared.graph)
}

impl MatrixView {
    pub(super) fn new(collection: &Collection) -> Self {
        Self {
            axis: 0,
            camera: Camera::default(),
            selection: Selection::None,
            sought: String::new(),
            names: collection.sides().map(|side| Names::new(collection, side)),
        }
    }

    /// A contrast may follow the marks and the current pile. Content that can't be had stays chosen,
    /// and the graph stands in for it.
    pub(super) fn scene(shared: &Shared) -> Scene {
        shared.scene_of(match &shared.scene.content {
            Content::Contrast(..) if shared.contrast_follows_marks => {
                shared.contrast().unwrap_or(Content::Graphs)
            }
            content
                if content.needs_piles(shared.collection())
                    && shared.shown().ordering.piles().is_empty() =>
            {
                Content::Graphs
            }
            content => content.clone(),
        })
    }

    pub fn axis(&self) -> usize {
        self.axis
    }

    pub fn camera(&self) -> &Camera {
        &self.camera
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn names(&self) -> &[Names; 2] {
        &self.names
    }

    /// `placing` is one of the orders of `shown`.
    pub fn canvas<'a>(&self, shown: &Outcome, placing: Placing<'a>, room: Room) -> Canvas<'a> {
        Canvas {
            area: room.area,
            orders: placing.orders(),
            look: room.look,
            extent: shown.extent(),
            name_widths: self.names.each_ref().map(|names| names.width),
            band_count: room.band_count,
            has_marks: shown.quality.own.is_some()
                || shown.ordering.stages().blocks.is_some()
                || self.selection != Selection::None,
            has_split_axes: placing.has_split_axes(),
        }
    }

    fn current_canvas<'a>(&self, shared: &'a Shared, room: Room) -> Canvas<'a> {
        self.canvas(shared.shown(), placing(shared), room)
    }

    pub(super) fn viewport(&self, shared: &Shared, room: Room) -> Viewport {
        self.camera.framing(self.current_canvas(shared, room)).viewport
    }

    pub(super) fn act(&mut self, action: Action, shared: &mut Shared, room: Room) -> Response {
        let canvas = self.current_canvas(shared, room);
        match action {
            Action::Cursor(down, right) => self.camera.move_cursor([down, right], canvas),
            Action::Pan(down, right) => self.camera.pan([down, right], canvas),
            Action::Zoom(by) => self.camera.zoom(by > 0, canvas),
            Action::Fit if self.selection != Selection::None => self.selection = Selection::None,
            Action::Fit => self.camera = Camera::default(),
            Action::NextContent => next_content(shared),

            Action::FindNext if !self.sought.is_empty() => self.find_next(shared, room),
            Action::Find | Action::FindNext => return Response::Ask(Question::Find),
            Action::Jump(by) => self.jump(by, shared, room),
            Action::ListBlock(by) => return self.list_block(by, shared, room),

            Action::SplitAxes if canvas.extent.is_two_mode() => {
                self.switch_to(1 - self.axis);
                shared.say(format!(
                    "v V < > m f r {{ }} and Enter now act on the {}s.",
                    AXIS_NOUNS[self.axis]
                ));
            }
            Action::Select => self.select(shared, room),
            Action::SelectWhole => self.select_whole(shared, room),
            Action::Shift(by) => self.shift_selection(by, shared, room),
            Action::Flip => self.flip_selection(shared),
            Action::MoveToCursor => self.move_selection_to_cursor(shared, room),
            Action::Reorder => self.reorder_selection(shared),
            _ => return Response::Declined,
        }
        Response::Done
    }

    pub(super) fn click(&mut self, at: Position, shared: &Shared, room: Room) {
        self.camera.click(at, self.current_canvas(shared, room));
    }

    pub(super) fn zoom_out(&mut self) {
        self.camera.zoom_out();
    }

    /// Puts the cursor on the cell of these vertices, in the shared order.
    pub(super) fn point_at(&mut self, vertices: [usize; 2], shared: &mut Shared, room: Room) {
        shared.scene.shared_order = true;
        self.switch_to(shared.shown().extent().axis_of(vertices[0]));
        self.centre_on(vertices, shared, room);
    }

    /// A selection is of one axis, so it goes if that changes.
    fn switch_to(&mut self, axis: usize) {
        if axis != self.axis {
            self.axis = axis;
            self.selection = Selection::None;
        }
    }

    /// The vertex of the cursor's row.
    pub(super) fn vertex_at_cursor(&self) -> Option<usize> {
        self.camera.cursor().map(|cursor| cursor[self.axis])
    }

    /// Puts the cursor on the cell of these vertices, in the middle of the view.
    fn centre_on(&mut self, vertices: [usize; 2], shared: &Shared, room: Room) {
        self.camera.centre_on(vertices, self.current_canvas(shared, room));
    }
}

fn next_content(shared: &mut Shared) {
    let mut contents = vec![Content::Graphs, Content::Changes, Content::Union];
    if !shared.shown().ordering.piles().is_empty() {
        contents.push(Content::PileMeans);
    }
    if let Some(contrast) = shared.contrast() {
        contents.push(contrast);
    } else if shared.scene.content == Content::Union && shared.collection().graphs().len() > 1 {
        shared.say("Mark some graphs in the grid, and c also shows them against the rest.");
    }
    shared.next_content(contents);
}
