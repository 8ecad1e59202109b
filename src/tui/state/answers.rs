//! Asking the user for a line, and acting on the answer.

use std::path::{Path, PathBuf};

use morandi::Cut;

use super::prompt::{Prompt, Question};
use super::{App, Message};
use crate::picture::{FileKind, Sheet};
use crate::tui::keys::View;

impl App {
    pub(super) fn ask(&mut self, question: Question) {
        let offered = match question {
            Question::Save => format!("{}-order.json", self.stem()),
            Question::Export => format!("{}.png", self.stem()),
            Question::Find | Question::GoTo | Question::Threshold => String::new(),
        };
        self.prompt = Some(Prompt::new(question, offered));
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

    /// The prompt stays open until its answer has worked or it is cancelled.
    pub(super) fn type_into(&mut self, mut prompt: Prompt, key: &str) {
        let was_confirming = std::mem::take(&mut prompt.is_confirming);
        let writes = matches!(prompt.question, Question::Save | Question::Export);
        match (key, was_confirming) {
            ("Esc", _) => return,
            ("Enter", false) if writes && path(&prompt.text()).is_file() => {
                prompt.is_confirming = true
            }
            ("Enter", false) | ("y" | "Y", true) => {
                match self.answer(prompt.question, prompt.text().trim()) {
                    Ok(()) => return,
                    Err(reason) => self.message = Some(Message::Problem(reason)),
                }
            }
            ("n" | "N", true) => {}
            (_, true) => prompt.is_confirming = true,
            (_, false) => prompt.edit(key),
        }
        self.prompt = Some(prompt);
    }

    fn answer(&mut self, question: Question, text: &str) -> Result<(), String> {
        match question {
            Question::Save | Question::Export if text.is_empty() => {
                return Err("Type a file name.".into());
            }
            Question::Save | Question::Export => self.write(question, &path(text))?,
            Question::Threshold if matches!(text, "" | "none") => self.orders.cut = None,
            Question::Threshold => {
                let least = text.parse::<f64>().ok().filter(|least| least.is_finite());
                self.orders.cut = Some(Cut::Threshold(
                    least.ok_or("Type a number, or nothing to see the weights.")?,
                ));
            }
            _ if text.is_empty() => {}
            Question::Find => {
                self.sought = text.to_lowercase();
                self.find(false)?;
            }
            Question::GoTo => {
                let names = self.collection().graph_names();
                let by_number = text
                    .parse::<usize>()
                    .ok()
                    .filter(|number| (1..=names.len()).contains(number))
                    .map(|number| number - 1);
                let by_name = || {
                    names.iter().position(|name| name == text).or_else(|| {
                        names
                            .iter()
                            .position(|name| name.to_lowercase().contains(&text.to_lowercase()))
                    })
                };
                self.graph = by_number.or_else(by_name).ok_or(format!(
                    "Type a number from 1 to {}, or part of a name.",
                    names.len()
                ))?;
            }
        }
        Ok(())
    }

    fn write(&mut self, question: Question, path: &Path) -> Result<(), String> {
        let outcome = self.in_focus().ok_or("The highlighted order isn't there yet.")?;
        let (collection, ordering, quality, name) =
            (&outcome.data.collection, &outcome.ordering, &outcome.quality, &outcome.choice.name());
        if question == Question::Save {
            ordering.save(path, collection, quality).map_err(|error| error.to_string())?;
        } else {
            FileKind::of(path)?;
            let graphs: &Vec<_> = &(0..collection.graphs().len()).collect();
            Sheet {
                collection,
                ordering,
                quality,
                name,
                cut: outcome.data.cut,
                graphs,
                per_row: None,
            }
            .save(path)
            .map_err(|error| format!("{error:#}"))?;
        }
        self.message = Some(Message::Note(format!("Saved {}: {name}", path.display())));
        Ok(())
    }

    /// Puts the cursor on the first match, an exact one before others, or on the one after the cursor.
    pub(super) fn find(&mut self, next: bool) -> Result<(), String> {
        let shown = std::sync::Arc::clone(&self.orders.shown);
        let collection = &shown.data.collection;
        let names = |vertex: usize| {
            [collection.label(vertex).to_lowercase(), collection.ids()[vertex].to_lowercase()]
        };
        let mut matches: Vec<usize> = shown.ordering.rows().indices().to_vec();
        matches.retain(|&vertex| names(vertex).iter().any(|name| name.contains(&self.sought)));
        matches.sort_by_cached_key(|&vertex| !names(vertex).contains(&self.sought));
        if matches.is_empty() {
            return Err(format!("No vertex has {:?} in its label or id.", self.sought));
        }
        let current =
            matches.iter().position(|&vertex| next && self.camera.cursor == Some([vertex; 2]));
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
            self.message = Some(Message::Note(text));
        }
        Ok(())
    }
}

/// No shell is here to expand `~`.
fn path(text: &str) -> PathBuf {
    let at_home =
        text.trim().strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| text.trim().into())
}
