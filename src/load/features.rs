//! The crate features that a `cfg` attribute asks for.
//!
//! Toolchains write the attribute as its author did, or in the compiler's debug spelling:
//! `CfgTrace([Any([NameValue { name: "feature", value: Some("a"), span: a.rs:1:1: 1:9 (#0) }], ..)])`.

use crate::base::limits::CFG_DEPTH;

/// How each spelling opens, up to its list of predicates.
const WRITTEN: [&str; 4] = ["#[cfg(", "#[<cfg>(", "#[<cfg_trace>(", "#[doc(cfg("];
const DEBUG: &str = "#[attr = CfgTrace([";

/// Platforms and negations are left out, so this may ask for less than the attribute, never more.
#[derive(Debug, PartialEq)]
pub enum Features {
    One(String),
    All(Vec<Features>),
    Any(Vec<Features>),
}

impl Features {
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

    fn conjuncts(parts: Vec<Option<Self>>) -> Vec<Self> {
        let flatten = |part| if let Self::All(inner) = part { inner } else { vec![part] };
        parts.into_iter().flatten().flat_map(flatten).collect()
    }

    fn joined(mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Option<Self> {
        if parts.len() > 1 { Some(join(parts)) } else { parts.pop() }
    }
}

/// What one predicate needs: `None` if it can hold with no feature on.
type Need = Option<Features>;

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
                Features::joined(Features::conjuncts(self.list(depth)?), Features::All)
            }
            "any" | "Any" if self.open() => {
                let parts: Option<Vec<_>> = self.list(depth)?.into_iter().collect();
                parts.and_then(|parts| Features::joined(parts, Features::Any))
            }
            "Not" if self.eat("(") => self.predicate(depth.checked_sub(1)?).map(|_| None)?,
            "NameValue" if self.eat(r#"{ name: "feature", value: Some(""#) => {
                Some(Features::One(self.until('"')?.to_owned()))
            }
            _ if self.is_debug => None,
            _ if self.eat("(") => self.list(depth).map(|_| None)?,
            _ if self.eat("=") && self.eat("\"") => {
                let value = self.until('"')?;
                (word == "feature").then(|| Features::One(value.to_owned()))
            }
            _ => None,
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
    use super::Features::{self, All, Any};

    fn one(name: &str) -> Features {
        Features::One(name.to_owned())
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
            let expected = [Any(vec![one("a"), All(vec![one("b"), one("c")])]), one("d")];
            assert_eq!(Features::of(&attribute), expected, "{attribute}");
        }
    }

    #[test]
    fn what_can_hold_without_a_feature_or_cannot_be_read_needs_none() {
        for attribute in [
            r#"#[cfg(any(unix, feature = "a"))]"#,
            r#"#[cfg(not(feature = "a"))]"#,
            r#"#[cfg(target_os = "linux")]"#,
            r#"#[cfg(all(feature = "a", "#,
            r#"#[attr = CfgTrace([Novel { feature: "a" }])]"#,
            &("#[cfg(".to_owned() + &"all(".repeat(100_000)),
        ] {
            assert_eq!(Features::of(attribute), []);
        }
    }
}
