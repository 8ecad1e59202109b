//! Finds the files to read, in folders and in zip files.

use std::fs;
use std::path::{Path, PathBuf};

use super::archive::{Archive, is_zip};
use super::file::{Context, split_name};
use super::input::{Input, unreadable};
use super::notes::few;
use super::saved_order::holds_saved_order;
use crate::collection::natural_order;
use crate::error::{Error, Result};

/// Zip files within zip files, at most.
const DEEPEST: usize = 2;

/// The files that `path` stands for, each with whether it is one of a folder's.
pub(super) fn list(path: &Path, context: &Context) -> Result<Vec<(PathBuf, bool)>> {
    if !path.is_dir() {
        return Ok(vec![(path.into(), false)]);
    }
    let name = path.display().to_string();
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|error| unreadable(&name, &error))?;
    entries.sort_by(|a, b| by_file_name(&a.to_string_lossy(), &b.to_string_lossy()));
    let annotations = [&context.options.labels, &context.options.groups];
    let annotations: Vec<_> =
        annotations.into_iter().flatten().flat_map(fs::canonicalize).collect();
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    for entry in entries {
        let entry_name = entry.display().to_string();
        if let Some(reason) =
            reason_to_skip(&entry.file_name().unwrap_or_default().to_string_lossy())
        {
            context.notes.add_about(&entry_name, reason);
        } else if entry.is_dir() {
            context.notes.add_about(&entry_name, "skipped, as a folder within the folder");
            folders.push(entry_name);
        } else if !entry.canonicalize().is_ok_and(|entry| annotations.contains(&entry)) {
            files.push((entry, true));
        }
    }
    if files.is_empty() && !folders.is_empty() {
        return Err(Error::input(
            name,
            "the folder holds only folders",
            format!("Name those you want: {}.", few(&folders)),
        ));
    }
    if files.is_empty() {
        return Err(Error::input(name, "the folder holds no data", "Name one with graphs in it."));
    }
    Ok(files)
}

/// Calls `visit` with `input`, or with each file in it if it is a zip file. `is_member` if it is one
/// of many files, among which morandi's own output may lie.
pub(super) fn unpack(
    input: Input,
    is_member: bool,
    depth: usize,
    context: &Context,
    visit: &mut dyn FnMut(Input) -> Result<()>,
) -> Result<()> {
    if !is_zip(&input.bytes) {
        let is_json = input.bytes.trim_ascii_start().starts_with(b"{");
        let input = if is_json { input.whole(context.options)? } else { input };
        if holds_saved_order(&input.bytes) {
            if !is_member {
                let remedy = "Name the graphs, and pass this file with --ordering.";
                return Err(Error::input(
                    &input.name,
                    "this is a saved ordering, not a collection",
                    remedy,
                ));
            }
            context.notes.add_about(&input.name, "skipped, as a saved ordering");
            return Ok(());
        }
        return visit(input);
    }
    let input = input.whole(context.options)?;
    let mut archive = Archive::new(&input.name, &input.bytes)?;
    if archive.holds_arrays() || archive.is_spreadsheet() {
        return visit(input);
    }
    if depth == DEEPEST {
        return Err(Error::input(
            &input.name,
            "archives are nested too deeply",
            "Unpack it first.",
        ));
    }
    let mut members = archive.members.clone();
    members.sort_by(|a, b| by_file_name(&a.1, &b.1));
    for (index, member) in members {
        let name = format!("{}/{member}", input.name);
        if let Some(reason) = member.split('/').find_map(reason_to_skip) {
            context.notes.add_about(&name, reason);
        } else {
            let bytes = archive.read(index, context.options, context.progress)?;
            unpack(
                Input::from_bytes(name, bytes, context.progress)?,
                true,
                depth + 1,
                context,
                visit,
            )?;
        }
    }
    Ok(())
}

/// `day` comes before `day-2`, whatever their extension.
fn by_file_name(a: &str, b: &str) -> std::cmp::Ordering {
    let without_extension = |path: &str| {
        path.len() - path.rsplit('/').next().map_or(0, |name| name.len() - split_name(name).0.len())
    };
    let stem = |path: &str| path.get(..without_extension(path)).unwrap_or(path).to_owned();
    natural_order(&stem(a), &stem(b)).then_with(|| a.cmp(b))
}

fn reason_to_skip(file_name: &str) -> Option<&'static str> {
    let name = file_name.to_lowercase();
    let (stem, extension) = split_name(&name);
    let is_hidden = name.starts_with('.') && !matches!(&*name, "." | "..");
    if is_hidden
        || name.ends_with('~')
        || matches!(&*name, "__macosx" | "thumbs.db" | "desktop.ini")
    {
        Some("skipped, as hidden")
    } else if name.starts_with("readme")
        || matches!(stem, "license" | "licence" | "copying" | "citation")
        || matches!(extension, "md" | "pdf" | "png" | "svg" | "jpg" | "jpeg")
    {
        Some("skipped, as a document or picture")
    } else {
        None
    }
}
