//! The state of one question to the resolver, and its possible answers.

use super::scope::Declarations;
use crate::base::limits::{REDUCTION_DEPTH, REDUCTION_NESTING, REDUCTION_WORK};
use crate::model::term::{ItemRef, Outermost, Rule, Substitution, Term, Variable};

/// Where the solver finds impls: in a graph, or in indexes.
pub trait Rules<'g> {
    fn rule(&self, block: ItemRef) -> Option<&Rule<'g>>;

    /// The impls of a trait for types with this outermost part, or with `None` those for any type.
    fn impls(&self, definition: ItemRef, ty: Option<Outermost<'g>>) -> Vec<ItemRef>;
}

/// The answer to a question. The least of several answers is the answer for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    No,
    Maybe,
    Yes,
}

/// What a signature may take for granted.
#[derive(Clone, Copy, Default)]
pub struct Assumptions<'a, 'g> {
    pub variables: &'a [Variable<'g>],
    pub bounds: &'a [Term<'g>],
    pub impls: &'a [Given<'g>],
}

/// An impl that is known to apply: the one around a method, or a dispatch trait's chosen one.
#[derive(Clone)]
pub struct Given<'g> {
    pub block: ItemRef,
    pub header: Term<'g>,
    pub arguments: Substitution<'g>,
}

/// The budget ran out: a cycle or a blow-up.
pub struct Exhausted;

pub type Budgeted<T> = Result<T, Exhausted>;

/// One question to the resolver, with its budget.
pub struct Solver<'a, 'g> {
    pub(super) known: &'g dyn Declarations,
    pub(super) rules: &'a dyn Rules<'g>,
    pub assumed: Assumptions<'a, 'g>,
    /// Whether a bound is taken to fail although the JSON may lack a hidden impl for it. That is good enough to
    /// leave something out, but not to state a type.
    pub overlooks_hidden_impls: bool,
    /// These three say what is left of the limits.
    work: usize,
    depth: usize,
    nesting: usize,
}

impl<'a, 'g> Solver<'a, 'g> {
    pub fn new(
        known: &'g dyn Declarations,
        rules: &'a dyn Rules<'g>,
        assumed: Assumptions<'a, 'g>,
    ) -> Self {
        Self {
            known,
            rules,
            assumed,
            overlooks_hidden_impls: false,
            work: REDUCTION_WORK,
            depth: REDUCTION_DEPTH,
            nesting: REDUCTION_NESTING,
        }
    }

    pub fn spend(&mut self, work: usize) -> Budgeted<()> {
        self.work = self.work.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }

    /// Takes a step that asks a further question.
    pub fn deeper<T>(&mut self, step: impl FnOnce(&mut Self) -> Budgeted<T>) -> Budgeted<T> {
        self.depth = self.depth.checked_sub(1).ok_or(Exhausted)?;
        let result = step(self);
        self.depth += 1;
        result
    }

    /// Takes a step into the arguments of a term.
    pub fn inside<T>(&mut self, step: impl FnOnce(&mut Self) -> Budgeted<T>) -> Budgeted<T> {
        self.nesting = self.nesting.checked_sub(1).ok_or(Exhausted)?;
        let result = step(self);
        self.nesting += 1;
        result
    }
}
