//! The one test for whether a file is an order that morandi has saved.

use std::collections::HashMap;
use std::path::Path;

use serde_json::value::RawValue;

use super::encoding::decode;
use super::input::Input;
use crate::progress::Progress;
use crate::read::common::options::ReadOptions;

/// The `format` of an ordering file.
pub const ORDERING_FORMAT: &str = "morandi-ordering";
/// The columns of an order's table.
pub const ORDER_COLUMNS: [&str; 5] = ["position", "id", "label", "group", "block"];

/// Whether the file at `path` is an ordering file, or an order saved as CSV. It goes by the content,
/// however that is laid out. A pipe is never one, since looking would use it up.
pub fn is_saved_order(path: impl AsRef<Path>) -> bool {
    let options = &ReadOptions::default();
    let open = || {
        let input = Input::open(path.as_ref(), &Progress::new()).ok()?;
        if opening(&input.bytes).starts_with('{') { input.whole(options).ok() } else { Some(input) }
    };
    path.as_ref().is_file() && open().is_some_and(|input| holds_saved_order(&input.bytes))
}

pub fn holds_saved_order(bytes: &[u8]) -> bool {
    let opening = opening(bytes);
    if !opening.starts_with('{') {
        return starts_with_order_header(&opening);
    }
    let Some(decoded) = decode(bytes, None) else { return false };
    let format = || {
        let fields: HashMap<String, &RawValue> = serde_json::from_str(&decoded.text).ok()?;
        serde_json::from_str::<String>(fields.get("format")?.get()).ok()
    };
    // Searching is far quicker than parsing a large collection.
    decoded.text.contains(ORDERING_FORMAT)
        && format().is_some_and(|format| format == ORDERING_FORMAT)
}

/// A spreadsheet or a data frame may have saved it again in its own way.
fn starts_with_order_header(text: &str) -> bool {
    let header = text.lines().next().unwrap_or_default().to_lowercase();
    let names: Vec<_> =
        header.split([',', ';', '\t']).map(|name| name.trim().trim_matches('"')).collect();
    ORDER_COLUMNS.iter().all(|column| names.contains(column))
}

/// The first characters that are ASCII, in any of the usual encodings, without leading space.
fn opening(bytes: &[u8]) -> String {
    let ascii = bytes.iter().take(1024).filter(|byte| (1..0x80).contains(*byte));
    ascii.map(|&byte| char::from(byte)).skip_while(|c| c.is_whitespace()).collect()
}
