//! `render`.

use std::io::Cursor;

use crate::program::Folder;

#[test]
fn text_comes_in_three_kinds_of_glyph() {
    let folder = Folder::new();
    let render =
        |glyphs| folder.ok(&format!("morandi render cliques-and-biclique.json --glyphs {glyphs}"));
    assert!(render("ascii").is_ascii());
    insta::assert_snapshot!("text", ["half-blocks", "braille", "ascii"].map(render).join("\n"));
    assert!(
        folder
            .ok("morandi render school.json --width 20")
            .lines()
            .all(|line| line.chars().count() <= 20)
    );
}

#[test]
fn a_png_has_as_much_ink_as_the_chosen_graphs_have_edges() {
    let folder = Folder::new();
    let ink = |show: &str| {
        folder.ok(&format!("morandi render cliques-and-biclique.json --show {show} -o figure.png"));
        let mut reader = png::Decoder::new(Cursor::new(
            std::fs::read(folder.path().join("figure.png")).unwrap(),
        ))
        .read_info()
        .unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        pixels.chunks(3).filter(|pixel| *pixel == [0x15, 0x34, 0x63]).count()
    };
    assert_eq!([ink("2"), ink("1-2")], [128 * 32 * 32, 256 * 32 * 32]);
}

#[test]
fn an_svg_is_well_formed_whatever_the_labels() {
    let folder = Folder::new();
    folder.write("g.json", r#"{"graphs": [{"name": "<script>", "edges": [["a&b", "\"\u0001"]]}]}"#);
    folder.ok("morandi render g.json -o figure.svg");
    let svg = folder.read("figure.svg");
    assert!(
        svg.contains(">&lt;script&gt;<") && svg.contains(">a&amp;b<") && !svg.contains('\u{1}'),
        "{svg}"
    );
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
}
