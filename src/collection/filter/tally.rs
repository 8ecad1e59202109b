//! What a filter has met, to say afterwards why it left nothing, or which value fitted nothing.

use super::Filter;
use super::test::Test;
use crate::collection::column::Cell;
use crate::error::{Error, Result};
use crate::wording::{few, quoted};

/// So many different texts are kept for a message.
const MOST_EXAMPLES: usize = 12;

#[derive(Clone, Default)]
pub(crate) struct Tally {
    pub(crate) passed: usize,
    /// By value of the filter; empty at first.
    has_fitted: Vec<bool>,
    /// Of the cells that are numbers.
    range: Option<(f64, f64)>,
    /// The first texts; one more than a message shows, if there are more.
    examples: Vec<String>,
}

impl Tally {
    /// Whether `cell` passes `test`.
    pub(crate) fn count(&mut self, test: &Test, cell: Cell) -> bool {
        match (cell.number(), cell) {
            (Some(number), _) => self.widen_range((number, number)),
            (None, Cell::Text(text)) => self.add_example(text),
            (None, _) => {}
        }
        self.has_fitted.resize(test.values.len(), false);
        let passes = test.passes(cell, |place| self.has_fitted[place] = true);
        self.passed += usize::from(passes);
        passes
    }

    fn widen_range(&mut self, (least, most): (f64, f64)) {
        let (low, high) = self.range.unwrap_or((least, most));
        self.range = Some((low.min(least), high.max(most)));
    }

    fn add_example(&mut self, text: &str) {
        if self.examples.len() <= MOST_EXAMPLES && self.examples.iter().all(|own| own != text) {
            self.examples.push(text.to_owned());
        }
    }

    /// Adds what the same filter has met elsewhere.
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.passed += other.passed;
        self.has_fitted.resize(self.has_fitted.len().max(other.has_fitted.len()), false);
        for (own, other) in self.has_fitted.iter_mut().zip(&other.has_fitted) {
            *own |= other;
        }
        if let Some(range) = other.range {
            self.widen_range(range);
        }
        for example in &other.examples {
            self.add_example(example);
        }
    }

    /// A note on the values that fitted nothing, if there are any. `item` is a noun such as `graph`.
    ///
    /// # Errors
    /// If nothing passed, or dates were compared that don't sort as texts.
    pub(crate) fn conclude(&self, filter: &Filter, item: &str) -> Result<Option<String>> {
        let Some(test) = filter.test() else { return Ok(None) };
        let compares_texts = test.operator.is_inequality() && test.values[0].number.is_none();
        let mut compared = self.examples.iter().chain([&test.values[0].text]);
        if compares_texts && let Some(date) = compared.find(|text| is_date_without_year_first(text))
        {
            return Err(Error::invalid(
                format!("the filter {} can't tell when {} is", filter.quoted(), quoted(date)),
                "Dates compare only if all of them start with the year, as 2024-03-31 does.",
            ));
        }
        if self.passed == 0 {
            let problem = format!("the filter {} leaves no {item}", filter.quoted());
            return Err(Error::invalid(problem, self.what_there_is(&test.name)));
        }
        let values = test.values.iter().zip(&self.has_fitted);
        let idle: Vec<String> = values
            .filter(|(_, has_fitted)| !**has_fitted)
            .map(|(value, _)| quoted(&value.text))
            .collect();
        if idle.is_empty() || test.operator.is_inequality() {
            return Ok(None);
        }
        let verb = if idle.len() == 1 { "fits" } else { "fit" };
        let there_is = self.what_there_is(&test.name);
        Ok(Some(format!(
            "{} in the filter {} {verb} no {item}. {there_is}",
            few(&idle),
            filter.quoted()
        )))
    }

    fn what_there_is(&self, name: &str) -> String {
        let mut values: Vec<String> =
            self.examples.iter().take(MOST_EXAMPLES).map(|text| quoted(text)).collect();
        if self.examples.len() > MOST_EXAMPLES {
            values.push("and more".into());
        }
        if let Some((least, most)) = self.range {
            let [least, most] = [least, most].map(|end| Cell::Number(to_four_digits(end)));
            values.insert(
                0,
                if least == most { least.to_string() } else { format!("{least} to {most}") },
            );
        }
        if values.is_empty() {
            return format!("None has a value of {name}.");
        }
        format!("The values of {name} are {}.", values.join(", "))
    }
}

/// Whole numbers keep all their digits.
fn to_four_digits(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.3e}").parse().unwrap_or(number) }
}

/// Such as `31/03/2024 12:00` or `31-Mar-24`.
fn is_date_without_year_first(text: &str) -> bool {
    let date = text.split(' ').next().unwrap_or_default();
    let fields: Vec<&str> = date.split(['/', '.', '-']).collect();
    let has_digits = |field: &str, counts: &[usize]| {
        counts.contains(&field.len()) && field.bytes().all(|byte| byte.is_ascii_digit())
    };
    matches!(fields[..], [first, _, last] if has_digits(first, &[1, 2]) && has_digits(last, &[2, 4]))
}
