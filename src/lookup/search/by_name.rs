//! Searching by name: a bare word, or a name before a type.

use crate::base::identifier::is_primitive;
use crate::base::limits::NAME_LENGTH;
use crate::base::path::ItemPath;
use crate::lookup::compare::cost::Cost;

/// Whether the query is a word, or a path such as `Option::map`.
pub fn is_name(query: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    query.len() <= NAME_LENGTH && query.trim() != "_" && query.trim().split("::").all(is_word)
}

/// How a function's path resembles the name that was asked for, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Exact,
    InOtherCase,
    WordOfName,
    StartOfName,
    SegmentOfPath,
    PartOfName,
    Misspelt,
}

/// How well a path answers a query that is only a name. Of names that are equally alike, the shortest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Resemblance {
    likeness: Likeness,
    length: usize,
}

impl Resemblance {
    pub fn of(query: &str, path: &str) -> Option<Self> {
        Some(Self { likeness: likeness(query, path)?, length: ItemPath::new(path).name().len() })
    }

    pub fn of_alias(alias: &str) -> Self {
        Self { likeness: Likeness::Exact, length: alias.len() }
    }

    pub fn is_same_name(self) -> bool {
        self.likeness <= Likeness::InOtherCase
    }

    pub fn is_misspelt(self) -> bool {
        self.likeness == Likeness::Misspelt
    }
}

/// Returns what the name adds to the cost of the type in a query such as `parse :: &str -> T`.
pub fn cost_beside_a_type(query: &str, path: &str) -> Option<Cost> {
    Some(match likeness(query, path)? {
        Likeness::Exact | Likeness::InOtherCase => 0,
        Likeness::WordOfName => 6,
        Likeness::StartOfName => 7,
        Likeness::SegmentOfPath => 12,
        Likeness::PartOfName | Likeness::Misspelt => 14,
    })
}

/// The name that opens a query, and where its type begins. People write `parse :: &str -> T`,
/// `parse: &str -> T`, `parse &str -> T`, `parse(&str) -> T` and `pub fn parse<T>(s: &str) -> T`.
pub fn split_off_name(query: &str, is_function: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let mut rest = query.trim_start();
    let mut is_declaration = false;
    while let Some((word @ ("pub" | "const" | "async" | "unsafe" | "fn"), after)) =
        rest.split_once(' ')
    {
        (rest, is_declaration) = (after.trim_start(), word == "fn");
    }
    let end =
        rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').unwrap_or(rest.len());
    let name = Some(rest[..end].trim_end_matches(':')).filter(|name| is_name(name))?;
    let after = &rest[name.len()..];
    let own = ItemPath::new(name).name();
    let is_like_a_name = own.starts_with(char::is_lowercase)
        && !["fn", "forall", "impl", "dyn"].contains(&own)
        && !is_primitive(own);
    let ty = match after.trim_start() {
        ty if ty.starts_with("::") && (is_like_a_name || after.starts_with(' ')) => &ty[2..],
        _ if !is_like_a_name => return None,
        ty if ty.starts_with([':', ',']) && own.len() > 2 && !ty.contains("=>") => &ty[1..],
        ty if is_declaration => &ty[ty.find('(')?..],
        _ if after.starts_with('(') && own.len() > 2 => after,
        // `brand a -> brand b` has a variable in front.
        ty if own.len() > 2 && is_function(own) && !ty.starts_with("->") && !ty.contains(own) => ty,
        _ => return None,
    };
    if ty.trim().is_empty() { None } else { Some((name, ty)) }
}

fn likeness(query: &str, path: &str) -> Option<Likeness> {
    let is_exact =
        path.strip_suffix(query).is_some_and(|before| before.is_empty() || before.ends_with(':'));
    let (query, path) = (query.to_lowercase(), path.to_lowercase());
    let (query, path) = (ItemPath::new(&query), ItemPath::new(&path));
    if !query.segments().rev().skip(1).all(|segment| path.contains(segment)) {
        return None;
    }
    let (wanted, name) = (query.name(), path.name());
    if is_exact {
        Some(Likeness::Exact)
    } else if name == wanted {
        Some(Likeness::InOtherCase)
    } else if name.split('_').any(|word| word == wanted) {
        Some(Likeness::WordOfName)
    } else if name.starts_with(wanted) {
        Some(Likeness::StartOfName)
    } else if path.contains(wanted) {
        Some(Likeness::SegmentOfPath)
    } else if name.contains(wanted) {
        Some(Likeness::PartOfName)
    } else if is_misspelling(wanted, name) {
        Some(Likeness::Misspelt)
    } else {
        None
    }
}

fn is_misspelling(typed: &str, name: &str) -> bool {
    typed.len() > 3
        && name.len().abs_diff(typed.len()) <= 2
        && strsim::damerau_levenshtein(typed, name) <= typed.len().div_ceil(6)
}
