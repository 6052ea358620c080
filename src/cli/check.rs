//! `fp-doc check`

use super::destination::{self, DOCUMENT_ENDINGS};
use super::options::{DocsRs, GuideArgs, MessageFormat, Sources};
use super::{Outcome, terminal};
use crate::api::{Guides, Linking, Pages};
use crate::base::console::Console;
use crate::base::error::Result;
use crate::base::file_path::from_here;
use crate::check::PEDANTIC;
use crate::model::settings::SiteSettings;
use crate::write::guide::{Host, Outline};
use crate::{Check, Diagnostic, Docs, Flavor, Level, Levels, Project, SignatureScope};
use std::path::Path;

const NO_MARKERS: &str = "found no markers, so no findings; \
    `--warn pedantic` would compare the parameter lists in ordinary docs with the code";

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("made").arg("docs_rs").conflicts_with("json"))]
pub struct Args {
    /// Make the findings of a check errors. The name `warnings` stands for every check that is on
    #[arg(short = 'D', long, value_name = "NAME", value_delimiter = ',')]
    deny: Vec<String>,
    /// Turn a check on, as a warning. The name `pedantic` stands for those that are off by default
    #[arg(short = 'W', long, value_name = "NAME", value_delimiter = ',')]
    warn: Vec<String>,
    /// Turn a check off
    #[arg(short = 'A', long, value_name = "NAME", value_delimiter = ',')]
    allow: Vec<String>,
    /// How to print the findings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// List the checks, and run none
    #[arg(long, conflicts_with = "explain")]
    list: bool,
    /// Explain one check, and run none
    #[arg(long, value_name = "NAME")]
    explain: Option<String>,
    #[command(flatten)]
    guides: GuideArgs,
    #[command(flatten)]
    docs_rs: DocsRs,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: Args, console: Console) -> Result<Outcome> {
    if args.list {
        return list_checks();
    }
    if let Some(name) = args.explain {
        return explain(Check::named(&name)?);
    }
    let levels = Levels::new(args.deny, args.allow)?.with_warn(args.warn)?;
    let (docs, project) = args.sources.load_for_checks(&levels, &args.docs_rs, console)?;
    let SiteSettings { output, flavor, .. } = docs.site_settings().unwrap_or_default();
    let output = output.map(|path| from_here(&path));
    let paths = args.guides.or(docs.configured_guides());
    let guides =
        docs.guides(&paths, project.as_ref(), output.as_deref(), flavor.unwrap_or_default())?;
    terminal::report_passed_over(&guides.passed_over, console);
    if guides.all.is_empty() && docs.has_nothing_to_check(&levels) {
        console.status("Checked", NO_MARKERS);
        return Ok(Outcome::Done);
    }
    let mut findings = docs.check(&levels);
    let flavor = flavor.or_else(|| Host::around(&guides.all.first()?.path).map(|host| host.flavor));
    let site = Site { output: output.as_deref(), flavor: flavor.unwrap_or_default() };
    findings.extend(check_guides(docs, &guides, site, project.as_ref(), &levels)?);
    if findings.is_empty() && args.message_format == MessageFormat::Human {
        console.status("Checked", "no findings");
    }
    args.message_format.print(&findings, console)?;
    let has_error = findings.iter().any(|finding| finding.level == Level::Error);
    Ok(if has_error { Outcome::Findings } else { Outcome::Done })
}

/// What is known of the output that `build` writes.
#[derive(Clone, Copy)]
struct Site<'s> {
    output: Option<&'s Path>,
    flavor: Flavor,
}

fn check_guides(
    docs: &Docs,
    guides: &Guides,
    Site { output, flavor }: Site,
    project: Option<&Project>,
    levels: &Levels,
) -> Result<Vec<Diagnostic>> {
    let outlines = docs.outlines(guides);
    let mut front = None;
    let pages = match output {
        Some(path) if destination::is_one_file(path, &DOCUMENT_ENDINGS) => Pages::Document(path),
        Some(path) => {
            if outlines.iter().any(Outline::has_nav) {
                front = docs.pages(flavor, Some(path), &[]).navigation;
            }
            Pages::Tree(path)
        }
        None => Pages::Unknown,
    };
    let (scope, target_dir) = (SignatureScope::Configured, destination::target_dir(project));
    let linking = Linking { pages, flavor, scope, front: front.as_ref(), target_dir };
    Ok(docs.guide_changes(guides, &outlines, linking, project, levels)?.findings)
}

fn list_checks() -> Result<Outcome> {
    let width = Check::all().iter().map(|check| check.name().len()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for check in Check::all() {
        lines.push(format!("{:width$}  {:8}  {}", check.name(), standing(check), check.summary()));
    }
    terminal::print_lines(lines)?;
    Ok(Outcome::Done)
}

fn explain(check: &Check) -> Result<Outcome> {
    let headline = format!("{} ({}): {}", check.name(), standing(check), check.summary());
    terminal::print_text(&format!("{headline}\n\n{}\n", check.explanation()))?;
    Ok(Outcome::Done)
}

/// The check's level, or its group if it is off by default.
fn standing(check: &Check) -> String {
    if check.is_pedantic() { PEDANTIC.to_owned() } else { check.level().to_string() }
}
