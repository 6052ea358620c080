//! Markdown as rustdoc reads it: the facts and small pieces that several stages need.

mod link_text;
pub mod rewrite;
pub mod tags;

pub use link_text::{bare_path, split_fragment};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use std::ops::Range;

pub const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS);

pub const SIGNATURE_TITLE: &str = "Type Signature";

/// What the words after a code fence tell rustdoc.
pub struct Fence<'a> {
    /// `None` for Rust.
    pub language: Option<&'a str>,
    /// The doctest is run, and passes by not panicking.
    pub must_succeed: bool,
    /// What rustdoc tells the reader about the example.
    pub remark: Option<&'static str>,
}

impl<'a> Fence<'a> {
    pub fn of(kind: &'a CodeBlockKind) -> Self {
        let info = if let CodeBlockKind::Fenced(info) = kind { info } else { "" };
        let without_attributes = info.split(['{', '(']).next().unwrap_or(info);
        let words = without_attributes.split([',', ' ', '\t']).filter(|word| !word.is_empty());
        let stops_run =
            |word: &str| matches!(word, "ignore" | "no_run" | "compile_fail" | "should_panic");
        let is_numbered = |word: &str, prefix| {
            word.strip_prefix(prefix).is_some_and(|number| number.parse::<u32>().is_ok())
        };
        let is_rustdocs = |word: &str| {
            stops_run(word)
                || matches!(word, "rust" | "test_harness" | "standalone_crate")
                || word.starts_with("ignore-")
                || is_numbered(word, "edition")
                || is_numbered(word, "E")
        };
        let has = |wanted| words.clone().any(|word| word == wanted);
        let is_rust =
            !has("custom") && (has("rust") || words.clone().next().is_none_or(is_rustdocs));
        Self {
            language: (!is_rust).then(|| {
                words.clone().find(|word| !is_rustdocs(word) && *word != "custom").unwrap_or("text")
            }),
            must_succeed: is_rust && !words.clone().any(stops_run),
            remark: [
                ("compile_fail", "This example deliberately fails to compile."),
                ("should_panic", "This example panics."),
                ("ignore", "This example is not tested."),
            ]
            .into_iter()
            .find_map(|(word, remark)| (is_rust && has(word)).then_some(remark)),
        }
    }
}

pub struct CodeBlock {
    pub range: Range<usize>,
    pub code: String,
    pub is_rust: bool,
    pub must_succeed: bool,
    /// The fence that would end the block, if the text ends before one does.
    pub missing_fence: Option<String>,
}

pub fn code_blocks(text: &str) -> Vec<CodeBlock> {
    let mut blocks: Vec<CodeBlock> = Vec::new();
    let mut is_inside = false;
    for (event, range) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let Fence { language, must_succeed, .. } = Fence::of(&kind);
                let source = text[range.clone()].trim();
                let opening = &source[..source.len() - source.trim_start_matches(['`', '~']).len()];
                let is_open =
                    kind.is_fenced() && !(source.contains('\n') && source.ends_with(opening));
                let missing_fence = is_open.then(|| opening.to_owned());
                blocks.push(CodeBlock {
                    range,
                    code: String::new(),
                    is_rust: language.is_none(),
                    must_succeed,
                    missing_fence,
                });
                is_inside = true;
            }
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            Event::Text(code) if is_inside => {
                blocks.last_mut().into_iter().for_each(|block| block.code.push_str(&code))
            }
            _ => {}
        }
    }
    blocks
}

pub fn closed_fences(text: &str) -> Vec<Range<usize>> {
    let is_fenced =
        |block: &CodeBlock| text[block.range.clone()].trim_start().starts_with(['`', '~']);
    code_blocks(text)
        .into_iter()
        .filter(|block| is_fenced(block) && block.missing_fence.is_none())
        .map(|block| block.range)
        .collect()
}

/// How many paragraphs, lists and other blocks stand at the top level of `text`.
pub fn count_blocks(text: &str) -> usize {
    let mut depth = 0;
    let opens_block = |event: &Event| {
        let is_at_top = depth == 0;
        depth +=
            i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        is_at_top
    };
    Parser::new_ext(text, OPTIONS).filter(opens_block).count()
}

pub struct Heading {
    pub start: usize,
    pub title: String,
}

/// The headings of `text`, in order.
pub fn headings(text: &str) -> Vec<Heading> {
    let mut headings: Vec<Heading> = Vec::new();
    let mut is_inside = false;
    for (event, range) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                headings.push(Heading { start: range.start, title: String::new() });
                is_inside = true;
            }
            Event::End(TagEnd::Heading(_)) => is_inside = false,
            Event::Text(part) | Event::Code(part) if is_inside => {
                headings.last_mut().into_iter().for_each(|heading| heading.title.push_str(&part))
            }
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

pub fn longest_backtick_run(text: &str) -> usize {
    match memchr::memchr(b'`', text.as_bytes()) {
        Some(first) => text[first..].split(|c| c != '`').map(str::len).max().unwrap_or(0),
        None => 0,
    }
}

/// Appends `text` as a code span, whatever it holds.
pub fn push_code(out: &mut String, text: &str) {
    if memchr::memchr3(b'`', b'\n', b'\r', text.as_bytes()).is_none() && !text.is_empty() {
        return out.extend(["`", text, "`"]);
    }
    let ticks = "`".repeat(longest_backtick_run(text) + 1);
    let padding =
        if text.is_empty() || text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    out.extend([&ticks, padding, &text.replace(['\n', '\r'], " "), padding, &ticks]);
}

/// Appends `text` so that Markdown shows it as it is, on one line.
pub fn push_escaped(out: &mut String, text: &str) {
    let mut copied = 0;
    for (at, byte) in text.bytes().enumerate() {
        let (inserted, dropped) = match byte {
            b'\\' | b'`' | b'*' | b'[' | b']' | b'<' | b'~' | b'|' | b'#' | b'$' | b'{' => {
                ("\\", 0)
            }
            // Only a semicolon could make it an entity.
            b'&' if text.contains(';') => ("\\", 0),
            // Inside a word it can close an emphasis, but not open one.
            b'_' if !text[..at].ends_with(char::is_alphanumeric) => ("\\", 0),
            b'\n' | b'\r' => (" ", 1),
            _ => continue,
        };
        out.extend([&text[copied..at], inserted]);
        copied = at + dropped;
    }
    out.push_str(&text[copied..]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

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
