//! Parsers for the flags' values.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::cli::Usage;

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

/// Graphs as `3,10-20`, counted from 1.
#[derive(Clone)]
pub struct GraphList(Vec<RangeInclusive<usize>>);

impl FromStr for GraphList {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |item: &str| {
            let (first, last) = item.split_once('-').unwrap_or((item, item));
            let (first, last) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
            (1 <= first && first <= last).then_some(first..=last)
        };
        text.split(',')
            .map(range)
            .collect::<Option<_>>()
            .map(Self)
            .ok_or("write numbers from 1 and rising ranges, such as 3,10-20")
    }
}

impl GraphList {
    /// Counted from 0, in the order given.
    pub fn indices(&self, count: usize, flag: &str) -> Result<Vec<usize>, Usage> {
        match self.0.iter().map(RangeInclusive::end).find(|&&last| last > count) {
            Some(last) => Err(Usage(format!("{flag} names graph {last}, but the last is {count}"))),
            None => Ok(self.0.iter().cloned().flatten().map(|number| number - 1).collect()),
        }
    }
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

pub fn duration(text: &str) -> Result<Duration, String> {
    let units =
        [("ms", 1e-3), ("s", 1.0), ("min", 60.0), ("m", 60.0), ("h", 3600.0), ("d", 86_400.0)];
    let (number, unit) = units
        .iter()
        .find_map(|unit| Some((text.strip_suffix(unit.0)?, unit.1)))
        .unwrap_or((text, 1.0));
    within(number, 0.0..=1e9, "a time such as 500ms, 10s, 5m or 2h")
        .map(|number| Duration::from_secs_f64(number * unit))
}

/// As for Slurm's `--mem`, a bare `G` is 2³⁰.
pub fn bytes(text: &str) -> Result<u64, String> {
    let binary = if text.ends_with(['K', 'M', 'G', 'T', 'k', 'm', 'g', 't']) { "iB" } else { "" };
    let size = format!("{text}{binary}").parse::<bytesize::ByteSize>();
    size.map(|size| size.0).map_err(|_| "write a size such as 500M or 16G".into())
}
