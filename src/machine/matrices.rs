//! The product of two dense matrices.

/// `out = a·bᵀ`, for row-major matrices whose rows have `width` cells.
pub(crate) fn multiply(a: &[f64], b: &[f64], width: usize, out: &mut [f64]) {
    let (rows, columns) = (a.len() / width, b.len() / width);
    assert_eq!(out.len(), rows * columns);
    let (a, b, out) = (a.as_ptr(), b.as_ptr(), out.as_mut_ptr());
    let (step, out_step) = (width as isize, columns as isize);
    // SAFETY: the sizes come from the slices' lengths and the strides are those of dense row-major
    // matrices, so every access is in bounds; `out` was borrowed exclusively.
    unsafe {
        matrixmultiply::dgemm(
            rows, width, columns, 1.0, a, step, 1, b, 1, step, 0.0, out, out_step, 1,
        );
    }
}
