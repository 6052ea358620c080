//! Puts the files that a guide includes in their places, as its generator does.

use super::fault::Fault;
use super::mkdocs::MkDocs;
use super::reading::{Line, Syntax};
use crate::base::encoding;
use crate::base::file_path::{from_here, plain_path};
use crate::base::limits::{GUIDE_BYTES, NESTED_INCLUDES};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The words of mdBook's directives. To the compiler, the second gives the whole file.
const INCLUDE: &str = "include";
const RUSTDOC_INCLUDE: &str = "rustdoc_include";
const PLAYGROUND: &str = "playground";

const OF_VITEPRESS: &str = "@include:";
const OF_MKDOCS: &str = "--8<--";

/// Gives the lines of an included Markdown file that count.
pub type Prepare<'p> = &'p dyn Fn(&Inclusion, &str) -> Vec<Line>;

/// One directive.
#[derive(Clone)]
pub struct Inclusion {
    pub file: PathBuf,
    part: Part,
    /// Whether the file becomes a block of Rust.
    is_fenced: bool,
    /// Of two definitions of a label, MkDocs takes the later, and the other generators the earlier.
    pub is_of_mkdocs: bool,
    /// Where the directive stands in its line.
    range: Range<usize>,
}

#[derive(Clone, PartialEq)]
enum Part {
    Whole,
    /// The numbers of the first and the last line.
    Lines(usize, usize),
    /// What stands between two lines that have this name.
    Named(String),
}

/// Follows the directives of one guide.
pub struct Includer<'p> {
    prepare: Prepare<'p>,
    /// Only examples need the files that are not Markdown.
    follows_code: bool,
    /// The guide's own directives for Markdown, each with the number of its line.
    pub inclusions: Vec<(usize, Inclusion)>,
    /// Why a directive could not be followed.
    pub faults: Vec<Fault>,
    bytes_left: u64,
}

impl<'p> Includer<'p> {
    pub fn new(prepare: Prepare<'p>, follows_code: bool) -> Self {
        Self {
            prepare,
            follows_code,
            inclusions: Vec::new(),
            faults: Vec::new(),
            bytes_left: GUIDE_BYTES,
        }
    }

    pub fn expanded(&mut self, lines: Vec<Line>, depth: usize) -> Vec<Line> {
        let mut expanded = Vec::with_capacity(lines.len());
        for line in lines {
            let Some(inclusion) =
                Inclusion::on(&line).filter(|it| self.follows_code || it.is_markdown())
            else {
                expanded.push(line);
                continue;
            };
            match self.lines_of(&inclusion, depth) {
                Ok(included) => {
                    expanded.extend(self.in_place_of(&line, &inclusion, included, depth))
                }
                Err(cause) => {
                    let message =
                        format!("`{}` cannot be included: {cause}", inclusion.file.display());
                    let spot = line.spot(inclusion.range.start);
                    self.faults.push(spot.fault(message, "correct the path, or what follows it"));
                    expanded.push(line);
                    continue;
                }
            }
            if depth == 0 && inclusion.is_markdown() {
                self.inclusions.push((line.number, inclusion));
            }
        }
        expanded
    }

    /// The error is a cause for a message.
    fn lines_of(&mut self, inclusion: &Inclusion, depth: usize) -> Result<Vec<Line>, String> {
        if depth >= NESTED_INCLUDES {
            return Err("the files include each other in a circle".to_owned());
        }
        let file = inclusion.file.metadata().map_err(|error| error.to_string())?;
        if !file.is_file() || file.len() >= self.bytes_left {
            return Err("it is no file, or the guide would grow too large".to_owned());
        }
        self.bytes_left -= file.len() + 1;
        let text = encoding::decode(std::fs::read(&inclusion.file).map_err(|it| it.to_string())?)?;
        let mut lines = if inclusion.is_markdown() {
            (self.prepare)(inclusion, &text)
        } else {
            Line::all_of(&text, &inclusion.file)
        };
        match &inclusion.part {
            Part::Whole => {}
            Part::Lines(first, last) => {
                lines.retain(|line| (*first..=*last).contains(&line.number))
            }
            Part::Named(name) => {
                lines = named_part(lines, name).ok_or(format!("it has no anchor `{name}`"))?
            }
        }
        Ok(self.expanded(lines, depth + 1))
    }

    /// Gives the included lines what stands around the directive.
    fn in_place_of(
        &mut self,
        line: &Line,
        inclusion: &Inclusion,
        mut included: Vec<Line>,
        depth: usize,
    ) -> Vec<Line> {
        let (before, after) =
            (&line.text[..inclusion.range.start], &line.text[inclusion.range.end..]);
        let own = |text: &str| Line { text: text.to_owned(), ..line.clone() };
        if inclusion.is_fenced {
            included = [vec![own("````rust")], included, vec![own("````")]].concat();
        }
        if included.is_empty() {
            included.push(own(""));
        }
        let container = &before[..before.len() - before.trim_start_matches([' ', '\t', '>']).len()];
        for (index, line) in included.iter_mut().enumerate() {
            let prefix = if index == 0 { before } else { container };
            line.text.insert_str(0, prefix);
            line.shift -= prefix.chars().count() as isize;
        }
        // The rest of the line may have another directive.
        let mut rest = self.expanded(vec![own(after)], depth + 1).into_iter();
        if let (Some(last), Some(first)) = (included.last_mut(), rest.next()) {
            last.text += &first.text;
        }
        included.extend(rest);
        included
    }
}

/// The lines between the two that have the name, without the marks of any other part.
fn named_part(lines: Vec<Line>, name: &str) -> Option<Vec<Line>> {
    const MARKS: [(&str, &str); 3] =
        [("ANCHOR:", "ANCHOR_END:"), ("#region", "#endregion"), ("[start:", "[end:")];
    let is_in_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | '-');
    let names = |line: &Line, mark: &str| {
        let rest = line.text.split_once(mark).map_or("", |(_, rest)| rest.trim_start());
        rest.split(|it| !is_in_name(it)).next() == Some(name)
    };
    let mut lines = lines.into_iter();
    lines.find(|line| MARKS.iter().any(|(start, _)| names(line, start)))?;
    let inside = lines.take_while(|line| !MARKS.iter().any(|(_, end)| names(line, end)));
    let is_mark = |line: &Line| {
        MARKS.iter().any(|(start, end)| line.text.contains(start) || line.text.contains(end))
    };
    Some(inside.filter(|line| !is_mark(line)).collect())
}

impl Inclusion {
    pub fn is_whole(&self) -> bool {
        self.part == Part::Whole
    }

    fn is_markdown(&self) -> bool {
        matches!(Syntax::of(&self.file), Some(Syntax::Markdown | Syntax::Mdx))
    }

    fn new(folder: &Path, path: &str, part: Part, range: Range<usize>) -> Self {
        let file = from_here(&plain_path(&folder.join(path)));
        Self { file, part, is_fenced: false, is_of_mkdocs: false, range }
    }

    /// The first directive of the line.
    fn on(line: &Line) -> Option<Self> {
        let folder = line.file.parent()?;
        Self::of_mdbook(&line.text, folder)
            .or_else(|| Self::of_vitepress(&line.text, folder))
            .or_else(|| Self::of_mkdocs(&line.text, folder))
    }

    /// Reads `{{#include FILE}}`, where `:NAME`, `:LINE` or `:FIRST:LAST` may follow the file.
    fn of_mdbook(text: &str, folder: &Path) -> Option<Self> {
        let mut openings = text.match_indices("{{").filter(|(at, _)| !text[..*at].ends_with('\\'));
        openings.find_map(|(start, _)| {
            let directive = text[start + "{{".len()..].trim_start().strip_prefix('#')?;
            let (inside, after) = directive.split_once("}}")?;
            let mut words = inside.split_whitespace();
            let word =
                words.next().filter(|it| [INCLUDE, RUSTDOC_INCLUDE, PLAYGROUND].contains(it))?;
            let (path, mut part) = split_part(words.next()?);
            if word == RUSTDOC_INCLUDE {
                part = Part::Whole;
            }
            let inclusion = Self::new(folder, path, part, start..text.len() - after.len());
            Some(Self { is_fenced: word == PLAYGROUND, ..inclusion })
        })
    }

    /// Reads `<!--@include: FILE-->` and `<<< FILE`, where `#NAME` or `{FIRST,LAST}` may follow the file.
    fn of_vitepress(text: &str, folder: &Path) -> Option<Self> {
        let (target, range, is_fenced) = match text.trim().strip_prefix("<<< ") {
            Some(rest) => (rest.split(['{', '[']).next()?, text.find('<')?..text.len(), true),
            None => {
                let (before, rest) = text.split_once(OF_VITEPRESS)?;
                let start = before.trim_end().strip_suffix("<!--")?.len();
                let (target, after) = rest.split_once("-->")?;
                (target, start..text.len() - after.len(), false)
            }
        };
        let (target, lines) = target.trim().split_once('{').unwrap_or((target.trim(), ""));
        let (path, part) =
            match (target.split_once('#'), lines.trim_end_matches('}').split_once(',')) {
                (Some((path, name)), _) => (path, Part::Named(name.to_owned())),
                (None, Some((first, last))) => (target, Part::between(first, last)),
                (None, None) => (target, Part::Whole),
            };
        if is_fenced && !path.ends_with(".rs") {
            return None;
        }
        let inclusion = match path.strip_prefix("@/") {
            Some(path) => Self::new(&folder_above(folder, ".vitepress")?, path, part, range),
            None => Self::new(folder, path, part, range),
        };
        Some(Self { is_fenced, ..inclusion })
    }

    /// Reads `--8<-- "FILE"`. The path starts from the site's configuration, or else from its pages.
    fn of_mkdocs(text: &str, folder: &Path) -> Option<Self> {
        let target = text.trim().strip_prefix(OF_MKDOCS)?.trim().strip_prefix(['"', '\''])?;
        let (path, part) = split_part(target.trim_end_matches(['"', '\'']));
        let mut root = folder_above(folder, "mkdocs.yml")?;
        if !root.join(path).exists() {
            let file = root.join("mkdocs.yml");
            root = MkDocs::parse(&file, &std::fs::read_to_string(&file).ok()?).ok()?.docs_dir;
        }
        let inclusion = Self::new(&root, path, part, text.find(OF_MKDOCS)?..text.len());
        Some(Self { is_of_mkdocs: true, ..inclusion })
    }
}

impl Part {
    /// A number that is left out stands for the start or the end of the file.
    fn between(first: &str, last: &str) -> Self {
        Self::Lines(first.trim().parse().unwrap_or(1), last.trim().parse().unwrap_or(usize::MAX))
    }
}

fn split_part(target: &str) -> (&str, Part) {
    let Some((path, part)) = target.split_once(':') else { return (target, Part::Whole) };
    match (part.split_once(':'), part.parse()) {
        (Some((first, last)), _) => (path, Part::between(first, last)),
        (None, Ok(line)) => (path, Part::Lines(line, line)),
        (None, Err(_)) if part.is_empty() => (path, Part::Whole),
        (None, Err(_)) => (path, Part::Named(part.to_owned())),
    }
}

/// The nearest folder from `folder` upwards that has a file or folder of this name.
fn folder_above(folder: &Path, name: &str) -> Option<PathBuf> {
    plain_path(&folder.join(".")).ancestors().find(|it| it.join(name).exists()).map(Path::to_owned)
}
