//! Step 1: from paths, folders and archives to named streams of bytes.

pub mod encoding;
pub mod folder;
pub mod input;
pub mod saved_order;
mod selection;
pub mod unpack;
pub mod zip_file;
