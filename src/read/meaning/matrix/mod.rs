//! A table that is a matrix, with or without names and remarks around its numbers.

mod cells;
pub mod flat;
mod framed;
mod judgement;
mod labels;
mod layout;
mod plain;
pub mod stacked;

pub use cells::read;
pub use judgement::{Verdict, is_meant_as_one, is_unmistakable, judge, looks_broken, not_square};
pub use layout::Layout;

use crate::error::Result;
use crate::read::common::input_format::InputFormat;
use crate::read::formats::shapes::table::Table;

/// `None` if the table has no matrix in it.
pub fn layout(table: &Table) -> Result<Option<Layout>> {
    let words = judgement::words_among_numbers(table);
    let is_forced = table.origin.options.format == InputFormat::Matrix;
    if words.count == 0 {
        let plain = plain::layout(table)?;
        return if plain.is_some() { Ok(plain) } else { framed::layout(table) };
    }
    match framed::layout(table)? {
        None if is_forced || words.are_slips() => plain::layout(table),
        framed => Ok(framed),
    }
}
