//! A fixed sequence of groups.

use super::*;

/// Whether each side has `c` first and then `a`, as far as it has those.
fn is_in_sequence(case: &Case, order: &[usize]) -> bool {
    let place = |&vertex: &usize| {
        let name =
            case.collection.group(vertex).map(|group| &*case.collection.group_names()[group]);
        ["c", "a"].iter().position(|&own| Some(own) == name).unwrap_or(2)
    };
    case.keeps_groups(order)
        && case.sides().into_iter().all(|side| order[side].iter().map(place).is_sorted())
}

#[test]
fn every_algorithm_and_every_own_order_keeps_the_sequence() {
    let progress = Progress::new();
    let mut moved = 0;
    for seed in 0..120 {
        let case =
            if seed % 2 == 0 { Case::new(seed, 2..=24) } else { Case::irregular(seed, 2..=24) };
        let case = case.with_groups();
        let algorithm = Algorithm::all()[seed as usize % Algorithm::all().len()];
        let group_order = ["c", "absent", "a"].map(String::from).to_vec();
        let method = Method { group_order, effort: 0.01, ..Method::new(algorithm) };
        let engine = Engine::new(&case.collection);
        let shared = engine.order(&method, &progress).unwrap();
        assert!(is_in_sequence(&case, shared.rows().indices()), "seed {seed}");
        assert_eq!(Method::from_json(&shared.method_json()), Some(method.canonical()));
        for stages in [
            Stages { moves: Some(6), ..Stages::default() },
            Stages { piles: Some(Count::Exactly(case.matrices.len())), ..Stages::default() },
        ] {
            let staged = engine.with_stages(&shared, &stages, &progress).unwrap();
            for own in (0..).map_while(|graph| staged.own_order(graph)) {
                assert!(is_in_sequence(&case, own.indices()), "seed {seed}");
                moved += usize::from(own != shared.rows());
            }
        }
    }
    assert!(moved > 100, "{moved}");
}
