//! Progress and messages on standard error, in cargo's style.

use super::printable;
use anstyle::AnsiColor;
use std::fmt::Display;
use std::io::{IsTerminal, Write};

/// How much is written to standard error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Console {
    /// Progress, warnings and errors.
    Normal,
    /// Warnings and errors.
    Quiet,
    /// Only cargo's line that it is waiting for a lock, without which fp-doc would seem to hang.
    Background,
    /// Nothing.
    Silent,
}

impl Console {
    /// The console for work that the user has not asked to see.
    pub fn in_background(self) -> Self {
        match self {
            Self::Normal | Self::Background => Self::Background,
            Self::Quiet | Self::Silent => Self::Silent,
        }
    }

    /// Whether warnings and errors are printed.
    pub fn shows_messages(self) -> bool {
        matches!(self, Self::Normal | Self::Quiet)
    }

    /// Prints a line that cargo has printed.
    pub fn relay(self, line: &str) {
        if self != Self::Background {
            return self.styled(line);
        }
        if printable::without_styles(line).trim_start().starts_with("Blocking ") {
            // A progress bar may stand on the line.
            Self::Normal.end_progress();
            Self::Normal.styled(line);
        }
    }

    /// Prints a line of progress, such as `Documenting gear`.
    pub fn status(self, verb: &str, message: impl Display) {
        if self == Self::Normal {
            let message = printable::line(&message.to_string());
            self.labelled(AnsiColor::BrightGreen, &format!("{verb:>12}"), " ", &message);
        }
    }

    /// Shows that job number `done` of `total` begins. On a terminal it is a bar, which
    /// [`Console::end_progress`] takes away.
    pub fn progress(self, done: usize, total: usize, message: impl Display) {
        const WIDTH: usize = 25;
        if self != Self::Normal || !std::io::stderr().is_terminal() {
            return self.status("Documenting", format_args!("{message} ({} of {total})", done + 1));
        }
        let bar = "=".repeat(WIDTH * done / total) + ">";
        let line = printable::line(&format!("[{bar:WIDTH$}] {done}/{total}: {message}"));
        let style = AnsiColor::BrightCyan.on_default().bold();
        self.styled(&format!("{style}{:>12}{style:#} {line:.66}", "Indexing"));
    }

    pub fn end_progress(self) {
        if self == Self::Normal && std::io::stderr().is_terminal() {
            // This goes to the start of the line, and erases it.
            let _ = std::io::stderr().write_all(b"\r\x1b[K");
        }
    }

    /// Prints a warning. Only a line break before indented text, such as its `help:`, is kept. Any
    /// other comes from a name or a text that the warning quotes.
    pub fn warning(self, message: impl Display) {
        let message = message.to_string();
        let lines: Vec<String> = message.split("\n  ").map(printable::line).collect();
        self.labelled(AnsiColor::Yellow, "warning", ": ", &lines.join("\n  "));
    }

    pub fn warnings(self, messages: &[String]) {
        for message in messages {
            self.warning(message);
        }
    }

    pub fn error(self, message: impl Display) {
        self.labelled(AnsiColor::BrightRed, "error", ": ", &message.to_string());
    }

    /// Prints a line that has no label.
    pub fn note(self, message: impl Display) {
        self.styled(&(printable::line(&message.to_string()) + "\n"));
    }

    /// Prints text that has colours already, such as rustdoc's messages.
    pub fn styled(self, text: &str) {
        if self.shows_messages() {
            // There is nowhere to report that standard error is closed.
            let _ = anstream::stderr().write_all(printable::styled(text).as_bytes());
        }
    }

    fn labelled(self, color: AnsiColor, label: &str, separator: &str, message: &str) {
        let style = color.on_default().bold();
        self.styled(&format!("{style}{label}{style:#}{separator}{}\n", printable::text(message)));
    }
}
