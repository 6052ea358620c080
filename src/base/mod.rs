//! What every stage may use. Nothing here knows cargo or rustdoc's JSON.

pub mod console;
pub mod edit;
pub mod encoding;
pub mod error;
pub mod file_path;
pub mod identifier;
pub mod lexer;
pub mod limits;
pub mod output;
pub mod path;
pub mod printable;
pub mod prose;
pub mod threads;
pub mod wording;
