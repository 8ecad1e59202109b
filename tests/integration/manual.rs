//! Help, completions and the man page.

use crate::program::{Folder, ROOT};

/// Each flag that `help` lists, in its short form if it has one, and in its long form.
pub fn flags_in(help: &str) -> Vec<(Option<String>, String)> {
    let flag = |line: &str| {
        let mut words = line.split([' ', ',']).filter(|word| !word.is_empty()).map(str::to_owned);
        if line.starts_with("      --") {
            Some((None, words.next()?))
        } else if line.starts_with("  -") {
            Some((words.next(), words.next()?))
        } else {
            None
        }
    };
    help.lines().filter_map(flag).collect()
}

#[test]
fn each_help_has_examples() {
    let folder = Folder::new();
    for command in ["", "order", "compare", "info", "render", "export", "completions", "man"] {
        assert!(
            folder.ok(&format!("morandi {command} --help")).contains("Examples:\n  "),
            "{command}"
        );
    }
    insta::assert_snapshot!("help", folder.ok("morandi -h"));
}

#[test]
fn the_manual_names_every_flag() {
    let folder = Folder::new();
    let manual = folder.ok(&format!("cat '{ROOT}'/README.md '{ROOT}'/docs/*.md"));
    let words: Vec<_> = manual.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
    for command in ["", "order", "compare", "info", "table", "render", "export"] {
        let flags = flags_in(&folder.ok(&format!("morandi {command} --help")));
        assert!(flags.len() > 20, "{command}");
        for (short, long) in flags.iter().filter(|(_, long)| long != "--version") {
            let is_named = |flag: &String| words.contains(&flag.as_str());
            assert!(is_named(long) && short.iter().all(is_named), "{long}");
        }
    }
}

#[test]
fn the_short_help_fits_on_two_screens() {
    let folder = Folder::new();
    for command in ["", "order", "compare", "info", "table", "render", "export"] {
        let help = folder.ok(&format!("morandi {command} -h"));
        assert!(help.lines().count() <= 70 && help.contains("--help lists all"), "{help}");
    }
}

#[test]
fn the_commands_of_the_readme_and_the_tutorial_work() {
    for page in ["README.md", "docs/tutorial.md"] {
        let folder = Folder::new();
        folder.ok("ln -s . sample-data");
        let text = std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
        let is_subcommand = |line: &&str| {
            let word = line.strip_prefix("morandi ").and_then(|rest| rest.split(' ').next());
            word.is_some_and(|word| {
                ["order", "compare", "info", "table", "render", "export"].contains(&word)
            })
        };
        let commands: Vec<_> = text.lines().filter(is_subcommand).collect();
        assert!(commands.len() > 4, "{page}");
        for command in commands {
            folder.ok(command);
        }
    }
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    let folder = Folder::new();
    assert!(folder.ok("morandi completions bash").contains("leaf-order barycenter"));
    assert!(folder.ok("morandi man").contains("\\-\\-threshold"));
    assert!(
        folder.ok("morandi man -o pages && cat pages/morandi-render.1").contains("\\-\\-per\\-row")
    );
}
