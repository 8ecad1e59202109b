//! Orders that were made without regard to a collection's two modes, as all of morandi 0.2's were.

use serde_json::Value;

use super::selection::stand_in;
use crate::collection::{Collection, Permutation};
use crate::error::Result;
use crate::message::{Message, Note, message};
use crate::order::{Ordering, Origin};
use crate::settings::Parameter;

/// `ordering` with the rows first, and a note of what that changes.
pub(super) fn fitted(ordering: Ordering, file: &str, collection: &Collection) -> Ordering {
    if collection.row_count().is_none() {
        return ordering;
    }
    let mut fitted = ordering.with_rows_first(collection).into_owned();
    let mut changes = Vec::new();
    if ordering.has_split_axes() {
        changes.push("the rows follow its order of rows and the columns its order of columns");
        if let Origin::Given { method: Some(Value::Object(method)), .. } = &mut fitted.origin {
            method.shift_remove("split_axes");
        }
    } else if fitted.rows != ordering.rows || fitted.own != ordering.own {
        changes.push("the rows were put first, and each side keeps its sequence");
    }
    if ordering.blocks.is_some() && fitted.blocks.is_none() {
        changes.push("its blocks are left out");
    }
    if !changes.is_empty() {
        let note = message!(
            "{} orders a square, and this is a two-mode table: {}; {} opens it as it was",
            file,
            changes.join(", and "),
            Parameter::OneMode
        );
        add_note(&mut fitted, note);
    }
    fitted
}

/// A collection without edges on the rows of a two-mode one, to match an order of those alone. A
/// square table that is read as one-mode has no other vertices.
pub(super) fn rows_alone(collection: &Collection) -> Option<Collection> {
    stand_in(collection.ids()[..collection.row_count()?].to_vec(), collection).ok()
}

/// An order of all vertices from one of the rows. Each column of a square goes where its row does.
pub(super) fn with_columns(
    of_rows: &Ordering,
    file: &str,
    collection: &Collection,
) -> Result<Ordering> {
    let [rows, columns] = collection.sides();
    let mut indices = of_rows.rows.indices().to_vec();
    let mut note = format!("{file} lists only the rows of this two-mode table, so the columns ");
    if rows.len() == columns.len() {
        indices.extend(of_rows.columns().indices().iter().map(|at| columns.start + at));
        note += "go with the rows of their number";
    } else {
        indices.extend(columns);
        note += "stay as they are";
    }
    if of_rows.blocks.is_some() {
        note += ", and its blocks are left out";
    }
    let mut ordering = Ordering::from(Permutation::new(indices)?);
    ordering.origin = Origin::Given { file: Some(file.into()), method: None, note: None };
    // Its notes say how numbers were read, and that own orders are not used.
    if let Origin::Given { note: Some(earlier), .. } = &of_rows.origin {
        add_note(&mut ordering, earlier.message.clone());
    }
    add_note(&mut ordering, note.into());
    Ok(ordering)
}

fn add_note(ordering: &mut Ordering, message: Message) {
    if let Origin::Given { note, .. } = &mut ordering.origin {
        let mut messages: Vec<Message> = note.take().map(|note| note.message).into_iter().collect();
        messages.push(message);
        *note = Some(Note::new(Message::join(messages, "; ")));
    }
}
