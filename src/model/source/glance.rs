//! Finds the names that a source file seems to define, from its lines alone.
//!
//! Reading tokens is slow, and this tells which files are worth it. It may find a name that nothing defines.

use super::words;
use rustc_hash::FxHashSet;

/// The word after one of these is the name of what it defines. That after `pub` may be a field's.
const KEYWORDS: [&str; 12] = [
    "const",
    "enum",
    "fn",
    "macro_rules",
    "mod",
    "mut",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "union",
];

/// A macro or a trait's member needs no `pub`, and its line opens with one of these.
const OPENINGS: [&str; 8] =
    ["#[", "async ", "const ", "extern ", "fn ", "macro_rules", "type ", "unsafe "];

/// A word, and the line on which its statement has it. Lines count from 1.
pub struct Word<'t> {
    pub text: &'t str,
    pub line: usize,
}

#[derive(Default)]
pub struct Glance<'t> {
    /// The names that it defines or re-exports. That of a glob is `*`.
    pub defined: Vec<Word<'t>>,
    /// The words in the headers of its impls, each with the header's first line.
    pub in_headers: Vec<Word<'t>>,
}

/// A statement that may go on in the next line.
#[derive(Clone, Copy)]
enum Open {
    Import,
    Header { first_line: usize },
}

impl<'t> Glance<'t> {
    /// No keyword stands before a variant, so only those in `variants` are found.
    pub fn at(text: &'t str, variants: &FxHashSet<&str>) -> Self {
        let mut glance = Self::default();
        let mut open = None;
        for (number, line) in (1..).zip(text.lines().map(str::trim_start)) {
            if line.starts_with("//") {
                continue;
            }
            match open.or_else(|| opened_by(line, number)) {
                Some(Open::Import) => {
                    glance.define(imported_names(line), number);
                    open = (!line.contains(';')).then_some(Open::Import);
                }
                Some(header @ Open::Header { first_line }) => {
                    let found = words(line).map(|text| Word { text, line: first_line });
                    glance.in_headers.extend(found);
                    open = (!line.contains(['{', ';'])).then_some(header);
                }
                None => {}
            }
            if line.contains("pub ") || OPENINGS.iter().any(|it| line.starts_with(it)) {
                glance.define(names_after_keywords(line), number);
            }
            if !variants.is_empty() {
                glance.define(
                    words(after_attributes(line)).take(1).filter(|it| variants.contains(it)),
                    number,
                );
            }
        }
        glance
    }

    fn define(&mut self, names: impl Iterator<Item = &'t str>, line: usize) {
        self.defined.extend(names.map(|text| Word { text, line }));
    }
}

fn opened_by(line: &str, number: usize) -> Option<Open> {
    let code = after_attributes(line);
    if code.strip_prefix("unsafe ").unwrap_or(code).starts_with("impl") {
        return Some(Open::Header { first_line: number });
    }
    line.contains("pub use ").then_some(Open::Import)
}

fn after_attributes(mut line: &str) -> &str {
    while let Some((_, rest)) = line.strip_prefix("#[").and_then(|it| it.split_once("] ")) {
        line = rest;
    }
    line
}

/// The last word of each path in a line of a `use`.
fn imported_names(line: &str) -> impl Iterator<Item = &str> {
    let paths = line.split([',', ';', '}']).filter(|path| !path.trim_end().ends_with('{'));
    paths.filter_map(|path| if path.ends_with('*') { Some("*") } else { words(path).last() })
}

fn names_after_keywords(line: &str) -> impl Iterator<Item = &str> {
    // The `r` of a raw name is a word too.
    let all = || words(line).filter(|word| *word != "r");
    all().zip(all().skip(1)).filter(|(before, _)| KEYWORDS.contains(before)).map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: &str = "\
/// pub fn in_docs() {}
#[cfg(unix)] pub const fn r#open(mode: u8) { call(mode) }
pub use inner::{
    One, deep::Two as Second,
    all::*,
};
mod private;
unsafe impl<T> Send
    for Gear<T> {}
    #[cfg(unix)] Fast,
    Slow,
";

    #[test]
    fn each_kind_of_definition_is_found_and_no_use_of_a_name() {
        let glance = Glance::at(SOURCE, &FxHashSet::from_iter(["Fast"]));
        let lines_with = |words: &[Word], name: &str| {
            Vec::from_iter(words.iter().filter(|it| it.text == name).map(|it| it.line))
        };
        for (name, line) in [("open", 2), ("One", 4), ("Second", 4), ("*", 5), ("Fast", 10)] {
            assert_eq!(lines_with(&glance.defined, name), [line], "{name}");
        }
        for name in ["in_docs", "call", "mode", "inner", "Two", "private", "Gear", "Slow"] {
            assert_eq!(lines_with(&glance.defined, name), [0; 0], "{name}");
        }
        assert_eq!(lines_with(&glance.in_headers, "Gear"), [8]);
    }
}
