//! The names that an item's markers describe.

use crate::base::identifier::{identifier, parameter_name};
use crate::model::graph::Fields;
use crate::model::notes::{Marker, MarkerKind};
use crate::model::term::ItemRef;
use crate::read::load::generics_of;
use crate::signature::{Context, is_phantom};
use rustdoc_types::{GenericParamDefKind, ItemEnum, Type};

/// The names of an item's parameters and fields, in the order in which markers describe them.
#[derive(Default)]
pub struct Outline {
    /// The declared lifetimes, types and consts.
    pub generics: Vec<String>,
    /// A function's parameters that take a text, which the receiver and a `PhantomData` do not.
    pub parameters: Option<Vec<String>>,
    pub receiver: Option<Receiver>,
    /// The fields, if all are known. Those of a tuple are named by their positions.
    pub fields: Option<Vec<String>>,
}

/// The `self` parameter of a method.
pub struct Receiver {
    /// It is `self`, `&self` or `&mut self`.
    pub label: &'static str,
    /// It comes from the marker on the impl or trait.
    pub text: Option<String>,
}

impl Outline {
    pub fn of(context: &Context, at: ItemRef) -> Self {
        let graph = context.graph;
        let mut outline = Self { fields: field_names(context, at), ..Self::default() };
        let Some(declaration) = graph.declaration(at) else { return outline };
        for parameter in generics_of(declaration).into_iter().flat_map(|generics| &generics.params)
        {
            if !matches!(parameter.kind, GenericParamDefKind::Type { is_synthetic: true, .. }) {
                outline.generics.push(parameter.name.clone());
            }
        }
        if let ItemEnum::Function(function) = declaration {
            let mut inputs = function.sig.inputs.iter().peekable();
            if let Some((_, ty)) = inputs.next_if(|(name, _)| name == "self") {
                outline.receiver = Some(Receiver::of(context, at, ty));
            }
            let described = inputs.filter(|(_, ty)| !is_phantom(graph, at, ty));
            outline.parameters =
                Some(described.map(|(name, _)| parameter_name(name).into_owned()).collect());
        }
        outline
    }
}

impl Receiver {
    fn of(context: &Context, method: ItemRef, ty: &Type) -> Self {
        let label = match ty {
            Type::BorrowedRef { is_mutable: true, .. } => "&mut self",
            Type::BorrowedRef { .. } => "&self",
            _ => "self",
        };
        let holder = context.graph.parent(method);
        let marker = holder.and_then(|it| context.notes.marker(it, MarkerKind::Parameters));
        Self { label, text: marker.and_then(Marker::text).map(str::to_owned) }
    }
}

fn field_names(context: &Context, at: ItemRef) -> Option<Vec<String>> {
    // The source knows the private fields, and those that a `cfg` has turned off.
    if let Some(declared) = context.notes.of(at).and_then(|notes| notes.declared_fields.clone()) {
        return Some(declared);
    }
    match Fields::of(context.graph.declaration(at)?)? {
        Fields::Unit => Some(Vec::new()),
        Fields::Tuple(slots) => {
            Some((0..slots.len()).map(|position| position.to_string()).collect())
        }
        Fields::Named { is_partial: true, .. } => None,
        Fields::Named { .. } => Some(
            context
                .graph
                .members(at)
                .map(|(_, field)| identifier(&field.name).into_owned())
                .collect(),
        ),
    }
}
