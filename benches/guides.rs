//! What guides cost, and whether their links to docs.rs are true. `docs/benchmarks.md` has the method.

#[path = "../tests/cli/online.rs"]
mod online;
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// An argument may choose one of these.
const PARTS: [&str; 4] = ["cost", "growth", "examples", "links"];
const EXAMPLES: usize = 200;
const LINKS_PER_GUIDE: usize = 10;
/// Dead links that are printed for one crate.
const LISTED: usize = 5;
const ROUNDS: usize = 11;

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let corpus = support::project("corpus", include_str!("corpus.toml"));
    let is_chosen = |part| support::has_flag(part) || !PARTS.into_iter().any(support::has_flag);
    if is_chosen("cost") {
        cost(&corpus, "itertools@0.14.0");
        cost(&corpus, "tokio@1.47.1");
    }
    if is_chosen("growth") {
        growth();
    }
    if is_chosen("examples") {
        examples("2024");
        examples("2021");
    }
    if is_chosen("links") {
        println!("| Crate | Links | Dead |\n|---|--:|--:|");
        links(&corpus);
        links(&support::project("facades", include_str!("facades.toml")));
    }
}

fn fp_doc(project: &Path, arguments: &[&str]) -> Command {
    let mut command = support::fp_doc();
    command.current_dir(project).env("CARGO_TARGET_DIR", project.join("target")).args(arguments);
    command
}

/// The paths of the package's functions.
fn paths(project: &Path, spec: &str) -> Vec<String> {
    let lines =
        support::run(&mut fp_doc(project, &["signatures", "--format=json", "--lib", "-p", spec]));
    let path = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["path"].take();
    let mut paths: Vec<_> = lines.lines().map(|it| path(it).as_str().unwrap().to_owned()).collect();
    paths.dedup();
    paths
}

fn cost(project: &Path, spec: &str) {
    let paths = paths(project, spec);
    let mut links =
        paths.iter().cycle().map(|path| format!("Call [`{path}`] and see what it does.\n\n"));
    let [mut none, mut once, mut tenfold] = [0, 200, 2_000].map(|count| {
        let folder = support::cache(&format!("guides/{spec}-{count}"));
        for number in 0..count {
            let text: String = links.by_ref().take(LINKS_PER_GUIDE).collect();
            fs::write(folder.join(format!("{number}.md")), text).unwrap();
        }
        let mut build = fp_doc(project, &["build", "-p", spec, "-o"]);
        build.arg(folder.join("api")).arg("--guide").arg(folder);
        build
    });
    let runs = support::side_by_side(ROUNDS, [&mut none, &mut once, &mut tenfold], || {});
    let [none, once, tenfold] = runs.map(|run| run.unwrap().seconds);
    println!(
        "{spec}: {none:.2} s, and {:.2} or {:.2} times that with 200 or 2,000 guides\n",
        once / none,
        tenfold / none
    );
}

fn package(name: &str, edition: &str, source: &str) -> PathBuf {
    let folder = support::cache(&format!("guides/{name}/src")).with_file_name("");
    let manifest =
        format!("[package]\nname = 'many'\nversion = '0.1.0'\nedition = '{edition}'\n[workspace]");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/lib.rs"), source).unwrap();
    folder
}

/// Checks one guide that links to a method of each of many types, and one in which as many links are dead.
fn growth() {
    for (shape, method, counts) in
        [("links", "new", [200, 2_000]), ("findings", "gone", [800, 8_000])]
    {
        let [mut once, mut tenfold] = counts.map(|count| {
            let types = if shape == "links" { count } else { 1 };
            let item =
                |number| format!("pub struct T{number}; impl T{number} {{ pub fn new() {{}} }}\n");
            let folder = package(
                &format!("{shape}-{count}"),
                "2024",
                &(0..types).map(item).collect::<String>(),
            );
            let link = |number| format!("Call [`T{}::{method}`].\n\n", number % types);
            fs::write(folder.join("guide.md"), (0..count).map(link).collect::<String>()).unwrap();
            fp_doc(&folder, &["check", "--guide=guide.md"])
        });
        let runs = support::side_by_side(ROUNDS, [&mut once, &mut tenfold], || {});
        let [once, tenfold] = runs.map(|run| run.unwrap().seconds);
        println!("Ten times as many {shape} take {:.1} times as long\n", tenfold / once);
    }
}

/// Rustdoc compiles the doctests of edition 2024 together, and those of earlier editions one by one.
fn examples(edition: &str) {
    let example =
        |number| format!("```rust\nassert_eq!(many::next({number}), {number} + 1);\n```\n\n");
    let source =
        "#[doc = include_str!(\"../guide.md\")]\npub fn next(number: u32) -> u32 { number + 1 }";
    let folder = package(&format!("examples-{edition}"), edition, source);
    fs::write(folder.join("guide.md"), (0..EXAMPLES).map(example).collect::<String>()).unwrap();
    let (mut doctests, mut ours) =
        (support::cargo(&folder), fp_doc(&folder, &["test", "--guide=guide.md"]));
    let rounds = if edition == "2024" { ROUNDS } else { 3 };
    let runs = support::side_by_side(rounds, [doctests.args(["test", "--doc"]), &mut ours], || {});
    let [doctests, ours] = runs.map(|run| run.unwrap().seconds);
    println!(
        "Edition {edition}: {doctests:.2} s as doctests, and {:.2} times that in a guide\n",
        ours / doctests
    );
}

/// Embeds each crate's docs and its members, and links to each of its functions.
fn links(project: &Path) {
    support::run(support::cargo(project).arg("doc"));
    for (spec, name) in support::dependencies(project) {
        let region = |word| format!("<!-- fp-doc {word} mod@{name} -->\n<!-- fp-doc end -->\n\n");
        let links = paths(project, &spec).into_iter().map(|path| format!("[`fn@{path}`]\n\n"));
        let file = support::cache("guides").join("guide.md");
        fs::write(&file, region("item") + &links.collect::<String>()).unwrap();
        // An output without pages gives a guide the links that a README has.
        support::run(
            fp_doc(project, &["build", "--lib", "-p", &spec, "-o", "-", "--guide"]).arg(&file),
        );
        let guide = fs::read_to_string(file).unwrap();
        let (count, dead) = online::judge(&guide, &project.join("target/doc"));
        println!("| {spec} | {count} | {} |", dead.len());
        for url in dead.iter().take(LISTED) {
            eprintln!("dead: {url}");
        }
    }
}
