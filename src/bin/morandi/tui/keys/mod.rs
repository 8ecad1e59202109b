//! Which key does what, and where.

mod actions;
mod table;

pub use actions::{Action, Edit, Narrowing, Showing, Topic};
pub use table::BINDINGS;
#[cfg(test)]
pub use table::EVERYWHERE;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Matrix,
    Grid,
    Compare,
    Table,
}

/// What receives the keys: a view, or whatever is open over it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Context {
    View(View),
    /// The help, or another page of text.
    Page,
    /// The page about one block.
    Block,
    /// The list of algorithms.
    Menu,
    /// A list of actions.
    List,
    Prompt,
    /// The question whether to overwrite a file.
    Confirmation,
}

/// When the footer shows a key.
#[derive(Clone, Copy, PartialEq)]
pub enum When {
    Always,
    /// The collection has more than one graph.
    Several,
    Weighted,
    /// And one-mode.
    Directed,
    TwoMode,
    Searching,
    Pointing,
    HasBlocks,
    Selecting,
    HasEdit,
    HasKeptWork,
    HasOwnOrders,
    PileIsOpen,
    Narrowed,
    /// The order is from before a narrowing.
    Carried,
    Completing,
    /// The prompt asks for a number of parts.
    Counting,
}

/// What the help lists a key under.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Basics,
    ThisView,
    Asking,
    Moving,
    Ordering,
    Parts,
    Editing,
    Drawing,
    Other,
}

impl Task {
    pub const ALL: [Self; 9] = [
        Self::Basics,
        Self::ThisView,
        Self::Asking,
        Self::Moving,
        Self::Ordering,
        Self::Parts,
        Self::Editing,
        Self::Drawing,
        Self::Other,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Basics => "To begin with",
            Self::ThisView => "In this view",
            Self::Asking => "Ask a question",
            Self::Moving => "Move about",
            Self::Ordering => "Change the method",
            Self::Parts => "Blocks, piles and own orders",
            Self::Editing => "Edit by hand",
            Self::Drawing => "Change the picture",
            Self::Other => "The rest",
        }
    }
}

pub struct Binding {
    pub task: Task,
    /// Each key by its name; a character is its own. An action without a key has an empty name.
    pub keys: &'static [(&'static str, Action)],
    pub contexts: &'static [Context],
    /// Where the keys have different actions, it has a word for each, as in `zoom {in|out}`.
    description: &'static str,
    /// The keys in short, a word for them, and when they matter.
    pub footer: Option<(&'static str, &'static str, When)>,
    /// The short list that offers it, beside the list of everything.
    pub topic: Option<Topic>,
}

/// One action of a binding.
pub struct Command {
    pub action: Action,
    /// The first that it has; empty if none.
    pub key: &'static str,
    pub text: String,
}

impl Binding {
    pub fn has_key(&self) -> bool {
        !self.keys[0].0.is_empty()
    }

    pub fn label(&self) -> String {
        self.keys.iter().map(|key| key.0).collect::<Vec<_>>().join(" ")
    }

    /// The text before the words that tell its actions apart, those words, and the text after them.
    fn parts(&self) -> (&'static str, Vec<&'static str>, &'static str) {
        let Some((before, rest)) = self.description.split_once('{') else {
            return (self.description, vec![""], "");
        };
        let (words, after) = rest.split_once('}').unwrap_or((rest, ""));
        (before, words.split('|').collect(), after)
    }

    /// Of all its actions, as in `zoom in or out`.
    pub fn help(&self) -> String {
        let (before, mut words, after) = self.parts();
        let last = words.pop().unwrap_or_default();
        let or = if words.is_empty() { "" } else { " or " };
        format!("{before}{}{or}{last}{after}", words.join(", "))
    }

    pub fn commands(&self) -> Vec<Command> {
        let (before, words, after) = self.parts();
        let mut commands: Vec<Command> = Vec::new();
        for &(key, action) in self.keys {
            if let Some(word) = words.get(commands.len())
                && commands.iter().all(|known| known.action != action)
            {
                commands.push(Command { action, key, text: format!("{before}{word}{after}") });
            }
        }
        commands
    }
}

pub fn of(context: Context) -> impl Iterator<Item = &'static Binding> {
    BINDINGS.iter().filter(move |binding| binding.contexts.contains(&context))
}

pub fn action(context: Context, name: &str) -> Option<Action> {
    of(context)
        .filter(|binding| binding.has_key())
        .flat_map(|binding| binding.keys)
        .find(|key| key.0 == name)
        .map(|key| key.1)
}
