//! The HTML back end: rustdoc's own site, with the sections spliced into its pages.

mod format;
mod front_page;
mod identify;
mod inlined;
mod missed;
mod scan;
mod sidebar;

use crate::base::edit::{Edit, spliced};
use crate::base::error::{Error, ErrorKind, Result};

use crate::base::output::{Files, GENERATED, Rendered};
use crate::base::prose;
use crate::model::notes::{self, Note};
use crate::model::term::ItemRef;
use crate::sections::{Documentation, Section, SignatureScope, text_of_field};
use crate::signature::Context;
use format::Formatter;
use identify::{Directory, Match};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use scan::Place;
use std::path::Path;
use walkdir::{DirEntry, WalkDir};

/// Rustdoc's scripts add the impls in here to the pages of type aliases.
const ALIAS_IMPLS: &str = "type.impl/";

/// Each of rustdoc's pages has the first, each of its redirections the second, and our front page the third.
const SIGNS_OF_A_PAGE: [&str; 3] = ["data-rustdoc-version", "<title>Redirection", GENERATED];

/// Rustdoc's site while its pages are being patched.
struct Site<'a, 'g> {
    context: &'a Context<'g>,
    scope: SignatureScope,
    directory: Directory<'a, 'g>,
    /// A page of each item that has one.
    pages: FxHashMap<ItemRef, String>,
}

/// Returns the files of rustdoc's site in `folder`, with the sections in its pages.
pub fn augmented(context: &Context, folder: &Path, scope: SignatureScope) -> Result<Rendered> {
    let originals = read_site(folder)?;
    let directory = Directory::new(&context.resolver);
    let subjects: Vec<_> =
        originals.par_iter().map(|(path, content)| directory.subject_of(path, content)).collect();
    let mut pages = FxHashMap::default();
    for ((path, _), subject) in originals.iter().zip(&subjects) {
        let Some(subject) = *subject else { continue };
        if is_in_home_module(context, subject, path) || !pages.contains_key(&subject) {
            pages.insert(subject, path.clone());
        }
    }
    let site = Site { context, scope, directory, pages };
    let patch = |((path, content), subject): ((String, Vec<u8>), Option<ItemRef>)| {
        let mut done = Vec::new();
        let patched = match str::from_utf8(&content) {
            Ok(page) if subject.is_some() => Some(site.page(&path, page, subject, &mut done)),
            Ok(script) if path.starts_with(ALIAS_IMPLS) => {
                Some(site.alias_impls(script, &mut done))
            }
            _ => None,
        };
        (path, patched.map_or(content, String::into_bytes), done)
    };
    let (mut files, mut done) = (Files::default(), FxHashSet::default());
    files.recognize_by(&SIGNS_OF_A_PAGE);
    for (path, content, done_here) in
        originals.into_par_iter().zip(subjects).map(patch).collect::<Vec<_>>()
    {
        files.insert(path, content);
        done.extend(done_here);
    }
    if files.get("index.html").is_none() {
        files.insert_yielding("index.html", front_page::of(context));
    }
    Ok(Rendered { files, warnings: Vec::from_iter(missed::warning(context, scope, &done)) })
}

/// Whether `page` is in the folder of the module that holds the main path of `subject`.
fn is_in_home_module(context: &Context, subject: ItemRef, page: &str) -> bool {
    let Some(module) = context.graph.path(subject).and_then(|path| path.parent()) else {
        return false;
    };
    page.rsplit_once('/').is_some_and(|(folder, _)| folder == module.to_folders())
}

/// Reads every file of the site, each with its name. Hidden files are rustdoc's own bookkeeping.
fn read_site(folder: &Path) -> Result<Vec<(String, Vec<u8>)>> {
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).min_depth(1).sort_by_file_name();
    let mut paths = Vec::new();
    for entry in walk.into_iter().filter_entry(|entry| !is_hidden(entry)) {
        let entry = entry.map_err(|error| Error::reading(folder, error.into()))?;
        if entry.path().is_file() {
            paths.push(entry.into_path());
        }
    }
    paths.par_iter().map(|path| read_file(folder, path)).collect()
}

fn read_file(folder: &Path, path: &Path) -> Result<(String, Vec<u8>)> {
    let Some(name) = path.strip_prefix(folder).ok().and_then(Path::to_str) else {
        return Err(Error::in_file(
            ErrorKind::Output,
            path,
            "its name is not Unicode",
            "rename it",
        ));
    };
    let content = std::fs::read(path).map_err(|error| Error::reading(path, error))?;
    Ok((name.replace(std::path::MAIN_SEPARATOR, "/"), content))
}

impl Site<'_, '_> {
    /// Returns the patched page, and adds to `done` the items that need nothing more.
    fn page(
        &self,
        path: &str,
        html: &str,
        subject: Option<ItemRef>,
        done: &mut Vec<ItemRef>,
    ) -> String {
        let places = scan::places(html);
        let mut edits = Vec::new();
        for (place, found) in places.iter().zip(self.directory.identify(&places, subject)) {
            let Some(found) = found else { continue };
            self.fill(path, place, found, &mut edits, done);
            // Among a trait's implementors rustdoc shows no methods, so theirs cannot be missed.
            if place.is_implementor && self.is_only_on_trait_page(found.item) {
                done.extend(self.context.graph.members(found.item).map(|(member, _)| member));
            }
        }
        let filled = spliced(html, edits);
        let entries = sidebar::edits(&filled);
        if entries.is_empty() { filled } else { spliced(&filled, entries) }
    }

    fn is_only_on_trait_page(&self, block: ItemRef) -> bool {
        let graph = self.context.graph;
        let is_for_named_type = matches!(
            self.context.resolver.rule(block).and_then(|rule| rule.self_type.head()),
            Some(crate::model::term::Head::Type(_))
        );
        !is_for_named_type || graph.impl_owner(block) == graph.implemented_trait(block)
    }

    /// Adds the edits that replace the notes at one place with the item's sections.
    fn fill(
        &self,
        path: &str,
        place: &Place,
        found: Match,
        edits: &mut Vec<Edit>,
        done: &mut Vec<ItemRef>,
    ) {
        let documentation = Documentation::of(self.context, found.item, self.scope)
            .without_shown_fields(self.context.graph, found.item);
        let formatter = Formatter { site: self, page: path, item: found.item, place };
        if let Some((holder, text)) = text_of_field(self.context, found.item) {
            let mut html = String::new();
            Formatter { item: holder, ..formatter }.markdown(text, &mut html);
            edits.push(place.prepend_to_docs(html));
        }
        let mut sections: Vec<_> = documentation.sections.iter().collect();
        for (range, comment) in &place.comments {
            let Ok(Some(note)) = notes::parse(comment) else { continue };
            edits.push((range.clone(), String::new()));
            let Note::Marker { marker, is_top, .. } = note else { continue };
            let position = sections.iter().position(|(known, _)| {
                known.kind == marker.kind && known.position == marker.position
            });
            if let Some((_, section)) = position.map(|position| sections.remove(position)) {
                let at = match &place.docs {
                    Some(docs) if is_top => docs.start,
                    _ => range.start,
                };
                edits.push((at..at, formatter.section(section)));
            }
        }
        // Rustdoc takes an inlined item's docs from the compiled crate, which has no notes.
        let is_inlined =
            path.split('/').next() != Some(&self.context.graph.crate_of(found.item).name);
        if is_inlined && found.is_in_own_holder && place.docs.is_some() {
            edits.extend(sections.drain(..).map(|(marker, section)| {
                let below = prose::count_blocks(&documentation.text[marker.offset..]);
                place.insert_before_last(below, formatter.section(section))
            }));
        }
        // An item with no text has its notes elsewhere. Its sections follow any text it inherits.
        let has_notes_elsewhere = self
            .context
            .graph
            .item(found.item)
            .is_some_and(|item| !item.attributes.notes.is_empty());
        if has_notes_elsewhere && found.is_in_own_holder && !sections.is_empty() {
            let html: String =
                sections.drain(..).map(|(_, section)| formatter.section(section)).collect();
            edits.push(place.append_to_docs(html));
        }
        // Rustdoc shows only a summary of a provided method where a type inherits it.
        let marked = sections.iter().find_map(|(_, section)| {
            if let Section::Signature(signatures) = section { Some(signatures) } else { None }
        });
        if let Some(signatures) = documentation.unplaced_signature.as_ref().or(marked) {
            edits.push(place.prepend_to_docs(formatter.signature_line(signatures)));
        }
        if sections.is_empty() && found.is_in_own_holder {
            done.push(found.item);
        }
    }

    /// Patches a script that holds each impl as a string of HTML, with links relative to the site's root.
    fn alias_impls(&self, script: &str, done: &mut Vec<ItemRef>) -> String {
        let mut edits = Vec::new();
        for (at, _) in script.match_indices("[\"<") {
            let start = at + 1;
            let mut strings =
                serde_json::Deserializer::from_str(&script[start..]).into_iter::<String>();
            if let Some(Ok(html)) = strings.next()
                && let Ok(patched) = serde_json::to_string(&self.page("", &html, None, done))
            {
                edits.push((start..start + strings.byte_offset(), patched));
            }
        }
        spliced(script, edits)
    }
}
