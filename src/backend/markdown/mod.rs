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

use crate::base::buffer::Buffer;
use crate::output::Rendered;
use crate::page::{self, Block, Form, Page, Site};
use crate::sections::SignatureScope;
use crate::signature::Context;
use links::{Links, Output};
use rayon::prelude::*;
use std::sync::PoisonError;
use writer::Writer;

/// Blocks written by one task, so that a long page is shared among threads.
const BLOCKS_PER_TASK: usize = 64;

const PARTS_PER_TASK: usize = 16;

pub fn render(context: &Context, scope: SignatureScope, flavor: Flavor) -> Rendered {
    let form = if flavor == Flavor::Document { Form::Document } else { Form::Tree };
    let mut site = Site::new(context, form, scope);
    site.links_signatures = flavor.dialect().is_for_site;
    let output = Output::new(&site, flavor);
    let pages = site
        .layout
        .pages
        .par_iter()
        .with_max_len(1)
        .map(|page| parts(&output, page, &page::blocks(&site, page)));
    let mut texts = match form {
        Form::Document => {
            vec![("index.md".to_owned(), concatenated(pages.flatten_iter().collect()))]
        }
        _ => (pages.zip(&site.layout.pages))
            .map(|(mut parts, page)| {
                parts.insert(0, configuration::front_matter(&output, flavor, Some(page)));
                (output.files[page.index].clone(), concatenated(parts))
            })
            .collect(),
    };
    if form == Form::Tree {
        // The folder of a plain tree may hold an `index.md` of the user's.
        let name = if flavor == Flavor::Plain { "crates.md" } else { "index.md" };
        let front_page =
            configuration::front_matter(&output, flavor, None) + &contents::front_page(&output);
        texts.extend([
            (name.to_owned(), front_page.into()),
            ("llms.txt".to_owned(), contents::llms_txt(&output).into()),
        ]);
        if matches!(flavor, Flavor::Plain | Flavor::MdBook) {
            texts.push(("SUMMARY.md".to_owned(), contents::summary(&output, name).into()));
        }
    }
    let mut rendered =
        std::mem::take(&mut *output.extras.lock().unwrap_or_else(PoisonError::into_inner));
    texts.into_iter().for_each(|(path, text)| rendered.files.insert(path, text));
    configuration::add(&mut rendered.files, &output, flavor);
    rendered.warnings.sort();
    rendered.warnings.dedup();
    rendered
}

/// Blocks that belong to no tree, as plain Markdown. `page` is the one that they are seen from.
pub fn excerpt(site: &Site, page: &Page, blocks: &[Block]) -> String {
    let text = concatenated(parts(&Output::new(site, Flavor::Plain), page, blocks));
    String::from_utf8_lossy(&text).into_owned()
}

fn parts(output: &Output, page: &Page, blocks: &[Block]) -> Vec<String> {
    let links = Links { output, page, item: page.subject };
    blocks.par_chunks(BLOCKS_PER_TASK).map(|blocks| Writer::write(links, blocks)).collect()
}

/// The text ends with one newline.
fn concatenated(mut parts: Vec<String>) -> Buffer {
    while parts.pop_if(|last| last.trim_end_matches('\n').is_empty()).is_some() {}
    parts.last_mut().into_iter().for_each(|last| last.truncate(last.trim_end_matches('\n').len()));
    parts.push("\n".to_owned());
    let Ok(mut text) = Buffer::zeroed(parts.iter().map(String::len).sum()) else {
        return parts.concat().into();
    };
    let mut rest = &mut text[..];
    let places: Vec<_> = parts.iter().filter_map(|part| rest.split_off_mut(..part.len())).collect();
    let pairs = places.into_par_iter().zip(&parts).with_min_len(PARTS_PER_TASK);
    pairs.for_each(|(place, part)| place.copy_from_slice(part.as_bytes()));
    text
}
