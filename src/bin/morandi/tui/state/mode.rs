//! What is open over the view. There is one thing at most, and it gets the keys.

use morandi::Algorithm;

use super::blocks::ListedBlock;
use super::command_list::CommandList;
use super::prompt::Prompt;
use crate::tui::keys::{Context, View};

pub enum Page {
    Help,
    Notes,
    Block(ListedBlock),
    Vertex(usize),
}

#[derive(Default)]
pub enum Mode {
    #[default]
    Browsing,
    Reading {
        page: Page,
        first_line: usize,
    },
    /// With the highlighted one.
    Picking(Algorithm),
    Choosing(CommandList),
    Typing(Prompt),
    /// The prompt names a file that exists.
    Confirming(Prompt),
}

impl Mode {
    /// From the top of `page`.
    pub fn reading(page: Page) -> Self {
        Self::Reading { page, first_line: 0 }
    }

    pub fn context(&self, view: View) -> Context {
        match self {
            Self::Browsing => Context::View(view),
            Self::Reading { page: Page::Block(_), .. } => Context::Block,
            Self::Reading { .. } => Context::Page,
            Self::Picking(_) => Context::Menu,
            Self::Choosing(_) => Context::List,
            Self::Typing(_) => Context::Prompt,
            Self::Confirming(_) => Context::Confirmation,
        }
    }

    /// Under another selection, their numbers would stand for other vertices.
    pub fn close_page_on_vertices(&mut self) {
        if matches!(self, Self::Reading { page: Page::Block(_) | Page::Vertex(_), .. }) {
            *self = Self::Browsing;
        }
    }

    pub fn is_browsing(&self) -> bool {
        matches!(self, Self::Browsing)
    }
}
