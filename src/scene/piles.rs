//! An ordering's piles, as scenes and tables know them.

use crate::collection::{Collection, Column};
use crate::order::{Ordering, PileBy};
use crate::wording::graph_numbers;

/// The name of the column that has each graph's pile.
pub const PILE: &str = "pile";

/// The pile that has `graph`.
pub fn pile_of(ordering: &Ordering, graph: usize) -> Option<usize> {
    ordering.piles().iter().position(|pile| pile.contains(&graph))
}

/// Each of `count` graphs' pile, from 1.
pub(super) fn column(piles: &[Vec<usize>], count: usize) -> Column {
    let mut numbers = vec![f64::NAN; count];
    for (at, pile) in piles.iter().enumerate() {
        for &graph in pile {
            numbers[graph] = (at + 1) as f64;
        }
    }
    Column::numbers(PILE, numbers)
}

/// A pile in time by its first and its last graph, and any other by the numbers of its graphs.
pub fn in_words(collection: &Collection, ordering: &Ordering, pile: usize) -> String {
    let graphs = &ordering.piles()[pile];
    if ordering.stages().pile_by != PileBy::Time {
        return graph_numbers(graphs);
    }
    let names = collection.graph_names();
    span(&names[graphs[0]], &names[graphs[graphs.len() - 1]])
}

/// The second name loses the words that it shares with the first, such as the day of two hours.
fn span(first: &str, last: &str) -> String {
    if first == last {
        return first.into();
    }
    let pairs = first.split_inclusive(' ').zip(last.split_inclusive(' '));
    let shared: usize = pairs.take_while(|(a, b)| a == b).map(|(word, _)| word.len()).sum();
    format!("{first} to {}", &last[shared..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_names_its_day_once() {
        assert_eq!(span("2009-10-01 09:00", "2009-10-01 11:00"), "2009-10-01 09:00 to 11:00");
        assert_eq!(span("2009-10-01", "2009-10-02"), "2009-10-01 to 2009-10-02");
        assert_eq!(span("May", "May"), "May");
    }
}
