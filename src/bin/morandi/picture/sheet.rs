//! A contact sheet: several graphs under one order, or each under its own.

use morandi::{Collection, Cut, Ordering, Quality};

use super::legend::Legend;
use super::placing::{Placing, pile_of};
use super::raster::{Raster, Subject};
use super::scale::{Scale, Viewport};
use super::shading::Shading;
use crate::wording::counted;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub collection: &'a Collection,
    pub ordering: &'a Ordering,
    pub quality: &'a Quality,
    /// Whether graphs that have an own order are drawn in it.
    pub wants_own: bool,
    /// The order's name.
    pub name: &'a str,
    /// What became of the weights.
    pub cut: Option<Cut>,
    pub shading: Shading,
    /// At least one.
    pub graphs: &'a [usize],
    pub per_row: Option<usize>,
}

impl<'a> Sheet<'a> {
    pub(super) fn placing(&self, graph: usize) -> Placing<'a> {
        Placing::new(self.ordering, graph, self.wants_own)
    }

    pub(super) fn draws_own(&self) -> bool {
        self.placing(0).is_own()
    }

    pub(super) fn title(&self) -> String {
        let mut parts = vec![self.name.to_owned()];
        parts.extend(self.ordering.is_cut_short().then(|| "cut short".into()));
        parts.extend(self.cut.map(|cut| cut.to_string()));
        let blocks = self.placing(0).blocks().len();
        if blocks > 0 {
            parts.push(counted(blocks, "block"));
        }
        if self.draws_own() {
            let piles = match self.ordering.piles().len() {
                0 => String::new(),
                count => format!(" of {}", counted(count, "pile")),
            };
            let limit = self
                .ordering
                .stages()
                .moves
                .map(|most| format!(" within {}", counted(most, "move")));
            parts.push(format!("own orders{piles}{}", limit.unwrap_or_default()));
        }
        let morans_i = &self.placing(0).quality(self.quality).morans_i;
        let mut figures = match morans_i.per_graph[..] {
            [only] => format!("{only:.3}"),
            _ => format!("minimum {:.3}, mean {:.3}", morans_i.min, morans_i.mean),
        };
        if self.draws_own() {
            figures += &format!(" (shared {:.3})", self.quality.morans_i.mean);
        }
        format!("{}; Moran's I: {figures}", parts.join(", "))
    }

    /// A graph's name with its pile, and its Moran's I as it is drawn.
    pub(super) fn caption(&self, graph: usize) -> (String, f64) {
        let name = &self.collection.graph_names()[graph];
        let pile = pile_of(self.ordering, graph).map(|pile| format!(", pile {}", pile + 1));
        let score = self.placing(graph).quality(self.quality).morans_i.per_graph[graph];
        (format!("{name}{}", pile.unwrap_or_default()), score)
    }

    pub(super) fn raster(&self, graph: usize, scale: Scale) -> Raster {
        let orders = self.placing(graph).orders();
        let graph = &self.collection.graphs()[graph];
        let subject = Subject { graph, earlier: None, shading: self.shading };
        Raster::new(subject, orders, Viewport::whole(self.collection.vertex_count(), scale))
    }

    /// `None` where there are no shades to explain.
    pub(super) fn legend(&self, scale: Scale) -> Option<Legend> {
        let has_shades = self.shading.range.is_some() || scale.is_shrunk();
        has_shades.then(|| Legend::new(self.shading, scale, false, "weight"))
    }
}
