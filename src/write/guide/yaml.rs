//! Reads YAML as MkDocs does. That takes a repeated key, and has a tag for variables of the environment.

use crate::base::limits::{YAML_DEPTH, YAML_VALUES};
use libyaml_safer::{EventData, Parser, ScalarStyle};
use rustc_hash::FxHashMap;

/// The tag with which a value names variables, and last its default.
const FROM_ENVIRONMENT: &str = "!ENV";

#[derive(Clone, Debug, PartialEq)]
pub enum Yaml {
    Null,
    Text(String),
    List(Vec<Yaml>),
    Table(Vec<(Yaml, Yaml)>),
}

struct Reader<'t> {
    parser: Parser<&'t [u8]>,
    /// The value of each anchor, and how many values it consists of.
    anchors: FxHashMap<String, (Yaml, usize)>,
    count: usize,
}

impl Yaml {
    /// Reads the first document. The error is a cause for a message.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = safe_for_parser(text.trim_start_matches('\u{feff}'));
        let mut reader = Reader { parser: Parser::new(), anchors: FxHashMap::default(), count: 0 };
        reader.parser.set_input(text.as_bytes());
        let document = reader.value(0)?.unwrap_or(Self::Null);
        // What is wrong after the last value shows only at the end of the document.
        reader.value(0)?;
        Ok(document)
    }

    /// Of two values with one key, the later counts.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Table(members) = self else { return None };
        members.iter().rfind(|(own, _)| own.text() == Some(key)).map(|(_, value)| value)
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// Each text that is no key, after the keys that lead to it.
    pub fn leaves(&self) -> Vec<(Vec<&str>, &str)> {
        let mut leaves = Vec::new();
        self.push_leaves(&mut Vec::new(), &mut leaves);
        leaves
    }

    fn push_leaves<'y>(
        &'y self,
        keys: &mut Vec<&'y str>,
        leaves: &mut Vec<(Vec<&'y str>, &'y str)>,
    ) {
        match self {
            Self::Null => {}
            Self::Text(text) => leaves.push((keys.clone(), text)),
            Self::List(elements) => {
                for element in elements {
                    element.push_leaves(keys, leaves);
                }
            }
            Self::Table(members) => {
                for (key, value) in members {
                    keys.push(key.text().unwrap_or_default());
                    value.push_leaves(keys, leaves);
                    keys.pop();
                }
            }
        }
    }

    /// The value of the first of these variables that is set, or else the default.
    fn with_variables_put_in(self) -> Self {
        let mut names = if let Self::List(elements) = self { elements } else { vec![self] };
        let default = if names.len() > 1 { names.pop() } else { None };
        let value = names.iter().find_map(|name| std::env::var(name.text()?).ok());
        value.map(Self::Text).or(default).unwrap_or(Self::Null)
    }
}

/// The parser panics on a last line without an end, and on a comma right after a tag.
fn safe_for_parser(text: &str) -> String {
    let mut safe = String::with_capacity(text.len() + 1);
    let mut may_be_in_tag = false;
    for character in text.chars() {
        if character == ',' && may_be_in_tag {
            safe.push(' ');
        }
        may_be_in_tag = character == '!' || (may_be_in_tag && !character.is_whitespace());
        safe.push(character);
    }
    safe + "\n"
}

impl Reader<'_> {
    /// Returns nothing at the end of a list, a table or the stream.
    fn value(&mut self, depth: usize) -> Result<Option<Yaml>, String> {
        if depth > YAML_DEPTH {
            return Err(format!("it is nested more than {YAML_DEPTH} levels deep"));
        }
        let count_before = self.count;
        self.add_to_count(1)?;
        let event = self.parser.parse().map_err(|error| error.to_string())?;
        let (anchor, tag, mut value) = match event.data {
            EventData::StreamStart { .. } | EventData::DocumentStart { .. } => {
                return self.value(depth);
            }
            EventData::Alias { anchor } => return self.aliased(&anchor).map(Some),
            EventData::Scalar { anchor, tag, value, style, .. } => {
                let is_null = style == ScalarStyle::Plain && matches!(&*value, "" | "~" | "null");
                (anchor, tag, if is_null { Yaml::Null } else { Yaml::Text(value) })
            }
            EventData::SequenceStart { anchor, tag, .. } => (anchor, tag, self.list(depth + 1)?),
            EventData::MappingStart { anchor, tag, .. } => (anchor, tag, self.table(depth + 1)?),
            _ => return Ok(None),
        };
        if tag.as_deref() == Some(FROM_ENVIRONMENT) {
            value = value.with_variables_put_in();
        }
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, (value.clone(), self.count - count_before));
        }
        Ok(Some(value))
    }

    fn list(&mut self, depth: usize) -> Result<Yaml, String> {
        let mut elements = Vec::new();
        while let Some(element) = self.value(depth)? {
            elements.push(element);
        }
        Ok(Yaml::List(elements))
    }

    fn table(&mut self, depth: usize) -> Result<Yaml, String> {
        let mut members = Vec::new();
        while let Some(key) = self.value(depth)? {
            members.push((key, self.value(depth)?.unwrap_or(Yaml::Null)));
        }
        Ok(Yaml::Table(members))
    }

    fn aliased(&mut self, anchor: &str) -> Result<Yaml, String> {
        let &(_, count) = self.anchors.get(anchor).ok_or(format!("it has no anchor `{anchor}`"))?;
        self.add_to_count(count)?;
        Ok(self.anchors[anchor].0.clone())
    }

    fn add_to_count(&mut self, values: usize) -> Result<(), String> {
        self.count += values;
        if self.count > YAML_VALUES {
            return Err(format!(
                "it has more than {YAML_VALUES} values, with those of its aliases"
            ));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Yaml;
    use proptest::prelude::*;

    #[test]
    fn it_reads_what_mkdocs_reads() {
        for text in [
            "docs_dir: old\ndocs_dir: pages",
            "docs_dir: !ENV [FP_DOC_NEVER_SET, pages]",
            "copyright: 'goes\non in column 0'\ndocs_dir: pages",
            "a: &folder pages\nb: !!python/name:a.b\ndocs_dir: *folder",
        ] {
            let document = Yaml::parse(text).unwrap();
            assert_eq!(document.get("docs_dir").and_then(Yaml::text), Some("pages"), "{text}");
        }
    }

    #[test]
    fn deep_nesting_and_multiplying_aliases_are_refused() {
        assert!(Yaml::parse(&"- ".repeat(100_000)).unwrap_err().contains("levels deep"));
        assert!(Yaml::parse(&"[".repeat(100_000)).unwrap_err().contains("levels deep"));
        let level = |at: usize| format!("k{at}: &a{at} [*a{0}, *a{0}, *a{0}, *a{0}]\n", at - 1);
        let text = format!("k: &a0 x\n{}", (1..40).map(level).collect::<String>());
        assert!(Yaml::parse(&text).unwrap_err().contains("aliases"));
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_text_has_no_more_values_than_characters(text in r#"[-a1x:*.<\[\]{},!&'"|>#?%\\ \n\r\té]{0,24}"#) {
            if let Ok(document) = Yaml::parse(&text) {
                prop_assert!(document.leaves().len() <= text.len());
            }
        }
    }
}
