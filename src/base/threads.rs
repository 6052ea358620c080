//! The worker threads. Their stacks are large enough for the deepest input that the limits allow.

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{STACK_BYTES, THREADS};
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use std::sync::LazyLock;

static POOL: LazyLock<std::result::Result<ThreadPool, ThreadPoolBuildError>> =
    LazyLock::new(|| {
        let threads =
            std::thread::available_parallelism().map_or(1, |cores| cores.get().min(THREADS));
        ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build()
    });

/// The one pool of the process, which is started on first use.
pub fn pool() -> Result<&'static ThreadPool> {
    POOL.as_ref().map_err(|error| {
        Error::new(
            ErrorKind::Io,
            format_args!("cannot start worker threads: {error}"),
            "raise the limit on memory or processes",
        )
    })
}

/// Runs `work` on the pool, so that its parallel iterators and its recursion have the large stacks.
pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    Ok(pool()?.install(work))
}
