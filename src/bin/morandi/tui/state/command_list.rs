//! A list of actions to choose from, which gets shorter as one types.

use super::shared::wrapped_step;
use crate::tui::keys::{self, Action, Binding, Context, Topic, View};

pub struct CommandList {
    pub topic: Topic,
    view: View,
    pub typed: String,
    /// A place among the [entries](Self::entries).
    pub highlighted: usize,
}

impl CommandList {
    pub fn new(topic: Topic, view: View) -> Self {
        Self { topic, view, typed: String::new(), highlighted: 0 }
    }

    /// Those whose description has every word that was typed.
    pub fn entries(&self) -> Vec<&'static Binding> {
        let typed = self.typed.to_lowercase();
        let fits = |binding: &&Binding| {
            let help = binding.help.to_lowercase();
            binding.topic == Some(self.topic)
                && typed.split_whitespace().all(|word| help.contains(word))
        };
        keys::of(Context::View(self.view)).filter(fits).collect()
    }

    pub fn action(&self) -> Option<Action> {
        self.entries().get(self.highlighted).map(|binding| binding.keys[0].1)
    }

    pub fn step(&mut self, by: isize) {
        self.highlighted = wrapped_step(self.highlighted, by, self.entries().len().max(1));
    }

    /// `None` deletes the last character.
    pub fn type_in(&mut self, character: Option<char>) {
        match character {
            Some(character) => self.typed.push(character),
            None => _ = self.typed.pop(),
        }
        self.highlighted = 0;
    }
}
