//! A path as somebody has typed it, such as `Arc<Mutex<T>>::lock` or `<File as Read>::read`.

use super::pasted::path_in;
use crate::base::identifier::is_keyword;
use crate::base::limits::{NAME_LENGTH, PATH_SEGMENTS};
use crate::base::path::{ItemPath, ItemPathBuf};
use crate::base::prose::bare_path;
use crate::base::prose::tags::is_among;
use crate::model::graph::kind_word;
use rustdoc_types::ItemKind;

/// The parts of a typed path.
pub struct TypedPath {
    /// It is the whole, without any code around it.
    pub text: String,
    /// It has no generic arguments, `()`, `!` or `r#`, and `_` for a package's `-`. A type without a name
    /// has the one that rustdoc gives it.
    pub path: ItemPathBuf,
    /// The type before the last segment, if it is more than a path.
    pub ty: Option<String>,
    /// The trait in `<Type as Trait>::name`.
    pub qualifier: Option<ItemPathBuf>,
}

/// Rust only keeps these words for later, so the standard library has no page for them.
const RESERVED: [&str; 14] = [
    "abstract", "become", "box", "do", "final", "gen", "macro", "override", "priv", "try",
    "typeof", "unsized", "virtual", "yield",
];

const OPERATOR_SIGNS: &str = "+-*/%^!&|<>=.?";

impl TypedPath {
    /// If it is a keyword, the file of its page in the standard library's site.
    pub fn keyword_page(&self) -> Option<String> {
        let name = match &*self.text {
            "Self" => "SelfTy",
            word @ ("self" | "super") => word,
            word if is_keyword(word) && !RESERVED.contains(&word) => word,
            _ => return None,
        };
        Some(format!("std/keyword.{name}.html"))
    }

    pub fn is_keyword(&self) -> bool {
        self.keyword_page().is_some()
    }

    /// Whether an item of this kind fits what the path says of its own, as `fn@lex`, `lex()` and `vec!` do.
    pub fn allows(&self, kind: ItemKind) -> bool {
        match self.text.split_once('@') {
            Some((word, _)) => is_of_kind(word, kind),
            None if self.text.contains("dyn ") && self.ty.is_none() => kind == ItemKind::Trait,
            None if self.text.trim_end_matches(['(', ')', '[', ']', '{', '}']).ends_with('!')
                && self.text != "!" =>
            {
                is_of_kind("macro", kind)
            }
            None => {
                !self.text.ends_with("()") || matches!(kind, ItemKind::Function | ItemKind::Variant)
            }
        }
    }

    pub fn read(typed: &str) -> Self {
        let typed: String = typed.trim().chars().take(NAME_LENGTH).collect();
        // An operator such as `..=` is the alias of an item.
        if !typed.is_empty() && typed.chars().all(|sign| OPERATOR_SIGNS.contains(sign)) {
            return Self { path: typed.clone().into(), text: typed, ty: None, qualifier: None };
        }
        let text = path_in(&typed);
        let plain = (text.split_once('@').map_or(&*text, |(_kind, path)| path))
            .replace("::<", "<")
            .replace("->", "→")
            .replace('-', "_")
            .replace('.', "::")
            .replace('→', "->");
        let (mut holder, name) = split_outside_brackets(&plain, "::").unwrap_or((&plain, ""));
        let mut qualifier = None;
        if let Some(inner) = holder.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
            let parts = split_outside_brackets(inner, " as ");
            holder = parts.map_or(inner, |(ty, _)| ty).trim();
            qualifier = parts.map(|(_, definition)| bare_path(definition).into());
        }
        let path = [page_of(holder), bare_path(name)].join("::");
        let path = Vec::from_iter(ItemPath::new(&path).segments().take(PATH_SEGMENTS)).join("::");
        let is_type = !name.is_empty()
            && plain[..plain.len() - name.len()].contains(['<', '[', '(', '&', '*', ' ']);
        Self { text, path: path.into(), ty: is_type.then(|| holder.to_owned()), qualifier }
    }
}

/// Whether rustdoc takes the word for a kind of item, in a link or in a search.
pub fn is_kind_word(word: &str) -> bool {
    const WORDS: &str = "associatedconstant associatedtype attr const constant derive enum externcrate field fn \
        foreigntype function import keyword macro method mod module prim primitive static struct structfield trait \
        traitalias tyalias tymethod type typealias union value variant";
    is_among(WORDS, word)
}

/// Whether an item of this kind is what such a word asks for.
pub fn is_of_kind(word: &str, kind: ItemKind) -> bool {
    use ItemKind::{
        AssocConst, Constant, Function, Macro, ProcAttribute, ProcDerive, Static, Variant,
    };
    let is_value = matches!(kind, Function | Constant | Static | AssocConst | Variant);
    let is_macro = matches!(kind, Macro | ProcAttribute | ProcDerive);
    match word {
        "function" | "method" | "tymethod" => kind == Function,
        "module" => kind == ItemKind::Module,
        "const" | "constant" => matches!(kind, Constant | AssocConst),
        "field" => kind == ItemKind::StructField,
        "prim" => kind == ItemKind::Primitive,
        "tyalias" | "typealias" => kind == ItemKind::TypeAlias,
        "macro" => is_macro,
        "value" => is_value,
        "type" => !is_value && !is_macro && kind != ItemKind::StructField,
        word => word == kind_word(kind),
    }
}

/// Splits at the last `separator` that stands in no brackets.
fn split_outside_brackets<'t>(text: &'t str, separator: &str) -> Option<(&'t str, &'t str)> {
    let is_outside = |&(at, _): &(usize, &str)| {
        let before = &text[..at];
        before.matches(['<', '[', '(']).count() + before.matches("->").count()
            <= before.matches(['>', ']', ')']).count()
    };
    let (at, _) = text.rmatch_indices(separator).find(is_outside)?;
    Some((&text[..at], &text[at + separator.len()..]))
}

/// The path of the item whose page has the methods of this type.
fn page_of<'t>(ty: &'t str) -> String {
    let mut ty = ty.trim();
    let after_lifetime = |ty: &'t str| Some(ty.strip_prefix('\'')?.split_once(' ')?.1);
    while let Some(rest) = ["&", "mut ", "dyn "]
        .iter()
        .find_map(|it| ty.strip_prefix(it))
        .or_else(|| after_lifetime(ty))
    {
        ty = rest.trim_start();
    }
    match ty.chars().next() {
        Some('[') if split_outside_brackets(&ty[1..], ";").is_some() => "array".to_owned(),
        Some('[') => "slice".to_owned(),
        Some('*') => "pointer".to_owned(),
        Some('(') => if ty == "()" { "unit" } else { "tuple" }.to_owned(),
        _ => bare_path(ty.split(['+', '(']).next().unwrap_or(ty)),
    }
}
