//! Opens a small file that goes with the graphs: labels, groups or an order.

use std::path::Path;

use crate::error::Result;
use crate::progress::Progress;
use crate::read::common::options::ReadOptions;
use crate::read::common::origin::Context;
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::arrays::Variable;
use crate::read::formats::{self};
use crate::read::sources::input::Input;

/// The text of such a file. A list in a file of arrays gives one line per value.
pub fn read_text(path: &Path) -> Result<String> {
    let options = ReadOptions::default();
    let progress = Progress::new();
    let context = Context::new(&options, &progress);
    let input = Input::open(path, &options, &progress)?.whole(&options)?;
    let file = File::new(&input.bytes, context.origin(&input.name, &input.name));
    match list_in_arrays(&file, None, None)? {
        Some(list) => Ok(list.join("\n")),
        None => file.text().map(str::to_owned),
    }
}

/// The list with this name, or else the only one of this length. `None` if `file` has no arrays.
pub fn list_in_arrays(
    file: &File,
    name: Option<&str>,
    length: Option<usize>,
) -> Result<Option<Vec<String>>> {
    let mut found = None;
    formats::decode_if_arrays(file, &mut |shape| {
        let Shape::Arrays(arrays) = shape else { return Ok(()) };
        let is_alone = arrays.variables.len() == 1;
        let list = |variable: &Variable| {
            let list = variable.value.as_list()?;
            let fits = name
                .map_or(is_alone || length.is_none_or(|length| list.len() == length), |name| {
                    name == variable.name
                });
            fits.then_some(list)
        };
        let mut lists = arrays.variables.iter().filter_map(list);
        found = lists.next().filter(|_| lists.next().is_none());
        if found.is_some() {
            return Ok(());
        }
        let describe =
            |variable: &Variable| format!("{} {}", variable.name, variable.value.in_words());
        let contents: Vec<String> = arrays.variables.iter().map(describe).collect();
        Err(file.error(
            format!("it holds {}, not a list", contents.join(", ").trim()),
            "Save one value per vertex, or name the list with --label-column or --group-column.",
        ))
    })?;
    Ok(found)
}
