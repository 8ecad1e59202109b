//! Ids are strings, but some spellings betray an accident of the program that wrote them.

use crate::read::file::File;
use crate::read::names::Numbering;
use crate::read::notes::quoted;

/// The ids, with `numpy.savetxt`'s `1.000000000000000000e+01` as `10`. `first_edge` are the ends in
/// a first row that was not taken for a header.
pub(super) fn checked(
    vertices: Numbering,
    mut others: impl Iterator<Item = u32>,
    first_edge: Option<[u32; 2]>,
    file: &File,
) -> Vec<String> {
    if let Some(missing) = ["NA", "NaN", "nan"].into_iter().find(|id| vertices.find(id).is_some()) {
        file.note(format!(
            "{missing} was taken for a vertex's id; if it marks a missing value, remove those rows"
        ));
    }
    let has_twin = |id: &&std::borrow::Cow<str>| {
        id.strip_suffix(".0").is_some_and(|whole| vertices.find(whole).is_some())
    };
    if let Some(id) = vertices.names.iter().find(has_twin) {
        let (id, whole) = (quoted(id), quoted(&id[..id.len() - 2]));
        file.note(format!("{id} and {whole} are different vertices; if they are meant as one, write all ids as integers"));
    }
    if let Some(ends) = first_edge.filter(|_| vertices.names.len() > 2) {
        let [source, target] = ends.map(|end| &vertices.names[end as usize]);
        if [source, target].iter().all(|id| id.starts_with(char::is_alphabetic))
            && !others.any(|end| ends.contains(&end))
        {
            file.note(format!(
                "the first row was taken for an edge, though its vertices never recur; if it is a header, pass --columns 'source={source},target={target}'"
            ));
        }
    }
    let ids = vertices.into_names();
    let as_integer = |id: &String| {
        let value =
            id.parse::<f64>().ok().filter(|value| value.fract() == 0.0 && value.abs() < 1e15)?;
        (id.len() == 24 && id.as_bytes()[20] == b'e').then(|| value.to_string())
    };
    ids.iter().map(as_integer).collect::<Option<_>>().unwrap_or(ids)
}
