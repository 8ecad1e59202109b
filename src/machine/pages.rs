//! Large buffers. Faulting in small pages one by one can take as long as the arithmetic that fills
//! them, so they go on huge pages where the kernel has those.

const HUGE_PAGE: usize = 2 << 20;

pub(crate) fn zeros<T: Copy + Default>(length: usize) -> Vec<T> {
    let mut values = vec![T::default(); length];
    advise(&mut values, HUGE_PAGE, Advice::UseHugePages);
    values
}

/// An empty vector that is about to be filled with `capacity` values.
pub(crate) fn room_for<T>(capacity: usize) -> Vec<T> {
    /// The largest ordinary page of any processor.
    const PAGE: usize = 64 << 10;
    let mut values = Vec::with_capacity(capacity);
    let room = values.spare_capacity_mut();
    advise(room, HUGE_PAGE, Advice::UseHugePages);
    if size_of_val(room) < 4 * HUGE_PAGE {
        advise(room, PAGE, Advice::FaultInAtOnce);
    }
    values
}

enum Advice {
    UseHugePages,
    FaultInAtOnce,
}

/// About the whole pages within `values`. A kernel that doesn't know the advice ignores it.
#[cfg(target_os = "linux")]
fn advise<T>(values: &mut [T], page: usize, advice: Advice) {
    let start = values.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(page);
    let length = size_of_val(values).saturating_sub(skipped) / page * page;
    if length > 0 {
        let advice = match advice {
            Advice::UseHugePages => rustix::mm::Advice::LinuxHugepage,
            Advice::FaultInAtOnce => rustix::mm::Advice::LinuxPopulateWrite,
        };
        // SAFETY: the range lies within `values`, and neither advice changes its contents.
        let _ = unsafe { rustix::mm::madvise(start.add(skipped).cast(), length, advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise<T>(_: &mut [T], _: usize, _: Advice) {}
