//! The outermost names in a function type. They rule most functions out before any is decoded.

use super::shape::{Shape, wrapped_value};
use crate::model::index::Form;
use crate::model::term::{Head, Term};

/// The head of a type that could be any.
const ANY: u8 = 0;
const TUPLE: u8 = 1;

/// Each head is a byte. Types with different bytes are different, and those with equal ones may be.
pub struct Heads {
    pub parameters: Vec<u8>,
    /// They are those of the result, and of what it wraps.
    pub results: Vec<u8>,
}

fn head_of(term: &Term) -> u8 {
    match term {
        Term::App(Head::Reference { .. } | Head::Unsafe, inner) => head_of(&inner[0]),
        Term::App(Head::Tuple, _) => TUPLE,
        Term::App(Head::Slice | Head::Array, _) => 2,
        Term::App(Head::Arrow, _) => 3,
        Term::App(Head::Impl | Head::Dyn, _) => 4,
        Term::App(Head::Name(name), _) => (crate::model::index::digest(&name.text) % 251) as u8 + 5,
        _ => ANY,
    }
}

impl Heads {
    pub fn of(shape: &Shape) -> Self {
        let results = std::iter::successors(Some(&shape.result), |result| wrapped_value(result));
        Self {
            parameters: shape.parameters.iter().map(head_of).collect(),
            results: results.map(head_of).collect(),
        }
    }

    /// Returns false if the form's result cannot match that of a query with these heads.
    pub fn may_get_result_of(&self, form: &Form) -> bool {
        // A query that wraps a variable is not compared without its wrapper.
        let unwrapped = self.results.get(1).filter(|&&head| head != ANY);
        let mut wanted = self.results.first().into_iter().chain(unwrapped);
        form.results.contains(&ANY)
            || wanted.any(|head| *head == ANY || form.results.contains(head))
    }

    /// Returns false if the form cannot take the parameters, with at most so many `omissions` beside them.
    pub fn may_call(&self, form: &Form, omissions: usize) -> bool {
        let given = self.parameters.len();
        if form.parameters == [TUPLE] && given != 1 {
            return true;
        }
        let lacking =
            self.parameters.iter().filter(|&it| *it != ANY && !form.parameters.contains(it));
        (given..=given + omissions).contains(&form.parameters.len())
            && lacking.count() <= form.parameters.iter().filter(|&&head| head == ANY).count()
    }
}
