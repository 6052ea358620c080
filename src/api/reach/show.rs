//! `show` in a project.

use super::gather::Attempt;
use super::{Reach, Scope};
use crate::api::show::shown;
use crate::api::{Docs, Options};
use crate::base::error::Result;
use crate::base::path::is_standard_crate;
use crate::base::threads;
use crate::lookup::{self, Catalog, Detail, Indexed, Ownership, TypedPath};
use crate::read::project::{Manual, Project, Subject, Visibility};

impl Scope {
    /// Returns the docs of the item at `typed` as Markdown.
    pub fn show(&self, typed: &str, detail: Detail) -> Result<String> {
        threads::run(|| self.answer(&TypedPath::read(typed), detail))?
    }

    fn answer(&self, typed: &TypedPath, detail: Detail) -> Result<String> {
        let (manual, standard) = (&Manual::default(), Indexed::standard(true));
        let only_standard = &Catalog::new([&standard]);
        if self.is_standard_library_only()
            || typed.is_keyword()
            || (is_standard_crate(typed.path.first())
                && !Attempt::new(only_standard, typed).may_need_any_crate)
        {
            return shown(only_standard, manual, typed, detail);
        }
        let survey = match self.survey(manual) {
            Ok(survey) => survey,
            Err(error) => {
                let Ok(text) = shown(only_standard, manual, typed, detail) else {
                    return Err(error);
                };
                self.warn("only the standard library was tried", &error);
                return Ok(text);
            }
        };
        let mut reach = Reach::new(self, &survey, manual);
        // A member that `-p` names is the project, and keeps its dependencies.
        if self.is_project_only || !self.cargo.packages.iter().all(|spec| survey.selects(spec)) {
            reach.narrow()?;
        }
        reach.gather(typed)?;
        reach.completely(typed, |catalog, manual, typed| shown(catalog, manual, typed, detail))
    }
}

impl Docs {
    /// Documents the crate that has the item at `path`: one of the project's, or else a dependency
    /// with the version and the features that the project's build gives it.
    ///
    /// # Errors
    /// As for [`Docs::build`].
    pub fn build_for_path(
        project: &Project,
        path: &str,
        visibility: Visibility,
        options: &Options,
    ) -> Result<Self> {
        let (survey, manual, typed) = (project.survey()?, Manual::default(), TypedPath::read(path));
        let scope = Scope::around(project, options.private);
        let mut reach = Reach::new(&scope, &survey, &manual);
        let named = threads::run(|| reach.gather(&typed))??;
        let catalog = reach.catalog();
        let found = lookup::meaning(&catalog, &typed).map(|it| it.chosen[0].named().shelf.source);
        let package = found.and_then(|source| source.package.as_ref());
        let library = named.or(survey.libraries.iter().find(|it| Some(&it.package) == package));
        let is_own = found.is_some_and(|source| source.ownership == Ownership::Project);
        let Some(library) = library.filter(|_| !is_own) else {
            return Self::build(project, visibility, options);
        };
        let (request, _) = reach.options_for(Subject::Library(library));
        let docs = survey
            .with_plan(Subject::Library(library), |it| Self::of_plan(it, request, options))?;
        Ok(Self { names: library.names(), ..docs })
    }
}
