//! Sorts an edge list's times into named graphs.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::dates;
use super::file::File;
use super::notes::{counted, quoted};
use super::numeric_dates;
use super::options::{DateOrder, Particular};
use super::text::number;
use super::window::{DAY, Width, Window};
use crate::error::Result;

/// Without `--window`, this many distinct times are still one graph each.
pub(super) const MOST_DISTINCT: usize = 200;
/// From here on a number is taken for a Unix time (March 1973), and not for a count.
pub(super) const EARLIEST_UNIX_TIME: f64 = 1e8;

/// Some values, sorted into named classes.
pub(super) struct Classes {
    pub(super) names: Vec<String>,
    /// For each value, its position in `names`.
    pub(super) of: Vec<usize>,
}

/// What the times count.
#[derive(Clone, Copy, PartialEq)]
enum Clock {
    /// Anything; seconds, if a window has a unit.
    Counter,
    /// Seconds from a midnight.
    TimeOfDay,
    /// Seconds from the Unix epoch.
    Calendar,
}

/// Takes the distinct cells of a time column, each with a line that has it. `None` if
/// they are no times at all, but names such as `Monday`.
pub(super) fn classify(cells: &[(&str, usize)], file: &File) -> Result<Option<Classes>> {
    let is_time = |cell: &str| {
        number::finite(cell).is_some() || dates::is_date(cell) || dates::clock(cell).is_some()
    };
    if file.options.window.is_none() && !cells.iter().any(|cell| is_time(cell.0)) {
        return Ok(None);
    }
    file.uses(Particular::Window);
    let (mut times, mut clock) = parse(cells, file)?;
    let mut width = file.options.window.map(|window| window.0);
    // Shorter packed dates are readable as they are; these would pass for Unix times.
    if width.is_none()
        && clock == Clock::Counter
        && numeric_dates::packed(&times).is_some_and(|(form, _)| form.len() > 8)
    {
        clock = counter_to_seconds(&mut times, width, file);
    }
    let distinct = distinct(times.clone());
    if width.is_none() && distinct.len() <= MOST_DISTINCT {
        let is_unix = distinct.iter().all(|time| (5e8..4e9).contains(time));
        let clock = if is_unix { Clock::Calendar } else { clock };
        let step =
            [DAY, 60.0].into_iter().find(|step| distinct.iter().all(|time| time % step == 0.0));
        let name = |&time: &f64| name(time, clock, step.unwrap_or(1.0), &distinct);
        return Ok(Some(Classes {
            names: distinct.iter().map(name).collect(),
            of: positions(&times, &distinct),
        }));
    }
    if clock == Clock::Counter && !matches!(width, Some(Width::Bare(_))) {
        clock = counter_to_seconds(&mut times, width, file);
    }
    let chosen = *width.get_or_insert_with(|| {
        let width = round_width(&times, clock);
        let (count, window) = (distinct.len(), Window(width));
        file.note(format!(
            "{count} distinct times, so one graph per {window}; --window picks another width"
        ));
        width
    });
    let clock = match (clock, chosen) {
        (Clock::Counter, Width::Seconds(_)) => Clock::TimeOfDay,
        (Clock::Calendar | Clock::TimeOfDay, Width::Bare(width)) => {
            let remedy =
                format!("Give the window a unit, such as --window {width}d or --window {width}h.");
            return Err(
                file.error("its times are dates, which a bare number can't measure", remedy)
            );
        }
        (clock, _) => clock,
    };
    windows(&times, clock, chosen, file).map(Some)
}

fn distinct(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    values
}

fn positions(values: &[f64], distinct: &[f64]) -> Vec<usize> {
    values.iter().map(|value| distinct.partition_point(|other| other < value)).collect()
}

fn parse(cells: &[(&str, usize)], file: &File) -> Result<(Vec<f64>, Clock)> {
    // All cells under one reading, or the position of the first that doesn't fit it.
    let all = |reading: &dyn Fn(&str) -> Option<f64>| -> std::result::Result<Vec<f64>, usize> {
        cells.iter().enumerate().map(|(at, cell)| reading(cell.0).ok_or(at)).collect()
    };
    let mut farthest = 0;
    let is_moderate = |time: &f64| time.abs() < 1e30;
    for (reading, clock) in
        [(number::finite as fn(&str) -> _, Clock::Counter), (dates::clock, Clock::TimeOfDay)]
    {
        match all(&|cell| reading(cell).filter(is_moderate)) {
            Ok(times) => return Ok((times, clock)),
            Err(at) => farthest = farthest.max(at),
        }
    }
    file.uses(Particular::DateOrder);
    let given = file.options.date_order;
    let mut readings: Vec<(DateOrder, Vec<f64>)> = Vec::new();
    for order in
        dates::ORDERS.into_iter().filter(|&order| given == DateOrder::Auto || given == order)
    {
        match all(&|cell| dates::parse(cell, order)) {
            Ok(times) => readings.push((order, times)),
            Err(at) => farthest = farthest.max(at),
        }
    }
    let is_disputed =
        |&at: &usize| readings.iter().any(|(_, times)| times[at] != readings[0].1[at]);
    if let Some((cell, line)) = (0..cells.len()).find(is_disputed).map(|at| cells[at]) {
        let flags: Vec<_> =
            readings.iter().map(|(order, _)| format!("--date-order {order}")).collect();
        let has_year_first = readings.iter().any(|(order, _)| *order == DateOrder::YearFirst);
        let fields = if has_year_first { "year, month and day" } else { "day and month" };
        let problem = format!(
            "line {line}: {fields} can't be told apart in {}, nor in any other date",
            quoted(cell)
        );
        return Err(file.error(problem, format!("Pass {}.", flags.join(" or "))));
    }
    let times = readings.into_iter().next().map(|(_, times)| (times, Clock::Calendar));
    times.ok_or_else(|| {
        file.error(format!("line {}: {} is no time, or not of the same kind as those above", cells[farthest].1, quoted(cells[farthest].0)),
            "Write all times as numbers or all as dates, such as 2024-03-05 14:30; see also --date-order.",
        )
    })
}

/// Tells from their size what plain numbers count, and makes them seconds if they are dates.
fn counter_to_seconds(times: &mut [f64], width: Option<Width>, file: &File) -> Clock {
    let by_calendar = matches!(width, Some(Width::Months(_)));
    let years = || Some(("years".to_owned(), numeric_dates::years(times).filter(|_| by_calendar)?));
    let packed =
        || numeric_dates::packed(times).map(|(form, dates)| (format!("dates as {form}"), dates));
    let serial = || {
        let dates = numeric_dates::serial_days(times).filter(|_| suits_days(times, width))?;
        Some(("a spreadsheet's count of days".to_owned(), dates))
    };
    if let Some((kind, dates)) = years().or_else(packed).or_else(serial) {
        file.note(format!("took the times for {kind}"));
        times.copy_from_slice(&dates);
        return Clock::Calendar;
    }
    let earliest = times.iter().copied().fold(f64::INFINITY, f64::min);
    let finer = [(1e9, "nanoseconds"), (1e6, "microseconds"), (1e3, "milliseconds")];
    if let Some((per_second, unit)) =
        finer.into_iter().find(|unit| earliest >= EARLIEST_UNIX_TIME * unit.0)
    {
        file.note(format!("took the times for {unit} since 1970"));
        times.iter_mut().for_each(|time| *time /= per_second);
    }
    if earliest >= EARLIEST_UNIX_TIME || by_calendar { Clock::Calendar } else { Clock::Counter }
}

/// A spreadsheet's days lie in the same range as the seconds of one day. They are meant if the
/// window would make no sense for seconds.
fn suits_days(times: &[f64], width: Option<Width>) -> bool {
    /// An hour of seconds, or ten years of days.
    const SHORT_SPAN: f64 = 3660.0;
    let latest = times.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let span = latest - times.iter().copied().fold(f64::INFINITY, f64::min);
    match width {
        Some(Width::Months(_)) => true,
        Some(Width::Seconds(width)) if width >= DAY => width > DAY || span <= SHORT_SPAN,
        Some(Width::Seconds(width)) => {
            width >= 3600.0 && span < 366.0 && times.iter().any(|time| time.fract() != 0.0)
        }
        Some(Width::Bare(_)) | None => false,
    }
}

/// The narrowest round window that gives no more graphs than a person will step through.
fn round_width(times: &[f64], clock: Clock) -> Width {
    const MOST_WINDOWS: f64 = 100.0;
    let extreme = |pick: fn(f64, f64) -> f64| times.iter().copied().reduce(pick).unwrap_or(0.0);
    let least = ((extreme(f64::max) - extreme(f64::min)) / MOST_WINDOWS).max(1e-9);
    if clock == Clock::Counter {
        let power = 10f64.powi(least.log10().floor() as i32);
        return Width::Bare(
            [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least).unwrap_or(10.0)
                * power,
        );
    }
    let seconds = [1.0, 10.0, 60.0, 300.0, 900.0, 3600.0, 6.0 * 3600.0, DAY, 7.0 * DAY];
    let months =
        [1, 3, 12, 60, 120].into_iter().find(|&months| f64::from(months) * 30.5 * DAY >= least);
    seconds
        .into_iter()
        .find(|&width| width >= least)
        .map_or(Width::Months(months.unwrap_or(1200)), Width::Seconds)
}

fn civil(seconds: f64) -> Option<DateTime> {
    Timestamp::from_second(seconds.floor() as i64)
        .ok()
        .map(|moment| Offset::UTC.to_datetime(moment))
}

fn windows(times: &[f64], clock: Clock, width: Width, file: &File) -> Result<Classes> {
    let slot = |&time: &f64| match width {
        Width::Bare(width) | Width::Seconds(width) => {
            // 0.3 / 0.1 is just below 3.
            let slot = time / width;
            Some(if (slot - slot.round()).abs() <= 4.0 * f64::EPSILON * slot.abs() {
                slot.round()
            } else {
                slot.floor()
            })
        }
        Width::Months(months) => civil(time).map(|at| {
            ((12.0 * f64::from(at.year()) + f64::from(at.month() - 1)) / f64::from(months)).floor()
        }),
    };
    let slots = times.iter().map(slot).collect::<Option<Vec<f64>>>().ok_or_else(|| {
        file.error(
            "its times lie outside the calendar",
            "Give --window a bare number, in the times' own unit.",
        )
    })?;
    let used = distinct(slots.clone());
    let empty = (used[used.len() - 1] - used[0] + 1.0 - used.len() as f64) as usize;
    if empty > 0 {
        file.note(format!("skipped {}", counted(empty, "empty window")));
    }
    let names = match width {
        Width::Months(months) => {
            let name = |slot: &f64| match (*slot as i64 * i64::from(months), months % 12) {
                (month, 0) => format!("{}", month.div_euclid(12)),
                (month, _) => format!("{}-{:02}", month.div_euclid(12), month.rem_euclid(12) + 1),
            };
            used.iter().map(name).collect()
        }
        Width::Bare(width) | Width::Seconds(width) => {
            let starts: Vec<f64> = used.iter().map(|slot| slot * width).collect();
            starts.iter().map(|&start| name(start, clock, width, &starts)).collect()
        }
    };
    Ok(Classes { names, of: positions(&slots, &used) })
}

/// A moment in no more detail than multiples of `step` need. `all` are the moments, sorted.
fn name(time: f64, clock: Clock, step: f64, all: &[f64]) -> String {
    let within_day = time.rem_euclid(DAY);
    let minutes =
        format!("{:02}:{:02}", (within_day / 3600.0) as u32, (within_day / 60.0) as u32 % 60);
    let time_of_day = match step {
        _ if step % DAY == 0.0 => String::new(),
        _ if step % 60.0 == 0.0 => minutes,
        _ if time.fract() == 0.0 => format!("{minutes}:{:02}", within_day % 60.0),
        _ => format!("{minutes}:{:06.3}", within_day % 60.0),
    };
    let day = match (clock, civil(time)) {
        (Clock::Calendar, Some(moment)) => moment.date().to_string(),
        (Clock::TimeOfDay, _)
            if all[0] >= 0.0 && all[all.len() - 1] < DAY && !time_of_day.is_empty() =>
        {
            String::new()
        }
        (Clock::TimeOfDay, _) => format!("day {}", (time / DAY).floor() + 1.0),
        // Fifteen digits hide the rounding of a product such as 3 × 0.1.
        _ => return format!("{time:.14e}").parse().unwrap_or(time).to_string(),
    };
    format!("{day} {time_of_day}").trim().to_owned()
}
