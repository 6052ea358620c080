//! Keeps a guide out of itself, where a crate's docs include it with `include_str!`.

use super::comments::Kind;
use super::outline::Outline;
use super::reading::Syntax;
use super::record::Source;
use super::regions::{Region, Regions};
use std::path::Path;

/// The lines of `text` that belong to none of the regions, each with its end.
fn outside<'t>(text: &'t str, regions: &[&Region]) -> Vec<&'t str> {
    let mut lines: Vec<&str> = text.trim_start_matches('\u{feff}').split_inclusive('\n').collect();
    for region in regions {
        lines[region.whole()].fill("");
    }
    lines
}

impl Outline<'_> {
    /// Returns the rest of `docs`, if they have regions that embed docs in turn. It lacks this guide, and any
    /// region that could hold a copy of it. Without that, `region` would grow on each run.
    pub(super) fn removed_from(&self, docs: &str, region: &Region) -> Option<String> {
        let included = Regions::of(docs, Path::new(""), Syntax::Markdown).all;
        if !included.iter().any(|it| matches!(it.kind, Kind::Embedded(_))) {
            return None;
        }
        let is_same = |other: &Region| (other.kind, &other.path) == (region.kind, &region.path);
        if included.iter().any(is_same)
            && let Some(rest) = self.without_own_text(outside(docs, &Vec::from_iter(&included)))
        {
            return Some(rest);
        }
        let may_hold_this = |other: &&Region| {
            is_same(other) || other.records.iter().any(|it| it.source == Source::IncludedGuide)
        };
        Some(outside(docs, &Vec::from_iter(included.iter().filter(may_hold_this))).concat())
    }

    /// Returns nothing if the JSON is older than the guide, or includes another one.
    fn without_own_text(&self, lines: Vec<&str>) -> Option<String> {
        // Rustdoc changes the indentation and the blank lines of what it includes.
        let own = outside(&self.guide.text, &Vec::from_iter(&self.regions.all));
        let own: Vec<&str> = own.into_iter().map(str::trim).filter(|it| !it.is_empty()).collect();
        let filled: Vec<usize> =
            (0..lines.len()).filter(|&at| !lines[at].trim().is_empty()).collect();
        let is_own = |window: &&[usize]| {
            window
                .iter()
                .map(|&at| lines[at].trim_start_matches('\u{feff}').trim())
                .eq(own.iter().copied())
        };
        let window = filled.windows(own.len().max(1)).find(is_own)?;
        let (before, after) =
            (lines[..window[0]].concat(), lines[window[window.len() - 1] + 1..].concat());
        Some([before.trim_end(), after.trim_start_matches(['\r', '\n'])].join("\n\n"))
    }
}
