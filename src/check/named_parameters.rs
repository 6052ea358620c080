//! The checks `parameter-list` and `swapped-parameter`: the names in a marker are those of the item.

use super::registry::{PARAMETER_LIST, SWAPPED_PARAMETER};
use super::{Finding, Subject, blank, named_argument, template};
use crate::base::identifier::is_same_identifier;
use crate::base::wording::{counted, nearest};
use crate::model::notes::{Marker, MarkerKind};
use crate::sections::{NAMELESS, places};

/// Checks a marker in the named form against the `names` that it should describe. `further` has the
/// numbers of further texts that would describe a returned function.
pub fn check(subject: &mut Subject, marker: &Marker, names: &[String], further: &[usize]) {
    let noun =
        if marker.kind == MarkerKind::Parameters { "parameter" } else { "generic parameter" };
    let item = subject.description();
    let mut places = places(&marker.entries, names);
    let mut left_out: Vec<usize> =
        (0..names.len()).filter(|it| !places.contains(&Some(*it))).collect();

    let mut problems = Vec::new();
    for (index, entry) in marker.entries.iter().enumerate() {
        let given = entry.name.as_deref().unwrap_or(NAMELESS);
        if places[index].is_some() {
            if places[..index].contains(&places[index]) {
                problems.push((
                    format!("{noun} `{given}` of {item} has two texts"),
                    "remove one of them".to_owned(),
                ));
            }
        } else if given == "self" && subject.outline.receiver.is_some() {
            let message = format!("the receiver of {item} takes no text here");
            problems.push((message, "move the text to a marker on the impl or trait".to_owned()));
        } else if let Some(&meant) = nearest(given, left_out.iter().map(|&it| &*names[it])).first()
        {
            problems.push((
                format!("{item} has no {noun} `{given}`"),
                format!("did you mean `{meant}`?"),
            ));
            places[index] = left_out.iter().copied().find(|&it| names[it] == meant);
            left_out.retain(|&it| Some(it) != places[index]);
        } else {
            problems.push((
                format!("{item} has no {noun} `{given}` that takes a text"),
                "remove the text".to_owned(),
            ));
        }
    }
    for &place in &left_out {
        problems.push((
            format!("{noun} `{}` of {item} has no text", names[place]),
            format!("give each {noun} one text"),
        ));
    }
    let beyond = places.iter().flatten().filter(|&&place| place >= names.len()).count();
    let has_fitting_rest = beyond == 0 || further.contains(&beyond);
    if !has_fitting_rest {
        let message = format!("{item} has no {noun} for {} named `_`", counted(beyond, "text"));
        problems
            .push((message, "describe all parameters of a returned function, or none".to_owned()));
    }
    if problems.is_empty() {
        return;
    }
    let count = names.len() + if has_fitting_rest { beyond } else { 0 };
    let fix = corrected(marker, names, &places, count);
    for (message, help) in problems {
        let finding = Finding::new(&PARAMETER_LIST, message, help);
        subject.report(finding.fix(fix.clone()).at(marker));
    }
}

/// The marker as it should be, with `count` texts, which are the author's wherever they can be placed.
fn corrected(marker: &Marker, names: &[String], places: &[Option<usize>], count: usize) -> String {
    let argument = |place: usize| {
        let name = names.get(place).map_or(NAMELESS, String::as_str);
        let text = match places.iter().position(|it| *it == Some(place)) {
            Some(index) => format!("{:?}", marker.entries[index].text),
            None => blank(name),
        };
        named_argument(name, &text)
    };
    template(marker.kind, (0..count).map(argument))
}

/// Checks the pairs of a marker whose texts stand in the order of the `names`.
pub fn check_pairs(subject: &mut Subject, marker: &Marker, names: &[String]) {
    for (entry, own) in marker.entries.iter().zip(names) {
        let Some(label) = entry.name.as_deref().filter(|&it| it != NAMELESS) else { continue };
        if !is_same_identifier(label, own) && names.iter().any(|it| is_same_identifier(it, label)) {
            let message = format!(
                "the text for `{own}` of {} is labelled `{label}`, which is another parameter",
                subject.description()
            );
            let help = "put the texts in the order of the parameters, or write `name: \"text\"`, which needs no order";
            subject.report(Finding::new(&SWAPPED_PARAMETER, message, help).at(marker));
        }
    }
}
