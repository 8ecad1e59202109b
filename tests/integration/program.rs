//! Runs the program from a shell line, in a scratch folder that has the sample data.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Folder(tempfile::TempDir);

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Output {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.ok(&format!("cp -R '{ROOT}'/sample-data/* ."));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// `morandi` is on the path.
    pub fn command(&self, line: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_morandi")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command
            .args(["-c", line])
            .current_dir(self.path())
            .env("PATH", path)
            .env("XDG_STATE_HOME", self.path().join(".state"))
            .env("TMPDIR", self.path())
            .env_remove("COLUMNS")
            .stdin(Stdio::null());
        command
    }

    pub fn run(&self, line: &str) -> Output {
        self.command(line).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let output = self.run(line);
        assert_eq!(output.status, 0, "{line}\n{}", output.stderr);
        output.stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(line)).unwrap()
    }

    /// One message that has all of `words`, and no result.
    #[track_caller]
    pub fn fails(&self, line: &str, status: i32, words: &[&str]) {
        let output = self.run(line);
        assert_eq!(
            (output.status, output.stdout.as_str(), output.stderr.matches("error:").count()),
            (status, "", 1),
            "{line}\n{}",
            output.stderr
        );
        assert!(words.iter().all(|word| output.stderr.contains(word)), "{line}\n{}", output.stderr);
    }
}

/// Starts `line`, which must `exec` morandi, sends it `signals` once it handles SIGTERM, and waits
/// for its end.
#[cfg(target_os = "linux")]
pub fn signalled(folder: &Folder, line: &str, signals: &[Signal]) -> Output {
    crate::terminal::stop_ignoring_signals();
    let child = folder.command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let handles_sigterm = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        assert!(!status.contains("zombie"), "{line} has ended");
        let caught = u64::from_str_radix(mask.trim(), 16).unwrap();
        status.starts_with("Name:\tmorandi") && caught >> (Signal::TERM.as_raw() - 1) & 1 == 1
    };
    while !handles_sigterm() {
        std::thread::yield_now();
    }
    signals.iter().for_each(|&signal| kill_process(Pid::from_child(&child), signal).unwrap());
    child.wait_with_output().unwrap().into()
}

/// A ring with chords, too large for a search to finish by chance.
pub fn large_edge_list(vertices: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let rows = (0..12 * vertices).map(|at| {
        format!("{},{},{}\n", at % 3, at / 12, (at / 12 + random.usize(1..40)) % vertices)
    });
    format!("graph,source,target\n{}", rows.collect::<String>())
}
