//! Lowers the declaration of each kind of item.

use super::names::Lowering;
use super::representation::{implicit_discriminant, is_promised};
use crate::base::identifier::identifier;
use crate::model::graph;
use crate::model::syntax::{
    Data, Declaration, Fields, Form, Function, Impl, Trait, ValueKind, Visibility,
};
use crate::model::term::ItemRef;
use crate::read::load::Item;
use rustdoc_types as json;
use rustdoc_types::{ItemEnum, MacroKind};
use std::borrow::Cow;

impl<'g> Lowering<'g> {
    /// The declaration of a trait or an impl gets no members.
    pub fn item(&self, at: ItemRef) -> Option<Declaration<'g>> {
        let graph = self.graph;
        let item = graph.item(at)?;
        let name =
            if graph.home(at).is_some() { graph.name_from(self.krate, at) } else { &item.name };
        let attributes = item.attributes.shown.iter().map(String::as_str);
        let form = item.declaration().map_or(Form::Unreadable, |it| self.form(at, name, item, it));
        let has_visibility = !matches!(form, Form::Unreadable | Form::Macro(_));
        Some(Declaration {
            attributes: attributes.filter(|it| is_promised(graph, at, it)).collect(),
            visibility: if has_visibility {
                self.visibility(at, item)
            } else {
                Visibility::Unwritten
            },
            name,
            form,
        })
    }

    pub fn items(&self, items: impl IntoIterator<Item = ItemRef>) -> Vec<Declaration<'g>> {
        items.into_iter().filter_map(|at| self.item(at)).collect()
    }

    pub fn shown_members(&self, holder: ItemRef) -> Vec<Declaration<'g>> {
        self.items(self.graph.shown_members(holder).map(|(member, _)| member))
    }

    fn form(&self, at: ItemRef, name: &str, item: &Item, declaration: &'g ItemEnum) -> Form<'g> {
        match declaration {
            ItemEnum::Macro(source) => Form::Macro(
                source
                    .replacen(&format!(" {}", item.name), &format!(" {}", identifier(name)), 1)
                    .into(),
            ),
            ItemEnum::ProcMacro(definition) => {
                Form::Macro(use_of_macro(&identifier(name), definition).into())
            }
            ItemEnum::Function(function) => Form::Function(self.function(at, function)),
            ItemEnum::Struct(definition) => Form::Struct(self.data(at, &definition.generics)),
            ItemEnum::Union(definition) => Form::Union(self.data(at, &definition.generics)),
            ItemEnum::Enum(definition) => {
                let variants = self.shown_members(at);
                let has_hidden_variants =
                    definition.has_stripped_variants || variants.len() < definition.variants.len();
                Form::Enum {
                    generics: self.generics(&definition.generics),
                    variants,
                    has_hidden_variants,
                }
            }
            ItemEnum::Variant(variant) => Form::Variant {
                fields: self.fields(at),
                discriminant: self.discriminant(at, variant),
            },
            ItemEnum::StructField(ty) => Form::Field(self.ty(ty)),
            ItemEnum::Trait(definition) => Form::Trait(self.trait_header(definition)),
            ItemEnum::TraitAlias(alias) => Form::TraitAlias {
                generics: self.generics(&alias.generics),
                bounds: self.bounds(&alias.params),
            },
            ItemEnum::Impl(block) => Form::Impl(self.impl_header(block)),
            ItemEnum::TypeAlias(alias) => self.alias(&alias.generics, &[], Some(&alias.type_)),
            ItemEnum::AssocType { generics, bounds, type_, .. } => {
                self.alias(generics, bounds, type_.as_ref())
            }
            ItemEnum::Constant { type_, const_ } => self.constant(
                type_,
                if const_.expr == "_" { const_.value.as_deref() } else { Some(&const_.expr) },
            ),
            ItemEnum::AssocConst { type_, value, .. } => self.constant(type_, value.as_deref()),
            // Rustdoc's site keeps the value of a static to itself.
            &ItemEnum::Static(json::Static { ref type_, is_mutable, is_unsafe, .. }) => {
                Form::Value {
                    kind: ValueKind::Static { is_mutable, is_unsafe },
                    ty: self.ty(type_),
                    value: None,
                }
            }
            ItemEnum::ExternType => Form::ExternType,
            // Rustdoc fills the two names in the other way round than it documents.
            ItemEnum::ExternCrate { name: one, rename: other } => Form::ExternCrate(
                [one].into_iter().chain(other).map(String::as_str).find(|it| *it != name),
            ),
            ItemEnum::Module(_) => Form::Module,
            ItemEnum::Primitive(_) | ItemEnum::Use(_) => Form::Name,
        }
    }

    fn function(&self, at: ItemRef, function: &'g json::Function) -> Function<'g> {
        let holder = self.graph.parent(at).and_then(|holder| self.graph.item(holder));
        Function {
            generics: self.generics(&function.generics),
            signature: self.signature(&function.header, &function.sig),
            has_body: function.has_body,
            is_in_trait: holder.and_then(Item::as_trait).is_some(),
        }
    }

    fn data(&self, at: ItemRef, generics: &'g json::Generics) -> Data<'g> {
        Data { generics: self.generics(generics), fields: self.fields(at) }
    }

    fn fields(&self, at: ItemRef) -> Fields<'g> {
        match self.graph.declaration(at).and_then(graph::Fields::of) {
            Some(graph::Fields::Named { fields, is_partial }) => {
                let shown = self.shown_members(at);
                Fields::Named { has_private: is_partial || shown.len() < fields.len(), shown }
            }
            Some(graph::Fields::Tuple(slots)) => {
                let shown: Vec<ItemRef> =
                    self.graph.shown_members(at).map(|(field, _)| field).collect();
                let field = |slot: &Option<json::Id>| {
                    self.item(Some(at.with((*slot)?)).filter(|it| shown.contains(it))?)
                };
                Fields::Tuple(slots.iter().map(field).collect())
            }
            Some(graph::Fields::Unit) | None => Fields::Unit,
        }
    }

    fn discriminant(&self, at: ItemRef, variant: &'g json::Variant) -> Option<Cow<'g, str>> {
        match &variant.discriminant {
            Some(stated) if is_literal(&stated.expr) => Some(stated.expr.as_str().into()),
            Some(stated) => Some(stated.value.as_str().into()),
            None => Some(implicit_discriminant(self.graph, at)?.to_string().into()),
        }
    }

    fn trait_header(&self, definition: &'g json::Trait) -> Trait<'g> {
        Trait {
            is_unsafe: definition.is_unsafe,
            is_auto: definition.is_auto,
            generics: self.generics(&definition.generics),
            // Rustdoc writes `?Sized` for a supertrait that stable Rust cannot name, and that is no Rust.
            supertraits: self.bounds(definition.bounds.iter().filter(|it| !graph::is_relaxed(it))),
            members: None,
        }
    }

    fn impl_header(&self, block: &'g json::Impl) -> Impl<'g> {
        Impl {
            is_unsafe: block.is_unsafe,
            is_negative: block.is_negative,
            generics: self.generics(&block.generics),
            implemented: block.trait_.as_ref().map(|path| self.path(path)),
            self_type: self.ty(&block.for_),
            members: None,
        }
    }

    fn alias(
        &self,
        generics: &'g json::Generics,
        bounds: &'g [json::GenericBound],
        value: Option<&'g json::Type>,
    ) -> Form<'g> {
        Form::Alias {
            generics: self.generics(generics),
            bounds: self.bounds(bounds),
            value: value.map(|ty| self.ty(ty)),
        }
    }

    fn constant(&self, ty: &'g json::Type, value: Option<&'g str>) -> Form<'g> {
        Form::Value {
            kind: ValueKind::Constant,
            ty: self.ty(ty),
            value: value.filter(|it| is_literal(it)),
        }
    }

    /// Rustdoc writes a private item as one that is visible in the module that it stands in.
    fn visibility(&self, at: ItemRef, item: &'g Item) -> Visibility<'g> {
        let is_below_root = || self.module_of(at).and_then(|it| self.module_of(it)).is_some();
        match &item.visibility {
            json::Visibility::Public => Visibility::Public,
            json::Visibility::Crate if is_below_root() => Visibility::Crate,
            json::Visibility::Restricted { parent, path }
                if self.module_of(at) != Some(at.with(*parent)) =>
            {
                Visibility::In(path)
            }
            _ => Visibility::Unwritten,
        }
    }

    fn module_of(&self, item: ItemRef) -> Option<ItemRef> {
        self.graph.home(self.graph.holder_with_home(item)?)?.module
    }
}

/// Rustdoc gives `_` or nothing for an expression that is not a plain literal.
fn is_literal(expression: &str) -> bool {
    !matches!(expression, "" | "_" | "{ _ }")
}

fn use_of_macro(name: &str, definition: &json::ProcMacro) -> String {
    let mut text = match definition.kind {
        MacroKind::Bang => format!("{name}!(/* ... */)"),
        MacroKind::Attr => format!("#[{name}]"),
        MacroKind::Derive => format!("#[derive({name})]"),
    };
    for helper in &definition.helpers {
        text.extend(["\n// Helper attribute: #[", helper, "]"]);
    }
    text
}
