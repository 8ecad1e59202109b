//! The rows that are selected for an edit.

/// By vertex, so that it stays on its rows when they move.
#[derive(Default, PartialEq)]
pub enum Selection {
    #[default]
    None,
    /// From this vertex to the cursor's.
    Growing(usize),
    Fixed(Vec<usize>),
}

impl Selection {
    /// The positions in `order` that are selected, rising. `cursor` is the cursor's row.
    pub fn positions_in(&self, order: &[usize], cursor: Option<usize>) -> Vec<usize> {
        let mut positions = vec![0; order.len()];
        for (position, &vertex) in order.iter().enumerate() {
            positions[vertex] = position;
        }
        let mut selected: Vec<usize> = match *self {
            Self::None => Vec::new(),
            Self::Growing(anchor) => {
                let ends = [anchor, cursor.unwrap_or(anchor)].map(|vertex| positions[vertex]);
                (ends[0].min(ends[1])..=ends[0].max(ends[1])).collect()
            }
            Self::Fixed(ref vertices) => vertices.iter().map(|&vertex| positions[vertex]).collect(),
        };
        selected.sort_unstable();
        selected
    }
}
