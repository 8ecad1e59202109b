//! The named values in an `.npz` or `.mat` file, and the choice among them.

use super::arrays::{Array, Numbers, shape_in_words};
use super::file::File;
use super::notes::quoted;
use super::options::Particular;
use super::part::{Content, Part};
use crate::collection::{Edge, Graph, Repeats};
use crate::error::Result;

pub(super) struct Variable<'a> {
    pub(super) name: String,
    pub(super) value: Value<'a>,
}

pub(super) enum Value<'a> {
    Dense(Array<'a>),
    Sparse(Sparse<'a>),
    /// A MATLAB cell array, or one field of an array of structs.
    Cells(Vec<Value<'a>>),
    Texts(Vec<String>),
    /// Anything else, in words.
    Other(&'static str),
}

/// A sparse matrix as three parallel lists, of which one may be compressed.
pub(super) struct Sparse<'a> {
    pub(super) shape: [usize; 2],
    pub(super) rows: Indices<'a>,
    pub(super) columns: Indices<'a>,
    /// `None` if all are 1.
    pub(super) weights: Option<Numbers<'a>>,
}

#[derive(Clone, Copy)]
pub(super) enum Indices<'a> {
    /// One per cell.
    Each(Numbers<'a>),
    /// Where the cells of each index start.
    Starts(Numbers<'a>),
}

impl Sparse<'_> {
    fn graph(&self, file: &File) -> Result<Graph> {
        let size = self.shape[0];
        file.check_vertex_count(size)?;
        let damaged =
            || file.error("the indices of a sparse matrix don't fit it", "Save it again.");
        let stored = |indices| if let Indices::Each(each) = indices { each.len() } else { 0 };
        let most = stored(self.rows).max(stored(self.columns)) as f64;
        let expand = |indices| match indices {
            Indices::Each(each) => Some(each.to_vec()),
            Indices::Starts(starts) => {
                let starts = starts.to_vec();
                let is_valid = starts.len() == size + 1
                    && starts.is_sorted()
                    && starts[0] == 0.0
                    && starts[size] <= most;
                let run = |at: usize| {
                    std::iter::repeat_n(at as f64, (starts[at + 1] - starts[at]) as usize)
                };
                is_valid.then(|| (0..size).flat_map(run).collect::<Vec<_>>())
            }
        };
        let (rows, columns) = expand(self.rows).zip(expand(self.columns)).ok_or_else(damaged)?;
        let weights = self.weights.map(Numbers::to_vec);
        let edge = |(at, (&u, &v)): (usize, (&f64, &f64))| {
            let weight = weights.as_ref().map_or(Some(1.0), |weights| weights.get(at).copied());
            let is_inside = [u, v].iter().all(|index| (0.0..size as f64).contains(index));
            let weight = weight.filter(|_| is_inside).ok_or_else(damaged)?;
            let place = || format!("row {}, column {}", u + 1.0, v + 1.0);
            Ok(Edge::new(u as usize, v as usize, file.weight(weight, u == v, place)?))
        };
        let edges: Vec<_> =
            rows.iter().zip(&columns).enumerate().map(edge).collect::<Result<_>>()?;
        Ok(Graph::from_edges(size, &edges, false, Repeats::AddUp))
    }
}

impl Value<'_> {
    /// The side of its matrices, if it consists of square matrices of one size.
    fn vertex_count(&self) -> Option<usize> {
        match self {
            Self::Dense(array) => array.vertex_count(),
            Self::Sparse(Sparse { shape: [rows, columns], .. }) => {
                (rows == columns).then_some(*rows)
            }
            Self::Cells(cells) => {
                let mut sizes = cells.iter().map(Self::vertex_count);
                let first = sizes.next()?;
                first.filter(|_| sizes.all(|size| size == first))
            }
            Self::Texts(_) | Self::Other(_) => None,
        }
    }

    fn graphs(&self, file: &File) -> Result<Vec<Graph>> {
        match self {
            Self::Dense(array) => array.graphs(file),
            Self::Sparse(sparse) => Ok(vec![sparse.graph(file)?]),
            Self::Cells(cells) => cells.iter().try_fold(Vec::new(), |mut graphs, cell| {
                graphs.extend(cell.graphs(file)?);
                Ok(graphs)
            }),
            Self::Texts(_) | Self::Other(_) => Ok(Vec::new()),
        }
    }

    fn texts(&self) -> Option<Vec<String>> {
        match self {
            Self::Texts(texts) => Some(texts.clone()),
            Self::Cells(cells) => cells.iter().map(|cell| cell.texts()?.pop()).collect(),
            _ => None,
        }
    }

    pub(super) fn in_words(&self) -> String {
        match self {
            Self::Dense(array) => shape_in_words(&array.shape),
            Self::Sparse(sparse) => format!("sparse {}", shape_in_words(&sparse.shape)),
            Self::Cells(cells) => format!("{} cells", cells.len()),
            Self::Texts(_) => "text".into(),
            Self::Other(what) => (*what).into(),
        }
    }
}

fn listed(variables: &[&Variable]) -> String {
    const SHOWN: usize = 20;
    let describe =
        |variable: &&Variable| format!("{} ({})", variable.name, variable.value.in_words());
    let shown: Vec<_> = variables.iter().take(SHOWN).map(describe).collect();
    match variables.len() {
        0 => "nothing".into(),
        count => shown.join(", ") + if count > SHOWN { ", …" } else { "" },
    }
}

fn choose<'a>(variables: &'a [Variable<'a>], file: &File) -> Result<Vec<&'a Variable<'a>>> {
    file.uses(Particular::Variables);
    let all: Vec<_> = variables.iter().collect();
    let mut chosen = Vec::new();
    for name in &file.options.variables {
        let is_meant = |variable: &&Variable| {
            let has_name = name
                .strip_suffix('*')
                .map_or(variable.name == *name, |start| variable.name.starts_with(start));
            has_name && variable.value.vertex_count().is_some()
        };
        if !variables.iter().any(|variable| is_meant(&variable)) {
            let problem = format!(
                "no variable {} holds square matrices; there is {}",
                quoted(name),
                listed(&all)
            );
            return Err(file.error(problem, "Name one that does with --variable."));
        }
        chosen.extend(variables.iter().filter(is_meant));
    }
    if !chosen.is_empty() {
        return Ok(chosen);
    }
    let fitting: Vec<_> =
        variables.iter().filter(|variable| variable.value.vertex_count() > Some(1)).collect();
    match fitting[..] {
        [_] => Ok(fitting),
        [] => Err(file.error(
            format!("it holds no square matrices of real numbers, only {}", listed(&all)),
            "Save an array of n×n, graphs×n×n or n×n×graphs.",
        )),
        [first, second, ..] => Err(file.error(
            format!("several variables could be the graphs: {}", listed(&fitting)),
            format!(
                "Pick one with --variable {0}, several with --variable {0},{1}, or all with --variable '*'.",
                first.name, second.name
            ),
        )),
    }
}

/// The graphs in the variables that were asked for, or in the only one that fits. Rows are
/// numbered from `first_id`.
pub(super) fn read(
    variables: &[Variable],
    file: &File,
    format: &str,
    first_id: usize,
) -> Result<Vec<Part>> {
    let chosen = choose(variables, file)?;
    let size = chosen[0].value.vertex_count().unwrap_or(0);
    if chosen.iter().any(|variable| variable.value.vertex_count() != Some(size)) {
        let problem = format!("the matrices differ in size: {}", listed(&chosen));
        return Err(file.error(problem, "Pick variables of one size with --variable."));
    }
    let mut part =
        Part::positional(file, &format!("{format}: {}", listed(&chosen)), size, first_id)?;
    for variable in &chosen {
        let graphs = variable.value.graphs(file)?;
        let is_alone = graphs.len() == 1;
        let name = |number| {
            if is_alone { variable.name.clone() } else { format!("{} {number}", variable.name) }
        };
        let named =
            |(number, graph)| ((chosen.len() > 1).then(|| name(number)), Content::matrix(graph));
        part.graphs.extend((1..).zip(graphs).map(named));
    }
    let count = part.graphs.len();
    let only_texts = |length: usize, what: &str| {
        let texts =
            variables.iter().filter_map(|variable| Some((&variable.name, variable.value.texts()?)));
        let mut fitting =
            texts.filter(|(_, texts)| texts.len() == length && length > 1 && size != count);
        let (name, texts) = fitting.next().filter(|_| fitting.next().is_none())?;
        file.note(format!("took the {what} from the variable {name}"));
        Some(texts.into_iter().map(Some))
    };
    part.labels.extend(only_texts(size, "vertices' labels").into_iter().flatten());
    for (graph, name) in
        part.graphs.iter_mut().zip(only_texts(count, "graphs' names").into_iter().flatten())
    {
        graph.0 = name;
    }
    Ok(vec![part])
}
