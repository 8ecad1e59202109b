//! Help, completions and the man page.

use crate::program::{Folder, ROOT};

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
    let help = folder
        .ok("for command in '' order compare info render export; do morandi $command -h; done");
    let flags = help.lines().filter_map(|line| line.strip_prefix("      --")?.split(' ').next());
    assert_eq!(
        flags.filter(|flag| !manual.contains(&format!("--{flag}"))).collect::<Vec<_>>(),
        [""; 0]
    );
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
