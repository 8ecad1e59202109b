use super::*;
use crate::figure::tone::SHADES;

fn graph(n: usize, mut weight: impl FnMut(usize, usize) -> f64) -> Graph {
    let cells = (0..n * n).map(|at| (at / n, at % n, weight(at / n, at % n)));
    Graph::directed(n, cells).unwrap()
}

fn raster(graph: &Graph, earlier: Option<&Graph>, room: usize) -> Raster {
    let n = graph.vertex_count();
    let order = Permutation::new((0..n).rev().collect()).unwrap();
    let subject = Subject { graph, earlier, shading: Shading::new(std::slice::from_ref(graph)) };
    Raster::new(subject, [&order; 2], Viewport::whole(n, Scale::fitting(n, room)))
}

#[test]
fn each_pixel_is_the_mean_by_area_of_the_cells_it_covers() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let n = random.usize(2..30);
        let density = random.f64();
        let graph = graph(n, |_, _| match seed % 3 {
            _ if random.f64() > density => 0.0,
            0 => 1.0,
            1 => 1.0 + random.f64(),
            _ => random.f64() - 0.3,
        });
        let orders = [0, 1].map(|_| {
            let mut order: Vec<usize> = (0..n).collect();
            random.shuffle(&mut order);
            Permutation::new(order).unwrap()
        });
        // Some are large enough for several bands.
        let scale = Scale::fitting(n, random.usize(1..if seed % 50 == 0 { 600 } else { 50 }));
        let first = [0, 1].map(|_| random.usize(..n / 2));
        let view = Viewport { first, count: first.map(|first| n - first), scale };
        let shading = Shading::new(std::slice::from_ref(&graph));
        let subject = Subject { graph: &graph, earlier: None, shading };
        let raster = Raster::new(subject, orders.each_ref(), view);
        assert_eq!(raster.size(), view.count.map(|count| scale.length(count)));

        let side = scale.cells_per_pixel();
        let overlaps = |axis: usize, pixel: usize| -> Vec<(usize, f64)> {
            let overlap = |cell: f64| {
                (cell + 1.0).min((pixel + 1) as f64 * side) - cell.max(pixel as f64 * side)
            };
            let vertices = orders[axis].indices()[first[axis]..].iter().zip(0..);
            let all = vertices.map(|(&vertex, cell)| (vertex, overlap(f64::from(cell))));
            all.filter(|&(_, overlap)| overlap > 1e-9).collect()
        };
        let [height, width] = raster.size();
        for (y, x) in (0..height * width).map(|at| (at / width, at % width)) {
            let [mut area, mut edges, mut ink] = [0.0; 3];
            for (u, high) in overlaps(0, y) {
                for (v, wide) in overlaps(1, x) {
                    let weight = graph.weight(u, v);
                    area += high * wide;
                    if weight != 0.0 {
                        edges += high * wide;
                        ink += high * wide * shading.share(weight).copysign(weight);
                    }
                }
            }
            let tone = raster.pixel(x, y).unwrap();
            assert_eq!(tone == Tone::Empty, edges == 0.0, "seed {seed}");
            if edges > 0.0 {
                let darkness = shading.darkness(ink.abs() / edges);
                let darkness = shading.density_scale(scale).darkness(edges / area, darkness);
                let shades = shading.shade(darkness - 1e-3)..=shading.shade(darkness + 1e-3);
                assert!(shades.contains(&tone.shade()), "seed {seed}");
                let is_negative = matches!(tone, Tone::Negative(_));
                assert!(ink.abs() < 1e-5 || is_negative == (ink < 0.0), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_lone_edge_never_vanishes() {
    let graph = Graph::directed(10_000, [(9_999, 0, 1e-9), (5, 6, 1e9)]).unwrap();
    assert_eq!(raster(&graph, None, 10).pixel(9, 0).map(Tone::shade), Some(8));
    for room in 1..150 {
        let lone = self::graph(100, |u, v| f64::from((u, v) == (37, 71)));
        let darkest = Tone::strongest(&raster(&lone, None, room).tones);
        assert!(darkest.shade() >= SHADES / 8, "{room}");
    }
}

#[test]
fn a_symmetric_matrix_stays_symmetric() {
    let graph = graph(53, |u, v| ((u * v + u + v) % 11) as f64 / 10.0 - 0.3);
    for room in 1..130 {
        let raster = raster(&graph, None, room);
        let mirrored = raster.marked(|x, y, _| raster.tone_at(y, x));
        assert!(mirrored == raster.marked(|_, _, tone| tone), "{room}");
    }
}

#[test]
fn regular_patterns_get_no_false_stripes() {
    let spread = |graph: &Graph, room| {
        let shades: Vec<_> = raster(graph, None, room).tones.iter().map(|t| t.shade()).collect();
        shades.iter().max().unwrap() - shades.iter().min().unwrap()
    };
    let complete = graph(100, |_, _| 1.0);
    let chessboard = graph(100, |u, v| ((u + v) % 2) as f64);
    for room in 1..230 {
        assert_eq!(spread(&complete, room), 0, "{room}");
    }
    for room in [29, 39, 44, 45] {
        assert!(spread(&chessboard, room) <= SHADES / 6, "{room}");
    }
}

#[test]
fn a_change_has_added_removed_and_kept_cells() {
    let before = Graph::directed(2, [(0, 0, 1.0), (0, 1, 1.0)]).unwrap();
    let after = Graph::directed(2, [(0, 0, 1.0), (1, 0, 1.0)]).unwrap();
    assert_eq!(
        raster(&after, Some(&before), 2).tones,
        [Tone::Empty, Tone::Positive(SHADES), Tone::Negative(SHADES), Tone::Kept]
    );
}
