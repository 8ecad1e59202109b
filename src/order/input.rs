//! The order of the input: the baseline.

use super::{Needs, Spec};

pub(super) const SPEC: Spec =
    Spec { bytes: |_| 0, needs: Needs::Edges, run: |job| Ok((0..job.size()).collect()) };
