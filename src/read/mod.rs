//! What reads a project: cargo's part in [`project`], and rustdoc's JSON in [`load`].

pub mod load;
pub mod project;
