//! Which name a declaration gives to each item that it mentions.

use crate::base::path::ItemPath;
use crate::model::graph::Graph;
use crate::model::term::{CrateId, ItemRef};
use rustdoc_types::ItemKind;

/// Turns rustdoc's description of one item into a declaration. The other files of this module add methods to it.
#[derive(Clone, Copy)]
pub struct Lowering<'g> {
    pub graph: &'g Graph,
    /// An item of the document that the ids belong to.
    pub at: ItemRef,
    /// The crate whose names for items are used.
    pub krate: CrateId,
    pub naming: Naming,
}

/// Which name an item goes by.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// Each has the name that users know it by.
    Public,
    /// An item with a page has that page's name, and any other the name that the author wrote.
    OfPages,
    /// Each has the name that the author wrote, without any module.
    Written,
}

impl<'g> Lowering<'g> {
    pub fn new(graph: &'g Graph, krate: CrateId, at: ItemRef) -> Self {
        Self { graph, at, krate, naming: Naming::Public }
    }

    /// Returns the module that stands before the item's name, and that name.
    pub(super) fn name_of(
        &self,
        target: ItemRef,
        written: &'g ItemPath,
    ) -> (Option<&'g str>, &'g str) {
        if self.naming == Naming::Written {
            return (None, written.name());
        }
        let module =
            self.shown_module(target, written).or_else(|| self.module_of_error(target, written));
        let mut name = written.name();
        if let Some(home) = self.graph.home_from(self.krate, target) {
            name = home.path.name();
        } else if self.naming == Naming::Public && written.depth() == 0 {
            // A bare name may be one that a private `use` has made up.
            name = self.graph.name(target).unwrap_or(name);
        }
        (module.or_else(|| self.modules_of_namesake(target)), name)
    }

    /// The one module that stays before the name, as in `fmt::Formatter`. A longer path is mostly
    /// rustdoc's spelling of an imported name, which the author wrote without any module.
    fn shown_module<'p>(&self, target: ItemRef, written: &'p ItemPath) -> Option<&'p str> {
        let modules = written.parent()?;
        let nearest = modules.name();
        let is_shown = if let Some(home) = self.graph.home_from(self.krate, target) {
            home.path.parent().is_some_and(|public| public.name() == modules.as_str())
        } else if self.graph.item(target).is_some()
            || is_internal(modules.first())
            || is_internal(nearest)
        {
            written.name() == "Result" && matches!(nearest, "fmt" | "io")
        } else {
            modules == nearest || matches!(written.name(), "Result" | "Error")
        };
        if is_shown { Some(nearest) } else { None }
    }

    /// The module of another crate's type `Error`. Rustdoc spells the header of many an impl without
    /// modules, and `From<Error>` could then be from any of them. The trait gets its module only where
    /// the author has renamed it, to tell it from a type.
    fn module_of_error(&self, target: ItemRef, written: &ItemPath) -> Option<&'g str> {
        let graph = self.graph;
        if self.naming != Naming::Public
            || graph.name(target)? != "Error"
            || (graph.kind(target)? == ItemKind::Trait && written.name() == "Error")
            || graph.home_in(self.krate, target).is_some()
        {
            return None;
        }
        graph.public_qualifier(target).or(Some(graph.path(target)?.first()))
    }

    /// The modules of another crate's type that has the name of the impl's own, as the argument of
    /// `TcpStream::from_std` has.
    fn modules_of_namesake(&self, target: ItemRef) -> Option<&'g str> {
        let graph = self.graph;
        if self.naming != Naming::Public || graph.home_in(self.krate, target).is_some() {
            return None;
        }
        let own = graph.implementing_type(graph.parent(self.at).unwrap_or(self.at))?;
        let path =
            graph.path(target).filter(|it| own != target && graph.name(own) == Some(it.name()))?;
        let is_foreign = target.krate != own.krate || graph.external(target).is_some();
        if !is_foreign || graph.kind(target)? == ItemKind::Trait {
            return None;
        }
        Some(path.parent()?.as_str())
    }
}

/// Whether a segment of a path means nothing outside its own crate.
fn is_internal(segment: &str) -> bool {
    matches!(segment, "" | "crate" | "self" | "super" | "$crate") || segment.starts_with('_')
}
