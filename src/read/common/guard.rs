//! Turns a panic in another crate's decoder into an ordinary failure.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// What messages say of a decoder that panicked.
pub const MALFORMED: &str = "its structure is malformed";

/// `None` if `work` panics. Whatever it was working on must then be dropped.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    // Every other panic is still reported as before.
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic);
            }
        }));
    });
    let before = IS_GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(before);
    result.ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_ends_only_the_guarded_work() {
        assert_eq!(guarded(|| guarded(|| panic!("on purpose")).unwrap_or(7)), Some(7));
        assert!(!IS_GUARDED.get());
    }
}
