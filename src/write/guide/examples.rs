//! Finds the Rust examples of a guide.

use super::definitions::Definitions;
use super::fault::{Fault, Spot};
use super::file::Guide;
use super::includes::{Includer, Inclusion};
use super::outline::{included_lines, own_lines};
use super::reading::{Line, Reading, Syntax, options_for};
use super::regions::Regions;
use crate::base::prose::is_instruction;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use std::ops::Range;

/// One block of Rust.
pub struct Example {
    /// The place of its opening fence.
    pub fence: Spot,
    /// The words there that mean something to rustdoc, such as `no_run`.
    pub(super) attributes: Vec<String>,
    pub(super) lines: Vec<Line>,
}

impl Guide {
    /// Returns the examples that a person has written, and adds a fault for each that cannot be read.
    pub fn examples(&self, faults: &mut Vec<Fault>) -> Vec<Example> {
        if self.syntax == Syntax::Yaml {
            return Vec::new();
        }
        let regions = Regions::of(&self.text, &self.path, self.syntax);
        faults.extend(regions.faults.iter().cloned());
        let lines = own_lines(&self.text, &self.path, &regions, &Definitions::default(), |_| true);
        let prepare = |inclusion: &Inclusion, text: &str| included_lines(inclusion, text, |_| true);
        let mut includer = Includer::new(&prepare, true);
        let reading = Reading::new(includer.expanded(lines, 0), self.syntax);

        let mut examples = examples_in(&reading);
        for fault in includer.faults {
            let is_there =
                |line: &Line| line.file == fault.spot.file && line.number == fault.spot.line;
            if let Some(at) = examples.iter().position(|example| example.lines.iter().any(is_there))
            {
                let is_ignored = examples[at].attributes.iter().any(|it| it == "ignore");
                if !is_ignored {
                    examples.remove(at);
                    faults.push(fault);
                }
            } else if let Some(index) = reading.lines.iter().position(is_there)
                // In other code, a directive may be only a sample of one.
                && !reading.is_literal(index, reading.lines[index].offset_of(&fault.spot))
            {
                faults.push(fault);
            }
        }
        examples
    }
}

fn examples_in(reading: &Reading) -> Vec<Example> {
    let mut examples = Vec::new();
    let mut open: Option<Example> = None;
    for (event, range) in
        Parser::new_ext(&reading.text, options_for(&reading.text)).into_offset_iter()
    {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                let fence = reading.spot(range.start);
                open = attributes_of_rust(&info).map(|attributes| Example {
                    fence,
                    attributes,
                    lines: Vec::new(),
                });
            }
            (Event::Text(_), Some(example)) => example.add_lines(reading, range),
            (Event::End(TagEnd::CodeBlock), _) => examples.extend(open.take()),
            _ => {}
        }
    }
    examples
}

impl Example {
    /// Adds the code in this range of the reading, which leaves out what the containers put before a line.
    fn add_lines(&mut self, reading: &Reading, range: Range<usize>) {
        let mut at = range.start;
        for text in reading.text[range].lines() {
            let Spot { file, line: number, column } = reading.spot(at);
            self.lines.push(Line {
                text: text.to_owned(),
                file,
                number,
                shift: column as isize - 1,
            });
            at += reading.text[at..].find('\n').map_or(0, |end| end + 1);
        }
    }
}

/// Reads the words after a fence in any generator's spelling. Returns nothing unless they say Rust.
fn attributes_of_rust(info: &str) -> Option<Vec<String>> {
    // A title stands in quotes or in brackets, and may have any word.
    let outside_titles: Vec<&str> = info.split(['"', '\'', '[', ']']).step_by(2).collect();
    let words = outside_titles.iter().flat_map(|part| part.split([',', ' ', '\t', '{', '}', ':']));
    let words: Vec<&str> = words.map(|word| word.trim_start_matches('.')).collect();
    if !words
        .iter()
        .any(|word| word.eq_ignore_ascii_case("rust") || word.eq_ignore_ascii_case("rs"))
    {
        return None;
    }
    let is_error_code =
        |word: &str| word.strip_prefix('E').is_some_and(|code| code.parse::<u32>().is_ok());
    let attributes = words
        .into_iter()
        .filter(|word| *word != "rust" && (is_instruction(word) || is_error_code(word)));
    Some(attributes.map(str::to_owned).collect())
}

#[cfg(test)]
mod tests {
    use super::attributes_of_rust;

    #[test]
    fn a_fence_counts_in_every_generators_spelling() {
        for (info, attributes) in [
            ("rust", Some("")),
            ("rust,no_run,editable", Some("no_run")),
            ("rust title=\"to ignore.rs\" should_panic", Some("should_panic")),
            ("rs{1,3}", Some("")),
            ("rust:line-numbers [ignore] compile_fail,E0308", Some("compile_fail E0308")),
            ("{ .rust .ignore }", Some("ignore")),
            ("", None),
            ("toml title=\"a rust b\"", None),
            ("sh [main.rs]", None),
            ("rust-toolchain", None),
        ] {
            assert_eq!(
                attributes_of_rust(info).map(|it| it.join(" ")).as_deref(),
                attributes,
                "{info}"
            );
        }
    }
}
