//! The prose of the standard library, read from the pages in the toolchain's component `rust-docs`.

mod html;

use super::{Toolchain, UserCache};
use crate::base::prose;
use html::Section;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// It does not name the toolchain's own version, so that every toolchain gives the same docs.
pub const STANDARD_DOCS: &str = "https://doc.rust-lang.org/stable";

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

    /// Returns a line for each address, with its summary, a tab and its introduction. That takes
    /// every page, so it is kept in the user's cache.
    pub fn openings(&self, addresses: impl FnOnce() -> Vec<Address>) -> String {
        let Some(folder) = self.folder() else { return String::new() };
        let cache = UserCache::for_files("standard-summaries", &[folder.join("std/index.html")]);
        if let Some(text) = cache.read() {
            return text;
        }
        let line = |address: &Address| {
            let docs = self.docs(address).unwrap_or_default();
            format!("{}\t{}\n", html::summary(&docs), prose::introduction(&docs))
        };
        let text: String = addresses().par_iter().map(line).collect();
        cache.write(&text);
        text
    }

    /// Returns an item's docs as Markdown.
    pub fn docs(&self, Address { pages, anchor, code }: &Address) -> Option<String> {
        // A release may give a required method a default, which changes its anchor.
        let is_meant =
            |it: &&Section| it.anchor.trim_start_matches("ty") == anchor.trim_start_matches("ty");
        pages.iter().find_map(|page| {
            let sections = self.sections(page);
            let mut namesakes: Vec<_> = sections.iter().filter(is_meant).collect();
            namesakes.sort_by_cached_key(|it| it.distance_from(code));
            Some(namesakes.first()?.docs(&format!("{STANDARD_DOCS}/{page}")))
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
