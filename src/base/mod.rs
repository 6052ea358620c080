//! What every stage may use. Nothing here knows rustdoc or cargo.

pub mod console;
pub mod edit;
pub mod encoding;
pub mod error;
pub mod file_path;
pub mod identifier;
pub mod limits;
pub mod path;
pub mod printable;
pub mod threads;
pub mod wording;
