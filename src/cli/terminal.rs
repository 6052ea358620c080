//! Results go to standard output, and everything else to standard error, in cargo's style.

use super::Result;
use anstyle::{AnsiColor, Style};
use fp_doc::{Diagnostic, Level, Medium};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

/// Longer lines are hard to read.
const WIDEST: usize = 100;

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub fn configure(color: clap::ColorChoice, is_quiet: bool) {
    IS_QUIET.store(is_quiet, Ordering::Relaxed);
    anstream::ColorChoice::write_global(match color {
        clap::ColorChoice::Auto => anstream::ColorChoice::Auto,
        clap::ColorChoice::Always => anstream::ColorChoice::Always,
        clap::ColorChoice::Never => anstream::ColorChoice::Never,
    });
}

pub fn is_quiet() -> bool {
    IS_QUIET.load(Ordering::Relaxed)
}

/// A reader that has closed the pipe wants no more, which is no error.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!(
            "cannot write to standard output: {error}\n  help: check where it is redirected to"
        )
        .into()),
        _ => Ok(()),
    }
}

/// Plain Markdown, unless a terminal or `--color always` asks for more.
pub fn medium() -> Medium {
    if !io::stdout().is_terminal() && !has_colors() {
        return Medium::Markdown;
    }
    let columns = terminal_size::terminal_size().map_or(WIDEST, |(width, _)| usize::from(width.0));
    Medium::Terminal(columns.min(WIDEST))
}

fn has_colors() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

pub fn print_styled(text: &str) -> Result<()> {
    if has_colors() { print(text) } else { print(anstream::adapter::strip_str(text).to_string()) }
}

pub fn print_lines(lines: impl IntoIterator<Item = String>) -> Result<()> {
    print(lines.into_iter().map(|line| line + "\n").collect::<String>())
}

pub fn print_json_lines<T: serde::Serialize>(values: &[T]) -> Result<()> {
    print_lines(values.iter().map(serde_json::to_string).collect::<serde_json::Result<Vec<_>>>()?)
}

/// There is nowhere to report that standard error is closed.
pub fn note(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{message}");
}

fn bold(color: AnsiColor) -> Style {
    color.on_default().bold()
}

pub fn status(verb: &str, message: impl Display) {
    let style = bold(AnsiColor::BrightGreen);
    if !is_quiet() {
        note(format_args!("{style}{verb:>12}{style:#} {message}"));
    }
}

pub fn warning(message: impl Display) {
    let style = bold(AnsiColor::Yellow);
    note(format_args!("{style}warning{style:#}: {message}"));
}

pub fn error(message: impl Display) {
    let style = bold(AnsiColor::BrightRed);
    note(format_args!("{style}error{style:#}: {message}"));
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Each in full, then how many there were.
pub fn diagnostics(diagnostics: &[Diagnostic]) {
    diagnostics.iter().for_each(|diagnostic| note(format_args!("{}\n", diagnostic.to_human())));
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error).count();
    match (errors, diagnostics.len() - errors) {
        (0, 0) => {}
        (0, warnings) => warning(format_args!("the docs have {}", counted(warnings, "warning"))),
        (errors, 0) => error(format_args!("the docs have {}", counted(errors, "error"))),
        (errors, warnings) => error(format_args!(
            "the docs have {} and {}",
            counted(errors, "error"),
            counted(warnings, "warning")
        )),
    }
}
