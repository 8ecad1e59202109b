//! Tells the roles of unnamed columns from their values and their order, where the evidence is clear.

use super::profile::{Column, Kind, Profile};
use super::roles::Roles;
use crate::read::common::columns::Role;
use crate::read::meaning::time::timeline::MOST_DISTINCT;

/// The roles of the `kept` columns, or else the likeliest ones, to serve as an example.
/// `wants_time` if a window was given.
pub fn roles(profile: &Profile, kept: &[usize], wants_time: bool) -> Result<Roles, Roles> {
    match *kept {
        [] | [_] => return Err(Roles::new(0, 1)),
        [source, target] => return Ok(Roles::new(source, target)),
        _ => {}
    }
    let columns: Vec<&Column> = kept.iter().take(8).map(|&at| profile.column(at)).collect();
    let row_count = profile.rows().len();
    if has_relation_between_ends(&columns) {
        return Err(Roles::new(kept[0], kept[2]));
    }
    let (first, mut is_clear) = first_end(&columns);
    let ends = [kept[first], kept[first + 1]];
    let mut roles = Roles::new(ends[0], ends[1]);
    if first == 1 {
        let lead = columns[0];
        let is_few = lead.distinct() <= MOST_DISTINCT && lead.kind != Kind::Real;
        let counts_rows = lead.rises()
            && lead.kind == Kind::Integer
            && lead.distinct() == row_count
            && lead.numbers[0] <= 1.0;
        let is_time =
            lead.is_calendar() || (lead.is_numeric() && (wants_time || (lead.rises() && !is_few)));
        let later_time =
            columns[3..].iter().any(|column| column.is_calendar()) && !lead.is_calendar();
        let names_rows = counts_rows || (lead.kind == Kind::Text && lead.is_unique());
        if names_rows && !wants_time && row_count >= 10 {
            // Beside ends of its own kind, it could be the source.
            is_clear &= lead.overlap(columns[1]).is_none_or(|overlap| overlap == 0.0);
        } else {
            roles.set(if is_time && !later_time { Role::Time } else { Role::Graph }, Some(kept[0]));
            is_clear &= is_time || is_few;
        }
    }

    // SocioPatterns adds the group of either vertex.
    let are_groups = matches!(columns[first + 2..], [a, b] if a.overlap(b) > Some(0.5) && a.distinct() > 1)
        && (first == 1 || profile.describes([kept[2], kept[3]], ends));
    let mut open: Vec<usize> = kept[first + 2..columns.len()].to_vec();
    open.retain(|&at| profile.column(at).kind != Kind::Text && !are_groups);
    if !roles.has(Role::Time) {
        let only = |test: &dyn Fn(&Column) -> bool| {
            let mut fitting = open.iter().copied().filter(|&at| test(profile.column(at)));
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let by_wish =
            || only(&|_| wants_time).or_else(|| only(&|column| wants_time && column.rises()));
        roles.set(Role::Time, only(&|column| column.is_calendar()).or_else(by_wish));
        open.retain(|&at| roles.is_free(at));
    }
    if let Some(&at) = open.first() {
        let column = profile.column(at);
        roles.set(Role::Weight, Some(at));
        // Whole numbers that rise through the file, or tell repeats of a pair apart, may be times.
        let pairs: foldhash::HashSet<_> =
            profile.rows().iter().map(|row| ends.map(|end| row.cell(end))).collect();
        let varies = column.kind == Kind::Integer && column.distinct() > 1;
        let may_be_time =
            varies && row_count >= 10 && (column.rises() || 10 * pairs.len() < 9 * row_count);
        let has_graphs = roles.has(Role::Time) || roles.has(Role::Graph);
        is_clear &= open.len() == 1 && column.is_numeric() && (has_graphs || !may_be_time);
    }
    if is_clear { Ok(roles) } else { Err(roles) }
}

/// As in `a binds b`.
fn has_relation_between_ends(columns: &[&Column]) -> bool {
    let &[a, b, c, ..] = columns else { return false };
    b.kind == Kind::Text && a.shared(b) + b.shared(c) == 0 && a.overlap(c) > Some(0.1)
}

/// The first of the two columns of vertices, and whether that is clear.
fn first_end(columns: &[&Column]) -> (usize, bool) {
    let &[a, b, c, ..] = columns else { return (0, false) };
    let is_sparse = |column: &Column, ends: [&Column; 2]| {
        ends.iter().all(|end| end.distinct() >= 2 * column.distinct())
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
