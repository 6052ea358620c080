//! Spells a page's blocks as Markdown.

use super::flavor::{Dialect, Search};
use super::links::Links;
use super::respell::respell;
use super::spelling::{built_url, has_directive, push_preformatted};
use crate::base::prose::rewrite::{self, DEEPEST_HEADING};
use crate::model::settings::Flavor;
use crate::model::term::ItemRef;
use crate::write::page::{Arrangement, Block, Inline, ItemName, Line, Prose, Target, Tokens};

/// Writes blocks as Markdown. Every block ends with a blank line.
pub struct BlockWriter<'a, 'g> {
    /// They are absent for blocks that stand on no page, and so name no item of a graph.
    links: Option<Links<'a, 'g>>,
    dialect: &'static Dialect,
    out: String,
}

impl<'a, 'g> BlockWriter<'a, 'g> {
    pub fn write(links: Option<Links<'a, 'g>>, blocks: &[Block]) -> String {
        let dialect = links.map_or(Flavor::Plain.dialect(), |links| links.output.dialect);
        let mut writer = Self { links, dialect, out: String::new() };
        for block in blocks {
            let start = writer.out.len();
            writer.block(block);
            if writer.out.len() > start {
                writer.out.truncate(writer.out.trim_end_matches(['\n', '\r']).len());
                writer.out.push_str("\n\n");
            }
        }
        writer.out.shrink_to_fit();
        writer.out
    }

    fn links_of(&self, item: ItemRef) -> Option<Links<'a, 'g>> {
        Some(Links { item, ..self.links? })
    }

    fn form(&self) -> Arrangement {
        self.links.map_or(Arrangement::Excerpt, |links| links.output.site.layout.form)
    }

    fn url_of(&self, target: &Target) -> Option<String> {
        self.links?.url_of(target)
    }

    fn heading_level(&self, level: usize) -> usize {
        let is_nested =
            self.form() == Arrangement::Document && self.links.is_some_and(|it| it.page.depth > 0);
        (1 + usize::from(is_nested) + level).min(DEEPEST_HEADING)
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading { level, line } => self.heading(*level, line),
            Block::Paragraph(line) => self.line(line),
            Block::List(entries) => self.list(entries),
            Block::TitledList { title, entries } => {
                self.line(title);
                self.out.push_str("\n\n");
                self.list(entries);
            }
            Block::Declaration(code) => self.declaration(code),
            Block::Prose(prose) => self.prose(prose),
            Block::Spelled(markdown) => self.out.push_str(markdown),
            Block::Notice { label, item, text } => self.notice(label, *item, *text),
        }
    }

    /// Nothing links into an excerpt, so it has no anchors.
    fn anchor_of<'l>(&self, line: &'l Line) -> Option<&'l str> {
        line.anchor.as_deref().filter(|_| self.form() != Arrangement::Excerpt)
    }

    /// The names in the code are links, or else a line below it has them.
    fn declaration(&mut self, code: &Tokens) {
        if self.dialect.has_links_in_code && !code.links.is_empty() {
            return self.linked_code_block(code);
        }
        self.dialect.push_code_block(&mut self.out, "rust", &code.text);
        if code.links.is_empty() {
            return;
        }
        let [opening, closing] =
            if self.dialect.is_for_site { ["<small>", "</small>"] } else { ["", ""] };
        self.out.extend(["\n\n", opening]);
        self.inlines("", &code.references());
        self.out.push_str(closing);
    }

    fn linked_code_block(&mut self, Tokens { text, links }: &Tokens) {
        self.out.push_str("<pre><code class=\"language-rust ignore\">");
        let mut copied = 0;
        for (range, target) in links {
            let Some(url) = self.url_of(target) else { continue };
            push_preformatted(&mut self.out, &text[copied..range.start]);
            let url = built_url(&url);
            self.out.extend([
                "<a href=\"",
                &html_escape::encode_double_quoted_attribute(&url),
                "\">",
            ]);
            push_preformatted(&mut self.out, &text[range.clone()]);
            self.out.push_str("</a>");
            copied = range.end;
        }
        push_preformatted(&mut self.out, &text[copied..]);
        self.out.push_str("</code></pre>");
    }

    /// A site's search ranks a heading's words highest, so the heading also has the item's other
    /// names, where a reader does not see them.
    fn name(&mut self, ItemName { name, path, is_member, aliases }: &ItemName) {
        let search = self.dialect.search;
        let shows_path = !is_member || search == Search::NamesInHeading;
        let (shown, other) = if shows_path { (&**path, &**name) } else { (&**name, &**path) };
        self.dialect.push_code(&mut self.out, shown);

        let mut hidden = aliases.clone();
        if search == Search::WholePaths && other != shown {
            hidden.insert(0, other);
        }
        if search != Search::Unknown && !hidden.is_empty() {
            // The class keeps it out of VitePress's outline.
            self.out.push_str("<span hidden class=\"ignore-header\"> (");
            self.dialect.push_text(&mut self.out, &hidden.join(", "));
            self.out.push_str(")</span>");
        }
    }

    fn heading(&mut self, level: usize, line: &Line) {
        let anchor = self.anchor_of(line);
        if let Some(anchor) = anchor
            && !self.dialect.has_heading_ids
        {
            self.dialect.push_anchor(&mut self.out, anchor);
            self.out.push_str("\n\n");
        }
        self.out.extend([&"######"[..self.heading_level(level)], " "]);
        self.inlines("", &line.content);
        if let Some(anchor) = anchor
            && self.dialect.has_heading_ids
        {
            self.out.extend([" {#", anchor, "}"]);
        }
    }

    /// Makes the author's Markdown from `start` on fit the generator.
    fn adapt(&mut self, start: usize, item: ItemRef, signatures: &[Tokens]) {
        if !self.dialect.is_for_site && !has_directive(&self.out[start..]) {
            return;
        }
        let markdown = self.out.split_off(start);
        let mut linked = Vec::new();
        for tokens in signatures {
            self.signature(tokens);
            linked.push((&*tokens.text, self.out.split_off(start)));
        }
        let respelled = respell(&markdown, self.dialect, &linked);
        self.out.push_str(&respelled.text);
        if respelled.has_left_out
            && let Some(links) = self.links_of(item)
        {
            links.warn("have a script or a style sheet, which is left out\n  help: add it to the site's own configuration");
        }
    }

    fn list(&mut self, entries: &[Line]) {
        for entry in entries {
            self.out.push_str("- ");
            self.line(entry);
            self.out.push('\n');
        }
    }

    fn prose(&mut self, prose: &Prose) {
        let level = self.heading_level(prose.level);
        let Some(links) = self.links_of(prose.item) else { return };
        let start = self.out.len();
        rewrite::rewrite(&mut self.out, &prose.text, &prose.generated, level, &links);
        self.out.replace_range(
            start..self.out.len() - self.out[start..].trim_start_matches('\n').len(),
            "",
        );
        self.adapt(start, prose.item, &prose.signatures);
    }

    fn notice(&mut self, label: &str, item: ItemRef, text: Option<&str>) {
        let Some(links) = self.links_of(item) else { return };
        let start = self.out.len();
        self.out.push_str("> **");
        self.dialect.push_text(&mut self.out, label);
        self.out.push_str(if text.is_some() { ":** " } else { "**" });
        let mut note = String::new();
        rewrite::rewrite(&mut note, text.unwrap_or(""), &[], DEEPEST_HEADING, &links);
        self.out.push_str(&note.replace('\n', "\n> "));
        self.adapt(start, item, &[]);
    }

    fn line(&mut self, line: &Line) {
        if let Some(anchor) = self.anchor_of(line) {
            self.dialect.push_anchor(&mut self.out, anchor);
        }
        self.inlines("", &line.content);
    }

    fn inlines(&mut self, delimiter: &str, content: &[Inline]) {
        self.out.push_str(delimiter);
        for inline in content {
            self.inline(inline);
        }
        self.out.push_str(delimiter);
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Words(words) => self.out.push_str(words),
            Inline::Text(text) => self.dialect.push_text(&mut self.out, text),
            Inline::Code(code) => self.dialect.push_code(&mut self.out, code),
            Inline::Spelled(markdown) => self.out.push_str(markdown),
            Inline::Name(name) => self.name(name),
            Inline::Anchor(anchor) => self.dialect.push_anchor(&mut self.out, anchor),
            Inline::Strong(content) => self.inlines("**", content),
            Inline::Emphasis(content) => self.inlines("*", content),
            Inline::Link(target, content) => self.link(target, |writer| writer.inline(content)),
            Inline::Rust(tokens) if self.dialect.is_for_site => self.signature(tokens),
            Inline::Rust(tokens) => self.tokens(tokens),
            Inline::Signature(tokens) => self.signature(tokens),
            Inline::Summary { lead, item } => self.summary(lead, *item),
        }
    }

    fn link(&mut self, target: &Target, content: impl FnOnce(&mut Self)) {
        let Some(url) = self.url_of(target) else { return content(self) };
        // After `!` the link would be an image.
        if self.out.ends_with('!') {
            self.out.insert(self.out.len() - 1, '\\');
        }
        self.out.push('[');
        content(self);
        self.out.push_str("](");
        rewrite::push_destination(&mut self.out, &url);
        self.out.push(')');
    }

    fn signature(&mut self, tokens: &Tokens) {
        if tokens.links.is_empty() {
            return self.dialect.push_code(&mut self.out, &tokens.text);
        }
        self.out.extend(["<", self.dialect.code_element, ">"]);
        self.tokens(tokens);
        self.out.extend(["</", self.dialect.code_element, ">"]);
    }

    fn tokens(&mut self, Tokens { text, links }: &Tokens) {
        let mut copied = 0;
        for (range, target) in links {
            self.dialect.push_text(&mut self.out, &text[copied..range.start]);
            self.link(target, |writer| {
                writer.dialect.push_text(&mut writer.out, &text[range.clone()])
            });
            copied = range.end;
        }
        self.dialect.push_text(&mut self.out, &text[copied..]);
    }

    fn summary(&mut self, lead: &str, item: ItemRef) {
        let Some(links) = self.links else { return };
        let context = links.output.site.context;
        let summary = (context.graph.with_imports(links.page.krate, item))
            .map(|(at, item)| {
                rewrite::summary(context.notes.text(at, item), &Links { item: at, ..links })
            })
            .find(|summary| !summary.is_empty());
        if let Some(summary) = summary {
            self.out.push_str(lead);
            // A summary such as `1. Intro` would be read as a list at the start of a text. It does not
            // stand there on the page, so it is adapted behind a word that is then taken away.
            let start = self.out.len();
            self.out.extend(["x", " ", &summary]);
            self.adapt(start, item, &[]);
            self.out.replace_range(start..start + "x ".len(), "");
        }
    }
}
