//! The variables of a MAT v7.3 file. A struct is a group, and a cell refers to an object in `#refs#`.

use hdf5_reader::group::Group;
use hdf5_reader::reference::read_object_references;
use hdf5_reader::{Dataset, Datatype};

use super::loader::Loader;
use super::stored::Stored;
use crate::error::Result;
use crate::read::formats::arrays::matlab::{DEEPEST, characters, rows_of_text};
use crate::read::formats::shapes::numbers::Buffer;

enum Object {
    Group(Group),
    Dataset(Box<Dataset>),
}

impl Object {
    fn name(&self) -> &str {
        match self {
            Self::Group(group) => group.name(),
            Self::Dataset(dataset) => dataset.name(),
        }
    }

    fn address(&self) -> u64 {
        match self {
            Self::Group(group) => group.address(),
            Self::Dataset(dataset) => dataset.address(),
        }
    }
}

fn objects(group: &Group, loader: &mut Loader) -> Result<Vec<Object>> {
    let (groups, datasets) = loader.members(group)?;
    let datasets = datasets.into_iter().map(|dataset| Object::Dataset(Box::new(dataset)));
    let mut objects: Vec<Object> = groups.into_iter().map(Object::Group).chain(datasets).collect();
    objects.sort_by(|a, b| crate::collection::natural_order(a.name(), b.name()));
    Ok(objects)
}

pub fn load(root: &Group, loader: &mut Loader) -> Result<Vec<(String, Stored)>> {
    let mut tree = Tree { by_address: Default::default(), address_size: root.offset_size() };
    if let Ok(references) = root.group("#refs#") {
        tree.by_address.extend(
            objects(&references, loader)?.into_iter().map(|object| (object.address(), object)),
        );
    }
    let mut stored = Vec::new();
    for object in objects(root, loader)?.iter().filter(|object| !object.name().starts_with('#')) {
        stored.push((object.name().to_owned(), tree.value(object, 0, loader)?));
    }
    Ok(stored)
}

struct Tree {
    by_address: foldhash::HashMap<u64, Object>,
    address_size: u8,
}

impl Tree {
    fn value(&self, object: &Object, depth: usize, loader: &mut Loader) -> Result<Stored> {
        loader.count_object()?;
        match object {
            _ if depth > DEEPEST => Ok(Stored::Other("nested too deeply")),
            Object::Dataset(dataset) => self.array(dataset, depth, loader),
            Object::Group(group) => match group.attribute("MATLAB_sparse") {
                Ok(height) => sparse(group, height.read_as_f64().unwrap_or(0.0) as usize, loader),
                Err(_) => {
                    let mut fields = Vec::new();
                    for field in objects(group, loader)? {
                        fields.push((
                            field.name().to_owned(),
                            self.value(&field, depth + 1, loader)?,
                        ));
                    }
                    Ok(Stored::Fields(fields))
                }
            },
        }
    }

    fn array(&self, dataset: &Dataset, depth: usize, loader: &mut Loader) -> Result<Stored> {
        let has = |name: &str| dataset.attribute(name).is_ok();
        let class = dataset
            .attribute("MATLAB_class")
            .and_then(|class| class.read_string())
            .unwrap_or_default();
        if has("MATLAB_empty") {
            return Ok(Stored::Other("empty"));
        }
        if has("MATLAB_object_decode") {
            return Ok(Stored::Other(
                "an object, such as a string or a table; save it with cellstr or table2array",
            ));
        }
        if let Datatype::Reference { .. } = dataset.dtype() {
            let addresses = read_object_references(&loader.bytes(dataset)?, self.address_size);
            let mut cells = Vec::new();
            for address in addresses.map_err(|error| loader.failure(error))? {
                let object = self
                    .by_address
                    .get(&address)
                    .ok_or_else(|| loader.failure("a cell refers to nothing"))?;
                cells.push(self.value(object, depth + 1, loader)?);
            }
            return Ok(Stored::Cells(cells));
        }
        if class == "char" {
            let rows = dataset.shape().last().map_or(1, |&rows| rows as usize);
            let codes =
                loader.buffer(dataset)?.map(|codes| codes.numbers().to_vec()).unwrap_or_default();
            return Ok(Stored::Texts(rows_of_text(&characters(&codes), rows)));
        }
        loader.dataset(dataset, (depth == 0).then(|| dataset.name()), true)
    }
}

/// A matrix without any cell has only `jc`.
fn sparse(group: &Group, height: usize, loader: &mut Loader) -> Result<Stored> {
    let mut buffer = |name: &str| match group.dataset(name) {
        Ok(dataset) => loader.buffer(&dataset),
        Err(_) => Ok(Some(Buffer::EMPTY)),
    };
    let (Some(starts), Some(indices), Some(weights)) =
        (buffer("jc")?, buffer("ir")?, buffer("data")?)
    else {
        return Ok(Stored::Other("complex numbers"));
    };
    let shape = [height, starts.numbers().len().saturating_sub(1)];
    Ok(Stored::Sparse { shape, by_row: false, starts, indices, weights })
}
