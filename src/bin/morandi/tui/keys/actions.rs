//! All that a key or a list can ask for.

use morandi::ColorScale;

use super::View;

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
    Everything,
    Narrowing,
    Scenes,
}

impl Topic {
    /// What the descriptions of its actions follow.
    pub fn verb(self) -> &'static str {
        match self {
            Self::Everything => "",
            Self::Narrowing => "Narrow to",
            Self::Scenes => "Show",
        }
    }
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
    AskPalette,
    /// `None` leaves the choice to the weights.
    Scale(Option<ColorScale>),
    AskBands,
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
    Variants,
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
