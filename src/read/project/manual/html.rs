//! Reads the pages that rustdoc has written for the standard library.
//!
//! Rustdoc escapes every `<` that opens no tag, so searching for its markup is enough.

use crate::base::prose::{fence_for, push_code, push_escaped};
use html_escape::decode_html_entities;

const DOCS: &str = "<div class=\"docblock\">";

/// One item on a page.
pub struct Section {
    /// Such as `method.len`, without the number that tells namesakes apart. The page's own item has none.
    pub anchor: String,
    /// Its impl's header and its own declaration, as HTML.
    headers: String,
    /// Its docs, as HTML.
    pub docs: String,
}

impl Section {
    /// Returns how many words of its impl's header and its declaration differ from `code`.
    pub fn distance_from(&self, code: &str) -> usize {
        strsim::generic_levenshtein(&words(&text_of(&self.headers)), &words(code))
    }
}

/// Returns the page's own item, and then its members.
pub fn sections(page: &str) -> Vec<Section> {
    let top = page.split_once("class=\"toggle top-doc\"").map_or("", |(_, rest)| rest);
    let mut sections = vec![Section {
        anchor: String::new(),
        headers: String::new(),
        docs: docs_in(top).to_owned(),
    }];
    let mut impl_header = "";
    for part in page.split("<section id=\"").flat_map(|part| part.split("<span id=\"")).skip(1) {
        let id = part.split('"').next().unwrap_or_default();
        let header = between(part, "class=\"code-header\">", "</section>");
        if id.starts_with("impl-") {
            impl_header = header;
            continue;
        }
        let own_part = part.split("class=\"section-header\"").next().unwrap_or(part);
        sections.push(Section {
            anchor: id.split('-').next().unwrap_or(id).to_owned(),
            headers: [impl_header, " ", header].concat(),
            docs: docs_in(own_part).to_owned(),
        });
    }
    sections
}

/// Returns the page that a redirect leads to.
pub fn redirect(page: &str) -> Option<&str> {
    Some(between(page.get(..page.len().min(512))?, "content=\"0;URL=", "\""))
        .filter(|url| !url.is_empty())
}

fn words(code: &str) -> Vec<String> {
    let code = code.replace('&', " ref ").replace('[', " slice ");
    code.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn between<'t>(text: &'t str, opening: &str, closing: &str) -> &'t str {
    text.split_once(opening)
        .and_then(|(_, rest)| rest.split_once(closing))
        .map_or("", |(inside, _)| inside)
}

/// Returns the content of the first block of docs.
fn docs_in(html: &str) -> &str {
    let Some((_, rest)) = html.split_once(DOCS) else { return "" };
    let mut open = 1;
    for (at, _) in rest.match_indices("div") {
        if rest[..at].ends_with('<') {
            open += 1;
        } else if rest[..at].ends_with("</") {
            open -= 1;
        }
        if open == 0 {
            return &rest[..at - "</".len()];
        }
    }
    rest
}

/// Cuts HTML into its texts, each with the tag that follows it.
fn pieces(html: &str) -> impl Iterator<Item = (&str, &str)> {
    html.split_inclusive('>').map(|piece| piece.split_once('<').unwrap_or((piece, "")))
}

fn text_of(html: &str) -> String {
    pieces(html).map(|(text, _)| decode_html_entities(text)).collect()
}

/// Returns the first block of the docs on one line.
pub fn summary(html: &str) -> String {
    let markdown = markdown(html.split_inclusive("</p>").next().unwrap_or_default());
    let first = markdown.split("\n\n").next().unwrap_or_default().replace(['\t', '\n'], " ");
    first.trim_start_matches(['#', ' ']).trim_end_matches(" Read more").to_owned()
}

/// Turns docs back into Markdown. A link becomes its text, and the top headings get level 2.
pub fn markdown(html: &str) -> String {
    let mut writer = Converter::default();
    for (text, tag) in pieces(html) {
        writer.text(&decode_html_entities(text));
        writer.tag(tag);
    }
    writer.out.trim().to_owned()
}

#[derive(Default)]
struct Converter {
    out: String,
    /// The text of the code that is open.
    code: Option<String>,
    /// The language of the code block that is open.
    language: Option<&'static str>,
    /// For each open list or quote, what stands before the lines within it.
    margins: Vec<&'static str>,
    /// For each open list, the marker of its entries.
    markers: Vec<&'static str>,
    /// Whether an entry or a quote has just been opened, so that its first block needs no blank line.
    is_at_start: bool,
    /// Whether the text is rustdoc's own, such as the `§` before a heading.
    is_decoration: bool,
    top_heading: Option<usize>,
    header_cells: usize,
}

impl Converter {
    fn text(&mut self, text: &str) {
        if let Some(code) = &mut self.code {
            return code.push_str(text);
        }
        let is_between_blocks = text.trim().is_empty()
            && text.contains('\n')
            && (self.is_at_start || self.out.ends_with(['\n', '|']));
        if !self.is_decoration && !text.is_empty() && !is_between_blocks {
            push_escaped(&mut self.out, text);
            self.is_at_start = false;
        }
    }

    fn newline(&mut self) {
        self.out.truncate(self.out.trim_end_matches(' ').len());
        self.out.push('\n');
        self.out.extend(self.margins.iter().copied());
    }

    fn start_block(&mut self) {
        if !self.is_at_start {
            self.newline();
            self.newline();
        }
        self.is_at_start = true;
    }

    /// `tag` lacks its `<`.
    fn tag(&mut self, tag: &str) {
        let name = tag.split([' ', '>']).next().unwrap_or_default();
        match name {
            "/pre" => self.end_code_block(),
            _ if self.language.is_some() => {}
            "pre" => {
                self.language = Some(if tag.contains("rust") { "rust" } else { "text" });
                self.code = Some(String::new());
            }
            "code" => self.code = Some(String::new()),
            "/code" => {
                push_code(&mut self.out, &self.code.take().unwrap_or_default());
                self.is_at_start = false;
            }
            _ if self.code.is_some() => {}
            "a" => self.is_decoration = tag.contains("doc-anchor") || tag.contains("tooltip"),
            "/a" => self.is_decoration = false,
            "em" | "/em" => self.out.push('*'),
            "strong" | "/strong" => self.out.push_str("**"),
            "sup" => self.out.push('^'),
            "br" => self.out.push(' '),
            "p" | "table" => self.start_block(),
            "h2" | "h3" | "h4" | "h5" | "h6" => self.heading(name[1..].parse().unwrap_or_default()),
            "ul" | "ol" | "/ul" | "/ol" | "li" | "/li" | "blockquote" | "/blockquote" => {
                self.nesting(name)
            }
            "tr" | "/th" | "/td" | "/thead" => self.table(name),
            _ => {}
        }
    }

    fn heading(&mut self, level: usize) {
        self.start_block();
        let depth = level.saturating_sub(*self.top_heading.get_or_insert(level));
        self.out.push_str(&("#".repeat(2 + depth) + " "));
    }

    fn nesting(&mut self, name: &str) {
        match name {
            "ul" | "ol" => {
                self.start_block();
                self.markers.push(if name == "ul" { "-  " } else { "1. " });
            }
            "/ul" | "/ol" => drop(self.markers.pop()),
            "li" => {
                if !self.is_at_start {
                    self.newline();
                }
                self.out.push_str(self.markers.last().unwrap_or(&"-  "));
                self.margins.push("   ");
                self.is_at_start = true;
            }
            "blockquote" => {
                self.start_block();
                self.out.push_str("> ");
                self.margins.push("> ");
            }
            _ => drop(self.margins.pop()),
        }
    }

    fn table(&mut self, name: &str) {
        match name {
            "tr" => {
                if !self.is_at_start {
                    self.newline();
                }
                self.out.push('|');
            }
            "/thead" => {
                self.newline();
                self.out.push_str(&("|---".repeat(std::mem::take(&mut self.header_cells)) + "|"));
            }
            _ => {
                self.header_cells += usize::from(name == "/th");
                self.out.push('|');
            }
        }
        self.is_at_start = false;
    }

    fn end_code_block(&mut self) {
        let code = self.code.take().unwrap_or_default();
        let fence = fence_for(&code);
        self.start_block();
        self.out.extend([&fence, self.language.take().unwrap_or_default()]);
        for line in code.lines().chain([&*fence]) {
            self.newline();
            self.out.push_str(line);
        }
        self.is_at_start = false;
    }
}
