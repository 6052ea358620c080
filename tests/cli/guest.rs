//! fp-doc is a guest in the user's project. Whatever command it runs, the user's files stay as they
//! are, and their cargo does what it would have done.

use crate::harness::{NIGHTLY, Sandbox, Variables, assert_has, assert_lacks};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// One way to set up the project in `testdata/projects/guest.txt`.
struct Setup {
    name: &'static str,
    /// More lines for cargo's configuration. `$HOST` stands for this machine's platform.
    configuration: &'static str,
    variables: Variables<'static>,
}

const VENDORED: &str =
    "source.crates-io.replace-with = 'vendor'\nsource.vendor.directory = 'vendor'\n";

const SETUPS: [Setup; 5] = [
    Setup { name: "plain", configuration: "", variables: &[] },
    Setup {
        name: "flags that a build script watches",
        configuration: "build.rustflags = ['--cfg=a']",
        variables: &[("RUSTDOCFLAGS", "--cfg=b")],
    },
    Setup {
        name: "folders of its own, and a platform",
        configuration: "[build]\nbuild-dir = 'built'\ntarget-dir = 'elsewhere'\ntarget = '$HOST'",
        variables: &[],
    },
    Setup {
        name: "a lock file elsewhere, which an older cargo ignores",
        configuration: "resolver.lockfile-path = 'locks/Cargo.lock'",
        variables: &[("CARGO_BUILD_BUILD_DIR", "built")],
    },
    Setup {
        name: "an unstable table that is dead",
        configuration: "resolver.lockfile-path = 'locks/Cargo.lock'\n[unstable]\nallow-features = []\n\
                        build-std = ['core']\ndirect-minimal-versions = true\nlockfile-path = true",
        variables: &[("CARGO_UNSTABLE_MINIMAL_VERSIONS", "true")],
    },
];

const NIGHTLY_SETUP: Setup = Setup {
    name: "a lock file elsewhere, on nightly",
    configuration: "resolver.lockfile-path = 'locks/Cargo.lock'",
    variables: NIGHTLY,
};

const COMMANDS: [&str; 10] = [
    "test --guide guide.md",
    "show cog::VERSION",
    "show pin::Pin --locked",
    "search Cog",
    "build -o out",
    "build --format html",
    "build --format json",
    "check --warn pedantic",
    "signatures",
    "bake",
];

/// What the user runs. Each has nothing to do when it is run again.
const USERS_COMMANDS: [&str; 4] = ["build", "check", "test --no-run", "doc"];

/// The folders for outputs and builds.
const NOT_THE_USERS: [&str; 4] = ["out", "target", "elsewhere", "built"];

fn project(setup: &Setup) -> Sandbox {
    let sandbox = Sandbox::with_project("guest");
    let configuration = setup.configuration.replace("$HOST", &sandbox.host());
    sandbox.write(".cargo/config.toml", [VENDORED, &configuration].concat());
    sandbox.write("guide.md", "```rust\nassert!(!cog::VERSION.to_string().is_empty());\n```\n");
    // For cargo, these folders are then no part of the package.
    sandbox.write(".gitignore", NOT_THE_USERS.join("\n"));
    sandbox.commit_all();
    sandbox
}

fn users_files(sandbox: &Sandbox) -> BTreeMap<String, String> {
    let mut files = sandbox.tree("");
    files.retain(|path, _| !NOT_THE_USERS.iter().any(|it| path.starts_with(&format!("{it}/"))));
    files.retain(|path, _| !path.starts_with(".git/"));
    files
}

/// Every file that the user's own builds have made, with its time.
fn users_builds(sandbox: &Sandbox) -> BTreeMap<PathBuf, std::time::SystemTime> {
    let mut files = BTreeMap::new();
    for folder in &NOT_THE_USERS[1..] {
        let walk = walkdir::WalkDir::new(sandbox.path(folder)).into_iter();
        let theirs =
            walk.filter_entry(|it| !it.file_name().to_string_lossy().starts_with("fp-doc"));
        for entry in theirs.flatten().filter(|entry| entry.file_type().is_file()) {
            files.insert(entry.path().to_owned(), entry.metadata().unwrap().modified().unwrap());
        }
    }
    files
}

fn assert_guest(setup: &Setup) {
    let Setup { name, variables, .. } = *setup;
    let run_every_command = |sandbox: &Sandbox, check: &dyn Fn(&str)| {
        for command in COMMANDS {
            let run = sandbox.fp_doc_with(command, variables).exits(0);
            assert_lacks(&run.stderr, &["left out"]);
            if command.contains("VERSION") {
                assert_has(&run.stdout, &["The new one."]);
            }
            check(&format!("`{command}` with {name}"));
        }
    };

    // Cargo comes first, and its work must stay fresh.
    let judge = project(setup);
    for command in USERS_COMMANDS {
        judge.cargo_with(command, variables).ok();
    }
    let program = judge.cargo_with("run", variables).ok();
    let (files, builds) = (users_files(&judge), users_builds(&judge));
    run_every_command(&judge, &|what| {
        assert_eq!(users_files(&judge), files, "{what}");
        assert_eq!(users_builds(&judge), builds, "{what}");
    });
    for command in USERS_COMMANDS {
        let printed = judge.cargo_with(command, variables).exits(0).stderr;
        assert_lacks(&printed, &["Compiling", "Checking", "Documenting"]);
    }

    // fp-doc comes first, before there is a lock file, and cargo must come to the same result.
    let sandbox = project(setup);
    run_every_command(&sandbox, &|what| assert_eq!(users_files(&sandbox), files, "{what}"));
    assert_eq!(sandbox.cargo_with("run", variables).ok(), program, "{name}");
}

#[test]
fn no_command_changes_the_users_files_builds_or_program() {
    // A nightly cargo would obey the dead table.
    let is_nightly = Sandbox::new().cargo("-V").ok().contains("nightly");
    std::thread::scope(|scope| {
        for setup in
            SETUPS.iter().filter(|it| !(is_nightly && it.configuration.contains("[unstable]")))
        {
            scope.spawn(|| assert_guest(setup));
        }
    });
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn no_command_changes_a_lock_file_elsewhere_on_nightly() {
    assert_guest(&NIGHTLY_SETUP);
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn a_look_up_takes_its_versions_from_the_lock_file_that_cargo_uses_on_nightly() {
    let (sandbox, toolchain) = (project(&NIGHTLY_SETUP), NIGHTLY);
    sandbox.edit("Cargo.toml", "cog = '1'", "cog = '=1.0.0'");
    sandbox.cargo_with("generate-lockfile", toolchain).ok();
    sandbox.edit("Cargo.toml", "cog = '=1.0.0'", "cog = '1'");
    assert_has(&sandbox.fp_doc_with("show cog::VERSION", toolchain).ok(), &["The old one."]);
    sandbox.fp_doc_with("bake", toolchain).ok();
    assert_has(&sandbox.read("target/fp-doc-baked/Cargo.lock"), &["\"cog\"\nversion = \"1.0.0\""]);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_own_folder_is_never_followed() {
    let sandbox = project(&SETUPS[0]);
    let run_commands = || {
        sandbox.write("src/lib.rs", sandbox.read("src/lib.rs") + "\n// An edit.");
        for command in ["build", "show cog::Cog"] {
            sandbox.fp_doc(command).ok();
        }
    };
    run_commands();
    for name in ["stamp", "version", "index.html", "Cargo.toml", "app/index.html", "old/stamp"] {
        sandbox.write(&format!("precious/{name}"), "The user's.");
    }
    let precious = sandbox.tree("precious");

    let own = sandbox.path("target/fp-doc-build");
    let entries = own.join("cache").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let entry = entries.min().unwrap();
    let places = ["cache/strange", "cache", "scratch", "doc/app", "doc"].map(|it| own.join(it));
    for place in [entry.join("json-hidden"), entry].iter().chain(&places).chain([&own]) {
        let _ = std::fs::remove_dir_all(place);
        std::os::unix::fs::symlink(sandbox.path("precious"), place).unwrap();
        run_commands();
        assert_eq!(sandbox.tree("precious"), precious, "{}", place.display());
    }
}

#[test]
fn a_target_folder_that_cannot_be_written_gets_advice_that_works() {
    let sandbox = Sandbox::with_library("pub struct Gear;");
    sandbox.write("target/fp-doc-build", "A file is in the way, also of an administrator.");
    let refusal = sandbox.fp_doc("show lib::Gear").refused();
    assert_has(&refusal, &["fp-doc-build", "`--target-dir`"]);
    assert_has(&sandbox.fp_doc("show lib::Gear --target-dir other").ok(), &["struct Gear"]);
}

#[test]
fn a_look_up_that_waits_for_another_cargo_says_so() {
    use std::io::BufRead;
    let sandbox = project(&SETUPS[0]);
    sandbox.fp_doc("show cog::Cog").ok();
    let folder = sandbox.path("target/fp-doc-build/debug");
    let mut locks = Vec::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        if entry.file_name().to_string_lossy().ends_with("-lock") {
            let lock = std::fs::File::open(entry.path()).unwrap();
            lock.lock().unwrap();
            locks.push(lock);
        }
    }
    let mut command = sandbox.fp_doc_command();
    command.args(["show", "pin::Pin"]).stdout(std::process::Stdio::null());
    let mut child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(
        lines.any(|line| line.is_ok_and(|it| it.contains("Blocking") && it.contains("directory")))
    );
    drop(locks);
    assert!(child.wait().unwrap().success());
}
