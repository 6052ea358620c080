//! Brings the header of an impl into a form in which two spellings of it are equal.

use std::collections::BTreeSet;

/// The header of an impl, without modules and lifetimes. It does not tell whether a bound stood
/// among the parameters or in the `where` clause, because rustdoc moves those of an inlined impl.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Header {
    /// It is empty for an inherent impl.
    pub implemented: Vec<String>,
    pub ty: Vec<String>,
    bounds: BTreeSet<Vec<String>>,
}

impl Header {
    pub fn read(text: &str) -> Self {
        let all = tokens(text);
        let mut rest = &all[all.iter().position(|it| it == "impl").map_or(0, |at| at + 1)..];
        let mut bounds = BTreeSet::new();
        if rest.first().is_some_and(|it| it == "<") {
            let end = closing(rest);
            add_bounds(&mut bounds, &rest[1..end]);
            rest = &rest[end + 1..];
        }
        let parts = split(rest, "where");
        add_bounds(&mut bounds, parts.get(1).unwrap_or(&&[][..]));
        match split(parts[0], "for")[..] {
            [implemented, ty] => {
                Self { implemented: implemented.to_vec(), ty: ty.to_vec(), bounds }
            }
            _ => Self { implemented: Vec::new(), ty: parts[0].to_vec(), bounds },
        }
    }

    pub fn trait_name(&self) -> &str {
        self.implemented.iter().find(|token| *token != "!").map_or("", String::as_str)
    }

    /// The name that the type begins with, behind any reference.
    pub fn type_name(&self) -> &str {
        let mut names = self.ty.iter().filter(|token| !["&", "mut"].contains(&token.as_str()));
        names.next().map_or("", String::as_str)
    }

    /// Whether the trait has no arguments and the type is no reference, as after a plain derive.
    pub fn is_plain(&self) -> bool {
        self.implemented.len() == 1 && self.ty.first().is_some_and(|it| it == self.type_name())
    }
}

/// Adds each bound of a list such as `A: B + C, D`, with its subject.
fn add_bounds(bounds: &mut BTreeSet<Vec<String>>, list: &[String]) {
    for predicate in split(list, ",") {
        let [subject, sum, ..] = split(predicate, ":")[..] else { continue };
        for bound in split(sum, "+") {
            if !subject.is_empty() && !bound.is_empty() {
                bounds.insert([subject, bound].concat());
            }
        }
    }
}

/// Splits at each `separator` that stands outside all brackets.
fn split<'t>(tokens: &'t [String], separator: &str) -> Vec<&'t [String]> {
    let mut depth = 0;
    let is_separator = |token: &String| {
        depth += depth_change(token);
        depth == 0 && token == separator
    };
    tokens.split(is_separator).collect()
}

fn depth_change(token: &str) -> i32 {
    match token {
        "<" | "(" | "[" | "{" => 1,
        ">" | ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// The position of the bracket that closes the first token.
fn closing(tokens: &[String]) -> usize {
    let mut depth = 0;
    let is_closed = |token: &String| {
        depth += depth_change(token);
        depth == 0
    };
    tokens.iter().position(is_closed).unwrap_or(tokens.len() - 1)
}

fn tokens(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in text.replace("->", "→").replace("::", "∷").chars() {
        match character {
            '\'' => spaced.extend([' ', character]),
            _ if character.is_alphanumeric() || character == '_' => spaced.push(character),
            _ => spaced.extend([' ', character, ' ']),
        }
    }
    let mut kept: Vec<String> = Vec::new();
    for token in spaced.split_whitespace().filter(|token| !token.starts_with('\'')) {
        push_token(&mut kept, token);
    }
    kept
}

/// Adds a token, and takes back what the token shows to be a module, a qualifier or a leftover.
fn push_token(kept: &mut Vec<String>, token: &str) {
    let last = kept.last().map_or("", String::as_str);
    match (last, token) {
        ("<" | ",", ",") => {}
        ("+" | ",", ">" | ")" | ",") => {
            kept.pop();
            push_token(kept, token);
        }
        ("<", ">") => {
            kept.pop();
            kept.pop_if(|binder| binder == "for");
        }
        (">", "∷") => {
            unqualify(kept);
            kept.push(token.to_owned());
        }
        (module, "∷") if module.starts_with(|c: char| c.is_lowercase() || c == '_') => {
            kept.pop();
        }
        _ => kept.push(token.to_owned()),
    }
}

/// Turns a `<T as Trait>` at the end of `tokens` into `T`.
fn unqualify(tokens: &mut Vec<String>) {
    let reversed: Vec<String> = tokens.iter().rev().cloned().collect();
    let start = tokens.len() - 1 - closing(&reversed);
    if let [ty, _] = split(&tokens[start + 1..tokens.len() - 1], "as")[..] {
        let ty = ty.to_vec();
        tokens.truncate(start);
        tokens.extend(ty);
    }
}
