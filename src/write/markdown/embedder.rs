//! Spells blocks and links for the guides.

use super::embedding::Embedding;
use super::flavor::MDX;
use super::links::{Links, Output};
use super::writer::BlockWriter;
use crate::base::edit::spliced;
use crate::base::prose::{self, Heading, OPTIONS};
use crate::model::settings::Flavor;
use crate::model::term::{CrateId, ItemRef};
use crate::write::page::{self, Block, Page, Site};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::path::Path;

/// Writes the links and the regions of the guides that share a flavor and a [`Site`].
pub struct Embedder<'a, 'g>(Output<'a, 'g>);

impl<'a, 'g> Embedder<'a, 'g> {
    pub fn new(site: &'a Site<'a, 'g>, flavor: Flavor, folder: Option<&'a Path>) -> Self {
        let mut output = Output::new(site, flavor);
        output.folder = folder;
        Self(output)
    }

    pub fn site(&self) -> &'a Site<'a, 'g> {
        self.0.site
    }

    /// The URL of an item as the pages of `krate` have it. With a fragment, it is that of a place in its docs.
    pub fn url(
        &self,
        embedding: &Embedding,
        krate: CrateId,
        item: ItemRef,
        fragment: Option<&str>,
    ) -> Option<String> {
        let site = self.0.site;
        let (page, _) = site.layout.locate(site.context.graph, krate, item)?;
        let target = match fragment {
            Some(fragment) => site.checked_fragment_target(page, item, fragment),
            None => site.target(page, item),
        };
        Links { output: &self.0, page, item, embedding: Some(embedding) }.url_of(&target?)
    }

    /// The page at a path from the output folder.
    pub fn page_at(&self, path: &str) -> Option<&'a Page> {
        self.0.page_at(path)
    }

    /// Whether the page has this anchor, or a heading that a generator would give it to.
    pub fn has_fragment(&self, page: &Page, fragment: &str) -> bool {
        let links = Links { output: &self.0, page, item: page.subject, embedding: None };
        let text = BlockWriter::on_page(links).write(&page::blocks(self.0.site, page));
        if text.contains(&format!("\"{fragment}\"")) || text.contains(&format!("{{#{fragment}}}")) {
            return true;
        }
        // The generators differ in the signs that they keep, and in how they number a repeated heading.
        let letters = |text: &str| text.to_lowercase().replace(|it: char| !it.is_alphabetic(), "");
        let title =
            |heading: &Heading| letters(heading.title.split(" {#").next().unwrap_or_default());
        !fragment.contains('.')
            && prose::headings(&text).iter().any(|it| title(it) == letters(fragment))
    }

    /// `page` is the one that the blocks come from, unless they come from an index.
    pub fn write(&self, embedding: &Embedding, page: Option<&Page>, blocks: &[Block]) -> String {
        let links = page.map(|page| Links {
            output: &self.0,
            page,
            item: page.subject,
            embedding: Some(embedding),
        });
        let dialect = if embedding.is_mdx { &MDX } else { self.0.dialect };
        let markdown = BlockWriter::new(links, Some(embedding), dialect).write(blocks);
        let markdown = markdown.trim_end();
        if dialect.is_for_site { markdown.to_owned() } else { with_examples_ignored(markdown) }
    }

    /// The warnings about what the regions have lost.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.0.take_extras().warnings;
        warnings.extend(self.0.lost_links_warning("the guides"));
        warnings
    }
}

/// A plain guide may be part of a book or of a crate's docs, whose tests would run an example that
/// has lost its hidden lines. GitHub and crates.io still show such a block as Rust.
fn with_examples_ignored(markdown: &str) -> String {
    let mut edits = Vec::new();
    for (event, range) in Parser::new_ext(markdown, OPTIONS).into_offset_iter() {
        if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) = event
            && &*language == "rust"
            && let Some(at) = markdown[range.clone()].find("rust")
        {
            let end = range.start + at + language.len();
            edits.push((end..end, ",ignore".to_owned()));
        }
    }
    spliced(markdown, edits)
}
