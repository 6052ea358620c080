//! What reads a project: cargo's part in [`project`], rustdoc's JSON in [`load`], and what the first tells the
//! second in [`origin`].

pub mod load;
pub mod origin;
pub mod project;
