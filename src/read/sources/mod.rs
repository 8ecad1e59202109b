//! Step 1: from paths, folders and archives to named streams of bytes.

pub mod compression;
pub mod encoding;
pub mod folder;
pub mod input;
pub mod saved_order;
mod selection;
mod tar_file;
pub mod unpack;
pub mod zip_file;
