//! Parses an example as rustdoc prepares it for a test, and tells what it calls and asserts.

mod assertions;
mod calls;

pub use calls::Callee;

use crate::base::prose::compiled_line;
use crate::model::source::tokens_of;
use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};

/// An example that parses as Rust.
pub struct Doctest {
    tokens: TokenStream,
    statements: Vec<syn::Stmt>,
}

/// The tokens in the content of a code block, with those of its hidden lines.
pub fn tokens_of_example(code: &str) -> Option<TokenStream> {
    tokens_of(&Vec::from_iter(code.lines().map(compiled_line)).join("\n"))
}

impl Doctest {
    /// Parses the content of a code block, with its hidden lines.
    pub fn parse(code: &str) -> Option<Self> {
        let tokens = tokens_of_example(code)?;
        let statements = function_body.parse2(tokens.clone()).ok()?;
        Some(Self { tokens, statements })
    }

    pub fn calls(&self, callee: &Callee) -> bool {
        calls::is_called(callee, &self.statements)
    }

    /// Whether it has assertions, and none of them can depend on what the example does.
    pub fn asserts_only_literals(&self) -> bool {
        assertions::are_all_trivial(self.tokens.clone())
    }
}

/// Rustdoc takes the crate's attributes out, and puts the rest into `main` unless it has one. Items
/// are statements too, so both forms parse as the body of a function.
fn function_body(input: ParseStream) -> syn::Result<Vec<syn::Stmt>> {
    input.call(syn::Attribute::parse_inner)?;
    input.call(syn::Block::parse_within)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::limits::STACK_BYTES;

    fn calls(code: &str, has_receiver: bool) -> bool {
        Doctest::parse(code)
            .unwrap()
            .calls(&Callee { names: vec!["twice".to_owned()], has_receiver })
    }

    #[test]
    fn a_call_is_found_in_any_position() {
        for code in [
            "twice(1);",
            "# let x = a::r#twice::<u8>(1);",
            "#![allow(unused)]\nfn main() { <A as B>::twice(1) }",
            "assert_eq!(vec![twice(1); 2], [2, 2]);",
            "m_do! { x <- twice::<A, _>(1); pure(x) }",
            "use a::{b, twice as double};\ndouble(1);",
            "list.map(Number::twice);",
            "let f = twice;\nf(1);",
            "let twice = twice(1);",
            "{ let twice = 1; }\ntwice(1);",
            "macro_rules! m { ($x:expr) => { twice($x) } }\nm!(1);",
        ] {
            assert!(calls(code, false), "{code}");
        }
        for code in ["1.twice();", "assert!(x.twice::<u8>() > 1);", "m! { y <- x.twice() }"] {
            assert!(calls(code, true), "{code}");
            assert!(!calls(code, false), "{code}");
        }
    }

    #[test]
    fn a_mention_is_no_call() {
        for code in [
            "use a::twice;",
            "// twice(1)\n/* twice(1) */",
            "println!(\"twice(1)\");",
            "not_twice(1); twice::other(1); twice!(1);",
            "let _ = twice; x.twice;",
            "fn twice(x: u8) {}\ntwice(1);",
            "let twice = |x| x;\nassert_eq!(twice(1), 1);",
            "impl A for B { fn twice(&self) {} }",
            "m! { impl A for B => fn twice(&self) {} }",
        ] {
            assert!(!calls(code, true), "{code}");
        }
    }

    #[test]
    fn an_assertion_of_literals_is_trivial() {
        let is_trivial = |code| Doctest::parse(code).unwrap().asserts_only_literals();
        for code in [
            "assert!(true);",
            "# std::assert_eq!(1 + 1, 2,);",
            "if f() { debug_assert_ne!([\"a\"], [\"b\"], \"{}\", x) }",
            "assert!(!false, \"{}\", f());",
        ] {
            assert!(is_trivial(code), "{code}");
        }
        for code in
            ["f();", "assert!(true); assert!(f());", "assert_eq!(1, x)", "assert_parses!(\"1\")"]
        {
            assert!(!is_trivial(code), "{code}");
        }
    }

    #[test]
    fn code_of_any_depth_is_parsed_or_passed_over() {
        let parse_all = || {
            for (opening, closing) in
                [("(", ")"), ("{", "}"), ("-", ""), ("|a, b| ", ""), ("m!(", ")")]
            {
                for depth in [10, 150, 190, 300, 490, 990, 50_000] {
                    let code = format!("{}twice(){}", opening.repeat(depth), closing.repeat(depth));
                    let callee = Callee { names: vec!["twice".to_owned()], has_receiver: false };
                    let answer = Doctest::parse(&code).map(|example| example.calls(&callee));
                    assert!(answer == Some(true) || (answer.is_none() && depth > 10));
                }
            }
        };
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(parse_all);
        thread.unwrap().join().unwrap();
    }
}
