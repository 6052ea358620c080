//! Reads an item's attributes. From format version 54 on they are structured, and before that they
//! are strings in several spellings.

use super::{Attributes, Requirement};
use rustdoc_types::{Attribute, AttributeRepr, ReprKind};
use serde_json::value::RawValue;

/// How a marker's note begins, in an attribute and in docs alike.
pub const NOTE_OPENING: &str = "<!-- fp-doc:";

/// Toolchains before Rust 1.94 list a `cfg_attr` in this form, beside what it has expanded to.
const COPY_OF_CFG_ATTR: &str = "#[<cfg_attr";
pub fn parse(raw_attributes: &[&RawValue]) -> Attributes {
    let mut attributes = Attributes::default();
    for raw in raw_attributes {
        attributes.add(parse_one(raw.get()));
    }
    // Versions list attributes in different orders.
    attributes.shown.sort();
    attributes
}

fn parse_one(json: &str) -> Attribute {
    if let Ok(structured) = serde_json::from_str(json) {
        return structured;
    }
    match serde_json::from_str(json) {
        Ok(text) => from_text(text),
        // It is a kind of attribute from a newer version, which may still hold a note.
        Err(_) => Attribute::Other(json.to_owned()),
    }
}

impl Attributes {
    fn add(&mut self, attribute: Attribute) {
        match attribute {
            Attribute::AutomaticallyDerived => self.is_derived = true,
            Attribute::Other(text) if text.contains(NOTE_OPENING) => {
                self.has_marker_traces = true;
                if !text.starts_with(COPY_OF_CFG_ATTR) {
                    self.notes.push(text);
                }
            }
            Attribute::Other(text) => {
                self.conditions.extend(Requirement::of(&text));
                self.add_doc_options(&text);
            }
            other => self.shown.extend(as_rust(other)),
        }
    }

    fn add_doc_options(&mut self, attribute: &str) {
        let Some(options) = attribute.strip_prefix("#[doc(").and_then(|it| it.strip_suffix(")]"))
        else {
            return;
        };
        // The compiler allows no quote within an alias, so every second piece is one.
        if options.contains("alias") && !options.contains("cfg") {
            self.aliases.extend(options.split('"').skip(1).step_by(2).map(str::to_owned));
        }
        for option in options.split(',') {
            match option.trim() {
                "hidden" => self.is_hidden = true,
                "inline" => self.is_inline = true,
                "no_inline" => self.is_no_inline = true,
                _ => {}
            }
        }
    }
}

/// Spells the attribute, if it is one that a declaration shows.
fn as_rust(attribute: Attribute) -> Option<String> {
    match attribute {
        Attribute::NonExhaustive => Some("#[non_exhaustive]".to_owned()),
        // The reason is left out, because some versions spell it anew.
        Attribute::MustUse { .. } => Some("#[must_use]".to_owned()),
        Attribute::NoMangle => Some("#[unsafe(no_mangle)]".to_owned()),
        Attribute::ExportName(name) => Some(format!("#[unsafe(export_name = {name:?})]")),
        Attribute::LinkSection(name) => Some(format!("#[unsafe(link_section = {name:?})]")),
        Attribute::Repr(repr) => repr_as_rust(&repr),
        _ => None,
    }
}

/// Reads `#[must_use]` as well as the compiler's debug spelling, `#[attr = MustUse {..}]`.
fn from_text(text: String) -> Attribute {
    let content = text.trim_start_matches("#[");
    let content = content
        .strip_prefix("attr")
        .map_or(content, |rest| rest.trim_start_matches([' ', '=', '"']));
    let mut words =
        content.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    let quoted = content.split('"').nth(1).unwrap_or_default().to_owned();
    match words.find(|&word| word != "unsafe") {
        Some("no_mangle" | "NoMangle") => Attribute::NoMangle,
        Some("export_name" | "ExportName") => Attribute::ExportName(quoted),
        Some("link_section" | "LinkSection") => Attribute::LinkSection(quoted),
        Some("automatically_derived" | "AutomaticallyDerived") => Attribute::AutomaticallyDerived,
        Some("non_exhaustive" | "NonExhaustive") => Attribute::NonExhaustive,
        Some("must_use" | "MustUse") => Attribute::MustUse { reason: None },
        Some("repr" | "Repr") => Attribute::Repr(repr_from_words(words)),
        _ => Attribute::Other(text),
    }
}

fn repr_from_words<'a>(words: impl Iterator<Item = &'a str>) -> AttributeRepr {
    let mut repr = AttributeRepr { kind: ReprKind::Rust, align: None, packed: None, int: None };
    // The debug spelling of `packed(2)` is `ReprPacked(Align(2 bytes))`, so the next number counts.
    let mut awaits_packing = false;
    for word in words {
        let word = word.trim_start_matches("Repr").to_lowercase();
        if let Ok(bytes) = word.parse() {
            let field = if awaits_packing { &mut repr.packed } else { &mut repr.align };
            *field = Some(bytes);
            awaits_packing = false;
            continue;
        }
        match word.as_str() {
            "c" => repr.kind = ReprKind::C,
            "transparent" => repr.kind = ReprKind::Transparent,
            "simd" => repr.kind = ReprKind::Simd,
            "packed" => {
                repr.packed = Some(1);
                awaits_packing = true;
            }
            other if is_integer_type(other) => repr.int = Some(word),
            _ => {}
        }
    }
    repr
}

fn is_integer_type(word: &str) -> bool {
    word.strip_prefix(['i', 'u']).is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}

fn repr_as_rust(repr: &AttributeRepr) -> Option<String> {
    let mut parts = Vec::new();
    match repr.kind {
        ReprKind::Rust => {}
        ReprKind::C => parts.push("C".to_owned()),
        ReprKind::Transparent => parts.push("transparent".to_owned()),
        ReprKind::Simd => parts.push("simd".to_owned()),
    }
    parts.extend(repr.int.clone());
    match repr.packed {
        None => {}
        Some(1) => parts.push("packed".to_owned()),
        Some(bytes) => parts.push(format!("packed({bytes})")),
    }
    parts.extend(repr.align.map(|bytes| format!("align({bytes})")));
    if parts.is_empty() {
        return None;
    }
    Some(format!("#[repr({})]", parts.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(json: &str) -> Vec<String> {
        parse(&serde_json::from_str::<Vec<&RawValue>>(json).unwrap()).shown
    }

    #[test]
    fn every_spelling_of_an_attribute_reads_alike() {
        for spelling in [
            r##"["#[repr(C, u8)]", "#[must_use = \"why\"]", "#[non_exhaustive]"]"##,
            r##"["#[attr = Repr([ReprC, ReprInt(UnsignedInt(U8))])]", "#[non_exhaustive]", "#[must_use]"]"##,
            r##"["#[attr=\"Repr([ReprC, ReprInt(UnsignedInt(U8))])\")]\n", "#[non_exhaustive]", "#[must_use]"]"##,
            r##"["#[repr(C,u8)]", "#[attr = MustUse {reason: \"why\"}]", "#[attr = NonExhaustive]"]"##,
            r#"[{"repr":{"kind":"c","int":"u8"}}, {"must_use":{"reason":"why"}}, "non_exhaustive", {"new":1}]"#,
        ] {
            assert_eq!(
                shown(spelling),
                ["#[must_use]", "#[non_exhaustive]", "#[repr(C, u8)]"],
                "{spelling}"
            );
        }
        assert_eq!(
            shown(r##"["#[attr = Repr([ReprPacked(Align(2 bytes))])]"]"##),
            ["#[repr(packed(2))]"]
        );
        assert_eq!(shown(r##"["#[repr(align(8))]"]"##), ["#[repr(align(8))]"]);
    }
}
