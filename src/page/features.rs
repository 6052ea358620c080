//! The line that says which crate features an item is behind.

use super::builder::Builder;
use super::model::Inline::{self, Words};
use crate::graph::{CrateId, ItemRef};
use crate::load::Features;

impl Builder<'_, '_> {
    /// A page names all that its path needs. An item on it names only what it adds.
    pub fn features(&mut self, at: ItemRef) {
        let (graph, krate, subject) = (self.graph, self.page.krate, self.page.subject);
        let of_page = || {
            std::iter::successors(Some(subject), |&item| graph.home_from(krate, item)?.module)
                .flat_map(|item| graph.features(krate, item))
        };
        let implies =
            |a: (CrateId, &Features), b: (CrateId, &Features)| a.0 == b.0 && a.1.implies(b.1);
        let mut needed: Vec<(CrateId, &Features)> = Vec::new();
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
                || graph.parent(at).into_iter().flat_map(|holder| graph.features(krate, holder));
            graph
                .features(krate, at)
                .filter(|&own| !of_page().chain(of_holder()).any(|known| implies(known, own)))
                .for_each(add);
        }
        if needed.is_empty() {
            return;
        }
        let mut line = vec![Words(if needed.len() == 1 {
            "Behind the feature "
        } else {
            "Behind the features "
        })];
        for (index, &(owner, features)) in needed.iter().enumerate() {
            line.extend((index > 0).then_some(Words(" and ")));
            push_features(&mut line, features, needed.len() > 1);
            if owner != krate {
                line.extend([Words(" of "), Inline::code(&graph.crates()[owner.index()].name)]);
            }
        }
        line.push(Words("."));
        self.paragraph(vec![Inline::Emphasis(line)]);
    }
}

fn push_features<'a>(line: &mut Vec<Inline<'a>>, features: &'a Features, is_nested: bool) {
    let (parts, word) = match features {
        Features::One(name) => return line.push(Inline::code(&**name)),
        Features::All(parts) => (parts, " and "),
        Features::Any(parts) => (parts, " or "),
    };
    line.extend(is_nested.then_some(Words("(")));
    for (index, part) in parts.iter().enumerate() {
        line.extend((index > 0).then_some(Words(word)));
        push_features(line, part, true);
    }
    line.extend(is_nested.then_some(Words(")")));
}
