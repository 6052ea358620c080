//! Works out what a guide should hold.

use super::comments::{self, Delimiters, END, Kind};
use super::custody::{Fresh, Standing};
use super::fault::{Fault, Faults, Spot};
use super::items::{Api, Miss, Name, Request, Usage};
use super::labels::Labels;
use super::nav::{Entries, Tree};
use super::outline::Outline;
use super::reading::Syntax;
use super::record::{Record, Source};
use super::regions::{self, Region, Regions};
use super::words;
use crate::base::prose::guide_comment::MARK;
use crate::base::prose::rewrite::{DEEPEST_HEADING, without_links};
use crate::write::page::Part;

/// What the record of a `nav` region calls its content.
const PAGES: &str = "pages";

/// What a guide should hold.
pub struct Revision {
    /// Its whole text with every region up to date. It is absent if a region has a fault.
    pub text: Option<String>,
    pub faults: Faults,
}

/// What is known of the output that a guide is linked with.
#[derive(Clone, Copy)]
pub enum Navigation<'a> {
    Tree(Tree<'a>),
    /// No navigation can list it, for this reason and with this remedy.
    Impossible(&'a str, &'a str),
    /// The guide is only checked, and nothing says where its links lead.
    Unknown,
}

/// One revision while it is being made.
struct Reviser<'r> {
    outline: &'r Outline<'r>,
    navigation: Navigation<'r>,
    api: &'r dyn Api,
    faults: Faults,
    /// Each line of the guide with its end. The new text of a region follows the line that opens it.
    lines: Vec<String>,
    /// Whether the guide has to be written.
    is_stale: bool,
    /// A run that writes one record writes them all, so a region without one is then a person's.
    has_records: bool,
    navs: Vec<(&'r Region, Entries)>,
}

impl Outline<'_> {
    pub fn revision(&self, navigation: Navigation, api: &dyn Api) -> Revision {
        let faults = Faults {
            regions: self.regions.faults.clone(),
            links: self.prose.faults.clone(),
            ..Faults::default()
        };
        let lines = self.guide.text.split_inclusive('\n').map(str::to_owned).collect();
        let has_records = self.regions.all.iter().any(|region| !region.records.is_empty());
        let mut reviser = Reviser {
            outline: self,
            navigation,
            api,
            faults,
            lines,
            is_stale: false,
            has_records,
            navs: Vec::new(),
        };
        reviser.follow_written_links();
        for (number, region) in (1..).zip(&self.regions.all) {
            let outcome = reviser.revise(region, number);
            reviser.faults.regions.extend(outcome.err());
        }
        let new_regions = reviser.define_labels();
        let text = if reviser.is_stale { reviser.lines.concat() } else { self.guide.text.clone() };
        if reviser.faults.regions.is_empty() {
            let outcome = reviser.verify(&text, self.regions.all.len() + new_regions);
            reviser.faults.regions.extend(outcome.err());
        }
        reviser.faults.sort();
        Revision { text: reviser.faults.regions.is_empty().then_some(text), faults: reviser.faults }
    }

    /// The guide's text with its regions empty.
    fn outside(&self) -> String {
        let mut lines: Vec<&str> = self.guide.text.split_inclusive('\n').collect();
        for region in &self.regions.all {
            lines[region.inside.clone()].fill("");
        }
        lines.concat()
    }

    /// The level for the top headings of a region.
    fn level_at(&self, region: &Region) -> usize {
        let headings = &self.prose.headings;
        let above =
            headings[..headings.partition_point(|(it, _)| it.line < region.spot.line)].last();
        above.map_or(1, |(_, level)| DEEPEST_HEADING.min(level + 1))
    }
}

impl<'r> Reviser<'r> {
    fn follow_written_links(&mut self) {
        for link in &self.outline.prose.written_links {
            if let Some(name) = self.outline.misplaced_name(&link.target)
                && let Ok(Some(_)) = self.api.target(name)
            {
                let message = format!(
                    "`{}` stands in the place of a URL, where a site takes it for a file",
                    name.path
                );
                let help = format!("make it the label of the link, as in `[text][{}]`", name.path);
                self.faults.links.push(link.fault(message, help));
            }
            match self.api.follow(&link.target) {
                Ok(meaning) => {
                    let deprecation = meaning.and_then(|it| it.deprecation(&it.path));
                    self.faults
                        .deprecations
                        .extend(deprecation.map(|it| link.fault(it.message, it.help)));
                }
                Err(miss) => self.faults.links.push(link.fault(miss.message, miss.help)),
            }
        }
    }

    fn revise(&mut self, region: &'r Region, number: usize) -> Result<(), Fault> {
        let guide = self.outline.guide;
        let mut is_of_last_release =
            !self.has_records && region.may_be_of_last_release(guide.syntax);
        let fresh = match (region.kind, self.navigation) {
            (Kind::Nav, Navigation::Tree(tree)) => {
                let entries = Entries::new(guide, region, &self.outline.outside(), tree)?;
                is_of_last_release &= entries.could_have_filled(region, guide.syntax);
                let fresh = Fresh::new(entries.lines.clone(), Source::Pages, String::new(), PAGES);
                self.navs.push((region, entries));
                fresh
            }
            (Kind::Nav, Navigation::Impossible(cause, remedy)) => {
                return Err(region.spot.fault(cause, remedy));
            }
            (Kind::Nav, Navigation::Unknown) => return Ok(()),
            _ if guide.syntax == Syntax::Yaml => {
                let message = "this region holds Markdown, and the file is YAML";
                return Err(region.spot.fault(message, "move it into a `.md` file"));
            }
            (Kind::Links, _) => return Ok(()),
            (Kind::Embedded(part), _) => self.embedded(region, part, number)?,
        };
        let standing = match region.standing(&fresh, is_of_last_release) {
            Err(_) if self.may_differ_in_urls(region, &fresh) => return Ok(()),
            standing => standing?,
        };
        self.is_stale |= standing == Standing::Stale;
        if standing != Standing::Current {
            let lines = fresh.lines.into_iter().map(kept_from_definitions).collect();
            self.fill(region, laid_out(region.kind, region.delimiters, &fresh.record, lines));
        }
        Ok(())
    }

    /// Without the output, fp-doc cannot know the URLs that it would write.
    fn may_differ_in_urls(&self, region: &Region, fresh: &Fresh) -> bool {
        let words = |markdown: &str| words::of(&without_links(markdown, |_| true));
        matches!(self.navigation, Navigation::Unknown)
            && words(&region.text()) == words(&fresh.lines.join("\n"))
    }

    fn embedded(&mut self, region: &Region, part: Part, number: usize) -> Result<Fresh, Fault> {
        let name = Name::new(&region.path, Usage::Region);
        let abridge = |docs: &str| self.outline.removed_from(docs, region);
        let request =
            Request { name, part, level: self.outline.level_at(region), number, abridge: &abridge };
        let fault = |miss: Miss| region.spot.fault(miss.message, miss.help);
        let embedded = self.api.embedded(&request).map_err(fault)?;

        let mut entries = region.records.iter().flat_map(|record| &record.entries);
        if let Some(entry) = entries.find(|entry| entry.name == region.path)
            && let Some(drift) = embedded.meaning.drift(&entry.origin, name.path)
        {
            return Err(fault(drift));
        }
        self.faults.deprecations.extend(embedded.meaning.deprecation(name.path).map(fault));
        self.faults.links.extend(embedded.lost_links.map(fault));
        let markdown = regions::defused(embedded.markdown, self.outline.guide.syntax);
        let source = if embedded.includes_guide { Source::IncludedGuide } else { Source::Docs };
        Ok(Fresh::new(
            markdown.lines().map(str::to_owned).collect(),
            source,
            embedded.meaning.origin,
            &region.path,
        ))
    }

    /// Brings the regions `links` up to date, of which only the first gets definitions. Returns how many
    /// regions it has added.
    fn define_labels(&mut self) -> usize {
        let Outline { regions, definitions, prose, .. } = self.outline;
        let labels = Labels::new(prose, definitions, self.api, &mut self.faults);
        let all: Vec<&Region> = regions.all.iter().filter(|it| it.kind == Kind::Links).collect();
        let Some(first) = all.first() else { return self.add_links_region(&labels) };
        if let Some(line) = self.outline.must_define_before.filter(|&line| line < first.spot.line) {
            self.faults.links.push(first.spot.fault(
                format!("the file that line {line} includes defines its labels first, and those lead nowhere from here"),
                "move this region above that line",
            ));
        }
        let entries = &labels.record.entries;
        let is_recorded = first.records == std::slice::from_ref(&labels.record);
        let needs_no_record =
            first.records.is_empty() && entries.iter().all(|it| !it.checksums.is_empty());
        let is_defined = labels.are_defined_by(definitions);
        self.is_stale |= !is_defined || !(is_recorded || needs_no_record);
        let stays = is_defined && (is_recorded || (needs_no_record && entries.is_empty()));
        if !stays {
            for definition in &definitions.ours {
                self.lines[definition.index].clear();
            }
        }
        let no_record = Record { entries: Vec::new(), ..labels.record };
        for (index, region) in all.iter().enumerate() {
            let (record, mut lines) = if index == 0 {
                (&labels.record, labels.lines())
            } else {
                (&no_record, Vec::new())
            };
            match definitions.others_in(region) {
                Ok(_) if stays => continue,
                Ok(others) => lines.extend(others),
                Err(fault) => self.faults.regions.push(fault),
            }
            self.fill(region, laid_out(Kind::Links, region.delimiters, record, lines));
        }
        0
    }

    fn add_links_region(&mut self, labels: &Labels) -> usize {
        let Outline { guide, prose, must_define_before, .. } = self.outline;
        if labels.record.entries.is_empty() {
            return 0;
        }
        // A site that takes one comment of HTML takes another, and formatters leave that kind alone.
        let takes_html =
            guide.syntax == Syntax::Markdown || (prose.has_html_comment && !guide.is_surely_mdx());
        let delimiters = if takes_html { comments::HTML } else { comments::MDX };
        let mut lines = vec![String::new(), delimiters.around(&format!("{MARK} links"))];
        lines.extend(laid_out(Kind::Links, delimiters, &labels.record, labels.lines()));
        lines.push(delimiters.around(&format!("{MARK} {END}")));
        let line_end = if guide.text.contains("\r\n") { "\r\n" } else { "\n" };
        let region = lines.join(line_end) + line_end;
        match must_define_before {
            Some(line) => {
                let including = &mut self.lines[line - 1];
                let start = including.len() - including.trim_start_matches('\u{feff}').len();
                let region = if *line == 1 { region.trim_start() } else { &region };
                including.insert_str(start, &format!("{region}{line_end}"));
            }
            None if guide.text.ends_with('\n') => self.lines.push(region),
            None => self.lines.extend([line_end.to_owned(), region]),
        }
        self.is_stale = true;
        1
    }

    /// Gives the lines the indentation and the line end of the region's first comment.
    fn fill(&mut self, region: &Region, lines: Vec<String>) {
        self.lines[region.inside.clone()].fill(String::new());
        let opening = &mut self.lines[region.inside.start - 1];
        let line_end = if opening.ends_with("\r\n") { "\r\n" } else { "\n" };
        for line in &lines {
            let indentation = if line.is_empty() { "" } else { &region.indentation };
            opening.extend([indentation, line, line_end]);
        }
    }

    /// Refuses a text that its generator cannot use, or in which the next run would not find `count` regions.
    fn verify(&self, text: &str, count: usize) -> Result<(), Fault> {
        let Outline { guide, regions, .. } = self.outline;
        for (region, entries) in &self.navs {
            entries.verify(guide, region, &self.outline.outside(), text)?;
        }
        if !self.is_stale {
            return Ok(());
        }
        let found = Regions::of(text, &guide.path, guide.syntax);
        if found.all.len() == count && found.faults.is_empty() {
            return Ok(());
        }
        let is_lost = |(at, region): &(usize, &Region)| {
            found.all.get(*at).is_none_or(|it| it.path != region.path)
        };
        let last_line =
            Spot { file: guide.path.as_path().into(), line: guide.text.lines().count(), column: 1 };
        let spot =
            regions.all.iter().enumerate().find(is_lost).map_or(&last_line, |(_, it)| &it.spot);
        let help =
            "close any code block that is open there, and put a blank line before the region";
        Err(spot.fault("a region here would be taken for code or other text", help))
    }
}

/// Returns all lines between the comments. Every generator needs blank lines to tell Markdown from those,
/// and only a list of entries does without.
fn laid_out(
    kind: Kind,
    delimiters: Delimiters,
    record: &Record,
    content: Vec<String>,
) -> Vec<String> {
    let mut lines = Vec::new();
    if delimiters.needs_blank_lines() {
        lines.push(String::new());
    }
    if content.is_empty() && record.entries.is_empty() {
        return lines;
    }
    lines.push(delimiters.around(&record.to_string()));
    if kind == Kind::Nav && !delimiters.needs_blank_lines() {
        return [lines, content].concat();
    }
    lines.push(String::new());
    if !content.is_empty() {
        lines.extend(content);
        lines.push(String::new());
    }
    lines
}

/// A formatter that knows no footnotes takes one of a single word for a link's definition, and moves it out of
/// the region. A sign that takes no room prevents that.
fn kept_from_definitions(line: String) -> String {
    let is_one_word =
        line.starts_with("[^") && line.split_once("]: ").is_some_and(|(_, it)| !it.contains(' '));
    if is_one_word { line + " &#32;" } else { line }
}
