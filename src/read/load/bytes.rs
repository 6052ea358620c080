//! Turns an input into text. It applies the size limit, decompresses, and decodes.

use super::HOW_TO_GENERATE;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{INPUT_BYTES, UNPACKED_AT_ONCE};
use crate::read::origin::Input;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub fn read(input: &Input) -> Result<Vec<u8>> {
    let label = input.label();
    let bytes = match &input.path {
        Some(path) => read_file(path),
        None => read_within(io::stdin().lock(), 0, INPUT_BYTES),
    };
    match bytes {
        Ok(Some(bytes)) => Ok(bytes),
        Ok(None) => Err(too_large(label)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(Error::in_file(ErrorKind::Io, label, "no such file", HOW_TO_GENERATE)
                .caused_by(error))
        }
        Err(error) => Err(Error::reading(label, error)),
    }
}

/// `path` names the input in messages.
pub fn into_text(mut bytes: Vec<u8>, path: &Path) -> Result<String> {
    if let Some(compression) = Compression::of(&bytes) {
        let unpacked =
            compression.unpack(&bytes).map_err(|error| compression.damaged(path, error))?;
        bytes = unpacked.ok_or_else(|| too_large(path))?;
    }
    let remedy = "give the JSON file as rustdoc wrote it, in UTF-8";
    crate::base::encoding::decode(bytes)
        .map_err(|cause| Error::in_file(ErrorKind::Input, path, cause, remedy))
}

fn too_large(path: &Path) -> Error {
    let cause = format!("it holds more than the limit of {} MiB", INPUT_BYTES >> 20);
    let remedy =
        "check that it is the rustdoc JSON of one crate, or document the crate with fewer features";
    Error::in_file(ErrorKind::Input, path, cause, remedy)
}

/// Returns nothing if the file is larger than the limit.
fn read_file(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > INPUT_BYTES {
        return Ok(None);
    }
    read_within(file, size, INPUT_BYTES)
}

/// Reads all of `reader`, or returns nothing if that is more than `limit`.
fn read_within(reader: impl Read, expected: u64, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected as usize + 1).map_err(|_| io::ErrorKind::OutOfMemory)?;
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(if bytes.len() as u64 > limit { None } else { Some(bytes) })
}

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Zstd,
}

impl Compression {
    /// Tells the format by its first bytes. Zstd data may open with a frame that is to be skipped.
    fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    fn reader(self, packed: &[u8]) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
            Self::Zstd => Box::new(zstd::Decoder::with_buffer(packed)?),
        })
    }

    /// Returns nothing if the content is larger than the limit.
    fn unpack(self, packed: &[u8]) -> io::Result<Option<Vec<u8>>> {
        if let Some(bytes) = read_within(self.reader(packed)?, 0, UNPACKED_AT_ONCE)? {
            return Ok(Some(bytes));
        }
        let size = io::copy(&mut self.reader(packed)?.take(INPUT_BYTES + 1), &mut io::sink())?;
        if size > INPUT_BYTES {
            return Ok(None);
        }
        read_within(self.reader(packed)?, size, INPUT_BYTES)
    }

    fn damaged(self, path: &Path, error: io::Error) -> Error {
        if error.kind() == io::ErrorKind::OutOfMemory {
            return Error::reading(path, error);
        }
        let name = match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
        };
        let cause = format!("its {name} data is damaged or cut short ({error})");
        Error::in_file(ErrorKind::Input, path, cause, "download or compress it again")
            .caused_by(error)
    }
}
