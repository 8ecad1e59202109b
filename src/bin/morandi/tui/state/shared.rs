//! What all views share, and what a view may ask of the rest of the viewer.

use morandi::internal::aggregate::Aggregate;
use morandi::internal::band::Band;
use morandi::internal::column::{Class, Column};
use morandi::internal::piles::pile_of;
use morandi::{Collection, Content, Filter, Method, Scene, Setting, TableOf};
use ratatui::layout::Rect;

use super::listings::Listings;
use super::mode::Mode;
use super::prompt::Question;
use super::strip::{MORANS_I, StripValues};
use crate::picture::look::Look;
use crate::tui::keys::View;
use crate::tui::message::Message;
use crate::tui::outcome::Outcome;
use crate::tui::session::{Change, Session};
use crate::tui::thresholds::Thresholds;
use crate::tui::writer::Write;

pub struct Shared {
    pub session: Session,
    /// As the user chose it. Each view shows as much of it as it can.
    pub scene: Scene,
    /// Whether a contrast is that of the marks or the current pile, whichever those are by now.
    pub contrast_follows_marks: bool,
    /// The scene's, on this collection.
    pub bands: Vec<Band>,
    pub listings: Listings,
    /// The column of the table of graphs that the strip shows.
    pub strip: String,
    /// The current graph.
    pub graph: usize,
    pub message: Option<Message>,
    /// `None` without weights.
    pub thresholds: Option<Thresholds>,
}

/// Where a view is drawn, and with what.
#[derive(Clone, Copy)]
pub struct Room {
    pub area: Rect,
    pub look: Look,
    /// The coloured bands that share it with the matrix.
    pub band_count: u16,
}

/// What is left to do after an action was offered to a part of the state.
pub enum Response {
    Done,
    /// The action is not for this part.
    Declined,
    Ask(Question),
    Open(Mode),
    Switch(View),
    /// Switches to the grid, with a tile for each pile.
    ShowPiles,
    /// Switches to the matrix, with the cursor on the cell of these vertices.
    Point([usize; 2]),
    /// Adds these vertices to the selected rows, or takes them out if they all are in. None drops all.
    Select(Vec<usize>),
    Request(Request),
}

/// What only the main loop can do.
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    FinishEarly,
    Write(Box<Write>),
}

impl Shared {
    pub fn shown(&self) -> &Outcome {
        self.session.shown()
    }

    /// The collection on the screen.
    pub fn collection(&self) -> &Collection {
        &self.shown().data.collection
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message::note(text));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Problem(text.into()));
    }

    /// What the session has to say about it replaces any earlier message.
    pub fn change(&mut self, change: Change) {
        if let Some(message) = self.session.apply(change) {
            self.message = Some(message);
        }
    }

    /// Chooses `method`, in which the user has changed `setting`, known to them as `name`.
    pub fn change_setting(&mut self, method: Method, setting: Setting, name: &str) {
        if !method.algorithm.uses(setting) {
            self.say(format!("{} ignores {name}", method.algorithm));
        }
        self.change(Change::Method(method));
    }

    /// Nothing changes if one of `attributes` is unknown.
    pub fn show_bands(&mut self, attributes: Vec<String>) -> morandi::Result<()> {
        let mut scene = self.scene.clone();
        scene.bands = attributes;
        self.bands = Band::all(&scene, self.collection())?;
        self.scene = scene;
        Ok(())
    }

    /// The chosen scene, with other content.
    pub fn scene_of(&self, content: Content) -> Scene {
        let mut scene = self.scene.clone();
        scene.content = content;
        scene
    }

    /// The marked graphs, or else the current pile, against the rest; `None` if either is empty.
    pub fn contrast(&self) -> Option<Content> {
        let ordering = &self.shown().ordering;
        let mut chosen = self.session.wanted().method.graphs.clone();
        if chosen.is_empty() {
            chosen = ordering.piles()[pile_of(ordering, self.graph)?].clone();
        }
        chosen.sort_unstable();
        chosen.dedup();
        let all = 0..self.collection().graphs().len();
        let rest: Vec<usize> = all.filter(|graph| chosen.binary_search(graph).is_err()).collect();
        (!rest.is_empty())
            .then(|| Content::Contrast(Filter::of_graphs(&chosen), Filter::of_graphs(&rest)))
    }

    /// Chooses the one of `contents` that follows the chosen content.
    pub fn next_content(&mut self, mut contents: Vec<Content>) {
        let kind = std::mem::discriminant(&self.scene.content);
        let current = contents.iter().position(|content| std::mem::discriminant(content) == kind);
        let next = (current.unwrap_or(0) + 1) % contents.len();
        self.scene.content = contents.swap_remove(next);
        self.contrast_follows_marks = true;
    }

    /// In place of anything that is made of several graphs.
    pub fn show_single_graphs(&mut self) {
        if self.scene.content != Content::Changes {
            self.scene.content = Content::Graphs;
        }
    }

    /// All graphs, in the sequence that the grid and the arrow keys follow.
    pub fn sequence(&self) -> Vec<usize> {
        self.listings.sequence(self.collection().graphs().len())
    }

    /// The graphs of each mean by an attribute, if that is the scene; or else of each pile, if any.
    pub fn classes(&self) -> Vec<Class> {
        let content = match &self.scene.content {
            by_attribute @ Content::MeanBy(_) => by_attribute,
            _ => &Content::PileMeans,
        };
        match content.aggregate(self.collection(), self.shown().ordering.piles()) {
            Ok(Some(Aggregate::Means(classes))) => classes,
            _ => Vec::new(),
        }
    }

    /// Marks all of `graphs`, or unmarks them if they all were marked.
    pub fn toggle_marks(&mut self, graphs: Vec<usize>) {
        let mut method = self.session.wanted().method.clone();
        let were_marked = graphs.iter().all(|graph| method.graphs.contains(graph));
        method.graphs.retain(|graph| !graphs.contains(graph));
        if !were_marked {
            method.graphs.extend(graphs);
        }
        self.change_setting(method, Setting::Graphs, "the marks");
    }

    pub fn unmark(&mut self) {
        let mut method = self.session.wanted().method.clone();
        method.graphs.clear();
        self.change(Change::Method(method));
    }

    /// `morans_i` are the scores as the graphs are drawn, which stand in until the table is made.
    pub fn strip_values(&self, morans_i: &[f64]) -> StripValues {
        let listing = self.listings.get(TableOf::Graphs).filter(|_| self.strip != MORANS_I);
        StripValues::new(match listing.and_then(|listing| listing.column(&self.strip)) {
            Some(column) => column.clone(),
            None => Column::numbers(MORANS_I, morans_i.iter().copied()),
        })
    }
}

/// The place `by` steps from `at` among `count`, going round at the ends.
pub fn wrapped_step(at: usize, by: isize, count: usize) -> usize {
    (at as isize + by).rem_euclid(count as isize) as usize
}

/// The one of `all` that is `by` steps from `current`.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let at = all.iter().position(|&value| value == current).unwrap_or(0);
    all[wrapped_step(at, by, all.len())]
}
