//! Turns rustdoc's JSON into documentation with readable type signatures.
//!
//! This is the library behind the `fp-doc` command. [`Docs`] holds the loaded crates, and each of
//! its methods returns a value. Only [`Files::sync`] and [`sync_file`] write output to disk.
//!
//! # Render rustdoc's JSON as Markdown
//!
//! ```
//! use fp_doc::{Docs, Input, Mode, Options};
//!
//! # let json = "testdata/stored/notes-v1.json";
//! # let temporary = tempfile::tempdir().unwrap();
//! # let folder = temporary.path();
//! let docs = Docs::load(&[Input::path(json)], &Options::default())?;
//! for error in docs.errors() {
//!     eprintln!("{}", error.to_human());
//! }
//! docs.markdown_tree().sync(folder, Mode::Write)?;
//! assert!(folder.join("SUMMARY.md").is_file());
//! # Ok::<(), fp_doc::Error>(())
//! ```
//!
//! # Find a function by its type, and show it
//!
//! ```
//! use fp_doc::{Detail, Docs, Input, Medium, Options};
//!
//! # let json = "testdata/stored/notes-v1.json";
//! let docs = Docs::load(&[Input::path(json)], &Options::default())?;
//! let found = docs.search("&mut Pair -> Pair", 5)?;
//! let page = docs.show(&found[0].path, Detail::Full, Medium::Markdown)?;
//! assert!(page.contains("fn scale(&mut self)"));
//! # Ok::<(), fp_doc::Error>(())
//! ```
//!
//! # Tell one error from another
//!
//! ```
//! use fp_doc::{Docs, ErrorKind, Input, Options};
//!
//! let Err(error) = Docs::load(&[Input::path("missing.json")], &Options::default()) else {
//!     panic!("the file is not there");
//! };
//! assert_eq!(error.kind(), ErrorKind::Io);
//! ```
//!
//! # Document a cargo project
//!
//! [`Docs::build`] runs cargo, and is the one part of the library that prints: progress and the
//! compiler's messages go to standard error. Set [`Cargo::silent`] to turn that off.
//!
//! ```
//! use fp_doc::{Cargo, Docs, Options, Visibility};
//!
//! # let temporary = tempfile::tempdir().unwrap();
//! # let manifest = temporary.path().join("Cargo.toml");
//! # std::fs::write(&manifest, "[package]\nname = 'lamp'\nedition = '2021'\n[lib]\npath = 'lib.rs'").unwrap();
//! # std::fs::write(temporary.path().join("lib.rs"), "pub fn dim(level: u8) -> u8 { level / 2 }").unwrap();
//! let mut cargo = Cargo::default();
//! cargo.manifest_path = Some(manifest);
//! cargo.silent = true;
//! let docs = Docs::build(&cargo.project()?, Visibility::Hidden, &Options::default())?;
//! assert_eq!(docs.functions()[0].path, "lamp::dim");
//! # Ok::<(), fp_doc::Error>(())
//! ```

mod api;
mod base;
mod check;
#[doc(hidden)]
pub mod cli;
mod lookup;
mod model;
mod read;
mod sections;
mod signature;
mod write;

#[cfg(any(test, fuzzing))]
pub use api::fuzzing;
pub use api::{Docs, Medium, Options};
pub use base::error::{Error, ErrorKind};
pub use base::output::{Changes, Files, Mode, Rendered, sync_file};
pub use check::{Check, Diagnostic, Level, Levels};
pub use lookup::Detail;
pub use model::settings::Flavor;
pub use read::load::FORMAT_VERSIONS;
pub use read::origin::Input;
pub use read::project::{Cargo, Project, Visibility, create_target_dir, stand_in_for_rustdoc};
pub use sections::SignatureScope;
pub use sections::listing::Function;

/// Every property test runs the same cases each time.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 1_000,
        ..Config::default()
    }
}
