//! Decodes the notes that markers leave in rustdoc JSON. `docs/formats.md` specifies them.

use crate::base::error::{Error, ErrorKind, Result};
use crate::graph::{Graph, ItemRef};
use crate::load::{Crate, Item, NOTE_OPENING};
use crate::prose;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

const VERSION: u32 = 1;
const CLOSING: &str = " -->";
/// How the reference definitions begin that make rustdoc resolve a marker's links.
const LINK_DEFINITION: &str = "[fp-doc:";

/// In the order that `marker-order` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MarkerKind {
    Signature,
    TypeParameters,
    Parameters,
    Returns,
    Examples,
    Fields,
    Default,
    Use,
    AllowNamedGenerics,
    Module,
}

/// Each kind, with its word in a note and its attribute.
const KINDS: [(MarkerKind, &str, &str); 10] = [
    (MarkerKind::Signature, "signature", "document_signature"),
    (MarkerKind::TypeParameters, "type-parameters", "document_type_parameters"),
    (MarkerKind::Parameters, "parameters", "document_parameters"),
    (MarkerKind::Returns, "returns", "document_returns"),
    (MarkerKind::Examples, "examples", "document_examples"),
    (MarkerKind::Fields, "fields", "document_fields"),
    (MarkerKind::Default, "default", "document_default"),
    (MarkerKind::Use, "use", "document_use"),
    (MarkerKind::AllowNamedGenerics, "allow-named-generics", "allow_named_generics"),
    (MarkerKind::Module, "module", "document_module"),
];

impl MarkerKind {
    pub fn attribute(self) -> &'static str {
        KINDS[self as usize].2
    }

    pub fn of_attribute(name: &str) -> Option<Self> {
        KINDS.iter().find(|(_, _, attribute)| *attribute == name).map(|&(kind, ..)| kind)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub name: Option<String>,
    pub text: String,
}

#[derive(Debug)]
pub struct Marker {
    pub kind: MarkerKind,
    pub entries: Vec<Entry>,
    /// The line and column of its `#` in the source, from 1.
    pub position: (usize, usize),
    /// Where it stood in [`ItemNotes::text`].
    pub offset: usize,
}

impl Marker {
    pub fn text(&self) -> Option<&str> {
        self.entries.first().map(|entry| &*entry.text)
    }
}

#[derive(Debug, Default)]
pub struct ItemNotes {
    /// The docs without their notes.
    pub text: String,
    /// In source order.
    pub markers: Vec<Marker>,
    /// The author wrote the item inside a validating `document_module`.
    pub is_validated: bool,
    /// The names of the fields in the source, private ones too.
    pub declared_fields: Option<Vec<String>>,
}

pub struct Notes(FxHashMap<ItemRef, ItemNotes>);

impl Notes {
    pub fn decode(graph: &Graph) -> Result<Self> {
        let items: Vec<(ItemRef, &Item)> = graph.loaded_items().collect();
        let decode = |&(at, item): &(ItemRef, &Item)| {
            Some(notes_of(graph.crate_of(at), item).transpose()?.map(|notes| (at, notes)))
        };
        items.par_iter().filter_map(decode).collect::<Result<_>>().map(Self)
    }

    /// The crate, unless it has notes of a newer version.
    pub fn readable(krate: Crate) -> Result<Crate> {
        krate.par_items().try_for_each(|item| notes_of(&krate, item).map(drop))?;
        Ok(krate)
    }

    pub fn of(&self, item: ItemRef) -> Option<&ItemNotes> {
        self.0.get(&item)
    }

    pub fn marker(&self, item: ItemRef, kind: MarkerKind) -> Option<&Marker> {
        self.of(item)?.markers.iter().find(|marker| marker.kind == kind)
    }

    /// The item's doc comments.
    pub fn text<'a>(&'a self, at: ItemRef, item: &'a Item) -> &'a str {
        self.of(at).map_or(&item.docs, |notes| &notes.text)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ItemRef, &ItemNotes)> {
        self.0.iter().map(|(&item, notes)| (item, notes))
    }
}

fn notes_of(krate: &Crate, item: &Item) -> Result<Option<ItemNotes>> {
    decode_item(&item.docs, &item.attributes.notes).map_err(|NewerVersion(version)| {
        Error::in_file(ErrorKind::Input, krate.input.label(),
            format_args!("its markers left notes of version {version}, and this fp-doc reads version {VERSION}"),
            "update fp-doc to match fp-doc-macros",
        )
    })
}

#[derive(Debug)]
pub struct NewerVersion(u32);

pub enum Note {
    Marker { marker: Marker, is_top: bool, is_validated: bool },
    DeclaredFields(Vec<String>),
    Validated,
    Links,
}

pub fn decode_item(
    docs: &str,
    attributes: &[String],
) -> std::result::Result<Option<ItemNotes>, NewerVersion> {
    let last_note = memchr::memrchr_iter(b'<', docs.as_bytes())
        .find(|&at| docs[at..].starts_with(NOTE_OPENING));
    if last_note.is_none() && attributes.is_empty() {
        return Ok(None);
    }
    let mut found = Vec::new();
    for attribute in attributes {
        let note = attribute
            .find(NOTE_OPENING)
            .and_then(|start| attribute[start..].split_inclusive(CLOSING).next());
        // Any text here is another macro's, and comes first.
        found.extend(parse(note.unwrap_or_default())?.map(|note| (note, usize::MAX)));
    }
    // A note that an author quotes in a code block is text.
    let may_quote =
        last_note.is_some_and(|last| docs[..last].contains("```") || docs[..last].contains("~~~"));
    let quoted = if may_quote { prose::closed_fences(docs) } else { Vec::new() };
    let mut text = String::with_capacity(docs.len());
    let (mut position, mut in_links) = (0, false);
    for line in docs.split_inclusive('\n') {
        let is_quoted = quoted.iter().any(|fence| fence.contains(&position));
        position += line.len();
        match if is_quoted { None } else { parse(line.trim())? } {
            Some(Note::Links) => {
                in_links = !in_links;
                found.push((Note::Links, text.len()));
            }
            Some(note) => found.push((note, text.len())),
            None if in_links && line.trim_start().starts_with(LINK_DEFINITION) => {}
            None => text.push_str(line),
        }
    }
    Ok((!found.is_empty()).then(|| collect(found, text)))
}

fn collect(found: Vec<(Note, usize)>, mut text: String) -> ItemNotes {
    text.truncate(text.trim_end_matches(['\n', '\r']).len());
    let mut notes = ItemNotes::default();
    let mut top = 0;
    for (note, offset) in found {
        match note {
            Note::Marker { marker, is_top, is_validated } => {
                notes.is_validated |= is_validated;
                if is_top {
                    notes.markers.insert(top, marker);
                    top += 1;
                } else {
                    notes.markers.push(Marker { offset: offset.min(text.len()), ..marker });
                }
            }
            Note::DeclaredFields(names) => notes.declared_fields = Some(names),
            Note::Validated => notes.is_validated = true,
            Note::Links => {}
        }
    }
    ItemNotes { text, ..notes }
}

/// Reads one note. Anything that does not follow the format is the author's text, and gives `None`.
pub fn parse(comment: &str) -> std::result::Result<Option<Note>, NewerVersion> {
    let content = comment
        .strip_prefix(NOTE_OPENING)
        .and_then(|rest| rest.strip_suffix(CLOSING)?.split_once(' '));
    match content.and_then(|(version, content)| Some((version.parse().ok()?, content))) {
        Some((VERSION, content)) => Ok(parse_version_1(content)),
        Some((version, _)) if version > VERSION => Err(NewerVersion(version)),
        _ => Ok(None),
    }
}

fn parse_version_1(content: &str) -> Option<Note> {
    let unescape =
        |text: &str| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut fields = content.split('|');
    let mut header = fields.next()?.split(' ');
    let entries = fields.map(|field| match field.split_once('=') {
        Some((name, text)) => Entry { name: Some(unescape(name)), text: unescape(text) },
        None => Entry { name: None, text: unescape(field) },
    });
    Some(match header.next()? {
        "links" => Note::Links,
        "validated" => Note::Validated,
        "declared-fields" => Note::DeclaredFields(entries.map(|entry| entry.text).collect()),
        word => {
            let &(kind, ..) = KINDS.iter().find(|(_, known, _)| *known == word)?;
            let (line, column) = header.next()?.split_once(':')?;
            let position = (line.parse().ok()?, column.parse().ok()?);
            let marker = Marker { kind, entries: entries.collect(), position, offset: 0 };
            let has = |flag| header.clone().any(|word| word == flag);
            Note::Marker { marker, is_top: has("top"), is_validated: has("validated") }
        }
    })
}
