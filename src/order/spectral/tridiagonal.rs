//! The lowest eigenpair of a symmetric tridiagonal matrix, in time linear in its size.

/// They narrow the starting interval, of width 4, to the precision of an `f64`.
const BISECTIONS: usize = 56;
/// With a shift that close, each gains many digits.
const INVERSE_ITERATIONS: usize = 3;

/// Its eigenvalues lie between 0 and 2.
#[derive(Default)]
pub(super) struct Tridiagonal {
    diagonal: Vec<f64>,
    /// `beside[i]` joins rows i and i + 1.
    beside: Vec<f64>,
}

impl Tridiagonal {
    pub(super) fn push(&mut self, diagonal: f64, beside: f64) {
        self.diagonal.push(diagonal);
        self.beside.push(beside);
    }

    pub(super) fn len(&self) -> usize {
        self.diagonal.len()
    }

    /// The pivots of the matrix less `shift`, if all are positive: if `shift` is below every
    /// eigenvalue.
    fn pivots(&self, shift: f64) -> Option<Vec<f64>> {
        let mut pivots = Vec::with_capacity(self.len());
        let mut carried = 0.0;
        for (diagonal, beside) in self.diagonal.iter().zip(&self.beside) {
            let pivot = diagonal - shift - carried;
            if pivot.is_nan() || pivot <= 0.0 {
                return None;
            }
            pivots.push(pivot);
            carried = beside * beside / pivot;
        }
        Some(pivots)
    }

    /// Bisection finds the value, and inverse iteration from just below it the unit vector.
    pub(super) fn lowest_eigenpair(&self) -> (f64, Vec<f64>) {
        let mut below = -1.0;
        let mut above = 3.0f64;
        let mut pivots = vec![1.0; self.len()];
        for _ in 0..BISECTIONS {
            let middle = above.midpoint(below);
            match self.pivots(middle) {
                Some(found) => {
                    below = middle;
                    pivots = found;
                }
                None => above = middle,
            }
        }
        let mut vector = vec![0.0; self.len()];
        vector[0] = 1.0;
        for _ in 0..INVERSE_ITERATIONS {
            for at in 1..self.len() {
                vector[at] -= self.beside[at - 1] / pivots[at - 1] * vector[at - 1];
            }
            for at in (0..self.len()).rev() {
                let next = vector.get(at + 1).copied().unwrap_or(0.0);
                vector[at] = (vector[at] - self.beside[at] * next) / pivots[at];
            }
            let length = vector.iter().map(|x| x * x).sum::<f64>().sqrt();
            for x in &mut vector {
                *x /= length;
            }
        }
        (above, vector)
    }
}
