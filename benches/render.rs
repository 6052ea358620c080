//! Time and memory of fp-doc, three other Markdown tools and a plain parse, side by side.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use support::{Measurement, cache, crate_name, fp_doc, geometric_mean, run, side_by_side};

const ROUNDS: usize = 21;
const RIVALS: [&str; 3] = ["rustdoc-md@0.2.0", "cargo-doc-md@0.11.0", "cargo-docs-md@0.2.4"];
/// Below this size, starting the process is most of the time.
const COUNTED_FROM_MEGABYTES: f64 = 2.0;

fn main() {
    // These run as processes of their own, so that their time and memory are theirs alone.
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [task, input] if task == "parse" => {
            std::mem::forget(support::read_json::<rustdoc_types::Crate>(input.as_ref()))
        }
        [task, input, output] if task == "scale" => {
            support::scale::tenfold(input.as_ref(), output.as_ref())
        }
        // The tests on the corpus need its JSON and no measurement.
        [task, ..] if task == "corpus" => drop(support::corpus()),
        _ if support::is_benchmarking() => {
            let corpus = support::corpus();
            compare(&corpus);
            scale(&corpus);
        }
        _ => {}
    }
}

fn this_program(task: &str) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.arg(task);
    command
}

fn render(json: &Path, output: &Path) -> Command {
    let mut command = fp_doc();
    command.arg("render").arg(json).arg("-o").arg(output);
    command
}

/// From the `PATH`, or else installed beside the corpus.
fn rival(spec: &str) -> Command {
    let name = spec.split('@').next().unwrap();
    if Command::new(name).arg("--help").output().is_ok() {
        return Command::new(name);
    }
    let root = cache("rivals");
    if !root.join("bin").join(name).exists() {
        run(support::cargo(&root).args(["install", "--locked", "--root", ".", spec]));
    }
    Command::new(root.join("bin").join(name))
}

fn megabytes(file: &Path) -> f64 {
    file.metadata().unwrap().len() as f64 / 1e6
}

fn memory_cell(run: Measurement, json: &Path) -> String {
    format!("{:.0} ({:.1})", run.megabytes, run.megabytes / megabytes(json))
}

fn compare(corpus: &[PathBuf]) {
    let output = cache("output").join("run");
    let clean = || {
        let _ = std::fs::remove_dir_all(&output);
        std::fs::create_dir(&output).unwrap();
    };
    println!(
        "| Crate | MB | Document, ms | ÷ plain parse | ÷ rustdoc-md | Tree ÷ cargo-doc-md | Tree ÷ cargo-docs-md | Peak MB (÷ file) |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for json in corpus {
        let [mut single, mut doc_md, mut docs_md] = RIVALS.map(rival);
        let mut parse = this_program("parse");
        let documents = [
            &mut render(json, &output.join("all.md")),
            single.arg("--path").arg(json).arg("--output").arg(output.join("all.md")),
            parse.arg(json),
        ];
        let trees = [
            &mut render(json, &output.join("tree")),
            doc_md.arg("--json").arg(json).arg("--output").arg(output.join("tree")),
            docs_md.args(["docs-md", "--path"]).arg(json).arg("--output").arg(output.join("tree")),
        ];
        // Apart, because removing a tree slows whichever command comes next.
        let [document, single, parse] = side_by_side(ROUNDS, documents, clean);
        let [tree, doc_md, docs_md] = side_by_side(ROUNDS, trees, clean);
        let (document, tree) = (document.expect("fp-doc reads it"), tree.expect("fp-doc reads it"));
        let ratio = |ours: Measurement, theirs: Option<Measurement>| {
            theirs.map(|theirs| ours.seconds / theirs.seconds)
        };
        let cells = [
            ratio(document, parse),
            ratio(document, single),
            ratio(tree, doc_md),
            ratio(tree, docs_md),
        ];
        if megabytes(json) > COUNTED_FROM_MEGABYTES {
            ratios.extend(cells[1]);
        }
        let cells = cells
            .map(|ratio| ratio.map_or("fails".to_owned(), |ratio| format!("{ratio:.2}")))
            .join(" | ");
        let peak = if tree.megabytes > document.megabytes { tree } else { document };
        println!(
            "| {} | {:.1} | {:.0} | {cells} | {} |",
            crate_name(json),
            megabytes(json),
            document.seconds * 1e3,
            memory_cell(peak, json)
        );
    }
    println!(
        "\nGeometric mean against rustdoc-md, {} crates above 2 MB: {:.2}\n",
        ratios.len(),
        geometric_mean(&ratios)
    );
}

fn scale(corpus: &[PathBuf]) {
    println!(
        "| Crate, ten times | MB | Time ÷ once | Memory ÷ once | Peak MB (÷ file) |\n|---|--:|--:|--:|--:|"
    );
    let (large, output) = (cache("output").join("large.json"), cache("output").join("large.md"));
    for json in corpus.iter().filter(|json| megabytes(json) > 10.0) {
        run(this_program("scale").arg(json).arg(&large));
        let runs =
            side_by_side(5, [&mut render(json, &output), &mut render(&large, &output)], || {
                drop(std::fs::remove_file(&output))
            });
        let [once, tenfold] = runs.map(|run| run.expect("fp-doc reads it"));
        let (time, memory) = (tenfold.seconds / once.seconds, tenfold.megabytes / once.megabytes);
        println!(
            "| {} | {:.0} | {time:.1} | {memory:.1} | {} |",
            crate_name(json),
            megabytes(&large),
            memory_cell(tenfold, &large)
        );
    }
}
