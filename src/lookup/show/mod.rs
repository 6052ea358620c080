//! Builds the blocks that describe the items which a path means.

mod bound;
mod describe;
mod json;
mod overview;
mod source;

pub use bound::{bound_as_json, bound_blocks};
pub use describe::{SignatureStyle, deprecation_note, embedded};
pub use json::json_lines;
pub use source::source_blocks;

use super::catalog::{Catalog, Item, Ownership, line_of};
use super::meaning::{Meaning, meaning};
use super::members::Meant;
use super::standard_docs::too_new;
use super::typed::TypedPath;
use crate::base::prose::OPTIONS;
use crate::base::prose::rewrite::without_links;
use crate::model::graph::kind_noun;
use crate::model::index::{Place, Standing};
use crate::model::syntax::Linked;
use crate::read::origin::STANDARD_DOCS;
use crate::read::project::{Address, Manual};
use crate::write::page::Inline::{self, Words};
use crate::write::page::{Block, Description, Tokens, joined};
use describe::spelled;
use pulldown_cmark::{Event, Parser};
use rustc_hash::FxHashSet;
use rustdoc_types::ItemKind;
use std::ops::Range;

/// If more members than this have one path, as the many `String::from` do, each gets only a line.
const WHOLE_MEMBERS: usize = 4;

/// Docs with more lines than this would push the members off the first screen.
const LONG_DOCS: usize = 14;

/// Members that are named before such docs.
const INDEXED_MEMBERS: usize = 60;

/// Items that are named below the one that is shown.
const OTHERS: usize = 8;

/// How much is shown of the members of a type, trait or module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// A line for each.
    #[default]
    Brief,
    /// The whole docs of each.
    Full,
    /// A line for each, and of the item's own docs only the summary.
    Short,
}

/// What is asked for of the items that a path means.
#[derive(Clone, Copy)]
pub enum Shown {
    Docs(Detail),
    Source,
    Json(Detail),
}

/// Collects the blocks of one answer.
struct Reply<'c> {
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    detail: Detail,
    blocks: Vec<Block<'c>>,
    /// The names of the members that the current item's lists have.
    listed: Vec<&'c str>,
}

/// Returns the docs of the item at a path, or a list if it may mean several.
pub fn answer<'c>(
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    typed: &'c TypedPath,
    detail: Detail,
) -> Option<Vec<Block<'c>>> {
    let mut reply = Reply::new(catalog, manual, detail);
    if let Some(page) = typed.keyword_page() {
        reply.keyword(&typed.text, page);
        return Some(reply.blocks);
    }
    let Meaning { chosen, others, .. } = meaning(catalog, typed)?;
    if chosen.iter().all(|meant| meant.full_path() == chosen[0].full_path()) {
        reply.pages(&chosen);
        reply.unknown_names(typed);
        reply.others(&others);
    } else {
        reply.paragraph(vec![
            Inline::code(typed.path.as_str()),
            Words(" may mean any of these items:"),
        ]);
        reply.list_of_paths(&[chosen, others].concat());
    }
    Some(reply.blocks)
}

fn without_link<'c>(code: Linked) -> Tokens<'c> {
    Tokens { text: code.text, links: Vec::new() }
}

/// About how many lines the text takes on a terminal.
fn screen_lines(text: &str) -> usize {
    text.lines().map(|line| 1 + without_links(line, |_| true).len() / 80).take(LONG_DOCS + 1).sum()
}

fn split_after_first_paragraph(markdown: &str) -> Option<(&str, &str)> {
    let mut blocks = Parser::new_ext(markdown, OPTIONS).into_offset_iter();
    let (_, first) = blocks.find(|(event, _)| matches!(event, Event::Start(_)))?;
    Some((&markdown[..first.end], markdown[first.end..].trim_start_matches('\n')))
}

impl<'c> Reply<'c> {
    fn new(catalog: &'c Catalog<'c>, manual: &'c Manual, detail: Detail) -> Self {
        Self { catalog, manual, detail, blocks: Vec::new(), listed: Vec::new() }
    }

    fn paragraph(&mut self, line: Vec<Inline<'c>>) {
        self.blocks.push(Block::Paragraph(line.into()));
    }

    fn heading(&mut self, level: usize, line: Vec<Inline<'c>>) {
        self.blocks.push(Block::Heading { level, line: line.into() });
    }

    /// Adds a list under its heading, unless it is empty. The heading may be empty too.
    fn list(&mut self, heading: Vec<Inline<'c>>, lines: impl IntoIterator<Item = Vec<Inline<'c>>>) {
        let lines: Vec<_> = lines.into_iter().map(Into::into).collect();
        if !heading.is_empty() && !lines.is_empty() {
            self.heading(1, heading);
        }
        self.blocks.push(Block::List(lines));
    }

    /// Returns `line` with what follows an item's name in a list.
    fn with_summary(&self, mut line: Vec<Inline<'c>>, item: &Item<'c>) -> Vec<Inline<'c>> {
        let mut remarks = Vec::from_iter(item.is_deprecated.then(|| "(deprecated)".to_owned()));
        remarks
            .extend(too_new(self.manual, item).map(|(since, _)| format!("(needs Rust 1.{since})")));
        for remark in remarks {
            line.extend([Words(" "), Inline::Emphasis(vec![Inline::text(remark)])]);
        }
        let summary = self.catalog.summary(self.manual, item);
        if !summary.is_empty() {
            line.extend([Words(": "), Inline::Spelled(summary.into())]);
        }
        line
    }

    fn list_of_paths(&mut self, items: &[Meant<'c>]) {
        let mut seen = Vec::new();
        let mut lines = Vec::new();
        for meant in items {
            let path = self.catalog.usual_path_of(meant);
            let name = (path.to_rust(), kind_noun(meant.item.kind));
            if !seen.contains(&name) {
                let line =
                    vec![Inline::code(name.0.clone()), Words(" ("), Words(name.1), Words(")")];
                lines.push(self.with_summary(line, &meant.item));
                seen.push(name);
            }
        }
        self.list(Vec::new(), lines);
    }

    fn unknown_names(&mut self, typed: &'c TypedPath) {
        for name in self.catalog.unknown_names_in(typed) {
            self.paragraph(vec![Inline::Strong(vec![
                Words("No type has the name "),
                Inline::code(name),
                Words(", so it stands for any type here."),
            ])]);
        }
    }

    fn others(&mut self, others: &[Meant<'c>]) {
        if others.is_empty() {
            return;
        }
        self.heading(1, vec![Words("Other items with this path")]);
        self.list_of_paths(&others[..others.len().min(OTHERS)]);
        if others.len() > OTHERS {
            self.paragraph(vec![Inline::code("fp-doc search"), Words(" lists more.")]);
        }
    }

    /// Adds the items that have one path: the members of several impls, or a trait and its derive.
    fn pages(&mut self, items: &[Meant<'c>]) {
        if items.len() <= WHOLE_MEMBERS || self.detail == Detail::Full {
            for meant in items {
                self.page(meant);
            }
            return;
        }
        self.heading(0, vec![Inline::code(items[0].full_path())]);
        self.paragraph(vec![
            Words("Several impls have a member of this name. "),
            Inline::code("--full"),
            Words(" prints the docs of each."),
        ]);
        let mut lines = Vec::new();
        for meant in items {
            let mut line = vec![Inline::code(self.one_line(meant))];
            if let Some(block) = self.block_of(meant) {
                line.extend([Words(" in "), Inline::code(block.one_line())]);
            }
            lines.push(self.with_summary(line, &meant.item));
        }
        self.list(Vec::new(), lines);
    }

    /// The declaration on one line, as it is for the type that it was asked of.
    fn one_line(&self, meant: &Meant<'c>) -> String {
        meant
            .view_from_type(self.catalog)
            .map_or_else(|| meant.item.one_line(), |it| line_of(&it.declaration()))
    }

    fn block_of(&self, meant: &Meant<'c>) -> Option<Item<'c>> {
        let Place::Impl { block, .. } = meant.item.place else { return meant.block };
        self.catalog.definition(block)
    }

    fn page(&mut self, meant: &Meant<'c>) {
        let item = meant.item;
        let description = self.titled(&item);
        if !item.is_described() {
            let url = item.description().url;
            let mut line = vec![
                Words("It is defined in "),
                Inline::code(item.path.first()),
                Words(", whose JSON is not at hand."),
            ];
            line.extend(
                (!url.is_empty())
                    .then(|| Inline::Spelled(format!(" Its docs are at <{url}>.").into())),
            );
            return self.paragraph(line);
        }
        self.provenance(meant);
        self.fitting_types(meant);
        let start = self.blocks.len();
        self.declaration_and_docs(meant, description);
        let end = self.blocks.len();
        self.listed.clear();
        match item.kind {
            ItemKind::Module | ItemKind::Variant => self.held_by(meant),
            ItemKind::Trait => self.trait_overview(meant),
            _ if item.is_type() => self.type_overview(meant),
            _ => {}
        }
        self.index_before_long_docs(start..end);
    }

    /// Puts the names of the members after the first paragraph, where the docs would fill the first screen.
    fn index_before_long_docs(&mut self, docs: Range<usize>) {
        let is_long = |block: &Block| matches!(block, Block::Spelled { text, .. } if screen_lines(text) > LONG_DOCS);
        let Some(at) = docs.into_iter().find(|&at| is_long(&self.blocks[at])) else { return };
        let Block::Spelled { text, level } = &self.blocks[at] else { return };
        if self.listed.is_empty() {
            return;
        }
        let Some((opening, rest)) = split_after_first_paragraph(text) else { return };
        let mut seen = FxHashSet::default();
        let names: Vec<_> = self.listed.iter().filter(|name| seen.insert(**name)).collect();
        let mut index = vec![Inline::Strong(vec![Words("Members:")]), Words(" ")];
        index.extend(joined(
            names.iter().take(INDEXED_MEMBERS).map(|name| Inline::code(**name)),
            ", ",
        ));
        if names.len() > INDEXED_MEMBERS {
            index.push(Inline::text(format!(" and {} more", names.len() - INDEXED_MEMBERS)));
        }
        index.extend([
            Words(". "),
            Inline::code("--short"),
            Words(" lists them without the following docs."),
        ]);
        let [opening, rest] =
            [opening, rest].map(|it| Block::Spelled { text: it.to_owned().into(), level: *level });
        self.blocks.splice(at..=at, [opening, Block::Paragraph(index.into()), rest]);
    }

    /// Adds the item's heading, which has its whole path, and returns its description.
    fn titled(&mut self, item: &Item<'c>) -> Description<'c> {
        let mut description = self.catalog.describe(item, SignatureStyle::PLAIN);
        description.name.path = self.catalog.usual_path(item).to_rust();
        description.name.is_member = false;
        let has_noun = !item.is_member() && item.kind != ItemKind::Function;
        self.heading(0, if has_noun { description.title() } else { description.heading() });
        let version = item.description().version;
        if description.is_crate && !version.is_empty() {
            self.paragraph(vec![Words("Version "), Inline::code(version)]);
        }
        description
    }

    /// Says how the type that was asked for comes to have the member, and on which condition.
    fn provenance(&mut self, meant: &Meant<'c>) {
        if let Some(holder) = meant.holder
            && !meant.derefs.is_empty()
        {
            let mut line = vec![
                Inline::code(holder.name()),
                Words(if meant.item.kind == ItemKind::StructField {
                    " has this field through "
                } else {
                    " has this method through "
                }),
            ];
            let steps = meant
                .derefs
                .iter()
                .map(|&it| Inline::code(format!("Deref<Target = {}>", self.catalog.target_of(it))));
            match holder.kind {
                ItemKind::Primitive => line.push(Words("its slice")),
                _ => line.extend(joined(steps, " and ")),
            }
            line.push(Words("."));
            self.paragraph(line);
        }
        if let Some(block) = self.block_of(meant) {
            let header = Inline::code(block.one_line());
            let is_blanket = block.rule().is_some_and(|rule| rule.self_type.head().is_none());
            let mut line = vec![Words("In "), header];
            if let (Place::Holder(_), Some(definition)) =
                (meant.item.place, meant.item.path.parent())
            {
                let by =
                    Words(if is_blanket { ", by the blanket impl " } else { ", by the impl " });
                line.splice(
                    ..1,
                    [Words("It comes from the trait "), Inline::code(definition.to_rust()), by],
                );
            }
            line.push(Words(if meant.is_conditional {
                ". The type has it only where it fits that impl."
            } else {
                "."
            }));
            self.paragraph(line);
        }
    }

    fn declaration_and_docs(&mut self, meant: &Meant<'c>, mut description: Description<'c>) {
        let item = &meant.item;
        if let Some(resolved) = meant.resolved(self.catalog) {
            description.resolve(resolved, &without_link);
        }
        self.blocks.extend(description.declaration_block(&without_link));
        if let Some((since, release)) = too_new(self.manual, item) {
            let warning = format!("It needs Rust 1.{since}, and your toolchain is 1.{release}.");
            self.paragraph(vec![Inline::Strong(vec![Inline::text(warning)])]);
        } else if let Standing::Since(since @ 1..) = item.standing {
            self.paragraph(vec![Inline::Emphasis(vec![Inline::text(format!(
                "Stable since Rust 1.{since}."
            ))])]);
        }
        let mut commentary = description.commentary;
        if self.detail == Detail::Short {
            commentary.text = vec![spelled(self.catalog.summary(self.manual, item))];
        } else if item.ownership() == Ownership::Standard {
            commentary.text.extend(self.standard_docs(&self.catalog.address(item)));
        }
        self.blocks.extend(commentary.docs(1));
    }

    fn keyword(&mut self, word: &'c str, page: String) {
        self.heading(0, vec![Words("Keyword "), Inline::code(word)]);
        self.blocks
            .extend(self.standard_docs(&Address { pages: vec![page], ..Address::default() }));
    }

    /// The docs of an item of the standard library, or else a line that says where to get them.
    fn standard_docs(&self, address: &Address) -> Option<Block<'c>> {
        let url = address.url(STANDARD_DOCS)?;
        Some(spelled(match self.manual.docs(address) {
            Some(docs) => docs,
            None if self.manual.is_installed() => {
                format!("Your toolchain's docs do not have this item. Its text is at <{url}>.")
            }
            None => format!(
                "The text is at <{url}>. To read it here, run `rustup component add rust-docs`."
            ),
        }))
    }
}
