//! One edge per line, perhaps with a weight, a graph and a time.

mod edges;
mod guess;
mod header;
mod ids;
mod infer;
mod networkx;
mod plan;
mod roles;
mod scan;

use rayon::prelude::*;

use crate::error::Result;
use crate::progress::Progress;
use crate::read::file::File;
use crate::read::input::Stream;
use crate::read::part::Part;
use crate::read::text::number;
use crate::read::text::rows::{Record, Rows};
use crate::read::text::table::Table;
use edges::Edges;
use plan::Plan;
use roles::Roles;
use scan::Scan;

/// The bytes that one thread scans at a time.
const STRETCH: usize = 1 << 19;

/// Any text may be an edge list, and for what is no text `read` has the clearest message.
pub(super) fn claims(_: &File) -> bool {
    true
}

/// Whether the file says that it is an edge list, whatever its shape.
pub(super) fn announces_itself(file: &File, table: &Table) -> bool {
    // A matrix's vertices may be called i and j too, but they also head its rows, or its cells aren't ids.
    let may_be_id = |cell: &str| number::finite(cell).is_none_or(|value| value.fract() == 0.0);
    let fits = |roles: Roles| {
        let [source, target] = roles.ends();
        let is_edge = |row: &Record| {
            (source == 0 || table.sample[0].cells.get(source) != row.cells.first())
                && [source, target]
                    .iter()
                    .all(|&at| row.cells.get(at).is_none_or(|cell| may_be_id(cell)))
        };
        table.width <= 10 && table.sample[1..].iter().all(is_edge)
    };
    matches!(&*file.extension(), "edges" | "edgelist")
        || networkx::claims(file)
        || guess::konect_kind(table).is_some()
        || table.commented_header().and_then(|names| header::roles(&names)).is_some_and(fits)
        || (plan::named_roles(table).is_some_and(fits) && !is_serial(table))
}

/// `n1,n2,n3` heads a matrix.
fn is_serial(table: &Table) -> bool {
    let header = &table.sample[0];
    header.width() > 2
        && header.cells[..header.width()]
            .iter()
            .skip(1)
            .all(|name| name.ends_with(|c: char| c.is_ascii_digit()))
        && header.cells.iter().any(|name| name.ends_with('3'))
}

/// Whether the first block ends in a line and has enough rows to tell the layout of the rest.
pub(super) fn can_stream(start: &File) -> bool {
    start.bytes.ends_with(b"\n")
        && memchr::memchr(0, start.bytes).is_none()
        && !networkx::claims(start)
        && Table::new(start).is_ok_and(|table| table.sample.len() > table.width + 1)
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    if networkx::claims(file) { Ok(vec![networkx::read(file)?]) } else { read_stream(file, None) }
}

/// `file` is the first block, and `rest` has the others.
pub(super) fn read_stream(file: &File, mut rest: Option<&mut Stream>) -> Result<Vec<Part>> {
    let table = Table::new(file)?;
    let plan = Plan::new(&table, file)?;
    table.note_title(file);
    let mut edges = Edges::default();
    let mut scan_block = |block: &File, start: usize, progress: &Progress| {
        let text = block.text()?;
        let stretches =
            Rows::new(text, start..text.len(), table.separator).split(text.len().div_ceil(STRETCH));
        let stage = progress.stage("parsing", stretches.len());
        let scan = |rows| {
            Scan::new(rows, &plan, &table, block).and_then(|scan| stage.advance(1).map(|()| scan))
        };
        let scans: Vec<Result<Scan>> = stretches.into_par_iter().map(scan).collect();
        edges.absorb(scans.into_iter().collect::<Result<_>>()?, block)
    };
    // In a stream, it is the reading that shows the progress.
    let progress = if rest.is_some() { &file.progress.quiet() } else { file.progress };
    scan_block(file, plan.start, progress)?;
    let mut lines = rest.as_ref().map_or(0, |_| file.line_at(usize::MAX) - 1);
    while let Some(stream) = rest.take() {
        let (bytes, is_last) = stream.next_block(file.name)?;
        let block = file.continued(&bytes, lines);
        if !is_last && !bytes.ends_with(b"\n") {
            return Err(block.error_at(
                0,
                "this line is megabytes long",
                "Give one edge per line.",
            ));
        }
        scan_block(&block, 0, progress)?;
        (lines, rest) = (block.line_at(usize::MAX) - 1, (!is_last).then_some(stream));
    }
    Ok(vec![edges.into_part(&plan, file)?])
}
