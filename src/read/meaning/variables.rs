//! Which of a file's arrays are the graphs, and which name their vertices.

use super::finding::{Certainty, Finding};
use super::part::{Naming, Part, RawGraph};
use super::stack::{self, Stack};
use super::vertex_table::{Row, VertexTable};
use super::vocabulary::{GROUP_NAMES, LABEL_NAMES, mentions};
use crate::collection::Graph;
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::names::fits_variable;
use crate::read::common::options::GraphAxis;
use crate::read::common::origin::Origin;
use crate::read::common::wording::quoted;
use crate::read::formats::shapes::arrays::{Arrays, Sparse, Value, Variable, value_named};
use crate::settings::Parameter;

pub fn interpret(arrays: &Arrays, origin: &Origin) -> Finding {
    if let Some(part) = exported(&arrays.variables, origin) {
        return Finding::sure(part.map(|part| vec![part]));
    }
    let has_names = arrays.variables.iter().all(|variable| !variable.name.is_empty());
    let chosen = if has_names {
        choose(&arrays.variables, origin)
    } else {
        Ok(arrays.variables.iter().collect())
    };
    let is_meant = |variable: &Variable| {
        let patterns = &origin.options.variables;
        let is_named = patterns.iter().any(|pattern| fits_variable(&variable.name, pattern));
        vertex_count(&variable.value) > Some(1) && (is_named || patterns.is_empty() || !has_names)
    };
    let certainty =
        if arrays.variables.iter().any(is_meant) { Certainty::Sure } else { Certainty::Foreign };
    let part = chosen.and_then(|chosen| part(arrays, &chosen, origin));
    Finding::new(part.map(|part| vec![part]), certainty)
}

/// The side of its matrices, if it consists of square matrices of one size.
fn vertex_count(value: &Value) -> Option<usize> {
    match value {
        Value::Dense(array) => stack::vertex_count(array),
        Value::OnDisk(array) => stack::vertex_count(array),
        Value::Sparse(Sparse { shape: [rows, columns], .. }) => (rows == columns).then_some(*rows),
        Value::Cells(cells) => {
            let mut sizes = cells.iter().map(vertex_count);
            let first = sizes.next()?;
            first.filter(|_| sizes.all(|size| size == first))
        }
        Value::Texts(_) | Value::Unread(_) | Value::Other(_) => None,
    }
}

/// Each with a name, if its number is not enough.
fn graphs(value: &Value, origin: &Origin) -> Result<Vec<(Option<String>, Graph)>> {
    let of_stack = |stack: Stack| {
        let graphs = stack.graphs(origin)?.into_iter().enumerate();
        Ok(graphs.map(|(at, graph)| (stack.name(at), graph)).collect())
    };
    match value {
        Value::Dense(array) => of_stack(Stack::new(array, origin.options.graph_axis, origin)?),
        Value::OnDisk(array) => of_stack(Stack::new(array, origin.options.graph_axis, origin)?),
        Value::Sparse(sparse) => Ok(vec![(None, stack::sparse_graph(sparse, origin)?)]),
        Value::Cells(cells) => {
            let each = cells.iter().map(|cell| graphs(cell, origin));
            Ok(each.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
        }
        Value::Texts(_) | Value::Unread(_) | Value::Other(_) => Err(origin.error(
            format!("it holds {}", value.in_words()),
            "Save real numbers: numpy.save(path, numpy.stack(matrices).astype(float))",
        )),
    }
}

fn listed(variables: &[&Variable]) -> String {
    const SHOWN: usize = 20;
    let describe = |variable: &&Variable| match variable.name.as_str() {
        "" => variable.value.in_words(),
        name => format!("{name} ({})", variable.value.in_words()),
    };
    let shown: Vec<_> = variables.iter().take(SHOWN).map(describe).collect();
    match variables.len() {
        0 => "nothing".into(),
        count => shown.join(", ") + if count > SHOWN { ", …" } else { "" },
    }
}

/// The variables that were asked for, or else the only one that fits. At least one.
fn choose<'a>(variables: &'a [Variable<'a>], origin: &Origin) -> Result<Vec<&'a Variable<'a>>> {
    origin.uses(Parameter::Variable);
    let all: Vec<_> = variables.iter().collect();
    let mut chosen = Vec::new();
    for pattern in &origin.options.variables {
        let is_meant = |variable: &&Variable| {
            fits_variable(&variable.name, pattern) && vertex_count(&variable.value).is_some()
        };
        if !all.iter().any(is_meant) {
            let pattern = quoted(pattern);
            return Err(origin.error(
                format!("no variable {pattern} holds square matrices; there is {}", listed(&all)),
                message!("Name one that does with {}.", Parameter::Variable),
            ));
        }
        chosen.extend(variables.iter().filter(is_meant));
    }
    if !chosen.is_empty() {
        return Ok(chosen);
    }
    let fitting: Vec<_> =
        variables.iter().filter(|variable| vertex_count(&variable.value) > Some(1)).collect();
    let Some(first) = fitting.first() else {
        return Err(origin.error(
            format!("it holds no square matrices of real numbers, only {}", listed(&all)),
            "Save an array of n×n, graphs×n×n or n×n×graphs.",
        ));
    };
    // `sub-01/fc` and `sub-02/fc` are one thing, of several subjects.
    let leaf = |variable: &'a Variable| variable.name.rsplit('/').next();
    if fitting.iter().all(|variable| leaf(variable) == leaf(first)) {
        return Ok(fitting);
    }
    Err(several(&fitting, origin))
}

fn several(fitting: &[&Variable], origin: &Origin) -> Error {
    let first = fitting[0].name.as_str();
    let second = fitting[1].name.as_str();
    origin.error(
        format!("several variables could be the graphs: {}", listed(fitting)),
        message!(
            "Pick one with {}, several with {}, or all with {}, as in: {}",
            Parameter::Variable.with_unquoted(first),
            Parameter::Variable.with_unquoted([first, second]),
            Parameter::Variable.with("*"),
            origin.command(Parameter::Variable, first)
        ),
    )
}

fn part(arrays: &Arrays, chosen: &[&Variable], origin: &Origin) -> Result<Part> {
    let mut named = Vec::new();
    for variable in chosen {
        let graphs = graphs(&variable.value, origin)?;
        let is_alone = graphs.len() == 1;
        let needs_name = chosen.len() > 1 && !variable.name.is_empty();
        for (number, (own, graph)) in (1..).zip(graphs) {
            let name = match (needs_name, is_alone) {
                (false, _) => own,
                (true, true) => Some(variable.name.clone()),
                (true, false) => Some(format!(
                    "{} {}",
                    variable.name,
                    own.unwrap_or_else(|| format!("{number}"))
                )),
            };
            named.push((name, graph));
        }
    }
    origin.check_graph_count(named.len())?;
    let size = named[0].1.vertex_count();
    if named.iter().any(|(_, graph)| graph.vertex_count() != size) {
        let problem = format!("the matrices differ in size: {}", listed(chosen));
        return Err(origin.error(
            problem,
            message!("Save or pick, with {}, arrays of one size.", Parameter::Variable),
        ));
    }
    let joint = if chosen[0].name.is_empty() { "," } else { ":" };
    let format = format!("{}{joint} {}", arrays.format, listed(chosen));
    let mut part = Part::positional(origin, &format, size, arrays.first_id)?;
    part.graphs = named.into_iter().map(|(name, graph)| (name, RawGraph::matrix(graph))).collect();
    add_names(&mut part, &arrays.variables, origin);
    Ok(part)
}

/// Takes labels, groups and the graphs' names from lists that are as long as those need.
fn add_names(part: &mut Part, variables: &[Variable], origin: &Origin) {
    let size = part.ids.len();
    let count = part.graphs.len();
    let of_length = |length: usize| {
        let texts =
            variables.iter().filter_map(|variable| Some((&variable.name, variable.value.texts()?)));
        texts.filter(|(_, texts)| texts.len() == length && length > 1).collect::<Vec<_>>()
    };
    let take = |(name, texts): &(&String, Vec<String>), what: &str| -> Vec<Option<String>> {
        origin.note(format!("took the {what} from the variable {name}"));
        texts.iter().map(|text| (!text.is_empty()).then(|| text.clone())).collect()
    };
    let mut per_vertex = of_length(size);
    // pandas stores the same names for the rows and for the columns.
    per_vertex.dedup_by(|a, b| a.1 == b.1);
    let called = |names: &[&str]| per_vertex.iter().find(|(name, _)| mentions(name, names));
    let only = per_vertex.first().filter(|_| per_vertex.len() == 1 && size != count);
    if let Some(list) = only
        .or(called(&["label", "labels", "roi", "rois", "regions", "nodes"]))
        .or(called(LABEL_NAMES).filter(|_| size != count))
    {
        part.labels = take(list, "vertices' labels").into();
    }
    let groups = called(GROUP_NAMES).or(called(&["networks", "modules", "communities", "classes"]));
    if let Some(list) = groups.filter(|_| only.is_none() && size != count) {
        part.groups = take(list, "vertices' groups").into();
    }
    if let [list] = &of_length(count)[..]
        && size != count
    {
        for (graph, name) in part.graphs.iter_mut().zip(take(list, "graphs' names")) {
            graph.0 = name;
        }
    }
    if origin.options.label_column.is_some() || origin.options.group_column.is_some() {
        part.choose_attributes(&attributes(variables, size), origin);
    }
}

/// The lists with one value per vertex, as columns.
fn attributes(variables: &[Variable], size: usize) -> VertexTable {
    let list = |variable: &Variable| {
        Some((variable.name.clone(), variable.value.as_list().filter(|list| list.len() == size)?))
    };
    let (header, lists): (Vec<String>, Vec<Vec<String>>) =
        variables.iter().filter_map(list).unzip();
    let row = |at: usize| Row {
        line: at + 1,
        cells: lists.iter().map(|list| list[at].clone()).collect(),
    };
    VertexTable { header, rows: (0..size).map(row).collect(), splits_at_spaces: false }
}

/// `None` unless the arrays are those of `morandi export`: `matrices` with their `vertices`.
fn exported(variables: &[Variable], origin: &Origin) -> Option<Result<Part>> {
    let value = |name: &str| value_named(variables, name);
    let texts =
        |name: &str, count: usize| value(name)?.texts().filter(|texts| texts.len() == count);
    let Value::Dense(matrices) = value("matrices")? else { return None };
    let &[count, size, columns] = &matrices.shape[..] else { return None };
    if size != columns || !origin.options.variables.is_empty() {
        return None;
    }
    let ids = texts("vertices", size)?;
    let directed = match value("directed") {
        Some(Value::Dense(flag)) if flag.numbers.len() == 1 => {
            Some(flag.numbers.to_vec()[0] != 0.0)
        }
        _ => None,
    };
    let or_none = |name: &str| {
        let texts = texts(name, size).unwrap_or_default();
        texts.into_iter().map(|text| Some(text).filter(|text| !text.is_empty())).collect()
    };
    let mut names = texts("graphs", count).into_iter().flatten();
    let part = || {
        let format = "NumPy archive, as morandi exports it";
        let mut part = Part::new(origin, format, Naming::Listed, ids)?;
        part.labels = or_none("labels");
        part.groups = or_none("groups");
        part.choose_attributes(&attributes(variables, size), origin);
        for graph in Stack::new(matrices, GraphAxis::First, origin)?.graphs(origin)? {
            part.graphs.push((names.next(), RawGraph { directed, ..RawGraph::matrix(graph) }));
        }
        Ok(part)
    };
    Some(part())
}
