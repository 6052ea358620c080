//! The line that says which crate features an item is behind.

use super::writer::Writer;
use crate::graph::ItemRef;
use crate::load::Features;
use crate::prose::push_code;

impl Writer<'_, '_> {
    /// A page names all that its path needs. An item on it names only what it adds.
    pub fn features(&mut self, at: ItemRef) {
        let (graph, subject) = (self.graph, self.page.subject);
        let of_page = || {
            std::iter::successors(Some(subject), |&item| graph.home(item)?.module)
                .flat_map(|item| graph.features(item))
        };
        let mut needed: Vec<&Features> = Vec::new();
        let add = |features| {
            if !needed.iter().any(|known| known.implies(features)) {
                needed.retain(|known| !features.implies(known));
                needed.push(features);
            }
        };
        if at == subject {
            of_page().for_each(add);
        } else {
            let of_holder =
                || graph.parent(at).into_iter().flat_map(|holder| graph.features(holder));
            graph
                .features(at)
                .filter(|own| !of_page().chain(of_holder()).any(|known| known.implies(own)))
                .for_each(add);
        }
        match needed[..] {
            [] => return,
            [only] => {
                self.push("*Behind the feature ");
                push_features(&mut self.out, only, false);
            }
            _ => {
                self.push("*Behind the features ");
                push_joined(&mut self.out, needed, " and ");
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
