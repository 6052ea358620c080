//! The printer and the parser, tested against each other.

use super::{Signature, parse};
use crate::model::term::{Constant, Head, Name, Term, Var};
use proptest::prelude::*;

fn named(text: &'static str, arguments: Vec<Term<'static>>) -> Term<'static> {
    Term::App(Head::Name(Name::plain(text)), arguments)
}

fn item_of(subject: Term<'static>) -> Term<'static> {
    Term::App(Head::Member { name: "Item", is_short: true }, vec![subject])
}

fn leaves() -> Vec<Term<'static>> {
    vec![
        Term::Var(Var(0)),
        named("u8", vec![]),
        Term::leaf(Head::Tuple),
        item_of(Term::Var(Var(0))),
    ]
}

fn unary_forms(x: &Term<'static>) -> Vec<Term<'static>> {
    let app = |head| Term::App(head, vec![x.clone()]);
    let bound = || named("Iterator", vec![x.clone()]);
    vec![
        named("Vec", vec![x.clone()]),
        Term::apply(Term::Var(Var(1)), [x.clone()]),
        app(Head::Reference { is_mutable: false }),
        app(Head::Pointer { is_mutable: true }),
        Term::App(Head::Unsafe, vec![Term::App(Head::Arrow, vec![x.clone()])]),
        app(Head::Slice),
        app(Head::Tuple),
        app(Head::Arrow),
        Term::App(Head::Array, vec![x.clone(), Term::leaf(Head::Const(Constant::unscoped("3")))]),
        Term::App(Head::Impl, vec![bound()]),
        Term::App(Head::Dyn, vec![bound(), named("Seek", vec![])]),
        Term::App(
            Head::Impl,
            vec![named("Add", vec![Term::App(Head::Binding("Output"), vec![x.clone()])])],
        ),
        Term::App(
            Head::Member { name: "Of", is_short: true },
            vec![item_of(Term::Var(Var(1))), x.clone()],
        ),
    ]
}

fn binary_forms(x: &Term<'static>, y: &Term<'static>) -> Vec<Term<'static>> {
    let pair = || vec![x.clone(), y.clone()];
    vec![
        named("Result", pair()),
        Term::App(
            Head::Member { name: "Output", is_short: false },
            vec![x.clone(), named("Add", vec![y.clone()])],
        ),
        Term::App(Head::Tuple, pair()),
        Term::App(Head::Arrow, pair()),
        Term::App(Head::Arrow, [pair(), vec![Term::Var(Var(0))]].concat()),
    ]
}

/// Every term of up to four forms and leaves.
fn small_terms() -> Vec<Term<'static>> {
    let mut by_size = vec![Vec::new(), leaves()];
    for size in 2..=4 {
        let mut terms: Vec<_> = by_size[size - 1].iter().flat_map(unary_forms).collect();
        for left in 1..size - 1 {
            for x in &by_size[left] {
                terms.extend(by_size[size - 1 - left].iter().flat_map(|y| binary_forms(x, y)));
            }
        }
        by_size.push(terms);
    }
    by_size.concat()
}

fn signature(constraints: Vec<Term<'static>>, body: Term<'static>) -> Signature<'static> {
    Signature::new(vec!["a".into(), "f'".into()], constraints, body)
}

fn read(text: &str) -> Option<Signature<'_>> {
    parse(text, &|_| false).ok().map(|parsed| parsed.signature)
}

#[test]
fn every_small_term_reads_back_and_has_no_spare_parentheses() {
    let terms = small_terms();
    assert!(terms.len() > 4_000);
    for term in terms {
        let original = signature(Vec::new(), term);
        let text = original.to_string();
        assert_eq!(read(&text).as_ref(), Some(&original), "{text}");
        let mut opened = Vec::new();
        for (at, symbol) in text.char_indices() {
            match symbol {
                '(' => opened.push(at),
                ')' => {
                    let open = opened.pop().unwrap();
                    // For Rust's sake the parser takes `Box dyn A + B`, which the notation does not
                    // write.
                    let is_lenient = ["impl ", "dyn ", "unsafe "].iter().any(|word| {
                        text[..open].ends_with(word) || text[open + 1..].starts_with(word)
                    });
                    let without =
                        format!("{} {} {}", &text[..open], &text[open + 1..at], &text[at + 1..]);
                    assert!(
                        is_lenient || read(&without).as_ref() != Some(&original),
                        "spare parentheses at {open} in {text}"
                    );
                }
                _ => {}
            }
        }
    }
}

#[test]
fn opaque_types_take_parentheses_only_as_operands_or_for_several_traits() {
    for text in [
        "&dyn Debug -> impl Iterator u8",
        "Box (dyn Debug) -> &impl (Read + Seek)",
        "(impl Debug, u8) -> [dyn Debug]",
    ] {
        assert_eq!(read(text).unwrap().to_string(), text);
    }
}

#[test]
fn rusts_spelling_means_the_same() {
    for (rust, notation) in [
        ("Vec<Option<T>> -> Vec<T>", "forall T. Vec (Option T) -> Vec T"),
        (
            "fn(x: &'a mut [T], f: impl Fn(&T) -> bool + 'a) -> Cow<'a, str>",
            "forall T. (&mut [T], &T -> bool) -> Cow str",
        ),
        (
            "T: Ord => Box<dyn Iterator<Item = T> + Send> -> io::Result<T>",
            "forall T. Ord T => Box (dyn (Iterator {Item = T} + Send)) -> io::Result T",
        ),
    ] {
        assert_eq!(read(rust).unwrap().to_string(), notation);
    }
}

fn any_term() -> impl Strategy<Value = Term<'static>> {
    prop::sample::select(leaves()).prop_recursive(6, 40, 2, |inner| {
        (inner.clone(), inner, any::<prop::sample::Index>()).prop_map(|(x, y, form)| {
            form.get(&[unary_forms(&x), binary_forms(&x, &y)].concat()).clone()
        })
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn large_signatures_read_back(body in any_term(), subjects in prop::collection::vec((any_term(), any::<bool>()), 0..3)) {
        let constraint = |(subject, is_equality)| if is_equality {
                Term::App(Head::Equal, vec![item_of(Term::Var(Var(0))), subject])
            } else {
                named("Ord", vec![subject])
            };
        let original = signature(subjects.into_iter().map(constraint).collect(), body);
        let text = original.to_string();
        prop_assert_eq!(read(&text), Some(original));
    }

    #[test]
    fn an_error_points_into_the_text(text in r"(forall|impl|Fn|[a-cA-C0-9 ()\[\]<>{},;.:&*+~=!'_\\é-]|->|=>|::| as ){0,24}") {
        if let Err(error) = parse(&text, &|_| false) {
            prop_assert!(text.get(error.range).is_some());
        }
    }
}
