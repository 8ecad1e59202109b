//! The viewer. Keys, signals and workers feed one channel; an event changes the [`state`], and the
//! [`views`] draw it.

mod data;
mod events;
mod keys;
mod layout;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod views;
mod worker;
mod writer;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use color_eyre::Result;
use crossterm::event::Event as Input;
use signal_hook::consts::{SIGCONT, SIGTSTP};

pub use data::Data;
pub use events::end_on_hangup;
pub use state::{App, Start};
pub use terminal::has_terminal;

use events::Event;
use state::Request;
use terminal::Screen;
use worker::Worker;
use writer::Writer;

/// Events within this time of a frame wait for the next one, so a held key skips frames.
const FRAME: Duration = Duration::from_millis(12);
/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(100);
/// How long the first frame waits for the first order, to spare the user a flash of the input's.
const FIRST_FRAME: Duration = Duration::from_millis(150);
const PLAY_STEP: Duration = Duration::from_millis(400);

pub fn run(mut app: App, threads: usize, mouse: bool) -> Result<()> {
    let (sender, events) = mpsc::channel();
    events::watch_signals(sender.clone())?;
    let mut screen = Screen::open(mouse)?;
    events::watch_input(sender.clone())?;
    let written = sender.clone();
    let writer = Writer::start(move |result| _ = written.send(Event::Written(result)))?;
    // The union has a worker of its own, so that looking at it doesn't cancel a long search.
    let reply = move |reply| _ = sender.send(Event::Reply(reply));
    let mut workers = [Worker::start(1, reply.clone())?, Worker::start(threads, reply)?];
    let ending = serve(&mut app, &mut screen, &mut workers, &writer, &events);
    drop(screen);
    if let Some(signal) = ending? {
        signal_hook::low_level::emulate_default_handler(signal)?;
    }
    Ok(())
}

/// Runs until the user quits, or until a signal, which is returned.
fn serve(
    app: &mut App,
    screen: &mut Screen,
    workers: &mut [Worker; 2],
    writer: &Writer,
    events: &Receiver<Event>,
) -> Result<Option<i32>> {
    let mut next_frame = Instant::now() + FIRST_FRAME;
    let (mut next_step, mut is_stale) = (Instant::now(), true);
    loop {
        app.screen = screen.area()?;
        app.scroll_limit = views::scroll_limit(app);
        workers[0].want(app.union_task());
        workers[1].want(app.next_task());
        let now = Instant::now();
        if !app.is_playing {
            next_step = now + PLAY_STEP;
        } else if now >= next_step {
            app.act(keys::Action::Step(1));
            (next_step, is_stale) = (now + PLAY_STEP, true);
        }
        let mut event = events.try_recv().ok();
        // Whatever is waiting goes first, unless that has kept the screen still for long.
        if is_stale && now >= next_frame && (event.is_none() || now >= next_frame + PROGRESS) {
            app.activity = workers[1].activity();
            screen.draw(|buffer| views::draw(app, buffer))?;
            (next_frame, is_stale) = (now + FRAME, false);
        }
        if event.is_none() {
            let is_working = workers[1].activity().is_some();
            let alarms =
                [(is_stale, next_frame), (is_working, now + PROGRESS), (app.is_playing, next_step)];
            event = match alarms
                .into_iter()
                .filter_map(|(is_set, time)| is_set.then_some(time))
                .min()
            {
                Some(time) => {
                    events.recv_timeout(time.saturating_duration_since(Instant::now())).ok()
                }
                None => Some(events.recv()?),
            };
        }
        is_stale = true;
        let request = match event {
            Some(Event::Input(Input::Key(key))) => app.press(key),
            Some(Event::Input(Input::Mouse(mouse))) => app.point(mouse),
            Some(Event::Input(Input::Resize(..)) | Event::Signal(SIGCONT)) => {
                Some(Request::Repaint)
            }
            Some(Event::Input(_)) | None => None,
            Some(Event::Reply(reply)) => {
                next_frame = next_frame.min(Instant::now() + FRAME);
                app.receive(reply);
                None
            }
            Some(Event::Written(written)) => app.receive_written(written),
            Some(Event::Signal(SIGTSTP)) => Some(Request::Suspend),
            Some(Event::Signal(signal)) => return Ok(Some(signal)),
            Some(Event::Failure(error)) => return Err(error.into()),
        };
        match request {
            Some(Request::Quit) => return Ok(None),
            Some(Request::Suspend) => screen.suspend()?,
            Some(Request::Repaint) => screen.reopen()?,
            Some(Request::FinishEarly) => workers[1].finish_early(),
            Some(Request::Write(write)) => writer.queue(write),
            None => {}
        }
    }
}
