//! Rustc judges the members that `show` resolves for a type, and the bounds that it decides.

mod probes;
mod subjects;

use super::{Docs, Options};
use crate::base::threads;
use crate::lookup::indexing::Purpose;
use crate::lookup::{Catalog, Indexed, Ownership, TypedPath};
use crate::model::resolve::Verdict;
use crate::read::origin::Input;
use probes::Probe;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

/// With these errors rustc says that a type is wrong, or that a bound fails.
const REFUTATIONS: [&str; 7] = ["E0308", "E0277", "E0271", "E0599", "E0631", "E0609", "E0593"];

/// Probes that are compiled at once. Many more would take gigabytes.
const BATCH: usize = 2_000;

const PRELUDE: &str = "#![allow(warnings)] use std::marker::PhantomData as P; fn same<T: ?Sized>(_: P<T>, _: P<T>) {}";

/// A package in which probes are compiled.
struct Court<'p>(&'p Path);

impl<'p> Court<'p> {
    fn new(folder: &'p Path, dependencies: &str) -> Self {
        std::fs::create_dir_all(folder).unwrap();
        let court = Self(folder);
        let manifest = format!(
            "[package]\nname = 'court'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]\n[dependencies]\n{dependencies}"
        );
        std::fs::write(court.0.join("Cargo.toml"), manifest).unwrap();
        std::fs::write(court.0.join("lib.rs"), "").unwrap();
        court
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(self.0).env("CARGO_TARGET_DIR", self.0.join("target"));
        command
    }

    /// Returns the errors of each probe that has any.
    fn errors(&self, probes: &[&str]) -> BTreeMap<usize, String> {
        let mut errors = BTreeMap::new();
        for (number, batch) in probes.chunks(BATCH).enumerate() {
            errors.extend(
                self.errors_in_batch(batch).into_iter().map(|(at, it)| (number * BATCH + at, it)),
            );
        }
        errors
    }

    /// One kind of error can hide another, so the rest is compiled again.
    fn errors_in_batch(&self, probes: &[&str]) -> BTreeMap<usize, String> {
        let mut errors = BTreeMap::new();
        loop {
            let line = |(number, code)| {
                if errors.contains_key(&number) {
                    String::new()
                } else {
                    format!("mod m{number} {{ use super::*; {code} }}")
                }
            };
            let lines: Vec<_> = probes.iter().enumerate().map(line).collect();
            std::fs::write(self.0.join("lib.rs"), format!("{PRELUDE}\n{}", lines.join("\n")))
                .unwrap();
            let output =
                self.cargo(&["check", "--message-format=short", "--color=never"]).output().unwrap();
            if output.status.success() {
                return errors;
            }
            let (messages, before) = (String::from_utf8(output.stderr).unwrap(), errors.len());
            for message in messages.lines().filter_map(|it| it.strip_prefix("lib.rs:")) {
                let number = message.split(':').next().unwrap().parse::<usize>().unwrap() - 2;
                errors.entry(number).or_insert_with(String::new).push_str(message);
            }
            assert!(errors.len() > before, "{messages}");
        }
    }
}

/// How the answers have fared.
#[derive(Default)]
struct Tally {
    confirmed: usize,
    undecided: Vec<String>,
    wrong: Vec<String>,
}

impl Tally {
    fn assert_sound(&self, what: &str, least: usize) {
        let Self { confirmed, undecided, wrong } = self;
        println!(
            "{what}: {confirmed} confirmed, {} undecided, {} false",
            undecided.len(),
            wrong.len()
        );
        assert!(wrong.is_empty(), "rustc refutes these {what}:\n{}", wrong.join("\n"));
        assert!(*confirmed >= least, "only {confirmed} {what} were confirmed");
        assert!(
            100 * undecided.len() <= 3 * (confirmed + undecided.len()),
            "undecided:\n{}",
            undecided.join("\n")
        );
    }
}

fn is_refutation(errors: &str) -> bool {
    REFUTATIONS.iter().any(|code| errors.contains(code))
}

/// Takes one in `stride` of each type's members. A probe with any other error, such as for a type that has no public
/// path or for an unstable trait, counts for nothing.
fn judge_members(court: &Court, indexes: &[Indexed], types: &[&str], stride: usize) -> Tally {
    let of_type = |ty: &&str| probes::of_members(indexes, ty, stride);
    let mut probes: Vec<Probe> = types.par_iter().flat_map(of_type).collect();
    let unnameable = probes.extract_if(.., |it| it.code.contains(probes::UNNAMEABLE)).count();
    let errors = court.errors(&Vec::from_iter(probes.iter().map(|it| &*it.code)));
    let mut tally = Tally::default();
    let mut unjudged = Vec::new();
    for (number, probe) in probes.into_iter().enumerate() {
        match errors.get(&number) {
            _ if !probe.is_decided => {
                tally.undecided.push(format!("{}: {}", probe.path, probe.code))
            }
            None => tally.confirmed += 1,
            // Rustc looks at the lifetimes only once the types are right, and a probe makes its own up.
            Some(errors) if errors.contains("lifetime may not live long enough") => {
                tally.confirmed += 1
            }
            Some(errors) if is_refutation(errors) && !errors.contains("E0603") => {
                tally.wrong.push(format!("{}: {}\n    {errors}", probe.path, probe.code));
            }
            Some(errors) => unjudged.push(format!("{}: {errors}\n    {}", probe.path, probe.code)),
        }
    }
    println!(
        "{}\n{} members could not be put to rustc",
        unjudged.join("\n"),
        unnameable + unjudged.len()
    );
    tally
}

fn judge_bounds(
    court: &Court,
    indexes: &[Indexed],
    types: &[&str],
    traits: &[&str],
    stride: usize,
) -> Tally {
    let mut bounds = Vec::new();
    for (position, ty) in types.iter().enumerate() {
        bounds.extend(
            traits
                .iter()
                .skip(position % stride)
                .step_by(stride)
                .map(|it| (*ty, it.replace("Self", ty))),
        );
    }
    let verdict = |(ty, bound): &(&str, String)| {
        let typed = TypedPath::read(&format!("{ty}: {bound}"));
        crate::lookup::bound::judge(&Catalog::new(indexes), typed.bound.as_ref().unwrap()).unwrap()
            [0]
        .verdict
    };
    let verdicts: Vec<_> = bounds.par_iter().map(verdict).collect();
    let probe = |(ty, bound): &(&str, String)| {
        format!(
            "fn needs<T: ?Sized + {}>() {{}} fn f() {{ needs::<{ty}>() }}",
            bound.replace('&', "&'static ").replace("'static 'static", "'static")
        )
        .replace("?Sized + Sized", "Sized")
    };
    let probes: Vec<_> = bounds.iter().map(probe).collect();
    let errors = court.errors(&Vec::from_iter(probes.iter().map(String::as_str)));
    let mut tally = Tally::default();
    for (number, ((ty, bound), verdict)) in bounds.iter().zip(verdicts).enumerate() {
        let errors = errors.get(&number);
        let text = format!("{ty}: {bound} is {verdict:?}, and rustc says {errors:?}");
        match (verdict, errors) {
            (Verdict::Maybe, _) => tally.undecided.push(text),
            (Verdict::Yes, None) => tally.confirmed += 1,
            // It gives up on a bound that leads to ever larger ones.
            (Verdict::No, Some(errors)) if is_refutation(errors) || errors.contains("E0275") => {
                tally.confirmed += 1
            }
            _ => tally.wrong.push(text),
        }
    }
    tally
}

#[test]
fn rustc_confirms_a_sample_of_the_standard_library() {
    let folder = tempfile::tempdir().unwrap();
    let (court, indexes) = (Court::new(folder.path(), ""), [Indexed::standard(true)]);
    let judge = || {
        let members = judge_members(&court, &indexes, subjects::STANDARD_TYPES, 11);
        judge_bounds(&court, &indexes, subjects::STANDARD_TYPES, subjects::STANDARD_TRAITS, 5)
            .assert_sound("bounds", 800);
        members.assert_sound("members", 400);
    };
    threads::run(judge).unwrap();
}

#[test]
#[ignore = "downloads and documents generic crates, which takes minutes"]
fn rustc_confirms_what_is_resolved_in_generic_crates() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/tmp/judged");
    let court = Court::new(&folder, subjects::DEPENDENCIES);
    let flags = "-Zunstable-options --output-format=json --document-hidden-items --document-private-items --cap-lints=allow";
    let made = court
        .cargo(&["doc"])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", flags)
        .output()
        .unwrap();
    assert!(made.status.success(), "{}", String::from_utf8_lossy(&made.stderr));
    let docs = Docs::load(&[Input::path(court.0.join("target/doc"))], &Options::default()).unwrap();
    let dependencies = Indexed {
        ownership: Ownership::Dependency,
        ..Indexed::project(docs.index(Purpose::Showing))
    };
    let indexes = [dependencies, Indexed::standard(true)];
    let types = [subjects::STANDARD_TYPES, subjects::OTHER_TYPES].concat();
    let traits = [subjects::STANDARD_TRAITS, subjects::OTHER_TRAITS].concat();
    let judge = || {
        [
            judge_members(&court, &indexes, &types, 4),
            judge_bounds(&court, &indexes, &types, &traits, 1),
        ]
    };
    let [members, bounds] = threads::run(judge).unwrap();
    println!("Undecided:\n{}\n{}", members.undecided.join("\n"), bounds.undecided.join("\n"));
    println!("False:\n{}\n{}", members.wrong.join("\n"), bounds.wrong.join("\n"));
    members.assert_sound("members", 2_000);
    bounds.assert_sound("bounds", 2_000);
}
