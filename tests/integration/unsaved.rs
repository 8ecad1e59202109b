//! The viewer keeps unsaved work, however it ends.

use std::os::unix::fs::PermissionsExt;
use std::time::Duration;

use rustix::process::Signal;
use serde_json::Value;

use crate::program::{Folder, large_edge_list};
use crate::terminal::Terminal;

const EDIT: &str = "vjjf";

fn start(arguments: &str, folder: &Folder) -> Terminal {
    let line = format!("export XDG_STATE_HOME=\"$PWD/.state\"; exec $M {arguments}");
    let mut terminal = Terminal::start(&line, folder.path(), (250, 30));
    terminal.expect("q quit");
    terminal
}

fn kept(folder: &Folder) -> Vec<Value> {
    let names = folder.ok("ls .state/morandi/* 2>/dev/null || true");
    // A viewer that is still running may have removed one since.
    let texts = names.lines().flat_map(|name| std::fs::read(folder.path().join(name)));
    texts.map(|text| serde_json::from_slice(&text).unwrap()).collect()
}

#[test]
fn an_edit_outlives_a_dropped_connection_and_is_offered_again() {
    let folder = Folder::new();
    let mut terminal = start("school.json", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).expect("1 step by hand").hang_up();
    terminal.child.wait().unwrap();
    let files = kept(&folder);
    assert!(files.len() == 1 && files[0]["method"]["edited"] == true);
    assert_ne!(files[0]["order"], folder.json("morandi order school.json")["order"]);
    assert_eq!(
        folder.ok("ls -ld .state/morandi .state/morandi/* | cut -c1-10"),
        "drwx------\n-rw-------\n"
    );

    assert!(!start("scans", &folder).settle().text().contains("kept"));
    let mut terminal = start("./school.json", &folder);
    terminal.expect("Unsaved work is waiting (kept edit").send("U").expect("Order: kept edit");
    assert!(terminal.send("s\r").expect("Saved").send("q").finish().success());
    assert_eq!(folder.json("cat school-order.json")["order"], files[0]["order"]);
    assert_eq!(kept(&folder).len(), 0);
}

#[test]
fn the_folder_follows_each_change_so_that_an_edit_outlives_sigkill() {
    let folder = Folder::new();
    let mut terminal = start("school.json", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).until("a file", |_| kept(&folder).len() == 1);
    terminal.send("z").until("the undone edit to go", |_| kept(&folder).is_empty());
    terminal.send("Z>>>").expect("4 steps by hand").send("s\r").expect("Saved");
    terminal.until("the saved edit to go", |_| kept(&folder).is_empty());

    terminal.send(">").until("a file", |_| kept(&folder).len() == 1);
    let older = kept(&folder);
    terminal.send(">").until("the newer file alone", |_| {
        let files = kept(&folder);
        files.len() == 1 && files != older
    });
    terminal.signal(Signal::KILL);
    terminal.finish();
    start("school.json", &folder).expect("Unsaved work is waiting (kept edit");
}

#[test]
fn a_long_search_outlives_sigkill() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(300));
    let mut terminal = start("large.csv --algorithm maximin --effort 100000", &folder);
    terminal.until("a file", |_| !kept(&folder).is_empty()).signal(Signal::KILL);
    terminal.finish();
    assert_eq!(kept(&folder)[0]["cut_short"], true);
    start("large.csv", &folder).expect("Unsaved work is waiting (kept maximin");
}

#[test]
fn quitting_prints_a_command_that_reopens_the_edit() {
    let folder = Folder::new();
    folder.ok("mv messages.csv \"it's mine.csv\"");
    let mut terminal =
        start("it*.csv --directed --window 1d --columns time,source,target --binary", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).expect("by hand").send("q");
    assert!(terminal.finish().success() && terminal.is_restored());
    let text = terminal.text();
    let command = text.lines().find_map(|line| line.trim().strip_prefix("morandi ")).unwrap();
    let output = folder.run(&format!("morandi order {command}"));
    assert!(!output.stderr.contains("other options"), "{}", output.stderr);
    assert_eq!(
        serde_json::from_str::<Value>(&output.stdout).unwrap()["quality"],
        kept(&folder)[0]["quality"]
    );
}

#[test]
fn a_long_search_is_kept_on_sigterm_and_nothing_else_is() {
    let folder = Folder::new();
    let mut terminal = start("school.json --algorithm tsp", &folder);
    terminal
        .expect("Order: tsp")
        .expect("none beats")
        .send(EDIT)
        .expect("by hand")
        .send("z")
        .expect("Order: tsp");
    assert!(terminal.send("q").finish().success() && kept(&folder).is_empty());

    folder.write("large.csv", large_edge_list(300));
    let mut terminal = start("large.csv --algorithm maximin --effort 100000", &folder);
    terminal.expect("best so far");
    let started = std::time::Instant::now();
    terminal
        .until("a long search", |_| started.elapsed() > Duration::from_millis(3200))
        .signal(Signal::TERM);
    terminal.finish();
    let files = kept(&folder);
    assert!(files.len() == 1 && files[0]["cut_short"] == true && terminal.is_restored());

    // An edit ends the search, whose best is kept beside it.
    folder.ok("rm -r .state");
    let mut terminal = start("large.csv --algorithm maximin --effort 100000", &folder);
    terminal.expect("best so far");
    let started = std::time::Instant::now();
    terminal.until("a long search", |_| started.elapsed() > Duration::from_millis(3200));
    terminal.send(EDIT).expect("by hand").send("q").finish();
    let files = kept(&folder);
    assert!(files.len() == 2 && files.iter().filter(|file| file["cut_short"] == true).count() == 1);
}

#[test]
fn the_folder_stays_bounded_and_a_failure_to_write_it_is_told() {
    let folder = Folder::new();
    folder.ok("mkdir -p .state/morandi; cd .state/morandi; for i in $(seq 40); do echo {} > kept-old-$i.json; done; echo {} > mine.json; touch -t 200001010000 *");
    let mut terminal = start("", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).expect("by hand").send("q").finish();
    assert_eq!(kept(&folder).len(), 31);
    assert!(
        kept(&folder).iter().any(|file| file["method"]["edited"] == true)
            && folder.read(".state/morandi/mine.json") == "{}\n"
    );
    assert_eq!(
        folder.path().join(".state/morandi").metadata().unwrap().permissions().mode() & 0o777,
        0o700
    );

    folder.ok("rm -r .state; touch .state");
    let mut terminal = start("", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).expect("can't be kept").send("q").finish();
    assert!(terminal.is_restored() && terminal.text().contains("unsaved work could not be kept"));
}

#[test]
fn an_edit_of_a_selection_opens_with_that_selection() {
    let folder = Folder::new();
    let mut terminal = start("school.json --only-vertices 'rank<=12'", &folder);
    terminal.expect("Order: leaf-order").send(EDIT).expect("1 step by hand").send("q").finish();
    let files = kept(&folder);
    let mut terminal = start("school.json", &folder);
    terminal.expect("kept edit of a part").send("U").expect("Backspace brings back the rest");
    assert!(terminal.expect("without").send("s\r").expect("Saved").send("q").finish().success());
    assert_eq!(folder.json("cat school-order.json")["order"], files[0]["order"]);
}
