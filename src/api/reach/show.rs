//! `show` in a project. It builds as little as the path allows.

use super::{Reach, Scope, WITHOUT_PROJECT};
use crate::base::error::{Error, Result};
use crate::base::path::{ItemPath, is_standard_crate};
use crate::base::threads;
use crate::base::wording::counted;
use crate::lookup::standard::{self, Manual};
use crate::lookup::{self, Answer, Catalog, Detail, Finder, Index};
use crate::project::{Library, Subject};

/// What the indexes at hand say about a path.
struct Attempt {
    answer: Option<Answer>,
    /// The keys of the items that a better answer would need.
    missing: Vec<String>,
    /// The path without its last segment is a type, which a trait of any crate could give the member.
    may_be_from_a_trait: bool,
}

/// One path that is to be shown.
struct Wanted<'w> {
    typed: &'w str,
    path: &'w ItemPath,
    detail: Detail,
    manual: &'w Manual,
}

impl Wanted<'_> {
    fn attempt(&self, indexes: &[Index]) -> Attempt {
        let catalog = Catalog::new(indexes);
        let mut finder = Finder::new(&catalog);
        let answer = lookup::answer(&mut finder, self.manual, self.path, self.detail);
        let may_be_from_a_trait =
            answer.is_none() && self.path.parent().is_some_and(|it| finder.names_a_type(it));
        Attempt {
            answer,
            missing: finder.missing.iter().map(|&key| key.to_owned()).collect(),
            may_be_from_a_trait,
        }
    }

    fn not_found(&self, indexes: &[Index]) -> Error {
        lookup::not_found(&mut Finder::new(&Catalog::new(indexes)), self.typed, self.path)
    }
}

impl Scope {
    /// Returns the docs of the item at `typed` as Markdown.
    pub fn show(&self, typed: &str, detail: Detail) -> Result<String> {
        let path = lookup::typed_path(typed);
        let wanted = Wanted { typed, path: &path, detail, manual: &Manual::default() };
        threads::run(|| self.answer(&wanted))?.map(|answer| answer.markdown)
    }

    fn answer(&self, wanted: &Wanted) -> Result<Answer> {
        if self.is_standard_library_only() || is_standard_crate(wanted.path.first()) {
            let (standard, _) = rayon::join(standard::index, || wanted.manual.toolchain());
            let indexes = [standard];
            let attempt = wanted.attempt(&indexes);
            if attempt.answer.is_some()
                || self.is_standard_library_only()
                || !attempt.may_be_from_a_trait
            {
                return attempt.answer.ok_or_else(|| wanted.not_found(&indexes));
            }
        }
        let (survey, standard) = self.survey(wanted.manual);
        let survey = match survey {
            Ok(survey) => survey,
            Err(error) => {
                let Some(answer) = wanted.attempt(&[standard]).answer else { return Err(error) };
                self.warn("only the standard library was tried", &error);
                return Ok(answer);
            }
        };
        let mut reach = Reach::new(self, &survey, wanted.manual, standard);
        // A member that `-p` names is the project, and keeps its dependencies.
        if self.is_project_only || !self.cargo.packages.iter().all(|spec| survey.selects(spec)) {
            reach.narrow()?;
        }
        reach.show(wanted)
    }
}

impl<'s> Reach<'s> {
    fn show(&mut self, wanted: &Wanted) -> Result<Answer> {
        let first = wanted.path.first();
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
        answer.ok_or_else(|| wanted.not_found(&self.indexes))
    }

    /// Answers a path that starts with the name of a dependency.
    fn in_library(&mut self, library: &'s Library, wanted: &Wanted) -> Result<Option<Answer>> {
        if let Some((_, error)) = self.add_libraries(&[library]).pop() {
            return Err(error);
        }
        if library.is_direct()
            && let Some(answer) = self.complete_attempt(wanted).answer
        {
            return Ok(Some(answer));
        }
        // One of the project's modules may have the same name.
        if self.survey.may_define(Subject::Project, wanted.path.first()) {
            self.add_project_or_warn();
        }
        Ok(self.with_traits_if_needed(wanted))
    }

    /// Answers a path that may be of any crate in scope.
    fn by_short_path(&mut self, wanted: &Wanted) -> Result<Option<Answer>> {
        let first = wanted.path.first();
        if let Some(absent) = self.survey.absent_dependency(first)
            && !self.survey.may_define(Subject::Project, first)
        {
            return Err(absent);
        }
        // A name in the prelude is not worth a build, except of a local crate that has it too.
        if !standard::is_in_prelude(&self.indexes[0], first)
            || self.survey.may_define(Subject::Project, first)
        {
            self.add_project_or_warn();
        }
        let mut unindexed = self.add_stored(&self.libraries.clone());
        let has_namesake =
            |library: &mut &Library| self.survey.may_define(Subject::Library(library), first);
        let namesakes: Vec<_> = unindexed.extract_if(.., has_namesake).collect();
        self.add_or_warn(&namesakes);

        match self.complete_attempt(wanted).answer {
            Some(answer) if unindexed.is_empty() => Ok(Some(answer)),
            Some(answer) if answer.is_settled => {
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
    fn with_traits_if_needed(&mut self, wanted: &Wanted) -> Option<Answer> {
        let attempt = self.complete_attempt(wanted);
        if attempt.may_be_from_a_trait { self.with_everything(wanted) } else { attempt.answer }
    }

    fn with_everything(&mut self, wanted: &Wanted) -> Option<Answer> {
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
            let attempt = wanted.attempt(&self.indexes);
            let further = self.libraries_of(&attempt.missing);
            if further.is_empty() {
                return attempt;
            }
            self.add_or_warn(&further);
        }
    }
}
