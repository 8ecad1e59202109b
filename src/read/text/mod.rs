//! Text as people and spreadsheets save it: encodings, separators, quotes and numbers.

pub(super) mod decode;
pub(super) mod number;
pub(super) mod rows;
pub(super) mod table;
