//! Stands in for rustdoc while cargo runs: it prints how it was called, and documents nothing.
//!
//! The `fp-doc` command is its own recorder. For other programs this file is compiled on its own,
//! so it uses only the standard library.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::process::{Command, ExitCode};

/// Names the real rustdoc. It is set only while cargo is being recorded.
pub const REAL_RUSTDOC: &str = "FP_DOC_RUSTDOC";

/// Opens a line of standard output. The folder, the arguments and the environment follow, in three
/// fields of hexadecimal words. Nothing goes to disk, because the environment may hold secrets.
pub const RECORD: &str = "fp-doc-record|";

/// Does the recorder's job if cargo has called this program in the place of rustdoc, and then
/// returns the code to exit with. A program that calls this first can name itself as
/// `Cargo::recorder`, which saves compiling one.
pub fn stand_in_for_rustdoc() -> Option<ExitCode> {
    let rustdoc = env::var_os(REAL_RUSTDOC)?;
    let arguments: Vec<OsString> = env::args_os().skip(1).flat_map(expanded).collect();
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    if !has("--crate-name") || !has("--error-format=json") {
        // A build script wants to know something of rustdoc.
        let status = Command::new(rustdoc).args(env::args_os().skip(1)).status();
        let succeeded = status.is_ok_and(|status| status.success());
        return Some(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE });
    }
    let folder = env::current_dir().unwrap_or_default().into_os_string();
    let environment = env::vars_os().flat_map(|(name, value)| [name, value]).collect();
    let fields: [Vec<OsString>; 3] = [vec![folder], arguments, environment];
    let fields = fields.map(|words| words.iter().map(|word| encoded(word)).collect::<String>());
    println!("{RECORD}{}", fields.join("|"));
    Some(ExitCode::SUCCESS)
}

/// Cargo puts a long command line into a file, which is gone once this program ends.
fn expanded(argument: OsString) -> Vec<OsString> {
    let file = argument.to_str().and_then(|text| text.strip_prefix('@'));
    match file.and_then(|file| std::fs::read_to_string(file).ok()) {
        Some(text) => text.lines().map(OsString::from).collect(),
        None => vec![argument],
    }
}

fn encoded(word: &OsStr) -> String {
    let mut text = String::new();
    for byte in word.as_encoded_bytes() {
        let _ = write!(text, "{byte:02x}");
    }
    text + ";"
}
