//! From a file as it arrives to its text: size limit, decompression and encoding.

use crate::base::buffer::Buffer;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::INPUT_BYTES;
use crate::project::Input;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Up to this size a compressed file is unpacked at once. A larger one is measured first, so that
/// a decompression bomb is refused before it takes any memory.
const UNPACKED_AT_ONCE: u64 = 32 << 20;

pub fn read(input: &Input) -> Result<Buffer> {
    let path = input.label();
    let read = || match &input.path {
        None => Ok(read_within(io::stdin().lock(), 0, INPUT_BYTES)?.map(Buffer::Heap)),
        Some(path) => {
            let file = File::open(path)?;
            match file.metadata()?.len() {
                size if size > INPUT_BYTES => Ok(None),
                #[cfg(unix)]
                size if size >= Buffer::LARGE as u64 => {
                    read_in_parallel(&file, size as usize).map(Some)
                }
                size => Ok(read_within(file, size, INPUT_BYTES)?.map(Buffer::Heap)),
            }
        }
    };
    let bytes = read().map_err(|error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => {
            Error::in_file(ErrorKind::Input, path, "no such file", super::document::HOW_TO_GENERATE)
        }
        _ => Error::reading(path, error),
    })?;
    bytes.ok_or_else(|| too_large(path))
}

/// The text, if it needs neither unpacking nor decoding.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    bytes.starts_with(b"{\"").then(|| str::from_utf8(bytes).ok())?
}

pub fn into_text(mut bytes: Vec<u8>, path: &Path) -> Result<String> {
    if let Some(compression) = Compression::of(&bytes) {
        let unpacked = compression.unpack(&bytes).map_err(|error| match error.kind() {
            io::ErrorKind::OutOfMemory => Error::reading(path, error),
            _ => Error::in_file(
                ErrorKind::Input,
                path,
                format_args!("its {} data is damaged or cut short ({error})", compression.name()),
                "download or compress it again",
            ),
        })?;
        bytes = unpacked.ok_or_else(|| too_large(path))?;
    }
    crate::base::encoding::decode(bytes).map_err(|cause| {
        Error::in_file(
            ErrorKind::Input,
            path,
            cause,
            "give the JSON file as rustdoc wrote it, in UTF-8",
        )
    })
}

fn too_large(path: &Path) -> Error {
    Error::in_file(
        ErrorKind::Input,
        path,
        format_args!("it holds more than the limit of {} MiB", INPUT_BYTES >> 20),
        "check that it is the rustdoc JSON of one crate, or document the crate with fewer features",
    )
}

#[cfg(unix)]
fn read_in_parallel(file: &File, size: usize) -> io::Result<Buffer> {
    use rayon::prelude::*;
    use std::os::unix::fs::FileExt;
    let mut bytes = Buffer::zeroed(size)?;
    let chunks = bytes.par_chunks_mut(Buffer::LARGE).enumerate();
    chunks
        .try_for_each(|(index, chunk)| file.read_exact_at(chunk, (index * Buffer::LARGE) as u64))?;
    Ok(bytes)
}

/// All of `reader`, or `None` if that is more than `limit`.
fn read_within(reader: impl Read, expected: u64, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected as usize + 1).map_err(|_| io::ErrorKind::OutOfMemory)?;
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Zstd,
}

impl Compression {
    fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
        }
    }

    fn reader(self, packed: &[u8]) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
            Self::Zstd => Box::new(zstd::Decoder::with_buffer(packed)?),
        })
    }

    fn unpack(self, packed: &[u8]) -> io::Result<Option<Vec<u8>>> {
        if let Some(bytes) = read_within(self.reader(packed)?, 0, UNPACKED_AT_ONCE)? {
            return Ok(Some(bytes));
        }
        match io::copy(&mut self.reader(packed)?.take(INPUT_BYTES + 1), &mut io::sink())? {
            size if size > INPUT_BYTES => Ok(None),
            size => read_within(self.reader(packed)?, size, INPUT_BYTES),
        }
    }
}
