//! The lists of members that follow the docs of a module, a type or a trait.

use super::{Detail, Writer, code};
use crate::base::identifier::{identifier, natural_order};
use crate::index::{Column, Flag, key};
use crate::lookup::catalog::Item;
use crate::lookup::find::Meant;
use crate::standard::INTERNAL_TRAITS;
use rustc_hash::FxHashSet;
use rustdoc_types::ItemKind;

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

/// Drops the items that are there twice, because two crates show them.
fn distinct<'c, 'i>(items: impl Iterator<Item = &'c Item<'i>>) -> Vec<&'c Item<'i>> {
    let mut seen = FxHashSet::default();
    items.filter(|item| seen.insert((item.key, item.name, item.target))).collect()
}

impl<'c, 'i> Writer<'_, 'c, 'i> {
    pub(super) fn module(&mut self, module: &Item<'i>) {
        let mut items = distinct(self.finder.catalog.held_by(module.key));
        items.sort_by_cached_key(|item| natural_order(item.name));
        self.groups(&items);
    }

    fn groups(&mut self, items: &[&'c Item<'i>]) {
        for (title, kinds) in GROUPS {
            let group: Vec<_> =
                items.iter().copied().filter(|item| kinds.contains(&item.kind)).collect();
            self.members(&format!("## {title}"), &group);
        }
    }

    pub(super) fn trait_overview(&mut self, definition: &Item<'i>) {
        let catalog = self.finder.catalog;
        let declared =
            distinct(catalog.held_by(definition.key).filter(|it| !it.implements_a_member()));
        let (methods, others): (Vec<_>, Vec<_>) =
            declared.into_iter().partition(|it| it.kind == ItemKind::Function);
        let (required, provided): (Vec<_>, Vec<_>) =
            methods.into_iter().partition(|it| it.is(Flag::Required));
        self.groups(&others);
        self.members("## Required Methods", &required);
        self.members("## Provided Methods", &provided);
        // The impls of other crates depend on which of them happen to be indexed.
        let impls =
            catalog.items().filter(|it| it.kind == ItemKind::Impl && it.target == definition.key);
        self.impls("## Implementors", impls.filter(|it| std::ptr::eq(it.index, definition.index)));
    }

    pub(super) fn type_overview(&mut self, ty: &Item<'i>) {
        let catalog = self.finder.catalog;
        for receiver in self.finder.receivers(ty) {
            let held = catalog.held_by(receiver.key).filter(|it| !it.implements_a_member());
            let (in_impls, parts): (Vec<_>, Vec<_>) = distinct(held.filter(|it| receiver.has(it)))
                .into_iter()
                .partition(|it| !it.get(Column::Header).is_empty());
            if let Some(target) = receiver.derefs.last() {
                let lines: Vec<_> = in_impls.iter().map(|method| self.line(method)).collect();
                self.list(
                    &format!("## Methods from {}", code(&format!("Deref<Target = {target}>"))),
                    &lines,
                );
                continue;
            }
            self.groups(&parts);
            for block in in_impls.chunk_by(|a, b| a.get(Column::Header) == b.get(Column::Header)) {
                self.members(&format!("## {}", code(block[0].get(Column::Header))), block);
            }
            let impls = catalog.impls_for(receiver.key).filter(|it| receiver.has(it));
            let is_at_home = |block: &&Item| {
                std::ptr::eq(block.index, ty.index) || !key::is_standard(receiver.key)
            };
            self.impls("## Trait Implementations", impls.filter(is_at_home));
            if self.detail == Detail::Full {
                let of_traits = catalog
                    .held_by(receiver.key)
                    .filter(|it| it.implements_a_member() && receiver.has(it));
                self.members("", &distinct(of_traits.filter(is_at_home)));
            }
        }
    }

    fn impls(&mut self, heading: &str, blocks: impl Iterator<Item = &'c Item<'i>>) {
        let mut blocks: Vec<_> =
            blocks.filter(|block| !INTERNAL_TRAITS.contains(&key::name(block.target))).collect();
        blocks.sort_by_cached_key(|block| {
            (
                key::name(block.target),
                natural_order(key::name(block.holder)),
                block.get(Column::Header),
            )
        });
        let mut headers: Vec<_> =
            blocks.iter().map(|block| code(block.get(Column::Header))).collect();
        headers.dedup();
        self.list(heading, &headers);
    }

    /// Adds a line for each member, or with `--full` its docs. What has members of its own keeps its line.
    fn members(&mut self, heading: &str, members: &[&'c Item<'i>]) {
        let is_whole = |it: &&Item| {
            self.detail == Detail::Full
                && it.kind != ItemKind::Use
                && !it.get(Column::OneLine).is_empty()
        };
        let (whole, brief): (Vec<&Item>, Vec<&Item>) = members.iter().copied().partition(is_whole);
        let lines: Vec<_> = brief.iter().map(|member| self.line(member)).collect();
        self.list(heading, &lines);
        for member in whole {
            self.title(member);
            self.provenance(&Meant::plain(member));
            self.declaration_and_docs(member);
        }
    }

    /// Returns the declaration on one line, the signature if it says more, and the summary.
    fn line(&self, member: &Item) -> String {
        let declaration = member.get(Column::OneLine);
        let mut line = match member.kind {
            ItemKind::Use if member.name == "*" => code(&format!("{declaration}::*")),
            ItemKind::Use => format!("{} for {}", code(member.name), code(declaration)),
            ItemKind::StructField if member.name.starts_with(|c: char| c.is_ascii_digit()) => {
                code(&format!("{}: {declaration}", member.name))
            }
            _ if declaration.is_empty() => code(&identifier(member.name)),
            _ => code(declaration.trim_start_matches("pub ")),
        };
        if member.is(Flag::Useful) {
            let signatures: Vec<_> = member.list(Column::Signatures).map(code).collect();
            line.extend([" :: ", &signatures.join(" or ")]);
        }
        self.with_summary(line, member)
    }
}
