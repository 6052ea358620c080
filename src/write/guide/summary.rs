//! What the generators make of a `SUMMARY.md`.

use crate::base::prose::{OPTIONS, decoded};
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

/// The outcome of reading one.
#[derive(Default)]
pub struct Summary {
    /// The files that get an entry in the navigation.
    pub files: Vec<String>,
    /// Why the generator would fail.
    pub failure: Option<&'static str>,
}

/// How far mdBook has come. The numbered chapters are those in lists.
#[derive(Clone, Copy, PartialEq)]
enum Chapters {
    Prefix,
    Numbered,
    Suffix,
}

/// An entry of a list that has not ended yet.
#[derive(Default)]
struct OpenEntry {
    own_file: Option<String>,
    files_below: Vec<String>,
}

/// The destinations of all its links.
pub fn linked_files(summary: &str) -> Vec<String> {
    Parser::new_ext(summary, OPTIONS).filter_map(|event| linked_file(&event)).collect()
}

fn linked_file(event: &Event) -> Option<String> {
    let Event::Start(Tag::Link { dest_url, .. }) = event else { return None };
    Some(decoded(dest_url.trim_start_matches("./")).into_owned())
}

impl Summary {
    /// An entry has one link, and keeps only the last of the lists below it.
    pub fn as_mdbook_reads(text: &str) -> Self {
        let mut summary = Self::default();
        let mut chapters = Chapters::Prefix;
        let mut open: Vec<OpenEntry> = Vec::new();
        for event in Parser::new(text) {
            match (&event, open.last_mut()) {
                (Event::Start(Tag::Item), _) => open.push(OpenEntry::default()),
                (Event::Start(Tag::List(_)), Some(entry)) => entry.files_below.clear(),
                (Event::End(TagEnd::Item), _) => {
                    let OpenEntry { own_file, files_below } = open.pop().unwrap_or_default();
                    let files =
                        open.last_mut().map_or(&mut summary.files, |it| &mut it.files_below);
                    files.extend(own_file.into_iter().chain(files_below));
                }
                (_, Some(entry)) => entry.own_file = entry.own_file.take().or(linked_file(&event)),
                (
                    Event::Start(Tag::List(_) | Tag::Heading { level: HeadingLevel::H1, .. }),
                    None,
                ) if chapters == Chapters::Suffix => {
                    summary.failure =
                        Some("no list may follow a chapter or a text that stands after a list");
                }
                (Event::Start(Tag::List(_)), None) => chapters = Chapters::Numbered,
                (Event::Start(Tag::Paragraph), None) if chapters == Chapters::Numbered => {
                    chapters = Chapters::Suffix;
                }
                (_, None) => summary.files.extend(linked_file(&event)),
            }
        }
        let mut files: Vec<_> = summary.files.iter().filter(|file| !file.is_empty()).collect();
        files.sort_unstable();
        if files.windows(2).any(|pair| pair[0] == pair[1]) {
            summary.failure = Some("a page would be listed twice");
        }
        summary
    }

    /// The plugin of MkDocs takes only the last list.
    pub fn as_literate_nav_reads(text: &str) -> Self {
        let mut summary = Self::default();
        let mut depth = 0;
        for event in Parser::new(text) {
            match event {
                Event::Start(Tag::List(_)) => {
                    if depth == 0 {
                        summary.files.clear();
                    }
                    depth += 1;
                }
                Event::End(TagEnd::List(_)) => depth -= 1,
                Event::Html(_) | Event::InlineHtml(_) if depth > 0 => {
                    summary.failure = Some("no comment may stand within a list");
                }
                _ if depth > 0 => summary.files.extend(linked_file(&event)),
                _ => {}
            }
        }
        summary
    }
}
