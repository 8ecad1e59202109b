//! Tells the roles of unnamed columns from their values, where the evidence is clear.

use super::roles::Roles;
use crate::read::columns::Role;
use crate::read::dates;
use crate::read::text::number;
use crate::read::text::rows::Record;
use crate::read::timeline::{EARLIEST_UNIX_TIME, MOST_DISTINCT};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Real,
    Date,
    Text,
}

struct Column<'a> {
    kind: Kind,
    distinct: foldhash::HashSet<&'a str>,
    numbers: Vec<f64>,
}

impl<'a> Column<'a> {
    fn new(rows: &'a [Record], at: usize) -> Self {
        let cells = || rows.iter().filter_map(|row| row.cells.get(at).map(|cell| &**cell));
        let distinct: foldhash::HashSet<_> = cells().collect();
        let most = |test: &dyn Fn(&str) -> bool| {
            10 * cells().filter(|cell| test(cell)).count() > 7 * cells().count()
        };
        let kind = if distinct.iter().all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit())) {
            Kind::Integer
        } else if most(&number::is_numeric) {
            let has_fraction = distinct.iter().any(|cell| {
                number::is_numeric(cell)
                    && number::finite(cell).is_none_or(|value| value < 0.0 || value.fract() != 0.0)
            });
            if has_fraction { Kind::Real } else { Kind::Integer }
        } else if most(&|cell| dates::is_date(cell) || dates::clock(cell).is_some()) {
            Kind::Date
        } else {
            Kind::Text
        };
        let numbers = if kind == Kind::Text {
            Vec::new()
        } else {
            cells().filter_map(number::finite).collect()
        };
        Self { kind, distinct, numbers }
    }

    fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Real)
    }

    /// Dates, Unix times or years.
    fn is_calendar(&self) -> bool {
        let within =
            |range: std::ops::Range<f64>| self.numbers.iter().all(|number| range.contains(number));
        self.kind == Kind::Date
            || (!self.numbers.is_empty()
                && (within(EARLIEST_UNIX_TIME..1e19)
                    || (self.kind == Kind::Integer && within(1800.0..2100.0))))
    }

    fn rises(&self) -> bool {
        self.is_numeric() && self.distinct.len() > 1 && self.numbers.is_sorted()
    }

    /// The Jaccard index of two columns' values; `None` if they can't both hold vertices.
    fn overlap(&self, other: &Self) -> Option<f64> {
        let shared = self.distinct.intersection(&other.distinct).count();
        let may_be_ids = |column: &Self| matches!(column.kind, Kind::Integer | Kind::Text);
        let fit = may_be_ids(self) && may_be_ids(other) && (self.kind == other.kind || shared > 0);
        fit.then(|| {
            shared as f64 / (self.distinct.len() + other.distinct.len() - shared).max(1) as f64
        })
    }
}

/// The roles, or else the likeliest ones, to serve as an example. `wants_time` if a window was given.
pub(super) fn roles(rows: &[Record], width: usize, wants_time: bool) -> Result<Roles, Roles> {
    if width == 2 {
        return Ok(Roles::new(0, 1));
    }
    let columns: Vec<_> = (0..width.min(8)).map(|at| Column::new(rows, at)).collect();
    let (first, mut is_clear) = first_end(&columns);
    let mut roles = Roles::new(first, first + 1);
    if first == 1 {
        let lead = &columns[0];
        let is_few = lead.distinct.len() <= MOST_DISTINCT && lead.kind != Kind::Real;
        let counts_rows = lead.rises()
            && lead.kind == Kind::Integer
            && lead.distinct.len() == rows.len()
            && lead.numbers[0] <= 1.0;
        let is_time =
            lead.is_calendar() || (lead.is_numeric() && (wants_time || (lead.rises() && !is_few)));
        let later_time = columns[3..].iter().any(Column::is_calendar) && !lead.is_calendar();
        roles.set(if is_time && !later_time { Role::Time } else { Role::Graph }, Some(0));
        is_clear &= (is_time || is_few) && (wants_time || !counts_rows || rows.len() < 10);
    }

    let rest = &columns[first + 2..];
    // SocioPatterns adds the group of either vertex.
    let are_groups =
        first == 1 && matches!(rest, [a, b] if a.overlap(b) > Some(0.5) && a.distinct.len() > 1);
    let mut open: Vec<usize> = (first + 2..columns.len())
        .filter(|&at| columns[at].kind != Kind::Text && !are_groups)
        .collect();
    if roles.get(Role::Time).is_none() {
        let only = |test: &dyn Fn(&Column) -> bool| {
            let mut fitting = open.iter().copied().filter(|&at| test(&columns[at]));
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let by_wish =
            || only(&|_| wants_time).or_else(|| only(&|column| wants_time && column.rises()));
        roles.set(Role::Time, only(&|column| column.is_calendar()).or_else(by_wish));
        open.retain(|&at| roles.get(Role::Time) != Some(at));
    }
    if let Some(&at) = open.first() {
        roles.set(Role::Weight, Some(at));
        // Whole numbers that rise through the file, or tell repeats of a pair apart, may be times.
        let pairs: foldhash::HashSet<_> =
            rows.iter().map(|row| row.cells.get(first..first + 2)).collect();
        let varies = columns[at].kind == Kind::Integer && columns[at].distinct.len() > 1;
        let may_be_time = varies
            && rows.len() >= 10
            && (columns[at].rises() || 10 * pairs.len() < 9 * rows.len());
        let has_graphs = roles.get(Role::Time).or(roles.get(Role::Graph)).is_some();
        is_clear &= open.len() == 1 && columns[at].is_numeric() && (has_graphs || !may_be_time);
    }
    if is_clear { Ok(roles) } else { Err(roles) }
}

/// The first of the two columns of vertices, and whether that is clear.
fn first_end(columns: &[Column]) -> (usize, bool) {
    let [a, b, c, ..] = columns else { return (0, false) };
    let is_sparse = |column: &Column, ends: [&Column; 2]| {
        ends.iter().all(|end| end.distinct.len() >= 2 * column.distinct.len())
    };
    let apart = a.overlap(c).unwrap_or(0.0);
    match (a.overlap(b), b.overlap(c)) {
        (Some(left), Some(right)) if left.max(right) > 2.0 * left.min(right) => {
            (usize::from(right > left), apart <= 2.0 * left.max(right))
        }
        // A few values beside two columns with many are weights, or layers.
        (Some(left), Some(right)) if left > right && is_sparse(c, [a, b]) => (0, true),
        (Some(left), Some(right)) if right > left && is_sparse(a, [b, c]) => (1, true),
        (Some(_), Some(_)) if a.is_calendar() != c.is_calendar() => {
            (usize::from(a.is_calendar()), true)
        }
        (Some(left), Some(right)) => (usize::from(right > left), false),
        (Some(left), None) => (0, apart <= left),
        (None, Some(right)) => (1, apart <= right),
        (None, None) => (0, false),
    }
}
