//! Adds the indexes that say what a path means. It builds as little as the path allows.

use super::{Reach, WITHOUT_PROJECT};
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::lookup::{self, Catalog, TypedPath};
use crate::read::project::{Library, Manual, Subject};
use rustdoc_types::ItemKind;

/// What the indexes at hand say about a path.
pub struct Attempt {
    pub is_found: bool,
    is_settled: bool,
    /// Any crate in scope could make a difference: with a trait that gives the type the member, or by
    /// having one of the type's arguments.
    pub may_need_any_crate: bool,
    /// Any crate in scope could implement it.
    pub is_trait: bool,
}

impl Attempt {
    pub fn new<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedPath) -> Self {
        let lacks_a_name = !catalog.unknown_names_in(typed).is_empty();
        if typed.bound.is_some() {
            return Self {
                is_found: true,
                is_settled: true,
                may_need_any_crate: lacks_a_name,
                is_trait: false,
            };
        }
        let meaning = lookup::meaning(catalog, typed);
        let is_member = || {
            typed.chain.is_some()
                || typed.path.parent().is_some_and(|it| !catalog.types_at(it).is_empty())
        };
        Self {
            is_found: meaning.is_some(),
            may_need_any_crate: (meaning.is_none() && is_member()) || lacks_a_name,
            is_trait: meaning
                .iter()
                .flat_map(|it| &it.chosen)
                .any(|it| it.item.kind == ItemKind::Trait),
            is_settled: meaning.is_some_and(|it| it.is_settled),
        }
    }
}

impl<'s> Reach<'s> {
    fn library_named(&self, name: &str) -> Result<Option<&'s Library>> {
        self.library_where(name, |library| library.names().iter().any(|own| own == name))
    }

    /// Adds the crates that the types in the path name, or whose own types they may mean.
    fn gather_for_types(&mut self, typed: &TypedPath) -> Result<()> {
        for name in typed.names_in_types().into_iter().filter(|it| *it != typed.path.first()) {
            if let Some(library) = self.library_named(name)? {
                self.add_or_warn(&[library]);
            } else if name == "crate"
                || self.survey.has_crate(name)
                || self.survey.may_define(Subject::Project, name)
            {
                self.add_project_or_warn();
            }
        }
        Ok(())
    }

    /// Returns the library that the path starts with, if it does.
    pub(super) fn gather(&mut self, typed: &TypedPath) -> Result<Option<&'s Library>> {
        self.gather_for_types(typed)?;
        let first = typed.path.first();
        let is_own = first == "crate" || self.survey.has_crate(first);
        let library = self.library_named(first)?.filter(|it| !is_own || it.is_direct());
        match library {
            Some(library) => self.in_library(library, typed)?,
            None if is_own => {
                self.add_project()?;
                self.add_traits_if_needed(typed);
            }
            None => self.by_short_path(typed)?,
        }
        Ok(library)
    }

    /// Gathers for a path that starts with the name of a dependency.
    fn in_library(&mut self, library: &'s Library, typed: &TypedPath) -> Result<()> {
        if let Some((_, error)) = self.add_libraries(&[library]).pop() {
            return Err(error);
        }
        let attempt = self.attempt(typed);
        if library.is_direct() && attempt.is_found && !attempt.may_need_any_crate {
            return Ok(());
        }
        // One of the project's modules may have the same name.
        if self.survey.may_define(Subject::Project, typed.path.first()) {
            self.add_project_or_warn();
        }
        self.add_traits_if_needed(typed);
        Ok(())
    }

    /// Gathers for a path that may be of any crate in scope.
    fn by_short_path(&mut self, typed: &TypedPath) -> Result<()> {
        let first = typed.path.first();
        if let Some(absent) = self.survey.absent_dependency(first)
            && !self.survey.may_define(Subject::Project, first)
        {
            return Err(absent);
        }
        // A name in the prelude is not worth a build, except of a local crate that has it too.
        if self.catalog().in_prelude(first).is_empty()
            || self.survey.may_define(Subject::Project, first)
        {
            self.add_project_or_warn();
        }
        let mut unindexed = self.add_stored(&self.libraries.clone());
        let has_namesake =
            |library: &mut &Library| self.survey.may_define(Subject::Library(library), first);
        let namesakes: Vec<_> = unindexed.extract_if(.., has_namesake).collect();
        self.add_or_warn(&namesakes);

        let attempt = self.attempt(typed);
        let is_enough = attempt.is_settled || (attempt.is_found && unindexed.is_empty());
        if attempt.may_need_any_crate || !is_enough {
            self.add_everything(typed);
        } else if !unindexed.is_empty() {
            let crates = counted(unindexed.len(), "crate");
            let message = format!("{crates} that `fp-doc search` has not indexed yet");
            self.scope.console.status("Skipping", message);
        }
        Ok(())
    }

    /// A member that a type lacks in its own crate may come from a trait of any other.
    fn add_traits_if_needed(&mut self, typed: &TypedPath) {
        if self.attempt(typed).may_need_any_crate {
            self.add_everything(typed);
        }
    }

    pub(super) fn add_everything(&mut self, typed: &TypedPath) {
        self.add_project_or_warn();
        self.add_or_warn(&self.libraries.clone());
        self.attempt(typed);
    }

    fn add_project_or_warn(&mut self) {
        if self.lacks_project
            && let Err(error) = self.add_project()
        {
            self.scope.warn(WITHOUT_PROJECT, &error);
        }
    }

    pub(super) fn attempt(&mut self, typed: &TypedPath) -> Attempt {
        self.completely(typed, |catalog, _, typed| Attempt::new(catalog, typed))
    }

    /// Asks again for as long as the answer needs an item of a further crate.
    pub(super) fn completely<T>(
        &mut self,
        typed: &TypedPath,
        ask: impl for<'c> Fn(&'c Catalog<'c>, &'c Manual, &'c TypedPath) -> T,
    ) -> T {
        loop {
            let (answer, further) = {
                let catalog = self.catalog();
                (ask(&catalog, self.manual, typed), self.libraries_of(&catalog.take_missing()))
            };
            if further.is_empty() {
                return answer;
            }
            self.add_or_warn(&further);
        }
    }
}
