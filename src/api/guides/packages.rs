//! The packages that fp-doc may have made a URL of docs.rs for.

use crate::api::Docs;
use crate::lookup::Indexed;
use crate::model::settings::Publication;
use crate::read::origin::Package;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// Each is kept under its name and its version.
pub struct Packages<'p>(FxHashMap<(&'p str, &'p str), Known<'p>>);

pub struct Known<'p> {
    pub package: &'p Package,
    is_for_crates_io: OnceLock<bool>,
}

impl<'p> Packages<'p> {
    pub fn new(docs: &'p Docs, indexes: &'p [Indexed]) -> Self {
        let mut packages: Vec<&Package> =
            indexes.iter().filter_map(|it| it.package.as_ref()).collect();
        for krate in docs.graph.crates() {
            match krate.input.package() {
                Some(own) => packages.extend(krate.input.packages().chain([&**own])),
                None => {
                    packages.extend(krate.externals.values().filter_map(|it| krate.package_of(it)))
                }
            }
        }
        let known = |package: &'p Package| {
            (
                (&*package.name, &*package.version),
                Known { package, is_for_crates_io: OnceLock::new() },
            )
        };
        Self(packages.into_iter().map(known).collect())
    }

    pub fn get<'k>(&'k self, name: &'k str, version: &'k str) -> Option<&'k Known<'k>> {
        let packages: &FxHashMap<(&str, &str), Known> = &self.0;
        packages.get(&(name, version))
    }
}

impl Known<'_> {
    /// Whether the manifest of a local package lets cargo publish it there.
    pub fn is_for_crates_io(&self) -> bool {
        let read = || Publication::of_package(self.package).is_some_and(|it| it.is_for_crates_io);
        *self.is_for_crates_io.get_or_init(read)
    }
}
