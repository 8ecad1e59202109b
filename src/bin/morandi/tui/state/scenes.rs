//! Choosing what the matrices hold.

use morandi::{Content, Filter};

use super::app::App;
use super::prompt::Question;
use super::shared::Response;
use crate::tui::keys::{Showing, View};

impl App {
    pub(super) fn choose_scene(&mut self, showing: Showing) -> Response {
        let shared = &mut self.shared;
        let content = match showing {
            Showing::Graphs => Content::Graphs,
            _ if shared.collection().graphs().len() == 1 => {
                shared.say("That needs several graphs.");
                return Response::Done;
            }
            Showing::Changes => Content::Changes,
            Showing::Mean => Content::Mean,
            Showing::Union => Content::Union,
            Showing::MeanBy => return Response::Ask(Question::MeanBy),
            Showing::Contrast => return Response::Ask(Question::FirstSide),
            Showing::PileMeans if shared.session.wanted().stages.piles.is_none() => {
                shared.say("There are no piles yet; P makes them.");
                return Response::Done;
            }
            Showing::PileMeans => Content::PileMeans,
            Showing::MarksAgainstRest => {
                let Some(contrast) = shared.contrast() else {
                    shared.say(
                        "Mark some of the graphs first, with Space in the grid or in the table.",
                    );
                    return Response::Done;
                };
                self.show(contrast);
                self.shared.contrast_follows_marks = true;
                return Response::Done;
            }
        };
        self.show(content);
        Response::Done
    }

    /// Switches to a view that can show it.
    fn show(&mut self, content: Content) {
        let has_piles = !self.shared.shown().ordering.piles().is_empty();
        let suits_grid = match content {
            Content::Graphs | Content::Changes => !has_piles,
            _ => !content.is_one_matrix(),
        };
        if self.view != View::Grid || !suits_grid {
            self.view = View::Matrix;
        }
        self.grid.reset();
        self.shared.scene.content = content;
        self.shared.contrast_follows_marks = false;
    }

    /// For content with a name that the user has typed. A filter's faults are found by the worker.
    pub(super) fn show_typed(&mut self, content: Content) -> Result<(), String> {
        let collection = self.shared.collection();
        let content = content.resolved(collection);
        if content.needs_piles(collection) && self.session().wanted().stages.piles.is_none() {
            return Err("There are no piles yet; P makes them.".into());
        }
        content.aggregate(collection, &[vec![0]]).map_err(|error| error.to_string())?;
        self.show(content);
        Ok(())
    }

    /// The graphs are shown instead, and sides that were just typed are asked for again.
    pub(super) fn notice_failed_contrast(&mut self, [first, second]: [Filter; 2], reason: String) {
        self.shared.show_single_graphs();
        if self.other_side.is_none() {
            return self.shared.say(format!("The contrast has ended: {reason}"));
        }
        if self.mode.is_browsing() {
            self.ask_with(Question::FirstSide, first.to_string());
            self.other_side = Some(second);
        }
        self.shared.complain(reason);
    }
}
