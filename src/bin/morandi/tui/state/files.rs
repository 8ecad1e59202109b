//! Saving and exporting: what is handed to the writer, and what follows when it is done.

use std::path::{Path, PathBuf};

use morandi::{Collection, Content, Scene};

use super::app::App;
use super::mode::Mode;
use super::prompt::{Prompt, Question};
use super::shared::{Request, Response};
use crate::tui::keys::View;
use crate::tui::session::Change;
use crate::tui::writer::{Product, Write, Written};

impl App {
    /// All the graphs, in the orders and colours that the screen has.
    pub(super) fn exported_scene(&self) -> Scene {
        let mut scene = self.scene();
        scene.shared_order = !scene.uses_own_orders();
        scene.content = Content::Graphs;
        scene
    }

    pub(super) fn write(&mut self, product: Product, path: PathBuf) -> Result<Request, String> {
        let outcome = self.in_focus().ok_or("The highlighted order isn't there yet.")?;
        let chosen = self.session().wanted().choice();
        if self.view != View::Compare && chosen.is_edit() && outcome.choice != chosen {
            return Err("The last edit is still being measured; press Enter again.".into());
        }
        let replaces = match product {
            Product::Ordering => self.session().kept_copies_of(&outcome.ordering),
            Product::Table | Product::Figure(..) | Product::Listing(_) => Vec::new(),
        };
        self.writes.pending += 1;
        self.shared.say(format!("Writing {}…", path.display()));
        Ok(Request::Write(Box::new(Write { product, path, outcome, replaces })))
    }

    /// A failure asks for the name again, and calls off quitting, so that nothing is lost unseen.
    pub fn receive_written(&mut self, Written { write, result }: Written) -> Option<Request> {
        let Write { product, path, outcome, .. } = *write;
        let question = match product {
            Product::Ordering | Product::Table => Question::Save,
            Product::Figure(..) => Question::Export,
            Product::Listing(_) => Question::ExportTable,
        };
        let path = path.display().to_string();
        self.writes.pending -= 1;
        if let Err(problem) = result {
            self.shared.complain(problem);
            self.writes.is_leaving = false;
            if self.mode.is_browsing() {
                self.mode = Mode::Typing(Prompt::new(question, path));
            }
            return None;
        }
        let wanted = self.session().wanted();
        let stages = outcome.ordering.stages();
        let caveat = if outcome.choice == wanted.choice() && stages != wanted.stages {
            ", without the blocks or own orders that were not ready"
        } else if matches!(product, Product::Table) && stages.has_own_orders() {
            ", without the own orders, which only JSON holds"
        } else {
            ""
        };
        self.shared.say(match &product {
            Product::Listing(listing) => format!("Saved {path}: the table of {}", listing.of),
            _ => format!("Saved {path}: {}{caveat}", outcome.choice.name()),
        });
        if question == Question::Save {
            let has_own_orders = matches!(product, Product::Ordering);
            self.shared.change(Change::Saved { order: outcome, has_own_orders });
        }
        (self.writes.is_leaving && self.writes.pending == 0).then_some(Request::Quit)
    }

    /// The first press waits for the files that are being written.
    pub(super) fn quit(&mut self) -> Response {
        if self.writes.pending == 0 || self.writes.is_leaving {
            return Response::Request(Request::Quit);
        }
        self.writes.is_leaving = true;
        self.shared.say("Finishing the file first. Quit again to leave without it.");
        Response::Done
    }
}

/// The first input's name, without folders and extensions.
pub fn stem_of_input(collection: &Collection) -> String {
    let input = collection.source().inputs().first().map_or("-", String::as_str);
    let name = Path::new(input).file_name().and_then(|name| name.to_str()).unwrap_or_default();
    let stem = name.split('.').next().unwrap_or_default();
    if input == "-" || input.starts_with("/dev/") || stem.is_empty() {
        return "morandi".into();
    }
    stem.replace(char::is_control, "_")
}

/// No shell is here to expand `~`.
pub fn path_of(text: &str) -> PathBuf {
    let text = text.trim();
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
