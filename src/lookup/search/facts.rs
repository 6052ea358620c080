//! Judges the constraints of a search by the impls in the indexes.

use crate::index::{Column, Flag, key, read_term};
use crate::lookup::catalog::{Catalog, Item};
use crate::resolve::{Head, Name, Substitution, Term, Verdict};
use crate::search::constraints::{Bound, Facts};
use crate::search::shape::skeleton;

impl Facts for Catalog<'_> {
    fn inherits(&self, own: &Name, wanted: &Name) -> bool {
        Catalog::inherits(self, &key::of_name(own), &key::of_name(wanted))
    }

    fn holds(&self, bound: &Bound) -> Option<Verdict> {
        let definition = key::of_name(&bound.name);
        let subjects = keys_of(&skeleton(&bound.subject));
        if subjects.is_empty() || self.definition(&definition).is_none() {
            return Some(Verdict::Maybe);
        }
        subjects.iter().map(|ty| self.verdict(ty, &definition, bound)).max()
    }
}

impl Catalog<'_> {
    fn verdict(&self, ty: &str, definition: &str, bound: &Bound) -> Verdict {
        if self.inherits(ty, definition) {
            return Verdict::Yes;
        }
        let mut own = self.impls_for(ty).filter(|block| block.target == definition).peekable();
        if own.peek().is_some() {
            return if own.any(|block| has_arguments(block, &bound.arguments)) {
                Verdict::Yes
            } else {
                Verdict::No
            };
        }
        match self.impl_of(ty, definition) {
            Some(blanket) if blanket.is(Flag::Conditional) => Verdict::Maybe,
            Some(_) => Verdict::Yes,
            None => Verdict::No,
        }
    }
}

/// Whether the impl's trait can take these arguments.
fn has_arguments(block: &Item, arguments: &[Term]) -> bool {
    if arguments.iter().all(|argument| argument.head().is_none()) {
        return true;
    }
    let Some(header) = read_term(block.get(Column::Bound)) else { return true };
    let mut substitution = Substitution::default();
    let mut pairs = header.body.arguments().iter().skip(1).zip(arguments);
    pairs.all(|(own, wanted)| {
        substitution.unify(
            &skeleton(own),
            &skeleton(&wanted.shifted(header.variables.len())),
            &mut Vec::new(),
        )
    })
}

/// Returns the keys of the types that `ty` may stand for. There are none if the indexes cannot know
/// its impls, as with a closure.
fn keys_of(ty: &Term) -> Vec<String> {
    let keys: &[&str] = match ty {
        Term::App(Head::Impl, bounds) => return bounds.iter().flat_map(keys_of).collect(),
        Term::App(Head::Name(name), _) if !name.qualifier.is_empty() => {
            return vec![key::of_name(name)];
        }
        // A relaxed query has these names for several types.
        Term::App(Head::Name(name), _) => match name.text {
            "Vec" => &[key::VEC, "slice"],
            "String" => &[key::STRING, "str"],
            "PathBuf" => &[key::PATH_BUF],
            text if crate::graph::is_primitive(text) => return vec![text.to_owned()],
            _ => &[],
        },
        Term::App(Head::Slice, _) => &["slice"],
        Term::App(Head::Array, _) => &["array"],
        _ => &[],
    };
    keys.iter().map(|&key| key.to_owned()).collect()
}
