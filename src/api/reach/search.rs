//! `search` in a project.

use super::{Reach, Scope, WITHOUT_PROJECT};
use crate::base::error::Result;
use crate::base::threads;
use crate::lookup::{self, Catalog, Indexed, Kinds, Question};
use crate::read::project::Manual;
use crate::sections::listing::Function;

impl Scope {
    /// Returns the `limit` items that best answer the query.
    pub fn search(&self, query: &str, limit: usize) -> Result<Vec<Function>> {
        threads::run(|| self.results(&Question::new(query), limit))?
    }

    fn results(&self, question: &Question, limit: usize) -> Result<Vec<Function>> {
        let manual = Manual::default();
        if self.is_standard_library_only() {
            let standard = Indexed::standard(true);
            let catalog = Catalog::new([&standard]);
            return lookup::search(&catalog, &manual, question, Kinds::All, limit);
        }
        let survey = self.survey(&manual)?;
        let mut reach = Reach::new(self, &survey, &manual);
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
        lookup::search(&reach.catalog(), reach.manual, question, Kinds::All, limit)
    }
}
