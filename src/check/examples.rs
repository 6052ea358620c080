//! The check `example-content`: `#[document_examples]` needs an example that asserts something.

use super::registry::EXAMPLE_CONTENT;
use super::{Finding, Subject, doctest};
use crate::base::identifier::is_word_char;
use crate::base::prose;
use crate::model::notes::Marker;
use crate::model::source::leaves;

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

/// Whether a macro with `assert` in its name is called. Code that cannot be read is left to the doctest.
fn has_assertion(code: &str) -> bool {
    let Some(tokens) = doctest::tokens_of_example(code) else { return true };
    let words = leaves(tokens);
    let is_macro = |at: usize| {
        words.get(at + 1).is_some_and(|it| it == "!")
            && words.get(at + 2).is_none_or(|it| it != "=")
    };
    words
        .iter()
        .enumerate()
        .any(|(at, word)| word.contains("assert") && word.chars().all(is_word_char) && is_macro(at))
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
