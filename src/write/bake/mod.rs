//! Copies packages with their markers turned into ordinary doc comments.
//!
//! Cargo says which [`files`] a package has, and judges each copy in a [`trial`]. The markers are
//! found in the [`source`], because rustdoc does not see the items that a `cfg` has turned off.

mod comment;
mod dependencies;
mod expansions;
mod files;
mod imports;
mod inheritance;
mod manifest;
mod outline;
mod paths;
mod source;
mod trial;

use crate::base::edit::spliced;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::real_path;
use crate::base::output::Rendered;
use crate::read::origin::Package;
use crate::read::project::Project;
use crate::signature::Context;
use expansions::Expansions;
use files::PackageFile;
use manifest::Standalone;
use paths::Placement;
use rayon::prelude::*;
use source::Source;
use std::path::{Path, PathBuf};
use trial::{Draft, Trial};

/// The copies, while they are being put together.
struct Bakery<'a, 'g> {
    context: &'a Context<'g>,
    project: &'a Project,
    destination: PathBuf,
    placement: Placement,
    baked: Rendered,
}

/// What one file of a package holds.
enum Content {
    Rust { text: String, source: Source },
    Other(Vec<u8>),
}

/// One package is copied to `destination` itself, and several each to a folder of its name.
pub fn packages(context: &Context, project: &Project, destination: &Path) -> Result<Rendered> {
    let packages = project.packages()?;
    let destination = real_path(destination);
    let placement = Placement::new(packages, &destination);
    if let Some(original) = placement.originals().find(|it| it.starts_with(&destination)) {
        let cause =
            format!("it holds the package {}, which must stay as it is", original.display());
        let remedy = "choose another folder with `-o`";
        return Err(Error::in_file(ErrorKind::Output, &destination, cause, remedy));
    }

    let mut bakery =
        Bakery { context, project, destination, placement, baked: Rendered::default() };
    let mut drafts = Vec::new();
    for package in packages {
        drafts.push(bakery.bake_package(package)?);
    }
    let trial = Trial::new(project, &drafts)?;
    let Bakery { placement, mut baked, .. } = bakery;
    for draft in &mut drafts {
        let lock_file = trial.settle(draft)?;
        let prefix = placement.prefix(&draft.manifest.folder);
        baked.files.insert(format!("{prefix}Cargo.lock"), lock_file);
        baked.files.insert(format!("{prefix}Cargo.toml"), draft.manifest.text(&placement));
    }
    Ok(baked)
}

impl Bakery<'_, '_> {
    /// Bakes the package's files, and returns the draft of its manifest.
    fn bake_package<'p>(&mut self, package: &'p Package) -> Result<Draft<'p>> {
        let mut manifest = Standalone::of(package)?;
        let warnings = &mut self.baked.warnings;
        let outside_files = &manifest.outside_files;
        let files =
            files::of_package(self.project, package, outside_files, &self.destination, warnings)?;
        manifest.cut_cycles(&self.placement, warnings);
        manifest.drop_targets_without_file(&package.name, &files);

        let macros = manifest.macros_crate_name();
        let contents: Vec<Content> =
            files.par_iter().map(|file| Content::read(file, &macros)).collect::<Result<_>>()?;
        let sources = contents.iter().filter_map(Content::source).collect();
        let expansions = Expansions::new(self.context, self.project.workspace_root(), sources);
        let names_lint =
            |text: &str| text.contains("missing_docs") || text.contains("missing-docs");
        let demands_docs = names_lint(&manifest.text(&self.placement))
            || contents
                .iter()
                .any(|it| matches!(it, Content::Rust { text, .. } if names_lint(text)));
        let mut needs_markers = false;
        for (file, content) in files.iter().zip(&contents) {
            let name = format!("{}{}", self.placement.prefix(&manifest.folder), file.name);
            if is_executable(&file.path) {
                self.baked.files.make_executable(&name);
            }
            match content {
                Content::Other(bytes) => self.baked.files.insert(name, bytes.clone()),
                Content::Rust { text, source } => {
                    let text = self.with_comments(&name, text, source, &expansions, demands_docs);
                    let text = imports::without_imports(&text, &macros);
                    needs_markers |= has_word(&text, &macros);
                    self.baked.files.insert(name, text);
                }
            }
        }
        if needs_markers {
            manifest.allow_unused_markers();
        } else {
            manifest.drop_markers();
        }
        Ok(Draft { package, manifest, files })
    }

    /// Returns the text of the file `name` with a comment in the place of each marker.
    /// `demands_docs` says whether the package may have the lint `missing_docs` on.
    fn with_comments(
        &mut self,
        name: &str,
        text: &str,
        source: &Source,
        expansions: &Expansions,
        demands_docs: bool,
    ) -> String {
        let warnings = &mut self.baked.warnings;
        if let Some(line) = source.unreadable_at {
            warnings.push(format!(
                "{name}:{line}: this file is not Rust or nests too deeply, so its markers stay as they are"
            ));
        }
        let (mut replacements, mut edits) = (Vec::new(), Vec::new());
        for written in expansions.own_markers(source) {
            let (line, _column) = written.marker.position;
            let mut warn = |message: &str| warnings.push(format!("{name}:{line}: {message}"));
            replacements.push((written, expansions.text_for(source, written, &mut warn)));
            if demands_docs {
                edits.extend(comment::empty_docs(written));
            }
        }
        edits.extend(comment::edits(text, replacements));
        spliced(text, edits)
    }
}

impl Content {
    /// `macros` is the name that the package gives the markers' crate.
    fn read(file: &PackageFile, macros: &str) -> Result<Self> {
        let bytes = std::fs::read(&file.path).map_err(|error| Error::reading(&file.path, error))?;
        if !file.name.ends_with(".rs") {
            return Ok(Self::Other(bytes));
        }
        Ok(match String::from_utf8(bytes) {
            Ok(text) => {
                Self::Rust { source: Source::scan(real_path(&file.path), &text, macros), text }
            }
            Err(not_text) => Self::Other(not_text.into_bytes()),
        })
    }

    fn source(&self) -> Option<&Source> {
        match self {
            Self::Rust { source, .. } => Some(source),
            Self::Other(_) => None,
        }
    }
}

fn has_word(text: &str, word: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|own| own == word)
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.metadata().is_ok_and(|file| file.mode() & 0o100 != 0)
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "exe")
}
