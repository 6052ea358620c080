//! Searches for words. An item's score is the share of the query that it has, in which a rare word
//! counts for more than a common one. Its name and its use in examples then decide among the like.

use super::{Hit, Relation, synonyms};
use crate::base::limits::QUERY_WORDS;
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::compare::cost::{Cost, Match};
use crate::model::index::Row;
use crate::model::index::words::{Field, Fields, Popularity, is_filler, stem, words_in};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

/// What a word counts for in each place. Only its best place counts.
const WEIGHTS: [(Field, f32); 8] = [
    (Field::Name, 1.0),
    (Field::Holder, 0.95),
    (Field::Alias, 0.95),
    (Field::Summary, 0.85),
    (Field::Signature, 0.5),
    (Field::Context, 0.45),
    (Field::Introduction, 0.45),
    (Field::Body, 0.25),
];

/// What a synonym and an abbreviation count for, compared with the word itself.
const AS_SYNONYM: f32 = 0.77;
const AS_ABBREVIATION: f32 = 0.65;
const SHORTEST_ABBREVIATION: usize = 3;

/// The share of its score that an item would lose by lacking every word, however common.
const LACKING: f32 = 0.4;

// The following are the shares by which a score rises or falls.

/// For a summary that has no word beside those of the query.
const WHOLE_SUMMARY: f32 = 0.3;
/// For each word in the name that the query lacks, up to [`FURTHER_WORDS`] of them.
const FURTHER_WORD: f32 = -0.22;
const FURTHER_WORDS: f32 = 3.0;
/// For the item, and for the holder, that the examples use most.
const POPULAR: f32 = 0.33;
const POPULAR_HOLDER: f32 = 0.22;
/// For a function that returns a `bool` if the query asks for a test, and else for any other item.
const RIGHT_ANSWER: f32 = 0.12;
/// For the standard library, which most questions are about, and for the project.
const STANDARD: f32 = 0.33;
const OWN: f32 = 0.6;
/// For an item that only some platforms have, for a macro, and for what cannot be called at all.
const UNPORTABLE: f32 = -0.3;
const MACRO: f32 = -0.1;
const NO_FUNCTION: f32 = -0.3;
/// For what is unsafe or deprecated.
const DISCOURAGED: f32 = -0.5;

/// What an item loses for each better one of the same name, as the integer types have many.
const NAMESAKE: f32 = 0.08;

/// An item with less of the query than this is a near miss.
const ENOUGH: f32 = 0.5;

/// A query that opens with one of these, after any fillers, asks for a test.
const ASKING: [&str; 6] = ["is", "are", "does", "has", "check", "test"];

/// However much speaks against an item, its words count for this share.
const LEAST: f32 = 0.1;

/// No score is higher.
const BEST: f32 = 3.0;

/// One way in which a word of the query may stand in an index.
struct Spelling {
    stem: String,
    weight: f32,
    /// An abbreviation counts only in names.
    is_only_for_names: bool,
}

/// What one item has of one word, or of the whole query.
#[derive(Default)]
struct Tally {
    weight: f32,
    /// How many of the words it has at all, in its name, and in its summary.
    anywhere: f32,
    in_name: f32,
    in_summary: f32,
}

/// Returns the items that have any of the words.
pub(super) fn hits<'c>(catalog: &'c Catalog<'c>, query: &str) -> Vec<Hit<'c>> {
    let mut words: Vec<String> =
        words_in(query).filter(|word| !is_filler(word)).take(QUERY_WORDS).collect();
    words.dedup();
    let shelves = catalog.shelves.iter().filter(|shelf| shelf.source.is_in_scope);
    let row_count: usize = shelves.map(|shelf| shelf.index.rows().len()).sum();

    let mut tallies: FxHashMap<(usize, Row), Tally> = FxHashMap::default();
    let mut most = 0.0;
    for position in 0..words.len() {
        let (found, users) = rows_with(catalog, &spellings(&words, position));
        let rarity = (row_count as f32 / (users + 10) as f32).ln_1p();
        most += rarity;
        for (row, word) in found {
            let tally = tallies.entry(row).or_default();
            tally.weight += word.weight * rarity;
            tally.anywhere += 1.0;
            tally.in_name += word.in_name;
            tally.in_summary += word.in_summary;
        }
    }
    let wants_test = asks_for_a_test(query);
    let mut hits = Vec::new();
    for ((shelf, row), tally) in tallies {
        let Some(item) = catalog.shelves[shelf].item(row) else { continue };
        if item.implemented().is_none() || item.ownership() == Ownership::Project {
            let lacking = 1.0 - tally.anywhere / words.len() as f32;
            let share = tally.weight / most * (1.0 - LACKING * lacking);
            hits.push(hit(item, share, factor(&item, &tally, wants_test)));
        }
    }
    demote_namesakes(&mut hits);
    hits
}

/// In `how does one sort`, the `does` asks for none.
fn asks_for_a_test(query: &str) -> bool {
    let mut words = words_in(query);
    let Some(first) = words.next() else { return false };
    let verb = if is_filler(&first) { words.find(|word| !is_filler(word)) } else { None };
    ASKING.contains(&&*first) || verb.is_some_and(|word| ASKING.contains(&&*word))
}

/// The word itself comes first.
fn spellings(words: &[String], position: usize) -> Vec<Spelling> {
    let (word, own) = (&words[position], stem(&words[position]));
    let spelling = |word: &str, weight, is_only_for_names| Spelling {
        stem: stem(word),
        weight,
        is_only_for_names,
    };
    let mut spellings = vec![spelling(word, 1.0, false)];
    // `time zone` may be one word in the docs.
    for pair in words[position.saturating_sub(1)..].windows(2).take(1 + position.min(1)) {
        spellings.push(spelling(&pair.concat(), 1.0, false));
    }
    let is_meant = |other: &str| other.get(..2) == word.get(..2) && stem(other) == own;
    spellings.extend(synonyms::of(is_meant).into_iter().map(|it| spelling(it, AS_SYNONYM, false)));
    let starts =
        (SHORTEST_ABBREVIATION..word.len().saturating_sub(1)).filter_map(|end| word.get(..end));
    // `stdin` must not find every path that starts with `std`.
    let starts = starts.filter(|&start| start != "std");
    spellings.extend(starts.map(|start| spelling(start, AS_ABBREVIATION, true)));
    spellings
}

/// Returns each row that has one of the spellings, with its weight and with the weight in its name. It
/// also returns how many rows are about the word itself.
fn rows_with(catalog: &Catalog, spellings: &[Spelling]) -> (FxHashMap<(usize, Row), Tally>, usize) {
    let mut found: FxHashMap<_, Tally> = FxHashMap::default();
    let mut users = 0;
    for shelf in catalog.shelves.iter().filter(|shelf| shelf.source.is_in_scope) {
        for (number, spelling) in spellings.iter().enumerate() {
            for (row, fields) in shelf.index.with_word(&spelling.stem) {
                let is_about_it = fields.has(Field::Name) || fields.has(Field::Summary);
                users += usize::from(number == 0 && is_about_it);
                let weight = spelling.weight * weight_of(fields, spelling.is_only_for_names);
                if weight > 0.0 {
                    let tally = found.entry((shelf.number, row)).or_default();
                    let weight_in = |field| if fields.has(field) { spelling.weight } else { 0.0 };
                    tally.weight = tally.weight.max(weight);
                    tally.in_name = tally.in_name.max(weight_in(Field::Name));
                    tally.in_summary = tally.in_summary.max(weight_in(Field::Summary));
                }
            }
        }
    }
    (found, users)
}

fn weight_of(fields: Fields, is_only_for_names: bool) -> f32 {
    let counts = |field| !is_only_for_names || matches!(field, Field::Name | Field::Holder);
    WEIGHTS.iter().find(|(field, _)| fields.has(*field) && counts(*field)).map_or(0.0, |it| it.1)
}

/// What the item's share of the query is multiplied by.
fn factor(item: &Item, tally: &Tally, wants_test: bool) -> f32 {
    let Popularity { own, holder, summary_words, is_test } = item.shelf.index.popularity(item.row);
    let name_words = words_in(item.name()).filter(|word| !is_filler(word)).count().max(1) as f32;
    let mut factor = 1.0
        + WHOLE_SUMMARY * (tally.in_summary / (1.0 + f32::from(summary_words))).min(1.0)
        + FURTHER_WORD * (name_words - tally.in_name).clamp(0.0, FURTHER_WORDS)
        + (POPULAR * f32::from(own) + POPULAR_HOLDER * f32::from(holder)) / f32::from(u8::MAX);
    if is_test == wants_test {
        factor += RIGHT_ANSWER;
    }
    factor += match item.ownership() {
        Ownership::Project => OWN,
        Ownership::Standard if item.path.contains("os") => STANDARD + UNPORTABLE,
        Ownership::Standard => STANDARD,
        Ownership::Dependency => 0.0,
    };
    factor += match item.kind {
        ItemKind::Function => 0.0,
        ItemKind::Macro => MACRO,
        _ => NO_FUNCTION,
    };
    if item.is_deprecated || item.is_unsafe {
        factor += DISCOURAGED;
    }
    factor.max(LEAST)
}

/// `share` is how much of the query the item has.
fn hit(item: Item, share: f32, factor: f32) -> Hit {
    let quality = Match { cost: as_cost(BEST - share * factor), is_near: share < ENOUGH };
    Hit { item, relation: Relation::Mentioning, resemblance: None, quality }
}

fn as_cost(score: f32) -> Cost {
    (score * 1_000.0) as Cost
}

fn demote_namesakes(hits: &mut [Hit]) {
    hits.sort_by_key(|hit| (hit.quality, hit.item.path.as_str().len(), hit.item.path));
    let mut better: FxHashMap<&str, usize> = FxHashMap::default();
    for hit in hits {
        let count = better.entry(hit.item.name()).or_default();
        hit.quality.cost += *count * as_cost(NAMESAKE);
        *count += 1;
    }
}
