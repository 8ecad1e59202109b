//! The side panel: the choices, how good the shown order is, and the legend.

use std::fmt::Display;

use morandi::{Algorithm, Approach, Distance, Quality, Setting, Summary};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::legend;
use super::paint::{self, ACCENT, BETTER, BOLD, CHOSEN, DIM, PLAIN, WORSE, flow, span};
use crate::picture::text::{bound_in_words, clipped, compact};
use crate::tui::data::Choice;
use crate::tui::state::App;

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let Some(width) = area.width.checked_sub(1) else { return };
    let (area, width) = (Rect { x: area.x + 1, width, ..area }, usize::from(width));
    let sections = [
        choices(app, width),
        measures(app, width),
        distances(app),
        legend::shades(app, width),
        legend::groups(app, width),
    ];
    // The gaps between sections are the first thing to go.
    let mut spare = usize::from(area.height).saturating_sub(sections.iter().map(Vec::len).sum());
    let mut lines = Vec::new();
    for section in sections.into_iter().filter(|section| !section.is_empty()) {
        if !lines.is_empty() && spare > 0 {
            lines.push(Line::default());
            spare -= 1;
        }
        lines.extend(section);
    }
    if lines.len() > area.height.into() && !app.collection().group_names().is_empty() {
        lines[usize::from(area.height).saturating_sub(1)] =
            span("… i lists all groups", DIM).into();
    }
    for (y, line) in lines.into_iter().enumerate() {
        paint::line(buffer, paint::line_of(area, y), line);
    }
}

fn choices(app: &App, width: usize) -> Vec<Line<'static>> {
    fn row<T: PartialEq + Display>(
        key: char,
        all: &[T],
        chosen: T,
        is_used: bool,
        width: usize,
    ) -> Vec<Line<'static>> {
        let style = |value: &T| match (is_used, *value == chosen) {
            (true, true) => CHOSEN,
            (true, false) => PLAIN,
            (false, true) => DIM.underlined(),
            (false, false) => DIM,
        };
        let mut lines = flow(
            all.iter().map(|value| vec![span(value.to_string(), style(value))]),
            " ",
            width - 2,
        );
        for (at, line) in lines.iter_mut().enumerate() {
            line.spans.insert(
                0,
                span(
                    if at == 0 { format!("{key} ") } else { "  ".into() },
                    if is_used { ACCENT } else { DIM },
                ),
            );
        }
        lines
    }
    let (method, is_computed) = (&app.orders.method, app.orders.file.is_none());
    let uses = |setting| is_computed && method.algorithm.uses(setting);
    let mut lines = row('a', Algorithm::all(), method.algorithm, is_computed, width);
    lines.extend(row('d', Distance::all(), method.distance, uses(Setting::Distance), width));
    lines.extend(row('u', Approach::all(), method.approach, uses(Setting::Approach), width));
    if app.collection().is_directed() {
        let axes = ["one-order", "split-axes"];
        lines.extend(row(
            'x',
            &axes,
            axes[usize::from(method.split_axes)],
            uses(Setting::SplitAxes),
            width,
        ));
    }
    if app.thresholds.is_some() {
        lines.push(
            vec![
                span("t ", ACCENT),
                span(
                    app.orders.cut.map_or("weights, no threshold".into(), |cut| cut.to_string()),
                    PLAIN,
                ),
            ]
            .into(),
        );
    }
    lines
}

/// What sets an order apart from others of the same name.
fn variations(choice: &Choice) -> Vec<String> {
    let Choice::Method(method) = choice else { return Vec::new() };
    let graphs = match method.graphs[..] {
        [] => None,
        [graph] => Some(format!("by graph {}", graph + 1)),
        _ => Some(format!("by {} graphs", method.graphs.len())),
    };
    graphs.into_iter().chain(method.split_axes.then(|| "split axes".into())).collect()
}

fn measures(app: &App, width: usize) -> Vec<Line<'static>> {
    let (shown, previous) = (&app.orders.shown, app.orders.previous.as_ref());
    let mut lines: Vec<Line> = vec![span(clipped(&shown.choice.name(), width), BOLD).into()];
    let mut remarks = variations(&shown.choice);
    let is_final = !app.orders.is_waiting();
    remarks.extend(
        shown
            .ordering
            .is_cut_short()
            .then(|| if is_final { "cut short" } else { "best so far" }.into()),
    );
    lines.extend((!remarks.is_empty()).then(|| span(remarks.join(", "), ACCENT).into()));

    lines.push(span(format!("{:7}{:<15}{}", "", " Moran's I", "linear arr."), DIM).into());
    let graph = app.graph;
    let figures =
        |summary: &Summary| [summary.per_graph[graph], summary.min, summary.median, summary.mean];
    let both =
        |quality: &Quality| (figures(&quality.morans_i), figures(&quality.linear_arrangement));
    let (now, before) = (both(&shown.quality), previous.map(|previous| both(&previous.quality)));
    for (at, name) in ["graph", "min", "median", "mean"].into_iter().enumerate() {
        let gain = before.map(|before| now.0[at] - before.0[at]);
        let growth = before
            .filter(|before| before.1[at] > 0.0)
            .map(|before| 100.0 * (now.1[at] / before.1[at] - 1.0));
        lines.push(Line::from(vec![
            span(format!("{name:7}"), DIM),
            span(format!("{:6.3} ", now.0[at]), PLAIN),
            change(gain, 5e-4, |gain| format!("{gain:+.3}")),
            span(format!("{:>8} ", compact(now.1[at])), PLAIN),
            change(growth.map(|growth| -growth), 0.5, |saving| {
                format!("{:+.0}%", (-saving).min(9999.0))
            }),
        ]));
    }
    lines.extend(previous.map(|previous| {
        let other = match variations(&previous.choice) {
            _ if previous.choice.name() != shown.choice.name() => previous.choice.name(),
            plain if plain.is_empty() => "all graphs, one order".into(),
            variations => variations.join(", "),
        };
        span(clipped(&format!("vs {other}"), width), DIM).into()
    }));
    lines.push(match shown.bound().get() {
        Some(&Some(bound)) => span(bound_in_words(bound, &shown.quality), PLAIN).into(),
        None if app.activity.is_some() => span("bound: still to come", DIM).into(),
        _ => span("bound: too large to compute", DIM).into(),
    });
    lines
}

/// Six columns, coloured by whether `gain` is for the better; one below `least` is no change.
fn change(gain: Option<f64>, least: f64, words: impl Fn(f64) -> String) -> Span<'static> {
    match gain {
        None => span("      ", PLAIN),
        Some(gain) if gain.abs() < least => span("=     ", DIM),
        Some(gain) => span(format!("{:6}", words(gain)), if gain > 0.0 { BETTER } else { WORSE }),
    }
}

fn distances(app: &App) -> Vec<Line<'static>> {
    let Quality { bandwidth, profile, .. } = &app.orders.shown.quality;
    let row = |name: &str, summary: &Summary| {
        let (own, mean) = (compact(summary.per_graph[app.graph]), compact(summary.mean));
        Line::from(vec![
            span(format!("{name:10}"), DIM),
            span(format!("{own:>6}"), PLAIN),
            span("   mean ", DIM),
            span(mean, PLAIN),
        ])
    };
    vec![row("bandwidth", bandwidth), row("profile", profile)]
}
