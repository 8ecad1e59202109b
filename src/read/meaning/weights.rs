//! The weight that a number in a file stands for.

use crate::collection::{MAX_WEIGHT, MatrixBuilder};
use crate::error::Result;
use crate::read::common::origin::Origin;

/// A graph stores no zeros, but a distance of zero is not a missing cell. Until distances become
/// weights, this stands for it. It vanishes in any sum.
pub const ZERO_DISTANCE: f64 = 1e-300;

/// Zero for NaN, and for Inf on the diagonal.
#[inline]
pub fn weight(
    value: f64,
    is_loop: bool,
    origin: &Origin,
    place: impl FnOnce() -> String,
) -> Result<f64> {
    if value == 0.0 && origin.options.dissimilarity {
        return Ok(ZERO_DISTANCE);
    }
    if value.abs() <= MAX_WEIGHT {
        return Ok(value);
    }
    if value.is_nan() {
        origin.notes.count_missing_cell();
    } else if value.is_infinite() && is_loop {
        origin.notes.count_infinite_loop();
    } else {
        let what = if value.is_infinite() { "Inf".into() } else { format!("{value:e}") };
        return Err(origin.error(
            format!("{}: the weight is {what}", place()),
            format!("Put a number within ±{MAX_WEIGHT:e} there, or NaN for no edge."),
        ));
    }
    Ok(0.0)
}

/// Adds row `u` of a matrix, which is the next one. `place` names a cell by its column.
pub fn push_row(
    builder: &mut MatrixBuilder,
    u: usize,
    values: &mut [f64],
    origin: &Origin,
    place: impl Fn(usize) -> String,
) -> Result<()> {
    // Without an early exit, this is a few vector instructions.
    let are_ordinary = values.iter().fold(true, |all, value| all & (value.abs() <= MAX_WEIGHT));
    if !are_ordinary || origin.options.dissimilarity {
        for (v, value) in values.iter_mut().enumerate() {
            *value = weight(*value, u == v, origin, || place(v))?;
        }
    }
    builder.push(values);
    Ok(())
}
