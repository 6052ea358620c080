//! Spells a page's blocks as Markdown.

use super::links::Links;
use crate::graph::ItemRef;
use crate::page::{Block, Form, Inline, Line, Prose, Target, Tokens};
use crate::prose::rewrite::{self, DEEPEST_HEADING};
use crate::prose::{longest_backtick_run, push_code, push_escaped};

/// Every block ends with a blank line.
pub struct Writer<'a, 'g> {
    links: Links<'a, 'g>,
    out: String,
}

impl<'a, 'g> Writer<'a, 'g> {
    pub fn write(links: Links<'a, 'g>, blocks: &[Block]) -> String {
        let mut writer = Self { links, out: String::with_capacity(blocks.len() * 128) };
        for block in blocks {
            let start = writer.out.len();
            writer.block(block);
            if writer.out.len() > start {
                writer.out.truncate(writer.out.trim_end_matches(['\n', '\r']).len());
                writer.out.push_str("\n\n");
            }
        }
        writer.out
    }

    fn links_of(&self, item: ItemRef) -> Links<'a, 'g> {
        Links { item, ..self.links }
    }

    fn heading_level(&self, level: usize) -> usize {
        let is_nested = self.links.site.layout.form == Form::Document && self.links.page.depth > 0;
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
            Block::Declaration(rust) => self.declaration(rust),
            Block::Prose(prose) => self.prose(prose),
            Block::Notice { label, item, text } => self.notice(label, *item, *text),
        }
    }

    fn heading(&mut self, level: usize, line: &Line) {
        self.out.extend([&"######"[..self.heading_level(level)], " "]);
        self.line(line);
    }

    fn list(&mut self, entries: &[Line]) {
        for entry in entries {
            self.out.push_str("- ");
            self.line(entry);
            self.out.push('\n');
        }
    }

    fn declaration(&mut self, rust: &str) {
        let ticks = "`".repeat(longest_backtick_run(rust).max(2) + 1);
        let start = self.out.len();
        self.out.extend([&ticks, "rust\n", rust, "\n", &ticks]);
        rewrite::defuse_directives(&mut self.out, start);
    }

    fn prose(&mut self, prose: &Prose) {
        let (level, links) = (self.heading_level(prose.level), self.links_of(prose.item));
        rewrite::rewrite(&mut self.out, &prose.text, &prose.generated, level, &links);
    }

    fn notice(&mut self, label: &str, item: ItemRef, text: Option<&str>) {
        self.out.push_str("> **");
        push_escaped(&mut self.out, label);
        self.out.push_str(if text.is_some() { ":** " } else { "**" });
        let mut note = String::new();
        rewrite::rewrite(&mut note, text.unwrap_or(""), &[], DEEPEST_HEADING, &self.links_of(item));
        self.out.push_str(&note.replace('\n', "\n> "));
    }

    fn line(&mut self, line: &Line) {
        self.out.extend(line.anchor.into_iter().flat_map(|anchor| ["<a id=\"", anchor, "\"></a>"]));
        self.inlines("", &line.content);
    }

    fn inlines(&mut self, delimiter: &str, content: &[Inline]) {
        self.out.push_str(delimiter);
        content.iter().for_each(|inline| self.inline(inline));
        self.out.push_str(delimiter);
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Words(words) => self.out.push_str(words),
            Inline::Text(text) => push_escaped(&mut self.out, text),
            Inline::Code(code) => push_code(&mut self.out, code),
            Inline::Strong(content) => self.inlines("**", content),
            Inline::Emphasis(content) => self.inlines("*", content),
            Inline::Link(target, content) => self.link(target, |writer| writer.inline(content)),
            Inline::Rust(tokens) => self.tokens(tokens),
            Inline::Signature(tokens) => push_code(&mut self.out, &tokens.text),
            Inline::Summary { lead, item } => self.summary(lead, *item),
        }
    }

    fn link(&mut self, target: &Target, content: impl FnOnce(&mut Self)) {
        // After `!` the link would be an image.
        if self.out.ends_with('!') {
            self.out.insert(self.out.len() - 1, '\\');
        }
        self.out.push('[');
        content(self);
        self.out.push_str("](");
        rewrite::push_destination(&mut self.out, &self.links.url_of(target));
        self.out.push(')');
    }

    fn tokens(&mut self, Tokens { text, links }: &Tokens) {
        let mut copied = 0;
        for (range, target) in links {
            push_escaped(&mut self.out, &text[copied..range.start]);
            self.link(target, |writer| push_escaped(&mut writer.out, &text[range.clone()]));
            copied = range.end;
        }
        push_escaped(&mut self.out, &text[copied..]);
    }

    fn summary(&mut self, lead: &str, item: ItemRef) {
        let context = self.links.site.context;
        let summary = (context.graph.with_imports(self.links.page.krate, item))
            .map(|(at, item)| rewrite::summary(context.notes.text(at, item), &self.links_of(at)))
            .find(|summary| !summary.is_empty());
        self.out.extend(summary.iter().flat_map(|summary| [lead, summary]));
    }
}
