//! The check `field-list`: `#[document_fields]` has one text for each field.

use super::registry::FIELD_LIST;
use super::{Finding, Subject, blank, template};
use crate::base::identifier::{identifier, unraw};
use crate::base::wording::{counted, quoted_list};
use crate::model::graph::Fields;
use crate::model::notes::{Marker, MarkerKind};
use rustc_hash::FxHashSet;

/// A marker beside the fields that it should describe.
struct FieldList<'a> {
    /// What messages call the item.
    item: String,
    marker: &'a Marker,
    fields: Vec<String>,
    /// Whether `fields` has the private ones too.
    is_complete: bool,
    is_tuple: bool,
}

pub fn check(subject: &mut Subject, marker: &Marker) {
    let item = subject.description();
    let Some(shape) = Fields::of(subject.declaration) else {
        if !marker.entries.is_empty() {
            let message = format!("`document_fields` on {item} takes no arguments");
            let help = "move the texts to the variants, and leave this on the enum";
            let fix = template(MarkerKind::Fields, []);
            subject.report(Finding::new(&FIELD_LIST, message, help).fix(fix).at(marker));
        }
        return;
    };
    let members = subject.context.graph.members(subject.at);
    let listed = members.map(|(_, field)| identifier(&field.name).into_owned());
    let list = FieldList {
        item,
        marker,
        fields: subject.outline.fields.clone().unwrap_or_else(|| listed.collect()),
        is_complete: subject.outline.fields.is_some(),
        is_tuple: matches!(shape, Fields::Tuple(_)),
    };
    if list.is_complete && list.fields.is_empty() {
        let message = format!("{} has no fields to describe", list.item);
        return subject.report(Finding::new(&FIELD_LIST, message, "remove the marker").at(marker));
    }
    let problems = if list.is_tuple { list.problems_of_tuple() } else { list.problems_of_names() };
    if problems.is_empty() {
        return;
    }
    let fix = list.corrected();
    for message in problems {
        let finding = Finding::new(&FIELD_LIST, message, "give each field one text");
        subject.report(finding.fix(fix.clone()).at(marker));
    }
}

impl FieldList<'_> {
    fn problems_of_tuple(&self) -> Vec<String> {
        let item = &self.item;
        if self.marker.entries.iter().any(|entry| entry.name.is_some()) {
            return vec![format!("{item} is a tuple, so its texts take no names")];
        }
        if self.marker.entries.len() == self.fields.len() {
            return Vec::new();
        }
        vec![format!(
            "`document_fields` has {}, but {item} has {} ({})",
            counted(self.marker.entries.len(), "text"),
            counted(self.fields.len(), "field"),
            quoted_list(&self.fields)
        )]
    }

    fn problems_of_names(&self) -> Vec<String> {
        let item = &self.item;
        let names: Vec<&str> =
            self.marker.entries.iter().filter_map(|entry| entry.name.as_deref()).collect();
        if names.len() != self.marker.entries.len() {
            return vec![format!("{item} has named fields, so each text needs a name")];
        }
        let mut problems = Vec::new();
        for field in self.fields.iter().filter(|field| self.marker.entry_named(field).is_none()) {
            problems.push(format!("field `{field}` of {item} has no text"));
        }
        let fields: FxHashSet<&str> = self.fields.iter().map(|it| unraw(it)).collect();
        let mut described = FxHashSet::default();
        for name in names {
            if !described.insert(unraw(name)) {
                problems.push(format!("field `{name}` of {item} has two texts"));
            } else if self.is_complete && !fields.contains(unraw(name)) {
                problems.push(format!("{item} has no field `{name}`"));
            }
        }
        problems
    }

    /// The marker as it should be, with the author's texts wherever they can be placed.
    fn corrected(&self) -> String {
        let mut arguments = Vec::new();
        for (position, field) in self.fields.iter().enumerate() {
            let in_its_place =
                self.marker.entries.get(position).filter(|it| self.is_tuple || it.name.is_none());
            let text = match self.marker.entry_named(field).or(in_its_place) {
                Some(entry) => format!("{:?}", entry.text),
                None => blank(field),
            };
            arguments.push(if self.is_tuple { text } else { format!("{field}: {text}") });
        }
        template(MarkerKind::Fields, arguments)
    }
}
