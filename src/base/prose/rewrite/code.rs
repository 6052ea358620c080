//! Writes each code block as a closed fence with its language, without a doctest's hidden lines.

use super::Rewriter;
use crate::base::prose::fence::{compiled_line, is_hidden_line};
use crate::base::prose::{Fence, fence_for};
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
        // Each further line needs this to stay in the lists and quotes around the block.
        let continuation: String =
            before.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();

        let fence = Fence::of(kind);
        let ticks = fence_for(code);
        let mut block = String::new();
        if let Some(remark) = fence.remark
            && before.trim().is_empty()
        {
            block += &format!("\n{before}*{remark}*\n\n{before}");
        }
        block += &ticks;
        block += &fence.language.unwrap_or("rust").replace('`', "");
        for line in shown_lines(code, &fence) {
            let indentation = if line.is_empty() { continuation.trim_end() } else { &continuation };
            block.extend(["\n", indentation, &line]);
        }
        block.extend(["\n", &continuation, &ticks]);
        let end = range.start + self.text[range].trim_end_matches(['\n', '\r']).len();
        self.edit(line_start + before.len()..end, block);
    }
}

fn shown_lines<'c>(code: &'c str, fence: &Fence) -> Vec<Cow<'c, str>> {
    if fence.language.is_some() {
        return code.lines().map(Cow::Borrowed).collect();
    }
    code.lines().filter_map(shown_line).skip_while(|line| line.trim().is_empty()).collect()
}

fn shown_line(line: &str) -> Option<Cow<'_, str>> {
    if is_hidden_line(line) { None } else { Some(compiled_line(line)) }
}
