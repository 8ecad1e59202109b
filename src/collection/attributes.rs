//! The attributes of graphs and of vertices, as columns.

use std::sync::Arc;

use super::Collection;
use super::column::{self, Column};
use super::vertices::Vertices;
use crate::error::{Error, Result};
use crate::names::plain;

impl Collection {
    /// The same collection with one more attribute of the graphs, for [filters](crate::Filter) and
    /// [tables](crate::Table). It holds numbers if all its values spell one.
    ///
    /// # Errors
    /// If there is not one entry per graph.
    pub fn with_graph_attribute(&self, name: &str, values: &[Option<String>]) -> Result<Self> {
        let mut attributes = Vec::clone(&self.graph_attributes);
        replace(&mut attributes, name, values, self.graphs.len(), "graphs")?;
        Ok(Self { graph_attributes: Arc::new(attributes), ..self.clone() })
    }

    /// The same for the vertices, in input order.
    ///
    /// # Errors
    /// If there is not one entry per vertex.
    pub fn with_vertex_attribute(&self, name: &str, values: &[Option<String>]) -> Result<Self> {
        let mut vertices = Vertices::clone(&self.vertices);
        replace(&mut vertices.attributes, name, values, self.vertex_count(), "vertices")?;
        Ok(Self { vertices: Arc::new(vertices), ..self.clone() })
    }

    /// Without `name` and `number`.
    #[doc(hidden)]
    pub fn own_graph_attributes(&self) -> &[Column] {
        &self.graph_attributes
    }

    /// `name` and `number`, and then the user's own.
    #[doc(hidden)]
    pub fn graph_attributes(&self) -> Vec<Column> {
        let mut columns = vec![
            Column::texts("name", self.names.iter().map(|name| Some(name.as_str()))),
            Column::numbers("number", (1..=self.names.len()).map(|number| number as f64)),
        ];
        for attribute in self.graph_attributes.iter() {
            column::add(&mut columns, attribute.clone());
        }
        columns
    }

    /// `id`, `label` and `group`, and then the user's own. Without labels or groups, the user's
    /// column of that name stands in for them.
    #[doc(hidden)]
    pub fn vertex_attributes(&self) -> Vec<Column> {
        let all = 0..self.vertex_count();
        let group_name = |vertex| Some(self.group_names()[self.group(vertex)?].as_str());
        let mut columns = vec![
            Column::texts("id", self.ids().iter().map(|id| Some(id.as_str()))),
            Column::texts("label", all.clone().map(|vertex| Some(self.label(vertex)))),
            Column::texts("group", all.map(group_name)),
        ];
        let mut is_vacant = [
            false,
            self.vertices.labels.iter().all(Option::is_none),
            self.group_names().is_empty(),
        ];
        for attribute in &self.vertices.attributes {
            let name = plain(&attribute.name);
            match (0..is_vacant.len()).find(|&at| is_vacant[at] && columns[at].name == name) {
                Some(at) => {
                    is_vacant[at] = false;
                    columns[at] = attribute.clone().renamed(&name);
                }
                None => column::add(&mut columns, attribute.clone()),
            }
        }
        columns
    }
}

fn replace(
    attributes: &mut Vec<Column>,
    name: &str,
    values: &[Option<String>],
    count: usize,
    items: &str,
) -> Result<()> {
    if values.len() != count {
        return Err(Error::Invalid(format!(
            "{name:?} has {} values for {count} {items}; give one entry for each",
            values.len()
        )));
    }
    attributes.retain(|attribute| attribute.name != name);
    attributes.push(Column::parsed(name, values));
    Ok(())
}
