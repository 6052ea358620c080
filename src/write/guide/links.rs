//! Finds the item links of a guide: labels in brackets that the author has not defined.

use super::regions::Fault;
use crate::base::identifier::is_word_char;
use crate::base::prose::OPTIONS;
use crate::base::prose::rewrite::is_absolute;
use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag};

/// In MkDocs, what is indented below a line that starts with one of these is text, and not code.
const CONTAINERS: [&str; 4] = ["!!! ", "??? ", "???+ ", "=== "];

const INDENTATION: &str = "    ";

/// One use of a label that may name an item.
pub struct ItemLink {
    pub label: String,
    /// The line and the column of its link, from 1.
    pub position: (usize, usize),
    /// The whole link, as it is written.
    source: String,
}

/// What the author's own text holds.
#[derive(Default)]
pub struct Prose {
    pub links: Vec<ItemLink>,
    /// The links to items that are written in a form which cannot work.
    pub faults: Vec<Fault>,
    /// The line of each heading, and its level.
    pub headings: Vec<(usize, usize)>,
}

impl ItemLink {
    pub fn path(&self) -> &str {
        self.label.trim_matches('`')
    }

    /// Whether it is sure to be meant for an item. Any other may be plain text, such as `[1]`.
    pub fn is_marked(&self) -> bool {
        self.label.starts_with('`') || self.label.contains("::")
    }

    pub fn fault(&self, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault {
            position: self.position,
            source: Some(self.source.clone()),
            message: message.into(),
            help: help.into(),
        }
    }
}

/// Reads a guide whose regions have been blanked out.
pub fn read(text: &str) -> Prose {
    let unindented = without_indented_containers(text);
    let line_starts: Vec<usize> =
        [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let position = |at: usize| {
        let line = line_starts.partition_point(|&start| start <= at);
        let before =
            |text: &str| text[line_starts[line - 1]..].bytes().take_while(|&it| it == b' ').count();
        let column = unindented[line_starts[line - 1]..at].chars().count();
        (line, 1 + column + before(text).saturating_sub(before(&unindented)))
    };
    let as_link =
        |link: BrokenLink<'_>| may_name_an_item(&link.reference).then(|| ("".into(), "".into()));
    let options = OPTIONS | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let options = if text.starts_with("---") { options } else { OPTIONS };

    let mut prose = Prose::default();
    for (event, range) in Parser::new_with_broken_link_callback(&unindented, options, Some(as_link))
        .into_offset_iter()
    {
        match event {
            Event::Start(Tag::Heading { level, .. }) => {
                prose.headings.push((position(range.start).0, level as usize))
            }
            Event::Start(Tag::Link {
                link_type:
                    LinkType::ShortcutUnknown | LinkType::CollapsedUnknown | LinkType::ReferenceUnknown,
                id,
                ..
            }) => prose.links.push(ItemLink {
                label: id.into_string(),
                source: unindented[range.clone()].to_owned(),
                position: position(range.start),
            }),
            Event::Start(Tag::Link { link_type: LinkType::Inline, dest_url, .. })
                if is_item_path(&dest_url) =>
            {
                let path = dest_url.trim_matches('`');
                prose.faults.push(Fault {
                    position: position(range.start),
                    source: Some(unindented[range].to_owned()),
                    message: format!(
                        "`{path}` stands in parentheses, where a site takes it for a file"
                    ),
                    help: format!("put it in brackets: `[text][{path}]`"),
                });
            }
            _ => {}
        }
    }
    prose
}

/// Whether the label is one code span, or a path such as `Lexer`, `fn@lex` or `vec!`.
fn may_name_an_item(label: &str) -> bool {
    let is_code = label.len() > 2
        && label.starts_with('`')
        && label.ends_with('`')
        && label.matches('`').count() == 2;
    let is_in_path = |character: char| is_word_char(character) || ":@!()<>#".contains(character);
    is_code
        || (label.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && label.chars().all(is_in_path))
}

fn is_item_path(destination: &str) -> bool {
    let is_marked = destination.starts_with('`') || destination.contains("::");
    is_marked && !is_absolute(destination) && may_name_an_item(destination)
}

/// Moves the indentation of the lines in a container to their ends, so that each line keeps its place.
fn without_indented_containers(text: &str) -> String {
    let mut moved = String::with_capacity(text.len());
    let mut is_in_container = false;
    for line in text.split_inclusive('\n') {
        if let Some(rest) = line.strip_prefix(INDENTATION).filter(|_| is_in_container) {
            let content = rest.trim_end_matches(['\r', '\n']);
            moved.extend([content, INDENTATION, &rest[content.len()..]]);
            continue;
        }
        if !line.trim().is_empty() {
            is_in_container = CONTAINERS.iter().any(|opening| line.starts_with(opening));
        }
        moved.push_str(line);
    }
    moved
}
