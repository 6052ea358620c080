//! Takes out of the JSON what the index is not to have.

use super::json::STAND_IN;
use super::stability::{Stability, attribute, name_of};
use rustdoc_types::{
    Attribute, Crate, GenericArg, GenericArgs, GenericParamDefKind, Generics, Id, Impl, Item,
    ItemEnum, Type, WherePredicate,
};

/// An impl's methods repeat those of its trait, except that these say what can be made of what.
const CONVERSIONS: [&str; 4] = ["From", "TryFrom", "FromStr", "FromIterator"];

/// The auto traits that stable Rust can name.
const AUTO_TRAITS: [&str; 5] = ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"];

/// These folders have thousands of items for single processors.
const LEFT_OUT: [&str; 3] = ["core_arch", "stdarch", "portable-simd"];

pub fn reduced(original: &Crate, stability: &Stability) -> Crate {
    let is_stable = |id: Id| stability.since(name_of(original), id.0).is_some();
    let mut krate = original.clone();
    krate.index.retain(|_, item| item.crate_id == 0 && !is_left_out(original, item));
    let mut repeated: Vec<Id> = Vec::new();
    for item in krate.index.values_mut() {
        strip(item);
        let is_itself_stable = is_stable(item.id);
        match &mut item.inner {
            ItemEnum::Module(module) => module.items.retain(|&id| {
                let target = imported(original, id).unwrap_or(id);
                let is_stand_in =
                    original.index.get(&id).is_some_and(|it| it.name.as_deref() == Some(STAND_IN));
                // Stable items are at home in stable modules, though private ones count as unstable.
                let is_misplaced = !is_itself_stable
                    && !module.is_stripped
                    && !stability.is_unstable(original, target);
                !is_stand_in && !is_misplaced && !stability.is_aliased(original, target)
            }),
            ItemEnum::Impl(block) => {
                let is_conversion =
                    trait_name(block).is_none_or(|name| CONVERSIONS.contains(&name));
                let methods = block.items.iter().filter(|id| {
                    matches!(
                        original.index.get(id),
                        Some(Item { inner: ItemEnum::Function(_), .. })
                    )
                });
                if !is_conversion || !is_itself_stable {
                    repeated.extend(methods);
                }
                as_written(original, block);
            }
            _ => {}
        }
    }
    for method in repeated {
        krate.index.remove(&method);
    }
    krate
}

fn imported(krate: &Crate, id: Id) -> Option<Id> {
    if let ItemEnum::Use(import) = &krate.index.get(&id)?.inner { import.id } else { None }
}

fn trait_name(block: &Impl) -> Option<&str> {
    block.trait_.as_ref()?.path.rsplit("::").next()
}

fn is_left_out(krate: &Crate, item: &Item) -> bool {
    let is_in_folder = |item: &Item| {
        item.span
            .iter()
            .flat_map(|span| &span.filename)
            .any(|part| LEFT_OUT.iter().any(|it| part == *it))
    };
    let ItemEnum::Impl(block) = &item.inner else { return is_in_folder(item) };
    let is_for_one = matches!(&block.for_, Type::ResolvedPath(path) if krate.index.get(&path.id).is_some_and(is_in_folder));
    let is_unnameable =
        block.is_synthetic && !trait_name(block).is_some_and(|it| AUTO_TRAITS.contains(&it));
    // Such an impl only keeps other crates from writing it.
    let is_reserved = attribute(item, "#[attr = RustcReservationImpl").is_some();
    is_in_folder(item) || is_for_one || is_unnameable || is_reserved || block.blanket_impl.is_some()
}

/// Gives an impl for the stand-in its real type. One that rustdoc has worked out for an auto trait becomes
/// a rule like any other, with the type's own bounds, which rustdoc leaves out.
fn as_written(krate: &Crate, block: &mut Impl) {
    let Type::ResolvedPath(path) = block.for_.clone() else { return };
    if path.path.ends_with(STAND_IN)
        && let Some(GenericArgs::AngleBracketed { args, .. }) = path.args.as_deref()
        && let [GenericArg::Type(real)] = &args[..]
        && block.trait_.is_none()
    {
        block.for_ = real.clone();
    }
    if !std::mem::take(&mut block.is_synthetic) {
        return;
    }
    let own: &Generics = match krate.index.get(&path.id).map(|ty| &ty.inner) {
        Some(ItemEnum::Struct(definition)) => &definition.generics,
        Some(ItemEnum::Enum(definition)) => &definition.generics,
        _ => return,
    };
    block.generics.where_predicates.extend(own.where_predicates.iter().cloned());
    for parameter in &own.params {
        if let GenericParamDefKind::Type { bounds, .. } = &parameter.kind {
            let type_ = Type::Generic(parameter.name.clone());
            let predicate = WherePredicate::BoundPredicate {
                type_,
                bounds: bounds.clone(),
                generic_params: Vec::new(),
            };
            block.generics.where_predicates.push(predicate);
        }
    }
}

/// Takes away the docs, and what only the compiler's own build cares about.
fn strip(item: &mut Item) {
    let constness = attribute(item, "#[attr = RustcConstStability");
    let is_const_on_stable = constness.is_some_and(|it| it.contains("level: Stable"));
    // Only its old path in an unstable module is deprecated.
    if attribute(item, "#[attr = Stability")
        .is_some_and(|it| it.contains("allowed_through_unstable"))
    {
        item.deprecation.take_if(|deprecation| deprecation.since.is_none());
    }
    (item.docs, item.span) = (None, None);
    item.links.clear();
    item.attrs.retain_mut(|attribute| match attribute {
        Attribute::Other(text) => text.starts_with("#[doc("),
        Attribute::MustUse { reason } => {
            *reason = None;
            true
        }
        _ => true,
    });
    match &mut item.inner {
        ItemEnum::Function(function) => function.header.is_const &= is_const_on_stable,
        // A type's page does not list the auto traits that it has.
        ItemEnum::Impl(block) if block.is_synthetic => {
            item.attrs.push(Attribute::Other("#[doc(hidden)]".to_owned()))
        }
        _ => {}
    }
}
