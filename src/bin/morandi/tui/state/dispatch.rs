//! From a key or a click to the part of the state that it is for.

use ratatui::layout::Position;

use super::actions::cycled;
use super::app::{App, Message, Request};
use super::mode::Mode;
use crate::methods::listed_algorithms;
use crate::tui::keys::{self, Action, Context, View};
use crate::tui::layout::{compare_areas, first_visible};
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

    pub fn give_up_on_answer(&mut self) {
        let news = self.display.give_up_waiting();
        self.report_display(news);
    }

    /// That images work is plain to see, so it doesn't push aside a note about the input.
    fn report_display(&mut self, news: Option<String>) {
        let Some(news) = news else { return };
        let is_about_glyphs = matches!(self.message, Some(Message::Glyphs(_)));
        if is_about_glyphs || self.display.falls_back() {
            self.message = Some(Message::Glyphs(news));
        }
    }

    pub fn press(&mut self, key: &str) -> Option<Request> {
        let action = keys::action(self.mode.context(self.view), key);
        self.message = None;
        self.update_ledger();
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
            (Mode::Reading { .. }, Some(Action::ListBlock(by))) => self.list_block(by),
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

    fn click(&mut self, at: Position) {
        match self.view {
            View::Matrix => self.aim(|camera, scene| camera.click(at, scene)),
            View::Grid => {
                let tiles = self.tile_graphs();
                let clicked = self.tiles().page(tiles.current).find(|tile| tile.1.contains(at));
                self.graph = clicked.map_or(self.graph, |tile| tiles.graphs[tile.0]);
            }
            View::Compare => {
                let (rows, highlighted) = self.comparison.rows(&self.orders);
                let [table, ..] = compare_areas(self.areas().body, rows.len());
                if table.contains(at) && at.y > table.y {
                    let first =
                        first_visible(highlighted, rows.len(), usize::from(table.height) - 1);
                    if let Some(row) = rows.get(first + usize::from(at.y - table.y - 1)) {
                        self.comparison.highlighted = Some(row.choice.clone());
                    }
                }
            }
        }
    }
}
