//! Ids are strings, but some spellings betray an accident of the program that wrote them.

use super::plan::Plan;
use crate::error::Result;
use crate::message::message;
use crate::read::formats::shapes::table::Table;
use crate::read::meaning::part::Part;
use crate::settings::Parameter;
use crate::wording::quoted;

/// Leaves notes on suspect ids, and makes `numpy.savetxt`'s `1.000000000000000000e+01` a `10`.
pub fn check(part: &mut Part, plan: &Plan, table: &Table) -> Result<()> {
    let origin = table.origin;
    if let Some(id) = part.ids.iter().find(|id| matches!(id.as_str(), "NA" | "nan")) {
        origin.note(format!(
            "{id} was taken for a vertex's id; if it marks a missing value, empty those cells"
        ));
    }
    let as_floats: foldhash::HashSet<&str> =
        part.ids.iter().filter_map(|id| id.strip_suffix(".0")).collect();
    if let Some(whole) = part.ids.iter().find(|id| as_floats.contains(id.as_str())) {
        origin.note(format!(
            "{} and {} are different vertices; if they are meant as one, write all ids as integers",
            quoted(&format!("{whole}.0")),
            quoted(whole)
        ));
    }
    if plan.header.is_empty() && part.ids.len() > 2 && has_lonely_first_edge(part, plan, table) {
        let [source, target] = plan.roles.ends().map(|at| table.sample[0].cell(at));
        origin.note(message!(
            "the first row was taken for an edge, though its vertices never recur; if it is a header, pass {}",
            Parameter::Columns.with(format!("source={source},target={target}"))
        ));
    }
    let first = &table.sample[0];
    let is_numbered = (0..plan.width).all(|at| first.cell(at) == at.to_string());
    if plan.header.is_empty() && plan.width > 2 && is_numbered && origin.options.columns.is_none() {
        let names: Vec<String> = (0..plan.width).map(|at| at.to_string()).collect();
        origin.note(message!(
            "the first row was taken for an edge; if pandas wrote it as a header, pass {}",
            Parameter::Columns.with_unquoted(plan.roles.in_words(&names, plan.width))
        ));
    }
    let as_integer = |id: &String| {
        let value =
            id.parse::<f64>().ok().filter(|value| value.fract() == 0.0 && value.abs() < 1e15)?;
        (id.len() == 24 && id.as_bytes()[20] == b'e').then(|| value.to_string())
    };
    if let Some(ids) = part.ids.iter().map(as_integer).collect() {
        part.ids = ids;
    }
    Ok(())
}

/// Whether the first row has two words that are in no other edge. They are the vertices 0 and 1.
fn has_lonely_first_edge(part: &Part, plan: &Plan, table: &Table) -> bool {
    let first = plan.roles.ends().map(|at| table.sample[0].cell(at));
    if part.ids[..2] != first || !first.iter().all(|id| id.starts_with(char::is_alphabetic)) {
        return false;
    }
    let pairs = part.graphs.iter().flat_map(|(_, content)| content.listed_pairs());
    pairs.filter(|&(u, v)| u.min(v) < 2).nth(1).is_none()
}
