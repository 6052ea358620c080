//! The names in an item's heading, and the others that its author has given it.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use super::model::{ItemName, joined};
use crate::base::identifier::identifier;
use crate::model::term::ItemRef;
use rustdoc_types::ItemKind;

impl<'a> Builder<'a, '_> {
    pub fn heading_name(&self, at: ItemRef) -> Inline<'a> {
        let graph = self.graph;
        let krate = self.page.krate;
        let name = identifier(graph.name_from(krate, at));
        let home = graph.home_from(krate, at);
        let path = match (home, self.owner_of(at)) {
            (Some(home), _) => home.path.to_rust(),
            (None, Some(owner)) => format!("{}::{name}", identifier(graph.name_from(krate, owner))),
            (None, None) => name.to_string(),
        };
        Inline::Name(ItemName { name, path, is_member: home.is_none(), aliases: self.aliases(at) })
    }

    /// The type or trait whose name stands before the member's in code.
    fn owner_of(&self, member: ItemRef) -> Option<ItemRef> {
        let graph = self.graph;
        let parent = graph.parent(member)?;
        if graph.kind(parent) == Some(ItemKind::Impl) {
            graph.impl_owner(parent)
        } else {
            Some(parent)
        }
    }

    /// The aliases of the item, and of each `use` that brings it here.
    fn aliases(&self, at: ItemRef) -> Vec<&'a str> {
        let mut aliases: Vec<&str> = Vec::new();
        for (_, item) in self.graph.with_imports(self.page.krate, at) {
            aliases.extend(item.attributes.aliases.iter().map(String::as_str));
        }
        aliases.sort_unstable();
        aliases.dedup();
        aliases
    }

    /// Adds the line that names the item's aliases, if it has any.
    pub fn alias_line(&mut self, at: ItemRef) {
        let aliases = self.aliases(at);
        if aliases.is_empty() {
            return;
        }
        let mut line = vec![Words("Also known as ")];
        line.extend(joined(aliases.into_iter().map(Inline::code), ", "));
        line.push(Words("."));
        self.paragraph(vec![Inline::Emphasis(line)]);
    }
}
