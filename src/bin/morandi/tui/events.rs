//! Everything that wakes the viewer.

use std::io;
use std::sync::mpsc::Sender;
use std::thread::{self, Builder};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGQUIT, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use super::task::Reply;
use super::terminal::input::{self, Input};
use super::writer::Written;
use super::{autosave, terminal};
use crate::signals;
use crate::threads::spawn_essential;

/// How long a signal waits for the main thread, which may be stuck writing to a stalled connection.
const GRACE: Duration = Duration::from_millis(700);

pub enum Event {
    Input(Input),
    Reply(Reply),
    Written(Written),
    /// With the reason.
    AutosaveFailed(String),
    Signal(i32),
    Failure(io::Error),
}

pub fn watch_input(sender: Sender<Event>) -> io::Result<()> {
    let watch = move || {
        let Err(error) = input::read(|input| _ = sender.send(Event::Input(input)));
        let _ = sender.send(Event::Failure(error));
    };
    spawn_essential("keys", watch)
}

pub fn watch_signals(sender: Sender<Event>) -> io::Result<()> {
    let mut arriving =
        Signals::new(signals::endings().into_iter().chain([SIGQUIT, SIGTSTP, SIGCONT, SIGWINCH]))?;
    let watch = move || {
        for signal in &mut arriving {
            let _ = sender.send(Event::Signal(signal));
            if !matches!(signal, SIGTSTP | SIGCONT | SIGWINCH) {
                thread::sleep(GRACE);
                autosave::finish();
                // Restoring may block as well.
                let _ = Builder::new().spawn(terminal::restore);
                thread::sleep(GRACE);
                std::process::exit(128 + signal);
            }
        }
    };
    spawn_essential("signals", watch)
}

/// Ends the process when the terminal goes away. No SIGHUP need arrive, and nothing reads the keys
/// while the input is loading.
pub fn end_on_hangup() -> io::Result<()> {
    let watch = || {
        let terminal = io::stdout();
        // A hangup is reported even though no event is asked for.
        while poll(&mut [PollFd::new(&terminal, PollFlags::empty())], None)
            == Err(rustix::io::Errno::INTR)
        {}
        // A save that is under way gets time to finish.
        thread::sleep(GRACE);
        autosave::finish();
        std::process::exit(128 + SIGHUP);
    };
    spawn_essential("hangup", watch)
}
