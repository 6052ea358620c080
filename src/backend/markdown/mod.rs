//! The Markdown back end: a tree of pages, or one document.

mod configuration;
mod contents;
mod flavor;
mod images;
mod links;
mod respell;
mod spelling;
mod writer;

pub use flavor::Flavor;

use crate::graph::ItemRef;
use crate::output::{Files, Rendered};
use crate::page::{self, Block, Form, Page, Site};
use crate::sections::SignatureScope;
use crate::signature::Context;
use links::{Links, Output};
use rayon::prelude::*;
use std::sync::PoisonError;
use writer::Writer;

/// Blocks written by one task, so that a long page is shared among threads.
const BLOCKS_PER_TASK: usize = 64;

/// Renders every page of the crates in `flavor`.
pub fn render(context: &Context, scope: SignatureScope, flavor: Flavor) -> Rendered {
    let form = if flavor == Flavor::Document { Form::Document } else { Form::Tree };
    let mut site = Site::new(context, form, scope);
    site.links_signatures = flavor.dialect().is_for_site;
    let output = Output::new(&site, flavor);
    let pages = site.layout.pages.par_iter().with_max_len(1);

    let mut rendered;
    if form == Form::Document {
        let parts = pages.flat_map_iter(|page| parts(&output, page, &page::blocks(&site, page)));
        let document = joined(parts.collect());
        rendered = take_extras(&output);
        rendered.files.insert("index.md", document);
    } else {
        let texts: Vec<String> = pages.map(|page| page_text(&output, flavor, page)).collect();
        rendered = take_extras(&output);
        for (file, text) in output.files.iter().zip(texts) {
            rendered.files.insert(file.clone(), text);
        }
        add_contents(&mut rendered.files, &output, flavor);
    }
    configuration::add(&mut rendered.files, &output, flavor);
    rendered.warnings.extend(site.omissions.warning(context.graph));
    rendered.warnings.sort();
    rendered.warnings.dedup();
    rendered
}

fn take_extras(output: &Output) -> Rendered {
    std::mem::take(&mut *output.extras.lock().unwrap_or_else(PoisonError::into_inner))
}

fn page_text(output: &Output, flavor: Flavor, page: &Page) -> String {
    let mut parts = parts(output, page, &page::blocks(output.site, page));
    parts.insert(0, configuration::front_matter(output, flavor, Some(page)));
    joined(parts)
}

/// Adds the front page and the other tables of contents.
fn add_contents(files: &mut Files, output: &Output, flavor: Flavor) {
    // The folder of a plain tree may hold an `index.md` of the user's.
    let name = if flavor == Flavor::Plain { "crates.md" } else { "index.md" };
    files.insert(
        name,
        configuration::front_matter(output, flavor, None) + &contents::front_page(output),
    );
    files.insert("llms.txt", contents::llms_txt(output));
    if matches!(flavor, Flavor::Plain | Flavor::MdBook) {
        files.insert("SUMMARY.md", contents::summary(output, name));
    }
}

/// Spells the docs of single items as plain Markdown without links.
pub struct Excerpts<'a, 'g>(Output<'a, 'g>);

impl<'a, 'g> Excerpts<'a, 'g> {
    pub fn new(site: &'a Site<'a, 'g>) -> Self {
        Self(Output::new(site, Flavor::Plain))
    }

    pub fn of(&self, item: ItemRef) -> String {
        let Some((page, blocks)) = page::excerpt(self.0.site, item) else { return String::new() };
        let links = Links { output: &self.0, page, item: page.subject };
        Writer::write(links, &blocks).trim_end().to_owned()
    }
}

fn parts(output: &Output, page: &Page, blocks: &[Block]) -> Vec<String> {
    let links = Links { output, page, item: page.subject };
    blocks.par_chunks(BLOCKS_PER_TASK).map(|blocks| Writer::write(links, blocks)).collect()
}

/// Joins the parts into a text that ends with one newline.
fn joined(parts: Vec<String>) -> String {
    let mut text = String::with_capacity(parts.iter().map(String::len).sum());
    for part in parts {
        text.push_str(&part);
    }
    text.truncate(text.trim_end_matches('\n').len());
    text.push('\n');
    text
}
