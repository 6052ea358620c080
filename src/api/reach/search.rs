//! `search` in a project.

use super::{Reach, Scope, WITHOUT_PROJECT};
use crate::api::Docs;
use crate::base::error::Result;
use crate::base::threads;
use crate::lookup::standard::{self, Manual};
use crate::lookup::{self, Catalog, Found, Question};
use crate::project::Subject;
use crate::sections::listing::Function;

impl Scope {
    /// Returns the `limit` items that best answer the query. The project's own come first.
    pub fn search(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        threads::run(|| self.results(query, limit))?
    }

    fn results(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        let manual = Manual::default();
        if self.is_standard_library_only() {
            let found = lookup::search(&Catalog::new(&[standard::index()]), &manual, query, limit)?;
            return Ok(merged(Vec::new(), found, limit));
        }
        let (survey, standard) = self.survey(&manual);
        let survey = survey?;
        let mut reach = Reach::new(self, &survey, &manual, standard);
        let is_narrowed = self.is_project_only || !self.cargo.packages.is_empty();
        if is_narrowed {
            reach.narrow()?;
        }

        // The crates that were asked for by name are searched as thoroughly as the project's own.
        let mut subjects = Vec::new();
        if reach.lacks_project {
            match reach.add_project() {
                Ok(()) => subjects.push(Subject::Project),
                Err(error) if is_narrowed => return Err(error),
                Err(error) => self.warn(WITHOUT_PROJECT, &error),
            }
        }
        let libraries = reach.libraries.clone();
        if is_narrowed {
            if let Some((_, error)) = reach.add_libraries(&libraries).pop() {
                return Err(error);
            }
            subjects.extend(libraries.into_iter().map(Subject::Library));
        } else {
            reach.add_or_warn(&libraries);
        }
        reach.search(&subjects, query, limit)
    }
}

impl Reach<'_> {
    fn search(&self, subjects: &[Subject], query: &str, limit: usize) -> Result<Vec<Function>> {
        let subjects = if Question::of(query) == Question::Type { subjects } else { &[] };
        let (in_graphs, in_indexes) = rayon::join(
            || {
                subjects
                    .iter()
                    .map(|&subject| self.docs(subject)?.search(query, limit))
                    .collect::<Result<Vec<_>>>()
            },
            || lookup::search(&Catalog::new(&self.indexes), self.manual, query, limit),
        );
        // Each knows names that the other does not, so a query is wrong only if both refuse it.
        match (in_graphs, in_indexes) {
            (Ok(lists), Err(_)) if !lists.is_empty() => {
                Ok(merged(lists.concat(), Vec::new(), limit))
            }
            (in_graphs, in_indexes) => {
                Ok(merged(in_graphs.unwrap_or_default().concat(), in_indexes?, limit))
            }
        }
    }

    /// Loads the JSON that the subject's index was made from.
    fn docs(&self, subject: Subject) -> Result<Docs> {
        let (request, options) = self.options_for(subject);
        match self.survey.slot(subject, &options.private)?.inputs() {
            Some(inputs) => Docs::load(&inputs, &options),
            None => self.survey.with_plan(subject, |plan| Docs::of_plan(plan, request, &options)),
        }
    }
}

/// Joins the results from the loaded crates with those from the indexes. The project's matches come
/// first, and its near misses give way to the matches of other crates.
pub fn merged(in_graphs: Vec<Function>, in_indexes: Vec<Found>, limit: usize) -> Vec<Function> {
    let mut own = in_graphs;
    let mut others = Vec::new();
    for Found { function, is_own } in in_indexes {
        if !own.iter().any(|known| known.path == function.path && known.id == function.id) {
            if is_own { own.push(function) } else { others.push(function) }
        }
    }
    let own_matches =
        own.iter().rposition(|function| !function.is_near_miss).map_or(0, |last| last + 1);
    let other_matches =
        others.iter().rposition(|function| !function.is_near_miss).map_or(0, |last| last + 1);
    own.splice(own_matches..own_matches, others.drain(..other_matches));
    own.append(&mut others);
    own.truncate(limit);
    own
}
