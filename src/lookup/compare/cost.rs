//! What each difference between a query and a function costs. `docs/search.md` gives the order.

use crate::model::term::{Head, Substitution, Term, Var};

/// How far a function is from the query. Lower is better.
pub type Cost = usize;

pub const REORDERED: Cost = 1;
/// For a reference or for currying, which lose no match.
pub const OVERLOOKED: Cost = 2;
/// For a constraint that only the function has, and for one that only the query has.
const EXTRA_CONSTRAINT: Cost = 2;
pub const UNUSED_CONSTRAINT: Cost = 12;
/// For a constraint on a type of which it is not known to hold.
pub const DOUBTFUL: Cost = 4;
/// For one that only an impl in a crate without an index could meet.
pub const UNLIKELY: Cost = 14;
/// For a match that needs aliases expanded, like types taken for one, or a type seen as its trait.
pub const RELAXED: Cost = 5;
/// For an argument of one type, where the query asks for any type with a trait.
pub const ONE_IMPLEMENTOR: Cost = 12;
/// For a variable of the function that takes a type, and for a query's variable that does. A more
/// general function can be used as it is, so it comes before a more special one.
pub const GENERAL: Cost = 8;
const SPECIAL: Cost = 14;
/// For each further node of that type: the more a variable swallows, the less the match says.
const SWALLOWED: Cost = 3;
/// For two variables of the function that become one, and for two of the query.
const MERGED_IN_FUNCTION: Cost = 6;
const MERGED_IN_QUERY: Cost = 12;
/// For a function that takes any arguments, or returns any type. One that does both, such as
/// `a -> b`, matches every query and costs four times as much.
pub const VAGUE: Cost = 10;
/// For each future, `Result` or `Option` around the result that the query leaves out, and for one
/// that only the query has.
pub const WRAPPED: Cost = 9;
pub const UNWRAPPED: Cost = 16;
/// For an argument that the query leaves out, and for the receiver.
pub const OMITTED: Cost = 16;
pub const OMITTED_RECEIVER: Cost = 11;
/// For an inexact match whose name is that of no type in the query, as `join_all` is of `JoinAll`.
pub const UNRELATED_NAME: Cost = 3;
/// For a conversion by a general function, such as `parse` or `collect`.
pub const BY_TRAIT: Cost = 7;
/// For a conversion that takes two calls.
pub const TWO_STEPS: Cost = 12;
/// For a function such as `read_to_string`, which has the type of a conversion that was asked for, and is none.
pub const NO_CONVERSION: Cost = 14;
/// For a slice as the result where the query asks for a `Vec`, or the reverse.
pub const OTHER_FORM: Cost = 6;
/// For a function that takes one type where the query has a variable.
pub const TOO_SPECIAL: Cost = 9;
/// For a type that is only like the one that the query names, as `usize` is like `i32`.
pub const OTHER_TYPE: Cost = 20;
/// For a function that is unsafe or deprecated. It then follows a safe one whose result is wrapped.
pub const DISCOURAGED: Cost = 24;
/// For an inexact match outside the project that no example uses.
pub const UNPOPULAR: Cost = 8;
/// For an inexact match that implements a trait's method, which has the docs.
pub const SECOND_CHOICE: Cost = 3;
/// For each better match with the same path, as the many `String::from_iter` have.
pub const REPEATED: Cost = 6;
/// For an inexact match that is not the project's own.
pub const FOREIGN: Cost = 1;
/// For a function that makes the wanted type only from another of that type, as `clone` does.
pub const NEEDS_ONE: Cost = 8;
/// Outside the project, a match that costs this much says nothing. Among so many functions there is always one.
pub const WORTHLESS: Cost = 4 * VAGUE + 2 * GENERAL;
/// For a function whose type does not match, and that has only names in common with the query.
pub const UNMATCHED: Cost = 200;

/// How well one function answers a query.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Match {
    pub cost: Cost,
    /// The function cannot be used where the query's type is wanted.
    pub is_near: bool,
}

impl Match {
    pub fn plus(self, cost: Cost) -> Self {
        Self { cost: self.cost + cost, ..self }
    }
}

/// The cost of so many constraints that only the function has. Numeric code has many, which a user need not think of,
/// so after two each counts for less.
pub fn of_constraints(count: usize) -> Cost {
    EXTRA_CONSTRAINT * count.min(2) + count.saturating_sub(2)
}

/// The cost of a variable of the function that stands for this type of the query.
pub fn of_general(ty: &Term) -> Cost {
    if ty.head().is_none() { 0 } else { GENERAL + SWALLOWED * (ty.size() - 1) }
}

/// How far the substitution is from a mere renaming of variables. The function's follow the query's.
/// `from_aliases` are the types that the query has only because an alias was expanded.
pub fn generality(
    substitution: &Substitution,
    in_query: usize,
    in_function: usize,
    from_aliases: &[Head],
) -> Cost {
    let mut cost = 0;
    // For each variable, whether one of the function's and one of the query's already stand for it.
    let mut claimed = vec![[false; 2]; in_query + in_function];
    for index in 0..in_query + in_function {
        let is_querys = index < in_query;
        let itself = Term::Var(Var(index));
        cost += match substitution.get(Var(index)).unwrap_or(&itself) {
            Term::Var(Var(root))
                if !std::mem::replace(&mut claimed[*root][usize::from(is_querys)], true) =>
            {
                0
            }
            Term::Var(_) if is_querys => MERGED_IN_QUERY,
            Term::Var(_) => MERGED_IN_FUNCTION,
            Term::App(head, _) if !is_querys && from_aliases.contains(head) => REORDERED,
            ty if is_querys => SPECIAL + SWALLOWED * (ty.size() - 1),
            ty => of_general(ty),
        };
    }
    cost
}
