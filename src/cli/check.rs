//! `fp-doc check`

use super::options::Sources;
use super::{Outcome, Result, terminal};
use clap::ValueEnum;
use fp_doc::{Check, Diagnostic, Level, Levels, Options, Visibility};

#[derive(clap::Args)]
pub struct Args {
    /// Make a check an error; `warnings` means all of them
    #[arg(short = 'D', long, value_name = "NAME", value_delimiter = ',')]
    deny: Vec<String>,
    /// Turn a check off
    #[arg(short = 'A', long, value_name = "NAME", value_delimiter = ',')]
    allow: Vec<String>,
    /// How to print findings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// List the checks
    #[arg(long, conflicts_with = "explain")]
    list: bool,
    /// Explain one check
    #[arg(long, value_name = "NAME")]
    explain: Option<String>,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, ValueEnum)]
enum MessageFormat {
    /// Like rustc's, on standard error
    Human,
    /// JSON Lines
    Json,
    /// Annotations for GitHub Actions
    Github,
}

pub fn run(args: Args) -> Result {
    if args.list {
        let width = Check::all().iter().map(|check| check.name().len()).max().unwrap_or(0);
        terminal::print_lines(Check::all().iter().map(|check| {
            format!("{:width$}  {:7}  {}", check.name(), check.level(), check.summary())
        }))?;
        return Ok(Outcome::Done);
    }
    if let Some(name) = args.explain {
        let check = Check::named(&name)?;
        terminal::print(format!(
            "{name} ({}): {}\n\n{}\n",
            check.level(),
            check.summary(),
            check.explanation()
        ))?;
        return Ok(Outcome::Done);
    }
    let levels = Levels::new(args.deny, args.allow)?;
    let diagnostics = args.sources.load(Visibility::All, Options::default())?.check(&levels);
    match args.message_format {
        MessageFormat::Human if diagnostics.is_empty() => {
            terminal::status("Checked", "no findings")
        }
        MessageFormat::Human => terminal::diagnostics(&diagnostics),
        MessageFormat::Json => terminal::print_json_lines(&diagnostics)?,
        MessageFormat::Github => {
            terminal::print_lines(diagnostics.iter().map(Diagnostic::to_github))?
        }
    }
    Ok(if diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error) {
        Outcome::Findings
    } else {
        Outcome::Done
    })
}
