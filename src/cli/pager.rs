//! Sends long output through the user's pager.

use super::terminal;
use crate::base::error::Result;
use std::io::{self, IsTerminal, Write};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(clap::Args)]
pub struct Pager {
    /// Print long output directly, and not through the program in `PAGER`
    #[arg(long)]
    no_pager: bool,
}

impl Pager {
    /// Whether a pager would take over output that is too long for the terminal.
    pub fn is_on(&self) -> bool {
        !self.no_pager && io::stdout().is_terminal() && !program().trim().is_empty()
    }

    /// Prints text that is already [printable](crate::base::printable).
    pub fn print(&self, text: &str) -> Result<()> {
        let height =
            terminal_size::terminal_size().map_or(usize::MAX, |(_, height)| usize::from(height.0));
        if self.is_on() && text.lines().count() >= height && page(text).is_ok() {
            return Ok(());
        }
        terminal::write(text)
    }
}

/// Windows has only `more`, which garbles colours and any text that is not ASCII.
fn program() -> String {
    std::env::var("PAGER").unwrap_or_else(|_| if cfg!(windows) { "" } else { "less" }.to_owned())
}

/// The trap makes the shell wait for a pager that outlives Ctrl-C.
#[cfg(not(windows))]
fn shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.arg("-c").arg(format!("trap : INT\n{line}"));
    command
}

/// `cmd` does not read the usual escapes for quotes. With `/S`, it drops the outer pair and no other.
#[cfg(windows)]
fn shell(line: &str) -> Command {
    let mut command = Command::new("cmd");
    std::os::windows::process::CommandExt::raw_arg(&mut command, format!("/D /S /C \"{line}\""));
    command
}

/// Fails if the pager does, because the text may not have been seen then.
fn page(text: &str) -> io::Result<()> {
    // Ctrl-C goes to every program on the terminal, and in `less` it only cancels a search. If fp-doc
    // ended on it, the shell and the pager would both read the keyboard.
    let was_interrupted = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&was_interrupted))?;
    let mut command = shell(&program());
    command.stdin(Stdio::piped());
    if std::env::var_os("PAGER").is_none() {
        command.stderr(Stdio::null());
    }
    // As git does, this lets `less` show colours, and leave the text on the screen.
    if std::env::var_os("LESS").is_none() {
        command.env("LESS", "FRX");
    }
    let mut pager = command.spawn()?;
    if let Some(mut input) = pager.stdin.take() {
        // The reader may quit before the end.
        let _ = input.write_all(text.as_bytes());
    }
    if pager.wait()?.success() || was_interrupted.load(Ordering::Relaxed) {
        return Ok(());
    }
    Err(io::Error::other("the pager has failed"))
}
