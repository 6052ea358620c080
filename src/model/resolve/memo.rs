//! The answers that the solver has found on its way.
//!
//! An impl of typenum's asks the same of a number in its header, in its conditions and in its value, at each of the
//! number's bits. Without a memo that takes time that is exponential in the bits.

use crate::model::term::{Head, Term};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

/// Answers by their questions.
pub struct Memo<'g, Answer>(FxHashMap<u64, Vec<(Term<'g>, Answer)>>);

impl<Answer> Default for Memo<'_, Answer> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<'g, Answer: Clone> Memo<'g, Answer> {
    pub fn get(&self, question: &Term<'g>) -> Option<Answer> {
        if self.0.is_empty() {
            return None;
        }
        let (_, answer) = self.0.get(&digest(question))?.iter().find(|(own, _)| own == question)?;
        Some(answer.clone())
    }

    pub fn get_or_find(&mut self, question: &Term<'g>, find: impl FnOnce() -> Answer) -> Answer {
        if let Some(answer) = self.get(question) {
            return answer;
        }
        let answer = find();
        self.keep(question, &answer);
        answer
    }

    pub fn keep(&mut self, question: &Term<'g>, answer: &Answer) {
        self.0.entry(digest(question)).or_default().push((question.clone(), answer.clone()));
    }
}

/// Equal terms have the same digest.
fn digest(term: &Term) -> u64 {
    let mut hasher = FxHasher::default();
    term.visit(&mut |part| match part.head() {
        Some(Head::Type(named) | Head::Trait(named)) => named.item.hash(&mut hasher),
        _ => part.arguments().len().hash(&mut hasher),
    });
    hasher.finish()
}
