//! The few best of many stops.

/// The `count` stops with the least keys so far. Of two with the same key, the earlier one stays.
pub(crate) struct Shortlist {
    count: usize,
    entries: Vec<((f64, f64), usize)>,
}

impl Shortlist {
    pub(crate) fn new(count: usize) -> Self {
        Self { count, entries: Vec::with_capacity(count + 1) }
    }

    #[inline]
    pub(crate) fn would_take(&self, key: (f64, f64)) -> bool {
        self.entries.get(self.count - 1).is_none_or(|worst| key < worst.0)
    }

    #[inline]
    pub(crate) fn offer(&mut self, key: (f64, f64), stop: usize) {
        if self.would_take(key) {
            let at = self.entries.partition_point(|entry| entry.0 <= key);
            self.entries.insert(at, (key, stop));
            self.entries.truncate(self.count);
        }
    }

    /// The first part of the key of the stop in `place`, counted from 0.
    pub(crate) fn key(&self, place: usize) -> Option<f64> {
        self.entries.get(place).map(|entry| entry.0.0)
    }

    /// The best first.
    pub(crate) fn stops(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.1)
    }
}
