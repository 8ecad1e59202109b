//! Finding a vertex by its label or id.

use super::MatrixView;
use crate::tui::outcome::Outcome;
use crate::tui::state::shared::{Room, Shared};

impl MatrixView {
    /// Puts the cursor on the first match.
    pub fn find(&mut self, text: &str, shared: &mut Shared, room: Room) -> Result<(), String> {
        self.sought = text.to_lowercase();
        let matches = matches_of(&self.sought, shared.shown())?;
        self.go_to_match(&matches, 0, shared, room);
        Ok(())
    }

    /// Puts the cursor on the match after the one that it is on.
    pub(super) fn find_next(&mut self, shared: &mut Shared, room: Room) {
        match matches_of(&self.sought, shared.shown()) {
            Ok(matches) => {
                let current =
                    matches.iter().position(|&vertex| self.vertex_at_cursor() == Some(vertex));
                let next = current.map_or(0, |at| (at + 1) % matches.len());
                self.go_to_match(&matches, next, shared, room);
            }
            Err(problem) => shared.complain(problem),
        }
    }

    fn go_to_match(&mut self, matches: &[usize], at: usize, shared: &mut Shared, room: Room) {
        self.switch_to(shared.shown().extent().axis_of(matches[at]));
        self.centre_on([matches[at]; 2], shared, room);
        if matches.len() > 1 {
            let label = shared.collection().label(matches[at]);
            let count = matches.len();
            shared.say(format!("{label}: match {} of {count}; n goes to the next", at + 1));
        }
    }
}

/// The vertices that have `sought` in their label or id, from the top, with exact matches first.
fn matches_of(sought: &str, shown: &Outcome) -> Result<Vec<usize>, String> {
    let collection = &shown.data.collection;
    let mut exact = Vec::new();
    let mut partial = Vec::new();
    for &vertex in shown.ordering.rows().indices() {
        let label = collection.label(vertex).to_lowercase();
        let id = collection.ids()[vertex].to_lowercase();
        if label == sought || id == sought {
            exact.push(vertex);
        } else if label.contains(sought) || id.contains(sought) {
            partial.push(vertex);
        }
    }
    if exact.is_empty() && partial.is_empty() {
        return Err(format!("No vertex has {sought:?} in its label or id."));
    }
    Ok([exact, partial].concat())
}
