//! What all pages of one output share.

use super::alias_impls::AliasImpls;
use super::layout::{Arrangement, Layout};
use crate::model::graph::Places;
use crate::model::source::Omissions;
use crate::model::term::ItemRef;
use crate::sections::SignatureScope;
use crate::signature::Context;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Mutex, OnceLock};

/// Where the links to the items of the primary crates lead.
#[derive(Clone, Copy, PartialEq)]
pub enum Reference {
    Pages,
    /// They lead into rustdoc's site, which is the output.
    Html,
    DocsRs,
}

/// One output while it is being built: its pages, and the choices that hold for all of them.
pub struct Site<'a, 'g> {
    pub context: &'a Context<'g>,
    pub layout: Layout,
    pub reference: Reference,
    pub scope: SignatureScope,
    /// Whether the names in signatures get their targets.
    pub links_signatures: bool,
    pub(super) alias_impls: AliasImpls<'g>,
    pub omissions: Omissions,
    /// The headings of the docs that links have pointed into so far.
    pub(super) slugs: Mutex<FxHashMap<ItemRef, FxHashSet<String>>>,
    /// The anchors of the parts of the pages that links have pointed into so far.
    pub(super) part_anchors: Mutex<FxHashMap<usize, Vec<String>>>,
    places: OnceLock<Places>,
}

impl<'a, 'g> Site<'a, 'g> {
    pub fn new(context: &'a Context<'g>, form: Arrangement, scope: SignatureScope) -> Self {
        let omissions = || Omissions::find(context.graph, |root| context.settings(root));
        let bare = || Self::for_excerpts(context, form, scope, Reference::Pages);
        let (omissions, (alias_impls, bare)) =
            rayon::join(omissions, || rayon::join(|| AliasImpls::new(context), bare));
        Self { alias_impls, omissions, ..bare }
    }

    /// It lacks what only a whole page shows.
    pub fn for_excerpts(
        context: &'a Context<'g>,
        form: Arrangement,
        scope: SignatureScope,
        reference: Reference,
    ) -> Self {
        Self {
            context,
            reference,
            alias_impls: AliasImpls::default(),
            omissions: Omissions::default(),
            layout: Layout::new(context, form),
            scope,
            links_signatures: false,
            slugs: Mutex::default(),
            part_anchors: Mutex::default(),
            places: OnceLock::new(),
        }
    }

    /// Gives an anchor to each heading that one of these fragments may mean.
    pub fn link_fragments(&mut self, fragments: &[String]) {
        self.layout.linked_fragments.extend(fragments.iter().map(|it| it.to_lowercase()));
    }

    pub fn places(&self) -> &Places {
        self.places.get_or_init(|| Places::new(self.context.graph))
    }
}
