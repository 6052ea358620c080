//! The check `example-content`: `#[document_examples]` needs an example that asserts something.

use super::registry::EXAMPLE_CONTENT;
use super::{Finding, Subject};
use crate::base::identifier::is_word_char;
use crate::base::prose;
use crate::model::notes::Marker;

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

/// Whether a macro with `assert` in its name is called, outside comments and strings. An example
/// need not be valid Rust, so no real lexer can be used.
fn has_assertion(mut code: &str) -> bool {
    while !code.is_empty() {
        let rest = after_first_token(code);
        let token = &code[..code.len() - rest.len()];
        let is_macro_call = rest.starts_with('!') && !rest.starts_with("!=");
        if is_macro_call && token.chars().all(is_word_char) && token.contains("assert") {
            return true;
        }
        code = rest;
    }
    false
}

/// Passes over one comment, string, word or other character.
fn after_first_token(code: &str) -> &str {
    if let Some(comment) = code.strip_prefix("//") {
        return after(comment, "\n");
    }
    if let Some(comment) = code.strip_prefix("/*") {
        return after(comment, "*/");
    }
    // A quote as a character literal opens no string.
    if let Some(rest) = code.strip_prefix("'\"'").or_else(|| code.strip_prefix("'\\\"'")) {
        return rest;
    }
    if let Some(string) = code.strip_prefix('"') {
        return after_string(string);
    }
    let rest = code.trim_start_matches(is_word_char);
    let after_hashes = rest.trim_start_matches('#');
    match (&code[..code.len() - rest.len()], after_hashes.strip_prefix('"')) {
        ("", _) => &code[code.chars().next().map_or(0, char::len_utf8)..],
        ("r" | "br" | "cr", Some(raw)) => {
            after(raw, &format!("\"{}", &rest[..rest.len() - after_hashes.len()]))
        }
        _ => rest,
    }
}

fn after<'t>(text: &'t str, closing: &str) -> &'t str {
    text.split_once(closing).map_or("", |(_, rest)| rest)
}

fn after_string(content: &str) -> &str {
    let mut characters = content.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => break,
            '\\' => _ = characters.next(),
            _ => {}
        }
    }
    characters.as_str()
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
