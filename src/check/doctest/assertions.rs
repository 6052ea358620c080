//! Tells whether an example's assertions hold only literals.

use proc_macro2::{TokenStream, TokenTree};

/// Whether there is an assertion among the tokens, and all are trivial. An assertion may stand in the
/// arguments of any macro, so this reads tokens and not the syntax tree.
pub fn are_all_trivial(tokens: TokenStream) -> bool {
    let mut verdicts = Vec::new();
    judge_each(tokens, &mut verdicts);
    !verdicts.is_empty() && verdicts.into_iter().all(|is_trivial| is_trivial)
}

fn judge_each(tokens: TokenStream, verdicts: &mut Vec<bool>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Group(arguments) = token else { continue };
        if let [.., TokenTree::Ident(name), TokenTree::Punct(mark)] = &tokens[..at]
            && mark.as_char() == '!'
            && name.to_string().contains("assert")
        {
            verdicts.push(is_trivial(&name.to_string(), arguments.stream()));
        }
        judge_each(arguments.stream(), verdicts);
    }
}

fn is_trivial(name: &str, arguments: TokenStream) -> bool {
    // The further arguments are the message.
    let operand_count = match name.strip_prefix("debug_").unwrap_or(name) {
        "assert" => 1,
        "assert_eq" | "assert_ne" => 2,
        // Another crate's macro may do anything with a literal, such as parse it.
        _ => return false,
    };
    let tokens: Vec<TokenTree> = arguments.into_iter().collect();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
    tokens.split(is_comma).take(operand_count).flatten().all(names_nothing)
}

fn names_nothing(token: &TokenTree) -> bool {
    match token {
        TokenTree::Literal(_) | TokenTree::Punct(_) => true,
        TokenTree::Ident(word) => word == "true" || word == "false",
        TokenTree::Group(group) => group.stream().into_iter().all(|inner| names_nothing(&inner)),
    }
}
