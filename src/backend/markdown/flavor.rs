//! How the Markdown of each site generator differs.

/// Who the Markdown is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flavor {
    /// A tree for people who read the raw text or GitHub's view of it. mdBook builds it too.
    #[default]
    Plain,
    /// The same in one file.
    Document,
    /// A tree with `book.toml`.
    MdBook,
    /// A tree with `.mkdocs/mkdocs.yml`.
    MkDocs,
    /// A tree with `.vitepress/config.mjs`.
    VitePress,
    /// A tree with `docusaurus.config.js`.
    Docusaurus,
}

/// What one site generator can read, and what it does to the text.
pub struct Dialect {
    /// Authors' text is parsed and written anew, and the names in signatures are links. Otherwise
    /// the text is only edited, so that it stays easy to read.
    pub is_for_site: bool,
    /// It reads `# Title {#id}`, so a heading needs no `<a id>` above it.
    pub has_heading_ids: bool,
    /// Its link check knows no `<a id>`, so an anchor outside a heading is an entry of a hidden list.
    pub hides_anchors_in_lists: bool,
    pub has_links_in_headings: bool,
    pub has_footnotes: bool,
    pub has_nested_fences: bool,
    /// It reads Markdown between tags that stand in blocks of their own.
    pub has_markdown_in_html: bool,
    /// It publishes the file that an `<img>` names by a relative path.
    pub has_images_in_html: bool,
    /// It would run an example, and hide the lines that start with `# `.
    pub runs_rust: bool,
    /// It turns quotes, dashes and dots into their typographic forms, even in a `<code>` element.
    pub has_smart_punctuation: bool,
    /// The element around code that holds links.
    pub code_element: &'static str,
    /// What `.md` becomes in a link that the generator leaves alone.
    pub page_ending: &'static str,
    /// Whether it passes over the pages in a folder of this name.
    pub skips_folder: fn(&str) -> bool,
}

const PLAIN: Dialect = Dialect {
    is_for_site: false,
    has_heading_ids: false,
    hides_anchors_in_lists: false,
    has_links_in_headings: true,
    has_footnotes: true,
    has_nested_fences: true,
    has_markdown_in_html: true,
    has_images_in_html: true,
    runs_rust: false,
    has_smart_punctuation: false,
    code_element: "code",
    page_ending: ".md",
    skips_folder: |_| false,
};

const SITE: Dialect =
    Dialect { is_for_site: true, has_heading_ids: true, page_ending: ".html", ..PLAIN };

impl Flavor {
    pub(super) fn dialect(self) -> &'static Dialect {
        match self {
            Self::Plain | Self::Document => &PLAIN,
            Self::MdBook => &Dialect {
                has_links_in_headings: false,
                runs_rust: true,
                has_smart_punctuation: true,
                ..SITE
            },
            Self::MkDocs => &Dialect {
                has_heading_ids: false,
                has_footnotes: false,
                has_nested_fences: false,
                has_markdown_in_html: false,
                skips_folder: |name| name == "templates",
                ..SITE
            },
            Self::VitePress => &Dialect {
                has_footnotes: false,
                skips_folder: |name| matches!(name, "dist" | "public" | "node_modules"),
                ..SITE
            },
            // It makes a block of a `<code>` that holds more than text.
            Self::Docusaurus => &Dialect {
                hides_anchors_in_lists: true,
                has_images_in_html: false,
                code_element: "samp",
                page_ending: "",
                skips_folder: |name| name.starts_with('_'),
                ..SITE
            },
        }
    }
}
