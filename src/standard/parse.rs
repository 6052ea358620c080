//! Reads the tables' syntax, which is Rust without lifetimes, into rustdoc's types.
//!
//! ```text
//! declaration  [PARAMETERS] [=TYPE] [ where CLAUSE] [{Name[PARAMETERS][:BOUNDS],…}]
//! impl         [!] [PARAMETERS] for TYPE as[ARGUMENTS] [ where CLAUSE] [{Name=TYPE,…}]
//! ```
//!
//! All bounds stand in the clause, supertraits too. A lifetime parameter is a bare `'`, and `_` is
//! something private. `<T in Trait>::Name` is `T::Name`, whose trait's arguments are not written.

use super::{Entry, UNKNOWN, named};
use crate::base::path::ItemPath;
use crate::load::Item;
use rustdoc_types::{
    AssocItemConstraint, AssocItemConstraintKind, Constant, DynTrait, Enum, GenericArg,
    GenericArgs, GenericBound, GenericParamDef, GenericParamDefKind, Generics, Id, Impl, ItemEnum,
    ItemKind, Path, PolyTrait, Struct, StructKind, Term, Trait, TraitBoundModifier, Type,
    TypeAlias, Union, WherePredicate,
};

/// The item, and then its associated types.
pub fn declaration(entry: &Entry, text: &'static str) -> Vec<Item> {
    let mut parser = Parser { rest: text.trim_start(), parameters: Vec::new() };
    let params = parser.parameters();
    let aliased = parser.assigned_type();
    let generics = Generics { params, where_predicates: parser.clause() };
    let types = parser.associated_types(entry.id);
    let (items, impls) = (types.iter().map(|item| item.id).collect(), Vec::new());
    let declaration = match (entry.kind, aliased) {
        (_, Some(type_)) => ItemEnum::TypeAlias(TypeAlias { type_, generics }),
        (ItemKind::Struct, _) => {
            ItemEnum::Struct(Struct { kind: StructKind::Unit, generics, impls })
        }
        (ItemKind::Enum, _) => ItemEnum::Enum(Enum {
            generics,
            has_stripped_variants: true,
            variants: Vec::new(),
            impls,
        }),
        (ItemKind::Union, _) => ItemEnum::Union(Union {
            generics,
            has_stripped_fields: true,
            fields: Vec::new(),
            impls,
        }),
        (ItemKind::Trait, _) => ItemEnum::Trait(Trait {
            is_auto: false,
            is_unsafe: false,
            is_dyn_compatible: false,
            items,
            generics,
            bounds: Vec::new(),
            implementations: impls,
        }),
        _ => return Vec::new(),
    };
    debug_assert_eq!(parser.rest, "", "in `{text}`");
    [Item::declaring(entry.id, entry.name, declaration)].into_iter().chain(types).collect()
}

/// The impl, and then its associated types.
pub fn implementation(definition: &Entry, id: Id, text: &'static str) -> Vec<Item> {
    let mut parser = Parser { rest: text, parameters: Vec::new() };
    let is_negative = parser.eat("!");
    let params = parser.parameters();
    parser.eat("for");
    let for_ = parser.ty();
    parser.eat("as");
    let implemented =
        Path { path: definition.name.into(), id: definition.id, args: parser.arguments() };
    let generics = Generics { params, where_predicates: parser.clause() };
    let types = parser.associated_types(id);
    debug_assert_eq!(parser.rest, "", "in `{text}`");
    let block = Impl {
        is_unsafe: false,
        generics,
        provided_trait_methods: Vec::new(),
        trait_: Some(implemented),
        for_,
        items: types.iter().map(|item| item.id).collect(),
        is_negative,
        is_synthetic: false,
        blanket_impl: None,
    };
    [Item::declaring(id, "", ItemEnum::Impl(block))].into_iter().chain(types).collect()
}

/// The outermost part of the type that an impl is for.
#[derive(Clone, Copy)]
pub enum Subject {
    Named(&'static Entry),
    Primitive(&'static str),
    Reference,
}

/// The start of an impl's type, if that is a name or a reference.
pub fn subject(text: &'static str) -> Option<Subject> {
    let (parameters, ty) = text.split_once("for ")?;
    if ty.starts_with('&') {
        return Some(Subject::Reference);
    }
    let word = Parser { rest: ty, parameters: Vec::new() }.word();
    if parameters.split(['<', '>', ',']).any(|parameter| parameter == word) {
        return None;
    }
    if is_primitive(word) {
        return Some(Subject::Primitive(word));
    }
    type_or_trait(word).map(Subject::Named)
}

fn is_primitive(word: &str) -> bool {
    !word.contains(char::is_uppercase) && named(word).any(|it| it.kind == ItemKind::Primitive)
}

/// `word` is a name, or a path where that would be ambiguous.
fn type_or_trait(word: &str) -> Option<&'static Entry> {
    let name = ItemPath::new(word).name();
    named(name).find(|entry| entry.is_type_or_trait() && (name == word || entry.path == word))
}

/// Reads one line. The tables are ours and a test reads all of them, so nothing here can fail.
struct Parser {
    rest: &'static str,
    /// The names of the generic parameters that have been declared so far.
    parameters: Vec<&'static str>,
}

/// One element between the angle brackets of a path.
enum Argument {
    Plain(GenericArg),
    Constraint(AssocItemConstraint),
}

impl Parser {
    fn eat(&mut self, token: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(token) else { return false };
        self.rest = rest.trim_start();
        true
    }

    /// Reads `=TYPE`, if that comes next.
    fn assigned_type(&mut self) -> Option<Type> {
        if self.eat("=") { Some(self.ty()) } else { None }
    }

    /// A name, path or number.
    fn word(&mut self) -> &'static str {
        let mut end = 0;
        loop {
            let tail = &self.rest[end..];
            end +=
                tail.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(tail.len());
            if !self.rest[end..].starts_with("::") {
                let word = &self.rest[..end];
                self.rest = self.rest[end..].trim_start();
                return word;
            }
            end += 2;
        }
    }

    fn separated<T>(&mut self, separator: &str, element: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut elements = vec![element(self)];
        while self.eat(separator) {
            elements.push(element(self));
        }
        elements
    }

    /// Reads a list between brackets. It is empty if `open` does not come next.
    fn enclosed<T>(&mut self, open: &str, close: &str, element: impl Fn(&mut Self) -> T) -> Vec<T> {
        if !self.eat(open) || self.eat(close) {
            return Vec::new();
        }
        let elements = self.separated(",", element);
        self.eat(close);
        elements
    }

    fn parameters(&mut self) -> Vec<GenericParamDef> {
        self.enclosed("<", ">", |parser| {
            if parser.eat("'") {
                let kind = GenericParamDefKind::Lifetime { outlives: Vec::new() };
                return GenericParamDef { name: "'_".into(), kind };
            }
            parser.eat("const ");
            let name = parser.word();
            parser.parameters.push(name);
            let kind = if parser.eat(":") {
                GenericParamDefKind::Const { type_: parser.ty(), default: None }
            } else {
                GenericParamDefKind::Type {
                    bounds: Vec::new(),
                    default: parser.assigned_type(),
                    is_synthetic: false,
                }
            };
            GenericParamDef { name: name.into(), kind }
        })
    }

    fn clause(&mut self) -> Vec<WherePredicate> {
        if !self.eat("where ") {
            return Vec::new();
        }
        self.separated(",", |parser| {
            let type_ = parser.ty();
            parser.eat(":");
            WherePredicate::BoundPredicate {
                type_,
                bounds: parser.bounds(),
                generic_params: Vec::new(),
            }
        })
    }

    fn bounds(&mut self) -> Vec<GenericBound> {
        self.separated("+", |parser| GenericBound::TraitBound {
            modifier: if parser.eat("?") {
                TraitBoundModifier::Maybe
            } else {
                TraitBoundModifier::None
            },
            trait_: parser.path(),
            generic_params: Vec::new(),
        })
    }

    /// Reads the associated types, which get the ids that follow that of `holder`.
    fn associated_types(&mut self, holder: Id) -> Vec<Item> {
        let types = self.enclosed("{", "}", |parser| {
            let name = parser.word();
            let declaration = ItemEnum::AssocType {
                generics: Generics { params: parser.parameters(), where_predicates: Vec::new() },
                bounds: if parser.eat(":") { parser.bounds() } else { Vec::new() },
                type_: parser.assigned_type(),
                default_unstable: None,
            };
            (name, declaration)
        });
        (holder.0 + 1..)
            .zip(types)
            .map(|(id, (name, ty))| Item::declaring(Id(id), name, ty))
            .collect()
    }

    fn path(&mut self) -> Path {
        let word = self.word();
        self.path_from(word)
    }

    fn path_from(&mut self, word: &str) -> Path {
        Path {
            path: ItemPath::new(word).name().into(),
            id: type_or_trait(word).map_or(UNKNOWN, |entry| entry.id),
            args: self.arguments(),
        }
    }

    fn arguments(&mut self) -> Option<Box<GenericArgs>> {
        if self.rest.starts_with('(') {
            let inputs = self.enclosed("(", ")", Self::ty);
            self.eat("->");
            return Some(Box::new(GenericArgs::Parenthesized { inputs, output: Some(self.ty()) }));
        }
        let (mut args, mut constraints) = (Vec::new(), Vec::new());
        for argument in self.enclosed("<", ">", Self::argument) {
            match argument {
                Argument::Plain(plain) => args.push(plain),
                Argument::Constraint(constraint) => constraints.push(constraint),
            }
        }
        if args.is_empty() && constraints.is_empty() {
            return None;
        }
        Some(Box::new(GenericArgs::AngleBracketed { args, constraints }))
    }

    fn argument(&mut self) -> Argument {
        let start = self.rest;
        let word = self.word();
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            let constant = Constant { expr: word.into(), value: None, is_literal: true };
            return Argument::Plain(GenericArg::Const(constant));
        }
        let binding = if let Some(ty) = self.assigned_type() {
            AssocItemConstraintKind::Equality(Term::Type(ty))
        } else if self.eat(":") {
            AssocItemConstraintKind::Constraint(self.bounds())
        } else {
            self.rest = start;
            return Argument::Plain(GenericArg::Type(self.ty()));
        };
        Argument::Constraint(AssocItemConstraint { name: word.into(), args: None, binding })
    }

    fn ty(&mut self) -> Type {
        if self.eat("&") {
            let is_mutable = self.eat("mut ");
            Type::BorrowedRef { lifetime: None, is_mutable, type_: Box::new(self.ty()) }
        } else if self.eat("*") {
            Type::RawPointer { is_mutable: self.word() == "mut", type_: Box::new(self.ty()) }
        } else if self.rest.starts_with('(') {
            Type::Tuple(self.enclosed("(", ")", Self::ty))
        } else if self.eat("[") {
            let type_ = Box::new(self.ty());
            let length = self.eat(";").then(|| self.word());
            self.eat("]");
            match length {
                Some(length) => Type::Array { type_, len: length.into() },
                None => Type::Slice(type_),
            }
        } else if self.eat("!") {
            Type::Primitive("never".into())
        } else if self.eat("dyn(") {
            let traits = self.separated("+", |parser| PolyTrait {
                trait_: parser.path(),
                generic_params: Vec::new(),
            });
            self.eat(")");
            Type::DynTrait(DynTrait { traits, lifetime: None })
        } else if self.eat("<") {
            let self_type = Box::new(self.ty());
            let is_short = self.word() == "in";
            let mut path = self.path();
            // Rustdoc marks the short form by an empty path.
            if is_short {
                path.path.clear();
            }
            self.eat(">::");
            Type::QualifiedPath {
                name: self.word().into(),
                args: None,
                self_type,
                trait_: Some(path),
            }
        } else {
            match self.word() {
                "_" => Type::Infer,
                word if word == "Self" || self.parameters.contains(&word) => {
                    Type::Generic(word.into())
                }
                word if is_primitive(word) => Type::Primitive(word.into()),
                word => Type::ResolvedPath(self.path_from(word)),
            }
        }
    }
}
