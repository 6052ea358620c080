//! `show` in a project. It builds as little as the path allows.

use super::{Reach, Scope, WITHOUT_PROJECT};
use crate::base::error::{Error, Result};
use crate::base::path::is_standard_crate;
use crate::base::threads;
use crate::base::wording::counted;
use crate::lookup::{self, Catalog, Detail, Indexed, TypedPath};
use crate::read::project::{Library, Manual, Subject};
use crate::write::markdown;
use std::collections::BTreeSet;

/// What the indexes at hand say about a path.
struct Attempt {
    /// It is Markdown.
    answer: Option<String>,
    /// The path means this in code too, so an item of a further crate could only be named below it.
    is_settled: bool,
    /// The name and the version of each crate that a better answer would need.
    missing: BTreeSet<(String, String)>,
    /// Any crate in scope could make a difference: with a trait that gives the type the member, or by
    /// having one of the type's arguments.
    may_need_any_crate: bool,
}

/// One path that is to be shown.
struct Wanted<'w> {
    typed: &'w TypedPath,
    detail: Detail,
    manual: &'w Manual,
}

impl Wanted<'_> {
    fn attempt<'c>(&'c self, catalog: &'c Catalog<'c>) -> Attempt {
        let answer = lookup::answer(catalog, self.manual, self.typed, self.detail);
        let missing = catalog.take_missing();
        let is_member =
            || self.typed.path.parent().is_some_and(|it| !catalog.types_at(it).is_empty());
        Attempt {
            may_need_any_crate: (answer.is_none() && is_member())
                || catalog.lacks_a_name_in(self.typed),
            is_settled: answer.as_ref().is_some_and(|answer| answer.is_settled),
            answer: answer.map(|answer| markdown::by_themselves(&answer.blocks)),
            missing,
        }
    }

    fn not_found<'c>(&'c self, catalog: &'c Catalog<'c>) -> Error {
        lookup::not_found(catalog, self.manual, self.typed)
    }
}

impl Scope {
    /// Returns the docs of the item at `typed` as Markdown.
    pub fn show(&self, typed: &str, detail: Detail) -> Result<String> {
        let wanted = Wanted { typed: &TypedPath::read(typed), detail, manual: &Manual::default() };
        threads::run(|| self.answer(&wanted))?
    }

    fn answer(&self, wanted: &Wanted) -> Result<String> {
        let standard = Indexed::standard(true);
        let only_standard = Catalog::new([&standard]);
        let is_all = self.is_standard_library_only() || wanted.typed.is_keyword();
        if is_all || is_standard_crate(wanted.typed.path.first()) {
            let attempt = wanted.attempt(&only_standard);
            if is_all || !attempt.may_need_any_crate {
                return attempt.answer.ok_or_else(|| wanted.not_found(&only_standard));
            }
        }
        let survey = match self.survey(wanted.manual) {
            Ok(survey) => survey,
            Err(error) => {
                let Some(answer) = wanted.attempt(&only_standard).answer else { return Err(error) };
                self.warn("only the standard library was tried", &error);
                return Ok(answer);
            }
        };
        let mut reach = Reach::new(self, &survey, wanted.manual);
        // A member that `-p` names is the project, and keeps its dependencies.
        if self.is_project_only || !self.cargo.packages.iter().all(|spec| survey.selects(spec)) {
            reach.narrow()?;
        }
        reach.show(wanted)
    }
}

impl<'s> Reach<'s> {
    fn show(&mut self, wanted: &Wanted) -> Result<String> {
        let first = wanted.typed.path.first();
        let is_own = first == "crate" || self.survey.has_crate(first);
        let has_name = |library: &Library| library.names().iter().any(|name| name == first);
        let answer = match self.library_where(first, has_name)? {
            Some(library) if !is_own || library.is_direct() => self.in_library(library, wanted)?,
            _ if is_own => {
                self.add_project()?;
                self.with_traits_if_needed(wanted)
            }
            _ => self.by_short_path(wanted)?,
        };
        answer.ok_or_else(|| wanted.not_found(&self.catalog()))
    }

    /// Answers a path that starts with the name of a dependency.
    fn in_library(&mut self, library: &'s Library, wanted: &Wanted) -> Result<Option<String>> {
        if let Some((_, error)) = self.add_libraries(&[library]).pop() {
            return Err(error);
        }
        if library.is_direct()
            && let Some(answer) = self.complete_attempt(wanted).answer
        {
            return Ok(Some(answer));
        }
        // One of the project's modules may have the same name.
        if self.survey.may_define(Subject::Project, wanted.typed.path.first()) {
            self.add_project_or_warn();
        }
        Ok(self.with_traits_if_needed(wanted))
    }

    /// Answers a path that may be of any crate in scope.
    fn by_short_path(&mut self, wanted: &Wanted) -> Result<Option<String>> {
        let first = wanted.typed.path.first();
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

        let attempt = self.complete_attempt(wanted);
        match attempt.answer.filter(|_| !attempt.may_need_any_crate) {
            Some(answer) if unindexed.is_empty() => Ok(Some(answer)),
            Some(answer) if attempt.is_settled => {
                let crates = counted(unindexed.len(), "crate");
                self.scope.console.status(
                    "Skipping",
                    format!("{crates} that `fp-doc search` has not indexed yet"),
                );
                Ok(Some(answer))
            }
            _ => Ok(self.with_everything(wanted)),
        }
    }

    /// A member that a type lacks in its own crate may come from a trait of any other.
    fn with_traits_if_needed(&mut self, wanted: &Wanted) -> Option<String> {
        let attempt = self.complete_attempt(wanted);
        if attempt.may_need_any_crate { self.with_everything(wanted) } else { attempt.answer }
    }

    fn with_everything(&mut self, wanted: &Wanted) -> Option<String> {
        self.add_project_or_warn();
        self.add_or_warn(&self.libraries.clone());
        self.complete_attempt(wanted).answer
    }

    fn add_project_or_warn(&mut self) {
        if self.lacks_project
            && let Err(error) = self.add_project()
        {
            self.scope.warn(WITHOUT_PROJECT, &error);
        }
    }

    /// Tries again for as long as the answer needs an item of a further crate.
    fn complete_attempt(&mut self, wanted: &Wanted) -> Attempt {
        loop {
            let attempt = wanted.attempt(&self.catalog());
            let further = self.libraries_of(&attempt.missing);
            if further.is_empty() {
                return attempt;
            }
            self.add_or_warn(&further);
        }
    }
}
