//! The arrays that `morandi export` writes: `matrices`, with their `vertices` or with their `rows` and
//! `columns`.

use super::marks::Mark;
use super::part::{Naming, Part};
use super::stack::Stack;
use super::vertex_table::VertexTable;
use crate::error::Result;
use crate::read::common::options::GraphAxis;
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::arrays::{Value, Variable, value_named};

const FORMAT: &str = "NumPy archive, as morandi exports it";

/// `None` unless the arrays are those.
pub fn read(variables: &[Variable], origin: &Origin) -> Option<Result<Part>> {
    let Value::Dense(matrices) = value_named(variables, "matrices")? else { return None };
    let &[_, height, width] = &matrices.shape[..] else { return None };
    if !origin.options.variables.is_empty() {
        return None;
    }
    if let Some(ids) = texts(variables, "vertices", height).filter(|_| height == width) {
        let square = || {
            let stack = Stack::new(matrices, GraphAxis::First, origin)?;
            let part = Part::new(origin, FORMAT, Naming::Listed, ids)?;
            with_stated_sides(filled(part, &stack, variables, origin)?, variables, origin)
        };
        return Some(square());
    }
    let rows = texts(variables, "rows", height)?;
    let columns = texts(variables, "columns", width)?;
    let has_two_modes = origin.options.is_said_two_mode() || rows != columns;
    if !has_two_modes || origin.options.is_said_one_mode() {
        return None;
    }
    let tables = || {
        let columns = Part::new(origin, FORMAT, Naming::Listed, columns)?;
        let part = Part::new(origin, FORMAT, Naming::Listed, rows)?.with_columns(&columns);
        filled(part, &Stack::of_tables(matrices, true, origin)?, variables, origin)
    };
    Some(tables())
}

fn texts(variables: &[Variable], name: &str, count: usize) -> Option<Vec<String>> {
    value_named(variables, name)?.texts().filter(|texts| texts.len() == count)
}

fn scalar(variables: &[Variable], name: &str) -> Option<f64> {
    match value_named(variables, name)? {
        Value::Dense(array) if array.numbers.len() == 1 => Some(array.numbers.to_vec()[0]),
        _ => None,
    }
}

/// `part` with its labels, groups and graphs.
fn filled(mut part: Part, stack: &Stack, variables: &[Variable], origin: &Origin) -> Result<Part> {
    let size = part.ids.len();
    for (name, values) in [("labels", &mut part.labels), ("groups", &mut part.groups)] {
        let texts = texts(variables, name, size).unwrap_or_default();
        *values =
            texts.into_iter().map(|text| Some(text).filter(|text| !text.is_empty())).collect();
    }
    part.choose_attributes(&VertexTable::of_lists(variables, size), origin);
    part.attributes
        .retain(|(name, _)| !matches!(&**name, "vertices" | "labels" | "groups" | "graphs"));
    let directed = scalar(variables, "directed").map(|flag| flag != 0.0);
    let graphs = stack.graphs(origin)?;
    let mut names = texts(variables, "graphs", graphs.len()).into_iter().flatten();
    for mut graph in graphs {
        graph.directed = directed;
        // Others use these names too, but an export has NaN on the diagonal only where that is missing.
        if directed.is_some() {
            graph.marks.mark_gaps_as(Mark::Code);
        }
        part.graphs.push((names.next(), graph));
    }
    Ok(part)
}

fn with_stated_sides(mut part: Part, variables: &[Variable], origin: &Origin) -> Result<Part> {
    let stated = scalar(variables, "row_count").filter(|_| !origin.options.is_said_one_mode());
    let Some(count) = stated else { return Ok(part) };
    let size = part.ids.len();
    if count.fract() != 0.0 || !(1.0..size as f64).contains(&count) {
        return Err(origin.error(
            format!("its row_count is {count}, which doesn't part {size} vertices in two"),
            "Give the number of vertices that are rows, or leave it out.",
        ));
    }
    part.split_after(count as usize)?;
    Ok(part)
}
