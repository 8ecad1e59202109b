//! Tables as people and spreadsheets save them: separators, quotes, comments.

pub mod blocks;
mod hashtags;
pub mod layout;
pub mod lines;
