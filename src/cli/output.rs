//! The output of `build` and `render`: where the flags and the settings send it, and the guides that
//! go with it.

use super::destination::{self, Content, DOCUMENT_ENDINGS, Destination, Written};
use super::options::{GuideArgs, Privacy, Scope};
use super::{Outcome, difference, terminal};
use crate::api::{Guides, Linking, Pages};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::file_path::{from_here, way_down};
use crate::base::output::GENERATED;
use crate::base::wording::counted;
use crate::model::settings::SiteSettings;
use crate::write::guide::{self, Guide, Host, Outline};
use crate::write::markdown;
use crate::{Docs, Flavor, Level, Levels, Mode, Options, Project, Rendered, SignatureScope};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct OutputArgs {
    /// Where to write: a folder, a `.md` or `.json` file, or `-` for standard output [default: the
    /// `output` setting or else target/fp-doc, and target/fp-doc-FORMAT for other formats]
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    path: Option<PathBuf>,
    /// The site generator that the Markdown is for [default: the `flavor` setting or else plain]
    #[arg(long)]
    flavor: Option<Generator>,
    #[command(flatten)]
    guides: GuideArgs,
    /// Which functions get a signature [default: the `signatures` setting or else useful, and all
    /// for JSON]
    #[arg(long)]
    signatures: Option<Scope>,
    #[command(flatten)]
    pub privacy: Privacy,
    /// Write nothing, and print the difference and exit with 1 if the output or a guide is not up to date
    #[arg(long)]
    check: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Generator {
    /// For no generator; it reads well as plain text and on GitHub
    Plain,
    /// For mdBook
    Mdbook,
    /// For MkDocs
    Mkdocs,
    /// For VitePress
    Vitepress,
    /// For Docusaurus
    Docusaurus,
}

/// What is made of the docs.
#[derive(Clone, Copy)]
pub enum Product<'a> {
    /// Markdown, because no format is named.
    Default,
    Markdown,
    Json,
    /// It holds the root of rustdoc's own site.
    Html(&'a Path),
}

/// Whether the docs can be built again in this run. They have to be, after a change to a guide that they include.
#[derive(Clone, Copy, PartialEq)]
pub enum Round {
    Early,
    Last,
}

/// How far one round has come.
pub enum Progress {
    Written(Written),
    /// The docs or the guides have errors, so nothing was written.
    Stopped,
    /// Only the guides were written, because the docs include one of them.
    Unsettled,
}

/// One run's output, once the flags and the settings are settled.
struct Output<'d> {
    docs: &'d Docs,
    /// It is absent if the JSON was given.
    project: Option<&'d Project>,
    destination: Destination,
    flavor: Flavor,
    scope: SignatureScope,
    guides: &'d Guides,
    outlines: Vec<Outline<'d>>,
    round: Round,
    /// Nobody commits the pages in the target folder, so `--check` passes over them for the sake of a guide.
    checks_only_guides: bool,
}

/// Prints the findings that would make the output wrong, and returns whether there are any.
pub fn report_errors(docs: &Docs, console: Console) -> bool {
    let errors = docs.errors();
    terminal::report_findings(&errors, console);
    !errors.is_empty()
}

impl OutputArgs {
    pub fn options_for_pages(&self) -> Options {
        self.options(SignatureScope::Configured)
    }

    pub fn options_for_json(&self) -> Options {
        self.options(SignatureScope::All)
    }

    fn options(&self, default: SignatureScope) -> Options {
        let signatures = self.signatures.map_or(default, SignatureScope::from);
        Options { signatures, ..self.privacy.options() }
    }

    pub fn is_stdout(&self) -> bool {
        self.path.as_deref().is_some_and(destination::is_stdout)
    }

    /// Fails if `--flavor` names a generator, for a format that has no flavors.
    pub fn refuse_flavor(&self) -> Result<()> {
        refuse_flavor(self.flavor.map_or(Flavor::Plain, Flavor::from))
    }

    /// Writes the output and the guides.
    pub fn write(
        &self,
        docs: &Docs,
        product: Product,
        project: Option<&Project>,
        round: Round,
        console: Console,
    ) -> Result<Progress> {
        if report_errors(docs, console) {
            return Ok(Progress::Stopped);
        }
        let settings = self.settings(docs, product, console)?;
        let named = self.path.clone().or(settings.output.map(|path| from_here(&path)));
        let guides = self.guides.or(settings.guides.unwrap_or_default());
        let checks_only_guides = self.check && named.is_none() && !guides.is_empty();
        let path = match named {
            Some(path) => path,
            None => self.default_path(product, destination::target_dir(project))?,
        };
        let flavor = self.flavor.map(Flavor::from).or(settings.flavor).unwrap_or_default();
        let guides = docs.guides(&guides, project, Some(&path), flavor)?;
        let options = if matches!(product, Product::Json) {
            self.options_for_json()
        } else {
            self.options_for_pages()
        };
        let output = Output {
            docs,
            project,
            destination: Destination { path, mode: destination::mode(self.check), console },
            flavor,
            scope: options.signatures,
            guides: &guides,
            outlines: docs.outlines(&guides),
            round,
            checks_only_guides,
        };
        match product {
            Product::Default | Product::Markdown => output.write_markdown(),
            Product::Json => output.write_json(),
            Product::Html(site) => {
                let Rendered { files, warnings, .. } = docs.html(site)?;
                let linking = output.linking(Pages::Html(&output.destination.path));
                output.write_with_guides(&Content::Folder(files), &warnings, linking)
            }
        }
    }

    /// The settings describe one output as a whole. A command that asks for another one means what it
    /// would mean without them, and so never mixes that one into the user's site.
    fn settings(&self, docs: &Docs, product: Product, console: Console) -> Result<SiteSettings> {
        let flags = [
            (self.path.is_some(), "-o"),
            (self.flavor.is_some(), "--flavor"),
            (!matches!(product, Product::Default), "--format"),
            (self.privacy.options().private, "--private"),
        ];
        let settings = docs.site_settings();
        let Some((_, flag)) = flags.iter().find(|(is_given, _)| *is_given) else { return settings };
        if settings.ok() != Some(SiteSettings::default()) {
            console.status(
                "Ignoring",
                format!("the settings `flavor`, `output` and `guides`, because of `{flag}`"),
            );
        }
        Ok(SiteSettings::default())
    }

    fn default_path(&self, product: Product, target_dir: &Path) -> Result<PathBuf> {
        if !self.check {
            crate::create_target_dir(target_dir)?;
        }
        Ok(target_dir.join(match product {
            Product::Default | Product::Markdown => "fp-doc",
            Product::Json => "fp-doc-json",
            Product::Html(_) => "fp-doc-html",
        }))
    }
}

impl Output<'_> {
    fn linking<'l>(&'l self, pages: Pages<'l>) -> Linking<'l> {
        let flavor = if matches!(pages, Pages::Tree(_)) { self.flavor } else { Flavor::Plain };
        Linking {
            pages,
            flavor,
            scope: self.scope,
            front: None,
            target_dir: destination::target_dir(self.project),
        }
    }

    fn write_markdown(&self) -> Result<Progress> {
        let Destination { path, console, .. } = &self.destination;
        let is_document = destination::is_one_file(path, &DOCUMENT_ENDINGS);
        if is_document {
            refuse_flavor(self.flavor)?;
            guide::refuse_to_replace(path)?;
        }
        let flavor = if is_document { Flavor::Document } else { self.flavor };
        let fragments: Vec<String> = self.outlines.iter().flat_map(Outline::fragments).collect();
        let markdown::Pages { rendered, navigation } =
            self.docs.pages(flavor, Some(path), &fragments);
        let Rendered { mut files, warnings, .. } = rendered;
        let Some(front) = navigation else {
            return self.write_document(files.into_first_text(), &warnings);
        };

        if flavor == Flavor::MkDocs
            && Host::around(path).is_some_and(|it| it.would_show_a_summary())
        {
            files.remove("SUMMARY.md");
        }
        let linking = Linking { front: Some(&front), ..self.linking(Pages::Tree(path)) };
        let progress = self.write_with_guides(&Content::Folder(files), &warnings, linking)?;
        // The host is read anew, because its navigation may be among the guides.
        if matches!(progress, Progress::Written(Written { outcome: Outcome::Done, .. })) {
            let advice =
                Host::around(path).and_then(|it| it.advice_for_tree(&front.files(), flavor));
            console.warnings(advice.as_slice());
        }
        Ok(progress)
    }

    fn write_document(&self, text: String, warnings: &[String]) -> Result<Progress> {
        let Destination { path, console, .. } = &self.destination;
        let pages =
            if destination::is_stream(path) { Pages::OtherOutput } else { Pages::Document(path) };
        let content = Content::Markdown(guide::as_document(text));
        let progress = self.write_with_guides(&content, warnings, self.linking(pages))?;
        if matches!(progress, Progress::Written(_)) && path.is_file() {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let advice = Host::around(&path.with_file_name("."))
                .and_then(|it| it.advice_for_document(&name));
            console.warnings(advice.as_slice());
        }
        Ok(progress)
    }

    fn write_json(&self) -> Result<Progress> {
        refuse_flavor(self.flavor)?;
        let files = self.docs.json();
        let content = if !destination::is_one_file(&self.destination.path, &["json"]) {
            Content::Folder(files)
        } else if files.iter().count() == 1 {
            Content::Json(files.into_first_text())
        } else {
            let cause = "one JSON document cannot hold several crates";
            let remedy = "name a folder with `-o`";
            return Err(Error::in_file(ErrorKind::Argument, &self.destination.path, cause, remedy));
        };
        self.write_with_guides(&content, &[], self.linking(Pages::OtherOutput))
    }

    /// `warnings` are those about the content. They are shown once, in the round that ends the run.
    fn write_with_guides(
        &self,
        content: &Content,
        warnings: &[String],
        linking: Linking,
    ) -> Result<Progress> {
        let Destination { path, mode, console } = &self.destination;
        for guide in &self.guides.all {
            self.refuse_guide_in_output(guide, content)?;
        }
        let changes = self.docs.guide_changes(
            self.guides,
            &self.outlines,
            linking,
            self.project,
            &Levels::default(),
        )?;
        let has_errors = changes.findings.iter().any(|finding| finding.level == Level::Error);
        if *mode == Mode::Write && !has_errors {
            for (guide, _) in &changes.outdated {
                guide.refuse_if_protected()?;
            }
            if self.round == Round::Early
                && changes.outdated.iter().any(|(it, _)| self.docs.may_include(it))
            {
                self.update(&changes.outdated)?;
                return Ok(Progress::Unsettled);
            }
        }
        terminal::report_passed_over(&self.guides.passed_over, *console);
        console.warnings(&[warnings, &changes.warnings].concat());
        terminal::report_findings(&changes.findings, *console);
        if has_errors {
            return Ok(Progress::Stopped);
        }
        let mut written = Written { outcome: Outcome::Done, first_page: path.clone() };
        if !self.checks_only_guides {
            written = self.destination.write(content)?;
        } else if changes.outdated.is_empty() {
            console.status("Fresh", counted(self.guides.all.len(), "guide"));
        }
        if self.update(&changes.outdated)? == Outcome::Findings {
            written.outcome = Outcome::Findings;
        }
        Ok(Progress::Written(written))
    }

    fn refuse_guide_in_output(&self, guide: &Guide, content: &Content) -> Result<()> {
        let Some(way) = way_down(&self.destination.path, &guide.path) else { return Ok(()) };
        if let Content::Folder(files) = content
            && (files.get(&way).is_none()
                || (files.yields(&way) && !guide.text.contains(GENERATED)))
        {
            return Ok(());
        }
        let cause = "it is named as a guide, and the output would replace it";
        let remedy = "write the output to a place of its own with `-o`";
        Err(Error::in_file(ErrorKind::Argument, &guide.path, cause, remedy))
    }

    /// Gives each guide its new text, or under `--check` says how it differs.
    fn update(&self, outdated: &[(&Guide, String)]) -> Result<Outcome> {
        let Destination { mode, console, .. } = self.destination;
        if mode == Mode::Write || outdated.is_empty() {
            for (guide, text) in outdated {
                guide.replace(text)?;
                console.status("Updated", guide.path.display());
            }
            return Ok(Outcome::Done);
        }
        let files: Vec<_> =
            outdated.iter().map(|(it, text)| (it.path.clone(), text.as_bytes())).collect();
        difference::print(&files)?;
        for (path, _) in &files {
            console.note(format!("stale: {}", path.display()));
        }
        console.error("a guide is not up to date\n  help: run the same command without `--check`");
        Ok(Outcome::Findings)
    }
}

fn refuse_flavor(flavor: Flavor) -> Result<()> {
    if flavor == Flavor::Plain {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Argument,
        "`--flavor` is for a folder of Markdown pages",
        "leave it out, or use `--format markdown` and name a folder with `-o`",
    ))
}

impl From<Generator> for Flavor {
    fn from(generator: Generator) -> Self {
        match generator {
            Generator::Plain => Self::Plain,
            Generator::Mdbook => Self::MdBook,
            Generator::Mkdocs => Self::MkDocs,
            Generator::Vitepress => Self::VitePress,
            Generator::Docusaurus => Self::Docusaurus,
        }
    }
}
