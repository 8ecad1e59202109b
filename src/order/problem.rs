//! What an algorithm is to order.

use std::ops::Range;
use std::sync::Arc;

use super::cache::{Cache, Key};
use super::groups::Groups;
use super::held_karp::{Ascent, Candidates};
use super::{Approach, Control, Method};
use crate::collection::{Collection, Graph};
use crate::distance::{Distance, DistanceTable, Distances, Joined, Layers, Side, SparseRows};
use crate::error::Result;
use crate::progress::Progress;

/// The graphs, distances and groups of one axis, or of both axes together.
///
/// Distances are computed when they are first asked for, and then cached. The *plain* ones ignore
/// the groups; the others have the surcharge on borders, if groups are kept.
///
/// A problem of both axes of a two-mode collection has [two sides](Problem::two_sides). It has
/// candidates and [joined](Problem::joined_distances) distances, but no table or ascent of its own.
pub(super) struct Problem<'a> {
    collection: &'a Collection,
    cache: &'a Cache,
    /// Says which distances are meant.
    key: Key,
    groups: Groups,
    slack: f64,
    reach: usize,
}

/// The graphs that `method` bases its order on.
pub(super) fn chosen_graphs<'a>(collection: &'a Collection, method: &Method) -> Vec<&'a Graph> {
    graphs_or_all(collection, &method.graphs)
}

fn graphs_or_all<'a>(collection: &'a Collection, chosen: &[usize]) -> Vec<&'a Graph> {
    if chosen.is_empty() {
        collection.graphs().iter().collect()
    } else {
        chosen.iter().map(|&at| &collection.graphs()[at]).collect()
    }
}

impl<'a> Problem<'a> {
    /// `method` is canonical, so the settings that its algorithm ignores are the defaults.
    pub(super) fn of_method(
        collection: &'a Collection,
        cache: &'a Cache,
        method: &Method,
        side: Side,
    ) -> Self {
        let key = Key {
            approach: method.approach,
            distance: method.distance,
            side,
            graphs: method.graphs.clone(),
            keeps_groups: method.keep_groups,
        };
        let groups = Groups::new(collection, side, method.keep_groups);
        Self { collection, cache, key, groups, slack: method.slack, reach: method.reach }
    }

    /// δ_I over all graphs.
    pub(super) fn moran(
        collection: &'a Collection,
        cache: &'a Cache,
        side: Side,
        keeps_groups: bool,
    ) -> Self {
        let key = Key {
            approach: Approach::Collection,
            distance: Distance::Moran,
            side,
            graphs: Vec::new(),
            keeps_groups,
        };
        Self {
            collection,
            cache,
            key,
            groups: Groups::new(collection, side, keeps_groups),
            slack: 0.0,
            reach: 1,
        }
    }

    /// See [`Groups::in_sequence`].
    pub(super) fn with_group_order(self, names: &[String]) -> Self {
        Self { groups: self.groups.in_sequence(self.collection, names), ..self }
    }

    /// The problem of the rows and that of the columns, if this one has both and they differ.
    pub(super) fn two_sides(&self) -> Option<[Self; 2]> {
        self.groups.row_count()?;
        Some([Side::Rows, Side::Columns].map(|side| Self {
            key: Key { side, ..self.key.clone() },
            groups: Groups::new(self.collection, side, self.key.keeps_groups),
            ..*self
        }))
    }

    pub(super) fn side(&self) -> Side {
        self.key.side
    }

    /// As the collection numbers them. The problem counts them from 0.
    pub(super) fn vertices(&self) -> Range<usize> {
        self.key.side.vertices(&self.collection.graphs()[0])
    }

    /// The number of vertices.
    pub(super) fn size(&self) -> usize {
        self.vertices().len()
    }

    pub(super) fn collection(&self) -> &'a Collection {
        self.collection
    }

    /// Those that the order is based on.
    pub(super) fn graphs(&self) -> Vec<&'a Graph> {
        graphs_or_all(self.collection, &self.key.graphs)
    }

    pub(super) fn groups(&self) -> &Groups {
        &self.groups
    }

    /// See [`Method::slack`].
    pub(super) fn slack(&self) -> f64 {
        self.slack
    }

    /// See [`Method::reach`].
    pub(super) fn reach(&self) -> usize {
        self.reach
    }

    /// Calls `work` with the graphs as the approach sees them: each one, or their union with the
    /// missing cells at their graphs' means.
    pub(super) fn with_layers<T>(
        &self,
        progress: &Progress,
        work: impl FnOnce(&Layers) -> Result<T>,
    ) -> Result<T> {
        self.with_layers_of(Graph::union_at_means, progress, work)
    }

    /// The same, with the union that `unite` makes of the number of vertices and the graphs.
    pub(super) fn with_layers_of<T>(
        &self,
        unite: fn(usize, &[&Graph], &Progress) -> Result<Graph>,
        progress: &Progress,
        work: impl FnOnce(&Layers) -> Result<T>,
    ) -> Result<T> {
        let union;
        let mut graphs = self.graphs();
        if self.key.approach == Approach::Union && graphs.len() > 1 {
            union = unite(self.collection.vertex_count(), &graphs, progress)?;
            graphs = vec![&union];
        }
        work(&Layers::new(graphs, self.collection.is_directed(), progress)?)
    }

    /// The plain distances along a whole order, with one side or two.
    pub(super) fn joined_distances(&self, progress: &Progress) -> Result<Joined> {
        let Some([rows, columns]) = self.two_sides() else {
            return Ok(self.plain_distances(progress)?.into());
        };
        let between_rows = rows.plain_distances(progress)?;
        Ok(Joined::of_two_sides(between_rows, columns.plain_distances(progress)?))
    }

    /// In the form that suits the collection's size.
    pub(super) fn distances(&self, progress: &Progress) -> Result<Distances> {
        match self.plain_distances(progress)? {
            plain if !self.key.keeps_groups => Ok(plain),
            Distances::Table(_) => self.table(progress).map(Distances::Table),
            Distances::Sparse(rows) => {
                Ok(Distances::Sparse(Arc::new(self.groups.rows_kept_apart(&rows))))
            }
        }
    }

    pub(super) fn plain_distances(&self, progress: &Progress) -> Result<Distances> {
        if let Some(rows) = self.cache.rows.get(&self.plain_key()) {
            return Ok(Distances::Sparse(rows));
        }
        if !Distances::are_sparse(self.collection, self.key.side, self.key.distance) {
            return self.plain_table(progress).map(Distances::Table);
        }
        self.cache.rows.keep_newest(1);
        let rows = self.with_layers(progress, |layers| {
            SparseRows::new(layers, self.key.side, self.key.distance, progress)
        })?;
        let distances = Distances::Sparse(Arc::new(rows));
        self.set_plain_distances(distances.clone());
        Ok(distances)
    }

    /// Puts `distances` into the cache, in place of those of the problem's own graphs.
    pub(super) fn set_plain_distances(&self, distances: Distances) {
        match distances {
            Distances::Table(table) => self.cache.tables.put(self.plain_key(), table),
            Distances::Sparse(rows) => self.cache.rows.put(self.plain_key(), rows),
        }
    }

    /// For an algorithm that goes over all pairs.
    pub(super) fn table(&self, progress: &Progress) -> Result<Arc<DistanceTable>> {
        if !self.key.keeps_groups {
            return self.plain_table(progress);
        }
        self.cache.tables.get_or_build(self.key.clone(), self.size(), || {
            Ok(self.groups.kept_apart(&*self.plain_table(progress)?))
        })
    }

    pub(super) fn plain_table(&self, progress: &Progress) -> Result<Arc<DistanceTable>> {
        self.cache.tables.get_or_build(self.plain_key(), self.size(), || {
            self.with_layers(progress, |layers| {
                DistanceTable::new(layers, self.key.side, self.key.distance, progress)
            })
        })
    }

    pub(super) fn cached_plain_table(&self) -> Option<Arc<DistanceTable>> {
        self.cache.tables.get(&self.plain_key())
    }

    fn plain_key(&self) -> Key {
        Key { keeps_groups: false, ..self.key.clone() }
    }

    /// The lower bound on the length of a path, and the penalties that give it.
    pub(super) fn ascent(&self, control: &Control) -> Result<Arc<Ascent>> {
        if let Some(ascent) = self.cache.ascents.get(&self.key) {
            return Ok(ascent);
        }
        let progress = control.progress();
        let ascent = Arc::new(match self.distances(progress)? {
            Distances::Table(table) => Ascent::new(&table, &*self.plain_table(progress)?, control)?,
            Distances::Sparse(rows) => {
                // These are large. One method needs at most four: two sides, with groups and without.
                self.cache.ascents.keep_newest(3);
                Ascent::without_table(&rows, control)?
            }
        });
        // A shortened ascent would make later results depend on timing.
        if !control.is_cut_short() {
            self.cache.ascents.put(self.key.clone(), Arc::clone(&ascent));
        }
        Ok(ascent)
    }

    /// About `count` for each stop, under the ascent's penalties.
    pub(super) fn candidates(&self, count: usize, control: &Control) -> Result<Candidates> {
        if let Some([rows, columns]) = self.two_sides() {
            let of_rows = rows.candidates(count, control)?;
            return Ok(Candidates::of_two_sides(of_rows, columns.candidates(count, control)?));
        }
        if self.size() == 1 {
            return Ok(Candidates::of_one_vertex());
        }
        let progress = control.progress();
        let ascent = self.ascent(control)?;
        match self.distances(progress)? {
            Distances::Table(table) => Candidates::new(&table, &ascent.penalties, count, progress),
            Distances::Sparse(_) => Ok(Candidates::without_table(&ascent, count)),
        }
    }
}
