//! The blocks that pages are made of.

use super::Site;
use super::layout::{Form, Page};
use super::links::Links;
use super::rewrite::{self, DEEPEST_HEADING};
use crate::graph::{Graph, ItemRef, kind_noun};
use crate::prose::{longest_backtick_run, push_code, push_escaped};
use crate::rust::{self, Linked};
use crate::sections::{Documentation, SIGNATURE_TITLE, Signatures};
use crate::text::{identifier, rust_path};
use rayon::prelude::*;

/// Items written by one task. A page with more, such as nalgebra's `Matrix`, is shared among threads.
const ITEMS_PER_TASK: usize = 48;

/// Every block ends with a blank line. Levels count from the page's title, which is 0.
pub struct Writer<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    pub graph: &'g Graph,
    pub page: &'a Page,
    pub out: String,
    finished: Vec<String>,
}

impl<'a, 'g> Writer<'a, 'g> {
    pub fn new(site: &'a Site<'a, 'g>, page: &'a Page) -> Self {
        Self {
            site,
            graph: site.context.graph,
            page,
            out: String::with_capacity(2048),
            finished: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Vec<String> {
        self.out.shrink_to_fit();
        self.finished.push(self.out);
        self.finished
    }

    pub fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub fn end_block(&mut self) {
        self.out.truncate(self.out.trim_end_matches(['\n', '\r']).len());
        self.push("\n\n");
    }

    fn links(&self, item: ItemRef) -> Links<'a, 'g> {
        Links { site: self.site, page: self.page, item }
    }

    fn heading_level(&self, level: usize) -> usize {
        let is_nested = self.site.layout.form == Form::Document && self.page.depth > 0;
        (1 + usize::from(is_nested) + level).min(DEEPEST_HEADING)
    }

    pub fn open_heading(&mut self, level: usize) {
        self.out.extend([&"######"[..self.heading_level(level)], " "]);
    }

    /// A heading, and then each of `items`. Nothing if there are none.
    pub fn section(
        &mut self,
        title: &str,
        items: &[ItemRef],
        write: impl Fn(&mut Self, ItemRef) + Sync,
    ) {
        if !items.is_empty() {
            self.section_heading(title);
            self.each(items, write);
        }
    }

    pub fn section_heading(&mut self, title: &str) {
        self.open_heading(1);
        self.out.extend([title, "\n\n"]);
    }

    pub fn each(&mut self, items: &[ItemRef], write: impl Fn(&mut Self, ItemRef) + Sync) {
        if items.len() <= ITEMS_PER_TASK {
            return items.iter().for_each(|&item| write(self, item));
        }
        let (site, page) = (self.site, self.page);
        self.finished.push(std::mem::take(&mut self.out));
        self.finished.par_extend(items.par_chunks(ITEMS_PER_TASK).flat_map_iter(|chunk| {
            let mut writer = Writer::new(site, page);
            chunk.iter().for_each(|&item| write(&mut writer, item));
            writer.finish()
        }));
    }

    pub fn anchor(&mut self, item: ItemRef) {
        self.out.extend(
            self.page
                .anchors
                .get(&item)
                .into_iter()
                .flat_map(|anchor| ["<a id=\"", anchor, "\"></a>"]),
        );
    }

    pub fn title(&mut self) {
        let (graph, krate, subject) = (self.graph, self.page.krate, self.page.subject);
        self.open_heading(0);
        self.out.extend(self.page.anchor.iter().flat_map(|anchor| ["<a id=\"", anchor, "\"></a>"]));
        let noun = if self.page.depth == 0 {
            "crate"
        } else {
            graph.kind(subject).map_or("item", kind_noun)
        };
        self.out.extend([&noun[..1].to_uppercase(), &noun[1..], " "]);
        push_code(
            &mut self.out,
            &rust_path(graph.home_from(krate, subject).map_or("", |home| &home.path)),
        );
        self.end_block();
        let mut modules: Vec<_> =
            std::iter::successors(Some(subject), |&item| graph.home_from(krate, item)?.module)
                .skip(1)
                .collect();
        modules.reverse();
        if let Some(version) =
            graph.crate_of(subject).version.as_ref().filter(|_| modules.is_empty())
        {
            self.push("Version ");
            push_escaped(&mut self.out, version);
            self.end_block();
        } else if !modules.is_empty() && self.site.layout.form == Form::Tree {
            self.push("In ");
            for (index, &module) in modules.iter().enumerate() {
                self.push(if index > 0 { "::" } else { "" });
                self.link_to(module, graph.name_from(krate, module));
            }
            self.end_block();
        }
    }

    /// `name` as code, and as a link if the item is documented anywhere.
    pub fn link_to(&mut self, item: ItemRef, name: &str) {
        let url = self.site.url(self.page, item);
        self.link(url, |out| push_code(out, name));
    }

    pub fn link(&mut self, url: Option<String>, text: impl FnOnce(&mut String)) {
        let Some(url) = url else { return text(&mut self.out) };
        // After `!` the link would be an image.
        if self.out.ends_with('!') {
            self.out.insert(self.out.len() - 1, '\\');
        }
        self.push("[");
        text(&mut self.out);
        self.push("](");
        rewrite::push_destination(&mut self.out, &url);
        self.push(")");
    }

    /// Rust as text, in which the items that have other pages are links.
    pub fn linked(&mut self, rust: &Linked) {
        let mut copied = 0;
        for (index, (range, item)) in rust.mentions.iter().enumerate() {
            if *item != self.page.subject
                && rust.mentions[..index].iter().all(|(_, earlier)| earlier != item)
            {
                push_escaped(&mut self.out, &rust.text[copied..range.start]);
                self.link(self.site.url(self.page, *item), |out| {
                    push_escaped(out, &rust.text[range.clone()])
                });
                copied = range.end;
            }
        }
        push_escaped(&mut self.out, &rust.text[copied..]);
    }

    pub fn code_block(&mut self, rust: &str) {
        let ticks = "`".repeat(longest_backtick_run(rust).max(2) + 1);
        let start = self.out.len();
        self.out.extend([&ticks, "rust\n", rust, "\n", &ticks, "\n\n"]);
        rewrite::defuse_directives(&mut self.out, start);
    }

    pub fn item_heading(&mut self, at: ItemRef, level: usize) {
        let graph = self.graph;
        self.open_heading(level);
        self.anchor(at);
        match graph.home_from(self.page.krate, at) {
            Some(home) => push_code(&mut self.out, &rust_path(&home.path)),
            None => {
                push_code(&mut self.out, &identifier(graph.item(at).map_or("", |item| &item.name)))
            }
        }
        self.end_block();
    }

    /// Heading, declaration and docs.
    pub fn item(&mut self, at: ItemRef, level: usize) {
        self.item_heading(at, level);
        self.code_block(&rust::declaration(self.graph, self.page.krate, at));
        self.docs(at, level + 1);
    }

    pub fn documentation(&self, at: ItemRef) -> Documentation<'g> {
        Documentation::of(self.site.context, at, self.site.scope)
    }

    /// The signature, features, any deprecation, and the docs with their top headings at `level`.
    pub fn docs(&mut self, at: ItemRef, level: usize) {
        let documentation = self.documentation(at);
        match documentation.unplaced_signature.as_ref().map(Signatures::lines).as_deref() {
            None | Some([]) => {}
            Some([only]) => {
                self.out.extend(["**", SIGNATURE_TITLE, ":** "]);
                push_code(&mut self.out, only);
                self.end_block();
            }
            Some(overloads) => {
                self.out.extend(["**", SIGNATURE_TITLE, ":**\n"]);
                for overload in overloads {
                    self.push("\n- ");
                    push_code(&mut self.out, overload);
                }
                self.end_block();
            }
        }
        self.features(at);
        self.deprecation(at);
        if documentation.text.trim().is_empty() {
            self.inherited_summary(at);
        }
        for (import, item) in self.graph.with_imports(self.page.krate, at) {
            if import != at && !item.docs.trim().is_empty() {
                let (level, links) = (self.heading_level(level), self.links(import));
                rewrite::rewrite(
                    &mut self.out,
                    self.site.context.notes.text(import, item),
                    &[],
                    level,
                    &links,
                );
                self.end_block();
            }
        }
        let augmented = documentation.augmented();
        if !augmented.text.trim().is_empty() {
            let (level, links) = (self.heading_level(level), self.links(at));
            rewrite::rewrite(&mut self.out, &augmented.text, &augmented.generated, level, &links);
            self.end_block();
        }
    }

    fn inherited_summary(&mut self, at: ItemRef) {
        let summary = self
            .graph
            .trait_member(at)
            .map(|declared| self.summary_of(declared))
            .unwrap_or_default();
        if !summary.is_empty() {
            self.push(&summary);
            self.end_block();
        }
    }

    fn summary_of(&self, at: ItemRef) -> String {
        let summary =
            |(at, item)| rewrite::summary(self.site.context.notes.text(at, item), &self.links(at));
        let mut summaries = self.graph.with_imports(self.page.krate, at).map(summary);
        summaries.find(|summary| !summary.is_empty()).unwrap_or_default()
    }

    fn deprecation(&mut self, at: ItemRef) {
        let Some(deprecation) = self.graph.item(at).and_then(|item| item.deprecation.as_ref())
        else {
            return;
        };
        self.push("> **Deprecated");
        if let Some(since) = deprecation.since.as_ref().filter(|since| !since.trim().is_empty()) {
            self.push(" since ");
            push_escaped(&mut self.out, since.trim());
        }
        self.push(if deprecation.note.is_some() { ":** " } else { "**" });
        let mut note = String::new();
        rewrite::rewrite(
            &mut note,
            deprecation.note.as_deref().unwrap_or("").trim(),
            &[],
            DEEPEST_HEADING,
            &self.links(at),
        );
        self.push(&note.replace('\n', "\n> "));
        self.end_block();
    }

    /// `: ` and the first paragraph of the item's docs, if it has any.
    pub fn summary(&mut self, at: ItemRef) {
        let Some(item) = self.graph.item(at) else { return };
        self.push(if item.deprecation.is_some() { " *(deprecated)*" } else { "" });
        let summary = self.summary_of(at);
        self.out.extend([if summary.is_empty() { "" } else { ": " }, &summary]);
    }
}
