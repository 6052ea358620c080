//! The features and `cfg` options with which docs.rs would document a package.

use super::Project;
use super::request::PRIVATE_ITEMS;
use crate::base::error::{Error, ErrorKind, Result};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// The table `[package.metadata.docs.rs]`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct DocsRs {
    features: Vec<String>,
    all_features: bool,
    no_default_features: bool,
    cargo_args: Vec<String>,
    rustc_args: Vec<String>,
    rustdoc_args: Vec<String>,
}

impl Project {
    /// Adds the features and `cfg` options that the selected packages ask of docs.rs.
    ///
    /// # Errors
    /// If cargo fails, or a package's `[package.metadata.docs.rs]` cannot be read.
    pub fn as_on_docs_rs(mut self) -> Result<Self> {
        let selected = self.packages()?.to_vec();
        for member in &self.metadata.packages {
            if selected.iter().all(|package| package.manifest_path != member.manifest_path) {
                continue;
            }
            let wishes = DocsRs::of(member)?.with_cargo_arguments();
            let mut features = wishes.features;
            if wishes.all_features {
                features.extend(member.features.keys().cloned());
            }
            for feature in features {
                let is_qualified = feature.contains('/');
                let feature =
                    if is_qualified { feature } else { format!("{}/{feature}", member.name) };
                self.cargo.features.push(feature);
            }
            // Cargo can turn the default features off only for all selected packages at once.
            self.cargo.no_default_features |= wishes.no_default_features && selected.len() == 1;
            self.extra_flags.rustc.extend(cfg_options(&wishes.rustc_args));
            self.extra_flags.rustdoc.extend(cfg_options(&wishes.rustdoc_args));
        }
        Ok(self)
    }
}

impl DocsRs {
    /// Adds what the options for features among `cargo-args` say.
    pub fn with_cargo_arguments(mut self) -> Self {
        let mut words = self.cargo_args.iter().flat_map(|argument| argument.splitn(2, '='));
        while let Some(word) = words.next() {
            match word {
                "--all-features" => self.all_features = true,
                "--no-default-features" => self.no_default_features = true,
                "--features" | "-F" => self.features.extend(words.next().map(str::to_owned)),
                _ => {}
            }
        }
        let features = self.features.iter().flat_map(|list| list.split([',', ' ']));
        self.features = features.filter(|it| !it.is_empty()).map(str::to_owned).collect();
        self
    }

    /// The features that are on, given what each of the package's turns on. It is nothing if all are.
    pub fn enabled_features(
        &self,
        declared: &BTreeMap<String, Vec<String>>,
    ) -> Option<BTreeSet<String>> {
        if self.all_features {
            return None;
        }
        let mut pending: Vec<&str> = self.features.iter().map(String::as_str).collect();
        if !self.no_default_features {
            pending.push("default");
        }
        let mut enabled = BTreeSet::new();
        while let Some(entry) = pending.pop() {
            // A feature of an optional dependency turns on the feature of that dependency's name.
            let feature = entry.split('/').next().unwrap_or(entry);
            if enabled.insert(feature.to_owned()) {
                pending.extend(declared.get(feature).into_iter().flatten().map(String::as_str));
            }
        }
        Some(enabled)
    }

    pub fn shows_private_items(&self) -> bool {
        self.rustdoc_args.iter().chain(&self.cargo_args).any(|it| it == PRIVATE_ITEMS)
    }

    fn of(package: &cargo_metadata::Package) -> Result<Self> {
        let table = package.metadata.pointer("/docs/rs").or(package.metadata.get("docs.rs"));
        let Some(table) = table else { return Ok(Self::default()) };
        Self::deserialize(table).map_err(|error| {
            let cause = format!("cannot read `[package.metadata.docs.rs]`: {error}");
            let remedy = "see <https://docs.rs/about/metadata>";
            Error::in_file(ErrorKind::Settings, &package.manifest_path, cause, remedy)
                .caused_by(error)
        })
    }
}

/// The `--cfg` options among `arguments`. `docsrs` is left out, because it mostly turns on features
/// of nightly toolchains, which come and go.
fn cfg_options(arguments: &[String]) -> Vec<String> {
    let separate = arguments.windows(2).filter(|pair| pair[0] == "--cfg").map(|pair| &*pair[1]);
    let joined = arguments.iter().filter_map(|argument| argument.strip_prefix("--cfg="));
    let names = separate.chain(joined).filter(|&name| name != "docsrs");
    names.map(|name| format!("--cfg={name}")).collect()
}
