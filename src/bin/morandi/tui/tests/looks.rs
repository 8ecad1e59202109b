//! Colours, bands and the marks of blocks.

use std::collections::BTreeSet;

use super::picture::framing;
use super::*;

const INDEXED: Setup = Setup { colours: Colours::Indexed, ..PLAIN };

/// The colour of each pixel, row after row.
fn pixels(viewer: &Viewer) -> Vec<u8> {
    let buffer = viewer.buffer();
    let halves = framing(viewer).matrix.positions().flat_map(|at| {
        let cell = &buffer[at];
        [if cell.symbol() == "▀" { cell.fg } else { cell.bg }, cell.bg]
    });
    halves
        .filter_map(|colour| if let Color::Indexed(index) = colour { Some(index) } else { None })
        .collect()
}

fn with_sides_and_groups(count: usize) -> Viewer {
    let text = atlas(count).into_bytes();
    let plain =
        morandi::read_bytes("sample", text, &ReadOptions::default(), &Progress::new()).unwrap();
    let each =
        |value: &dyn Fn(usize) -> String| (0..count).map(|at| Some(value(at))).collect::<Vec<_>>();
    let collection = plain
        .with_groups(&each(&|at| ["Visual", "Motor", "Default"][3 * at / count].into()))
        .and_then(|own| {
            own.with_vertex_attribute("side", &each(&|at| ["left", "right"][2 * at / count].into()))
        })
        .and_then(|own| own.with_vertex_attribute("depth", &each(&|at| at.to_string())))
        .unwrap();
    Viewer::of(&collection, PLAIN, None)
}

#[test]
fn a_matrix_of_zeros_and_ones_has_two_colours_at_any_size_that_gives_each_cell_a_pixel() {
    let mut viewer = Viewer::limited(SCHOOL, INDEXED, None);
    for height in 24..70 {
        let colours: BTreeSet<u8> = pixels(viewer.resize(200, height)).into_iter().collect();
        assert_eq!(colours.len(), 2, "{height}");
    }
}

#[test]
fn blocks_hide_no_edge() {
    let mut viewer = Viewer::limited(SCHOOL, INDEXED, None);
    let before = pixels(viewer.resize(160, 48));
    let after = pixels(viewer.press("B").shows("┌").shows("└"));
    let [paper, ground] = [255, 230];
    assert!(before.len() == after.len() && after.contains(&ground));
    assert!(
        before.iter().zip(after).all(|(&old, new)| old == new || [old, new] == [paper, ground])
    );
}

#[test]
fn the_legend_has_zero_where_it_lies() {
    let mut viewer = Viewer::new(SCAN);
    let text = viewer.resize(160, 48).press("R-0.25,0.75\n").text();
    let bar =
        text.lines().find_map(|line| line.split_once("-0.25 ")?.1.strip_suffix(" 0.75")).unwrap();
    let [below, above] =
        <[&str; 2]>::from(bar.split_once('0').unwrap()).map(UnicodeWidthStr::width);
    assert!((3 * below).abs_diff(above) <= 2, "{bar}");
}

#[test]
fn the_palette_and_the_scale_can_be_chosen() {
    let mut viewer = Viewer::limited(SCAN, INDEXED, None);
    let usual = pixels(&viewer);
    viewer.press(":palette\njet\n").shows("is not one of blues");
    assert_ne!(pixels(viewer.press("\x15vi\t\n")), usual);
    assert_eq!(pixels(viewer.press(":palette\n\n")), usual);
    assert_ne!(pixels(viewer.lacks("log scale").press(":log scale\n").shows("log scale")), usual);
    assert_eq!(pixels(viewer.press(":automatic\n")), usual);
}

#[test]
fn groups_are_named_at_their_band_and_further_bands_can_be_added() {
    let mut viewer = with_sides_and_groups(240);
    viewer.resize(120, 30).press(":bands\nlobe\n").shows("They have id, label, group, side, depth");
    viewer.press("\x15si\t,de\t\n");
    insta::assert_snapshot!("bands", viewer.text());
    let matrix = framing(&viewer).matrix;
    let text = viewer.text();
    let left: String = text.lines().flat_map(|line| line.chars().take(matrix.x.into())).collect();
    assert!(["Visual", "Motor", "Default"].iter().all(|name| left.contains(name)), "{text}");
    viewer.press("Fvert\nside=left\n").shows("left").lacks("right");
}

#[test]
fn the_line_below_the_matrix_tells_long_names_apart() {
    let mut viewer = Viewer::new(&atlas(30));
    viewer.resize(60, 30).press(&"k".repeat(30));
    let lines: BTreeSet<String> = (0..29)
        .map(|_| {
            viewer.press("j").text().lines().nth(28).unwrap().split(',').next().unwrap().into()
        })
        .collect();
    assert_eq!(lines.len(), 29);
}

#[test]
fn the_panel_has_the_graphs_attributes_and_for_a_dense_matrix_no_bandwidth() {
    questions::study()
        .resize(160, 48)
        .shows("This graph")
        .shows("site south")
        .shows("likeness 0.866");
    Viewer::new(SCAN).resize(160, 48).lacks("bandwidth").lacks("profile");
    Viewer::new(&atlas(30)).resize(160, 48).shows("bandwidth");
}
