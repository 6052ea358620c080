//! Runs cargo, and passes its messages on while it works.

use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Stdio};

/// A run of cargo that has ended.
pub struct Finished {
    pub succeeded: bool,
    pub stdout: String,
    /// All of standard error, whether it was shown or not.
    pub stderr: String,
    /// The lines of standard error that are meant for the user.
    pub messages: String,
}

/// Runs cargo to its end, and shows its messages on `console`.
pub fn run(command: Command, console: Console) -> Result<Finished> {
    run_filtered(command, console, |_| true)
}

/// Like [`run`], but a line counts as a message only if it passes `is_message`.
pub fn run_filtered(
    mut command: Command,
    console: Console,
    is_message: fn(&str) -> bool,
) -> Result<Finished> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let finished = spawn_and_wait(&mut command, console, is_message);
    finished.map_err(|error| {
        Error::new(
            ErrorKind::Build,
            format!("cannot run {}: {error}", command.get_program().display()),
            "install Rust, or name cargo in the variable `CARGO`",
        )
        .caused_by(error)
    })
}

fn spawn_and_wait(
    command: &mut Command,
    console: Console,
    is_message: fn(&str) -> bool,
) -> io::Result<Finished> {
    let mut child = command.spawn()?;
    let pipe = child.stderr.take().ok_or(io::ErrorKind::BrokenPipe)?;
    let (output, stderr) =
        concurrently(|| child.wait_with_output(), || read_and_show(pipe, console, is_message));
    let output = output?;
    Ok(Finished {
        succeeded: output.status.success(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        messages: stderr.split_inclusive('\n').filter(|line| is_message(line)).collect(),
        stderr,
    })
}

fn read_and_show(pipe: impl Read, console: Console, is_message: fn(&str) -> bool) -> String {
    let mut all = String::new();
    for line in BufReader::new(pipe).split(b'\n').map_while(io::Result::ok) {
        let line = String::from_utf8_lossy(&line) + "\n";
        if is_message(&line) {
            console.relay(&line);
        }
        all.push_str(&line);
    }
    all
}

impl Finished {
    /// Turns a failure into an error. `console` is the one that the run was given.
    pub fn or_error(self, command: &str, console: Console) -> Result<Self> {
        if self.succeeded {
            return Ok(self);
        }
        Err(failure(&format!("`{command}` failed"), "cargo", &self.messages, console))
    }
}

/// The error for a tool that has failed. It quotes the tool's messages if they were not shown.
pub fn failure(problem: &str, tool: &str, messages: &str, console: Console) -> Error {
    let remedy = format!("see {tool}'s message above");
    if console.shows_messages() {
        return Error::new(ErrorKind::Build, problem, remedy);
    }
    let messages = printable::without_styles(messages);
    Error::new(ErrorKind::Build, format!("{problem}:\n{}", messages.trim_end()), remedy)
}

/// Does two jobs at once that mostly wait for other programs, and so need no worker thread.
pub fn concurrently<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    std::thread::scope(|scope| {
        let second = scope.spawn(second);
        let first = first();
        (first, second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
