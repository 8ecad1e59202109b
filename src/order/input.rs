//! The order of the input: the baseline.

use super::Spec;

pub(super) const SPEC: Spec = Spec {
    settings: &[],
    bytes: |_| 0,
    uses_table: false,
    run: |job| Ok((0..job.size()).collect()),
};
