//! Tells what each file is from the files beside it: graphs, a table of their vertices, or a
//! side file such as a time series.

use super::vertex_tables::{self, SideTable};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::file_name::{extension, is_named_for_graphs, series};
use crate::read::common::names::{Numbering, canonical};
use crate::read::common::notes::Notes;
use crate::read::common::origin::Context;
use crate::read::meaning::finding::{Certainty, Finding};
use crate::read::meaning::part::{Naming, Part};
use crate::read::meaning::vertex_table::{VertexTable, is_named_for_vertices};
use crate::settings::Parameter;
use crate::wording::few;

/// One file, after the third step.
pub struct Reading {
    pub file: String,
    /// Whether it lay in a folder or an archive. A file that was named is never skipped.
    pub is_member: bool,
    /// A sheet's name says nothing about its kind: `Sheet2` may be the notes on `Sheet1`.
    pub is_sheet: bool,
    pub finding: Finding,
    /// They hold only if it is taken for graphs.
    pub notes: Notes,
}

impl Reading {
    fn parts(&self) -> &[Part] {
        self.finding.parts.as_deref().unwrap_or_default()
    }

    /// Whether it is meant as graphs, though it may have a fault.
    pub fn has_graphs(&self) -> bool {
        self.finding.certainty <= Certainty::Likely
            || (self.finding.parts.is_ok() && self.finding.vertex_table.is_none())
    }
}

#[derive(Default)]
pub struct ClassifiedFiles {
    pub parts: Vec<Part>,
    /// Tables that may describe the rows of the matrices.
    pub side_tables: Vec<SideTable>,
    /// Those that may describe the graphs.
    pub graph_tables: Vec<SideTable>,
}

/// What the files that are most surely graphs have in common.
#[derive(Default)]
struct Core {
    certainty: Option<Certainty>,
    ids: Numbering<'static>,
    are_matrices: bool,
    has_two_modes: bool,
    series: foldhash::HashSet<String>,
    extensions: foldhash::HashSet<String>,
    formats: foldhash::HashSet<String>,
}

impl Core {
    fn of(readings: &[Reading]) -> Self {
        // A file that could list vertices is the last to be taken for the graphs.
        let rank = |reading: &Reading| {
            let finding = &reading.finding;
            let is_unclear = finding.certainty == Certainty::Unclear;
            (
                finding.certainty,
                is_unclear
                    && finding.vertex_table.is_some()
                    && is_named_for_vertices(&reading.file),
            )
        };
        let read = || readings.iter().filter(|reading| reading.finding.parts.is_ok());
        let best = read().map(rank).min();
        let mut core =
            Self { certainty: best.map(|best| best.0), are_matrices: true, ..Self::default() };
        if readings.iter().all(|reading| Some(rank(reading)) == best) {
            return core;
        }
        let mut seen_lists = foldhash::HashSet::default();
        for reading in read().filter(|reading| Some(rank(reading)) == best) {
            core.series.insert(series(&reading.file));
            core.extensions.insert(extension(&reading.file));
            for part in reading.parts() {
                core.are_matrices &= part.has_matrices();
                core.has_two_modes |= part.row_count.is_some();
                core.formats.insert(part.format.clone());
                if seen_lists.insert(part.ids.identity()) {
                    for id in part.ids.iter() {
                        core.ids.number_copy(&canonical(id));
                    }
                }
            }
        }
        core
    }

    /// The share of a file's vertices that the core has too.
    fn share_known(&self, reading: &Reading) -> f64 {
        let ids = || reading.parts().iter().flat_map(|part| part.ids.iter());
        let known = ids().filter(|id| self.ids.find(&canonical(id)).is_some()).count();
        known as f64 / ids().count().max(1) as f64
    }

    /// Whether a file is taken for graphs without a second look, or its fault is reported.
    fn includes(&self, reading: &Reading) -> bool {
        let finding = &reading.finding;
        let is_alike =
            |part: &Part| part.format.contains('=') && self.formats.contains(&part.format);
        self.series.is_empty()
            || finding.certainty == Certainty::Sure
            || matches!(
                finding.parts,
                Err(Error::Memory { .. } | Error::Cancelled | Error::Invalid(_))
            )
            || (!reading.is_sheet && self.series.contains(&series(&reading.file)))
            || reading.parts().iter().any(is_alike)
            || reading.parts().iter().any(|part| self.shares_both_sides_with(part))
    }

    /// Two-mode tables of one study may have few of their species in common, but a table of the
    /// rows' traits has none of the columns.
    fn shares_both_sides_with(&self, part: &Part) -> bool {
        let is_known = |id: &String| self.ids.find(&canonical(id)).is_some();
        self.has_two_modes
            && part.naming == Naming::Listed
            && part.sides().is_some_and(|sides| {
                sides.into_iter().all(|side| part.ids[side].iter().any(is_known))
            })
    }

    fn is_side_file(&self, reading: &Reading) -> bool {
        let finding = &reading.finding;
        if finding.certainty == Certainty::Foreign {
            return true;
        }
        if self.are_matrices {
            let least = if finding.certainty == Certainty::Likely { 0.5 } else { 0.8 };
            return self.share_known(reading) < least;
        }
        let is_other_kind =
            reading.is_sheet || !self.extensions.contains(&extension(&reading.file));
        match finding.parts {
            Ok(_) => {
                let is_stranger =
                    finding.certainty == Certainty::Unclear && self.share_known(reading) < 0.25;
                is_stranger
                    && (self.certainty == Some(Certainty::Sure)
                        || (reading.is_sheet && self.certainty == Some(Certainty::Likely)))
            }
            Err(_) => is_other_kind || self.has_no_ends_in(finding),
        }
    }

    /// In a list of contacts, the participants are the vertices.
    fn has_first_column_of(&self, table: &VertexTable) -> bool {
        let known = table.column(0).filter(|id| self.ids.find(&canonical(id)).is_some());
        !self.are_matrices && 2 * known.count() >= table.rows.len().min(self.ids.names.len())
    }

    /// Whether it has a key for each row, and no two columns of the core's vertices.
    fn has_no_ends_in(&self, finding: &Finding) -> bool {
        let Some(table) = &finding.vertex_table else { return false };
        let has_vertices = |&at: &usize| {
            let known = table.column(at).filter(|id| self.ids.find(&canonical(id)).is_some());
            2 * known.count() > table.rows.len()
        };
        let width = table.rows.first().map_or(0, |row| row.cells.len());
        self.certainty == Some(Certainty::Sure) && (0..width).filter(has_vertices).count() < 2
    }
}

pub fn classify(readings: Vec<Reading>, context: &Context) -> Result<ClassifiedFiles> {
    let core = Core::of(&readings);
    if core.certainty.is_none() {
        // Where nothing could be read, the fault of the likeliest file says the most.
        let likeliest = readings.into_iter().min_by_key(|reading| reading.finding.certainty);
        return likeliest
            .map_or(Ok(Vec::new()), |reading| reading.finding.parts)
            .map(|_| ClassifiedFiles::default());
    }
    let mut classified = ClassifiedFiles::default();
    let mut members = Vec::new();
    for mut reading in readings {
        if !core.includes(&reading) {
            let is_side_file = core.is_side_file(&reading);
            let table = reading.finding.vertex_table.take();
            let origin = context.origin(&reading.file, &reading.file);
            let is_of_graphs = is_named_for_graphs(&reading.file)
                && !table.as_ref().is_some_and(|table| core.has_first_column_of(table));
            if let Some(table) = table.as_ref().filter(|_| !core.are_matrices && !is_of_graphs)
                && let Some(part) = vertex_tables::as_part(table, &core.ids, &origin)?
            {
                classified.parts.push(part);
                continue;
            }
            if let Some(table) =
                table.filter(|_| is_of_graphs || (core.are_matrices && is_side_file))
            {
                let tables = if is_of_graphs {
                    &mut classified.graph_tables
                } else {
                    &mut classified.side_tables
                };
                tables.push(SideTable { file: reading.file, is_member: reading.is_member, table });
                continue;
            }
            if is_side_file && reading.is_member {
                vertex_tables::note_side_file(&origin);
                continue;
            }
        }
        classified.parts.extend(reading.finding.parts?);
        context.notes.absorb(reading.notes);
        members.extend((reading.is_member && !reading.is_sheet).then_some(reading.file));
    }
    note_several_series(&members, context);
    Ok(classified)
}

/// Each subject's folder may hold fibre counts and fibre lengths, which make no one collection.
fn note_several_series(files: &[String], context: &Context) {
    let mut kinds: Vec<String> = files.iter().map(|file| series(file)).collect();
    kinds.sort();
    let runs: Vec<&[String]> = kinds.chunk_by(|a, b| a == b).collect();
    let are_parallel =
        runs.len() > 1 && runs.iter().all(|run| run.len() > 1 && run.len() == runs[0].len());
    if are_parallel && context.options.include.is_empty() {
        let names: Vec<&String> = runs.iter().map(|run| &run[0]).collect();
        context.notes.add(message!(
            "the files are of several kinds: {}; {} takes one",
            few(&names),
            Parameter::Include.with(names[0].as_str())
        ));
    }
}
