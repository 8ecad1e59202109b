//! Checks what a workbook would unpack to, since calamine allocates that without asking.

use std::io::{self, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::sources::zip_file::{Archive, is_zip};

/// A cell in calamine's rectangle of values, and in its rectangle of formulas.
const MEMORY_PER_CELL: u64 = 96;

pub fn check(file: &File) -> Result<()> {
    let origin = &file.origin;
    if !is_zip(file.bytes) {
        let cells = cells_in_xls(file.bytes).unwrap_or(0);
        return origin.reserve(cells.saturating_mul(MEMORY_PER_CELL));
    }
    let mut archive = Archive::new(origin.name, file.bytes)?;
    let mut needed: u64 = 0;
    for (index, path) in archive.members.clone() {
        let bytes = archive.read(index, origin.options, origin.progress)?;
        let repeated = if path == "content.xml" { memory_for_ods(&bytes) } else { 0 };
        needed = needed.saturating_add(3 * bytes.len() as u64).saturating_add(repeated);
        origin.reserve(needed)?;
    }
    Ok(())
}

/// One attribute can repeat a row a million times, and a cell with its text 16,384 times.
fn memory_for_ods(content: &[u8]) -> u64 {
    let repeats = |element: &BytesStart, name: &str| {
        let stated = element.try_get_attribute(name).ok().flatten();
        stated.and_then(|count| count.value.parse::<u32>().ok()).map_or(1, u64::from)
    };
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut total: u64 = 0;
    // Of the open sheet: the rows and columns so far, and those up to the last cell with a value.
    let mut reached = [0; 2];
    let mut used = [0u64; 2];
    let mut copies = [1u64; 2];
    loop {
        match reader.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) => {
                match element.local_name().into_inner() {
                    "table" => reached = [0; 2],
                    "table-row" => {
                        copies[0] = repeats(&element, "table:number-rows-repeated");
                        reached = [reached[0] + copies[0], 0];
                    }
                    "table-cell" | "covered-table-cell" => {
                        copies[1] = repeats(&element, "table:number-columns-repeated");
                        reached[1] += copies[1];
                        if element.contains("value") || element.contains("formula") {
                            used = [reached[0], used[1].max(reached[1])];
                        }
                    }
                    _ => {}
                }
            }
            Ok(Event::Text(text)) => {
                total = total.saturating_add(
                    (copies[0] * copies[1]).saturating_mul(text.trim().len() as u64),
                );
            }
            Ok(Event::End(element)) if element.local_name().into_inner() == "table" => {
                let [rows, columns] = std::mem::take(&mut used);
                total = total
                    .saturating_add(rows.saturating_mul(columns).saturating_mul(MEMORY_PER_CELL));
            }
            Ok(Event::Eof) | Err(_) => {
                return total.saturating_add(
                    used[0].saturating_mul(used[1]).saturating_mul(MEMORY_PER_CELL),
                );
            }
            Ok(_) => {}
        }
    }
}

/// The cells in the rectangles that the sheets span.
fn cells_in_xls(bytes: &[u8]) -> io::Result<u64> {
    const SHEET_START: u16 = 0x0809;
    /// The records of cells, which start with their row and their column.
    const CELLS: [u16; 8] = [0x0006, 0x00bd, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let mut records = Vec::new();
    let stream = container.open_stream("Workbook").or_else(|_| container.open_stream("Book"))?;
    stream.take(bytes.len() as u64).read_to_end(&mut records)?;
    let mut total = 0;
    let mut used = [0u64; 2];
    let mut rest = &records[..];
    while let Some((&[a, b, c, d], after)) = rest.split_first_chunk() {
        let (data, after) = after.split_at(after.len().min(u16::from_le_bytes([c, d]).into()));
        match (u16::from_le_bytes([a, b]), data) {
            (SHEET_START, _) => total += std::mem::take(&mut used).iter().product::<u64>(),
            (kind, &[a, b, c, d, ..]) if CELLS.contains(&kind) => {
                // One record may hold a run of cells, at six bytes each.
                let last_column = u64::from(u16::from_le_bytes([c, d])) + data.len() as u64 / 6;
                used = [
                    used[0].max(u64::from(u16::from_le_bytes([a, b])) + 1),
                    used[1].max(last_column),
                ];
            }
            _ => {}
        }
        rest = after;
    }
    Ok(total + used[0] * used[1])
}
