//! The result of a method.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use serde_json::{Value, json};

use super::{Method, Setting, Stages};
use crate::collection::{Collection, Permutation};
use crate::error::{Error, Result};
use crate::message::Note;
use crate::progress::Progress;
use crate::quality::{Axes, Quality, smoothness};

/// An order of a collection's vertices, and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Ordering {
    pub(crate) rows: Permutation,
    pub(crate) columns: Option<Permutation>,
    pub(crate) origin: Origin,
    pub(crate) cut_short: bool,
    pub(crate) is_edited: bool,
    pub(crate) bound: Option<Bound>,
    /// The bound in the file that it was loaded from, with the mean Moran's I that the file gives.
    pub(crate) recorded_bound: Option<(Bound, f64)>,
    /// What was asked for; the fields after it hold the results.
    pub(crate) stages: Stages,
    /// Their sizes, in order.
    pub(crate) blocks: Option<Vec<usize>>,
    /// Each pile's graphs, by its first graph; empty without piles.
    pub(crate) piles: Vec<Vec<usize>>,
    /// By graph; empty without own orders.
    pub(crate) own: Vec<Arc<Permutation>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Computed(Method),
    /// Read from a file or given by a caller, with the file's `method` object if it had one.
    Given {
        file: Option<String>,
        method: Option<Value>,
        note: Option<Note>,
    },
}

impl From<Permutation> for Ordering {
    /// Your own order, to be scored or saved.
    fn from(rows: Permutation) -> Self {
        let origin = Origin::Given { file: None, method: None, note: None };
        Self {
            rows,
            columns: None,
            origin,
            cut_short: false,
            is_edited: false,
            bound: None,
            recorded_bound: None,
            stages: Stages::default(),
            blocks: None,
            piles: Vec::new(),
            own: Vec::new(),
        }
    }
}

impl Ordering {
    /// The order of the rows. Of a [two-mode](Collection::row_count) collection it lists all
    /// vertices: the rows first, and then the columns.
    pub fn rows(&self) -> &Permutation {
        &self.rows
    }

    /// The order of the columns: that of the rows, unless the axes are split.
    pub fn columns(&self) -> &Permutation {
        self.columns.as_ref().unwrap_or(&self.rows)
    }

    /// Whether the columns have an order of their own.
    pub fn has_split_axes(&self) -> bool {
        self.columns.is_some()
    }

    /// Whether the search was stopped before its last step.
    pub fn is_cut_short(&self) -> bool {
        self.cut_short
    }

    /// The bound that `tsp` finds under the collection's `moran`.
    pub fn bound(&self) -> Option<Bound> {
        self.bound
    }

    /// Its own bound, or else its file's, if `quality` shows that the graphs are still the same.
    #[doc(hidden)]
    pub fn known_bound(&self, quality: &Quality) -> Option<Bound> {
        let holds = |&(_, mean): &(Bound, f64)| (mean - quality.morans_i.mean).abs() < 1e-9;
        self.bound.or(self.recorded_bound.filter(holds).map(|recorded| recorded.0))
    }

    /// This ordering with `rows` in place of its own, as after a change by hand. It remembers its
    /// method. Blocks, and own orders within some moves, hang on the rows, so they are dropped;
    /// [`Engine::with_stages`](crate::Engine::with_stages) makes them anew.
    ///
    /// # Errors
    /// If `rows` has another number of vertices.
    pub fn edited(&self, rows: Permutation) -> Result<Self> {
        let own = self.rows.indices().len();
        let other = rows.indices().len();
        if own != other {
            return Err(Error::Invalid(format!(
                "the order has {own} vertices, and its edit {other}"
            )));
        }
        let mut edited = Self {
            rows,
            is_edited: true,
            cut_short: false,
            bound: None,
            blocks: None,
            ..self.clone()
        };
        edited.stages.blocks = None;
        if edited.stages.moves.take().is_some() {
            edited.stages.piles = None;
            edited.piles.clear();
            edited.own.clear();
        }
        Ok(edited)
    }

    /// Whether it was [edited](Ordering::edited) after its method made it.
    pub fn is_edited(&self) -> bool {
        self.is_edited
    }

    /// The stages that this ordering has.
    pub fn stages(&self) -> Stages {
        self.stages
    }

    /// The positions in [`Ordering::rows`] that each block takes; empty without blocks. No block has
    /// both rows and columns of a two-mode collection.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        let mut blocks = Vec::new();
        let mut start = 0;
        for size in self.blocks.iter().flatten() {
            blocks.push(start..start + size);
            start += size;
        }
        blocks
    }

    /// The block that each vertex is in, if there are blocks.
    #[doc(hidden)]
    pub fn block_by_vertex(&self) -> Vec<Option<usize>> {
        let mut by_vertex = vec![None; self.rows.indices().len()];
        for (block, positions) in self.blocks().into_iter().enumerate() {
            for &vertex in &self.rows.indices()[positions] {
                by_vertex[vertex] = Some(block);
            }
        }
        by_vertex
    }

    /// The graphs of each pile, counted from 0; empty without piles.
    pub fn piles(&self) -> &[Vec<usize>] {
        &self.piles
    }

    /// The order in which `graph` is shown for its own sake, or its pile's, on both axes; `None`
    /// without own orders.
    pub fn own_order(&self, graph: usize) -> Option<&Permutation> {
        self.own.get(graph).map(Arc::as_ref)
    }

    /// The method that made the shared order, if that is known.
    pub fn method(&self) -> Option<Method> {
        match &self.origin {
            Origin::Computed(method) => Some(method.clone()),
            Origin::Given { method, .. } => Method::from_json(method.as_ref()?),
        }
    }

    /// What to tell the user about a [loaded](Ordering::load) order: that it was saved under
    /// another threshold, say.
    pub fn note(&self) -> Option<&str> {
        if let Origin::Given { note, .. } = &self.origin {
            note.as_ref().map(Note::as_str)
        } else {
            None
        }
    }

    /// The `method` object of an ordering file.
    pub fn method_json(&self) -> Value {
        let mut method = match &self.origin {
            Origin::Computed(method) => method.to_json(),
            Origin::Given { method: Some(method), .. } => method.clone(),
            Origin::Given { method: None, .. } => json!({"algorithm": "given"}),
        };
        if let Some(fields) = method.as_object_mut() {
            self.stages.record_in(fields);
            if self.is_edited {
                fields.insert("edited".into(), json!(true));
            }
        }
        method
    }

    /// Measures this order on every graph of `collection`, and its own orders if it has one for
    /// each. If an order mixes the two sides of a two-mode collection, each keeps its sequence.
    ///
    /// # Errors
    /// If the collection has another number of vertices, or it is cancelled.
    pub fn score(&self, collection: &Collection, progress: &Progress) -> Result<Quality> {
        self.check_size(collection)?;
        let ordering = self.with_rows_first(collection);
        let shared = Axes { rows: ordering.rows(), columns: ordering.columns() };
        let mut quality = Quality::measure(collection, |_| shared, progress)?;
        if let Some(method) = self.method().filter(|method| method.algorithm.uses(Setting::Reach)) {
            quality.smoothness = Some(smoothness(collection, shared, method.reach, progress)?);
        }
        if ordering.own.len() == collection.graphs().len() {
            let own =
                Quality::measure(collection, |graph| Axes::both(&ordering.own[graph]), progress)?;
            quality.own = Some(Box::new(own));
        }
        Ok(quality)
    }

    /// As it applies to `collection`, which is of its size. If that is two-mode, every order lists the
    /// rows first, each side keeps its sequence, and the axes aren't split. Blocks that don't
    /// survive this are dropped.
    pub(crate) fn with_rows_first(&self, collection: &Collection) -> Cow<'_, Self> {
        let Some(row_count) = collection.row_count() else { return Cow::Borrowed(self) };
        let rows = Permutation::of_two_sides(&self.rows, self.columns(), row_count);
        let mut ordering = Self { rows, columns: None, ..self.clone() };
        for own in &mut ordering.own {
            if let Cow::Owned(parted) = collection.rows_first(own) {
                *own = Arc::new(parted);
            }
        }
        let parts_the_sides = self.blocks().iter().any(|block| block.start == row_count);
        if ordering.rows != self.rows || !parts_the_sides {
            ordering.blocks = None;
            ordering.stages.blocks = None;
        }
        Cow::Owned(ordering)
    }

    pub(crate) fn check_size(&self, collection: &Collection) -> Result<()> {
        self.rows.check_size(collection.vertex_count())
    }

    /// Makes sure that the piles and own orders, if any, are for as many graphs as `collection`
    /// has. Piles always come with an own order for each graph.
    pub(crate) fn check_graph_count(&self, collection: &Collection) -> Result<()> {
        let own = self.own.len();
        let graphs = collection.graphs().len();
        if own == 0 || own == graphs {
            return Ok(());
        }
        Err(Error::invalid(
            format!("the order has own orders for {own} graphs, and the collection {graphs}"),
            "Drop its stages first, and then ask for them again.",
        ))
    }
}

/// A proven limit on the mean Moran's I that any order of a collection can reach.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// No order has a higher mean.
    pub mean_morans_i: f64,
    /// With [`Method::keep_groups`]: no order that keeps the groups whole has a higher mean.
    pub keeping_groups: Option<f64>,
}

impl Bound {
    /// Whether `quality` is within 10⁻⁶ of the bound, which is as close as rounding allows.
    pub fn proves_optimal(self, quality: &Quality) -> bool {
        const ROUNDING: f64 = 1e-6;
        self.mean_morans_i - quality.morans_i.mean <= ROUNDING
    }

    /// The `bound` object of an ordering file.
    pub fn to_json(self, quality: &Quality) -> Value {
        let mut bound =
            json!({"mean_morans_i": self.mean_morans_i, "optimal": self.proves_optimal(quality)});
        if let Some(narrower) = self.among_whole_groups() {
            bound["keeping_groups"] = narrower.to_json(quality);
        }
        bound
    }

    /// [`Bound::keeping_groups`] as a bound of its own, which speaks only of such orders.
    pub fn among_whole_groups(self) -> Option<Self> {
        Some(Self { mean_morans_i: self.keeping_groups?, keeping_groups: None })
    }
}
