//! NumPy's `.npz`, a zip of `.npy` files; `scipy.sparse.save_npz` writes one too.

use super::npy;
use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::arrays::{Arrays, Indices, Sparse, Value, Variable, value_named};
use crate::read::formats::shapes::{Shape, Take};
use crate::read::sources::zip_file::{Archive, is_zip};

/// Every other zip file has been unpacked by now.
pub fn claims(file: &File) -> bool {
    is_zip(file.bytes)
}

pub fn decode(file: &File, take: Take) -> Result<()> {
    let origin = &file.origin;
    let mut archive = Archive::new(origin.name, file.bytes)?;
    let mut members = Vec::new();
    for (index, path) in archive.members.clone() {
        members.push((path, archive.read(index, origin.options, origin.progress)?));
    }
    let mut variables = Vec::new();
    for (path, bytes) in &members {
        variables.push(match path.strip_suffix(".npy") {
            Some(name) => Variable { name: name.into(), value: npy::parse(bytes, file)?.0 },
            None => Variable { name: path.clone(), value: Value::Other("no array") },
        });
    }
    if let Some(value) = scipy_sparse(&variables) {
        variables = vec![Variable { name: "matrix".into(), value }];
    }
    take(Shape::Arrays(Arrays { format: "NumPy archive", first_id: 0, variables }))
}

fn scipy_sparse<'a>(variables: &[Variable<'a>]) -> Option<Value<'a>> {
    let value = |name: &str| value_named(variables, name);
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
    Some(Value::Sparse(Sparse { shape, first_index: 0, rows, columns, weights: numbers("data")? }))
}
