//! A line that the user types.

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Save,
    Export,
    Find,
    GoTo,
    Threshold,
}

pub struct Prompt {
    pub question: Question,
    /// The text on either side of the caret.
    pub before: String,
    pub after: String,
    /// The file exists, and the user is being asked whether to replace it.
    pub is_confirming: bool,
}

impl Prompt {
    pub fn new(question: Question, offered: String) -> Self {
        Self { question, before: offered, after: String::new(), is_confirming: false }
    }

    pub fn title(&self) -> &'static str {
        match self.question {
            Question::Save => "Save the order as: ",
            Question::Export => "Export as .png or .svg: ",
            Question::Find => "Find vertex: ",
            Question::GoTo => "Go to graph: ",
            Question::Threshold => "Threshold: ",
        }
    }

    pub fn text(&self) -> String {
        format!("{}{}", self.before, self.after)
    }

    pub fn edit(&mut self, key: &str) {
        match key {
            "Backspace" => _ = self.before.pop(),
            "Delete" if !self.after.is_empty() => _ = self.after.remove(0),
            "Ctrl-U" => self.before.clear(),
            "Ctrl-K" => self.after.clear(),
            "Ctrl-W" => {
                let word_end = self.before.trim_end_matches(|c: char| !c.is_alphanumeric());
                self.before.truncate(word_end.trim_end_matches(char::is_alphanumeric).len());
            }
            "←" => self.before.pop().into_iter().for_each(|c| self.after.insert(0, c)),
            "→" if !self.after.is_empty() => self.before.push(self.after.remove(0)),
            "Home" | "Ctrl-A" => (self.after, self.before) = (self.text(), String::new()),
            "End" | "Ctrl-E" => (self.before, self.after) = (self.text(), String::new()),
            "Space" => self.before.push(' '),
            "→" | "↑" | "↓" => {}
            _ if key.chars().count() == 1 => self.before.push_str(key),
            _ => {}
        }
    }
}
