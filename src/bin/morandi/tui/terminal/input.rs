//! What the terminal sends: keys, the mouse, and its answers about graphics.
//!
//! One parser takes them all, so an answer can come at any time, between any two keys, without
//! blocking or becoming keys. crossterm's would turn kitty's answer into letters.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::time::Duration;

use ratatui::layout::Position;
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::size::plausible;

const ESC: u8 = 0x1b;
/// How long the rest of a sequence may take, while its start could still be Esc and another key.
const SHORT_WAIT: Duration = Duration::from_millis(40);
const LONG_WAIT: Duration = Duration::from_secs(2);

#[derive(Debug, PartialEq)]
pub enum Input {
    /// By its name in the key table. A character is its own name.
    Key(String),
    Click(Position),
    /// Down is positive.
    Wheel(isize),
    Answer(Answer),
}

/// Sizes are a height and a width, in pixels.
#[derive(Debug, PartialEq)]
pub enum Answer {
    HasKitty,
    Cell([usize; 2]),
    SixelColours(usize),
    LargestSixel([usize; 2]),
    /// Every terminal gives this one, and it is asked for last.
    Attributes {
        has_sixel: bool,
    },
}

/// Hands on each input, until the terminal is gone.
pub fn read(mut receive: impl FnMut(Input)) -> io::Result<std::convert::Infallible> {
    let mut terminal = if io::stdin().is_terminal() {
        File::from(io::stdin().as_fd().try_clone_to_owned()?)
    } else {
        File::open("/dev/tty")?
    };
    let mut pending = Vec::new();
    let mut block = [0; 1024];
    loop {
        let could_be_keys = pending.len() <= 2 && pending.first() == Some(&ESC);
        let wait = Timespec::try_from(if could_be_keys { SHORT_WAIT } else { LONG_WAIT }).ok();
        let wait = wait.filter(|_| !pending.is_empty());
        match poll(&mut [PollFd::new(&terminal, PollFlags::IN)], wait.as_ref()) {
            Err(rustix::io::Errno::INTR) => continue,
            Err(error) => return Err(error.into()),
            Ok(0) if could_be_keys => {
                pending.remove(0);
                receive(key("Esc"));
            }
            Ok(0) => pending.clear(),
            Ok(_) => match terminal.read(&mut block) {
                Ok(0) => return Err(io::Error::other("the terminal was closed")),
                Ok(count) => pending.extend(&block[..count]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            },
        }
        take_complete(&mut pending, &mut receive);
    }
}

fn take_complete(pending: &mut Vec<u8>, mut receive: impl FnMut(Input)) {
    while let Some((length, input)) = parse(pending) {
        pending.drain(..length);
        if let Some(input) = input {
            receive(input);
        }
    }
}

fn key(name: impl Into<String>) -> Input {
    Input::Key(name.into())
}

/// The length of the first sequence, and what it means if anything; `None` if more must come.
///
/// No sequence has a control key such as Ctrl-C in it. So one of those ends a sequence that is
/// unfinished, and is never swallowed by it.
fn parse(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    // xterm sends a zero for a click that lies too far out.
    let control_key = bytes.iter().position(|&byte| matches!(byte, 1..0x20) && byte != ESC);
    match control_key {
        None | Some(0) => parse_first(bytes),
        Some(at) => {
            parse_first(&bytes[..at]).or(Some((at, (bytes[..at] == [ESC]).then(|| key("Esc")))))
        }
    }
}

/// As [`parse`], whatever the later bytes are.
fn parse_first(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    let name = match *bytes {
        [] | [ESC] | [ESC, b'O' | b'_'] => return None,
        [ESC, b'[', ..] => return control_sequence(bytes),
        [ESC, b'O', last, ..] => return Some((3, Some(special_key(last, 0)))),
        [ESC, b'_', b'G', ..] => return graphics_answer(bytes),
        [ESC, ..] => "Esc".into(),
        [b'\r' | b'\n', ..] => "Enter".into(),
        [0x7f | 0x08, ..] => "Backspace".into(),
        [b'\t', ..] => "Tab".into(),
        [b' ', ..] => "Space".into(),
        [control @ ..0x20, ..] => format!("Ctrl-{}", char::from(b'@' + control)),
        [first, ..] => {
            let length = first.leading_ones().clamp(1, 4) as usize;
            return match std::str::from_utf8(&bytes[..length.min(bytes.len())]) {
                Ok(character) => Some((length, Some(key(character)))),
                Err(error) => Some((error.error_len()?, None)),
            };
        }
    };
    Some((1, Some(key(name))))
}

/// kitty's answer ends in `ESC \`. Any other sequence, such as an arrow key's, cuts it off.
fn graphics_answer(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    let end = 1 + memchr::memchr(ESC, &bytes[1..])?;
    if *bytes.get(end + 1)? != b'\\' {
        return Some((end, None));
    }
    Some((end + 2, bytes[..end].ends_with(b";OK").then_some(Input::Answer(Answer::HasKitty))))
}

fn control_sequence(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    match bytes[2..] {
        // The Linux console's function keys, and the oldest form of a click.
        [b'[', ref rest @ ..] => return rest.first().map(|_| (4, Some(key("Other")))),
        [b'M', ref rest @ ..] => {
            let [button, x, y] = rest.first_chunk()?.map(|byte| byte.saturating_sub(32).into());
            return Some((6, mouse(button, x, y)));
        }
        _ => {}
    }
    let last = 2 + bytes[2..].iter().position(|byte| !(0x20..0x40).contains(byte))?;
    if !(0x40..0x7f).contains(&bytes[last]) {
        return Some((1, Some(key("Esc"))));
    }
    let text = String::from_utf8_lossy(&bytes[2..last]);
    let digits = text.trim_start_matches(['?', '<']);
    let numbers: Vec<usize> = digits.split(';').map(|number| number.parse().unwrap_or(0)).collect();
    let answer = |answer| Some(Input::Answer(answer));
    let input = match (bytes[2], &numbers[..], bytes[last]) {
        (b'<', &[button, x, y], b'M') => mouse(button, x, y),
        (b'?', [_, features @ ..], b'c') => {
            answer(Answer::Attributes { has_sixel: features.contains(&4) })
        }
        (b'?', &[1, 0, colours], b'S') => answer(Answer::SixelColours(colours)),
        (b'?', &[2, 0, width @ (1..), height @ (1..)], b'S') => {
            answer(Answer::LargestSixel([height, width]))
        }
        (_, &[6, height, width], b't') => {
            plausible([height, width]).map(Answer::Cell).and_then(answer)
        }
        (b'?' | b'<', ..) | (.., b't') => None,
        (_, numbers, last) => Some(special_key(last, numbers[0])),
    };
    Some((last + 1, input))
}

/// Shift and Ctrl make no difference to these.
fn special_key(last: u8, number: usize) -> Input {
    key(match (last, number) {
        (b'A', _) => "↑",
        (b'B', _) => "↓",
        (b'C', _) => "→",
        (b'D', _) => "←",
        (b'H', _) | (b'~', 1 | 7) => "Home",
        (b'F', _) | (b'~', 4 | 8) => "End",
        (b'M', _) => "Enter",
        (b'~', 3) => "Delete",
        (b'~', 5) => "PageUp",
        (b'~', 6) => "PageDown",
        _ => "Other",
    })
}

/// The position counts from 1.
fn mouse(button: usize, x: usize, y: usize) -> Option<Input> {
    const MODIFIERS: usize = 0b11100;
    let from_zero = |at: usize| u16::try_from(at.checked_sub(1)?).ok();
    match button & !MODIFIERS {
        0 => Some(Input::Click(Position::new(from_zero(x)?, from_zero(y)?))),
        64 => Some(Input::Wheel(-1)),
        65 => Some(Input::Wheel(1)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed<'a>(chunks: impl Iterator<Item = &'a [u8]>) -> Vec<Input> {
        let mut pending = Vec::new();
        let mut inputs = Vec::new();
        for chunk in chunks {
            pending.extend(chunk);
            take_complete(&mut pending, |input| inputs.push(input));
        }
        inputs
    }

    #[test]
    fn keys_between_answers_arrive_however_the_bytes_are_split() {
        let bytes = "a\x1b_Gi=1;OK\x1b\\é\x1b[6;17;8t\x1b[1;5C\x1b[?1;0;256S\x1b[?2;3;0S\x1bOA\x1b[?62;4;22c\
                     \x1b\x1b[3~\x15\r\x1b[<0;3;4M\x1b[<0;3;4m\x1b[M`!!\x1bq";
        let expected = [
            key("a"),
            Input::Answer(Answer::HasKitty),
            key("é"),
            Input::Answer(Answer::Cell([17, 8])),
            key("→"),
            Input::Answer(Answer::SixelColours(256)),
            key("↑"),
            Input::Answer(Answer::Attributes { has_sixel: true }),
            key("Esc"),
            key("Delete"),
            key("Ctrl-U"),
            key("Enter"),
            Input::Click(Position::new(2, 3)),
            Input::Wheel(-1),
            key("Esc"),
            key("q"),
        ];
        for size in 1..bytes.len() {
            assert_eq!(parsed(bytes.as_bytes().chunks(size)), expected, "{size}");
        }
    }

    #[test]
    fn ctrl_c_gets_through_after_any_noise() {
        let starts = [&b"\x1b"[..], b"\x1b[", b"\x1bO", b"\x1b_G", b"\x1b[M", b"\x1b[[", b"\x1b\\"];
        let alphabet = b"[O_GM\\?<;019~Sct\xc3\xa9\xff\xf0 q";
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let mut bytes = Vec::new();
            for _ in 0..random.usize(..8) {
                match random.u8(..3) {
                    0 => bytes.extend(random.choice(starts).unwrap()),
                    1 => bytes.extend(random.choice(alphabet)),
                    _ => bytes.push(random.u8(..)),
                }
            }
            bytes.push(0x03);
            let inputs = parsed(bytes.chunks(random.usize(1..6)));
            assert_eq!(inputs.last(), Some(&key("Ctrl-C")), "{bytes:?}");
        }
    }

    #[test]
    fn a_key_ends_an_unfinished_sequence() {
        for (bytes, expected) in [
            ("\x1b_G\x03", vec![key("Ctrl-C")]),
            ("\x1b_Gi=1;O\rq", vec![key("Enter"), key("q")]),
            ("\x1b_Gi=1\x1b[A", vec![key("↑")]),
            ("\x1b\x03", vec![key("Esc"), key("Ctrl-C")]),
        ] {
            assert_eq!(parsed(bytes.as_bytes().chunks(1)), expected, "{bytes:?}");
        }
    }
}
