//! Copies of the published fp-library: one as it is, and one moved over to fp-doc.

use super::{cargo, run};
use std::fs;
use std::path::{Path, PathBuf};

/// Cargo refuses to package a folder that has these files of an unpacked package.
const WRITTEN_BY_CARGO: [&str; 3] = ["Cargo.toml.orig", ".cargo_vcs_info.json", ".cargo-ok"];

pub struct Copies {
    pub original: PathBuf,
    pub moved: PathBuf,
    _folder: tempfile::TempDir,
}

pub fn copies(version: &str) -> Copies {
    let folder = tempfile::tempdir().unwrap();
    let (original, moved) = (folder.path().join("original"), folder.path().join("moved"));
    let published = download(&folder.path().join("download"), version);
    copy(&published, &original, &|source| source);
    // The whole move: one path, and one dependency.
    copy(&published, &moved, &|source| {
        source.replace("#[fp_macros::document_module", "#[fp_doc_macros::document_module")
    });
    run(cargo(&moved).args([
        "add",
        "fp-doc-macros",
        "--path",
        concat!(env!("CARGO_MANIFEST_DIR"), "/macros"),
    ]));
    Copies { original, moved, _folder: folder }
}

fn download(project: &Path, version: &str) -> PathBuf {
    fs::create_dir_all(project).unwrap();
    run(cargo(project).args(["init", "--lib", "--vcs=none"]));
    run(cargo(project).args(["add", &format!("fp-library@={version}")]));
    let metadata = cargo_metadata::MetadataCommand::new().current_dir(project).exec().unwrap();
    let package =
        metadata.packages.into_iter().find(|package| package.name == "fp-library").unwrap();
    package.manifest_path.parent().unwrap().into()
}

fn copy(from: &Path, to: &Path, edit: &dyn Fn(String) -> String) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy(&from, &to, edit);
        } else if from.extension().is_some_and(|extension| extension == "rs") {
            fs::write(to, edit(fs::read_to_string(from).unwrap())).unwrap();
        } else if !WRITTEN_BY_CARGO.iter().any(|name| from.ends_with(name)) {
            fs::copy(from, to).unwrap();
        }
    }
}
