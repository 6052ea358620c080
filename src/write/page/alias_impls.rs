//! Finds the impls that apply to each type alias.

use crate::model::resolve::AliasImpl;
use crate::model::term::ItemRef;
use crate::signature::Context;
use rustc_hash::FxHashMap;

/// The inherent impls of the public aliases.
#[derive(Default)]
pub struct AliasImpls<'g> {
    pub of_alias: FxHashMap<ItemRef, Vec<ItemRef>>,
    /// For each impl that is for the whole of an alias, that alias and its arguments.
    pub spellings: FxHashMap<ItemRef, (ItemRef, Vec<&'g str>)>,
}

impl<'g> AliasImpls<'g> {
    pub fn new(context: &Context<'g>) -> Self {
        let graph = context.graph;
        let aliases = graph.public_aliases();
        let found = context.resolver.inherent_impls_of_aliases(&aliases);
        let file = |at| Some(&graph.item(at)?.span.as_ref()?.file);
        let mut all = Self::default();
        for (alias, impls) in aliases.into_iter().zip(found) {
            for AliasImpl { block, arguments } in impls {
                all.of_alias.entry(alias).or_default().push(block);
                let Some(arguments) = arguments else { continue };
                // Of several aliases for one type, the author has probably used the one nearby.
                let is_better = |(known, _): &(ItemRef, _)| {
                    file(alias) == file(block) && file(*known) != file(block)
                };
                if all.spellings.get(&block).is_none_or(is_better) {
                    all.spellings.insert(block, (alias, arguments));
                }
            }
        }
        all
    }
}
