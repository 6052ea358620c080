//! Types, bounds and impls as terms. These are plain data, which a graph lowers and an index stores.

mod constant;
mod declaration;
mod item;
mod rule;
mod tree;
mod unify;

pub use constant::{Constant, Value};
pub use declaration::{AssociatedType, AutoTrait, Declaration, Origin, Size, Variable};
pub use item::{CrateId, ItemRef};
pub use rule::{Definition, Instance, Outermost, Rule};
pub use tree::{Associated, Head, Name, Named, Term, Var};
pub use unify::Substitution;
