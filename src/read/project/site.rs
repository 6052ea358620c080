//! Makes rustdoc's own HTML site for the selected crates, or the part of it that the cache lacks.
//!
//! Rustdoc adds each crate to the search index and to the lists of impls, and takes nothing out of them. So each crate
//! of several writes its share of those as *parts* instead, and a last run merges all the parts anew.

use super::cache::{Product, ignore_absence, key_of};
use super::file_state::FileState;
use super::plan::{Plan, Selected, identity};
use super::process::{self, concurrently};
use super::request::CARGOS_PRIVATE_FLAGS;
use super::rustdoc::{Report, Rustdoc};
use super::{Lints, Request, Visibility};
use crate::base::error::{Error, ErrorKind, Result};
use crate::read::origin::{DepInfo, Input};
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The folders of a site that are merged from the parts. The few files that are merged too are overwritten.
const MERGED_FOLDERS: [&str; 3] = ["search.index", "trait.impl", "type.impl"];

/// A run that only merges does not write what these ask for.
const INDEX_PAGE_OPTIONS: [&str; 2] = ["--index-page", "--enable-index-page"];

const EMPTY_CRATE: &str = "//! Nothing.\n#![no_std]\n";

/// The JSON of each crate, as it was when the site was made. These files are not among those of the site's stamp,
/// because the cache would then remove the whole site once another command has changed one.
type MadeWith = Vec<(PathBuf, Option<FileState>)>;

fn with_state(file: PathBuf) -> (PathBuf, Option<FileState>) {
    let state = FileState::of(&file);
    (file, state)
}

/// The folder of a site in the cache.
struct Site<'p> {
    folder: &'p Path,
    shown: Visibility,
}

impl Site<'_> {
    fn root(&self) -> PathBuf {
        self.folder.join("doc")
    }

    fn parts_of(&self, selected: &Selected) -> PathBuf {
        self.folder.join("parts").join(selected.unit.crate_name())
    }

    /// Removes what the crate has written. Rustdoc links to another crate only if its folder is there, so that stays.
    fn clear(&self, selected: &Selected) -> Result<()> {
        let name = selected.unit.crate_name();
        let pages = self.root().join(name);
        for folder in [&pages, &self.root().join("src").join(name), &self.parts_of(selected)] {
            remove(folder)?;
        }
        fs::create_dir_all(&pages).map_err(|error| Error::writing_in_target(&pages, error))
    }
}

fn remove(folder: &Path) -> Result<()> {
    ignore_absence(fs::remove_dir_all(folder))
        .map_err(|error| Error::writing_in_target(folder, error))
}

impl Plan<'_> {
    /// Returns current JSON, and the root of a current site. The two are made at the same time.
    pub fn json_and_site(&self, request: Request) -> Result<(Vec<Input>, PathBuf)> {
        self.refuse_crates_of_one_name()?;
        let request = self.adapted(request);
        let shown = request.needed;
        let identities: Vec<_> = self.crates.iter().map(|it| identity(&it.unit)).collect();
        let entry = self.cache.open("site", &key_of(&identities), "")?;
        let product = entry.product(if shown.has_private() { "private" } else { "public" });
        let site = Site { folder: &product.folder, shown };

        let mut stale = self.stale_crates(&product, request);
        if stale.is_empty() {
            return Ok((self.json(request)?, site.root()));
        }
        let keeps_some = stale.len() < self.crates.len() && site.parts_of(stale[0]).exists();
        let making = if keeps_some {
            product.resume()?
        } else {
            stale = self.crates.iter().collect();
            product.start()?
        };
        // The runs for the site have cargo's own flags, so they also give the lints.
        let (inputs, reports) = concurrently(
            || self.json(request.without_lints()),
            || self.make_site(&site, &stale, keeps_some),
        );
        // A crate that does not compile fails both, and is reported once.
        let (inputs, reports) = (inputs?, reports?);
        let files: Vec<PathBuf> = inputs.iter().filter_map(|input| input.path.clone()).collect();
        for (selected, json) in self.crates.iter().zip(&files) {
            let position = stale.iter().position(|it| std::ptr::eq(*it, selected));
            match position.and_then(|it| reports.get(it)) {
                Some(report) if !report.succeeded || request.lints != Lints::Ignored => {
                    selected.store_lints(request.lints, report, json)?;
                    self.show_lints(selected, report)?;
                }
                _ => self.report_lints(selected, json, request.lints)?,
            }
        }
        let written = WalkDir::new(&product.folder).min_depth(2).into_iter().flatten();
        let written = written.map(walkdir::DirEntry::into_path).collect();
        let made_with: MadeWith = files.into_iter().map(with_state).collect();
        making.finish(DepInfo::default(), written, &made_with);
        Ok((inputs, site.root()))
    }

    /// A crate's pages are current for as long as the JSON is that was made with them, and nobody has touched the site.
    fn stale_crates(&self, product: &Product, request: Request) -> Vec<&Selected> {
        let made_with: MadeWith = product.current().unwrap_or_default();
        let is_current = |selected: &Selected| {
            let json = selected.current_json(request).map(|(json, _)| json.file);
            json.is_some_and(|file| made_with.contains(&with_state(file)))
        };
        self.crates.iter().filter(|it| !is_current(it)).collect()
    }

    fn refuse_crates_of_one_name(&self) -> Result<()> {
        for pair in self.crates.windows(2) {
            let (one, other) = (&pair[0].unit, &pair[1].unit);
            if one.crate_name() == other.crate_name() {
                let problem = format!(
                    "the packages `{}` and `{}` both have a crate named `{}`, \
                     and a site has one folder for it",
                    one.package.name,
                    other.package.name,
                    one.crate_name(),
                );
                let remedy = "document one of them at a time, or give one `doc = false`";
                return Err(Error::new(ErrorKind::Build, problem, remedy));
            }
        }
        Ok(())
    }

    /// Returns what rustdoc has said about each of the `stale` crates, up to the first for which it has failed.
    fn make_site(&self, site: &Site, stale: &[&Selected], has_parts: bool) -> Result<Vec<Report>> {
        let merges = has_parts || self.prepare_merging(site)?;
        for selected in stale {
            site.clear(selected)?;
        }
        let mut reports: Vec<Report> = Vec::new();
        for selected in stale {
            reports.push(self.rustdoc_for_pages(site, selected, merges)?.run()?);
            if reports.iter().any(|report| !report.succeeded) {
                return Ok(reports);
            }
        }
        if merges {
            self.merge(site, stale[0])?;
        }
        Ok(reports)
    }

    fn rustdoc_for_pages<'a>(
        &'a self,
        site: &'a Site,
        selected: &'a Selected,
        merges: bool,
    ) -> Result<Rustdoc<'a>> {
        let mut rustdoc =
            Rustdoc::new(&self.recorder.rustdoc, self.invocation(&selected.unit)?, site.folder)
                .trying_docsrs(self.project().tries_docsrs)
                .path_flag("--out-dir=", &site.root());
        if site.shown.has_private() {
            rustdoc = rustdoc.flags(CARGOS_PRIVATE_FLAGS);
        }
        if !merges {
            return Ok(rustdoc);
        }
        Ok(rustdoc
            .unstable()
            .flags(["--merge=none"])
            .path_flag("--parts-out-dir=", &site.parts_of(selected)))
    }

    /// Writes the pages for help and settings, which only a run with a crate and without parts does.
    ///
    /// Returns `false` if there is nothing to merge, or if this rustdoc cannot. The crates then add to the shared files.
    fn prepare_merging(&self, site: &Site) -> Result<bool> {
        let [.., _, last] = &self.crates[..] else { return Ok(false) };
        if INDEX_PAGE_OPTIONS.iter().any(|option| last.unit.arguments.has(option)) {
            return Ok(false);
        }
        let source = site.folder.join("empty.rs");
        fs::write(&source, EMPTY_CRATE)
            .map_err(|error| Error::writing_in_target(&source, error))?;
        let merging =
            self.rustdoc_without_source(site, last)?.unstable().flags(["--merge=finalize"]);
        let writing = self.rustdoc_without_source(site, last)?.path_flag("", &source);
        let can_merge = merging.run()?.succeeded && writing.run()?.succeeded;
        if !can_merge {
            remove(&site.root())?;
        }
        Ok(can_merge)
    }

    fn merge(&self, site: &Site, like: &Selected) -> Result<()> {
        for folder in MERGED_FOLDERS {
            remove(&site.root().join(folder))?;
        }
        let mut rustdoc =
            self.rustdoc_without_source(site, like)?.unstable().flags(["--merge=finalize"]);
        for selected in &self.crates {
            rustdoc = rustdoc.path_flag("--include-parts-dir=", &site.parts_of(selected));
        }
        let report = rustdoc.run()?;
        if report.succeeded {
            return Ok(());
        }
        let console = self.project().console;
        console.styled(&report.messages);
        Err(process::failure(
            "cannot merge the sites of the crates",
            "rustdoc",
            &report.messages,
            console,
        ))
    }

    /// It has the options and the environment that cargo has for the crate `like`.
    fn rustdoc_without_source<'a>(
        &'a self,
        site: &'a Site,
        like: &'a Selected,
    ) -> Result<Rustdoc<'a>> {
        let rustdoc =
            Rustdoc::new(&self.recorder.rustdoc, self.invocation(&like.unit)?, site.folder);
        Ok(rustdoc.without_source().path_flag("--out-dir=", &site.root()))
    }
}
