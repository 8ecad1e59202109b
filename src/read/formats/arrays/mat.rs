//! MATLAB's level 5 `.mat`, which `save -v6` and `save -v7` write: a tree of tagged elements.

use std::borrow::Cow;

use flate2::read::ZlibDecoder;

use super::matlab::{DEEPEST, across, characters, rows_of_text};
use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::arrays::{
    Array, Arrays, Indices, Sparse, Value, Variable, cell_count,
};
use crate::read::formats::shapes::numbers::{Kind, Numbers};
use crate::read::formats::shapes::{Shape, Take};
use crate::read::sources::input::unpacked;

const HEADER_LENGTH: usize = 128;

const UINT8: u32 = 2;
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const UTF8: u32 = 16;

const CELL_CLASS: u32 = 1;
const STRUCT_CLASS: u32 = 2;
const CHAR_CLASS: u32 = 4;
const SPARSE_CLASS: u32 = 5;
const LAST_NUMERIC_CLASS: u32 = 15;
const LOGICAL_FLAG: u32 = 0x200;
const COMPLEX_FLAG: u32 = 0x800;

pub fn claims(file: &File) -> bool {
    matches!(file.bytes.get(HEADER_LENGTH - 4..HEADER_LENGTH), Some(b"\0\x01IM" | b"\x01\0MI"))
}

/// For a file that it claims.
pub fn decode(file: &File, take: Take) -> Result<()> {
    let origin = &file.origin;
    let damaged = |what: String| {
        file.error(what, "The file is damaged or incomplete: save it again with -v7.")
    };
    let big_endian = file.bytes[HEADER_LENGTH - 2] == b'M';
    let mut elements = Elements { rest: &file.bytes[HEADER_LENGTH..], big_endian };
    let mut stored = Vec::new();
    // Some writers pad the file with zeros.
    while elements.rest.iter().any(|&byte| byte != 0) {
        let offset = file.bytes.len() - elements.rest.len();
        let (tag, data) = elements.next().ok_or_else(|| {
            damaged(format!("byte {offset}: a variable claims more than the file holds"))
        })?;
        stored.push((
            offset,
            match tag {
                COMPRESSED => {
                    unpacked(ZlibDecoder::new(data), origin.name, origin.options, origin.progress)?
                        .into()
                }
                _ => Cow::Borrowed(&file.bytes[offset..file.bytes.len() - elements.rest.len()]),
            },
        ));
    }
    let mut variables = Vec::new();
    for (offset, bytes) in &stored {
        let found = Elements { rest: bytes, big_endian }.matrix(0);
        variables.extend(
            found.ok_or_else(|| damaged(format!("byte {offset}: a variable is malformed")))?,
        );
    }
    // MATLAB keeps its objects' data in a variable without a name.
    variables.retain(|variable| !variable.name.is_empty());
    take(Shape::Arrays(Arrays { format: "MATLAB file", first_id: 1, variables }))
}

/// Each method returns `None` if the bytes are malformed.
struct Elements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&self, bytes: &[u8]) -> Option<u32> {
        let bytes = *bytes.first_chunk()?;
        Some(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }

    /// The type and the data of the next element.
    fn next(&mut self) -> Option<(u32, &'a [u8])> {
        let (tag, rest) = self.rest.split_at_checked(8)?;
        let first = self.word(tag)?;
        // Up to four bytes of data share the tag's eight.
        if first >> 16 != 0 {
            self.rest = rest;
            return Some((first & 0xffff, tag[4..].get(..(first >> 16) as usize)?));
        }
        let length = self.word(&tag[4..])? as usize;
        let data = rest.get(..length)?;
        let padded = if first == COMPRESSED { length } else { length.next_multiple_of(8) };
        self.rest = rest.get(padded..).unwrap_or_default();
        Some((first, data))
    }

    fn as_numbers(&self, (tag, data): (u32, &'a [u8])) -> Option<Numbers<'a>> {
        let (kind, width) = match tag {
            1 => (Kind::Signed, 1),
            UINT8 | UTF8 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 | 17 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 | 18 => (Kind::Unsigned, 4),
            7 => (Kind::Float, 4),
            9 => (Kind::Float, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return None,
        };
        Numbers::new(kind, width, self.big_endian, data)
    }

    fn numbers(&mut self) -> Option<Numbers<'a>> {
        let element = self.next()?;
        self.as_numbers(element)
    }

    /// The next array as one variable, or a struct as one per field.
    fn matrix(&mut self, depth: usize) -> Option<Vec<Variable<'a>>> {
        let only = |name: String, value| Some(vec![Variable { name, value }]);
        let (_, rest) = self.next().filter(|element| element.0 == MATRIX)?;
        if rest.is_empty() {
            return only(String::new(), Value::Other("empty"));
        }
        let mut inner = Self { rest, ..*self };
        let flags = self.word(inner.next()?.1)?;
        let class = flags & 0xff;
        // Strings and tables have a name where others have their shape.
        if class == 17 {
            return only(text(inner.next()?.1), Value::Other("an object"));
        }
        let shape = inner.numbers().filter(|shape| shape.len() <= 64)?.to_vec();
        let shape: Vec<usize> = shape.into_iter().map(|length| length as usize).collect();
        let name = text(inner.next()?.1);
        let count = cell_count(&shape)?;
        let value = match class {
            _ if flags & COMPLEX_FLAG != 0 => Value::Other("complex numbers"),
            CELL_CLASS | STRUCT_CLASS if depth == DEEPEST => Value::Other("nested too deeply"),
            CELL_CLASS => {
                let cells = (0..count).map(|_| inner.matrix(depth + 1));
                return Some(across(&name, cells.collect::<Option<_>>()?));
            }
            STRUCT_CLASS => return inner.fields(&name, count, depth),
            CHAR_CLASS => Value::Texts(inner.texts(*shape.first()?)?),
            SPARSE_CLASS => inner.sparse(shape.try_into().ok()?, flags & LOGICAL_FLAG != 0)?,
            6..=LAST_NUMERIC_CLASS => {
                let numbers = inner.numbers().filter(|numbers| numbers.len() == count)?;
                Value::Dense(Array { shape, fortran_order: true, numbers })
            }
            _ => Value::Other("an object"),
        };
        only(name, value)
    }

    fn sparse(&mut self, shape: [usize; 2], is_logical: bool) -> Option<Value<'a>> {
        let rows = self.numbers()?;
        let starts = self.numbers()?;
        let stored = *starts.to_vec().last()? as usize;
        let (tag, data) = self.next().unwrap_or((UINT8, &[]));
        let as_tagged = self.as_numbers((tag, data))?;
        // MATLAB tags the bytes of a logical matrix as doubles.
        let are_bytes = is_logical && (as_tagged.len() < stored || data.len() == rows.len());
        let weights = if are_bytes { self.as_numbers((UINT8, data))? } else { as_tagged };
        let rows = Indices::Each(rows);
        Some(Value::Sparse(Sparse {
            shape,
            first_index: 0,
            rows,
            columns: Indices::Starts(starts),
            weights,
        }))
    }

    fn fields(&mut self, name: &str, count: usize, depth: usize) -> Option<Vec<Variable<'a>>> {
        let width = *self.numbers()?.to_vec().first()? as usize;
        let fields: Vec<String> = self.next()?.1.chunks(width.max(1)).map(text).collect();
        let mut structs = Vec::new();
        for _ in (0..count).take_while(|_| !fields.is_empty()) {
            let mut variables = Vec::new();
            for field in &fields {
                let named = |inner: Variable<'a>| Variable {
                    name: format!(".{field}{}", inner.name),
                    ..inner
                };
                variables.extend(self.matrix(depth + 1)?.into_iter().map(named));
            }
            structs.push(variables);
        }
        Some(across(name, structs))
    }

    /// The rows of a character matrix.
    fn texts(&mut self, rows: usize) -> Option<Vec<String>> {
        // Some writers leave out the data of an empty string.
        let element = self.next().unwrap_or((UTF8, &[]));
        let text: Vec<char> = match element {
            (UTF8, bytes) => String::from_utf8_lossy(bytes).chars().collect(),
            _ => characters(&self.as_numbers(element)?.to_vec()),
        };
        Some(rows_of_text(&text, rows))
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).into_owned()
}
