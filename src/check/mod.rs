//! Checks the markers against the items they stand on.

mod completeness;
mod diagnostic;
mod examples;
mod fields;
mod level;
mod markers;
mod named_generic;
mod registry;

pub use diagnostic::Diagnostic;
pub use level::Level;
pub use registry::Check;

use crate::base::error::Result;
use crate::graph::ItemRef;
use crate::load::Item;
use crate::notes::{ItemNotes, Marker, MarkerKind};
use crate::sections::Outline;
use crate::settings::Settings;
use crate::signature::Context;
use rayon::prelude::*;
use rustdoc_types::{ItemEnum, ItemKind};

/// Stands for every check of level warning.
const WARNINGS: &str = "warnings";

/// The words that `deny` and `allow` take.
pub fn level_names() -> Vec<&'static str> {
    Check::all().iter().map(|check| check.name()).chain([WARNINGS]).collect()
}

/// Changes to the levels of checks. They win over those in `Cargo.toml`.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    deny: Vec<String>,
    allow: Vec<String>,
}

impl Levels {
    /// Makes the checks in `deny` errors and turns those in `allow` off. `warnings` stands for all
    /// warnings, and a check's own name wins over it.
    ///
    /// # Errors
    /// If a name is not known.
    pub fn new(deny: Vec<String>, allow: Vec<String>) -> Result<Self> {
        for name in deny.iter().chain(&allow).filter(|name| *name != WARNINGS) {
            Check::named(name)?;
        }
        Ok(Self { deny, allow })
    }

    /// Returns no level if the check is off. As in rustc, `warnings` reaches only what is a warning.
    fn of(&self, check: &Check, settings: &Settings) -> Option<Level> {
        let mut names = vec![check.name()];
        if check.level() == Level::Warning {
            names.push(WARNINGS);
        }
        for name in names {
            for (deny, allow) in [(&self.deny, &self.allow), (&settings.deny, &settings.allow)] {
                if deny.iter().any(|listed| listed == name) {
                    return Some(Level::Error);
                }
                if allow.iter().any(|listed| listed == name) {
                    return None;
                }
            }
        }
        Some(check.level())
    }
}

/// The findings of level `least` and above, in source order.
pub fn run(context: &Context, levels: &Levels, least: Level) -> Vec<Diagnostic> {
    let noted: Vec<_> =
        context.notes.iter().filter(|(at, _)| context.graph.is_primary(at.krate)).collect();
    let subjects = noted.into_par_iter().filter_map(|(at, notes)| {
        let item = context.graph.item(at)?;
        let declaration = item.declaration()?;
        let outline = Outline::of(context, at);
        Some(Subject {
            context,
            levels,
            least,
            at,
            item,
            declaration,
            notes,
            outline,
            findings: Vec::new(),
        })
    });
    let mut findings: Vec<Diagnostic> = subjects.flat_map_iter(Subject::check).collect();
    // One mistake in a `macro_rules!` body is found in each expansion.
    findings.sort_by(|a, b| a.order().cmp(&b.order()));
    findings.dedup_by(|a, b| a.order() == b.order());
    findings
}

/// An item with notes, while it is checked.
struct Subject<'a, 'g> {
    context: &'a Context<'g>,
    levels: &'a Levels,
    least: Level,
    at: ItemRef,
    item: &'g Item,
    declaration: &'g ItemEnum,
    notes: &'g ItemNotes,
    outline: Outline,
    findings: Vec<Diagnostic>,
}

/// What a check has found, before its level is known.
struct Finding<'a> {
    check: &'static Check,
    message: String,
    help: String,
    /// Code to paste.
    fix: Option<String>,
    marker: Option<&'a Marker>,
}

impl<'a> Finding<'a> {
    fn new(check: &'static Check, message: String, help: impl Into<String>) -> Self {
        Self { check, message, help: help.into(), fix: None, marker: None }
    }

    fn fix(self, code: String) -> Self {
        Self { fix: Some(code), ..self }
    }

    fn at(self, marker: &'a Marker) -> Self {
        Self { marker: Some(marker), ..self }
    }
}

impl<'g> Subject<'_, 'g> {
    fn level(&self, check: &Check) -> Option<Level> {
        self.levels.of(check, self.context.settings(self.at)).filter(|&level| level >= self.least)
    }

    fn report(&mut self, finding: Finding) {
        if let Some(level) = self.level(finding.check) {
            self.findings.push(Diagnostic::new(
                finding,
                level,
                self.item.span.as_ref(),
                self.context.settings(self.at),
            ));
        }
    }

    fn marker(&self, kind: MarkerKind) -> Option<&'g Marker> {
        self.notes.markers.iter().find(|marker| marker.kind == kind)
    }

    fn check(mut self) -> Vec<Diagnostic> {
        markers::check(&mut self);
        if self.notes.is_validated {
            completeness::check(&mut self);
            named_generic::check(&mut self);
        }
        self.findings
    }

    /// The impl or trait that holds the item.
    fn holder(&self) -> Option<(ItemRef, &'g Item)> {
        let at = self.context.graph.parent(self.at)?;
        let holder = self.context.graph.item(at)?;
        if matches!(holder.kind(), Some(ItemKind::Impl | ItemKind::Trait)) {
            Some((at, holder))
        } else {
            None
        }
    }

    /// The item in a message, such as ``method `push` ``.
    fn description(&self) -> String {
        let kind = match self.declaration.item_kind() {
            ItemKind::Impl => {
                return format!("`{}`", crate::rust::impl_title(self.context.graph, self.at).text);
            }
            ItemKind::Function if self.holder().is_some() => "method",
            kind => crate::graph::kind_noun(kind),
        };
        format!("{kind} `{}`", self.item.name)
    }
}

/// Writes a marker for the user to paste.
fn template(kind: MarkerKind, entries: impl IntoIterator<Item = String>) -> String {
    let list = entries.into_iter().collect::<Vec<_>>().join(", ");
    if list.is_empty() {
        return format!("#[{}]", kind.attribute());
    }
    format!("#[{}({list})]", kind.attribute())
}

/// A string literal for the user to fill in.
fn blank(name: &str) -> String {
    format!("{:?}", format!("What `{name}` is."))
}
