//! The one table of keys. It drives dispatch, the footer and the help, and the manual is tested
//! against it.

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

/// A change to the line that is being typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    Left,
    Right,
    Start,
    End,
    DeleteLeft,
    DeleteRight,
    DeleteWord,
    DeleteToStart,
    DeleteToEnd,
}

/// The actions that one list offers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Narrowing,
    Scenes,
}

/// What to keep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Narrowing {
    TypedGraphs,
    TypedVertices,
    Marked,
    Unmarked,
    /// The graphs that don't stand far out.
    Typical,
    Selected,
    Unselected,
    Block,
    Group,
}

/// What the matrices are to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Showing {
    Graphs,
    Mean,
    MeanBy,
    Contrast,
    MarksAgainstRest,
    Changes,
    Union,
    PileMeans,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Switch(View),
    Step(isize),
    First,
    Last,
    Worst,
    GoTo,
    Play,
    NextContent,
    List(Topic),
    Show(Showing),
    Narrow(Narrowing),
    Back,
    OrderAnew,
    AskStrip,
    VertexPage,
    Algorithm(isize),
    Distance(isize),
    Approach,
    SplitAxes,
    KeepGroups,
    Blocks,
    Jump(isize),
    ListBlock(isize),
    Piles,
    PileBy,
    Moves(isize),
    OwnOrders,
    Select,
    SelectWhole,
    Shift(isize),
    Flip,
    MoveToCursor,
    Reorder,
    Undo,
    Redo,
    OpenKept,
    KeepBest,
    Threshold(isize),
    AskThreshold,
    AskRange,
    NextGlyphs,
    /// Down and right.
    Cursor(isize, isize),
    Pan(isize, isize),
    Zoom(isize),
    Fit,
    Find,
    FindNext,
    /// Up or down, in the grid or the table.
    Row(isize),
    Page(isize),
    Column(isize),
    Open,
    Mark,
    Unmark,
    Sort,
    Reverse,
    Pin,
    Save,
    Export,
    Notes,
    Help,
    Repaint,
    Suspend,
    Quit,
    /// These act on what is open over the view.
    Scroll(isize),
    Edit(Edit),
    /// Changes the number in a prompt.
    Nudge(isize),
    Complete,
    Accept,
    Decline,
    Close,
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

pub struct Binding {
    /// Each key by its name; a character is its own. An action without a key has an empty name.
    pub keys: &'static [(&'static str, Action)],
    pub contexts: &'static [Context],
    pub help: &'static str,
    /// The keys in short, a word for them, and when they matter.
    pub footer: Option<(&'static str, &'static str, When)>,
    /// The list that offers it.
    pub topic: Option<Topic>,
}

impl Binding {
    pub fn has_key(&self) -> bool {
        !self.keys[0].0.is_empty()
    }

    pub fn label(&self) -> String {
        self.keys.iter().map(|key| key.0).collect::<Vec<_>>().join(" ")
    }
}

const fn bind(
    contexts: &'static [Context],
    keys: &'static [(&'static str, Action)],
    help: &'static str,
    footer: Option<(&'static str, &'static str, When)>,
) -> Binding {
    Binding { keys, contexts, help, footer, topic: None }
}

/// An action that needs no key, since a list offers it in every view.
const fn listed(
    topic: Topic,
    keys: &'static [(&'static str, Action)],
    help: &'static str,
) -> Binding {
    Binding { topic: Some(topic), ..bind(ALL, keys, help, None) }
}

const IN_MATRIX: Context = Context::View(View::Matrix);
const IN_GRID: Context = Context::View(View::Grid);
const IN_COMPARE: Context = Context::View(View::Compare);

const IN_TABLE: Context = Context::View(View::Table);
const ALL: &[Context] = &[IN_MATRIX, IN_GRID, IN_COMPARE, IN_TABLE];
const PICTURES: &[Context] = &[IN_MATRIX, IN_GRID, IN_COMPARE];
const TABLE: &[Context] = &[IN_TABLE];
const LIST: &[Context] = &[Context::List];
const MATRIX: &[Context] = &[IN_MATRIX];
const GRID: &[Context] = &[IN_GRID];
const MATRIX_AND_GRID: &[Context] = &[IN_MATRIX, IN_GRID];
const COMPARE: &[Context] = &[IN_COMPARE];
const PAGE: &[Context] = &[Context::Page, Context::Block];
const MENU: &[Context] = &[Context::Menu];
const PROMPT: &[Context] = &[Context::Prompt];
const CONFIRMATION: &[Context] = &[Context::Confirmation];
pub const EVERYWHERE: &[Context] = &[
    IN_MATRIX,
    IN_GRID,
    IN_COMPARE,
    IN_TABLE,
    Context::List,
    Context::Page,
    Context::Block,
    Context::Menu,
    Context::Prompt,
    Context::Confirmation,
];

/// In the order in which the footer gives up its room.
#[rustfmt::skip]
pub const BINDINGS: &[Binding] = {
    use Action::*;
    use self::Edit::*;
    use When::*;
    &[
        bind(PICTURES, &[("←", Step(-1)), ("→", Step(1))], "previous or next graph", Some(("←→", "graph", Several))),
        bind(ALL, &[("1", Switch(View::Matrix)), ("2", Switch(View::Grid)), ("3", Switch(View::Compare)), ("4", Switch(View::Table))], "the matrix, the grid, the comparison or the tables", None),
        bind(ALL, &[("Backspace", Back)], "close the pile; else undo the last narrowing", Some(("Bksp", "back", Narrowed))),
        bind(ALL, &[("N", OrderAnew)], "run the method anew, as after narrowing", Some(("N", "order anew", Carried))),
        bind(TABLE, &[("←", Column(-1)), ("→", Column(1)), ("h", Column(-1)), ("l", Column(1))], "highlight a column", Some(("←→", "column", Always))),
        bind(TABLE, &[("o", Sort)], "sort by it; again the other way, and again not at all", Some(("o", "sort", Always))),
        bind(TABLE, &[("B", Blocks)], "find blocks for the tables; again to say how many", None),
        bind(TABLE, &[("r", Reverse)], "reverse the sorting", None),
        bind(TABLE, &[("↑", Row(-1)), ("↓", Row(1)), ("k", Row(-1)), ("j", Row(1))], "highlight a row", None),
        bind(TABLE, &[("PageUp", Page(-1)), ("PageDown", Page(1))], "a screen up or down", None),
        bind(TABLE, &[("Space", Mark), ("m", Mark)], "mark the graph, or select the vertices", Some(("Space", "mark", Always))),
        bind(TABLE, &[("Enter", Open)], "go to the graph, the vertex or the block", Some(("Enter", "go", Always))),
        bind(TABLE, &[("Tab", Jump(1)), ("}", Jump(1)), ("{", Jump(-1))], "graphs, vertices, groups or blocks", None),
        bind(COMPARE, &[("↑", Row(-1)), ("↓", Row(1)), ("k", Row(-1)), ("j", Row(1))], "highlight an order", Some(("↑↓", "order", Always))),
        bind(COMPARE, &[("Enter", Open)], "adopt the highlighted order", Some(("Enter", "adopt", Always))),
        bind(COMPARE, &[("p", Pin)], "pin the highlighted order, or unpin it", Some(("p", "pin", Always))),
        bind(COMPARE, &[("o", Sort)], "sort by the next column", Some(("o", "sort", Always))),
        bind(COMPARE, &[("r", Reverse)], "reverse the sorting", None),
        bind(GRID, &[("↑", Row(-1)), ("↓", Row(1))], "the graph above or below", None),
        bind(GRID, &[("Space", Mark), ("m", Mark)], "mark a graph or pile; the order is based on those marked", Some(("Space", "mark", Several))),
        bind(&[IN_GRID, IN_TABLE], &[("M", Unmark)], "unmark all", None),
        bind(GRID, &[("Enter", Open)], "open the pile or the graph", Some(("Enter", "open", Always))),
        bind(GRID, &[("Esc", Fit), ("0", Fit)], "close the pile; else fit all tiles", Some(("Esc", "piles", PileIsOpen))),
        bind(ALL, &[("U", OpenKept)], "open the unsaved work that was kept for this input", Some(("U", "kept work", HasKeptWork))),
        bind(MATRIX, &[("h", Cursor(0, -1)), ("j", Cursor(1, 0)), ("k", Cursor(-1, 0)), ("l", Cursor(0, 1)), ("↑", Cursor(-1, 0)), ("↓", Cursor(1, 0))],
            "move the cursor", Some(("hjkl", "cursor", Pointing))),
        bind(MATRIX, &[("x", SplitAxes)], "in a two-mode table, act on the columns or on the rows", Some(("x", "rows/columns", TwoMode))),
        bind(MATRIX, &[("v", Select)], "start a selection at the cursor's row, or end it", Some(("v", "select", Pointing))),
        bind(MATRIX, &[("V", SelectWhole)], "select the cursor's block; again, its group", None),
        bind(MATRIX, &[("<", Shift(-1)), (">", Shift(1))], "move the selection, or the cursor's row, up or down", Some(("<>", "move", Selecting))),
        bind(MATRIX, &[("m", MoveToCursor)], "move the selection to the cursor", Some(("m", "to cursor", Selecting))),
        bind(MATRIX, &[("f", Flip)], "flip the selection", Some(("f", "flip", Selecting))),
        bind(MATRIX, &[("r", Reorder)], "run the method on the selection alone", Some(("r", "reorder", Selecting))),
        bind(ALL, &[("z", Undo), ("Z", Redo)], "undo or redo an edit", Some(("z", "undo", HasEdit))),
        bind(MATRIX, &[("{", Jump(-1)), ("}", Jump(1)), ("Tab", Jump(1))], "previous or next block; in an own order, run that moved", Some(("{}", "block", HasBlocks))),
        bind(MATRIX, &[("Enter", ListBlock(0))], "list who is in the cursor's block", Some(("Enter", "members", HasBlocks))),
        bind(MATRIX_AND_GRID, &[("O", OwnOrders)], "the own orders or the shared one", Some(("O", "own/shared", HasOwnOrders))),
        bind(&[IN_MATRIX, IN_TABLE], &[("p", VertexPage)], "the page of the vertex: its partners, graph by graph", Some(("p", "vertex", Pointing))),
        bind(MATRIX_AND_GRID, &[("B", Blocks)], "cut the order into blocks; again to say how many", Some(("B", "blocks", Always))),
        bind(MATRIX_AND_GRID, &[("a", Algorithm(1)), ("A", Algorithm(-1))], "list the algorithms, at the next or the previous one", Some(("a d u", "method", Always))),
        bind(MATRIX_AND_GRID, &[("d", Distance(1)), ("D", Distance(-1))], "next or previous distance", None),
        bind(MATRIX_AND_GRID, &[("u", Approach)], "the collection or the union approach", None),
        bind(ALL, &[("y", KeepGroups)], "keep each group in one piece, or not", None),
        bind(ALL, &[("s", Save)], "save the order, as JSON or CSV", Some(("s", "save", Always))),
        bind(ALL, &[("F", List(Topic::Narrowing))], "narrow to some graphs or vertices", Some(("F", "filter", Always))),
        bind(ALL, &[("C", List(Topic::Scenes))], "show a mean, a contrast, the changes or the union", Some(("C", "scene", Several))),
        bind(MATRIX_AND_GRID, &[("P", Piles)], "sort the graphs into piles; again to say how many", Some(("P", "piles", Several))),
        bind(MATRIX_AND_GRID, &[("T", PileBy)], "pile by time, or by similarity", None),
        bind(MATRIX_AND_GRID, &[(",", Moves(-1)), (".", Moves(1))], "one move fewer or more for each graph's own order", Some((",.", "moves", Several))),
        bind(ALL, &[("e", Export)], "export a picture, as PNG or SVG, or the table as CSV", Some(("e", "export", Always))),
        bind(MATRIX_AND_GRID, &[("+", Zoom(1)), ("=", Zoom(1)), ("-", Zoom(-1))], "zoom in or out", Some(("+-", "zoom", Always))),
        bind(ALL, &[("[", Threshold(-1)), ("]", Threshold(1))], "lower or raise the threshold", Some(("[]", "threshold", Weighted))),
        bind(ALL, &[("t", AskThreshold)], "type a threshold; none brings the weights back", None),
        bind(ALL, &[("R", AskRange)], "type the weights at the two ends of the colour scale", None),
        bind(ALL, &[("G", NextGlyphs)], "the next glyphs: finer characters, then real pixels", Some(("G", "glyphs", Always))),
        bind(ALL, &[("x", SplitAxes)], "separate orders for rows and columns, if directed", Some(("x", "split axes", Directed))),
        bind(ALL, &[("b", KeepBest)], "stop a search and keep its best; again to rerun", Some(("b", "keep best", Searching))),
        bind(MATRIX, &[("0", Fit), ("Esc", Fit)], "drop the selection; else fit, and hide the cursor", Some(("0", "fit", Pointing))),
        bind(MATRIX, &[("H", Pan(0, -1)), ("J", Pan(1, 0)), ("K", Pan(-1, 0)), ("L", Pan(0, 1))], "pan by half a screen", None),
        bind(MATRIX, &[("/", Find)], "find a vertex by its label or id", Some(("/", "find", Always))),
        bind(MATRIX, &[("n", FindNext)], "the next match", None),
        bind(MATRIX_AND_GRID, &[("c", NextContent)], "the graph, its change, the union, its pile, marked less rest", Some(("c", "change", Several))),
        bind(&[IN_MATRIX, IN_COMPARE], &[("Space", Play)], "play or pause", Some(("Space", "play", Several))),
        bind(ALL, &[("Home", First), ("End", Last)], "first or last graph, or row", None),
        bind(ALL, &[("w", Worst)], "the worst graph by the strip; again for the next worst", Some(("w", "worst", Several))),
        bind(ALL, &[("S", AskStrip)], "type the column that the strip shows", None),
        bind(ALL, &[("g", GoTo)], "go to a graph by its number or name", None),
        bind(ALL, &[("i", Notes)], "what was read, with the reader's notes", None),
        bind(EVERYWHERE, &[("Ctrl-L", Repaint)], "repaint", None),
        bind(EVERYWHERE, &[("Ctrl-Z", Suspend)], "suspend", None),
        bind(ALL, &[("?", Help)], "help", Some(("?", "help", Always))),
        bind(ALL, &[("q", Quit)], "quit", Some(("q", "quit", Always))),
        bind(EVERYWHERE, &[("Ctrl-C", Quit)], "quit, even from a prompt", None),

        listed(Topic::Narrowing, &[("", Narrow(Narrowing::TypedGraphs))], "the graphs that pass a filter…"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::TypedVertices))], "the vertices that pass a filter…"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Typical))], "all but the graphs that stand far out"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Marked))], "the marked graphs"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Unmarked))], "all but the marked graphs"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Selected))], "the selected rows"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Unselected))], "all but the selected rows"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Block))], "the cursor's block"),
        listed(Topic::Narrowing, &[("", Narrow(Narrowing::Group))], "the cursor's group"),
        listed(Topic::Scenes, &[("", Show(Showing::Graphs))], "the graphs themselves"),
        listed(Topic::Scenes, &[("", Show(Showing::Mean))], "the mean of all graphs"),
        listed(Topic::Scenes, &[("", Show(Showing::MeanBy))], "a mean by each value of an attribute…"),
        listed(Topic::Scenes, &[("", Show(Showing::Contrast))], "a contrast of two sets of graphs…"),
        listed(Topic::Scenes, &[("", Show(Showing::MarksAgainstRest))], "the marked graphs, or the pile, less the rest"),
        listed(Topic::Scenes, &[("", Show(Showing::Changes))], "the changes from graph to graph"),
        listed(Topic::Scenes, &[("", Show(Showing::Union))], "the union of all graphs"),
        listed(Topic::Scenes, &[("", Show(Showing::PileMeans))], "the mean of each pile"),
        bind(LIST, &[("↑", Scroll(-1)), ("↓", Scroll(1)), ("Tab", Scroll(1))], "highlight an action; typing shortens the list", Some(("↑↓", "or type to choose", Always))),
        bind(LIST, &[("Enter", Accept)], "run it", Some(("Enter", "run", Always))),
        bind(LIST, &[("Backspace", Edit(DeleteLeft))], "delete a character", None),
        bind(PAGE, &[("↑", Scroll(-1)), ("↓", Scroll(1)), ("k", Scroll(-1)), ("j", Scroll(1))], "scroll", Some(("↑↓", "scroll", Always))),
        bind(PAGE, &[("PageUp", Scroll(-10)), ("PageDown", Scroll(10)), ("Space", Scroll(10))], "scroll by ten lines", None),
        bind(&[Context::Block], &[("←", ListBlock(-1)), ("→", ListBlock(1)), ("{", ListBlock(-1)), ("}", ListBlock(1)), ("Tab", ListBlock(1))],
            "previous or next block", Some(("←→", "block", Always))),
        bind(PAGE, &[("Esc", Close)], "close it, as any other key does", Some(("Esc", "close", Always))),
        bind(MENU, &[("↑", Algorithm(-1)), ("↓", Algorithm(1)), ("k", Algorithm(-1)), ("j", Algorithm(1)), ("A", Algorithm(-1)), ("a", Algorithm(1))],
            "highlight an algorithm, without running it", Some(("↑↓", "choose", Always))),
        bind(MENU, &[("Enter", Accept)], "run it; a key of the view runs it too, and then acts", Some(("Enter", "run", Always))),
        bind(PROMPT, &[("Enter", Accept)], "confirm", Some(("Enter", "confirm", Always))),
        bind(PROMPT, &[("Tab", Complete)], "complete a name or a value; again for the next", Some(("Tab", "complete", Completing))),
        bind(PROMPT, &[("↑", Nudge(1)), ("↓", Nudge(-1))], "one more or one fewer, where a count is asked for", Some(("↑↓", "more or fewer", Counting))),
        bind(PROMPT, &[("←", Edit(Left)), ("→", Edit(Right)), ("Home", Edit(Start)), ("End", Edit(End)), ("Ctrl-A", Edit(Start)), ("Ctrl-E", Edit(End))],
            "move the caret", None),
        bind(PROMPT, &[("Backspace", Edit(DeleteLeft)), ("Delete", Edit(DeleteRight)), ("Ctrl-W", Edit(DeleteWord))], "delete a character or a word", None),
        bind(PROMPT, &[("Ctrl-U", Edit(DeleteToStart)), ("Ctrl-K", Edit(DeleteToEnd))], "delete to the start or the end", Some(("Ctrl-U", "clear", Always))),
        bind(CONFIRMATION, &[("y", Accept), ("Y", Accept)], "overwrite the file", Some(("y", "overwrite", Always))),
        bind(CONFIRMATION, &[("n", Decline), ("N", Decline)], "change its name", Some(("n", "change the name", Always))),
        bind(&[Context::Menu, Context::List, Context::Prompt, Context::Confirmation], &[("Esc", Close)], "cancel", Some(("Esc", "cancel", Always))),
    ]
};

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
