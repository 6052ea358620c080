//! The section that one marker stands for.

use super::Outline;
use crate::base::identifier::is_same_identifier;
use crate::graph::ItemRef;
use crate::notes::{Entry, Marker, MarkerKind};
use crate::prose::{SIGNATURE_TITLE, push_code};
use crate::signature::{Context, Signature};

pub enum Signatures<'g> {
    /// The text of `#[document_signature("...")]`.
    Given(&'g str),
    Derived(Vec<Signature<'g>>),
}

impl<'g> Signatures<'g> {
    pub fn of(context: &Context<'g>, function: ItemRef) -> Self {
        match context.notes.marker(function, MarkerKind::Signature).and_then(Marker::text) {
            Some(text) => Self::Given(text),
            None => Self::Derived(context.signatures(function)),
        }
    }

    pub fn is_telling(&self) -> bool {
        match self {
            Self::Given(_) => true,
            Self::Derived(overloads) => overloads.iter().any(|signature| signature.is_telling),
        }
    }

    pub fn lines(&self) -> Vec<String> {
        match self {
            Self::Given(text) => vec![(*text).to_owned()],
            Self::Derived(overloads) => overloads.iter().map(Signature::to_string).collect(),
        }
    }
}

pub enum Section<'g> {
    Signature(Signatures<'g>),
    TypeParameters(Vec<Entry>),
    Parameters(Vec<Entry>),
    Returns(&'g str),
    Examples,
    /// The list has a title only where it would otherwise read as part of the section above.
    Fields {
        entries: Vec<Entry>,
        is_titled: bool,
    },
}

impl<'g> Section<'g> {
    /// The section for any marker but a derived signature. `None` if the marker shows nothing.
    pub fn describe(marker: &'g Marker, outline: &Outline) -> Option<Self> {
        let listed = |entries: Vec<Entry>| Some(entries).filter(|entries| !entries.is_empty());
        match marker.kind {
            MarkerKind::Signature => {
                marker.text().map(|text| Self::Signature(Signatures::Given(text)))
            }
            MarkerKind::TypeParameters => {
                listed(in_order(&marker.entries, &outline.generics).collect())
                    .map(Self::TypeParameters)
            }
            MarkerKind::Parameters => {
                let receiver = outline.receiver.as_ref().and_then(|receiver| {
                    Some(Entry {
                        name: Some(receiver.label.to_owned()),
                        text: receiver.text.clone()?,
                    })
                });
                listed(
                    receiver
                        .into_iter()
                        .chain(in_order(&marker.entries, outline.parameters.as_ref()?))
                        .collect(),
                )
                .map(Self::Parameters)
            }
            MarkerKind::Returns => marker.text().map(Self::Returns),
            MarkerKind::Examples => Some(Self::Examples),
            MarkerKind::Fields => {
                listed(fields(&marker.entries, outline.fields.as_deref().unwrap_or(&[])))
                    .map(|entries| Self::Fields { entries, is_titled: false })
            }
            MarkerKind::Default
            | MarkerKind::Use
            | MarkerKind::AllowNamedGenerics
            | MarkerKind::Module => None,
        }
    }

    pub fn title(&self) -> Option<&'static str> {
        Some(match self {
            Self::Signature(_) => SIGNATURE_TITLE,
            Self::TypeParameters(_) => "Type Parameters",
            Self::Parameters(_) => "Parameters",
            Self::Returns(_) => "Returns",
            Self::Examples => "Examples",
            Self::Fields { is_titled, .. } => return is_titled.then_some("Fields"),
        })
    }

    /// What stands below the title, as Markdown.
    pub fn body(&self) -> String {
        let mut body = String::new();
        match self {
            Self::Signature(signatures) => {
                for line in signatures.lines() {
                    push_code(&mut body, &line);
                    body.push_str("\n\n");
                }
            }
            Self::TypeParameters(entries)
            | Self::Parameters(entries)
            | Self::Fields { entries, .. } => {
                entries.iter().for_each(|entry| push_entry(&mut body, entry))
            }
            Self::Returns(text) => body.push_str(text),
            Self::Examples => {}
        }
        body.truncate(body.trim_end_matches('\n').len());
        body
    }

    pub fn to_markdown(&self) -> String {
        match (self.title(), self.body()) {
            (Some(title), body) if body.is_empty() => format!("### {title}"),
            (Some(title), body) => format!("### {title}\n\n{body}"),
            (None, body) => body,
        }
    }
}

/// Texts beyond the names describe the parameters of a returned function, which have none.
fn in_order(entries: &[Entry], names: &[String]) -> impl Iterator<Item = Entry> {
    entries.iter().enumerate().map(|(position, entry)| {
        let name = entry.name.as_deref().or(names.get(position).map(String::as_str)).unwrap_or("_");
        Entry { name: Some(name.to_owned()), text: entry.text.clone() }
    })
}

/// In declaration order, as far as it is known.
fn fields(entries: &[Entry], declared: &[String]) -> Vec<Entry> {
    let positional = |(position, entry): (usize, &Entry)| Entry {
        name: Some(entry.name.clone().unwrap_or_else(|| position.to_string())),
        text: entry.text.clone(),
    };
    let mut entries: Vec<Entry> = entries.iter().enumerate().map(positional).collect();
    entries.sort_by_key(|entry| {
        declared.iter().position(|field| {
            entry.name.as_ref().is_some_and(|name| is_same_identifier(name, field))
        })
    });
    entries
}

fn push_entry(out: &mut String, entry: &Entry) {
    out.push_str("* ");
    if let Some(name) = &entry.name {
        push_code(out, name);
        out.push_str(": ");
    }
    // Lines of plain words continue the entry as they are. Anything else needs the list's indentation.
    let is_plain =
        entry.text.lines().skip(1).all(|line| line.trim_start().starts_with(char::is_alphabetic));
    if is_plain {
        out.push_str(&entry.text)
    } else {
        out.push_str(&entry.text.replace('\n', "\n  ").replace("\n  \n", "\n\n"))
    }
    out.push('\n');
}
