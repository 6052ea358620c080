//! Finds the impls that rustdoc's site shows and its JSON leaves out.
//!
//! There are three kinds: those for a trait object, those of another crate's trait for an alias, and
//! a dependency's under `#[cfg(not(doc))]`. One that a macro writes cannot be found.

use super::syntax::{
    Omitted, conditions, is_for_tests, is_hidden, subject_of, text_of, without_bodies,
};
use super::tokens::tokens_of_file;
use super::{find, is_rust_file, read, words};
use crate::base::wording::{counted, quoted_list};
use crate::model::graph::Graph;
use crate::model::settings::Settings;
use crate::model::term::ItemRef;
use memchr::{memchr_iter, memmem};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Types and traits that a warning names.
const EXAMPLES: usize = 3;

/// The keywords that declare a type.
const TYPE_WORDS: &[&str] = &["struct ", "enum ", "union "];

const TRAIT_WORD: &str = "trait ";

/// The impls that only the source has, by the trait, alias or type that they are for.
#[derive(Default)]
pub struct Omissions(FxHashMap<ItemRef, Vec<Omitted>>);

impl Omissions {
    pub fn find<'g>(graph: &'g Graph, settings_of: impl Fn(ItemRef) -> &'g Settings) -> Self {
        let mut omissions = Self::default();
        for root in graph.all_roots() {
            let Some(search) = Search::new(graph, settings_of(root), root) else { continue };
            for (owner, omitted) in search.run() {
                omissions.0.entry(owner).or_default().push(omitted);
            }
        }
        omissions
    }

    pub fn of(&self, owner: ItemRef) -> &[Omitted] {
        self.0.get(&owner).map_or(&[], Vec::as_slice)
    }

    pub fn all(&self) -> impl Iterator<Item = (ItemRef, &[Omitted])> {
        self.0.iter().map(|(owner, impls)| (*owner, &impls[..]))
    }

    /// The warning about the methods whose docs are lost, if there are any.
    pub fn warning(&self, graph: &Graph) -> Option<String> {
        let mut methods = 0;
        let mut owners = BTreeSet::new();
        for (&owner, impls) in &self.0 {
            let count: usize = impls.iter().map(|omitted| omitted.members.len()).sum();
            if count > 0 {
                methods += count;
                owners.insert(graph.path(owner)?.as_str());
            }
        }
        if owners.is_empty() {
            return None;
        }
        let mut list = quoted_list(owners.iter().take(EXAMPLES));
        if owners.len() > EXAMPLES {
            list += &format!(" and {} more", owners.len() - EXAMPLES);
        }
        Some(format!(
            "rustdoc's JSON leaves out {} of {list}, so the pages have only their names\n  \
             help: `fp-doc build --format html` has their docs",
            counted(methods, "method")
        ))
    }
}

/// The search in one crate's source.
struct Search<'g> {
    graph: &'g Graph,
    is_dependency: bool,
    /// The crate's traits, aliases and types that the pages show, by the names of their definitions.
    shown: FxHashMap<&'g str, Vec<ItemRef>>,
    files: Vec<File<'g>>,
    /// The types and traits in the files, each as its keyword and its name.
    declared: OnceLock<FxHashSet<(&'static str, String)>>,
}

struct File<'g> {
    text: String,
    /// How spans name the file, if any does.
    name: Option<&'g str>,
    /// The lines on which the JSON has an impl.
    known_lines: FxHashSet<usize>,
}

impl<'g> Search<'g> {
    /// Returns nothing if the pages show nothing of the crate that could lack an impl.
    fn new(graph: &'g Graph, settings: &Settings, root: ItemRef) -> Option<Self> {
        let is_dependency = !graph.is_primary(root.krate);
        let mut shown: FxHashMap<&str, Vec<ItemRef>> = FxHashMap::default();
        let mut lines: FxHashMap<&str, FxHashSet<usize>> = FxHashMap::default();
        for item in graph.crate_of(root).items().filter(|item| item.is_local) {
            let may_lack_impls = match item.kind() {
                Some(ItemKind::Trait | ItemKind::TypeAlias) => true,
                Some(ItemKind::Struct | ItemKind::Enum | ItemKind::Union) => is_dependency,
                _ => false,
            };
            if may_lack_impls && graph.home(root.with(item.id)).is_some() {
                shown.entry(&item.name).or_default().push(root.with(item.id));
            }
            if let Some(span) = &item.span {
                let known = lines.entry(&span.file).or_default();
                known.extend(item.as_impl().map(|_| span.begin.0));
            }
        }
        if shown.is_empty() {
            return None;
        }
        let named: FxHashMap<PathBuf, &str> =
            lines.keys().filter_map(|&name| Some((find(settings, name)?, name))).collect();
        let load = |path: &PathBuf| {
            let name = named.get(path).copied();
            let known_lines = name.map(|name| lines[name].clone()).unwrap_or_default();
            Some(File { text: read(path)?, name, known_lines })
        };
        let files = with_neighbours(named.keys()).par_iter().filter_map(load).collect();
        Some(Self { graph, is_dependency, shown, files, declared: OnceLock::new() })
    }

    fn run(&self) -> Vec<(ItemRef, Omitted)> {
        let of_file = |file: &File| {
            let mut found = Vec::new();
            // Parsing is slow, and few files have anything to find.
            if self.is_promising(file)
                && let Ok(tokens) = tokens_of_file(&file.text)
                && let Ok(parsed) =
                    syn::parse2::<syn::File>(without_bodies(tokens, &file.known_lines))
            {
                self.visit(file, &parsed.items, &mut found);
            }
            found
        };
        self.files.par_iter().flat_map_iter(of_file).collect()
    }

    /// Whether the file seems to have an impl of one of the three kinds that the JSON lacks.
    fn is_promising(&self, file: &File) -> bool {
        if self.is_dependency && file.text.contains("not(doc)") {
            return true;
        }
        let (text, bytes) = (&file.text, file.text.as_bytes());
        let (mut line, mut counted) = (1, 0);
        for at in memmem::find_iter(bytes, "impl") {
            if !opens_line(&text[..at]) {
                continue;
            }
            line += memchr_iter(b'\n', &bytes[counted..at]).count();
            counted = at;
            if !file.known_lines.contains(&line)
                && self.mentions_object_or_alias(text[at..].split('{').next().unwrap_or_default())
            {
                return true;
            }
        }
        false
    }

    fn mentions_object_or_alias(&self, header: &str) -> bool {
        // Only a macro's rules and comments have a `$`.
        if header.contains('$') && !header.contains('/') {
            return false;
        }
        let is_shown = |name, kind| self.named(name, kind).next().is_some();
        let has_object = words(header).any(|word| word == "dyn");
        // The type stands after the first `for`. Without one, the JSON lacks only the impl of an object.
        let all: Vec<&str> = words(header).take_while(|word| *word != "where").collect();
        let start = match all.iter().position(|word| *word == "for") {
            Some(position) => position,
            None if has_object => 0,
            None => return false,
        };
        all[start..].iter().any(|word| {
            is_shown(word, ItemKind::TypeAlias) || (has_object && is_shown(word, ItemKind::Trait))
        })
    }

    fn named(&self, name: &str, kind: ItemKind) -> impl Iterator<Item = ItemRef> {
        let items = self.shown.get(name).into_iter().flatten().copied();
        items.filter(move |&item| self.graph.kind(item) == Some(kind))
    }

    fn visit(&self, file: &File, items: &[syn::Item], found: &mut Vec<(ItemRef, Omitted)>) {
        for item in items {
            match item {
                syn::Item::Mod(module) if !is_for_tests(&module.attrs) => {
                    self.visit(file, module.content.as_ref().map_or(&[], |(_, it)| it), found);
                }
                syn::Item::Impl(block)
                    if !is_for_tests(&block.attrs) && !is_hidden(&block.attrs) =>
                {
                    found.extend(self.owner(file, block).zip(Omitted::of(block)));
                }
                _ => {}
            }
        }
    }

    /// The item on whose page the impl is missing, if it is of one of the three kinds.
    fn owner(&self, file: &File, block: &syn::ItemImpl) -> Option<ItemRef> {
        if file.known_lines.contains(&block.impl_token.span.start().line) {
            return None;
        }
        let (name, is_object) = subject_of(&block.self_ty)?;
        let is_off_for_docs = conditions(&block.attrs).any(|it| it.contains("not(doc)"));
        let kinds: &[ItemKind] = if is_object {
            &[ItemKind::Trait]
        } else if is_off_for_docs && self.is_dependency {
            &[ItemKind::Struct, ItemKind::Enum, ItemKind::Union]
        } else if block.trait_.is_some() {
            &[ItemKind::TypeAlias]
        } else {
            return None;
        };
        let mut owners: Vec<ItemRef> = kinds.iter().flat_map(|&it| self.named(&name, it)).collect();
        if owners.len() > 1 {
            owners.retain(|&owner| self.file_of(owner) == file.name);
        }
        let owner = *owners.first()?;

        if is_off_for_docs {
            return Some(owner);
        }
        // In another file than the alias's, its name may mean a private type.
        let is_in_doubt =
            !is_object && self.file_of(owner) != file.name && self.declares(TYPE_WORDS, &name);
        if is_in_doubt || self.implements_own_item(block, &name) { None } else { Some(owner) }
    }

    /// Whether the impl's trait, or an argument of it, is an item of the crate other than `owner`.
    /// The JSON has each such impl, unless that item is private or the build leaves the impl out.
    fn implements_own_item(&self, block: &syn::ItemImpl, owner: &str) -> bool {
        let Some(last) = block.trait_.as_ref().and_then(|(path, _)| path.segments.last()) else {
            return false;
        };
        let is_parameter = |word| block.generics.type_params().any(|it| it.ident == word);
        let arguments = text_of(&last.arguments);
        self.declares(&[TRAIT_WORD], &last.ident.to_string())
            || words(&arguments)
                .any(|word| word != owner && !is_parameter(word) && self.declares(TYPE_WORDS, word))
    }

    fn file_of(&self, item: ItemRef) -> Option<&'g str> {
        Some(&self.graph.item(item)?.span.as_ref()?.file)
    }

    /// Whether the source has `name` after one of the `keywords`, outside a comment.
    fn declares(&self, keywords: &[&'static str], name: &str) -> bool {
        let declared = self.declared.get_or_init(|| declarations(&self.files));
        keywords.iter().any(|keyword| declared.contains(&(keyword, name.to_owned())))
    }
}

fn declarations(files: &[File]) -> FxHashSet<(&'static str, String)> {
    let mut declared = FxHashSet::default();
    for File { text, .. } in files {
        for &keyword in TYPE_WORDS.iter().chain(&[TRAIT_WORD]) {
            let (mut read, mut is_in_comment) = (0, false);
            for at in memmem::find_iter(text.as_bytes(), keyword) {
                is_in_comment = match text[read..at].rsplit_once('\n') {
                    Some((_, line)) => line.contains("//"),
                    None => is_in_comment || text[read..at].contains("//"),
                };
                read = at;
                if !is_in_comment && let Some(name) = words(&text[at + keyword.len()..]).next() {
                    declared.insert((keyword, name.to_owned()));
                }
            }
        }
    }
    declared
}

/// Whether an `impl` after this text is the first word of its line, but for an `unsafe`.
fn opens_line(before: &str) -> bool {
    let before = before.strip_suffix("unsafe ").unwrap_or(before).trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// The files and the other Rust files in their folders, in order. A file with nothing but such an
/// impl has no item in the JSON.
fn with_neighbours<'p>(files: impl Iterator<Item = &'p PathBuf>) -> Vec<PathBuf> {
    let folders: BTreeSet<&Path> = files.filter_map(|file| file.parent()).collect();
    let mut all = Vec::new();
    for folder in folders {
        let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let Ok(entries) = listed.read_dir() else { continue };
        all.extend(entries.flatten().map(|entry| folder.join(entry.file_name())));
    }
    all.retain(|file| is_rust_file(file) && !file.ends_with("tests.rs"));
    all.sort();
    all
}
