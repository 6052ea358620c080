//! The checks of the lists in ordinary docs: `stale-parameter` and `undescribed-parameter`.

mod declared;

use super::registry::{OF_ORDINARY_DOCS, STALE_PARAMETER, UNDESCRIBED_PARAMETER};
use super::{Finding, Subject};
use crate::base::identifier::words;
use crate::base::prose::lists::{List, ListEntry, Name, Topic, lists};
use crate::base::wording::{nearest, quoted_list};
use declared::{Declared, Slot};

pub fn check(subject: &mut Subject) {
    if subject.item.attributes.is_derived || !subject.wants_any(&OF_ORDINARY_DOCS) {
        return;
    }
    let mut all_lists = lists(subject.docs());
    // An author may spread the entries for one topic over several lists.
    while let Some(mut list) = all_lists.pop() {
        if let Some(earlier) = all_lists.iter_mut().rfind(|it| it.topic == list.topic) {
            earlier.entries.append(&mut list.entries);
        } else if let Some(declared) = Declared::of(subject, list.topic) {
            compare(subject, &list, &declared);
        }
    }
}

fn compare(subject: &mut Subject, list: &List, declared: &Declared) {
    let names: Vec<&Name> = list.entries.iter().flat_map(|entry| &entry.names).collect();
    let is_listed = |slot: &Slot| names.iter().any(|name| slot.is_meant_by(&name.text));
    let mut unlisted: Vec<&Slot> = declared.slots.iter().collect();
    unlisted.retain(|slot| !is_listed(slot) && slot.label() != "self");
    let mut left_out = unlisted.clone();
    left_out.retain(|slot| slot.needs_entry && !is_named_in_prose(list, slot));

    left_out.retain(|slot| !list.entries.iter().any(|entry| is_in_range(slot, entry)));

    let mut stale: Vec<&Name> = names.clone();
    stale.retain(|name| is_stale(name, list.topic, declared));
    // Docs may give a whole pattern any name, in the place of those that it binds.
    while let Some(pattern) = left_out.iter().position(|slot| slot.is_pattern)
        && let Some(free) =
            stale.iter().position(|name| similar_name(&name.text, &unlisted).is_none())
    {
        left_out.remove(pattern);
        stale.remove(free);
    }
    // The parameters of a returned function have no names that a caller sees, so docs may choose any.
    let is_list_whole = left_out.is_empty() || !declared.is_from_source;
    if stale.len() <= declared.unnamed && is_list_whole {
        stale.clear();
    }
    for (position, name) in stale.iter().enumerate() {
        let mut meant = similar_name(&name.text, &unlisted);
        // If as many names are stale as are left out, each was probably renamed where it stands.
        if meant.is_none() && stale.len() == left_out.len() {
            meant = Some(left_out[position].label());
        }
        subject.report(stale_finding(subject, list.topic, name, meant, declared));
    }

    let describes_some =
        |slot: &Slot| names.iter().any(|it| it.is_certain && slot.is_meant_by(&it.text));
    if declared.slots.iter().any(describes_some) {
        for slot in left_out {
            subject.report(undescribed_finding(subject, list, slot));
        }
    }
}

/// Whether an entry that opens with no name, such as "The size of `buffer`", speaks of the slot.
fn is_named_in_prose(list: &List, slot: &Slot) -> bool {
    let mut unlabelled = list.entries.iter().filter(|it| !it.names.iter().any(|it| it.is_certain));
    unlabelled.any(|entry| words(&entry.line).any(|it| slot.is_meant_by(it)))
}

/// Whether the entry opens with a range that holds the slot, as `` `p0`..`p3` `` holds `p2`.
fn is_in_range(slot: &Slot, entry: &ListEntry) -> bool {
    let mut ends =
        words(&entry.line).filter(|word| !matches!(*word, "to" | "through")).map(numbered);
    let (Some(Some(first)), Some(Some(last)), Some(own)) =
        (ends.next(), ends.next(), numbered(slot.label()))
    else {
        return false;
    };
    let between = entry.line.split(first.0).nth(1).unwrap_or_default();
    let is_range =
        ["..", "…", "-", "–", " to ", " through "].iter().any(|sign| between.contains(sign));
    is_range && first.0 == last.0 && (first..=last).contains(&own)
}

/// Parts `p3` into `p` and 3.
fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

fn is_stale(name: &Name, topic: Topic, declared: &Declared) -> bool {
    name.is_certain && is_spelled_as_name(&name.text, topic) && !declared.may_have(&name.text)
}

/// Tells a name from a word such as `Note`, a type such as `String`, and a number.
fn is_spelled_as_name(text: &str, topic: Topic) -> bool {
    if text.starts_with(|c: char| c.is_ascii_digit()) || text.trim_matches(['_', '\'']).is_empty() {
        return false;
    }
    let is_capitalised = text.starts_with(char::is_uppercase);
    match topic {
        Topic::TypeParameters => !matches!(text, "Note" | "NOTE" | "Example"),
        Topic::Parameters => !is_capitalised || text.len() <= 2,
        Topic::Fields => !is_capitalised,
    }
}

fn similar_name<'d>(name: &str, slots: &[&'d Slot]) -> Option<&'d str> {
    let is_similar = |label: &&str| {
        let has_part = |whole: &str, part: &str| part.len() > 2 && whole.contains(part);
        has_part(name, label)
            || has_part(label, name)
            || strsim::normalized_damerau_levenshtein(name, label) >= 0.6
    };
    nearest(name, slots.iter().map(|slot| slot.label()).filter(is_similar)).first().copied()
}

fn stale_finding(
    subject: &Subject,
    topic: Topic,
    name: &Name,
    meant: Option<&str>,
    declared: &Declared,
) -> Finding<'static> {
    let noun = noun(topic);
    let message = format!(
        "the docs of {} describe `{}`, but it has no such {noun}",
        subject.description(),
        name.text
    );
    let labels: Vec<&str> = declared.slots.iter().map(Slot::label).collect();
    let help = match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if labels.is_empty() => format!("remove the entry: it has no {noun}s"),
        None => format!("remove the entry, or name one of {}", quoted_list(labels)),
    };
    let finding = Finding::new(&STALE_PARAMETER, message, help).in_docs(name.offset);
    Finding { word: Some(name.text.clone()), ..finding }
}

fn undescribed_finding(subject: &Subject, list: &List, slot: &Slot) -> Finding<'static> {
    let name = slot.label();
    let message = format!(
        "the docs of {} leave out the {} `{name}`",
        subject.description(),
        noun(list.topic)
    );
    Finding::new(&UNDESCRIBED_PARAMETER, message, "add an entry to this list")
        .fix(format!("/// * `{name}` - What `{name}` is."))
        .in_docs(list.offset)
}

fn noun(topic: Topic) -> &'static str {
    match topic {
        Topic::Parameters => "parameter",
        Topic::TypeParameters => "type parameter",
        Topic::Fields => "field",
    }
}
