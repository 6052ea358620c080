//! Moves fp-library over to fp-doc, and compares its docs with those that fp-macros writes.
//!
//! With `--doctests` it also runs the doctests of the baked copy, which takes minutes.

mod support;

use pulldown_cmark::{BrokenLink, Event, Options, Parser, Tag, TagEnd};
use rustdoc_types::{Crate, Item, ItemEnum};
use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use support::{cargo, fp_doc, fp_library, read_json, run, rustdoc_json};

const SECTIONS: [&str; 4] = ["### Type Parameters", "### Parameters", "### Returns", "### Fields"];

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    for version in ["0.17.0", "0.12.0"] {
        println!("fp-library {version}");
        let copies = fp_library::copies(version);
        let original: Crate = read_json(&rustdoc_json(&copies.original, "fp-library"));
        let noted = rustdoc_json(&copies.moved, "fp-library");
        let augmented = copies.moved.join("target/augmented.json");
        run(fp_doc()
            .arg("render")
            .arg(&noted)
            .args(["--format=json", "--signatures=marked", "-o"])
            .arg(&augmented));
        let augmented: Crate = read_json(&augmented);

        compare_entries(&original, &augmented, &copies.moved);
        compare_links(&original, &run(fp_doc().arg("render").arg(&noted).args(["-o", "-"])));
        let signatures = run(fp_doc().arg("signatures").arg(&noted));
        assert!(
            !["Kind_", "InferableBrand_"].iter().any(|machinery| signatures.contains(machinery))
        );
        for finding in
            run(fp_doc().current_dir(&copies.moved).args(["check", "--message-format=github"]))
                .lines()
        {
            println!("  finding: {}", finding.split("%0A").next().unwrap());
        }
        compare_baked(&copies.moved, &augmented);
    }
}

/// The file, line and name, which the items of one macro call share.
type Place = (String, usize, Option<String>);

fn by_place<T: Ord>(krate: &Crate, of: impl Fn(&Item) -> Vec<T>) -> BTreeMap<Place, Vec<T>> {
    let mut places: BTreeMap<Place, Vec<T>> = BTreeMap::new();
    for (item, span) in krate
        .index
        .values()
        .filter(|item| item.crate_id == 0)
        .filter_map(|item| Some((item, item.span.as_ref()?)))
    {
        places
            .entry((span.filename.display().to_string(), span.begin.0, item.name.clone()))
            .or_default()
            .extend(of(item));
    }
    for values in places.values_mut() {
        values.sort();
    }
    places
}

/// Each line under one of `titles`, with that title.
fn lines_under<'t>(item: &Item, titles: &[&'t str]) -> Vec<(&'t str, String)> {
    let mut title = None;
    let lines = item.docs.iter().flat_map(|docs| docs.lines()).map(str::trim).filter_map(|line| {
        if line.starts_with('#') {
            title = titles.iter().find(|title| **title == line);
            return None;
        }
        // A field list has a title in fp-macros 0.5, and here only below another section.
        let is_field = matches!(item.inner, ItemEnum::Struct(_) | ItemEnum::Variant(_))
            && line.starts_with("* `");
        let title = if is_field { title.or(titles.last()) } else { title };
        if line.is_empty() { None } else { Some((*title?, line.to_owned())) }
    });
    lines.collect()
}

fn compare_entries(original: &Crate, moved: &Crate, source: &Path) {
    let entries = |krate| by_place(krate, |item| lines_under(item, &SECTIONS));
    let (theirs, ours) = (entries(original), entries(moved));
    assert!(theirs.keys().eq(ours.keys()), "the two crates have different items");
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for ((place @ (file, line, name), theirs), ours) in theirs
        .iter()
        .zip(ours.values())
        .filter(|((_, theirs), ours)| !theirs.is_empty() || !ours.is_empty())
    {
        let without_mut = |entries: &[(&str, String)]| {
            let mut entries: Vec<_> = entries
                .iter()
                .map(|(_, entry)| entry.replace("`&mut self`", "`self`").replace("`mut ", "`"))
                .collect();
            entries.sort();
            entries
        };
        let is_as_written = || {
            let text = std::fs::read_to_string(source.join(file)).unwrap();
            let above: Vec<_> = text.lines().take(line - 1).collect();
            let attributes = above.rsplit(|line| line.trim().is_empty()).next().unwrap().concat();
            ours.iter().all(|(_, entry)| attributes.contains(entry.split_once("`: ").unwrap().1))
        };
        let verdict = if theirs == ours {
            "equal"
        } else if without_mut(theirs) == without_mut(ours) {
            "differ: fp-macros shows the `mut` of a binding"
        } else if name.is_none() && is_as_written() {
            "differ: fp-macros shows the type parameters of another impl, or none"
        } else {
            panic!("{place:?} differs:\n{theirs:#?}\n{ours:#?}")
        };
        *counts.entry(verdict).or_default() += 1;
    }
    println!("  {} entries", ours.values().map(Vec::len).sum::<usize>());
    for (verdict, count) in &counts {
        println!("  {count} items {verdict}");
    }
}

/// The text of each paragraph and list item, with its number of links.
fn link_counts(markdown: &str, resolves: impl Fn(&str) -> bool) -> HashMap<String, usize> {
    let resolve = |link: BrokenLink| {
        resolves(&link.reference).then(|| (link.reference.to_string().into(), "".into()))
    };
    let (mut counts, mut text, mut links) = (HashMap::new(), String::new(), 0);
    for event in Parser::new_with_broken_link_callback(markdown, Options::empty(), Some(resolve)) {
        match event {
            Event::Start(Tag::Item | Tag::Paragraph) => (text, links) = (String::new(), 0),
            Event::Start(Tag::Link { dest_url, .. }) => {
                links += usize::from(resolves(&dest_url) || dest_url.starts_with(['#', 'h']))
            }
            Event::Text(part) | Event::Code(part) => text.push_str(&part),
            Event::End(TagEnd::Item | TagEnd::Paragraph) => {
                // The author also wrote some of these texts without their links.
                let most = counts.entry(text.clone()).or_insert(links);
                *most = links.max(*most);
            }
            _ => {}
        }
    }
    counts
}

fn compare_links(original: &Crate, document: &str) {
    let rendered = link_counts(document, |_| false);
    let (mut working, mut unshown) = (0, 0);
    for item in original.index.values() {
        for (_, entry) in lines_under(item, &SECTIONS) {
            for (text, links) in link_counts(&entry, |label| item.links.contains_key(label))
                .into_iter()
                .filter(|(_, links)| *links > 0)
            {
                assert!(
                    rendered.get(&text).is_none_or(|found| *found >= links),
                    "a link is lost in: {entry}"
                );
                *if rendered.contains_key(&text) { &mut working } else { &mut unshown } += 1;
            }
        }
    }
    println!(
        "  {working} entries with links keep them all; {unshown} more are on items with no public path"
    );
}

fn compare_baked(moved: &Path, augmented: &Crate) {
    let copy = moved.with_file_name("baked");
    let output =
        fp_doc().current_dir(moved).args(["bake", "--quiet", "-o"]).arg(&copy).output().unwrap();
    assert!(output.status.success());
    let baked: Crate = read_json(&rustdoc_json(&copy, "fp-library"));
    // Baking moves lines, so items are compared as a whole crate's lists.
    let all = |krate: &Crate, titles| {
        let mut lines: Vec<_> = krate
            .index
            .values()
            .flat_map(|item| lines_under(item, titles))
            .filter(|(_, line)| !line.starts_with("Generated"))
            .collect();
        lines.sort();
        lines
    };
    assert_eq!(all(&baked, &SECTIONS), all(augmented, &SECTIONS));
    let signatures = |krate| {
        let lines = all(krate, &["### Type Signature", ""]).into_iter();
        lines.filter(|(title, _)| !title.is_empty()).map(|(_, line)| line).collect::<Vec<_>>()
    };
    let (in_copy, wanted) = (signatures(&baked), signatures(augmented));
    // A macro's signatures stand in a list, each after the name of its item.
    let kept = wanted.iter().filter(|&line| in_copy.iter().any(|it| it.ends_with(line))).count();
    let total = wanted.len();
    run(cargo(&copy).args(["doc", "--no-deps", "--locked"]));
    run(cargo(&copy).args(["package", "--locked"]));
    let warnings = String::from_utf8_lossy(&output.stderr).matches("no signature").count();
    println!(
        "  baked: it packages, with every entry, and {kept} of {total} signature lines; {warnings} markers are reported to lose theirs"
    );
    if support::has_flag("--doctests") {
        let results = run(cargo(&copy).args(["test", "--doc"]));
        results
            .lines()
            .filter(|line| line.starts_with("test result"))
            .for_each(|line| println!("  baked doctests: {line}"));
    }
}
