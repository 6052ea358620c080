//! Decides what a reader sees: which pages there are, and the blocks on each. A writer decides only
//! how that is spelled.

mod builder;
mod features;
mod impls;
mod layout;
mod links;
mod model;
mod module_page;
mod site;
mod type_page;

pub use layout::{Form, Page};
pub use model::{Block, Inline, Line, Prose, Target, Tokens};
pub use site::Site;

use builder::Builder;
use rustdoc_types::ItemKind;

pub fn blocks<'a>(site: &'a Site<'a, '_>, page: &'a Page) -> Vec<Block<'a>> {
    let mut builder = Builder::new(site, page);
    builder.title();
    match site.context.graph.kind(page.subject) {
        Some(ItemKind::Module) | None => builder.module(),
        Some(ItemKind::Trait) => builder.trait_page(),
        Some(_) => builder.type_page(),
    }
    builder.blocks
}
