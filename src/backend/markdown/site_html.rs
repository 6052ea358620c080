//! What may stay of an author's HTML where Vue or React compiles the page.

use super::flavor::Dialect;
use crate::prose::rewrite::is_absolute;
use crate::prose::tags::{HtmlTag, is_among};

/// Elements that HTML has retired, and those that take their place.
const RETIRED: [(&str, &str); 5] =
    [("big", "span"), ("center", "div"), ("font", "span"), ("strike", "s"), ("tt", "code")];

#[derive(Default)]
pub struct Html {
    /// The script or style sheet that is being passed over.
    left_out: Option<String>,
    pub has_left_out: bool,
}

impl Html {
    pub fn is_leaving_out(&self) -> bool {
        self.left_out.is_some()
    }

    /// Scripts and style sheets are written for rustdoc's pages, and fail the build of others.
    pub fn admit(&mut self, mut tag: HtmlTag) -> Option<HtmlTag> {
        if self.is_leaving_out() {
            self.left_out.take_if(|name| tag.is_closing && *name == tag.name);
            return None;
        }
        if is_among("link script style", &tag.name) {
            self.has_left_out = true;
            self.left_out = tag.needs_closing().then_some(tag.name);
            return None;
        }
        if let Some((_, successor)) = RETIRED.iter().find(|(retired, _)| *retired == tag.name) {
            tag.name = (*successor).to_owned();
        }
        Some(tag)
    }
}

/// Returns the anchor that an `<a>` sets, which is taken out of it.
pub fn adapt_attributes(tag: &mut HtmlTag, dialect: &Dialect) -> Option<String> {
    let anchor = tag
        .attribute("id")
        .or(tag.attribute("name"))
        .filter(|_| tag.name == "a")
        .map(|id| id.replace('"', "&quot;"));
    let mut seen =
        if anchor.is_some() { vec!["id".to_owned(), "name".to_owned()] } else { Vec::new() };
    tag.attributes.retain_mut(|(name, value)| {
        let lowercase = name.to_lowercase();
        let is_code = name.starts_with([':', '@', '#', '.'])
            || name.starts_with("v-")
            || lowercase.starts_with("on");
        if lowercase == "href" && !is_absolute(value) {
            *value = value.replacen(".md", dialect.page_ending, 1);
        }
        *value = value.replace('{', "&#123;").replace('|', "&#124;");
        let is_kept = !is_code && !seen.contains(&lowercase);
        seen.push(lowercase);
        is_kept
    });
    anchor
}

pub fn is_public_url(url: &str) -> bool {
    let host = url
        .split_once("//")
        .map(|(_, rest)| rest.split(['/', ':', '?', '#']).next().unwrap_or(rest));
    host.is_none_or(|host| host.contains('.'))
}
