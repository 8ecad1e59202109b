//! NumPy's `.npy`: a Python dictionary that describes the array, then its bytes.

use crate::error::Result;
use crate::read::arrays::{Array, Kind, Numbers, cell_count, shape_in_words};
use crate::read::file::File;
use crate::read::part::{Content, Part};
use crate::read::variables::Value;

const MAGIC: &[u8] = b"\x93NUMPY";
const SAVE_AGAIN: &str = "The file is damaged or incomplete: write it again with numpy.save.";

pub(super) fn claims(file: &File) -> bool {
    file.bytes.starts_with(MAGIC)
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let array = match parse(file.bytes, file)? {
        Value::Dense(array) => array,
        other => {
            let remedy = "Save real numbers: numpy.save(path, numpy.stack(matrices).astype(float))";
            return Err(file.error(format!("it holds {}", other.in_words()), remedy));
        }
    };
    let graphs = array.graphs(file)?;
    let format = format!("NumPy array, {}", shape_in_words(&array.shape));
    let mut part = Part::positional(file, &format, graphs[0].vertex_count(), 0)?;
    part.graphs = graphs.into_iter().map(|graph| (None, Content::matrix(graph))).collect();
    Ok(vec![part])
}

/// A line for each value of a one-dimensional array; `None` if `file` is no `.npy`.
pub(in crate::read) fn list_in_npy(file: &File) -> Option<Result<String>> {
    let lines = |value| match value {
        Value::Texts(texts) => Ok(texts.join("\n")),
        Value::Dense(array) if array.shape.contains(&array.numbers.len()) => {
            Ok(array.numbers.to_vec().iter().map(|number| format!("{number}\n")).collect())
        }
        other => Err(file.error(
            format!("it holds {}, not a list", other.in_words()),
            "Save one value per vertex.",
        )),
    };
    claims(file).then(|| parse(file.bytes, file).and_then(lines))
}

struct Header<'a> {
    /// Such as `<f8`; empty for a record type.
    descr: &'a str,
    fortran_order: bool,
    shape: Vec<usize>,
}

fn split_header(bytes: &[u8]) -> Option<(Header<'_>, &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    let header = str::from_utf8(header).ok()?;
    let value = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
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
        descr: descr.unwrap_or_default(),
        fortran_order,
        shape: lengths.take(64).collect::<Option<_>>()?,
    };
    (fortran_order || order.starts_with("False")).then_some((header, data))
}

/// The array in `bytes`, which are `file` or a member of it.
pub(super) fn parse<'a>(bytes: &'a [u8], file: &File) -> Result<Value<'a>> {
    let (Header { descr, fortran_order, shape }, data) =
        split_header(bytes).ok_or_else(|| file.error("it has no valid .npy header", SAVE_AGAIN))?;
    let big_endian = descr.starts_with('>');
    let mut code = descr.trim_start_matches(['<', '>', '|', '=']).chars();
    let (letter, width) = (code.next(), code.as_str().parse().unwrap_or(0usize));
    let (kind, unit) = match letter {
        Some('f') => (Some(Kind::Float), 1),
        Some('i') => (Some(Kind::Signed), 1),
        Some('u' | 'b') => (Some(Kind::Unsigned), 1),
        Some('S') if width > 0 => (None, 1),
        Some('U') if width > 0 => (None, 4),
        Some('O') => return Ok(Value::Other("pickled Python objects")),
        Some('c') => return Ok(Value::Other("complex numbers")),
        _ => return Ok(Value::Other("records or dates")),
    };
    let claimed = cell_count(&shape).and_then(|cells| cell_count(&[cells, width, unit]));
    if claimed != Some(data.len()) {
        let problem = format!(
            "a header claims {} of {descr}, but {} bytes follow it",
            shape_in_words(&shape),
            data.len()
        );
        return Err(file.error(problem, SAVE_AGAIN));
    }
    let Some(kind) = kind else {
        let text = |item: &[u8]| match Numbers::new(Kind::Unsigned, 4, big_endian, item) {
            Some(codes) if unit == 4 => {
                codes.to_vec().iter().filter_map(|&code| char::from_u32(code as u32)).collect()
            }
            _ => String::from_utf8_lossy(item).into_owned(),
        };
        let items = data.chunks(width.saturating_mul(unit));
        return Ok(Value::Texts(
            items.map(|item| text(item).trim_end_matches('\0').into()).collect(),
        ));
    };
    Ok(match Numbers::new(kind, width, big_endian, data) {
        Some(numbers) => Value::Dense(Array { shape, fortran_order, numbers }),
        None => Value::Other("numbers of a width that depends on the machine"),
    })
}
