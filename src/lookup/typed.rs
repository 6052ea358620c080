//! A path as somebody has typed it, such as `Arc<Mutex<T>>::lock` or `<File as Read>::read`.

use super::chain::{self, Action, Chain};
use super::pasted::path_in;
use crate::base::identifier::{is_keyword, is_primitive};
use crate::base::lexer::{self, Kind, Token};
use crate::base::limits::{CHAIN_STEPS, NAME_LENGTH, PATH_SEGMENTS, QUERY_BYTES};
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
    pub qualifier: Option<String>,
    /// The whole as a type, if it ends with arguments.
    pub whole: Option<String>,
    /// If it is a chain of calls, `path` is the one that the chain starts with.
    pub chain: Option<Box<Chain<Self>>>,
    /// If it asks whether a bound holds, `path` is that of the bound's type.
    pub bound: Option<TypedBound>,
    /// Whether it is past a limit. It then has no path, because a part of one would mean another item.
    pub is_too_long: bool,
}

/// A bound with its type, such as `Vec<u8>: Send + Clone`.
pub struct TypedBound {
    pub text: String,
    /// The same as one type, such as `(Vec<u8>, impl Send + Clone)`.
    pub as_pair: String,
    /// Whether it asks the type to outlive a lifetime.
    pub has_lifetime: bool,
}

/// Rust only keeps these words for later, so the standard library has no page for them.
const RESERVED: [&str; 14] = [
    "abstract", "become", "box", "do", "final", "gen", "macro", "override", "priv", "try",
    "typeof", "unsized", "virtual", "yield",
];

/// Characters of a path past the limits that a message repeats.
const SHOWN_OF_LONG_PATH: usize = 60;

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
        let typed = typed.trim();
        if typed.len() > QUERY_BYTES {
            return Self::too_long(typed);
        }
        // An operator such as `..=` is the alias of an item.
        if !typed.is_empty() && typed.chars().all(|sign| OPERATOR_SIGNS.contains(sign)) {
            return Self::plain(typed, typed);
        }
        let code = typed.replace('`', "");
        if let Some(colon) = lexer::last_outer(&code, ":")
            && let (ty, bound) =
                (code[..colon.start].trim(), code[colon.end..].trim().trim_end_matches(','))
            && !ty.is_empty()
            && !bound.is_empty()
        {
            return Self::read_bound(ty.trim_start_matches("where "), bound);
        }
        let Some(Chain { first, steps, .. }) = chain::split(&code) else {
            return Self::read_path(typed);
        };
        if steps.len() > CHAIN_STEPS {
            return Self::too_long(typed);
        }
        let start =
            Self::read_path(if let Action::Literal(ty) = first.action { ty } else { &first.text });
        let whole = Self::plain(code.trim(), start.path.as_str());
        Self { chain: Some(Box::new(Chain { start, first, steps })), ..whole }
    }

    fn plain(text: &str, path: &str) -> Self {
        Self {
            text: text.to_owned(),
            path: path.to_owned().into(),
            ty: None,
            qualifier: None,
            whole: None,
            chain: None,
            bound: None,
            is_too_long: false,
        }
    }

    fn too_long(typed: &str) -> Self {
        let start: String = typed.chars().take(SHOWN_OF_LONG_PATH).collect();
        Self { is_too_long: true, ..Self::plain(&format!("{start}…"), "") }
    }

    fn read_bound(ty: &str, bound: &str) -> Self {
        let text = format!("{ty}: {bound}");
        let tokens = lexer::solid_tokens(bound);
        let has_lifetime = tokens.iter().any(|it| it.kind == Kind::Lifetime && it.depth == 0);
        let as_pair = with_plain_separators(&format!("({ty}, impl {})", without_binders(bound)));
        let whole = Self::plain(&text, &page_of(&with_plain_separators(ty)));
        Self { bound: Some(TypedBound { text, as_pair, has_lifetime }), ..whole }
    }

    fn read_path(typed: &str) -> Self {
        let text = path_in(typed);
        let plain = with_plain_separators(text.split_once('@').map_or(&text, |(_kind, path)| path));
        let (mut holder, name) = split_outside_brackets(&plain, "::").unwrap_or((&plain, ""));
        let mut qualifier = None;
        if let Some(inner) = holder.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
            let parts = split_outside_brackets(inner, "as");
            holder = parts.map_or(inner, |(ty, _)| ty).trim();
            qualifier = parts.map(|(_, definition)| definition.trim().to_owned());
        }
        let path = [page_of(holder), bare_path(name)].join("::");
        let segments = Vec::from_iter(ItemPath::new(&path).segments());
        if segments.len() > PATH_SEGMENTS || segments.iter().any(|it| it.len() > NAME_LENGTH) {
            return Self::too_long(typed);
        }
        let is_type = !name.is_empty()
            && plain[..plain.len() - name.len()].contains(['<', '[', '(', '&', '*', ' ']);
        Self {
            ty: is_type.then(|| holder.to_owned()),
            qualifier,
            whole: (!is_type && plain.ends_with(['>', ']'])).then(|| plain.clone()),
            ..Self::plain(&text, &segments.join("::"))
        }
    }

    /// The texts of the types and traits that it spells out.
    pub fn types(&self) -> Vec<&str> {
        let mut types: Vec<_> =
            [&self.ty, &self.qualifier].into_iter().flatten().map(String::as_str).collect();
        // The arguments of a function are not put in.
        if self.path.name().starts_with(char::is_uppercase) {
            types.extend(self.whole.as_deref());
        }
        types.extend(self.bound.as_ref().map(|bound| &*bound.as_pair));
        if let Some(chain) = &self.chain {
            types.extend(chain.start.types());
            types.extend(
                chain.steps.iter().chain([&chain.first]).filter_map(|step| step.types.as_deref()),
            );
        }
        types
    }

    /// The first name of each path in those types.
    pub fn names_in_types(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for tokens in self.types().into_iter().map(lexer::solid_tokens) {
            for (position, token) in tokens.iter().enumerate() {
                let is_first = position == 0 || tokens[position - 1].text != "::";
                if token.kind == Kind::Word
                    && is_first
                    && !is_keyword(token.text)
                    && !is_primitive(token.text)
                {
                    names.push(token.text);
                }
            }
        }
        names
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

/// Takes out each `for<'a>`, because lifetimes play no part.
fn without_binders(bound: &str) -> String {
    let tokens = lexer::solid_tokens(bound);
    let mut text = bound.to_owned();
    for (position, token) in tokens.iter().enumerate().rev() {
        if token.is_outer("for")
            && let Some(length) = lexer::closing(&tokens[position + 1..])
        {
            text.replace_range(token.start..tokens[position + 1 + length].end(), "");
        }
    }
    text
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
        // It is a projection, whose type only the solver knows.
        "<" => {
            let start = tokens
                .iter()
                .find(|it| it.text != "<" && !is_prefix(it))
                .map_or(ty.len(), |it| it.start);
            page_of(ty[start..].split(" as ").next().unwrap_or_default())
        }
        "(" => if tokens.len() == 2 { "unit" } else { "tuple" }.to_owned(),
        _ => {
            let end = tokens.iter().find(|it| it.is_outer("+") || it.is_outer("("));
            bare_path(&ty[first.start..end.map_or(ty.len(), |it| it.start)])
        }
    }
}
