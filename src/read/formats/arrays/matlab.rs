//! What the versions of MATLAB's files have in common.

use crate::read::formats::shapes::arrays::{Value, Variable};

/// Cells and structs below this depth are not looked into.
pub const DEEPEST: usize = 8;

/// The rows of a character matrix, which is stored column by column.
pub fn rows_of_text(characters: &[char], rows: usize) -> Vec<String> {
    let row =
        |row| characters.iter().skip(row).step_by(rows).collect::<String>().trim_end().to_owned();
    (0..rows.min(characters.len())).map(row).collect()
}

pub fn characters(codes: &[f64]) -> Vec<char> {
    codes.iter().map(|&code| char::from_u32(code as u32).unwrap_or('?')).collect()
}

/// One variable for each field that the elements of an array have, with its value in all of them.
pub fn across<'a>(name: &str, elements: Vec<Vec<Variable<'a>>>) -> Vec<Variable<'a>> {
    let count = elements.len();
    let mut fields: Vec<(String, Vec<Value>)> = Vec::new();
    let mut positions = foldhash::HashMap::default();
    for variable in elements.into_iter().flatten() {
        let at = *positions.entry(variable.name.clone()).or_insert(fields.len());
        if at == fields.len() {
            fields.push((variable.name, Vec::new()));
        }
        fields[at].1.push(variable.value);
    }
    let variable = |(field, mut values): (String, Vec<Value<'a>>)| {
        let value = match values.len() {
            found if found != count => Value::Other("missing from some elements"),
            1 => values.remove(0),
            _ => Value::Cells(values),
        };
        Variable { name: format!("{name}{field}"), value }
    };
    fields.into_iter().map(variable).collect()
}
