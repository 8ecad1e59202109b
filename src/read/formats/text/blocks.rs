//! The rest of a long text table, a block at a time.

use super::lines::Dialect;
use crate::error::Result;
use crate::read::common::origin::Origin;
use crate::read::formats::file::File;
use crate::read::formats::shapes::batch::{Batch, LaterBatches};
use crate::read::sources::input::Stream;

pub struct Blocks<'a> {
    stream: &'a mut Stream,
    origin: Origin<'a>,
    dialect: Dialect,
    lines_before: usize,
}

impl<'a> Blocks<'a> {
    /// The blocks after `first`; `None` if that is no text.
    pub fn after(first: &Batch<'a>, stream: &'a mut Stream) -> Option<Self> {
        let dialect = first.dialect()?;
        Some(Self { stream, origin: *first.origin, dialect, lines_before: lines_through(first) })
    }
}

fn lines_through(batch: &Batch) -> usize {
    batch.numbering()(usize::MAX) - 1
}

impl LaterBatches for Blocks<'_> {
    fn for_each(&mut self, visit: &mut dyn FnMut(Batch) -> Result<()>) -> Result<()> {
        loop {
            let (bytes, is_last) = self.stream.next_block(self.origin.name)?;
            let block = File::new(&bytes, self.origin);
            if !is_last && !bytes.ends_with(b"\n") {
                let problem = "this line is megabytes long";
                return Err(block.error_on(
                    self.lines_before + 1,
                    problem,
                    "Give one edge per line.",
                ));
            }
            let batch =
                Batch::of_text(block.text()?, self.dialect, self.lines_before, &self.origin);
            visit(batch)?;
            if is_last {
                return Ok(());
            }
            self.lines_before = lines_through(&batch);
        }
    }
}
