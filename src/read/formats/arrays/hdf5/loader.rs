//! Reads datasets within the limits on memory, and only those that could be of use.

use std::fmt::Display;

use hdf5_reader::group::Group;
use hdf5_reader::{ByteOrder, Dataset, Datatype};

use super::stored::Stored;
use crate::collection::MAX_VERTICES;
use crate::error::{Error, Result};
use crate::read::common::names::fits_variable;
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::arrays::cell_count;
use crate::read::formats::shapes::numbers::{Buffer, Kind};

/// Links and references can make a small file a tree of any size.
const MOST_OBJECTS: usize = 1_000_000;

pub struct Loader<'a> {
    origin: &'a Origin<'a>,
    objects: usize,
    bytes: u64,
}

impl<'a> Loader<'a> {
    pub fn new(origin: &'a Origin<'a>) -> Self {
        Self { origin, objects: 0, bytes: 0 }
    }

    pub fn failure(&self, reason: impl Display) -> Error {
        self.origin.error(
            format!("can't read it as HDF5: {reason}"),
            "If it is whole, `h5repack -f GZIP=4` rewrites it without filters such as SZIP or Blosc; h5py and numpy.save copy any dataset.",
        )
    }

    pub fn count_object(&mut self) -> Result<()> {
        self.objects += 1;
        if self.objects > MOST_OBJECTS {
            let problem = format!("it has more than {MOST_OBJECTS} objects");
            return Err(self.origin.error(problem, "Copy the matrices into a file of their own."));
        }
        self.origin.progress.check()
    }

    pub fn members(&mut self, group: &Group) -> Result<(Vec<Group>, Vec<Dataset>)> {
        self.count_object()?;
        group.members().map_err(|error| self.failure(error))
    }

    /// Small datasets add up, so they are checked together.
    fn reserve(&mut self, dataset: &Dataset, bytes_per_value: u64) -> Result<()> {
        const CHECKED_EVERY: u64 = 64 << 20;
        let count = dataset.num_elements().map_err(|error| self.failure(error))?;
        let stored = dataset.raw_element_size().map_err(|error| self.failure(error))? as u64;
        let chunk = dataset
            .chunks()
            .unwrap_or_default()
            .into_iter()
            .map(u64::from)
            .fold(stored, u64::saturating_mul);
        let needed =
            count.saturating_mul(stored + bytes_per_value).saturating_add(chunk.saturating_mul(2));
        self.bytes = self.bytes.saturating_add(needed);
        if self.bytes > CHECKED_EVERY / 2 {
            self.origin.reserve(std::mem::take(&mut self.bytes).max(CHECKED_EVERY))?;
        }
        Ok(())
    }

    pub fn bytes(&mut self, dataset: &Dataset) -> Result<Vec<u8>> {
        self.reserve(dataset, 0)?;
        dataset.read_raw_bytes().map_err(|error| self.failure(error))
    }

    /// `None` if the dataset holds no real numbers.
    pub fn buffer(&mut self, dataset: &Dataset) -> Result<Option<Buffer>> {
        let Some((kind, width, order)) = number_type(dataset.dtype()) else { return Ok(None) };
        Ok(Buffer::new(kind, width.into(), order == ByteOrder::BigEndian, self.bytes(dataset)?))
    }

    /// `name` is what `--variable` calls it, if it has a name of its own. MATLAB's axes are reversed.
    pub fn dataset(
        &mut self,
        dataset: &Dataset,
        name: Option<&str>,
        is_reversed: bool,
    ) -> Result<Stored> {
        self.count_object()?;
        let mut shape: Vec<usize> = dataset.shape().iter().map(|&length| length as usize).collect();
        if is_reversed {
            shape.reverse();
        }
        if !self.is_of_use(&shape, name) {
            return Ok(Stored::Unread(shape));
        }
        if let Datatype::String { .. } | Datatype::VarLen { .. } = dataset.dtype() {
            self.reserve(dataset, size_of::<String>() as u64)?;
            return Ok(dataset
                .read_strings()
                .map_or(Stored::Other("lists or undecodable text"), Stored::Texts));
        }
        Ok(match self.buffer(dataset)? {
            Some(buffer) if Some(buffer.numbers().len()) == cell_count(&shape) => {
                let is_matrix = shape.iter().filter(|&&length| length > 1).count() > 1;
                let buffer = if is_matrix { self.without_fill(buffer, dataset)? } else { buffer };
                Stored::Dense { shape, fortran_order: is_reversed, buffer }
            }
            _ => Stored::Other("records or complex numbers"),
        })
    }

    /// With NaN for the values with which netCDF fills the cells that were never written.
    fn without_fill(&mut self, buffer: Buffer, dataset: &Dataset) -> Result<Buffer> {
        /// What netCDF takes for floats of either width, unless the variable names its own.
        const DEFAULT_FILL: f64 = 9.969_209_968_386_869e36;
        /// The values as `f64`, and their bytes.
        const BYTES_TO_CONVERT: u64 = 16;
        let mut fill_values = Vec::new();
        for attribute in dataset.attributes() {
            match attribute.name.as_str() {
                "_FillValue" | "missing_value" => {
                    let Some((kind, width, order)) = number_type(&attribute.datatype) else {
                        continue;
                    };
                    let is_big_endian = order == ByteOrder::BigEndian;
                    let values = Buffer::new(kind, width.into(), is_big_endian, attribute.raw_data);
                    fill_values.extend(values.iter().flat_map(|values| values.numbers().to_vec()));
                }
                "_Netcdf4Coordinates" | "_Netcdf4Dimid" | "DIMENSION_LIST" => {
                    fill_values.push(DEFAULT_FILL)
                }
                _ => {}
            }
        }
        fill_values.retain(|value| !value.is_nan());
        if self.origin.codes.are_off || !buffer.has_any_of(&fill_values) {
            return Ok(buffer);
        }
        self.reserve(dataset, BYTES_TO_CONVERT)?;
        Ok(buffer.with_nan_for(&fill_values))
    }

    /// A file may hold gigabytes of time series beside its matrices and their labels.
    fn is_of_use(&self, shape: &[usize], name: Option<&str>) -> bool {
        let long_axes: Vec<usize> = shape.iter().copied().filter(|&length| length != 1).collect();
        if long_axes.len() <= 1 {
            return long_axes.iter().all(|&length| length <= MAX_VERTICES);
        }
        let patterns = &self.origin.options.variables;
        let is_asked_for = |name| patterns.iter().any(|pattern| fits_variable(name, pattern));
        let has_square = long_axes.windows(2).any(|pair| pair[0] == pair[1]);
        (has_square || self.origin.options.is_said_two_mode())
            && (patterns.is_empty() || name.is_none_or(is_asked_for))
    }
}

/// h5py stores booleans as an enumeration.
fn number_type(datatype: &Datatype) -> Option<(Kind, u8, ByteOrder)> {
    match *datatype {
        Datatype::FixedPoint { size, signed, byte_order } => {
            Some((if signed { Kind::Signed } else { Kind::Unsigned }, size, byte_order))
        }
        Datatype::FloatingPoint { size, byte_order } => Some((Kind::Float, size, byte_order)),
        Datatype::Bitfield { size, byte_order } => Some((Kind::Unsigned, size, byte_order)),
        Datatype::Enum { ref base, .. } => number_type(base),
        _ => None,
    }
}
