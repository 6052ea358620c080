//! What the guides hold: their regions, fp-doc's definitions, and the author's own text.

use super::comments::Kind;
use super::definitions::Definitions;
use super::file::Guide;
use super::includes::{Includer, Inclusion};
use super::items::{Name, Usage};
use super::links::{Prose, folded};
use super::reading::{Line, Reading, Syntax};
use super::regions::Regions;
use super::summary::linked_files;
use crate::base::file_path::real_path;
use crate::base::prose::decoded;
use crate::base::prose::rewrite::is_absolute;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// One guide, taken apart.
pub struct Outline<'g> {
    pub guide: &'g Guide,
    pub(super) regions: Regions,
    pub(super) definitions: Definitions,
    /// It has what the included files say too.
    pub(super) prose: Prose,
    /// The files that it includes, each with the number of the line that does so.
    inclusions: Vec<(usize, Inclusion)>,
    /// The line that includes a file whose definitions are wrong from here, and would win over later ones.
    pub(super) must_define_before: Option<usize>,
}

/// The lines of a text, of which those are blank that fp-doc has written. They must not count, or a second run
/// would write something else than the first. `keeps` says which of fp-doc's definitions stay, by their URL.
pub(super) fn own_lines(
    text: &str,
    file: &Path,
    regions: &Regions,
    definitions: &Definitions,
    keeps: fn(&str) -> bool,
) -> Vec<Line> {
    let mut lines = Line::all_of(text, file);
    for region in &regions.all {
        for line in &mut lines[region.whole()] {
            line.text.clear();
        }
        if region.kind == Kind::Links {
            for (index, text) in &region.content {
                lines[*index].text.clone_from(text);
            }
        }
    }
    for definition in definitions.ours.iter().filter(|it| !keeps(&it.url)) {
        lines[definition.index].text.clear();
    }
    lines
}

/// The same for an included file.
pub(super) fn included_lines(
    inclusion: &Inclusion,
    text: &str,
    keeps: fn(&str) -> bool,
) -> Vec<Line> {
    let regions = Regions::of(text, &inclusion.file, Syntax::Markdown);
    own_lines(text, &inclusion.file, &regions, &Definitions::of(&regions), keeps)
}

/// Takes each guide apart. `is_readme` says which guides get only absolute URLs.
pub fn outlines<'g>(guides: &'g [Guide], is_readme: &[bool]) -> Vec<Outline<'g>> {
    let positions: FxHashMap<PathBuf, usize> =
        guides.iter().map(|it| real_path(&it.path)).zip(0..).collect();
    let position_of = |file: &Path| positions.get(&real_path(file)).copied();
    let outline = |guide| Outline::new(guide, &|file| position_of(file).is_some());
    let mut outlines: Vec<_> = guides.par_iter().map(outline).collect();
    for includer in 0..outlines.len() {
        for (line, inclusion) in outlines[includer].inclusions.clone() {
            let Some(included) = position_of(&inclusion.file).filter(|&it| it != includer) else {
                continue;
            };
            let folder = |at: usize| real_path(&guides[at].path).with_file_name("");
            let is_self_contained = inclusion.is_whole()
                && (is_readme[included] || folder(included) == folder(includer));
            let defined = outlines[includer].prose.defined.clone();
            outlines[included]
                .prose
                .item_links
                .retain(|link| !defined.contains(&folded(&link.target)));
            outlines[includer].leave_to(&inclusion, line, is_self_contained);
        }
    }
    outlines
}

impl<'g> Outline<'g> {
    /// `is_guide` says whether this run writes the definitions of an included file.
    fn new(guide: &'g Guide, is_guide: &dyn Fn(&Path) -> bool) -> Self {
        let regions = Regions::of(&guide.text, &guide.path, guide.syntax);
        let definitions = Definitions::of(&regions);
        let prepare = |inclusion: &Inclusion, text: &str| {
            included_lines(
                inclusion,
                text,
                if is_guide(&inclusion.file) { |_| false } else { is_absolute },
            )
        };
        let mut includer = Includer::new(&prepare, false);
        let mut prose = Prose::default();
        if guide.syntax != Syntax::Yaml {
            let lines = own_lines(&guide.text, &guide.path, &regions, &definitions, |_| false);
            prose = Prose::of(&Reading::new(includer.expanded(lines, 0), guide.syntax));
            prose.headings.retain(|(spot, _)| *spot.file == guide.path);
        }
        Self {
            guide,
            regions,
            definitions,
            prose,
            inclusions: includer.inclusions,
            must_define_before: None,
        }
    }

    /// Leaves the findings in an included file to that file, which is a guide too. If it is self-contained,
    /// its own definitions work here as well.
    fn leave_to(&mut self, inclusion: &Inclusion, line: usize, is_self_contained: bool) {
        let is_there = |file: &Path| file == inclusion.file;
        self.prose.faults.retain(|fault| !is_there(&fault.spot.file));
        self.prose.written_links.retain(|link| !is_there(&link.spot.file));
        if is_self_contained {
            self.prose.item_links.retain(|link| !is_there(&link.spot.file));
        } else if inclusion.is_whole()
            && !inclusion.is_of_mkdocs
            && self.prose.item_links.iter().any(|link| is_there(&link.spot.file))
        {
            self.must_define_before.get_or_insert(line);
        }
    }

    /// Every path that the guide names.
    pub fn names(&self) -> Vec<Name<'_>> {
        let embedded = self.regions.all.iter().filter(|it| matches!(it.kind, Kind::Embedded(_)));
        let mut names: Vec<_> =
            embedded.map(|region| Name::new(&region.path, Usage::Region)).collect();
        names.extend(self.prose.item_links.iter().flat_map(|link| self.definitions.names_of(link)));
        names.extend(
            self.prose.written_links.iter().filter_map(|link| self.misplaced_name(&link.target)),
        );
        names
    }

    /// The name that stands in the place of a URL, as in `[the lexer](Lexer)`.
    pub(super) fn misplaced_name<'u>(&self, url: &'u str) -> Option<Name<'u>> {
        let is_name = url.starts_with(char::is_uppercase) && url.chars().all(char::is_alphanumeric);
        let is_file = |ending| self.guide.path.with_file_name(url).with_extension(ending).exists();
        (is_name && !["", "md", "mdx"].into_iter().any(is_file))
            .then(|| Name::new(url, Usage::Word))
    }

    pub fn has_nav(&self) -> bool {
        self.regions.all.iter().any(|region| region.kind == Kind::Nav)
    }

    /// The fragments of its links that may mean a heading on a page.
    pub fn fragments(&self) -> Vec<String> {
        let links = self.names().into_iter().filter(|name| name.usage != Usage::Region);
        let mut fragments: Vec<&str> = links.filter_map(|name| name.fragment).collect();
        // The anchor of a heading ends in its fragment, as `section.setup` does.
        let anchors = self
            .written_urls()
            .filter(|url| !is_absolute(url))
            .filter_map(|url| url.split_once('#'));
        let of_headings = anchors
            .filter(|(_, anchor)| anchor.contains("section.") || anchor.matches('.').count() > 1);
        fragments.extend(of_headings.filter_map(|(_, anchor)| anchor.rsplit('.').next()));
        fragments.into_iter().map(|fragment| decoded(fragment).into_owned()).collect()
    }

    /// The URLs that its author has written.
    pub fn written_urls(&self) -> impl Iterator<Item = &str> {
        self.prose.written_links.iter().map(|link| &*link.target)
    }

    /// Whether an earlier run has linked it with pages of the user's own.
    pub fn has_links_to_pages(&self) -> bool {
        let mut urls: Vec<String> =
            self.regions.all.iter().flat_map(|it| linked_files(&it.text())).collect();
        urls.extend(self.definitions.ours.iter().map(|it| it.url.clone()));
        urls.iter().any(|url| !is_absolute(url))
    }
}
