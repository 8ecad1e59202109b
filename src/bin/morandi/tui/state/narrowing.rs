//! Narrowing the collection to some graphs or vertices, and the way back.
//!
//! Each narrowing starts a session of its own, and the one before it waits on a stack with all its
//! orders and edits. Going back brings the edits along.

use std::sync::Arc;

use morandi::{Collection, Count, Filter, Method, Progress, Selection, Stages};

use super::app::App;
use super::comparison::Comparison;
use super::matrix::MatrixView;
use super::prompt::Question;
use super::shared::Response;
use crate::tui::keys::Narrowing;
use crate::tui::outcome::Choice;
use crate::tui::reselection::{Reselected, Reselection};
use crate::tui::session::{Change, Session};
use crate::tui::task::Reply;
use crate::tui::thresholds::Thresholds;

/// What waits while a narrower selection is shown.
pub(super) struct Level {
    pub(super) session: Session,
    matrix: MatrixView,
    thresholds: Option<Thresholds>,
}

/// A selection that a worker is making.
pub(super) struct Pending {
    pub(super) request: Arc<Reselection>,
    /// What was typed for it, to be offered again if it fails.
    typed: Option<(Question, String)>,
}

impl App {
    pub(super) fn narrow(&mut self, to: Narrowing) -> Response {
        let mut added = Selection::default();
        let filter = match to {
            Narrowing::TypedGraphs => return Response::Ask(Question::OnlyGraphs),
            Narrowing::TypedVertices => return Response::Ask(Question::OnlyVertices),
            Narrowing::Marked | Narrowing::Unmarked | Narrowing::Typical => {
                self.filter_of_graphs(to).map(|filter| added.graphs.push(filter))
            }
            Narrowing::Selected | Narrowing::Unselected | Narrowing::Block | Narrowing::Group => {
                self.filter_of_vertices(to).map(|filter| added.vertices.push(filter))
            }
        };
        if let Err(obstacle) = filter {
            self.shared.say(obstacle);
            return Response::Done;
        }
        // Marks have served their purpose. An order by the graphs that go is of no use, so they go first.
        if to == Narrowing::Unmarked {
            self.shared.unmark();
        }
        self.add_filters(added, None);
        if to == Narrowing::Marked {
            self.shared.unmark();
        }
        Response::Done
    }

    fn filter_of_graphs(&self, to: Narrowing) -> Result<Filter, String> {
        let collection = self.shared.collection();
        let (mut graphs, if_none) = match to {
            Narrowing::Typical => (
                self.shared.listings.outliers().iter().map(|outlier| outlier.graph).collect(),
                "No graph stands far out.",
            ),
            _ => (
                self.session().wanted().method.graphs.clone(),
                "Mark some graphs first, with Space in the grid or in the table.",
            ),
        };
        graphs.sort_unstable();
        graphs.dedup();
        if graphs.is_empty() {
            return Err(if_none.into());
        }
        let is_negated = to != Narrowing::Marked;
        if is_negated && graphs.len() == collection.graphs().len() {
            return Err("All graphs are marked, so none would be left.".into());
        }
        filter_for(&graphs, is_negated, collection).map_err(|error| error.to_string())
    }

    fn filter_of_vertices(&self, to: Narrowing) -> Result<Filter, String> {
        const NO_CURSOR: &str = "Point at a vertex first, with the cursor or in the table.";
        let collection = self.shared.collection();
        let ordering = &self.shared.shown().ordering;
        let vertices = match to {
            Narrowing::Group if collection.group_names().is_empty() => {
                return Err("There are no groups. Start with --groups FILE.".into());
            }
            Narrowing::Group => {
                let filter = match collection.group(self.pointed_vertex().ok_or(NO_CURSOR)?) {
                    Some(group) => {
                        Filter::of_values("group", false, [&*collection.group_names()[group]])
                    }
                    None => "group!=*".parse(),
                };
                return filter.map_err(|error| error.to_string());
            }
            Narrowing::Block => {
                let position = ordering.rows().ranks()[self.pointed_vertex().ok_or(NO_CURSOR)?];
                let block = ordering.blocks().into_iter().find(|block| block.contains(&position));
                ordering.rows().indices()[block.ok_or("There are no blocks yet; B finds them.")?]
                    .to_vec()
            }
            _ => self.matrix.selected_vertices(self.session()),
        };
        if vertices.is_empty() {
            return Err(
                "Select some rows first: with v in the matrix, or Space in the table.".into()
            );
        }
        let ids = vertices.iter().map(|&vertex| collection.ids()[vertex].as_str());
        Filter::of_values("id", to == Narrowing::Unselected, ids).map_err(|error| error.to_string())
    }

    pub(super) fn add_filters(&mut self, added: Selection, typed: Option<(Question, String)>) {
        let mut selection = self.shared.collection().selection();
        selection.graphs.extend(added.graphs);
        selection.vertices.extend(added.vertices);
        let session = self.session();
        let keeps_order = session.shown().choice == session.wanted().choice();
        self.ask_for(self.reselection(selection, keeps_order), typed);
        self.shared.say("Narrowing…");
    }

    /// Numbers are typed as the screen shows them, but a selection counts in the whole input.
    pub(super) fn with_numbers_of_whole(&self, filter: Filter) -> morandi::Result<Filter> {
        let collection = self.shared.collection();
        let has_all_graphs = collection.graphs().len() == collection.graph_names_of_whole().len();
        if has_all_graphs || filter.name().is_some_and(|name| name != "number") {
            return Ok(filter);
        }
        let graphs = collection.graphs_passing(&[filter], &Progress::new())?.indices;
        filter_for(&graphs, false, collection)
    }

    /// Work that was done after narrowing opens with its selection.
    pub(super) fn open_kept(&mut self) {
        self.shared.change(Change::OpenKept);
        if let Choice::Saved(kept) = self.session().wanted().choice()
            && let Some(selection) = kept.narrowed_to.clone()
        {
            self.ask_for(
                Reselection { kept: Some(kept), ..self.reselection(selection, true) },
                None,
            );
            self.shared.say("Narrowing…");
        }
    }

    fn reselection(&self, selection: Selection, keeps_order: bool) -> Reselection {
        let session = self.session();
        Reselection {
            input: self.input.clone(),
            selection,
            cut: session.wanted().cut,
            shown: Arc::clone(session.shown()),
            keeps_order,
            kept: None,
            files: session.other_files(),
        }
    }

    fn ask_for(&mut self, request: Reselection, typed: Option<(Question, String)>) {
        self.pending = Some(Pending { request: Arc::new(request), typed });
    }

    pub(super) fn go_back(&mut self) {
        if self.pending.take().is_some() {
            return self.shared.say("The selection stays as it is.");
        }
        if let Some(level) = self.wider.pop() {
            let narrower = self.switch_to(level);
            return self.shared.change(Change::Return(Box::new(narrower.session)));
        }
        let collection = self.shared.collection();
        if collection.selection().is_empty() {
            return self.shared.say("No graph or vertex is left out; F narrows.");
        }
        // The command line has made this selection, so the whole has no session yet. A method can place
        // the vertices that come back, where an edit or a file has to put them last.
        let has_all_vertices = collection.vertex_count() == collection.ids_of_whole().len();
        let keeps_order = has_all_vertices || self.shared.shown().choice.saved().is_some();
        self.ask_for(self.reselection(Selection::default(), keeps_order), None);
        self.shared.say("Bringing back the rest…");
    }

    pub(super) fn receive_selection(&mut self, done: Reselected) {
        let Some(pending) = self.pending.take_if(|pending| pending.request == done.request) else {
            return;
        };
        let is_typed = pending.typed.is_some();
        let data = Arc::clone(&done.input.data);
        let wanted = self.session().wanted();
        let method = method_for(&wanted.method, self.shared.collection(), &data.collection);
        let stages = stages_for(wanted.stages, &data.collection);
        let carried = done.carried.as_ref().map(|outcome| outcome.choice.clone());
        let files = done.files.into_iter().map(|file| Choice::Saved(Arc::new(file)));
        let files = carried.iter().cloned().chain(files).collect();
        let mut session = Session::new(done.input, method, stages, files, carried);
        if let Some(outcome) = done.carried {
            session.apply(Change::Reply(Reply::Ordered(outcome)));
        }
        let known_notes = self.shared.collection().notes_on_selection().to_vec();
        let matrix = MatrixView::new(&data.collection);
        let before = self.switch_to(Level { session, matrix, thresholds: done.thresholds });
        if done.request.selection.is_empty() {
            return self.shared.change(Change::Return(Box::new(before.session)));
        }
        self.wider.push(before);
        let notes = data.collection.notes_on_selection().iter();
        let mut news = notes.filter(|note| is_typed && !known_notes.contains(note));
        let usual = if done.request.kept.is_some() {
            "This is the work that was kept; s saves it, and Backspace brings back the rest."
        } else if done.request.keeps_order {
            "The order is as it was. N runs the method anew, and Backspace leads back."
        } else {
            "Backspace leads back."
        };
        self.shared.say(news.next_back().map_or(usual, String::as_str));
    }

    pub(super) fn notice_failed_selection(&mut self, request: &Arc<Reselection>, reason: String) {
        let Some(pending) = self.pending.take_if(|pending| pending.request == *request) else {
            return;
        };
        if let Some((question, text)) = pending.typed.filter(|_| self.mode.is_browsing()) {
            self.ask_with(question, text);
        }
        self.shared.complain(reason);
    }

    /// Returns what was there before. The scene, the strip and the sortings stay.
    fn switch_to(&mut self, mut level: Level) -> Level {
        let shared = &mut self.shared;
        let graph = shared.collection().graph_in_whole(shared.graph);
        std::mem::swap(&mut shared.session, &mut level.session);
        std::mem::swap(&mut shared.thresholds, &mut level.thresholds);
        std::mem::swap(&mut self.matrix, &mut level.matrix);
        shared.graph = shared.collection().graph_from_whole(graph).unwrap_or(0);
        shared.listings.forget();
        // None of these vertices may have a band's attribute.
        let _ = shared
            .show_bands(shared.scene.bands.clone())
            .or_else(|_| shared.show_bands(Vec::new()));
        shared.message = None;
        if shared.scene.content.aggregate(shared.collection(), &[vec![0]]).is_err() {
            shared.show_single_graphs();
        }
        self.grid.reset();
        self.comparison = Comparison::default();
        self.profile = None;
        self.other_side = None;
        self.mode.close_page_on_vertices();
        level
    }
}

/// By name, which says more in a saved file, unless that wouldn't tell the graphs apart.
fn filter_for(
    graphs: &[usize],
    is_negated: bool,
    collection: &Collection,
) -> morandi::Result<Filter> {
    let all = collection.graph_names_of_whole();
    let distinct: std::collections::BTreeSet<&String> = all.iter().collect();
    let in_whole = graphs.iter().map(|&graph| collection.graph_in_whole(graph));
    if distinct.len() == all.len() {
        return Filter::of_values("name", is_negated, in_whole.map(|graph| all[graph].as_str()));
    }
    let numbers: Vec<String> = in_whole.map(|graph| (graph + 1).to_string()).collect();
    format!("number{}={}", if is_negated { "!" } else { "" }, numbers.join(",")).parse()
}

/// With the marks on the same graphs, and without what the other collection has no groups for.
fn method_for(method: &Method, before: &Collection, now: &Collection) -> Method {
    let mut method = method.clone();
    let marks = method.graphs.iter().map(|&graph| before.graph_in_whole(graph));
    method.graphs = marks.filter_map(|graph| now.graph_from_whole(graph)).collect();
    method.keep_groups &= !now.group_names().is_empty();
    if method.check(now).is_err() {
        method.group_order.clear();
    }
    method
}

/// There may be too few vertices or graphs left for the counts that were asked for.
fn stages_for(mut stages: Stages, collection: &Collection) -> Stages {
    if collection.graphs().len() == 1 {
        stages.piles = None;
    }
    if stages.check(collection).is_err() {
        stages.blocks = stages.blocks.map(|_| Count::Auto);
        stages.piles = stages.piles.map(|_| Count::Auto);
    }
    stages
}
