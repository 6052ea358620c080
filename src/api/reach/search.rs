//! `search` in a project.

use super::{Reach, Scope, WITHOUT_PROJECT};
use crate::base::error::Result;
use crate::base::threads;
use crate::lookup::{self, Catalog, Indexed, Kinds, Ownership, Question, Results};
use crate::read::project::Manual;

impl Scope {
    /// Returns the `limit` items that best answer the query.
    pub fn search(&self, query: &str, limit: usize) -> Result<Results> {
        threads::run(|| {
            let manual = Manual::default();
            let mut indexes = self.all_indexes(&manual)?;
            if let Some(fetched) = self.fetched_scope()? {
                let theirs = fetched.all_indexes(&manual)?.into_iter();
                indexes.extend(theirs.filter(|index| index.ownership == Ownership::Dependency));
            }
            let catalog = Catalog::new(&indexes);
            let question = Question::read(&catalog, query);
            lookup::search(&catalog, &manual, &question, Kinds::All, limit)
        })?
    }

    fn all_indexes(&self, manual: &Manual) -> Result<Vec<Indexed<'static>>> {
        if self.is_standard_library_only() {
            return Ok(vec![Indexed::standard(true)]);
        }
        let survey = self.survey(manual)?;
        let mut reach = Reach::new(self, &survey, manual);
        let is_narrowed = self.is_project_only || !self.cargo.packages.is_empty();
        if is_narrowed {
            reach.narrow()?;
        }
        if reach.lacks_project
            && let Err(error) = reach.add_project()
        {
            if is_narrowed {
                return Err(error);
            }
            self.warn(WITHOUT_PROJECT, &error);
        }
        let libraries = reach.libraries.clone();
        if !is_narrowed {
            reach.add_or_warn(&libraries);
        } else if let Some((_, error)) = reach.add_libraries(&libraries).pop() {
            return Err(error);
        }
        Ok(reach.into_indexes())
    }
}
