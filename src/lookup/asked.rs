//! Finds what a path means for the type, the trait and the arguments that it spells out.

use super::calls::{Caller, Qualifier};
use super::catalog::{Catalog, Item};
use super::find::distinct;
use super::follow::follow;
use super::members::{Meant, Receiver};
use super::reading::Reader;
use super::typed::TypedPath;
use crate::base::identifier::primitive;
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::base::prose::bare_path;
use crate::model::index::Selector;
use crate::model::resolve::{Declarations, Standpoint};
use crate::model::term::{Head, Name, Term};
use rustdoc_types::ItemKind;

impl<'c> Catalog<'c> {
    /// Returns what the path means, for the type and the trait that it spells out.
    pub fn find_typed(&'c self, typed: &'c TypedPath) -> Vec<Meant<'c>> {
        if typed.bound.is_some() {
            return Vec::new();
        }
        if let Some(chain) = &typed.chain {
            return follow(self, chain).unwrap_or_default();
        }
        let Some(callers) = self.callers(typed) else {
            let found = self.find_of_kind(&typed.path, &|kind| typed.allows(kind));
            return found
                .into_iter()
                .filter_map(|meant| self.with_arguments(meant, typed))
                .collect();
        };
        let mut found = Vec::new();
        for (caller, has_arguments) in callers {
            found.extend(if has_arguments {
                caller.members_called(typed.path.name())
            } else {
                self.members(caller.holder, typed.path.name(), &caller.qualifier)
            });
        }
        distinct(found)
    }

    /// The types that the path spells out before its last name, each with whether it is given its arguments.
    /// Returns nothing if it has only names there.
    pub fn callers(&'c self, typed: &'c TypedPath) -> Option<Vec<(Caller<'c>, bool)>> {
        let mut reader = Reader::new(self);
        let (ty, parent) = (reader.parse(typed.ty.as_deref()?).ok()?, typed.path.parent()?);
        let qualifier = typed.qualifier.as_deref().map(|text| self.qualifier(text, &mut reader));
        let mut callers = Vec::new();
        if matches!(
            ty.without_references().head(),
            Some(Head::Member { .. } | Head::Name(Name { text: "fn", .. }))
        ) {
            let ty = reader.ty(&ty);
            callers.extend(Caller::of_type(self, ty, reader.wording()).map(|it| (it, true)));
        } else {
            let is_object = ty.any(&mut |part| part.head() == Some(Head::Dyn));
            for holder in self.holders_for(&ty, parent) {
                reader.next = Some(holder);
                let receiver = Receiver::new(self, reader.ty(&ty));
                let is_bare = ty.arguments().is_empty() && holder.kind != ItemKind::Primitive;
                let has_arguments = !is_bare && (holder.kind != ItemKind::Trait || is_object);
                callers.push((
                    Caller::new(self, holder, receiver).worded(reader.wording()),
                    has_arguments,
                ));
            }
        }
        for (caller, _) in &mut callers {
            caller.qualifier.clone_from(&qualifier);
        }
        Some(callers)
    }

    /// The items at `path` that the typed type may start with.
    fn holders_for(&'c self, ty: &Term<'c>, path: &ItemPath) -> Vec<Item<'c>> {
        let mut holders = self.types_at(path);
        if !holders.iter().any(|it| self.takes_arguments_of(it, ty)) {
            holders = self.in_prelude(path.as_str());
        }
        holders.retain(|it| it.is_type_or_trait() && self.takes_arguments_of(it, ty));
        holders.retain(|it| ty.head() != Some(Head::Dyn) || it.kind == ItemKind::Trait);
        holders
    }

    /// An alias `Result<T>` is not what `Result<u8, String>` means.
    fn takes_arguments_of(&self, item: &Item, ty: &Term) -> bool {
        let listed = ty.arguments().iter().filter(|it| !it.is_binding());
        let given = if matches!(ty.head(), Some(Head::Name(_))) { listed.count() } else { 0 };
        self.declared(item.item).parameters().is_none_or(|own| own >= given)
    }

    fn qualifier(&'c self, text: &'c str, reader: &mut Reader<'c>) -> Qualifier<'c> {
        let path = ItemPathBuf::from(bare_path(text));
        let mut named: Vec<_> = self.types_at(&path).iter().map(|it| it.item).collect();
        if named.is_empty() {
            named.extend(self.select(Selector::Named(path.name())).map(|mention| mention.item));
        }
        let parsed = reader.parse(text).ok();
        let arguments = parsed
            .iter()
            .flat_map(Term::arguments)
            .filter(|it| !matches!(it.head(), Some(Head::Binding(_) | Head::Arrow)));
        Qualifier { traits: named, arguments: arguments.map(|it| reader.ty(it)).collect() }
    }

    /// Gives a type or a trait the arguments that the path ends with. Returns nothing if it does not take them.
    fn with_arguments(&'c self, mut meant: Meant<'c>, typed: &'c TypedPath) -> Option<Meant<'c>> {
        let mut reader = Reader::new(self);
        let parsed = typed.whole.as_deref().and_then(|text| reader.parse(text).ok());
        let Some(parsed) = parsed.as_ref().map(Term::without_references) else {
            return Some(meant);
        };
        let parsed = if parsed.head() == Some(Head::Dyn) { parsed.subject()? } else { parsed };
        if !meant.item.is_type_or_trait() || parsed.arguments().is_empty() {
            return Some(meant);
        }
        if !self.takes_arguments_of(&meant.item, parsed) {
            return None;
        }
        reader.next = Some(meant.item);
        let ty = if meant.item.kind == ItemKind::Trait {
            reader.bound(parsed)
        } else {
            reader.ty(parsed)
        };
        meant.standpoint = Some(Standpoint { ty, block: None, wording: reader.wording() });
        Some(meant)
    }

    /// The names in the typed types that no index at hand has.
    pub fn unknown_names_in(&'c self, typed: &'c TypedPath) -> Vec<&'c str> {
        let mut names = Vec::new();
        for parsed in
            typed.types().into_iter().filter_map(|text| Reader::new(self).parse(text).ok())
        {
            parsed.visit(&mut |part| {
                if let Some(Head::Name(name)) = part.head()
                    && name.text != "fn"
                    && primitive(name.text).is_none()
                    && [false, true]
                        .into_iter()
                        .all(|is_trait| self.likeliest(name, is_trait).is_empty())
                {
                    names.push(name.text);
                }
            });
        }
        names
    }

    /// The types that a path means which ends with a type: the one with its arguments, or else those that the item stands for.
    pub fn callers_for(&'c self, meant: &Meant<'c>) -> Vec<Caller<'c>> {
        let caller = |receiver| Caller::new(self, meant.item, receiver);
        match &meant.standpoint {
            Some(asked) => {
                vec![caller(Receiver::new(self, asked.ty.clone())).worded(asked.wording.clone())]
            }
            None => self.receivers(meant.item).into_iter().map(caller).collect(),
        }
    }

    /// Returns the members of a type or trait whose arguments are left out. Where their defaults give it no
    /// such member, any other arguments may.
    pub fn members(
        &'c self,
        holder: Item<'c>,
        name: &str,
        qualifier: &Option<Qualifier<'c>>,
    ) -> Vec<Meant<'c>> {
        let called = |receiver| {
            Caller { qualifier: qualifier.clone(), ..Caller::new(self, holder, receiver) }
                .members_called(name)
        };
        let receivers = self.receivers(holder);
        let mut found =
            receivers.iter().cloned().map(called).find(|it| !it.is_empty()).unwrap_or_default();
        if holder.kind == ItemKind::Trait {
            return found.into_iter().map(|meant| Meant { standpoint: None, ..meant }).collect();
        }
        let Some(general @ Term::App(head @ Head::Type(named), _)) =
            receivers.first().map(|it| &it.given)
        else {
            return found;
        };
        let has_default = (0..general.arguments().len())
            .any(|it| self.declared(named.item).default(it).is_some());
        if !has_default || holder.kind == ItemKind::TypeAlias {
            return found;
        }
        let mut usual = called(Receiver::new(self, Term::leaf(*head)));
        // The defaults choose the member, but they were not asked for, and so are not put in.
        for meant in &mut usual {
            if let Some(same) = found.iter_mut().find(|it| it.identity() == meant.identity()) {
                meant.standpoint = same.standpoint.take();
            }
        }
        if usual.is_empty() { found } else { usual }
    }
}
