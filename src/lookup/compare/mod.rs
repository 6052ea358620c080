//! What the writer of an index and the search must agree on: how function types are compared.

pub mod cost;
pub mod heads;
pub mod likeness;
pub mod shape;
