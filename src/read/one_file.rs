//! Takes one file through the first three steps.

use super::common::origin::{Context, Origin};
use super::formats;
use super::formats::file::File;
use super::formats::text::blocks::Blocks;
use super::joining::company::Reading;
use super::meaning::finding::Finding;
use super::meaning::{self, tables};
use super::sources::input::Input;
use super::sources::unpack::{Standing, unpack};
use crate::error::Result;

/// A reading of the file at `path`, or of each file in it if it is an archive.
pub fn read(
    input: Input,
    path: &str,
    standing: Standing,
    context: &Context,
) -> Result<Vec<Reading>> {
    let mut readings = Vec::new();
    unpack(input, standing, context, &mut |input, standing| {
        let own = Context::new(context.options, context.progress);
        let file = input.name.clone();
        let finding = interpret(input, own.origin(&file, path))?;
        context.progress.check()?;
        readings.push(Reading {
            file,
            is_member: standing != Standing::Named,
            finding,
            notes: own.notes,
        });
        Ok(())
    })?;
    Ok(readings)
}

/// An edge list is read a block at a time. The rest need all their bytes at once.
fn interpret(mut input: Input, origin: Origin) -> Result<Finding> {
    if let Some(stream) = &mut input.rest {
        let start = File::new(&input.bytes, origin);
        if let Some(table) = formats::leading_table(&start).filter(tables::is_edge_list)
            && let Some(mut blocks) = Blocks::after(&table.batch, stream)
        {
            return Ok(tables::interpret(&table, Some(&mut blocks)));
        }
    }
    let input = input.whole(origin.options)?;
    let mut finding = Finding::sure(Ok(Vec::new()));
    formats::decode(&File::new(&input.bytes, origin), &mut |shape| {
        finding = meaning::interpret(shape, &origin);
        Ok(())
    })?;
    Ok(finding)
}
