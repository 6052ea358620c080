//! How much the examples in a crate's docs use each of its items.

use crate::base::identifier::is_word_char;
use crate::base::path::ItemPath;
use crate::model::graph::Graph;
use crate::model::term::ItemRef;
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::ItemKind;

/// A crate with fewer examples than this says little about which of its items matter.
const MANY_EXAMPLES: usize = 200;

/// A name as code uses it. Names are not resolved, so the way tells many namesakes apart.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Mention {
    name: String,
    way: Way,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
enum Way {
    #[default]
    Any,
    Call,
    MethodCall,
    /// It is a call such as `Vec::new()`, with the name before the colons.
    CallBelow(String),
}

impl Mention {
    pub fn in_any_way(name: &str) -> Self {
        Self { name: name.to_owned(), way: Way::Any }
    }

    /// How an example would use the item with this path.
    pub fn of_item(graph: &Graph, at: ItemRef, path: &ItemPath) -> Self {
        let function = graph.item(at).filter(|item| item.as_function().is_some());
        let is_in_impl = graph.parent(at).and_then(|it| graph.kind(it)) == Some(ItemKind::Impl);
        let way = match (function, path.parent()) {
            (None, _) => Way::Any,
            (Some(function), _) if function.has_receiver() => Way::MethodCall,
            (Some(_), Some(holder)) if is_in_impl => Way::CallBelow(holder.name().to_owned()),
            (Some(_), _) => Way::Call,
        };
        Self { name: path.name().to_owned(), way }
    }
}

/// Adds each name in the code, in each way that it is used there.
pub fn add_mentions(code: &str, mentions: &mut FxHashSet<Mention>) {
    let mut start = 0;
    for part in code.split_inclusive(|c| !is_word_char(c)) {
        let (before, name) = (&code[..start], part.trim_end_matches(|c| !is_word_char(c)));
        start += part.len();
        if name.len() < 2 {
            continue;
        }
        let mut add = |way| mentions.insert(Mention { name: name.to_owned(), way });
        add(Way::Any);
        if !part.ends_with(['(', ':', '!']) {
            continue;
        }
        add(Way::Call);
        if before.ends_with('.') {
            add(Way::MethodCall);
        } else if let Some(path) = before.strip_suffix("::") {
            let holder = path.rsplit(|c| !is_word_char(c)).next().unwrap_or_default();
            add(Way::CallBelow(holder.to_owned()));
        }
    }
}

/// For each mention, the names of the other items whose examples have it. Items of one name count
/// once, because a macro gives each of the integer types the same examples.
#[derive(Default)]
pub struct Users<'w> {
    by_mention: FxHashMap<&'w Mention, FxHashSet<&'w str>>,
    all: FxHashSet<&'w str>,
}

impl<'w> Users<'w> {
    pub fn add(&mut self, user: &'w str, mentions: &'w FxHashSet<Mention>) {
        for mention in mentions.iter().filter(|it| it.name != user) {
            self.by_mention.entry(mention).or_default().insert(user);
            self.all.insert(user);
        }
    }

    /// It goes from 0, for what no example uses, to [`u8::MAX`], for what all do.
    pub fn popularity(&self, mention: &Mention) -> u8 {
        let count = self.by_mention.get(mention).map_or(0, FxHashSet::len);
        let most = self.all.len().max(MANY_EXAMPLES);
        (f32::from(u8::MAX) * (count as f32).ln_1p() / (most as f32).ln_1p()) as u8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_counts_only_for_the_items_that_it_could_mean() {
        let mut mentions = FxHashSet::default();
        add_mentions("let bag = Bag::new();\nbag.fill(fs::read(name));", &mut mentions);
        let has = |name: &str, way| mentions.contains(&Mention { name: name.to_owned(), way });
        assert!(
            has("new", Way::CallBelow("Bag".into())) && !has("new", Way::CallBelow("Box".into()))
        );
        assert!(has("fill", Way::MethodCall) && !has("read", Way::MethodCall));
        assert!(has("read", Way::Call) && has("name", Way::Any) && !has("name", Way::Call));
    }
}
