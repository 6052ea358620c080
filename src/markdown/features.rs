//! The line that says which crate features an item is behind.

use super::writer::Writer;
use crate::graph::{CrateId, ItemRef};
use crate::load::Features;
use crate::prose::push_code;

impl Writer<'_, '_> {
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
        self.push(if needed.len() == 1 { "*Behind the feature " } else { "*Behind the features " });
        for (index, &(owner, features)) in needed.iter().enumerate() {
            self.push(if index > 0 { " and " } else { "" });
            push_features(&mut self.out, features, needed.len() > 1);
            if owner != krate {
                self.push(" of ");
                push_code(&mut self.out, &graph.crates()[owner.index()].name);
            }
        }
        self.push(".*");
        self.end_block();
    }
}

fn push_features(out: &mut String, features: &Features, is_nested: bool) {
    let (parts, word) = match features {
        Features::One(name) => return push_code(out, name),
        Features::All(parts) => (parts, " and "),
        Features::Any(parts) => (parts, " or "),
    };
    out.extend(is_nested.then_some('('));
    push_joined(out, parts, word);
    out.extend(is_nested.then_some(')'));
}

fn push_joined<'f>(out: &mut String, parts: impl IntoIterator<Item = &'f Features>, word: &str) {
    for (index, part) in parts.into_iter().enumerate() {
        out.push_str(if index > 0 { word } else { "" });
        push_features(out, part, true);
    }
}
