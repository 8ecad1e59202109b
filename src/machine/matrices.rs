//! The product of two dense matrices.

/// `out = a·bᵀ`, for row-major matrices whose rows have `width` cells.
pub(crate) fn multiply(a: &[f64], b: &[f64], width: usize, out: &mut [f64]) {
    let rows = a.len() / width;
    let columns = b.len() / width;
    assert_eq!(out.len(), rows * columns);
    let a = a.as_ptr();
    let b = b.as_ptr();
    let out = out.as_mut_ptr();
    let step = width as isize;
    let out_step = columns as isize;
    // SAFETY: the sizes come from the slices' lengths and the strides are those of dense row-major
    // matrices, so every access is in bounds; `out` was borrowed exclusively.
    unsafe {
        matrixmultiply::dgemm(
            rows, width, columns, 1.0, a, step, 1, b, 1, step, 0.0, out, out_step, 1,
        );
    }
}
