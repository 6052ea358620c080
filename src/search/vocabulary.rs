//! The names that a query may use.

use crate::graph::{Graph, ItemRef};
use crate::resolve::{Head, Term};
use crate::signature::Signature;
use crate::standard;

use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

/// What functional programmers call Rust's types.
pub const FAMILIAR: [(&str, &str); 15] = [
    ("Maybe", "Option"),
    ("List", "Vec"),
    ("Map", "HashMap"),
    ("Set", "HashSet"),
    ("Text", "String"),
    ("Bool", "bool"),
    ("Boolean", "bool"),
    ("Char", "char"),
    ("Int", "i32"),
    ("Integer", "i64"),
    ("Nat", "usize"),
    ("Word", "usize"),
    ("Float", "f32"),
    ("Double", "f64"),
    ("Unit", "()"),
];

/// The names in the signatures, and how each is used.
#[derive(Default)]
pub struct Vocabulary<'g>(FxHashMap<&'g str, Uses>);

#[derive(Default)]
struct Uses {
    /// Something of this name stands as a type, and not only as a trait.
    is_type: bool,
    /// An associated type has this name, and takes so many arguments of its own.
    member_arguments: Option<usize>,
    items: Vec<ItemRef>,
}

impl<'g> Vocabulary<'g> {
    pub fn new(signatures: &[Vec<Signature<'g>>]) -> Self {
        let mut vocabulary = Self::default();
        for signature in signatures.iter().flatten() {
            for constraint in &signature.constraints {
                vocabulary.record(constraint, true);
            }
            vocabulary.record(&signature.body, false);
        }
        vocabulary
    }

    fn record(&mut self, term: &Term<'g>, is_bound: bool) {
        match term.head() {
            Some(Head::Name(name)) => {
                let uses = self.0.entry(name.text).or_default();
                uses.is_type |= !is_bound;
                uses.items.extend(name.item.filter(|item| !uses.items.contains(item)));
            }
            Some(Head::Member { name, is_short }) => {
                let own = term.arguments().len() + usize::from(is_short) - 2;
                let uses = self.0.entry(name).or_default();
                uses.member_arguments = uses.member_arguments.max(Some(own));
            }
            _ => {}
        }
        for (position, argument) in term.arguments().iter().enumerate() {
            let is_bound = matches!(
                (term.head(), position),
                (Some(Head::Impl | Head::Dyn), _) | (Some(Head::Member { is_short: false, .. }), 1)
            );
            self.record(argument, is_bound);
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().copied()
    }

    pub fn is_type(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|uses| uses.is_type)
    }

    pub fn member_arguments(&self, name: &str) -> Option<usize> {
        self.0.get(name)?.member_arguments
    }

    pub fn knows(&self, graph: &Graph, name: &str) -> bool {
        self.0.contains_key(name)
            || !self.items(graph, name).is_empty()
            || self.in_rust(graph, name).is_some()
    }

    /// Rust's name for `Maybe` and its kin, unless the crates have a type of that name.
    pub fn in_rust(&self, graph: &Graph, name: &str) -> Option<&'static str> {
        let (_, rust) = FAMILIAR.iter().find(|(familiar, _)| *familiar == name)?;
        let is_in_use = self.0.get(name).is_some_and(|uses| uses.is_type && uses.items.is_empty());
        let is_crates = |item: &ItemRef| {
            !item.is_standard() && (self.is_type(name) || graph.home(*item).is_some())
        };
        (!is_in_use && !self.items(graph, name).iter().any(is_crates)).then_some(rust)
    }

    /// The types and traits called `name`: those in signatures, or else the crates' own, the
    /// standard library's, or any that the crates mention.
    pub fn items(&self, graph: &Graph, name: &str) -> Vec<ItemRef> {
        use ItemKind::{Enum, Struct, Trait, TypeAlias, Union};
        if let Some(uses) = self.0.get(name).filter(|uses| !uses.items.is_empty() || uses.is_type) {
            return uses.items.clone();
        }
        if !name.starts_with(char::is_uppercase) {
            return Vec::new();
        }
        let standard = standard::named(name).map(|entry| ItemRef::standard(entry.id));
        let mentioned = graph
            .names()
            .get(name)
            .into_iter()
            .flatten()
            .copied()
            .filter(|item| !item.is_standard());
        let mut items: Vec<_> = mentioned.chain(standard).collect();
        // Dependencies have types such as `F` and `U1`, which a query means as variables.
        let tier = |item: &ItemRef| match (graph.home(*item), item.is_standard()) {
            (Some(_), _) => Some(0),
            (None, true) => Some(1),
            (None, false) => (name.len() > 2).then_some(2),
        };
        items.retain(|item| {
            matches!(graph.kind(*item), Some(Struct | Enum | Union | TypeAlias | Trait))
                && tier(item).is_some()
        });
        let best = items.iter().map(tier).min();
        items.retain(|item| Some(tier(item)) == best);
        items
    }
}
