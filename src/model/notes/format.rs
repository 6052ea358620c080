//! The text of one note, and the markers that notes stand for. `docs/formats.md` specifies it.

use crate::base::identifier::unraw;
use crate::read::load::NOTE_OPENING;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// The newest version of the format. It differs from the first only by the flag `named`.
pub const VERSION: u32 = 2;

pub const CLOSING: &str = " -->";

/// The kinds of marker, in the order that the check `marker-order` asks for.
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

/// What a kind of marker is called.
struct Spelling {
    kind: MarkerKind,
    in_note: &'static str,
    attribute: &'static str,
}

const fn spelling(kind: MarkerKind, in_note: &'static str, attribute: &'static str) -> Spelling {
    Spelling { kind, in_note, attribute }
}

/// There is one for each kind, in the same order.
const SPELLINGS: [Spelling; 10] = [
    spelling(MarkerKind::Signature, "signature", "document_signature"),
    spelling(MarkerKind::TypeParameters, "type-parameters", "document_type_parameters"),
    spelling(MarkerKind::Parameters, "parameters", "document_parameters"),
    spelling(MarkerKind::Returns, "returns", "document_returns"),
    spelling(MarkerKind::Examples, "examples", "document_examples"),
    spelling(MarkerKind::Fields, "fields", "document_fields"),
    spelling(MarkerKind::Default, "default", "document_default"),
    spelling(MarkerKind::Use, "use", "document_use"),
    spelling(MarkerKind::AllowNamedGenerics, "allow-named-generics", "allow_named_generics"),
    spelling(MarkerKind::Module, "module", "document_module"),
];

impl MarkerKind {
    pub fn attribute(self) -> &'static str {
        SPELLINGS[self as usize].attribute
    }

    /// Whether the marker stands for a part of the docs. The others only make a choice.
    pub fn has_section(self) -> bool {
        self <= Self::Fields
    }

    pub fn of_attribute(name: &str) -> Option<Self> {
        Some(SPELLINGS.iter().find(|spelling| spelling.attribute == name)?.kind)
    }
}

/// One argument of a marker: a text, and perhaps the name of what it describes.
#[derive(Clone, Debug, PartialEq)]
pub struct MarkerEntry {
    pub name: Option<String>,
    pub text: String,
}

/// One marker attribute, as its note tells of it.
#[derive(Debug)]
pub struct Marker {
    pub kind: MarkerKind,
    pub entries: Vec<MarkerEntry>,
    /// Whether the names choose the (type) parameters that the texts describe, and do not rename them.
    pub is_named: bool,
    /// The line and column of its `#` in the source, from 1.
    pub position: (usize, usize),
    /// Where it stood in the item's docs, once those are without their notes.
    pub offset: usize,
    /// The position of the first entry with each name. A generated struct may have thousands.
    positions: OnceLock<FxHashMap<String, usize>>,
}

impl Marker {
    pub fn new(
        kind: MarkerKind,
        entries: Vec<MarkerEntry>,
        is_named: bool,
        position: (usize, usize),
    ) -> Self {
        Self { kind, entries, is_named, position, offset: 0, positions: OnceLock::new() }
    }

    pub fn entry_named(&self, name: &str) -> Option<&MarkerEntry> {
        let positions = self.positions.get_or_init(|| first_positions(&self.entries));
        self.entries.get(*positions.get(unraw(name))?)
    }

    /// The text of a marker that takes just one.
    pub fn text(&self) -> Option<&str> {
        self.entries.first().map(|entry| &*entry.text)
    }

    pub fn skips_call_check(&self) -> bool {
        self.kind == MarkerKind::Examples && self.text() == Some("skip_call_check")
    }
}

fn first_positions(entries: &[MarkerEntry]) -> FxHashMap<String, usize> {
    let mut positions = FxHashMap::default();
    for (position, entry) in entries.iter().enumerate() {
        if let Some(name) = &entry.name {
            positions.entry(unraw(name).to_owned()).or_insert(position);
        }
    }
    positions
}

/// The content of one note.
pub enum Note {
    Marker {
        marker: Marker,
        /// Whether it stood above all of the item's text, although its note comes last.
        is_top: bool,
        is_validated: bool,
    },
    /// The names of the fields in the source.
    DeclaredFields(Vec<String>),
    /// The item stands in a validating `document_module`, and has no marker to say so.
    Validated,
    /// It opens or closes the reference definitions that make rustdoc resolve a marker's links.
    Links,
}

/// The version of a note that a later release of the markers has written.
#[derive(Debug)]
pub struct NewerVersion(pub u32);

/// Reads one note. Anything that does not follow the format is the author's text, and gives `None`.
pub fn parse(comment: &str) -> Result<Option<Note>, NewerVersion> {
    match version_and_content(comment) {
        Some((1..=VERSION, content)) => Ok(parse_content(content)),
        Some((version, _)) if version > VERSION => Err(NewerVersion(version)),
        _ => Ok(None),
    }
}

fn version_and_content(comment: &str) -> Option<(u32, &str)> {
    let inside = comment.strip_prefix(NOTE_OPENING)?.strip_suffix(CLOSING)?;
    let (version, content) = inside.split_once(' ')?;
    Some((version.parse().ok()?, content))
}

fn parse_content(content: &str) -> Option<Note> {
    let mut fields = content.split('|');
    let header: Vec<&str> = fields.next()?.split(' ').collect();
    let entries = fields.map(parse_entry);
    match header[..] {
        ["links", ..] => Some(Note::Links),
        ["validated", ..] => Some(Note::Validated),
        ["declared-fields", ..] => Some(Note::DeclaredFields(entries.map(|it| it.text).collect())),
        [word, position, ref flags @ ..] => {
            let kind = SPELLINGS.iter().find(|spelling| spelling.in_note == word)?.kind;
            let (line, column) = position.split_once(':')?;
            let position = (line.parse().ok()?, column.parse().ok()?);
            let is_named = flags.contains(&"named");
            Some(Note::Marker {
                marker: Marker::new(kind, entries.collect(), is_named, position),
                is_top: flags.contains(&"top"),
                is_validated: flags.contains(&"validated"),
            })
        }
        _ => None,
    }
}

fn parse_entry(field: &str) -> MarkerEntry {
    match field.split_once('=') {
        Some((name, text)) => MarkerEntry { name: Some(unescape(name)), text: unescape(text) },
        None => MarkerEntry { name: None, text: unescape(field) },
    }
}

fn unescape(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}
