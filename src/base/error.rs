//! The one error of the library: a job that could not be done.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

/// Why a job could not be done. Its text names the file, the cause and the remedy.
#[derive(Debug)]
pub struct Error {
    problem: String,
    remedy: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(problem: impl Display, remedy: impl Display) -> Self {
        Self { problem: problem.to_string(), remedy: remedy.to_string() }
    }

    pub(crate) fn in_file(file: impl Display, cause: impl Display, remedy: impl Display) -> Self {
        Self::new(format_args!("{file}: {cause}"), remedy)
    }

    pub(crate) fn reading(path: &Path, error: io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::NotFound => "check the path",
            io::ErrorKind::OutOfMemory => "give the process more memory",
            _ => "check the path and its permissions",
        };
        Self::in_file(path.display(), format_args!("cannot read it: {error}"), remedy)
    }

    pub(crate) fn writing(path: &Path, error: io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "free some disk space and run again"
            }
            _ => "check the path and its permissions, or choose another place with `-o`",
        };
        Self::in_file(path.display(), format_args!("cannot write it: {error}"), remedy)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  help: {}", self.problem, self.remedy)
    }
}

impl std::error::Error for Error {}
