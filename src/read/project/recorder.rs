//! The recorder stands in for rustdoc while cargo runs. It says how it was called, and documents
//! or tests nothing.
//!
//! Each call prints two lines, which share a *ticket*: a word that no other call has.
//!
//! - The *receipt* has the arguments, and goes to standard error. Cargo stores it, and prints it
//!   again for as long as it finds the crate's docs fresh. So a new ticket is cargo's verdict that
//!   they were out of date.
//! - The *context* has the folder and the environment, and goes to standard output. Cargo does not
//!   store that, which matters because the environment may hold secrets.
//!
//! The `fp-doc` command is its own recorder. For other programs this file is compiled on its own,
//! so it uses only the standard library.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::SystemTime;

/// The variable that names the real rustdoc. It is set only while cargo is being recorded.
pub const REAL_RUSTDOC: &str = "FP_DOC_RUSTDOC";

/// The variable that names the target folder of the cargo that is being recorded.
pub const RECORDED_TARGET_DIR: &str = "FP_DOC_TARGET_DIR";

/// Opens a receipt. Its words are the ticket, the package's folder and the arguments.
pub const RECEIPT: &str = "fp-doc-receipt ";

/// Opens a context. Its words are the ticket, the folder, and each variable's name and value.
pub const CONTEXT: &str = "fp-doc-context ";

/// The older and the newer name of the option for a crate's part of the search index.
const PARTS_OPTIONS: [&str; 2] = ["--parts-out-dir=", "--write-doc-meta-dir="];

/// Does the recorder's job if cargo has called this program in the place of rustdoc, and then
/// returns the code to exit with. A program that calls this first can name itself as
/// `Cargo::recorder`, which saves compiling one.
pub fn stand_in_for_rustdoc() -> Option<ExitCode> {
    let rustdoc = env::var_os(REAL_RUSTDOC)?;
    let arguments: Vec<OsString> = env::args_os().skip(1).flat_map(expanded).collect();
    let outcome = match recorded_output_folder(&arguments) {
        Some(folder) => record(&arguments, folder).map(|()| ExitCode::SUCCESS),
        None if value_of(&arguments, "--test-run-directory").is_some() => {
            print_call(&arguments).map(|()| ExitCode::SUCCESS)
        }
        None => run_real_rustdoc(&rustdoc),
    };
    Some(outcome.unwrap_or_else(|error| {
        eprintln!("error: fp-doc cannot stand in for {}: {error}", Path::new(&rustdoc).display());
        ExitCode::FAILURE
    }))
}

/// Returns the folder for the docs if this call is one to record. Other calls come from a build
/// script, which may even run a `cargo doc` of its own, or collect examples for later calls.
fn recorded_output_folder(arguments: &[OsString]) -> Option<&Path> {
    if value_of(arguments, "--scrape-examples-output-path").is_some() {
        return None;
    }
    let target_dir = PathBuf::from(env::var_os(RECORDED_TARGET_DIR)?).canonicalize().ok()?;
    let folder = Path::new(value_of(arguments, "-o")?);
    // The folder is `doc` or `PLATFORM/doc`.
    let mut above = folder.ancestors().skip(1).take(2);
    if above.any(|it| it.canonicalize().is_ok_and(|it| it == target_dir)) {
        Some(folder)
    } else {
        None
    }
}

fn run_real_rustdoc(rustdoc: &OsStr) -> io::Result<ExitCode> {
    let status = Command::new(rustdoc).args(env::args_os().skip(1)).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn record(arguments: &[OsString], output_folder: &Path) -> io::Result<()> {
    // A call without a crate merges the others' search indexes, of which there are none.
    let Some(crate_name) = value_of(arguments, "--crate-name") else { return Ok(()) };

    // Cargo finds a crate's docs fresh only if the files that it expects are there.
    write_empty_file(&output_folder.join(crate_name), "index.html")?;
    for argument in arguments.iter().filter_map(|argument| argument.to_str()) {
        if let Some(folder) = PARTS_OPTIONS.iter().find_map(|it| argument.strip_prefix(it)) {
            write_empty_file(Path::new(folder), &format!("{}.json", crate_name.to_string_lossy()))?;
        }
    }
    print_call(arguments)
}

fn print_call(arguments: &[OsString]) -> io::Result<()> {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let ticket = OsString::from(format!("{}-{}", now.as_nanos(), std::process::id()));
    let package_folder = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let mut receipt = vec![ticket.clone(), package_folder];
    receipt.extend_from_slice(arguments);
    let mut context = vec![ticket, env::current_dir()?.into_os_string()];
    context.extend(env::vars_os().flat_map(|(name, value)| [name, value]));
    eprintln!("{RECEIPT}{}", encoded(&receipt));
    println!("{CONTEXT}{}", encoded(&context));
    Ok(())
}

fn write_empty_file(folder: &Path, name: &str) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    fs::write(folder.join(name), "")
}

/// The value of an option that cargo writes as two arguments.
fn value_of<'a>(arguments: &'a [OsString], option: &str) -> Option<&'a OsStr> {
    let pair = arguments.windows(2).find(|pair| pair[0] == option)?;
    Some(&pair[1])
}

/// Cargo puts a long command line into a file, which is gone once this program ends.
fn expanded(argument: OsString) -> Vec<OsString> {
    let file = argument.to_str().and_then(|text| text.strip_prefix('@'));
    match file.and_then(|file| fs::read_to_string(file).ok()) {
        Some(text) => text.lines().map(OsString::from).collect(),
        None => vec![argument],
    }
}

/// Writes each word in hexadecimal and ends it with `;`, so that any bytes fit on one line.
fn encoded(words: &[OsString]) -> String {
    let mut text = String::new();
    for word in words {
        for byte in word.as_encoded_bytes() {
            let _ = write!(text, "{byte:02x}");
        }
        text.push(';');
    }
    text
}
