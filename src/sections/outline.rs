//! The names that an item's markers describe.

use crate::base::identifier::{identifier, parameter_name};
use crate::graph::{Fields, ItemRef};
use crate::load::generics_of;
use crate::notes::MarkerKind;
use crate::signature::{Context, is_phantom};
use rustdoc_types::{GenericParamDefKind, ItemEnum, Type};

#[derive(Default)]
pub struct Outline {
    /// Declared lifetimes, types and consts.
    pub generics: Vec<String>,
    /// Those that take a text, if the item is a function: no receiver and no `PhantomData`.
    pub parameters: Option<Vec<String>>,
    pub receiver: Option<Receiver>,
    /// Positions for a tuple's. `None` if they are not all known.
    pub fields: Option<Vec<String>>,
}

pub struct Receiver {
    /// `self`, `&self` or `&mut self`
    pub label: &'static str,
    /// From the marker on the impl or trait.
    pub text: Option<String>,
}

impl Outline {
    pub fn of(context: &Context, at: ItemRef) -> Self {
        let graph = context.graph;
        let Some(declaration) = graph.declaration(at) else { return Self::default() };
        let declared = generics_of(declaration).into_iter().flat_map(|generics| &generics.params);
        let declared = declared.filter(|parameter| {
            !matches!(parameter.kind, GenericParamDefKind::Type { is_synthetic: true, .. })
        });
        let mut outline = Self {
            generics: declared.map(|parameter| parameter.name.clone()).collect(),
            ..Self::default()
        };
        if let ItemEnum::Function(function) = declaration {
            let mut inputs = function.sig.inputs.iter().peekable();
            outline.receiver = inputs.next_if(|(name, _)| name == "self").map(|(_, ty)| Receiver {
                label: match ty {
                    Type::BorrowedRef { is_mutable: true, .. } => "&mut self",
                    Type::BorrowedRef { .. } => "&self",
                    _ => "self",
                },
                text: graph.parent(at).and_then(|holder| {
                    Some(context.notes.marker(holder, MarkerKind::Parameters)?.text()?.to_owned())
                }),
            });
            let described = inputs.filter(|(_, ty)| !is_phantom(graph, at, ty));
            outline.parameters =
                Some(described.map(|(name, _)| parameter_name(name).into_owned()).collect());
        }
        outline.fields = match Fields::of(declaration) {
            None => None,
            Some(Fields::Unit) => Some(Vec::new()),
            Some(Fields::Tuple(slots)) => {
                Some((0..slots.len()).map(|position| position.to_string()).collect())
            }
            Some(Fields::Named { is_partial, .. }) => (!is_partial).then(|| {
                graph.members(at).map(|(_, field)| identifier(&field.name).into_owned()).collect()
            }),
        };
        // The source knows the private fields, and those that a `cfg` turned off.
        if let Some(declared) =
            context.notes.of(at).and_then(|notes| notes.declared_fields.as_ref())
        {
            outline.fields = Some(declared.clone());
        }
        outline
    }
}
