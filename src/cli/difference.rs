//! Prints how files differ from what they should hold, for `--check`.

use super::terminal;
use crate::base::error::Result;
use crate::base::limits::{DIFFERENCE_LINES, DIFFERENCE_TIME, DIFFERENCE_WIDTH, DIFFERENT_FILES};
use crate::base::wording::counted;
use similar::TextDiff;
use std::path::PathBuf;

/// Each file comes with the content that it should have.
pub fn print(files: &[(PathBuf, &[u8])]) -> Result<()> {
    let mut out = String::new();
    for (path, wanted) in files.iter().take(DIFFERENT_FILES) {
        let present = std::fs::read(path).unwrap_or_default();
        let name = crate::base::printable::line(&path.to_string_lossy());
        out += &format!("--- {name}\n+++ {name} (up to date)\n");
        match (str::from_utf8(&present), str::from_utf8(wanted)) {
            (Ok(present), Ok(wanted)) => push_difference(&mut out, present, wanted),
            _ => out += "It is not text.\n",
        }
    }
    if files.len() > DIFFERENT_FILES {
        out += &format!("… and {}\n", counted(files.len() - DIFFERENT_FILES, "more file"));
    }
    terminal::print_text(&out)
}

fn push_difference(out: &mut String, present: &str, wanted: &str) {
    if present.replace("\r\n", "\n") == wanted.replace("\r\n", "\n") {
        return out.push_str("Only the line ends differ.\n");
    }
    let difference = TextDiff::configure().timeout(DIFFERENCE_TIME).diff_lines(present, wanted);
    let hunks = difference.unified_diff().context_radius(2).to_string();
    for line in hunks.lines().take(DIFFERENCE_LINES) {
        match line.char_indices().nth(DIFFERENCE_WIDTH) {
            Some((end, _)) => out.extend([&line[..end], "…\n"]),
            None => out.extend([line, "\n"]),
        }
    }
    let rest = hunks.lines().skip(DIFFERENCE_LINES).count();
    if rest > 0 {
        *out += &format!("… and {}\n", counted(rest, "more line"));
    }
}
