//! The readers. All data here is synthetic.

mod edge_lists;
mod formats;
mod matrices;
mod properties;
mod sources;
mod times;

use morandi::{Collection, Progress, ReadOptions};

/// `name: a-b a-c=2; name: …`, with `>` for a directed edge.
pub fn describe(collection: &Collection) -> String {
    let (ids, is_directed) = (collection.ids(), collection.is_directed());
    let edge = |(u, v, weight): (usize, usize, f64)| {
        let weight = if weight == 1.0 { String::new() } else { format!("={weight}") };
        (is_directed || u <= v).then(|| {
            format!(" {}{}{}{weight}", ids[u], if is_directed { '>' } else { '-' }, ids[v])
        })
    };
    let graphs = collection.graph_names().iter().zip(collection.graphs());
    graphs
        .map(|(name, graph)| {
            format!("{name}:{}", graph.cells().filter_map(edge).collect::<String>())
        })
        .collect::<Vec<_>>()
        .join("; ")
}

/// `flags` are as on the command line, without the dashes: `directed window=1h`. The file is `f`.
fn read(bytes: impl AsRef<[u8]>, flags: &str) -> morandi::Result<Collection> {
    let mut options = ReadOptions::default();
    for flag in flags.split_whitespace() {
        match flag.split_once('=').unwrap_or((flag, "")) {
            ("directed" | "undirected", _) => options.directed = Some(flag == "directed"),
            ("columns", value) => options.columns = Some(value.parse()?),
            ("window", value) => options.window = Some(value.parse()?),
            ("date-order", value) => options.date_order = value.parse()?,
            ("graph-axis", value) => options.graph_axis = value.parse()?,
            ("input-format", value) => options.format = value.parse()?,
            ("encoding", value) => options.encoding = Some(value.into()),
            ("variable", value) => {
                options.variables = value.split(',').map(str::to_owned).collect()
            }
            _ => panic!("{flag}"),
        }
    }
    morandi::read_bytes("f", bytes.as_ref().to_vec(), &options, &Progress::new())
}

/// Each case is a file, its flags, and what must come of it: the description, with `!` before a part
/// of an error instead, and with ` // ` before a part of a note.
#[track_caller]
fn check<T: AsRef<[u8]>>(cases: &[(T, &str, &str)]) {
    let failure = |(bytes, flags, expected): &(T, &str, &str)| {
        let (description, note) = expected.split_once(" // ").unwrap_or((expected, ""));
        let (found, is_right) = match read(bytes, flags) {
            Ok(collection) => {
                let (found, notes) =
                    (describe(&collection), collection.source().notes().join(" | "));
                (format!("{found} // {notes}"), found == description && notes.contains(note))
            }
            Err(error) => (
                format!("!{error}"),
                expected.strip_prefix('!').is_some_and(|part| error.to_string().contains(part)),
            ),
        };
        (!is_right).then(|| {
            format!(
                "{:?} {flags}\n  gave   {found}\n  wanted {expected}\n",
                String::from_utf8_lossy(bytes.as_ref())
            )
        })
    };
    let failures: String = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}
