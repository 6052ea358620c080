//! Recognises the header of an impl that rustdoc inlined from another crate.
//!
//! Rustdoc spells such a header from the compiled crate, where aliases are expanded, and it has no
//! link to its source.

use crate::model::graph::Graph;
use crate::model::resolve::{Resolver, spell_out};
use crate::model::term::{Head, ItemRef, Rule, Term, Var};

/// Words of a header that terms have no name for.
const KEYWORDS: [&str; 8] = ["for", "as", "dyn", "const", "fn", "unsafe", "extern", "C"];

/// The one of `candidates` whose header has these `words`, from the trait to the end of the type.
/// Rustdoc leaves out default arguments, so the header may have more.
pub fn find(
    resolver: &Resolver,
    candidates: impl Iterator<Item = ItemRef>,
    words: &[String],
) -> Option<ItemRef> {
    let surplus = |block: ItemRef| {
        let own = header_words(resolver.graph, resolver.rule(block)?);
        let mut rest = own.iter();
        let mut wanted = words
            .iter()
            .filter(|word| !KEYWORDS.contains(&word.as_str()) || own.contains(&word.as_str()));
        let is_same_trait = words.first().map(String::as_str) == own.first().copied()
            || resolver.rule(block)?.header.is_none();
        (is_same_trait && wanted.all(|word| rest.any(|own| own == word)))
            .then_some((own.len(), block))
    };
    let mut fitting: Vec<_> = candidates.filter_map(surplus).collect();
    fitting.sort_unstable();
    fitting.dedup();
    match fitting[..] {
        [(fewest, _), (next, _), ..] if fewest == next => None,
        _ => fitting.first().map(|&(_, block)| block),
    }
}

fn header_words<'g>(graph: &'g Graph, rule: &Rule<'g>) -> Vec<&'g str> {
    let mut header = rule.header.clone().unwrap_or_else(|| rule.self_type.clone());
    if let Term::App(head @ Head::Trait(_), arguments) = &header {
        let mut arguments =
            crate::model::resolve::with_defaults(graph, &Term::App(*head, arguments.clone()));
        arguments.rotate_left(1);
        header = Term::App(*head, arguments);
    }
    spell_out(graph, &mut header);
    let mut words = Vec::new();
    push_words(graph, rule, &header, &mut words);
    words
}

fn push_words<'g>(graph: &'g Graph, rule: &Rule<'g>, term: &Term<'g>, words: &mut Vec<&'g str>) {
    // Rustdoc uses the name of the definition, whatever a crate renames it to.
    let name =
        |item| graph.item_summary(item).map(|it| it.path.name()).or_else(|| graph.name(item));
    let mut arguments = term.arguments();
    match term {
        Term::Var(Var(index)) => {
            words.extend(rule.variables.get(*index).map(|variable| variable.name))
        }
        Term::App(Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
            words.extend(name(named.item))
        }
        Term::App(Head::Primitive(text) | Head::Binding(text), _) => words.push(text),
        Term::App(Head::Const(constant), _) => words.push(constant.text),
        Term::App(Head::Reference { is_mutable }, _) => {
            words.extend(["ref"].into_iter().chain(is_mutable.then_some("mut")))
        }
        Term::App(Head::Pointer { is_mutable: true }, _) => words.push("mut"),
        Term::App(Head::Slice | Head::Array, _) => words.push("slice"),
        Term::App(Head::Projection(associated), all) => {
            push_words(graph, rule, &all[0], words);
            words.extend(associated.definition.and_then(name));
            for part in &all[1..associated.own_start()] {
                push_words(graph, rule, part, words);
            }
            words.push(associated.name);
            arguments = &all[associated.own_start()..];
        }
        Term::App(..) => {}
    }
    for part in arguments {
        push_words(graph, rule, part, words);
    }
}
