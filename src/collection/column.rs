//! One value for each graph, vertex or row of a table.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::natural::natural_order;
use crate::names;

/// An `f64` holds a whole number of so many digits exactly. Longer ones are ids, and stay text.
const MOST_DIGITS: usize = 15;

/// One value of an attribute, or in a [`Table`](crate::Table).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// There is none, or it is not defined.
    Undefined,
    /// A finite number.
    Number(f64),
    /// Any other value.
    Text(&'a str),
}

impl Cell<'_> {
    /// The number that it is or spells.
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Undefined => None,
            Self::Number(number) => Some(number),
            Self::Text(text) => number_in(text),
        }
    }

    /// Numbers by size, then texts in natural order, and what is undefined last.
    #[doc(hidden)]
    pub fn compare(self, other: Self) -> Ordering {
        let is_undefined = |cell: Self| cell == Self::Undefined;
        match (self.number(), other.number(), self, other) {
            (Some(a), Some(b), ..) => a.total_cmp(&b),
            (None, None, Self::Text(a), Self::Text(b)) => natural_order(a, b),
            (a, b, ..) => {
                (is_undefined(self), a.is_none()).cmp(&(is_undefined(other), b.is_none()))
            }
        }
    }
}

/// Nothing if it is undefined. A number has all its digits.
impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined => Ok(()),
            Self::Number(number) if number == 0.0 || (1e-5..1e16).contains(&number.abs()) => {
                write!(f, "{number}")
            }
            Self::Number(number) => write!(f, "{number:e}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

/// The finite number that `text` spells, unless it is too long to be told from its neighbours.
pub(super) fn number_in(text: &str) -> Option<f64> {
    let number: f64 = fast_float2::parse(text).ok()?;
    let is_long_id = text.len() > MOST_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit());
    // Adding zero turns −0 into 0.
    (number.is_finite() && !is_long_id).then_some(number + 0.0)
}

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    values: Values,
}

#[derive(Clone, Debug)]
enum Values {
    /// NaN is undefined.
    Numbers(Arc<[f64]>),
    Texts(Arc<[Option<Arc<str>>]>),
}

/// The items that have one value.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub name: String,
    /// Rising.
    pub members: Vec<usize>,
}

impl Column {
    /// What isn't finite is undefined.
    pub fn numbers(name: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let finite = |value: f64| if value.is_finite() { value + 0.0 } else { f64::NAN };
        Self {
            name: name.into(),
            values: Values::Numbers(values.into_iter().map(finite).collect()),
        }
    }

    pub fn texts<'a>(name: &str, values: impl IntoIterator<Item = Option<&'a str>>) -> Self {
        let texts = values.into_iter().map(|text| text.map(Arc::from)).collect();
        Self { name: name.into(), values: Values::Texts(texts) }
    }

    /// Numbers if all values are such. Codes such as `007` stay text, so they keep their zeros.
    pub(crate) fn parsed(name: &str, values: &[Option<String>]) -> Self {
        let number = |text: &Option<String>| match text.as_deref().map(str::as_bytes) {
            None => Some(f64::NAN),
            Some([b'0', b'0'..=b'9', ..]) => None,
            Some(_) => number_in(text.as_ref()?),
        };
        match values.iter().map(number).collect::<Option<Vec<f64>>>() {
            Some(numbers) => Self::numbers(name, numbers),
            None => Self::texts(name, values.iter().map(Option::as_deref)),
        }
    }

    #[must_use]
    pub fn renamed(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn row_count(&self) -> usize {
        match &self.values {
            Values::Numbers(numbers) => numbers.len(),
            Values::Texts(texts) => texts.len(),
        }
    }

    pub fn cell(&self, row: usize) -> Cell<'_> {
        match &self.values {
            Values::Numbers(numbers) if numbers[row].is_nan() => Cell::Undefined,
            Values::Numbers(numbers) => Cell::Number(numbers[row]),
            Values::Texts(texts) => texts[row].as_deref().map_or(Cell::Undefined, Cell::Text),
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> + Clone {
        (0..self.row_count()).map(|row| self.cell(row))
    }

    /// With NaN for what is undefined; `None` for a column of texts.
    pub fn as_numbers(&self) -> Option<&[f64]> {
        match &self.values {
            Values::Numbers(numbers) => Some(numbers),
            Values::Texts(_) => None,
        }
    }

    /// The least and the greatest of a column of numbers, if it has any.
    pub fn range(&self) -> Option<(f64, f64)> {
        let defined = self.as_numbers()?.iter().filter(|number| !number.is_nan());
        defined.map(|&number| (number, number)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    pub fn is_undefined(&self) -> bool {
        self.cells().all(|cell| cell == Cell::Undefined)
    }

    pub fn has_values_of(&self, other: &Self) -> bool {
        self.cells().zip(other.cells()).all(|(own, other)| own.compare(other).is_eq())
    }

    /// These rows, in this sequence.
    pub fn picked(&self, rows: &[usize]) -> Self {
        let values = match &self.values {
            Values::Numbers(all) => Values::Numbers(rows.iter().map(|&row| all[row]).collect()),
            Values::Texts(all) => Values::Texts(rows.iter().map(|&row| all[row].clone()).collect()),
        };
        Self { name: self.name.clone(), values }
    }

    /// Equal rows keep their sequence, and undefined ones come last either way.
    pub fn sorted_rows(&self, is_falling: bool) -> Vec<usize> {
        let (mut rows, undefined): (Vec<usize>, Vec<usize>) =
            (0..self.row_count()).partition(|&row| self.cell(row) != Cell::Undefined);
        rows.sort_by(|&a, &b| {
            let rising = self.cell(a).compare(self.cell(b));
            if is_falling { rising.reverse() } else { rising }
        });
        rows.extend(undefined);
        rows
    }

    /// One for each value, in natural order.
    pub fn classes(&self) -> Vec<Class> {
        let mut members: foldhash::HashMap<String, Vec<usize>> = Default::default();
        for (row, cell) in self.cells().enumerate().filter(|(_, cell)| *cell != Cell::Undefined) {
            members.entry(cell.to_string()).or_default().push(row);
        }
        let mut classes: Vec<Class> =
            members.into_iter().map(|(name, members)| Class { name, members }).collect();
        classes.sort_by(|a, b| {
            let by_value = self.cell(a.members[0]).compare(self.cell(b.members[0]));
            by_value.then_with(|| a.name.cmp(&b.name))
        });
        classes
    }
}

/// As it is spelled, or else without regard to case and punctuation.
pub fn find<'a>(columns: &'a [Column], name: &str) -> Option<&'a Column> {
    let all: Vec<&String> = columns.iter().map(|column| &column.name).collect();
    names::position(&all, name).map(|at| &columns[at])
}

/// Adds `column` unless it repeats a namesake. Another namesake keeps the name, and this one becomes
/// `NAME_2`.
pub(crate) fn add(columns: &mut Vec<Column>, mut column: Column) {
    let name = column.name.clone();
    for number in 2.. {
        match find(columns, &column.name) {
            Some(namesake) if namesake.has_values_of(&column) => return,
            Some(_) => column.name = format!("{name}_{number}"),
            None => break,
        }
    }
    columns.push(column);
}
