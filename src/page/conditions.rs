//! The line that says which features and platforms an item needs.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::graph::{CrateId, ItemRef};
use crate::load::Condition;

/// A condition, with the crate whose features it means.
#[derive(Clone, Copy)]
struct Need<'a> {
    krate: CrateId,
    condition: &'a Condition,
}

impl Need<'_> {
    fn implies(self, other: Self) -> bool {
        self.krate == other.krate && self.condition.implies(other.condition)
    }
}

/// Leaves out each need that another implies.
fn without_repeats(needs: Vec<Need>) -> Vec<Need> {
    let mut kept: Vec<Need> = Vec::new();
    for need in needs {
        if !kept.iter().any(|known| known.implies(need)) {
            kept.retain(|&known| !need.implies(known));
            kept.push(need);
        }
    }
    kept
}

impl<'a> Builder<'a, '_> {
    /// A page names all that its path needs. An item on it names only what it adds.
    pub fn conditions(&self, at: ItemRef) -> Option<Inline<'a>> {
        let mut needs = Vec::new();
        if at == self.page.subject {
            needs.extend(self.subject_and_modules().flat_map(|item| self.needs_of(item)));
        } else {
            let around = || self.subject_and_modules().chain(self.graph.parent(at));
            needs.extend(self.needs_of(at));
            needs.retain(|&own| {
                !around().flat_map(|item| self.needs_of(item)).any(|known| known.implies(own))
            });
        }
        let needs = without_repeats(needs);
        if needs.is_empty() {
            return None;
        }
        Some(Inline::Emphasis(self.sentence(&needs)))
    }

    fn needs_of(&self, item: ItemRef) -> impl Iterator<Item = Need<'a>> {
        let conditions = self.graph.conditions(self.page.krate, item);
        conditions.map(|(krate, condition)| Need { krate, condition })
    }

    fn sentence(&self, needs: &[Need<'a>]) -> Vec<Inline<'a>> {
        let is_about_features = needs.iter().all(|need| need.condition.is_about_features());
        let (opening, before_feature) = match needs {
            [_] if is_about_features => ("Behind the feature ", ""),
            _ if is_about_features => ("Behind the features ", ""),
            _ => ("Available only with ", "the feature "),
        };
        let mut line = Vec::new();
        for Need { krate, condition } in needs {
            line.push(Words(if line.is_empty() { opening } else { " and " }));
            if needs.len() > 1 {
                push_operand(&mut line, condition, before_feature);
            } else {
                push_condition(&mut line, condition, before_feature);
            }
            if *krate != self.page.krate && !matches!(condition, Condition::Option(_)) {
                line.extend([
                    Words(" of "),
                    Inline::code(&self.graph.crates()[krate.index()].name),
                ]);
            }
        }
        line.push(Words("."));
        line
    }
}

/// `before_feature` stands before the name of each feature.
fn push_condition<'a>(
    line: &mut Vec<Inline<'a>>,
    condition: &'a Condition,
    before_feature: &'static str,
) {
    let (parts, word) = match condition {
        Condition::Feature(name) => {
            return line.extend([Words(before_feature), Inline::code(&**name)]);
        }
        Condition::Option(option) => return line.push(Inline::code(&**option)),
        Condition::Not(inner) => {
            line.push(Words("not "));
            return push_operand(line, inner, before_feature);
        }
        Condition::All(parts) => (parts, " and "),
        Condition::Any(parts) => (parts, " or "),
    };
    for (index, part) in parts.iter().enumerate() {
        if index > 0 {
            line.push(Words(word));
        }
        push_operand(line, part, before_feature);
    }
}

/// Like [`push_condition`], but puts one that has parts in parentheses.
fn push_operand<'a>(
    line: &mut Vec<Inline<'a>>,
    condition: &'a Condition,
    before_feature: &'static str,
) {
    if matches!(condition, Condition::All(_) | Condition::Any(_)) {
        line.push(Words("("));
        push_condition(line, condition, before_feature);
        line.push(Words(")"));
    } else {
        push_condition(line, condition, before_feature);
    }
}
