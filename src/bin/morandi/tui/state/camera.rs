//! Zoom, pan and the cursor of the matrix view. Pairs are a row and a column.

use morandi::{Ordering, Permutation};
use ratatui::layout::{Position, Rect};

use crate::picture::glyphs::Look;
use crate::picture::raster::{Scale, Viewport};
use crate::tui::layout::square_pixels;

/// A cell is at most this many characters across.
const WIDEST_CELL: usize = 8;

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
    pub ordering: &'a Ordering,
    pub look: Look,
    pub label_width: u16,
    pub has_groups: bool,
}

/// The matrix, with the groups' bands beside it and the labels beyond those.
pub struct Frame {
    pub viewport: Viewport,
    pub matrix: Rect,
    /// The rows above the matrix and the columns to its left.
    pub bands: [u16; 2],
    pub labels: [u16; 2],
}

impl Scene<'_> {
    fn size(self) -> usize {
        self.ordering.rows().indices().len()
    }

    pub fn orders(&self) -> [&Permutation; 2] {
        [self.ordering.rows(), self.ordering.columns()]
    }

    fn bands(self) -> [u16; 2] {
        if self.has_groups { [1, 2] } else { [0, 0] }
    }

    /// The characters that are left for the matrix.
    fn room(self, labels: [u16; 2]) -> [u16; 2] {
        [0, 1].map(|axis| {
            [self.area.height, self.area.width][axis]
                .saturating_sub(self.bands()[axis] + labels[axis])
        })
    }

    fn pixels_per_character(self) -> [usize; 2] {
        [2 * self.look.pixels_across(), self.look.pixels_across()]
    }

    /// Labels get their room if each row then still has a line of its own.
    fn fit(self) -> Scale {
        let within = |labels| {
            let [height, width] = self.room(labels);
            let most = WIDEST_CELL * self.look.pixels_across() * self.size();
            let scale =
                Scale::fitting(self.size(), square_pixels(width, height, self.look).min(most));
            // Rows of whole lines keep their labels evenly spaced.
            let line = self.pixels_per_character()[0];
            Scale {
                zoom: if scale.zoom > line { scale.zoom / line * line } else { scale.zoom },
                ..scale
            }
        };
        let labelled = within([self.label_width.min(5), self.label_width + 1]);
        if labelled.zoom >= self.pixels_per_character()[0] { labelled } else { within([0, 0]) }
    }
}

impl Camera {
    pub fn is_zoomed(&self) -> bool {
        self.scale.is_some()
    }

    pub fn frame(&self, scene: Scene) -> Frame {
        let (n, scale) = (scene.size(), self.scale.unwrap_or_else(|| scene.fit()));
        let per_character = scene.pixels_per_character();
        let whole = per_character.map(|pixels| scale.pixels(n).div_ceil(pixels));
        let labels = [0, 1].map(|axis| {
            let room = scene.room([0, 0])[axis];
            let spare = usize::from(room).saturating_sub(whole[axis]) as u16;
            let spare = if self.is_zoomed() { spare.max(room / 3) } else { spare };
            let is_shared_line = scale.zoom < per_character[0];
            let wanted = match axis {
                0 if usize::from(scene.label_width) < scale.zoom / per_character[1] => 1,
                0 => scene.label_width,
                _ => {
                    (scene.label_width + 1)
                        * (1 + u16::from(is_shared_line && spare >= 2 * (scene.label_width + 1)))
                }
            };
            let is_legible =
                scale.shrink == 1 && scale.zoom >= per_character[1] && spare >= wanted.min(5);
            if is_legible { wanted.min(spare) } else { 0 }
        });
        let room = scene.room(labels);
        // In steps of one cell, or of one pixel where cells share it.
        let steps = n.div_ceil(scale.shrink);
        let [(top, rows), (left, columns)] = [0, 1].map(|axis| {
            let visible =
                (usize::from(room[axis]) * per_character[axis] / scale.zoom).clamp(1, steps);
            let mut first = (self.corner[axis] / scale.shrink).min(steps - visible);
            if let Some(cursor) = self.cursor {
                let at = scene.orders()[axis].ranks()[cursor[axis]] / scale.shrink;
                first = first.clamp((at + 1).saturating_sub(visible), at);
            }
            (first * scale.shrink, (visible * scale.shrink).min(n - first * scale.shrink))
        });
        let [height, width] = [0, 1].map(|axis| {
            (scale.pixels([rows, columns][axis]).div_ceil(per_character[axis]) as u16)
                .min(room[axis])
        });
        let [y, x] = [0, 1].map(|axis| {
            scene.bands()[axis] + labels[axis] + (room[axis] - [height, width][axis]) / 2
        });
        let matrix = Rect::new(scene.area.x + x, scene.area.y + y, width, height);
        Frame {
            viewport: Viewport { top, left, rows, columns, scale },
            matrix,
            bands: scene.bands(),
            labels,
        }
    }

    /// The cursor's positions, or the middle of the view.
    fn focus(&self, scene: Scene) -> [usize; 2] {
        let Viewport { top, left, rows, columns, .. } = self.frame(scene).viewport;
        let positions =
            |cursor: [usize; 2]| [0, 1].map(|axis| scene.orders()[axis].ranks()[cursor[axis]]);
        self.cursor.map_or([top + rows / 2, left + columns / 2], positions)
    }

    fn put_cursor(&mut self, positions: [usize; 2], scene: Scene) {
        self.cursor = Some(
            [0, 1]
                .map(|axis| scene.orders()[axis].indices()[positions[axis].min(scene.size() - 1)]),
        );
        let Viewport { top, left, .. } = self.frame(scene).viewport;
        self.corner = [top, left];
    }

    /// Puts the cursor on these vertices, in the middle of the view.
    pub fn centre_on(&mut self, vertices: [usize; 2], scene: Scene) {
        self.cursor = Some(vertices);
        let (focus, view) = (self.focus(scene), self.frame(scene).viewport);
        self.corner =
            [focus[0].saturating_sub(view.rows / 2), focus[1].saturating_sub(view.columns / 2)];
    }

    /// A hidden cursor appears first.
    pub fn move_cursor(&mut self, by: [isize; 2], scene: Scene) {
        let step = self.cursor.map_or(0, |_| self.frame(scene).viewport.scale.shrink as isize);
        let focus = self.focus(scene);
        self.put_cursor(
            [0, 1].map(|axis| focus[axis].saturating_add_signed(by[axis] * step)),
            scene,
        );
    }

    pub fn pan(&mut self, by: [isize; 2], scene: Scene) {
        let (focus, view) = (self.focus(scene), self.frame(scene).viewport);
        let moved = |axis: usize, from: usize| {
            from.saturating_add_signed(
                by[axis] * [view.rows, view.columns][axis].div_ceil(2) as isize,
            )
        };
        self.corner = [moved(0, view.top), moved(1, view.left)];
        self.put_cursor([moved(0, focus[0]), moved(1, focus[1])], scene);
    }

    pub fn zoom(&mut self, closer: bool, scene: Scene) {
        let (focus, fit) = (self.focus(scene), scene.fit());
        let Scale { shrink, zoom } = self.scale.unwrap_or(fit);
        let next = match closer {
            true if shrink > 1 => Scale { shrink: shrink / 2, zoom },
            true => {
                Scale { shrink, zoom: (2 * zoom).min(WIDEST_CELL * scene.look.pixels_across()) }
            }
            false if zoom > 1 => Scale { shrink, zoom: zoom / 2 },
            false => Scale { shrink: 2 * shrink, zoom },
        };
        self.scale = (next.shrink < fit.shrink || next.zoom > fit.zoom).then_some(next);
        if self.is_zoomed() {
            self.centre_on([0, 1].map(|axis| scene.orders()[axis].indices()[focus[axis]]), scene);
        }
    }

    pub fn click(&mut self, at: Position, scene: Scene) {
        let Frame { viewport, matrix, .. } = self.frame(scene);
        if matrix.contains(at) {
            let (within, first) =
                ([at.y - matrix.y, at.x - matrix.x], [viewport.top, viewport.left]);
            let steps = |axis: usize| {
                usize::from(within[axis]) * scene.pixels_per_character()[axis] / viewport.scale.zoom
            };
            self.put_cursor(
                [0, 1].map(|axis| first[axis] + steps(axis) * viewport.scale.shrink),
                scene,
            );
        }
    }
}
