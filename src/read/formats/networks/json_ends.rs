//! The ends of edges in JSON, which are ids or else positions in the list of vertices.

use super::json_tree::Json;

/// networkx writes a tuple as a list.
pub fn id(json: &Json) -> Option<String> {
    json.as_name().or_else(|| {
        Some(json.items()?.iter().map(Json::as_name).collect::<Option<Vec<_>>>()?.join(","))
    })
}

/// Tells whether the numbers at the ends of edges are ids or positions.
pub struct Ends<'a> {
    by_position: Option<&'a [String]>,
}

impl<'a> Ends<'a> {
    /// They are ids if `may_be_ids`, unless none of the `ids` is a number or only positions fit all.
    pub fn new<'b>(
        ids: &'a [String],
        may_be_ids: bool,
        ends: impl Iterator<Item = &'b Json>,
    ) -> Self {
        let known: foldhash::HashSet<u64> =
            ids.iter().filter_map(|id| id.parse::<f64>().ok().map(f64::to_bits)).collect();
        let mut are_ids = may_be_ids;
        let mut are_positions = !ids.is_empty();
        for end in ends {
            if let Json::Number(number) = end {
                are_ids &= known.contains(&number.to_bits());
                are_positions &= (0.0..ids.len() as f64).contains(number);
            }
        }
        let by_position =
            !ids.is_empty() && !are_ids && (are_positions || known.is_empty() || !may_be_ids);
        Self { by_position: by_position.then_some(ids) }
    }

    pub fn id(&self, end: &Json) -> Option<String> {
        match (end, self.by_position) {
            (&Json::Number(at), Some(ids)) => {
                ids.get(at as usize).filter(|_| at >= 0.0 && at.fract() == 0.0).cloned()
            }
            _ => id(end),
        }
    }
}
