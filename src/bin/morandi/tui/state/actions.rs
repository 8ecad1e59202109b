//! What each action does while a view has the keys.

use morandi::{Algorithm, Approach, Distance, Setting};

use super::app::{App, Message, Request};
use super::camera::Camera;
use super::grid::GridState;
use super::mode::{Mode, Page};
use super::prompt::Question;
use super::selection::Selection;
use crate::methods::{ONE_ORDER_IS_OPTIMAL, listed_algorithms};
use crate::picture::placing::pile_of;
use crate::tui::keys::{Action, View};

pub(super) fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let at = all.iter().position(|&value| value == current).unwrap_or(0);
    all[(at as isize + by).rem_euclid(all.len() as isize) as usize]
}

impl App {
    pub fn act(&mut self, action: Action) -> Option<Request> {
        let count = self.collection().graphs().len();
        match action {
            Action::Switch(view) => (self.view, self.comparison.highlighted) = (view, None),
            Action::Step(by) if self.view == View::Grid => self.step_tiles(by),
            Action::Step(by) => {
                self.graph = (self.graph as isize + by).rem_euclid(count as isize) as usize
            }
            Action::First => self.graph = 0,
            Action::Last => self.graph = count - 1,
            Action::Worst => {
                let outcome = self.in_focus()?;
                let scores = &self.motif().placing(&outcome).quality(&outcome.quality).morans_i;
                self.graph = scores.per_graph.iter().position(|&score| score == scores.min)?;
            }
            Action::Play => self.is_playing = !self.is_playing && count > 1,
            Action::NextContent => self.next_content(),

            Action::Algorithm(by) => {
                self.mode =
                    Mode::Picking(cycled(&listed_algorithms(), self.orders.method.algorithm, by));
            }
            Action::Distance(by) => {
                self.adjust(Some((Setting::Distance, "the distance")), |method| {
                    method.distance = cycled(Distance::all(), method.distance, by)
                });
            }
            Action::Approach => {
                self.adjust(Some((Setting::Approach, "the approach")), |method| {
                    method.approach = cycled(Approach::all(), method.approach, 1)
                });
            }
            Action::SplitAxes if !self.collection().is_directed() => self.say(ONE_ORDER_IS_OPTIMAL),
            Action::SplitAxes if self.orders.stages.has_own_orders() => self
                .say("Piles and own orders need one order for both axes; P and , turn them off."),
            Action::SplitAxes => self.adjust(Some((Setting::SplitAxes, "split axes")), |method| {
                method.split_axes ^= true
            }),
            Action::KeepGroups if self.collection().group_names().is_empty() => {
                self.say("There are no groups. Start with --groups FILE: a table of id and group.")
            }
            Action::KeepGroups => self.adjust(None, |method| method.keep_groups ^= true),
            Action::Blocks => self.switch_blocks(),
            Action::Jump(by) => self.jump(by),
            Action::ListBlock(by) => self.list_block(by),
            Action::Piles => self.switch_piles(),
            Action::PileBy => self.switch_piling(),
            Action::Moves(by) => self.change_moves(by),
            Action::OwnOrders => self.switch_own_orders(),
            Action::Select => self.select(),
            Action::SelectWhole => self.select_whole(),
            Action::Shift(by) => self.shift_selection(by),
            Action::Flip => self.flip_selection(),
            Action::MoveToCursor => self.move_selection_to_cursor(),
            Action::Reorder => self.reorder_selection(),
            Action::Undo => self.undo(),
            Action::Redo => self.redo(),
            Action::OpenKept => self.open_kept(),
            Action::Mark => self.toggle_mark(),
            Action::Unmark => self.adjust(None, |method| method.graphs.clear()),
            Action::KeepBest if self.orders.is_searching() || self.orders.part.is_some() => {
                return Some(Request::FinishEarly);
            }
            Action::KeepBest if self.orders.shown.ordering.is_cut_short() => {
                self.orders.compute_again()
            }
            Action::KeepBest => {
                self.say("No search is running; tsp, maximin and balanced are the searches.")
            }
            Action::Threshold(_) | Action::AskThreshold if self.thresholds.is_none() => {
                self.say("The input has no weights.")
            }
            Action::Threshold(by) => {
                let thresholds = self.thresholds.as_mut()?;
                thresholds.include(self.orders.cut);
                self.orders.cut = thresholds.next(self.orders.cut, by > 0);
            }

            Action::Cursor(down, right) => {
                self.aim(|camera, scene| camera.move_cursor([down, right], scene))
            }
            Action::Pan(down, right) => self.aim(|camera, scene| camera.pan([down, right], scene)),
            Action::Zoom(by) if self.view == View::Grid => self.zoom_tiles(by > 0),
            Action::Zoom(by) => self.aim(|camera, scene| camera.zoom(by > 0, scene)),
            Action::Fit if self.view == View::Grid => self.grid = GridState::default(),
            Action::Fit if self.matrix.selection != Selection::None => {
                self.matrix.selection = Selection::None
            }
            Action::Fit => self.matrix.camera = Camera::default(),
            Action::FindNext if !self.matrix.sought.is_empty() => {
                if let Err(problem) = self.find(true) {
                    self.complain(problem);
                }
            }

            Action::Row(by) if self.view == View::Grid => {
                let tiles = self.tile_graphs();
                let next = tiles.current.checked_add_signed(by * self.tiles().across as isize)?;
                self.graph = tiles.graphs[next.min(tiles.graphs.len() - 1)];
            }
            Action::Row(by) => self.comparison.move_highlight(by, &self.orders),
            Action::Open if self.view == View::Grid && self.tile_graphs().holds_piles => {
                self.grid = GridState { scale: None, is_pile_open: true };
            }
            Action::Open => {
                if self.view == View::Compare {
                    self.orders.adopt(&self.comparison.highlighted_row(&self.orders).choice);
                    self.report_failure();
                }
                self.view = View::Matrix;
            }
            Action::Sort => self.comparison.sort_by_next(),
            Action::Reverse => self.comparison.is_reversed ^= true,
            Action::Pin => self.comparison.toggle_pin(&self.orders),

            Action::AskRange if self.orders.shown.data.shading.range.is_none() => {
                self.say("A colour range needs weights, and these graphs are 0/1.");
            }
            Action::AskRange => self.ask(Question::Range),
            Action::NextGlyphs => {
                self.display.cycle();
                self.message = Some(Message::Glyphs(self.display.description()));
                // A pixel has another size now.
                self.matrix.camera.zoom_out();
                self.grid.scale = None;
            }
            Action::Find | Action::FindNext => self.ask(Question::Find),
            Action::GoTo => self.ask(Question::GoTo),
            Action::AskThreshold => self.ask(Question::Threshold),
            Action::Save => self.ask(Question::Save),
            Action::Export => self.ask(Question::Export),
            Action::Notes => self.mode = Mode::Reading { page: Page::Notes, first_line: 0 },
            Action::Help => self.mode = Mode::Reading { page: Page::Help, first_line: 0 },
            Action::Repaint => return Some(Request::Repaint),
            Action::Suspend => return Some(Request::Suspend),
            Action::Quit if self.pending_writes > 0 && !self.is_leaving => {
                self.is_leaving = true;
                self.say("Finishing the file first. Quit again to leave without it.");
            }
            Action::Quit => return Some(Request::Quit),
            Action::Scroll(_)
            | Action::Edit(_)
            | Action::Nudge(_)
            | Action::Accept
            | Action::Decline
            | Action::Close => {}
        }
        self.orders.catch_up();
        self.update_ledger();
        None
    }

    pub(super) fn choose(&mut self, algorithm: Algorithm) {
        self.adjust(None, |method| method.algorithm = algorithm);
        self.orders.catch_up();
    }

    /// `setting` is what is being changed, with its name.
    fn adjust(
        &mut self,
        setting: Option<(Setting, &str)>,
        change: impl FnOnce(&mut morandi::Method),
    ) {
        self.orders.adjust(change);
        let algorithm = self.orders.method.algorithm;
        if let Some((_, name)) = setting.filter(|&(setting, _)| !algorithm.uses(setting)) {
            self.say(format!("{algorithm} ignores {name}"));
        }
        self.report_failure();
    }

    fn report_failure(&mut self) {
        if let Some(Err(reason)) = self.orders.known(&self.orders.chosen()) {
            self.complain(reason.clone());
        }
    }

    /// Of the current graph, or of all graphs under a cover.
    fn toggle_mark(&mut self) {
        let ordering = &self.orders.shown.ordering;
        let pile = pile_of(ordering, self.graph).filter(|_| self.tile_graphs().holds_piles);
        let graphs = pile.map_or(vec![self.graph], |pile| ordering.piles()[pile].clone());
        self.adjust(Some((Setting::Graphs, "the marks")), |method| {
            let were_marked = graphs.iter().all(|graph| method.graphs.contains(graph));
            method.graphs.retain(|graph| !graphs.contains(graph));
            if !were_marked {
                method.graphs.extend(graphs);
            }
        });
    }

    fn zoom_tiles(&mut self, closer: bool) {
        const SMALLEST_COLUMNS: usize = 4;
        let scale = self.tiles().scale;
        let next = if closer { scale.closer() } else { scale.farther() };
        let smallest = SMALLEST_COLUMNS * self.look().cell()[1];
        let n = self.collection().vertex_count();
        self.grid.scale = next.filter(|next| closer || next.length(n) >= smallest).or(Some(scale));
    }
}
