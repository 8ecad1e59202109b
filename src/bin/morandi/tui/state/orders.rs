//! Which order is wanted, which is shown, and which are known.

use std::sync::Arc;

use morandi::{Algorithm, Cut, Distance, Method, Progress, Setting, Stages};

use super::attempts::{Attempt, Attempts};
use super::editor::Editor;
use crate::methods::pace;
use crate::tui::cut_collection::CutCollection;
use crate::tui::outcome::{Choice, Outcome, Saved};
use crate::tui::task::{Reply, Task, Work};

/// Beyond this, the bound's table is built only for a method that needs such a table anyway.
const MOST_VERTICES_FOR_BOUND: usize = 5000;

pub struct Orders {
    /// What new orders are computed on. `shown` keeps its own until its successor is ready.
    data: Arc<CutCollection>,
    pub cut: Option<Cut>,
    /// With the settings that its algorithm ignores, for the next algorithm.
    pub method: Method,
    /// A file or an edit that is chosen in place of `method`.
    pub file: Option<Choice>,
    pub files: Vec<Choice>,
    pub editor: Editor,
    /// The method that is to run on some rows, with the choice that it was asked of.
    pub part: Option<(Choice, Work)>,
    /// On `data`.
    attempts: Attempts,
    /// What is wanted on top of the chosen order.
    pub stages: Stages,
    pub shown: Arc<Outcome>,
    /// What was shown before the last change of method.
    pub previous: Option<Arc<Outcome>>,
}

fn input_order() -> Choice {
    Choice::Method(Method::new(Algorithm::Input))
}

/// The three settings that a method is named by.
fn take_name_of(other: &Method, method: &mut Method) {
    method.algorithm = other.algorithm;
    method.approach = other.approach;
    method.distance = other.distance;
}

/// On a short screen, the rows that most people choose between must be in sight.
fn rank_in_list(choice: &Choice) -> u8 {
    let Choice::Method(method) = choice else { return if choice.is_edit() { 0 } else { 2 } };
    match (method.algorithm, method.distance) {
        (_, Distance::MoranSquared | Distance::L2Squared) => 5,
        (Algorithm::LeafOrder, Distance::Moran) if method.approach == Default::default() => 0,
        (algorithm, _) if algorithm.uses(Setting::Search) => 1,
        (Algorithm::LeafOrder, _) => 3,
        _ => 4,
    }
}

impl Orders {
    pub fn new(
        data: Arc<CutCollection>,
        method: Method,
        stages: Stages,
        saved: Vec<Saved>,
    ) -> morandi::Result<Self> {
        let progress = Progress::new();
        let ordering = data.engine.order(&Method::new(Algorithm::Input), &progress)?;
        let shown = Arc::new(Outcome::new(&data, &input_order(), ordering, 0.0, &progress)?);
        let mut attempts = Attempts::default();
        attempts.insert(input_order(), Ok(Arc::clone(&shown)));
        let cut = data.cut;
        let files: Vec<_> = saved.into_iter().map(|saved| Choice::Saved(Arc::new(saved))).collect();
        // Work that was kept is only offered.
        let is_asked_for =
            |file: &&Choice| file.saved().is_some_and(|saved| saved.kept_in.is_none());
        Ok(Self {
            data,
            cut,
            method,
            file: files.iter().find(is_asked_for).cloned(),
            editor: Editor::default(),
            part: None,
            files,
            attempts,
            stages,
            shown,
            previous: None,
        })
    }

    /// What new orders are computed on.
    pub fn data(&self) -> &Arc<CutCollection> {
        &self.data
    }

    pub fn chosen(&self) -> Choice {
        self.file.clone().unwrap_or_else(|| Choice::Method(self.method.canonical()))
    }

    /// What would be chosen if only the algorithm changed.
    pub fn with_algorithm(&self, algorithm: Algorithm) -> Choice {
        let mut method = self.method.clone();
        method.algorithm = algorithm;
        Choice::Method(method.canonical())
    }

    /// The input order on the collection that is shown, once it is scored.
    pub fn of_input(&self) -> Option<&Outcome> {
        let outcome = self.known(&input_order())?.as_ref().ok()?;
        Arc::ptr_eq(&outcome.data, &self.shown.data).then_some(outcome)
    }

    pub fn known(&self, choice: &Choice) -> Option<&Attempt> {
        self.attempts.get(choice)
    }

    /// Whether the chosen order is still being worked on.
    pub fn is_waiting(&self) -> bool {
        self.cut != self.data.cut || self.known(&self.chosen()).is_none()
    }

    pub fn is_searching(&self) -> bool {
        self.is_waiting() && self.file.is_none() && self.method.algorithm.uses(Setting::Search)
    }

    /// The comparison's rows: all methods under the present settings, and the files.
    pub fn compared(&self) -> Vec<Choice> {
        let like_ours = |usual: Method| {
            let mut method = self.method.clone();
            take_name_of(&usual, &mut method);
            Choice::Method(method.canonical())
        };
        let mut choices: Vec<_> = Method::compared()
            .into_iter()
            .map(like_ours)
            .chain(self.files.iter().chain(self.editor.edits()).cloned())
            .collect();
        if !choices.contains(&self.chosen()) {
            choices.push(self.chosen());
        }
        choices.sort_by_key(rank_in_list);
        choices
    }

    /// Chooses the method that `change` makes of the present one.
    pub fn adjust(&mut self, change: impl FnOnce(&mut Method)) {
        change(&mut self.method);
        self.file = None;
    }

    pub fn adopt(&mut self, choice: &Choice) {
        match choice {
            Choice::Saved(saved) => {
                self.file = Some(choice.clone());
                if !self.editor.edits().any(|edit| edit == choice) {
                    self.stages = saved.ordering.stages();
                }
            }
            Choice::Method(new) => self.adjust(|method| take_name_of(new, method)),
        }
    }

    /// Like [`Orders::adopt`], but the stages stay, and a method comes with all its settings.
    pub fn choose(&mut self, choice: Choice) {
        match choice {
            Choice::Saved(_) => self.file = Some(choice),
            Choice::Method(new) if new == self.method.canonical() => self.file = None,
            Choice::Method(new) => self.adjust(|method| *method = new),
        }
    }

    /// The order that the next edit starts from.
    pub fn edited_order(&self) -> &[usize] {
        self.editor.order(&self.chosen(), &self.shown)
    }

    /// Makes `next` the order, as a step that can be undone. Returns whether that is a change.
    pub fn edit(&mut self, next: &[usize]) -> bool {
        let edit = self.editor.push(&self.chosen(), &self.shown, next);
        edit.map(|edit| self.choose(edit)).is_some()
    }

    /// The work on some rows that is wanted, unless the order has changed since.
    pub fn wanted_part(&self) -> Option<&Work> {
        self.part.as_ref().filter(|part| part.0 == self.chosen()).map(|part| &part.1)
    }

    /// Whether the screen is about to show an edit, with all its stages.
    pub fn is_catching_up(&self) -> bool {
        let is_shown =
            self.shown.choice == self.chosen() && self.shown.ordering.stages() == self.stages;
        self.chosen().is_edit() && !is_shown
    }

    pub fn compute_again(&mut self) {
        self.attempts.forget(&self.chosen());
    }

    /// Blocks are quick and own orders slow, so the blocks are shown first.
    fn blocks_alone(&self) -> Stages {
        let mut stages = Stages::default();
        stages.blocks = self.stages.blocks;
        stages
    }

    /// The most urgent work that is left.
    pub fn next_task(&self, is_comparing: bool) -> Option<Task> {
        let task = |work| Some(Task { data: Arc::clone(&self.data), work });
        if self.cut != self.data.cut {
            return task(Work::Cut(self.cut));
        }
        if let Some(work) = self.wanted_part() {
            return task(work.clone());
        }
        if let Some(Ok(base)) = self.known(&self.chosen())
            && self.attempts.staged(base, self.stages).is_none()
        {
            // What is shown may have some of the stages already.
            let from = if self.shown.base == base.base { &self.shown } else { base };
            let had = from.ordering.stages();
            let blocks_come_first = had.blocks != self.stages.blocks && !had.has_own_orders();
            let next = if blocks_come_first { self.blocks_alone() } else { self.stages };
            return task(Work::Stages(Arc::clone(from), next));
        }
        let mut others = if is_comparing { self.compared() } else { Vec::new() };
        others.sort_by_key(|choice| match choice {
            Choice::Method(method) => Some(pace(method.algorithm)),
            Choice::Saved(_) => None,
        });
        // The gauge starts at the input order, which also shows a threshold if the method fails.
        let mut wanted = [self.chosen(), input_order()].into_iter().chain(others);
        if let Some(choice) = wanted.find(|choice| self.known(choice).is_none()) {
            return task(Work::Order(choice));
        }
        let has_table = matches!(&self.shown.choice, Choice::Method(method) if method.algorithm.uses(Setting::Distance));
        let is_affordable =
            has_table || self.data.collection.vertex_count() <= MOST_VERTICES_FOR_BOUND;
        let split_axes = self.shown.ordering.has_split_axes();
        task(Work::Bound { split_axes })
            .filter(|_| is_affordable && self.shown.bound().get().is_none())
    }

    /// Returns what went wrong, if the user is waiting for it.
    pub fn receive(&mut self, reply: Reply) -> Option<String> {
        match reply {
            Reply::Cut(data) if data.cut == self.cut => {
                self.data = data;
                self.attempts = Attempts::default();
            }
            Reply::Staged(outcome) if Arc::ptr_eq(&outcome.data, &self.data) => {
                self.attempts.insert_staged(outcome);
            }
            Reply::Failed(Task { work: Work::Stages(from, stages), .. }, reason)
                if stages == self.stages || stages == self.blocks_alone() =>
            {
                self.stages = from.ordering.stages();
                return Some(reason);
            }
            Reply::Improved(outcome)
                if Arc::ptr_eq(&outcome.data, &self.data) && outcome.choice == self.chosen() =>
            {
                self.show(outcome)
            }
            Reply::Ordered(outcome) if Arc::ptr_eq(&outcome.data, &self.data) => {
                self.remember(outcome.choice.clone(), Ok(outcome))
            }
            Reply::Failed(Task { data, work: Work::Order(choice) }, reason)
                if Arc::ptr_eq(&data, &self.data) =>
            {
                self.remember(choice.clone(), Err(reason.clone()));
                return Some(reason).filter(|_| choice == self.chosen());
            }
            Reply::Failed(Task { work: Work::Part(_), .. }, reason) => {
                self.part = None;
                return Some(reason);
            }
            Reply::Failed(Task { work: Work::Cut(_), .. }, reason) => {
                self.cut = self.data.cut;
                return Some(reason);
            }
            _ => {}
        }
        None
    }

    fn remember(&mut self, choice: Choice, attempt: Attempt) {
        self.attempts.insert(choice, attempt);
        self.attempts.trim(&self.data.collection, &self.compared());
    }

    /// Shows the chosen order, if it is known by now.
    pub fn catch_up(&mut self) {
        if self.wanted_part().is_none() {
            self.part = None;
        }
        let outcome = match self.known(&self.chosen()) {
            Some(Err(_)) if !Arc::ptr_eq(&self.shown.data, &self.data) => {
                self.known(&input_order())
            }
            known => known,
        };
        let Some(Ok(base)) = outcome else { return };
        let is_new = self.shown.base != base.base;
        let lacks_blocks = is_new || self.shown.ordering.stages().blocks != self.stages.blocks;
        let whole = self.attempts.staged(base, self.stages);
        let with_blocks = self.attempts.staged(base, self.blocks_alone()).filter(|_| lacks_blocks);
        if let Some(outcome) = whole.or(with_blocks).or(is_new.then_some(base)) {
            self.show(Arc::clone(outcome));
        }
    }

    fn show(&mut self, outcome: Arc<Outcome>) {
        let before = std::mem::replace(&mut self.shown, outcome);
        if !Arc::ptr_eq(&before.data, &self.shown.data) {
            self.previous = None;
        } else if before.choice.is_edit() && before.choice.name() == self.shown.choice.name() {
            // Each step of an edit is measured against the order that it began with.
        } else if before.choice != self.shown.choice {
            self.previous = Some(before);
        }
    }
}
