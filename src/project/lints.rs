//! Shows the warnings that `cargo doc` would show, and fails where it would fail.
//!
//! The JSON holds more items than `cargo doc` documents, so its run can warn of more. If that run
//! had nothing to say, neither has `cargo doc`. Otherwise rustdoc checks the crate once more, with
//! exactly cargo's flags.

use super::dep_info::DepInfo;
use super::json::Json;
use super::plan::{Plan, Selected};
use super::request::CARGOS_PRIVATE_FLAGS;
use super::rustdoc::{Report, Rustdoc};
use super::{Lints, Project, process};
use crate::base::error::Result;

/// The first Rust 1.x whose cargo obeys `build.warnings` without an unstable flag.
const STABLE_BUILD_WARNINGS: u32 = 97;

/// What `build.warnings` in cargo's configuration makes of a warning.
#[derive(PartialEq)]
enum WarningPolicy {
    Allow,
    Warn,
    Deny,
}

impl Plan<'_> {
    pub(super) fn report_lints(
        &self,
        selected: &Selected,
        json: &Json,
        lints: Lints,
    ) -> Result<()> {
        if lints == Lints::Ignored {
            return Ok(());
        }
        let report = self.lint(selected, json, lints)?;
        if !report.succeeded {
            return Err(self.could_not_document(&selected.unit, &report));
        }
        if !report.has_warnings {
            return Ok(());
        }
        let policy = self.project().warning_policy();
        let console = self.project().console;
        if policy != WarningPolicy::Allow {
            console.styled(&report.messages);
        }
        if policy == WarningPolicy::Deny {
            let name = selected.unit.crate_name();
            let problem = format!("`{name}` has warnings, which `build.warnings` denies");
            return Err(process::failure(&problem, "rustdoc", &report.messages, console));
        }
        Ok(())
    }

    /// The report stays current for as long as `json` does.
    fn lint(&self, selected: &Selected, json: &Json, lints: Lints) -> Result<Report> {
        let product = selected.entry.product(&format!("lints-{lints:?}").to_lowercase());
        if let Some(report) = product.current() {
            return Ok(report);
        }
        let invocation = self.invocation(&selected.unit)?;
        let making = product.start()?;
        let mut rustdoc = Rustdoc::new(&self.recorder.rustdoc, invocation, &product.folder)
            .unstable()
            .flags(["--check"])
            .path_flag("--out-dir=", &product.folder);
        if lints == Lints::Private {
            rustdoc = rustdoc.flags(CARGOS_PRIVATE_FLAGS);
        }
        let report = rustdoc.run()?;
        if report.succeeded {
            making.finish(DepInfo::default(), vec![json.file.clone()], &report);
        }
        Ok(report)
    }
}

impl Project {
    fn warning_policy(&self) -> WarningPolicy {
        let policy = match self.configuration.warnings() {
            Some(value) if value == "allow" => WarningPolicy::Allow,
            Some(value) if value == "deny" => WarningPolicy::Deny,
            _ => return WarningPolicy::Warn,
        };
        if self.obeys("warnings", STABLE_BUILD_WARNINGS) { policy } else { WarningPolicy::Warn }
    }
}
