//! The region `nav`, which puts the pages into the navigation of the user's site.

use super::Guide;
use super::mkdocs::MkDocs;
use super::regions::{Fault, Region, Syntax};
use crate::base::file_path::{from_here, way_down};
use crate::base::prose::{OPTIONS, decoded};
use crate::model::settings::Flavor;
use crate::write::markdown::navigation::{Chapter, summary_lines, yaml_lines};
use pulldown_cmark::{Event, Parser, Tag};
use std::path::Path;

/// A folder of Markdown pages that is being written.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub folder: &'a Path,
    pub flavor: Flavor,
    /// Its front page, with all other pages below it.
    pub front: &'a Chapter,
}

pub fn lines(
    guide: &Guide,
    region: &Region,
    outside: &str,
    tree: Tree,
) -> Result<Vec<String>, Fault> {
    let (root, listed) = if guide.syntax == Syntax::Yaml {
        let site = MkDocs::parse(&guide.path, outside).map_err(|cause| {
            region.fault(format!("MkDocs could not read this file: {cause}"), "correct the YAML")
        })?;
        (site.docs_dir, site.nav.unwrap_or_default())
    } else {
        (guide.path.with_file_name("."), linked_files(outside))
    };
    let Some(prefix) = prefix_in(&root, tree.folder) else {
        let (folder, root) = (tree.folder.display(), from_here(&root));
        return Err(region.fault(
            format!("the pages go to `{folder}`, which this navigation cannot reach"),
            format!(
                "write them to a folder in `{}`, such as `{}`",
                root.display(),
                root.join("api").display()
            ),
        ));
    };

    // mdBook refuses a page that is listed twice, and its author may have listed the front page.
    let mut chapters = tree.front.children.clone();
    if !listed.contains(&format!("{prefix}{}", tree.front.file)) {
        if guide.syntax == Syntax::Yaml || tree.flavor == Flavor::MkDocs {
            chapters.insert(0, tree.front.alone());
        } else {
            chapters = vec![tree.front.clone()];
        }
    }
    Ok(match (guide.syntax, tree.flavor) {
        (Syntax::Yaml, _) => yaml_lines(&chapters, &prefix),
        (_, Flavor::MkDocs) => summary_lines(&chapters, &prefix, "    "),
        _ => summary_lines(&chapters, &prefix, "  "),
    })
}

/// What stands before the name of a file in `folder`, in a navigation whose paths start from `root`.
pub fn prefix_in(root: &Path, folder: &Path) -> Option<String> {
    let way = way_down(root, folder)?;
    Some(if way.is_empty() { way } else { way + "/" })
}

/// The destinations of the links in a `SUMMARY.md`.
pub fn linked_files(summary: &str) -> Vec<String> {
    let mut files = Vec::new();
    for event in Parser::new_ext(summary, OPTIONS) {
        if let Event::Start(Tag::Link { dest_url, .. }) = event {
            files.push(decoded(dest_url.trim_start_matches("./")).into_owned());
        }
    }
    files
}
