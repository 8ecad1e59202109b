//! No input is overwritten, a bad destination shows before the work, and no result is lost.

use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

use serde_json::Value;

use crate::program::{Folder, large_edge_list};

/// A search that would outlast any test, so a failure that comes at all came before it.
const ENDLESS: &str = "morandi order large.csv --algorithm maximin --effort 1000000";

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

#[test]
fn no_input_is_overwritten_however_it_was_reached() {
    let folder = Folder::new();
    folder.ok("ln -s scans/scan-2.csv link.json; ln scans/scan-3.csv hard.svg; ln -s scans other; seq 28 > labels; cp -R scans before");
    for line in [
        "order scans -o scans/scan-1.csv",
        "order scans -o link.json",
        "order other -o scans/../scans/scan-4.csv --format csv",
        "render scans -o hard.svg",
        "order scans --labels labels -o labels",
        "order scans --groups ./labels -o labels",
        "order - -o scans/scan-1.csv < scans/scan-1.csv",
    ] {
        folder.fails(&format!("morandi {line}"), 2, &["is an input"]);
    }
    folder.ok("diff -r before scans && seq 28 | cmp - labels");
    folder.ok("morandi order scans -o scans/order.json && morandi order scans --format csv -o scans/order.csv");
    folder.ok("morandi order scans --ordering scans/order.json --blocks 2 -o scans/order.json");
    folder.fails(
        "morandi order scans --ordering scans/order.json --format csv -o scans/order.json",
        2,
        &["is the order"],
    );
}

#[test]
#[cfg(target_os = "linux")]
fn an_inherited_descriptor_is_written_where_it_stands() {
    let folder = Folder::new();
    let expected = format!("before\n{}after\n", folder.ok("morandi order school.json"));
    folder.ok("ln -s /dev/stdout link");
    for (path, descriptor) in [
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/3", 3),
        ("/proc/self/fd/1", 1),
        ("link", 1),
        ("log", 1),
    ] {
        let redirection =
            if descriptor == 1 { ">log 2>&1".into() } else { format!("{descriptor}>log") };
        folder.ok(&format!("(echo before >&{descriptor}; morandi order school.json -o {path}; echo after >&{descriptor}) {redirection}"));
        assert_eq!(folder.read("log"), expected, "{path}");
    }
    folder.fails("morandi order school.json -o /dev/fd/3 3<log", 1, &["reading only"]);
}

#[test]
fn a_destination_that_cannot_be_written_fails_before_the_search() {
    let folder = Folder::new();
    folder.write("large.csv", large_edge_list(300));
    folder.ok("ln -s missing/order.json link; ln -s loop loop; touch locked; chmod 444 locked");
    let too_long = "x".repeat(300);
    for path in [
        "absent/",
        "absent/order.json",
        "scans",
        "link",
        "loop",
        "locked",
        "large.csv/order.json",
        &too_long,
    ] {
        folder.fails(&format!("{ENDLESS} -o {path}"), 1, &["can't write", path]);
    }
    // Permissions don't bind root, so it hands this part to a user.
    folder.ok("mkdir closed; touch closed/order.json; chmod 666 closed/order.json; chmod 555 closed; chmod 755 .");
    let line = format!("{ENDLESS} -o closed/order.json");
    let as_user = format!(
        "cp \"$(command -v morandi)\" .; setpriv --reuid 65534 --regid 65534 --clear-groups ./{line}"
    );
    folder.fails(if is_root() { &as_user } else { &line }, 1, &["its folder is read-only"]);
    folder.ok("chmod 755 closed");
}

#[test]
#[cfg(target_os = "linux")]
fn a_result_that_cannot_be_written_at_the_end_is_put_somewhere_else() {
    let folder = Folder::new();
    let expected = folder.ok("morandi order school.json");
    for line in [
        "morandi order school.json -o /dev/full",
        "morandi order school.json >/dev/full",
        "XDG_STATE_HOME=/dev/null morandi order school.json -o /dev/full",
    ] {
        let output = folder.run(line);
        let elsewhere =
            output.stderr.split("The result is in ").nth(1).and_then(|rest| rest.split(' ').next());
        assert_eq!(
            (output.status, folder.read(elsewhere.unwrap())),
            (1, expected.clone()),
            "{line}"
        );
    }
    folder.fails(
        "ln -s /dev/full full.png; morandi render school.json -o full.png",
        1,
        &[".png instead"],
    );
}

#[test]
fn a_replaced_file_keeps_its_group_and_mode() {
    let folder = Folder::new();
    let path = folder.write("order.json", "old");
    let own = rustix::process::getegid();
    let other = rustix::process::getgroups().unwrap().into_iter().find(|&group| group != own);
    let group = if is_root() { 4242 } else { other.unwrap_or(own).as_raw() };
    chown(&path, None, Some(group)).unwrap();
    std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o660)).unwrap();
    folder.ok("morandi order school.json -o order.json");
    let after = path.metadata().unwrap();
    assert_eq!((after.gid(), after.mode() & 0o7777), (group, 0o660));
    assert!(serde_json::from_str::<Value>(&folder.read("order.json")).is_ok());
}
