//! Zoom, pan and the cursor of the matrix view. Pairs are a row and a column.

use morandi::Permutation;
use ratatui::layout::{Position, Rect};

use crate::picture::look::Look;
use crate::picture::scale::{Scale, Viewport};

/// Zooming stops when a cell is this many characters across.
const WIDEST_CELL: usize = 8;
/// Shorter names than this say nothing.
const SHORTEST_NAMES: u16 = 6;
/// With more rows to a line, a name would stand for too few of them.
const MOST_ROWS_PER_NAME: usize = 3;
const TALLEST_COLUMN_NAMES: u16 = 8;

#[derive(Default)]
pub struct Camera {
    /// `None` fits the whole matrix.
    scale: Option<Scale>,
    /// The positions at the top left.
    corner: [usize; 2],
    /// Vertices, so that it follows them when the order changes.
    pub cursor: Option<[usize; 2]>,
}

/// What the camera looks at.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub area: Rect,
    pub orders: [&'a Permutation; 2],
    pub look: Look,
    /// Of the longest name.
    pub name_width: u16,
    pub has_groups: bool,
    /// Whether rows may be marked, as moved or selected.
    pub has_marks: bool,
    pub has_split_axes: bool,
}

/// Where the matrix and its margins are:
///
/// ```text
///              column names, with split axes
///              band, or the cursor's column
/// names  band  matrix                        scroll bar
///              scroll bar
/// ```
pub struct Framing {
    pub viewport: Viewport,
    pub matrix: Rect,
    pub is_zoomed: bool,
    /// The line above the matrix, and the columns to its left: for the band, and for marks.
    pub margins: [u16; 2],
    /// The lines of column names, and the columns of row names with their gap.
    pub names: [u16; 2],
    /// Whether rows are few enough to be named, or only the cursor's is.
    pub names_rows: bool,
}

impl Scene<'_> {
    pub fn size(self) -> usize {
        self.orders[0].indices().len()
    }

    fn margins(self) -> [u16; 2] {
        let left = if self.has_groups { 2 } else { u16::from(self.has_marks) };
        [u16::from(self.area.height >= 6), if self.area.width >= 12 { left } else { 0 }]
    }

    /// The lines and columns that are left when `taken` are gone too.
    fn room(self, taken: [u16; 2]) -> [u16; 2] {
        let whole = [self.area.height, self.area.width];
        [0, 1].map(|axis| whole[axis].saturating_sub(self.margins()[axis] + taken[axis]))
    }

    /// The matrix comes first; names get what it leaves.
    fn fit(self) -> Scale {
        Scale::fitting(self.size(), self.look.square(self.room([0, 0])).max(1))
    }

    fn allows(self, scale: Scale) -> bool {
        !scale.reaches(WIDEST_CELL * self.look.cell()[1] + 1)
    }

    /// Under one order, a column has the name of its row, so only split axes need these.
    fn column_names(self, scale: Scale) -> u16 {
        let cell_width = scale.length(1) / self.look.cell()[1];
        match cell_width {
            _ if !self.has_split_axes => 0,
            0 | 1 => 0,
            _ if cell_width > self.name_width.into() => 1,
            _ => self.name_width.min(TALLEST_COLUMN_NAMES).min(self.area.height / 5),
        }
    }
}

impl Camera {
    pub fn framing(&self, scene: Scene) -> Framing {
        let n = scene.size();
        let look = scene.look;
        let zoomed = self.scale.filter(|&scale| scale > scene.fit());
        let scale = zoomed.unwrap_or(scene.fit());
        let bars = u16::from(zoomed.is_some());

        let names_rows = scale.count_within(look.cell()[0]) <= MOST_ROWS_PER_NAME;
        let width = scene.room([bars; 2])[1];
        let spare = width.saturating_sub(look.characters_for([scale.length(n); 2])[1]);
        let offered = if zoomed.is_some() && names_rows { spare.max(width / 4) } else { spare };
        let has_row_names = offered > scene.name_width.min(SHORTEST_NAMES);
        let names = [
            zoomed.map_or(0, |scale| scene.column_names(scale)),
            if has_row_names { offered.min(scene.name_width + 1) } else { 0 },
        ];

        let room = scene.room(names.map(|names| names + bars));
        let mut viewport = Viewport::whole(n, scale);
        if zoomed.is_some() {
            for axis in 0..2 {
                let visible = scale.count_within(look.room(room)[axis]).max(scale.cells);
                viewport.first[axis] = self.first_in_view(scene, axis, visible, scale.cells);
                viewport.count[axis] = visible.min(n - viewport.first[axis]);
            }
        }
        let size = look.characters_for(viewport.count.map(|count| scale.length(count)));
        let [height, width] = [0, 1].map(|axis| size[axis].min(room[axis]));
        let margins = scene.margins();
        let y = margins[0] + names[0] + (room[0] - height) / 2;
        let x = (margins[1] + names[1]).max(scene.area.width.saturating_sub(width) / 2);
        let matrix = Rect::new(scene.area.x + x, scene.area.y + y, width, height);
        Framing { viewport, matrix, is_zoomed: zoomed.is_some(), margins, names, names_rows }
    }

    /// The nearest to `corner` that shows the cursor. It is a multiple of `step`, the cells in a
    /// pixel, so that panning doesn't change which cells share one.
    fn first_in_view(&self, scene: Scene, axis: usize, visible: usize, step: usize) -> usize {
        let last = scene.size().saturating_sub(visible).next_multiple_of(step);
        let first = (self.corner[axis] / step * step).min(last);
        let Some(cursor) = self.positions(scene) else { return first };
        let at = cursor[axis] / step * step;
        first.clamp((at + step).saturating_sub(visible), at)
    }

    /// Where the cursor is in the order.
    pub fn positions(&self, scene: Scene) -> Option<[usize; 2]> {
        self.cursor.map(|cursor| [0, 1].map(|axis| scene.orders[axis].ranks()[cursor[axis]]))
    }

    /// The cursor's positions, or the middle of the view.
    fn focus(&self, scene: Scene) -> [usize; 2] {
        let Viewport { first, count, .. } = self.framing(scene).viewport;
        self.positions(scene).unwrap_or([0, 1].map(|axis| first[axis] + count[axis] / 2))
    }

    fn put_cursor(&mut self, positions: [usize; 2], scene: Scene) {
        let vertex =
            |axis: usize| scene.orders[axis].indices()[positions[axis].min(scene.size() - 1)];
        self.cursor = Some([0, 1].map(vertex));
        self.corner = self.framing(scene).viewport.first;
    }

    /// Puts the cursor on these vertices, in the middle of the view.
    pub fn centre_on(&mut self, vertices: [usize; 2], scene: Scene) {
        self.cursor = Some(vertices);
        let focus = self.focus(scene);
        let count = self.framing(scene).viewport.count;
        self.corner = [0, 1].map(|axis| focus[axis].saturating_sub(count[axis] / 2));
    }

    /// By a cell, or by a pixel where it has several. A hidden cursor appears first.
    pub fn move_cursor(&mut self, by: [isize; 2], scene: Scene) {
        let scale = self.framing(scene).viewport.scale;
        let step = if self.cursor.is_some() { scale.count_within(1).max(1) as isize } else { 0 };
        let focus = self.focus(scene);
        self.put_cursor(
            [0, 1].map(|axis| focus[axis].saturating_add_signed(by[axis] * step)),
            scene,
        );
    }

    pub fn pan(&mut self, by: [isize; 2], scene: Scene) {
        let view = self.framing(scene).viewport;
        let moved = |from: [usize; 2]| {
            let step = |axis: usize| by[axis] * view.count[axis].div_ceil(2) as isize;
            [0, 1].map(|axis| from[axis].saturating_add_signed(step(axis)))
        };
        let focus = self.focus(scene);
        self.corner = moved(view.first);
        self.put_cursor(moved(focus), scene);
    }

    pub fn zoom(&mut self, closer: bool, scene: Scene) {
        let focus = self.focus(scene);
        let scale = self.framing(scene).viewport.scale;
        let next = if closer {
            scale.closer().filter(|&next| scene.allows(next)).unwrap_or(scale)
        } else {
            scale.farther().unwrap_or(scale)
        };
        self.scale = Some(next).filter(|&next| next > scene.fit());
        if self.scale.is_some() {
            self.centre_on([0, 1].map(|axis| scene.orders[axis].indices()[focus[axis]]), scene);
        }
    }

    /// Shows the whole matrix, and keeps the cursor.
    pub fn zoom_out(&mut self) {
        self.scale = None;
    }

    pub fn click(&mut self, at: Position, scene: Scene) {
        let Framing { viewport, matrix, .. } = self.framing(scene);
        if matrix.contains(at) {
            let within = [at.y - matrix.y, at.x - matrix.x].map(usize::from);
            let cell = scene.look.cell();
            let position = |axis: usize| {
                let pixel = within[axis] * cell[axis] + (cell[axis] - 1) / 2;
                viewport.first[axis] + viewport.scale.count_within(pixel)
            };
            self.put_cursor([0, 1].map(position), scene);
        }
    }
}
