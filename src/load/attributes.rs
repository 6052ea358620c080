//! An item's attributes: structured from version 54, and before that strings in several spellings.

use super::{Attributes, Condition};
use rustdoc_types::{Attribute, AttributeRepr, ReprKind};
use serde_json::value::RawValue;

/// How a marker's note begins, in an attribute and in docs alike.
pub const NOTE_OPENING: &str = "<!-- fp-doc:";

pub fn parse(raw_attributes: &[&RawValue]) -> Attributes {
    let mut attributes = Attributes::default();
    // Most are the compiler's own bookkeeping, such as `#[attr = Inline(Hint)]`.
    let matters = |raw: &&&RawValue| {
        let internal = raw.get().strip_prefix(r##"{"other":"#[attr = "##);
        internal.is_none_or(|rest| rest.starts_with("CfgTrace") || rest.contains(NOTE_OPENING))
    };
    for raw in raw_attributes.iter().filter(matters) {
        let attribute = super::from_json(raw.get())
            .or_else(|| super::from_json(raw.get()).map(from_text))
            // A kind of attribute from a newer version, which may still hold a note.
            .unwrap_or_else(|| Attribute::Other(raw.get().to_owned()));
        match attribute {
            Attribute::AutomaticallyDerived => attributes.is_derived = true,
            Attribute::NonExhaustive => attributes.shown.push("#[non_exhaustive]".to_owned()),
            // Without the reason, which some versions respell.
            Attribute::MustUse { .. } => attributes.shown.push("#[must_use]".to_owned()),
            Attribute::NoMangle => attributes.shown.push("#[unsafe(no_mangle)]".to_owned()),
            Attribute::ExportName(name) => {
                attributes.shown.push(format!("#[unsafe(export_name = {name:?})]"))
            }
            Attribute::LinkSection(name) => {
                attributes.shown.push(format!("#[unsafe(link_section = {name:?})]"))
            }
            Attribute::Repr(repr) => attributes.shown.extend(repr_as_rust(&repr)),
            Attribute::Other(text) if text.contains(NOTE_OPENING) => attributes.notes.push(text),
            Attribute::Other(text) => {
                attributes.conditions.extend(Condition::of(&text));
                let options = text.strip_prefix("#[doc(").and_then(|rest| rest.strip_suffix(")]"));
                for option in options.into_iter().flat_map(|options| options.split(',')) {
                    match option.trim() {
                        "hidden" => attributes.is_hidden = true,
                        "inline" => attributes.is_inline = true,
                        "no_inline" => attributes.is_no_inline = true,
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    // Versions list attributes in different orders.
    attributes.shown.sort();
    attributes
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
    let mut is_packing = false;
    for word in words {
        let word = word.trim_start_matches("Repr").to_lowercase();
        match (word.as_str(), word.parse::<u64>()) {
            ("c", _) => repr.kind = ReprKind::C,
            ("transparent", _) => repr.kind = ReprKind::Transparent,
            ("simd", _) => repr.kind = ReprKind::Simd,
            ("packed", _) => (repr.packed, is_packing) = (Some(1), true),
            // The debug spelling of `packed(2)` is `ReprPacked(Align(2 bytes))`.
            ("align", _) => {}
            (_, Ok(bytes)) if std::mem::take(&mut is_packing) => repr.packed = Some(bytes),
            (_, Ok(bytes)) => repr.align = Some(bytes),
            (int, _)
                if int
                    .strip_prefix(['i', 'u'])
                    .is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok()) =>
            {
                repr.int = Some(word);
            }
            _ => {}
        }
    }
    repr
}

fn repr_as_rust(repr: &AttributeRepr) -> Option<String> {
    let kind = match repr.kind {
        ReprKind::Rust => None,
        ReprKind::C => Some("C".to_owned()),
        ReprKind::Transparent => Some("transparent".to_owned()),
        ReprKind::Simd => Some("simd".to_owned()),
    };
    let packed = repr
        .packed
        .map(|bytes| if bytes == 1 { "packed".to_owned() } else { format!("packed({bytes})") });
    let align = repr.align.map(|bytes| format!("align({bytes})"));
    let parts: Vec<String> =
        [kind, repr.int.clone(), packed, align].into_iter().flatten().collect();
    (!parts.is_empty()).then(|| format!("#[repr({})]", parts.join(", ")))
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
