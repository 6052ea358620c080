//! `show` in a project. It builds as little as the path allows.

use super::{Reach, Scope};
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
            let indexes = [standard::index()];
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
                self.console.warning(format!(
                    "only the standard library was tried, because {}",
                    error.to_string().replace('\n', "\n  ")
                ));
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

impl Reach<'_> {
    fn show(&mut self, wanted: &Wanted) -> Result<Answer> {
        let first = wanted.path.first();
        let is_own = first == "crate" || self.survey.has_crate(first);
        let has_name = |library: &Library| library.names().iter().any(|name| name == first);
        let named = self.library_where(first, has_name)?.filter(|it| !is_own || it.is_direct());
        if let Some(library) = named {
            if let Some((_, error)) = self.add_libraries(&[library]).pop() {
                return Err(error);
            }
            if let Some(answer) = self.complete_attempt(wanted).answer
                && library.is_direct()
            {
                return Ok(answer);
            }
        } else if !is_own
            && let Some(absent) = self.survey.absent_dependency(first)
            && !self.survey.may_define(Subject::Project, first)
        {
            return Err(absent);
        }

        // Where the first name is known already, the project is built only if it may have that name too.
        let is_known = !is_own
            && (named.is_some() || lookup::standard::is_in_prelude(&self.indexes[0], first));
        let mut own_failure = None;
        let wants_project =
            self.has_project && (!is_known || self.survey.may_define(Subject::Project, first));
        if wants_project {
            own_failure = self.add_project().err();
        }
        if is_own && let Some(error) = own_failure {
            return Err(error);
        }

        let starts_with_crate = is_own || named.is_some();
        let mut unindexed = Vec::new();
        if !starts_with_crate {
            unindexed = self.add_stored(&self.libraries.clone());
            let namesakes: Vec<_> = unindexed
                .extract_if(.., |it| self.survey.may_define(Subject::Library(it), first))
                .collect();
            self.add_or_warn(&namesakes);
        }
        let mut attempt = self.complete_attempt(wanted);
        let needs_all = match &attempt.answer {
            Some(answer) => !answer.is_settled && !unindexed.is_empty(),
            None => !starts_with_crate || attempt.may_be_from_a_trait,
        };
        if needs_all {
            if self.has_project && !wants_project {
                own_failure = self.add_project().err();
            }
            self.add_or_warn(&self.libraries.clone());
            attempt = self.complete_attempt(wanted);
        } else if !unindexed.is_empty() {
            self.scope.console.status(
                "Skipping",
                format_args!(
                    "{} that `fp-doc search` has not indexed yet",
                    counted(unindexed.len(), "crate")
                ),
            );
        }

        if let Some(error) = own_failure {
            let problem = error.to_string().replace('\n', "\n  ");
            self.scope
                .console
                .warning(format!("the project's own items are left out, because {problem}"));
        }
        attempt.answer.ok_or_else(|| wanted.not_found(&self.indexes))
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
