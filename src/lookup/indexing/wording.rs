//! The words of each item.

use super::Rows;
use super::popularity::{Mention, Users, add_mentions};
use crate::base::path::ItemPath;
use crate::base::prose::{Fence, OPTIONS};
use crate::model::index::words::{Field, Fields, Popularity, is_filler, stem, words_in};
use crate::model::index::{NewRow, Row};
use crate::model::term::ItemRef;
use crate::read::load::for_each_path;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};
use rustc_hash::{FxHashMap, FxHashSet};
use rustdoc_types::Type;
use std::collections::BTreeMap;

/// Bytes of an introduction that count as one. The further a word stands from the summary, the less it
/// says about what the item is for.
const INTRODUCTION_BYTES: usize = 400;

/// A shorter word says nothing in an example, and stands within a name by chance.
const SHORTEST_WORD: usize = 3;

/// What one row says, before its words are stemmed.
#[derive(Default)]
pub struct Wording {
    /// Its position among the rows.
    pub row: usize,
    path: String,
    is_function: bool,
    words: FxHashMap<String, Fields>,
    /// Whether it is a function that answers yes or no.
    is_test: bool,
    /// How an example would use it.
    mention: Mention,
    /// What its own examples use.
    used: FxHashSet<Mention>,
}

impl Rows<'_, '_> {
    /// Notes the words of the row that is added next.
    pub(super) fn add_wording(&mut self, at: ItemRef, path: &ItemPath, summary: &str) {
        let Some(item) = self.graph.item(at) else { return };
        let is_function = item.as_function().is_some();
        let result = item.as_function().and_then(|function| function.sig.output.as_ref());
        let mut wording = Wording {
            row: self.rows.len(),
            path: path.to_string(),
            is_function,
            is_test: matches!(result, Some(Type::Primitive(name)) if name == "bool"),
            mention: Mention::of_item(self.graph, at, path),
            ..Wording::default()
        };
        wording.add_name(path.name(), Field::Name);
        for holder in path.segments().rev().skip(1) {
            wording.add_name(holder, Field::Holder);
        }
        for alias in &item.attributes.aliases {
            wording.add_name(alias, Field::Alias);
        }
        if let Some((function, declaration)) = item.as_function().zip(item.declaration()) {
            for (name, _) in function.sig.inputs.iter().filter(|(name, _)| name != "self") {
                wording.add(name, Field::Signature);
            }
            for_each_path(declaration, &mut |it| {
                wording.add(ItemPath::new(&it.path).name(), Field::Signature)
            });
        }
        wording.add(summary, Field::Summary);
        wording.add_docs((self.indexing.docs)(self.indexing.context, at));
        wording.find_words_within(path.name());
        self.wordings.push(wording);
    }
}

impl Wording {
    fn add(&mut self, text: &str, field: Field) {
        for word in words_in(text).filter(|word| !is_filler(word)) {
            self.words.entry(word).or_default().add(field);
        }
    }

    /// People also type `HashMap` as one word.
    fn add_name(&mut self, name: &str, field: Field) {
        self.add(name, field);
        self.add(&name.replace('_', "").to_lowercase(), field);
    }

    fn add_docs(&mut self, docs: &str) {
        let mut field = Field::Summary;
        let mut is_in_example = None;
        for (event, range) in Parser::new_ext(docs, OPTIONS).into_offset_iter() {
            match (event, is_in_example) {
                (Event::Start(Tag::CodeBlock(kind)), _) => {
                    (field, is_in_example) =
                        (Field::Body, Some(Fence::of(&kind).language.is_none()));
                }
                (Event::End(TagEnd::CodeBlock), _) => is_in_example = None,
                (Event::Start(Tag::Heading { .. }), _) if field != Field::Summary => {
                    field = Field::Body
                }
                (Event::End(TagEnd::Paragraph), _) if field != Field::Body => {
                    field = if range.end < INTRODUCTION_BYTES {
                        Field::Introduction
                    } else {
                        Field::Body
                    };
                }
                (Event::Text(code), Some(true)) => self.add_example(&code),
                (Event::Text(text) | Event::Code(text), None) => self.add(&text, field),
                _ => {}
            }
        }
    }

    fn add_example(&mut self, code: &str) {
        for word in words_in(code).filter(|it| it.len() >= SHORTEST_WORD && !is_filler(it)) {
            self.words.entry(word).or_default().add(Field::Body);
        }
        add_mentions(code, &mut self.used);
    }

    /// A name such as `eprintln` runs its words together. Its summary tells that `print` is one of them.
    fn find_words_within(&mut self, name: &str) {
        let name = name.to_lowercase();
        for (word, fields) in &mut self.words {
            let has_start = word.get(..SHORTEST_WORD).is_some_and(|start| name.contains(start));
            if fields.has(Field::Summary) && has_start && name.contains(&stem(word)) {
                fields.add(Field::Name);
            }
        }
    }
}

/// Returns the rows that have each stem.
pub fn by_stem(wordings: &[Wording]) -> BTreeMap<String, BTreeMap<Row, Fields>> {
    let mut summaries: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for holder in wordings.iter().filter(|it| !it.is_function) {
        let words = holder.words.iter().filter(|(_, fields)| fields.has(Field::Summary));
        summaries.entry(&holder.path).or_default().extend(words.map(|(word, _)| &**word));
    }
    let mut context = Fields::default();
    context.add(Field::Context);
    let mut by_word: FxHashMap<&str, Vec<(Row, Fields)>> = FxHashMap::default();
    for wording in wordings {
        let holder =
            ItemPath::new(&wording.path).parent().and_then(|it| summaries.get(it.as_str()));
        let own = wording.words.iter().map(|(word, fields)| (&**word, *fields));
        for (word, fields) in own.chain(holder.into_iter().flatten().map(|&word| (word, context))) {
            by_word.entry(word).or_default().push((wording.row as Row, fields));
        }
    }
    let mut by_stem: BTreeMap<String, BTreeMap<Row, Fields>> = BTreeMap::new();
    for (word, rows) in by_word {
        let joint = by_stem.entry(stem(word)).or_default();
        for (row, fields) in rows {
            joint.entry(row).or_default().join(fields);
        }
    }
    by_stem
}

pub fn add_popularity(wordings: &[Wording], rows: &mut [NewRow]) {
    let mut users = Users::default();
    for wording in wordings {
        users.add(ItemPath::new(&wording.path).name(), &wording.used);
    }
    for wording in wordings {
        let holder = ItemPath::new(&wording.path).parent().map(|it| Mention::in_any_way(it.name()));
        let summary = wording.words.values().filter(|fields| fields.has(Field::Summary));
        rows[wording.row].set_popularity(Popularity {
            own: users.popularity(&wording.mention),
            holder: holder.map_or(0, |it| users.popularity(&it)),
            summary_words: u8::try_from(summary.count()).unwrap_or(u8::MAX),
            is_test: wording.is_test,
        });
    }
}
