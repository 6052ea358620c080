//! Keeps a guide out of itself, where a crate's docs include it with `include_str!`.

use super::Outline;
use super::regions::{self, Region, Syntax};
use crate::base::edit::spliced;

fn without(text: &str, regions: &[Region]) -> String {
    spliced(text, regions.iter().map(|region| (region.whole.clone(), String::new())).collect())
}

impl Outline<'_> {
    /// Returns the rest of `docs`, if they include this guide. Without that, `region` would grow by a
    /// copy of the guide on each run.
    pub(super) fn removed_from(&self, docs: &str, region: &Region) -> Option<String> {
        let (mut included, _faults) = regions::find(docs, Syntax::Markdown);
        let is_same = |other: &Region| (other.kind, &other.path) == (region.kind, &region.path);
        if !included.iter().any(is_same) {
            return None;
        }
        // Rustdoc changes the indentation and the blank lines of what it includes.
        let own = without(&self.guide.text, &self.regions);
        let own =
            own.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|it| !it.is_empty());
        let own: Vec<&str> = own.collect();
        let rest = without(docs, &included);
        let lines: Vec<&str> = rest.split_inclusive('\n').collect();
        let filled: Vec<usize> =
            (0..lines.len()).filter(|&at| !lines[at].trim().is_empty()).collect();
        let is_own = |window: &&[usize]| {
            window
                .iter()
                .map(|&at| lines[at].trim_start_matches('\u{feff}').trim())
                .eq(own.iter().copied())
        };
        if let Some(window) = filled.windows(own.len().max(1)).find(is_own) {
            let (before, after) =
                (lines[..window[0]].concat(), lines[window[window.len() - 1] + 1..].concat());
            return Some([before.trim_end(), after.trim_start_matches(['\r', '\n'])].join("\n\n"));
        }
        // The JSON is older than the guide, or includes another one.
        included.retain(is_same);
        Some(without(docs, &included))
    }
}
