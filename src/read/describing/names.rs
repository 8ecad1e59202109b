//! The `key-value` parts of a file's name, as BIDS has them: `sub-07_ses-2_task-rest`.

/// A key that fewer than one graph in so many has is a chance, as `Jean-Luc` is among other names.
const GRAPHS_PER_USE: usize = 10;

/// For each graph, the keys and values in its `paths`: file names without their extension, or folders.
pub fn parts_of_names(paths: &[String]) -> Vec<Vec<(String, String)>> {
    let mut pairs: Vec<Vec<_>> = paths.iter().map(|path| parts_of(path)).collect();
    let mut uses: foldhash::HashMap<String, usize> = Default::default();
    for (key, _) in pairs.iter().flatten() {
        *uses.entry(key.clone()).or_default() += 1;
    }
    for own in &mut pairs {
        own.retain(|(key, _)| uses[key] * GRAPHS_PER_USE >= paths.len());
    }
    pairs
}

fn parts_of(path: &str) -> Vec<(String, String)> {
    let pair = |part: &str| {
        let (key, value) = part.split_once('-')?;
        let is_key = !key.is_empty() && key.chars().all(char::is_alphabetic);
        let is_value = !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || c == '+');
        (is_key && is_value).then(|| (key.to_owned(), value.to_owned()))
    };
    path.split(['_', '/']).filter_map(pair).collect()
}
