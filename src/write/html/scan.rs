//! Finds the items on a rustdoc page, and where their docs stand.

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

    /// Returns the level of the author's headings, or else the one that rustdoc gives `#` here.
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

    /// Returns the edit that inserts `html` before the last `blocks` blocks of the docs.
    pub fn insert_before_last(&self, blocks: usize, html: String) -> Edit {
        match self.blocks.get(self.blocks.len().saturating_sub(blocks)) {
            Some(&start) => self.insert(Some(start), html),
            None => self.append_to_docs(html),
        }
    }

    pub fn append_to_docs(&self, html: String) -> Edit {
        self.insert(self.docs.as_ref().map(|docs| docs.end), html)
    }

    /// Inserts at an offset within the docs, or makes an element for the docs if there is none.
    fn insert(&self, in_docs: Option<usize>, html: String) -> Edit {
        match in_docs {
            Some(at) => (at..at, html),
            None => {
                (self.header_end..self.header_end, format!("<div class=\"docblock\">{html}</div>"))
            }
        }
    }
}

/// What the handlers have found so far.
#[derive(Default)]
struct Scan {
    places: Vec<Place>,
    /// Whether what comes next belongs to the last place.
    is_open: bool,
    part: String,
}

impl Scan {
    fn current(&mut self) -> Option<&mut Place> {
        if self.is_open { self.places.last_mut() } else { None }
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
    if !scan.borrow().is_open {
        return;
    }
    let Some(handlers) = element.end_tag_handlers() else { return };
    let index = scan.borrow().places.len() - 1;
    let scan = Rc::clone(scan);
    handlers.push(Box::new(move |end: &mut EndTag| {
        record(&mut scan.borrow_mut().places[index], end.source_location().bytes());
        Ok(())
    }));
}

fn end_header(place: &mut Place, end_tag: Range<usize>) {
    place.header_end = end_tag.end;
}

fn end_docs(place: &mut Place, end_tag: Range<usize>) {
    if let Some(docs) = &mut place.docs {
        docs.end = end_tag.start;
    }
}

/// Only the first block of docs after a heading is the item's own.
fn start_docs(scan: &Shared, element: &mut Element) {
    let start = element.source_location().bytes().end;
    match scan.borrow_mut().current() {
        Some(place) if place.docs.is_none() => place.docs = Some(start..start),
        _ => return,
    }
    at_end(scan, element, end_docs);
}

/// The elements that open a place.
const HEADINGS: &str = ".main-heading, section.impl[id], section.method[id], section.variant[id], \
    section.associatedtype[id], section.associatedconstant[id], span.section-header[id]";

const HEADINGS_IN_DOCS: &str =
    ".docblock > h2, .docblock > h3, .docblock > h4, .docblock > h5, .docblock > h6";

/// Returns the places on a page, in order.
pub fn places(html: &str) -> Vec<Place> {
    let scan = Shared::default();
    let handlers = [
        element!(HEADINGS, |element| {
            let id = element.get_attribute("id").unwrap_or_default();
            scan.borrow_mut().open(id, element.source_location().bytes().end);
            at_end(&scan, element, end_header);
            Ok(())
        }),
        element!("#main-content > pre.item-decl, span.item-info", |element| {
            at_end(&scan, element, end_header);
            Ok(())
        }),
        element!("h2.section-header", |element| {
            let mut scan = scan.borrow_mut();
            scan.is_open = false;
            scan.part = element.get_attribute("id").unwrap_or_default();
            Ok(())
        }),
        element!("a.src[href]", |element| {
            if let Some(place) = scan.borrow_mut().current() {
                place.source = element.get_attribute("href").as_deref().and_then(source);
            }
            Ok(())
        }),
        element!(".code-header a[title]", |element| {
            let title = element.get_attribute("title").unwrap_or_default();
            if let Some(place) = scan.borrow_mut().current()
                && let Some((_, path)) = title.split_once(' ')
            {
                place.mentions.push(path.to_owned());
            }
            Ok(())
        }),
        text!(".code-header", |chunk| {
            // Tags part words that the text alone would join, as in `T</a><div>where`.
            let end = if chunk.last_in_text_node() { " " } else { "" };
            if let Some(place) = scan.borrow_mut().current() {
                place.header.extend([chunk.as_str(), end]);
            }
            Ok(())
        }),
        element!("div.docblock", |element| {
            start_docs(&scan, element);
            Ok(())
        }),
        element!(".docblock > *", |element| {
            // The range of the docs is empty until their end tag comes.
            if let Some(place) = scan.borrow_mut().current()
                && place.docs.as_ref().is_some_and(Range::is_empty)
            {
                place.blocks.push(element.source_location().bytes().start);
            }
            Ok(())
        }),
        element!(HEADINGS_IN_DOCS, |element| {
            if let Some(place) = scan.borrow_mut().current()
                && place.first_heading.is_none()
            {
                place.first_heading = element.tag_name()[1..].parse().ok();
            }
            Ok(())
        }),
    ];
    let comments = doc_comments!(|comment| {
        let range = comment.source_location().bytes();
        // A comment counts even after its place has ended, because a list of summaries can hold a
        // note that has to go.
        if let Some(place) = scan.borrow_mut().places.last_mut() {
            place.comments.push((range.clone(), html[range].to_owned()));
        }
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
    for place in &mut places {
        place.header = html_escape::decode_html_entities(&place.header).into_owned();
    }
    places
}

/// Reads the link to the source: `../src/a/lib.rs.html#31-40` gives `("a/lib.rs", 31)`.
fn source(href: &str) -> Option<(String, usize)> {
    let (file, lines) =
        href.trim_start_matches("../").strip_prefix("src/")?.split_once(".html#")?;
    Some((file.to_owned(), lines.split('-').next()?.parse().ok()?))
}
