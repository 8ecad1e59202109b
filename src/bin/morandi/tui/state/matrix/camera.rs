//! Zoom, pan and the cursor of the matrix view. Pairs are a row and a column.

use morandi::Permutation;
use morandi::internal::extent::Extent;
use morandi::internal::scale::{Scale, Viewport};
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
/// A table keeps up to one column in so many for the names of its rows, even if it must shrink.
const TABLE_COLUMNS_PER_NAME_COLUMN: u16 = 3;
/// A margin gets a line, or two columns, for each so many that there are.
const FEWEST_LINES_FOR_MARGIN: u16 = 6;
const FEWEST_COLUMNS_FOR_MARGIN: u16 = 12;

#[derive(Default)]
pub struct Camera {
    /// `None` fits the whole matrix. An axis of a table that is larger as it fits stays as it is.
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
    pub extent: Extent,
    /// Of the longest name on each axis.
    pub name_widths: [u16; 2],
    pub band_count: u16,
    /// Whether rows may be marked: as blocks, as moved or as selected.
    pub has_marks: bool,
    pub has_split_axes: bool,
}

/// Where the matrix and its margins are:
///
/// ```text
///              column names, with split axes or two modes
///              band, or the cursor's column
/// names  band  matrix                        scroll bar
///              scroll bar
/// ```
pub struct Framing {
    pub viewport: Viewport,
    pub matrix: Rect,
    pub is_zoomed: bool,
    /// The lines above the matrix, and the columns to its left: for the bands, and for marks.
    pub margins: [u16; 2],
    /// The lines of column names, and the columns of row names with their gap.
    pub names: [u16; 2],
    /// Whether rows are few enough to be named, or only the cursor's is.
    pub names_rows: bool,
    /// The letters that a column's name may have if it runs across; `None` if it runs down.
    pub letters_across: Option<u16>,
}

impl Canvas<'_> {
    /// A position beyond either end stands for that end.
    fn vertices_at(self, positions: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|axis| {
            let side = self.extent.positions(axis);
            self.orders[axis].indices()[positions[axis].clamp(side.start, side.end - 1)]
        })
    }

    fn margins(self) -> [u16; 2] {
        let bands = self.band_count;
        // A square has all its marks beside the rows too, so above it they needn't have a line.
        let top = (bands + u16::from(self.has_marks && self.extent.is_two_mode())).max(1);
        let left = bands + u16::from(bands > 0 || self.has_marks);
        [
            top.min(self.area.height / FEWEST_LINES_FOR_MARGIN),
            left.min(2 * (self.area.width / FEWEST_COLUMNS_FOR_MARGIN)),
        ]
    }

    /// The lines and columns that are left when `taken` are gone too.
    fn room(self, taken: [u16; 2]) -> [u16; 2] {
        let whole = [self.area.height, self.area.width];
        [0, 1].map(|axis| whole[axis].saturating_sub(self.margins()[axis] + taken[axis]))
    }

    /// The scales at which all of it is in view. A square comes first, and names get what it leaves.
    /// A table would stretch over all the room, so there the names come first.
    fn fit(self) -> [Scale; 2] {
        if !self.extent.is_two_mode() {
            return self.fit_beside([0, 0]);
        }
        let mut taken = [0, 0];
        if self.can_name_rows(self.fit_beside(taken)[0]) {
            let most = self.area.width / TABLE_COLUMNS_PER_NAME_COLUMN;
            taken[1] = most.min(self.name_widths[0] + 1);
        }
        taken[0] = self.column_names(self.fit_beside(taken)[1]).0;
        self.fit_beside(taken)
    }

    fn fit_beside(self, taken: [u16; 2]) -> [Scale; 2] {
        self.extent.fitted(self.look.room(self.room(taken))).scales
    }

    /// Zooming starts from here.
    fn smallest_fit(self) -> Scale {
        let [rows, columns] = self.fit();
        rows.min(columns)
    }

    fn can_name_rows(self, scale: Scale) -> bool {
        scale.count_within(self.look.cell()[0]) <= MOST_ROWS_PER_NAME
    }

    fn allows(self, scale: Scale) -> bool {
        !scale.reaches(WIDEST_CELL * self.look.cell()[1] + 1)
    }

    /// The lines that the names of columns take, and their letters if they run across. Under one
    /// order, a column has the name of its row, and needs none.
    fn column_names(self, scale: Scale) -> (u16, Option<u16>) {
        let cell_width = (scale.length(1) / self.look.cell()[1]).min(u16::MAX.into()) as u16;
        // A table's columns have no other way to be named, so there a name may touch the next.
        let narrowest = if self.extent.is_two_mode() { 1 } else { 2 };
        let has_own_names = self.has_split_axes || self.extent.is_two_mode();
        if !has_own_names || scale.is_shrunk() || cell_width < narrowest {
            return (0, None);
        }
        let longest = self.name_widths[1];
        let lines = longest.min(TALLEST_COLUMN_NAMES).min(self.area.height / LINES_PER_NAME_LINE);
        if cell_width > lines { (1, Some(longest.min(cell_width - 1))) } else { (lines, None) }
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
        let Canvas { look, extent, .. } = canvas;
        let zoom = self.scale.filter(|&scale| scale > canvas.smallest_fit());
        let is_zoomed = zoom.is_some();
        let scales = canvas.fit().map(|fit| zoom.map_or(fit, |zoom| zoom.max(fit)));
        let mut viewport = extent.whole(scales);
        let bars = u16::from(is_zoomed);

        let names_rows = canvas.can_name_rows(scales[0]);
        let width = canvas.room([bars; 2])[1];
        let whole = look.characters_for(viewport.size());
        let mut offered = width.saturating_sub(whole[1]);
        if is_zoomed && names_rows {
            offered = offered.max(width / COLUMNS_PER_NAME_COLUMN);
        }
        let has_row_names = offered > canvas.name_widths[0].min(SHORTEST_NAMES);
        let (mut name_lines, letters_across) = canvas.column_names(scales[1]);
        if !is_zoomed {
            let spare = canvas.room([0, 0])[0].saturating_sub(whole[0]);
            name_lines = if extent.is_two_mode() { name_lines.min(spare) } else { 0 };
        }
        let names =
            [name_lines, if has_row_names { offered.min(canvas.name_widths[0] + 1) } else { 0 }];

        let room = canvas.room(names.map(|names| names + bars));
        if is_zoomed {
            for (axis, scale) in scales.into_iter().enumerate() {
                let visible = scale.count_within(look.room(room)[axis]).max(scale.cells);
                let skipped = self.skipped_cells(canvas, axis, visible, scale.cells);
                viewport.first[axis] += skipped;
                viewport.count[axis] = visible.min(extent.count[axis] - skipped);
            }
        }
        let size = look.characters_for(viewport.size());
        let [height, width] = [0, 1].map(|axis| size[axis].min(room[axis]));
        let margins = canvas.margins();
        let y = margins[0] + names[0] + (room[0] - height) / 2;
        let x = (margins[1] + names[1]).max(canvas.area.width.saturating_sub(width) / 2);
        let matrix = Rect::new(canvas.area.x + x, canvas.area.y + y, width, height);
        Framing { viewport, matrix, is_zoomed, margins, names, names_rows, letters_across }
    }

    /// The cells before the view: as near to `corner` as shows the cursor. It is a multiple of
    /// `step`, the cells in a pixel, so that panning doesn't change which cells share one.
    fn skipped_cells(&self, canvas: Canvas, axis: usize, visible: usize, step: usize) -> usize {
        let start = canvas.extent.first[axis];
        let most = canvas.extent.count[axis].saturating_sub(visible).next_multiple_of(step);
        let skipped = (self.corner[axis].saturating_sub(start) / step * step).min(most);
        let Some(cursor) = self.positions(canvas) else { return skipped };
        let at = (cursor[axis] - start) / step * step;
        skipped.clamp((at + step).saturating_sub(visible), at)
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

    /// Puts the cursor on these vertices, in the middle of the view. In a table, it stays where it is
    /// along an axis that doesn't have the vertex.
    pub fn centre_on(&mut self, vertices: [usize; 2], canvas: Canvas) {
        let current = canvas.vertices_at(self.focus(canvas));
        self.cursor = Some([0, 1].map(|axis| {
            let is_on_axis = canvas.extent.positions(axis).contains(&vertices[axis]);
            if is_on_axis { vertices[axis] } else { current[axis] }
        }));
        let focus = self.focus(canvas);
        let count = self.framing(canvas).viewport.count;
        self.corner = [0, 1].map(|axis| focus[axis].saturating_sub(count[axis] / 2));
    }

    /// By a cell, or by a pixel where it has several. A hidden cursor appears first.
    pub fn move_cursor(&mut self, by: [isize; 2], canvas: Canvas) {
        let mut focus = self.focus(canvas);
        if self.cursor.is_some() {
            for (axis, scale) in self.framing(canvas).viewport.scales.into_iter().enumerate() {
                let step = scale.count_within(1).max(1) as isize;
                focus[axis] = focus[axis].saturating_add_signed(by[axis] * step);
            }
        }
        self.put_cursor(focus, canvas);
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
        let [rows, columns] = self.framing(canvas).viewport.scales;
        let scale = rows.min(columns);
        let next = if closer {
            scale.closer().filter(|&next| canvas.allows(next)).unwrap_or(scale)
        } else {
            scale.farther().unwrap_or(scale)
        };
        self.scale = Some(next).filter(|&next| next > canvas.smallest_fit());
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
                viewport.first[axis] + viewport.scales[axis].cell_at(middle_pixel)
            });
            self.put_cursor(positions, canvas);
        }
    }
}
