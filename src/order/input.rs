//! The order of the input, to compare the others with.

use super::{Needs, Spec};

pub(super) const SPEC: Spec =
    Spec { bytes: |_| 0, needs: Needs::Edges, run: |problem, _| Ok((0..problem.size()).collect()) };
