use ratatui::buffer::Cell;

use super::*;

/// Times differ from run to run.
fn without_times(screen: &str) -> String {
    let line = |line: &str| {
        let cells: Vec<char> = line.chars().collect();
        let end = if screen.contains("coll.") { 69 } else { 74 };
        let is_timed =
            cells.get(end - 1) == Some(&'s') && matches!(cells[end - 2], 'm' | '0'..='9');
        cells
            .iter()
            .enumerate()
            .map(|(x, &c)| if is_timed && (end - 6..end).contains(&x) { '·' } else { c })
            .collect::<String>()
            + "\n"
    };
    screen.lines().map(line).collect()
}

#[test]
fn each_view_at_both_sizes() {
    let mut viewer = Viewer::new(SCHOOL);
    for (name, keys) in [("matrix", "→→"), ("grid", "2"), ("compare", "3p↓↓↓↓↓"), ("help", "1?")]
    {
        viewer.press(keys);
        for (width, height) in [(80, 24), (160, 50)] {
            let screen = viewer.resize(width, height).text();
            insta::assert_snapshot!(
                format!("{name}-{width}x{height}"),
                if name == "compare" { without_times(&screen) } else { screen }
            );
        }
    }
}

#[test]
fn a_change_and_signed_weights_without_colour() {
    insta::assert_snapshot!("change", Viewer::new(SCHOOL).press("→→c+").text());
    insta::assert_snapshot!("signed", Viewer::new(SCAN).press("j").text());
}

#[test]
fn no_size_and_no_keys_make_it_panic_or_break_its_promises_about_characters() {
    let hostile = "graph,source,target,weight\n\"\x1b[2J\",東京都千代田区,\"a\x07\u{9b}31m\",2\n\u{202e}b,e\u{301},🙂,-1\n";
    let keys: Vec<char> =
        "←→↑↓hjklHJKL+-01234FFCCSNB\t\n\n\n\x08vcdux[]wpor mM/gtn?iGR\x1b\x1b\x1b\x1ba"
            .chars()
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for (text, glyphs) in [
        (SCHOOL, Glyphs::Braille),
        (hostile, Glyphs::HalfBlocks),
        (hostile, Glyphs::Ascii),
        (MESSAGES, Glyphs::HalfBlocks),
        ("[[1]]", Glyphs::Ascii),
        (SCAN, Glyphs::Sixel),
        (&atlas(300), Glyphs::Octants),
        (MESSAGES, Glyphs::Kitty),
    ] {
        let colours = [Colours::None, Colours::Indexed, Colours::Rgb][random.usize(..3)];
        let mut viewer =
            Viewer::limited(text, Setup { glyphs, colours, route: Ok(Route::Direct) }, None);
        for step in 0..1500 {
            let most = [3, 12, 70, 200][random.usize(..4)];
            viewer
                .resize(random.u16(..most), random.u16(..most.min(60)))
                .hurry(&keys[random.usize(..keys.len())].to_string());
            if step % 100 == 0 {
                viewer.work();
            }
            let frame = views::draw(&viewer.answer().0, None);
            for (area, _) in &frame.images {
                assert!(
                    area.right() <= viewer.0.areas().screen.width
                        && area.bottom() < viewer.0.areas().screen.height
                );
            }
            for cell in frame.cells.content {
                assert!(!cell.symbol().contains(|c: char| c.is_control() || c == '\u{202e}'));
                assert!(!frame.look.is_ascii() || cell.symbol().is_ascii());
                assert!([cell.fg, cell.bg].iter().all(|ink| match ink {
                    Color::Reset => true,
                    Color::Indexed(_) => frame.look.has_colour(),
                    _ => colours == Colours::Rgb,
                }));
            }
        }
    }
}

#[test]
fn the_strip_marks_the_current_one_of_a_thousand_graphs() {
    let rows: String =
        (0..1000).map(|graph| format!("{graph},{},{}\n", graph % 7, graph % 11)).collect();
    let mut viewer = Viewer::new(&format!("graph,source,target\n{rows}"));
    let marker =
        |viewer: &Viewer| viewer.text().lines().nth(21).unwrap().chars().position(|c| c == '▲');
    assert_eq!(marker(&viewer), Some(8));
    assert_eq!(marker(viewer.press("g501\n")), Some(44));
    assert_eq!(marker(viewer.press("g1000\n")), Some(79));
}

#[test]
fn a_setting_that_the_algorithm_ignores_is_dimmed() {
    let mut viewer = Viewer::new(SCHOOL);
    let is_dim = |viewer: &Viewer| {
        let buffer = viewer.buffer();
        let is_distance =
            |cells: &&[Cell]| cells.iter().map(Cell::symbol).eq(["m", "o", "r", "a", "n"]);
        let word = buffer.content.windows(5).rfind(is_distance).unwrap();
        word[0].modifier.contains(Modifier::DIM)
    };
    assert!(!is_dim(&viewer));
    assert!(is_dim(viewer.press("a\n")));
    viewer.press("d").shows("barycenter ignores the distance");
}

#[test]
fn no_key_has_two_meanings_and_the_manual_lists_them_all() {
    for &context in EVERYWHERE {
        for &(name, action) in
            keys::of(context).filter(|binding| binding.has_key()).flat_map(|binding| binding.keys)
        {
            assert_eq!(keys::action(context, name), Some(action), "{name} in {context:?}");
        }
    }
    let place = |context: &Context| match context {
        Context::View(view) => format!("{view:?}").to_lowercase(),
        other => format!("{other:?}").to_lowercase(),
    };
    let row = |binding: &keys::Binding| {
        let places = binding.contexts.iter().map(place).collect::<Vec<_>>().join(", ");
        let places = match &*places {
            _ if binding.contexts == EVERYWHERE => "everywhere",
            "matrix, grid, compare, table" => "all views",
            places => places,
        };
        format!("| `{}` | {places} | {} |\n", binding.label().replace(' ', "` `"), binding.help())
    };
    let table = format!(
        "| Keys | Where | Action |\n|---|---|---|\n{}\n",
        BINDINGS.iter().filter(|binding| binding.has_key()).map(row).collect::<String>()
    );
    assert!(
        include_str!("../../../../../docs/viewer.md").contains(&table),
        "docs/viewer.md should have\n{table}"
    );
}
