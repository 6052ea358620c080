//! The prose of the standard library, read from the pages in the toolchain's component `rust-docs`.

mod html;

use super::Toolchain;
use crate::base::output::joined_url;
use crate::read::origin::STANDARD_DOCS;
use html::Section;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Where rustup and Debian put the pages, below the toolchain's root.
const FOLDERS: [&str; 3] =
    ["share/doc/rust/html", "share/doc/rust-doc/html", "share/doc/rust-web-doc/html"];

/// The toolchain's pages. Each is read when it is first needed.
#[derive(Default)]
pub struct Manual {
    toolchain: OnceLock<Toolchain>,
    release: OnceLock<Option<u32>>,
    folder: OnceLock<Option<PathBuf>>,
    pages: Mutex<FxHashMap<String, Arc<Vec<Section>>>>,
}

/// Where rustdoc's site has an item.
#[derive(Default)]
pub struct Address {
    /// Releases differ in which of these has it. The first is the one online.
    pub pages: Vec<String>,
    pub anchor: String,
    /// Its impl's header and its declaration, which tell it from others with the same anchor.
    pub code: String,
}

/// A source file, and the place of an item in it.
pub struct Code {
    pub file: String,
    pub text: String,
    /// They count from 1. The last may be only that of the item's header.
    pub lines: [usize; 2],
}

impl Address {
    /// `root` is that of the site.
    pub fn url(&self, root: &str) -> Option<String> {
        let hash = if self.anchor.is_empty() { "" } else { "#" };
        Some(format!("{root}/{}{hash}{}", self.pages.first()?, self.anchor))
    }
}

impl Manual {
    /// Spares the manual from asking for the toolchain itself.
    pub fn use_toolchain(&self, toolchain: &Toolchain) {
        self.toolchain.get_or_init(|| toolchain.clone());
    }

    /// The minor version of the toolchain's Rust.
    pub fn release(&self) -> Option<u32> {
        *self.release.get_or_init(Toolchain::ask_release)
    }

    fn folder(&self) -> Option<&PathBuf> {
        let find = || {
            let root = self.toolchain.get_or_init(Toolchain::ask).sysroot.as_ref()?;
            FOLDERS.iter().map(|folder| root.join(folder)).find(|it| it.join("std").is_dir())
        };
        self.folder.get_or_init(find).as_ref()
    }

    pub fn is_installed(&self) -> bool {
        self.folder().is_some()
    }

    /// Returns the first paragraph of an item's docs.
    pub fn summary(&self, address: &Address) -> String {
        html::summary(&self.docs(address).unwrap_or_default())
    }

    /// Returns an item's docs as Markdown.
    pub fn docs(&self, address: &Address) -> Option<String> {
        self.with_section(address, |page, it| Some(it.docs(&format!("{STANDARD_DOCS}/{page}"))))
    }

    /// Returns the code that an item's link to its source leads to.
    pub fn code(&self, address: &Address) -> Option<Code> {
        let link =
            self.with_section(address, |page, it| Some(joined_url(page, &it.source_link()?)))?;
        let (page, lines) = link.split_once('#')?;
        let (first, last) = lines.split_once('-').unwrap_or((lines, lines));
        let file = page.strip_prefix("src/")?.strip_suffix(".html")?.replacen('/', "/src/", 1);
        let lines = [first.parse().ok()?, last.parse().ok()?];
        Some(Code { file: format!("library/{file}"), text: html::code(&self.read(page)?), lines })
    }

    /// `read` gets the page that has the item, and the item's part of it.
    fn with_section<T>(
        &self,
        Address { pages, anchor, code }: &Address,
        read: impl Fn(&str, &Section) -> Option<T>,
    ) -> Option<T> {
        // A release may give a required method a default, which changes its anchor.
        let is_meant =
            |it: &&Section| it.anchor.trim_start_matches("ty") == anchor.trim_start_matches("ty");
        pages.iter().find_map(|page| {
            let sections = self.sections(page);
            let mut namesakes: Vec<_> = sections.iter().filter(is_meant).collect();
            namesakes.sort_by_cached_key(|it| it.distance_from(code));
            read(page, namesakes.first()?)
        })
    }

    fn sections(&self, page: &str) -> Arc<Vec<Section>> {
        let known = || self.pages.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(sections) = known().get(page) {
            return Arc::clone(sections);
        }
        let sections =
            Arc::new(self.read(page).map(|text| html::sections(&text)).unwrap_or_default());
        known().insert(page.to_owned(), Arc::clone(&sections));
        sections
    }

    fn read(&self, page: &str) -> Option<String> {
        let file = self.folder()?.join(page);
        let text = std::fs::read_to_string(&file).ok()?;
        match html::redirect(&text) {
            Some(url) => std::fs::read_to_string(file.parent()?.join(url)).ok(),
            None => Some(text),
        }
    }
}
