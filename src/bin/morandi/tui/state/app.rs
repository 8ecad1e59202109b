//! The parts of the state, and what follows from several of them.

use std::sync::Arc;

use morandi::{Collection, Method, Ordering};
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::camera::{Camera, Scene};
use super::comparison::Comparison;
use super::mode::Mode;
use super::orders::Orders;
use super::rasters::{Content, Rasters};
use super::thresholds::Thresholds;
use crate::picture::glyphs::Look;
use crate::picture::raster::Scale;
use crate::tui::data::{Data, Outcome};
use crate::tui::keys::View;
use crate::tui::layout::{Areas, Tiles};
use crate::tui::worker::{Activity, Reply, Task, Work};
use crate::tui::writer::Write;

const WIDEST_LABEL: usize = 16;

/// What the command line gives the viewer.
pub struct Start {
    pub data: Arc<Data>,
    pub method: Method,
    /// Orders from files, by name.
    pub saved: Vec<(String, Ordering)>,
    pub notes: Vec<String>,
    pub look: Look,
}

/// What only the main loop can do.
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    FinishEarly,
    Write(Write),
}

/// Shown until the next key.
pub enum Message {
    Note(String),
    Problem(String),
}

#[derive(Default)]
pub struct MatrixState {
    pub camera: Camera,
    /// The last search, in lower case.
    pub sought: String,
}

#[derive(Default)]
pub struct GridState {
    /// `None` fits all graphs.
    pub scale: Option<Scale>,
}

pub struct App {
    pub screen: Rect,
    pub look: Look,
    pub view: View,
    pub mode: Mode,
    pub matrix: MatrixState,
    pub grid: GridState,
    pub comparison: Comparison,
    pub graph: usize,
    pub content: Content,
    pub is_playing: bool,
    pub orders: Orders,
    pub rasters: Rasters,
    pub activity: Option<Activity>,
    pub message: Option<Message>,
    /// How far the open page can scroll; like `screen`, it is measured from outside.
    pub scroll_limit: usize,
    pub notes: Vec<String>,
    pub thresholds: Option<Thresholds>,
    /// The files that the writer has yet to finish.
    pub pending_writes: usize,
    /// The user has quit, and only those files keep the viewer open.
    pub is_leaving: bool,
    label_width: u16,
}

impl App {
    pub fn new(Start { data, method, saved, notes, look }: Start) -> morandi::Result<Self> {
        let widths =
            (0..data.collection.vertex_count()).map(|vertex| data.collection.label(vertex).width());
        let more = if notes.len() > 1 {
            format!("{} notes (i shows all): ", notes.len())
        } else {
            "note: ".into()
        };
        Ok(Self {
            screen: Rect::ZERO,
            look,
            view: View::Matrix,
            graph: 0,
            content: Content::Graph,
            is_playing: false,
            mode: Mode::Browsing,
            matrix: MatrixState::default(),
            grid: GridState::default(),
            comparison: Comparison::default(),
            rasters: Rasters::default(),
            activity: None,
            message: notes.first().map(|note| Message::Note(more + note)),
            scroll_limit: 0,
            notes,
            thresholds: Thresholds::new(&data.uncut),
            pending_writes: 0,
            is_leaving: false,
            label_width: widths.max().unwrap_or(0).clamp(1, WIDEST_LABEL) as u16,
            orders: Orders::new(data, method, saved)?,
        })
    }

    /// The collection on the screen.
    pub fn collection(&self) -> &Collection {
        &self.orders.shown.data.collection
    }

    /// The order that is saved: the one shown, or the highlighted one in the comparison.
    pub fn in_focus(&self) -> Option<Arc<Outcome>> {
        match self.view {
            View::Compare => self.comparison.highlighted_row(&self.orders).outcome().cloned(),
            View::Matrix | View::Grid => Some(Arc::clone(&self.orders.shown)),
        }
    }

    pub fn areas(&self) -> Areas {
        Areas::new(self.screen, self.view)
    }

    pub fn scene<'a>(&self, ordering: &'a Ordering) -> Scene<'a> {
        let has_groups = !self.collection().group_names().is_empty();
        Scene {
            area: self.areas().body,
            ordering,
            look: self.look,
            label_width: self.label_width,
            has_groups,
        }
    }

    pub fn aim(&mut self, change: impl FnOnce(&mut Camera, Scene)) {
        let scene = self.scene(&self.orders.shown.ordering);
        change(&mut self.matrix.camera, scene);
    }

    pub fn tiles(&self) -> Tiles {
        let collection = self.collection();
        Tiles::new(
            self.areas().body,
            collection.vertex_count(),
            collection.graphs().len(),
            self.grid.scale,
            self.look,
        )
    }

    pub fn next_task(&self) -> Option<Task> {
        self.orders.next_task(self.view == View::Compare)
    }

    pub fn union_task(&self) -> Option<Task> {
        let data = &self.orders.shown.data;
        (self.content == Content::Union && data.union.get().is_none())
            .then(|| Task { data: Arc::clone(data), work: Work::Union })
    }

    pub fn receive(&mut self, reply: Reply) {
        if let Some(problem) = self.orders.receive(reply) {
            self.message = Some(Message::Problem(problem));
        }
        self.orders.catch_up();
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(text.into()));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Problem(text.into()));
    }
}
