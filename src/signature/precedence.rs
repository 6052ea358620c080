//! How tightly each form of the notation binds.

use crate::model::term::{Head, Term};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `a -> b`, and `a ~ b` among constraints.
    Arrow,
    /// `&a`, `*const a`, `impl Trait`, `dyn Trait`, `unsafe (a -> b)`, `-1`
    Prefix,
    /// `Vec a`, `f a`
    Application,
    /// A word, `i::Item`, or anything with brackets of its own.
    Atom,
}

impl Precedence {
    pub fn of(term: &Term) -> Self {
        match term {
            Term::App(Head::Arrow | Head::Equal, _) => Self::Arrow,
            Term::App(
                Head::Reference { .. }
                | Head::Pointer { .. }
                | Head::Impl
                | Head::Dyn
                | Head::Unsafe,
                _,
            ) => Self::Prefix,
            Term::App(Head::Const(constant), _) if constant.text.starts_with('-') => Self::Prefix,
            Term::App(Head::Name(_) | Head::Apply, arguments) if !arguments.is_empty() => {
                Self::Application
            }
            Term::App(Head::Member { is_short, .. }, arguments)
                if arguments.len() > Head::arguments_before_own(*is_short) =>
            {
                Self::Application
            }
            _ => Self::Atom,
        }
    }
}
