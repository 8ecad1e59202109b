//! What all four steps share: the options, the notes, and how ids and numbers are spelled.

pub mod codes;
pub mod columns;
pub mod file_name;
pub mod guard;
pub mod input_format;
pub mod names;
pub mod notes;
pub mod number;
pub mod options;
pub mod origin;
pub mod window;
