//! What the kinds of item are called, and the parts that several kinds share.

use rustdoc_types::{
    GenericArg, GenericArgs, GenericBound, GenericParamDefKind, Generics, Id, ItemEnum, ItemKind,
    Path, StructKind, TraitBoundModifier, Type, VariantKind, WherePredicate,
};

/// What rustdoc calls the kind in the names of pages and anchors.
pub fn kind_word(kind: ItemKind) -> &'static str {
    names(kind).0
}

/// What a sentence calls the kind.
pub fn kind_noun(kind: ItemKind) -> &'static str {
    names(kind).1
}

/// The kind's word in rustdoc's file names, and its noun.
fn names(kind: ItemKind) -> (&'static str, &'static str) {
    match kind {
        ItemKind::Module => ("mod", "module"),
        ItemKind::ExternCrate => ("externcrate", "crate"),
        ItemKind::Use => ("import", "import"),
        ItemKind::Struct => ("struct", "struct"),
        ItemKind::StructField => ("structfield", "field"),
        ItemKind::Union => ("union", "union"),
        ItemKind::Enum => ("enum", "enum"),
        ItemKind::Variant => ("variant", "variant"),
        ItemKind::Function => ("fn", "function"),
        ItemKind::TypeAlias => ("type", "type alias"),
        ItemKind::Constant => ("constant", "constant"),
        ItemKind::Trait => ("trait", "trait"),
        ItemKind::TraitAlias => ("traitalias", "trait alias"),
        ItemKind::Impl => ("impl", "impl"),
        ItemKind::Static => ("static", "static"),
        ItemKind::ExternType => ("foreigntype", "foreign type"),
        ItemKind::Macro => ("macro", "macro"),
        ItemKind::ProcAttribute => ("attr", "attribute macro"),
        ItemKind::ProcDerive => ("derive", "derive macro"),
        ItemKind::AssocConst => ("associatedconstant", "associated constant"),
        ItemKind::AssocType => ("associatedtype", "associated type"),
        ItemKind::Primitive => ("primitive", "primitive type"),
        ItemKind::Keyword => ("keyword", "keyword"),
        ItemKind::Attribute => ("attribute", "attribute"),
    }
}

/// The fields of a struct, union or variant.
#[derive(Clone, Copy)]
pub enum Fields<'a> {
    Unit,
    /// A field that rustdoc left out is `None`.
    Tuple(&'a [Option<Id>]),
    Named {
        fields: &'a [Id],
        /// Whether rustdoc has left some out.
        is_partial: bool,
    },
}

impl<'a> Fields<'a> {
    pub fn of(declaration: &'a ItemEnum) -> Option<Self> {
        Some(match declaration {
            ItemEnum::Union(union) => {
                Self::Named { fields: &union.fields, is_partial: union.has_stripped_fields }
            }
            ItemEnum::Struct(definition) => match &definition.kind {
                StructKind::Unit => Self::Unit,
                StructKind::Tuple(slots) => Self::Tuple(slots),
                StructKind::Plain { fields, has_stripped_fields } => {
                    Self::Named { fields, is_partial: *has_stripped_fields }
                }
            },
            ItemEnum::Variant(variant) => match &variant.kind {
                VariantKind::Plain => Self::Unit,
                VariantKind::Tuple(slots) => Self::Tuple(slots),
                VariantKind::Struct { fields, has_stripped_fields } => {
                    Self::Named { fields, is_partial: *has_stripped_fields }
                }
            },
            _ => return None,
        })
    }
}

/// The bounds that `generics` puts on the parameter `name`, inline and in the `where` clause.
pub fn bounds_of<'g>(generics: &'g Generics, name: &str) -> impl Iterator<Item = &'g GenericBound> {
    let inline = generics.params.iter().filter_map(move |parameter| match &parameter.kind {
        GenericParamDefKind::Type { bounds, .. } if parameter.name == name => Some(bounds),
        _ => None,
    });
    let in_clause = generics.where_predicates.iter().filter_map(move |predicate| match predicate {
        WherePredicate::BoundPredicate { type_: Type::Generic(subject), bounds, .. }
            if subject == name =>
        {
            Some(bounds)
        }
        _ => None,
    });
    inline.chain(in_clause).flatten()
}

/// The types between the path's angle brackets.
pub fn type_arguments(path: &Path) -> impl Iterator<Item = &Type> {
    let arguments = match path.args.as_deref() {
        Some(GenericArgs::AngleBracketed { args, .. }) => &args[..],
        _ => &[],
    };
    arguments
        .iter()
        .filter_map(|argument| if let GenericArg::Type(ty) = argument { Some(ty) } else { None })
}

pub fn without_references(mut ty: &Type) -> &Type {
    while let Type::BorrowedRef { type_, .. } = ty {
        ty = type_;
    }
    ty
}

/// Whether the bound is `?Sized`.
pub fn is_relaxed(bound: &GenericBound) -> bool {
    matches!(bound, GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. })
}
