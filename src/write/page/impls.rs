//! The impls on the page of a type or trait. A trait impl with no text of its own takes one line.

use super::anchors::is_written_out;
use super::builder::Builder;
use super::layout::Arrangement;
use super::model::Inline::{self, Words};
use super::model::{Line, joined};
use crate::base::identifier::identifier;
use crate::model::index::standard::{AUTO_TRAITS, INTERNAL_TRAITS};
use crate::model::rust;
use crate::model::syntax::Linked;
use crate::model::term::ItemRef;
use crate::read::load::SyntheticKind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

const LINES_PER_TASK: usize = 16;

/// The label of the line for each kind of impl that rustdoc makes up.
const SYNTHETIC_LINES: [(&str, SyntheticKind); 4] = [
    ("Through blanket impls", SyntheticKind::Blanket),
    ("Auto traits", SyntheticKind::Auto),
    ("Auto traits that depend on the parameters", SyntheticKind::AutoWithBounds),
    ("Auto traits not implemented", SyntheticKind::NotAuto),
];

impl<'a> Builder<'a, '_> {
    /// Writes the inherent impls, and returns the others.
    fn inherent_impls(&mut self) -> Vec<ItemRef> {
        let (inherent, of_traits): (Vec<_>, Vec<_>) = self
            .page
            .impls
            .iter()
            .partition(|&&block| self.graph.implemented_trait(block).is_none());
        if !inherent.is_empty() {
            self.section_heading("Implementations");
            self.impl_blocks(&inherent, 2);
        }
        of_traits
    }

    pub fn impls_of_type(&mut self) {
        let written = self.inherent_impls();
        self.deref_methods();

        let mut lines = Vec::from_iter(self.trait_line("Derived", self.derived_traits()));
        for (label, kind) in SYNTHETIC_LINES {
            lines.extend(self.trait_line(label, self.synthetic_traits(kind)));
        }
        if !written.is_empty() || !lines.is_empty() {
            self.section_heading("Trait Implementations");
            self.list(lines);
            self.impls(&written, 2);
        }

        let related = self.shown_elsewhere(self.graph.listed_impls(self.page.subject));
        if !related.is_empty() {
            self.section_heading("Related Implementations");
            self.impl_list(related);
        }
        self.omitted_section();
    }

    fn omitted_section(&mut self) {
        if !self.site.omissions.of(self.page.subject).is_empty() {
            self.section_heading("Other Implementations");
            self.omitted_impls(self.page.subject);
        }
    }

    /// The impls that are only named are those without an anchor.
    fn derived_traits(&self) -> Vec<ItemRef> {
        let graph = self.graph;
        let owned = graph.owned_impls(self.page.subject).filter(|&it| self.is_listable(it));
        let named = owned.filter(|it| !self.page.anchors.contains_key(it));
        let traits = named.filter_map(|block| graph.implemented_trait(block));
        traits
            .filter(|&it| !INTERNAL_TRAITS.contains(&graph.name(it).unwrap_or_default()))
            .collect()
    }

    fn synthetic_traits(&self, kind: SyntheticKind) -> Vec<ItemRef> {
        let graph = self.graph;
        let of_kind = graph.synthetic_impls(self.page.subject).filter(|(_, it)| it.kind == kind);
        let mut traits: Vec<ItemRef> = of_kind.map(|(definition, _)| definition).collect();
        traits.retain(|&definition| match kind {
            // Every type has those of the standard library, such as `Any` and `Borrow`.
            SyntheticKind::Blanket => graph.home(definition).is_some(),
            _ => graph.name(definition).is_some_and(|name| AUTO_TRAITS.contains(&name)),
        });
        traits
    }

    /// Those of the impls that are written out on other pages than this.
    fn shown_elsewhere(&self, blocks: impl Iterator<Item = ItemRef>) -> Vec<ItemRef> {
        let graph = self.graph;
        let is_elsewhere =
            |block| graph.impl_owner(block).is_some_and(|it| it != self.page.subject);
        blocks.filter(|&block| is_elsewhere(block) && self.is_listable(block)).collect()
    }

    /// The label and the names of the traits, if there are any.
    fn trait_line(&self, label: &'static str, mut traits: Vec<ItemRef>) -> Option<Vec<Inline<'a>>> {
        if traits.is_empty() {
            return None;
        }
        traits.sort_by_key(|&item| (self.graph.name(item), item));
        traits.dedup();
        let mut line = vec![Words(label), Words(": ")];
        line.extend(joined(traits.into_iter().map(|item| self.trait_name(item)), ", "));
        Some(line)
    }

    fn trait_name(&self, item: ItemRef) -> Inline<'a> {
        let name = Inline::code(self.graph.name(item).unwrap_or("_"));
        // Links to `Send` and `Clone` on every page would outweigh the text.
        if self.graph.standard_path(item).is_some() { name } else { self.link_to(item, name) }
    }

    pub fn impls_of_trait(&mut self) {
        let written = self.inherent_impls();
        let elsewhere =
            self.shown_elsewhere(self.graph.impls_of_trait(self.page.subject).iter().copied());
        if !elsewhere.is_empty() || !written.is_empty() {
            self.section_heading("Implementors");
            self.impl_list(elsewhere);
            self.impls(&written, 2);
        }
        self.omitted_section();
    }

    /// Adds a line for each trait impl that has no text of its own, and then the others in full.
    pub fn impls(&mut self, blocks: &[ItemRef], level: usize) {
        let (in_full, brief): (Vec<_>, Vec<_>) =
            blocks.iter().partition(|&&it| self.needs_heading(it));
        let lines = brief.par_iter().with_min_len(LINES_PER_TASK).map(|&it| self.impl_line(it));
        self.list(lines.collect::<Vec<_>>());
        self.impl_blocks(&in_full, level);
    }

    fn impl_blocks(&mut self, blocks: &[ItemRef], level: usize) {
        let titles: FxHashMap<_, _> = blocks.iter().copied().zip(self.titles(blocks)).collect();
        self.each(blocks, |builder, block| {
            builder.impl_block(block, titles[&block].clone(), level)
        });
    }

    fn needs_heading(&self, block: ItemRef) -> bool {
        let graph = self.graph;
        graph.implemented_trait(block).is_none()
            || graph
                .item(block)
                .is_some_and(|it| is_written_out(self.site.context.notes, block, it))
            || graph.shown_members(block).any(|(member, _)| self.page.anchors.contains_key(&member))
    }

    /// The whole header, and the members. The methods of the standard library's traits are well
    /// known, so they are only named.
    fn impl_line(&self, at: ItemRef) -> Line<'a> {
        let graph = self.graph;
        let krate = self.page.krate;
        let is_standard = graph.implemented_trait(at).is_some_and(ItemRef::is_standard);
        let header = rust::one_line(graph, krate, at);
        let mut line = self.brief_anchors(at);
        line.push(Inline::Rust(self.tokens(header)));
        for (index, (member, item)) in graph.shown_members(at).enumerate() {
            line.push(Words(if index == 0 { " — " } else { "; " }));
            if item.as_function().is_none() {
                line.push(Inline::Signature(self.declared(rust::one_line(graph, krate, member))));
                continue;
            }
            line.push(Inline::Strong(vec![Inline::Code(identifier(&item.name))]));
            if !is_standard {
                line.extend(self.signatures_in_line(&self.documentation(member)));
            }
        }
        if let Some(conditions) = self.conditions(at) {
            line.extend([Words(" "), conditions]);
        }
        self.anchored(at, line)
    }

    /// The anchors of the impl's members that have no heading of their own.
    fn brief_anchors(&self, block: ItemRef) -> Vec<Inline<'a>> {
        let members = self.graph.shown_members(block);
        let anchors = members.filter_map(|(member, _)| self.page.brief_anchors.get(&member));
        anchors.map(|anchor| Inline::Anchor(anchor)).collect()
    }

    /// Adds an impl in full. Sites wrap a heading in a link, so the title's own links follow it.
    fn impl_block(&mut self, at: ItemRef, title: Linked, level: usize) {
        let graph = self.graph;
        let title = self.tokens(title);
        self.heading(level, self.anchored(at, vec![Inline::code(title.text.clone())]));
        self.paragraph(self.brief_anchors(at));
        let (written_out, brief): (Vec<_>, Vec<_>) = graph
            .shown_members(at)
            .map(|(member, _)| member)
            .partition(|member| self.page.anchors.contains_key(member));
        let header = if brief.is_empty() {
            rust::declaration(graph, self.page.krate, at).map(|it| it.wrapped()).unwrap_or_default()
        } else {
            rust::impl_with_members(graph, at, &brief)
        };
        let is_declared = header.text != title.text;
        if is_declared {
            self.code_block(header);
        }
        if !is_declared || self.site.layout.form != Arrangement::Tree {
            self.paragraph(title.references());
        }
        self.docs(at, level + 1);
        self.list(
            brief.into_iter().filter_map(|member| self.brief_method(member)).collect::<Vec<_>>(),
        );
        self.each(&written_out, |builder, member| builder.item(member, level + 1));
    }

    /// A line with the signature, and the summary that the method inherits from its trait.
    fn brief_method(&self, at: ItemRef) -> Option<Vec<Inline<'a>>> {
        let graph = self.graph;
        let method = graph.item(at).filter(|member| member.as_function().is_some())?;
        let signatures = self.signatures_in_line(&self.documentation(at));
        let declared = graph
            .trait_member(at)
            .filter(|&declared| graph.parent(declared) != Some(self.page.subject));
        if signatures.is_empty() && declared.is_none() {
            return None;
        }
        let target = declared.and_then(|declared| self.site.target(self.page, declared));
        let mut line = vec![Inline::Strong(vec![Inline::code(&*method.name).leading_to(target)])];
        line.extend(signatures);
        line.extend(declared.into_iter().flat_map(|declared| self.summary(declared)));
        Some(line)
    }
}
