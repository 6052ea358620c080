//! One command of rustdoc, as cargo would have run it.

use super::recorder::{REAL_RUSTDOC, RECORD};
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Options that say where and how to write, which fp-doc chooses itself.
const OUTPUT_OPTIONS: [&str; 8] = [
    "-o",
    "--out-dir",
    "--output-format",
    "--emit",
    "--error-format",
    "--json",
    "--color",
    "--diagnostic-width",
];

/// Variables that serve the recording or cargo's job server, and say nothing about the crate.
const PASSING_VARIABLES: [&str; 5] =
    [REAL_RUSTDOC, "RUSTDOC", "CARGO_MAKEFLAGS", "MAKEFLAGS", "MFLAGS"];

#[derive(Debug)]
pub struct Invocation {
    pub folder: PathBuf,
    pub arguments: Vec<OsString>,
    environment: BTreeMap<OsString, OsString>,
}

fn decoded(word: &str) -> Option<OsString> {
    let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    let bytes: Vec<u8> = word.as_bytes().chunks(2).map(byte).collect::<Option<_>>()?;
    #[cfg(unix)]
    return Some(std::os::unix::ffi::OsStringExt::from_vec(bytes));
    #[cfg(not(unix))]
    return Some(String::from_utf8_lossy(&bytes).into_owned().into());
}

impl Invocation {
    /// From a line that the recorder printed.
    pub fn parse(line: &str) -> Option<Self> {
        let words = |field: &str| field.split_terminator(';').map(decoded).collect();
        let fields: Vec<Vec<OsString>> =
            line.strip_prefix(RECORD)?.split('|').map(words).collect::<Option<_>>()?;
        let [folder, recorded, environment] = <[_; 3]>::try_from(fields).ok()?;
        let mut arguments = Vec::new();
        let mut recorded = recorded.into_iter();
        while let Some(argument) = recorded.next() {
            let text = argument.to_str().unwrap_or_default();
            match text.split_once('=') {
                Some((option, _)) if OUTPUT_OPTIONS.contains(&option) => {}
                None if OUTPUT_OPTIONS.contains(&text) => drop(recorded.next()),
                _ => arguments.push(argument),
            }
        }
        let environment =
            environment.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone()));
        let mut environment: BTreeMap<_, _> = environment.collect();
        environment.retain(|name, _| !PASSING_VARIABLES.iter().any(|passing| name == passing));
        Some(Self { folder: folder.first()?.into(), arguments, environment })
    }

    /// The values of an option that cargo writes as two arguments.
    fn values(&self, option: &str) -> impl Iterator<Item = &str> {
        let pairs = self.arguments.windows(2).filter(move |pair| pair[0] == option);
        pairs.filter_map(|pair| pair[1].to_str())
    }

    pub fn crate_name(&self) -> &str {
        self.values("--crate-name").next().unwrap_or_default()
    }

    pub fn is_binary(&self) -> bool {
        self.values("--crate-type").any(|kind| kind == "bin")
    }

    pub fn is_procedural_macro(&self) -> bool {
        self.values("--crate-type").any(|kind| kind == "proc-macro")
    }

    pub fn target(&self) -> Option<&str> {
        self.values("--target").next()
    }

    /// Sorted.
    pub fn features(&self) -> Vec<&str> {
        let values = self.values("--cfg");
        let mut features: Vec<_> =
            values.filter_map(|cfg| cfg.strip_prefix("feature=\"")?.strip_suffix('"')).collect();
        features.sort_unstable();
        features
    }

    /// The direct dependencies: the name that the source has for each, and its compiled file.
    pub fn externs(&self) -> Vec<(String, PathBuf)> {
        let externs = self.values("--extern").filter_map(|value| value.split_once('='));
        // Options may stand before the name, as in `priv:name`.
        externs
            .map(|(name, file)| (name.rsplit(':').next().unwrap_or(name).to_owned(), file.into()))
            .collect()
    }

    /// The files that the arguments name: the crate's root, its dependencies, a style sheet.
    pub fn named_files(&self) -> impl Iterator<Item = PathBuf> {
        let values = self.arguments.iter().map(|argument| {
            let value = argument.to_str().and_then(|text| text.split_once('='));
            self.folder.join(value.map_or(&**argument, |(_, value)| value.as_ref()))
        });
        values.filter(|path| path.is_file())
    }

    pub fn variable(&self, name: &str) -> Option<&OsStr> {
        self.environment.get(OsStr::new(name)).map(OsString::as_os_str)
    }

    pub fn package_folder(&self) -> &Path {
        Path::new(self.variable("CARGO_MANIFEST_DIR").unwrap_or_default())
    }

    pub fn command(&self, rustdoc: &OsStr) -> Command {
        let mut command = Command::new(rustdoc);
        command.current_dir(&self.folder).env_clear().envs(&self.environment).stdin(Stdio::null());
        command
    }
}

/// Of the environment only what cargo set counts. The rest counts where the source reads it.
impl Hash for Invocation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.folder, &self.arguments).hash(state);
        let is_from_cargo =
            |(name, value): &(&OsString, &OsString)| std::env::var_os(name).as_ref() != Some(value);
        self.environment.iter().filter(is_from_cargo).for_each(|variable| variable.hash(state));
    }
}
