//! How cargo would have called rustdoc for one crate, read from what the recorder printed.

use super::recorder::{CONTEXT, REAL_RUSTDOC, RECEIPT, RECORDED_TARGET_DIR};
use crate::read::origin::Extern;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Options that say where and how to write, which fp-doc chooses itself.
const OUTPUT_OPTIONS: [&str; 11] = [
    "-o",
    "--out-dir",
    "--output-format",
    "--emit",
    "--error-format",
    "--json",
    "--color",
    "--diagnostic-width",
    "--merge",
    "--parts-out-dir",
    "--write-doc-meta-dir",
];

/// The options with a value that decide which code a crate has, and that rustc takes too.
const CODE_OPTIONS: [&str; 7] =
    ["--cfg", "--crate-name", "--crate-type", "--edition", "--extern", "--target", "-L"];

/// Variables that serve the recording or cargo's job server, both of which have ended.
const PASSING_VARIABLES: [&str; 6] =
    [REAL_RUSTDOC, RECORDED_TARGET_DIR, "RUSTDOC", "CARGO_MAKEFLAGS", "MAKEFLAGS", "MFLAGS"];

/// Names one call of the recorder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ticket(OsString);

/// What cargo has stored of the last call of the recorder for a crate.
pub struct Receipt {
    pub ticket: Ticket,
    pub package_folder: PathBuf,
    /// The page that cargo looks for to see whether the docs exist. It means nothing for doctests.
    pub front_page: PathBuf,
    pub arguments: Arguments,
}

/// The folder and the environment of a call. Only the run of cargo that made the call has them.
pub struct Context {
    pub ticket: Ticket,
    folder: PathBuf,
    environment: Vec<(OsString, OsString)>,
}

/// Rustdoc's arguments, without those that say where and how to write.
#[derive(Clone, PartialEq)]
pub struct Arguments(Vec<OsString>);

/// Everything that it takes to run rustdoc as cargo would.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub arguments: &'a Arguments,
    pub context: &'a Context,
}

impl Receipt {
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = decoded_words(line.strip_prefix(RECEIPT)?)?.into_iter();
        let ticket = Ticket(words.next()?);
        let package_folder = words.next()?.into();
        let all = Arguments(words.collect());
        let folder = all.values("-o").next().unwrap_or_default();
        let front_page = Path::new(folder).join(all.crate_name()).join("index.html");
        Some(Self { ticket, package_folder, front_page, arguments: all.without_output_options() })
    }
}

impl Context {
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = decoded_words(line.strip_prefix(CONTEXT)?)?.into_iter();
        let ticket = Ticket(words.next()?);
        let folder = words.next()?.into();
        let mut environment = Vec::new();
        while let (Some(name), Some(value)) = (words.next(), words.next()) {
            if !PASSING_VARIABLES.iter().any(|passing| name == *passing) {
                environment.push((name, value));
            }
        }
        Some(Self { ticket, folder, environment })
    }

    /// The folder that rustdoc runs in.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The value that the call has for a variable.
    pub fn variable(&self, name: &str) -> Option<&OsString> {
        self.environment.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    /// A command that runs `program` in this folder and environment.
    pub fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).stdin(Stdio::null());
        command.env_clear().envs(self.environment.iter().cloned());
        command
    }
}

fn decoded_words(text: &str) -> Option<Vec<OsString>> {
    text.split_terminator(';').map(decoded_word).collect()
}

fn decoded_word(hexadecimal: &str) -> Option<OsString> {
    let mut bytes = Vec::new();
    for pair in hexadecimal.as_bytes().chunks(2) {
        bytes.push(u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()?);
    }
    #[cfg(unix)]
    return Some(std::os::unix::ffi::OsStringExt::from_vec(bytes));
    #[cfg(not(unix))]
    return Some(String::from_utf8_lossy(&bytes).into_owned().into());
}

impl Arguments {
    fn without_output_options(self) -> Self {
        let mut kept = Vec::new();
        let mut arguments = self.0.into_iter();
        while let Some(argument) = arguments.next() {
            let text = argument.to_str().unwrap_or_default();
            if OUTPUT_OPTIONS.contains(&text) {
                let _value = arguments.next();
            } else if !OUTPUT_OPTIONS.contains(&option_name(text)) {
                kept.push(argument);
            }
        }
        Self(kept)
    }

    pub fn as_slice(&self) -> &[OsString] {
        &self.0
    }

    /// The arguments with which rustc reads the same code.
    pub fn for_rustc(&self) -> Vec<&OsString> {
        let mut kept = Vec::new();
        let mut arguments = self.0.iter();
        while let Some(argument) = arguments.next() {
            let text = argument.to_str().unwrap_or_default();
            if CODE_OPTIONS.contains(&option_name(text)) {
                kept.push(argument);
            }
            if CODE_OPTIONS.contains(&text) {
                kept.extend(arguments.next());
            }
            // Cargo names the crate's root right after the crate.
            if text == "--crate-name" {
                kept.extend(arguments.next());
            }
        }
        kept
    }

    /// Whether the option is there, with or without a value.
    pub fn has(&self, option: &str) -> bool {
        self.0.iter().filter_map(|it| it.to_str()).any(|it| option_name(it) == option)
    }

    /// The values of an option that cargo writes as two arguments.
    fn values(&self, option: &str) -> impl Iterator<Item = &str> {
        let pairs = self.0.windows(2).filter(move |pair| pair[0] == option);
        pairs.filter_map(|pair| pair[1].to_str())
    }

    pub fn crate_name(&self) -> &str {
        self.values("--crate-name").next().unwrap_or_default()
    }

    pub fn is_binary(&self) -> bool {
        self.values("--crate-type").any(|kind| kind == "bin")
    }

    /// The platform, if one is named.
    pub fn target(&self) -> Option<&str> {
        self.values("--target").next()
    }

    pub fn externs(&self) -> Vec<Extern> {
        let mut externs = Vec::new();
        for (name, file) in self.values("--extern").filter_map(|value| value.split_once('=')) {
            // Options may stand before the name, as in `priv:name`.
            let name = name.rsplit(':').next().unwrap_or(name);
            externs.push(Extern { name: name.to_owned(), file: file.into() });
        }
        externs
    }
}

/// `--json` for `--json=short`.
fn option_name(argument: &str) -> &str {
    argument.split_once('=').map_or(argument, |(name, _value)| name)
}

impl Invocation<'_> {
    /// The files that the arguments name: the crate's root, its dependencies, a style sheet.
    pub fn named_files(self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for argument in self.arguments.as_slice() {
            let path = match argument.to_str().and_then(|text| text.split_once('=')) {
                Some((_name, value)) => self.context.folder.join(value),
                None => self.context.folder.join(argument),
            };
            if path.is_file() {
                files.push(path);
            }
        }
        files
    }
}
