//! The one list of checks. It feeds `--list`, `--explain`, the settings and `docs/checks.md`.

use super::Level;

/// Stands for every check of level warning that is on.
pub const WARNINGS: &str = "warnings";

/// Stands for the checks that are off by default.
pub const PEDANTIC: &str = "pedantic";

/// The checks that apply to a crate without markers.
pub static OF_ORDINARY_DOCS: [&Check; 2] = [&STALE_PARAMETER, &UNDESCRIBED_PARAMETER];

/// The words that `deny`, `warn` and `allow` take.
pub fn level_names() -> Vec<&'static str> {
    Check::all().iter().map(|check| check.name()).chain([WARNINGS, PEDANTIC]).collect()
}

/// A check on the markers or the ordinary docs of a crate, or on a guide.
#[derive(Debug)]
pub struct Check {
    name: &'static str,
    level: Level,
    is_pedantic: bool,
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
            let nearest = crate::base::wording::nearest(name, level_names())[0];
            crate::Error::new(
                crate::ErrorKind::Argument,
                format_args!("there is no check named `{name}`"),
                format_args!("did you mean `{nearest}`? `fp-doc check --list` shows them all"),
            )
        })
    }

    /// The name that `--deny`, `--warn` and `--allow` take.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its level when it is on, unless a setting changes it.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Whether it is off until it or its group, `pedantic`, is named.
    pub fn is_pedantic(&self) -> bool {
        self.is_pedantic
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
    (@pedantic) => { false };
    (@pedantic pedantic) => { true };
    ($($constant:ident = $name:literal, $level:ident $($group:ident)?, $summary:literal, $explanation:literal;)*) => {
        $(pub static $constant: Check = Check {
            name: $name,
            level: Level::$level,
            is_pedantic: checks!(@pedantic $($group)?),
            summary: $summary,
            explanation: $explanation,
        };)*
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

    PARAMETER_LIST = "parameter-list", Error, "the names in a marker are not those of the (type) parameters",
r#"In the named form, each parameter takes one `name: "text"`, in any order. The receiver and a
`PhantomData` take none. `_` stands for the next parameter that has no name: a pattern, a `_`, or one
of a returned function. Most often a parameter was renamed, and the message suggests its new name.

```rust
#[document_type_parameters('a: "The borrow.", T: "The element.")]
#[document_parameters(items: "The slice.")]
pub fn first<'a, T>(items: &'a [T]) -> &'a T { &items[0] }
```"#;

    DESCRIPTION_COUNT = "description-count", Error, "the number of texts is not the number of (type) parameters",
r#"Without names, `document_type_parameters` takes one text for each lifetime, type and const parameter.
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
    #[document_parameters(step: "How much to add.")]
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

    GUIDE_REGION = "guide-region", Error, "a region in a guide cannot be filled",
r#"A region is the text between two comment lines in a file that `--guide` or the setting `guides` names.
Each comment stands on a line of its own, the first has a word that fp-doc knows, and the second says
`end`. Regions do not nest. This check also fires for a region in which a person has changed the text,
for one whose path has come to mean another crate's item, and for a `nav` that would break the site's
navigation. fp-doc never writes to a guide that has such a fault.

```markdown
<!-- fp-doc nav -->
<!-- fp-doc end -->
```"#;

    GUIDE_LINK = "guide-link", Warning, "a link in a guide names no item, or cannot work",
r#"A guide names an item as a doc comment does, and fp-doc defines the label. This check fires for a label
that names no item or several, or that has come to mean another crate's item. It fires for a form that no
site can follow, such as a path in parentheses, and for an item that has no page to link to. A URL that you
have written counts too, if it leads into fp-doc's output or to your own crates on docs.rs.

```markdown
Call [`Lexer::bump`] on [the lexer][Lexer].
```"#;

    GUIDE_DEPRECATED = "guide-deprecated", Warning, "a link or a region in a guide names a deprecated item",
"A guide should not teach what its readers are told to give up. The finding has the item's own note, which
mostly names the replacement. A guide to migrating names such items on purpose, and may allow this check.";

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

    STALE_PARAMETER = "stale-parameter", Warning pedantic, "a list in ordinary docs describes a name that the item does not have",
"The list stands under a heading such as *Arguments*, *Parameters* or *Args* in a function's docs,
under *Type Parameters* in those of any generic item, or under *Fields* in those of a struct. Most
often the parameter was renamed, and its entry was not.

```rust
/// # Arguments
/// * `f` - The parser to repeat.
pub fn many(parser: Parser) {}
```

An entry opens with its name in code, in bold, or bare before a colon or dash. It is an item of a
list, a row of a table or a line of its own. A nested list is not read. `_x` is the same as `x`. These
count as names too: `self`, the names in a pattern, the parameters of a returned function, and the
generic parameters of the item and of its impl or trait.";

    UNDESCRIBED_PARAMETER = "undescribed-parameter", Warning pedantic, "a list in ordinary docs describes some parameters and leaves out another",
"It reads the same lists as `stale-parameter`. The receiver, a `PhantomData`, a lifetime and a name that starts
with `_` need no entry. Nor does a field that is private or has docs of its own.";

    SWAPPED_PARAMETER = "swapped-parameter", Warning pedantic, "a pair labels its text with the name of another parameter",
r#"Without names, the texts stand in the order of the parameters, and a pair such as `("source", "text")`
only changes the label. A label that is another parameter's name means that the two have changed
places. The named form, `source: "text"`, does not depend on the order.

```rust
#[document_parameters(("source", "Where to read."), ("target", "Where to write."))]
pub fn copy(target: &Path, source: &Path) {}
```"#;

    EXAMPLE_CALL = "example-call", Warning pedantic, "an example under `document_examples` never calls its function",
r#"Each block that is run must call the function, by path or as a method, or pass it to another
function. A call in a hidden line or in a macro's arguments counts. A comment, a string or a `use`
does not. The function may go by any name under which it is exported. Names are not resolved, so another
function of the same name counts too. An example that does not parse as Rust is passed over.

If an example reaches the function in another way, say so:

```rust
#[document_examples(skip_call_check, reason = "The operator `+` calls it.")]
```"#;

    NEEDLESS_SKIP = "needless-skip", Warning pedantic, "a function has `skip_call_check`, and `example-call` would not fire",
"The exception is no longer needed, and would hide a later example that lacks the call. Write a bare
`#[document_examples]`.";

    TRIVIAL_ASSERTION = "trivial-assertion", Warning pedantic, "an example under a function's `document_examples` asserts only literals",
"`assert!(true)` and `assert_eq!(1, 1)` satisfy `example-content`, and prove nothing. At least one
assertion of each block that is run must name a variable or call something. The message of an
assertion does not count.";
}
