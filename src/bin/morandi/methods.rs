//! What the subcommands and the viewer both say about methods.

use morandi::{Algorithm, Method};

/// The paper's Lemma 1.
pub const ONE_ORDER_IS_OPTIMAL: &str =
    "the graphs are undirected, so one order for both axes is optimal; the axes stay joined";

/// The paper's ten methods, and every other algorithm with its default settings.
pub fn compared_methods() -> Vec<Method> {
    let mut methods = Method::paper();
    for &algorithm in Algorithm::all() {
        if methods.iter().all(|method| method.algorithm != algorithm) {
            methods.push(Method::new(algorithm));
        }
    }
    methods
}
