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

/// Each is a name and a source. What stands in `«»` is repeated, with its number for `§`.
const SHAPES: [(&str, &str); 17] = [
    ("functions", "«/// # Arguments\n/// * `x` - It.\npub fn f§(x: u8) -> Gear { Gear(x) }\n»"),
    ("types", "«pub struct T§; impl T§ { pub fn turn(&self) -> u8 { 0 } }\n»"),
    ("modules", "«pub mod m§ { pub fn turn() {} }\n»"),
    ("methods", "impl Gear { «/// Turns.\npub fn f§(&self) -> u8 { 0 }\n» }"),
    ("trait methods", "pub trait Wide { «fn f§(&self) -> u8 { 0 }\n» } impl Wide for Gear {}"),
    ("variants", "pub enum E { «/// One.\nV§(u8),\n» }"),
    ("fields", "pub struct S { «/// One.\npub f§: u8,\n» }"),
    ("implementors", "«impl Turn for [u8; §] {}\n»"),
    ("traits of one type", "«pub trait T§ { fn f(&self); } impl T§ for Gear { fn f(&self) {} }\n»"),
    ("blanket impls", "«pub trait T§ { fn f§(&self) {} } impl<T: Turn> T§ for T {}\n»"),
    ("aliases with impls", "«pub type A§ = Gear<[u8; §]>; impl A§ { pub fn f(&self) {} }\n»"),
    (
        "aliases and methods",
        "«pub type A§ = Gear<[u8; §]>; impl<T> Gear<T> { pub fn f§(&self) -> Option<T> { None } }\n»",
    ),
    (
        "conversions",
        "«pub struct S§; impl From<S§> for Gear { fn from(_: S§) -> Self { loop {} } }\n»",
    ),
    ("re-exports", "«mod m§ { pub fn f§() {} } pub use m§::*; pub use Gear as G§;\n»"),
    (
        "links and headings",
        "«/// # Part §\n/// See [`Gear::turn`] and [it](#part-§).\n» pub fn f() {}",
    ),
    // These two have the notes that the markers would leave.
    (
        "functions with markers",
        "«/// Turns.\n/// <!-- fp-doc:1 signature 1:1 -->\n\
         /// <!-- fp-doc:2 parameters 2:1 named|x=It. -->\npub fn f§(x: u8) {}\n»",
    ),
    (
        "fields in a marker",
        "/// Many.\n/// <!-- fp-doc:1 fields 1:1«|f§=One.» -->\n\
         /// <!-- fp-doc:1 declared-fields«|f§» -->\npub struct S { «pub f§: u8,\n» }",
    ),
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
    for shape @ (name, _) in SHAPES {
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
fn json((name, shape): (&str, &str), count: usize) -> PathBuf {
    let folder = support::cache(&format!("growth/{name}-{count}"));
    let mut source = OPENING.to_owned();
    for (position, part) in shape.split(['«', '»']).enumerate() {
        let repeats = if position % 2 == 1 { count } else { 1 };
        source.extend((0..repeats).map(|number| part.replace('§', &number.to_string())));
    }
    let is_same = std::fs::read_to_string(folder.join("many.rs")).is_ok_and(|it| it == source);
    if !is_same || !folder.join("many.json").exists() {
        std::fs::write(folder.join("many.rs"), source).unwrap();
        let flags = ["many.rs", "--edition=2024", "-Zunstable-options", "-wjson", "-o."];
        let mut rustdoc = Command::new("rustdoc");
        support::run(rustdoc.current_dir(&folder).env("RUSTC_BOOTSTRAP", "1").args(flags));
    }
    folder.join("many.json")
}
