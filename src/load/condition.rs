//! What a `cfg` attribute asks for.
//!
//! Toolchains write the attribute as its author did, or in the compiler's debug spelling:
//! `CfgTrace([Any([NameValue { name: "feature", value: Some("a"), span: a.rs:1:1: 1:9 (#0) }], ..)])`.

use crate::base::limits::CFG_DEPTH;

/// How each spelling opens, up to its list of predicates.
const WRITTEN: [&str; 4] = ["#[cfg(", "#[<cfg>(", "#[<cfg_trace>(", "#[doc(cfg("];
const DEBUG: &str = "#[attr = CfgTrace([";

/// These hold or fail for every reader of the docs, so they are left out.
const OF_THE_BUILD: [&str; 4] = ["test", "doc", "doctest", "docsrs"];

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
    /// Each of these is needed. There are none if `attribute` is no `cfg`, or cannot be read.
    pub(super) fn of(attribute: &str) -> Vec<Self> {
        let written = WRITTEN.iter().find_map(|opening| attribute.strip_prefix(opening));
        let parts = written
            .or_else(|| attribute.strip_prefix(DEBUG))
            .and_then(|rest| Parser { rest, is_debug: written.is_none() }.list(CFG_DEPTH));
        Self::conjuncts(parts.unwrap_or_default())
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

    fn named(name: &str, value: Option<&str>) -> Option<Self> {
        match (name, value) {
            ("feature", Some(feature)) => Some(Self::Feature(feature.to_owned())),
            (_, Some(value)) => Some(Self::Option(format!("{name} = \"{value}\""))),
            ("true" | "false", None) => None,
            (_, None) => (!OF_THE_BUILD.contains(&name)).then(|| Self::Option(name.to_owned())),
        }
    }

    fn conjuncts(parts: Vec<Option<Self>>) -> Vec<Self> {
        let flatten = |part| if let Self::All(inner) = part { inner } else { vec![part] };
        parts.into_iter().flatten().flat_map(flatten).collect()
    }

    fn joined(mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Option<Self> {
        if parts.len() > 1 { Some(join(parts)) } else { parts.pop() }
    }
}

/// What one predicate needs: `None` if it says nothing to a reader.
type Need = Option<Condition>;

/// Each method gives `None` for text that it does not understand.
struct Parser<'a> {
    rest: &'a str,
    is_debug: bool,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (before, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(before)
    }

    /// Up to and with the closing bracket.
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
        let word;
        (word, self.rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_')?);
        let need = match word {
            "" => return None,
            "all" | "All" if self.open() => {
                Condition::joined(Condition::conjuncts(self.list(depth)?), Condition::All)
            }
            "any" | "Any" if self.open() => {
                Condition::joined(self.list(depth)?.into_iter().flatten().collect(), Condition::Any)
            }
            "Not" if self.eat("(") => {
                self.predicate(depth.checked_sub(1)?)?.map(|inner| Condition::Not(Box::new(inner)))
            }
            "not" if self.eat("(") => {
                self.list(depth)?.pop()?.map(|inner| Condition::Not(Box::new(inner)))
            }
            "NameValue" if self.eat(r#"{ name: ""#) => {
                let name = self.until('"')?;
                let value =
                    if self.eat(r#", value: Some(""#) { Some(self.until('"')?) } else { None };
                Condition::named(name, value)
            }
            _ if self.is_debug => None,
            _ if self.eat("(") => self.list(depth).map(|_| None)?,
            _ if self.eat("=") && self.eat("\"") => Condition::named(word, Some(self.until('"')?)),
            _ => Condition::named(word, None),
        };
        if self.is_debug {
            self.close()?;
        }
        Some(need)
    }

    fn open(&mut self) -> bool {
        self.eat(if self.is_debug { "([" } else { "(" })
    }

    /// In the debug spelling a predicate ends with its span, whose path may hold any bracket.
    fn close(&mut self) -> Option<()> {
        while !self.until('#')?.ends_with(" (") {}
        self.until(')')?;
        (self.eat(")") || self.eat("}")).then_some(())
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
