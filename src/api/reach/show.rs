//! `show` in a project.

use super::gather::Attempt;
use super::miss::without_crate;
use super::{Reach, Scope};
use crate::api::show::Showing;
use crate::api::{Docs, Options};
use crate::base::error::Result;
use crate::base::path::is_standard_crate;
use crate::base::threads;
use crate::lookup::{self, Catalog, Detail, Indexed, Ownership, Shown, TypedPath};
use crate::read::project::{Manual, Project, Subject, Visibility};

impl Scope {
    /// Returns Markdown, or lines of JSON. Without a path it shows the project's own crate.
    pub fn show(&self, path: Option<&str>, what: Shown) -> Result<String> {
        let fetched = self.fetched_scope()?;
        let own = match (&self.fetched[..], &self.cargo.packages[..]) {
            ([name, ..], _) | (_, [name]) => name.split('@').next().unwrap_or(name),
            _ if self.is_standard_library_only() => "std",
            _ => "crate",
        };
        let typed = TypedPath::read(path.unwrap_or(own));
        threads::run(|| {
            let Some(fetched) = fetched else { return self.answer(&typed, what) };
            let is_named = |spec: &String| {
                spec.replace('-', "_").split('@').next() == Some(typed.path.first())
            };
            match fetched.answer(&typed, what) {
                Err(error) if !self.fetched.iter().any(is_named) => {
                    self.answer(&typed, what).or(Err(error))
                }
                answer => answer,
            }
        })?
    }

    fn answer(&self, typed: &TypedPath, what: Shown) -> Result<String> {
        let (manual, standard) = (&Manual::default(), Indexed::standard(true));
        let only_standard = &Catalog::new([&standard]);
        let from_standard =
            || Showing { what, source_roots: &[] }.answer(only_standard, manual, typed);
        if self.is_standard_library_only() {
            return from_standard().map_err(|error| without_crate(only_standard, typed, error));
        }
        let lists_implementors = match what {
            Shown::Docs(detail) | Shown::Json(detail) => {
                detail != Detail::Short || typed.whole.is_some()
            }
            Shown::Source => false,
        };
        let is_enough = || {
            let attempt = Attempt::new(only_standard, typed);
            !(attempt.may_need_any_crate || (attempt.is_trait && lists_implementors))
        };
        let is_standard = is_standard_crate(typed.path.first())
            && typed.names_in_types().into_iter().all(is_standard_crate);
        if typed.is_keyword() || typed.is_too_long || (is_standard && is_enough()) {
            return from_standard();
        }
        let survey = match self.survey(manual) {
            Ok(survey) => survey,
            Err(error) => {
                let Ok(text) = from_standard() else { return Err(error) };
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
        if lists_implementors
            && typed.path.name().starts_with(char::is_uppercase)
            && reach.attempt(typed).is_trait
        {
            reach.add_everything(typed);
        }
        let showing = Showing { what, source_roots: &[survey.project.workspace_root().to_owned()] };
        let answer = reach
            .completely(typed, |catalog, manual, typed| showing.answer(catalog, manual, typed));
        answer.map_err(|error| reach.explained(typed, error))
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
        let (Some(library), false) = (library, is_own) else {
            return Self::build(project, visibility, options);
        };
        let (request, _) = reach.options_for(Subject::Library(library));
        let docs = survey
            .with_plan(Subject::Library(library), |it| Self::of_plan(it, request, options))?;
        Ok(Self { names: library.names(), ..docs })
    }
}
