//! Guides are the user's own Markdown and YAML files. fp-doc writes the [`regions`] in them, and no
//! other byte.

mod file;
mod host;
mod mkdocs;
mod nav;
mod regions;
#[cfg(test)]
mod tests;

pub use file::{Guide, read_all};
pub use host::Host;
pub use nav::Tree;

use regions::{Fault, Kind, Region};

/// What a guide should hold.
pub enum Revision {
    /// Its whole text, with every region up to date.
    Text(String),
    /// It cannot be written for these reasons.
    Faults(Vec<Fault>),
}

/// What the regions are filled from.
#[derive(Clone, Copy)]
pub enum Pages<'a> {
    Tree(Tree<'a>),
    /// The output is not a folder of Markdown pages.
    OtherOutput,
    /// Nothing is written, so the regions are only checked.
    Unwritten,
}

impl Guide {
    pub fn revision(&self, pages: Pages) -> Revision {
        let (regions, mut faults) = regions::find(&self.text, self.syntax);
        let mut outside = self.text.clone();
        for region in regions.iter().rev() {
            outside.replace_range(region.content.clone(), "");
        }
        let mut text = String::new();
        let mut copied = 0;
        for region in &regions {
            match self.content(region, &outside, pages) {
                Ok(lines) => {
                    text.push_str(&self.text[copied..region.content.start]);
                    region.push_lines(&mut text, &lines);
                    copied = region.content.end;
                }
                Err(fault) => faults.push(fault),
            }
        }
        if faults.is_empty() {
            return Revision::Text(text + &self.text[copied..]);
        }
        faults.sort_by_key(|fault| fault.position);
        Revision::Faults(faults)
    }

    /// `outside` is the user's own text. What any region holds must not count, or a second run would
    /// write something else than the first.
    fn content(&self, region: &Region, outside: &str, pages: Pages) -> Result<Vec<String>, Fault> {
        match (region.kind, pages) {
            (Kind::Nav, Pages::Tree(tree)) => nav::lines(self, region, outside, tree),
            (Kind::Nav, Pages::Unwritten) => Ok(Vec::new()),
            (Kind::Nav, Pages::OtherOutput) => Err(region.fault(
                "a `nav` region lists a folder of Markdown pages, and this output is none",
                "name a folder with `-o` and leave `--format` out, or do not name this guide",
            )),
        }
    }
}
