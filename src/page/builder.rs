//! The blocks that every kind of page is made of.

use super::layout::{Form, Page};
use super::model::Inline::{self, Words};
use super::model::{Block, Line, Prose, Target, Tokens, joined};
use super::site::Site;
use crate::base::identifier::identifier;
use crate::graph::{Graph, ItemRef, kind_noun};
use crate::load::Span;
use crate::rust::{self, Linked};
use crate::sections::{Documentation, SIGNATURE_TITLE, Signatures};
use crate::settings::SOURCE_PLACEHOLDERS;
use crate::signature::{Signature, Token};
use rayon::prelude::*;
use rustdoc_types::ItemKind;

/// Items built by one task. A page with more, such as nalgebra's `Matrix`, is shared among threads.
const ITEMS_PER_TASK: usize = 24;

pub struct Builder<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    pub graph: &'g Graph,
    pub page: &'a Page,
    pub blocks: Vec<Block<'a>>,
}

impl<'a, 'g> Builder<'a, 'g> {
    pub fn new(site: &'a Site<'a, 'g>, page: &'a Page) -> Self {
        Self { site, graph: site.context.graph, page, blocks: Vec::new() }
    }

    pub fn paragraph(&mut self, line: impl Into<Line<'a>>) {
        self.blocks.push(Block::Paragraph(line.into()));
    }

    /// Nothing if there are no entries.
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
        self.heading(1, vec![Words(title)]);
    }

    /// A heading, and then each of `items`. Nothing if there are none.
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

    pub fn each(&mut self, items: &[ItemRef], build: impl Fn(&mut Self, ItemRef) + Sync) {
        if items.len() <= ITEMS_PER_TASK {
            return items.iter().for_each(|&item| build(self, item));
        }
        let (site, page) = (self.site, self.page);
        self.blocks.par_extend(items.par_chunks(ITEMS_PER_TASK).flat_map_iter(|chunk| {
            let mut builder = Builder::new(site, page);
            chunk.iter().for_each(|&item| build(&mut builder, item));
            builder.blocks
        }));
    }

    /// A line that links to `item` lead to.
    pub fn anchored(&self, item: ItemRef, content: Vec<Inline<'a>>) -> Line<'a> {
        Line { anchor: self.page.anchors.get(&item).map(String::as_str), content }
    }

    pub fn title(&mut self) {
        let (graph, krate, subject) = (self.graph, self.page.krate, self.page.subject);
        let noun = if self.page.depth == 0 {
            "crate"
        } else {
            graph.kind(subject).map_or("item", kind_noun)
        };
        let path = graph.home_from(krate, subject).map(|home| home.path.to_rust());
        let content = vec![
            Inline::text(format!("{}{} ", noun[..1].to_uppercase(), &noun[1..])),
            Inline::code(path.unwrap_or_default()),
        ];
        self.heading(0, Line { anchor: self.page.anchor.as_deref(), content });
        let outer = |&item: &ItemRef| graph.home_from(krate, item)?.module;
        let modules: Vec<_> = std::iter::successors(Some(subject), outer).skip(1).collect();
        if let Some(version) =
            graph.crate_of(subject).version.as_ref().filter(|_| modules.is_empty())
        {
            self.paragraph(vec![Words("Version "), Inline::text(version)]);
        } else if !modules.is_empty() && self.site.layout.form == Form::Tree {
            let links = modules
                .iter()
                .rev()
                .map(|&module| self.link_to(module, Inline::code(graph.name_from(krate, module))));
            self.paragraph(
                [Words("In ")].into_iter().chain(joined(links, "::")).collect::<Vec<_>>(),
            );
        }
    }

    /// `content` as a link, if the item is documented anywhere.
    pub fn link_to(&self, item: ItemRef, content: Inline<'a>) -> Inline<'a> {
        content.leading_to(self.site.target(self.page, item))
    }

    /// Each item that has another page is a link where it is first named.
    pub fn tokens(&self, Linked { text, mentions }: Linked) -> Tokens<'a> {
        let is_first = |index: usize| {
            mentions[..index].iter().all(|(_, earlier)| *earlier != mentions[index].1)
        };
        let links = (mentions.iter().enumerate())
            .filter(|&(index, (_, item))| *item != self.page.subject && is_first(index))
            .filter_map(|(_, (range, item))| {
                Some((range.clone(), self.site.target(self.page, *item)?))
            });
        Tokens { links: links.collect(), text }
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
        let overloads =
            documentation.signatures().map(|it| self.signatures(it)).unwrap_or_default();
        let opening = (!overloads.is_empty()).then_some(Words(" "));
        opening
            .into_iter()
            .chain(joined(overloads.into_iter().map(Inline::Signature), " or "))
            .collect()
    }

    pub fn whole_page(&mut self) {
        self.title();
        self.member_index();
        match self.graph.kind(self.page.subject) {
            Some(ItemKind::Module) | None => self.module(),
            Some(ItemKind::Trait) => self.trait_page(),
            Some(_) => self.type_page(),
        }
    }

    /// Files outside the workspace have absolute paths, and are not in its repository.
    pub fn source_link(&mut self, at: ItemRef) {
        let template = self.site.context.settings(at).source_url.as_ref();
        let span = self.graph.item(at).and_then(|item| item.span.as_ref());
        let is_inside =
            |span: &&Span| !span.file.starts_with(['/', '.']) && !span.file.contains(':');
        let Some((template, span)) = template.zip(span.filter(is_inside)) else { return };
        let path = span.file.replace('%', "%25").replace('#', "%23").replace('?', "%3F");
        let version = self.graph.crate_of(at).version.clone().unwrap_or_default();
        let values = [path, span.begin.0.to_string(), span.end.0.to_string(), version];
        let url = SOURCE_PLACEHOLDERS
            .iter()
            .zip(values)
            .fold(template.clone(), |url, (placeholder, value)| url.replace(placeholder, &value));
        self.paragraph(vec![Words("Source").leading_to(Some(Target::External(url)))]);
    }

    pub fn declaration(&mut self, at: ItemRef) {
        self.blocks.push(Block::Declaration(rust::declaration(self.graph, self.page.krate, at)));
        self.source_link(at);
    }

    pub fn item_heading(&mut self, at: ItemRef, level: usize) {
        let name = match self.graph.home_from(self.page.krate, at) {
            Some(home) => home.path.to_rust().into(),
            None => identifier(self.graph.item(at).map_or("", |item| &item.name)),
        };
        self.heading(level, self.anchored(at, vec![Inline::Code(name)]));
    }

    /// Heading, declaration and docs.
    pub fn item(&mut self, at: ItemRef, level: usize) {
        self.item_heading(at, level);
        self.declaration(at);
        self.docs(at, level + 1);
        self.through_alias(at, level + 1);
    }

    pub fn documentation(&self, at: ItemRef) -> Documentation<'g> {
        Documentation::of(self.site.context, at, self.site.scope)
    }

    /// The signature, conditions, any deprecation, and the docs with their top headings at `level`.
    pub fn docs(&mut self, at: ItemRef, level: usize) {
        let documentation = self.documentation(at);
        if let Some(signatures) = &documentation.unplaced_signature {
            self.signature_block(signatures);
        }
        if let Some(conditions) = self.conditions(at) {
            self.paragraph(vec![conditions]);
        }
        self.deprecation(at);
        if documentation.text.trim().is_empty()
            && let Some(item) = self.graph.trait_member(at)
        {
            match self.site.layout.form {
                Form::Excerpt => self.text_of(item, level),
                _ => self.paragraph(vec![Inline::Summary { lead: "", item }]),
            }
        }
        for (import, item) in self.graph.with_imports(self.page.krate, at) {
            if import != at && !item.docs.trim().is_empty() {
                self.text_of(import, level);
            }
        }
        let augmented = documentation.augmented();
        if !augmented.text.trim().is_empty() {
            let (text, generated) = (augmented.text, augmented.generated);
            let linked = documentation
                .signatures()
                .filter(|_| self.site.links_signatures && !generated.is_empty());
            let signatures = linked.map(|it| self.signatures(it)).unwrap_or_default();
            self.blocks.push(Block::Prose(Prose { item: at, text, generated, signatures, level }));
        }
    }

    fn text_of(&mut self, item: ItemRef, level: usize) {
        let text =
            self.graph.item(item).map_or("", |it| self.site.context.notes.text(item, it)).into();
        let (generated, signatures) = Default::default();
        self.blocks.push(Block::Prose(Prose { item, text, generated, signatures, level }));
    }

    fn signature_block(&mut self, signatures: &Signatures) {
        let label = Inline::Strong(vec![Words(SIGNATURE_TITLE), Words(":")]);
        match <[Tokens; 1]>::try_from(self.signatures(signatures)) {
            Ok([only]) => self.paragraph(vec![label, Words(" "), Inline::Signature(only)]),
            Err(overloads) if overloads.is_empty() => {}
            Err(overloads) => {
                let entries = overloads
                    .into_iter()
                    .map(|overload| vec![Inline::Signature(overload)].into())
                    .collect();
                self.blocks.push(Block::TitledList { title: vec![label].into(), entries });
            }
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
    pub fn summary(&self, item: ItemRef) -> impl Iterator<Item = Inline<'a>> + use<'a> {
        let is_deprecated = self.graph.item(item).is_some_and(|item| item.deprecation.is_some());
        let mark =
            is_deprecated.then(|| [Words(" "), Inline::Emphasis(vec![Words("(deprecated)")])]);
        mark.into_iter().flatten().chain([Inline::Summary { lead: ": ", item }])
    }
}
