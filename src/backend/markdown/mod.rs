//! The Markdown back end: a tree of pages, or one document.

mod contents;
mod links;
mod writer;

use crate::output::Files;
use crate::page::{self, Form, Page, Site};
use crate::sections::SignatureScope;
use crate::signature::Context;
use links::Links;
use rayon::prelude::*;
use writer::Writer;

/// Blocks written by one task, so that a long page is shared among threads.
const BLOCKS_PER_TASK: usize = 256;

pub fn tree(context: &Context, scope: SignatureScope) -> Files {
    let site = Site::new(context, Form::Tree, scope);
    let page = |page: &Page| (page.file.clone(), concatenated(parts(&site, page)));
    let mut files = Files::default();
    for (path, text) in site.layout.pages.par_iter().map(page).collect::<Vec<_>>() {
        files.insert(path, text);
    }
    files.insert("SUMMARY.md", contents::summary(&site));
    files.insert("llms.txt", contents::llms_txt(&site));
    files
}

pub fn document(context: &Context, scope: SignatureScope) -> String {
    let site = Site::new(context, Form::Document, scope);
    concatenated(site.layout.pages.par_iter().flat_map_iter(|page| parts(&site, page)).collect())
}

fn parts(site: &Site, page: &Page) -> Vec<String> {
    let links = Links { site, page, item: page.subject };
    let blocks = page::blocks(site, page);
    blocks.par_chunks(BLOCKS_PER_TASK).map(|blocks| Writer::write(links, blocks)).collect()
}

/// The text ends with one newline.
fn concatenated(parts: Vec<String>) -> String {
    let mut text = String::with_capacity(parts.iter().map(String::len).sum());
    text.extend(parts);
    text.truncate(text.trim_end_matches('\n').len());
    text.push('\n');
    text
}
