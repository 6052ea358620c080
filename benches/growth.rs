//! How the time of each command grows with each thing that a crate can have many of.
//! `docs/benchmarks.md` has the method.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;

const ONCE: usize = 400;
const ROUNDS: usize = 5;

/// What every generated crate has, so that one path and one query serve for all.
const OPENING: &str = "/// A gear.\npub struct Gear<T = u8>(pub T);\npub trait Turn {}\n\
    impl Gear { pub fn turn(&self) -> u8 { 0 } }\n";

/// Each is a name, what stands before the repeated part, that part, and what follows. `§` is its number.
const SHAPES: [[&str; 4]; 13] = [
    ["functions", "", "/// # Arguments\n/// * `x` - It.\npub fn f§(x: u8) -> Gear { Gear(x) }", ""],
    ["types", "", "pub struct T§; impl T§ { pub fn turn(&self) -> u8 { 0 } }", ""],
    ["modules", "", "pub mod m§ { pub fn turn() {} }", ""],
    ["methods", "impl Gear {", "/// Turns.\npub fn f§(&self) -> u8 { 0 }", "}"],
    ["trait methods", "pub trait Wide {", "fn f§(&self) -> u8 { 0 }", "} impl Wide for Gear {}"],
    ["variants", "pub enum E {", "/// One.\nV§(u8),", "}"],
    ["fields", "pub struct S {", "/// One.\npub f§: u8,", "}"],
    ["implementors", "", "impl Turn for [u8; §] {}", ""],
    [
        "traits of one type",
        "",
        "pub trait T§ { fn f(&self); } impl T§ for Gear { fn f(&self) {} }",
        "",
    ],
    ["blanket impls", "", "pub trait T§ { fn f§(&self) {} } impl<T: Turn> T§ for T {}", ""],
    ["aliases with impls", "", "pub type A§ = Gear<[u8; §]>; impl A§ { pub fn f(&self) {} }", ""],
    ["re-exports", "", "mod m§ { pub fn f§() {} } pub use m§::*; pub use Gear as G§;", ""],
    [
        "links and headings",
        "",
        "/// # Part §\n/// See [`Gear::turn`] and [it](#part-§).",
        "pub fn f() {}",
    ],
];

const COMMANDS: [&[&str]; 4] = [
    &["render", "-o", "-"],
    &["check", "--warn=pedantic"],
    &["show", "Gear"],
    &["search", "&Gear -> u8"],
];

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    println!("| Many | `render` | `check` | `show` | `search` |\n|---|--:|--:|--:|--:|");
    for shape @ [name, ..] in SHAPES {
        let files = [ONCE, 10 * ONCE].map(|count| json(shape, count));
        print!("| {name} |");
        for arguments in COMMANDS {
            let [mut once, mut tenfold] = files.each_ref().map(|file| fp_doc(arguments, file));
            let runs = support::side_by_side(ROUNDS, [&mut once, &mut tenfold], || {});
            let [once, tenfold] = runs.map(|run| run.unwrap().seconds);
            print!(" {:.1} |", tenfold / once);
        }
        println!();
    }
}

fn fp_doc(arguments: &[&str], json: &Path) -> Command {
    let mut command = support::fp_doc();
    command.current_dir(json.with_file_name("")).args(arguments).arg(json);
    command
}

/// Writes the crate with `count` of the shape's parts, and returns its JSON.
fn json([name, before, part, after]: [&str; 4], count: usize) -> PathBuf {
    let folder = support::cache(&format!("growth/{name}-{count}"));
    let parts: Vec<_> = (0..count).map(|number| part.replace('§', &number.to_string())).collect();
    let source = format!("{OPENING}{before}\n{}\n{after}", parts.join("\n"));
    if std::fs::read_to_string(folder.join("many.rs")).ok() != Some(source.clone()) {
        std::fs::write(folder.join("many.rs"), source).unwrap();
        let flags = ["many.rs", "--edition=2024", "-Zunstable-options", "-wjson", "-o."];
        let mut rustdoc = Command::new("rustdoc");
        support::run(rustdoc.current_dir(&folder).env("RUSTC_BOOTSTRAP", "1").args(flags));
    }
    folder.join("many.json")
}
