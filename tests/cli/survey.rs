//! A look-up finds each dependency with the source and the features that the user's build gives it.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks};

fn package(name: &str, version: &str, more: &str) -> String {
    format!("[package]\nname = '{name}'\nversion = '{version}'\nedition = '2024'\n{more}\n")
}

#[test]
fn a_crate_that_a_macro_uses_too_has_the_features_of_the_program() {
    let app = "[dependencies]\na-macro.path = 'a-macro'\nmiddle.path = 'middle'\n\
               base = { path = 'base', features = ['program'] }";
    let a_macro = "[lib]\nproc-macro = true\n[dependencies]\nmiddle.path = '../middle'\n\
                   base = { path = '../base', features = ['tool'] }";
    let base = "#[cfg(feature = \"program\")]\npub struct ForProgram;\n\
                #[cfg(feature = \"tool\")]\npub struct ForTool;";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &package("app", "1.0.0", app)),
        ("src/lib.rs", "pub use middle::ForProgram;"),
        ("a-macro/Cargo.toml", &package("a-macro", "1.0.0", a_macro)),
        ("a-macro/src/lib.rs", ""),
        ("middle/Cargo.toml", &package("middle", "1.0.0", "[dependencies]\nbase.path = '../base'")),
        ("middle/src/lib.rs", "pub use base::*;"),
        ("base/Cargo.toml", &package("base", "1.0.0", "[features]\nprogram = []\ntool = []")),
        ("base/src/lib.rs", base),
    ]);
    sandbox.cargo("check").ok();
    let page = sandbox.fp_doc("show middle").ok();
    assert_has(&page, &["ForProgram"]);
    assert_lacks(&page, &["ForTool"]);
}

#[test]
fn each_source_and_each_version_of_one_package_is_told_from_the_others() {
    let sandbox = Sandbox::new();
    let write_gear = |folder: &str, version: &str, text: &str| {
        sandbox.write(&format!("{folder}/Cargo.toml"), package("gear", version, ""));
        sandbox
            .write(&format!("{folder}/src/lib.rs"), format!("/// From {text}.\npub struct Gear;"));
        sandbox.write(&format!("{folder}/.cargo-checksum.json"), r#"{"files": {}}"#);
    };
    write_gear("vendor/old", "1.0.0+build", "the old");
    write_gear("vendor/new", "2.0.0-rc.1", "the new");
    write_gear("own/gear", "1.0.0", "our registry");
    write_gear("a #1 (b) é%20", "1.0.0", "a folder");
    write_gear("repository", "1.0.0", "git");
    let commit = "-c user.name=a -c user.email=a@example.org commit -qm a";
    for arguments in ["init -q -b topic/a", "add .", commit] {
        let mut git = sandbox.command("git");
        Run::of(git.current_dir(sandbox.path("repository")).args(arguments.split(' '))).ok();
    }

    let repository = sandbox.path("repository").display().to_string().replace('\\', "/");
    let dependencies = format!(
        "[dependencies]\nold = {{ package = 'gear', version = '1' }}\n\
         new = {{ package = 'gear', version = '2.0.0-rc.1' }}\n\
         ours = {{ package = 'gear', version = '1', registry = 'own' }}\n\
         near = {{ package = 'gear', path = 'a #1 (b) é%20' }}\n\
         far = {{ package = 'gear', git = 'file:///{}', branch = 'topic/a' }}",
        repository.trim_start_matches('/')
    );
    sandbox.write("Cargo.toml", package("app", "1.0.0", &dependencies));
    sandbox.write("src/lib.rs", "");
    sandbox.write(
        ".cargo/config.toml",
        "registries.own.index = 'sparse+https://example.invalid/'\n[source]\n\
         crates-io.replace-with = 'vendor'\nvendor.directory = 'vendor'\ncopy.directory = 'own'\n\
         remote = { registry = 'sparse+https://example.invalid/', replace-with = 'copy' }",
    );
    // Cargo takes even a repository on this machine for the network.
    let home = sandbox.path("home");
    let variables = &[("CARGO_NET_OFFLINE", "false"), ("CARGO_HOME", home.to_str().unwrap())];
    sandbox.cargo_with("check", variables).ok();
    for (name, text) in [
        ("old", "the old"),
        ("new", "the new"),
        ("ours", "our registry"),
        ("near", "a folder"),
        ("far", "git"),
    ] {
        let page = sandbox.fp_doc_with(&format!("show {name}::Gear"), variables).ok();
        assert_has(&page, &[&format!("From {text}.")]);
    }
}
