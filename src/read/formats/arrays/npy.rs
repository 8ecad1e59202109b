//! NumPy's `.npy`: a Python dictionary that describes the array, then its bytes.

use std::borrow::Cow;

use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::arrays::{
    Array, Arrays, Value, Variable, cell_count, shape_in_words,
};
use crate::read::formats::shapes::numbers::{Kind, Numbers, NumbersOnDisk};
use crate::read::formats::shapes::{Shape, Take};
use crate::read::sources::input::OpenFile;

const MAGIC: &[u8] = b"\x93NUMPY";
const SAVE_AGAIN: &str = "The file is damaged or incomplete: write it again with numpy.save.";

pub fn claims(file: &File) -> bool {
    file.bytes.starts_with(MAGIC)
}

/// `numpy.save` on an open file adds to it, so there may be several arrays.
pub fn decode(file: &File, take: Take) -> Result<()> {
    let mut variables = Vec::new();
    let mut rest = file.bytes;
    while variables.is_empty() || !rest.is_empty() {
        let value;
        (value, rest) = parse(rest, file)?;
        variables.push(Variable { name: String::new(), value });
    }
    take(shape_of(variables))
}

/// The array in `file`, if that holds one array of numbers and nothing else. `opening` is its start.
pub fn on_disk<'a>(opening: &[u8], file: &'a OpenFile) -> Option<Shape<'a>> {
    let (header, data) = split_header(opening)?;
    let offset = opening.len() - data.len();
    let (letter, width) = header.letter_and_width();
    let like = Numbers::new(kind_of(letter?)?, width, header.is_big_endian(), &[])?;
    if cell_count(&header.shape)?.checked_mul(width)? != file.size - offset {
        return None;
    }
    let numbers = NumbersOnDisk { like, file, offset };
    let array = Array { shape: header.shape, fortran_order: header.fortran_order, numbers };
    Some(shape_of(vec![Variable { name: String::new(), value: Value::OnDisk(array) }]))
}

fn shape_of(variables: Vec<Variable>) -> Shape {
    Shape::Arrays(Arrays { format: "NumPy array", first_id: 0, variables })
}

struct Header {
    /// Such as `<f8`; empty for a record type.
    descr: String,
    fortran_order: bool,
    shape: Vec<usize>,
}

impl Header {
    fn is_big_endian(&self) -> bool {
        self.descr.starts_with('>')
    }

    fn letter_and_width(&self) -> (Option<char>, usize) {
        let mut code = self.descr.trim_start_matches(['<', '>', '|', '=']).chars();
        (code.next(), code.as_str().parse().unwrap_or(0))
    }
}

fn kind_of(letter: char) -> Option<Kind> {
    match letter {
        'f' => Some(Kind::Float),
        'i' => Some(Kind::Signed),
        'u' | 'b' => Some(Kind::Unsigned),
        _ => None,
    }
}

fn split_header(bytes: &[u8]) -> Option<(Header, &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    // Before version 3 it is Latin-1, which only shows in the names of fields.
    let header: Cow<str> = String::from_utf8_lossy(header);
    // The keys are sorted, so a field that is called `shape` comes before the key of that name.
    let value = |key: &str| {
        let (_, after) =
            if key == "descr" { header.split_once(key) } else { header.rsplit_once(key) }?;
        Some(after.split_once(':')?.1.trim_start())
    };
    let descr =
        value("descr")?.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next());
    let lengths = value("shape")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    // Python 2 wrote `3L`.
    let lengths = lengths
        .filter(|length| !length.is_empty())
        .map(|length| length.trim_end_matches('L').parse().ok());
    let order = value("fortran_order")?;
    let fortran_order = order.starts_with("True");
    let header = Header {
        descr: descr.unwrap_or_default().to_owned(),
        fortran_order,
        shape: lengths.take(64).collect::<Option<_>>()?,
    };
    (fortran_order || order.starts_with("False")).then_some((header, data))
}

/// The first array in `bytes`, which are `file` or a member of it, and the bytes after it. Nothing
/// is after an array whose length can't be told.
pub fn parse<'a>(bytes: &'a [u8], file: &File) -> Result<(Value<'a>, &'a [u8])> {
    let (header, data) =
        split_header(bytes).ok_or_else(|| file.error("it has no valid .npy header", SAVE_AGAIN))?;
    let big_endian = header.is_big_endian();
    let (letter, width) = header.letter_and_width();
    let Header { descr, fortran_order, shape } = header;
    let kind = letter.and_then(kind_of);
    let unit = match letter {
        _ if kind.is_some() => 1,
        Some('S') if width > 0 => 1,
        Some('U') if width > 0 => 4,
        Some('O') => return Ok((Value::Other("pickled Python objects"), &[])),
        Some('c') => return Ok((Value::Other("complex numbers"), &[])),
        _ => return Ok((Value::Other("records or dates"), &[])),
    };
    let claimed = cell_count(&shape).and_then(|cells| cell_count(&[cells, width, unit]));
    let halves = claimed.and_then(|length| data.split_at_checked(length));
    let Some((data, rest)) = halves.filter(|(_, rest)| rest.is_empty() || rest.starts_with(MAGIC))
    else {
        let problem = format!(
            "a header claims {} of {descr}, but {} bytes follow it",
            shape_in_words(&shape),
            data.len()
        );
        return Err(file.error(problem, SAVE_AGAIN));
    };
    let Some(kind) = kind else {
        let text = |item: &[u8]| match Numbers::new(Kind::Unsigned, 4, big_endian, item) {
            Some(codes) if unit == 4 => {
                codes.to_vec().iter().filter_map(|&code| char::from_u32(code as u32)).collect()
            }
            _ => String::from_utf8_lossy(item).into_owned(),
        };
        let items = data.chunks(width.saturating_mul(unit));
        let texts = items.map(|item| text(item).trim_end_matches('\0').into());
        return Ok((Value::Texts(texts.collect()), rest));
    };
    let value = match Numbers::new(kind, width, big_endian, data) {
        Some(numbers) => Value::Dense(Array { shape, fortran_order, numbers }),
        None => Value::Other("numbers of a width that depends on the machine"),
    };
    Ok((value, rest))
}
