//! Makes vertices of a matrix's header and label column.

use crate::error::Result;
use crate::read::common::names::{canonical, plain};
use crate::read::common::number::counts_up;
use crate::read::common::origin::Origin;
use crate::read::common::wording::quoted;
use crate::read::meaning::part::{Naming, Part};
use crate::read::meaning::vocabulary::is_total;

/// The part for a matrix with these labels, either of which may be empty, and for each column the
/// row that is the same vertex.
pub fn vertices(
    header: Vec<String>,
    rows: Vec<String>,
    size: usize,
    origin: &Origin,
) -> Result<(Part, Vec<usize>)> {
    let format = match (header.is_empty(), rows.is_empty()) {
        (true, true) => "text matrix",
        (false, true) => "text matrix with a header row",
        (true, false) => "text matrix with a label column",
        (false, false) => "text matrix with a header row and a label column",
    };
    let mut row_of: Vec<usize> = (0..size).collect();
    let is_same = |(column, row): (&String, &String)| {
        [plain(row), format!("x{}", plain(row))].contains(&plain(column))
    };
    let positions: foldhash::HashMap<_, usize> =
        rows.iter().map(|label| canonical(label)).zip(0..).collect();
    let found: Vec<Option<usize>> =
        header.iter().map(|label| positions.get(&canonical(label)).copied()).collect();
    let is_shuffle = found.iter().flatten().collect::<foldhash::HashSet<_>>().len() == size;
    let ids = if is_shuffle {
        row_of = found.into_iter().flatten().collect();
        rows
    } else if header.is_empty()
        || (!rows.is_empty() && (is_placeholder(&header) || header.iter().zip(&rows).all(is_same)))
    {
        rows
    } else if rows.is_empty() || counts_up(&rows) {
        header
    } else if let Some(at) = (0..size).find(|&at| found[at].is_some() && header[at] != rows[at]) {
        let problem = format!(
            "column {} is {}, but that row is {}",
            at + 1,
            quoted(&header[at]),
            quoted(&rows[at])
        );
        return Err(origin.error(problem, "Give the rows and the columns the same labels."));
    } else {
        origin.note("rows and columns have different labels; they were matched by position, under the rows' labels");
        rows
    };
    if let Some(last) = ids.last().filter(|id| is_total(id)) {
        origin.note(format!("took {} for a vertex; if those are sums, remove them", quoted(last)));
    }
    let distinct = ids.iter().filter(|id| !id.is_empty()).collect::<foldhash::HashSet<_>>().len();
    if distinct == size {
        return Ok((Part::new(origin, format, Naming::Listed, ids)?, row_of));
    }
    if !ids.is_empty() {
        origin.note("some labels are empty or repeated, so the rows' numbers are the ids");
    }
    let mut part = Part::positional(origin, format, size, 0)?;
    part.labels =
        ids.into_iter().map(|label| Some(label).filter(|label| !label.is_empty())).collect();
    Ok((part, row_of))
}

/// What R and pandas call columns that have no names.
fn is_placeholder(header: &[String]) -> bool {
    counts_up(&header.iter().map(|label| label.trim_start_matches(['V', 'X'])).collect::<Vec<_>>())
}
