//! The toolchain that cargo would use in the current folder.

use super::cache::key_of;
use super::file_state::FileState;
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

impl Toolchain {
    pub fn ask() -> Self {
        let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| OsString::from("rustc"));
        let mut command = Command::new(rustc);
        command.args(["--print=sysroot", "--print=host-tuple"]).stdin(Stdio::null());
        let output = command.output().ok().filter(|output| output.status.success());
        let printed = output.and_then(|it| String::from_utf8(it.stdout).ok()).unwrap_or_default();
        let mut lines = printed.lines();
        Self { sysroot: lines.next().map(PathBuf::from), host: lines.next().map(str::to_owned) }
    }

    /// Changes when another toolchain is chosen, or this one is updated.
    pub(super) fn version(&self) -> String {
        let program = format!("bin/rustc{}", std::env::consts::EXE_SUFFIX);
        key_of(&self.sysroot.as_ref().map(|root| (root, FileState::of(&root.join(program)))))
    }
}
