//! Opens an order: an ordering file or another JSON list here, and text in [`foreign`].

use std::path::Path;

use serde_json::{Map, Value};

use super::matcher::{Entry, Matcher, Reading};
use super::selection::stand_in;
use super::stages::StageFields;
use super::{VERSION, foreign, shaping_options, two_mode};
use crate::collection::{Collection, Permutation};
use crate::error::{Error, Result};
use crate::message::{Mention, Message, Note, Piece, Spelling, Subcommand, message};
use crate::order::{Bound, Ordering, Origin, Stages};
use crate::read::{ORDERING_FORMAT, read_text};
use crate::settings::Parameter;

impl Ordering {
    /// Opens an order and matches it to `collection` by vertex id. The file is an ordering file, a
    /// table from [`Ordering::to_csv`], a JSON list, or text with a column or a row of ids or of
    /// positions. See [`Ordering::note`] for how numbers were read, and for what a two-mode
    /// collection has no use for. An order of more vertices applies to a
    /// [selection](Collection::select) of them, with what is left of its blocks.
    ///
    /// # Errors
    /// If the file can't be read, is from a newer version, or misses, repeats or adds a vertex.
    pub fn load(path: impl AsRef<Path>, collection: &Collection) -> Result<Self> {
        let file = path.as_ref().display().to_string();
        let text = read_text(path.as_ref())?;
        let ordering = match Self::parse(&text, &file, collection) {
            Ok(ordering) => ordering,
            Err(error) => Self::of_other_vertices(&text, &file, collection).ok_or(error)??,
        };
        Ok(two_mode::fitted(ordering, &file, collection))
    }

    /// For an order of the vertices before a selection, or of a two-mode collection's rows alone.
    fn of_other_vertices(text: &str, file: &str, collection: &Collection) -> Option<Result<Self>> {
        if collection.ids_of_whole().len() > collection.vertex_count()
            && let Ok(whole) = stand_in(collection.ids_of_whole().to_vec(), collection)
            && let Ok(ordering) = Self::parse(text, file, &whole)
        {
            return Some(ordering.carried(&whole, collection));
        }
        let of_rows = Self::parse(text, file, &two_mode::rows_alone(collection)?).ok()?;
        Some(two_mode::with_columns(&of_rows, file, collection))
    }

    fn parse(text: &str, file: &str, collection: &Collection) -> Result<Self> {
        let matcher = Matcher::new(file, collection);
        let text = text.trim_start_matches('\u{feff}');
        let first_line = text.trim_start().lines().next().unwrap_or_default().trim();
        if !first_line.starts_with(['{', '[']) || matcher.by_id(first_line).is_some() {
            let (ordering, note) = foreign::read(text, &matcher)?;
            let note = note.map(Note::new);
            return Ok(Self {
                origin: Origin::Given { file: Some(file.into()), method: None, note },
                ..ordering
            });
        }
        let document: Value = serde_json::from_str(text).map_err(|error| {
            Error::input(
                file,
                format!("malformed JSON: {error}"),
                "Correct it there, or save the order again.",
            )
        })?;
        Self::from_document(&document, &matcher, collection)
    }

    /// The [note](Ordering::note), with its settings in `spelling`.
    #[doc(hidden)]
    pub fn note_worded(&self, spelling: Spelling) -> Option<String> {
        match &self.origin {
            Origin::Given { note: Some(note), .. } => Some(note.message.worded(spelling)),
            _ => None,
        }
    }

    fn from_document(document: &Value, matcher: &Matcher, collection: &Collection) -> Result<Self> {
        let file = matcher.file;
        let options = differing_options(document, collection);
        let (rows, reading_note) = rows(document, matcher).map_err(|error| match &options {
            Some(options) if document["format"] == ORDERING_FORMAT => error.with_further_remedy(
                message!("It was saved with other options ({}).", options.clone()),
            ),
            _ => error,
        })?;
        let columns =
            first_list(document, ["column_order", "column_indices"], matcher).transpose()?;
        let mut method = document.get("method").cloned();
        let mut no_fields = Map::new();
        let fields = method.as_mut().and_then(Value::as_object_mut).unwrap_or(&mut no_fields);
        let mut ordering = Self {
            columns: columns.map(|columns| columns.0),
            cut_short: document["cut_short"] == true,
            is_edited: fields.shift_remove("edited").is_some_and(|edited| edited == true),
            stages: Stages::take_from(fields),
            recorded_bound: recorded_bound(document),
            ..Self::from(rows)
        };
        let left_out = StageFields { document, matcher, collection }.restore(&mut ordering)?;
        let is_ours = document["format"] == ORDERING_FORMAT;
        let mut notes = Vec::new();
        notes.extend(reading_note.filter(|_| !is_ours).map(Message::from));
        if let Some(options) = options {
            notes.push(message!("{} was saved with other options ({}), so the graphs and the scores may differ here", file, options));
        }
        notes.extend(left_out.map(Message::from));
        let note = (!notes.is_empty()).then(|| Note::new(Message::join(notes, "; ")));
        ordering.origin = Origin::Given { file: Some(file.into()), method, note };
        Ok(ordering)
    }
}

fn recorded_bound(document: &Value) -> Option<(Bound, f64)> {
    let bound = Bound {
        mean_morans_i: document["bound"]["mean_morans_i"].as_f64()?,
        keeping_groups: document["bound"]["keeping_groups"]["mean_morans_i"].as_f64(),
    };
    let mean = document["quality"]["morans_i"]["mean"].as_f64()?;
    (mean <= bound.mean_morans_i + 1e-6).then_some((bound, mean))
}

/// An order, and a note if it is of numbers.
type List = (Permutation, Option<String>);

fn rows(document: &Value, matcher: &Matcher) -> Result<List> {
    if document.is_array() {
        return list(document, "the order", matcher);
    }
    let no_ordering = || {
        let remedy =
            message!("Give a file from `{}`, a JSON list, or one id per line.", Subcommand::Order);
        Error::input(matcher.file, "this is no ordering", remedy)
    };
    if document.get("format").is_some_and(|format| format != ORDERING_FORMAT) {
        return Err(no_ordering());
    }
    let is_newer = |version: &&Value| version.as_f64().is_none_or(|number| number > VERSION as f64);
    if let Some(version) = document.get("version").filter(is_newer) {
        let problem = format!(
            "this ordering file has version {version}, and this morandi reads up to {VERSION}"
        );
        return Err(Error::input(matcher.file, problem, "Install a newer morandi."));
    }
    first_list(document, ["order", "indices"], matcher).unwrap_or_else(|| Err(no_ordering()))
}

fn first_list(document: &Value, keys: [&str; 2], matcher: &Matcher) -> Option<Result<List>> {
    keys.into_iter().find_map(|key| Some(list(document.get(key)?, key, matcher)))
}

/// JSON tells ids from numbers, so here numbers are positions from 0 wherever they can be.
fn list(list: &Value, name: &str, matcher: &Matcher) -> Result<List> {
    let items = list.as_array().ok_or_else(|| matcher.error(format!("{name} is no list")))?;
    let has_ids = items.iter().any(Value::is_string);
    let entry = |(item, number): (&Value, usize)| {
        let position =
            item.as_u64().filter(|_| has_ids).and_then(|at| matcher.ids.get(at as usize));
        let text = position
            .map(String::as_str)
            .or(item.as_str())
            .map_or_else(|| item.to_string(), str::to_owned);
        Entry { place: format!("entry {number} of {name}"), text }
    };
    let entries: Vec<_> = items.iter().zip(1..).map(entry).collect();
    if has_ids {
        return Ok((matcher.by_ids(&entries, name)?, None));
    }
    let readings = [Reading::PositionsFrom(0), Reading::Ids, Reading::PositionsFrom(1)];
    matcher.first_that_fits(&entries, &readings, name)
}

/// The reading options in an ordering file's `source` that `collection` was not read with, and the
/// other way round.
fn differing_options(document: &Value, collection: &Collection) -> Option<Message> {
    const NO_OPTIONS: [&str; 4] = ["inputs", "vertices", "graphs", "ordering"];
    let then = document.get("source")?.as_object()?;
    let now = shaping_options(collection);
    let mut given = Vec::new();
    for (key, value) in then {
        if !NO_OPTIONS.contains(&key.as_str()) && now.get(key) != Some(value) {
            given.push(Mention::of_record(key, value));
        }
    }
    let mut parts = Vec::new();
    if !given.is_empty() {
        parts.push(Piece::Settings(given).into());
    }
    for (key, value) in &now {
        // `row_count` shows how many modes it had, whether or not a setting had to say so.
        let changes_nothing = key == Parameter::TwoMode.definition().record
            && *value == document.get("row_count").is_some();
        if !then.contains_key(key) && !changes_nothing {
            parts.push(message!("no {}", Mention::of_record(key, value)));
        }
    }
    (!parts.is_empty()).then(|| Message::join(parts, ", "))
}
