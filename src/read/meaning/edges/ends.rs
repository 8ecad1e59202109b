//! Finds the two columns of vertices in a table with a header.

use super::profile::{Kind, Profile};
use super::roles::Roles;
use super::words::{self, Pair, Pairing};
use crate::read::common::columns::Role;
use crate::read::common::names::words_of;
use crate::read::meaning::time::dates;
use crate::read::meaning::vocabulary::{ID_NAMES, LABEL_NAMES, mentions};

/// Columns beyond these are not compared with each other.
const MOST_COMPARED: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Evidence {
    /// Their names are the usual ones.
    CustomaryNames,
    PairedNames,
    SharedValues,
}

/// The source and the target. `given` are the roles that the user has named.
pub fn find(header: &[String], profile: &Profile, given: Roles) -> Option<([usize; 2], Evidence)> {
    let agrees = |ends: &[usize; 2]| {
        let fits =
            |(role, at): (Role, usize)| given.get(role).map_or(given.is_free(at), |own| own == at);
        [Role::Source, Role::Target].into_iter().zip(*ends).all(fits)
    };
    // `from` and `to` may as well be when a tie began and ended.
    let first = profile.first_row();
    let are_moments = |ends: &[usize; 2]| ends.iter().all(|&at| dates::is_moment(first.cell(at)));
    let customary = words::customary_ends(header).filter(agrees);
    if let Some(ends) = customary.filter(|ends| !are_moments(ends)) {
        return Some((ends, Evidence::CustomaryNames));
    }
    let mut pairs = words::pairs(header);
    pairs.retain(|pair| agrees(&pair.columns) && could_be_ends(pair, profile));
    let shared = by_shared_values(header, profile, &agrees);
    let gives_way = |pair: &Pair| shared.is_some_and(|ends| is_beside_ends(pair, ends, profile));
    if let Some(pair) = best_pair(&pairs, profile).filter(|pair| !gives_way(pair)) {
        return Some((pair.columns, Evidence::PairedNames));
    }
    let customary = customary.map(|ends| (ends, Evidence::CustomaryNames));
    shared.map(|ends| (ends, Evidence::SharedValues)).or(customary)
}

fn could_be_ends(pair: &Pair, profile: &Profile) -> bool {
    let [a, b] = pair.columns.map(|at| profile.column(at));
    let is_supported = pair.pairing == Pairing::Directed || a.shared(b) > 0;
    a.may_be_ids() && b.may_be_ids() && is_supported && !words::is_measure(&pair.subject)
}

/// Of `home_team`, `home_goals` and `home_country` with their twins, the teams: words before
/// numbers, unless those are called ids, and then the pair that tells the most vertices apart.
fn best_pair<'p>(pairs: &'p [Pair], profile: &Profile) -> Option<&'p Pair> {
    let rank = |pair: &Pair| {
        let is_text = pair.columns.iter().all(|&at| profile.column(at).kind == Kind::Text);
        let is_named = pair.subject.is_empty()
            || [ID_NAMES, LABEL_NAMES, &["code"]]
                .iter()
                .any(|names| mentions(&pair.subject, names));
        let is_attribute =
            pairs.iter().any(|other| is_attribute(pair.columns, other.columns, profile));
        (!is_attribute, is_text || is_named, profile.distinct_in(pair.columns))
    };
    pairs.iter().rev().max_by_key(|pair| rank(pair))
}

/// Whether `pair`, for all its names, holds classes of the vertices in `ends`, or a few answers.
fn is_beside_ends(pair: &Pair, ends: [usize; 2], profile: &Profile) -> bool {
    let [first, second] = pair.columns;
    let values = profile.distinct_in(pair.columns);
    let is_text = |at: usize| profile.column(at).kind == Kind::Text;
    let are_answers = pair.pairing == Pairing::Ordinal
        && (values <= 3 || (is_text(ends[0]) && !is_text(first)))
        && 3 * values <= profile.distinct_in(ends);
    are_answers
        || is_attribute([first, second], ends, profile)
        || is_attribute([second, first], ends, profile)
}

/// Whether `pair` sorts the vertices in `ends` into fewer classes.
fn is_attribute(pair: [usize; 2], ends: [usize; 2], profile: &Profile) -> bool {
    pair.iter().all(|at| !ends.contains(at))
        && 3 * profile.distinct_in(pair) <= 2 * profile.distinct_in(ends)
        && profile.describes(pair, ends)
}

/// The two columns that share clearly more of their values than any other two.
fn by_shared_values(
    header: &[String],
    profile: &Profile,
    agrees: &dyn Fn(&[usize; 2]) -> bool,
) -> Option<[usize; 2]> {
    let may_be_end = |&at: &usize| {
        !header[at].is_empty()
            && words::role_of(&header[at]).is_none()
            && profile.column(at).may_be_ids()
    };
    let columns: Vec<usize> = (0..header.len().min(MOST_COMPARED)).filter(may_be_end).collect();
    let mut candidates: Vec<[usize; 2]> = Vec::new();
    for (next, &a) in (1..).zip(&columns) {
        for &b in &columns[next..] {
            let is_copy = profile.rows().iter().all(|row| row.cell(a) == row.cell(b));
            let least = if profile.column(a).kind == Kind::Text { 0.0 } else { 0.1 };
            if !is_copy && profile.column(a).overlap(profile.column(b)) > Some(least) {
                let [first, second] = words::oriented([a, b], header);
                candidates.extend([[first, second], [second, first]].into_iter().find(agrees));
            }
        }
    }
    let score = |pair: &[usize; 2]| {
        let [a, b] = pair.map(|at| profile.column(at));
        let [first, second] = pair.map(|at| words_of(&header[at]));
        let are_alike = first.iter().any(|word| second.contains(word));
        // Small numbers coincide by chance, and words don't.
        let factor = if a.kind == Kind::Text && profile.distinct_in(*pair) > 2 { 8 } else { 1 };
        factor * a.shared(b) * if are_alike { 3 } else { 1 }
    };
    candidates.sort_by_cached_key(|pair| std::cmp::Reverse(score(pair)));
    candidates.truncate(8);
    let mut ends = candidates
        .iter()
        .filter(|&&pair| !candidates.iter().any(|&other| is_attribute(pair, other, profile)));
    let best = ends.next()?;
    ends.next().is_none_or(|rival| 2 * score(rival) <= score(best)).then_some(*best)
}
