//! `field-list`

use super::registry::FIELD_LIST;
use super::{Finding, Subject, blank, template};
use crate::base::identifier::{identifier, is_same_identifier};
use crate::base::wording::{counted, quoted_list};
use crate::graph::Fields;
use crate::notes::{Marker, MarkerKind};

pub fn check(subject: &mut Subject, marker: &Marker) {
    let item = subject.description();
    let Some(shape) = Fields::of(subject.declaration) else {
        if !marker.entries.is_empty() {
            let message = format!("`document_fields` on {item} takes no arguments");
            let finding = Finding::new(
                &FIELD_LIST,
                message,
                "move the texts to the variants, and leave this on the enum",
            );
            subject.report(finding.fix(template(MarkerKind::Fields, [])).at(marker));
        }
        return;
    };
    let are_all_known = subject.outline.fields.is_some();
    let public = || {
        subject
            .context
            .graph
            .members(subject.at)
            .map(|(_, field)| identifier(&field.name).into_owned())
            .collect()
    };
    let fields: Vec<String> = subject.outline.fields.clone().unwrap_or_else(public);
    if are_all_known && fields.is_empty() {
        return subject.report(
            Finding::new(
                &FIELD_LIST,
                format!("{item} has no fields to describe"),
                "remove the marker",
            )
            .at(marker),
        );
    }

    let is_tuple = matches!(shape, Fields::Tuple(_));
    let names: Vec<&str> =
        marker.entries.iter().filter_map(|entry| entry.name.as_deref()).collect();
    let mut problems = Vec::new();
    if is_tuple && !names.is_empty() {
        problems.push(format!("{item} is a tuple, so its texts take no names"));
    } else if is_tuple && marker.entries.len() != fields.len() {
        let (given, wanted) =
            (counted(marker.entries.len(), "text"), counted(fields.len(), "field"));
        problems.push(format!(
            "`document_fields` has {given}, but {item} has {wanted} ({})",
            quoted_list(&fields)
        ));
    } else if !is_tuple && names.len() != marker.entries.len() {
        problems.push(format!("{item} has named fields, so each text needs a name"));
    } else if !is_tuple {
        for field in
            fields.iter().filter(|field| !names.iter().any(|name| is_same_identifier(name, field)))
        {
            problems.push(format!("field `{field}` of {item} has no text"));
        }
        for (index, name) in names.iter().enumerate() {
            if names[..index].iter().any(|earlier| is_same_identifier(earlier, name)) {
                problems.push(format!("field `{name}` of {item} has two texts"));
            } else if are_all_known && !fields.iter().any(|field| is_same_identifier(field, name)) {
                problems.push(format!("{item} has no field `{name}`"));
            }
        }
    }

    let entry = |(position, field): (usize, &String)| {
        let named = marker
            .entries
            .iter()
            .find(|entry| entry.name.as_ref().is_some_and(|name| is_same_identifier(name, field)));
        let given =
            named.or(marker.entries.get(position).filter(|entry| is_tuple || entry.name.is_none()));
        let text = given.map_or_else(|| blank(field), |entry| format!("{:?}", entry.text));
        if is_tuple { text } else { format!("{field}: {text}") }
    };
    for message in problems {
        let fix = template(MarkerKind::Fields, fields.iter().enumerate().map(entry));
        subject.report(
            Finding::new(&FIELD_LIST, message, "give each field one text").fix(fix).at(marker),
        );
    }
}
