//! A path closed into a cycle by a depot, as the searches change it.

/// Stops `0..n` are the vertices, and stop `n` is the depot.
#[derive(Clone)]
pub(super) struct Tour {
    stops: Vec<u32>,
    positions: Vec<u32>,
}

impl Tour {
    pub(super) fn through(path: &[usize]) -> Self {
        Self::from_stops(path.iter().copied().chain([path.len()]).map(|stop| stop as u32).collect())
    }

    pub(super) fn from_stops(stops: Vec<u32>) -> Self {
        let mut positions = vec![0; stops.len()];
        for (position, &stop) in (0..).zip(&stops) {
            positions[stop as usize] = position;
        }
        Self { stops, positions }
    }

    /// The vertices from the depot on.
    pub(super) fn path(&self) -> Vec<usize> {
        let depot = self.position(self.len() - 1);
        (1..self.len()).map(|step| self.at(depot + step)).collect()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.stops.len()
    }

    /// Takes a position of less than two laps.
    #[inline]
    pub(super) fn wrap(&self, position: usize) -> usize {
        if position >= self.len() { position - self.len() } else { position }
    }

    #[inline]
    pub(super) fn at(&self, position: usize) -> usize {
        self.stops[self.wrap(position)] as usize
    }

    #[inline]
    pub(super) fn position(&self, stop: usize) -> usize {
        self.positions[stop] as usize
    }

    /// The stop after `stop`, or the one before it.
    #[inline]
    pub(super) fn beside(&self, stop: usize, forward: bool) -> usize {
        self.at(self.position(stop) + if forward { 1 } else { self.len() - 1 })
    }

    /// How many steps it is from one stop to another.
    #[inline]
    pub(super) fn steps(&self, from: usize, to: usize, forward: bool) -> usize {
        let (from, to) = if forward { (from, to) } else { (to, from) };
        self.wrap(self.position(to) + self.len() - self.position(from))
    }

    /// A 2-opt move: links a–b and c–d become a–c and b–d. The stops must lie in the order a, b,
    /// c, d, in either direction. `exchange([a, c, b, d])` takes it back.
    ///
    /// ```text
    /// a [b … c] d   →   a [c … b] d
    /// ```
    pub(super) fn exchange(&mut self, [a, b, c, d]: [usize; 4]) {
        let (mut from, mut to) = if self.beside(a, true) == b { (b, c) } else { (c, b) };
        let mut count = self.steps(from, to, true) + 1;
        // Reversing the rest gives the same cycle, so the shorter part is the one that moves.
        if 2 * count > self.len() {
            (from, to) = if from == b && self.beside(a, true) == b { (d, a) } else { (a, d) };
            count = self.len() - count;
        }
        let mut left = self.position(from);
        let mut right = self.position(to);
        let mut swaps = count / 2;
        while swaps > 0 {
            // As many as take neither end around the end of the array.
            let run = swaps.min(self.len() - left).min(right + 1);
            for step in 0..run {
                let (left, right) = (left + step, right - step);
                let (first, second) = (self.stops[left], self.stops[right]);
                (self.stops[left], self.stops[right]) = (second, first);
                self.positions[second as usize] = left as u32;
                self.positions[first as usize] = right as u32;
            }
            left = self.wrap(left + run);
            right = self.wrap(right + self.len() - run);
            swaps -= run;
        }
    }
}
