//! From a key or a click to the part of the state that it is for.

use crossterm::event::{KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::{App, Request};
use super::mode::Mode;
use crate::tui::keys::{self, Action, View};
use crate::tui::layout::{compare_areas, first_visible};

impl App {
    pub fn press(&mut self, key: KeyEvent) -> Option<Request> {
        if key.kind == KeyEventKind::Release {
            return None;
        }
        let key = &keys::name(key);
        let action = keys::action(self.mode.context(self.view), key);
        self.message = None;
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
            (Mode::Reading { .. }, _) => {}
            (Mode::Typing(prompt), Some(Action::Accept)) => return self.submit(prompt, false),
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

    pub fn point(&mut self, mouse: MouseEvent) -> Option<Request> {
        let wheel =
            |by: isize| if self.view == View::Matrix { Action::Zoom(-by) } else { Action::Row(by) };
        match mouse.kind {
            _ if !self.mode.is_browsing() => {}
            MouseEventKind::ScrollUp => return self.act(wheel(-1)),
            MouseEventKind::ScrollDown => return self.act(wheel(1)),
            MouseEventKind::Down(MouseButton::Left) => {
                self.click(Position::new(mouse.column, mouse.row));
            }
            _ => {}
        }
        None
    }

    fn click(&mut self, at: Position) {
        match self.view {
            View::Matrix => self.aim(|camera, scene| camera.click(at, scene)),
            View::Grid => {
                let tiles = self.tiles();
                let mut page = tiles.page(self.graph, self.collection().graphs().len());
                self.graph =
                    page.find(|tile| tile.1.contains(at)).map_or(self.graph, |tile| tile.0);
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
