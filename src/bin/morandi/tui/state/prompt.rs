//! A line that the user types.

use crate::tui::keys::Edit;

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Save,
    Export,
    Find,
    GoTo,
    Threshold,
    Range,
    Blocks,
    Piles,
}

pub struct Prompt {
    pub question: Question,
    /// The text on either side of the caret.
    pub before: String,
    pub after: String,
}

impl Prompt {
    pub fn new(question: Question, offered: String) -> Self {
        Self { question, before: offered, after: String::new() }
    }

    pub fn title(&self) -> &'static str {
        match self.question {
            Question::Save => "Save the order as: ",
            Question::Export => "Export as .png or .svg: ",
            Question::Find => "Find vertex: ",
            Question::GoTo => "Go to graph: ",
            Question::Threshold => "Threshold: ",
            Question::Range => "Colour range as LOW,HIGH, or nothing for automatic: ",
            Question::Piles => "Piles (a number, auto, or nothing for none): ",
            Question::Blocks => "Blocks (a number, auto, or nothing for none): ",
        }
    }

    pub fn asks_for_count(&self) -> bool {
        matches!(self.question, Question::Blocks | Question::Piles)
    }

    pub fn text(&self) -> String {
        format!("{}{}", self.before, self.after)
    }

    /// Types the key of this name, if it is a character.
    pub fn insert(&mut self, key: &str) {
        match key {
            "Space" => self.before.push(' '),
            _ if key.chars().count() == 1 => self.before.push_str(key),
            _ => {}
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        match edit {
            Edit::Left => {
                if let Some(passed) = self.before.pop() {
                    self.after.insert(0, passed);
                }
            }
            Edit::Right | Edit::DeleteRight if self.after.is_empty() => {}
            Edit::Right => self.before.push(self.after.remove(0)),
            Edit::Start => self.after.insert_str(0, &std::mem::take(&mut self.before)),
            Edit::End => self.before.push_str(&std::mem::take(&mut self.after)),
            Edit::DeleteLeft => _ = self.before.pop(),
            Edit::DeleteRight => _ = self.after.remove(0),
            Edit::DeleteWord => {
                let word_end = self.before.trim_end_matches(|c: char| !c.is_alphanumeric());
                self.before.truncate(word_end.trim_end_matches(char::is_alphanumeric).len());
            }
            Edit::DeleteToStart => self.before.clear(),
            Edit::DeleteToEnd => self.after.clear(),
        }
    }
}
