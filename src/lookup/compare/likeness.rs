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
