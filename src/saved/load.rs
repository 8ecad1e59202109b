//! Opens an order: an ordering file, a JSON list, or one id per line.

use std::path::Path;

use serde_json::Value;

use super::stages::StageFields;
use super::{FORMAT, VERSION, shaping_options};
use crate::collection::{Collection, Permutation};
use crate::error::{Error, Result};
use crate::order::{Ordering, Origin, Stages};
use crate::read::{canonical, few, quoted, read_text};

const EACH_ONCE: &str = "An order lists each vertex of the collection exactly once.";

impl Ordering {
    /// Opens an order and matches it to `collection` by vertex id. The file is an ordering file, a
    /// JSON list (strings are ids, integers are positions from 0), or text with one id per line.
    ///
    /// # Errors
    /// If the file can't be read, is from a newer version, or misses, repeats or adds a vertex.
    pub fn load(path: impl AsRef<Path>, collection: &Collection) -> Result<Self> {
        let (file, text) = (path.as_ref().display().to_string(), read_text(path.as_ref())?);
        let matcher = Matcher::new(&file, collection);
        let lines = || {
            text.lines()
                .zip(1..)
                .map(|(line, number)| (line.trim(), number))
                .filter(|line| !line.0.is_empty())
        };
        let starts_with_id = lines()
            .next()
            .is_some_and(|(line, _)| matcher.positions.contains_key(&canonical(line)));
        let mut document = Value::Null;
        let rows = if text.trim_start().starts_with(['{', '[']) && !starts_with_id {
            let malformed = |error| {
                Error::input(
                    &file,
                    format!("malformed JSON: {error}"),
                    "Correct it there, or save the order again.",
                )
            };
            document = serde_json::from_str(&text).map_err(malformed)?;
            matcher.document(&document)?
        } else {
            matcher.permutation(
                lines().map(|(line, number)| (format!("line {number}"), matcher.by_line(line))),
                "the order",
            )?
        };
        let columns = ["column_order", "column_indices"]
            .into_iter()
            .find_map(|key| Some(matcher.list(document.get(key)?, key)));
        let note = differing_options(&document, collection).map(|options| {
            format!("{file} was saved with other options ({options}), so its scores differ here")
        });
        let mut method = document.get("method").cloned();
        let asked = method.as_mut().and_then(Value::as_object_mut).map(Stages::take_from);
        let mut ordering = Self {
            columns: columns.transpose()?,
            cut_short: document["cut_short"] == true,
            stages: asked.unwrap_or_default(),
            ..Self::from(rows)
        };
        let left_out =
            StageFields { document: &document, file: &file, collection }.restore(&mut ordering)?;
        let note = [note, left_out]
            .into_iter()
            .flatten()
            .reduce(|first, second| format!("{first}; {second}"));
        ordering.origin = Origin::Given { file: Some(file.clone()), method, note };
        Ok(ordering)
    }
}

/// Those options in an ordering file's `source` that change the graphs and that `collection` lacks.
fn differing_options(document: &Value, collection: &Collection) -> Option<String> {
    let (then, now) = (document.get("source")?, shaping_options(collection));
    let keys = ["threshold", "density", "binary", "no_loops", "directed", "window"];
    let differing = keys.into_iter().filter(|&key| then.get(key) != now.get(key));
    let words = differing
        .map(|key| then.get(key).map_or(format!("no {key}"), |value| format!("{key} {value}")));
    Some(words.collect::<Vec<_>>().join(", ")).filter(|words| !words.is_empty())
}

struct Matcher<'a> {
    file: &'a str,
    ids: &'a [String],
    positions: foldhash::HashMap<std::borrow::Cow<'a, str>, usize>,
}

/// A vertex, or how the entry that is none was written.
type Entry = std::result::Result<usize, String>;

impl<'a> Matcher<'a> {
    fn new(file: &'a str, collection: &'a Collection) -> Self {
        let ids = collection.ids();
        Self { file, ids, positions: ids.iter().map(|id| canonical(id)).zip(0..).collect() }
    }

    fn by_id(&self, id: &str) -> Entry {
        self.positions.get(&canonical(id)).copied().ok_or_else(|| quoted(id))
    }

    /// R and spreadsheets put quotes round a line.
    fn by_line(&self, line: &str) -> Entry {
        self.by_id(line).or_else(|_| self.by_id(line.trim_matches('"')))
    }

    fn document(&self, document: &Value) -> Result<Permutation> {
        if document.is_array() {
            return self.list(document, "the order");
        }
        let is_ours = document.get("format").is_none_or(|format| format == FORMAT);
        if let Some(version) = document.get("version").filter(|version| {
            is_ours && version.as_f64().is_none_or(|number| number > VERSION as f64)
        }) {
            let problem = format!(
                "this ordering file has version {version}, and this morandi reads up to {VERSION}"
            );
            return Err(Error::input(self.file, problem, "Install a newer morandi."));
        }
        let list = ["order", "indices"]
            .into_iter()
            .find_map(|key| Some(self.list(document.get(key).filter(|_| is_ours)?, key)));
        list.unwrap_or_else(|| {
            Err(Error::input(
                self.file,
                "this is no ordering",
                "Give a file from `morandi order`, a JSON list, or one id per line.",
            ))
        })
    }

    fn list(&self, list: &Value, name: &str) -> Result<Permutation> {
        let items = list
            .as_array()
            .ok_or_else(|| Error::input(self.file, format!("{name} is no list"), EACH_ONCE))?;
        let entry = |item: &Value| match item {
            Value::String(id) => self.by_id(id),
            _ => item.as_u64().map(|at| at as usize).filter(|&at| at < self.ids.len()).ok_or_else(
                || {
                    format!(
                        "{} (positions run from 0 to {})",
                        quoted(&item.to_string()).replace('"', ""),
                        self.ids.len() - 1
                    )
                },
            ),
        };
        self.permutation(
            items
                .iter()
                .zip(1..)
                .map(|(item, number)| (format!("entry {number} of {name}"), entry(item))),
            name,
        )
    }

    fn permutation(
        &self,
        entries: impl Iterator<Item = (String, Entry)>,
        name: &str,
    ) -> Result<Permutation> {
        let error = |problem: String| Error::input(self.file, problem, EACH_ONCE);
        let (mut indices, mut seen) = (Vec::new(), vec![false; self.ids.len()]);
        for (place, entry) in entries {
            let vertex = entry
                .map_err(|written| error(format!("{place}: the vertex {written} is unknown")))?;
            if std::mem::replace(&mut seen[vertex], true) {
                return Err(error(format!(
                    "{place}: the vertex {} is repeated",
                    quoted(&self.ids[vertex])
                )));
            }
            indices.push(vertex);
        }
        let missing: Vec<_> =
            self.ids.iter().zip(seen).filter(|(_, seen)| !seen).map(|(id, _)| quoted(id)).collect();
        if !missing.is_empty() {
            return Err(error(format!(
                "{} of the {} vertices are missing from {name}: {}",
                missing.len(),
                self.ids.len(),
                few(&missing)
            )));
        }
        Permutation::new(indices)
    }
}
