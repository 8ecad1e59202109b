//! Everything that the viewer knows. Keys and replies change it; drawing only reads it.

mod actions;
mod answers;
mod camera;
pub mod comparison;
mod orders;
mod prompt;
mod rasters;

use std::sync::Arc;

use crossterm::event::{KeyEvent, KeyEventKind};
use morandi::{Collection, Method, Ordering};
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

pub use camera::{Camera, Frame, Scene};
pub use prompt::Prompt;
pub use rasters::{Content, subject};

use super::data::{Data, Outcome};
use super::keys::{self, Action, View};
use super::layout::{Areas, Tiles};
use super::worker::{Activity, Reply, Task, Work};
use crate::picture::glyphs::Look;
use crate::picture::raster::Scale;
use crate::picture::shading::sample_weights;
use comparison::Comparison;
use orders::Orders;
use rasters::Rasters;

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
#[derive(Debug, PartialEq)]
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    FinishEarly,
}

/// Shown until the next key.
pub enum Message {
    Note(String),
    Problem(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Overlay {
    Help,
    Notes,
}

pub struct App {
    pub(super) screen: Rect,
    pub(super) look: Look,
    pub(super) view: View,
    pub(super) graph: usize,
    pub(super) content: Content,
    pub(super) is_playing: bool,
    pub(super) orders: Orders,
    pub(super) camera: Camera,
    pub(super) comparison: Comparison,
    pub(super) rasters: Rasters,
    pub(super) activity: Option<Activity>,
    pub(super) message: Option<Message>,
    pub(super) prompt: Option<Prompt>,
    /// With its first visible line.
    pub(super) overlay: Option<(Overlay, usize)>,
    /// How far the overlay can scroll; like `screen`, it is measured from outside.
    pub(super) overlay_limit: usize,
    pub(super) notes: Vec<String>,
    /// The steps of the threshold's keys; none without weights.
    pub(super) thresholds: Vec<f64>,
    /// `None` fits all graphs.
    tile_scale: Option<Scale>,
    /// The last search, in lower case.
    sought: String,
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
            camera: Camera::default(),
            comparison: Comparison::default(),
            rasters: Rasters::default(),
            activity: None,
            message: notes.first().map(|note| Message::Note(more + note)),
            prompt: None,
            overlay: None,
            overlay_limit: 0,
            notes,
            thresholds: threshold_steps(&data.uncut),
            tile_scale: None,
            sought: String::new(),
            label_width: widths.max().unwrap_or(0).clamp(1, WIDEST_LABEL) as u16,
            orders: Orders::new(data, method, saved)?,
        })
    }

    /// The collection on the screen.
    pub(super) fn collection(&self) -> &Collection {
        &self.orders.shown.data.collection
    }

    /// The order that is saved: the one shown, or the highlighted one in the comparison.
    pub(super) fn in_focus(&self) -> Option<Arc<Outcome>> {
        match self.view {
            View::Compare => self.comparison.highlighted_row(&self.orders).outcome().cloned(),
            View::Matrix | View::Grid => Some(Arc::clone(&self.orders.shown)),
        }
    }

    pub(super) fn areas(&self) -> Areas {
        Areas::new(self.screen, self.view)
    }

    pub(super) fn scene<'a>(&self, ordering: &'a Ordering) -> Scene<'a> {
        let has_groups = !self.collection().group_names().is_empty();
        Scene {
            area: self.areas().body,
            ordering,
            look: self.look,
            label_width: self.label_width,
            has_groups,
        }
    }

    fn aim(&mut self, change: impl FnOnce(&mut Camera, Scene)) {
        let scene = self.scene(&self.orders.shown.ordering);
        change(&mut self.camera, scene);
    }

    pub(super) fn tiles(&self) -> Tiles {
        let collection = self.collection();
        Tiles::new(
            self.areas().body,
            collection.vertex_count(),
            collection.graphs().len(),
            self.tile_scale,
            self.look,
        )
    }

    pub(super) fn next_task(&self) -> Option<Task> {
        self.orders.next_task(self.view == View::Compare)
    }

    pub(super) fn union_task(&self) -> Option<Task> {
        let data = &self.orders.shown.data;
        (self.content == Content::Union && data.union.get().is_none())
            .then(|| Task { data: Arc::clone(data), work: Work::Union })
    }

    pub(super) fn receive(&mut self, reply: Reply) {
        if let Some(problem) = self.orders.receive(reply) {
            self.message = Some(Message::Problem(problem));
        }
        self.orders.catch_up();
    }

    pub(super) fn play_on(&mut self) {
        self.act(Action::Step(1));
    }

    pub(super) fn press(&mut self, key: KeyEvent) -> Option<Request> {
        if key.kind == KeyEventKind::Release {
            return None;
        }
        let name = keys::name(key);
        let action = keys::action(self.view, &name);
        self.message = None;
        if name.starts_with("Ctrl-") && action.is_some() {
            return self.act(action?);
        }
        if let Some(prompt) = self.prompt.take() {
            self.type_into(prompt, &name);
            return None;
        }
        if let Some((overlay, first)) = self.overlay.take() {
            let by = match &*name {
                "↑" | "k" => -1,
                "↓" | "j" => 1,
                "PageUp" => -10,
                "PageDown" | "Space" => 10,
                _ => return None,
            };
            self.overlay = Some((overlay, first.saturating_add_signed(by).min(self.overlay_limit)));
            return None;
        }
        self.act(action?)
    }
}

/// Round numbers at even shares of the weights, so that each step removes about as many edges.
fn threshold_steps(uncut: &Collection) -> Vec<f64> {
    let weights = sample_weights(uncut.graphs());
    let shares = (0..20).map(|step| f64::from(step) / 20.0).chain([0.975, 0.99]);
    let rounded = |share: f64| {
        let weight = weights.get((share * weights.len() as f64) as usize).copied().unwrap_or(1.0);
        let spread = weights.last().zip(weights.first()).map_or(1.0, |(last, first)| last - first);
        let digits = (weight.abs() / spread.max(f64::MIN_POSITIVE)).log10().clamp(0.0, 12.0).ceil()
            as usize
            + 1;
        format!("{weight:.digits$e}").parse().unwrap_or(weight)
    };
    let mut steps: Vec<f64> = shares.filter(|_| uncut.is_weighted()).map(rounded).collect();
    steps.sort_by(f64::total_cmp);
    steps.dedup();
    steps
}
