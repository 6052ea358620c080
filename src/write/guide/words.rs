//! The words of a text: what a person would miss, and a formatter leaves alone.
//!
//! A formatter changes white space, punctuation, escapes and the numbers of a list. In a block of
//! JavaScript or CSS it also changes the case of letters, and the zeros of a fraction. A record has a
//! checksum of the words, so these rules are part of the stored format. They look at the text as it is
//! written, because another version of a parser might read it otherwise.

use crate::base::prose::decoded;

/// Returns the words of each line, without anything between them.
pub fn by_line<'t>(lines: impl Iterator<Item = &'t str>) -> Vec<String> {
    let mut words = Vec::new();
    let mut is_in_other_language = false;
    for line in lines {
        let line = without_list_numbers(line);
        if line.starts_with("```") || line.starts_with("~~~") {
            let language = line.trim_start_matches(['`', '~', ' ']);
            is_in_other_language = !language.is_empty() && !language.starts_with("rust");
        }
        let mut line = without_escapes(line);
        if is_in_other_language {
            line = without_idle_zeros(&line);
        }
        words.push(line.to_lowercase().replace(|it| !is_of_a_word(it), ""));
    }
    words
}

pub fn of(text: &str) -> String {
    by_line(text.lines()).concat()
}

/// A formatter writes only ASCII punctuation, so any other sign is a person's.
fn is_of_a_word(character: char) -> bool {
    character.is_alphanumeric() || !(character.is_ascii() || character.is_whitespace())
}

fn without_list_numbers(mut line: &str) -> &str {
    loop {
        line = line.trim_start_matches([' ', '\t', '>', '-', '+', '*']);
        let after_digits = line.trim_start_matches(|it: char| it.is_ascii_digit());
        match after_digits.strip_prefix(['.', ')']) {
            Some(rest) if after_digits != line && (rest.is_empty() || rest.starts_with(' ')) => {
                line = rest
            }
            _ => return line,
        }
    }
}

/// Decodes entities and the escapes of URLs. Behind a backslash, a `&` opens no entity.
fn without_escapes(line: &str) -> String {
    let parts: Vec<_> = line.split("\\&").map(html_escape::decode_html_entities).collect();
    decoded(&parts.join("&")).into_owned()
}

/// Makes `.5` of both `0.50` and `.5`.
fn without_idle_zeros(line: &str) -> String {
    let mut text = String::new();
    for part in line.split_inclusive(|it: char| !it.is_ascii_digit() && it != '.') {
        let (number, rest) = part
            .split_at(part.trim_end_matches(|it: char| !it.is_ascii_digit() && it != '.').len());
        let is_fraction = number.matches('.').count() == 1;
        text.extend([if is_fraction { number.trim_matches('0') } else { number }, rest]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::of;

    #[test]
    fn a_formatter_keeps_the_words_and_a_person_does_not() {
        for (before, after) in [
            ("1. a\n2. *b*\n   - 10) c", "1. a\n\n1. _b_\n   * 1) c"),
            ("&lt;T&gt; &amp;lt; &#123;", "\\<T> \\&lt; {"),
            ("[a](café.md)", "[a](caf%C3%A9.md)"),
            ("```js\nx(.50, 0XAB, 5.)\n```", "```js\nx(0.5, 0xab, 5.0);\n```"),
        ] {
            assert_eq!(of(before), of(after));
        }
        for (before, after) in [
            ("Version 2.1", "Version 2.10"),
            ("```js\nx(10)\n```", "```js\nx(100)\n```"),
            ("Done", "Done ✓"),
            ("2024", "2025"),
        ] {
            assert_ne!(of(before), of(after));
        }
    }
}
