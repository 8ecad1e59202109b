//! JSON for people: one field per line, and each list of plain values on one line.

use serde_json::Value;

use crate::wording::escape_controls;

/// A plain value, or a list of them.
pub(super) fn on_one_line(value: &Value) -> String {
    let mut text = String::new();
    write(value, 0, &mut text);
    text
}

/// Ends with a newline.
pub(super) fn to_string(value: &Value) -> String {
    let mut text = String::new();
    write(value, 0, &mut text);
    text + "\n"
}

fn write(value: &Value, depth: usize, text: &mut String) {
    match value {
        Value::Object(fields) if !fields.is_empty() => {
            for (at, (name, value)) in fields.iter().enumerate() {
                text.extend([if at == 0 { "{\n" } else { ",\n" }, &"  ".repeat(depth + 1)]);
                write(&name.as_str().into(), depth, text);
                text.push_str(": ");
                write(value, depth + 1, text);
            }
            text.extend(["\n", &"  ".repeat(depth), "}"]);
        }
        Value::Array(items) if !items.is_empty() => {
            for (at, item) in items.iter().enumerate() {
                text.push_str(if at == 0 { "[" } else { ", " });
                write(item, depth, text);
            }
            text.push(']');
        }
        _ => text.push_str(&escape_controls(&value.to_string())),
    }
}
