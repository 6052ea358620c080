//! Turns the types and bounds that somebody has typed into terms for the solver.

use super::catalog::{Catalog, Item, Ownership, distinct};
use crate::base::identifier::primitive;
use crate::base::path::ItemPath;
use crate::model::index::Selector;
use crate::model::resolve::{Declarations, Wording, defining_trait, project};
use crate::model::term::{Head, Name, Named, Substitution, Term, Var};
use crate::signature::{self, ParseError};
use rustdoc_types::ItemKind;
use std::borrow::Cow;

/// Each `_` becomes a variable from this number on, past those that have names.
const FIRST_BLANK: usize = 500;

/// Reads the parts of one question.
pub struct Reader<'c> {
    catalog: &'c Catalog<'c>,
    /// What the next name means, unless that is a primitive type.
    pub next: Option<Item<'c>>,
    /// The names of the variables.
    variables: Vec<&'c str>,
    blanks: usize,
    /// The names that no index at hand has. Each is taken for a variable.
    pub unknown: Vec<Name<'c>>,
    /// For each name that several items have with equal right, those items. The first has been taken.
    pub ties: Vec<Vec<Item<'c>>>,
}

impl<'c> Reader<'c> {
    pub fn new(catalog: &'c Catalog<'c>) -> Self {
        Self {
            catalog,
            next: None,
            variables: Vec::new(),
            blanks: 0,
            unknown: Vec::new(),
            ties: Vec::new(),
        }
    }

    pub fn wording(&self) -> Wording<'c> {
        Wording { names: self.variables.clone(), ..Wording::default() }
    }

    pub fn read(&mut self, text: &'c str) -> Option<Term<'c>> {
        let parsed = self.parse(text).ok()?;
        Some(self.ty(&parsed))
    }

    /// Returns a term of the notation, with the variables of this reader.
    pub fn parse(&mut self, text: &'c str) -> Result<Term<'c>, ParseError> {
        let signature = signature::parse_rust(text, &|name| self.is_type(name))?.signature;
        let mut values = Vec::new();
        for name in signature.variables {
            values.push(self.variable(if let Cow::Borrowed(name) = name { name } else { "T" }));
        }
        Ok(Substitution::from_iter(values).apply(&signature.body))
    }

    /// A short name such as `T` is a variable, unless it is a type of the project's or one such as `Rc` or `U32`.
    fn is_type(&self, name: &str) -> bool {
        let mut types =
            self.catalog.select(Selector::Named(name)).filter(|it| it.is_type_or_trait());
        types.any(|it| it.ownership() == Ownership::Project || !name.ends_with(char::is_uppercase))
    }

    fn variable(&mut self, name: &'c str) -> Term<'c> {
        if !self.variables.contains(&name) {
            self.variables.push(name);
        }
        Term::Var(Var(self.variables.iter().position(|it| *it == name).unwrap_or_default()))
    }

    pub fn ty(&mut self, typed: &Term<'c>) -> Term<'c> {
        let Term::App(head, parts) = typed else { return typed.clone() };
        match (*head, &parts[..]) {
            (Head::Unknown, _) => {
                self.blanks += 1;
                Term::Var(Var(FIRST_BLANK + self.blanks))
            }
            (Head::Name(Name { text: "fn", .. }), [arrow]) => {
                let is_higher_ranked =
                    arrow.arguments().iter().rev().skip(1).any(|it| it != it.without_references());
                let head = Head::FunctionPointer { is_unsafe: false, abi: None, is_higher_ranked };
                Term::App(head, vec![self.arrow(arrow)])
            }
            (Head::Name(name), _) => self.named_type(name, parts),
            (Head::Dyn | Head::Impl, _) => {
                Term::App(*head, parts.iter().map(|it| self.bound(it)).collect())
            }
            (Head::Member { name, is_short: false }, [subject, definition, own @ ..]) => {
                let subject = self.ty(subject);
                let Term::App(head, arguments) = self.bound(definition) else { return subject };
                let bound = Term::App(head, [vec![subject], arguments].concat());
                project(defining_trait(self.catalog, &bound, name, 0), name, self.types(own))
            }
            (Head::Arrow | Head::Unsafe | Head::Apply | Head::Member { .. }, _) => {
                Term::leaf(Head::Unknown)
            }
            (head, _) => Term::App(head, self.types(parts)),
        }
    }

    fn types(&mut self, typed: &[Term<'c>]) -> Vec<Term<'c>> {
        typed.iter().map(|it| self.ty(it)).collect()
    }

    fn arrow(&mut self, typed: &Term<'c>) -> Term<'c> {
        Term::App(Head::Arrow, self.types(typed.arguments()))
    }

    fn named_type(&mut self, name: Name<'c>, arguments: &[Term<'c>]) -> Term<'c> {
        let given = self.next.take().filter(|it| it.kind != ItemKind::Primitive);
        if let Some(name) = primitive(name.text) {
            return Term::leaf(Head::Primitive(name));
        }
        let mut item = given.or_else(|| self.likeliest(name, false));
        // The project's alias `Result<T>` is not what `Result<u8, String>` means.
        let count = item.and_then(|it| self.catalog.declared(it.item).parameters());
        if name.qualifier.is_empty() && count.is_some_and(|count| count < arguments.len()) {
            item = self.catalog.in_prelude(name.text).into_iter().find(|it| it.is_type()).or(item);
        }
        match item {
            Some(item) => Term::named_type(item.item, self.types(arguments)),
            None if arguments.is_empty() => self.variable(name.text),
            None => Term::leaf(Head::Unknown),
        }
    }

    /// Reads a trait with its arguments and bindings, and without a subject.
    pub fn bound(&mut self, typed: &Term<'c>) -> Term<'c> {
        let Some(Head::Name(name)) = typed.head() else { return Term::leaf(Head::Unknown) };
        let given = self.next.take().filter(|it| it.kind == ItemKind::Trait);
        let Some(item) = given.or_else(|| self.likeliest(name, true)) else {
            return Term::leaf(Head::Unknown);
        };
        let named = Named { item: item.item, written: "" };
        match typed.arguments() {
            [arrow @ Term::App(Head::Arrow, _)] => {
                Term::App(Head::Callable(named), vec![self.arrow(arrow)])
            }
            arguments => Term::App(Head::Trait(named), self.types(arguments)),
        }
    }

    fn likeliest(&mut self, name: Name<'c>, is_trait: bool) -> Option<Item<'c>> {
        let items = self.catalog.likeliest(name, is_trait);
        let first = items.first().copied();
        match items.len() {
            0 => self.unknown.push(name),
            1 => {}
            _ => self.ties.push(items),
        }
        first
    }
}

impl<'c> Catalog<'c> {
    /// The types or the traits that code most likely means: the project's, the prelude's, or else those with the shortest path.
    pub fn likeliest(&'c self, name: Name, is_trait: bool) -> Vec<Item<'c>> {
        let path = ItemPath::new(name.qualifier).join(name.text);
        let path = ItemPath::new(path.as_str().trim_start_matches(':'));
        let is_wanted =
            |item: &Item| item.is_type_or_trait() && (item.kind == ItemKind::Trait) == is_trait;
        let mut items = self.types_at(path);
        items.retain(is_wanted);
        // A type may be made of those of the standard library, even where that is not in scope.
        if items.is_empty() {
            let standard =
                self.select(Selector::Named(name.text)).filter(|it| it.item.is_standard());
            items.extend(standard.filter(|it| is_wanted(it) && it.path.includes(path)));
        }
        if items.iter().any(|it| it.is_usable()) {
            items = distinct(items.into_iter());
        }
        let prelude = self.in_prelude(name.text);
        let rank = |item: &Item<'c>| {
            let is_in_prelude = prelude.iter().any(|it| it.item == item.item);
            (item.ownership(), !is_in_prelude, self.usual_path(item).depth())
        };
        if items.len() > 1 {
            let best = items.iter().map(rank).min();
            items.retain(|item| Some(rank(item)) == best);
            items.sort_by(|one, other| other.popularity().total_cmp(&one.popularity()));
        }
        items
    }

    /// The item whose page has the members of a type.
    pub fn holder_of(&'c self, ty: &Term<'c>) -> Option<Item<'c>> {
        let ty = ty.without_references();
        let name = match ty.head()? {
            Head::Type(named) => return self.definition(named.item),
            Head::Dyn | Head::Impl => {
                let (Head::Trait(named) | Head::Callable(named)) = ty.subject()?.head()? else {
                    return None;
                };
                return self.definition(named.item);
            }
            Head::Primitive(name) => name,
            Head::Slice => "slice",
            Head::Array => "array",
            Head::Pointer { .. } => "pointer",
            Head::FunctionPointer { .. } => "fn",
            Head::Tuple if ty.arguments().is_empty() => "unit",
            Head::Tuple => "tuple",
            _ => return None,
        };
        self.select(Selector::Named(name)).find(|it| it.kind == ItemKind::Primitive)
    }
}
