//! A chain of calls as somebody has typed it, such as `File::open("a")?.metadata`.

use crate::base::identifier::is_primitive;
use crate::base::lexer::{self, Kind, Token};

/// What a chain starts with, and the steps that follow. There is at least one of those.
pub struct Chain<Start> {
    pub start: Start,
    /// The start as it was typed, with its arguments.
    pub first: Step,
    pub steps: Vec<Step>,
}

/// One part of a chain.
pub struct Step {
    pub text: String,
    pub action: Action,
    /// The types after a `::<`, written as a tuple.
    pub types: Option<String>,
    pub is_call: bool,
}

#[derive(PartialEq)]
pub enum Action {
    /// It is a method or a field. At the start it is a path.
    Member(String),
    /// It is a string or a character, which has this type.
    Literal(&'static str),
    Await,
    /// It is the `?`.
    Try,
    /// It is other code, such as an index.
    Other,
}

/// Returns nothing for a mere path, which may have dots in the place of `::`, and end with a call.
pub fn split(text: &str) -> Option<Chain<()>> {
    let tokens =
        lexer::solid_tokens(text.trim().trim_end_matches([';', '?', ',']).trim_start_matches('.'));
    let text = text.trim().trim_start_matches('.');
    let parts: Vec<&[Token]> = tokens.split(|token| token.is_outer(".")).collect();
    let start = parts[..parts.len() - 1].iter().position(|part| is_value(part))?;
    let first_end = parts[..=start].iter().map(|part| part.len() + 1).sum::<usize>() - 1;
    let mut steps = Vec::new();
    for part in [&tokens[..first_end]].into_iter().chain(parts[start + 1..].iter().copied()) {
        let tries = part.iter().rev().take_while(|token| token.text == "?").count();
        steps.push(Step::read(text, &part[..part.len() - tries]));
        steps.extend((0..tries).map(|_| Step::plain("?", Action::Try)));
    }
    Some(Chain { start: (), first: steps.remove(0), steps })
}

/// Whether the tokens are a call, a literal, or a member of a type, as `u8::MAX` is.
fn is_value(tokens: &[Token]) -> bool {
    match tokens {
        [only] => matches!(only.kind, Kind::Quoted | Kind::Character),
        [.., holder, separator, _] if separator.is_outer("::") => {
            holder.text == ">"
                || holder.text.starts_with(char::is_uppercase)
                || is_primitive(holder.text)
        }
        _ => tokens.windows(2).any(|pair| {
            pair[1].depth == 0
                && matches!(pair[1].text, "(" | "!" | "?")
                && (pair[0].kind == Kind::Word || pair[0].text == ">")
        }),
    }
}

impl Step {
    fn plain(text: &str, action: Action) -> Self {
        Self { text: text.to_owned(), action, types: None, is_call: false }
    }

    fn read(text: &str, tokens: &[Token]) -> Self {
        let between = |tokens: &[Token]| match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => &text[first.start..last.end()],
            _ => "",
        };
        let own = between(tokens);
        match tokens {
            [only] if only.kind == Kind::Quoted => {
                return Self::plain(own, Action::Literal("&str"));
            }
            [only] if only.kind == Kind::Character => {
                return Self::plain(own, Action::Literal("char"));
            }
            [only] if only.text == "await" => return Self::plain(own, Action::Await),
            _ => {}
        }
        let (mut name, mut types) = (tokens, None);
        let call = last_group(name, "(").filter(|&start| start > 0);
        name = &name[..call.unwrap_or(name.len())];
        if let Some(start) = last_group(name, "<")
            && let [before @ .., separator] = &name[..start]
            && separator.text == "::"
        {
            types = Some(format!(
                "({},)",
                between(&name[start + 1..name.len() - 1]).trim_end_matches(',')
            ));
            name = before;
        }
        if name.last().is_none_or(|last| last.kind != Kind::Word) {
            return Self::plain(own, Action::Other);
        }
        let action = Action::Member(between(name).trim_start_matches("r#").to_owned());
        Self { text: own.to_owned(), action, types, is_call: call.is_some() }
    }
}

/// If the tokens end with brackets that open so, the position of the opening one.
fn last_group(tokens: &[Token], opening: &str) -> Option<usize> {
    let start = tokens.iter().rposition(|token| token.is_outer(opening))?;
    (start + lexer::closing(&tokens[start..])? + 1 == tokens.len()).then_some(start)
}
