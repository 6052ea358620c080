//! What types and traits declare, whether they are loaded or stored in an index.

use super::Scope;
use crate::model::graph::{Graph, bounds_of};
use crate::model::index::standard;
use crate::model::resolve::traits::{is_relaxed, trait_paths, type_and_const_parameters};
use crate::model::term::{
    AssociatedType, AutoTrait, Declaration, ItemRef, Origin, Size, Term, Var,
};
use crate::read::load::{SyntheticKind, generics_of};
use rustdoc_types::{GenericParamDefKind, Generics, ItemEnum, ItemKind, Path};

/// Where the resolver learns about types and traits: from a graph, or from indexes.
pub trait Declarations: Sync {
    fn kind(&self, item: ItemRef) -> Option<ItemKind>;

    /// The path of an item of the standard library, without the crate: `marker::Sized`.
    fn standard_path(&self, item: ItemRef) -> Option<&str>;

    fn declared(&self, item: ItemRef) -> Declared<'_>;

    /// Whether every impl is known that stands in the crate of `item`, perhaps but for hidden ones.
    fn knows_impls_beside(&self, item: ItemRef, overlooks_hidden: bool) -> bool;
}

impl Declarations for Graph {
    fn kind(&self, item: ItemRef) -> Option<ItemKind> {
        self.kind(item)
    }

    fn standard_path(&self, item: ItemRef) -> Option<&str> {
        self.standard_path(item)
    }

    fn declared(&self, item: ItemRef) -> Declared<'_> {
        if item.is_standard() {
            return standard::declaration(item).map_or(Declared::Unknown, Declared::Stored);
        }
        self.declaration(item).map_or(Declared::Unknown, |it| Declared::Loaded(self, item, it))
    }

    fn knows_impls_beside(&self, item: ItemRef, overlooks_hidden: bool) -> bool {
        item.is_standard()
            || (self.item(item).is_some()
                && (overlooks_hidden || self.crate_of(item).has_every_impl()))
    }
}

/// The declaration of one item. Of a loaded one, only the part that is asked for is lowered, because
/// lowering a part may need the other parts.
#[derive(Clone, Copy)]
pub enum Declared<'g> {
    Loaded(&'g Graph, ItemRef, &'g ItemEnum),
    Stored(&'g Declaration<'g>),
    Unknown,
}

impl<'g> Declared<'g> {
    pub fn is_known(self) -> bool {
        !matches!(self, Self::Unknown)
    }

    /// The scope of a loaded item's own parameters.
    fn scope(self) -> Option<(Scope<'g>, &'g Generics)> {
        let Self::Loaded(graph, item, declaration) = self else { return None };
        let generics = generics_of(declaration)?;
        if let ItemEnum::Trait(_) = declaration {
            return Some((Scope::of_trait(graph, item, generics), generics));
        }
        let mut scope = Scope::new(graph, item);
        scope.declare(generics);
        Some((scope, generics))
    }

    /// How many arguments a term gives to the item. Those of a trait begin with its subject.
    pub fn parameters(self) -> Option<usize> {
        match self {
            Self::Loaded(_, _, declaration) => {
                let subject = usize::from(matches!(declaration, ItemEnum::Trait(_)));
                Some(subject + type_and_const_parameters(generics_of(declaration)?))
            }
            Self::Stored(stored) => Some(stored.defaults.len()),
            Self::Unknown => None,
        }
    }

    /// The default of the parameter at this position, in terms of the earlier ones.
    pub fn default(self, position: usize) -> Option<Term<'g>> {
        if let Self::Stored(stored) = self {
            return stored.defaults.get(position)?.clone();
        }
        let (mut scope, generics) = self.scope()?;
        let name = scope.variables.get(position)?.name;
        match &generics.params.iter().find(|it| it.name == name)?.kind {
            GenericParamDefKind::Type { default, .. } => Some(scope.ty(default.as_ref()?)),
            GenericParamDefKind::Const { default, .. } => Some(scope.constant(default.as_ref()?)),
            GenericParamDefKind::Lifetime { .. } => None,
        }
    }

    /// What an alias stands for.
    pub fn aliased(self) -> Option<Term<'g>> {
        match self {
            Self::Loaded(_, _, ItemEnum::TypeAlias(alias)) => {
                Some(self.scope()?.0.ty(&alias.type_))
            }
            Self::Stored(stored) => stored.aliased.clone(),
            _ => None,
        }
    }

    fn supertrait_paths(self) -> Vec<(ItemRef, &'g Path)> {
        let Self::Loaded(graph, item, ItemEnum::Trait(definition)) = self else {
            return Vec::new();
        };
        let bounds = definition.bounds.iter().chain(bounds_of(&definition.generics, "Self"));
        trait_paths(bounds).map(|path| (graph.target(item, path.id), path)).collect()
    }

    pub fn direct_supertraits(self) -> Vec<ItemRef> {
        match self {
            Self::Stored(stored) => {
                stored.supertraits.iter().filter_map(Term::trait_item).collect()
            }
            _ => self.supertrait_paths().into_iter().map(|(item, _)| item).collect(),
        }
    }

    /// The trait's bounds on `Self` by its direct supertrait `wanted`.
    pub fn bounds_by(self, wanted: ItemRef, nesting: u8) -> Vec<Term<'g>> {
        if let Self::Stored(stored) = self {
            let bounds = stored.supertraits.iter().filter(|it| it.trait_item() == Some(wanted));
            return bounds.cloned().collect();
        }
        let Some((mut scope, _)) = self.scope() else { return Vec::new() };
        scope.nesting = nesting;
        let paths = self.supertrait_paths().into_iter().filter(|(item, _)| *item == wanted);
        paths.map(|(_, path)| scope.trait_bound(Term::Var(Var(0)), path)).collect()
    }

    /// The names of the associated types that the trait itself has.
    pub fn associated_names(self) -> Vec<&'g str> {
        match self {
            Self::Loaded(graph, item, _) => {
                let members = graph.members(item).map(|(_, member)| member);
                let types = members.filter(|it| it.kind() == Some(ItemKind::AssocType));
                types.map(|member| &*member.name).collect()
            }
            Self::Stored(stored) => stored.associated_types.iter().map(|it| it.name).collect(),
            Self::Unknown => Vec::new(),
        }
    }

    pub fn associated_type(self, name: &str) -> Option<AssociatedType<'g>> {
        let (graph, item) = match self {
            Self::Loaded(graph, item, _) => (graph, item),
            Self::Stored(stored) => {
                return stored.associated_types.iter().find(|it| it.name == name).cloned();
            }
            Self::Unknown => return None,
        };
        let (_, member) = graph.members(item).find(|(_, member)| member.name == name)?;
        let ItemEnum::AssocType { generics, bounds, .. } = member.declaration()? else {
            return None;
        };
        let (mut scope, _) = self.scope()?;
        let outer = scope.variables.len();
        scope.declare(generics);
        let parameters = scope.variables[outer..].to_vec();
        let subject = scope.add_variable("", Origin::Anonymous);
        let mut lowered = Vec::new();
        scope.bounds(&subject, bounds, &mut lowered);
        let may_be_unsized = bounds.iter().any(is_relaxed);
        Some(AssociatedType { name: &member.name, parameters, bounds: lowered, may_be_unsized })
    }

    pub fn size(self) -> Size {
        let (graph, item, generics) = match self {
            Self::Loaded(graph, item, ItemEnum::Struct(it)) => (graph, item, &it.generics),
            Self::Loaded(..) => return Size::Always,
            Self::Stored(stored) => return stored.size,
            Self::Unknown => return Size::ByArguments,
        };
        // The last field may be private, but rustdoc lists `impl<T> From<T> for T` for every sized type.
        let has =
            |path| graph.synthetic_impls(item).any(|it| graph.standard_path(it.0) == Some(path));
        if !has("convert::From") && has("borrow::Borrow") {
            Size::Never
        } else if generics.params.iter().any(|it| bounds_of(generics, &it.name).any(is_relaxed)) {
            Size::ByArguments
        } else {
            Size::Always
        }
    }

    /// What rustdoc says about one of the type's auto traits.
    pub fn auto_trait(self, definition: ItemRef) -> Option<AutoTrait<'g>> {
        let (graph, item) = match self {
            Self::Loaded(graph, item, _) => (graph, item),
            Self::Stored(stored) => {
                return stored.auto_traits.iter().find(|it| it.definition == definition).cloned();
            }
            Self::Unknown => return None,
        };
        let (_, synthetic) = graph.synthetic_impls(item).find(|(own, _)| *own == definition)?;
        let mut conditions = Vec::new();
        if let Some(generics) = &synthetic.conditions {
            self.scope()?.0.where_clause(generics, &mut conditions);
        }
        match synthetic.kind {
            SyntheticKind::Blanket => None,
            SyntheticKind::NotAuto => Some(AutoTrait { definition, conditions: None }),
            _ => Some(AutoTrait { definition, conditions: Some(conditions) }),
        }
    }

    fn auto_traits(self) -> Vec<AutoTrait<'g>> {
        let Self::Loaded(graph, item, _) = self else { return Vec::new() };
        let listed =
            graph.synthetic_impls(item).filter(|(_, it)| it.kind != SyntheticKind::Blanket);
        listed.filter_map(|(definition, _)| self.auto_trait(definition)).collect()
    }

    /// Lowers all of it, for an index.
    pub fn whole(self, has_all_impls: bool) -> Option<Declaration<'g>> {
        let mut supertraits = self.direct_supertraits();
        supertraits.dedup();
        let names = self.associated_names().into_iter();
        Some(Declaration {
            defaults: (0..self.parameters()?).map(|position| self.default(position)).collect(),
            aliased: self.aliased(),
            supertraits: supertraits.into_iter().flat_map(|it| self.bounds_by(it, 0)).collect(),
            associated_types: names.filter_map(|name| self.associated_type(name)).collect(),
            size: self.size(),
            auto_traits: self.auto_traits(),
            has_all_impls,
        })
    }
}
