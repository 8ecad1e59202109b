//! The page that answers "who is in this block?", and when it is active.

use morandi::internal::text::compact;
use morandi::wording::counted;
use morandi::{Activity, Collection};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::paint::{ACCENT, BOLD, DIM, PLAIN, flow, span, wrapped};
use crate::text::padded;
use crate::tui::state::{AXIS_NOUNS, ListedBlock, OnScreen, group_shares};

const WIDEST_NAME: usize = 28;
const LONGEST_BAR: usize = 40;

pub fn title(block: &ListedBlock) -> String {
    format!(
        " Block {} of {}: {}, {}s {}-{} ",
        block.index + 1,
        block.block_count,
        counted(block.members.len(), "vertex"),
        AXIS_NOUNS[block.axis],
        block.positions.start + 1,
        block.positions.end
    )
}

pub fn lines(on_screen: &OnScreen, block: &ListedBlock, width: usize) -> Vec<Line<'static>> {
    let collection = on_screen.collection;
    let heading = |name: &str, hint: &str| -> [Line; 2] {
        [Line::default(), vec![span(name, BOLD), span(format!("  {hint}"), DIM)].into()]
    };
    let mut lines = vec![span("Members", BOLD).into()];
    lines.extend(members(collection, &block.members, width));
    if !collection.group_names().is_empty() {
        lines.extend(heading("Groups", ""));
        lines.extend(groups(collection, block));
    }
    let is_two_mode = collection.row_count().is_some();
    if block.members.len() > 1 || is_two_mode {
        let parts = if is_two_mode { "cells" } else { "pairs" };
        let weights = if collection.is_weighted() { ", and the mean of all its cells" } else { "" };
        lines.extend(heading(
            "Density",
            &format!("the share of its {parts} that are edges{weights}"),
        ));
        lines.extend(densities(on_screen, &block.activity, width));
    }
    lines
}

/// In full, and parted by commas.
fn members(collection: &Collection, members: &[usize], width: usize) -> Vec<Line<'static>> {
    let last = members.len() - 1;
    let pieces = members.iter().enumerate().flat_map(|(at, &vertex)| {
        let name = format!("{}{}", collection.label(vertex), if at < last { "," } else { "" });
        wrapped(&name, PLAIN, width).into_iter().map(|line| line.spans)
    });
    flow(pieces, " ", width)
}

fn groups(collection: &Collection, block: &ListedBlock) -> Vec<Line<'static>> {
    let members = &block.members;
    let everyone: Vec<usize> = collection.sides()[block.axis].clone().collect();
    let sizes = group_shares(collection, &everyone);
    let shares = group_shares(collection, members);
    let name = |group: Option<usize>| group.map_or("no group", |at| &collection.group_names()[at]);
    let widest = shares.iter().map(|share| name(share.0).width()).max().unwrap_or(0);
    let line = |&(group, count): &(Option<usize>, usize)| {
        let size = sizes.iter().find(|size| size.0 == group).map_or(count, |size| size.1);
        let percent = 100.0 * count as f64 / members.len() as f64;
        let figures = format!("{percent:5.0}% of the block; {count} of the group's {size}");
        vec![span(padded(name(group), widest.min(WIDEST_NAME)), PLAIN), span(figures, PLAIN)].into()
    };
    shares.iter().map(line).collect()
}

/// A bar per graph, of the mean weight if there are weights.
fn densities(on_screen: &OnScreen, activity: &[Activity], width: usize) -> Vec<Line<'static>> {
    let collection = on_screen.collection;
    let names = collection.graph_names();
    let is_weighted = collection.is_weighted();
    let widest = names.iter().map(|name| name.width()).max().unwrap_or(0).min(WIDEST_NAME);
    let strongest = activity.iter().map(|graph| graph.mean_weight.abs()).fold(0.0, f64::max);
    let line = |(graph, activity): (usize, &Activity)| {
        let mut text =
            format!("{} {:4.0}% ", padded(&names[graph], widest), 100.0 * activity.density);
        if is_weighted {
            text += &format!("{:>8} ", compact(activity.mean_weight));
        }
        let room = width.saturating_sub(text.width()).min(LONGEST_BAR) as f64;
        let length = room * activity.mean_weight.abs() / strongest.max(f64::MIN_POSITIVE);
        let style = if graph == on_screen.graph { ACCENT } else { PLAIN };
        span(text + &"━".repeat(length.ceil() as usize), style).into()
    };
    activity.iter().enumerate().map(line).collect()
}
