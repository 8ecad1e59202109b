//! The panel's sections on how good the shown order is.

use morandi::internal::text::{clipped, compact};
use morandi::wording::counted;
use morandi::{Bound, Quality, Summary};
use ratatui::text::{Line, Span};

use super::paint::{ACCENT, BETTER, BOLD, DIM, PLAIN, WORSE, span};
use super::section::{Need, Section};
use crate::text::{digits_against, rounded_up};
use crate::tui::outcome::Choice;
use crate::tui::state::OnScreen;

/// What sets an order apart from others of the same name.
fn variations(choice: &Choice) -> Vec<String> {
    let Choice::Method(method) = choice else { return Vec::new() };
    let graphs = match method.graphs[..] {
        [] => None,
        [graph] => Some(format!("by graph {}", graph + 1)),
        _ => Some(format!("by {} graphs", method.graphs.len())),
    };
    let split = method.split_axes.then(|| "split axes".into());
    let groups = method.keep_groups.then(|| "groups kept".into());
    [graphs, split, groups].into_iter().flatten().collect()
}

/// Which order the figures are of.
pub fn heading(on_screen: &OnScreen, width: usize) -> Section {
    let shown = on_screen.shown;
    let mut section = Section::untitled();
    let name = shown.choice.name();
    let label = if name.len() + 7 <= width { "Order: " } else { "" };
    section.push(Need::Always, vec![span(label, DIM), span(clipped(&name, width), BOLD)]);
    let mut remarks = variations(&shown.choice);
    if let Some(steps) = on_screen.session.shown_steps() {
        remarks.push(format!("{} by hand; z undoes", counted(steps, "step")));
    }
    if shown.choice.is_carried() {
        remarks.push("carried over; N orders anew".into());
    }
    if shown.ordering.is_cut_short() {
        remarks
            .push(if on_screen.session.is_waiting() { "best so far" } else { "cut short" }.into());
    }
    if !remarks.is_empty() {
        section.push(Need::Always, span(remarks.join(", "), ACCENT));
    }
    if shown.quality.own.is_some() {
        let style = |is_drawn: bool| if is_drawn { ACCENT.underlined() } else { DIM };
        let is_own = on_screen.placing().is_own();
        let hint = span(format!("{:1$}", "O draws the other", width.saturating_sub(15)), DIM);
        let columns =
            [span("shared", style(!is_own)), span("      ", PLAIN), span("own", style(is_own))];
        section.push(Need::Always, [hint].into_iter().chain(columns).collect::<Vec<_>>());
    }
    section
}

/// A line's name, its need, and how it picks its figure given the current graph.
type Statistic = (&'static str, Need, fn(&Summary, usize) -> f64);

fn statistics(on_screen: &OnScreen, worst: fn(&Summary, usize) -> f64) -> Vec<Statistic> {
    let this_graph: fn(&Summary, usize) -> f64 = |summary, graph| summary.per_graph[graph];
    if on_screen.collection.graphs().len() == 1 {
        return vec![("this order", Need::Always, this_graph)];
    }
    vec![
        ("mean of graphs", Need::Always, |summary, _| summary.mean),
        ("this graph", Need::High, this_graph),
        ("worst graph", Need::Medium, worst),
        ("median graph", Need::Least, |summary, _| summary.median),
    ]
}

fn figure_line(name: &str, figure: String, change: Span<'static>, width: usize) -> Line<'static> {
    let room = width.saturating_sub(name.len() + 9);
    vec![span(name, PLAIN), span(format!("{figure:>room$}"), BOLD), change].into()
}

/// Coloured by whether `gain` is for the better; one below `least` is no change.
fn change(gain: Option<f64>, least: f64, words: impl Fn(f64) -> String) -> Span<'static> {
    match gain {
        None => span("", PLAIN),
        Some(gain) if gain.abs() < least => span(format!("{:>9}", "same"), DIM),
        Some(gain) => span(format!("{:>9}", words(gain)), if gain > 0.0 { BETTER } else { WORSE }),
    }
}

/// `is_working` says whether a bound may still come.
pub fn morans_i(on_screen: &OnScreen, is_working: bool, width: usize) -> Section {
    let shown = on_screen.shown;
    let previous = on_screen.session.previous();
    let bound = shown.bound().get().copied().flatten();
    let digits = bound.map_or(3, |bound| digits_against(bound, &shown.quality));
    let mut section = Section::new("Moran's I", "higher is better", width);
    for (at, (name, need, pick)) in
        statistics(on_screen, |summary, _| summary.min).into_iter().enumerate()
    {
        let figure = pick(&shown.quality.morans_i, on_screen.graph);
        let gain =
            previous.map(|previous| figure - pick(&previous.quality.morans_i, on_screen.graph));
        let least = 0.5 * 0.1f64.powi(digits as i32);
        let change = match &shown.quality.own {
            Some(own) => span(format!("{:9.digits$}", pick(&own.morans_i, on_screen.graph)), BOLD),
            None => change(gain, least, |gain| format!("{gain:+.digits$}")),
        };
        section.push(need, figure_line(name, format!("{figure:.digits$}"), change, width));
        if at == 0 {
            section.extend(Need::Always, gauge(on_screen, is_working, digits, width));
        }
    }
    if let Some(previous) = previous.filter(|_| shown.quality.own.is_none()) {
        let other = match variations(&previous.choice) {
            _ if previous.choice.is_input() => "the input order".into(),
            _ if previous.choice.name() != shown.choice.name() => previous.choice.name(),
            plain if plain.is_empty() => "the plain method".into(),
            variations => variations.join(", "),
        };
        let texts = [format!("+/- is the change from {other}"), format!("+/- from {other}")];
        let text = texts.iter().find(|text| text.len() <= width).unwrap_or(&texts[1]);
        section.push(Need::Always, span(clipped(text, width), DIM));
    }
    if let Some(smoothness) = shown.quality.smoothness {
        let figure = format!("{smoothness:.digits$}");
        section.push(Need::High, figure_line("smoothness", figure, span("", PLAIN), width));
    }
    section
}

/// The mean, on the way from the input order to the bound that no order beats.
fn gauge(
    on_screen: &OnScreen,
    is_working: bool,
    digits: usize,
    width: usize,
) -> Vec<Line<'static>> {
    let shown = on_screen.shown;
    let Some(start) = on_screen.session.input_order().map(|input| input.quality.morans_i.mean)
    else {
        return Vec::new();
    };
    let ends = |end: String| {
        let start = format!("input {start:.digits$}");
        Line::from(span(format!("{start}{end:>0$}", width.saturating_sub(start.len())), DIM))
    };
    let bound = match shown.bound().get() {
        Some(&Some(bound)) => bound,
        None if is_working => {
            return vec![span("─".repeat(width), DIM).into(), ends("bound to come".into())];
        }
        _ => return vec![ends("too large for a bound".into())],
    };
    let mean = shown.quality.morans_i.mean;
    let (share, end) = if bound.proves_optimal(&shown.quality) {
        (1.0, "none is better".into())
    } else {
        let share = (mean - start) / (bound.mean_morans_i - start).max(1e-12);
        (share, format!("none beats {}", rounded_up(bound.mean_morans_i, digits)))
    };
    let steps = width.saturating_sub(1);
    let filled = (share.clamp(0.0, 1.0) * steps as f64) as usize;
    let marker = if share < -1e-9 { '←' } else { '●' };
    let bar = vec![
        span(format!("{}{marker}", "━".repeat(filled)), ACCENT),
        span("─".repeat(steps - filled), DIM),
    ];
    let mut lines = vec![bar.into(), ends(end)];
    if let Some(narrower) =
        shown.ordering.known_bound(&shown.quality).and_then(Bound::among_whole_groups)
    {
        let text =
            format!("groups kept, none beats {}", rounded_up(narrower.mean_morans_i, digits));
        lines.push(Line::from(span(text, DIM)).right_aligned());
    }
    lines
}

pub fn linear_arrangement(on_screen: &OnScreen, width: usize) -> Section {
    let shown = on_screen.shown;
    let previous = on_screen.session.previous();
    let mut section = Section::new("Linear arrangement", "lower is better", width);
    for (name, need, pick) in statistics(on_screen, |summary, _| summary.max) {
        let figure = pick(&shown.quality.linear_arrangement, on_screen.graph);
        let before =
            previous.map(|previous| pick(&previous.quality.linear_arrangement, on_screen.graph));
        let saving =
            before.filter(|&before| before > 0.0).map(|before| 100.0 * (1.0 - figure / before));
        let change = match &shown.quality.own {
            Some(own) => span(
                format!("{:>9}", compact(pick(&own.linear_arrangement, on_screen.graph))),
                BOLD,
            ),
            None => change(saving, 0.5, |saving| format!("{:+.0}%", (-saving).min(9999.0))),
        };
        // Moran's I gets its lines first. In a full matrix, no order brings the edges near the diagonal.
        let need = match need {
            Need::Always if !shown.data.shading.is_sparse => Need::Medium,
            _ if !shown.data.shading.is_sparse => Need::Least,
            Need::High => Need::Medium,
            Need::Medium => Need::Low,
            need => need,
        };
        section.push(need, figure_line(name, compact(figure), change, width));
    }
    section
}

/// These say nothing about a dense matrix.
pub fn others(on_screen: &OnScreen, width: usize) -> Section {
    if !on_screen.shown.data.shading.is_sparse {
        return Section::untitled();
    }
    let Quality { bandwidth, profile, .. } = on_screen.placing().quality(&on_screen.shown.quality);
    let mut section = Section::new("Other measures", "lower is better", width);
    for (name, summary) in [("bandwidth", bandwidth), ("profile", profile)] {
        let mean = match summary.per_graph.len() {
            1 => String::new(),
            _ => format!("   mean {}", compact(summary.mean)),
        };
        let own = compact(summary.per_graph[on_screen.graph]);
        section.push(Need::Least, vec![span(format!("{name:10}{own:>7}"), PLAIN), span(mean, DIM)]);
    }
    section
}
