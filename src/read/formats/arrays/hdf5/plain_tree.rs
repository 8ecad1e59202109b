//! The datasets of an HDF5 file, each under its path.

use hdf5_reader::Dataset;
use hdf5_reader::group::Group;

use super::loader::Loader;
use super::stored::Stored;
use crate::collection::natural_order;
use crate::error::Result;

/// Groups below this depth are not looked into.
const DEEPEST: usize = 32;

/// In natural order.
pub fn load(root: &Group, loader: &mut Loader) -> Result<Vec<(String, Stored)>> {
    let mut stored = Vec::new();
    let mut entered = foldhash::HashSet::default();
    let mut open = vec![(String::new(), root.clone())];
    while let Some((folder, group)) = open.pop() {
        // Links may lead in a circle.
        if !entered.insert(group.address()) {
            continue;
        }
        if folder.matches('/').count() > DEEPEST {
            stored.push((folder, Stored::Other("nested too deeply")));
            continue;
        }
        let (groups, datasets) = loader.members(&group)?;
        if let Some(matrix) = sparse(&group, &datasets, loader)? {
            let name = folder.strip_suffix('/').unwrap_or("matrix");
            stored.push((name.into(), matrix));
            continue;
        }
        for dataset in datasets {
            let path = format!("{folder}{}", dataset.name());
            let value = loader.dataset(&dataset, Some(&path), false)?;
            stored.push((path, value));
        }
        open.extend(groups.into_iter().map(|group| (format!("{folder}{}/", group.name()), group)));
    }
    stored.sort_by(|a, b| natural_order(&a.0, &b.0));
    Ok(stored)
}

/// A group with the three arrays of one of SciPy's matrices, as AnnData writes it.
fn sparse(group: &Group, datasets: &[Dataset], loader: &mut Loader) -> Result<Option<Stored>> {
    let find = |name: &str| datasets.iter().find(|dataset| dataset.name() == name);
    let [Some(starts), Some(indices), Some(weights)] = ["indptr", "indices", "data"].map(find)
    else {
        return Ok(None);
    };
    let attribute =
        |names: [&str; 2]| names.into_iter().find_map(|name| group.attribute(name).ok());
    let layout = attribute(["encoding-type", "h5sparse_format"])
        .and_then(|layout| layout.read_string().ok());
    let shape =
        attribute(["shape", "h5sparse_shape"]).and_then(|shape| shape.read_1d::<i64>().ok());
    let (Some(layout), Some(&[height, width])) = (layout, shape.as_deref()) else {
        return Ok(None);
    };
    let buffers = (loader.buffer(starts)?, loader.buffer(indices)?, loader.buffer(weights)?);
    let (Some(starts), Some(indices), Some(weights)) = buffers else { return Ok(None) };
    let shape = [height as usize, width as usize];
    Ok(Some(Stored::Sparse { shape, by_row: layout.starts_with("csr"), starts, indices, weights }))
}
