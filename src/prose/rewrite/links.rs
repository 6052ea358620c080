//! Makes every link inline, because the reference definitions of one page's items would collide.

use super::{Open, Rewriter, Surroundings};
use percent_encoding::percent_encode_byte;
use pulldown_cmark::{LinkType, Tag};
use std::ops::Range;

/// Whether brackets without a definition are a link, if only a broken one, and not text like `v[0]`.
pub fn is_meant_as_link(label: &str, is_generated: bool, surroundings: &dyn Surroundings) -> bool {
    let is_code = label.len() > 2
        && label.starts_with('`')
        && label.ends_with('`')
        && label.matches('`').count() == 2;
    let is_path = label.contains("::") && !label.contains(' ');
    is_code
        || is_path
        || surroundings.is_intra_doc(label)
        || (is_generated && surroundings.url(label, true).is_some())
}

pub fn is_absolute(destination: &str) -> bool {
    let is_scheme = |scheme: &str| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    destination.starts_with("//")
        || destination
            .split_once(':')
            .is_some_and(|(scheme, rest)| is_scheme(scheme) && !rest.starts_with(':'))
}

/// Appends a URL as it can stand in the parentheses of a link.
pub fn push_destination(out: &mut String, url: &str) {
    let is_safe = |byte: u8| {
        byte.is_ascii_graphic() & !matches!(byte, b'(' | b')' | b'<' | b'>' | b'\\' | b'|')
    };
    // Without an early end, the test is made on many bytes at once.
    if url.bytes().fold(true, |are_safe, byte| are_safe & is_safe(byte)) {
        return out.push_str(url);
    }
    for byte in url.bytes() {
        match is_safe(byte) {
            true => out.push(byte.into()),
            false => out.push_str(percent_encode_byte(byte)),
        }
    }
}

/// What rustdoc shows of a label that is its own destination: no `fn@` and no `#fragment`.
pub fn shown_label(label: &str) -> String {
    let ticks = &label[..label.len() - label.trim_start_matches('`').len()];
    let path = label.trim_matches('`');
    let path = path.split_once('@').map_or(path, |(_, path)| path);
    format!("{ticks}{}{ticks}", crate::prose::split_fragment(path).0)
}

impl Rewriter<'_> {
    pub(super) fn link(&mut self, mut range: Range<usize>, link: &Open) {
        let (Tag::Link { link_type, dest_url, title, .. }
        | Tag::Image { link_type, dest_url, title, .. }) = &link.tag
        else {
            return;
        };
        let is_external = is_absolute(dest_url) && !self.surroundings.is_intra_doc(dest_url);
        if matches!(link_type, LinkType::Autolink | LinkType::Email)
            || (is_external && *link_type == LinkType::Inline)
        {
            return;
        }
        // The parser leaves the `[]` out of the range.
        if matches!(link_type, LinkType::Collapsed | LinkType::CollapsedUnknown)
            && self.text[range.end..].starts_with("[]")
        {
            range.end += 2;
        }
        let is_image = matches!(link.tag, Tag::Image { .. });
        let start = range.start + if is_image { "![".len() } else { "[".len() };
        let after_content = link.content.as_ref().map_or(start, |content| content.end);
        let Some(end) = self
            .text
            .get(after_content..range.end)
            .and_then(|rest| rest.find(']'))
            .map(|at| after_content + at)
        else {
            return;
        };
        let url = match is_external {
            true => Some(dest_url.to_string()),
            false if is_image => self.surroundings.image(dest_url),
            false => self.surroundings.url(dest_url, self.is_generated(range.start)),
        };
        let label = &self.text[start..end];
        if matches!(link_type, LinkType::ShortcutUnknown | LinkType::CollapsedUnknown)
            && label.contains(['@', '#'])
            && self.surroundings.is_intra_doc(dest_url)
        {
            self.edit(start..end, shown_label(label));
        }
        let Some(url) = url else {
            self.edit(range.start..start, "");
            return self.edit(end..range.end, "");
        };
        let mut closing = "](".to_owned();
        push_destination(&mut closing, &url);
        if !title.is_empty() {
            closing.extend([
                " \"",
                &title
                    .replace('\\', "\\\\")
                    .replace('"', "\\\"")
                    .replace('|', "\\|")
                    .replace('\n', " "),
                "\"",
            ]);
        }
        self.edit(end..range.end, closing + ")");
    }
}
