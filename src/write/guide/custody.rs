//! Decides whether fp-doc may replace what a region holds. It may only if it can show that it wrote that.

use super::comments::{self, Kind};
use super::fault::{Fault, Spot};
use super::reading::Syntax;
use super::record::{Entry, Record, Source, checksum};
use super::regions::Region;
use super::words;
use crate::base::limits::QUOTED_LINES;
use crate::base::printable;
use rustc_hash::FxHashSet;
use std::ops::Range;

const WAY_OUT: &str = "move your text out of the region, or into the doc comment that it comes from; \
    then delete all lines between the two comments, and fp-doc writes them anew";

/// What fp-doc would now write into a region.
pub struct Fresh {
    pub lines: Vec<String>,
    pub record: Record,
}

/// How a region stands to what fp-doc would write.
#[derive(PartialEq)]
pub enum Standing {
    Current,
    /// It is up to date, but it stems from a release that wrote no record.
    Unrecorded,
    Stale,
}

impl Fresh {
    pub fn new(lines: Vec<String>, source: Source, origin: String, name: &str) -> Self {
        let text = lines.join("\n");
        let checksums = vec![checksum(&text), checksum(&words::of(&text))];
        let entries = vec![Entry { origin, name: name.to_owned(), checksums }];
        Self { lines, record: Record { source, entries } }
    }
}

impl Region {
    /// `is_of_last_release` says whether the text may be what a release without records has written.
    pub fn standing(&self, fresh: &Fresh, is_of_last_release: bool) -> Result<Standing, Fault> {
        let (text, fresh_text) = (self.text(), fresh.lines.join("\n"));
        if self.records.is_empty() && text.trim_matches('\n') == fresh_text {
            return Ok(Standing::Unrecorded);
        }
        let words = words::of(&text);
        let is_intact = self.has_recorded(&words);
        if is_intact && self.records == std::slice::from_ref(&fresh.record) {
            return Ok(Standing::Current);
        }
        // After a merge, the record may be that of either side while the words are right.
        if is_intact || is_of_last_release || words.is_empty() || words == words::of(&fresh_text) {
            return Ok(Standing::Stale);
        }
        Err(self.changed_by_a_person(&fresh_text))
    }

    /// A comment in its code shows that a lost fence has made one region of two.
    pub fn may_be_of_last_release(&self, syntax: Syntax) -> bool {
        let has_comment = self.content.iter().any(|(_, line)| comments::would_count(line, syntax));
        !has_comment && (self.kind == Kind::Nav || self.has_earlier_layout())
    }

    fn has_recorded(&self, words: &str) -> bool {
        let wanted = checksum(words);
        let mut entries = self.records.iter().flat_map(|record| &record.entries);
        entries.any(|entry| entry.checksums.get(1) == Some(&wanted))
    }

    fn changed_by_a_person(&self, fresh: &str) -> Fault {
        let words = words::by_line(self.content.iter().map(|(_, line)| &**line));
        let mut runs = foreign_runs(&words, fresh);
        // If the docs have changed too, some of these lines are fp-doc's. The record can tell which.
        let is_all_that_was_added = |run: &&Range<usize>| {
            self.has_recorded(&[&words[..run.start], &words[run.end..]].concat().concat())
        };
        if let Some(run) = runs.iter().find(is_all_that_was_added) {
            runs = vec![run.clone()];
        }
        let foreign = runs.into_iter().flatten().filter(|&at| !words[at].is_empty());
        let foreign: Vec<_> = foreign.map(|at| &self.content[at]).collect();
        if foreign.is_empty() {
            return self.spot.fault(
                "a part of what fp-doc wrote into this region is gone or has moved",
                WAY_OUT,
            );
        }
        self.foreign_text(&foreign, WAY_OUT)
    }

    /// The fault for these lines of its content, of which there is at least one.
    pub fn foreign_text(&self, lines: &[&(usize, String)], way_out: &str) -> Fault {
        let quoted = |text: &str| format!("`{}`", printable::line(text.trim()));
        let mut help = way_out.to_owned();
        for (index, text) in lines.iter().skip(1).take(QUOTED_LINES - 1) {
            help += &format!("\nline {} would be lost too: {}", index + 1, quoted(text));
        }
        if lines.len() > QUOTED_LINES {
            help += "\nand so would more lines below";
        }
        let (index, text) = lines[0];
        let column = self.spot.column + text.chars().take_while(|it| it.is_whitespace()).count();
        let spot = Spot { line: index + 1, column, ..self.spot.clone() };
        let message = format!(
            "the region that opens in line {} has text that fp-doc did not write, and that would be lost: {}",
            self.spot.line,
            quoted(text)
        );
        spot.fault(message, help)
    }
}

/// The first runs of lines whose words `fresh` lacks.
fn foreign_runs(words: &[String], fresh: &str) -> Vec<Range<usize>> {
    const MOST_RUNS: usize = 32;
    let fresh_lines = words::by_line(fresh.lines());
    // A formatter may have broken the lines elsewhere.
    let all_words = fresh_lines.concat();
    let fresh_lines: FxHashSet<String> = fresh_lines.into_iter().collect();
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut is_in_run = false;
    for (at, line) in words.iter().enumerate().filter(|(_, line)| !line.is_empty()) {
        let is_foreign = !fresh_lines.contains(line) && !all_words.contains(line);
        match runs.last_mut() {
            Some(run) if is_foreign && is_in_run => run.end = at + 1,
            _ if is_foreign => runs.push(at..at + 1),
            _ => {}
        }
        is_in_run = is_foreign;
        if runs.len() > MOST_RUNS {
            break;
        }
    }
    runs
}
