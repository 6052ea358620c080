//! Finds a place in an item's docs in the comment that they were written in.

use super::SourceFile;
use crate::base::identifier::is_word_char;

/// The line and column, from 1, of the byte at `offset` in `docs`, whose item starts on `item_line`.
///
/// The JSON has no positions for docs, so this looks for the text in the lines above the item. Docs
/// from another file or from a macro are not found.
pub fn position_in_source(
    source: &SourceFile,
    item_line: usize,
    docs: &str,
    offset: usize,
) -> Option<(usize, usize)> {
    let line_start = docs.get(..offset)?.rfind('\n').map_or(0, |newline| newline + 1);
    let mut doc_lines = docs[line_start..].lines();
    let whole_line = doc_lines.next()?;
    let wanted = whole_line.trim();
    let indentation = whole_line.len() - whole_line.trim_start().len();
    let within_wanted = (offset - line_start).saturating_sub(indentation).min(wanted.len());
    // The search runs upwards, so it meets any later lines with the same text first.
    let mut twins_below = doc_lines.filter(|line| line.trim() == wanted).count();

    for (number, line) in (1..item_line).rev().zip(source.lines_above(item_line)?) {
        match start_of_text(line, wanted) {
            Some(start) if twins_below == 0 => {
                return Some((number, line.get(..start + within_wanted)?.chars().count() + 1));
            }
            Some(_) => twins_below -= 1,
            None if ends_other_item(line, docs) => return None,
            None => {}
        }
    }
    None
}

/// Where `text` starts in a source line that holds only it and the marks of a doc comment.
fn start_of_text(line: &str, text: &str) -> Option<usize> {
    let content = line.trim_end();
    let content = content.strip_suffix("*/").or(content.strip_suffix("\"]")).unwrap_or(content);
    let before = content.trim_end().strip_suffix(text)?;
    let opening = before.trim();
    let is_opening = matches!(opening, "///" | "/**" | "*" | "") || opening == "#[doc = \"";
    is_opening.then_some(before.len())
}

/// Whether the line is code that ends an earlier item or opens the block around this one.
fn ends_other_item(line: &str, docs: &str) -> bool {
    let line = line.trim();
    if line.starts_with("//") || line.starts_with('*') {
        return false;
    }
    let code = line.split(" //").next().unwrap_or(line).trim_end();
    let is_variant = code.ends_with(',') && code.starts_with(is_word_char) && !code.contains('"');
    (code.ends_with([';', '{', '}']) || is_variant) && !docs.lines().any(|it| it.trim() == line)
}

#[cfg(test)]
mod tests {
    use super::{SourceFile, position_in_source};

    #[test]
    fn a_place_in_the_docs_is_found_in_each_kind_of_comment() {
        let docs = "* é `x`\n* é `x`\nf();";
        for (source, expected) in [
            ("/// * é `x`\n/// * é `x`\n/// f();\n#[inline]\nfn f() {}", Some((1, 10))),
            ("/**\n * * é `x`\n * * é `x`\n * f(); */\nfn f() {}", Some((2, 9))),
            ("/**\n* é `x`\n* é `x`\nf(); \n*/\nfn f() {}", Some((2, 6))),
            ("#[doc = \"* é `x`\"]\r\n/// * é `x`\r\nfn f() {}", Some((1, 15))),
            (
                "/// * é `x`\n/// * é `x`\nfn e() {}\n#[doc = include_str!(\"f.md\")]\nfn f() {}",
                None,
            ),
        ] {
            let offset = docs.find('x').unwrap();
            assert_eq!(
                position_in_source(
                    &SourceFile::new(source.to_owned()),
                    source.lines().count(),
                    docs,
                    offset
                ),
                expected
            );
        }
    }
}
