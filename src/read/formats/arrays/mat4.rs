//! MATLAB's level 4 `.mat`: a run of matrices, each after five numbers and its name.

use super::matlab::{characters, rows_of_text};
use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::arrays::{
    Array, Arrays, Indices, Sparse, Value, Variable, cell_count,
};
use crate::read::formats::shapes::numbers::{Kind, Numbers};
use crate::read::formats::shapes::{Shape, Take};

const HEADER_LENGTH: usize = 20;
const TEXT: u32 = 1;
const SPARSE: u32 = 2;

struct Header<'a> {
    big_endian: bool,
    kind: Kind,
    width: usize,
    /// Numeric, text or sparse.
    class: u32,
    shape: [usize; 2],
    is_complex: bool,
    name: &'a str,
}

/// The format has no signature, but few other files start with a valid header.
pub fn claims(file: &File) -> bool {
    header(file.bytes).is_some()
}

fn header(bytes: &[u8]) -> Option<Header<'_>> {
    let words: &[[u8; 4]; 5] = bytes.as_chunks().0.first_chunk()?;
    // The first word's thousands are 0 for little-endian numbers, and 1 for big-endian ones.
    let big_endian = (1000..2000).contains(&u32::from_be_bytes(words[0]));
    let [code, rows, columns, imaginary, name_length] =
        words.map(if big_endian { u32::from_be_bytes } else { u32::from_le_bytes });
    let code = if big_endian { code - 1000 } else { code };
    let (kind, width) = match code / 10 {
        0 => (Kind::Float, 8),
        1 => (Kind::Float, 4),
        2 => (Kind::Signed, 4),
        3 => (Kind::Signed, 2),
        4 => (Kind::Unsigned, 2),
        5 => (Kind::Unsigned, 1),
        _ => return None,
    };
    let name = bytes[HEADER_LENGTH..].get(..name_length as usize)?.strip_suffix(b"\0")?;
    let name = str::from_utf8(name).ok().filter(|name| name.starts_with(char::is_alphabetic))?;
    let shape = [rows as usize, columns as usize];
    let header = Header {
        big_endian,
        kind,
        width,
        class: code % 10,
        shape,
        is_complex: imaginary == 1,
        name,
    };
    (header.class <= SPARSE && imaginary <= 1).then_some(header)
}

pub fn decode(file: &File, take: Take) -> Result<()> {
    let mut variables = Vec::new();
    let mut rest = file.bytes;
    while !rest.is_empty() {
        let offset = file.bytes.len() - rest.len();
        let (variable, after) = variable(rest).ok_or_else(|| {
            file.error(
                format!(
                    "byte {offset}: a variable is malformed, or claims more than the file holds"
                ),
                "The file is damaged or incomplete: save it again.",
            )
        })?;
        variables.push(variable);
        rest = after;
    }
    take(Shape::Arrays(Arrays { format: "MATLAB v4 file", first_id: 1, variables }))
}

/// The first variable, and the bytes after it.
fn variable(bytes: &[u8]) -> Option<(Variable<'_>, &[u8])> {
    let header = header(bytes)?;
    let [rows, columns] = header.shape;
    let length = cell_count(&[rows, columns, header.width, 1 + usize::from(header.is_complex)])?;
    let (data, rest) = bytes[HEADER_LENGTH + header.name.len() + 1..].split_at_checked(length)?;
    let numbers = |data| Numbers::new(header.kind, header.width, header.big_endian, data);
    let value = match header.class {
        _ if header.is_complex || (header.class == SPARSE && columns == 4) => {
            Value::Other("complex numbers")
        }
        TEXT => Value::Texts(rows_of_text(&characters(&numbers(data)?.to_vec()), rows)),
        // Three columns, for row, column and value, with the matrix's shape in the last row.
        SPARSE if columns == 3 && rows > 0 => {
            let column = |at: usize| {
                data[at * rows * header.width..][..rows * header.width]
                    .split_at((rows - 1) * header.width)
            };
            let side = |at: usize| Some(*numbers(column(at).1)?.to_vec().first()? as usize);
            Value::Sparse(Sparse {
                shape: [side(0)?, side(1)?],
                first_index: 1,
                rows: Indices::Each(numbers(column(0).0)?),
                columns: Indices::Each(numbers(column(1).0)?),
                weights: numbers(column(2).0)?,
            })
        }
        SPARSE => return None,
        _ => Value::Dense(Array {
            shape: header.shape.into(),
            fortran_order: true,
            numbers: numbers(data)?,
        }),
    };
    Some((Variable { name: header.name.into(), value }, rest))
}
