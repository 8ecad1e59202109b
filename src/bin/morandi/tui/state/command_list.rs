//! A list of actions to choose from, which gets shorter as one types.

use super::shared::wrapped_step;
use crate::tui::keys::{self, Action, Command, Context, Task, Topic, View};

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

    /// Those whose description has every word that was typed, by task. Words that start like the typed
    /// ones count for more, so that `in` finds zooming in before anything with `again`.
    pub fn entries(&self) -> Vec<Command> {
        // The flags are spelled the American way.
        let typed = self.typed.to_lowercase().replace("color", "colour");
        let mut entries = self.all();
        entries.retain(|entry| {
            typed.split_whitespace().all(|word| entry.text.to_lowercase().contains(word))
        });
        entries.sort_by_cached_key(|entry| {
            let text = entry.text.to_lowercase();
            typed
                .split_whitespace()
                .any(|word| !text.split_whitespace().any(|own| own.starts_with(word)))
        });
        entries
    }

    fn all(&self) -> Vec<Command> {
        let bindings = || keys::of(Context::View(self.view));
        if self.topic != Topic::Everything {
            let own = bindings().filter(|binding| binding.topic == Some(self.topic));
            return own.flat_map(|binding| binding.commands()).collect();
        }
        let mut all = Vec::new();
        for binding in
            Task::ALL.into_iter().flat_map(|task| bindings().filter(move |own| own.task == task))
        {
            let verb =
                binding.topic.map_or(String::new(), |topic| topic.verb().to_lowercase() + " ");
            let commands = binding.commands().into_iter();
            all.extend(commands.map(|own| Command { text: format!("{verb}{}", own.text), ..own }));
        }
        all.retain(|command| command.action != Action::List(Topic::Everything));
        all
    }

    pub fn action(&self) -> Option<Action> {
        self.entries().get(self.highlighted).map(|command| command.action)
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
