//! The impls on the page of a type or trait. A trait impl with no text of its own takes one line.

use super::anchors::is_written_out;
use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::{Block, Line, Tokens, joined};
use crate::base::identifier::{identifier, natural_order};
use crate::graph::ItemRef;
use crate::load::Implied;
use crate::rust;
use rayon::prelude::*;
use std::ops::Range;

const LINES_PER_TASK: usize = 16;

/// The auto traits that stable Rust can name. Rustdoc lists unstable ones too, which vary by toolchain.
const AUTO_TRAITS: [&str; 5] = ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"];

impl<'a> Builder<'a, '_> {
    /// Writes the inherent impls, and returns the others.
    fn inherent_impls(&mut self) -> Vec<ItemRef> {
        let (inherent, of_traits): (Vec<_>, Vec<_>) = self
            .page
            .impls
            .iter()
            .partition(|&&block| self.graph.implemented_trait(block).is_none());
        self.section("Implementations", &inherent, |builder, block| builder.impl_block(block, 2));
        of_traits
    }

    pub fn impls_of_type(&mut self) {
        let (graph, subject) = (self.graph, self.page.subject);
        let written = self.inherent_impls();
        self.deref_methods();
        let implied = |kind| {
            let is_shown = move |item| match kind {
                Implied::Blanket => graph.home(item).is_some(),
                _ => graph.name(item).is_some_and(|name| AUTO_TRAITS.contains(&name)),
            };
            graph
                .implied_impls(subject)
                .filter(move |&(item, implied)| implied.kind == kind && is_shown(item))
                .map(|(item, _)| item)
                .collect()
        };
        let derived =
            graph.owned_impls(subject).filter(|block| !self.page.anchors.contains_key(block));
        let lines: [(&str, Vec<ItemRef>); 5] = [
            (
                "Derived",
                derived
                    .filter_map(|block| self.graph.implemented_trait(block))
                    .filter(|&item| {
                        graph.name(item) != Some("StructuralPartialEq")
                            && graph.name(item) != Some("TrivialClone")
                    })
                    .collect(),
            ),
            ("Through blanket impls", implied(Implied::Blanket)),
            ("Auto traits", implied(Implied::Auto)),
            ("Auto traits that depend on the parameters", implied(Implied::AutoWithBounds)),
            ("Auto traits not implemented", implied(Implied::NotAuto)),
        ];
        let elsewhere: Vec<_> = graph
            .listed_impls(subject)
            .filter(|&block| {
                graph.impl_owner(block).is_some_and(|owner| owner != subject)
                    && graph.is_impl_shown(block)
            })
            .collect();
        if !written.is_empty() || lines.iter().any(|(_, traits)| !traits.is_empty()) {
            self.section_heading("Trait Implementations");
            let lines = lines.into_iter().filter(|(_, traits)| !traits.is_empty());
            self.list(
                lines.map(|(label, traits)| self.trait_line(label, traits)).collect::<Vec<_>>(),
            );
            self.impls(&written, 2);
        }
        if !elsewhere.is_empty() {
            self.section_heading("Related Implementations");
            self.impl_list(elsewhere);
        }
    }

    fn trait_line(&self, label: &'static str, mut traits: Vec<ItemRef>) -> Vec<Inline<'a>> {
        let graph = self.graph;
        traits.sort_by_key(|&item| (graph.name(item), item));
        traits.dedup();
        let name = |item| {
            let name = Inline::code(graph.name(item).unwrap_or("_"));
            // Links to `Send` and `Clone` on every page would outweigh the text.
            if graph.standard_path(item).is_some() { name } else { self.link_to(item, name) }
        };
        [Words(label), Words(": ")]
            .into_iter()
            .chain(joined(traits.into_iter().map(name), ", "))
            .collect()
    }

    pub fn impls_of_trait(&mut self) {
        let (graph, subject) = (self.graph, self.page.subject);
        let written = self.inherent_impls();
        let is_elsewhere = |&block: &ItemRef| {
            graph.impl_owner(block).is_some_and(|owner| owner != subject)
                && graph.is_impl_shown(block)
        };
        let elsewhere: Vec<_> =
            graph.impls_of_trait(subject).iter().copied().filter(is_elsewhere).collect();
        if !elsewhere.is_empty() || !written.is_empty() {
            self.section_heading("Implementors");
            self.impl_list(elsewhere);
            self.impls(&written, 2);
        }
    }

    /// Links to impls that are written out on other pages.
    pub fn impl_list(&mut self, blocks: Vec<ItemRef>) {
        let mut titles: Vec<_> = blocks
            .into_iter()
            .map(|block| (rust::impl_title(self.graph, block).text, block))
            .collect();
        titles.sort_by_cached_key(|(title, _)| natural_order(title).0);
        // Titles are shortened, so neighbours on one page can look alike.
        titles.dedup_by(|a, b| {
            a.0 == b.0 && self.graph.impl_owner(a.1) == self.graph.impl_owner(b.1)
        });
        let entry = |(title, block)| vec![self.link_to(block, Inline::code(title))];
        self.list(titles.into_iter().map(entry).collect::<Vec<_>>());
    }

    /// First a line for each trait impl that adds no text, and then the others in full.
    pub fn impls(&mut self, blocks: &[ItemRef], level: usize) {
        let (graph, notes) = (self.graph, self.site.context.notes);
        let adds_text = |&block: &ItemRef| {
            graph.implemented_trait(block).is_none()
                || graph.item(block).is_some_and(|item| is_written_out(notes, block, item))
                || graph
                    .shown_members(block)
                    .any(|(member, _)| self.page.anchors.contains_key(&member))
        };
        let (in_full, brief): (Vec<_>, Vec<_>) = blocks.iter().copied().partition(adds_text);
        self.list(
            brief
                .par_iter()
                .with_min_len(LINES_PER_TASK)
                .map(|&block| self.impl_line(block))
                .collect::<Vec<_>>(),
        );
        self.each(&in_full, |builder, block| builder.impl_block(block, level));
    }

    /// The whole header, and the members. The methods of the standard library's traits are well
    /// known, so they are only named.
    fn impl_line(&self, at: ItemRef) -> Line<'a> {
        let (graph, krate) = (self.graph, self.page.krate);
        let is_standard = graph.implemented_trait(at).is_some_and(ItemRef::is_standard);
        let header =
            self.page.headers.get(&at).cloned().unwrap_or_else(|| rust::one_line(graph, krate, at));
        let mut line = vec![Inline::Rust(self.tokens(header))];
        for (index, (member, item)) in graph.shown_members(at).enumerate() {
            line.push(Words(if index == 0 { " — " } else { "; " }));
            if item.as_function().is_none() {
                line.push(Inline::code(rust::one_line(graph, krate, member).text));
                continue;
            }
            line.push(Inline::Strong(vec![Inline::Code(identifier(&item.name))]));
            if !is_standard {
                line.extend(self.signatures_in_line(&self.documentation(member)));
            }
        }
        line.extend(
            self.conditions(at).into_iter().flat_map(|conditions| [Words(" "), conditions]),
        );
        self.anchored(at, line)
    }

    /// A heading holds no links, because sites wrap it in one.
    fn impl_block(&mut self, at: ItemRef, level: usize) {
        let graph = self.graph;
        let Tokens { text: title_text, links } = self.tokens(rust::impl_title(graph, at));
        self.heading(level, self.anchored(at, vec![Inline::code(title_text.clone())]));
        let (written_out, brief): (Vec<_>, Vec<_>) = graph
            .shown_members(at)
            .map(|(member, _)| member)
            .partition(|member| self.page.anchors.contains_key(member));
        let header = if brief.is_empty() {
            rust::declaration(graph, self.page.krate, at)
        } else {
            rust::impl_with_members(graph, at, &brief)
        };
        if header != title_text {
            self.blocks.push(Block::Declaration(header));
        }
        if !links.is_empty() {
            let link = |(range, target): (Range<usize>, _)| {
                Inline::code(title_text[range].to_owned()).leading_to(Some(target))
            };
            let links = joined(links.into_iter().map(link), ", ");
            self.paragraph(
                [Words("See ")].into_iter().chain(links).chain([Words(".")]).collect::<Vec<_>>(),
            );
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
