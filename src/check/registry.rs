//! The one list of checks. It feeds `--list`, `--explain`, the settings and `docs/checks.md`.

use super::Level;

/// A check on the markers of a crate.
#[derive(Debug)]
pub struct Check {
    name: &'static str,
    level: Level,
    summary: &'static str,
    explanation: &'static str,
}

impl Check {
    /// Every check, errors first.
    pub fn all() -> &'static [&'static Self] {
        ALL
    }

    /// The check called `name`.
    ///
    /// # Errors
    /// If there is none. The error suggests the nearest name.
    pub fn named(name: &str) -> Result<&'static Self, crate::Error> {
        ALL.iter().copied().find(|check| check.name == name).ok_or_else(|| {
            let nearest = crate::base::wording::nearest(name, super::level_names())[0];
            crate::Error::new(
                crate::ErrorKind::Argument,
                format_args!("there is no check named `{name}`"),
                format_args!("did you mean `{nearest}`? `fp-doc check --list` shows them all"),
            )
        })
    }

    /// The name that `--deny` and `--allow` take.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its level unless a setting changes it.
    pub fn level(&self) -> Level {
        self.level
    }

    /// When it fires, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The rule and the remedy, as Markdown.
    pub fn explanation(&self) -> &'static str {
        self.explanation
    }
}

macro_rules! checks {
    ($($constant:ident = $name:literal, $level:ident, $summary:literal, $explanation:literal;)*) => {
        $(pub static $constant: Check = Check { name: $name, level: Level::$level, summary: $summary, explanation: $explanation };)*
        static ALL: &[&Check] = &[$(&$constant),*];
    };
}

checks! {
    FIELD_LIST = "field-list", Error, "`document_fields` does not match the fields",
r#"Every field takes one text, private fields too. Named fields take `name: "text"` in any order, and
a tuple's take `"text"` in order. A struct or variant without fields cannot carry the marker. On an
enum it stands bare, and the variants carry the texts.

```rust
#[document_fields(x: "The column.", y: "The row.")]
pub struct Cell { x: u32, y: u32 }
```"#;

    DESCRIPTION_COUNT = "description-count", Error, "the number of texts is not the number of (type) parameters",
r#"`document_type_parameters` takes one text for each declared lifetime, type and const parameter.
`document_parameters` takes one for each parameter but the receiver and any `PhantomData`, and may
go on with all the parameters of a returned function. On an impl or trait it takes one text.

```rust
#[document_type_parameters("The borrow.", "The element.")]
#[document_parameters("The slice.")]
pub fn first<'a, T>(items: &'a [T]) -> &'a T { &items[0] }
```"#;

    MISSING_RECEIVER_TEXT = "missing-receiver-text", Error, "a method lists its parameters, but nothing describes its receiver",
r#"The text for `self` is written once, on the impl or trait. It opens the list of each method that has
a receiver and `document_parameters`.

```rust
#[document_parameters("The counter.")]
impl Counter {
    #[document_parameters("How much to add.")]
    pub fn add(&mut self, step: u32) {}
}
```"#;

    DUPLICATE_MARKER = "duplicate-marker", Error, "one marker stands twice on an item",
"Each marker places one section or makes one choice. Remove the second, or merge its texts into the
first.";

    MISPLACED_MARKER = "misplaced-marker", Error, "a marker stands on a kind of item it does not apply to",
"The marker would have no effect there. The message says where it applies. Move it or remove it.";

    UNKNOWN_ASSOCIATED_TYPE = "unknown-associated-type", Error, "`document_use` names no associated type of the type",
"`document_use` takes the name of an associated type from any impl for the type, or, in a trait,
from the trait and its supertraits. The message lists those there are.";

    AMBIGUOUS_DEFAULT = "ambiguous-default", Error, "two associated types tie for a bare `Self`",
r#"A marked signature has a bare `Self`, and two associated types have the same claim to it. Keep one
`#[document_default]`, or choose for this method or impl with `#[document_use = "Name"]`."#;

    EXAMPLE_CONTENT = "example-content", Error, "`document_examples` has no Rust code, or code that asserts nothing",
"At least one Rust code block must follow the marker, and each that is run must call a macro with
`assert` in its name, so that the doctest proves what it shows. Blocks tagged `ignore`, `no_run`,
`compile_fail` or `should_panic` need none.";

    MARKER_ORDER = "marker-order", Warning, "the markers are not in the usual order",
"Sections stand where their markers stand. Readers find them sooner in one order: signature, type
parameters, parameters, returns, examples.";

    MISSING_SIGNATURE = "missing-signature", Warning, "a method has no `document_signature`",
"Without the marker a method has no signature in baked docs or under `--signatures marked`. Add
`#[document_signature]` below its description.";

    MISSING_TYPE_PARAMETERS = "missing-type-parameters", Warning, "an impl, trait or method has generic parameters and no `document_type_parameters`",
"Add the marker, with one text for each lifetime, type and const parameter.";

    MISSING_PARAMETERS = "missing-parameters", Warning, "a method's parameters, or the receiver in an impl or trait, are not described",
"A method with parameters besides its receiver needs `document_parameters` with a text for each. An
impl or trait in which a method has a receiver needs the marker with one text for that.";

    MISSING_RETURNS = "missing-returns", Warning, "a method has a return type and no `document_returns`",
r#"Add `#[document_returns("...")]`, and say what the value means."#;

    MISSING_EXAMPLES = "missing-examples", Warning, "a method or free function has no `document_examples`",
"Add `#[document_examples]`, and below it a doctest with an assertion.";

    NAMED_GENERIC = "named-generic", Warning, "a type parameter could be `impl Trait`",
"The parameter has trait bounds and is used once, in one argument, where `impl Trait` is legal. It is
not in the return type or in any bound, so its name only lengthens the declaration. Trait impls are
not checked, because their trait decides. If callers or the body need the name, add
`#[allow_named_generics]`.

```rust
pub fn show<T: Display>(value: T) {}  // fires
pub fn show(value: impl Display) {}   // does not
```";
}
