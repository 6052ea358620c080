//! How well and how fast `fp-doc search` finds the functions of the corpus.

mod support;

use fp_doc::{Docs, Input, Options};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use support::{cache, crate_name, fp_doc, side_by_side};

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let corpus = support::corpus();
    for (set, queries) in [
        ("tuning", include_str!("queries-tuning.tsv")),
        ("held-out", include_str!("queries-held-out.tsv")),
        ("regression", include_str!("queries-regression.tsv")),
    ] {
        typed_queries(&corpus, set, queries);
    }
    println!("\n| Crate | Signatures | Found first | Search ÷ render |\n|---|--:|--:|--:|");
    let (mut found, mut total) = (0, 0);
    for json in &corpus {
        let (hits, count) = own_signatures(&load(json));
        println!(
            "| {} | {count} | {:.2}% | {:.2} |",
            crate_name(json),
            percent(hits, count),
            time_ratio(json)
        );
        (found, total) = (found + hits, total + count);
    }
    println!("| all | {total} | {:.2}% | |\n", percent(found, total));
    let signatures =
        corpus.iter().flat_map(|json| load(json).functions()).flat_map(|it| it.signatures);
    let long = signatures.filter(|signature| signature.chars().count() > 200).count();
    println!("{:.1}% of the signatures are longer than 200 characters", percent(long, total));
}

fn load(json: &Path) -> Docs {
    Docs::load(&[Input::path(json)], &Options::default()).unwrap()
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}

fn time_ratio(json: &Path) -> f64 {
    let output = cache("output").join("search.md");
    let (mut search, mut render) = (fp_doc(), fp_doc());
    search.args(["search", "(a -> b, f a) -> f b"]).arg(json);
    render.arg("render").arg(json).arg("-o").arg(&output);
    let [search, render] =
        side_by_side(31, [&mut search, &mut render], || drop(std::fs::remove_file(&output)));
    search.unwrap().seconds / render.unwrap().seconds
}

/// How many signatures, renamed and shuffled, find an equivalent one first, and how many there are.
fn own_signatures(docs: &Docs) -> (usize, usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let signatures: Vec<String> =
        docs.functions().into_iter().flat_map(|function| function.signatures).collect();
    let queries: Vec<String> =
        signatures.iter().map(|signature| Parts::of(signature).disguised(&mut random)).collect();
    let is_hit = |(signature, results): (&String, Result<Vec<fp_doc::Function>, _>)| {
        // Safe and current functions come first, so one that is not need only lead among its like.
        let is_discouraged = |it: &&fp_doc::Function| it.is_unsafe || it.is_deprecated;
        let leaders = results
            .iter()
            .flat_map(|it| it.first().into_iter().chain(it.iter().find(is_discouraged)));
        let first: Vec<_> = leaders.flat_map(|function| &function.signatures).collect();
        let is_hit = first
            .iter()
            .any(|found| Parts::of(found).canonical() == Parts::of(signature).canonical());
        if !is_hit && support::has_flag("--misses") {
            eprintln!("{signature}\n  found {first:?} {:?}", results.as_ref().err());
        }
        is_hit
    };
    (
        signatures
            .iter()
            .zip(docs.search_all(&queries, 20))
            .map(is_hit)
            .filter(|&is_hit| is_hit)
            .count(),
        signatures.len(),
    )
}

fn typed_queries(corpus: &[PathBuf], set: &str, queries: &str) {
    let mut loaded = HashMap::new();
    let cases: Vec<Vec<&str>> = queries
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
        .collect();
    let mut found = 0;
    for case in &cases {
        let [krate, query, wanted] = case[..] else { panic!("{case:?} needs three columns") };
        let docs = loaded
            .entry(krate)
            .or_insert_with(|| load(corpus.iter().find(|json| crate_name(json) == krate).unwrap()));
        let results = docs.search(query, 5).unwrap_or_default();
        if results.iter().any(|function| function.path.ends_with(&format!("::{wanted}"))) {
            found += 1;
        } else {
            println!("missed: `{query}` for {wanted}");
        }
    }
    println!("{found} of {} {set} queries have the wanted function in the first five", cases.len());
}

/// A printed signature, taken apart as text so that the check shares no code with the search.
struct Parts<'a> {
    variables: Vec<&'a str>,
    /// With any `..`.
    constraints: Vec<&'a str>,
    arguments: Vec<&'a str>,
    result: &'a str,
}

/// Splits at each `separator` outside brackets.
fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut depth, mut start) = (Vec::new(), 0, 0);
    for (at, symbol) in text.char_indices() {
        depth += i32::from("([{".contains(symbol)) - i32::from(")]}".contains(symbol));
        if depth == 0 && text[at..].starts_with(separator) {
            parts.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    [parts, vec![&text[start..]]].concat()
}

fn list(text: &str) -> Vec<&str> {
    match text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        Some("") => Vec::new(),
        Some(inner) => split(inner, ", "),
        None => vec![text],
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_word =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"_'".contains(byte) || !byte.is_ascii();
    text.as_bytes()
        .chunk_by(move |a, b| is_word(a) == is_word(b))
        .map(|word| str::from_utf8(word).unwrap())
}

impl<'a> Parts<'a> {
    fn of(signature: &'a str) -> Self {
        let (variables, rest) = signature
            .strip_prefix("forall ")
            .and_then(|rest| rest.split_once(". "))
            .unwrap_or(("", signature));
        let (constraints, body) = rest.split_once(" => ").unwrap_or(("()", rest));
        let arguments = split(body, " -> ")[0];
        Self {
            variables: variables.split_whitespace().collect(),
            constraints: list(constraints),
            arguments: list(arguments),
            result: &body[arguments.len() + 4..],
        }
    }

    fn renamed(&self, text: &str, names: &[String]) -> String {
        words(text)
            .map(|word| {
                self.variables
                    .iter()
                    .position(|variable| *variable == word)
                    .map_or(word, |at| &names[at])
            })
            .collect()
    }

    fn disguised(mut self, random: &mut fastrand::Rng) -> String {
        let mut names: Vec<String> =
            (0..self.variables.len()).map(|number| format!("v{number}")).collect();
        random.shuffle(&mut names);
        random.shuffle(&mut self.arguments);
        let constraints = if self.constraints.is_empty() {
            String::new()
        } else {
            format!("({}) => ", self.constraints.join(", "))
        };
        self.renamed(
            &format!("{constraints}({}) -> {}", self.arguments.join(", "), self.result),
            &names,
        )
    }

    /// The same for signatures that differ only in names and order. Each variable is named after
    /// the places it stands in.
    fn canonical(&self) -> [Vec<String>; 3] {
        let groups = [&self.constraints[..], &self.arguments, &[self.result]];
        let blank = vec!["_".to_owned(); self.variables.len()];
        let places = |variable: &&str| {
            let parts = groups
                .iter()
                .enumerate()
                .flat_map(|(group, parts)| parts.iter().map(move |part| (group, *part)));
            let mut places: Vec<_> = parts
                .flat_map(|(group, part)| {
                    words(part)
                        .enumerate()
                        .filter(|(_, word)| word == variable)
                        .map(move |(at, _)| (group, at, part))
                })
                .map(|(group, at, part)| (group, at, self.renamed(part, &blank)))
                .collect();
            places.sort();
            format!("<{:x}>", std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, places))
        };
        let names: Vec<String> = self.variables.iter().map(places).collect();
        groups.map(|parts| {
            let mut parts: Vec<_> = parts.iter().map(|part| self.renamed(part, &names)).collect();
            parts.sort();
            parts
        })
    }
}
