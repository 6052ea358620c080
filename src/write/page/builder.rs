//! The blocks that every kind of page is made of.

use super::layout::{Arrangement, Page};
use super::model::Inline::{self, Words};
use super::model::{Block, Line, Prose, Target, Tokens, joined};
use super::site::Site;
use crate::model::graph::{Graph, kind_noun};
use crate::model::rust::{self, Linked};
use crate::model::settings::SOURCE_PLACEHOLDERS;
use crate::model::term::ItemRef;
use crate::sections::{Augmented, Documentation, SIGNATURE_TITLE, Signatures};
use crate::signature::{Signature, Token};
use rayon::prelude::*;
use rustdoc_types::ItemKind;

/// Items built by one task. A page with more, such as nalgebra's `Matrix`, is shared among threads.
const ITEMS_PER_TASK: usize = 24;

/// Collects the blocks of one page. The other files of this module add methods to it.
pub struct Builder<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    pub graph: &'g Graph,
    pub page: &'a Page,
    pub blocks: Vec<Block<'a>>,
    /// Whether the blocks will stand without the rest of their page.
    pub is_excerpt: bool,
}

/// Returns all that a page shows.
pub fn blocks<'a>(site: &'a Site<'a, '_>, page: &'a Page) -> Vec<Block<'a>> {
    let mut builder = Builder::new(site, page);
    builder.title();
    match builder.graph.kind(page.subject) {
        Some(ItemKind::Module) | None => builder.module(),
        Some(ItemKind::Trait) => builder.trait_page(),
        Some(_) => builder.type_page(),
    }
    builder.blocks
}

impl<'a, 'g> Builder<'a, 'g> {
    pub fn new(site: &'a Site<'a, 'g>, page: &'a Page) -> Self {
        Self { site, graph: site.context.graph, page, blocks: Vec::new(), is_excerpt: false }
    }

    pub fn paragraph(&mut self, line: impl Into<Line<'a>>) {
        self.blocks.push(Block::Paragraph(line.into()));
    }

    /// Adds a list, unless there are no entries.
    pub fn list(&mut self, entries: impl IntoIterator<Item = impl Into<Line<'a>>>) {
        let entries: Vec<Line> = entries.into_iter().map(Into::into).collect();
        if !entries.is_empty() {
            self.blocks.push(Block::List(entries));
        }
    }

    pub fn heading(&mut self, level: usize, line: impl Into<Line<'a>>) {
        self.blocks.push(Block::Heading { level, line: line.into() });
    }

    pub fn section_heading(&mut self, title: &'static str) {
        let anchor = self.site.part_anchor(self.page, title).map(Into::into);
        self.heading(1, Line { anchor, content: vec![Words(title)] });
    }

    /// Adds a heading and then each of `items`, unless there are none.
    pub fn section(
        &mut self,
        title: &'static str,
        items: &[ItemRef],
        build: impl Fn(&mut Self, ItemRef) + Sync,
    ) {
        if !items.is_empty() {
            self.section_heading(title);
            self.each(items, build);
        }
    }

    /// Builds each of `items`, in their order.
    pub fn each(&mut self, items: &[ItemRef], build: impl Fn(&mut Self, ItemRef) + Sync) {
        let Self { site, page, .. } = *self;
        let parts = items.par_chunks(ITEMS_PER_TASK).map(|chunk| {
            let mut builder = Builder::new(site, page);
            for &item in chunk {
                build(&mut builder, item);
            }
            builder.blocks
        });
        for mut part in parts.collect::<Vec<_>>() {
            self.blocks.append(&mut part);
        }
    }

    /// A line that links to `item` lead to.
    pub fn anchored(&self, item: ItemRef, content: Vec<Inline<'a>>) -> Line<'a> {
        Line { anchor: self.page.anchors.get(&item).map(Into::into), content }
    }

    /// Adds the page's heading, and below it the crate's version or the modules around the subject.
    pub fn title(&mut self) {
        let graph = self.graph;
        let Page { krate, subject, .. } = *self.page;
        self.title_heading();
        let modules: Vec<_> = self.subject_and_modules().skip(1).collect();
        if modules.is_empty() {
            if let Some(version) = &graph.crate_of(subject).version {
                self.paragraph(vec![Words("Version "), Inline::text(version)]);
            }
        } else if self.site.layout.form == Arrangement::Tree {
            let links = modules
                .iter()
                .rev()
                .map(|&it| self.link_to(it, Inline::code(graph.name_from(krate, it))));
            let mut line = vec![Words("In ")];
            line.extend(joined(links, "::"));
            self.paragraph(line);
        }
    }

    pub fn title_heading(&mut self) {
        let subject = self.page.subject;
        let noun = if self.page.depth == 0 {
            "crate"
        } else {
            self.graph.kind(subject).map_or("item", kind_noun)
        };
        let content = vec![
            Inline::text(format!("{}{} ", noun[..1].to_uppercase(), &noun[1..])),
            self.heading_name(subject),
        ];
        self.heading(0, Line { anchor: self.page.anchor.as_ref().map(Into::into), content });
    }

    /// The page's subject, and then the modules around it up to the crate's root.
    pub fn subject_and_modules(&self) -> impl Iterator<Item = ItemRef> {
        std::iter::successors(Some(self.page.subject), |&item| {
            self.graph.home_from(self.page.krate, item)?.module
        })
    }

    /// `content` as a link, if the item is documented anywhere.
    pub fn link_to(&self, item: ItemRef, content: Inline<'a>) -> Inline<'a> {
        content.leading_to(self.site.target(self.page, item))
    }

    /// Makes each item a link where the code first names it, except the page's own subject.
    pub fn tokens(&self, Linked { text, mentions }: Linked) -> Tokens<'a> {
        let mut named = vec![self.page.subject];
        let mut links = Vec::new();
        for (range, item) in mentions {
            if !named.contains(&item) {
                named.push(item);
                links.extend(self.site.target(self.page, item).map(|target| (range, target)));
            }
        }
        Tokens { text, links }
    }

    pub fn signatures(&self, signatures: &Signatures) -> Vec<Tokens<'a>> {
        match signatures {
            Signatures::Derived(overloads) if self.site.links_signatures => {
                overloads.iter().map(|it| self.linked_signature(it)).collect()
            }
            _ => signatures
                .lines()
                .into_iter()
                .map(|text| Tokens { text, links: Vec::new() })
                .collect(),
        }
    }

    fn linked_signature(&self, signature: &Signature) -> Tokens<'a> {
        let mut tokens = Tokens { text: String::new(), links: Vec::new() };
        signature.print(|token| {
            let start = tokens.text.len();
            tokens.text.push_str(token.text());
            if let Token::Item(_, item) = token {
                tokens.links.extend(
                    self.site
                        .target(self.page, item)
                        .map(|target| (start..tokens.text.len(), target)),
                );
            }
        });
        tokens
    }

    /// The signatures of a function, wherever its docs place them, for a line in a list.
    pub fn signatures_in_line(&self, documentation: &Documentation) -> Vec<Inline<'a>> {
        let mut line = Vec::new();
        for overload in documentation.signatures().map(|it| self.signatures(it)).unwrap_or_default()
        {
            line.push(Words(if line.is_empty() { " " } else { " or " }));
            line.push(Inline::Signature(overload));
        }
        line
    }

    pub fn source_link(&mut self, at: ItemRef) {
        let Some(template) = &self.site.context.settings(at).source_url else { return };
        let Some(span) = self.graph.item(at).and_then(|item| item.span.as_ref()) else { return };
        // A file outside the workspace has such a path, and is not in its repository.
        if span.file.starts_with(['/', '.']) || span.file.contains(':') {
            return;
        }
        let path = span.file.replace('%', "%25").replace('#', "%23").replace('?', "%3F");
        let version = self.graph.crate_of(at).version.clone().unwrap_or_default();
        let values = [path, span.begin.0.to_string(), span.end.0.to_string(), version];
        let mut url = template.clone();
        for (placeholder, value) in SOURCE_PLACEHOLDERS.iter().zip(values) {
            url = url.replace(placeholder, &value);
        }
        self.paragraph(vec![Words("Source").leading_to(Some(Target::External(url)))]);
    }

    /// A declaration as it is shown. Only in a tree do its names lead anywhere, because one document
    /// is read from top to bottom, often by a program that pays for each word.
    pub fn declared(&self, code: Linked) -> Tokens<'a> {
        if self.site.layout.form == Arrangement::Tree {
            return self.tokens(code);
        }
        Tokens { text: code.text, links: Vec::new() }
    }

    pub fn code_block(&mut self, code: Linked) {
        self.blocks.push(Block::Declaration(self.declared(code)));
    }

    pub fn declaration(&mut self, at: ItemRef) {
        self.code_block(rust::declaration(self.graph, self.page.krate, at));
        self.source_link(at);
    }

    pub fn item_heading(&mut self, at: ItemRef, level: usize) {
        self.heading(level, self.anchored(at, vec![self.heading_name(at)]));
    }

    /// Adds the item's heading, declaration and docs.
    pub fn item(&mut self, at: ItemRef, level: usize) {
        self.item_heading(at, level);
        self.declaration(at);
        self.docs(at, level + 1);
        self.through_alias(at, level + 1);
    }

    pub fn documentation(&self, at: ItemRef) -> Documentation<'g> {
        let whole = Documentation::of(self.site.context, at, self.site.scope);
        if self.is_excerpt { whole } else { whole.without_shown_fields(self.graph, at) }
    }

    /// Adds the signature, the conditions, any deprecation, and the docs with their top headings at `level`.
    pub fn docs(&mut self, at: ItemRef, level: usize) {
        let documentation = self.documentation(at);
        if let Some(signatures) = &documentation.unplaced_signature {
            self.signature_block(signatures);
        }
        let conditions =
            if self.is_excerpt { self.all_conditions(at) } else { self.conditions(at) };
        if let Some(conditions) = conditions {
            self.paragraph(vec![conditions]);
        }
        self.alias_line(at);
        self.text(at, &documentation, level);
    }

    /// Adds any deprecation, and what the item's authors have written.
    pub fn text(&mut self, at: ItemRef, documentation: &Documentation<'g>, level: usize) {
        self.deprecation(at);
        if documentation.text.trim().is_empty()
            && let Some(item) = self.graph.trait_member(at)
        {
            if self.is_excerpt {
                self.text_of(item, level);
            } else {
                self.paragraph(vec![Inline::Summary { lead: "", item }]);
            }
        }
        for (import, item) in self.graph.with_imports(self.page.krate, at) {
            if import != at && !item.docs.trim().is_empty() {
                self.text_of(import, level);
            }
        }
        let augmented = documentation.augmented();
        if !augmented.text.trim().is_empty() {
            let Augmented { text, generated } = augmented;
            let signatures = match documentation.signatures() {
                Some(signatures) if self.site.links_signatures && !generated.is_empty() => {
                    self.signatures(signatures)
                }
                _ => Vec::new(),
            };
            self.blocks.push(Block::Prose(Prose { item: at, text, generated, signatures, level }));
        }
        self.texts_of_other_paths(at, level);
    }

    /// Adds what the item's other re-exports say about it.
    fn texts_of_other_paths(&mut self, at: ItemRef, level: usize) {
        let Some(home) = self.graph.home_from(self.page.krate, at) else { return };
        for other in &home.other_texts {
            let path = Inline::code(other.path.to_rust());
            self.paragraph(vec![Inline::Strong(vec![Words("As "), path, Words(":")])]);
            for &import in &other.imports {
                self.text_of(import, level);
            }
        }
    }

    /// Adds another item's doc comments, without any sections.
    pub fn text_of(&mut self, item: ItemRef, level: usize) {
        let text = self.graph.item(item).map_or("", |it| self.site.context.notes.text(item, it));
        let prose =
            Prose { item, text: text.into(), generated: Vec::new(), signatures: Vec::new(), level };
        self.blocks.push(Block::Prose(prose));
    }

    pub fn signature_block(&mut self, signatures: &Signatures) {
        let label = Inline::Strong(vec![Words(SIGNATURE_TITLE), Words(":")]);
        let mut overloads: Vec<_> =
            self.signatures(signatures).into_iter().map(Inline::Signature).collect();
        if overloads.len() > 1 {
            let entries = overloads.into_iter().map(|overload| vec![overload].into()).collect();
            self.blocks.push(Block::TitledList { title: vec![label].into(), entries });
        } else if let Some(only) = overloads.pop() {
            self.paragraph(vec![label, Words(" "), only]);
        }
    }

    fn deprecation(&mut self, at: ItemRef) {
        let Some(deprecation) = self.graph.item(at).and_then(|item| item.deprecation.as_ref())
        else {
            return;
        };
        let label = match deprecation.since.as_deref().map(str::trim) {
            None | Some("") => "Deprecated".to_owned(),
            Some("TBD") => "To be deprecated in a future version".to_owned(),
            Some(since) => format!("Deprecated since {since}"),
        };
        self.blocks.push(Block::Notice {
            label,
            item: at,
            text: deprecation.note.as_deref().map(str::trim),
        });
    }

    /// What follows an item's name in a list.
    pub fn summary(&self, item: ItemRef) -> Vec<Inline<'a>> {
        let mut line = Vec::new();
        if self.graph.item(item).is_some_and(|item| item.deprecation.is_some()) {
            line.extend([Words(" "), Inline::Emphasis(vec![Words("(deprecated)")])]);
        }
        line.push(Inline::Summary { lead: ": ", item });
        line
    }
}
