//! Finds the path in what people paste from code and from the compiler's messages.

use crate::base::lexer::{self, Kind};
use crate::base::prose::tags::is_among;

/// These may stand before a path.
const OPENINGS: &str = "pub impl struct enum trait fn type mod const static macro derive union";

/// Returns the path with its generic arguments, and with `()` or `!` where it was called.
pub fn path_in(pasted: &str) -> String {
    let mut text = pasted.replace('`', "");
    if let Some(attribute) =
        text.trim().strip_prefix(['#']).and_then(|it| it.trim_start_matches('!').strip_prefix('['))
    {
        return match attribute.strip_prefix("derive(") {
            Some(list) => format!("derive@{}", first_path(list)),
            None => format!("macro@{}", first_path(attribute)),
        };
    }
    for (long, short) in [
        ("{integer}", "i32"),
        ("{float}", "f64"),
        ("std::primitive::", ""),
        ("core::primitive::", ""),
    ] {
        text = text.replace(long, short);
    }
    let mut rest = text.trim().trim_end_matches([';', '?', ',']).trim_start_matches('.');
    if let Some(tree) = rest.trim_start_matches("pub ").strip_prefix("use ") {
        return first_path(&tree.replace(['{', '\n'], "").replace(":: ", "::"))
            .trim_end_matches("::self")
            .to_owned();
    }
    while let Some((word, after)) = rest.split_once(' ')
        && is_among(OPENINGS, word)
    {
        rest = after.trim_start();
    }
    // The compiler names a primitive type's method as in `core::str::<impl str>::parse`.
    match rest.split_once("::<impl ") {
        Some((_, within)) => {
            format!("<{}", within.split_once(" for ").map_or(within, |(_, ty)| ty))
        }
        None => without_call(rest),
    }
}

fn first_path(text: &str) -> &str {
    let text = text.trim_start();
    let end = lexer::tokens(text)
        .into_iter()
        .find(|it| it.kind != Kind::Word && !matches!(it.text, "::" | "#"));
    &text[..end.map_or(text.len(), |it| it.start)]
}

/// Takes out the arguments of a call, and all that follows them.
fn without_call(text: &str) -> String {
    for pair in lexer::tokens(text).windows(2) {
        let (last, token) = (pair[0], pair[1]);
        let before = &text[..token.start];
        if token.is_outer("!") && last.kind == Kind::Word {
            return format!("{before}!");
        }
        if token.is_outer("(")
            && (last.kind == Kind::Word || last.text == ">")
            && !before.contains(' ')
        {
            return format!("{before}()");
        }
    }
    text.to_owned()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_path_is_found_in_code_and_in_messages() {
        for (pasted, path) in [
            ("#[derive(Debug, Clone)]", "derive@Debug"),
            ("#[tokio::main(flavor = \"x\")]", "macro@tokio::main"),
            ("pub use std::io::Read;", "std::io::Read"),
            ("use std::io::Read as _;", "std::io::Read"),
            ("use std::{ io::{self, Read}, fs };", "std::io"),
            ("struct `Vec<u8>`", "Vec<u8>"),
            ("File::open(\"a.txt\")?;", "File::open()"),
            ("println!(\"{x}\")", "println!"),
            (".collect::<Vec<_>>()", "collect::<Vec<_>>()"),
            ("std::primitive::i64::MAX", "i64::MAX"),
            ("core::slice::<impl [T]>::iter", "<[T]>::iter"),
            ("a::<impl Display for Gear>::fmt", "<Gear>::fmt"),
            ("Box<dyn Fn(u8) -> u8>::leak", "Box<dyn Fn(u8) -> u8>::leak"),
            ("mod", "mod"),
        ] {
            assert_eq!(super::path_in(pasted), path);
        }
    }
}
