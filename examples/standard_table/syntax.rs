//! Writes declarations and impls in the tables' syntax.

use super::{Table, attribute, key, name_of, since};
use rustdoc_types::{
    AssocItemConstraintKind, Crate, GenericArg, GenericArgs, GenericBound, GenericParamDefKind,
    Generics, Id, Impl, Item, ItemEnum, Path, Term, TraitBoundModifier, Type, WherePredicate,
};
use std::collections::BTreeMap;

/// Rustdoc works out auto traits for every type. Only these stand in many bounds.
const AUTO_TRAITS: [&str; 3] = ["Send", "Sync", "Unpin"];

pub struct Writer<'t, 'c> {
    pub table: &'t Table<'c>,
    pub krate: &'t Crate,
    /// How many types and traits have each name.
    pub counts: std::rc::Rc<BTreeMap<&'t str, usize>>,
}

fn list<T>(
    elements: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl FnMut(T) -> Option<String>,
) -> String {
    elements.into_iter().filter_map(write).collect::<Vec<_>>().join(separator)
}

impl Writer<'_, '_> {
    /// `_` for an item that is not in the table.
    fn name(&self, id: Id) -> String {
        match key(self.krate, id).filter(|key| self.table.kept.contains(key)) {
            Some(key) if self.counts[name_of(&key.0)] == 1 => name_of(&key.0).to_owned(),
            Some(key) => self.table.public[&key].public_path.clone(),
            None => "_".to_owned(),
        }
    }

    fn want(&self, id: Id) {
        let public = key(self.krate, id).filter(|key| self.table.public.contains_key(key));
        self.table.wanted.borrow_mut().extend(public);
    }

    fn path(&self, path: &Path) -> String {
        let name = self.name(path.id);
        let arguments = match path.args.as_deref() {
            _ if name == "_" => String::new(),
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                let plain = args.iter().filter_map(|argument| match argument {
                    GenericArg::Lifetime(_) => None,
                    GenericArg::Type(ty) => Some(self.ty(ty)),
                    GenericArg::Const(constant) => Some(constant_text(&constant.expr)),
                    GenericArg::Infer => Some("_".to_owned()),
                });
                let named = constraints.iter().map(|constraint| match &constraint.binding {
                    AssocItemConstraintKind::Equality(Term::Type(ty)) => {
                        format!("{}={}", constraint.name, self.ty(ty))
                    }
                    AssocItemConstraintKind::Equality(_) => format!("{}=_", constraint.name),
                    AssocItemConstraintKind::Constraint(bounds) => {
                        format!("{}:{}", constraint.name, self.bounds(bounds))
                    }
                });
                list(plain.chain(named), ",", Some)
            }
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                return name + &self.call(inputs.iter(), output.as_ref());
            }
            _ => String::new(),
        };
        if arguments.is_empty() { name } else { format!("{name}<{arguments}>") }
    }

    fn call<'a>(&self, inputs: impl Iterator<Item = &'a Type>, output: Option<&Type>) -> String {
        let output = output.map_or_else(|| "()".to_owned(), |ty| self.ty(ty));
        format!("({})->{output}", list(inputs, ",", |ty| Some(self.ty(ty))))
    }

    fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::ResolvedPath(path) => self.path(path),
            Type::Primitive(name) if name == "never" => "!".to_owned(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::Tuple(elements) => format!("({})", list(elements, ",", |ty| Some(self.ty(ty)))),
            Type::Slice(element) => format!("[{}]", self.ty(element)),
            Type::Array { type_, len } => format!("[{};{}]", self.ty(type_), constant_text(len)),
            Type::BorrowedRef { is_mutable, type_, .. } => {
                format!("&{}{}", if *is_mutable { "mut " } else { "" }, self.ty(type_))
            }
            Type::RawPointer { is_mutable, type_ } => {
                format!("*{} {}", if *is_mutable { "mut" } else { "const" }, self.ty(type_))
            }
            Type::DynTrait(object) => {
                format!("dyn({})", list(&object.traits, "+", |it| Some(self.path(&it.trait_))))
            }
            Type::QualifiedPath { name, self_type, trait_: Some(path), .. } => {
                let word = if path.path.is_empty() { "in" } else { "as" };
                format!("<{} {word} {}>::{name}", self.ty(self_type), self.path(path))
            }
            _ => "_".to_owned(),
        }
    }

    fn bounds(&self, bounds: &[GenericBound]) -> String {
        list(bounds, "+", |bound| match bound {
            GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. } => {
                Some("?Sized".to_owned())
            }
            GenericBound::TraitBound { trait_, .. } => {
                match &*key(self.krate, trait_.id).unwrap_or_default().0 {
                    // Every type that stable Rust can name meets these.
                    "core::marker::MetaSized" | "core::marker::PointeeSized" => {
                        Some("?Sized".to_owned())
                    }
                    "core::marker::Destruct" => None,
                    _ => {
                        self.want(trait_.id);
                        Some(self.path(trait_))
                    }
                }
            }
            _ => None,
        })
    }

    /// The parameters, and all bounds as a `where` clause that starts with `supertraits`.
    fn generics(
        &self,
        generics: &Generics,
        supertraits: &[GenericBound],
        with_lifetimes: bool,
    ) -> (String, String) {
        let mut clause = vec![("Self".to_owned(), self.bounds(supertraits))];
        let parameters = list(&generics.params, ",", |parameter| match &parameter.kind {
            GenericParamDefKind::Lifetime { .. } => with_lifetimes.then(|| "'".to_owned()),
            GenericParamDefKind::Const { type_, .. } => {
                Some(format!("const {}:{}", parameter.name, self.ty(type_)))
            }
            GenericParamDefKind::Type { bounds, default, .. } => {
                clause.push((parameter.name.clone(), self.bounds(bounds)));
                if let Some(Type::ResolvedPath(path)) = default {
                    self.want(path.id);
                }
                Some(default.as_ref().map_or(parameter.name.clone(), |ty| {
                    format!("{}={}", parameter.name, self.ty(ty))
                }))
            }
        });
        clause.extend(generics.where_predicates.iter().filter_map(|predicate| match predicate {
            WherePredicate::BoundPredicate { type_, bounds, .. } => {
                Some((self.ty(type_), self.bounds(bounds)))
            }
            _ => None,
        }));
        let clause = list(clause, ",", |(subject, bounds)| {
            (!bounds.is_empty()).then(|| format!("{subject}:{bounds}"))
        });
        (
            if parameters.is_empty() { parameters } else { format!("<{parameters}>") },
            if clause.is_empty() { clause } else { format!(" where {clause}") },
        )
    }

    fn associated_types(&self, members: &[Id]) -> String {
        let types = list(members, ",", |id| {
            let member = self.krate.index.get(id)?;
            let ItemEnum::AssocType { bounds, type_, generics, .. } = &member.inner else {
                return None;
            };
            let name = member.name.clone()? + &self.generics(generics, &[], true).0;
            Some(match (type_, self.bounds(bounds)) {
                (Some(value), _) => format!("{name}={}", self.ty(value)),
                (None, bounds) if bounds.is_empty() => name,
                (None, bounds) => format!("{name}:{bounds}"),
            })
        });
        if types.is_empty() { types } else { format!("{{{types}}}") }
    }

    pub fn declaration(&self, item: &Item) -> String {
        let parameters = |generics| self.generics(generics, &[], true).0;
        match &item.inner {
            ItemEnum::Struct(definition) => parameters(&definition.generics),
            ItemEnum::Enum(definition) => parameters(&definition.generics),
            ItemEnum::Union(definition) => parameters(&definition.generics),
            ItemEnum::TypeAlias(alias) => {
                format!("{}={}", parameters(&alias.generics), self.ty(&alias.type_))
            }
            ItemEnum::Trait(definition) => {
                let (parameters, clause) =
                    self.generics(&definition.generics, &definition.bounds, true);
                let is_built_in = definition.is_auto
                    || attribute(item, "#[attr = RustcDenyExplicitImpl").is_some();
                let word = if is_built_in { "builtin " } else { "" };
                format!("{word}{parameters}{clause}{}", self.associated_types(&definition.items))
            }
            _ => String::new(),
        }
    }

    /// `None` for an impl whose header names something that is not in the table.
    pub fn impl_line(&self, item: &Item, block: &Impl) -> Option<String> {
        let path = block.trait_.as_ref()?;
        let (name, implemented, ty) = (self.name(path.id), self.path(path), self.ty(&block.for_));
        let has_gap = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "_")
        };
        // It only keeps other crates from writing such an impl.
        let is_reserved = attribute(item, "#[attr = RustcReservationImpl").is_some();
        if has_gap(&implemented)
            || has_gap(&ty)
            || is_reserved
            || implemented.contains("->")
            || (block.is_synthetic && !AUTO_TRAITS.contains(&&*name))
        {
            return None;
        }
        let (parameters, mut clause) = self.generics(&block.generics, &[], false);
        // Rustdoc leaves the type's own bounds out of the impls that it works out.
        if let (Type::ResolvedPath(ty), true) = (&block.for_, block.is_synthetic) {
            let own = match &self.krate.index.get(&ty.id)?.inner {
                ItemEnum::Struct(definition) => self.generics(&definition.generics, &[], false).1,
                ItemEnum::Enum(definition) => self.generics(&definition.generics, &[], false).1,
                _ => String::new(),
            };
            clause += &if clause.is_empty() { own } else { own.replacen(" where ", ",", 1) };
        }
        let since = since(item).map_or_else(String::new, |minor| minor.to_string());
        let sign = if block.is_negative { "!" } else { "" };
        let (arguments, types) = (&implemented[name.len()..], self.associated_types(&block.items));
        Some(
            format!("{name}\t{sign}{parameters}for {ty} as{arguments}{clause}{types}\t{since}")
                .trim_end()
                .to_owned()
                + "\n",
        )
    }
}

/// A number or a parameter. Anything else is unknown.
fn constant_text(expression: &str) -> String {
    let is_simple = expression.chars().all(char::is_alphanumeric);
    if is_simple { expression } else { "_" }.to_owned()
}
