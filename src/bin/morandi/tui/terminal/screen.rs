//! Taking the terminal, and giving it back as it was.
//!
//! ratatui's `Terminal` is not used: when the connection is gone, its `Drop` and `restore` print to
//! the dead standard error and panic.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use rustix::process::{Signal, kill_current_process_group};

use super::painter::Painter;
use crate::picture::graphics::{Protocol, kitty, placeholders};
use crate::tui::frame::Frame;

/// Whether the viewer has the terminal.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);
/// kitty keeps an image's memory until it is told not to.
static DELETE_IMAGES: OnceLock<&str> = OnceLock::new();

const ALTERNATE_SCREEN: &str = "\x1b[?1049h";
const HIDE_CURSOR: &str = "\x1b[?25l";
/// Clicks and the wheel, but not every movement.
const REPORT_CLICKS: &str = "\x1b[?1000h\x1b[?1006h";
const IGNORE_CLICKS: &str = "\x1b[?1006l\x1b[?1000l";
/// Plain text, the main screen, and a cursor.
const UNDO_LOOK: &str = "\x1b[0m\x1b[?1049l\x1b[?25h";
/// A character's size, sixel's colours and largest image, and the device's attributes.
const QUERIES: &str = "\x1b[16t\x1b[?1;1;0S\x1b[?2;1;0S\x1b[c";

/// Keys come from standard input if that is a terminal, and otherwise from `/dev/tty`.
pub fn has_terminal() -> bool {
    io::stdout().is_terminal()
        && (io::stdin().is_terminal() || File::open("/dev/tty").is_ok())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// One write, without the lock of `Stdout`, which a blocked thread may hold.
fn send(text: &str) -> io::Result<()> {
    File::from(io::stdout().as_fd().try_clone_to_owned()?).write_all(text.as_bytes())
}

/// Any thread may call this, any number of times. Errors are dropped: the terminal may be gone.
pub fn restore() {
    if IS_TAKEN.swap(false, SeqCst) {
        let _ = disable_raw_mode();
        let images = DELETE_IMAGES.get().copied().unwrap_or_default();
        // Not joined, because this also runs when there is no memory left.
        let _ = [images, IGNORE_CLICKS, UNDO_LOOK].into_iter().try_for_each(send);
    }
}

pub struct Screen {
    painter: Painter,
    mouse: bool,
    has_asked: bool,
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
        let mut screen = Self { painter: Painter::default(), mouse, has_asked: false };
        screen.reopen()?;
        Ok(screen)
    }

    /// Takes the terminal, which a shell may have reset, and paints all of the next frame.
    pub fn reopen(&mut self) -> io::Result<()> {
        let was_taken = IS_TAKEN.swap(true, SeqCst);
        if was_taken {
            disable_raw_mode()?;
        }
        enable_raw_mode()?;
        self.painter.forget();
        let screen = if was_taken { "" } else { ALTERNATE_SCREEN };
        send(&[screen, HIDE_CURSOR, if self.mouse { REPORT_CLICKS } else { "" }].concat())
    }

    /// While clicks are reported, the terminal can't select text.
    pub fn report_clicks(&mut self, wanted: bool) -> io::Result<()> {
        if std::mem::replace(&mut self.mouse, wanted) == wanted {
            return Ok(());
        }
        send(if wanted { REPORT_CLICKS } else { IGNORE_CLICKS })
    }

    /// Stops the whole job, as Ctrl-Z would outside raw mode, and returns after `fg`.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        // SIGTSTP is handled here, so SIGTTIN stands in for it. Unlike SIGSTOP, the kernel drops it
        // when no shell is there to resume the job, as under `ssh -t host morandi`.
        kill_current_process_group(Signal::TTIN)?;
        self.reopen()
    }

    /// The answers come among the keys. After the first time, only sizes are asked for.
    pub fn ask_about_graphics(&mut self, also_kitty: bool) -> io::Result<()> {
        if also_kitty && !std::mem::replace(&mut self.has_asked, true) {
            // Some terminals print what they don't know.
            self.painter.forget();
            send(kitty::QUERY)?;
        }
        send(QUERIES)
    }

    pub fn doubts_images(&self) -> bool {
        self.painter.doubts_images()
    }

    pub fn forget_images(&mut self) {
        self.painter.forget_images();
    }

    /// Sends only what changed, and nothing if nothing did.
    pub fn draw(&mut self, frame: Frame) -> io::Result<()> {
        if let Some(graphics) = frame.look.graphics.filter(|own| own.protocol == Protocol::Kitty) {
            DELETE_IMAGES.get_or_init(|| {
                if graphics.has_placeholders {
                    &placeholders::DELETE_ALL
                } else {
                    kitty::DELETE_ALL
                }
            });
        }
        let text = self.painter.paint(frame);
        if IS_TAKEN.load(SeqCst) { send(&text) } else { Ok(()) }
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
