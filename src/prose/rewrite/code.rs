//! Writes each code block as a closed fence with its language, without a doctest's hidden lines.

use super::Rewriter;
use crate::prose::{Fence, longest_backtick_run};
use pulldown_cmark::CodeBlockKind;
use std::borrow::Cow;
use std::ops::Range;

impl Rewriter<'_> {
    pub(super) fn code_block(&mut self, range: Range<usize>, kind: &CodeBlockKind, code: &str) {
        let line_start =
            self.text[..range.start].rfind(['\n', '\r']).map_or(0, |newline| newline + 1);
        let mut before = &self.text[line_start..range.start];
        if kind.is_indented() {
            before =
                before.strip_suffix("    ").or_else(|| before.strip_suffix('\t')).unwrap_or(before);
        }
        // What carries on the lists and quotes that the block stands in.
        let continuation: String =
            before.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        let fence = Fence::of(kind);
        let ticks = "`".repeat(longest_backtick_run(code).max(2) + 1);
        let mut block = String::with_capacity(code.len() + 32);
        if let Some(remark) = fence.remark.filter(|_| before.trim().is_empty()) {
            block.extend(["\n", before, "*", remark, "*\n\n", before]);
        }
        block.extend([&ticks, &*fence.language.unwrap_or("rust").replace('`', "")]);
        if continuation.is_empty() && stays_as_it_is(code) {
            block.extend(["\n", &code[..code.len() - 1]]);
        } else {
            push_lines(&mut block, code, fence.language.is_none(), &continuation);
        }
        block.extend(["\n", &continuation, &ticks]);
        let end = range.start + self.text[range].trim_end_matches(['\n', '\r']).len();
        self.edit(line_start + before.len()..end, block);
    }
}

/// Whether the code is whole lines, of which none is hidden, and the first is not blank.
fn stays_as_it_is(code: &str) -> bool {
    let is_harmless = |at: usize| code[at..].starts_with("#[") || code[at..].starts_with("#!");
    code.starts_with(|first: char| !first.is_whitespace())
        && code.ends_with('\n')
        && memchr::memchr2_iter(b'#', b'\r', code.as_bytes()).all(is_harmless)
}

fn push_lines(block: &mut String, code: &str, is_rust: bool, continuation: &str) {
    let lines =
        code.lines().filter_map(|line| if is_rust { shown_line(line) } else { Some(line.into()) });
    for line in lines.skip_while(|line| is_rust && line.trim().is_empty()) {
        block.extend([
            "\n",
            if line.is_empty() { continuation.trim_end() } else { continuation },
            &line,
        ]);
    }
}

/// Rustdoc hides a line that starts with `# `, and shows one `#` for two.
fn shown_line(line: &str) -> Option<Cow<'_, str>> {
    match line.trim() {
        content if content.starts_with("##") => Some(line.replacen("##", "#", 1).into()),
        content if content == "#" || content.starts_with("# ") || content.starts_with("#\t") => {
            None
        }
        _ => Some(line.into()),
    }
}
