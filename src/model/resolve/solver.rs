//! The state of one question to the resolver, and its possible answers.

use super::memo::Memo;
use super::scope::Declarations;
use crate::base::limits::{REDUCTION_DEPTH, REDUCTION_NESTING, REDUCTION_WORK};
use crate::model::term::{ItemRef, Outermost, Rule, Substitution, Term, Variable};
use std::sync::{Mutex, PoisonError};

/// Where the solver finds impls: in a graph, or in indexes.
pub trait Rules<'g> {
    fn rule(&self, block: ItemRef) -> Option<&Rule<'g>>;

    /// The impls of a trait for types with this outermost part, or with `None` those for any type.
    fn impls(&self, definition: ItemRef, ty: Option<Outermost<'g>>) -> Vec<ItemRef>;

    /// The answers that all questions share. A graph has none, so that no page depends on which was written first.
    fn memo(&self) -> Option<&Mutex<Answers<'g>>> {
        None
    }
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

/// An answer that took less work than this is found again, which is cheaper than keeping it.
const WORTH_KEEPING: usize = 40;

/// What a bound or a projection comes to.
#[derive(Clone)]
pub enum Answer<'g> {
    Verdict(Verdict),
    Value(Term<'g>),
}

pub type Answers<'g> = Memo<'g, Answer<'g>>;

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
    memo: Answers<'g>,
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
            memo: Memo::default(),
            work: REDUCTION_WORK,
            depth: REDUCTION_DEPTH,
            nesting: REDUCTION_NESTING,
        }
    }

    /// A solver like this one, with a whole budget.
    pub fn renewed(&self) -> Self {
        let fresh = Self::new(self.known, self.rules, self.assumed);
        Self { overlooks_hidden_impls: self.overlooks_hidden_impls, ..fresh }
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

    /// Calls `find` unless the answer is known. A sure one about known types is kept for later questions too.
    pub(super) fn remembered(
        &mut self,
        question: &Term<'g>,
        find: impl FnOnce(&mut Self) -> Budgeted<Answer<'g>>,
    ) -> Budgeted<Answer<'g>> {
        let shared = self.rules.memo();
        let lock = || Some(shared?.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(answer) = self.memo.get(question).or_else(|| lock()?.get(question)) {
            return Ok(answer);
        }
        let before = self.work;
        let answer = find(self)?;
        if before - self.work < WORTH_KEEPING {
            return Ok(answer);
        }
        let is_sure = match &answer {
            Answer::Verdict(verdict) => *verdict != Verdict::Maybe,
            Answer::Value(value) => !value.any(&mut Term::is_projection),
        };
        let is_lasting = is_sure && !question.any(&mut |part| part.head().is_none());
        match lock() {
            Some(mut shared) if is_lasting => shared.keep(question, &answer),
            _ => self.memo.keep(question, &answer),
        }
        Ok(answer)
    }
}
