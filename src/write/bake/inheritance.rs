//! Writes into a member's manifest all that it inherits from its workspace.

use super::dependencies::{
    dependency_tables, detached, folder_of, inherited_entry, is_inherited, merged, patch_tables,
};
use super::files::PackageFile;
use crate::base::file_path::{real_path, relative_path};
use crate::model::settings::Manifest;
use std::path::Path;
use toml_edit::{DocumentMut, Item, Table, value};

/// The readmes that cargo looks for if a manifest names none, in its order.
const DEFAULT_READMES: [&str; 3] = ["README.md", "README.txt", "README"];

/// A package's manifest beside that of its workspace. The two may be the same.
pub struct Member<'a> {
    pub package: &'a Manifest,
    pub workspace: &'a Manifest,
}

impl Member<'_> {
    /// Returns a manifest that needs no workspace, and whose paths start from the package's folder.
    /// Also returns the readme and the licence if they lie outside that folder.
    pub fn with_inheritance(&self) -> (DocumentMut, Vec<PackageFile>) {
        let mut document = self.package.document.clone();
        let outside_files = self.inherit_package_fields(&mut document);
        self.inherit_dependencies(&mut document);
        self.inherit_patches(&mut document);
        if document.get("lints").is_some_and(is_inherited)
            && let Some(lints) = self.workspace.get(&["workspace", "lints"])
        {
            document["lints"] = detached(lints);
        }

        // Without a workspace of its own, cargo would look for one in the folders above.
        let mut own_workspace = Table::new();
        if self.package.get(&["package", "resolver"]).is_none()
            && let Some(resolver) = self.workspace.get(&["workspace", "resolver"])
        {
            own_workspace.insert("resolver", resolver.clone());
        }
        document["workspace"] = Item::Table(own_workspace);
        (document, outside_files)
    }

    fn inherit_package_fields(&self, document: &mut DocumentMut) -> Vec<PackageFile> {
        let mut outside_files = Vec::new();
        let Some(fields) = document.get_mut("package").and_then(Item::as_table_like_mut) else {
            return outside_files;
        };
        fields.remove("workspace");
        for (key, field) in fields.iter_mut() {
            let mut base = self.package.folder();
            if is_inherited(field)
                && let Some(shared) = self.shared_field(key.get())
            {
                *field = shared;
                base = self.workspace.folder();
            }
            if matches!(key.get(), "readme" | "license-file") {
                outside_files.extend(self.bring_file_inside(field, base));
            }
        }
        outside_files
    }

    fn shared_field(&self, key: &str) -> Option<Item> {
        let stated = self.workspace.get(&["workspace", "package", key]);
        if key == "readme" && stated.is_none_or(|it| it.as_bool() == Some(true)) {
            let folder = self.workspace.folder();
            return DEFAULT_READMES.into_iter().find(|name| folder.join(name).is_file()).map(value);
        }
        stated.cloned()
    }

    /// Makes `field` name its file as cargo does in a package. Returns the file if it lies outside.
    fn bring_file_inside(&self, field: &mut Item, base: &Path) -> Option<PackageFile> {
        let written = field.as_str()?;
        // The file itself may be a link, which cargo packages under the link's own name.
        let path = base.join(written);
        let path = real_path(path.parent()?).join(path.file_name()?);
        let folder = real_path(self.package.folder());
        let is_inside = path.starts_with(&folder);
        let name = relative_path(if is_inside { &folder } else { path.parent()? }, &path);
        if name != written {
            *field = value(&name);
        }
        if is_inside { None } else { Some(PackageFile { name, path }) }
    }

    fn inherit_dependencies(&self, document: &mut DocumentMut) {
        for table in dependency_tables(document) {
            for (name, dependency) in table.entries.iter_mut() {
                if let Some(shared) = inherited_entry(self.workspace, name.get(), dependency) {
                    *dependency = merged(shared, dependency);
                    self.start_path_from_package(dependency);
                }
            }
        }
    }

    /// Cargo obeys only the patches of a workspace's root.
    fn inherit_patches(&self, document: &mut DocumentMut) {
        let Some(patches) = self.workspace.get(&["patch"]) else { return };
        document["patch"] = detached(patches);
        for table in patch_tables(document) {
            for (_, patch) in table.iter_mut() {
                self.start_path_from_package(patch);
            }
        }
    }

    fn start_path_from_package(&self, dependency: &mut Item) {
        if has_relative_path(dependency)
            && let Some(target) = folder_of(dependency, self.workspace.folder())
        {
            dependency["path"] = value(relative_path(&real_path(self.package.folder()), &target));
        }
    }
}

pub fn has_relative_path(dependency: &Item) -> bool {
    dependency.get("path").and_then(Item::as_str).is_some_and(|path| Path::new(path).is_relative())
}
