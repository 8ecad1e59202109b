//! LZF, which h5py offers and hdf5-reader lacks.

use hdf5_reader::error::{Error, Result};

pub const FILTER: u16 = 32000;

pub fn unpack(packed: &[u8]) -> Result<Vec<u8>> {
    decode(packed).ok_or_else(|| Error::InvalidData("an LZF chunk is malformed".into()))
}

/// Each piece is up to 32 literal bytes, or repeats what stood up to 8,192 bytes earlier.
fn decode(mut packed: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some(&control) = packed.split_off_first() {
        let low_bits = usize::from(control & 31);
        let length = match usize::from(control >> 5) {
            0 => {
                bytes.extend_from_slice(packed.split_off(..low_bits + 1)?);
                continue;
            }
            7 => 7 + usize::from(*packed.split_off_first()?),
            short => short,
        };
        let distance = (low_bits << 8) + usize::from(*packed.split_off_first()?) + 1;
        let start = bytes.len().checked_sub(distance)?;
        // The copy may overlap what it writes.
        for at in start..start + length + 2 {
            bytes.push(bytes[at]);
        }
    }
    Some(bytes)
}
