//! Zoom, pan and the cursor of the matrix view. Pairs are a row and a column.

use morandi::Permutation;
use morandi::figure::scale::{Scale, Viewport};
use ratatui::layout::{Position, Rect};

use crate::picture::look::Look;

/// Zooming stops when a cell is this many characters across.
const WIDEST_CELL: usize = 8;
/// Shorter names than this say nothing.
const SHORTEST_NAMES: u16 = 6;
/// With more rows to a line, a name would stand for too few of them.
const MOST_ROWS_PER_NAME: usize = 3;
const TALLEST_COLUMN_NAMES: u16 = 8;
/// Column names may take one line in so many, and zoomed in, row names one column in so many.
const LINES_PER_NAME_LINE: u16 = 5;
const COLUMNS_PER_NAME_COLUMN: u16 = 4;
/// With fewer lines or columns than these, the matrix gets them all.
const FEWEST_LINES_FOR_MARGIN: u16 = 6;
const FEWEST_COLUMNS_FOR_MARGIN: u16 = 12;

#[derive(Default)]
pub struct Camera {
    /// `None` fits the whole matrix.
    scale: Option<Scale>,
    /// The positions at the top left.
    corner: [usize; 2],
    /// Vertices, so that it follows them when the order changes.
    cursor: Option<[usize; 2]>,
}

/// The room that the matrix has, and what must fit into it.
#[derive(Clone, Copy)]
pub struct Canvas<'a> {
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

impl Canvas<'_> {
    pub fn size(self) -> usize {
        self.orders[0].indices().len()
    }

    /// A position beyond the end stands for the last.
    fn vertices_at(self, positions: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|axis| self.orders[axis].indices()[positions[axis].min(self.size() - 1)])
    }

    fn margins(self) -> [u16; 2] {
        let left = if self.has_groups { 2 } else { u16::from(self.has_marks) };
        let top = u16::from(self.area.height >= FEWEST_LINES_FOR_MARGIN);
        [top, if self.area.width >= FEWEST_COLUMNS_FOR_MARGIN { left } else { 0 }]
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
            _ => self
                .name_width
                .min(TALLEST_COLUMN_NAMES)
                .min(self.area.height / LINES_PER_NAME_LINE),
        }
    }
}

impl Camera {
    /// The vertices of its row and column; `None` while it is hidden.
    pub fn cursor(&self) -> Option<[usize; 2]> {
        self.cursor
    }

    /// Like [`Camera::cursor`], but a hidden one appears in the middle of the view.
    pub fn show_cursor(&mut self, canvas: Canvas) -> [usize; 2] {
        match self.cursor {
            Some(vertices) => vertices,
            None => self.put_cursor(self.focus(canvas), canvas),
        }
    }

    pub fn framing(&self, canvas: Canvas) -> Framing {
        let n = canvas.size();
        let look = canvas.look;
        let zoomed = self.scale.filter(|&scale| scale > canvas.fit());
        let scale = zoomed.unwrap_or(canvas.fit());
        let bars = u16::from(zoomed.is_some());

        let names_rows = scale.count_within(look.cell()[0]) <= MOST_ROWS_PER_NAME;
        let width = canvas.room([bars; 2])[1];
        let spare = width.saturating_sub(look.characters_for([scale.length(n); 2])[1]);
        let offered = if zoomed.is_some() && names_rows {
            spare.max(width / COLUMNS_PER_NAME_COLUMN)
        } else {
            spare
        };
        let has_row_names = offered > canvas.name_width.min(SHORTEST_NAMES);
        let names = [
            zoomed.map_or(0, |scale| canvas.column_names(scale)),
            if has_row_names { offered.min(canvas.name_width + 1) } else { 0 },
        ];

        let room = canvas.room(names.map(|names| names + bars));
        let mut viewport = Viewport::whole(n, scale);
        if zoomed.is_some() {
            for axis in 0..2 {
                let visible = scale.count_within(look.room(room)[axis]).max(scale.cells);
                viewport.first[axis] = self.first_in_view(canvas, axis, visible, scale.cells);
                viewport.count[axis] = visible.min(n - viewport.first[axis]);
            }
        }
        let size = look.characters_for(viewport.count.map(|count| scale.length(count)));
        let [height, width] = [0, 1].map(|axis| size[axis].min(room[axis]));
        let margins = canvas.margins();
        let y = margins[0] + names[0] + (room[0] - height) / 2;
        let x = (margins[1] + names[1]).max(canvas.area.width.saturating_sub(width) / 2);
        let matrix = Rect::new(canvas.area.x + x, canvas.area.y + y, width, height);
        Framing { viewport, matrix, is_zoomed: zoomed.is_some(), margins, names, names_rows }
    }

    /// The nearest to `corner` that shows the cursor. It is a multiple of `step`, the cells in a
    /// pixel, so that panning doesn't change which cells share one.
    fn first_in_view(&self, canvas: Canvas, axis: usize, visible: usize, step: usize) -> usize {
        let last = canvas.size().saturating_sub(visible).next_multiple_of(step);
        let first = (self.corner[axis] / step * step).min(last);
        let Some(cursor) = self.positions(canvas) else { return first };
        let at = cursor[axis] / step * step;
        first.clamp((at + step).saturating_sub(visible), at)
    }

    /// Where the cursor is in the order.
    pub fn positions(&self, canvas: Canvas) -> Option<[usize; 2]> {
        self.cursor.map(|cursor| [0, 1].map(|axis| canvas.orders[axis].ranks()[cursor[axis]]))
    }

    /// The cursor's positions, or the middle of the view.
    fn focus(&self, canvas: Canvas) -> [usize; 2] {
        let Viewport { first, count, .. } = self.framing(canvas).viewport;
        self.positions(canvas).unwrap_or([0, 1].map(|axis| first[axis] + count[axis] / 2))
    }

    /// Returns the vertices at `positions`.
    fn put_cursor(&mut self, positions: [usize; 2], canvas: Canvas) -> [usize; 2] {
        let vertices = canvas.vertices_at(positions);
        self.cursor = Some(vertices);
        self.corner = self.framing(canvas).viewport.first;
        vertices
    }

    /// Puts the cursor on these vertices, in the middle of the view.
    pub fn centre_on(&mut self, vertices: [usize; 2], canvas: Canvas) {
        self.cursor = Some(vertices);
        let focus = self.focus(canvas);
        let count = self.framing(canvas).viewport.count;
        self.corner = [0, 1].map(|axis| focus[axis].saturating_sub(count[axis] / 2));
    }

    /// By a cell, or by a pixel where it has several. A hidden cursor appears first.
    pub fn move_cursor(&mut self, by: [isize; 2], canvas: Canvas) {
        let scale = self.framing(canvas).viewport.scale;
        let step = if self.cursor.is_some() { scale.count_within(1).max(1) as isize } else { 0 };
        let focus = self.focus(canvas);
        self.put_cursor(
            [0, 1].map(|axis| focus[axis].saturating_add_signed(by[axis] * step)),
            canvas,
        );
    }

    /// By half the view, with the cursor.
    pub fn pan(&mut self, by: [isize; 2], canvas: Canvas) {
        let view = self.framing(canvas).viewport;
        let mut focus = self.focus(canvas);
        for axis in 0..2 {
            let step = by[axis] * view.count[axis].div_ceil(2) as isize;
            self.corner[axis] = view.first[axis].saturating_add_signed(step);
            focus[axis] = focus[axis].saturating_add_signed(step);
        }
        self.put_cursor(focus, canvas);
    }

    pub fn zoom(&mut self, closer: bool, canvas: Canvas) {
        let focus = self.focus(canvas);
        let scale = self.framing(canvas).viewport.scale;
        let next = if closer {
            scale.closer().filter(|&next| canvas.allows(next)).unwrap_or(scale)
        } else {
            scale.farther().unwrap_or(scale)
        };
        self.scale = Some(next).filter(|&next| next > canvas.fit());
        if self.scale.is_some() {
            self.centre_on(canvas.vertices_at(focus), canvas);
        }
    }

    /// Shows the whole matrix, and keeps the cursor.
    pub fn zoom_out(&mut self) {
        self.scale = None;
    }

    pub fn click(&mut self, at: Position, canvas: Canvas) {
        let Framing { viewport, matrix, .. } = self.framing(canvas);
        if matrix.contains(at) {
            let within = [at.y - matrix.y, at.x - matrix.x].map(usize::from);
            let cell = canvas.look.cell();
            let positions = [0, 1].map(|axis| {
                let middle_pixel = within[axis] * cell[axis] + (cell[axis] - 1) / 2;
                viewport.first[axis] + viewport.scale.count_within(middle_pixel)
            });
            self.put_cursor(positions, canvas);
        }
    }
}
