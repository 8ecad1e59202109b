//! The tables with a row for each graph and each two groups, or blocks.

use rayon::prelude::*;

use super::joined;
use crate::collection::statistics::{PairFigures, Parts};
use crate::collection::{Collection, Column};
use crate::error::{Error, Misuse, Result};
use crate::machine::memory;
use crate::order::Ordering;
use crate::progress::Progress;

pub(super) fn of_groups(collection: &Collection, progress: &Progress) -> Result<Vec<Column>> {
    let names = collection.group_names();
    if names.is_empty() {
        return Err(Misuse::NoGroupsToList.error());
    }
    let groups = (0..collection.vertex_count()).map(|vertex| collection.group(vertex));
    let column = Column::texts("", names.iter().map(|name| Some(name.as_str())));
    of_parts(collection, &Parts::new(groups, names.len()), &column, progress)
}

pub(super) fn of_blocks(
    collection: &Collection,
    ordering: Option<&Ordering>,
    progress: &Progress,
) -> Result<Vec<Column>> {
    let Some(ordering) = ordering.filter(|ordering| !ordering.blocks().is_empty()) else {
        return Err(Error::Invalid("a table of blocks needs an ordering that has blocks".into()));
    };
    let count = ordering.blocks().len();
    let numbers = Column::numbers("", (1..=count).map(|number| number as f64));
    of_parts(collection, &Parts::new(ordering.block_by_vertex(), count), &numbers, progress)
}

/// `names` has a row for each part.
fn of_parts(
    collection: &Collection,
    parts: &Parts,
    names: &Column,
    progress: &Progress,
) -> Result<Vec<Column>> {
    let [from, to] = collection.sides().map(|side| {
        let sizes = parts.sizes_among(&side.into());
        (0..parts.count()).filter(|&part| sizes[part] > 0.0).collect::<Vec<usize>>()
    });
    let mut attributes = collection.graph_attributes();
    let graphs = collection.graphs();
    let per_graph = from.len() * to.len();
    reserve(graphs.len() * per_graph + parts.count().pow(2), attributes.len())?;
    let stage = progress.stage("adding up", graphs.len());
    let measure = |graph| {
        stage.advance(1)?;
        Ok(parts.figures(graph, &from, &to))
    };
    let figures: Vec<Vec<PairFigures>> = graphs.par_iter().map(measure).collect::<Result<_>>()?;

    let rows = 0..graphs.len() * per_graph;
    let graph_by_row: Vec<usize> = rows.clone().map(|row| row / per_graph).collect();
    let from_by_row: Vec<usize> =
        rows.clone().map(|row| from[row % per_graph / to.len()]).collect();
    let to_by_row: Vec<usize> = rows.map(|row| to[row % to.len()]).collect();
    let columns = vec![
        attributes.remove(0).picked(&graph_by_row).renamed("graph"),
        names.picked(&from_by_row).renamed("from"),
        names.picked(&to_by_row).renamed("to"),
        Column::numbers("density", figures.iter().flatten().map(|pair| pair.density())),
        Column::numbers("mean_weight", figures.iter().flatten().map(|pair| pair.mean_weight())),
    ];
    Ok(joined(columns, attributes.iter().map(|column| column.picked(&graph_by_row)).collect()))
}

fn reserve(rows: usize, attributes: usize) -> Result<()> {
    /// The figures, three lists of numbers, and the five columns that are always there.
    const PER_ROW: u64 = 24 + 3 * 8 + 5 * 16;
    const PER_ATTRIBUTE: u64 = 16;
    let needed = (rows as u64).saturating_mul(PER_ROW + PER_ATTRIBUTE * attributes as u64);
    let task = format!("a table of about {rows} rows");
    memory::reserve_for_result(needed, &task, "Take fewer graphs, or fewer groups or blocks.")
}
