//! The usual names of an edge list's columns.

use super::roles::Roles;
use crate::read::columns::Role;
use crate::read::names::plain;

const SOURCES: &[&str] =
    &["source", "src", "from", "sender", "origin", "ego", "i", "u", "pre", "head", "start"];
const TARGETS: &[&str] = &[
    "target",
    "dst",
    "dest",
    "destination",
    "tgt",
    "trg",
    "to",
    "receiver",
    "recipient",
    "alter",
    "j",
    "v",
    "post",
    "tail",
    "end",
];
/// These make `node1`, `name_b`, `from_id` or `FromNodeId`.
const NOUNS: &[&str] = &[
    "nodeid",
    "node",
    "id",
    "name",
    "vertex",
    "label",
    "n",
    "actor",
    "person",
    "user",
    "gene",
    "protein",
    "region",
    "roi",
    "author",
    "character",
];
const WEIGHTS: &[&str] = &[
    "weight",
    "weights",
    "w",
    "wt",
    "edgeweight",
    "value",
    "strength",
    "count",
    "score",
    "rating",
    "frequency",
    "r",
    "corr",
    "correlation",
    "similarity",
];
const GRAPHS: &[&str] = &[
    "graph",
    "graphid",
    "layer",
    "layerid",
    "network",
    "subject",
    "slice",
    "snapshot",
    "frame",
    "session",
    "scan",
    "wave",
    "condition",
    "round",
    "episode",
];
const TIMES: &[&str] = &[
    "time",
    "t",
    "timestamp",
    "datetime",
    "date",
    "ts",
    "unixts",
    "unixtime",
    "epoch",
    "timestep",
    "year",
    "month",
    "week",
    "day",
    "hour",
    "period",
];

/// `None` unless the names include a source and a target.
pub(super) fn roles(header: &[impl AsRef<str>]) -> Option<Roles> {
    let names: Vec<String> = header.iter().map(|name| plain(name.as_ref())).collect();
    let find = |wanted: &str| names.iter().position(|name| name == wanted);
    let first_of = |wanted: &[&str]| wanted.iter().find_map(|name| find(name));
    let end = |words: &[&str]| {
        let compound = |word: &&str| {
            NOUNS.iter().find_map(|noun| {
                find(&format!("{word}{noun}")).or_else(|| find(&format!("{noun}{word}")))
            })
        };
        // `start` and `end` are as often times, so they count only beside a noun.
        first_of(&words[..words.len() - 1]).or_else(|| words.iter().find_map(compound))
    };
    let numbered = |noun: &&str| {
        [("1", "2"), ("a", "b")].iter().find_map(|(first, second)| {
            find(&format!("{noun}{first}")).zip(find(&format!("{noun}{second}")))
        })
    };
    let (source, target) =
        end(SOURCES).zip(end(TARGETS)).or_else(|| NOUNS.iter().find_map(numbered))?;
    let mut roles = Roles::new(source, target);
    for (role, names) in [(Role::Weight, WEIGHTS), (Role::Graph, GRAPHS), (Role::Time, TIMES)] {
        roles.set(role, first_of(names));
    }
    Some(roles)
}
