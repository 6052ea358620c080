//! Names as Rust spells them, and their order.

/// The name as it is written in Rust: `r#type` for `type`.
pub fn identifier(name: &str) -> std::borrow::Cow<'_, str> {
    if is_keyword(name) { format!("r#{name}").into() } else { name.into() }
}

/// Whether the word is a keyword that a raw identifier can spell.
#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue" | "do" | "dyn"
            | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let"
            | "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return"
            | "static" | "struct" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
            | "virtual" | "where" | "while" | "yield"
    )
}

/// The name as rustdoc has it: `type` for `r#type`.
pub fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

/// Whether two spellings name one field, as `r#type` and `type` do.
pub fn is_same_identifier(a: &str, b: &str) -> bool {
    unraw(a) == unraw(b)
}

/// A sort key that ignores case and puts `U2` before `U10`.
pub fn natural_order(name: &str) -> (Vec<u8>, &str) {
    let mut key = Vec::with_capacity(name.len() + 2);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        // A number's length comes before its digits, so that a shorter number sorts first.
        if run[0].is_ascii_digit() {
            key.extend([b'0', u8::try_from(run.len()).unwrap_or(u8::MAX)]);
        }
        key.extend(run.iter().map(u8::to_ascii_lowercase));
    }
    (key, name)
}

/// The name of a parameter as it is shown. For a pattern, an `async fn` has a name such as `__arg0`.
pub fn parameter_name(name: &str) -> std::borrow::Cow<'_, str> {
    let is_generated =
        name.strip_prefix("__arg").is_some_and(|number| number.parse::<usize>().is_ok());
    identifier(if name.is_empty() || is_generated { "_" } else { name })
}

/// Whether the character can stand in an identifier.
pub fn is_word_char(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The identifiers and keywords in a text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word_char(c)).filter(|word| !word.is_empty())
}

const PRIMITIVES: [&str; 19] = [
    "bool", "char", "str", "f16", "f32", "f64", "f128", "i8", "i16", "i32", "i64", "i128", "isize",
    "u8", "u16", "u32", "u64", "u128", "usize",
];

/// The primitive type of this name, if there is one.
pub fn primitive(name: &str) -> Option<&'static str> {
    PRIMITIVES.iter().copied().find(|&known| known == name)
}

pub fn is_primitive(name: &str) -> bool {
    primitive(name).is_some()
}
