//! The parts of the state, and what the workers are to do for it.

use std::sync::Arc;

use morandi::{Collection, Method, Stages};
use ratatui::layout::Rect;

use super::blocks::ListedBlock;
use super::camera::Camera;
use super::comparison::Comparison;
use super::display::{Display, Setup};
use super::grid::GridState;
use super::ledger::Ledger;
use super::mode::Mode;
use super::motif::Content;
use super::names::Names;
use super::orders::Orders;
use super::rasters::Rasters;
use super::selection::Selection;
use super::thresholds::Thresholds;
use crate::latest_stage::StageReport;
use crate::picture::shading::WeightRange;
use crate::tui::cut_collection::{Contrast, CutCollection};
use crate::tui::keys::View;
use crate::tui::outcome::{Outcome, Saved};
use crate::tui::task::{Reply, Task, Work};
use crate::tui::writer::Write;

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
    pub stage: Option<StageReport>,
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
        // Blocks and edits belong to the shared order, so a file that has them opens with that.
        let is_about_shared_order =
            saved.first().is_some_and(|Saved { ordering, kept_in, .. }| {
                let is_as_saved = kept_in.is_none() && ordering.stages() == stages;
                is_as_saved && (ordering.is_edited() || stages.blocks.is_some())
            });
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
            wants_own: !is_about_shared_order,
            contrast: None,
            is_playing: false,
            mode: Mode::Browsing,
            matrix: MatrixState::default(),
            grid: GridState::default(),
            comparison: Comparison::default(),
            rasters: Rasters::new(threads),
            stage: None,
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
                let outcome = row.outcome()?;
                let shown = &self.orders.shown;
                Some(Arc::clone(if outcome.base == shown.base { shown } else { outcome }))
            }
            View::Matrix | View::Grid => Some(Arc::clone(&self.orders.shown)),
        }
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
            Reply::OnlyTspFits(task, reason) => {
                let note = format!("using tsp: {reason}");
                if self.orders.receive(Reply::Failed(task, reason)).is_some() {
                    self.orders.adjust(|method| method.algorithm = morandi::Algorithm::Tsp);
                    self.say(note);
                }
            }
            reply => {
                if let Some(problem) = self.orders.receive(reply) {
                    self.complain(problem);
                }
            }
        }
        self.orders.catch_up();
        self.update_ledger();
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(text.into()));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Problem(text.into()));
    }
}
