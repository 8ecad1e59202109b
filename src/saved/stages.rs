//! The fields of an ordering file that build on its order.

use serde_json::Value;

use crate::error::{Error, Result};
use crate::order::{Count, Ordering};

/// Gives `ordering` what `document` has of them. Its stages are those that `method` asked for.
pub(super) fn restore(ordering: &mut Ordering, document: &Value, file: &str) -> Result<()> {
    let damaged = |field: &str, problem: &str| {
        let remedy = format!("Remove `{field}` from the file, or save the order again.");
        Error::input(file, format!("`{field}` {problem}"), remedy)
    };
    let n = ordering.rows.indices().len();
    if let Some(blocks) = document.get("blocks") {
        let sizes = numbers(blocks).filter(|sizes| {
            sizes.iter().all(|size| (1..=n).contains(size)) && sizes.iter().sum::<usize>() == n
        });
        let problem = format!("is no list of sizes that add up to the {n} vertices");
        ordering.blocks = Some(sizes.ok_or_else(|| damaged("blocks", &problem))?);
    }
    let asked = ordering.stages.blocks;
    ordering.stages.blocks = ordering.blocks.as_ref().map(|sizes| as_asked(asked, sizes.len()));
    Ok(())
}

/// `auto` if that is how `count` parts came about.
fn as_asked(asked: Option<Count>, count: usize) -> Count {
    if asked == Some(Count::Auto) { Count::Auto } else { Count::Exactly(count) }
}

fn numbers(list: &Value) -> Option<Vec<usize>> {
    list.as_array()?.iter().map(|item| usize::try_from(item.as_u64()?).ok()).collect()
}
