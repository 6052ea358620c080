//! How much of rustdoc's own site the Markdown has, on much-used crates.

#[path = "../tests/cli/judge.rs"]
mod judge;
#[path = "../tests/cli/links.rs"]
mod links;
mod support;

use std::fs;
use support::{cargo, fp_doc, run};

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let project = support::project("coverage", include_str!("coverage.toml"));
    let only: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    println!(
        "| Crate | Rustdoc shows | Missing | Surplus | Links | Missed in HTML |\n|---|--:|--:|--:|--:|--:|"
    );
    let mut totals = [0; 5];
    for (spec, name) in support::dependencies(&project) {
        if !only.is_empty() && !only.contains(&name) {
            continue;
        }
        let (tree, site) =
            (project.join("target/tree").join(&name), project.join("target/site").join(&name));
        let build = |more: &[&str], output| {
            let mut command = fp_doc();
            command.current_dir(&project).env("CARGO_TARGET_DIR", project.join("target"));
            let output = command
                .args(["build", "-q", "--lib", "-p", &spec])
                .args(more)
                .arg("-o")
                .arg(output)
                .output()
                .unwrap();
            let messages = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.success(), "{messages}");
            eprint!("{messages}");
            messages
        };
        build(&[], &tree);
        let messages = build(&["--format=html"], &site);
        let missed = messages
            .split_once("the sections of ")
            .map_or(0, |(_, rest)| rest.split(' ').next().unwrap().parse().unwrap());
        run(cargo(&project).args(["doc", "--no-deps", "--lib", "-p", &spec]));
        let verdict = judge::compare(&project.join("target/doc").join(&name), &tree.join(&name));
        verdict.missing.iter().for_each(|item| eprintln!("missing: {item}"));
        verdict.surplus.iter().for_each(|item| eprintln!("surplus: {item}"));
        let pages = walkdir::WalkDir::new(&tree).into_iter().flatten().filter_map(|page| {
            let path = page.path().strip_prefix(&tree).ok()?.to_str()?.replace('\\', "/");
            Some((path, fs::read_to_string(page.path()).ok()?))
        });
        let links = links::assert_all_work(&pages.collect());
        let row = [verdict.shown, verdict.missing.len(), verdict.surplus.len(), links, missed];
        println!("| {spec} | {} |", row.map(|count| count.to_string()).join(" | "));
        totals = std::array::from_fn(|column| totals[column] + row[column]);
    }
    println!("| all | {} |", totals.map(|count| count.to_string()).join(" | "));
}
