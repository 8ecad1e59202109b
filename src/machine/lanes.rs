//! Reductions in independent lanes, which the compiler can turn into vector code.

/// Σ `term(value)`.
#[inline(always)]
pub(crate) fn sum_of(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for chunk in chunks {
        for (lane, &value) in lanes.iter_mut().zip(chunk) {
            *lane += term(value);
        }
    }
    lanes.iter().sum::<f64>() + rest.iter().map(|&value| term(value)).sum::<f64>()
}

#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        (0..8).for_each(|lane| lanes[lane] += a[lane] * b[lane]);
    }
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// 0 if there are no values.
#[inline(always)]
pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    let greater = |a: f64, b: &f64| if a > b.abs() { a } else { b.abs() };
    let (chunks, rest) = values.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for chunk in chunks {
        for (lane, value) in lanes.iter_mut().zip(chunk) {
            *lane = greater(*lane, value);
        }
    }
    lanes.iter().chain(rest).fold(0.0, greater)
}

/// The smaller of two numbers in one instruction; `f32::min` spends two more on NaN.
#[inline(always)]
pub(crate) fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// The first position of the least of `values`, which must not be empty.
#[inline(always)]
pub(crate) fn first_minimum<T: Copy + PartialOrd>(values: &[T]) -> usize {
    const LANES: usize = 32;
    let (chunks, rest) = values.as_chunks::<LANES>();
    let mut lanes = [values[0]; LANES];
    for chunk in chunks {
        for (lane, &value) in lanes.iter_mut().zip(chunk) {
            *lane = lesser(value, *lane);
        }
    }
    let least = lanes.iter().chain(rest).fold(values[0], |least, &value| lesser(value, least));
    let mut start = 0;
    for chunk in chunks {
        if chunk.iter().fold(false, |found, &value| found | (value == least)) {
            break;
        }
        start += LANES;
    }
    start + values[start..].iter().position(|&value| value == least).unwrap_or(0)
}

/// The columns of two sparse rows are compared this many at a time.
pub(crate) const BLOCK: usize = 8;

/// Adds to each count how often that value of `second` is in `first`. Each step of a merge waits for
/// the one before, but comparing every value with every other is a few vector instructions.
#[inline(always)]
pub(crate) fn count_matches(
    first: &[u32; BLOCK],
    second: &[u32; BLOCK],
    mut counts: [u32; BLOCK],
) -> [u32; BLOCK] {
    for value in first {
        counts = std::array::from_fn(|lane| counts[lane] + u32::from(second[lane] == *value));
    }
    counts
}
