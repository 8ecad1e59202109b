//! Whether the picture fills the screen and can be read.

use std::collections::BTreeSet;

use super::*;
use crate::picture::graphics::Protocol;

pub(super) fn framing(viewer: &Viewer) -> state::Framing {
    let on_screen = viewer.0.on_screen();
    let matrix = viewer.0.matrix();
    matrix.camera().framing(matrix.canvas(on_screen.shown, on_screen.placing(), on_screen.room))
}

#[test]
fn a_hundred_vertices_take_at_least_36_of_48_lines() {
    let several: String =
        (0..6000).map(|at| format!("{},{},{}\n", at / 100, at % 100, at * 7 % 99)).collect();
    for text in [atlas(100), format!("graph,source,target\n{several}")] {
        assert!(framing(Viewer::new(&text).resize(160, 48)).matrix.height >= 36);
    }
}

#[test]
fn every_view_fills_its_room_with_any_glyphs() {
    let mut viewer = Viewer::new(&atlas(100));
    viewer.press("3");
    for step in 0..60 {
        viewer.resize(80 + 2 * step, 24 + step / 2).hurry("G").answer();
        // A whole factor may leave a third of the room unused.
        for (key, share) in [("1", 0.6), ("2", 0.6), ("3", 0.35)] {
            let app = &viewer.hurry(key).0;
            let body = app.areas().body;
            let [lines, columns] =
                app.on_screen().room.look.characters_for(app.viewport().size()).map(f64::from);
            let filled = (lines / f64::from(body.height)).max(columns / f64::from(body.width));
            assert!(filled >= share, "view {key} at step {step}: {filled}");
        }
    }
}

#[test]
fn one_graph_has_no_strip_and_no_repeated_figures() {
    let mut viewer = Viewer::new(&atlas(100));
    viewer.resize(160, 48).shows("this order").lacks("▲").lacks("mean").lacks("median");
    viewer.press("3").lacks("median").shows("mean");
}

#[test]
fn rows_have_one_distinct_name_each_and_the_cursor_names_its_column() {
    let mut viewer = Viewer::new(&atlas(300));
    viewer.resize(120, 40).press("+++++l");
    let matrix = framing(&viewer).matrix;
    let text = viewer.text();
    let lines = text.lines().skip(matrix.y.into()).take(matrix.height.into());
    let names: BTreeSet<String> =
        lines.map(|line| line.chars().take(matrix.x.into()).collect()).collect();
    assert_eq!(names.len(), usize::from(matrix.height));
    assert!(names.iter().all(|name| name.split_whitespace().count() == 1 && !name.contains("17N")));
    assert_eq!(matrix.y, 2);
    let column = viewer.collection().label(viewer.0.matrix().camera().cursor().unwrap()[1]);
    assert!(text.lines().nth(1).unwrap().contains(column), "{text}");
    insta::assert_snapshot!("zoomed", text);
}

#[test]
fn zoomed_in_it_shows_where_the_window_lies() {
    let mut viewer = Viewer::new(&atlas(300));
    viewer.lacks("In view").lacks("┃").press("++++").shows("In view").shows("┃");
    viewer.press(&"HK".repeat(20)).shows("rows 1-38, columns 1-33");
    viewer
        .press(&"JL".repeat(30))
        .shows("rows 263-300, columns 268-300")
        .press("0")
        .lacks("In view");
}

#[test]
fn every_view_has_a_legend_with_both_ends() {
    let mut viewer = Viewer::new(&atlas(100));
    for view in ["1", "2", "3"] {
        viewer.press(view).shows("1 :").shows("█ 7");
    }
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("2").shows("0 ·").shows("█ 100%").shows("edges in ");
}

#[test]
fn close_weights_get_different_colours_and_a_key_sets_the_range() {
    let text = "[[1,0.90,0.98],[0.90,1,0.94],[0.98,0.94,1]]";
    for colours in [Colours::Indexed, Colours::Rgb] {
        let mut viewer = Viewer::limited(text, Setup { colours, ..PLAIN }, None);
        let count = |viewer: &Viewer| {
            let buffer = viewer.buffer();
            let matrix = framing(viewer).matrix;
            matrix.positions().map(|at| buffer[at].bg.to_string()).collect::<BTreeSet<_>>().len()
        };
        assert_eq!(count(viewer.resize(80, 22).shows("0.9  ").shows(" 0.98")), 3);
        assert_eq!(count(viewer.press("R0,0.5\n").shows("by hand").shows(" 0.5")), 1);
        viewer.press("R\x152,1\n").shows("the lower first");
        assert_eq!(count(viewer.press("\x15\n").lacks("by hand")), 3);
    }
    Viewer::new(SCHOOL).press("R").shows("needs weights");
}

#[test]
fn the_gauge_runs_from_the_input_order_to_the_bound_in_one_precision() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.shows("0.6088").shows("input 0.0168").shows("none beats 0.6097").shows("━━●─");
    viewer.press("A\n").shows("●──────");
}

#[test]
fn a_name_that_is_a_number_is_called_a_name() {
    Viewer::new("graph,source,target\n0,a,b\n1,b,c\n").shows("graph 1/2, named 0");
}

#[test]
fn images_depend_on_what_the_terminal_answers() {
    let protocol =
        |viewer: &Viewer| viewer.0.on_screen().room.look.graphics.map(|graphics| graphics.protocol);
    let asked = |glyphs| {
        let mut viewer = Viewer::limited(SCHOOL, Setup { glyphs, ..PLAIN }, None);
        assert!(viewer.0.should_ask_about_graphics() && protocol(&viewer).is_none());
        viewer
    };
    let mut viewer = asked(Glyphs::Pixels);
    viewer.0.give_up_on_answer();
    assert_eq!(protocol(viewer.shows("gave no answer")), None);
    viewer.0.take(Input::Answer(Answer::Attributes { has_sixel: true }));
    assert_eq!(protocol(viewer.lacks("gave no answer")), Some(Protocol::Sixel));

    let mut viewer = asked(Glyphs::Kitty);
    viewer.0.give_up_on_answer();
    assert_eq!(protocol(&viewer), Some(Protocol::Kitty));
    viewer.0.take(Input::Answer(Answer::Attributes { has_sixel: true }));
    assert_eq!(protocol(viewer.shows("lacks the kitty protocol")), None);

    let mut viewer = Viewer::new(SCHOOL);
    assert!(!viewer.hurry("GG").0.should_ask_about_graphics());
    assert_eq!(protocol(viewer.hurry("G").answer().shows("Real pixels")), Some(Protocol::Kitty));
    viewer.hurry("GGG").shows("Half blocks: 2");
}
