//! The parts of the state, and what follows from several of them.

use std::sync::Arc;

use morandi::internal::scale::Viewport;
use morandi::{Method, Scene, Stages, WeightRange};
use ratatui::layout::Rect;

use super::aggregates::Aggregates;
use super::comparison::Comparison;
use super::display::{Display, Setup};
use super::grid::GridView;
use super::matrix::MatrixView;
use super::mode::Mode;
use super::on_screen::OnScreen;
use super::rasters::Rasters;
use super::shared::{Room, Shared};
use super::thresholds::Thresholds;
use crate::tui::cut_collection::CutCollection;
use crate::tui::keys::View;
use crate::tui::layout::Areas;
use crate::tui::message::Message;
use crate::tui::outcome::{Outcome, Saved};
use crate::tui::session::{Change, Session};
use crate::tui::task::{Reply, Task};
use crate::tui::terminal::Size;

/// What the command line gives the viewer.
pub struct Start {
    pub data: Arc<CutCollection>,
    pub method: Method,
    pub stages: Stages,
    /// Orders from files, and then the work that was kept.
    pub saved: Vec<Saved>,
    pub notes: Vec<String>,
    pub setup: Setup,
    pub range: Option<WeightRange>,
    pub threads: usize,
}

#[derive(Default)]
pub(super) struct Writes {
    /// The files that the writer has yet to finish.
    pub(super) pending: usize,
    /// The user has quit, and only those files keep the viewer open.
    pub(super) is_leaving: bool,
}

pub struct App {
    pub(super) shared: Shared,
    pub(super) view: View,
    pub(super) matrix: MatrixView,
    pub(super) grid: GridView,
    pub(super) comparison: Comparison,
    pub(super) mode: Mode,
    pub(super) display: Display,
    pub(super) writes: Writes,
    pub(super) is_playing: bool,
    /// How far the open page can scroll. Like `screen`, it is measured from outside.
    pub(super) scroll_limit: usize,
    screen: Rect,
    notes: Vec<String>,
    aggregates: Aggregates,
    rasters: Rasters,
}

impl App {
    pub fn new(start: Start) -> morandi::Result<Self> {
        let Start { data, method, stages, saved, mut notes, setup, range, threads } = start;
        let display = Display::new(setup);
        if display.falls_back() {
            notes.insert(0, display.description());
        }
        let mut scene = Scene::default();
        scene.range = range;
        scene.shared_order = saved.first().is_some_and(|file| opens_in_shared_order(file, stages));
        let matrix = MatrixView::new(&data.collection);
        let shared = Shared {
            scene,
            graph: 0,
            message: first_message(&saved, &notes),
            thresholds: Thresholds::new(&data.uncut),
            session: Session::new(data, method, stages, saved)?,
        };
        Ok(Self {
            shared,
            view: View::Matrix,
            matrix,
            grid: GridView::default(),
            comparison: Comparison::default(),
            mode: Mode::Browsing,
            display,
            writes: Writes::default(),
            is_playing: false,
            scroll_limit: 0,
            screen: Rect::ZERO,
            notes,
            aggregates: Aggregates::default(),
            rasters: Rasters::new(threads),
        })
    }

    pub fn set_size(&mut self, size: &Size) {
        self.screen = size.area;
        self.display.reported_cell = size.cell;
    }

    pub fn set_scroll_limit(&mut self, limit: usize) {
        self.scroll_limit = limit;
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Aggregated(computed) => self.aggregates.insert(*computed),
            reply => self.shared.change(Change::Reply(reply)),
        }
    }

    /// For the worker that computes orders.
    pub fn order_task(&self) -> Option<Task> {
        self.session().next_task(self.view == View::Compare)
    }

    /// For the worker that adds up graphs.
    pub fn aggregate_task(&self) -> Option<Task> {
        self.aggregates.missing(&self.scene(), self.session().shown())
    }

    /// What the view shows of the chosen scene.
    pub(super) fn scene(&self) -> Scene {
        match self.view {
            View::Matrix => MatrixView::scene(&self.shared),
            View::Grid => self.grid.scene(&self.shared),
            View::Compare => Comparison::scene(&self.shared),
        }
    }

    pub(super) fn room(&self) -> Room {
        Room { area: self.areas().body, look: self.display.look() }
    }

    /// The order that is saved: the one shown, or the highlighted one in the comparison.
    pub(super) fn in_focus(&self) -> Option<Arc<Outcome>> {
        match self.view {
            View::Compare => self.comparison.highlighted_outcome(self.session()),
            View::Matrix | View::Grid => Some(Arc::clone(self.session().shown())),
        }
    }
}

/// What drawing may read.
impl App {
    pub fn on_screen(&self) -> OnScreen<'_> {
        OnScreen::new(&self.shared, self.scene(), self.room(), &self.aggregates, &self.rasters)
    }

    /// What the view shows of each of its matrices.
    pub fn viewport(&self) -> Viewport {
        let room = self.room();
        match self.view {
            View::Matrix => self.matrix.viewport(&self.shared, room),
            View::Grid => self.grid.tiles(self.shared.shown(), self.shared.graph, room).view,
            View::Compare => Comparison::viewport(self.session(), room),
        }
    }

    pub fn areas(&self) -> Areas {
        Areas::new(self.screen, self.view, self.shared.collection().graphs().len())
    }

    pub fn session(&self) -> &Session {
        &self.shared.session
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn matrix(&self) -> &MatrixView {
        &self.matrix
    }

    pub fn grid(&self) -> &GridView {
        &self.grid
    }

    pub fn comparison(&self) -> &Comparison {
        &self.comparison
    }

    pub fn mode(&self) -> &Mode {
        &self.mode
    }

    pub fn message(&self) -> Option<&Message> {
        self.shared.message.as_ref()
    }

    /// The reader's, and those on the flags.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }
}

/// Blocks and edits belong to the shared order, so a file that has them opens with that.
fn opens_in_shared_order(file: &Saved, stages: Stages) -> bool {
    let is_as_saved = file.kept_in.is_none() && file.ordering.stages() == stages;
    is_as_saved && (file.ordering.is_edited() || stages.blocks.is_some())
}

fn first_message(saved: &[Saved], notes: &[String]) -> Option<Message> {
    let mut lines = Vec::new();
    if let Some(kept) = saved.iter().find(|saved| saved.kept_in.is_some()) {
        lines.push(format!("Unsaved work is waiting ({}): U opens it.", kept.name));
    }
    match notes {
        [] => {}
        [only] => lines.push(format!("note: {only}")),
        [first, ..] => lines.push(format!("{} notes (i shows all): {first}", notes.len())),
    }
    (!lines.is_empty()).then(|| Message::Note(lines.join("\n")))
}
