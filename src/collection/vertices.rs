//! What is known of each vertex.

use super::column::Column;
use super::natural::natural_order;
use crate::names::canonical;

/// By input position.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vertices {
    pub(crate) ids: Vec<String>,
    /// Empty if no vertex has one.
    pub(crate) labels: Vec<Option<String>>,
    /// Positions in `group_names`; empty if no vertex has one.
    pub(crate) groups: Vec<Option<usize>>,
    /// In natural order.
    pub(crate) group_names: Vec<String>,
    /// Beside `id`, `label` and `group`.
    pub(crate) attributes: Vec<Column>,
}

impl Vertices {
    pub(crate) fn set_groups(&mut self, groups: &[Option<String>]) {
        let mut names: Vec<&String> = groups.iter().flatten().collect();
        names.sort_unstable_by(|a, b| natural_order(a, b));
        names.dedup();
        self.group_names = names.into_iter().cloned().collect();
        self.groups = groups.iter().map(|group| self.group_called(group.as_ref()?)).collect();
    }

    pub(crate) fn group_called(&self, name: &str) -> Option<usize> {
        let search = |name: &str| self.group_names.binary_search_by(|own| natural_order(own, name));
        search(name).or_else(|_| search(canonical(name).trim())).ok()
    }

    /// These vertices, in this sequence. All groups keep their numbers.
    pub(super) fn picked(&self, vertices: &[usize]) -> Self {
        fn pick<T: Clone>(values: &[T], vertices: &[usize]) -> Vec<T> {
            vertices.iter().filter_map(|&vertex| values.get(vertex).cloned()).collect()
        }
        Self {
            ids: pick(&self.ids, vertices),
            labels: pick(&self.labels, vertices),
            groups: pick(&self.groups, vertices),
            group_names: self.group_names.clone(),
            attributes: self.attributes.iter().map(|column| column.picked(vertices)).collect(),
        }
    }

    pub(super) fn drop_empty_groups(&mut self) {
        let name = |group: &Option<usize>| Some(self.group_names[(*group)?].clone());
        let names: Vec<Option<String>> = self.groups.iter().map(name).collect();
        self.set_groups(&names);
    }
}
