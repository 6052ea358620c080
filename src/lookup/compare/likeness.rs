//! The types that people take for each other.

use crate::base::identifier::is_primitive;
use crate::model::resolve::Declarations;
use crate::model::term::{Head, Name, Term};

/// Wrappers that say how a value is held, and not what it is.
pub const POINTERS: [&str; 5] = ["Box", "Rc", "Arc", "Pin", "Cow"];

/// Whether the standard library's type of this name is taken for another.
pub fn is_like_another(name: &str) -> bool {
    POINTERS.contains(&name) || ["Path", "OsStr", "OsString"].contains(&name)
}

pub fn is_pointer(ty: &Term) -> bool {
    matches!(ty.head(), Some(Head::Name(name)) if POINTERS.contains(&name.text))
}

/// Whether `owned` gives a `borrowed` when it is dereferenced, as a `String` gives a `str`. References do not count.
pub fn is_borrowed_form_of(borrowed: &Term, owned: &Term) -> bool {
    let Some(Head::Name(owned)) = owned.without_references().head() else { return false };
    match borrowed.without_references().head() {
        Some(Head::Slice) => owned.text == "Vec",
        Some(Head::Name(name)) => {
            matches!(
                (name.text, owned.text),
                ("str", "String") | ("Path", "PathBuf") | ("OsStr", "OsString")
            )
        }
        _ => false,
    }
}

/// Whether one is a list and the other its borrowed form.
pub fn is_other_form(one: &Term, other: &Term) -> bool {
    let is_slice_of = |slice: &Term, list| {
        slice.without_references().head() == Some(Head::Slice) && is_borrowed_form_of(slice, list)
    };
    is_slice_of(one, other) || is_slice_of(other, one)
}

/// Whether `offered` has a type in the place of one that `wanted` names, and that is only like it. A type
/// and its borrowed form are as good as one.
pub fn has_other_type(wanted: &[Term], offered: &[Term]) -> bool {
    let offered = kinships(offered);
    let is_replaced = |(family, name): &(&str, &str)| {
        let is_missed = *family == "pointer" || offered.iter().any(|(other, _)| other == family);
        is_missed && !offered.contains(&(family, name))
    };
    kinships(wanted).iter().any(is_replaced)
}

/// For each type in the terms that is taken for others, the name of that family and its own.
fn kinships<'t>(terms: &[Term<'t>]) -> Vec<(&'static str, &'t str)> {
    let kinship = |head| match head {
        Head::Slice | Head::Name(Name { text: "Vec", .. }) => Some(("list", "Vec")),
        Head::Array => Some(("list", "array")),
        Head::Name(Name { text: "String" | "str", .. }) => Some(("text", "String")),
        Head::Name(Name { text: "OsString" | "OsStr", .. }) => Some(("text", "OsString")),
        Head::Name(Name { text, .. }) if POINTERS.contains(&text) => Some(("pointer", text)),
        Head::Name(Name { text, .. })
            if is_primitive(text) && text.starts_with(['i', 'u', 'f']) =>
        {
            Some(("number", text))
        }
        _ => None,
    };
    let mut found = Vec::new();
    for term in terms {
        term.visit(&mut |part| found.extend(part.head().and_then(kinship)));
    }
    found
}

/// Drops the pointers from `term`, and gives one name to types that users take for each other, such
/// as `&[T]` and `Vec<T>`, or all the integers.
pub fn take_like_types_for_one<'t>(known: &dyn Declarations, term: &mut Term<'t>) {
    term.rewrite(&mut |term| {
        let standard = |term: &Term<'t>| match term.head()? {
            Head::Name(name) => known.standard_path(name.item?).map(|_| name.text),
            _ => None,
        };
        while standard(term).is_some_and(|path| POINTERS.contains(&path))
            && !term.arguments().is_empty()
        {
            *term = term.arguments()[0].clone();
        }
        let path = standard(term);
        let Term::App(head, arguments) = term else { return true };
        let like = match (*head, path) {
            (Head::Slice | Head::Array, _) => "Vec",
            (_, Some("Path")) => "PathBuf",
            (_, Some("OsStr" | "OsString")) => "String",
            (Head::Name(Name { text, item: None, .. }), _) if is_primitive(text) => {
                match text.as_bytes()[0] {
                    b'i' | b'u' if text != "u8" => "i32",
                    b'f' => "f64",
                    b's' => "String",
                    _ => return true,
                }
            }
            _ => return true,
        };
        arguments.truncate(1);
        *head = Head::Name(Name::plain(like));
        true
    });
}
