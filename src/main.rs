//! The `fp-doc` command.

/// Loading and rendering are mostly small allocations from several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    fp_doc::stand_in_for_rustdoc().unwrap_or_else(fp_doc::cli::run)
}
