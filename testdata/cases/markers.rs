//! Every marker, inside a `document_module` and on its own. `markers.txt` has the docs they become.
#![no_std]
#![deny(warnings)]
#![allow(dead_code)]

/// What links point to.
pub struct Target;

#[fp_doc_macros::document_module(no_validation)]
pub mod inside {
    use crate::Target as Imported;
    use core::marker::PhantomData;

    /// Composes.
    #[document_signature]
    /// Text between sections.
    ///
    ///     assert!(true, "an indented block");
    #[document_type_parameters("A lifetime.", ("Renamed", "An input."), "An output.", "A size.")]
    #[document_parameters("An [`Imported`].", ("g", "Has [a link][own]."), "The argument.")]
    #[document_returns(r#"A "closure" \ --> é"#)]
    #[document_examples]
    /// ```
    /// assert_eq!(1 + 1, 2);
    /// ```
    ///
    /// [own]: crate::alone
    pub fn compose<'a, A, B, const N: usize>(
        _target: &'a Imported,
        _: PhantomData<A>,
        f: impl Fn(A) -> B,
    ) -> impl Fn(A) -> B {
        f
    }

    #[document_signature]
    /// The summary stays first in plain rustdoc.
    pub fn marker_first() {}

    /// A point.
    #[document_type_parameters("A number.")]
    #[document_fields(r#type: "Last.", hidden: "Private,\nover two lines.", x: "First.")]
    pub struct Point<T> {
        pub x: T,
        hidden: fn(T, T) -> Result<T, T>,
        pub r#type: u8,
    }

    #[document_fields("Private.", "Public.")]
    pub struct Pair(u8, pub u8);

    /// A shape.
    #[document_fields]
    pub enum Shape {
        /// Round.
        #[document_fields(radius: "Half the width.")]
        Circle { radius: u8 },
        #[document_fields("The length.")]
        Line(u8),
    }

    /// Grows.
    #[document_parameters("The [`Imported`] itself.")]
    pub trait Scale {
        /// Inherited text.
        #[document_parameters]
        fn scale(&mut self) -> Self;
    }

    #[document_parameters("The pair.")]
    impl Scale for Pair {
        #[document_parameters]
        #[document_returns("No [`Imported`].")]
        fn scale(&mut self) -> Self {
            Pair(0, 0)
        }
    }

    macro_rules! scale {
        ($($number:ty: $text:literal),*) => {$(
            impl Scale for $number {
                /// Made by a macro.
                #[document_signature]
                #[document_returns($text)]
                fn scale(&mut self) -> Self {
                    0
                }
            }
        )*};
    }
    scale!(u8: "A byte.", u16: "Two bytes.");

    /**
            A block comment, deeply indented.

                assert!(true, "an indented block");
    */
    #[cfg_attr(all(), document_returns("Under a `cfg_attr`."))]
    pub fn block_comment() -> u8 {
        0
    }

    /// A note that is quoted stays text.
    ///
    /// ```text
    /// <!-- fp-doc:1 examples 1:1 -->
    /// ```
    #[document_signature("given `text`")]
    pub fn quoting() {}
}

pub mod alone {
    use fp_doc_macros::{document_fields, document_parameters, document_returns, document_signature};

    /// Before.
    #[document_signature]
    /// Between.
    #[document_parameters("A [`Target`](crate::Target).")]
    #[document_returns("Nothing.")]
    /// After.
    pub fn ordered(_target: crate::Target) {}

    #[document_signature]
    #[fp_doc_macros::document_returns("Zero.")]
    /// The summary.
    pub fn markers_first() -> u8 {
        0
    }

    #[document_fields]
    pub enum Either {
        #[document_fields("The left.")]
        Left(u8),
    }

    pub struct Unit;

    #[document_parameters("The unit.")]
    impl crate::inside::Scale for Unit {
        #[document_parameters]
        #[document_returns("Like [`Either`].")]
        fn scale(&mut self) -> Self {
            Unit
        }
    }
}
