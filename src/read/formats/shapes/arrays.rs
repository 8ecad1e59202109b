//! Named arrays, as NumPy, MATLAB and HDF5 store them.

use super::numbers::{Numbers, NumbersOnDisk};

pub struct Arrays<'a> {
    /// The format in words.
    pub format: &'static str,
    /// The number of a matrix's first row, as the format's own programs count.
    pub first_id: usize,
    /// Their names are empty in a format that has none.
    pub variables: Vec<Variable<'a>>,
}

pub struct Variable<'a> {
    pub name: String,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    Dense(Array<Numbers<'a>>),
    /// A large array that is read a piece at a time, so that it is never held beside its graphs.
    OnDisk(Array<NumbersOnDisk<'a>>),
    Sparse(Sparse<'a>),
    /// A MATLAB cell array, or one field of an array of structs.
    Cells(Vec<Value<'a>>),
    Texts(Vec<String>),
    /// An array of this shape that was not loaded, since it is neither square nor a list.
    #[cfg_attr(not(feature = "hdf5"), expect(dead_code))]
    Unread(Vec<usize>),
    /// Anything else, in words.
    Other(&'static str),
}

/// An array with exactly as many numbers as its shape has cells.
pub struct Array<N> {
    pub shape: Vec<usize>,
    /// Whether the first axis is the one that varies fastest.
    pub fortran_order: bool,
    pub numbers: N,
}

/// A sparse matrix as three parallel lists, of which one may be compressed.
pub struct Sparse<'a> {
    pub shape: [usize; 2],
    /// The index of the first row and column.
    pub first_index: usize,
    pub rows: Indices<'a>,
    pub columns: Indices<'a>,
    pub weights: Numbers<'a>,
}

#[derive(Clone, Copy)]
pub enum Indices<'a> {
    /// One per cell.
    Each(Numbers<'a>),
    /// Where the cells of each index start.
    Starts(Numbers<'a>),
}

impl Value<'_> {
    /// Its strings, if it is a list of them.
    pub fn texts(&self) -> Option<Vec<String>> {
        let text = |cell: &Self| match cell {
            Self::Other("empty") => Some(String::new()),
            Self::Dense(array) if array.numbers.len() == 0 => Some(String::new()),
            _ => Some(cell.texts()?.pop().unwrap_or_default()),
        };
        match self {
            Self::Texts(texts) => Some(texts.clone()),
            Self::Cells(cells) => cells.iter().map(text).collect(),
            _ => None,
        }
    }

    /// Its strings or numbers as text, if it has one axis that is longer than 1.
    pub fn as_list(&self) -> Option<Vec<String>> {
        match self {
            Self::Dense(array) if array.shape.contains(&array.numbers.len()) => {
                Some(array.numbers.to_vec().iter().map(f64::to_string).collect())
            }
            _ => self.texts(),
        }
    }

    /// `None` unless it is an array.
    pub fn shape(&self) -> Option<&[usize]> {
        match self {
            Self::Dense(array) => Some(&array.shape),
            Self::OnDisk(array) => Some(&array.shape),
            Self::Sparse(sparse) => Some(&sparse.shape),
            Self::Unread(shape) => Some(shape),
            Self::Cells(_) | Self::Texts(_) | Self::Other(_) => None,
        }
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::Dense(array) => shape_in_words(&array.shape),
            Self::OnDisk(array) => shape_in_words(&array.shape),
            Self::Sparse(sparse) => format!("sparse {}", shape_in_words(&sparse.shape)),
            Self::Cells(cells) => format!("{} cells", cells.len()),
            Self::Unread(shape) => shape_in_words(shape),
            Self::Texts(_) => "text".into(),
            Self::Other(what) => (*what).into(),
        }
    }
}

pub fn value_named<'v, 'a>(variables: &'v [Variable<'a>], name: &str) -> Option<&'v Value<'a>> {
    variables.iter().find(|variable| variable.name == name).map(|found| &found.value)
}

/// The number of cells in an array of this shape; `None` if it overflows.
pub fn cell_count(shape: &[usize]) -> Option<usize> {
    shape.iter().try_fold(1usize, |count, &length| count.checked_mul(length))
}

/// `68×68×212`.
pub fn shape_in_words(shape: &[usize]) -> String {
    let lengths: Vec<_> = shape.iter().map(usize::to_string).collect();
    if shape.is_empty() { "one value".into() } else { lengths.join("×") }
}
