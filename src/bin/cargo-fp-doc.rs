//! `cargo fp-doc`, which hands its arguments to the `fp-doc` beside it.

use std::env;
use std::process::{Command, ExitCode};

/// Cargo passes this first. `fp-doc` knows by it that it runs as cargo's subcommand.
const SUBCOMMAND: &str = "fp-doc";

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    arguments.next_if(|first| first == SUBCOMMAND);
    let name = format!("fp-doc{}", env::consts::EXE_SUFFIX);
    let program = env::current_exe().unwrap_or_default().with_file_name(name);
    match Command::new(&program).arg(SUBCOMMAND).args(arguments).status() {
        Ok(status) => {
            let code = status.code().and_then(|code| u8::try_from(code).ok());
            ExitCode::from(code.unwrap_or(2))
        }
        Err(error) => {
            eprintln!("error: cannot run {}: {error}", program.display());
            eprintln!("  help: install fp-doc again, and keep both of its programs in one folder");
            ExitCode::from(2)
        }
    }
}
