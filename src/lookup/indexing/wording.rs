//! The words of each item, and how much the examples use it.

use super::Rows;
use crate::base::identifier::is_word_char;
use crate::base::path::ItemPath;
use crate::base::prose::{Fence, OPTIONS};
use crate::model::index::words::{Field, Fields, Popularity, is_filler, stem, words_in};
use crate::model::index::{NewRow, Row};
use crate::model::term::ItemRef;
use crate::read::load::for_each_path;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Bytes of an introduction that count as one. The further a word stands from the summary, the less it
/// says about what the item is for.
const INTRODUCTION_BYTES: usize = 400;

/// A crate with fewer examples than this says little about which of its items matter.
const MANY_EXAMPLES: usize = 200;

/// What one row says, before its words are stemmed.
#[derive(Default)]
pub struct Wording {
    /// Its position among the rows.
    pub row: usize,
    path: String,
    is_function: bool,
    words: FxHashMap<String, Fields>,
    /// The names in its examples, each with whether it is called there.
    used: FxHashSet<(String, bool)>,
}

impl Rows<'_, '_> {
    /// Notes the words of the row that is added next.
    pub(super) fn add_wording(&mut self, at: ItemRef, path: &ItemPath, summary: &str) {
        let Some(item) = self.graph.item(at) else { return };
        let is_function = item.as_function().is_some();
        let mut wording = Wording {
            row: self.rows.len(),
            path: path.to_string(),
            is_function,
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
        for (_, comment) in code.lines().filter_map(|line| line.split_once("// ")) {
            self.add(comment, Field::Body);
        }
        for part in code.split_inclusive(|c| !is_word_char(c)) {
            let name = part.trim_end_matches(|c| !is_word_char(c));
            if name.len() > 1 {
                self.used.insert((name.to_owned(), part.ends_with(['(', ':', '!'])));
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

/// Gives each row its popularity. That counts the other items whose examples use its name. Those of one
/// name count once, because a macro gives each of the integer types the same examples.
pub fn add_popularity(wordings: &[Wording], rows: &mut [NewRow]) {
    let mut users: FxHashMap<(&str, bool), FxHashSet<&str>> = FxHashMap::default();
    let mut all_users = FxHashSet::default();
    for wording in wordings {
        let user = ItemPath::new(&wording.path).name();
        for (name, is_called) in wording.used.iter().filter(|(name, _)| name != user) {
            users.entry((name, false)).or_default().insert(user);
            users.entry((name, *is_called)).or_default().insert(user);
            all_users.insert(user);
        }
    }
    let most = (all_users.len().max(MANY_EXAMPLES) as f32).ln_1p();
    let share = |name: &str, must_be_called| {
        let count = users.get(&(name, must_be_called)).map_or(0, FxHashSet::len);
        (f32::from(u8::MAX) * (count as f32).ln_1p() / most) as u8
    };
    for wording in wordings {
        let path = ItemPath::new(&wording.path);
        let holder = path.parent().map_or(0, |holder| share(holder.name(), false));
        let own = share(path.name(), wording.is_function);
        let summary = wording.words.values().filter(|fields| fields.has(Field::Summary));
        let summary_words = u8::try_from(summary.count()).unwrap_or(u8::MAX);
        rows[wording.row].set_popularity(Popularity { own, holder, summary_words });
    }
}
