//! Markdown as rustdoc reads it: the facts and small pieces that several stages need.

mod fence;
pub mod guide_comment;
mod link_text;
pub mod lists;
pub mod rewrite;
mod section;
pub mod tags;

pub use fence::{Fence, closed_fences, code_blocks, compiled_line, is_instruction};
pub use link_text::{bare_path, split_fragment};
pub use section::Section;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The extensions of Markdown that rustdoc turns on.
pub const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS);

pub const SIGNATURE_TITLE: &str = "Type Signature";

/// How many paragraphs, lists and other blocks stand at the top level of `text`.
pub fn count_blocks(text: &str) -> usize {
    let mut count = 0;
    let mut depth = 0;
    for event in Parser::new_ext(text, OPTIONS) {
        if depth == 0 {
            count += 1;
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    count
}

pub struct Heading {
    pub start: usize,
    pub title: String,
}

/// The headings of `text`, in order.
pub fn headings(text: &str) -> Vec<Heading> {
    let mut headings = Vec::new();
    let mut open = None;
    for (event, range) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::Heading { .. }), _) => {
                open = Some(Heading { start: range.start, title: String::new() });
            }
            (Event::Text(part) | Event::Code(part), Some(heading)) => heading.title.push_str(&part),
            (Event::End(TagEnd::Heading(_)), _) => headings.extend(open.take()),
            _ => {}
        }
    }
    headings
}

/// The fragment that rustdoc gives a heading.
pub fn slug(title: &str) -> String {
    let kept = title.chars().filter(|&c| c.is_alphanumeric() || matches!(c, '-' | '_' | ' '));
    kept.map(|c| if c == ' ' { '-' } else { c }).collect::<String>().to_lowercase()
}

/// Gives the headings of one text their fragments. Those that repeat one are numbered, as in `setup-1`.
#[derive(Default)]
pub struct Slugs(FxHashMap<String, usize>);

impl Slugs {
    pub fn next(&mut self, title: &str) -> String {
        let slug = slug(title);
        let earlier = self.0.entry(slug.clone()).or_default();
        *earlier += 1;
        if *earlier == 1 { slug } else { format!("{slug}-{}", *earlier - 1) }
    }
}

/// A part of a URL without its percent-encoding.
pub fn decoded(text: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy()
}

fn longest_backtick_run(text: &str) -> usize {
    let Some(first) = text.find('`') else { return 0 };
    text[first..].split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// Returns a fence that nothing in `code` can close.
pub fn fence_for(code: &str) -> String {
    "`".repeat(longest_backtick_run(code).max(2) + 1)
}

/// Appends `text` as a code span, whatever it holds.
pub fn push_code(out: &mut String, text: &str) {
    let ticks = "`".repeat(longest_backtick_run(text) + 1);
    let needs_padding = text.is_empty() || text.starts_with('`') || text.ends_with('`');
    let padding = if needs_padding { " " } else { "" };
    out.extend([&ticks, padding, &text.replace(['\n', '\r'], " "), padding, &ticks]);
}

/// Appends `text` so that Markdown shows it as it is, on one line.
pub fn push_escaped(out: &mut String, text: &str) {
    for (at, character) in text.char_indices() {
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '~' | '|' | '#' | '$' | '{' => true,
            // Only a semicolon could make it an entity.
            '&' => text.contains(';'),
            // Inside a word it can close an emphasis, but not open one.
            '_' => !text[..at].ends_with(char::is_alphanumeric),
            _ => false,
        };
        if is_markup {
            out.push('\\');
        }
        out.push(if matches!(character, '\n' | '\r') { ' ' } else { character });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use pulldown_cmark::CodeBlockKind;

    fn shown(markdown: &str) -> String {
        let text = |event| match event {
            Event::Text(text) | Event::Code(text) => Some(text.into_string()),
            Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => None,
            other => panic!("{markdown:?} has markup: {other:?}"),
        };
        Parser::new_ext(markdown, OPTIONS).filter_map(text).collect()
    }

    #[test]
    fn fences_are_rust_as_rustdoc_decides() {
        let language =
            |info: &str| Fence::of(&CodeBlockKind::Fenced(info.into())).language.map(str::to_owned);
        for info in [
            "",
            "rust",
            "no_run",
            "should_panic,edition2021",
            "compile_fail,E0308",
            "ignore (needs a GPU)",
            "ignore-wasm32",
        ] {
            assert_eq!(language(info), None, "{info}");
        }
        assert_eq!(language("toml").unwrap(), "toml");
        assert_eq!(language("text,ignore").unwrap(), "text");
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn text_stays_text(text in r"x[a-c `*_\[\]()<>&#~|!\\;é]{0,20}x") {
            let (mut escaped, mut code) = (String::new(), String::from("x"));
            push_escaped(&mut escaped, &text);
            push_code(&mut code, &text[1..]);
            prop_assert_eq!(shown(&escaped), &*text);
            prop_assert_eq!(shown(&code), text);
        }
    }
}
