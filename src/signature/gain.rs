//! What a signature tells a reader that the function's declaration does not.

/// What a signature adds to a declaration, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gain {
    /// It is another spelling of the same.
    Nothing,
    /// A closure that the function takes or returns has become an arrow.
    Arrow,
    /// It has worked something out: an associated type, a brand or the overloads.
    Resolution,
}
