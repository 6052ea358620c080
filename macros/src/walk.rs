//! Walks the items inside a `document_module` and turns their markers into notes.
//!
//! Users build macros unoptimised, so the walk never enters a function's body or signature, and a
//! group without markers is passed on untouched.

use crate::attribute::{self, Attribute, Role, Take};
use crate::error::Error;
use crate::fields;
use crate::item::{Item, Shape, Syntax};
use crate::marker::Kind;
use crate::placement::Placement;
use crate::tokens::{delimited, group, is_punct};
use proc_macro::{Delimiter, Group, TokenTree};

/// What holds for the tokens that are being walked.
#[derive(Clone, Copy)]
pub struct Context {
    /// Items here get the `validated` flag.
    pub validates: bool,
    pub syntax: Syntax,
}

impl Context {
    /// Nothing is added here, because a macro may accept no further attributes.
    pub const FOREIGN: Self = Self { validates: false, syntax: Syntax::Loose };
}

/// The state of one walk.
#[derive(Default)]
pub struct Walker {
    pub errors: Vec<Error>,
    /// Link definitions on their way from members to the enclosing impl.
    member_links: Vec<String>,
}

impl Walker {
    /// The tokens with notes in place of markers, or `None` if they stay as they are.
    fn items(&mut self, tokens: &[TokenTree], context: Context) -> Option<Vec<TokenTree>> {
        let mut out = Vec::with_capacity(tokens.len());
        let mut changed = false;
        let mut at = 0;
        while at < tokens.len() {
            if is_inner_attribute(&tokens[at..]) {
                out.extend_from_slice(&tokens[at..at + 3]);
                at += 3;
                continue;
            }
            let attributes = attribute::read(tokens, at, Take::All, &mut self.errors);
            at = attributes.last().map_or(at, |last| last.end);
            let item = Item::read(&tokens[at..], context.syntax);
            at += item.tokens.len();
            changed |= self.item(tokens, attributes, &item, context, &mut out);
        }
        changed.then_some(out)
    }

    /// Appends the item and its attributes to `out`, and says whether anything in them changed.
    pub fn item(
        &mut self,
        source: &[TokenTree],
        mut attributes: Vec<Attribute>,
        item: &Item,
        mut context: Context,
        out: &mut Vec<TokenTree>,
    ) -> bool {
        for attribute in &mut attributes {
            if let Role::Marker(marker) = &attribute.role
                && marker.kind == Kind::Module
                && item.shape == Shape::Items
            {
                context.validates = marker.entries.is_empty();
                attribute.role = Role::Replaced(Vec::new());
            }
        }
        let outer_links = std::mem::take(&mut self.member_links);
        let inside = self.inside(item, context);
        let mut member_links = std::mem::replace(&mut self.member_links, outer_links);
        if item.shape == Shape::Fragment {
            self.member_links.append(&mut member_links);
        } else if item.shape != Shape::Members {
            member_links.clear();
        }
        let is_validated = context.validates && is_checked(item);
        let changed = inside.is_some()
            || is_validated
            || attributes
                .iter()
                .any(|attribute| matches!(attribute.role, Role::Marker(_) | Role::Replaced(_)));
        let placement = Placement { item, is_validated, member_links };
        self.member_links.extend(placement.emit(source, &attributes, out));
        let start = out.len();
        match inside {
            Some(tokens) => out.extend(tokens),
            None => out.extend_from_slice(item.tokens),
        }
        fields::mark_as_documented(item, &attributes, &mut out[start..]);
        changed
    }

    /// The item's own tokens, if markers inside it changed them.
    pub fn inside(&mut self, item: &Item, context: Context) -> Option<Vec<TokenTree>> {
        match item.shape {
            Shape::Function | Shape::Leaf => None,
            Shape::Members | Shape::Items if !item.has_braces() => None,
            Shape::Members | Shape::Items | Shape::Fragment => {
                self.groups(item.tokens, context, |at| at + 1 == item.tokens.len())
            }
            Shape::Data | Shape::Other => self.groups(item.tokens, Context::FOREIGN, |_| true),
            Shape::MacroRules => {
                let at =
                    item.tokens.iter().position(|token| matches!(token, TokenTree::Group(_)))?;
                let TokenTree::Group(body) = &item.tokens[at] else { return None };
                let rules: Vec<TokenTree> = body.stream().into_iter().collect();
                let follows_arrow = |at: usize| at > 0 && is_punct(rules.get(at - 1), '>');
                let rules = self.groups(
                    &rules,
                    Context { syntax: Syntax::Loose, ..context },
                    follows_arrow,
                )?;
                let mut tokens = item.tokens.to_vec();
                tokens[at] = refilled(body, rules);
                Some(tokens)
            }
        }
    }

    /// Walks those groups among `tokens` whose position is `wanted`.
    fn groups(
        &mut self,
        tokens: &[TokenTree],
        context: Context,
        wanted: impl Fn(usize) -> bool,
    ) -> Option<Vec<TokenTree>> {
        let mut changed: Option<Vec<TokenTree>> = None;
        for (at, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(inner) = token
                && wanted(at)
                && let Some(content) = self.items(&Vec::from_iter(inner.stream()), context)
            {
                changed.get_or_insert_with(|| tokens.to_vec())[at] = refilled(inner, content);
            }
        }
        changed
    }
}

/// Whether the completeness checks look at the item. In a macro's body `impl Trait` and `fn()` can
/// be types, which take no attribute; they have no braces, and no name before the parameters.
fn is_checked(item: &Item) -> bool {
    match item.shape {
        Shape::Members => item.has_braces(),
        Shape::Function => item.has_braces() || is_punct(item.tokens.last(), ';'),
        _ => false,
    }
}

fn is_inner_attribute(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.first(), '#')
        && is_punct(tokens.get(1), '!')
        && delimited(tokens.get(2), Delimiter::Bracket).is_some()
}

fn refilled(original: &Group, content: Vec<TokenTree>) -> TokenTree {
    group(original.delimiter(), content, original.span())
}
