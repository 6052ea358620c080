//! Cargo's configuration, as cargo itself has merged it from all its files and `--config` options.
//!
//! fp-doc needs little of it: which rustdoc the recorder stands in for, where cargo would write, and
//! where the user's flags come from, so that it can add to them.

use super::{Cargo, Project, cargo, process};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use std::env;
use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;
use toml_edit::{Array, DocumentMut, Item, Key, Value};

/// How cargo names the origin of a value that was given as `--config KEY=VALUE`.
const COMMAND_LINE: &str = "--config cli option";

/// The tables whose keys can change what cargo builds. The others concern the network, the terminal,
/// or other commands.
const BUILD_TABLES: [&str; 10] = [
    "build", "env", "host", "patch", "paths", "profile", "resolver", "source", "target", "unstable",
];

/// The variables that can do so too, and are not named after one of those tables.
const BUILD_VARIABLES: [&str; 8] = [
    "CARGO_ENCODED_RUSTDOCFLAGS",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_INCREMENTAL",
    "RUSTC_BOOTSTRAP",
    "RUSTC_WORKSPACE_WRAPPER",
    "RUSTC_WRAPPER",
    "RUSTDOCFLAGS",
    "RUSTFLAGS",
];

/// The merged configuration. A comment after each value says where the value comes from.
#[derive(Clone)]
pub struct Configuration(DocumentMut);

/// The value of a key, from a file or from a variable.
enum Setting<'c> {
    Text(OsString),
    List(&'c Array),
}

/// Flags to pass to the tools in addition to the user's.
#[derive(Clone, Debug, Default, Hash)]
pub struct ExtraFlags {
    pub rustc: Vec<String>,
    pub rustdoc: Vec<String>,
}

/// The configuration can hold access tokens, which must reach no log.
impl fmt::Debug for Configuration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Configuration").finish_non_exhaustive()
    }
}

impl Configuration {
    pub fn ask(cargo: &Cargo) -> Result<Self> {
        let mut command = cargo.configured_command("config");
        command.args(["get", "--show-origin", "-Zunstable-options"]);
        // The subcommand is unstable. It builds nothing, so the variable reaches no other program.
        command.env("RUSTC_BOOTSTRAP", "1");
        // The variable brings the user's `unstable.allow-features` to life, which this overrides.
        let mut allowed = vec!["unstable-options"];
        for flag in cargo.unstable_arguments() {
            allowed.extend(flag.trim_start_matches("-Z").split('=').next());
        }
        command.arg(format!("-Zallow-features={}", allowed.join(",")));
        let finished = process::run(command, Console::Silent)?;
        let finished = finished.or_error("cargo config get", Console::Silent)?;
        // The lines that are only a comment quote variables, whose values need not be valid TOML.
        let values = finished.stdout.split("# The following environment variables").next();
        // The parser's own message would quote the configuration.
        let Ok(document) = values.unwrap_or_default().parse() else {
            let problem = "cannot read the output of `cargo config get`";
            return Err(Error::new(ErrorKind::Build, problem, "update fp-doc"));
        };
        Ok(Self(document))
    }

    fn get(&self, table: &str, key: &str) -> Option<&Value> {
        self.0.get(table)?.get(key)?.as_value()
    }

    /// A setting below `[table]`, and the folder that it is relative to if it is a path.
    fn located(&self, table: &str, key: &str) -> Option<(Setting<'_>, PathBuf)> {
        let here = env::current_dir().unwrap_or_default();
        let value = self.get(table, key);
        let origin = value.and_then(origin_of);
        if origin != Some(COMMAND_LINE)
            && let Some(text) = env::var_os(variable_for(table, key))
        {
            return Some((Setting::Text(text), here));
        }
        // A path in `x/.cargo/config.toml` starts from `x`.
        let base = origin.and_then(|file| Path::new(file).parent()?.parent());
        let setting = match value? {
            Value::Array(list) => Setting::List(list),
            single => Setting::Text(single.as_str()?.into()),
        };
        Some((setting, here.join(base.unwrap_or(Path::new("")))))
    }

    fn text(&self, table: &str, key: &str) -> Option<(OsString, PathBuf)> {
        match self.located(table, key)? {
            (Setting::Text(text), base) => Some((text, base)),
            (Setting::List(_), _) => None,
        }
    }

    /// The file or folder that a key names.
    pub fn path(&self, table: &str, key: &str) -> Option<PathBuf> {
        self.text(table, key).map(|(path, base)| base.join(path))
    }

    /// The program that cargo would run as `name`, which is `rustc` or `rustdoc`.
    pub fn tool(&self, name: &str) -> PathBuf {
        let (program, base) = match env::var_os(name.to_uppercase()) {
            Some(program) => (program, env::current_dir().unwrap_or_default()),
            None => self.text("build", name).unwrap_or_else(|| (name.into(), PathBuf::new())),
        };
        program_from(&base, Path::new(&program))
    }

    /// The command that `doc.browser` names, which is a list of words or a text with spaces.
    pub fn browser(&self) -> Option<Command> {
        let (setting, base) = self.located("doc", "browser")?;
        let words: Vec<&str> = match &setting {
            Setting::List(list) => list.iter().filter_map(Value::as_str).collect(),
            Setting::Text(text) => text.to_str()?.split_whitespace().collect(),
        };
        let (program, arguments) = words.split_first()?;
        let mut command = Command::new(program_from(&base, Path::new(program)));
        command.args(arguments);
        Some(command)
    }

    /// The value of `build.warnings`.
    pub fn warnings(&self) -> Option<OsString> {
        self.text("build", "warnings").map(|(value, _base)| value)
    }

    /// Whether `build.target` names a platform.
    fn has_target(&self) -> bool {
        self.get("build", "target").is_some() || env::var_os("CARGO_BUILD_TARGET").is_some()
    }

    /// Whether `[unstable]` turns this feature on.
    fn turns_on(&self, feature: &str) -> bool {
        match env::var_os(variable_for("unstable", feature)) {
            Some(value) => value == "true",
            None => self.get("unstable", feature).and_then(Value::as_bool) == Some(true),
        }
    }

    /// The `[env]` table, as a text to compare.
    pub fn variables(&self) -> Vec<String> {
        let Some(table) = self.0.get("env").and_then(Item::as_table) else { return Vec::new() };
        let mut lines = Vec::new();
        for (keys, value) in table.get_values() {
            let keys: Vec<&str> = keys.into_iter().map(Key::get).collect();
            lines.push(format!("{keys:?}={value}"));
        }
        lines
    }

    /// Every source of flags for rustdoc with its value, as a text to compare.
    pub fn rustdoc_flags(&self) -> Vec<String> {
        let kind = "rustdocflags";
        let mut lines = Vec::new();
        for (name, value) in flag_variables(kind) {
            lines.push(format!("{name}={}", value.display()));
        }
        for (key, value) in self.flag_keys(kind) {
            lines.push(format!("{key}={value}"));
        }
        lines
    }

    /// All the settings that could change a build, as a text to compare.
    pub fn build_settings(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for name in BUILD_TABLES {
            let Some(item) = self.0.get(name) else { continue };
            lines.push(format!("{name}={}", item.clone().into_value().unwrap_or(false.into())));
        }
        let prefixes = BUILD_TABLES.map(|table| variable_for(table, ""));
        for (name, value) in env::vars_os() {
            let name = name.to_string_lossy();
            if BUILD_VARIABLES.contains(&&*name) || prefixes.iter().any(|it| name.starts_with(it)) {
                lines.push(format!("{name}={}", value.display()));
            }
        }
        lines.sort();
        lines
    }

    /// Makes the cargo that `command` runs pass `flags` after the user's own.
    pub fn add_flags(&self, flags: &ExtraFlags, command: &mut Command) {
        self.append_everywhere("rustflags", &flags.rustc, command);
        self.append_everywhere("rustdocflags", &flags.rustdoc, command);
    }

    /// Cargo takes its flags from one of several sources, and ignores the others. Adding to each
    /// source that is in use leaves that choice to cargo.
    fn append_everywhere(&self, kind: &str, flags: &[String], command: &mut Command) {
        if flags.is_empty() {
            return;
        }
        for (name, mut value) in flag_variables(kind) {
            // An empty list for a platform counts as no source, and must not become one.
            if value.is_empty() && name.starts_with("CARGO_TARGET_") {
                continue;
            }
            let separator = if name.starts_with("CARGO_ENCODED_") { "\u{1f}" } else { " " };
            if !value.is_empty() {
                value.push(separator);
            }
            value.push(flags.join(separator));
            command.env(name, value);
        }
        let list = Value::from(Array::from_iter(flags));
        if self.get("build", kind).is_none() {
            command.arg(format!("--config=build.{kind}={list}"));
        }
        for (key, value) in self.flag_keys(kind) {
            if is_empty(value) && key.starts_with("target.") {
                continue;
            }
            // Cargo joins a list to the one that it has, and replaces a string.
            let addition = match value.as_str() {
                Some(own) => Value::from(format!("{own} {}", flags.join(" "))),
                None => list.clone(),
            };
            command.arg(format!("--config={key}={addition}"));
        }
    }

    /// The keys that hold flags of this kind, with their values.
    fn flag_keys(&self, kind: &str) -> Vec<(String, &Value)> {
        let mut keys = Vec::new();
        if let Some(value) = self.get("build", kind) {
            keys.push((format!("build.{kind}"), value));
        }
        let platforms = self.0.get("target").and_then(Item::as_table_like);
        for (platform, table) in platforms.iter().flat_map(|platforms| platforms.iter()) {
            if let Some(value) = table.get(kind).and_then(Item::as_value) {
                keys.push((format!("target.{}.{kind}", Key::new(platform)), value));
            }
        }
        keys
    }
}

impl Project {
    /// Whether `--target` or the configuration names the platform to build for.
    pub(super) fn names_platform(&self) -> bool {
        self.cargo.target.is_some() || self.configuration.has_target()
    }

    /// Whether this cargo has the feature, which became stable with Rust 1.`stable_minor`. An older
    /// cargo has it only if it is unlocked and the feature is turned on.
    pub(super) fn obeys(&self, feature: &str, stable_minor: u32) -> bool {
        let Ok(output) = Command::new(cargo::program()).arg("-V").output() else { return false };
        // It prints, for example, `cargo 1.97.0-nightly (4d1f98451 2026-05-15)`.
        let version = String::from_utf8_lossy(&output.stdout);
        let minor: Option<u32> = version.split('.').nth(1).and_then(|minor| minor.parse().ok());
        if minor.is_none_or(|minor| minor >= stable_minor) {
            return true;
        }
        let is_unlocked = version.contains("-nightly")
            || env::var_os("RUSTC_BOOTSTRAP").is_some_and(|it| it == "1");
        self.cargo.unstable_arguments().any(|flag| flag.strip_prefix("-Z") == Some(feature))
            || (is_unlocked && self.configuration.turns_on(feature))
    }
}

/// `CARGO_BUILD_BUILD_DIR` for `build.build-dir`.
fn variable_for(table: &str, key: &str) -> String {
    format!("CARGO_{table}_{key}").to_uppercase().replace('-', "_")
}

/// A bare name is left for `PATH` to find, and any other path starts from `base`.
fn program_from(base: &Path, program: &Path) -> PathBuf {
    if program.components().count() > 1 { base.join(program) } else { program.to_owned() }
}

/// The variables that hold flags of this kind, such as `RUSTFLAGS` and `CARGO_BUILD_RUSTFLAGS`.
fn flag_variables(kind: &str) -> Vec<(String, OsString)> {
    let kind = kind.to_uppercase();
    let mut variables = Vec::new();
    for (name, value) in env::vars_os() {
        let Ok(name) = name.into_string() else { continue };
        if name == kind || (name.starts_with("CARGO_") && name.ends_with(&format!("_{kind}"))) {
            variables.push((name, value));
        }
    }
    variables.sort();
    variables
}

fn is_empty(flags: &Value) -> bool {
    match flags {
        Value::Array(list) => list.is_empty(),
        other => other.as_str().is_some_and(|text| text.trim().is_empty()),
    }
}

/// In a list, the comment stands after each element.
fn origin_of(value: &Value) -> Option<&str> {
    let comment = match value {
        Value::Array(list) if list.len() > 1 => list.get(1)?.decor().prefix()?,
        Value::Array(list) => list.trailing(),
        single => single.decor().suffix()?,
    };
    comment.as_str()?.trim().strip_prefix("# ")
}
