//! Runs the recorded commands, for JSON or for the site, unless what they made before is current.

use super::cargo::show;
use super::input::Input;
use super::plan::{Plan, Unit};
use super::stamp::{DependencyInfo, Making, Stamp, key_of};
use super::{Role, Visibility};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::threads;
use rayon::prelude::*;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Output;

/// Windows allows a command line of 32,767 characters.
const LONGEST_COMMAND: usize = 30_000;

/// One crate's JSON. There is no stamp if it cannot be told when it goes stale.
pub struct Json {
    pub path: PathBuf,
    pub stamp: Option<Stamp>,
}

fn flags(visibility: Visibility, unit: &Unit) -> Vec<OsString> {
    let mut flags = Vec::new();
    // Cargo gives these to every binary.
    if visibility.has_private() && !unit.invocation.is_binary() {
        flags.extend(["--document-private-items", "-Arustdoc::private-intra-doc-links"]);
    }
    flags.into_iter().map(OsString::from).collect()
}

fn option(name: &str, value: &Path) -> OsString {
    let mut option = OsString::from(name);
    option.push(value);
    option
}

impl Plan<'_> {
    pub fn json(&self, visibility: Visibility) -> Result<Vec<Input>> {
        Ok(self.inputs(self.all_json(visibility)?, visibility))
    }

    /// The JSON and the root of the site. Neither waits for the other.
    pub fn json_and_site(&self, visibility: Visibility) -> Result<(Vec<Input>, PathBuf)> {
        let is_twin =
            |pair: &&[Unit]| pair[0].invocation.crate_name() == pair[1].invocation.crate_name();
        if let Some([one, other]) = self.units.windows(2).find(is_twin) {
            return Err(Error::new(
                ErrorKind::Build,
                format_args!(
                    "the packages `{}` and `{}` both have a crate named `{}`, and a site has one folder for it",
                    one.package.name,
                    other.package.name,
                    one.invocation.crate_name(),
                ),
                "document one of them at a time, or give one `doc = false`",
            ));
        }
        let invocations: Vec<_> = self.units.iter().map(|unit| &unit.invocation).collect();
        let folder = self.cache("site", &(invocations, visibility.has_private()));
        let site = folder.join("doc");
        if Stamp::if_current(&folder).is_some() {
            return Ok((self.json(visibility)?, site));
        }
        let making = Making::start(&folder).map_err(|error| Error::writing(&folder, error))?;
        let (json, pages) = std::thread::scope(|scope| {
            let pages = scope.spawn(|| self.make_site(visibility, &site));
            (self.all_json(visibility), pages.join())
        });
        // A crate that does not compile fails both, and is reported once.
        let mut json = json?;
        pages.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        let stamp = json.iter_mut().try_fold(Stamp::default(), |mut all, json| {
            all.merge(json.stamp.take()?);
            Some(all)
        });
        let walk = ignore::WalkBuilder::new(&site).standard_filters(false).build();
        let pages = walk.flatten().map(ignore::DirEntry::into_path);
        stamp.and_then(|stamp| making.finish(stamp, pages));
        Ok((self.inputs(json, visibility), site))
    }

    fn all_json(&self, visibility: Visibility) -> Result<Vec<Json>> {
        let json = |unit| self.json_of(unit, visibility, Input::role_of(&unit.invocation));
        threads::run(|| self.units.par_iter().with_max_len(1).map(json).collect())?
    }

    fn inputs(&self, json: Vec<Json>, visibility: Visibility) -> Vec<Input> {
        let input = |(Unit { invocation, package, .. }, json): (&Unit, Json)| {
            let (role, externs) = (Input::role_of(invocation), invocation.externs());
            let package = package.clone();
            Input::built(
                json.path,
                role,
                package,
                &self.artifacts,
                externs,
                visibility.has_hidden(),
            )
        };
        self.units.iter().zip(json).map(input).collect()
    }

    /// The folder of a product that depends on `command` and on the toolchain.
    pub(super) fn cache(&self, name: &str, command: &impl std::hash::Hash) -> PathBuf {
        let key = key_of(&(command, &self.toolchain, &self.recorder.rustdoc));
        self.recorder.project.folder().join("cache").join(format!("{name}-{key}"))
    }

    pub(super) fn json_of(&self, unit: &Unit, visibility: Visibility, role: Role) -> Result<Json> {
        let Unit { invocation, package, .. } = unit;
        let name = invocation.crate_name();
        let folder = self.cache(name, &(invocation, visibility, role == Role::Dependency));
        let path = folder.join(format!("{name}.json"));
        if let Some(stamp) = Stamp::if_current(&folder) {
            return Ok(Json { path, stamp: Some(stamp) });
        }
        let mut status = format!("{} v{}", package.name, package.version);
        if invocation.is_binary() {
            status += &format!(" (bin `{name}`)");
        }
        self.recorder.project.cargo.status("Documenting", status);
        let mut stamp = Stamp::default();
        if self.has_procedural_macros && !package.is_from_crates_io {
            stamp.add_package(invocation.package_folder());
        }
        let making = Making::start(&folder).map_err(|error| Error::writing(&folder, error))?;
        let info = self.make_json(unit, visibility, role, &folder)?;
        if !path.is_file() {
            return Err(Error::new(
                ErrorKind::Build,
                format_args!("rustdoc wrote no JSON for `{name}`"),
                "check that no rustdoc flag changes the output's format or place",
            ));
        }
        let stamp = info.and_then(|DependencyInfo { files, variables }| {
            stamp.add_files(files.into_iter().map(|file| invocation.folder.join(file)));
            stamp.add_files(invocation.named_files());
            stamp.add_variables(variables);
            making.finish(stamp, [path.clone()])
        });
        Ok(Json { path, stamp })
    }

    /// Returns what rustdoc read, if this toolchain can say.
    fn make_json(
        &self,
        unit: &Unit,
        visibility: Visibility,
        role: Role,
        folder: &Path,
    ) -> Result<Option<DependencyInfo>> {
        let listing = folder.join("read.d");
        let run = |more: &[&str], emit: Option<&str>| {
            let mut flags = flags(visibility, unit);
            flags.extend(
                ["-Zunstable-options", "--output-format=json"].iter().chain(more).map(Into::into),
            );
            flags.push(option("--out-dir=", folder));
            // A comma in the path would end the value, so the path is relative where it can be.
            let listing = listing.strip_prefix(&unit.invocation.folder).unwrap_or(&listing);
            flags.extend(emit.map(|others| option(&format!("--emit={others}dep-info="), listing)));
            self.rustdoc(unit, flags, folder, true)
        };
        // Some toolchains list what they read along with the JSON. The others refuse at once.
        let listed = |more: &[&str]| match run(more, Some("invocation-specific,"))? {
            refused if !refused.status.success() && is_about_emit(&refused) => {
                std::thread::scope(|scope| {
                    scope.spawn(|| run(more, Some("")));
                    run(more, None)
                })
            }
            output => Ok(output),
        };
        const HIDDEN: &str = "--document-hidden-items";
        let without_lints: &[&str] =
            match unit.invocation.arguments.iter().any(|it| it == "--cap-lints") {
                true => &[HIDDEN],
                false => &[HIDDEN, "--cap-lints=allow"],
            };
        let mut output = match visibility {
            Visibility::Public | Visibility::Private => listed(&[])?,
            Visibility::Hidden if role != Role::Dependency => listed(&[HIDDEN])?,
            Visibility::Hidden | Visibility::All => listed(without_lints)?,
        };
        // A lint on an item that `cargo doc` never looks at must not fail the run.
        if !output.status.success() && visibility == Visibility::Hidden && role != Role::Dependency
        {
            output = run(&[], None)?;
            if output.status.success() {
                output = Output { status: listed(without_lints)?.status, ..output };
            }
        }
        let name = unit.invocation.crate_name();
        if role == Role::Dependency && !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            let plain = anstream::adapter::strip_str(&messages).to_string();
            let first = plain.lines().find(|line| line.starts_with("error")).unwrap_or("it failed");
            return Err(Error::new(
                ErrorKind::Build,
                format_args!("rustdoc says: {first}"),
                format_args!("`cargo doc -p {}` shows the whole message", unit.package.name),
            ));
        }
        if role != Role::Dependency {
            show(&output.stderr);
        }
        match output.status.success() {
            true => Ok(DependencyInfo::read(&listing)),
            false => Err(could_not_document(name)),
        }
    }

    fn make_site(&self, visibility: Visibility, site: &Path) -> Result<()> {
        // Rustdoc links to another crate only if its folder is there.
        for unit in &self.units {
            let folder = site.join(unit.invocation.crate_name());
            std::fs::create_dir_all(&folder).map_err(|error| Error::writing(&folder, error))?;
        }
        // One at a time, because each adds to the search index and the lists of implementors.
        self.units.iter().try_for_each(|unit| {
            let mut flags = flags(visibility, unit);
            flags.push(option("--out-dir=", site));
            let output = self.rustdoc(unit, flags, site.parent().unwrap_or(site), false)?;
            match output.status.success() {
                true => Ok(()),
                false => Err(Error::new(
                    ErrorKind::Build,
                    format_args!(
                        "rustdoc made no site:\n{}",
                        String::from_utf8_lossy(&output.stderr).trim_end()
                    ),
                    "check that `cargo doc --no-deps` works",
                )),
            }
        })
    }

    fn rustdoc(
        &self,
        unit: &Unit,
        flags: Vec<OsString>,
        scratch: &Path,
        is_unstable: bool,
    ) -> Result<Output> {
        let program = &self.recorder.rustdoc;
        let mut command = unit.invocation.command(program);
        command.envs(is_unstable.then_some(("RUSTC_BOOTSTRAP", "1")));
        let arguments =
            [&unit.invocation.arguments[..], &flags, &["--color=always".into()]].concat();
        if arguments.iter().map(|argument| argument.len() + 3).sum::<usize>() > LONGEST_COMMAND {
            let lines = arguments.iter().map(|argument| argument.to_string_lossy() + "\n");
            let file = scratch.join(format!("arguments-{}", key_of(&flags)));
            std::fs::write(&file, lines.collect::<String>())
                .map_err(|error| Error::writing(&file, error))?;
            command.arg(option("@", &file));
        } else {
            command.args(arguments);
        }
        command.output().map_err(|error| {
            Error::new(
                ErrorKind::Build,
                format_args!("cannot run {}: {error}", program.display()),
                "install rustdoc, or name it in the variable `RUSTDOC`",
            )
        })
    }
}

fn is_about_emit(output: &Output) -> bool {
    let messages = String::from_utf8_lossy(&output.stderr);
    let first = messages.lines().next().unwrap_or_default();
    first.contains("--emit") || first.contains("emission type")
}

fn could_not_document(name: &str) -> Error {
    Error::new(
        ErrorKind::Build,
        format_args!("could not document `{name}`"),
        "see rustdoc's message above",
    )
}
