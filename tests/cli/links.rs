//! Checks that every relative link in a set of Markdown files leads somewhere.

use pulldown_cmark::{Event, Options, Parser, Tag};
use std::collections::BTreeMap;

/// Returns how many it checked.
#[track_caller]
pub fn assert_all_work(files: &BTreeMap<String, String>) -> usize {
    let mut checked = 0;
    for (path, text) in files.iter().filter(|(path, _)| !path.starts_with('.')) {
        for event in Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES) {
            let Event::Start(Tag::Link { dest_url, .. }) = event else { continue };
            if ["https://", "http://", "mailto:"].iter().any(|scheme| dest_url.starts_with(scheme))
            {
                continue;
            }
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let file = percent_encoding::percent_decode_str(file).decode_utf8().unwrap();
            let anchor = percent_encoding::percent_decode_str(anchor).decode_utf8().unwrap();
            let mut segments: Vec<&str> = path.split('/').collect();
            segments.truncate(segments.len() - usize::from(!file.is_empty()));
            for segment in file.split_terminator('/') {
                if segment == ".." {
                    assert!(segments.pop().is_some())
                } else {
                    segments.push(segment)
                }
            }
            let target = files
                .get(&segments.join("/"))
                .unwrap_or_else(|| panic!("{path}: {dest_url} is dead"));
            assert!(
                anchor.is_empty()
                    || target.matches(&format!("<a id=\"{anchor}\">")).count() == 1
                    || target.contains(&format!("<a name=\"{anchor}\">")),
                "{path}: {dest_url} has no single anchor"
            );
            checked += 1;
        }
    }
    checked
}
