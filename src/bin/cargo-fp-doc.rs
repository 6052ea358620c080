//! `cargo fp-doc`: runs the `fp-doc` beside it, as `fp-doc build` unless another command is named.

use std::env;
use std::ffi::OsString;
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    // Cargo passes the subcommand's name first.
    let mut arguments: Vec<OsString> = env::args_os().skip(1).collect();
    if arguments.first().is_some_and(|first| first == "fp-doc") {
        arguments.remove(0);
    }
    let is_option_of_build = |first: &OsString| {
        first.to_string_lossy().starts_with('-') && first != "--version" && first != "-V"
    };
    if arguments.first().is_none_or(is_option_of_build) {
        arguments.insert(0, "build".into());
    }
    let program = env::current_exe()
        .unwrap_or_default()
        .with_file_name(format!("fp-doc{}", env::consts::EXE_SUFFIX));
    match Command::new(&program).args(arguments).status() {
        Ok(status) => {
            ExitCode::from(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(2))
        }
        Err(error) => {
            eprintln!(
                "error: cannot run {}: {error}\n  help: install both programs with `cargo install fp-doc`",
                program.display()
            );
            ExitCode::from(2)
        }
    }
}
