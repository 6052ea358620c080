//! Prints what the pedantic checks find in published crates, for a reader to judge.

mod support;

use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;
use support::{fp_doc, run};

#[derive(Deserialize)]
struct Finding {
    lint: String,
    message: String,
    file: Option<String>,
    line: Option<usize>,
}

fn main() {
    if !support::is_benchmarking() {
        return;
    }
    let mut findings = Vec::new();
    let project = support::project("coverage", include_str!("coverage.toml"));
    for (spec, _) in support::dependencies(&project) {
        findings.extend(check(&project, &["--lib", "-p", &spec]));
    }
    let copies = support::fp_library::copies("0.17.0");
    findings.extend(check(&copies.moved, &["--lib", "--allow", "warnings"]));

    let mut counts = BTreeMap::new();
    for finding in findings {
        *counts.entry(finding.lint).or_insert(0) += 1;
    }
    println!("| Check | Findings |\n|---|--:|");
    for (lint, count) in counts {
        println!("| `{lint}` | {count} |");
    }
}

/// Also prints each finding to standard error.
fn check(project: &Path, arguments: &[&str]) -> Vec<Finding> {
    let mut command = fp_doc();
    command.current_dir(project).env("CARGO_TARGET_DIR", project.join("target"));
    command.args(["check", "--warn", "pedantic", "--message-format", "json"]).args(arguments);
    let mut findings = Vec::new();
    for line in run(&mut command).lines() {
        let finding: Finding = serde_json::from_str(line).unwrap();
        let file = finding.file.as_deref().unwrap_or("?");
        eprintln!("{file}:{}: {}: {}", finding.line.unwrap_or(0), finding.lint, finding.message);
        findings.push(finding);
    }
    findings
}
