//! The side panel: how good the shown order is, the method, and the legend.

use morandi::{Count, Setting};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::paint::{self, ACCENT, BOLD, DIM, PLAIN, span};
use super::section::{self, Need, Section};
use super::{legend, measures, overview};
use crate::methods::purpose;
use crate::picture::palette;
use crate::picture::placing::pile_of;
use crate::picture::text::clipped;
use crate::tui::frame::Frame;
use crate::tui::state::{App, group_shares};
use crate::wording::counted;

/// In lines.
const OVERVIEW: std::ops::RangeInclusive<usize> = 5..=14;

pub fn draw(app: &App, area: Rect, frame: &mut Frame) {
    if area.is_empty() {
        return;
    }
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let mut sections = vec![
        measures::heading(app, width),
        measures::morans_i(app, width),
        measures::linear_arrangement(app, width),
        measures::others(app, width),
        blocks(app, width),
        own_orders(app, width),
        method(app, width),
        colours(app, width),
        groups(app, width),
    ];
    if let Some(window) = overview::window(app) {
        let mut section =
            Section::new("In view", &format!("of {}", app.collection().vertex_count()), width);
        section.push(Need::High, overview::in_words(window));
        let spare = height.saturating_sub(section::height(&sections, Need::High, false) + 2);
        let lines = spare.saturating_sub(6).max(spare / 2).min(*OVERVIEW.end());
        if OVERVIEW.contains(&lines) {
            section.extend(Need::High, overview::picture(app, window, [lines as u16, area.width]));
        }
        sections.push(section);
    }
    paint::lines(frame, area, section::fitted(sections, height));
}

fn method(app: &App, width: usize) -> Section {
    let setting = |key: char, name: &str, value: &str, is_used: bool| -> Line<'static> {
        let (key_style, style) = if is_used { (ACCENT, BOLD) } else { (DIM, DIM) };
        let name = span(format!("{name:11}"), if is_used { PLAIN } else { DIM });
        vec![span(format!("{key} "), key_style), name, span(value, style)].into()
    };
    let method = &app.orders.method;
    let is_computed = app.orders.file.is_none();
    let uses = |setting| is_computed && method.algorithm.uses(setting);
    let mut section = Section::new("Method", "", width);
    section.push(Need::Always, setting('a', "algorithm", method.algorithm.name(), is_computed));
    section.push(Need::Always, span(format!("  {}", purpose(method.algorithm)), DIM));
    section.push(
        Need::High,
        setting('d', "distance", method.distance.name(), uses(Setting::Distance)),
    );
    section.push(
        Need::High,
        setting('u', "approach", method.approach.name(), uses(Setting::Approach)),
    );
    if app.collection().is_directed() {
        let axes = if method.split_axes { "split" } else { "one order" };
        section.push(Need::High, setting('x', "axes", axes, uses(Setting::SplitAxes)));
    }
    if !app.collection().group_names().is_empty() {
        let groups = if method.keep_groups { "kept whole" } else { "may split" };
        section.push(Need::Medium, setting('y', "groups", groups, is_computed));
    }
    if app.thresholds.is_some() {
        let cut = app.orders.cut.map_or("none".into(), |cut| cut.to_string());
        section.push(
            Need::High,
            setting('t', "threshold", cut.trim_start_matches("threshold "), true),
        );
    }
    section
}

fn blocks(app: &App, width: usize) -> Section {
    let ordering = &app.orders.shown.ordering;
    let blocks = app.placing().blocks();
    if blocks.is_empty() {
        return Section::untitled();
    }
    let how = if ordering.stages().blocks == Some(Count::Auto) { "auto; B" } else { "B" };
    let mut section =
        Section::new(&counted(blocks.len(), "block"), &format!("{how} changes it"), width);
    let Some(index) = app.pointed_block() else {
        section.push(Need::Always, span("{ } jump; Enter lists the members", DIM));
        return section;
    };
    let members = &ordering.rows().indices()[blocks[index].clone()];
    let mut text = format!("block {}: {}", index + 1, counted(members.len(), "vertex"));
    if let (Some(group), count) = group_shares(app.collection(), members)[0] {
        text += &format!(", {count} in {}", app.collection().group_names()[group]);
    }
    section.push(Need::Always, span(clipped(&text, width), PLAIN));
    section
}

fn own_orders(app: &App, width: usize) -> Section {
    let ordering = &app.orders.shown.ordering;
    let Some(own) = ordering.own_order(app.graph) else { return Section::untitled() };
    let stages = ordering.stages();
    let mut section = Section::new("Own orders", "", width);
    let line =
        |keys: &str, text: String| vec![span(format!("{keys:3}"), ACCENT), span(text, PLAIN)];
    if let Some(pile) = pile_of(ordering, app.graph) {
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
    if app.placing().is_own() {
        let mark = span("▶  ", PLAIN.fg(app.look().colours.of(palette::OUTLINE)));
        section.push(Need::Medium, vec![mark, span("moved; { } go there", DIM)]);
    }
    section
}

fn colours(app: &App, width: usize) -> Section {
    let hint = match app.range {
        _ if app.orders.shown.data.shading.range.is_none() => "",
        Some(_) => "by hand; R changes it",
        None => "R sets the range",
    };
    let mut section =
        Section::new(if app.look().has_colour() { "Colours" } else { "Shades" }, hint, width);
    let [keys, remarks] = legend::shades(app, width);
    section.extend(Need::Always, keys);
    for (at, remark) in remarks.into_iter().enumerate() {
        section.push(if at == 0 { Need::Always } else { Need::Medium }, remark);
    }
    section
}

fn groups(app: &App, width: usize) -> Section {
    let count = app.collection().group_names().len();
    let mut section = Section::new("Groups", &format!("i lists all {count}"), width);
    for (at, line) in legend::groups(app, width).into_iter().enumerate() {
        section.push(
            if at < 2 {
                Need::High
            } else if at < 4 {
                Need::Medium
            } else {
                Need::Low
            },
            line,
        );
    }
    section
}
