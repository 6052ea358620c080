//! Turns rustdoc's JSON into documentation with readable type signatures.
//!
//! This is the library behind the `fp-doc` command. [`Docs`] holds the loaded crates, and each of
//! its methods returns a value: nothing is printed, and only [`Files::sync`] and [`sync_file`] write
//! output. [`Cargo`] makes the JSON for a project.
//!
//! ```no_run
//! use fp_doc::{Docs, Input, Mode, Options};
//!
//! let docs = Docs::load(&[Input::path("target/doc/my_crate.json")], &Options::default())?;
//! for error in docs.errors() {
//!     eprintln!("{}", error.to_human());
//! }
//! docs.markdown_tree().sync("target/fp-doc".as_ref(), Mode::Write)?;
//! # Ok::<(), fp_doc::Error>(())
//! ```

mod api;
mod backend;
mod base;
mod check;
#[doc(hidden)]
pub mod cli;
mod graph;
mod load;
mod notes;
mod output;
mod page;
mod project;
mod prose;
mod resolve;
mod rust;
mod search;
mod sections;
mod settings;
mod signature;
mod standard;

#[cfg(any(test, fuzzing))]
pub use api::fuzzing;
pub use api::{Docs, Medium, Options};
pub use backend::markdown::Flavor;
pub use base::error::{Error, ErrorKind};
pub use check::{Check, Diagnostic, Level, Levels};
pub use load::FORMAT_VERSIONS;
pub use output::{Changes, Files, Mode, Rendered, sync_file};
pub use page::Detail;
pub use project::{Cargo, Input, Project, Visibility, create_target_dir, stand_in_for_rustdoc};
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
