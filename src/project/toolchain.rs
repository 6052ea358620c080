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
}

impl Toolchain {
    pub fn ask() -> Self {
        let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| OsString::from("rustc"));
        let output = Command::new(rustc).args(["--print", "sysroot"]).stdin(Stdio::null()).output();
        let printed = output
            .ok()
            .filter(|it| it.status.success())
            .and_then(|it| String::from_utf8(it.stdout).ok());
        Self { sysroot: printed.map(|path| PathBuf::from(path.trim_end())) }
    }

    /// Changes when another toolchain is chosen, or this one is updated.
    pub(super) fn version(&self) -> String {
        let program = format!("bin/rustc{}", std::env::consts::EXE_SUFFIX);
        key_of(&self.sysroot.as_ref().map(|root| (root, FileState::of(&root.join(program)))))
    }
}
