//! The names and the values that Tab offers while a filter or a column is typed.

use morandi::internal::column::{self, Column};
use morandi::{Cell, Filter};

use crate::text::cell_in_short;

/// More wouldn't fit on a line, and a million ids shouldn't be sorted at each key.
const MOST_OFFERS: usize = 50;
const OPERATOR_SIGNS: [char; 4] = ['=', '!', '<', '>'];

pub struct Completion {
    attributes: Vec<Column>,
    /// Names without known values.
    figures: Vec<String>,
    /// Whether an operator and values follow the name.
    is_filter: bool,
    /// What stands before the word that is being completed.
    stem: String,
    pub offers: Vec<String>,
    /// The offer that Tab has put in last, until another key is pressed.
    pub chosen: Option<usize>,
    /// The range of a column of numbers.
    pub hint: Option<String>,
}

impl Completion {
    pub fn new(mut attributes: Vec<Column>, figures: &[&str], is_filter: bool) -> Self {
        attributes.retain(|column| !column.is_undefined());
        let figures = figures.iter().filter(|name| column::find(&attributes, name).is_none());
        let figures = figures.map(|&name| name.to_owned()).collect();
        Self {
            attributes,
            figures,
            is_filter,
            stem: String::new(),
            offers: Vec::new(),
            chosen: None,
            hint: None,
        }
    }

    /// `typed` is the text before the caret.
    pub fn update(&mut self, typed: &str) {
        self.chosen = None;
        self.hint = None;
        let Some(operator) = typed.find(OPERATOR_SIGNS).filter(|_| self.is_filter) else {
            // Some questions take a list of names.
            let start = typed.rfind(',').filter(|_| !self.is_filter).map_or(0, |at| at + 1);
            self.stem = typed[..start].to_owned();
            self.offers = starting_with(self.names(), typed[start..].trim_start());
            return;
        };
        let values = typed[operator..].trim_start_matches(OPERATOR_SIGNS);
        let word = values.rsplit(',').next().unwrap_or_default().trim_start();
        self.stem = typed[..typed.len() - word.len()].to_owned();
        let column = column::find(&self.attributes, typed[..operator].trim().trim_matches('"'));
        self.hint = column.and_then(Column::range).map(|(least, most)| {
            let [least, most] = [least, most].map(|end| cell_in_short(Cell::Number(end)));
            format!("from {least} to {most}")
        });
        let listed: Vec<&str> =
            values[..values.len() - word.len()].split(',').map(str::trim).collect();
        let texts = column.filter(|_| self.hint.is_none()).into_iter().flat_map(Column::cells);
        let texts =
            texts.filter_map(|cell| if let Cell::Text(text) = cell { Some(text) } else { None });
        self.offers = starting_with(texts.filter(|text| !listed.contains(text)), word);
        self.offers.sort_by(|a, b| Cell::Text(a).compare(Cell::Text(b)));
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|column| &column.name).chain(&self.figures).map(String::as_str)
    }

    /// The text before the caret with the next offer in it; `None` if there is no offer. After the only
    /// one, it goes on to what may follow that.
    pub fn next(&mut self) -> Option<String> {
        let chosen = self.chosen.map_or(0, |at| (at + 1) % self.offers.len());
        let offer = self.offers.get(chosen)?;
        if !self.is_filter {
            self.chosen = Some(chosen);
            return Some(format!("{}{offer}", self.stem));
        }
        let has_texts =
            column::find(&self.attributes, offer).is_some_and(|own| own.as_numbers().is_none());
        let is_only = self.offers.len() == 1;
        let operator = if self.stem.is_empty() && has_texts && is_only { "=" } else { "" };
        let text = format!("{}{}{operator}", self.stem, Filter::word(offer));
        if is_only {
            self.update(&text);
        } else {
            self.chosen = Some(chosen);
        }
        Some(text)
    }
}

/// Each once, whatever the case of `start`.
fn starting_with<'a>(all: impl Iterator<Item = &'a str>, start: &str) -> Vec<String> {
    let start = start.trim_start_matches('"');
    let mut found: Vec<String> = Vec::new();
    for text in all {
        let fits = text.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
        if fits && found.iter().all(|known| known != text) {
            found.push(text.to_owned());
        }
        if found.len() == MOST_OFFERS {
            break;
        }
    }
    found
}
