//! Asking the user for a line, and acting on the answer.

use std::path::{Path, PathBuf};

use morandi::{Count, Cut, Stages};

use super::app::{App, Request};
use super::mode::Mode;
use super::prompt::{Prompt, Question};
use crate::picture::figure::FileKind;
use crate::tui::keys::View;
use crate::tui::writer::{Product, Write, Written};

impl App {
    pub(super) fn ask(&mut self, question: Question) {
        let offered = match question {
            Question::Save => format!("{}-order.json", self.stem()),
            Question::Export => format!("{}.png", self.stem()),
            Question::Range => self.range.map(|range| range.to_string()).unwrap_or_default(),
            Question::Find
            | Question::GoTo
            | Question::Threshold
            | Question::Blocks
            | Question::Piles => String::new(),
        };
        self.mode = Mode::Typing(Prompt::new(question, offered));
    }

    /// The first input's name, without folders and extensions.
    fn stem(&self) -> String {
        let input = self
            .collection()
            .source()
            .inputs()
            .first()
            .filter(|input| !input.starts_with("/dev/") && *input != "-");
        let stem =
            input.and_then(|input| Path::new(input).file_name()?.to_str()?.split('.').next());
        stem.filter(|stem| !stem.is_empty()).unwrap_or("morandi").replace(char::is_control, "_")
    }

    /// Changes the count in a prompt, and shows the result at once.
    pub(super) fn nudge(&mut self, mut prompt: Prompt, by: isize) {
        if prompt.asks_for_count() {
            let ordering = &self.orders.shown.ordering;
            let shown = if prompt.question == Question::Piles {
                ordering.piles().len()
            } else {
                ordering.blocks().len()
            };
            let now = prompt.text().trim().parse().unwrap_or(shown);
            let count = now.saturating_add_signed(by).max(1).to_string();
            if self.answer(prompt.question, &count).is_ok() {
                prompt = Prompt::new(prompt.question, count);
            }
        }
        self.mode = Mode::Typing(prompt);
    }

    /// Asks for other stages, if they suit the collection.
    pub(super) fn restage(&mut self, change: impl FnOnce(&mut Stages)) -> Result<(), String> {
        let mut stages = self.orders.stages;
        change(&mut stages);
        stages.check(self.collection()).map_err(|error| error.to_string())?;
        self.orders.stages = stages;
        self.orders.catch_up();
        Ok(())
    }

    /// The prompt stays open until its answer has worked or it is cancelled.
    pub(super) fn submit(&mut self, prompt: Prompt, may_overwrite: bool) -> Option<Request> {
        let writes = matches!(prompt.question, Question::Save | Question::Export);
        let path = path(&prompt.text());
        // An input is refused, so there is nothing to ask.
        let exists =
            || path.is_file() && self.collection().source().check_is_no_input(&path).is_ok();
        if writes && !may_overwrite && exists() {
            self.mode = Mode::Confirming(prompt);
            return None;
        }
        self.answer(prompt.question, prompt.text().trim()).unwrap_or_else(|problem| {
            self.complain(problem);
            self.mode = Mode::Typing(prompt);
            None
        })
    }

    fn answer(&mut self, question: Question, text: &str) -> Result<Option<Request>, String> {
        match question {
            Question::Save | Question::Export if text.is_empty() => {
                return Err("Type a file name.".into());
            }
            Question::Save => {
                let product =
                    if text.ends_with(".csv") { Product::Table } else { Product::Ordering };
                return self.write(product, path(text)).map(Some);
            }
            Question::Export => {
                let kind = FileKind::of(&path(text))?;
                return self.write(Product::Figure(kind), path(text)).map(Some);
            }
            Question::Threshold if matches!(text, "" | "none") => self.orders.cut = None,
            Question::Threshold => {
                let least = text.parse::<f64>().ok().filter(|least| least.is_finite());
                let least = least.ok_or("Type a number, or nothing to see the weights.")?;
                self.orders.cut = Some(Cut::Threshold(least));
            }
            Question::Range if matches!(text, "" | "auto" | "none") => self.range = None,
            Question::Range => {
                self.range =
                    Some(text.parse().map_err(|remedy| format!("To set the range, {remedy}."))?)
            }
            Question::Piles => {
                let count = count_in(text)?;
                self.restage(|stages| stages.piles = count)?;
            }
            Question::Blocks => {
                let count = count_in(text)?;
                self.restage(|stages| stages.blocks = count)?;
            }
            Question::Find | Question::GoTo if text.is_empty() => {}
            Question::Find => {
                self.matrix.sought = text.to_lowercase();
                self.find(false)?;
            }
            Question::GoTo => self.graph = graph_called(text, self.collection().graph_names())?,
        }
        Ok(None)
    }

    fn write(&mut self, product: Product, path: PathBuf) -> Result<Request, String> {
        let outcome = self.in_focus().ok_or("The highlighted order isn't there yet.")?;
        if self.view != View::Compare
            && self.orders.chosen().is_edit()
            && outcome.choice != self.orders.chosen()
        {
            return Err("The last edit is still being measured; press Enter again.".into());
        }
        let is_whole = matches!(product, Product::Ordering);
        let replaces = if is_whole { self.kept_copies_of(&outcome.ordering) } else { Vec::new() };
        self.pending_writes += 1;
        self.say(format!("Writing {}…", path.display()));
        Ok(Request::Write(Write {
            product,
            path,
            outcome,
            range: self.range,
            wants_own: self.motif().wants_own,
            replaces,
        }))
    }

    /// A failure asks for the name again, and calls off quitting, so that nothing is lost unseen.
    pub fn receive_written(&mut self, Written { write, result }: Written) -> Option<Request> {
        self.pending_writes -= 1;
        let path = write.path.display().to_string();
        if let Err(problem) = result {
            self.complain(problem);
            self.is_leaving = false;
            if self.mode.is_browsing() {
                let question = match write.product {
                    Product::Ordering | Product::Table => Question::Save,
                    Product::Figure(_) => Question::Export,
                };
                self.mode = Mode::Typing(Prompt::new(question, path));
            }
            return None;
        }
        if !matches!(write.product, Product::Figure(_)) {
            self.ledger.record_saved(&write.outcome.ordering);
        }
        let lacks_stages = write.outcome.choice == self.orders.chosen()
            && write.outcome.ordering.stages() != self.orders.stages;
        let caveat = if lacks_stages {
            ", without the blocks or own orders that were not ready"
        } else {
            ""
        };
        self.say(format!("Saved {path}: {}{caveat}", write.outcome.choice.name()));
        (self.is_leaving && self.pending_writes == 0).then_some(Request::Quit)
    }

    /// Puts the cursor on the first match, an exact one before others, or on the one after the cursor.
    pub(super) fn find(&mut self, next: bool) -> Result<(), String> {
        let shown = std::sync::Arc::clone(&self.orders.shown);
        let collection = &shown.data.collection;
        let names = |vertex: usize| {
            [collection.label(vertex).to_lowercase(), collection.ids()[vertex].to_lowercase()]
        };
        let mut matches: Vec<usize> = shown.ordering.rows().indices().to_vec();
        matches
            .retain(|&vertex| names(vertex).iter().any(|name| name.contains(&self.matrix.sought)));
        matches.sort_by_cached_key(|&vertex| !names(vertex).contains(&self.matrix.sought));
        if matches.is_empty() {
            return Err(format!("No vertex has {:?} in its label or id.", self.matrix.sought));
        }
        let current = matches
            .iter()
            .position(|&vertex| next && self.matrix.camera.cursor == Some([vertex; 2]));
        let at = current.map_or(0, |at| (at + 1) % matches.len());
        self.view = View::Matrix;
        self.aim(|camera, scene| camera.centre_on([matches[at]; 2], scene));
        if matches.len() > 1 {
            let text = format!(
                "{}: match {} of {}; n goes to the next",
                collection.label(matches[at]),
                at + 1,
                matches.len()
            );
            self.say(text);
        }
        Ok(())
    }
}

/// `None` turns the parts off.
fn count_in(text: &str) -> Result<Option<Count>, &'static str> {
    if matches!(text, "" | "0" | "none" | "off") {
        return Ok(None);
    }
    text.parse().map(Some).map_err(|_| "Type a whole number, auto, or nothing for none.")
}

/// By its number, its name, or else a part of its name.
fn graph_called(text: &str, names: &[String]) -> Result<usize, String> {
    if let Ok(number) = text.parse::<usize>()
        && (1..=names.len()).contains(&number)
    {
        return Ok(number - 1);
    }
    let part = text.to_lowercase();
    let exact = names.iter().position(|name| name == text);
    exact
        .or_else(|| names.iter().position(|name| name.to_lowercase().contains(&part)))
        .ok_or(format!("Type a number from 1 to {}, or part of a name.", names.len()))
}

/// No shell is here to expand `~`.
fn path(text: &str) -> PathBuf {
    let at_home =
        text.trim().strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| text.trim().into())
}
