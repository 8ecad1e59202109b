//! An ordering that is given to the engine of another collection.

use super::*;

const PILED: Stages =
    Stages { blocks: None, piles: Some(Count::Exactly(2)), pile_by: PileBy::Time, moves: None };

fn graphs(n: usize, count: usize) -> Collection {
    naive::collection(&naive::random_graphs(1, n, count, 0.4))
}

fn staged(collection: &Collection, stages: &Stages) -> Ordering {
    let engine = Engine::new(collection);
    let shared = engine.order(&Method::default(), &Progress::new()).unwrap();
    engine.with_stages(&shared, stages, &Progress::new()).unwrap()
}

#[test]
fn piles_and_own_orders_of_another_number_of_graphs_are_refused() {
    let moved = Stages { moves: Some(1), ..Stages::default() };
    let both = Stages { moves: Some(1), ..PILED };
    let with_blocks = Stages { blocks: Some(Count::Auto), ..moved };
    for (had, asked) in [(PILED, both), (both, PILED), (PILED, PILED), (moved, with_blocks)] {
        let ordering = staged(&graphs(8, 5), &had);
        for count in [3, 7] {
            let engine = Engine::new(&graphs(8, count));
            let refusal = engine.with_stages(&ordering, &asked, &Progress::new()).unwrap_err();
            let expected =
                format!("the order has own orders for 5 graphs, and the collection {count}");
            assert!(refusal.to_string().starts_with(&expected), "{refusal}");
        }
    }
}

#[test]
fn stages_that_are_made_anew_need_only_the_shared_order() {
    let ordering = staged(&graphs(8, 5), &PILED);
    let engine = Engine::new(&graphs(8, 3));
    let progress = Progress::new();
    let bare = engine.with_stages(&ordering, &Stages::default(), &progress).unwrap();
    assert!(bare.rows() == ordering.rows() && bare.own_order(0).is_none());
    let three = Stages { piles: Some(Count::Exactly(3)), ..PILED };
    assert_eq!(engine.with_stages(&ordering, &three, &progress).unwrap().piles(), [[0], [1], [2]]);
}

#[test]
fn no_call_takes_an_ordering_of_another_number_of_vertices() {
    let progress = Progress::new();
    let own = graphs(8, 5);
    let ordering = staged(&own, &Stages { blocks: Some(Count::Exactly(2)), ..PILED });
    let quality = ordering.score(&own, &progress).unwrap();
    for n in [6, 11] {
        let other = graphs(n, 5);
        let engine = Engine::new(&other);
        let refusals = [
            engine.with_stages(&ordering, &Stages::default(), &progress).unwrap_err(),
            engine.reorder(&ordering, &[0, 1, 2], &Method::default(), &progress).unwrap_err(),
            ordering.score(&other, &progress).unwrap_err(),
            ordering.to_json(&other, &quality).unwrap_err(),
            ordering.to_csv(&other).unwrap_err(),
        ];
        for refusal in refusals {
            let expected = format!("the order has 8 vertices, and the collection {n}");
            assert_eq!(refusal.to_string(), expected);
        }
    }
}

#[test]
fn for_another_number_of_graphs_only_the_shared_order_is_scored_and_nothing_is_saved() {
    let progress = Progress::new();
    let own = graphs(8, 5);
    let ordering = staged(&own, &PILED);
    for count in [3, 7] {
        let other = graphs(8, count);
        let quality = ordering.score(&other, &progress).unwrap();
        assert!(quality.own.is_none());
        assert!(ordering.to_json(&other, &quality).is_err());
        assert!(ordering.to_json(&other, &ordering.score(&own, &progress).unwrap()).is_err());
    }
}
