//! Guides are the user's own Markdown and YAML files. fp-doc writes the [`regions`] in them, and no
//! other byte.

mod definitions;
mod file;
mod host;
mod included;
mod links;
mod mkdocs;
mod nav;
mod regions;
#[cfg(test)]
mod tests;

pub use file::{Guide, as_document, read_all, refuse_to_replace};
pub use host::Host;
pub use nav::Tree;
pub use regions::Fault;

use crate::base::edit::spliced;
use crate::base::prose::rewrite::DEEPEST_HEADING;
use crate::model::settings::Flavor;
use crate::write::page::Part;
use links::Prose;
use regions::{Kind, Region, Syntax};
use std::path::Path;

/// What a guide should hold.
pub struct Revision {
    /// Its whole text with every region up to date, or else the reasons why it cannot be written.
    pub text: Result<String, Vec<Fault>>,
    /// These leave a link as text, and stop nothing else.
    pub link_faults: Vec<Fault>,
}

/// The output that the guides are linked with.
#[derive(Clone, Copy)]
pub enum Pages<'a> {
    Tree(Tree<'a>),
    /// All pages are this one file.
    Document(&'a Path),
    /// Rustdoc's site is in this folder.
    Html(&'a Path),
    /// The output has no pages that a link could lead to.
    OtherOutput,
    /// Nothing is written, so the guides are only checked, as those of a site with this flavor.
    Unwritten(Flavor),
}

/// A path as a guide has it.
#[derive(Clone, Copy)]
pub struct Name<'n> {
    pub path: &'n str,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    /// It is a word in brackets, which may be plain text.
    Word,
    Link,
    Region,
}

/// Why a name gives no link or no text.
pub struct Miss {
    pub message: String,
    pub help: String,
}

/// What one region asks for.
pub struct Request<'r> {
    pub name: Name<'r>,
    pub part: Part,
    /// The level of its top headings.
    pub level: usize,
    /// It tells the region from the others of its guide.
    pub number: usize,
    /// Returns what is to stand in the place of an author's text, if that is anything else.
    pub abridge: &'r dyn Fn(&str) -> Option<String>,
}

/// The items, as one guide sees them.
pub trait Api {
    fn flavor(&self) -> Flavor;

    fn url(&self, name: Name) -> Result<String, Miss>;

    /// Another label for the same item, which says what kind of item it is.
    fn other_label(&self, name: Name) -> String;

    /// Returns the Markdown for a region.
    fn embedded(&self, request: &Request) -> Result<String, Miss>;
}

/// The regions and the item links of a guide.
pub struct Outline<'g> {
    pub guide: &'g Guide,
    regions: Vec<Region<'g>>,
    faults: Vec<Fault>,
    prose: Prose,
}

impl Guide {
    pub fn outline(&self) -> Outline<'_> {
        let (regions, faults) = regions::find(&self.text, self.syntax);
        // What any region holds must not count, or a second run would write something else than the first.
        let blank =
            |text: &str| text.bytes().map(|it| if it == b'\n' { '\n' } else { ' ' }).collect();
        let blanks: Vec<_> = regions
            .iter()
            .map(|it| (it.whole.clone(), blank(&self.text[it.whole.clone()])))
            .collect();
        let mark = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        let own_text = spliced(&self.text, blanks);
        let mut prose = Prose::default();
        if self.syntax != Syntax::Yaml {
            prose = links::read(&own_text[mark..]);
        }
        Outline { guide: self, regions, faults, prose }
    }
}

impl Outline<'_> {
    /// Every path that the guide names.
    pub fn names(&self) -> impl Iterator<Item = Name<'_>> {
        let embedded = self.regions.iter().filter(|it| matches!(it.kind, Kind::Embedded(_)));
        let embedded = embedded.map(|region| Name { path: &region.path, usage: Usage::Region });
        embedded.chain(self.prose.links.iter().map(links::ItemLink::name))
    }

    pub fn revision(&self, pages: Pages, api: &dyn Api) -> Revision {
        let mut link_faults = self.prose.faults.clone();
        let definitions = definitions::lines(&self.prose.links, api, &mut link_faults);
        link_faults.sort_by_key(|fault| fault.position);
        Revision { text: self.revised_text(pages, api, definitions), link_faults }
    }

    fn revised_text(
        &self,
        pages: Pages,
        api: &dyn Api,
        mut definitions: Vec<String>,
    ) -> Result<String, Vec<Fault>> {
        let mut faults = self.faults.clone();
        let mut edits = Vec::new();
        for (number, region) in (1..).zip(&self.regions) {
            let lines = match region.kind {
                Kind::Nav => self.nav(region, pages),
                _ if self.guide.syntax == Syntax::Yaml => Err(region.fault(
                    "this region holds Markdown, and the file is YAML",
                    "move it into a `.md` file",
                )),
                Kind::Links => Ok(set_apart(std::mem::take(&mut definitions))),
                Kind::Embedded(part) => self.embedded(region, part, number, api),
            };
            match lines {
                Ok(lines) => edits.push((region.content.clone(), region.laid_out(&lines))),
                Err(fault) => faults.push(fault),
            }
        }
        if !faults.is_empty() {
            faults.sort_by_key(|fault| fault.position);
            return Err(faults);
        }
        let mut text = spliced(&self.guide.text, edits);
        let mut count = self.regions.len();
        if !definitions.is_empty() {
            text += &self.guide.new_links_region(&definitions, api.flavor());
            count += 1;
        }
        if text == self.guide.text { Ok(text) } else { self.readable(text, count) }
    }

    /// Refuses a text in which the next run would not find `count` regions again.
    fn readable(&self, text: String, count: usize) -> Result<String, Vec<Fault>> {
        let (regions, faults) = regions::find(&text, self.guide.syntax);
        if regions.len() == count && faults.is_empty() {
            return Ok(text);
        }
        let help =
            "close any code block that is open there, and put a blank line before the region";
        let message = "a region here would be taken for code or other text";
        let last_line = Fault {
            position: (self.guide.text.lines().count(), 1),
            source: None,
            message: message.into(),
            help: help.into(),
        };
        let lost = self
            .regions
            .iter()
            .zip(0..)
            .find(|(region, at)| regions.get(*at).is_none_or(|it| it.path != region.path));
        Err(vec![lost.map_or(last_line, |(region, _)| region.fault(message, help))])
    }

    fn nav(&self, region: &Region, pages: Pages) -> Result<Vec<String>, Fault> {
        match pages {
            Pages::Tree(tree) => {
                let contents = self.regions.iter().map(|it| (it.content.clone(), String::new()));
                nav::lines(self.guide, region, &spliced(&self.guide.text, contents.collect()), tree)
            }
            Pages::Unwritten(_) => Ok(Vec::new()),
            _ => Err(region.fault(
                "a `nav` region lists a folder of Markdown pages, and this output is none",
                "name a folder with `-o` and leave `--format` out, or do not name this guide",
            )),
        }
    }

    fn embedded(
        &self,
        region: &Region,
        part: Part,
        number: usize,
        api: &dyn Api,
    ) -> Result<Vec<String>, Fault> {
        let headings = &self.prose.headings;
        let above = headings[..headings.partition_point(|&(line, _)| line < region.line())].last();
        let request = Request {
            name: Name { path: &region.path, usage: Usage::Region },
            part,
            level: above.map_or(1, |(_, level)| DEEPEST_HEADING.min(level + 1)),
            number,
            abridge: &|docs| self.removed_from(docs, region),
        };
        let markdown =
            api.embedded(&request).map_err(|miss| region.fault(miss.message, miss.help))?;
        let markdown = regions::defused(markdown, self.guide.syntax);
        Ok(set_apart(markdown.lines().map(str::to_owned).collect()))
    }
}

/// Puts blank lines around the lines, which every generator needs to tell them from the comments.
fn set_apart(lines: Vec<String>) -> Vec<String> {
    if lines.is_empty() {
        lines
    } else {
        [vec![String::new()], lines, vec![String::new()]].concat()
    }
}
