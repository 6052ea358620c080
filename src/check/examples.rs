//! `example-content`

use super::registry::EXAMPLE_CONTENT;
use super::{Finding, Subject};
use crate::notes::Marker;
use crate::prose;

pub const EXAMPLE: &str = "/// ```\n/// assert_eq!(actual, expected);\n/// ```";

pub fn check(subject: &mut Subject, marker: &Marker) {
    let mut blocks = prose::code_blocks(&subject.notes.text[marker.offset..]);
    blocks.retain(|block| block.is_rust);
    if blocks.is_empty() {
        let message =
            format!("no Rust code block follows `document_examples` on {}", subject.description());
        subject.report(
            Finding::new(&EXAMPLE_CONTENT, message, "add one below the marker")
                .fix(EXAMPLE.to_owned())
                .at(marker),
        );
    }
    for (number, _) in
        (1..).zip(&blocks).filter(|(_, block)| block.must_succeed && !has_assertion(&block.code))
    {
        let message = format!("example {number} of {} asserts nothing", subject.description());
        let finding =
            Finding::new(&EXAMPLE_CONTENT, message, "tag the block `no_run`, or assert its result");
        subject.report(finding.fix("/// assert_eq!(actual, expected);".to_owned()).at(marker));
    }
}

/// Whether a macro with `assert` in its name is called, outside comments and strings.
fn has_assertion(mut code: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(first) = code.chars().next() {
        let after =
            |closing: &str| code[2..].find(closing).map_or(code.len(), |at| 2 + at + closing.len());
        let length = if code.starts_with("//") {
            after("\n")
        } else if code.starts_with("/*") {
            after("*/")
        } else if let Some(quote) =
            ["'\"'", "'\\\"'"].iter().find(|quote| code.starts_with(**quote))
        {
            quote.len()
        } else if first == '"' {
            let mut is_escaped = false;
            let closes = |byte| {
                let closes = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                closes
            };
            code[1..].bytes().position(closes).map_or(code.len(), |at| at + 2)
        } else if is_word(first) {
            let (word, rest) = code.split_at(code.find(|c| !is_word(c)).unwrap_or(code.len()));
            if word.contains("assert") && rest.starts_with('!') && !rest.starts_with("!=") {
                return true;
            }
            let hashes = &rest[..rest.len() - rest.trim_start_matches('#').len()];
            match rest[hashes.len()..]
                .strip_prefix('"')
                .filter(|_| matches!(word, "r" | "br" | "cr"))
            {
                Some(raw) => raw
                    .split_once(&format!("\"{hashes}"))
                    .map_or(code.len(), |(_, after)| code.len() - after.len()),
                None => word.len(),
            }
        } else {
            first.len_utf8()
        };
        code = &code[length..];
    }
    false
}

#[cfg(test)]
mod tests {
    use super::has_assertion;

    #[test]
    fn only_code_asserts() {
        for code in [
            "assert!(x);",
            "# debug_assert_eq!(a, b);",
            "let q = '\"'; assert!(q)",
            r#"f(r"\"); assert!(x)"#,
            r#"f("//\""); assert!(x)"#,
        ] {
            assert!(has_assertion(code), "{code}");
        }
        for code in [
            "// assert!(x)",
            "/* assert!(x) */",
            r#"f("\" assert!(x)")"#,
            r##"r#"" assert!(x)"#"##,
            "assert_ok(x); asserted!=1",
        ] {
            assert!(!has_assertion(code), "{code}");
        }
    }
}
