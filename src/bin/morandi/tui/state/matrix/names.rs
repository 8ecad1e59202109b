//! The names along one axis, shortened once for each width that the screen gives them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use morandi::Collection;
use morandi::internal::names::shortened;
use morandi::internal::text::safe;
use unicode_width::UnicodeWidthStr;

const WIDEST: usize = 32;
/// Resizing passes through many widths.
const MOST_KEPT: usize = 8;

pub struct Names {
    collection: Collection,
    vertices: Range<usize>,
    /// The most that they use.
    pub width: u16,
    by_width: RefCell<BTreeMap<u16, Rc<[String]>>>,
}

impl Names {
    pub fn new(collection: &Collection, vertices: Range<usize>) -> Self {
        let widths = vertices.clone().map(|vertex| collection.label(vertex).width());
        let width = widths.max().unwrap_or(0).clamp(1, WIDEST) as u16;
        Self { collection: collection.clone(), vertices, width, by_width: RefCell::default() }
    }

    /// In full if it fits, and otherwise so short that it still differs from the others.
    pub fn of(&self, vertex: usize, width: usize) -> String {
        let label = self.collection.label(vertex);
        if label.width() <= width {
            return safe(label).into_owned();
        }
        self.within(width.min(u16::MAX.into()) as u16)[vertex].clone()
    }

    /// By vertex.
    pub fn within(&self, width: u16) -> Rc<[String]> {
        let mut by_width = self.by_width.borrow_mut();
        if by_width.len() > MOST_KEPT {
            by_width.clear();
        }
        let labels = self.vertices.clone().map(|vertex| self.collection.label(vertex));
        Rc::clone(by_width.entry(width).or_insert_with(|| {
            let of_other_axis = vec![String::new(); self.vertices.start];
            of_other_axis.into_iter().chain(shortened(labels, width.into())).collect()
        }))
    }
}
