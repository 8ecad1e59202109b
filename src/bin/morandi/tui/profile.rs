//! All that the page of one vertex shows. A worker makes it.

use std::sync::Arc;

use morandi::internal::statistics::partners::Lines;
use morandi::{Cell, Progress, Result};

use super::outcome::Outcome;
use crate::text::cell_in_short;

const MOST_PARTNERS: usize = 12;

pub struct Profile {
    pub vertex: usize,
    pub outcome: Arc<Outcome>,
    /// Its attributes and figures, by name.
    pub facts: Vec<(String, String)>,
    /// With their mean weights, the greatest first.
    pub partners: Vec<(usize, f64)>,
    pub lines: Lines,
    /// What it is tied to: `block`, `group`, or for want of those `vertex`.
    pub part_noun: &'static str,
    /// By graph, the name of the one that it is most tied to.
    pub closest: Vec<Option<String>>,
}

impl Profile {
    pub fn new(vertex: usize, outcome: &Arc<Outcome>, progress: &Progress) -> Result<Self> {
        let collection = &outcome.data.collection;
        let lines = Lines::new(collection, vertex, progress)?;
        let mut partners = lines.partners();
        partners.truncate(MOST_PARTNERS);
        let mut facts = Vec::new();
        for column in
            [collection.vertex_attributes(), collection.vertex_figures(progress)?].concat()
        {
            let cell = column.cell(vertex);
            if cell != Cell::Undefined && cell != Cell::Text(collection.label(vertex)) {
                facts.push((column.name.clone(), cell_in_short(cell)));
            }
        }
        let blocks = outcome.ordering.block_by_vertex();
        facts.extend(blocks[vertex].map(|block| ("block".into(), (block + 1).to_string())));

        let all = 0..collection.vertex_count();
        let block_count = outcome.ordering.blocks().len();
        let (part_noun, parts, names): (_, Vec<_>, Vec<String>) = if block_count > 1 {
            ("block", blocks, (1..=block_count).map(|number| number.to_string()).collect())
        } else if !collection.group_names().is_empty() {
            let groups = all.map(|other| collection.group(other)).collect();
            ("group", groups, collection.group_names().to_vec())
        } else {
            let labels = all.clone().map(|other| collection.label(other).to_owned()).collect();
            ("vertex", all.map(Some).collect(), labels)
        };
        let closest = lines.closest_parts(&parts, names.len());
        let closest = closest.into_iter().map(|part| Some(names[part?].clone())).collect();
        Ok(Self {
            vertex,
            outcome: Arc::clone(outcome),
            facts,
            partners,
            lines,
            part_noun,
            closest,
        })
    }
}
