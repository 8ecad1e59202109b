//! A program in a pseudo-terminal, with an emulator that shows what a user would see.

use std::fs::File;
use std::io::{Read, Write};
use std::num::NonZero;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes, Winsize};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    /// `None` after a hangup.
    master: Option<File>,
    pub child: Child,
    pub parser: vt100::Parser,
    /// All that the program wrote.
    pub bytes: Vec<u8>,
    /// Stands in for the user's state folder, unless the line names another.
    _state: tempfile::TempDir,
}

impl Terminal {
    /// Runs a line of `sh` in `folder`, in a session of its own; `$M` is the program.
    pub fn start(line: &str, folder: &Path, (columns, rows): (u16, u16)) -> Self {
        stop_ignoring_signals();
        let master =
            pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).unwrap();
        pty::unlockpt(&master).unwrap();
        termios::tcsetwinsize(&master, size(columns, rows)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let name = Path::new(std::ffi::OsStr::from_bytes(name.as_bytes()));
        let slave = File::from(
            rustix::fs::open(name, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty())
                .unwrap(),
        );
        let state = tempfile::tempdir().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(folder);
        command
            .env("M", env!("CARGO_BIN_EXE_morandi"))
            .env("TERM", "xterm-256color")
            .env("XDG_STATE_HOME", state.path())
            .env_remove("NO_COLOR")
            .env_remove("COLORTERM");
        for name in ["LC_ALL", "LC_CTYPE", "LANG", "LINES", "COLUMNS", "TMUX", "STY"] {
            command.env_remove(name);
        }
        command.stdin(slave.try_clone().unwrap()).stdout(slave.try_clone().unwrap()).stderr(slave);
        let take_terminal = || {
            rustix::process::setsid()?;
            Ok(rustix::process::ioctl_tiocsctty(rustix::stdio::stdin())?)
        };
        // SAFETY: between fork and exec the closure makes two system calls, and allocates nothing.
        unsafe { std::os::unix::process::CommandExt::pre_exec(&mut command, take_terminal) };
        let parser = vt100::Parser::new(emulated(rows), emulated(columns), 0);
        Self {
            master: Some(master.into()),
            child: command.spawn().unwrap(),
            parser,
            bytes: Vec::new(),
            _state: state,
        }
    }

    fn master(&self) -> &File {
        self.master.as_ref().unwrap()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.master().write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in what arrives within `time`, and returns whether anything did.
    pub fn read(&mut self, time: Duration) -> bool {
        let (time, mut block) = (Timespec::try_from(time).unwrap(), [0; 1 << 16]);
        let is_ready = poll(&mut [PollFd::new(self.master(), PollFlags::IN)], Some(&time))
            .is_ok_and(|count| count > 0);
        let count = if is_ready { self.master().read(&mut block).unwrap_or(0) } else { 0 };
        self.parser.process(&block[..count]);
        self.bytes.extend(&block[..count]);
        count > 0
    }

    pub fn text(&self) -> String {
        self.parser.screen().contents()
    }

    pub fn until(&mut self, what: &str, mut is_done: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !is_done(self) {
            assert!(started.elapsed() < PATIENCE, "gave up waiting for {what}:\n{}", self.text());
            self.read(Duration::from_millis(20));
        }
        self
    }

    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.text().contains(text))
    }

    /// Until the program has written `text`, whatever it does to the screen.
    pub fn expect_bytes(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.count(text) > 0)
    }

    pub fn count(&self, text: &str) -> usize {
        String::from_utf8_lossy(&self.bytes).matches(text).count()
    }

    /// Waits for the question about graphics, and answers as a terminal with `protocol` and
    /// characters of 10×20 pixels.
    pub fn offer(&mut self, protocol: &str) -> &mut Self {
        self.expect_bytes("\x1b[c").send(match protocol {
            "kitty" => "\x1b_Gi=1;OK\x1b\\\x1b[6;20;10t\x1b[?62;c",
            "sixel" => "\x1b[6;20;10t\x1b[?1;0;256S\x1b[?2;0;1000;1000S\x1b[?63;4;6c",
            _ => "\x1b[?1;2c",
        })
    }

    /// Reads until nothing has come for a while.
    pub fn settle(&mut self) -> &mut Self {
        while self.read(Duration::from_millis(300)) {}
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.parser.screen_mut().set_size(emulated(rows), emulated(columns));
        termios::tcsetwinsize(self.master(), size(columns, rows)).unwrap();
    }

    pub fn signal(&self, signal: Signal) {
        rustix::process::kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn hang_up(&mut self) {
        self.master = None;
    }

    pub fn finish(&mut self) -> ExitStatus {
        self.until("the end", |terminal| terminal.child.try_wait().unwrap().is_some());
        while self.read(Duration::ZERO) {}
        self.child.wait().unwrap()
    }

    /// Whether lines are edited and echoed, on the main screen, with a cursor and without the mouse.
    pub fn is_restored(&self) -> bool {
        let (screen, modes) =
            (self.parser.screen(), termios::tcgetattr(self.master()).unwrap().local_modes);
        modes.contains(LocalModes::ICANON | LocalModes::ECHO)
            && !screen.alternate_screen()
            && !screen.hide_cursor()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = rustix::process::kill_process_group(Pid::from_child(&self.child), Signal::KILL);
            let _ = self.child.wait();
        }
    }
}

/// A background job, or one under `nohup`, ignores these, and its children would too. A handler is not inherited.
pub fn stop_ignoring_signals() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        for signal in [Signal::INT, Signal::TTIN, Signal::HUP] {
            signal_hook::flag::register_conditional_default(
                signal.as_raw(),
                std::sync::Arc::new(true.into()),
            )
            .unwrap();
        }
    });
}

/// The emulator needs some room.
fn emulated(length: u16) -> NonZero<u16> {
    NonZero::new(length.max(2)).unwrap()
}

fn size(columns: u16, rows: u16) -> Winsize {
    Winsize { ws_col: columns, ws_row: rows, ws_xpixel: 0, ws_ypixel: 0 }
}
