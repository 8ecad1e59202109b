//! Parsers for the flags' values.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jiff::{SpanTotal, Unit};
use morandi::Filter;
use morandi::internal::text::safe;

/// One of `values`, by name; help and completions list them.
pub fn one_of<T>(
    values: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err = morandi::Error> + Send + Sync + 'static,
{
    PossibleValuesParser::new(values.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

pub fn filter(text: &str) -> Result<Filter, String> {
    text.parse().map_err(|error: morandi::Error| safe_lines(&error.to_string()))
}

fn safe_lines(text: &str) -> String {
    text.lines().map(safe).collect::<Vec<_>>().join("\n")
}

fn within(text: &str, range: RangeInclusive<f64>, wanted: impl Display) -> Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|number| range.contains(number))
        .ok_or_else(|| format!("write {wanted}"))
}

pub fn finite(text: &str) -> Result<f64, String> {
    within(text, f64::MIN..=f64::MAX, "a finite number, such as 0.5")
}

pub fn share(text: &str) -> Result<f64, String> {
    let wanted = "a share from 0 to 1, such as 0.1, or 10%";
    match text.strip_suffix('%') {
        Some(percent) => within(percent, 0.0..=100.0, wanted).map(|percent| percent / 100.0),
        None => within(text, 0.0..=1.0, wanted),
    }
}

pub fn effort(text: &str) -> Result<f64, String> {
    within(text, f64::MIN_POSITIVE..=1e6, "a number above 0 and up to 1000000")
}

pub fn slack(text: &str) -> Result<f64, String> {
    within(text, 0.0..=3.0, "a difference in Moran's I from 0 to 3, such as 0.005")
}

pub fn reach(text: &str) -> Result<usize, String> {
    let places = text.trim().parse().ok().filter(|places| (1..=1000).contains(places));
    places.ok_or_else(|| "write a whole number from 1 to 1000, such as 16".into())
}

/// A number with a unit, or bare in seconds; or several parts, as in `1h30m` and `01:30:00`.
pub fn duration(text: &str) -> Result<Duration, String> {
    let seconds_in = |text: &str| {
        let span: jiff::Span = text.parse().ok()?;
        span.total(SpanTotal::from(Unit::Second).days_are_24_hours()).ok()
    };
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = &text[number.len()..];
    let seconds = match number.trim().parse::<f64>() {
        Ok(count) if unit.is_empty() => Some(count),
        // jiff takes no fraction of a day, so it is asked only for the unit.
        Ok(count) => seconds_in(&format!("1{unit}")).map(|each| count * each),
        Err(_) => seconds_in(text),
    };
    let seconds = seconds.filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "write a time such as 500ms, 10s, 5m or 1h30m".into())
}

/// As for Slurm's `--mem`, a bare `G` is 2³⁰.
pub fn bytes(text: &str) -> Result<u64, String> {
    let binary = if text.ends_with(['K', 'M', 'G', 'T', 'k', 'm', 'g', 't']) { "iB" } else { "" };
    let size = format!("{text}{binary}").parse::<bytesize::ByteSize>();
    size.map(|size| size.0).map_err(|_| "write a size such as 500M or 16G".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_has_one_unit_or_several() {
        let texts = ["7", ".5s", "500ms", "2min", "2m", "1.5d", "1e1 h", "1h30m", "01:30:00"];
        let seconds = texts.map(|text| duration(text).unwrap().as_secs_f64());
        assert_eq!(seconds, [7.0, 0.5, 0.5, 120.0, 120.0, 129_600.0, 36_000.0, 5400.0, 5400.0]);
        assert!(
            ["", "-1s", "1mo", "soon", "nan", "1e300"].iter().all(|text| duration(text).is_err())
        );
    }
}
