//! Sections as HTML, in the markup that rustdoc's themes style.

use super::Site;
use super::scan::Place;
use super::sidebar::OWN_SECTION;
use crate::base::output::relative_url;
use crate::base::prose::rewrite::{is_absolute, shown_label};
use crate::base::prose::{self, OPTIONS, split_fragment};
use crate::model::graph::kind_word;
use crate::model::graph::on_docs_rs;
use crate::model::term::ItemRef;
use crate::sections::{SIGNATURE_TITLE, Section, Signatures};
use crate::signature::Token;
use html_escape::{encode_double_quoted_attribute as attribute, encode_text};
use pulldown_cmark::{BrokenLink, Event, LinkType, Parser, Tag, TagEnd};

/// Writes the sections of one item, for one place on one page.
pub struct Formatter<'a, 'g> {
    pub site: &'a Site<'a, 'g>,
    /// The path of the page in the site.
    pub page: &'a str,
    pub item: ItemRef,
    pub place: &'a Place,
}

impl Formatter<'_, '_> {
    pub fn section(&self, section: &Section) -> String {
        let mut html = String::new();
        if let Some(title) = section.title() {
            let holder = if self.place.id.is_empty() { OWN_SECTION } else { &self.place.id };
            let (level, id) =
                (self.place.heading_level(), format!("{holder}.{}", prose::slug(title)));
            html = format!(
                "<h{level} id=\"{id}\"><a class=\"doc-anchor\" href=\"#{id}\">§</a>{title}</h{level}>"
            );
        }
        match section {
            Section::Signature(signatures) => html
                .extend(self.signatures(signatures).iter().flat_map(|code| ["<p>", code, "</p>"])),
            _ => self.markdown(&section.body(), &mut html),
        }
        html
    }

    pub fn signature_line(&self, signatures: &Signatures) -> String {
        match &self.signatures(signatures)[..] {
            [only] => format!("<p><strong>{SIGNATURE_TITLE}:</strong> {only}</p>"),
            overloads => format!(
                "<p><strong>{SIGNATURE_TITLE}:</strong></p><ul><li>{}</li></ul>",
                overloads.join("</li><li>")
            ),
        }
    }

    fn signatures(&self, signatures: &Signatures) -> Vec<String> {
        let overloads = match signatures {
            Signatures::Given(text) => return vec![format!("<code>{}</code>", encode_text(text))],
            Signatures::Derived(overloads) => overloads,
        };
        let graph = self.site.context.graph;
        let linked = overloads.iter().map(|signature| {
            let mut html = "<code>".to_owned();
            signature.print(|token| match token {
                Token::Item(name, item) if self.url(item).is_some() => {
                    let (class, url) = (
                        graph.kind(item).map_or("", kind_word),
                        self.url(item).unwrap_or_default(),
                    );
                    html.extend([
                        "<a class=\"",
                        class,
                        "\" href=\"",
                        &attribute(&url),
                        "\">",
                        &encode_text(name),
                        "</a>",
                    ]);
                }
                token => html.push_str(&encode_text(token.text())),
            });
            html + "</code>"
        });
        linked.collect()
    }

    fn url(&self, item: ItemRef) -> Option<String> {
        let graph = self.site.context.graph;
        if let Some(page) = self.site.pages.get(&item) {
            return Some(relative_url(self.page, page));
        }
        let Some(page) =
            graph.holder_with_home(item).and_then(|holder| self.site.pages.get(&holder))
        else {
            return graph.online_url(item, on_docs_rs);
        };
        Some(format!("{}#{}", relative_url(self.page, page), graph.html_anchor(item)?))
    }

    fn link_url(&self, destination: &str) -> Option<String> {
        let graph = self.site.context.graph;
        let target = graph
            .link(self.item, destination)
            .or_else(|| graph.unseen_link(self.item, destination))?;
        let url = target.on(self.url(target.item)?);
        Some(match split_fragment(destination).1 {
            Some(fragment) if !url.contains('#') => format!("{url}#{fragment}"),
            _ => url,
        })
    }

    /// Appends a marker's text as HTML. It may use the reference definitions in the item's doc comments.
    pub fn markdown(&self, text: &str, html: &mut String) {
        let context = self.site.context;
        let docs =
            context.graph.item(self.item).map_or("", |item| context.notes.text(self.item, item));
        let docs = Parser::new_ext(docs, OPTIONS);
        let resolve = |link: BrokenLink| {
            let defined = docs
                .reference_definitions()
                .get(&link.reference)
                .map(|definition| definition.dest.to_string());
            let destination = defined
                .or_else(|| self.link_url(&link.reference).map(|_| link.reference.to_string()))?;
            Some((destination.into(), "".into()))
        };
        // A link that leads nowhere is dropped, and its text stays.
        let mut is_dropped = false;
        // In a link such as `[fn@name]`, the label is the destination, and is shown without its prefix.
        let mut is_own_label = false;
        let events = Parser::new_with_broken_link_callback(text, OPTIONS, Some(resolve))
            .filter_map(|event| match event {
                Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
                    let is_url = is_absolute(&dest_url)
                        || link_type == LinkType::Email
                        || dest_url.starts_with('#')
                        || dest_url.contains(['/', '.']);
                    let url = if is_url {
                        Some(dest_url)
                    } else {
                        self.link_url(&dest_url).map(Into::into)
                    };
                    is_dropped = url.is_none();
                    is_own_label = !is_url && link_type == LinkType::ShortcutUnknown;
                    Some(Event::Start(Tag::Link { link_type, dest_url: url?, title, id }))
                }
                Event::End(TagEnd::Link) if std::mem::take(&mut is_dropped) => None,
                Event::Code(label) if std::mem::take(&mut is_own_label) => {
                    Some(Event::Code(shown_label(&label).into()))
                }
                Event::Text(label) if std::mem::take(&mut is_own_label) => {
                    Some(Event::Text(shown_label(&label).into()))
                }
                // `Vec<T>` in a text is a type, not a tag.
                Event::InlineHtml(tag) if !prose::tags::is_known_tag(&tag) => {
                    Some(Event::Text(tag))
                }
                event => Some(event),
            });
        pulldown_cmark::html::push_html(html, events);
    }
}
