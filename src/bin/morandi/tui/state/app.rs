//! The parts of the state, and what follows from several of them.

use std::rc::Rc;
use std::sync::Arc;

use morandi::{Collection, Method, Stages};
use ratatui::layout::Rect;

use super::blocks::ListedBlock;
use super::camera::{Camera, Scene};
use super::comparison::Comparison;
use super::display::{Display, Setup};
use super::edit_keys::Selection;
use super::grid::{GridState, TileGraphs};
use super::mode::Mode;
use super::motif::{Content, Material, Motif};
use super::names::Names;
use super::orders::Orders;
use super::rasters::Rasters;
use super::thresholds::Thresholds;
use super::unsaved::Ledger;
use crate::picture::look::Look;
use crate::picture::placing::{Placing, pile_of};
use crate::picture::raster::{Raster, Subject};
use crate::picture::scale::{Scale, Viewport};
use crate::picture::shading::WeightRange;
use crate::tui::data::{Contrast, Data, Outcome, Saved};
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
    /// Orders from files, and then the work that was kept.
    pub saved: Vec<Saved>,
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
    pub selection: Selection,
    /// The last search, in lower case.
    pub sought: String,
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
    /// Whether own orders are drawn, if there are any.
    pub wants_own: bool,
    /// The last one that was computed.
    pub contrast: Option<Box<Contrast>>,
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
    pub ledger: Ledger,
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
        let kept = saved.iter().find(|saved| saved.kept_in.is_some());
        let offer =
            kept.map(|kept| format!("Unsaved work is waiting ({}): U opens it.", kept.name));
        let lines = offer.into_iter().chain(notes.first().map(|note| more + note));
        let message = lines.reduce(|offer, note| format!("{offer}\n{note}")).map(Message::Note);
        Ok(Self {
            screen: Rect::ZERO,
            display,
            range,
            view: View::Matrix,
            graph: 0,
            content: Content::Graph,
            wants_own: true,
            contrast: None,
            is_playing: false,
            mode: Mode::Browsing,
            matrix: MatrixState::default(),
            grid: GridState::default(),
            comparison: Comparison::default(),
            rasters: Rasters::new(threads),
            activity: None,
            message,
            scroll_limit: 0,
            notes,
            thresholds: Thresholds::new(&data.uncut),
            pending_writes: 0,
            is_leaving: false,
            listed: None,
            ledger: Ledger::default(),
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
        let has_piles = !self.orders.shown.ordering.piles().is_empty();
        let content = match (self.view, self.content) {
            (View::Grid, _) if self.tile_graphs().holds_piles => Content::Cover,
            (View::Grid, Content::Change) => Content::Change,
            (View::Compare | View::Grid, _) => Content::Graph,
            (View::Matrix, Content::Cover) if !has_piles => Content::Graph,
            (View::Matrix, Content::Contrast) if self.contrasted().is_none() => Content::Graph,
            (View::Matrix, content) => content,
        };
        let wants_own = self.wants_own && self.view != View::Compare && !content.is_of_all_graphs();
        Motif { graph: self.graph, content, range: self.range, wants_own }
    }

    /// The order in which the current graph is drawn.
    pub fn placing(&self) -> Placing<'_> {
        self.motif().placing(&self.orders.shown)
    }

    /// The graphs to set against the rest: the marked ones, or else the current pile.
    pub fn contrasted(&self) -> Option<Vec<usize>> {
        let ordering = &self.orders.shown.ordering;
        let mut graphs = self.orders.method.graphs.clone();
        if graphs.is_empty() {
            graphs = ordering.piles()[pile_of(ordering, self.graph)?].clone();
        }
        graphs.sort_unstable();
        graphs.dedup();
        (graphs.len() < self.collection().graphs().len()).then_some(graphs)
    }

    pub fn material<'a>(&'a self, outcome: &'a Outcome) -> Material<'a> {
        let is_current = |contrast: &&Contrast| {
            Arc::ptr_eq(&contrast.data, &outcome.data)
                && self.contrasted().as_ref() == Some(&contrast.graphs)
        };
        Material { outcome, contrast: self.contrast.as_deref().filter(is_current) }
    }

    /// `None` while it is being computed.
    pub fn subject(&self) -> Option<Subject<'_>> {
        self.motif().subject(self.material(&self.orders.shown))
    }

    pub fn raster(
        &self,
        outcome: &Outcome,
        motif: Motif,
        viewport: Viewport,
    ) -> Option<Rc<Raster>> {
        self.rasters.get(self.material(outcome), motif, viewport)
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
        self.scene_of(self.placing())
    }

    fn scene_of<'a>(&self, placing: Placing<'a>) -> Scene<'a> {
        Scene {
            area: self.areas().body,
            orders: placing.orders(),
            look: self.look(),
            name_width: self.names.width,
            has_groups: !self.collection().group_names().is_empty(),
            has_marks: self.orders.shown.quality.own.is_some()
                || self.matrix.selection != Selection::None,
            has_split_axes: placing.has_split_axes(),
        }
    }

    pub fn aim(&mut self, change: impl FnOnce(&mut Camera, Scene)) {
        let scene = self.scene_of(self.motif().placing(&self.orders.shown));
        change(&mut self.matrix.camera, scene);
    }

    pub fn tile_graphs(&self) -> TileGraphs {
        self.grid.tile_graphs(&self.orders.shown, self.graph)
    }

    pub fn tiles(&self) -> Tiles {
        let vertices = self.collection().vertex_count();
        Tiles::new(
            self.areas().body,
            vertices,
            self.tile_graphs().graphs.len(),
            self.grid.scale,
            self.look(),
        )
    }

    pub fn next_task(&self) -> Option<Task> {
        self.orders.next_task(self.view == View::Compare)
    }

    /// What the view needs that is made of several graphs.
    pub fn motif_task(&self) -> Option<Task> {
        let work = match self.motif().content {
            _ if self.subject().is_some() => return None,
            Content::Contrast => Work::Contrast(self.contrasted()?),
            _ => Work::Union,
        };
        Some(Task { data: Arc::clone(&self.orders.shown.data), work })
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Contrast(contrast) => {
                self.contrast = Some(contrast);
                self.rasters.clear();
            }
            Reply::Part(work, ordering) if self.orders.wanted_part() == Some(&work) => {
                self.orders.part = None;
                self.receive_part(&ordering);
            }
            reply => {
                if let Some(problem) = self.orders.receive(reply) {
                    self.complain(problem);
                }
            }
        }
        self.orders.catch_up();
        self.ledger.notice(&self.orders.shown, !self.orders.is_searching());
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(text.into()));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Problem(text.into()));
    }
}
