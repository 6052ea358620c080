//! Turns the faults of guides into findings.

use crate::check::{Diagnostic, Level};
use crate::write::guide::{Fault, Spot};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;
use std::sync::Arc;

#[derive(Default)]
pub struct Findings {
    pub all: Vec<Diagnostic>,
    /// The lines of each file that a finding quotes.
    lines: FxHashMap<Arc<Path>, Vec<String>>,
    /// A file that several guides include has its faults in each of them.
    seen: FxHashSet<(Spot, String)>,
}

impl Findings {
    pub fn add(&mut self, lint: &'static str, level: Level, faults: Vec<Fault>) {
        for Fault { spot, source, message, help } in faults {
            if !self.seen.insert((spot.clone(), message.clone())) {
                continue;
            }
            let lines = self.lines.entry(Arc::clone(&spot.file)).or_insert_with_key(|file| {
                let text = std::fs::read_to_string(file).unwrap_or_default();
                text.trim_start_matches('\u{feff}').lines().map(str::to_owned).collect()
            });
            let line = lines.get(spot.line.saturating_sub(1)).map_or("", String::as_str);
            let finding = Diagnostic::in_guide(
                lint,
                level,
                &spot.file,
                (spot.line, spot.column),
                message,
                help,
            );
            self.all.push(finding.about(line, source));
        }
    }
}
