//! The side panel: how good the shown order is, the method, and the legend.

use std::ops::Range;

use morandi::internal::band::Band;
use morandi::internal::column::Column;
use morandi::internal::palette;
use morandi::internal::piles::pile_of;
use morandi::internal::scale::{Scale, Viewport};
use morandi::internal::text::clipped;
use morandi::wording::counted;
use morandi::{Content, Count, Setting, TableOf};
use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, BOLD, DIM, PLAIN, flow, span};
use super::section::{self, Need, Section};
use super::{legend, measures, overview};
use crate::methods::purpose;
use crate::text::cell_in_short;
use crate::tui::frame::Frame;
use crate::tui::outcome::Choice;
use crate::tui::state::{AXIS_NOUNS, OnScreen, group_shares};

/// In lines.
const OVERVIEW: std::ops::RangeInclusive<usize> = 5..=14;

/// What the panel needs to know of the view beside it.
pub struct Panel {
    /// Of the view's matrices.
    pub scales: [Scale; 2],
    /// Whether an order or a bound is being computed.
    pub is_working: bool,
    /// The axis that the keys act on, and the cursor's block on that with its positions.
    pub axis: usize,
    pub pointed_block: Option<(usize, Range<usize>)>,
    /// The part of the matrix that is in view, if it is zoomed in.
    pub window: Option<Viewport>,
}

impl Panel {
    pub fn draw(&self, on_screen: &OnScreen, area: Rect, frame: &mut Frame) {
        if area.is_empty() {
            return;
        }
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let mut sections = vec![
            measures::heading(on_screen, width),
            measures::morans_i(on_screen, self.is_working, width),
            this_graph(on_screen, width),
            measures::linear_arrangement(on_screen, width),
            measures::others(on_screen, width),
            blocks(on_screen, self.pointed_block.clone(), width),
            own_orders(on_screen, width),
            method(on_screen, self.axis, width),
            colours(on_screen, self.scales, width),
        ];
        sections.extend(on_screen.bands.iter().map(|band| classes(band, on_screen, width)));
        if let Some(window) = self.window {
            let extent = on_screen.shown.extent();
            let [rows, columns] = extent.count;
            let whole = if extent.is_two_mode() {
                format!("of {rows}×{columns}")
            } else {
                format!("of {rows}")
            };
            let mut section = Section::new("In view", &whole, width);
            section.push(Need::High, overview::in_words(window, extent));
            let spare = height.saturating_sub(section::height(&sections, Need::High, false) + 2);
            let lines = spare.saturating_sub(6).max(spare / 2).min(*OVERVIEW.end());
            if OVERVIEW.contains(&lines) {
                section.extend(
                    Need::High,
                    overview::picture(on_screen, window, [lines as u16, area.width]),
                );
            }
            sections.push(section);
        }
        paint::lines(frame, area, section::fitted(sections, height));
    }
}

fn method(on_screen: &OnScreen, axis: usize, width: usize) -> Section {
    let setting = |key: char, name: &str, value: &str, is_used: bool| -> Line<'static> {
        let (key_style, style) = if is_used { (ACCENT, BOLD) } else { (DIM, DIM) };
        let name = span(format!("{name:11}"), if is_used { PLAIN } else { DIM });
        vec![span(format!("{key} "), key_style), name, span(value, style)].into()
    };
    let wanted = on_screen.session.wanted();
    // `None` for an order from elsewhere.
    let own = wanted.file.as_ref().map_or(Some(wanted.method.clone()), Choice::method_of_file);
    let is_computed = own.is_some();
    let method = own.as_ref().unwrap_or(&wanted.method);
    let uses = |setting| is_computed && method.algorithm.uses(setting);
    let (algorithm, purpose) = match is_computed {
        true => (method.algorithm.name(), purpose(method.algorithm)),
        false => ("none", "the order is from your file"),
    };
    let mut section = Section::new("Method", "", width);
    section.push(Need::Always, setting('a', "algorithm", algorithm, true));
    section.push(Need::Always, span(format!("  {purpose}"), DIM));
    section.push(
        Need::High,
        setting('d', "distance", method.distance.name(), uses(Setting::Distance)),
    );
    section.push(
        Need::High,
        setting('u', "approach", method.approach.name(), uses(Setting::Approach)),
    );
    if on_screen.shown.extent().is_two_mode() {
        section.push(Need::High, setting('x', "edits", &format!("{}s", AXIS_NOUNS[axis]), true));
    } else if on_screen.collection.is_directed() {
        let axes = if method.split_axes { "split" } else { "one order" };
        section.push(Need::High, setting('x', "axes", axes, uses(Setting::SplitAxes)));
    }
    if !on_screen.collection.group_names().is_empty() {
        let groups = if method.keep_groups { "kept whole" } else { "may split" };
        section.push(Need::Medium, setting('y', "groups", groups, is_computed));
    }
    if on_screen.shown.data.uncut.is_weighted() {
        let cut = on_screen.session.wanted().cut.map_or("none".into(), |cut| cut.to_string());
        section.push(
            Need::High,
            setting('t', "threshold", cut.trim_start_matches("threshold "), true),
        );
    }
    section
}

fn blocks(on_screen: &OnScreen, pointed: Option<(usize, Range<usize>)>, width: usize) -> Section {
    let ordering = &on_screen.shown.ordering;
    let blocks = on_screen.placing().blocks();
    if blocks.is_empty() {
        return Section::untitled();
    }
    let how = if ordering.stages().blocks == Some(Count::Auto) { "auto; B" } else { "B" };
    let mut section = Section::new(
        &on_screen.shown.extent().blocks_in_words(&blocks),
        &format!("{how} changes it"),
        width,
    );
    let Some((index, positions)) = pointed else {
        section.push(Need::Always, span("{ } jump; Enter lists the members", DIM));
        return section;
    };
    let members = &ordering.rows().indices()[positions];
    let mut text = format!("block {}: {}", index + 1, counted(members.len(), "vertex"));
    if let (Some(group), count) = group_shares(on_screen.collection, members)[0] {
        text += &format!(", {count} in {}", on_screen.collection.group_names()[group]);
    }
    section.push(Need::Always, span(clipped(&text, width), PLAIN));
    section
}

fn own_orders(on_screen: &OnScreen, width: usize) -> Section {
    let ordering = &on_screen.shown.ordering;
    let Some(own) = ordering.own_order(on_screen.graph) else { return Section::untitled() };
    let stages = ordering.stages();
    let mut section = Section::new("Own orders", "", width);
    let line =
        |keys: &str, text: String| vec![span(format!("{keys:3}"), ACCENT), span(text, PLAIN)];
    if let Some(pile) = pile_of(ordering, on_screen.graph) {
        let text =
            format!("pile {} of {}, by {}", pile + 1, ordering.piles().len(), stages.pile_by);
        section.push(Need::Always, line("P", text));
    }
    let used = own.moves_from(ordering.rows()).len();
    let text = match stages.moves {
        Some(most) => format!("{used} of {} used", counted(most, "move")),
        None => format!("{}, no limit", counted(used, "move")),
    };
    section.push(Need::Always, line(",.", text));
    if on_screen.placing().is_own() {
        let mark = span("▶  ", PLAIN.fg(on_screen.room.look.colours.of(palette::RED_MARK)));
        section.push(Need::Medium, vec![mark, span("moved; { } go there", DIM)]);
    }
    section
}

fn colours(on_screen: &OnScreen, scales: [Scale; 2], width: usize) -> Section {
    let hint = match on_screen.scene.range {
        _ if on_screen.shown.data.shading.range.is_none() => "",
        Some(_) => "by hand; R changes it",
        None => "R sets the range",
    };
    let mut section = Section::new(
        if on_screen.room.look.has_colour() { "Colours" } else { "Shades" },
        hint,
        width,
    );
    let [keys, remarks] = legend::shades(on_screen, scales, width);
    section.extend(Need::Always, keys);
    for (at, remark) in remarks.into_iter().enumerate() {
        section.push(if at == 0 { Need::Always } else { Need::Medium }, remark);
    }
    section
}

fn classes(band: &Band, on_screen: &OnScreen, width: usize) -> Section {
    let hint = format!("i lists all {}", band.names.len());
    let mut section = Section::new(&clipped(legend::title_of(band), width / 2), &hint, width);
    // The bands have their names on them where there is room.
    for (at, line) in legend::classes(band, on_screen.room.look, width).into_iter().enumerate() {
        section.push(if at < 4 { Need::Medium } else { Need::Low }, line);
    }
    section
}

/// Its attributes, and then how it compares with the other graphs.
fn this_graph(on_screen: &OnScreen, width: usize) -> Section {
    const FIGURES: [&str; 2] = ["likeness", "shift"];
    let is_one_graph = matches!(on_screen.scene.content, Content::Graphs | Content::Changes);
    let Some(listing) = on_screen.listings.get(TableOf::Graphs).filter(|_| is_one_graph) else {
        return Section::untitled();
    };
    let fact = |column: &Column| {
        let value = cell_in_short(column.cell(on_screen.graph));
        let name = clipped(&column.name, width / 2) + " ";
        let room = width.saturating_sub(name.width());
        (!value.is_empty()).then(|| vec![span(name, DIM), span(clipped(&value, room), PLAIN)])
    };
    let name = &on_screen.collection.graph_names()[on_screen.graph];
    // The table has left out those that are the same for all graphs.
    let is_news = |column: &&Column| {
        let value = column.cell(on_screen.graph).to_string();
        let is_in_name = *name == value
            || name.contains(&format!("{}-{value}", column.name))
            || (column.name.ends_with("_id") && name.contains(&value));
        !is_in_name && listing.columns.iter().any(|listed| listed.values.name == column.name)
    };
    let attributes = on_screen.collection.own_graph_attributes().iter().filter(is_news);
    let figures = FIGURES.iter().filter_map(|name| listing.column(name));
    let mut section = Section::new("This graph", "4 lists all", width);
    for (at, line) in flow(attributes.filter_map(fact), "  ", width).into_iter().enumerate() {
        section.push([Need::High, Need::Medium].get(at).copied().unwrap_or(Need::Low), line);
    }
    section.extend(Need::Medium, flow(figures.filter_map(fact), "  ", width));
    section
}
