//! NumPy's `.npz`, a zip of `.npy` files; `scipy.sparse.save_npz` writes one too.

use super::npy;
use crate::error::Result;
use crate::read::archive::{Archive, is_zip};
use crate::read::file::File;
use crate::read::options::GraphAxis;
use crate::read::part::{Content, Naming, Part};
use crate::read::variables::{self, Indices, Sparse, Value, Variable};

/// Every other zip file has been unpacked by now.
pub(super) fn claims(file: &File) -> bool {
    is_zip(file.bytes)
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let mut archive = Archive::new(file.name, file.bytes)?;
    let mut members = Vec::new();
    for (index, path) in archive.members.clone() {
        members.push((path, archive.read(index, file.options, file.progress)?));
    }
    let mut variables = Vec::new();
    for (path, bytes) in &members {
        variables.push(Variable {
            name: path.trim_end_matches(".npy").into(),
            value: npy::parse(bytes, file)?,
        });
    }
    if let Some(part) = exported(&variables, file) {
        return Ok(vec![part?]);
    }
    if let Some(value) = scipy_sparse(&variables) {
        variables = vec![Variable { name: "matrix".into(), value }];
    }
    variables::read(&variables, file, "NumPy archive", 0)
}

/// `None` unless the arrays are those of `morandi export`: `matrices` with their `vertices`.
fn exported(variables: &[Variable], file: &File) -> Option<Result<Part>> {
    let value = |name: &str| {
        variables.iter().find(|variable| variable.name == name).map(|found| &found.value)
    };
    let texts = |name: &str, count: usize| match value(name)? {
        Value::Texts(texts) if texts.len() == count => Some(texts.clone()),
        _ => None,
    };
    let Value::Dense(matrices) = value("matrices")? else { return None };
    let &[count, size, columns] = &matrices.shape[..] else { return None };
    let ids =
        texts("vertices", size).filter(|_| size == columns && file.options.variables.is_empty())?;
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
        let mut part =
            Part::new(file, "NumPy archive, as morandi exports it", Naming::Listed, ids)?;
        part.labels = or_none("labels");
        part.groups = or_none("groups");
        for graph in matrices.graphs_along(GraphAxis::First, file)? {
            part.graphs.push((names.next(), Content { directed, ..Content::matrix(graph) }));
        }
        Ok(part)
    };
    Some(part())
}

fn scipy_sparse<'a>(variables: &[Variable<'a>]) -> Option<Value<'a>> {
    let value = |name: &str| {
        variables.iter().find(|variable| variable.name == name).map(|found| &found.value)
    };
    let numbers =
        |name| if let Value::Dense(array) = value(name)? { Some(array.numbers) } else { None };
    let Value::Texts(format) = value("format")? else { return None };
    let &[height, width] = &numbers("shape")?.to_vec()[..] else { return None };
    let (each, starts) =
        (|name| numbers(name).map(Indices::Each), || numbers("indptr").map(Indices::Starts));
    let (rows, columns) = match format.first()?.as_str() {
        "csr" => (starts()?, each("indices")?),
        "csc" => (each("indices")?, starts()?),
        "coo" => (each("row")?, each("col")?),
        _ => return Some(Value::Other("a sparse layout that needs .tocsr() first")),
    };
    let shape = [height as usize, width as usize];
    Some(Value::Sparse(Sparse { shape, rows, columns, weights: Some(numbers("data")?) }))
}
