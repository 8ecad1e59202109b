//! From paths to the bytes of each file: folders, standard input, gzip and zip.

use std::fs;
use std::io::{self, Cursor, Read};
use std::os::unix::fs::FileExt;
use std::path::Path;

use flate2::read::MultiGzDecoder;
use rayon::prelude::*;
use zip::ZipArchive;

use super::file::{Context, File, split_name};
use super::names::natural_order;
use super::notes::{Notes, few};
use super::options::ReadOptions;
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::progress::Progress;

pub(super) struct Input {
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
}

const BLOCK: u64 = 2 << 20;
/// The bytes, and the graphs made from them, which take about twice as much.
const MEMORY_PER_BYTE: u64 = 3;
const DAMAGED: &str = "The file is damaged or incomplete: copy or download it again.";

pub(super) fn open(path: &Path, context: &Context) -> Result<Vec<Input>> {
    if !path.is_dir() {
        return unpack(load(path, context)?, context);
    }
    let name = path.display().to_string();
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<std::path::PathBuf> =
        entries.map_err(|error| unreadable(&name, &error))?;
    entries.sort_by(|a, b| by_file_name(&a.to_string_lossy(), &b.to_string_lossy()));
    let annotations = [&context.options.labels, &context.options.groups];
    let annotations: Vec<_> =
        annotations.into_iter().flatten().flat_map(fs::canonicalize).collect();
    let (mut inputs, mut folders) = (Vec::new(), Vec::new());
    for entry in entries {
        let entry_name = entry.display().to_string();
        if let Some(reason) =
            reason_to_skip(&entry.file_name().unwrap_or_default().to_string_lossy())
        {
            context.notes.add_about(&entry_name, reason);
        } else if entry.is_dir() {
            context.notes.add_about(&entry_name, "skipped, as a folder within the folder");
            folders.push(entry_name);
        } else if !entry.canonicalize().is_ok_and(|entry| annotations.contains(&entry)) {
            inputs.extend(unpack_member(load(&entry, context)?, 0, context)?);
        }
    }
    match (inputs.is_empty(), folders.is_empty()) {
        (false, _) => Ok(inputs),
        (true, true) => {
            Err(Error::input(name, "the folder holds no data", "Name a folder with graphs in it."))
        }
        (true, false) => Err(Error::input(
            name,
            "the folder holds only folders",
            format!("Name those you want: {}.", few(&folders)),
        )),
    }
}

/// `day` comes before `day-2`, whatever their extension.
fn by_file_name(a: &str, b: &str) -> std::cmp::Ordering {
    let without_extension = |path: &str| {
        path.len() - path.rsplit('/').next().map_or(0, |name| name.len() - split_name(name).0.len())
    };
    let stem = |path: &str| path.get(..without_extension(path)).unwrap_or(path).to_owned();
    natural_order(&stem(a), &stem(b)).then_with(|| a.cmp(b))
}

/// The text of a small file that goes with the graphs, such as an ordering.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let (options, progress) = (&ReadOptions::default(), &Progress::new());
    let context = Context { options, progress, notes: Notes::default() };
    let input = load_plain(path, &context)?;
    File::new(&input, &context).text().map(str::to_owned)
}

/// One file, unpacked if it is gzipped.
pub(super) fn load_plain(path: &Path, context: &Context) -> Result<Input> {
    gunzip(load(path, context)?, context)
}

fn load(path: &Path, context: &Context) -> Result<Input> {
    let (name, bytes);
    if path == Path::new("-") {
        name = "standard input".to_owned();
        bytes = read_all(io::stdin().lock(), 0, &name, context)?;
    } else {
        name = path.display().to_string();
        let file = fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        bytes = if size > BLOCK {
            read_in_parallel(&file, size, &name, context)?
        } else {
            read_all(file, size, &name, context)?
        };
    }
    Ok(Input { name, bytes })
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    let remedy = match error.kind() {
        io::ErrorKind::NotFound => "Check the path.",
        io::ErrorKind::PermissionDenied => "Check its permissions.",
        io::ErrorKind::IsADirectory => "Name a file.",
        _ => DAMAGED,
    };
    Error::input(name, format!("can't read it: {error}"), remedy)
}

fn read_all(reader: impl Read, size: u64, name: &str, context: &Context) -> Result<Vec<u8>> {
    read_within_memory(reader, size, name, context.options, context.progress)
}

fn read_in_parallel(file: &fs::File, size: u64, name: &str, context: &Context) -> Result<Vec<u8>> {
    memory::reserve_for_input(
        size.saturating_mul(MEMORY_PER_BYTE),
        name,
        context.options.max_memory,
    )?;
    let (stage, mut bytes) =
        (context.progress.stage("reading", size as usize), memory::zeros(size as usize));
    bytes.par_chunks_mut(BLOCK as usize).enumerate().try_for_each(|(at, block)| {
        file.read_exact_at(block, at as u64 * BLOCK).map_err(|error| unreadable(name, &error))?;
        stage.advance(block.len())
    })?;
    Ok(bytes)
}

/// Reads to the end, with progress if `size` is known. A small archive can unpack to any size, so
/// memory is checked as the data grows.
pub(super) fn read_within_memory(
    mut reader: impl Read,
    size: u64,
    name: &str,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Vec<u8>> {
    let reserve = |bytes: u64| {
        memory::reserve_for_input(bytes.saturating_mul(MEMORY_PER_BYTE), name, options.max_memory)
    };
    reserve(size)?;
    let stage = progress.stage("reading", if size > 0 { size as usize } else { usize::MAX });
    let mut bytes = Vec::with_capacity(size as usize + 1);
    loop {
        let block = reader.by_ref().take(BLOCK).read_to_end(&mut bytes);
        let count = block.map_err(|error| unreadable(name, &error))?;
        if count == 0 {
            return Ok(bytes);
        }
        stage.advance(count)?;
        if bytes.len() as u64 > size {
            reserve(bytes.len() as u64)?;
        }
    }
}

fn gunzip(input: Input, context: &Context) -> Result<Input> {
    if !input.bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(input);
    }
    let bytes = read_all(MultiGzDecoder::new(&input.bytes[..]), 0, &input.name, context)?;
    Ok(Input { bytes, ..input })
}

pub(super) fn unpack(input: Input, context: &Context) -> Result<Vec<Input>> {
    unpack_nested(input, 0, context)
}

fn unpack_nested(input: Input, depth: usize, context: &Context) -> Result<Vec<Input>> {
    const DEEPEST: usize = 2;
    let input = gunzip(input, context)?;
    if !is_zip(&input.bytes) {
        return Ok(vec![input]);
    }
    let mut archive = Archive::new(&input.name, &input.bytes)?;
    if archive.holds_arrays() || archive.is_spreadsheet() {
        return Ok(vec![input]);
    }
    if depth == DEEPEST {
        return Err(Error::input(
            &input.name,
            "archives are nested too deeply",
            "Unpack it first.",
        ));
    }
    let mut members = archive.members.clone();
    members.sort_by(|a, b| by_file_name(&a.1, &b.1));
    let mut inputs = Vec::new();
    for (index, member) in members {
        let name = format!("{}/{member}", input.name);
        if let Some(reason) = member.split('/').find_map(reason_to_skip) {
            context.notes.add_about(&name, reason);
        } else {
            let bytes = archive.read(index, context.options, context.progress)?;
            inputs.extend(unpack_member(Input { name, bytes }, depth + 1, context)?);
        }
    }
    if inputs.is_empty() {
        return Err(Error::input(
            &input.name,
            "the archive holds no data",
            "Name one with graphs in it.",
        ));
    }
    Ok(inputs)
}

/// Like [`unpack`], for one of many files, among which morandi's own output may lie.
fn unpack_member(input: Input, depth: usize, context: &Context) -> Result<Vec<Input>> {
    let mut inputs = unpack_nested(input, depth, context)?;
    inputs.retain(|input| {
        let is_ordering = input.bytes.trim_ascii_start().starts_with(b"{")
            && memchr::memmem::find(&input.bytes, b"\"morandi-ordering\"").is_some();
        if is_ordering {
            context.notes.add_about(&input.name, "skipped, as a saved ordering");
        }
        !is_ordering
    });
    Ok(inputs)
}

fn reason_to_skip(file_name: &str) -> Option<&'static str> {
    let name = file_name.to_lowercase();
    let (stem, extension) = split_name(&name);
    let is_hidden = name.starts_with('.') && !matches!(&*name, "." | "..");
    if is_hidden
        || name.ends_with('~')
        || matches!(&*name, "__macosx" | "thumbs.db" | "desktop.ini")
    {
        Some("skipped, as hidden")
    } else if name.starts_with("readme")
        || matches!(stem, "license" | "licence" | "copying" | "citation")
        || matches!(extension, "md" | "pdf" | "png" | "svg" | "jpg" | "jpeg")
    {
        Some("skipped, as a document or picture")
    } else {
        None
    }
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// A zip file in memory.
pub(super) struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position and path of each file in it.
    pub(super) members: Vec<(usize, String)>,
}

impl<'a> Archive<'a> {
    pub(super) fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|error| Error::input(name, error, DAMAGED))?;
        let path = |index| Some((index, zip.name_for_index(index)?.ok()?.into_owned()));
        let members =
            (0..zip.len()).filter_map(path).filter(|(_, path)| !path.ends_with('/')).collect();
        Ok(Self { name, zip, members })
    }

    /// Whether it is NumPy's `.npz`. A `.zip` of `.npy` files is a folder of graphs instead.
    fn holds_arrays(&self) -> bool {
        let is_array = |(_, path): &(usize, String)| path.ends_with(".npy") && !path.contains('/');
        !self.members.is_empty()
            && self.members.iter().all(is_array)
            && !self.name.ends_with(".zip")
    }

    pub(super) fn is_spreadsheet(&self) -> bool {
        self.members.iter().any(|(_, path)| path.starts_with("xl/") || path == "content.xml")
    }

    pub(super) fn read(
        &mut self,
        index: usize,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Vec<u8>> {
        let remedy = "Unpack it with unzip, and name the folder.";
        let member =
            self.zip.by_index(index).map_err(|error| Error::input(self.name, error, remedy))?;
        read_within_memory(member, 0, self.name, options, progress)
    }
}
