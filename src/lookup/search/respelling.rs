//! Turns the spellings of rustdoc's search, and Rust's own, into the notation.

use super::vocabulary::Vocabulary;
use crate::base::identifier::{is_primitive, is_word_char};
use crate::lookup::catalog::Catalog;
use crate::lookup::typed::is_kind_word;
use crate::model::index::Selector;

/// What rustdoc calls the types that have no name, and how the notation writes them.
const UNNAMED: [(&str, &str); 6] = [
    ("slice", "[_]"),
    ("array", "[_; _]"),
    ("unit", "()"),
    ("tuple", "_"),
    ("never", "!"),
    ("reference", "&_"),
];

/// How such a type opens if it has arguments, and what the notation puts around those.
const WITH_ARGUMENTS: [(&str, [&str; 2]); 6] = [
    ("slice<", ["[", "]"]),
    ("array<", ["[", "; _]"]),
    ("tuple<", ["(", ",)"]),
    ("reference<mut>", ["&mut _", ""]),
    ("reference<mut,", ["&mut (", ")"]),
    ("reference<", ["&(", ")"]),
];

const CALLABLE: [&str; 4] = ["fn", "Fn", "FnMut", "FnOnce"];

/// The notation's own words keep their meaning even if a crate has a type such as `Mut`.
const KEYWORDS: [&str; 8] = ["self", "mut", "const", "dyn", "impl", "unsafe", "async", "for"];

pub fn in_notation(query: &str) -> String {
    let mut text = without_kinds(&query.replace('"', ""));
    for (opening, [before, after]) in WITH_ARGUMENTS {
        text = with_other_brackets(&text, opening, before, after);
    }
    if let Some((ty, bounds)) = text.split_once(" where ") {
        text = format!("{bounds} => {ty}");
    }
    for (short, whole) in [
        ("[]", "[_]"),
        ("&,", "&_,"),
        ("& ->", "&_ ->"),
        ("&mut,", "&mut _,"),
        ("&mut ->", "&mut _ ->"),
    ] {
        text = text.replace(short, whole);
    }
    if text.ends_with('&') || text.ends_with("&mut") {
        text += " _";
    }
    text
}

/// Puts `before` in the place of each `opening`, and `after` in that of the angle bracket that closes it.
fn with_other_brackets(text: &str, opening: &str, before: &str, after: &str) -> String {
    let mut text = text.to_owned();
    while let Some(start) = text.rfind(opening).filter(|&at| !text[..at].ends_with(is_word_char)) {
        let rest = &text[start..];
        let is_closing = |&(at, _): &(usize, &str)| {
            rest[..at].matches('<').count() + rest[..=at].matches("->").count()
                == rest[..=at].matches('>').count()
        };
        let Some((end, _)) = rest.match_indices('>').find(is_closing) else { break };
        let inside = rest.get(opening.len()..end).unwrap_or_default();
        text = [&text[..start], before, inside, after, &rest[end + 1..]].concat();
    }
    text
}

/// Cuts a text into words and into what stands between them.
fn pieces(text: &str) -> Vec<&str> {
    let is_in_word = |byte: &u8| !byte.is_ascii() || is_word_char(char::from(*byte));
    let runs = text.as_bytes().chunk_by(|a, b| is_in_word(a) == is_in_word(b));
    runs.filter_map(|run| str::from_utf8(run).ok()).collect()
}

/// Takes out the kinds before names, as in `struct:Vec`. A name after `generic:` becomes a variable.
fn without_kinds(text: &str) -> String {
    let mut out = String::new();
    let mut rest = &pieces(text)[..];
    while let [first, others @ ..] = rest {
        rest = match rest {
            ["generic", ":", name, others @ ..] => {
                out += &format!("{}'", name.to_lowercase());
                others
            }
            [kind, ":", _, ..] if is_kind_word(kind) => &rest[2..],
            _ => {
                out.push_str(first);
                others
            }
        };
    }
    out
}

/// Gives each lowercase word that names a type or a trait the case of that name.
pub fn with_cased_names<'c>(catalog: &'c Catalog<'c>, text: &str) -> String {
    // With `forall`, the query says itself which words are variables.
    if text.starts_with("forall ") {
        return text.to_owned();
    }
    let pieces = pieces(text);
    let mut out = String::new();
    let mut at = 0;
    while let Some(&word) = pieces.get(at) {
        let next = pieces.get(at + 1).copied().unwrap_or_default();
        at += 1;
        // It is a module, a variable, or the name of a parameter or of the function.
        let is_other = next.trim_start().starts_with([':', '\''])
            || out.ends_with('\'')
            || KEYWORDS.contains(&word);
        let has_parameters = next.trim_start().starts_with('(');
        let is_type =
            || catalog.select(Selector::Named(word)).any(|it| it.is_type() && it.is_in_scope());
        if let Some(callable) =
            CALLABLE.iter().find(|it| it.eq_ignore_ascii_case(word) && word != "fn")
            && (has_parameters || !is_type())
        {
            out.truncate(
                out.strip_suffix("impl ").filter(|_| !has_parameters).map_or(out.len(), str::len),
            );
            out += if has_parameters { callable } else { "_" };
            if has_parameters {
                out += next.trim_start();
                at += 1;
            }
        } else if is_other
            || word.len() < 3
            || is_primitive(word)
            || word.contains(char::is_uppercase)
        {
            out += word;
        } else if let Some((_, spelled)) = UNNAMED.iter().find(|(name, _)| *name == word) {
            out += spelled;
        } else {
            out += Vocabulary(catalog).cased(word).unwrap_or(word);
        }
    }
    out
}

/// `-> T` asks for a result, and `A, B -> C` lists the arguments without parentheses.
pub fn with_parentheses(query: &str) -> String {
    // `name :: A, B -> C` has its list behind the name, and constraints stand before it too.
    let after_name =
        query.find(":: ").filter(|_| query.matches(":: ").count() == 1).map(|at| at + ":: ".len());
    let (opening, ty) =
        query.split_at(query.find("=>").map(|at| at + "=>".len()).or(after_name).unwrap_or(0));
    let (mut comma, mut arrow) = (None, None);
    for (at, sign) in outer_signs(ty) {
        match sign {
            ',' if arrow.is_none() && !is_function_name(&ty[..at]) => comma = Some(at),
            '-' => arrow = arrow.or(Some(at)),
            _ => {}
        }
    }
    let (parameters, result) = match arrow {
        Some(at) => (ty[..at].trim(), ty[at + "->".len()..].trim()),
        None => (ty.trim(), "_"),
    };
    let has_results = outer_signs(result).iter().any(|(_, sign)| *sign == ',');
    let result = if has_results { format!("({result})") } else { result.to_owned() };
    match comma {
        Some(_) => format!("{opening}({parameters}) -> {result}"),
        None if arrow.is_some() && parameters.is_empty() => format!("{opening}({result})"),
        None if has_results => format!("{opening}{parameters} -> {result}"),
        None => query.to_owned(),
    }
}

/// The commas and arrows that stand in no brackets. The arrow of `Fn(A) -> B` is none.
fn outer_signs(text: &str) -> Vec<(usize, char)> {
    let mut signs = Vec::new();
    let mut depth = 0;
    let mut is_in_callable = false;
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '<' | '{' => {
                let word = text[..at].rsplit(|c| !is_word_char(c)).next().unwrap_or_default();
                is_in_callable |=
                    depth == 0 && CALLABLE.iter().any(|it| it.eq_ignore_ascii_case(word));
                depth += 1;
            }
            '>' if text[..at].ends_with('-') => {}
            ')' | ']' | '>' | '}' => depth -= 1,
            ',' if depth == 0 => {
                signs.push((at, ','));
                is_in_callable = false;
            }
            '-' if depth == 0
                && text[at..].starts_with("->")
                && !std::mem::take(&mut is_in_callable) =>
            {
                signs.push((at, '-'));
            }
            _ => {}
        }
    }
    signs
}

/// Whether the text before a comma is the name in a query such as `parse, &str -> T`.
fn is_function_name(text: &str) -> bool {
    let text = text.trim();
    text.len() > 2 && text.chars().all(|c| c.is_lowercase() || c == '_') && !is_primitive(text)
}
