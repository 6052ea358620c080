//! Runs the examples of the guides as doctests of their packages.

use super::findings::Findings;
use super::gather::{Gathered, PassedOver};
use super::place::{Owner, Ownership};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::real_path;
use crate::base::wording::counted;
use crate::check::{Diagnostic, Level, level_names};
use crate::model::settings::{Publication, Settings};
use crate::read::origin::Package;
use crate::read::project::{Doctests, Project};
use crate::write::guide::{Example, Fault, Guide, Suite, Verdict};
use rustc_hash::FxHashSet;
use std::path::PathBuf;

/// What a finding calls an example that has failed. It is no check, because only `fp-doc test` runs it.
const FAILED_EXAMPLE: &str = "guide-example";

#[derive(Default)]
pub struct TestReport {
    pub failures: Vec<Diagnostic>,
    pub passed: usize,
    pub ignored: usize,
    pub passed_over: PassedOver,
}

/// `choose` is given the guides of the settings, and returns those that are to be tested.
pub fn test_guides(
    project: &Project,
    choose: impl FnOnce(Vec<PathBuf>) -> Vec<PathBuf>,
) -> Result<TestReport> {
    let packages: Vec<&Package> = project.packages()?.iter().filter(|it| it.is_local()).collect();
    let guides = gather(project, &packages, choose)?;
    let mut faults = Vec::new();
    let mut by_package: Vec<Vec<Example>> = packages.iter().map(|_| Vec::new()).collect();
    // A file may be a guide itself, and be included by others.
    let mut seen = FxHashSet::default();
    for (guide, &owner) in guides.all.iter().zip(&guides.places) {
        for example in guide.examples(&mut faults) {
            if seen.insert((real_path(&example.fence.file), example.fence.line)) {
                by_package[package_for(guide, owner, packages.len())?].push(example);
            }
        }
    }

    let mut report = TestReport { passed_over: guides.passed_over, ..TestReport::default() };
    if by_package.iter().any(|examples| !examples.is_empty()) {
        let doctests = project.doctests()?;
        for (package, examples) in
            packages.into_iter().zip(by_package).filter(|(_, it)| !it.is_empty())
        {
            project.console.status(
                "Testing",
                format!("{} with {}", counted(examples.len(), "example"), package.name),
            );
            report.add(run(&doctests, package, examples)?, &mut faults);
        }
    }
    faults.sort_by(|first, second| first.spot.cmp(&second.spot));
    let mut findings = Findings::default();
    findings.add(FAILED_EXAMPLE, Level::Error, faults);
    Ok(TestReport { failures: findings.all, ..report })
}

/// Gives each guide the position of its package, unless it is in none.
fn gather(
    project: &Project,
    packages: &[&Package],
    choose: impl FnOnce(Vec<PathBuf>) -> Vec<PathBuf>,
) -> Result<Gathered<Option<usize>>> {
    let mut configured = Vec::new();
    for package in packages {
        configured.extend(
            Settings::for_package(package, &level_names())?.site.guides.unwrap_or_default(),
        );
    }
    let paths = choose(configured);
    if paths.is_empty() {
        let remedy = "name a file or folder with `--guide`, or with the setting `guides`";
        return Err(Error::new(ErrorKind::Argument, "there is no guide to test", remedy));
    }
    let publications: Vec<_> =
        packages.iter().filter_map(|it| Publication::of_package(it)).collect();
    let ownership = Ownership { selected: publications.iter().collect(), project: Some(project) };
    let position = |owner: Option<Owner>| match owner {
        Some(owner) => {
            packages.iter().position(|it| real_path(it.folder()) == owner.folder).map(Some)
        }
        None => Some(None),
    };
    Gathered::new(&paths, &ownership, None, None, position)
}

fn package_for(guide: &Guide, owner: Option<usize>, selected: usize) -> Result<usize> {
    match owner {
        Some(position) => Ok(position),
        None if selected == 1 => Ok(0),
        None => Err(Error::in_file(
            ErrorKind::Argument,
            &guide.path,
            format!(
                "it stands in no package, and {selected} are selected that its examples could be tested with"
            ),
            "choose one with `-p`, or name the guide under `guides` in the `[package.metadata.fp-doc]` of one",
        )),
    }
}

fn run(doctests: &Doctests, package: &Package, examples: Vec<Example>) -> Result<Vec<Verdict>> {
    let suite = Suite::new(examples);
    let run = doctests.run(package, &suite.source)?;
    suite.verdicts(&run.report).ok_or_else(|| run.failure())
}

impl TestReport {
    fn add(&mut self, verdicts: Vec<Verdict>, faults: &mut Vec<Fault>) {
        for verdict in verdicts {
            match verdict {
                Verdict::Passed => self.passed += 1,
                Verdict::Ignored => self.ignored += 1,
                Verdict::Failed(fault) => faults.push(fault),
            }
        }
    }
}
