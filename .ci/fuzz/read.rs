//! Feeds any bytes to the readers. `MORANDI_FUZZ_FORMAT` keeps it to one of them.

#![no_main]

use morandi::{Progress, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ReadOptions::default();
    if let Ok(format) = std::env::var("MORANDI_FUZZ_FORMAT") {
        options.format = format.parse().unwrap();
    }
    options.max_memory = Some(1 << 30);
    // The length picks the flags, so that the seed files stay as they are.
    options.window = [None, None, None, "1h".parse().ok(), "1mo".parse().ok()][bytes.len() % 5];
    options.dissimilarity = bytes.len() % 7 == 0;
    options.directed = [None, None, Some(true), Some(false)][bytes.len() % 4];
    if let Ok(collection) = morandi::read_bytes("input", bytes.to_vec(), &options, &Progress::new())
    {
        for graph in collection.graphs() {
            assert_eq!(graph.vertex_count(), collection.vertex_count());
            let is_mirrored =
                |u, v, weight| collection.is_directed() || graph.weight(v, u) == weight;
            assert!(
                graph.cells().all(|(u, v, weight)| weight.is_finite() && is_mirrored(u, v, weight))
            );
        }
    }
});
