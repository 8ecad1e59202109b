//! From a key or a click to the part of the state that it is for.

use morandi::{Algorithm, Content};
use ratatui::layout::Position;

use super::app::App;
use super::command_list::CommandList;
use super::display::Display;
use super::mode::{Mode, Page};
use super::order_actions;
use super::prompt::{Question, character_of};
use super::shared::{Request, Response, cycled, wrapped_step};
use crate::methods::listed_algorithms;
use crate::text::cell_in_short;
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
        // The page of notes has the rest of a long one.
        if action != Some(Action::Notes) && !matches!(action, Some(Action::Scroll(_))) {
            self.shared.message = None;
        }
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
            (Mode::Choosing(list), Some(Action::Accept)) => return self.act(list.action()?),
            (Mode::Choosing(mut list), _) => {
                match (action, character_of(key)) {
                    (Some(Action::Scroll(by)), _) => list.step(by),
                    (Some(Action::Edit(_)), _) => list.type_in(None),
                    (_, Some(character)) => list.type_in(Some(character)),
                    _ => {}
                }
                self.mode = Mode::Choosing(list);
            }
            (Mode::Typing(prompt), Some(Action::Accept)) => return self.submit(prompt, false),
            (Mode::Typing(prompt), Some(Action::Nudge(by))) => self.nudge(prompt, by),
            (Mode::Typing(mut prompt), _) => {
                match action {
                    Some(Action::Edit(edit)) => prompt.edit(edit),
                    Some(Action::Complete) => prompt.complete(),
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
            View::Table => self.table.click(at, &mut self.shared, room),
        }
    }

    pub fn act(&mut self, action: Action) -> Option<Request> {
        self.is_at_worst &= action == Action::Worst;
        let room = self.room();
        let mut response = match self.view {
            View::Matrix => self.matrix.act(action, &mut self.shared, room),
            View::Grid => self.grid.act(action, &mut self.shared, room),
            View::Compare => self.comparison.act(action, &mut self.shared),
            View::Table => self.table.act(action, &mut self.shared, room),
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
                // In its own order, a scan with shuffled regions would look healthier than the rest.
                self.shared.scene.shared_order = true;
                if matches!(self.shared.scene.content, Content::MeanBy(_)) {
                    self.shared.show_single_graphs();
                }
            }
            Response::Point(vertices) => {
                self.view = View::Matrix;
                let room = self.room();
                self.matrix.point_at(vertices, &mut self.shared, room);
            }
            Response::Select(vertices) => self.matrix.toggle_selection(&vertices, &self.shared),
            Response::Request(request) => return Some(request),
        }
        None
    }

    fn act_in_any_view(&mut self, action: Action) -> Response {
        let count = self.shared.collection().graphs().len();
        match action {
            Action::Switch(view) => return Response::Switch(view),
            Action::Step(by) => self.step(by),
            Action::First => self.shared.graph = self.shared.sequence()[0],
            Action::Last => self.shared.graph = self.shared.sequence()[count - 1],
            Action::Worst => self.go_to_next_worst(),
            Action::List(topic) => {
                return Response::Open(Mode::Choosing(CommandList::new(topic, self.view)));
            }
            Action::Show(showing) => return self.choose_scene(showing),
            Action::Narrow(to) => return self.narrow(to),
            Action::Back => self.go_back(),
            Action::OpenKept => self.open_kept(),
            Action::AskStrip if count == 1 => self.shared.say("The strip needs several graphs."),
            Action::AskStrip => return Response::Ask(Question::Strip),
            Action::VertexPage => match self.pointed_vertex() {
                Some(vertex) => return Response::Open(Mode::reading(Page::Vertex(vertex))),
                None => self
                    .shared
                    .say("Point at a vertex first, with the cursor or in the table of vertices."),
            },
            Action::GoTo => return Response::Ask(Question::GoTo),
            Action::Play => self.is_playing = !self.is_playing && count > 1,

            Action::AskRange if self.shared.shown().data.shading.range.is_none() => {
                self.shared.say("A colour range needs weights, and these graphs are 0/1.");
            }
            Action::AskRange => return Response::Ask(Question::Range),
            Action::AskPalette => return Response::Ask(Question::Palette),
            Action::Scale(scale) => self.shared.scene.scale = scale,
            Action::AskBands => return Response::Ask(Question::Bands),
            Action::NextGlyphs => {
                self.display.cycle();
                self.shared.message = Some(Message::Glyphs(self.display.description()));
                // A pixel has another size now.
                self.matrix.zoom_out();
                self.grid.zoom_out();
            }

            Action::Save => return Response::Ask(Question::Save),
            Action::Export if self.view == View::Table => {
                return Response::Ask(Question::ExportTable);
            }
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

    /// Among the means by an attribute, a step goes to the next of those.
    fn step(&mut self, by: isize) {
        let shared = &mut self.shared;
        let (stops, current) = if self.view == View::Matrix
            && matches!(shared.scene.content, Content::MeanBy(_))
        {
            let classes = shared.classes();
            let current = classes.iter().position(|class| class.members.contains(&shared.graph));
            (classes.iter().map(|class| class.members[0]).collect(), current)
        } else {
            let sequence = shared.sequence();
            let current = sequence.iter().position(|&graph| graph == shared.graph);
            (sequence, current)
        };
        shared.graph = stops[wrapped_step(current.unwrap_or(0), by, stops.len())];
    }

    /// By the strip's column. Moran's I is that of the graphs as they are drawn.
    fn go_to_next_worst(&mut self) {
        let Some(outcome) = self.in_focus() else { return };
        let placing = self.scene().placing(&outcome.ordering, self.shared.graph);
        let values =
            self.shared.strip_values(&placing.quality(&outcome.quality).morans_i.per_graph);
        let graphs = values.worst_first();
        let current = graphs.iter().position(|&graph| graph == self.shared.graph);
        let next = current.filter(|_| self.is_at_worst).map_or(0, |at| (at + 1) % graphs.len());
        let Some(&graph) = graphs.get(next) else { return };
        self.shared.graph = graph;
        self.is_at_worst = true;
        let value = cell_in_short(values.column.cell(graph));
        self.shared.say(format!(
            "{} {value}: number {} from the worst; w goes on",
            values.column.name,
            next + 1
        ));
    }
}

/// What the main loop reports of the terminal and the state folder.
impl App {
    /// Whether to ask the terminal about graphics now. A yes counts as having asked.
    pub fn should_ask_about_graphics(&mut self) -> bool {
        self.display.should_ask()
    }

    pub fn display(&self) -> &Display {
        &self.display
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
