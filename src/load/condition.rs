//! What a `cfg` attribute asks for.
//!
//! Toolchains write the attribute as its author did, or in the compiler's debug spelling:
//! `CfgTrace([Any([NameValue { name: "feature", value: Some("a"), span: a.rs:1:1: 1:9 (#0) }], ..)])`.

use crate::base::identifier::is_word_char;
use crate::base::limits::CFG_DEPTH;

/// How each spelling opens, up to its list of predicates.
const WRITTEN: [&str; 4] = ["#[cfg(", "#[<cfg>(", "#[<cfg_trace>(", "#[doc(cfg("];
const DEBUG: &str = "#[attr = CfgTrace([";

/// These hold or fail for every reader of the docs, so they are left out.
const OF_THE_BUILD: [&str; 4] = ["test", "doc", "doctest", "docsrs"];

/// One thing that an item needs in order to exist.
#[derive(Debug, PartialEq)]
pub enum Condition {
    Feature(String),
    /// As it is written: `unix`, or `target_os = "linux"`.
    Option(String),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    /// The conditions that must all hold. There are none if `attribute` is no `cfg`, or cannot be read.
    pub(super) fn of(attribute: &str) -> Vec<Self> {
        let mut parser = if let Some(rest) = attribute.strip_prefix(DEBUG) {
            Parser { rest, is_debug: true }
        } else if let Some(rest) = WRITTEN.iter().find_map(|it| attribute.strip_prefix(it)) {
            Parser { rest, is_debug: false }
        } else {
            return Vec::new();
        };
        Self::conjuncts(parser.list(CFG_DEPTH).unwrap_or_default())
    }

    /// Whether `other` is met wherever this is.
    pub fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any(own), _) => own.iter().all(|part| part.implies(other)),
            (_, Self::Any(others)) => others.iter().any(|part| self.implies(part)),
            _ => self == other,
        }
    }

    pub fn is_about_features(&self) -> bool {
        match self {
            Self::Feature(_) => true,
            Self::Option(_) | Self::Not(_) => false,
            Self::All(parts) | Self::Any(parts) => parts.iter().all(Self::is_about_features),
        }
    }

    fn named(name: &str, value: Option<&str>) -> Need {
        match (name, value) {
            ("feature", Some(feature)) => Need::Some(Self::Feature(feature.to_owned())),
            (_, Some(value)) => Need::Some(Self::Option(format!("{name} = \"{value}\""))),
            ("true" | "false", None) => Need::Nothing,
            (_, None) if OF_THE_BUILD.contains(&name) => Need::Nothing,
            (_, None) => Need::Some(Self::Option(name.to_owned())),
        }
    }

    /// Lists what the needs ask for together, with each `All` taken apart.
    fn conjuncts(needs: Vec<Need>) -> Vec<Self> {
        let mut conjuncts = Vec::new();
        for need in needs {
            match need {
                Need::Nothing => {}
                Need::Some(Self::All(parts)) => conjuncts.extend(parts),
                Need::Some(other) => conjuncts.push(other),
            }
        }
        conjuncts
    }
}

/// What one predicate asks of a reader.
enum Need {
    Nothing,
    Some(Condition),
}

impl Need {
    fn into_condition(self) -> Option<Condition> {
        if let Self::Some(condition) = self { Some(condition) } else { None }
    }

    fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Self {
        if parts.len() > 1 {
            return Self::Some(join(parts));
        }
        parts.pop().map_or(Self::Nothing, Self::Some)
    }

    fn negated(self) -> Self {
        match self {
            Self::Nothing => Self::Nothing,
            Self::Some(condition) => Self::Some(Condition::Not(Box::new(condition))),
        }
    }
}

/// Reads either spelling. Each method returns `None` for text that it does not understand.
struct Parser<'a> {
    rest: &'a str,
    is_debug: bool,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(token) else { return false };
        self.rest = rest;
        true
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (before, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(before)
    }

    /// Reads predicates up to and including the closing bracket. `depth` more levels may nest.
    fn list(&mut self, depth: usize) -> Option<Vec<Need>> {
        let mut needs = Vec::new();
        while !self.eat(if self.is_debug { "]" } else { ")" }) {
            needs.push(self.predicate(depth.checked_sub(1)?)?);
            self.eat(",");
        }
        Some(needs)
    }

    fn predicate(&mut self, depth: usize) -> Option<Need> {
        let text = self.rest.trim_start();
        let (word, rest) = text.split_at(text.find(|c| !is_word_char(c))?);
        self.rest = rest;
        let need = match word {
            "" => return None,
            "all" | "All" if self.open() => {
                Need::joined(Condition::conjuncts(self.list(depth)?), Condition::All)
            }
            "any" | "Any" if self.open() => {
                let parts = self.list(depth)?.into_iter().filter_map(Need::into_condition);
                Need::joined(parts.collect(), Condition::Any)
            }
            "Not" if self.eat("(") => self.predicate(depth.checked_sub(1)?)?.negated(),
            "not" if self.eat("(") => self.list(depth)?.pop()?.negated(),
            "NameValue" if self.eat(r#"{ name: ""#) => {
                let name = self.until('"')?;
                let value =
                    if self.eat(r#", value: Some(""#) { Some(self.until('"')?) } else { None };
                Condition::named(name, value)
            }
            _ if self.is_debug => Need::Nothing,
            // An unknown predicate is read, and ignored.
            _ if self.eat("(") => {
                self.list(depth)?;
                Need::Nothing
            }
            _ if self.eat("=") && self.eat("\"") => Condition::named(word, Some(self.until('"')?)),
            _ => Condition::named(word, None),
        };
        if self.is_debug && !self.pass_span()? {
            return None;
        }
        Some(need)
    }

    fn open(&mut self) -> bool {
        self.eat(if self.is_debug { "([" } else { "(" })
    }

    /// In the debug spelling a predicate ends with its span, such as `a.rs:1:1: 1:9 (#0)`, whose
    /// path may hold any bracket. Returns whether the predicate's own bracket follows.
    fn pass_span(&mut self) -> Option<bool> {
        while !self.until('#')?.ends_with(" (") {}
        self.until(')')?;
        Some(self.eat(")") || self.eat("}"))
    }
}

#[cfg(test)]
mod tests {
    use super::Condition::{self, All, Any};

    fn one(name: &str) -> Condition {
        Condition::Feature(name.to_owned())
    }

    #[test]
    fn every_spelling_reads_alike() {
        let span = r"C:\Program Files (x86)\[c#]\a.rs:3:11: 3:15 (#12)";
        let pair =
            |name, value| format!("NameValue {{ name: {name:?}, value: {value:?}, span: {span} }}");
        let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| pair("feature", Some(name)));
        let unix = pair("unix", None);
        let debug = format!(
            "#[attr = CfgTrace([All([{unix}, Any([{a}, All([{b}, {c}], {span})], {span}), \
             Not({a}, {span})], {span}),\nBool(true, {span}), {d}])]"
        );
        let written = r#"all(unix, any(feature = "a", all(feature = "b", feature="c")),
            not(feature = "a"), true, feature = "d")"#;
        for attribute in [
            debug,
            format!("#[cfg({written})]"),
            format!("#[<cfg>({written})]"),
            format!("#[doc(cfg({written}))]"),
        ] {
            let expected = [
                Condition::Option("unix".to_owned()),
                Any(vec![one("a"), All(vec![one("b"), one("c")])]),
                Condition::Not(Box::new(one("a"))),
                one("d"),
            ];
            assert_eq!(Condition::of(&attribute), expected, "{attribute}");
        }
    }

    #[test]
    fn what_is_about_the_build_or_cannot_be_read_needs_nothing() {
        for attribute in [
            "#[cfg(any(test, doc))]",
            "#[cfg(not(test))]",
            r#"#[cfg(all(feature = "a", "#,
            r#"#[attr = CfgTrace([Novel { feature: "a" }])]"#,
            &("#[cfg(".to_owned() + &"all(".repeat(100_000)),
        ] {
            assert_eq!(Condition::of(attribute), []);
        }
    }
}
