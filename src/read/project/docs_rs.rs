//! The features and `cfg` options with which docs.rs would document a package.

use super::Project;
use crate::base::error::{Error, ErrorKind, Result};
use crate::read::origin::DocsRs;
use serde::Deserialize;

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
            let wishes = wishes_of(member)?.with_cargo_arguments();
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

fn wishes_of(package: &cargo_metadata::Package) -> Result<DocsRs> {
    let table = package.metadata.pointer("/docs/rs").or(package.metadata.get("docs.rs"));
    let Some(table) = table else { return Ok(DocsRs::default()) };
    DocsRs::deserialize(table).map_err(|error| {
        let cause = format!("cannot read `[package.metadata.docs.rs]`: {error}");
        let remedy = "see <https://docs.rs/about/metadata>";
        Error::in_file(ErrorKind::Settings, &package.manifest_path, cause, remedy).caused_by(error)
    })
}

/// The `--cfg` options among `arguments`. `docsrs` is left out, because it mostly turns on features
/// of nightly toolchains, which come and go.
fn cfg_options(arguments: &[String]) -> Vec<String> {
    let separate = arguments.windows(2).filter(|pair| pair[0] == "--cfg").map(|pair| &*pair[1]);
    let joined = arguments.iter().filter_map(|argument| argument.strip_prefix("--cfg="));
    let names = separate.chain(joined).filter(|&name| name != "docsrs");
    names.map(|name| format!("--cfg={name}")).collect()
}
