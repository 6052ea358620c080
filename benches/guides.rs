//! What guides cost, and whether their links to docs.rs are true. `docs/benchmarks.md` has the method.

#[path = "../tests/cli/online.rs"]
mod online;
mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

const LINKS_PER_GUIDE: usize = 10;
/// Dead links that are printed for one crate.
const LISTED: usize = 5;
const ROUNDS: usize = 11;

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let corpus = support::project("corpus", include_str!("corpus.toml"));
    if !support::has_flag("links") {
        cost(&corpus, "itertools@0.14.0");
        cost(&corpus, "tokio@1.47.1");
    }
    if !support::has_flag("cost") {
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

/// Embeds each crate's docs and its members, and links to each of its functions.
fn links(project: &Path) {
    support::run(support::cargo(project).arg("doc"));
    for (spec, name) in support::dependencies(project) {
        let region = |word| format!("<!-- fp-doc {word} mod@{name} -->\n<!-- fp-doc end -->\n\n");
        let links = paths(project, &spec).into_iter().map(|path| format!("[`fn@{path}`]\n\n"));
        fs::write(project.join("guide.md"), region("item") + &links.collect::<String>()).unwrap();
        // An output without pages gives a guide the links that a README has.
        support::run(&mut fp_doc(
            project,
            &["build", "--lib", "-p", &spec, "-o", "-", "--guide=guide.md"],
        ));
        let guide = fs::read_to_string(project.join("guide.md")).unwrap();
        let (count, dead) = online::judge(&guide, &project.join("target/doc"));
        println!("| {spec} | {count} | {} |", dead.len());
        for url in dead.iter().take(LISTED) {
            eprintln!("dead: {url}");
        }
    }
}
