//! Runs rustdoc for JSON, and finds out which files and variables it has read.
//!
//! Toolchains differ in what they tell. Some write the list along with the JSON, some write either
//! of the two, and the rustdoc of Rust 1.86 writes no list at all.

use super::invocation::Invocation;
use super::process::concurrently;
use super::rustdoc::{Report, Rustdoc};
use crate::base::error::Result;
use crate::read::origin::DepInfo;
use std::path::Path;

/// Runs `rustdoc`, and also returns what it has read, if that can be found out. The list is written
/// into `folder` on its way.
pub fn run_and_list(
    rustdoc: Rustdoc,
    rustc: &Path,
    invocation: Invocation,
    folder: &Path,
) -> Result<(Report, Option<DepInfo>)> {
    let working_folder = invocation.context.folder();
    let listing = folder.join("read.d");
    // A comma in the path would end the option's value, so the path is relative where it can be.
    let short_path = listing.strip_prefix(working_folder).unwrap_or(&listing);

    let both = rustdoc.clone().path_flag("--emit=invocation-specific,dep-info=", short_path);
    let mut report = both.run()?;
    if refuses_to_emit(&report) {
        let only_list = rustdoc.clone().path_flag("--emit=dep-info=", short_path);
        let write_list = || {
            if only_list.run().is_ok_and(|report| refuses_to_emit(&report)) {
                list_with_rustc(rustc, invocation, short_path);
            }
        };
        report = concurrently(|| rustdoc.run(), write_list).0?;
    }

    let read = DepInfo::read(&listing);
    // The list has the values of variables, which may be secrets.
    let _ = std::fs::remove_file(&listing);
    let Some(mut read) = read else { return Ok((report, None)) };
    read.files = read.files.iter().map(|file| working_folder.join(file)).collect();
    read.files.extend(invocation.named_files());
    Ok((report, Some(read)))
}

fn refuses_to_emit(report: &Report) -> bool {
    let Some(error) = &report.first_error else { return false };
    error.contains("--emit") || error.contains("emission type")
}

/// Has rustc expand the crate as rustdoc would. If that fails, there is no list.
fn list_with_rustc(rustc: &Path, invocation: Invocation, listing: &Path) {
    let mut emit = std::ffi::OsString::from("--emit=dep-info=");
    emit.push(listing);
    let mut command = invocation.context.command(rustc);
    command.args(invocation.arguments.for_rustc()).args(["--cfg=doc", "--cap-lints=allow"]);
    command.arg(emit).env("RUSTC_BOOTSTRAP", "1");
    if !command.output().is_ok_and(|output| output.status.success()) {
        let _ = std::fs::remove_file(invocation.context.folder().join(listing));
    }
}
