//! What is wrong in a guide, and where.

use std::path::Path;
use std::sync::Arc;

/// A place in a guide, or in a file that it includes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    pub file: Arc<Path>,
    /// This and the column count from 1.
    pub line: usize,
    pub column: usize,
}

/// Why a region cannot be filled, or a link does not lead where its author has meant it to.
#[derive(Clone, Debug)]
pub struct Fault {
    pub spot: Spot,
    /// What stands there and is at fault, unless that is the rest of the line.
    pub source: Option<String>,
    pub message: String,
    pub help: String,
}

/// The faults of one guide, by the check that reports them.
#[derive(Clone, Debug, Default)]
pub struct Faults {
    /// These keep the guide from being written.
    pub regions: Vec<Fault>,
    pub links: Vec<Fault>,
    pub deprecations: Vec<Fault>,
}

impl Spot {
    pub fn fault(&self, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault { spot: self.clone(), source: None, message: message.into(), help: help.into() }
    }
}

impl Faults {
    pub(super) fn sort(&mut self) {
        for faults in [&mut self.regions, &mut self.links, &mut self.deprecations] {
            faults.sort_by(|first, second| first.spot.cmp(&second.spot));
        }
    }
}
