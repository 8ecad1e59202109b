//! The terminal, and giving it back as it was.
//!
//! ratatui's `Terminal` is not used: when the connection is gone, its `Drop` and `restore` print to
//! the dead standard error and panic.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crossterm::event::DisableMouseCapture;
use crossterm::style::{Attribute, SetAttribute};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, queue};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use rustix::process::{Signal, kill_current_process_group};

/// Whether the viewer has the terminal.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);
/// Clicks and the wheel only: crossterm's command also reports every movement.
const REPORT_CLICKS: &[u8] = b"\x1b[?1000h\x1b[?1006h";
/// A larger claim is a mistake, and a buffer for it would take gigabytes.
const LARGEST_SIDE: u16 = 2000;

/// Keys come from standard input if that is a terminal, and otherwise from `/dev/tty`.
pub fn has_terminal() -> bool {
    io::stdout().is_terminal()
        && (io::stdin().is_terminal() || File::open("/dev/tty").is_ok())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// One write, without the lock of `Stdout`, which a blocked thread may hold.
fn send(bytes: &[u8]) -> io::Result<()> {
    File::from(io::stdout().as_fd().try_clone_to_owned()?).write_all(bytes)
}

/// Any thread may call this, any number of times. Errors are dropped: the terminal may be gone.
pub fn restore() {
    if IS_TAKEN.swap(false, SeqCst) {
        let _ = terminal::disable_raw_mode();
        let mut bytes = Vec::new();
        let _ = queue!(
            bytes,
            DisableMouseCapture,
            SetAttribute(Attribute::Reset),
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = send(&bytes);
    }
}

pub struct Screen {
    /// What the terminal shows; empty if that is unknown.
    shown: Buffer,
    mouse: bool,
}

impl Screen {
    pub fn open(mouse: bool) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // Without a thread that panicked, the others would wait for ever.
            std::process::exit(101);
        }));
        let mut screen = Self { shown: Buffer::default(), mouse };
        screen.reopen()?;
        Ok(screen)
    }

    /// Takes the terminal, which a shell may have reset, and paints all of the next frame.
    pub fn reopen(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        if IS_TAKEN.swap(true, SeqCst) {
            terminal::disable_raw_mode()?;
        } else {
            queue!(bytes, EnterAlternateScreen)?;
        }
        terminal::enable_raw_mode()?;
        queue!(bytes, cursor::Hide)?;
        if self.mouse {
            bytes.extend(REPORT_CLICKS);
        }
        self.shown = Buffer::default();
        send(&bytes)
    }

    /// Stops the whole job, as Ctrl-Z would outside raw mode, and returns after `fg`.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        // SIGTSTP is handled here, so SIGTTIN stands in for it. Unlike SIGSTOP, the kernel drops it
        // when no shell is there to resume the job, as under `ssh -t host morandi`.
        kill_current_process_group(Signal::TTIN)?;
        self.reopen()
    }

    pub fn area(&self) -> io::Result<Rect> {
        let size = rustix::termios::tcgetwinsize(io::stdout())?;
        Ok(Rect::new(0, 0, size.ws_col.min(LARGEST_SIDE), size.ws_row.min(LARGEST_SIDE)))
    }

    /// Sends only the cells that changed, and nothing if none did.
    pub fn draw(&mut self, paint: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        let mut frame = Buffer::default();
        paint(&mut frame);
        let mut bytes = Vec::new();
        if frame.area != self.shown.area {
            queue!(bytes, Clear(ClearType::All))?;
            self.shown = Buffer::empty(frame.area);
        }
        let changes = self.shown.diff(&frame);
        if !changes.is_empty() {
            CrosstermBackend::new(&mut bytes).draw(changes.into_iter())?;
        }
        self.shown = frame;
        if IS_TAKEN.load(SeqCst) { send(&bytes) } else { Ok(()) }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;
    use std::process::Command;

    use rustix::pty::{self, OpenptFlags};
    use rustix::termios::{LocalModes, tcgetattr};

    use super::*;

    /// The program has no way to make it panic, so this test runs itself in a pseudo-terminal.
    #[test]
    fn the_terminal_comes_back_after_a_panic_on_another_thread() {
        if std::env::var_os("MORANDI_TEST_PANIC").is_some() {
            let _screen = Screen::open(true).unwrap();
            std::thread::spawn(|| panic!("on purpose"));
            loop {
                std::thread::park();
            }
        }
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let mut master = File::from(pty::openpt(flags).unwrap());
        pty::grantpt(&master).unwrap();
        pty::unlockpt(&master).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let slave = || {
            let flags = rustix::fs::OFlags::from(flags);
            rustix::fs::open(&name, flags, rustix::fs::Mode::empty()).unwrap()
        };
        let mut child = Command::new(std::env::current_exe().unwrap())
            .args(["--nocapture", "after_a_panic"])
            .envs([("MORANDI_TEST_PANIC", "1"), ("RUST_BACKTRACE", "0")])
            .stdin(slave())
            .stdout(slave())
            .stderr(slave())
            .spawn()
            .unwrap();
        // Reading ends with an error when the child is gone.
        let mut written = Vec::new();
        let _ = master.read_to_end(&mut written);
        let written = String::from_utf8_lossy(&written);
        let steps = ["\x1b[?1049h", "\x1b[?1000l", "\x1b[?1049l", "\x1b[?25h", "on purpose"];
        assert!(steps.map(|step| written.find(step).unwrap()).is_sorted(), "{written:?}");
        assert_eq!(child.wait().unwrap().code(), Some(101));
        let modes = tcgetattr(&master).unwrap().local_modes;
        assert!(modes.contains(LocalModes::ICANON | LocalModes::ECHO));
    }
}
