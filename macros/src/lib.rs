//! Marker attributes for `fp-doc`.
//!
//! A marker does nothing to the program. Under rustdoc it leaves an invisible note on its item, and
//! the `fp-doc` command turns the note into a section of the item's documentation, at the place
//! where the marker stood among the doc comments.
//!
//! ```
//! #[fp_doc_macros::document_module]
//! mod numbers {
//!     /// Doubles a number.
//!     #[document_signature]
//!     #[document_parameters(n: "The number to double.")]
//!     #[document_returns("Twice `n`.")]
//!     pub fn double(n: u32) -> u32 {
//!         n * 2
//!     }
//! }
//! assert_eq!(numbers::double(2), 4);
//! ```

mod alone;
mod attribute;
mod error;
mod fields;
mod item;
mod links;
mod literal;
mod marker;
mod note;
mod placement;
mod tokens;
mod walk;

use marker::Kind;
use proc_macro::TokenStream;

/// Makes every marker available inside an inline module or a `const _: () = { ... };` block.
///
/// It also turns on the completeness warnings of `fp-doc check` there, unless it is written
/// `#[document_module(no_validation)]`.
#[proc_macro_attribute]
pub fn document_module(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Module, arguments, item)
}

/// Places a function's *Type Signature* section. `#[document_signature("...")]` gives the text.
#[proc_macro_attribute]
pub fn document_signature(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Signature, arguments, item)
}

/// Describes each lifetime, type and const parameter by its name: `'a: "text", T: "text"`.
///
/// Without names the texts stand in the order of the parameters, as `"text"` or `("Label", "text")`.
#[proc_macro_attribute]
pub fn document_type_parameters(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::TypeParameters, arguments, item)
}

/// Describes each parameter of a function by its name: `source: "text", target: "text"`.
///
/// The texts may stand in any order, and `fp-doc` reports a name that the function does not have. `_`
/// stands for the next parameter that has no name, such as a pattern or one of a returned function.
///
/// Without names the texts stand in the order of the parameters, as `"text"` or `("label", "text")`.
/// Nothing can then tell when two parameters change places.
///
/// On an impl or a trait, its one text describes the receiver of the methods inside.
#[proc_macro_attribute]
pub fn document_parameters(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Parameters, arguments, item)
}

/// Describes what a function returns: `#[document_returns("text")]`.
#[proc_macro_attribute]
pub fn document_returns(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Returns, arguments, item)
}

/// Places the *Examples* heading. The code follows as ordinary doc comments.
///
/// With `(skip_call_check, reason = "text")`, the check `example-call` passes over the function.
#[proc_macro_attribute]
pub fn document_examples(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Examples, arguments, item)
}

/// Describes each field: `name: "text"` for named fields, `"text"` for those of a tuple.
///
/// An enum carries the bare marker, and its variants carry the texts.
#[proc_macro_attribute]
pub fn document_fields(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Fields, arguments, item)
}

/// Makes bare `Self` in the type's marked signatures stand for this associated type.
#[proc_macro_attribute]
pub fn document_default(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Default, arguments, item)
}

/// Makes bare `Self` stand for the named associated type in one method or impl.
///
/// Rust runs no attribute macro of the form `#[document_use = "Name"]`, so that spelling needs a
/// [`macro@document_module`] around it or another marker above it. `#[document_use("Name")]` works
/// everywhere.
#[proc_macro_attribute]
pub fn document_use(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::Use, arguments, item)
}

/// Silences the `named-generic` check for a function.
#[proc_macro_attribute]
pub fn allow_named_generics(arguments: TokenStream, item: TokenStream) -> TokenStream {
    alone::expand(Kind::AllowNamedGenerics, arguments, item)
}
