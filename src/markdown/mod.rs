//! The Markdown back end: a tree of pages, or one document.

mod contents;
mod features;
mod impls;
mod layout;
mod links;
mod module_page;
pub mod rewrite;
mod type_page;
mod writer;

pub use contents::unlinked_summary;

use crate::graph::ItemRef;
use crate::output::Files;
use crate::sections::SignatureScope;
use crate::signature::Context;
use layout::{Form, Layout, Page};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Mutex;
use writer::Writer;

struct Site<'a, 'g> {
    context: &'a Context<'g>,
    layout: Layout,
    scope: SignatureScope,
    /// The headings of the docs that links have pointed into so far.
    slugs: Mutex<FxHashMap<ItemRef, Vec<String>>>,
}

pub fn tree(context: &Context, scope: SignatureScope) -> Files {
    let site =
        Site { context, layout: Layout::new(context, Form::Tree), scope, slugs: Mutex::default() };
    let page = |page: &Page| {
        let mut text = site.page(page).concat();
        end_with_one_newline(&mut text);
        (page.file.clone(), text)
    };
    let mut files = Files::default();
    for (path, text) in site.layout.pages.par_iter().map(page).collect::<Vec<_>>() {
        files.insert(path, text);
    }
    files.insert("SUMMARY.md", contents::summary(&site));
    files.insert("llms.txt", contents::llms_txt(&site));
    files
}

pub fn document(context: &Context, scope: SignatureScope) -> String {
    let site = Site {
        context,
        layout: Layout::new(context, Form::Document),
        scope,
        slugs: Mutex::default(),
    };
    let parts: Vec<String> =
        site.layout.pages.par_iter().flat_map_iter(|page| site.page(page)).collect();
    let mut text = String::with_capacity(parts.iter().map(String::len).sum());
    text.extend(parts);
    end_with_one_newline(&mut text);
    text
}

fn end_with_one_newline(text: &mut String) {
    text.truncate(text.trim_end_matches('\n').len());
    text.push('\n');
}

impl Site<'_, '_> {
    /// The page's text, in parts.
    fn page(&self, page: &Page) -> Vec<String> {
        let mut writer = Writer::new(self, page);
        writer.title();
        match self.context.graph.kind(page.subject) {
            Some(rustdoc_types::ItemKind::Module) | None => writer.module(),
            Some(rustdoc_types::ItemKind::Trait) => writer.trait_page(),
            Some(_) => writer.type_page(),
        }
        writer.finish()
    }
}
