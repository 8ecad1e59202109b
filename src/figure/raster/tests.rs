use super::*;
use crate::collection::Graph;
use crate::figure::extent::Extent;
use crate::figure::shading::Shading;
use crate::figure::tone::SHADES;

fn graph(n: usize, mut weight: impl FnMut(usize, usize) -> f64) -> Graph {
    let cells = (0..n * n).map(|at| (at / n, at % n, weight(at / n, at % n)));
    Graph::directed(n, cells).unwrap()
}

fn raster(graph: &Graph, earlier: Option<&Graph>, room: usize) -> Raster {
    let n = graph.vertex_count();
    let order = Permutation::new((0..n).rev().collect()).unwrap();
    let subject = Subject { graph, earlier, shading: Shading::new(std::slice::from_ref(graph)) };
    Raster::new(subject, [&order; 2], Extent { first: [0; 2], count: [n; 2] }.fitted([room; 2]))
}

#[test]
fn each_pixel_is_one_cell_or_the_mean_by_area_of_the_known_cells_it_covers() {
    let mut missing_pixels = 0;
    for seed in 0..600 {
        let mut random = fastrand::Rng::with_seed(seed);
        let n = random.usize(2..30);
        let density = random.f64();
        let graph = graph(n, |_, _| match seed % 3 {
            _ if random.f64() > density => 0.0,
            0 => 1.0,
            1 => 1.0 + random.f64(),
            _ => random.f64() - 0.3,
        });
        let lacking = [0, 1].map(|_| random.usize(..n));
        let mut missing: Vec<_> =
            (0..n).flat_map(|at| [(lacking[0], at), (at, lacking[1])]).collect();
        missing.extend((0..n * n / 3).map(|_| (random.usize(..n), random.usize(..n))));
        let graph = graph.with_missing(missing.into_iter().filter(|_| seed >= 300)).unwrap();
        let orders = [0, 1].map(|_| {
            let mut order: Vec<usize> = (0..n).collect();
            random.shuffle(&mut order);
            Permutation::new(order).unwrap()
        });
        // Some are large enough for several bands.
        let scale = Scale::fitting(n, random.usize(1..if seed % 50 == 0 { 600 } else { 50 }));
        let scales =
            [scale, if seed % 2 == 0 { scale } else { Scale::fitting(n, random.usize(1..50)) }];
        let first = [0, 1].map(|_| random.usize(..n / 2));
        let view = Viewport { first, count: first.map(|first| n - first), scales };
        let shading = Shading::new(std::slice::from_ref(&graph));
        let subject = Subject { graph: &graph, earlier: None, shading };
        let raster = Raster::new(subject, orders.each_ref(), view);
        assert_eq!(raster.size(), view.size());

        let overlaps = |axis: usize, pixel: usize| -> Vec<(usize, f64)> {
            let side = scales[axis].cells_per_pixel();
            if side <= 1.0 {
                let middle = ((pixel as f64 + 0.5) * side - 1e-9) as usize;
                return vec![(orders[axis].indices()[(first[axis] + middle).min(n - 1)], 1.0)];
            }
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
                for (v, wide) in
                    overlaps(1, x).into_iter().filter(|&(v, _)| !graph.is_missing(u, v))
                {
                    let weight = graph.weight(u, v);
                    area += high * wide;
                    if weight != 0.0 {
                        edges += high * wide;
                        ink += high * wide * shading.share(weight).copysign(weight);
                    }
                }
            }
            let tone = raster.pixel(x, y).unwrap();
            assert_eq!(tone == Tone::Missing, area == 0.0, "seed {seed}");
            if tone == Tone::Missing {
                missing_pixels += 1;
                continue;
            }
            assert_eq!(tone == Tone::Empty, edges == 0.0, "seed {seed}");
            if edges > 0.0 {
                let darkness = shading.darkness(ink.abs() / edges);
                let darkness = shading.density_scale(scales).darkness(edges / area, darkness);
                let shades = shading.shade(darkness - 1e-3)..=shading.shade(darkness + 1e-3);
                assert!(shades.contains(&tone.shade()), "seed {seed}");
                let is_negative = matches!(tone, Tone::Negative(_));
                assert!(ink.abs() < 1e-5 || is_negative == (ink < 0.0), "seed {seed}");
            }
        }
    }
    assert!(missing_pixels > 1000, "{missing_pixels}");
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

#[test]
fn a_change_is_missing_where_either_graph_is() {
    let before = Graph::directed(2, [(0, 0, 1.0), (1, 0, 1.0)]).unwrap().with_missing([(0, 1)]);
    let after = Graph::directed(2, [(0, 1, 1.0), (1, 1, 1.0)]).unwrap().with_missing([(0, 0)]);
    assert_eq!(
        raster(&after.unwrap(), Some(&before.unwrap()), 2).tones,
        [Tone::Positive(SHADES), Tone::Negative(SHADES), Tone::Missing, Tone::Missing]
    );
}

#[test]
fn a_missing_row_never_vanishes_from_an_enlarged_matrix() {
    for lacking in 0..20 {
        let graph = graph(20, |_, _| 1.0).with_missing((0..20).map(|v| (lacking, v))).unwrap();
        for room in 20..70 {
            assert!(raster(&graph, None, room).tones.contains(&Tone::Missing), "{room}");
        }
    }
}

#[test]
fn an_enlarged_matrix_of_zeros_and_ones_has_two_tones_and_loses_no_cell() {
    for n in [29, 45, 60, 75] {
        let chessboard = graph(n, |u, v| ((u + v) % 2) as f64);
        for room in n..3 * n {
            let raster = raster(&chessboard, None, room);
            assert!(raster.tones.iter().all(|tone| [0, SHADES].contains(&tone.shade())));
            let first_row = raster.tone_rows().next().unwrap();
            assert_eq!(first_row.chunk_by(|a, b| a == b).count(), n, "{n} in {room}");
        }
    }
}

#[test]
fn far_out_equal_ratios_of_density_are_equal_steps() {
    // Four pixels of 200×200 cells, with 10, 40, 160 and 640 edges.
    let cells = (0..4).flat_map(|pixel| {
        (0..10 << (2 * pixel)).map(move |at| (200 * pixel + at / 200, 200 * pixel + at % 200, 1.0))
    });
    let rest = (800..4000).flat_map(|u| (1..12).map(move |step| (u, 800 + (u + step) % 3200, 1.0)));
    let graph = Graph::directed(4000, cells.chain(rest)).unwrap();
    let raster = raster(&graph, None, 20);
    let shades = [18, 17, 16].map(|at| raster.tone_at(at, at).shade());
    let steps = [shades[1] - shades[0], shades[2] - shades[1]];
    assert!(steps[0] >= 8 && steps[0].abs_diff(steps[1]) <= 4, "{shades:?}");
    assert_ne!(raster.tone_at(19, 19), Tone::Empty);
}
