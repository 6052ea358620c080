//! Auto-trait impls and copies of blanket impls. They are most of a document, and only their trait
//! matters, so the rest is checked to be JSON and not built.

use super::{Implied, ImpliedImpl};
use rustdoc_types::{Id, Impl};
use serde::Deserialize;
use serde::de::IgnoredAny;

/// A member that is named only because passing over a known one is faster.
type Unread = Option<IgnoredAny>;

#[derive(Deserialize)]
#[expect(dead_code, reason = "see `Unread`")]
struct Envelope {
    id: Unread,
    crate_id: Unread,
    name: Unread,
    span: Unread,
    visibility: Unread,
    docs: Unread,
    links: Unread,
    attrs: Unread,
    deprecation: Unread,
    inner: Inner,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Inner {
    Impl(Block),
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "see `Unread`")]
struct Block {
    is_unsafe: Unread,
    generics: Generics,
    provided_trait_methods: Unread,
    r#trait: Path,
    r#for: Unread,
    items: Unread,
    is_negative: bool,
    is_synthetic: bool,
    blanket_impl: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "see `Unread`")]
struct Generics {
    params: Unread,
    where_predicates: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "see `Unread`")]
struct Path {
    path: Unread,
    id: Id,
    args: Unread,
}

/// A guess from rustdoc's layout. It only chooses which parser is tried first.
pub fn is_likely(item: &str) -> bool {
    item.ends_with(r#""is_synthetic":true,"blanket_impl":null}}}"#)
        || item.strip_suffix("\"}}}}").is_some_and(|item| {
            item.trim_end_matches(char::is_alphanumeric).ends_with(r#""blanket_impl":{"generic":""#)
        })
}

pub fn parse(item: &str) -> Option<ImpliedImpl> {
    let Envelope { inner: Inner::Impl(block), .. } = super::from_json(item)?;
    let has_bounds = !block.generics.where_predicates.is_empty();
    let kind =
        kind(block.is_synthetic, block.blanket_impl.is_some(), block.is_negative, has_bounds)?;
    Some(ImpliedImpl { trait_id: block.r#trait.id, kind })
}

/// `None` for an impl that somebody wrote.
pub fn of(block: &Impl) -> Option<ImpliedImpl> {
    let has_bounds = !block.generics.where_predicates.is_empty();
    let kind =
        kind(block.is_synthetic, block.blanket_impl.is_some(), block.is_negative, has_bounds)?;
    Some(ImpliedImpl { trait_id: block.trait_.as_ref()?.id, kind })
}

fn kind(is_auto: bool, is_copy: bool, is_negative: bool, has_bounds: bool) -> Option<Implied> {
    Some(match (is_auto, is_negative, has_bounds) {
        (false, ..) => return is_copy.then_some(Implied::Blanket),
        (true, true, _) => Implied::NotAuto,
        (true, false, false) => Implied::Auto,
        (true, false, true) => Implied::AutoWithBounds,
    })
}
