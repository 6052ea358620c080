//! The lists of members that follow the docs of a module, a type or a trait.

use super::{Detail, Reply};
use crate::base::identifier::{identifier, natural_order};
use crate::lookup::catalog::{Item, distinct};
use crate::lookup::members::{Meant, Receiver};
use crate::model::index::standard::{AUTO_TRAITS, INTERNAL_TRAITS, at, named};
use crate::model::index::{Place, Selector};
use crate::model::resolve::{Surface, Verdict};
use crate::model::term::{Head, ItemRef, Term};
use crate::write::page::Inline::{self, Words};
use crate::write::page::joined;
use rustdoc_types::ItemKind;
use std::collections::BTreeMap;

/// The groups of members, in their order, each with the kinds of item that it holds.
const GROUPS: [(&str, &[ItemKind]); 11] = [
    ("Modules", &[ItemKind::Module, ItemKind::ExternCrate]),
    ("Types", &[ItemKind::Struct, ItemKind::Enum, ItemKind::Union, ItemKind::ExternType]),
    ("Traits", &[ItemKind::Trait, ItemKind::TraitAlias]),
    ("Macros", &[ItemKind::Macro, ItemKind::ProcAttribute, ItemKind::ProcDerive]),
    ("Type Aliases", &[ItemKind::TypeAlias]),
    ("Fields", &[ItemKind::StructField]),
    ("Variants", &[ItemKind::Variant]),
    ("Associated Types", &[ItemKind::AssocType]),
    ("Constants", &[ItemKind::Constant, ItemKind::Static, ItemKind::AssocConst]),
    ("Functions", &[ItemKind::Function]),
    ("Re-exports", &[ItemKind::Use]),
];

/// The sentence about the platform that a trait needs. Only the standard library has other platforms' items.
fn platform_of<'c>(definition: &Item<'c>) -> &'c str {
    if definition.item.is_standard() { definition.description().conditions } else { "" }
}

fn with_platform<'c>(mut line: Vec<Inline<'c>>, platform: &'c str) -> Vec<Inline<'c>> {
    if !platform.is_empty() {
        line.extend([Words(" "), Inline::Spelled(platform.into())]);
    }
    line
}

fn is_sized(bound: &Term) -> bool {
    bound.trait_item() == at("marker::Sized")
}

impl<'c> Reply<'c> {
    /// Adds the items of a module, or the fields and variants of a type.
    pub(super) fn held_by(&mut self, holder: ItemRef) {
        let mut items = self.catalog.members_of(holder);
        if items.iter().all(|item| matches!(item.place, Place::Module(_))) {
            items.sort_by_cached_key(|item| natural_order(item.name()));
        }
        self.groups(&items);
    }

    fn groups(&mut self, items: &[Item<'c>]) {
        for (title, kinds) in GROUPS {
            let group = items.iter().copied().filter(|item| kinds.contains(&item.kind));
            self.members(vec![Words(title)], group.collect());
        }
    }

    pub(super) fn trait_overview(&mut self, definition: &Item<'c>) {
        let (methods, others): (Vec<_>, Vec<_>) = self
            .catalog
            .members_of(definition.item)
            .into_iter()
            .partition(|it| it.kind == ItemKind::Function);
        let (required, provided) = methods
            .into_iter()
            .partition(|it| it.method().is_some_and(|method| method.is_required));
        self.groups(&others);
        self.members(vec![Words("Required Methods")], required);
        self.members(vec![Words("Provided Methods")], provided);
        if let Some(object) = self.catalog.receivers(*definition).last() {
            self.inherent_impls(&object.impls());
        }
        if self.detail == Detail::Short {
            return;
        }
        // The impls of other crates depend on which of them happen to be indexed.
        let impls = self.catalog.select(Selector::ImplsOf(definition.item));
        self.impls(
            "Implementors",
            distinct(impls.filter(|it| it.shelf.number == definition.shelf.number)),
        );
    }

    fn inherent_impls(&mut self, blocks: &[Item<'c>]) {
        let inherent: Vec<_> =
            blocks.iter().filter(|block| block.trait_of_impl().is_none()).collect();
        for alike in inherent.chunk_by(|a, b| a.one_line() == b.one_line()) {
            let members =
                alike.iter().flat_map(|block| self.catalog.members_of(block.item)).collect();
            self.members(vec![Inline::code(alike[0].one_line())], members);
        }
    }

    pub(super) fn type_overview(&mut self, ty: &Item<'c>) {
        for receiver in self.catalog.receivers(*ty) {
            if let Some(Head::Type(named)) = receiver.ty.head() {
                // The members may be those of a crate that is not indexed yet.
                self.catalog.definition(named.item);
                self.held_by(named.item);
            }
            let mut blocks = receiver.impls();
            self.inherent_impls(&blocks);
            blocks.retain(|it| {
                it.trait_of_impl().is_some()
                    && (it.shelf.number == ty.shelf.number || !ty.item.is_standard())
            });
            self.trait_methods(&receiver, ty, &blocks);
            if self.detail != Detail::Short {
                self.impls("Trait Implementations", blocks.clone());
            }
            self.lacking_auto_traits(&receiver);
            if self.detail == Detail::Full {
                self.members(
                    Vec::new(),
                    blocks.iter().flat_map(|it| self.catalog.members_of(it.item)).collect(),
                );
            }
            for (step, methods) in receiver.through_deref() {
                self.deref_methods(&step, &methods);
            }
        }
    }

    /// Adds a line for each trait that gives the type methods. `impls` are those written for it.
    fn trait_methods(&mut self, receiver: &Receiver<'c>, ty: &Item<'c>, impls: &[Item<'c>]) {
        // A blanket impl without a bound says nothing of this type. Those of other crates depend on which
        // of them happen to be indexed.
        let is_telling = |block: &Item<'c>| {
            (block.shelf.number == ty.shelf.number || block.item.is_standard())
                && block.rule().is_some_and(|rule| {
                    rule.bounds
                        .iter()
                        .any(|it| it.subject() == Some(&rule.self_type) && !is_sized(it))
                })
                && receiver
                    .fit(block.item, &receiver.ty)
                    .is_some_and(|(verdict, _)| verdict == Verdict::Yes)
        };
        let blankets =
            distinct(self.catalog.select(Selector::Blankets)).into_iter().filter(is_telling);
        let positive =
            impls.iter().copied().filter(|it| it.rule().is_some_and(|rule| !rule.is_negative));
        let mut by_trait: BTreeMap<(&str, &str), Vec<&str>> = BTreeMap::new();
        for block in positive.chain(blankets) {
            let Some(definition) = self.trait_of(&block) else { continue };
            if (definition.item.is_standard() && !definition.is_usable())
                || Some(definition.item) == at("ops::Drop")
            {
                continue;
            }
            let members = [definition.item, block.item]
                .into_iter()
                .flat_map(|it| self.catalog.members_of(it));
            let names = by_trait.entry((definition.name(), platform_of(&definition))).or_default();
            for method in members.filter(|it| it.kind == ItemKind::Function && !it.is_deprecated) {
                if !names.contains(&method.name()) {
                    names.push(method.name());
                }
            }
        }
        let mut lines = Vec::new();
        for ((name, platform), methods) in by_trait.into_iter().filter(|(_, it)| !it.is_empty()) {
            if platform.is_empty() {
                self.listed.extend(&methods);
            }
            let mut line = vec![Inline::code(name), Words(": ")];
            line.extend(joined(methods.into_iter().map(Inline::code), ", "));
            lines.push(with_platform(line, platform));
        }
        self.list(vec![Words("Methods from Traits")], lines);
    }

    fn trait_of(&self, block: &Item<'c>) -> Option<Item<'c>> {
        self.catalog
            .select(Selector::Item(block.trait_of_impl()?))
            .find(|it| it.kind != ItemKind::Use)
    }

    fn lacking_auto_traits(&mut self, receiver: &Receiver<'c>) {
        let is_lacking = |name: &&str| {
            let mut traits = named(name).filter(|it| it.kind == ItemKind::Trait);
            traits.any(|it| {
                self.catalog.holds(&Term::bound(it.item, vec![receiver.ty.clone()])) == Verdict::No
            })
        };
        let lacking = AUTO_TRAITS.into_iter().filter(is_lacking);
        let mut line: Vec<_> =
            joined(lacking.map(|name| Inline::code(format!("!{name}"))), ", ").collect();
        if !line.is_empty() {
            line.insert(0, Words("The auto traits that it lacks: "));
            self.paragraph(line);
        }
    }

    fn deref_methods(&mut self, step: &Receiver<'c>, methods: &[Item<'c>]) {
        let Some(&last) = step.derefs.last() else { return };
        if let Some(Head::Type(named)) = step.ty.head() {
            self.catalog.definition(named.item);
        }
        let lines: Vec<_> = methods.iter().map(|it| self.line(it)).collect();
        let target = format!("Deref<Target = {}>", self.catalog.target_of(last));
        self.list(vec![Words("Methods from "), Inline::code(target)], lines);
    }

    fn impls(&mut self, heading: &'static str, blocks: Vec<Item<'c>>) {
        let mut headers = Vec::new();
        for block in blocks {
            let (name, platform) =
                self.trait_of(&block).map_or(("", ""), |it| (it.name(), platform_of(&it)));
            if !INTERNAL_TRAITS.contains(&name)
                && let Some(header) = block.declaration()
            {
                let (order, _) = natural_order(&header.title().text);
                headers.push(((name, order), header.on_one_line().text, platform));
            }
        }
        headers.sort();
        headers.dedup();
        let line = |(_, header, platform)| with_platform(vec![Inline::code(header)], platform);
        self.list(vec![Words(heading)], headers.into_iter().map(line));
    }

    /// Adds a line for each member, or with `--full` its docs. What has members of its own keeps its line.
    fn members(&mut self, heading: Vec<Inline<'c>>, members: Vec<Item<'c>>) {
        self.listed.extend(members.iter().map(|member| member.name()));
        let is_whole = |it: &Item| {
            self.detail == Detail::Full && it.kind != ItemKind::Use && !it.one_line().is_empty()
        };
        let (whole, brief): (Vec<_>, Vec<_>) = members.into_iter().partition(is_whole);
        let lines: Vec<_> = brief.iter().map(|member| self.line(member)).collect();
        self.list(heading, lines);
        for member in whole {
            let description = self.titled(&member);
            self.provenance(&Meant::plain(member));
            self.declaration_and_docs(&member, description);
        }
    }

    /// Returns the declaration on one line, the signature if it says more, and the summary.
    fn line(&self, member: &Item<'c>) -> Vec<Inline<'c>> {
        let description = member.description();
        let (name, declaration) = (member.name(), member.one_line());
        let mut line = match member.kind {
            ItemKind::Use if name == "*" => {
                vec![Inline::code(format!("{}::*", description.original))]
            }
            ItemKind::Use => {
                vec![Inline::code(name), Words(" for "), Inline::code(description.original)]
            }
            _ if declaration.is_empty() => vec![Inline::code(identifier(name))],
            ItemKind::StructField if name.starts_with(|c: char| c.is_ascii_digit()) => {
                vec![Inline::code(format!("{name}: {declaration}"))]
            }
            _ => vec![Inline::code(declaration.trim_start_matches("pub ").to_owned())],
        };
        if description.are_signatures_useful {
            line.push(Words(" :: "));
            line.extend(joined(description.signatures.into_iter().map(Inline::code), " or "));
        }
        if member.kind == ItemKind::Use && name != "*" {
            let original = self.catalog.described(member.item);
            return self.with_summary(line, &original.unwrap_or(*member));
        }
        self.with_summary(line, member)
    }
}
