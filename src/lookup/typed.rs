//! A path as somebody has typed it, such as `Arc<Mutex<T>>::lock` or `<File as Read>::read`.

use super::pasted::path_in;
use crate::base::identifier::is_keyword;
use crate::base::lexer::{self, Kind, Token};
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
        let plain = with_plain_separators(text.split_once('@').map_or(&text, |(_kind, path)| path));
        let (mut holder, name) = split_outside_brackets(&plain, "::").unwrap_or((&plain, ""));
        let mut qualifier = None;
        if let Some(inner) = holder.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
            let parts = split_outside_brackets(inner, "as");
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

/// Writes `::` for the dot of a call and `_` for the hyphen in a package's name, and no `::` before arguments.
fn with_plain_separators(path: &str) -> String {
    let tokens = lexer::tokens(path);
    let mut plain = String::new();
    for (at, token) in tokens.iter().enumerate() {
        plain += match (token.text, tokens.get(at + 1).map(|next| next.text)) {
            ("::", Some("<")) => "",
            ("-", _) => "_",
            (".", _) => "::",
            (other, _) => other,
        };
    }
    plain
}

/// Splits at the last `separator` that stands in no brackets.
fn split_outside_brackets<'t>(text: &'t str, separator: &str) -> Option<(&'t str, &'t str)> {
    let at = lexer::last_outer(text, separator)?;
    Some((&text[..at.start], &text[at.end..]))
}

/// The path of the item whose page has the methods of this type.
fn page_of(ty: &str) -> String {
    let is_prefix =
        |token: &&Token| token.kind == Kind::Lifetime || matches!(token.text, "&" | "mut" | "dyn");
    let tokens = lexer::solid_tokens(ty);
    // By itself, such a word is a keyword.
    let start = tokens.iter().take(tokens.len().saturating_sub(1)).take_while(is_prefix).count();
    let tokens = &tokens[start..];
    let Some(first) = tokens.first() else { return String::new() };
    match first.text {
        "[" if tokens.iter().any(|it| it.text == ";" && it.depth == 1) => "array".to_owned(),
        "[" => "slice".to_owned(),
        "*" => "pointer".to_owned(),
        "(" => if tokens.len() == 2 { "unit" } else { "tuple" }.to_owned(),
        _ => {
            let end = tokens.iter().find(|it| it.is_outer("+") || it.is_outer("("));
            bare_path(&ty[first.start..end.map_or(ty.len(), |it| it.start)])
        }
    }
}
