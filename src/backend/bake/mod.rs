//! Copies packages with their markers turned into ordinary doc comments.

mod comment;
mod dependencies;
mod expansions;
mod files;
mod imports;
mod manifest;
mod outline;
mod source;

use crate::base::edit::splice;
use crate::base::error::{Error, ErrorKind, Result};
use crate::output::Rendered;
use crate::project::{Package, Project};
use crate::settings::Manifest;
use crate::signature::Context;
use expansions::Expansions;
use rayon::prelude::*;
use source::Source;
use std::path::{Path, PathBuf};

const MACROS_PACKAGE: &str = "fp-doc-macros";

/// One package is copied to `destination` itself, and several each to a folder of its name.
pub fn packages(context: &Context, project: &Project, destination: &Path) -> Result<Rendered> {
    let (destination, packages) = (real_path(destination), project.packages()?);
    let prefix = |package: &Package| {
        if packages.len() == 1 { String::new() } else { format!("{}/", package.name) }
    };
    let folder =
        |package: &Package| real_path(package.manifest_path.parent().unwrap_or(Path::new("")));
    let moves: Vec<_> = packages
        .iter()
        .map(|package| (folder(package), destination.join(prefix(package))))
        .collect();
    if let Some((original, _)) =
        moves.iter().find(|(original, _)| original.starts_with(&destination))
    {
        let cause =
            format!("it holds the package {}, which must stay as it is", original.display());
        return Err(Error::in_file(
            ErrorKind::Output,
            &destination,
            cause,
            "choose another folder with `-o`",
        ));
    }
    let mut baked = Rendered::default();
    // The same layout once more, in which cargo can work out the lock files.
    let scratch = real_path(&project.scratch_folder());
    let trial_moves: Vec<_> =
        packages.iter().map(|it| (folder(it), scratch.join(&it.name))).collect();
    for ((package, (_, copy)), (_, trial)) in packages.iter().zip(&moves).zip(&trial_moves) {
        let manifest = Manifest::read(&package.manifest_path)?;
        let mut standalone = manifest::Standalone::new(&manifest, copy, &moves)?;
        let macros = standalone.macros_crate_name();
        let mut files = files::of_package(project, package, &destination, &mut baked.warnings)?;
        files.extend(standalone.outside_files());
        baked.warnings.append(&mut standalone.warnings);

        let prefix = prefix(package);
        let is_needed = bake_files(context, project, &files, &macros, &prefix, &mut baked)?;
        let names: Vec<&str> = files.iter().map(|(name, _)| &**name).collect();
        baked.files.insert(format!("{prefix}Cargo.toml"), standalone.finish(is_needed, &names));
        let on_trial = manifest::Standalone::new(&manifest, trial, &trial_moves)?;
        files::write_outline(trial, &on_trial.finish(is_needed, &names), &files)?;
    }
    for (package, (_, trial)) in packages.iter().zip(&trial_moves) {
        if let Some(lock_file) = files::lock_file(project, trial) {
            baked.files.insert(prefix(package) + "Cargo.lock", lock_file);
        }
    }
    Ok(baked)
}

/// Returns whether the baked source still mentions the markers' crate.
fn bake_files(
    context: &Context,
    project: &Project,
    files: &[(String, PathBuf)],
    macros: &str,
    prefix: &str,
    baked: &mut Rendered,
) -> Result<bool> {
    let read = |(name, path): &(String, PathBuf)| {
        let content = std::fs::read(path).map_err(|error| Error::reading(path, error))?;
        let text = str::from_utf8(&content).ok().filter(|_| name.ends_with(".rs"));
        let source = text.map(|text| Source::scan(real_path(path), text, macros));
        Ok((content, source))
    };
    let contents: Vec<(Vec<u8>, Option<Source>)> =
        files.par_iter().map(read).collect::<Result<_>>()?;
    let expansions = Expansions::new(
        context,
        &project.workspace_root,
        contents.iter().filter_map(|(_, source)| source.as_ref()).collect(),
    );
    let mut is_needed = false;
    for ((name, path), (content, source)) in files.iter().zip(&contents) {
        let name = format!("{prefix}{name}");
        let content = match (source, str::from_utf8(content)) {
            (Some(source), Ok(text)) => {
                let mut warn = |line: usize, message: &str| {
                    baked.warnings.push(format!("{name}:{line}: {message}"))
                };
                if let Some(line) = source.unreadable_at {
                    warn(line, "this file is not Rust, so its markers stay as they are");
                }
                let with_text = |written| {
                    (
                        written,
                        expansions.text_for(source, written, &mut |message| {
                            warn(written.marker.position.0, message)
                        }),
                    )
                };
                let edits = comment::edits(text, expansions.own_markers(source).map(with_text));
                let mut out = String::with_capacity(text.len());
                splice(text, 0..text.len(), edits, &mut out);
                let out = imports::without_imports(&out, macros);
                is_needed |= out
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|word| word == macros);
                out.into_bytes()
            }
            _ => content.clone(),
        };
        if is_executable(path) {
            baked.files.make_executable(&name);
        }
        baked.files.insert(name, content);
    }
    Ok(is_needed)
}

/// Absolute and without links, as far as the path exists.
fn real_path(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = absolute.ancestors().find_map(|existing| {
        Some((existing.canonicalize().ok()?, absolute.strip_prefix(existing).ok()?))
    });
    real.map_or_else(
        || absolute.clone(),
        |(existing, rest)| existing.components().chain(rest.components()).collect(),
    )
}

fn is_executable(path: &Path) -> bool {
    #[cfg(unix)]
    return path
        .metadata()
        .is_ok_and(|file| std::os::unix::fs::MetadataExt::mode(&file) & 0o100 != 0);
    #[cfg(not(unix))]
    return path.extension().is_some_and(|extension| extension == "exe");
}
