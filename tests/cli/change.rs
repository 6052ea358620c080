//! The changes that a cache has to notice, or to overlook.

use crate::harness::Sandbox;

/// One change to a project, or to how it is built.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// In a file, the first text becomes the second.
    Edit(&'static str, &'static str, &'static str),
    Create(&'static str, &'static str),
    Variable(&'static str, &'static str),
    Option(&'static str),
}

impl Change {
    /// Makes the change. `variables` and `options` are those of all later commands.
    pub fn apply(self, sandbox: &Sandbox, variables: &mut Vec<(&str, &str)>, options: &mut String) {
        match self {
            Self::Edit(file, old, new) => sandbox.edit(file, old, new),
            Self::Create(file, content) => sandbox.write(file, content),
            Self::Variable(name, value) => variables.push((name, value)),
            Self::Option(option) => *options += option,
        }
    }
}
