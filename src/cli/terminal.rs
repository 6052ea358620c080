//! Prints results to standard output. Each function first makes its text [`printable`].

use crate::api::PassedOver;
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::base::wording::counted;
use crate::{Diagnostic, Level, Medium};
use std::io::{self, IsTerminal, Write};

/// Longer lines are hard to read.
const WIDEST: usize = 100;

pub fn choose_colors(choice: clap::ColorChoice) {
    anstream::ColorChoice::write_global(match choice {
        clap::ColorChoice::Auto => anstream::ColorChoice::Auto,
        clap::ColorChoice::Always => anstream::ColorChoice::Always,
        clap::ColorChoice::Never => anstream::ColorChoice::Never,
    });
}

/// Chooses plain Markdown, unless a terminal or `--color always` asks for more.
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

pub fn print_text(text: &str) -> Result<()> {
    write(&printable::text(text))
}

/// Makes text that was written for `medium` printable, and keeps its colours if they are wanted.
pub fn printable_for(medium: Medium, text: &str) -> String {
    match medium {
        Medium::Markdown => printable::text(text),
        Medium::Terminal(_) if has_colors() => printable::styled(text),
        Medium::Terminal(_) => printable::text(&printable::without_styles(text)),
    }
}

/// Prints each text on one line, whatever it holds.
pub fn print_lines(lines: impl IntoIterator<Item = String>) -> Result<()> {
    print_text(&joined(lines))
}

/// Prints commands that a CI service is meant to obey.
pub fn print_workflow_commands(commands: impl IntoIterator<Item = String>) -> Result<()> {
    write(&joined(commands))
}

fn joined(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| printable::line(&line) + "\n").collect()
}

pub fn print_json(json: &str) -> Result<()> {
    write(&printable::json(json))
}

pub fn print_json_lines<T: serde::Serialize>(values: &[T]) -> Result<()> {
    let mut lines = String::new();
    for value in values {
        lines += &serde_json::to_string(value).map_err(|error| cannot_write(error.into()))?;
        lines.push('\n');
    }
    print_json(&lines)
}

/// Prints text that is already printable.
pub fn write(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader that has closed the pipe wants no more, which is no error.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(cannot_write(error)),
        _ => Ok(()),
    }
}

fn cannot_write(error: io::Error) -> Error {
    let problem = format!("cannot write to standard output: {error}");
    Error::new(ErrorKind::Io, problem, "check where it is redirected to").caused_by(error)
}

/// Shows each finding in full on standard error, and then how many there were.
pub fn report_findings(findings: &[Diagnostic], console: Console) {
    for finding in findings {
        console.styled(&format!("{}\n\n", finding.to_human()));
    }
    let errors = findings.iter().filter(|finding| finding.level == Level::Error).count();
    let warnings = findings.len() - errors;
    let error_count = counted(errors, "error");
    let warning_count = counted(warnings, "warning");
    match (errors, warnings) {
        (0, 0) => {}
        (0, _) => console.warning(format!("the docs have {warning_count}")),
        (_, 0) => console.error(format!("the docs have {error_count}")),
        _ => console.error(format!("the docs have {error_count} and {warning_count}")),
    }
}

/// Says which files were not taken for guides.
pub fn report_passed_over(passed_over: &PassedOver, console: Console) {
    for guides in &passed_over.of_other_packages {
        console.status("Skipping", guides);
    }
    console.warnings(&passed_over.warnings);
}
