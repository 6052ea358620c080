//! The impls on the page of a type or trait. Only those that an author wrote take more than a line.

use super::writer::Writer;
use crate::graph::ItemRef;
use crate::load::Implied;
use crate::prose::push_code;
use crate::rust;
use crate::sections::Signatures;
use crate::text::natural_order;

/// The auto traits that stable Rust can name. Rustdoc lists unstable ones too, which vary by toolchain.
const AUTO_TRAITS: [&str; 5] = ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"];

impl Writer<'_, '_> {
    /// Writes the inherent impls, and returns the others.
    fn inherent_impls(&mut self) -> Vec<ItemRef> {
        let (inherent, of_traits): (Vec<_>, Vec<_>) = self
            .page
            .impls
            .iter()
            .partition(|&&block| self.graph.implemented_trait(block).is_none());
        self.section("Implementations", &inherent, Self::impl_block);
        of_traits
    }

    pub fn impls_of_type(&mut self) {
        let (graph, subject) = (self.graph, self.page.subject);
        let written = self.inherent_impls();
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
            let start = self.out.len();
            lines.into_iter().for_each(|(label, traits)| self.trait_line(label, traits));
            if self.out.len() > start {
                self.end_block();
            }
            self.each(&written, Self::impl_block);
        }
        if !elsewhere.is_empty() {
            self.section_heading("Related Implementations");
            self.impl_list(elsewhere);
        }
    }

    fn trait_line(&mut self, label: &str, mut traits: Vec<ItemRef>) {
        let graph = self.graph;
        traits.sort_by_key(|&item| (graph.name(item), item));
        traits.dedup();
        for (index, &item) in traits.iter().enumerate() {
            if index == 0 {
                self.out.extend(["- ", label, ": "])
            } else {
                self.push(", ")
            }
            // Links to `Send` and `Clone` on every page would outweigh the text.
            let url = graph
                .standard_path(item)
                .is_none()
                .then(|| self.site.url(self.page, item))
                .flatten();
            self.link(url, |out| push_code(out, graph.name(item).unwrap_or("_")));
        }
        self.push(if traits.is_empty() { "" } else { "\n" });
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
            self.each(&written, Self::impl_block);
        }
    }

    /// Links to impls that are written out on other pages.
    fn impl_list(&mut self, blocks: Vec<ItemRef>) {
        let mut titles: Vec<_> = blocks
            .into_iter()
            .map(|block| (rust::impl_title(self.graph, block).text, block))
            .collect();
        titles.sort_by_cached_key(|(title, _)| natural_order(title).0);
        // Titles are shortened, so neighbours on one page can look alike.
        titles.dedup_by(|a, b| {
            a.0 == b.0 && self.graph.impl_owner(a.1) == self.graph.impl_owner(b.1)
        });
        for (title, block) in &titles {
            self.push("- ");
            self.link_to(*block, title);
            self.push("\n");
        }
        self.push(if titles.is_empty() { "" } else { "\n" });
    }

    fn impl_block(&mut self, at: ItemRef) {
        let graph = self.graph;
        let title = rust::impl_title(graph, at);
        self.open_heading(2);
        self.anchor(at);
        self.linked(&title);
        self.end_block();
        let (written_out, brief): (Vec<_>, Vec<_>) = graph
            .shown_members(at)
            .map(|(member, _)| member)
            .partition(|member| self.page.anchors.contains_key(member));
        let header = if brief.is_empty() {
            rust::declaration(graph, self.page.krate, at)
        } else {
            rust::impl_with_members(graph, at, &brief)
        };
        if header != title.text {
            self.code_block(&header);
        }
        self.docs(at, 3);
        let start = self.out.len();
        brief.into_iter().for_each(|member| self.brief_method(member));
        if self.out.len() > start {
            self.end_block();
        }
        self.each(&written_out, |writer, member| writer.item(member, 3));
    }

    /// A line with the signature, and the summary that the method inherits from its trait.
    fn brief_method(&mut self, at: ItemRef) {
        let graph = self.graph;
        let Some(method) = graph.item(at).filter(|member| member.as_function().is_some()) else {
            return;
        };
        let signatures = self
            .documentation(at)
            .unplaced_signature
            .as_ref()
            .map(Signatures::lines)
            .unwrap_or_default();
        let declared = graph
            .trait_member(at)
            .filter(|&declared| graph.parent(declared) != Some(self.page.subject));
        if signatures.is_empty() && declared.is_none() {
            return;
        }
        self.push("- **");
        self.link(declared.and_then(|declared| self.site.url(self.page, declared)), |out| {
            push_code(out, &method.name)
        });
        self.push("**");
        for (index, signature) in signatures.iter().enumerate() {
            self.push(if index == 0 { " " } else { " or " });
            push_code(&mut self.out, signature);
        }
        if let Some(declared) = declared {
            self.summary(declared);
        }
        self.push("\n");
    }
}
