//! Unpacks the pages of a Parquet column. The crate's own zstd is a C library, and its other codecs
//! allocate whatever a page claims.

use std::io::Read;
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::Compression as Codec;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;

use crate::read::sources::compression::Compression;

pub struct Pages {
    /// It takes the pages for unpacked, and hands them on as they are.
    packed: SerializedPageReader<Bytes>,
    codec: Codec,
    /// The size of all pages together, which memory has been checked for.
    most: usize,
}

fn malformed(what: impl ToString) -> ParquetError {
    ParquetError::General(what.to_string())
}

impl Pages {
    pub fn new(bytes: Arc<Bytes>, chunk: &ColumnChunkMetaData, rows: usize) -> Result<Self> {
        let as_unpacked =
            chunk.clone().into_builder().set_compression(Codec::UNCOMPRESSED).build()?;
        let packed = SerializedPageReader::new(bytes, &as_unpacked, rows, None)?;
        Ok(Self { packed, codec: chunk.compression(), most: chunk.uncompressed_size() as usize })
    }

    fn unpack(&self, packed: Bytes) -> Result<Bytes> {
        let streamed = |decoder: &mut dyn Read| {
            let mut bytes = Vec::new();
            decoder.take(self.most as u64).read_to_end(&mut bytes)?;
            Ok::<_, ParquetError>(bytes)
        };
        let bytes = match self.codec {
            _ if packed.is_empty() => return Ok(packed),
            Codec::UNCOMPRESSED => return Ok(packed),
            Codec::GZIP(_) => streamed(&mut Compression::Gzip.decoder(&packed[..]))?,
            Codec::ZSTD(_) => streamed(&mut Compression::Zstd.decoder(&packed[..]))?,
            Codec::BROTLI(_) => {
                streamed(&mut brotli_decompressor::Decompressor::new(&packed[..], 4096))?
            }
            Codec::SNAPPY if snap::raw::decompress_len(&packed).map_err(malformed)? > self.most => {
                return Err(malformed("a page is larger than its column"));
            }
            Codec::SNAPPY => {
                snap::raw::Decoder::new().decompress_vec(&packed).map_err(malformed)?
            }
            Codec::LZ4_RAW => {
                /// LZ4 packs no better than this.
                const BEST_RATIO: usize = 256;
                let most = self.most.min(BEST_RATIO * packed.len());
                lz4_flex::block::decompress(&packed, most).map_err(malformed)?
            }
            Codec::LZO | Codec::LZ4 => {
                return Err(malformed("morandi doesn't read the codecs LZO and Hadoop's LZ4"));
            }
        };
        Ok(bytes.into())
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let Some(mut page) = self.packed.get_next_page()? else { return Ok(None) };
        match &mut page {
            Page::DataPage { buf, .. } => *buf = self.unpack(buf.clone())?,
            Page::DictionaryPage { buf, num_values, .. } => {
                *buf = self.unpack(buf.clone())?;
                if *num_values as usize > buf.len() + 2 {
                    return Err(malformed("a dictionary claims more values than it holds"));
                }
            }
            // Here the levels before the values are never packed.
            Page::DataPageV2 {
                buf,
                def_levels_byte_len,
                rep_levels_byte_len,
                is_compressed: true,
                ..
            } => {
                let levels =
                    (*def_levels_byte_len as usize + *rep_levels_byte_len as usize).min(buf.len());
                *buf = [&buf[..levels], &self.unpack(buf.slice(levels..))?].concat().into();
            }
            Page::DataPageV2 { .. } => {}
        }
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.packed.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.packed.skip_next_page()
    }
}

impl Iterator for Pages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
