//! What the paths in the guides mean.
//!
//! Each is first tried in the project and the standard library, which takes no run of cargo. Only for
//! the rest are dependencies indexed.

use super::place::Place;
use crate::api::{Docs, reach};
use crate::base::error::Result;
use crate::base::prose::decoded;
use crate::base::prose::rewrite::is_absolute;
use crate::base::wording::quoted_list;
use crate::lookup::indexing::{Indexing, Purpose};
use crate::lookup::{self, Catalog, Indexed, Meant, Ownership, TypedPath};
use crate::model::graph::{DocsRsUrl, Graph, is_item_page, kind_word, member_in_fragment};
use crate::model::term::ItemRef;
use crate::read::project::{Manual, Project};
use crate::signature::Context;
use crate::write::guide::{Miss, Name, Outline, Usage};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;
use std::collections::BTreeMap;

/// The items that a finding lists for a path which may mean several.
const CANDIDATES: usize = 4;

/// All paths of the guides, and the indexes in which they are tried first.
pub struct Names {
    paths: BTreeMap<String, GuidePath>,
    /// The indexes of the project and of the standard library.
    pub near: Vec<Indexed<'static>>,
    /// Leads from a key in the project's index to the item of the graph.
    pub origins: FxHashMap<ItemRef, ItemRef>,
    has_project: bool,
}

/// One path, however often it is used.
struct GuidePath {
    typed: TypedPath,
    /// Whether some use of it is sure to mean an item.
    is_marked: bool,
    is_embedded: bool,
}

/// What each path means in [`Names::near`]. Those that mean nothing there are left out.
pub type NearMeanings<'c> = FxHashMap<&'c str, Vec<Meant<'c>>>;

/// What the paths need that only a dependency can answer.
#[derive(Default)]
pub struct Far {
    /// Those of [`Names::near`], and those of dependencies.
    pub indexes: Vec<Indexed<'static>>,
    /// Each such path, with the cause and the remedy if it is known why it means nothing.
    paths: FxHashMap<String, Option<(String, String)>>,
}

/// The path that a name is looked up by. A fragment such as `method.bump` is a part of it.
fn whole_path(place: &Place, name: Name) -> String {
    let path = place.spelled_out(name.path);
    match name.fragment.and_then(member_in_fragment) {
        Some(member) => format!("{}::{member}", path.rsplit('@').next().unwrap_or(&path)),
        None => path,
    }
}

/// The path of the member that a URL names in rustdoc's site of one of the primary crates.
pub fn member_path_in(graph: &Graph, url: &str) -> Option<String> {
    let (page, fragment) = url.split_once('#')?;
    let page = page.split('?').next().filter(|page| is_item_page(page))?;
    let page = DocsRsUrl::parse(page).map_or(page, |online| online.place);
    if is_absolute(page) {
        return None;
    }
    let is_crate = |folder: &&str| graph.roots().any(|root| graph.crate_of(root).name == *folder);
    let mut segments: Vec<&str> = page.split('/').skip_while(|folder| !is_crate(folder)).collect();
    let holder = segments.pop()?.split('.').nth(1)?;
    Some(format!("{}::{holder}::{}", segments.join("::"), member_in_fragment(fragment)?))
}

impl Names {
    pub fn new(
        docs: &Docs,
        context: &Context,
        outlines: &[Outline],
        places: &[Place],
        project: Option<&Project>,
    ) -> Self {
        let mut paths = BTreeMap::new();
        for (outline, place) in outlines.iter().zip(places) {
            let members = outline
                .written_urls()
                .filter_map(|url| member_path_in(context.graph, &decoded(url)));
            let members: Vec<String> = members.collect();
            for name in outline
                .names()
                .into_iter()
                .chain(members.iter().map(|it| Name::new(it, Usage::Link)))
            {
                let path = paths.entry(whole_path(place, name)).or_insert_with_key(|text| {
                    GuidePath { typed: TypedPath::read(text), is_marked: false, is_embedded: false }
                });
                path.is_marked |= name.usage != Usage::Word;
                path.is_embedded |= name.usage == Usage::Region;
            }
        }
        let (mut index, mut origins) = Default::default();
        if !paths.is_empty() {
            let may_be_member = |path: &GuidePath| path.typed.path.depth() > 0;
            let is_resolved = paths
                .values()
                .any(|it| (it.is_embedded && may_be_member(it)) || it.typed.chain.is_some());
            let purpose = if is_resolved { Purpose::Resolving } else { Purpose::Finding };
            (index, origins) = Indexing::new(context, purpose, docs.options.signatures).write();
        }
        let near = vec![Indexed::project(index), Indexed::standard(true)];
        Self { paths, near, origins: FxHashMap::from_iter(origins), has_project: project.is_some() }
    }

    pub fn meanings<'c>(&'c self, near: &'c Catalog<'c>) -> NearMeanings<'c> {
        let meaning = |(text, path): (&'c String, &'c GuidePath)| {
            Some((&**text, lookup::meaning(near, &path.typed)?.chosen))
        };
        self.paths.par_iter().filter_map(meaning).collect()
    }

    pub fn far(&self, docs: &Docs, project: &Project, near: &NearMeanings) -> Result<Far> {
        let is_far = |path: &GuidePath, is_found: bool| {
            let first = path.typed.path.first();
            let is_own = docs.graph.roots().any(|root| docs.graph.crate_of(root).name == first);
            // In code, `time::Duration` means the dependency `time`, and not the module of the standard library.
            let names_a_crate =
                !is_own && path.typed.path.depth() > 0 && project.lists_dependency(first);
            path.is_marked && !path.typed.is_keyword() && (names_a_crate || !is_found)
        };
        let far: Vec<_> = self
            .paths
            .iter()
            .filter(|(text, path)| is_far(path, near.contains_key(&***text)))
            .collect();
        if far.is_empty() {
            return Ok(Far::default());
        }
        let wanted: Vec<_> = far.iter().map(|(_, path)| (&path.typed, path.is_embedded)).collect();
        let own = Indexed::project(self.near[0].bytes.to_vec());
        let (indexes, failures) = reach::indexes_for(project, own, &docs.manual, &wanted)?;
        let failures = failures.into_iter().map(|it| it.map(|error| error.into_parts()));
        Ok(Far {
            indexes,
            paths: far.iter().map(|(text, _)| (*text).clone()).zip(failures).collect(),
        })
    }
}

/// Answers for the paths in [`Names`].
pub struct Finder<'c> {
    pub names: &'c Names,
    pub near_meanings: NearMeanings<'c>,
    pub far: &'c Far,
    /// Those of [`Names::near`] and of [`Far::indexes`].
    pub catalogs: [&'c Catalog<'c>; 2],
    pub manual: &'c Manual,
}

impl<'c> Finder<'c> {
    pub fn typed(&self, place: &Place, name: Name) -> &'c TypedPath {
        &self.names.paths[&whole_path(place, name)].typed
    }

    /// Returns all that the name may mean, and the catalog that has it.
    pub fn candidates(&self, place: &Place, name: Name) -> (&'c Catalog<'c>, Vec<Meant<'c>>) {
        let text = whole_path(place, name);
        let [near, far] = self.catalogs;
        if let Some(path) = self.names.paths.get(&text)
            && self.far.paths.contains_key(&text)
            && name.usage != Usage::Word
        {
            return (
                far,
                lookup::meaning(far, &path.typed).map(|it| it.chosen).unwrap_or_default(),
            );
        }
        (near, self.near_meanings.get(&*text).cloned().unwrap_or_default())
    }

    /// Returns the one item that the name means, and the catalog that has it.
    pub fn find(
        &self,
        place: &Place,
        name: Name,
    ) -> std::result::Result<(&'c Catalog<'c>, Meant<'c>), Miss> {
        let text = whole_path(place, name);
        let path = &self.names.paths[&text];
        let (catalog, mut found) = self.candidates(place, name);
        if name.usage == Usage::Word {
            // A word such as `[x]` is more likely text than the name of a field.
            let is_named = |it: &Meant| {
                it.item.name() == path.typed.path.name()
                    && (!it.item.is_member() || it.holder.is_some())
            };
            found.retain(|it| it.named().ownership() == Ownership::Project && is_named(it));
        }
        prefer(&mut found, |it| Some(it.named().path.first()) == place.crate_name.as_deref());
        // As in rustdoc, a trait wins over a derive of its name, and a method over a field.
        if found.iter().any(|it| it.item.kind == ItemKind::Trait) {
            found.retain(|it| it.item.kind != ItemKind::ProcDerive);
        }
        // A guide is read like a doc comment at the root of its crate.
        if found.len() > 1 {
            let roots: Vec<_> =
                catalog.roots_named("crate").into_iter().map(Meant::plain).collect();
            let at_root = catalog.step(&roots, path.typed.path.first());
            prefer(&mut found, |it| at_root.iter().any(|start| starts_at(it, start)));
        }
        if found.iter().all(|it| it.full_path() == found[0].full_path()) {
            prefer(&mut found, |it| it.item.kind != ItemKind::StructField);
        }
        // The members of several impls have one path, as the many `String::from` do.
        let mut seen = FxHashSet::default();
        found.retain(|it| seen.insert((it.full_path(), it.item.kind)));
        match found.len() {
            1 => Ok((catalog, found.remove(0))),
            _ if name.usage == Usage::Word => Err(Miss::new("", "")),
            0 => Err(self.not_found(catalog, &text, path)),
            _ => Err(ambiguity(catalog, name, &found)),
        }
    }

    fn not_found(&self, catalog: &'c Catalog<'c>, text: &str, path: &'c GuidePath) -> Miss {
        let nearest = || lookup::not_found(catalog, self.manual, &path.typed).into_parts();
        let (message, mut help) =
            self.far.paths.get(text).cloned().flatten().unwrap_or_else(nearest);
        if !self.names.has_project
            && path.typed.path.parent().is_none_or(|it| catalog.find(it).is_empty())
        {
            help +=
                "; only `fp-doc build` and `fp-doc check` without JSON files know the dependencies";
        }
        Miss { message, help }
    }
}

/// Whether the path to `meant` is that to `start`, or goes on from there.
fn starts_at(meant: &Meant, start: &Meant) -> bool {
    let named = meant.named();
    let is_in_module = start.item.kind == ItemKind::Module
        && named.path.as_str().starts_with(&format!("{}::", start.item.path))
        && named.name() != start.item.name();
    named.item == start.item.item || is_in_module
}

/// Keeps only the items that pass the test, unless none does.
fn prefer(found: &mut Vec<Meant>, test: impl Fn(&Meant) -> bool) {
    if found.iter().any(&test) {
        found.retain(test);
    }
}

fn ambiguity<'c>(catalog: &'c Catalog<'c>, name: Name, found: &[Meant<'c>]) -> Miss {
    let label = |meant: &Meant<'c>| {
        let path = catalog.usual_path_of(meant).to_rust();
        let namesakes = found.iter().filter(|other| other.full_path() == meant.full_path());
        if namesakes.count() > 1 { format!("{}@{path}", kind_word(meant.item.kind)) } else { path }
    };
    let mut help =
        format!("write one of {}", quoted_list(found.iter().take(CANDIDATES).map(label)));
    if found.len() > CANDIDATES {
        help += &format!(", or another that `fp-doc show {}` lists", name.path);
    }
    Miss { message: format!("`{}` may mean {} items", name.path, found.len()), help }
}
