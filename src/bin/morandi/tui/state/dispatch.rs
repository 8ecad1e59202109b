//! From a key or a click to the part of the state that it is for.

use morandi::Algorithm;
use ratatui::layout::Position;

use super::app::App;
use super::mode::{Mode, Page};
use super::order_actions;
use super::prompt::Question;
use super::shared::{Request, Response, cycled, wrapped_step};
use crate::methods::listed_algorithms;
use crate::tui::keys::{self, Action, Context, View};
use crate::tui::message::Message;
use crate::tui::session::Change;
use crate::tui::terminal::input::Input;

impl App {
    pub fn take(&mut self, input: Input) -> Option<Request> {
        match input {
            Input::Key(key) => return self.press(&key),
            Input::Answer(answer) => {
                let news = self.display.receive(answer);
                self.report_display(news);
            }
            Input::Click(_) | Input::Wheel(_) if !self.mode.is_browsing() => {}
            Input::Click(at) => self.click(at),
            Input::Wheel(by) if self.view == View::Matrix => return self.act(Action::Zoom(-by)),
            Input::Wheel(by) => return self.act(Action::Row(by)),
        }
        None
    }

    /// Whatever is open over the view gets the key first.
    fn press(&mut self, key: &str) -> Option<Request> {
        let action = keys::action(self.mode.context(self.view), key);
        self.shared.message = None;
        if let Some(action @ (Action::Repaint | Action::Suspend | Action::Quit)) = action {
            return self.act(action);
        }
        match (std::mem::take(&mut self.mode), action) {
            (Mode::Browsing, _) => return self.act(action?),
            (_, Some(Action::Close)) => {}
            (Mode::Reading { page, first_line }, Some(Action::Scroll(by))) => {
                let first_line = first_line.saturating_add_signed(by).min(self.scroll_limit);
                self.mode = Mode::Reading { page, first_line };
            }
            (Mode::Reading { .. }, Some(action @ Action::ListBlock(_))) => return self.act(action),
            (Mode::Reading { .. }, _) => {}
            (Mode::Picking(algorithm), Some(Action::Algorithm(by))) => {
                self.mode = Mode::Picking(cycled(&listed_algorithms(), algorithm, by));
            }
            (Mode::Picking(algorithm), Some(_)) => self.choose(algorithm),
            (Mode::Picking(algorithm), None) => {
                let Some(action) = keys::action(Context::View(self.view), key) else {
                    self.mode = Mode::Picking(algorithm);
                    return None;
                };
                self.choose(algorithm);
                return self.act(action);
            }
            (Mode::Typing(prompt), Some(Action::Accept)) => return self.submit(prompt, false),
            (Mode::Typing(prompt), Some(Action::Nudge(by))) => self.nudge(prompt, by),
            (Mode::Typing(mut prompt), _) => {
                match action {
                    Some(Action::Edit(edit)) => prompt.edit(edit),
                    _ => prompt.insert(key),
                }
                self.mode = Mode::Typing(prompt);
            }
            (Mode::Confirming(prompt), Some(Action::Accept)) => return self.submit(prompt, true),
            (Mode::Confirming(prompt), Some(Action::Decline)) => self.mode = Mode::Typing(prompt),
            (Mode::Confirming(prompt), _) => self.mode = Mode::Confirming(prompt),
        }
        None
    }

    fn choose(&mut self, algorithm: Algorithm) {
        let method = self.session().wanted().with_algorithm(algorithm);
        self.shared.change(Change::Method(method));
    }

    fn click(&mut self, at: Position) {
        let room = self.room();
        match self.view {
            View::Matrix => self.matrix.click(at, &self.shared, room),
            View::Grid => self.grid.click(at, &mut self.shared, room),
            View::Compare => self.comparison.click(at, &self.shared.session, room),
        }
    }

    pub fn act(&mut self, action: Action) -> Option<Request> {
        let room = self.room();
        let mut response = match self.view {
            View::Matrix => self.matrix.act(action, &mut self.shared, room),
            View::Grid => self.grid.act(action, &mut self.shared, room),
            View::Compare => self.comparison.act(action, &mut self.shared),
        };
        if matches!(response, Response::Declined) {
            response = order_actions::act(action, &mut self.shared);
        }
        if matches!(response, Response::Declined) {
            response = self.act_in_any_view(action);
        }
        match response {
            Response::Done | Response::Declined => {}
            Response::Ask(question) => self.ask(question),
            Response::Open(mode) => self.mode = mode,
            Response::Switch(view) => {
                self.view = view;
                self.comparison.highlight_chosen();
            }
            Response::ShowPiles => {
                self.view = View::Grid;
                self.grid.reset();
            }
            Response::Request(request) => return Some(request),
        }
        None
    }

    fn act_in_any_view(&mut self, action: Action) -> Response {
        let count = self.shared.collection().graphs().len();
        match action {
            Action::Switch(view) => return Response::Switch(view),
            Action::Step(by) => self.shared.graph = wrapped_step(self.shared.graph, by, count),
            Action::First => self.shared.graph = 0,
            Action::Last => self.shared.graph = count - 1,
            Action::Worst => self.shared.graph = self.worst_graph().unwrap_or(self.shared.graph),
            Action::GoTo => return Response::Ask(Question::GoTo),
            Action::Play => self.is_playing = !self.is_playing && count > 1,

            Action::AskRange if self.shared.shown().data.shading.range.is_none() => {
                self.shared.say("A colour range needs weights, and these graphs are 0/1.");
            }
            Action::AskRange => return Response::Ask(Question::Range),
            Action::NextGlyphs => {
                self.display.cycle();
                self.shared.message = Some(Message::Glyphs(self.display.description()));
                // A pixel has another size now.
                self.matrix.zoom_out();
                self.grid.zoom_out();
            }

            Action::Save => return Response::Ask(Question::Save),
            Action::Export => return Response::Ask(Question::Export),
            Action::Notes => return Response::Open(Mode::reading(Page::Notes)),
            Action::Help => return Response::Open(Mode::reading(Page::Help)),
            Action::Repaint => return Response::Request(Request::Repaint),
            Action::Suspend => return Response::Request(Request::Suspend),
            Action::Quit => return self.quit(),
            _ => return Response::Declined,
        }
        Response::Done
    }

    /// By Moran's I, as the graphs are drawn.
    fn worst_graph(&self) -> Option<usize> {
        let outcome = self.in_focus()?;
        let placing = self.scene().placing(&outcome.ordering, self.shared.graph);
        let scores = &placing.quality(&outcome.quality).morans_i;
        scores.per_graph.iter().position(|&score| score == scores.min)
    }
}

/// What the main loop reports of the terminal and the state folder.
impl App {
    /// Whether to ask the terminal about graphics now. A yes counts as having asked.
    pub fn should_ask_about_graphics(&mut self) -> bool {
        self.display.should_ask()
    }

    pub fn give_up_on_answer(&mut self) {
        let news = self.display.give_up_waiting();
        self.report_display(news);
    }

    pub fn notice_resize(&mut self) {
        self.display.notice_resize();
    }

    pub fn notice_failed_autosave(&mut self, reason: &str) {
        self.shared.complain(format!("Unsaved work can't be kept ({reason}); s saves it."));
    }

    /// That images work is plain to see, so it doesn't push aside a note about the input.
    fn report_display(&mut self, news: Option<String>) {
        let Some(news) = news else { return };
        let is_about_glyphs = matches!(self.shared.message, Some(Message::Glyphs(_)));
        if is_about_glyphs || self.display.falls_back() {
            self.shared.message = Some(Message::Glyphs(news));
        }
    }
}
