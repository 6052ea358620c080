//! Searches the names, aliases and summaries for words.

use super::{Hit, Relation};
use crate::lookup::catalog::{Catalog, Item, Ownership};
use crate::lookup::compare::cost::{Cost, Match};
use crate::model::index::Gist;
use crate::read::project::Manual;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

/// These say nothing about what is looked for.
const FILLERS: [&str; 15] = [
    "a", "an", "the", "of", "in", "on", "to", "for", "from", "and", "or", "with", "how", "by",
    "into",
];

/// The words in each line are used for each other.
const SYNONYMS: [&[&str]; 8] = [
    &["remove", "delete", "drop", "filter", "strip"],
    &["create", "new", "make", "construct"],
    &["length", "len", "size"],
    &["directory", "dir", "folder"],
    &["find", "search", "position"],
    &["append", "push", "add"],
    &["string", "str", "text"],
    &["list", "vec", "vector", "slice", "array"],
];

/// What a synonym counts for, compared with the word itself.
const AS_SYNONYM: f32 = 0.7;

/// For `dedup_by` where `dedup` is found too. One of a family is enough to lead to the others.
const VARIATION: Cost = 70;

/// For an item that cannot be called, such as the type that a function returns.
const NO_FUNCTION: Cost = 20;

/// What a word counts for in each place.
const IN_NAME: f32 = 1.0;
const IN_SUMMARY: f32 = 0.85;
const IN_PATH: f32 = 0.7;
const IN_INTRODUCTION: f32 = 0.55;

/// One word of the query.
struct Word<'q> {
    stem: &'q str,
    synonyms: Vec<&'static str>,
}

impl<'q> Word<'q> {
    fn new(word: &'q str) -> Self {
        let own = stem(word);
        let line = SYNONYMS.iter().find(|line| line.iter().any(|other| stem(other) == own));
        let synonyms = line.into_iter().flat_map(|line| line.iter().map(|other| stem(other)));
        Self { stem: own, synonyms: synonyms.filter(|other| *other != own).collect() }
    }
}

/// An item, with the texts that are searched.
struct Candidate<'t, 'c> {
    item: Item<'c>,
    gist: Gist<'t>,
}

/// Returns the items that have any of the words. The project's own come first if they have all, and are
/// near misses otherwise.
pub(super) fn hits<'c>(catalog: &'c Catalog<'c>, manual: &Manual, query: &str) -> Vec<Hit<'c>> {
    let mut stems: Vec<String> =
        query.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect();
    stems.retain(|word| !word.is_empty() && !FILLERS.contains(&&**word));
    let stems: Vec<Word> = stems.iter().map(|word| Word::new(word)).collect();

    let is_repetition =
        |it: &Item| it.implemented().is_some() && it.ownership() != Ownership::Project;
    let items = catalog.searchable().filter(|item| !is_repetition(item));
    let (standard, others): (Vec<_>, Vec<_>) =
        items.partition(|it| it.ownership() == Ownership::Standard);
    let addresses = || standard.par_iter().map(|item| catalog.address(item)).collect();
    let openings = if standard.is_empty() { String::new() } else { manual.openings(addresses) };
    let mut candidates: Vec<_> =
        standard.iter().chain(&others).map(|&item| Candidate { item, gist: item.gist() }).collect();
    for (candidate, line) in candidates.iter_mut().zip(openings.lines()) {
        (candidate.gist.summary, candidate.gist.introduction) =
            line.split_once('\t').unwrap_or_default();
    }

    let weighed = candidates
        .par_iter()
        .map(|it| (it, Vec::from_iter(stems.iter().map(|word| it.weight_of(word)))));
    let weighed: Vec<_> =
        weighed.filter(|(_, weights)| weights.iter().any(|&weight| weight > 0.0)).collect();
    // A rare word says more than a common one.
    let mut rarities = Vec::new();
    for word in 0..stems.len() {
        let users = weighed.iter().filter(|(_, weights)| weights[word] > 0.0).count();
        rarities.push((1.0 + candidates.len() as f32 / (1 + users) as f32).ln());
    }
    let mut hits: Vec<_> =
        weighed.iter().map(|(candidate, weights)| candidate.hit(weights, &rarities)).collect();
    demote_variations(&mut hits);
    hits
}

/// Makes a hit cost more if one that is as good has the same holder, and the start of its name.
fn demote_variations(hits: &mut [Hit]) {
    let costs: FxHashMap<_, _> =
        hits.iter().map(|it| (it.item.path.as_str(), it.quality.cost)).collect();
    for Hit { item, quality, .. } in hits {
        let (path, name) = (item.path.as_str(), item.name());
        let starts =
            name.char_indices().filter(|&(at, c)| at > 0 && (c == '_' || c.is_uppercase()));
        let mut simpler =
            starts.filter_map(|(at, _)| costs.get(&path[..path.len() - name.len() + at]));
        if simpler.any(|&cost| cost <= quality.cost) {
            quality.cost += VARIATION;
        }
    }
}

impl<'c> Candidate<'_, 'c> {
    fn weight_of(&self, word: &Word) -> f32 {
        let own = self.weight_of_stem(word.stem);
        if own > 0.0 {
            return own;
        }
        word.synonyms
            .iter()
            .map(|other| AS_SYNONYM * self.weight_of_stem(other))
            .fold(0.0, f32::max)
    }

    fn weight_of_stem(&self, stem: &str) -> f32 {
        if has_word(self.item.name(), stem)
            || self.gist.aliases.iter().any(|alias| has_word(alias, stem))
        {
            IN_NAME
        } else if has_word(self.gist.summary, stem) {
            IN_SUMMARY
        } else if has_word(self.item.path.as_str(), stem) {
            IN_PATH
        } else if has_word(self.gist.introduction, stem) {
            IN_INTRODUCTION
        } else {
            0.0
        }
    }

    fn hit(&self, weights: &[f32], rarities: &[f32]) -> Hit<'c> {
        let score: f32 = weights.iter().zip(rarities).map(|(weight, rarity)| weight * rarity).sum();
        let shortfall = 1.0 - score / rarities.iter().sum::<f32>();
        // Of items with the same words, the one with the least besides is the plainest.
        let besides = self.item.name().len()
            + self.gist.summary.len() / 40
            + 50 * usize::from(self.item.is_deprecated);
        let besides = besides + NO_FUNCTION * usize::from(self.item.kind != ItemKind::Function);
        let is_own = self.item.ownership() == Ownership::Project;
        let is_near = is_own && weights.contains(&0.0);
        Hit {
            relation: if is_own && !is_near { Relation::Named } else { Relation::Mentioning },
            resemblance: None,
            item: self.item,
            quality: Match { cost: (shortfall * 300.0) as Cost + besides, is_near },
        }
    }
}

/// Returns the word without its ending, so that `removes`, `removed` and `removing` are alike.
fn stem(word: &str) -> &str {
    for ending in ["ing", "ed", "es", "s", "e"] {
        if let Some(stem) = word.strip_suffix(ending)
            && stem.len() >= 4
            && !stem.ends_with('s')
        {
            return stem;
        }
    }
    word
}

/// Whether a word of `text` starts with `stem` and has at most an ending more. Words also begin
/// within names such as `read_line` and `BufReader`.
fn has_word(text: &str, stem: &str) -> bool {
    const LONGEST_ENDING: usize = 4;
    let text = text.as_bytes();
    for (start, window) in text.windows(stem.len()).enumerate() {
        if !window.eq_ignore_ascii_case(stem.as_bytes()) {
            continue;
        }
        let is_at_start =
            start == 0 || !text[start - 1].is_ascii_alphabetic() || window[0].is_ascii_uppercase();
        let ending =
            text[start + stem.len()..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
        if is_at_start && ending <= LONGEST_ENDING.min(stem.len() - 1) {
            return true;
        }
    }
    false
}
