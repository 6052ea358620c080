//! `cargo check` of fp-library with fp-doc's markers, against the same with fp-macros'.

mod support;

use std::time::SystemTime;
use support::{cargo, fp_library, side_by_side};

const ROUNDS: usize = 7;

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let copies = fp_library::copies("0.17.0");
    let folders = [&copies.original, &copies.moved];
    let [mut original, mut moved] = folders.map(|folder| cargo(folder));
    for command in [&mut original, &mut moved] {
        command.arg("check").env("CARGO_INCREMENTAL", "0");
    }
    let touch = || {
        for folder in folders {
            std::fs::File::options()
                .append(true)
                .open(folder.join("src/lib.rs"))
                .unwrap()
                .set_modified(SystemTime::now())
                .unwrap();
        }
    };
    // The warm-up round builds the dependencies.
    let [original, moved] = side_by_side(ROUNDS, [&mut original, &mut moved], touch)
        .map(|run| run.expect("it compiles").seconds);
    println!(
        "fp-macros {original:.2} s, fp-doc-macros {moved:.2} s, ratio {:.2}",
        moved / original
    );
}
