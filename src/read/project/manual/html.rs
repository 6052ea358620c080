//! Reads the pages that rustdoc has written for the standard library.
//!
//! A page may have a megabyte, and a look-up needs one item of it. So the page is cut where its items
//! begin, and only the part that is asked for goes through the parser.

use crate::base::output::joined_url;
use crate::base::prose::rewrite::{is_absolute, push_destination, without_links};
use crate::base::prose::tags::{HtmlTag, Token, is_among, tokens};
use crate::base::prose::{fence_for, push_code, push_escaped};

/// The classes of rustdoc's own links: beside a heading, beside an example, and to the playground.
const DECORATIONS: [&str; 3] = ["doc-anchor", "tooltip", "test-arrow"];

/// One item on a page.
pub struct Section {
    /// Such as `method.len`, without the number that tells namesakes apart. The page's own item has none.
    pub anchor: String,
    impl_html: String,
    html: String,
}

impl Section {
    /// Returns how many words of its impl's header and its declaration differ from `code`.
    pub fn distance_from(&self, code: &str) -> usize {
        let mut headers = String::new();
        for token in [&self.impl_html, &self.html].iter().flat_map(|it| inside(it, "code-header")) {
            if let Token::Text(text) = token {
                headers.extend([&text, " "]);
            }
        }
        strsim::generic_levenshtein(&words(&headers), &words(code))
    }

    pub fn source_link(&self) -> Option<String> {
        tokens(&self.html).iter().find_map(|token| match token {
            Token::Tag(tag) if is_among(tag.attribute("class")?, "src") => {
                tag.attribute("href").map(str::to_owned)
            }
            _ => None,
        })
    }

    /// Turns its docs back into Markdown. The top headings get level 2, and links start from `url`.
    pub fn docs(&self, url: &str) -> String {
        let mut writer = Converter { url, ..Converter::default() };
        for token in inside(&self.html, "docblock") {
            match token {
                Token::Text(text) => writer.text(&text),
                Token::Tag(tag) => writer.tag(&tag),
            }
        }
        writer.out.trim().to_owned()
    }
}

/// Returns the page's own item, and then its members.
pub fn sections(page: &str) -> Vec<Section> {
    let section = |id: &str, impl_html: &str, rest: &str| Section {
        anchor: id.split('-').next().unwrap_or(id).to_owned(),
        impl_html: impl_html.to_owned(),
        html: rest.split("section-header\">").next().unwrap_or(rest).to_owned(),
    };
    let top = page.split_once("class=\"main-heading\"").map_or("", |(_, rest)| rest);
    let mut sections = vec![section("", "", top)];
    let mut impl_html = "";
    for part in page.split("<section id=\"").flat_map(|part| part.split("<span id=\"")).skip(1) {
        let (id, rest) = part.split_once('"').unwrap_or_default();
        if id.starts_with("impl-") {
            impl_html = rest;
        } else {
            sections.push(section(id, impl_html, rest));
        }
    }
    sections
}

/// Returns what the first element of this class holds.
fn inside(html: &str, class: &str) -> Vec<Token> {
    let has_class =
        |it: &Token| matches!(it, Token::Tag(it) if it.attribute("class") == Some(class));
    let mut open = 1;
    let is_inside = |token: &Token| {
        if let Token::Tag(tag) = token {
            open += i32::from(tag.needs_closing()) - i32::from(tag.is_closing);
        }
        open > 0
    };
    tokens(html).into_iter().skip_while(|it| !has_class(it)).skip(1).take_while(is_inside).collect()
}

/// Returns the text of a page that shows a source file.
pub fn code(page: &str) -> String {
    let mut code = String::new();
    let mut is_line_number = false;
    for token in inside(page, "rust") {
        match token {
            Token::Tag(tag) => is_line_number = tag.attribute("data-nosnippet").is_some(),
            Token::Text(text) if !is_line_number => code.push_str(&text),
            Token::Text(_) => {}
        }
    }
    code
}

/// Returns the page that a redirect leads to.
pub fn redirect(page: &str) -> Option<&str> {
    let (_, rest) = page.get(..page.len().min(512))?.split_once("content=\"0;URL=")?;
    rest.split('"').next()
}

fn words(code: &str) -> Vec<String> {
    let code = code.replace('&', " ref ").replace('[', " slice ");
    code.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// Returns the first block of the docs on one line.
pub fn summary(markdown: &str) -> String {
    let first = markdown.split("\n\n").next().unwrap_or_default().replace(['\t', '\n'], " ");
    let first = without_links(&first, |_| true);
    first.trim_start_matches(['#', ' ']).trim_end_matches(" Read more").to_owned()
}

#[derive(Default)]
struct Converter<'u> {
    /// Where the page is on the web.
    url: &'u str,
    /// Where the link that is open leads.
    link: Option<String>,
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

impl Converter<'_> {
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

    fn tag(&mut self, tag: &HtmlTag) {
        let name = &*[if tag.is_closing { "/" } else { "" }, &tag.name].concat();
        let class = tag.attribute("class").unwrap_or_default();
        match name {
            "/pre" => self.end_code_block(),
            _ if self.language.is_some() => {}
            "pre" => {
                self.language = Some(if class.contains("rust") { "rust" } else { "text" });
                self.code = Some(String::new());
            }
            "code" => self.code = Some(String::new()),
            "/code" => {
                push_code(&mut self.out, &self.code.take().unwrap_or_default());
                self.is_at_start = false;
            }
            _ if self.code.is_some() => {}
            "a" if DECORATIONS.iter().any(|it| class.contains(it)) => self.is_decoration = true,
            "a" => self.open_link(tag.attribute("href").unwrap_or_default()),
            "/a" => self.close_link(),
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

    fn open_link(&mut self, href: &str) {
        let href = html_escape::decode_html_entities(href);
        self.link = Some(match href.chars().next() {
            None | Some('#') => format!("{}{href}", self.url),
            _ if is_absolute(&href) => href.into_owned(),
            _ => joined_url(self.url, &href),
        });
        // After `!` the link would be an image.
        if self.out.ends_with('!') {
            self.out.insert(self.out.len() - 1, '\\');
        }
        self.out.push('[');
    }

    fn close_link(&mut self) {
        self.is_decoration = false;
        if let Some(url) = self.link.take() {
            self.out.push_str("](");
            push_destination(&mut self.out, &url);
            self.out.push(')');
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
