//! The line that says which features and platforms an item needs.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::graph::{CrateId, ItemRef};
use crate::load::Condition;

impl<'a> Builder<'a, '_> {
    /// A page names all that its path needs. An item on it names only what it adds.
    pub fn conditions(&self, at: ItemRef) -> Option<Inline<'a>> {
        let (graph, krate, subject) = (self.graph, self.page.krate, self.page.subject);
        let of_page = || {
            std::iter::successors(Some(subject), |&item| graph.home_from(krate, item)?.module)
                .flat_map(|item| graph.conditions(krate, item))
        };
        let implies =
            |a: (CrateId, &Condition), b: (CrateId, &Condition)| a.0 == b.0 && a.1.implies(b.1);
        let mut needed: Vec<(CrateId, &Condition)> = Vec::new();
        let add = |features| {
            if !needed.iter().any(|&known| implies(known, features)) {
                needed.retain(|&known| !implies(features, known));
                needed.push(features);
            }
        };
        if at == subject {
            of_page().for_each(add);
        } else {
            let of_holder =
                || graph.parent(at).into_iter().flat_map(|holder| graph.conditions(krate, holder));
            graph
                .conditions(krate, at)
                .filter(|&own| !of_page().chain(of_holder()).any(|known| implies(known, own)))
                .for_each(add);
        }
        if needed.is_empty() {
            return None;
        }
        let is_about_features = needed.iter().all(|(_, condition)| condition.is_about_features());
        let (opening, feature) = match (is_about_features, needed.len()) {
            (true, 1) => ("Behind the feature ", ""),
            (true, _) => ("Behind the features ", ""),
            (false, _) => ("Available only with ", "the feature "),
        };
        let mut line = vec![Words(opening)];
        for (index, &(owner, features)) in needed.iter().enumerate() {
            line.extend((index > 0).then_some(Words(" and ")));
            push_condition(&mut line, features, feature, needed.len() > 1);
            if owner != krate && !matches!(features, Condition::Option(_)) {
                line.extend([Words(" of "), Inline::code(&graph.crates()[owner.index()].name)]);
            }
        }
        line.push(Words("."));
        Some(Inline::Emphasis(line))
    }
}

/// `feature` stands before the name of each feature.
fn push_condition<'a>(
    line: &mut Vec<Inline<'a>>,
    condition: &'a Condition,
    feature: &'static str,
    is_nested: bool,
) {
    let (parts, word) = match condition {
        Condition::Feature(name) => return line.extend([Words(feature), Inline::code(&**name)]),
        Condition::Option(option) => return line.push(Inline::code(&**option)),
        Condition::Not(inner) => {
            line.push(Words("not "));
            return push_condition(line, inner, feature, true);
        }
        Condition::All(parts) => (parts, " and "),
        Condition::Any(parts) => (parts, " or "),
    };
    line.extend(is_nested.then_some(Words("(")));
    for (index, part) in parts.iter().enumerate() {
        line.extend((index > 0).then_some(Words(word)));
        push_condition(line, part, feature, true);
    }
    line.extend(is_nested.then_some(Words(")")));
}
