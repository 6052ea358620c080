//! The value of a string literal, which `proc_macro` does not offer on stable Rust.

/// The text that `source` spells, or `None` if it is not a plain or raw string literal.
pub fn string_value(source: &str) -> Option<String> {
    if let Some(raw) = source.strip_prefix('r') {
        return quoted(raw.trim_matches('#')).map(str::to_owned);
    }
    let content = quoted(source)?;
    if content.as_bytes().contains(&b'\\') { unescape(content) } else { Some(content.to_owned()) }
}

fn quoted(source: &str) -> Option<&str> {
    match source.as_bytes() {
        [b'"', .., b'"'] => Some(&source[1..source.len() - 1]),
        _ => None,
    }
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::with_capacity(rest.len());
    while let Some((before, escape)) = rest.split_once('\\') {
        text.push_str(before);
        let (kind, after) = escape.split_at_checked(1)?;
        rest = after;
        match kind {
            "n" => text.push('\n'),
            "r" => text.push('\r'),
            "t" => text.push('\t'),
            "0" => text.push('\0'),
            "\n" | "\r" => rest = after.trim_start_matches([' ', '\t', '\n', '\r']),
            "x" | "u" => {
                let digits;
                (digits, rest) = match kind {
                    "x" => after.split_at_checked(2)?,
                    _ => after.strip_prefix('{')?.split_once('}')?,
                };
                text.push(char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)?);
            }
            itself => text.push_str(itself),
        }
    }
    text.push_str(rest);
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::string_value;

    #[test]
    fn reads_every_spelling_of_a_string() {
        assert_eq!(string_value(r#""a\n\"\\\x41\u{1_F600}""#).unwrap(), "a\n\"\\A😀");
        assert_eq!(string_value("\"one \\\n     line\"").unwrap(), "one line");
        assert_eq!(string_value(r###"r##"#"\n"#"##"###).unwrap(), r##"#"\n"#"##);
    }

    #[test]
    fn refuses_other_literals() {
        for source in ["1", "'a'", "b\"x\"", "c\"x\"", "br\"x\"", "\"x\"suffix"] {
            assert_eq!(string_value(source), None, "{source}");
        }
    }
}
