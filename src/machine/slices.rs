//! Reductions with several independent accumulators, which the compiler can turn into vector code.

/// The partial sums of a sum. Their number fixes the order of the additions, and so the result.
const WIDTH: usize = 8;

/// Σ `term(value)`.
#[inline(always)]
pub(crate) fn sum_of(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<WIDTH>();
    let mut partials = [0.0; WIDTH];
    for chunk in chunks {
        for (partial, &value) in partials.iter_mut().zip(chunk) {
            *partial += term(value);
        }
    }
    partials.iter().sum::<f64>() + rest.iter().map(|&value| term(value)).sum::<f64>()
}

#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_chunks, a_rest) = a.as_chunks::<WIDTH>();
    let (b_chunks, b_rest) = b.as_chunks::<WIDTH>();
    let mut partials = [0.0; WIDTH];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for at in 0..WIDTH {
            partials[at] += a[at] * b[at];
        }
    }
    partials.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Several sums at once. `terms` gets the values that the equally long `slices` have at one place.
#[inline(always)]
pub(crate) fn sums_over<const IN: usize, const OUT: usize>(
    slices: [&[f64]; IN],
    terms: impl Fn([f64; IN]) -> [f64; OUT],
) -> [f64; OUT] {
    let length = slices[0].len();
    let in_chunks = length - length % WIDTH;
    let mut partials = [[0.0; WIDTH]; OUT];
    for start in (0..in_chunks).step_by(WIDTH) {
        let chunks = slices.map(|slice| &slice[start..start + WIDTH]);
        for lane in 0..WIDTH {
            let terms = terms(chunks.map(|chunk| chunk[lane]));
            for (partial, term) in partials.iter_mut().zip(terms) {
                partial[lane] += term;
            }
        }
    }
    let mut sums = partials.map(|partial| partial.iter().sum());
    for at in in_chunks..length {
        for (sum, term) in sums.iter_mut().zip(terms(slices.map(|slice| slice[at]))) {
            *sum += term;
        }
    }
    sums
}

/// 0 if there are no values.
#[inline(always)]
pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    let (chunks, rest) = values.as_chunks::<WIDTH>();
    let mut partials = [0.0; WIDTH];
    for chunk in chunks {
        for (partial, value) in partials.iter_mut().zip(chunk) {
            *partial = greater_magnitude(*partial, value);
        }
    }
    partials.iter().chain(rest).fold(0.0, greater_magnitude)
}

#[inline(always)]
fn greater_magnitude(largest: f64, value: &f64) -> f64 {
    if largest > value.abs() { largest } else { value.abs() }
}

/// The smaller of two numbers in one instruction; `f32::min` spends two more on NaN.
#[inline(always)]
pub(crate) fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// Likewise.
#[inline(always)]
pub(crate) fn greater<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// The first position of the least of `values`, which must not be empty.
#[inline(always)]
pub(crate) fn first_minimum<T: Copy + PartialOrd>(values: &[T]) -> usize {
    /// Two of the widest vectors of `f32`.
    const CHUNK: usize = 32;
    let (chunks, rest) = values.as_chunks::<CHUNK>();
    let mut partials = [values[0]; CHUNK];
    for chunk in chunks {
        for (partial, &value) in partials.iter_mut().zip(chunk) {
            *partial = lesser(value, *partial);
        }
    }
    let least = partials.iter().chain(rest).fold(values[0], |least, &value| lesser(value, least));
    let mut start = 0;
    for chunk in chunks {
        // Unlike `any`, this has no early exit, and so becomes vector code.
        if chunk.iter().fold(false, |found, &value| found | (value == least)) {
            break;
        }
        start += CHUNK;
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
        counts = std::array::from_fn(|at| counts[at] + u32::from(second[at] == *value));
    }
    counts
}
