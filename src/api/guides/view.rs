//! The items as one guide sees them: from its folder, and in the spelling of its readers.

use super::names::Finder;
use super::place::Place;
use crate::lookup::{self, Meant, Ownership};
use crate::model::graph::{kind_noun, kind_word};
use crate::model::settings::{Flavor, SignatureScope};
use crate::model::term::{CrateId, ItemRef};
use crate::read::project::STANDARD_DOCS;
use crate::signature::Context;
use crate::write::guide::{Api, Guide, Miss, Name, Outline, Pages, Request, Usage};
use crate::write::markdown::{Embedder, Embedding};
use crate::write::page::{self, Arrangement, Block, Part, Reference, Site};
use std::path::Path;

/// What links can lead to. Each is made only if some guide names an item in it.
pub struct Sites<'a, 'g> {
    output: Option<Site<'a, 'g>>,
    docs_rs: Option<Site<'a, 'g>>,
}

impl<'a, 'g> Sites<'a, 'g> {
    pub fn new(
        context: &'a Context<'g>,
        scope: SignatureScope,
        pages: Pages,
        outlines: &[(Outline, Place)],
    ) -> Self {
        let (form, reference) = match pages {
            Pages::Tree(_) => (Arrangement::Tree, Reference::Pages),
            Pages::Document(_) => (Arrangement::Document, Reference::Pages),
            Pages::Html(_) => (Arrangement::Tree, Reference::Html),
            Pages::OtherOutput | Pages::Unwritten(_) => (Arrangement::Tree, Reference::DocsRs),
        };
        let site = |is_readme: bool, form, reference| {
            let is_needed = |(outline, place): &(Outline, Place)| {
                place.is_readme == is_readme && outline.names().next().is_some()
            };
            outlines
                .iter()
                .any(is_needed)
                .then(|| Site::for_excerpts(context, form, scope, reference))
        };
        let mut output = site(false, form, reference);
        if let Some(site) = &mut output {
            site.links_signatures = flavor_of(pages).dialect().is_for_site;
        }
        Self { output, docs_rs: site(true, Arrangement::Tree, Reference::DocsRs) }
    }
}

fn flavor_of(pages: Pages) -> Flavor {
    match pages {
        Pages::Tree(tree) => tree.flavor,
        Pages::Unwritten(flavor) => flavor,
        _ => Flavor::Plain,
    }
}

/// The writers for [`Sites`].
pub struct Embedders<'a, 'g> {
    output: Option<Embedder<'a, 'g>>,
    docs_rs: Option<Embedder<'a, 'g>>,
    pages: Pages<'a>,
}

impl<'a, 'g> Embedders<'a, 'g> {
    pub fn new(sites: &'a Sites<'a, 'g>, pages: Pages<'a>) -> Self {
        let folder = if let Pages::Tree(tree) = pages { Some(tree.folder) } else { None };
        Self {
            output: sites.output.as_ref().map(|site| Embedder::new(site, flavor_of(pages), folder)),
            docs_rs: sites.docs_rs.as_ref().map(|site| Embedder::new(site, Flavor::Plain, None)),
            pages,
        }
    }

    /// What a region loses beside its item's page. The pages have warned of the rest.
    pub fn warnings(&self) -> Vec<String> {
        let embedders = self.output.iter().chain(&self.docs_rs);
        let apart = embedders.filter(|it| it.site().reference != Reference::Pages);
        apart.flat_map(Embedder::warnings).collect()
    }
}

pub struct View<'v, 'c, 'a, 'g> {
    finder: &'v Finder<'c>,
    embedders: &'v Embedders<'a, 'g>,
    guide: &'v Guide,
    place: &'v Place,
}

impl<'v, 'c, 'a, 'g> View<'v, 'c, 'a, 'g> {
    pub fn new(
        finder: &'v Finder<'c>,
        embedders: &'v Embedders<'a, 'g>,
        guide: &'v Guide,
        place: &'v Place,
    ) -> Self {
        Self { finder, embedders, guide, place }
    }

    fn embedder(&self) -> &'v Embedder<'a, 'g> {
        let Embedders { output, docs_rs, .. } = self.embedders;
        let embedder = if self.place.is_readme { docs_rs } else { output };
        embedder.as_ref().expect("a guide that names an item has a site")
    }

    fn embedding(&self, level: usize, number: usize) -> Embedding<'_> {
        let folder =
            self.guide.path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        let is_mdx = self.guide.is_mdx() || self.flavor() == Flavor::Docusaurus;
        let output = match self.embedders.pages {
            Pages::Tree(tree) => tree.folder,
            Pages::Document(path) | Pages::Html(path) => path,
            Pages::OtherOutput | Pages::Unwritten(_) => folder,
        };
        Embedding { folder, output, level, number, is_mdx }
    }

    /// For one of the project's items, the crate whose pages the path leads to, and the item in the graph.
    fn in_graph(&self, meant: &Meant) -> Option<(CrateId, ItemRef)> {
        let graph = self.embedder().site().context.graph;
        let is_own = meant.item.ownership() == Ownership::Project && meant.item.is_described();
        let &item = self.finder.names.origins.get(&meant.item.item).filter(|_| is_own)?;
        let root =
            graph.roots().find(|&root| graph.crate_of(root).name == meant.named().path.first());
        Some((root.unwrap_or(item).krate, item))
    }
}

impl Api for View<'_, '_, '_, '_> {
    fn flavor(&self) -> Flavor {
        if self.place.is_readme { Flavor::Plain } else { flavor_of(self.embedders.pages) }
    }

    fn url(&self, name: Name) -> Result<String, Miss> {
        if name.usage != Usage::Word
            && let Some(page) = self.finder.typed(self.place, name).keyword_page()
        {
            return Ok(format!("{STANDARD_DOCS}/{page}"));
        }
        let (catalog, meant) = self.finder.find(self.place, name)?;
        let url = match self.in_graph(&meant) {
            Some((krate, item)) => self.embedder().url(&self.embedding(1, 0), krate, item),
            None => catalog.url(&meant.item),
        };
        url.ok_or_else(|| Miss {
            message: format!("`{}` has no page here, and none on docs.rs", name.path),
            help: "select its package with `-p` too, or define the label yourself".to_owned(),
        })
    }

    fn other_label(&self, name: Name) -> String {
        let kind =
            self.finder.find(self.place, name).map_or("type", |(_, it)| kind_word(it.item.kind));
        format!("{kind}@{}", name.path.rsplit('@').next().unwrap_or(name.path))
    }

    fn embedded(&self, request: &Request) -> Result<String, Miss> {
        let (name, part, manual) = (request.name, request.part, self.finder.manual);
        let (catalog, meant) = self.finder.find(self.place, name)?;
        let miss = |message: String, help: &str| Miss { message, help: help.to_owned() };
        if !meant.item.is_described() {
            let message = format!(
                "`{}` belongs to `{}`, whose JSON is not at hand",
                name.path,
                meant.item.path.first()
            );
            return Err(miss(message, "give that JSON too, or run `fp-doc build`"));
        }
        if meant.item.ownership() == Ownership::Standard
            && part != Part::Declaration
            && !manual.is_installed()
        {
            let message = format!(
                "the text of `{}` is in the toolchain's docs, which are not installed",
                name.path
            );
            return Err(miss(message, "run `rustup component add rust-docs`"));
        }
        let embedder = self.embedder();
        let own = self
            .in_graph(&meant)
            .and_then(|(krate, item)| page::embedded(embedder.site(), krate, item, part));
        let (page, mut blocks) = match own {
            Some((page, blocks)) => (Some(page), blocks),
            None => (None, lookup::embedded(catalog, manual, &meant.item, part)),
        };
        let is_abridged = abridge(&mut blocks, request);
        let markdown =
            embedder.write(&self.embedding(request.level, request.number), page, &blocks);
        if markdown.is_empty() && !is_abridged {
            let lacking = match part {
                Part::Declaration => "declaration",
                Part::Members => "members",
                Part::Docs | Part::Item => "docs",
            };
            let message =
                format!("the {} `{}` has no {lacking}", kind_noun(meant.item.kind), name.path);
            return Err(miss(message, "write `item` for the region's word, or remove the region"));
        }
        Ok(markdown)
    }
}

/// Takes out of the authors' texts what the guide asks for. Returns whether that was anything.
fn abridge(blocks: &mut [Block], request: &Request) -> bool {
    let mut is_abridged = false;
    for block in blocks {
        if let Block::Prose(prose) = block
            && let Some(rest) = (request.abridge)(&prose.text)
        {
            (prose.text, prose.generated) = (rest.into(), Vec::new());
            is_abridged = true;
        }
    }
    is_abridged
}
