//! What the real viewer draws with, in terminals of all kinds.

use std::time::Duration;

use crate::program::Folder;
use crate::terminal::Terminal;
use crate::viewer::{RIGHT, start};

const PROTOCOLS: [(&str, &str); 2] = [("kitty", "\x1b_Ga=T"), ("sixel", "\x1bP0;1;0q")];
const DELETE_IMAGES: &str = "\x1b_Ga=d,d=A";

#[test]
fn no_key_is_lost_to_the_question_and_no_answer_becomes_a_key() {
    let folder = Folder::new();
    for (protocol, image) in PROTOCOLS {
        let mut terminal =
            Terminal::start("exec $M school.json --glyphs pixels", folder.path(), (100, 30));
        terminal.expect_bytes("\x1b[c").send(RIGHT).offer(protocol).send(RIGHT);
        terminal.expect("graph 3/8  11:00").expect("none beats").expect_bytes(image).settle();
        assert!(!terminal.read(Duration::from_millis(300)), "idle, it writes nothing");
        assert!(terminal.send("q").finish().success() && terminal.is_restored());
    }
}

#[test]
fn images_come_back_after_an_overlay_a_resize_and_ctrl_z_and_go_at_the_end() {
    let folder = Folder::new();
    for (protocol, image) in PROTOCOLS {
        let line = format!("set -m; $M --glyphs {protocol}; echo stopped; read line; fg");
        let mut terminal = Terminal::start(&line, folder.path(), (100, 30));
        terminal.offer(protocol).expect_bytes(image).expect("none beats");
        let steps: [&dyn Fn(&mut Terminal); 4] = [
            &|terminal| _ = terminal.send("?"),
            &|terminal| _ = terminal.send("x"),
            &|terminal| {
                terminal.resize(90, 26);
                terminal.offer(protocol);
            },
            &|terminal| {
                assert!(terminal.send("\x1a").expect("stopped").is_restored());
                assert_eq!(terminal.count(DELETE_IMAGES) > 0, protocol == "kitty");
                terminal.send("\r").offer(protocol);
            },
        ];
        for step in steps {
            terminal.settle().bytes.clear();
            step(&mut terminal);
            terminal.expect_bytes("\x1b[2J").expect_bytes(image);
        }
        terminal.settle().bytes.clear();
        assert!(terminal.send("q").finish().success() && terminal.is_restored());
        assert_eq!(terminal.count(DELETE_IMAGES), usize::from(protocol == "kitty"));
    }
}

#[test]
fn without_images_it_falls_back_and_says_why() {
    let folder = Folder::new();
    start("exec $M --glyphs pixels", &folder).expect("the terminal gave no answer").expect("▀");
    start("exec $M --glyphs sixel", &folder).offer("neither").expect("lacks sixel").expect("▀");
    for setting in ["TMUX=/tmp/socket", "TERM=screen-256color"] {
        let mut terminal = start(&format!("{setting} exec $M --glyphs kitty"), &folder);
        assert_eq!(terminal.expect("tmux and screen").expect("▀").count("\x1b_G"), 0);
    }
}

#[test]
fn only_a_locale_that_is_set_and_not_utf8_gives_ascii() {
    let folder = Folder::new();
    for setting in ["LANG=C", "LANG=en_US.UTF-8 LC_ALL=de_DE.ISO-8859-1"] {
        let mut terminal = start(&format!("{setting} exec $M"), &folder);
        assert!(terminal.expect("--glyphs").expect("none beats").bytes.is_ascii(), "{setting}");
    }
    for line in
        ["$M", "LANG=C LC_CTYPE=en_GB.utf8 $M", "LC_ALL= $M", "LANG=C $M --glyphs half-blocks"]
    {
        assert!(!start(line, &folder).expect("▀").text().contains("--glyphs"), "{line}");
    }
}

#[test]
fn a_terminal_without_a_size_gets_lines_and_columns_or_80_by_24() {
    let folder = Folder::new();
    for (setting, lines, columns) in
        [("", 24, 80), ("LINES=28 COLUMNS=90", 28, 90), ("LINES=x", 24, 80)]
    {
        let mut terminal = start(&format!("stty rows 0 cols 0; {setting} exec $M"), &folder);
        let text = terminal.expect("none beats").settle().text();
        assert_eq!(text.lines().count(), lines, "{text}");
        assert_eq!(text.lines().map(|line| line.trim_end().chars().count()).max(), Some(columns));
    }
}

#[test]
fn full_colour_is_taken_where_the_terminal_or_the_user_tells_of_it() {
    let folder = Folder::new();
    for (start_of_line, flags, is_full) in [
        ("TERM=xterm-256color", "", false),
        ("TERM=xterm-direct", "", true),
        ("TERM=xterm-256color LC_TERMINAL=iTerm2", "", true),
        ("TERM=xterm", "--color 24-bit", true),
    ] {
        let mut terminal = start(&format!("COLORTERM= {start_of_line} exec $M {flags}"), &folder);
        assert_eq!(terminal.expect("q quit").count("48;2;") > 0, is_full, "{start_of_line}");
    }
}

#[test]
fn under_tmux_kitty_gets_its_images_if_they_may_pass() {
    let folder = Folder::new();
    let in_tmux = |passthrough: &str| {
        folder.write("bin/tmux", format!("#!/bin/sh\necho '3.4|{passthrough}|RGB|xterm-kitty'\n"));
        folder.ok("chmod +x bin/tmux");
        start("PATH=$PWD/bin:$PATH TMUX=mock exec $M --glyphs pixels", &folder)
    };
    assert_eq!(in_tmux("off").expect("allow-passthrough on").count("\x1b_G"), 0);
    let mut terminal = in_tmux("on");
    terminal.until("an image", |terminal| terminal.count("U=1") > 0);
    assert!(terminal.send("q").finish().success());
    assert!(terminal.count("a=d,d=I") > 0);
    assert_eq!(terminal.count("\x1b_G"), terminal.count("\x1bPtmux;\x1b\x1b_G"));
}

#[test]
fn a_reopened_order_has_its_own_method_and_the_bound_in_its_file() {
    let folder = Folder::new();
    let mut file = folder.json("morandi order school.json --algorithm tsp --effort 0.1");
    // Looser than any that the viewer would find itself.
    file["bound"]["mean_morans_i"] = 0.875.into();
    folder.write("order.json", file.to_string());
    start("exec $M school.json --ordering order.json", &folder)
        .expect("algorithm  tsp")
        .expect("none beats 0.875");
    let mut terminal =
        start("exec $M school.json --only-graphs 1-2 --ordering order.json", &folder);
    assert!(!terminal.expect("Order: order.json").expect("none ").text().contains("0.875"));
}

#[test]
fn figures_take_palettes_bands_and_the_colours_of_groups() {
    let folder = Folder::new();
    folder.write("edges.csv", "source,target,weight\na,b,-1\nb,c,2\nc,d,1\n");
    folder.write("atlas.csv", "id,group,side\na,x,left\nb,x,left\nc,y,right\nd,y,right\n");
    let render = "morandi render edges.csv --groups atlas.csv -o f.svg";
    let output = folder.run(&format!(
        "{render} --palette viridis --bands side --group-colors x=#123456,left=abcdef,z=#000000 && cat f.svg"
    ));
    for part in ["#123456", "#abcdef", ">side:<", ">right<", "#fde725", ">0<"] {
        assert!(output.stdout.contains(part), "{part}: {}", output.stderr);
    }
    assert!(output.stderr.contains("--group-colors names z"));
    folder.fails(&format!("{render} --bands lobe"), 2, &["\"lobe\"", "group, side"]);
    folder.fails(&format!("{render} --group-colors x=red"), 2, &["six hex digits"]);
    let help = folder.ok("morandi render --help");
    assert!(morandi::Palette::names().all(|name| help.contains(name)));
}
