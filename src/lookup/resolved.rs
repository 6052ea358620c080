//! What a member looks like from the type that it was asked of.

use super::catalog::Catalog;
use super::members::Meant;
use crate::base::path::ItemPath;
use crate::model::index::{Place, SignaturePlace};
use crate::model::resolve::{Declarations, View, Written};
use crate::model::settings::Settings;
use crate::model::syntax::{Declaration, Linked, Type, Visitor};
use crate::model::term::{CrateId, Head, ItemRef, Named};
use crate::signature::{self, Scheme, Vocabulary};
use crate::write::page::Resolved;
use rustdoc_types::ItemKind;
use std::sync::LazyLock;

/// An index does not keep the settings of its crate.
static SETTINGS: LazyLock<Settings> = LazyLock::new(Settings::default);

impl<'c> Meant<'c> {
    pub fn view(&self, catalog: &'c Catalog<'c>) -> Option<View<'c, &'c Catalog<'c>>> {
        let asked = self.standpoint.as_ref().and_then(|it| it.ty.head());
        let holder = match (self.item.place, asked) {
            // The field of a variant has the parameters of its enum.
            (Place::Holder(_), Some(Head::Type(named)))
                if self.item.kind == ItemKind::StructField =>
            {
                named.item
            }
            (Place::Impl { block: holder, .. } | Place::Holder(holder), _) => holder,
            _ => self.item.item,
        };
        View::new(catalog, self.standpoint.as_ref(), holder, self.item.declaration()?)
    }

    /// Returns nothing unless it is a member that was asked of a type.
    pub fn view_from_type(&self, catalog: &'c Catalog<'c>) -> Option<View<'c, &'c Catalog<'c>>> {
        if self.standpoint.is_none() || !self.item.is_member() {
            return None;
        }
        self.view(catalog)
    }

    pub fn resolved(&self, catalog: &'c Catalog<'c>) -> Option<Resolved> {
        Some(self.resolved_in(catalog, &self.view_from_type(catalog)?))
    }

    fn resolved_in(&self, catalog: &'c Catalog<'c>, view: &View<'c, &'c Catalog<'c>>) -> Resolved {
        Resolved {
            declaration: view.declaration().wrapped(),
            signature: self.signature(catalog, view),
        }
    }

    /// The same, but nothing if the type would only take the place of `Self` in its own impl.
    pub fn resolved_beyond_self(&self, catalog: &'c Catalog<'c>) -> Option<Resolved> {
        let view = self.view_from_type(catalog)?;
        let mut projections = HasProjection(false);
        projections.declaration(&mut self.item.declaration()?);
        if view.is_general() && !projections.0 {
            return None;
        }
        Some(self.resolved_in(catalog, &view))
    }

    /// The texts of its signatures. Overloads, and a signature that a marker has placed, stay as they are.
    pub fn signatures(
        &self,
        catalog: &'c Catalog<'c>,
        view: Option<&View<'c, &'c Catalog<'c>>>,
    ) -> Vec<String> {
        let stored = self.item.description();
        if stored.signatures.len() == 1
            && stored.signature_place != SignaturePlace::InText
            && let Some(signature) = view.and_then(|it| self.signature(catalog, it))
        {
            return vec![signature.text];
        }
        stored.signatures.into_iter().map(str::to_owned).collect()
    }

    /// Returns nothing if the member's own signature is the one for the type too.
    fn signature(
        &self,
        catalog: &'c Catalog<'c>,
        view: &View<'c, &'c Catalog<'c>>,
    ) -> Option<Linked> {
        if view.is_general() {
            return None;
        }
        let scheme = Scheme::of_view(view.function_type()?, self.item.item);
        Some(signature::in_notation(catalog, &SETTINGS, scheme).linked())
    }
}

struct HasProjection(bool);

impl Visitor<'_> for HasProjection {
    fn change_type(&mut self, ty: &mut Type) -> bool {
        self.0 |= matches!(ty, Type::Projection(_));
        true
    }
}

impl<'c> Written<'c> for &'c Catalog<'c> {
    fn is_at_hand(self, item: ItemRef) -> bool {
        self.described(item).is_some()
    }

    fn declaration_of(self, item: ItemRef) -> Option<Declaration<'c>> {
        self.described(item)?.declaration()
    }

    /// Without its module, `io::Result` would pass for the real `Result`, and `io::Error` for any other.
    fn name_of(self, named: Named<'c>) -> (Option<&'c str>, &'c str) {
        let Some(entry) = self.entry(named.item) else {
            return (None, ItemPath::new(named.written).name());
        };
        let is_vague = match entry.name() {
            "Result" => entry.kind == ItemKind::TypeAlias,
            "Error" => entry.kind != ItemKind::Trait && named.item.is_standard(),
            _ => false,
        };
        (if is_vague { self.public_qualifier(named.item) } else { None }, entry.name())
    }
}

impl Vocabulary for Catalog<'_> {
    fn name(&self, item: ItemRef) -> Option<&str> {
        Some(self.entry(item)?.name())
    }

    fn path(&self, item: ItemRef) -> Option<&ItemPath> {
        Some(self.entry(item)?.path)
    }

    fn public_qualifier(&self, item: ItemRef) -> Option<&str> {
        let path = self.entry(item)?.path;
        Some(if self.standard_path(item).is_some() { path.parent()?.name() } else { path.first() })
    }

    fn has_page(&self, item: ItemRef) -> bool {
        self.entry(item).is_some_and(|it| it.is_usable())
    }

    fn belongs_to(&self, _krate: CrateId, item: ItemRef) -> bool {
        !item.is_standard()
    }
}
