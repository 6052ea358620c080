//! What an intra-doc link points to, and where other crates publish their docs.

use super::{Graph, ItemRef, kind_word};
use crate::text::{last_segment, parent_path};
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemKind};
use std::borrow::Cow;

pub enum LinkTarget {
    Item(ItemRef),
    /// A member of another crate's item. Rustdoc's JSON does not describe those.
    ForeignMember {
        holder: ItemRef,
        name: String,
    },
}

/// A link's path, and what follows its `#`. The `#` of a raw identifier belongs to the path.
pub fn split_fragment(link: &str) -> (&str, Option<&str>) {
    let is_raw = |at: usize| {
        link[..at]
            .strip_suffix('r')
            .is_some_and(|before| before.is_empty() || before.ends_with([':', '`', '@']))
    };
    match link.match_indices('#').find(|&(at, _)| !is_raw(at)) {
        Some((at, _)) => (&link[..at], Some(link[at + 1..].trim_end_matches('`'))),
        None => (link, None),
    }
}

/// The path in a link, without backticks, disambiguator, generics, fragment, `()` or `!`.
fn bare_path(link: &str) -> String {
    let link = split_fragment(link).0.replace("r#", "");
    let link = link.split_once('@').map_or(&*link, |(_, path)| path);
    let mut depth = 0;
    let outside_generics = |c: &char| {
        depth += i32::from(*c == '<') - i32::from(*c == '>');
        depth == 0 && (c.is_alphanumeric() || matches!(c, '_' | ':'))
    };
    link.chars().filter(outside_generics).collect::<String>().replace("::::", "::")
}

impl Graph {
    /// The id that rustdoc resolved `link` to in the docs of `from`. A marker's link may have been
    /// left with the enclosing impl, and a receiver's text is written there.
    pub fn link_id(&self, from: ItemRef, link: &str) -> Option<Id> {
        [Some(from), self.parent(from)]
            .into_iter()
            .flatten()
            .find_map(|at| self.item(at)?.links.get(link))
            .copied()
    }

    pub fn link(&self, from: ItemRef, link: &str) -> Option<LinkTarget> {
        let target = self.target(from, self.link_id(from, link)?);
        if self.item(target).is_some() || self.summary(target).is_some() {
            return Some(LinkTarget::Item(target));
        }
        self.guess_member(from, &bare_path(link))
    }

    /// The one item that `link` can mean, for a marker's link that rustdoc never saw.
    pub fn guess_link(&self, from: ItemRef, link: &str) -> Option<LinkTarget> {
        let path = bare_path(link);
        self.only_item_named(from, &path)
            .map(LinkTarget::Item)
            .or_else(|| self.guess_member(from, &path))
    }

    /// The item whose page in rustdoc's HTML a relative `url` names, seen from the page of `from`.
    pub fn html_link(&self, from: ItemRef, url: &str) -> Option<ItemRef> {
        let is_module = |item| self.kind(item) == Some(ItemKind::Module);
        let child = |module: Option<ItemRef>, word: &str, name: &str| match module {
            Some(module) => self
                .exports(module)
                .iter()
                .filter(|export| export.name == name)
                .filter_map(|export| export.target())
                .find(|&item| self.kind(item).map(kind_word) == Some(word)),
            None => self.roots().find(|&root| self.crate_of(root).name == name),
        };
        let page = self.holder_with_home(from)?;
        let mut at = if is_module(page) { Some(page) } else { self.home(page)?.module };
        for segment in url.split('/') {
            at = match (
                segment,
                segment.strip_suffix(".html").and_then(|file| file.split_once('.')),
            ) {
                ("" | "." | "index.html", _) => at,
                ("..", _) => self.home(at?)?.module,
                // Authors count folders from wherever rustdoc once put the page.
                (_, Some((word, name))) => child(at, word, name).or_else(|| {
                    self.only_item_named(from, name)
                        .filter(|&item| self.kind(item).map(kind_word) == Some(word))
                }),
                (name, None) => child(at, "mod", name),
            };
        }
        at.filter(|_| url.ends_with(".html") || url.ends_with('/'))
    }

    fn guess_member(&self, from: ItemRef, path: &str) -> Option<LinkTarget> {
        let name = last_segment(path);
        let in_prelude = match name {
            "Some" | "None" => Some("option::Option"),
            "Ok" | "Err" => Some("result::Result"),
            _ => None,
        };
        let holder =
            self.only_item_named(from, in_prelude.filter(|_| name == path).or(parent_path(path))?)?;
        if self.item(holder).is_none() {
            return Some(LinkTarget::ForeignMember { holder, name: name.to_owned() });
        }
        let mut members = [holder]
            .into_iter()
            .chain(self.owned_impls(holder))
            .flat_map(|holder| self.members(holder));
        Some(LinkTarget::Item(
            members.find(|(_, member)| member.name == name).map_or(holder, |(member, _)| member),
        ))
    }

    fn only_item_named(&self, from: ItemRef, path: &str) -> Option<ItemRef> {
        if path == "Self" {
            let holder = self.parent(from).unwrap_or(from);
            return Some(self.impl_owner(holder).unwrap_or(holder));
        }
        let is_standard = |segment| matches!(segment, "std" | "core" | "alloc");
        let mentions_modules = |item: &ItemRef| {
            let mut modules =
                path.split("::").filter(|segment| !matches!(*segment, "crate" | "self" | "super"));
            let is_in_path = |module| {
                let mut segments = self.path(*item).into_iter().flat_map(|full| full.split("::"));
                segments.any(|segment| {
                    segment == module || (is_standard(segment) && is_standard(module))
                })
            };
            modules.all(is_in_path)
        };
        let named = self.names().get(last_segment(path))?;
        // As in a module's scope: its own items first, then the standard library's.
        let tier = |item: &ItemRef| match self.kind(*item) {
            Some(ItemKind::Primitive) => 1,
            _ if self.item(*item).is_some() => 0,
            _ if self.standard_path(*item).is_some() => 2,
            _ => 3,
        };
        let depth = |item: &ItemRef| {
            if tier(item) == 2 {
                self.path(*item).map_or(0, |path| path.matches(':').count())
            } else {
                0
            }
        };
        let is = |item: &ItemRef, kind| self.kind(*item) == Some(kind);
        let rank = |item: &ItemRef| {
            (is(item, ItemKind::Variant), tier(item), is(item, ItemKind::TypeAlias), depth(item))
        };
        let mut candidates: Vec<_> = named
            .iter()
            .filter(|item| mentions_modules(item))
            .map(|item| (rank(item), *item))
            .collect();
        candidates.sort_unstable();
        match candidates[..] {
            [(first, _), (second, _), ..] if first == second => None,
            _ => candidates.first().map(|&(_, item)| item),
        }
    }

    /// The items that the crates define or mention, by name.
    pub fn names(&self) -> &FxHashMap<String, Vec<ItemRef>> {
        self.names.get_or_init(|| self.index_names())
    }

    pub fn standard_trait(&self, name: &str) -> Option<ItemRef> {
        let named = self.names().get(name)?;
        named
            .iter()
            .copied()
            .filter(|&item| {
                self.standard_path(item).is_some() && self.kind(item) == Some(ItemKind::Trait)
            })
            .min()
    }

    fn index_names(&self) -> FxHashMap<String, Vec<ItemRef>> {
        let mut names: FxHashMap<String, Vec<ItemRef>> = FxHashMap::default();
        for root in self.roots() {
            for (&id, summary) in &self.crate_of(root).paths {
                let item = root.with(id);
                let is_foreign_extra = summary.crate_id != 0
                    && matches!(
                        summary.kind,
                        Some(ItemKind::Variant | ItemKind::Module | ItemKind::ProcDerive)
                    );
                if let Some(name) =
                    self.name(item).filter(|_| self.target(root, id) == item && !is_foreign_extra)
                {
                    names.entry(name.to_owned()).or_default().push(item);
                }
            }
        }
        names
    }

    /// Where a crate that is not loaded documents the item. Rustdoc leaves a redirect at the path
    /// of every definition, so private modules in the path do no harm.
    pub fn published_url(&self, item: ItemRef) -> Option<String> {
        let summary = self.summary(item).filter(|summary| summary.crate_id != 0)?;
        let krate = summary.path.split(':').next()?;
        let root = match self.crate_of(item).documentation_roots.get(&summary.crate_id) {
            // Not the toolchain's own version, so that every toolchain gives the same docs.
            _ if self.standard_path(item).is_some()
                || matches!(krate, "std" | "core" | "alloc" | "proc_macro") =>
            {
                Cow::Borrowed("https://doc.rust-lang.org/stable")
            }
            Some(root) if root.starts_with("http") => root.trim_end_matches('/').into(),
            _ => format!("https://docs.rs/{krate}/latest").into(),
        };
        let folder = |module: &str| {
            let mut url = String::with_capacity(128);
            url.extend(
                [&*root]
                    .into_iter()
                    .chain(module.split(':'))
                    .filter(|part| !part.is_empty())
                    .flat_map(|part| [part, "/"]),
            );
            url
        };
        let page = |kind, path: &str| {
            Some(folder(parent_path(path)?) + kind_word(kind) + "." + last_segment(path) + ".html")
        };
        match summary.kind? {
            ItemKind::Module => Some(folder(&summary.path) + "index.html"),
            ItemKind::Variant => Some(format!(
                "{}#variant.{}",
                page(ItemKind::Enum, parent_path(&summary.path)?)?,
                last_segment(&summary.path)
            )),
            kind @ (ItemKind::Function
            | ItemKind::AssocConst
            | ItemKind::AssocType
            | ItemKind::StructField) => {
                let holder = parent_path(&summary.path)?;
                if kind == ItemKind::Function
                    && !last_segment(holder).starts_with(char::is_uppercase)
                {
                    return page(kind, &summary.path);
                }
                self.published_member_url(
                    self.only_item_named(item, holder)?,
                    last_segment(&summary.path),
                )
            }
            kind => page(kind, &summary.path),
        }
    }

    /// The kind of the member is not known, so Rust's naming conventions choose the anchor. A
    /// wrong one still opens the right page.
    pub fn published_member_url(&self, holder: ItemRef, name: &str) -> Option<String> {
        let anchor = match self.kind(holder)? {
            _ if !name.starts_with(char::is_uppercase) => "method",
            _ if name.len() > 1 && !name.contains(char::is_lowercase) => "associatedconstant",
            ItemKind::Enum => "variant",
            _ => "associatedtype",
        };
        Some(format!("{}#{anchor}.{name}", self.published_url(holder)?))
    }
}
