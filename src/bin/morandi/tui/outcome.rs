//! Orders with their scores, and where they come from.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Instant, SystemTime};

use morandi::internal::SavedSelection;
use morandi::internal::extent::Extent;
use morandi::wording::counted;
use morandi::{
    Algorithm, Bound, Cut, Method, Ordering, Progress, Quality, Result, Selection, Setting, Stages,
};

use super::cut_collection::CutCollection;
use crate::kept_orders;

/// So many of the orders that were kept for an input are offered.
const MOST_OFFERED: usize = 5;

/// Where an order comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// In canonical form.
    Method(Method),
    Saved(Arc<Saved>),
}

/// An order from a file, or from an edit.
#[derive(Debug, PartialEq)]
pub struct Saved {
    pub name: String,
    pub ordering: Ordering,
    /// The threshold that it was opened under. Its stages hold for no other.
    pub cut: Option<Cut>,
    /// The file in the state folder that it was kept in when the viewer last ended.
    pub kept_in: Option<PathBuf>,
    /// The file that the user named.
    pub path: Option<PathBuf>,
    /// Whether it was on the screen under another selection.
    pub is_carried: bool,
    /// Of kept work that was done after narrowing.
    pub narrowed_to: Option<Selection>,
}

impl Saved {
    /// One that is not from the state folder.
    pub fn new(name: String, ordering: Ordering, cut: Option<Cut>) -> Self {
        Self {
            name,
            ordering,
            cut,
            kept_in: None,
            path: None,
            is_carried: false,
            narrowed_to: None,
        }
    }

    /// The work that was kept for this input, the newest first, but for the files that are `open`.
    pub fn kept_for(data: &CutCollection, open: &[PathBuf]) -> Vec<Self> {
        let open: Vec<_> = open.iter().flat_map(|path| path.canonicalize()).collect();
        let mut offered = Vec::new();
        for file in kept_orders::list(&data.collection) {
            if offered.len() == MOST_OFFERED {
                break;
            }
            if file.path.canonicalize().is_ok_and(|path| open.contains(&path)) {
                continue;
            }
            let loaded = Ordering::load(&file.path, &data.collection).ok();
            // It may have been made after narrowing.
            let loaded = loaded.or_else(|| Ordering::load_partial(&file.path, &data.collection));
            let Some(ordering) = loaded else { continue };
            let what = match ordering.method() {
                _ if ordering.is_edited() => "edit",
                Some(method) => method.algorithm.name(),
                None => "order",
            };
            let selection = SavedSelection::in_file(&file.path).map(|saved| saved.selection);
            let narrowed_to = selection.filter(|own| *own != data.collection.selection());
            let part = if narrowed_to.is_some() { " of a part" } else { "" };
            let name = format!("kept {what}{part}, {} old", age(file.written));
            let saved = Self::new(name, ordering, data.cut);
            offered.push(Self { kept_in: Some(file.path), narrowed_to, ..saved });
        }
        offered
    }
}

fn age(written: SystemTime) -> String {
    let seconds = written.elapsed().unwrap_or_default().as_secs() as usize;
    let minutes = seconds / 60;
    match minutes {
        ..2 => counted(seconds, "second"),
        2..120 => counted(minutes, "minute"),
        120..2880 => counted(minutes / 60, "hour"),
        _ => counted(minutes / 1440, "day"),
    }
}

impl Choice {
    /// The order in the input.
    pub fn input() -> Self {
        Self::Method(Method::new(Algorithm::Input))
    }

    /// `None` for an order that isn't computed.
    pub fn algorithm(&self) -> Option<Algorithm> {
        if let Self::Method(method) = self { Some(method.algorithm) } else { None }
    }

    pub fn uses(&self, setting: Setting) -> bool {
        self.algorithm().is_some_and(|algorithm| algorithm.uses(setting))
    }

    pub fn saved(&self) -> Option<&Saved> {
        if let Self::Saved(saved) = self { Some(saved) } else { None }
    }

    /// What made a saved order, if that is known.
    pub fn method_of_file(&self) -> Option<Method> {
        self.saved()?.ordering.method()
    }

    pub fn is_edit(&self) -> bool {
        self.saved().is_some_and(|saved| saved.ordering.is_edited())
    }

    /// Whether it is from the state folder.
    pub fn is_kept(&self) -> bool {
        self.saved().is_some_and(|saved| saved.kept_in.is_some())
    }

    pub fn is_carried(&self) -> bool {
        self.saved().is_some_and(|saved| saved.is_carried)
    }

    pub fn is_input(&self) -> bool {
        *self == Self::input()
    }

    pub fn name(&self) -> String {
        match self {
            Self::Method(method) => method.to_string(),
            Self::Saved(saved) => saved.name.clone(),
        }
    }
}

/// An order with everything that belongs to it, so that no screen or file can mix two.
pub struct Outcome {
    /// No two outcomes have the same.
    pub serial: u64,
    /// The serial number of the outcome that this one adds stages to, or else its own.
    pub base: u64,
    pub data: Arc<CutCollection>,
    pub choice: Choice,
    pub ordering: Ordering,
    pub quality: Quality,
    /// Moran's I: the minimum, the three quartiles and the maximum.
    pub box_plot: [f64; 5],
    pub seconds: f64,
    /// The longest that a search for own orders has taken on the way to this one.
    pub own_seconds: f64,
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Outcome {
    pub fn new(
        data: &Arc<CutCollection>,
        choice: &Choice,
        ordering: Ordering,
        seconds: f64,
        progress: &Progress,
    ) -> Result<Self> {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
        let quality = ordering.score(&data.collection, progress)?;
        let mut sorted = quality.morans_i.per_graph.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let quartile = |quarters: usize| {
            let at = (sorted.len() - 1) * quarters;
            sorted[at / 4].midpoint(sorted[at.div_ceil(4)])
        };
        let box_plot = std::array::from_fn(quartile);
        if let Some(bound) = ordering.known_bound(&quality) {
            let _ = data.bounds[usize::from(ordering.has_split_axes())].set(Some(bound));
        }
        let serial = NEXT_SERIAL.fetch_add(1, Relaxed);
        Ok(Self {
            serial,
            base: serial,
            data: Arc::clone(data),
            choice: choice.clone(),
            ordering,
            quality,
            box_plot,
            seconds,
            own_seconds: 0.0,
        })
    }

    pub fn of_input(data: &Arc<CutCollection>, progress: &Progress) -> Result<Arc<Self>> {
        let ordering = data.engine.order(&Method::new(Algorithm::Input), progress)?;
        Self::new(data, &Choice::input(), ordering, 0.0, progress).map(Arc::new)
    }

    /// The same order with other stages.
    pub fn with_stages(&self, stages: &Stages, progress: &Progress) -> Result<Self> {
        let started = Instant::now();
        let ordering = self.data.engine.with_stages(&self.ordering, stages, progress)?;
        let seconds = started.elapsed().as_secs_f64().max(self.own_seconds);
        let own_seconds = if stages.has_own_orders() { seconds } else { 0.0 };
        let outcome = Self::new(&self.data, &self.choice, ordering, self.seconds, progress)?;
        Ok(Self { base: self.base, own_seconds, ..outcome })
    }

    /// Whether both have the same order, forwards or backwards; the measures hardly tell those apart.
    pub fn has_order_of(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|outcome| {
            [outcome.ordering.rows().indices(), outcome.ordering.columns().indices()]
        });
        own == other || own.iter().zip(other).all(|(own, other)| own.iter().eq(other.iter().rev()))
    }

    pub fn extent(&self) -> Extent {
        Extent::of(&self.data.collection)
    }

    /// The place of the bound that holds for this order.
    pub fn bound(&self) -> &OnceLock<Option<Bound>> {
        &self.data.bounds[usize::from(self.ordering.has_split_axes())]
    }
}
