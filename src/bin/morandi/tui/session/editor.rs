//! The order that is being edited, and those that were edited before it.

use std::sync::Arc;

use morandi::{Cut, Ordering, Permutation};

use super::history::History;
use crate::tui::outcome::{Choice, Outcome, Saved};

struct Draft {
    /// What undoing everything leads back to.
    source: Choice,
    /// What the edit takes its method and its piles from.
    template: Saved,
    history: History,
    /// `None` while all steps are undone.
    current: Option<Choice>,
}

#[derive(Default)]
pub struct Editor {
    draft: Option<Draft>,
    /// Editing another order loses nothing: the last edit stays, without its steps.
    earlier: Vec<Choice>,
}

impl Editor {
    /// The newest last.
    pub fn edits(&self) -> impl Iterator<Item = &Choice> {
        self.earlier.iter().chain(self.draft.iter().flat_map(|draft| &draft.current))
    }

    /// The draft, if a change to `chosen` would be its next step.
    fn draft_of(&self, chosen: &Choice) -> Option<&Draft> {
        self.draft.as_ref().filter(|draft| draft.current.as_ref() == Some(chosen))
    }

    /// The order that the next change starts from. An edit may be ahead of the screen.
    pub fn order<'a>(&'a self, chosen: &Choice, shown: &'a Outcome) -> &'a [usize] {
        self.draft_of(chosen).map_or(shown.ordering.rows().indices(), |draft| draft.history.order())
    }

    pub fn steps(&self, chosen: &Choice) -> Option<usize> {
        self.draft_of(chosen).map(|draft| draft.history.steps())
    }

    /// Makes `next` the order, and returns what to choose now; `None` if that changes nothing.
    pub fn push(&mut self, chosen: &Choice, shown: &Outcome, next: &[usize]) -> Option<Choice> {
        if next == self.order(chosen, shown) {
            return None;
        }
        if self.draft_of(chosen).is_none() {
            self.start_from(shown);
        }
        let draft = self.draft.as_mut()?;
        if draft.current.as_ref() == Some(&shown.choice) {
            draft.template.ordering = shown.ordering.clone();
            draft.template.cut = shown.data.cut;
        }
        draft.history.push(next);
        Some(draft.update_current())
    }

    fn start_from(&mut self, shown: &Outcome) {
        self.earlier.extend(self.draft.take().and_then(|draft| draft.current));
        let source = match &shown.choice {
            // A search would not come by the same order again.
            Choice::Method(method) if shown.ordering.is_cut_short() => {
                let found = Saved::new(method.to_string(), shown.ordering.clone(), shown.data.cut);
                Choice::Saved(Arc::new(found))
            }
            choice => choice.clone(),
        };
        let name = self.name_for(&shown.ordering);
        let template = Saved::new(name, shown.ordering.clone(), shown.data.cut);
        self.draft = Some(Draft {
            source,
            template,
            history: History::new(shown.ordering.rows()),
            current: None,
        });
    }

    fn name_for(&self, ordering: &Ordering) -> String {
        let count = self.edits().count();
        let number = if count == 0 { String::new() } else { format!(" {}", count + 1) };
        let origin = ordering.method().map_or("order", |method| method.algorithm.name());
        format!("edited{number} {origin}")
    }

    /// Adds an edit that was made elsewhere, without its steps.
    pub fn keep(&mut self, ordering: Ordering, cut: Option<Cut>) -> Choice {
        let edit = Choice::Saved(Arc::new(Saved::new(self.name_for(&ordering), ordering, cut)));
        self.earlier.push(edit.clone());
        edit
    }

    /// The edit that undoing would change, unless that is `chosen`.
    pub fn out_of_sight(&self, chosen: &Choice) -> Option<Choice> {
        self.draft.as_ref()?.current.clone().filter(|current| current != chosen)
    }

    /// Returns what to choose now; `None` if there is no such step.
    pub fn undo(&mut self) -> Option<Choice> {
        let draft = self.draft.as_mut()?;
        draft.history.undo().then(|| draft.update_current())
    }

    pub fn redo(&mut self) -> Option<Choice> {
        let draft = self.draft.as_mut()?;
        draft.history.redo().then(|| draft.update_current())
    }
}

impl Draft {
    /// Brings `current` up to date, and returns what stands for the history's order.
    fn update_current(&mut self) -> Choice {
        self.current = self.edited().map(|saved| Choice::Saved(Arc::new(saved)));
        self.current.clone().unwrap_or_else(|| self.source.clone())
    }

    /// `None` while all steps are undone.
    fn edited(&self) -> Option<Saved> {
        if self.history.steps() == 0 {
            return None;
        }
        let rows = Permutation::new(self.history.order().to_vec()).ok()?;
        let ordering = self.template.ordering.edited(rows).ok()?;
        Some(Saved::new(self.template.name.clone(), ordering, self.template.cut))
    }
}
