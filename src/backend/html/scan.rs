//! Finds the items on a rustdoc page, and where their docs stand. Only this file knows the markup.

use crate::base::edit::Edit;
use lol_html::html_content::{Element, EndTag};
use lol_html::{HtmlRewriter, Settings, doc_comments, element, text};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// The heading of one item, and what follows it up to the next.
#[derive(Default)]
pub struct Place {
    /// Such as `method.len-1`. Empty for the page's own item.
    pub id: String,
    /// The declaration, as text.
    pub header: String,
    /// The paths of the items that the declaration links to.
    pub mentions: Vec<String>,
    /// The file, as a path below `src/`, and the line.
    pub source: Option<(String, usize)>,
    /// It is the first in its part of the page, so it belongs to no impl before it.
    pub opens_part: bool,
    /// It is in the list of a trait's implementors.
    pub is_implementor: bool,
    /// Where docs would start if there are none.
    header_end: usize,
    /// The content of the docs' element.
    pub docs: Option<Range<usize>>,
    /// Where each paragraph, list or other block of the docs begins.
    blocks: Vec<usize>,
    /// The level of the first heading in the docs.
    first_heading: Option<u8>,
    pub comments: Vec<(Range<usize>, String)>,
}

impl Place {
    pub fn is_impl(&self) -> bool {
        self.id.starts_with("impl-")
    }

    /// That of the author's headings, or else the one rustdoc gives `#` here.
    pub fn heading_level(&self) -> u8 {
        self.first_heading.unwrap_or(match self.id.split('.').next() {
            Some("") => 2,
            Some("structfield") => 3,
            Some("variant") => 4,
            _ if self.is_impl() => 4,
            _ => 5,
        })
    }

    pub fn prepend_to_docs(&self, html: String) -> Edit {
        self.insert(self.docs.as_ref().map(|docs| docs.start), html)
    }

    /// Before the last `blocks` blocks of the docs.
    pub fn insert_before_last(&self, blocks: usize, html: String) -> Edit {
        match self.blocks.get(self.blocks.len().saturating_sub(blocks)) {
            Some(&start) => self.insert(Some(start), html),
            None => self.append_to_docs(html),
        }
    }

    pub fn append_to_docs(&self, html: String) -> Edit {
        self.insert(self.docs.as_ref().map(|docs| docs.end), html)
    }

    fn insert(&self, in_docs: Option<usize>, html: String) -> Edit {
        in_docs.map_or_else(
            || (self.header_end..self.header_end, format!("<div class=\"docblock\">{html}</div>")),
            |at| (at..at, html.clone()),
        )
    }
}

#[derive(Default)]
struct Scan {
    places: Vec<Place>,
    /// Whether what comes next belongs to the last place.
    is_open: bool,
    part: String,
}

impl Scan {
    fn current(&mut self) -> Option<&mut Place> {
        self.places.last_mut().filter(|_| self.is_open)
    }

    fn open(&mut self, id: String, at: usize) {
        let place = Place {
            id,
            header_end: at,
            opens_part: !self.is_open,
            is_implementor: self.part == "implementors",
            ..Place::default()
        };
        self.places.push(place);
        self.is_open = true;
    }
}

type Shared = Rc<RefCell<Scan>>;

/// Calls `record` with the current place and the range of the element's end tag, once that comes.
fn at_end(scan: &Shared, element: &mut Element, record: fn(&mut Place, Range<usize>)) {
    let (scan, index) = (Rc::clone(scan), scan.borrow().places.len().wrapping_sub(1));
    if let Some(handlers) = element.end_tag_handlers().filter(|_| scan.borrow().is_open) {
        handlers.push(Box::new(move |end: &mut EndTag| {
            record(&mut scan.borrow_mut().places[index], end.source_location().bytes());
            Ok(())
        }));
    }
}

pub fn places(html: &str) -> Vec<Place> {
    let scan = Shared::default();
    let ends_header: fn(&mut Place, Range<usize>) = |place, end| place.header_end = end.end;
    let handlers = [
        element!(
            ".main-heading, section.impl[id], section.method[id], section.variant[id], section.associatedtype[id], section.associatedconstant[id], span.section-header[id]",
            |element| {
                scan.borrow_mut().open(
                    element.get_attribute("id").unwrap_or_default(),
                    element.source_location().bytes().end,
                );
                at_end(&scan, element, ends_header);
                Ok(())
            }
        ),
        element!("#main-content > pre.item-decl, span.item-info", |element| {
            at_end(&scan, element, ends_header);
            Ok(())
        }),
        element!("h2.section-header", |element| {
            let mut scan = scan.borrow_mut();
            (scan.is_open, scan.part) = (false, element.get_attribute("id").unwrap_or_default());
            Ok(())
        }),
        element!("a.src[href]", |element| {
            scan.borrow_mut().current().into_iter().for_each(|place| {
                place.source = element.get_attribute("href").as_deref().and_then(source)
            });
            Ok(())
        }),
        element!(".code-header a[title]", |element| {
            let title = element.get_attribute("title").unwrap_or_default();
            let path = title.split_once(' ').map(|(_, path)| path.to_owned());
            scan.borrow_mut()
                .current()
                .into_iter()
                .for_each(|place| place.mentions.extend(path.clone()));
            Ok(())
        }),
        text!(".code-header", |chunk| {
            // Tags part words that the text alone would join, as in `T</a><div>where`.
            let end = if chunk.last_in_text_node() { " " } else { "" };
            scan.borrow_mut()
                .current()
                .into_iter()
                .for_each(|place| place.header.extend([chunk.as_str(), end]));
            Ok(())
        }),
        element!("div.docblock", |element| {
            let start = element.source_location().bytes().end;
            let is_first = scan
                .borrow_mut()
                .current()
                .filter(|place| place.docs.is_none())
                .map(|place| place.docs = Some(start..start))
                .is_some();
            if is_first {
                at_end(&scan, element, |place, end| {
                    place.docs.iter_mut().for_each(|docs| docs.end = end.start)
                });
            }
            Ok(())
        }),
        element!(".docblock > *", |element| {
            let start = element.source_location().bytes().start;
            let is_open = |place: &&mut Place| place.docs.as_ref().is_some_and(Range::is_empty);
            scan.borrow_mut()
                .current()
                .into_iter()
                .filter(is_open)
                .for_each(|place| place.blocks.push(start));
            Ok(())
        }),
        element!(
            ".docblock > h2, .docblock > h3, .docblock > h4, .docblock > h5, .docblock > h6",
            |element| {
                let level = element.tag_name()[1..].parse().ok();
                scan.borrow_mut()
                    .current()
                    .into_iter()
                    .for_each(|place| place.first_heading = place.first_heading.or(level));
                Ok(())
            }
        ),
    ];
    let comments =
        doc_comments!(|comment| {
            let range = comment.source_location().bytes();
            // Also past the end of a place: a list of summaries can hold a note that has to go.
            scan.borrow_mut().places.last_mut().into_iter().for_each(|place| {
                place.comments.push((range.clone(), html[range.clone()].to_owned()))
            });
            Ok(())
        });
    let settings = handlers
        .into_iter()
        .fold(Settings::new(), Settings::append_element_content_handler)
        .append_document_content_handler(comments);
    let mut rewriter = HtmlRewriter::new(settings, |_: &[u8]| {});
    // What follows markup that cannot be read is reported as missed.
    let _ = rewriter.write(html.as_bytes()).and_then(|()| rewriter.end());
    let mut places = std::mem::take(&mut scan.borrow_mut().places);
    places.iter_mut().for_each(|place| {
        place.header = html_escape::decode_html_entities(&place.header).into_owned()
    });
    places
}

/// `("a/lib.rs", 31)` for `../src/a/lib.rs.html#31-40`.
fn source(href: &str) -> Option<(String, usize)> {
    let (file, lines) =
        href.trim_start_matches("../").strip_prefix("src/")?.split_once(".html#")?;
    Some((file.to_owned(), lines.split('-').next()?.parse().ok()?))
}
