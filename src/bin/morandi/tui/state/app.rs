//! The parts of the state, and what follows from several of them.

use std::sync::Arc;

use morandi::{Collection, Method, Ordering, Stages};
use ratatui::layout::Rect;

use super::blocks::ListedBlock;
use super::camera::{Camera, Scene};
use super::comparison::Comparison;
use super::display::{Display, Setup};
use super::mode::Mode;
use super::names::Names;
use super::orders::Orders;
use super::rasters::{Content, Motif, Rasters};
use super::thresholds::Thresholds;
use crate::picture::look::Look;
use crate::picture::scale::Scale;
use crate::picture::shading::WeightRange;
use crate::tui::data::{Data, Outcome};
use crate::tui::keys::View;
use crate::tui::layout::{Areas, Exhibit, compare_areas};
use crate::tui::tiles::Tiles;
use crate::tui::worker::{Activity, Reply, Task, Work};
use crate::tui::writer::Write;

/// What the command line gives the viewer.
pub struct Start {
    pub data: Arc<Data>,
    pub method: Method,
    pub stages: Stages,
    /// Orders from files, by name.
    pub saved: Vec<(String, Ordering)>,
    pub notes: Vec<String>,
    pub setup: Setup,
    pub range: Option<WeightRange>,
    pub threads: usize,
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
    /// A note on the glyphs, which news from the terminal replaces.
    Glyphs(String),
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
    pub display: Display,
    pub view: View,
    pub mode: Mode,
    pub matrix: MatrixState,
    pub grid: GridState,
    pub comparison: Comparison,
    pub graph: usize,
    pub content: Content,
    /// The ends of the colour scale, if they were set by hand.
    pub range: Option<WeightRange>,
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
    pub names: Names,
    /// What the page about a block shows.
    pub listed: Option<ListedBlock>,
}

impl App {
    pub fn new(
        Start { data, method, stages, saved, mut notes, setup, range, threads }: Start,
    ) -> morandi::Result<Self> {
        let display = Display::new(setup);
        if display.falls_back() {
            notes.insert(0, display.description());
        }
        let more = if notes.len() > 1 {
            format!("{} notes (i shows all): ", notes.len())
        } else {
            "note: ".into()
        };
        Ok(Self {
            screen: Rect::ZERO,
            display,
            range,
            view: View::Matrix,
            graph: 0,
            content: Content::Graph,
            is_playing: false,
            mode: Mode::Browsing,
            matrix: MatrixState::default(),
            grid: GridState::default(),
            comparison: Comparison::default(),
            rasters: Rasters::new(threads),
            activity: None,
            message: notes.first().map(|note| Message::Note(more + note)),
            scroll_limit: 0,
            notes,
            thresholds: Thresholds::new(&data.uncut),
            pending_writes: 0,
            is_leaving: false,
            listed: None,
            names: Names::new(&data.collection),
            orders: Orders::new(data, method, stages, saved)?,
        })
    }

    /// The collection on the screen.
    pub fn collection(&self) -> &Collection {
        &self.orders.shown.data.collection
    }

    /// The order that is saved: the one shown, or the highlighted one in the comparison.
    pub fn in_focus(&self) -> Option<Arc<Outcome>> {
        match self.view {
            View::Compare => {
                let row = self.comparison.highlighted_row(&self.orders);
                let (outcome, shown) = (row.outcome()?, &self.orders.shown);
                Some(Arc::clone(if outcome.base == shown.base { shown } else { outcome }))
            }
            View::Matrix | View::Grid => Some(Arc::clone(&self.orders.shown)),
        }
    }

    pub fn look(&self) -> Look {
        self.display.look()
    }

    pub fn areas(&self) -> Areas {
        Areas::new(self.screen, self.view, self.collection().graphs().len())
    }

    /// What the view draws of the current graph.
    pub fn motif(&self) -> Motif {
        let content = match (self.view, self.content) {
            (View::Compare, _) | (View::Grid, Content::Union) => Content::Graph,
            (_, content) => content,
        };
        Motif { graph: self.graph, content, range: self.range }
    }

    /// Of the view's matrices.
    pub fn scale(&self) -> Scale {
        match self.view {
            View::Matrix => self.matrix.camera.framing(self.scene()).viewport.scale,
            View::Grid => self.tiles().scale,
            View::Compare => {
                let [_, left, _] = compare_areas(self.areas().body, self.orders.compared().len());
                Exhibit::new(left, self.collection().vertex_count(), self.look()).scale
            }
        }
    }

    pub fn scene(&self) -> Scene<'_> {
        self.scene_of(&self.orders.shown.ordering)
    }

    fn scene_of<'a>(&self, ordering: &'a Ordering) -> Scene<'a> {
        Scene {
            area: self.areas().body,
            orders: [ordering.rows(), ordering.columns()],
            look: self.look(),
            name_width: self.names.width,
            has_groups: !self.collection().group_names().is_empty(),
            has_split_axes: ordering.has_split_axes(),
        }
    }

    pub fn aim(&mut self, change: impl FnOnce(&mut Camera, Scene)) {
        let scene = self.scene_of(&self.orders.shown.ordering);
        change(&mut self.matrix.camera, scene);
    }

    pub fn tiles(&self) -> Tiles {
        let (vertices, graphs) =
            (self.collection().vertex_count(), self.collection().graphs().len());
        Tiles::new(self.areas().body, vertices, graphs, self.grid.scale, self.look())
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
