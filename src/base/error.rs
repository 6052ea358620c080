//! The one error of the library: a job that could not be done.

use std::fmt::{self, Display};
use std::io;
use std::panic::AssertUnwindSafe;
use std::path::Path;

/// Why a job could not be done. Its text names the file, the cause and the remedy.
///
/// ```
/// use fp_doc::{Docs, ErrorKind, Input, Options};
/// use std::error::Error;
///
/// let Err(error) = Docs::load(&[Input::path("absent.json")], &Options::default()) else {
///     unreachable!("there is no such file");
/// };
/// assert_eq!(error.kind(), ErrorKind::Io);
/// assert!(error.source().is_some_and(|source| source.is::<std::io::Error>()));
/// ```
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    problem: String,
    remedy: String,
    /// Nothing changes the source once it is stored, so a panic cannot leave it half changed.
    source: Option<AssertUnwindSafe<Box<dyn std::error::Error + Send + Sync>>>,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system refused to read or write a file, or to start a thread.
    Io,
    /// An input is not rustdoc JSON that this version of fp-doc can read.
    Input,
    /// A `Cargo.toml`, or a setting in it, is wrong.
    Settings,
    /// Cargo or rustdoc could not be run, or failed.
    Build,
    /// An argument is wrong, such as a search query that cannot be parsed.
    Argument,
    /// No item has the path that was asked for.
    NotFound,
    /// The output cannot be written safely, for example because another file is in its way.
    Output,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, problem: impl Display, remedy: impl Display) -> Self {
        Self { kind, problem: problem.to_string(), remedy: remedy.to_string(), source: None }
    }

    pub(crate) fn in_file(
        kind: ErrorKind,
        file: impl AsRef<Path>,
        cause: impl Display,
        remedy: impl Display,
    ) -> Self {
        Self::new(kind, format!("{}: {cause}", file.as_ref().display()), remedy)
    }

    /// Keeps the underlying error for [`std::error::Error::source`].
    pub(crate) fn caused_by(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { source: Some(AssertUnwindSafe(Box::new(source))), ..self }
    }

    /// What is wrong, and what to do about it.
    pub(crate) fn into_parts(self) -> (String, String) {
        (self.problem, self.remedy)
    }

    /// The same error, for a place where its usual remedy does not apply.
    pub(crate) fn with_remedy(self, remedy: &str) -> Self {
        Self { remedy: remedy.to_owned(), ..self }
    }

    pub(crate) fn reading(path: &Path, error: io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::NotFound => "check the path",
            io::ErrorKind::OutOfMemory => "give the process more memory",
            _ => "check the path and its permissions",
        };
        let cause = format!("cannot read it: {error}");
        Self::in_file(ErrorKind::Io, path, cause, remedy).caused_by(error)
    }

    /// The error for an output that cannot be written.
    pub(crate) fn writing(path: &Path, error: io::Error) -> Self {
        Self::writing_unless_moved(path, error, "-o")
    }

    /// The error for a file of fp-doc's own in cargo's target folder.
    pub(crate) fn writing_in_target(path: &Path, error: io::Error) -> Self {
        Self::writing_unless_moved(path, error, "--target-dir")
    }

    /// `option` is the flag that names another place.
    fn writing_unless_moved(path: &Path, error: io::Error, option: &str) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "free some disk space and run again"
            }
            _ if may_be_open_elsewhere(&error) => {
                "close any program that has it open, and check its permissions"
            }
            _ => &format!(
                "check the path and its permissions, or choose another place with `{option}`"
            ),
        };
        let cause = format!("cannot write it: {error}");
        Self::in_file(ErrorKind::Io, path, cause, remedy).caused_by(error)
    }
}

/// Whether this is how Windows refuses a file that another program has open.
pub(crate) fn may_be_open_elsewhere(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  help: {}", self.problem, self.remedy)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let source = self.source.as_ref()?;
        Some(&*source.0)
    }
}
