//! Takes the conditions off each item that has a *twin*: another definition of its name, for builds in which they fail.
//!
//! `IndexMap` is defined once with the feature `std` and once without. The JSON has one of the two with its `cfg`, and
//! only the source shows that the name needs nothing.

use super::definitions::{Definition, Holder, definitions_in};
use super::glance::{Glance, Word};
use super::{find, is_rust_file, read};
use crate::model::settings::Settings;
use crate::read::load::{Condition, Crate, Item, Requirement};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::{Id, ItemEnum, ItemKind, Type};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// An item with conditions, or a method of an impl that has some.
struct Subject<'k> {
    item: &'k Item,
    /// The name that its definition has. That of a trait impl is its type's.
    name: &'k str,
    /// The file with its definition.
    file: PathBuf,
    /// For a method, its inherent impl.
    block: Option<&'k Item>,
}

/// For each source file, the lines on which the JSON has an item.
type KnownLines = FxHashMap<PathBuf, FxHashSet<usize>>;

/// Leaves each item only the conditions that its twins have too.
pub fn verify_conditions(krate: &mut Crate, settings: &Settings) {
    if std::mem::replace(&mut krate.has_verified_conditions, true) {
        return;
    }
    let mut changes: Vec<(Id, Vec<Requirement>)> = Vec::new();
    let mut doubtful_impls: Vec<&Item> = Vec::new();
    let findings = false_conditions(krate, settings);
    for (subject, wrong) in &findings {
        if let Some(block) =
            subject.block.filter(|it| it.attributes.conditions.iter().any(|it| wrong.contains(it)))
        {
            doubtful_impls.push(block);
        }
    }
    // What holds for only some methods of an impl moves to those.
    doubtful_impls.dedup_by_key(|it| it.id);
    for block in doubtful_impls {
        changes.push((block.id, Vec::new()));
        for method in
            block.as_impl().into_iter().flat_map(|it| &it.items).filter_map(|&id| krate.item(id))
        {
            changes.push((
                method.id,
                [&block.attributes.conditions[..], &method.attributes.conditions].concat(),
            ));
        }
    }
    let removals: Vec<_> =
        findings.into_iter().map(|(subject, wrong)| (subject.item.id, wrong)).collect();
    for (id, conditions) in changes {
        if let Some(item) = krate.item_mut(id) {
            item.attributes.conditions = conditions;
        }
    }
    for (id, wrong) in removals {
        if let Some(item) = krate.item_mut(id) {
            item.attributes.conditions.retain(|it| !wrong.contains(it));
        }
    }
}

fn false_conditions<'k>(
    krate: &'k Crate,
    settings: &Settings,
) -> Vec<(Subject<'k>, Vec<Requirement>)> {
    if krate.items().all(|item| item.attributes.conditions.is_empty()) {
        return Vec::new();
    }
    let mut lines: FxHashMap<&str, FxHashSet<usize>> = FxHashMap::default();
    for span in krate.items().filter(|it| it.is_local).filter_map(|it| it.span.as_ref()) {
        lines.entry(&span.file).or_default().insert(span.begin.0);
    }
    let paths: FxHashMap<&str, PathBuf> =
        lines.keys().filter_map(|&it| Some((it, find(settings, it)?))).collect();
    let known: KnownLines =
        lines.into_iter().filter_map(|(name, it)| Some((paths.get(name)?.clone(), it))).collect();
    let subjects = subjects(krate, &|item| paths.get(&*item.span.as_ref()?.file).cloned());

    let root = krate.item(krate.root).and_then(|it| paths.get(&*it.span.as_ref()?.file));
    let definitions = read_definitions(root.and_then(|it| it.parent()), &subjects, &known);
    let mut by_name: FxHashMap<&str, Vec<(&Path, &Definition)>> = FxHashMap::default();
    for (file, definition) in
        definitions.iter().flat_map(|(file, all)| all.iter().map(move |it| (file, it)))
    {
        by_name.entry(&definition.name).or_default().push((file, definition));
    }
    let mut findings = Vec::new();
    for subject in subjects {
        let twins = subject.twins(by_name.get(subject.name).map_or(&[], Vec::as_slice), &known);
        let of_block = subject.block.into_iter().flat_map(|it| &it.attributes.conditions);
        let mut wrong: Vec<_> =
            of_block.chain(&subject.item.attributes.conditions).cloned().collect();
        wrong.retain(|needed| {
            !needed.is_stated && twins.iter().any(|twin| !twin.needs(&needed.condition))
        });
        if !wrong.is_empty() {
            findings.push((subject, wrong));
        }
    }
    findings
}

fn subjects<'k>(krate: &'k Crate, file_of: &dyn Fn(&Item) -> Option<PathBuf>) -> Vec<Subject<'k>> {
    let has_conditions = |item: &Item| item.attributes.conditions.iter().any(|it| !it.is_stated);
    let mut subjects = Vec::new();
    let mut add = |item, name, file: Option<PathBuf>, block| {
        subjects.extend(file.map(|file| Subject { item, name, file, block }))
    };
    for item in krate.items().filter(|item| item.is_local) {
        let held = |ids: &'k [Id]| ids.iter().filter_map(|&id| krate.item(id));
        match item.declaration() {
            // The span of a module is its own file, and not the line that declares it.
            Some(ItemEnum::Module(module)) => {
                for inner in held(&module.items)
                    .filter(|it| it.kind() == Some(ItemKind::Module) && has_conditions(it))
                {
                    add(inner, &*inner.name, file_of(item), None);
                }
            }
            Some(ItemEnum::Impl(block)) if block.trait_.is_none() => {
                for method in
                    held(&block.items).filter(|it| has_conditions(it) || has_conditions(item))
                {
                    add(method, &method.name, file_of(method), Some(item));
                }
            }
            _ if !has_conditions(item) => {}
            Some(ItemEnum::Impl(block)) => add(item, type_name(&block.for_), file_of(item), None),
            Some(ItemEnum::Use(import)) => {
                add(item, if import.is_glob { "*" } else { &import.name }, file_of(item), None)
            }
            _ => add(item, &item.name, file_of(item), None),
        }
    }
    subjects
}

fn type_name(ty: &Type) -> &str {
    match ty {
        Type::ResolvedPath(path) => last_segment(path),
        Type::BorrowedRef { type_, .. } => type_name(type_),
        Type::Primitive(name) | Type::Generic(name) => name,
        _ => "",
    }
}

fn last_segment(path: &rustdoc_types::Path) -> &str {
    path.path.rsplit("::").next().unwrap_or_default()
}

/// The definitions in each file that seems to have a twin. Only a method can have one in another file than its own.
fn read_definitions(
    folder: Option<&Path>,
    subjects: &[Subject],
    known: &KnownLines,
) -> Vec<(PathBuf, Vec<Definition>)> {
    let mut methods: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for subject in subjects {
        if let Some(block) = subject.block.and_then(Item::as_impl) {
            methods.entry(type_name(&block.for_)).or_default().push(subject.name);
        }
    }
    let mut by_file: FxHashMap<PathBuf, Vec<&Subject>> = FxHashMap::default();
    for subject in subjects.iter().filter(|it| it.block.is_none()) {
        by_file.entry(subject.file.clone()).or_default().push(subject);
    }
    if let Some(folder) = folder.filter(|it| !methods.is_empty() && it.is_dir()) {
        let is_built =
            |entry: &walkdir::DirEntry| entry.depth() > 0 && entry.file_name() == "target";
        for entry in WalkDir::new(folder).into_iter().filter_entry(|it| !is_built(it)).flatten() {
            if is_rust_file(entry.path()) {
                by_file.entry(entry.into_path()).or_default();
            }
        }
    }
    let of_file = |(file, own): (PathBuf, Vec<&Subject>)| {
        let text = read(&file)?;
        let is_promising = is_promising(&text, known.get(&file), &own, &methods);
        is_promising.then(|| (file, definitions_in(&text)))
    };
    by_file.into_par_iter().filter_map(of_file).collect()
}

/// Whether a line on which the JSON has no item seems to define one of the file's `own` subjects a second time, or one
/// of the `methods` of a type that the file has an impl for.
fn is_promising(
    text: &str,
    known: Option<&FxHashSet<usize>>,
    own: &[&Subject],
    methods: &FxHashMap<&str, Vec<&str>>,
) -> bool {
    let variants = own.iter().filter(|it| it.item.kind() == Some(ItemKind::Variant));
    let Glance { defined, in_headers } = Glance::at(text, &variants.map(|it| it.name).collect());
    let [unbuilt, in_unbuilt_headers] = [&defined, &in_headers].map(|it| unbuilt_among(it, known));
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for word in &defined {
        *counts.entry(word.text).or_default() += 1;
    }
    let may_have_twin = |subject: &&Subject| {
        if let Some(implemented) = subject.item.as_impl().and_then(|it| it.trait_.as_ref()) {
            let names = [last_segment(implemented), subject.name];
            return names.iter().all(|name| in_unbuilt_headers.contains(*name));
        }
        unbuilt.contains(subject.name) && counts[subject.name] > 1
    };
    let types = FxHashSet::from_iter(in_headers.iter().map(|it| it.text));
    let mut of_types = types.iter().filter_map(|name| methods.get(name)).flatten();
    own.iter().any(may_have_twin) || of_types.any(|name| unbuilt.contains(*name))
}

/// The words that stand on no `known` line.
fn unbuilt_among<'t>(words: &[Word<'t>], known: Option<&FxHashSet<usize>>) -> FxHashSet<&'t str> {
    let unbuilt = words.iter().filter(|it| known.is_none_or(|all| !all.contains(&it.line)));
    unbuilt.map(|it| it.text).collect()
}

impl Subject<'_> {
    /// The other definitions that users would name as they name this one.
    fn twins<'d>(
        &self,
        namesakes: &[(&Path, &'d Definition)],
        known: &KnownLines,
    ) -> Vec<&'d Definition> {
        let is_built = |file: &Path, it: &Definition| {
            known.get(file).is_some_and(|all| it.lines.clone().any(|it| all.contains(&it)))
        };
        if let Some(block) = self.block.and_then(Item::as_impl) {
            let holder = Holder::Impl(type_name(&block.for_).to_owned());
            let others =
                namesakes.iter().filter(|(file, it)| it.holder == holder && !is_built(file, it));
            return others.map(|(_, it)| *it).collect();
        }
        let mut beside: Vec<&Definition> =
            namesakes.iter().filter(|(file, _)| *file == self.file).map(|(_, it)| *it).collect();
        if self.item.kind() == Some(ItemKind::Module) {
            beside.retain(|it| it.may_be_a_type && it.is_conditional());
            return if beside.len() > 1 { beside } else { Vec::new() };
        }
        let line = self.item.span.as_ref().map_or(0, |span| span.begin.0);
        let Some(position) = beside.iter().position(|it| it.lines.contains(&line)) else {
            return Vec::new();
        };
        let own = beside.remove(position);
        beside.retain(|it| {
            it.holder == own.holder
                && it.clashes_with(own)
                && it.is_conditional()
                && !is_built(&self.file, it)
        });
        // Globs clash only by the names that they bring, so two count as twins if they seem to exclude each other.
        beside.retain(|it| {
            self.name != "*"
                || it.is_in_macro
                || [own, it].into_iter().flat_map(|it| &it.conditions).any(excludes)
        });
        beside
    }
}

fn excludes(condition: &Condition) -> bool {
    matches!(condition, Condition::Not(_)) || condition.is_about_platforms()
}
