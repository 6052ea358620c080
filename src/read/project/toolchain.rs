//! The toolchain that cargo would use in the current folder.

use super::cache::key_of;
use super::file_state::FileState;
use cargo_metadata::semver::Version;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Stdio};

#[derive(Clone, Debug)]
pub struct Toolchain {
    /// It is absent if there is no rustc to ask.
    pub sysroot: Option<PathBuf>,
    /// The platform that it runs on.
    pub(super) host: Option<String>,
}

/// What rustc prints for these arguments. It is empty if rustc fails.
fn printed(arguments: &[&str]) -> String {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| OsString::from("rustc"));
    let output = Command::new(rustc).args(arguments).stdin(Stdio::null()).output().ok();
    let output = output.filter(|output| output.status.success());
    output.and_then(|it| String::from_utf8(it.stdout).ok()).unwrap_or_default()
}

impl Toolchain {
    pub fn ask() -> Self {
        let printed = printed(&["--print=sysroot", "--print=host-tuple"]);
        let mut lines = printed.lines();
        Self { sysroot: lines.next().map(PathBuf::from), host: lines.next().map(str::to_owned) }
    }

    /// Asks for the minor version of its Rust.
    pub fn ask_release() -> Option<u32> {
        let version = Version::parse(printed(&["-V"]).split_whitespace().nth(1)?).ok()?;
        version.minor.try_into().ok()
    }

    /// Changes when another toolchain is chosen, or this one is updated.
    pub(super) fn version(&self) -> String {
        let program = format!("bin/rustc{}", std::env::consts::EXE_SUFFIX);
        key_of(&self.sysroot.as_ref().map(|root| (root, FileState::of(&root.join(program)))))
    }
}
