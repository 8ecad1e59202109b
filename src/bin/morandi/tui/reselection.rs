//! Another selection of the input, with the orders carried over to it. A worker makes it.

use std::sync::Arc;

use morandi::internal::Unselected;
use morandi::{Cut, Ordering, Progress, Result, Selection};

use super::cut_collection::CutCollection;
use super::outcome::{Choice, Outcome, Saved};
use super::thresholds::Thresholds;

pub struct Reselection {
    pub input: Unselected,
    pub selection: Selection,
    pub cut: Option<Cut>,
    /// What is on the screen.
    pub shown: Arc<Outcome>,
    /// Whether its order is to stay. Otherwise the method runs anew.
    pub keeps_order: bool,
    /// Work that was kept under this selection, to be shown in place of that order.
    pub kept: Option<Arc<Saved>>,
    /// The other orders from files.
    pub files: Vec<Arc<Saved>>,
}

/// Each request is another.
impl PartialEq for Reselection {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

pub struct Reselected {
    pub request: Arc<Reselection>,
    /// The input order, on the new collection.
    pub input: Arc<Outcome>,
    /// The order that stays.
    pub carried: Option<Arc<Outcome>>,
    pub files: Vec<Saved>,
    pub thresholds: Option<Thresholds>,
}

impl Reselection {
    pub fn run(self: &Arc<Self>, progress: &Progress) -> Result<Reselected> {
        let uncut = self.input.clone().select(&self.selection, progress)?;
        let data = self.shown.data.of_other(&uncut, self.cut)?;
        let mut carried = None;
        if let Some(saved) = self.first_order(&data)? {
            let ordering = saved.ordering.clone();
            let choice = Choice::Saved(Arc::new(saved));
            carried = Some(Arc::new(Outcome::new(&data, &choice, ordering, 0.0, progress)?));
        }
        Ok(Reselected {
            request: Arc::clone(self),
            input: Outcome::of_input(&data, progress)?,
            carried,
            thresholds: Thresholds::new(&uncut),
            files: self
                .files
                .iter()
                .map(|file| self.carried(file, &data))
                .collect::<Result<_>>()?,
        })
    }

    /// `None` if the method is to run anew.
    fn first_order(&self, data: &CutCollection) -> Result<Option<Saved>> {
        if let Some(kept) = &self.kept
            && let Some(path) = &kept.kept_in
        {
            let ordering = Ordering::load(path, &data.collection)?;
            let saved = Saved::new(kept.name.clone(), ordering, data.cut);
            return Ok(Some(Saved { kept_in: Some(path.clone()), ..saved }));
        }
        if !self.keeps_order {
            return Ok(None);
        }
        let saved = match self.shown.choice.saved() {
            Some(saved) if saved.path.is_some() || saved.is_carried => self.carried(saved, data)?,
            _ => {
                let origin =
                    self.shown.ordering.method().map_or("order", |own| own.algorithm.name());
                let saved =
                    Saved::new(format!("earlier {origin}"), self.shown.ordering.clone(), None);
                self.carried(&saved, data)?
            }
        };
        Ok(Some(Saved { is_carried: true, ..saved }))
    }

    fn carried(&self, saved: &Saved, data: &CutCollection) -> Result<Saved> {
        let [before, now] = [&self.shown.data.collection, &data.collection];
        // The file may have the vertices that come back.
        let path = saved
            .path
            .as_ref()
            .filter(|path| now.vertex_count() > before.vertex_count() && path.is_file());
        let ordering = match path.and_then(|path| Ordering::load(path, now).ok()) {
            Some(whole) => whole,
            None => saved.ordering.carried(before, now)?,
        };
        Ok(Saved { path: saved.path.clone(), ..Saved::new(saved.name.clone(), ordering, data.cut) })
    }
}
