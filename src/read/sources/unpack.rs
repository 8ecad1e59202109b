//! Takes the files out of an archive, in memory.

use super::input::Input;
use super::saved_order::holds_saved_order;
use super::selection::{Selection, is_hidden, reason_to_skip};
use super::tar_file::{self, is_tar};
use super::zip_file::{Archive, is_zip};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::file_name::{base_name, by_file_name, is_named_for_graphs};
use crate::read::common::origin::Context;
use crate::settings::Parameter;

/// Archives within archives, at most.
const DEEPEST: usize = 2;

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// The user named it.
    Named,
    /// It lies in a folder or an archive.
    Member,
    /// It is a member that `--include` fits, or lies in one.
    Chosen,
}

/// Calls `visit` with `input`, or with each file in it if it is an archive.
pub fn unpack(
    input: Input,
    standing: Standing,
    context: &Context,
    visit: &mut dyn FnMut(Input, Standing) -> Result<()>,
) -> Result<()> {
    Unpacking { context, visit }.open(input, standing, 0)
}

struct Unpacking<'a> {
    context: &'a Context<'a>,
    visit: &'a mut dyn FnMut(Input, Standing) -> Result<()>,
}

impl Unpacking<'_> {
    fn open(&mut self, input: Input, standing: Standing, depth: usize) -> Result<()> {
        if !is_zip(&input.bytes) && !is_tar(&input.bytes) {
            return self.pass_on(input, standing);
        }
        let Context { options, progress, .. } = *self.context;
        let input = input.whole(options)?;
        if !is_zip(&input.bytes) {
            let files = tar_file::members(&input.name, &input.bytes, self.context)?;
            let members = files.iter().map(|file| file.0.clone()).enumerate().collect();
            let mut read = |index: usize| Ok(files[index].1.to_vec());
            return self.open_members(&input.name, members, &mut read, standing, depth);
        }
        let mut archive = Archive::new(&input.name, &input.bytes)?;
        if archive.holds_arrays(options) || archive.is_spreadsheet() {
            return (self.visit)(input, standing);
        }
        let members = archive.members.clone();
        let mut read = |index| archive.read(index, options, progress);
        self.open_members(&input.name, members, &mut read, standing, depth)
    }

    /// `members` are each file's path, with the number by which `read` knows it.
    fn open_members(
        &mut self,
        archive: &str,
        mut members: Vec<(usize, String)>,
        read: &mut dyn FnMut(usize) -> Result<Vec<u8>>,
        standing: Standing,
        depth: usize,
    ) -> Result<()> {
        if depth == DEEPEST {
            return Err(Error::input(
                archive,
                "archives are nested too deeply",
                "Unpack it first.",
            ));
        }
        members.sort_by(|a, b| by_file_name(&a.1, &b.1));
        let selection = Selection::new(self.context);
        let is_taken = |path: &str| standing == Standing::Chosen || selection.takes(path);
        if standing == Standing::Named && !members.iter().any(|(_, path)| is_taken(path)) {
            let paths: Vec<String> = members.iter().map(|(_, path)| path.clone()).collect();
            if !paths.is_empty() {
                return Err(selection.nothing_fits(archive, &paths));
            }
        }
        for (index, path) in members {
            let name = format!("{archive}/{path}");
            if standing != Standing::Chosen
                && !selection.takes(&name)
                && !is_named_for_graphs(&name)
            {
                continue;
            }
            let is_named = selection.names(&name);
            let reason = match path.split('/').find(|part| is_hidden(part)) {
                Some(hidden) => reason_to_skip(hidden),
                None => reason_to_skip(base_name(&path)).filter(|_| !is_named),
            };
            if let Some(reason) = reason {
                self.context.notes.add_about(&name, reason);
                continue;
            }
            let is_chosen = is_named || standing == Standing::Chosen;
            let standing = if is_chosen { Standing::Chosen } else { Standing::Member };
            let member = Input::from_bytes(name, read(index)?, self.context.progress)?;
            self.open(member, standing, depth + 1)?;
        }
        Ok(())
    }

    /// Among many files, morandi's own output may lie.
    fn pass_on(&mut self, input: Input, standing: Standing) -> Result<()> {
        let is_json = input.bytes.trim_ascii_start().starts_with(b"{");
        let input = if is_json { input.whole(self.context.options)? } else { input };
        if !holds_saved_order(&input.bytes) {
            return (self.visit)(input, standing);
        }
        if standing == Standing::Named {
            return Err(Error::input(
                &input.name,
                "this is a saved ordering, not a collection",
                message!("Name the graphs, and pass this file with {}.", Parameter::Ordering),
            ));
        }
        self.context.notes.add_about(&input.name, "skipped, as a saved ordering");
        Ok(())
    }
}
