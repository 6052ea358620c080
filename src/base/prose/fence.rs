//! Code blocks, and what the words after their opening fence tell rustdoc.

use super::OPTIONS;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use std::borrow::Cow;
use std::ops::Range;

/// The words for which rustdoc tells the reader something about an example, and what it says.
const REMARKS: [(&str, &str); 3] = [
    ("compile_fail", "This example deliberately fails to compile."),
    ("should_panic", "This example panics."),
    ("ignore", "This example is not tested."),
];

/// The meaning of the words after a code fence.
pub struct Fence<'a> {
    /// It is absent for Rust.
    pub language: Option<&'a str>,
    /// Whether the block is a doctest that is run, and passes by not panicking.
    pub must_succeed: bool,
    /// What rustdoc tells the reader about the example.
    pub remark: Option<&'static str>,
}

/// One code block in a text.
pub struct CodeBlock {
    pub range: Range<usize>,
    pub code: String,
    pub is_rust: bool,
    pub must_succeed: bool,
    /// The fence that would end the block, if the text ends before one does.
    pub missing_fence: Option<String>,
}

impl<'a> Fence<'a> {
    pub fn of(kind: &'a CodeBlockKind) -> Self {
        let info = if let CodeBlockKind::Fenced(info) = kind { info } else { "" };
        let words = words_of(info);
        let is_rust = is_rust(&words);
        if !is_rust {
            let language = words.into_iter().find(|word| is_language(word));
            return Self {
                language: Some(language.unwrap_or("text")),
                must_succeed: false,
                remark: None,
            };
        }
        let remark = REMARKS.iter().find(|(word, _)| words.contains(word));
        Self {
            language: None,
            must_succeed: !words.iter().any(|word| excuses_failure(word)),
            remark: remark.map(|&(_, remark)| remark),
        }
    }
}

fn excuses_failure(word: &str) -> bool {
    matches!(word, "ignore" | "no_run" | "compile_fail" | "should_panic")
}

/// The words, without the attributes in braces and the comments in parentheses.
fn words_of(info: &str) -> Vec<&str> {
    let parts = info.split([')', '}']).filter_map(|part| part.split(['(', '{']).next());
    parts.flat_map(|part| part.split([',', ' ', '\t'])).filter(|word| !word.is_empty()).collect()
}

/// An instruction to rustdoc makes a block Rust only if it stands before any unknown word.
fn is_rust(words: &[&str]) -> bool {
    let (mut says_rust, mut says_other) = (false, false);
    for &word in words {
        match word {
            "custom" => return false,
            "rust" => says_rust = true,
            "test_harness" | "compile_fail" | "standalone_crate" => says_rust |= !says_other,
            _ if word.starts_with("edition") => {}
            _ if is_instruction(word) => says_rust = !says_other,
            _ => says_other = true,
        }
    }
    says_rust || !says_other
}

/// Whether the word after a fence means something to rustdoc.
pub fn is_instruction(word: &str) -> bool {
    excuses_failure(word)
        || matches!(word, "rust" | "custom" | "test_harness" | "standalone_crate")
        || word.starts_with("ignore-")
        || word.starts_with("edition")
}

/// Whether the word may name a language. The code of a compiler's error does not.
fn is_language(word: &str) -> bool {
    !is_instruction(word) && word.strip_prefix('E').is_none_or(|code| code.parse::<u32>().is_err())
}

/// Rustdoc compiles a line of an example that starts with `# `, and does not show it.
pub fn is_hidden_line(line: &str) -> bool {
    let content = line.trim();
    content == "#" || content.starts_with("# ")
}

/// A line of an example as the compiler gets it. Two `#` at its start stand for one.
pub fn compiled_line(line: &str) -> Cow<'_, str> {
    if is_hidden_line(line) || line.trim_start().starts_with("##") {
        return line.replacen('#', "", 1).into();
    }
    line.into()
}

pub fn code_blocks(text: &str) -> Vec<CodeBlock> {
    let mut blocks = Vec::new();
    let mut open = None;
    for (event, range) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                open = Some(CodeBlock::new(text, range, &kind))
            }
            (Event::Text(code), Some(block)) => block.code.push_str(&code),
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

impl CodeBlock {
    fn new(text: &str, range: Range<usize>, kind: &CodeBlockKind) -> Self {
        let Fence { language, must_succeed, .. } = Fence::of(kind);
        let source = text[range.clone()].trim();
        let opening = &source[..source.len() - source.trim_start_matches(['`', '~']).len()];
        let is_closed = source.contains('\n') && source.ends_with(opening);
        let missing_fence =
            if kind.is_fenced() && !is_closed { Some(opening.to_owned()) } else { None };
        Self {
            range,
            code: String::new(),
            is_rust: language.is_none(),
            must_succeed,
            missing_fence,
        }
    }
}

/// The ranges of the code blocks that have both an opening and a closing fence.
pub fn closed_fences(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    for block in code_blocks(text) {
        let is_fenced = text[block.range.clone()].trim_start().starts_with(['`', '~']);
        if is_fenced && block.missing_fence.is_none() {
            ranges.push(block.range);
        }
    }
    ranges
}
