//! A contact sheet: several graphs under one order.

use morandi::{Collection, Cut, Ordering, Quality};

use super::legend::Legend;
use super::raster::{Raster, Subject};
use super::scale::{Scale, Viewport};
use super::shading::Shading;
use super::text::counted;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub collection: &'a Collection,
    pub ordering: &'a Ordering,
    pub quality: &'a Quality,
    /// The order's name.
    pub name: &'a str,
    /// What became of the weights.
    pub cut: Option<Cut>,
    pub shading: Shading,
    /// At least one.
    pub graphs: &'a [usize],
    pub per_row: Option<usize>,
}

impl Sheet<'_> {
    pub(super) fn title(&self) -> String {
        let morans_i = &self.quality.morans_i;
        let cut = self.cut.map_or(String::new(), |cut| format!(", {cut}"));
        let figures = match morans_i.per_graph[..] {
            [only] => format!("{only:.3}"),
            _ => format!("minimum {:.3}, mean {:.3}", morans_i.min, morans_i.mean),
        };
        let blocks = match self.ordering.blocks().len() {
            0 => String::new(),
            count => format!(", {}", counted(count, "block")),
        };
        format!("{}{cut}{blocks}; Moran's I: {figures}", self.name)
    }

    pub(super) fn raster(&self, graph: usize, scale: Scale) -> Raster {
        let graph = &self.collection.graphs()[graph];
        let subject = Subject { graph, earlier: None, shading: self.shading };
        let orders = [self.ordering.rows(), self.ordering.columns()];
        Raster::new(subject, orders, Viewport::whole(self.collection.vertex_count(), scale))
    }

    /// `None` where there are no shades to explain.
    pub(super) fn legend(&self, scale: Scale) -> Option<Legend> {
        let has_shades = self.shading.range.is_some() || scale.is_shrunk();
        has_shades.then(|| Legend::new(self.shading, scale, false))
    }
}
