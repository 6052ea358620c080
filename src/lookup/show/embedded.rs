//! The blocks with which a guide embeds an item of a dependency or of the standard library.
//!
//! Unlike an answer of `show`, they say nothing about the toolchain at hand, because they are stored.

use super::{Detail, Reply};
use crate::base::identifier::identifier;
use crate::base::prose::rewrite::without_links;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::read::project::Manual;
use crate::write::page::Inline::{self, Words};
use crate::write::page::{Block, MEMBERS_TITLE, Part, Target, Tokens};

/// The top headings are at level 0.
pub fn embedded<'c>(
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    item: &Item<'c>,
    part: Part,
) -> Vec<Block<'c>> {
    let mut reply = Reply::new(catalog, manual, Detail::Brief);
    match part {
        Part::Item => {
            reply.title(item);
            reply.declaration(item);
            reply.spelled(item.description().conditions, 1);
            reply.text(item, 1);
            reply.list(vec![Words(MEMBERS_TITLE)], reply.member_lines(item));
        }
        Part::Declaration => reply.declaration(item),
        Part::Docs => reply.text(item, 0),
        Part::Members => reply.list(Vec::new(), reply.member_lines(item)),
    }
    reply.blocks
}

impl<'c> Reply<'c> {
    fn declaration(&mut self, item: &Item<'c>) {
        let description = item.description();
        if !description.declaration.is_empty() {
            let text = description.declaration.to_owned();
            self.blocks.push(Block::Declaration(Tokens { text, links: Vec::new() }));
        }
        if description.are_signatures_useful {
            self.spelled(description.signature, 1);
        }
    }

    fn text(&mut self, item: &Item<'c>, level: usize) {
        self.spelled(item.description().text, level);
        if item.ownership() == Ownership::Standard {
            self.spelled(self.manual.docs(&self.catalog.address(item)).unwrap_or_default(), level);
        }
    }

    fn member_lines(&self, holder: &Item<'c>) -> Vec<Vec<Inline<'c>>> {
        let catalog = self.catalog;
        let mut lines = Vec::new();
        for member in self.own_members(holder) {
            let item = catalog.followed(member).unwrap_or(member);
            let name = Inline::code(identifier(member.name()));
            let mut line = vec![name.leading_to(catalog.url(&item).map(Target::External))];
            if item.is_deprecated {
                line.extend([Words(" "), Inline::Emphasis(vec![Words("(deprecated)")])]);
            }
            let summary = catalog.summary(self.manual, &item);
            if !summary.is_empty() {
                line.extend([Words(": "), Inline::Spelled(summary.into())]);
            }
            lines.push(line);
        }
        lines
    }
}

/// What the author of a deprecated item says about that. It is the quote that opens the item's text.
pub fn deprecation_note<'c>(catalog: &'c Catalog<'c>, manual: &Manual, item: &Item<'c>) -> String {
    let mut text = item.description().text.to_owned();
    if text.is_empty() && item.ownership() == Ownership::Standard {
        text = manual.docs(&catalog.address(item)).unwrap_or_default();
    }
    let quote: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("> ")).collect();
    let quote = without_links(&quote.join(" "), |_| true);
    quote.split_once(":** ").map_or("", |(_label, note)| note).trim().to_owned()
}
