//! Text that site generators take for their own syntax. Every site has to show it as it is typed.
//!
//! An image: ![a dot](dot.svg), and one in HTML: <img src="dot.svg" alt="a dot">.
//!
//! A price of $5 or $6, :smile:, a note[^note], <http://localhost:8080/x> and a [heading](#lists).
//!
//! [^note]: The note's text.
//!
//! # Lists
//!
//! 1. First
//!    - nested with `a | b`
//!
//!      ```
//!      let nested = "{{ fence }}";
//!      ```
//! 2. Second
//!
//! - [x] done
//!
//! > A quote with ~~struck~~ text.
//!
//! | Left | Right |
//! |:--|--:|
//! | `a \| b` | {cell} |
//!
//! <div class="warning">
//!
//! A *warning* about Vec<T> and a <tt>teletype</tt>.
//!
//! </div>
//!
//! <details><summary>More {{ here }}</summary>
//!
//! Inside.
//!
//! </details>
//!
//! <style>.unused { color: red }</style>
//!
//! ```text
//! {{#include book.toml}} and {{ #include book.toml }}
//! ```
//!
//! ```
//! ## shown
//! ```
//!
//! ## A heading with {braces}
//!
//! # Größe
//!
//! See [the size](#größe), [the second setup](#setup-1) and [the modules](#modules).
//!
//! # Setup
//!
//! 1. Type this.
//!
//! ```text
//! between the steps
//! ```
//!
//! 2. Go on with *the second*.
//! 3. End.
//!
//! # Setup

/// VitePress passes over a folder of this name.
pub mod dist {
    /// See [`Held::field`].
    pub struct Held {
        /// A field.
        pub field: u8,
    }
}

/// Docusaurus passes over a folder of this name.
pub mod _inner {
    /// Takes a [`Held`](super::dist::Held).
    pub fn take<T: Default>(held: super::dist::Held) -> Option<T> {
        (held.field > 0).then(T::default)
    }
}
