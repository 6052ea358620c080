//! The configuration files that let a site generator build the tree as it is.
//!
//! Values are written as JSON, which is also valid YAML and valid JavaScript.

use super::contents;
use super::flavor::Flavor;
use super::links::Output;
use crate::output::Files;
use crate::page::Page;
use serde_json::{Value, json};

fn name<'g>(output: &Output<'_, 'g>, page: &Page) -> &'g str {
    output.site.context.graph.name_from(page.krate, page.subject)
}

/// The pages that stand directly below `parent`, or the crates.
fn children<'a>(
    output: &Output<'a, '_>,
    parent: Option<&Page>,
) -> impl Iterator<Item = &'a Page> + use<'a> {
    let (first, depth) = parent.map_or((0, 0), |page| (page.index + 1, page.depth + 1));
    let below =
        output.site.layout.pages[first..].iter().take_while(move |page| page.depth >= depth);
    below.filter(move |page| page.depth == depth)
}

/// Gives a page its title. `None` stands for the front page.
pub fn front_matter(output: &Output, flavor: Flavor, page: Option<&Page>) -> String {
    let graph = output.site.context.graph;
    let home = page.and_then(|page| graph.home_from(page.krate, page.subject));
    let title = json!(home.map_or("API reference", |home| home.path.as_str()));
    match flavor {
        Flavor::MkDocs | Flavor::VitePress => format!("---\ntitle: {title}\n---\n\n"),
        Flavor::Docusaurus => {
            let label = page.map_or(title.clone(), |page| json!(name(output, page)));
            let position = page.map_or(0, |page| page.index + 1);
            format!(
                "---\ntitle: {title}\nsidebar_label: {label}\nsidebar_position: {position}\nmdx: {{format: md}}\n---\n\n"
            )
        }
        _ => String::new(),
    }
}

/// Adds the configuration file of the flavor's generator to `files`.
pub fn add(files: &mut Files, output: &Output, flavor: Flavor) {
    let title = json!(contents::title(output));
    match flavor {
        Flavor::Plain | Flavor::Document => {}
        Flavor::MdBook => files.insert(
            "book.toml",
            format!(
                "[book]\ntitle = {title}\nsrc = \".\"\n\n[build]\nbuild-dir = \"mdbook-site\"\ncreate-missing = false\n\n\
                 [output.html]\nsmart-punctuation = false\nno-section-label = true\nfold = {{ enable = true, level = 1 }}\n"
            ),
        ),
        // MkDocs wants neither this file nor the site directly in the folder of the pages.
        Flavor::MkDocs => files.insert(
            ".mkdocs/mkdocs.yml",
            format!(
                "site_name: {title}\ndocs_dir: ..\nsite_dir: ../../mkdocs-site\nuse_directory_urls: false\n\
                 theme: {{name: readthedocs, hljs_languages: [rust], titles_only: true}}\n\
                 validation: {{anchors: warn}}\nnav: {:#}\n",
                json!([vec![json!({"API reference": "index.md"})], navigation(output, None)].concat())
            ),
        ),
        Flavor::VitePress => {
            let theme = json!({"sidebar": sidebars(output), "outline": [2, 4], "search": {"provider": "local"}});
            let configuration = json!({"title": title, "metaChunk": true, "themeConfig": theme});
            files.insert(".vitepress/config.mjs", format!("export default {configuration:#};\n"));
        }
        Flavor::Docusaurus => {
            let docs = json!({"path": ".", "routeBasePath": "/", "exclude": ["**/node_modules/**"]});
            let configuration = json!({
                "title": title, "url": "https://example.org", "baseUrl": "/", "onBrokenAnchors": "throw",
                "presets": [["classic", {"docs": docs, "blog": false, "pages": false}]],
                "themeConfig": {"navbar": {"title": title}, "tableOfContents": {"maxHeadingLevel": 4}},
            });
            files.insert("docusaurus.config.js", format!("module.exports = {configuration:#};\n"));
        }
    }
}

/// Returns the entries of MkDocs's `nav` for the pages below `parent`.
fn navigation(output: &Output, parent: Option<&Page>) -> Vec<Value> {
    let entry = |page: &Page| {
        let (file, below) = (json!(output.files[page.index]), navigation(output, Some(page)));
        let content = if below.is_empty() {
            file
        } else {
            json!([vec![json!({"Overview": file})], below].concat())
        };
        json!({name(output, page): content})
    };
    children(output, parent).map(entry).collect()
}

/// Returns a sidebar for each module, because VitePress writes the whole of a sidebar into every page.
fn sidebars(output: &Output) -> Value {
    let file = |page: &Page| format!("/{}", output.files[page.index]);
    let items = |parent| {
        Vec::from_iter(
            children(output, parent)
                .map(|page| json!({"text": name(output, page), "link": file(page)})),
        )
    };
    let crates = json!({"text": "Crates", "items": items(None)});
    let mut sidebars = json!({"/": [crates]});
    for page in &output.site.layout.pages {
        if let Some(folder) = file(page).strip_suffix("/index.md") {
            let own =
                json!({"text": name(output, page), "link": file(page), "items": items(Some(page))});
            sidebars[format!("{folder}/")] = json!([own, crates]);
        }
    }
    sidebars
}
