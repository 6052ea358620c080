//! `fp-doc bake`

use crate::harness::{Run, Sandbox, all_docs, assert_has, assert_lacks, manifest, read, testdata};

fn docs_of(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let json =
        sandbox.fp_doc(&format!("build --format json --signatures marked -o - {arguments}")).ok();
    // Doc comments keep blank lines and indentation in their own way.
    all_docs(&serde_json::from_str(&json).unwrap())
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_copy_shows_every_section_and_the_rest_is_untouched() {
    let source = read(testdata("cases/markers.rs")).replace('\n', "\r\n");
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &manifest("markers", "")),
        ("src/lib.rs", &source),
        ("data/file.txt", "data"),
    ]);
    let warnings = sandbox.fp_doc("bake -q").exits(0).stderr;
    assert_has(&warnings, &["no text: it differs"]);
    assert_eq!(sandbox.read("src/lib.rs"), source);
    assert_eq!(sandbox.read("target/fp-doc-baked/data/file.txt"), "data");

    let baked = sandbox.read("target/fp-doc-baked/src/lib.rs");
    let code = |text: &str| {
        text.split_inclusive('\n')
            .filter(|line| {
                !["///", "#[document_", "#[fp_doc_macros::", "#[cfg_attr", "use fp_doc_macros"]
                    .iter()
                    .any(|start| line.trim().starts_with(start))
            })
            .collect::<String>()
    };
    assert_eq!(code(&baked), code(&source));
    assert_lacks(&baked.replace("\r\n", ""), &["\n", "#[document_", "#[fp_doc_macros"]);

    let copy = "--manifest-path target/fp-doc-baked/Cargo.toml";
    let (expected, found) = (docs_of(&sandbox, "-q"), docs_of(&sandbox, copy));
    let lost: Vec<_> = expected.iter().filter(|line| !found.contains(line)).collect();
    assert_eq!(lost, ["`&mut u16 -> u16`", "Two bytes.", "`&mut u8 -> u8`", "A byte."]);
    assert_has(&found.join("\n"), &[": `&mut u16 -> u16`", ": `&mut u8 -> u8`"]);
    assert_has(&sandbox.cargo(&format!("test --doc {copy}")).ok(), &["3 passed"]);
    assert_has(&sandbox.fp_doc("bake -o .").refused(), &["holds the package"]);
}

#[test]
fn what_rustdoc_did_not_see_gets_the_text_that_is_sure() {
    let source = r#"#[fp_doc_macros::document_module] pub mod m {
        pub struct Unit;
        #[document_parameters("The unit.")]
        #[cfg(any())]
        impl Unit {
            #[document_signature]
            #[document_type_parameters("A lifetime.", "A type.")]
            #[document_parameters("A value.")]
            #[document_examples(skip_call_check, reason = "It is off.")]
            pub fn off<'a, T: Into<Vec<u8>>>(&'a mut self, mut value: T, _: PhantomData<T>) {}
        }
        macro_rules! same { ($name:ident, $argument:ident) => {
            #[document_signature] #[document_parameters("A byte.")] pub fn $name($argument: u8) {}
        }; }
        same!(first, _a);
        same!(second, _b);
        macro_rules! partly { ($name:ident, $ty:ty) => { #[document_signature] pub fn $name(_: $ty) {} }; }
        partly!(seen, u16);
        #[cfg(any())]
        partly!(unseen, u32);
    }"#;
    let sandbox =
        Sandbox::with_files(&[("Cargo.toml", &manifest("lib", "")), ("src/lib.rs", source)]);
    let warnings = sandbox.fp_doc("bake -q -o copy").exits(0).stderr;
    assert_has(&warnings, &["src/lib.rs:6: no signature: rustdoc did not see"]);
    let baked = sandbox.read("copy/src/lib.rs");
    assert_has(
        &baked,
        &[
            "/// * `'a`: A lifetime.",
            "/// * `T`: A type.",
            "/// * `&mut self`: The unit.",
            "/// * `value`: A value.",
            "`u8 -> ()`",
            "* A byte.",
        ],
    );
    assert_has(&baked, &["* `seen`: `u16 -> ()`", "/// ### Examples"]);
    assert_lacks(&(baked + &warnings), &["It is off.", "src/lib.rs:9:"]);
}

#[test]
fn a_workspace_member_can_be_packaged_on_its_own() {
    let workspace = "[workspace]\nmembers = ['member']\nresolver = '3'
        [workspace.package]\nversion = '1.2.3'\nreadme = 'README.md'
        [workspace.dependencies]\nfp-doc-macros = { path = '$MACROS' }\nhelper = { path = 'helper' }
        [workspace.lints.rust]\nunsafe_code = 'forbid'";
    let member = "[package]\nname = 'member'\nversion.workspace = true\nreadme.workspace = true\nedition = '2024'
        [dependencies]\nfp-doc-macros.workspace = true\n[dev-dependencies]\nhelper = { workspace = true, features = ['on'] }\n[lints]\nworkspace = true";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", workspace),
        ("README.md", "Read me."),
        ("member/Cargo.toml", member),
        (
            "member/src/lib.rs",
            "/// Text.\n#[fp_doc_macros::document_signature]\npub fn id<A>(a: A) -> A { a }\n",
        ),
        ("helper/Cargo.toml", "[package]\nname = 'helper'\nedition = '2024'\n[features]\non = []"),
        ("helper/src/lib.rs", ""),
    ]);
    sandbox.fp_doc("bake -p member").ok();
    assert_eq!(
        sandbox.read("target/fp-doc-baked/src/lib.rs"),
        "/// Text.\n///\n/// ### Type Signature\n///\n/// `forall a. a -> a`\npub fn id<A>(a: A) -> A { a }\n"
    );
    assert_has(
        &sandbox.read("target/fp-doc-baked/Cargo.toml"),
        &["'1.2.3'", "\"../../helper\"", "'on'", "unsafe_code"],
    );
    sandbox.cargo("package --manifest-path target/fp-doc-baked/Cargo.toml").ok();
    assert_eq!(
        sandbox.read("target/fp-doc-baked/target/package/member-1.2.3/README.md"),
        "Read me."
    );
}

/// Cargo is the judge: the copy packages, with the files that it lists for the original.
#[test]
fn every_layout_packages_with_the_files_of_its_original() {
    let sandbox = Sandbox::with_project("baking");
    sandbox.write("gear/untracked.txt", "");
    let git = |arguments: &str| Run::of(sandbox.command("git").args(arguments.split(' '))).ok();
    git("init -q");
    git("config core.excludesFile ignored-everywhere");
    git("add . --force -- :!gear/secret.env :!gear/untracked.txt");
    git("-c user.name=a -c user.email=a@example.org commit -qm a");
    for name in ["gear", "optional"] {
        let warnings =
            sandbox.fp_doc(&format!("bake -q -p {name} -o target/{name}")).exits(0).stderr;
        assert_eq!(
            warnings.contains("not committed to git: gear/untracked.txt"),
            name == "gear",
            "{warnings}"
        );
        let copy = format!("--manifest-path target/{name}/Cargo.toml");
        let listed = |which: &str| {
            sandbox
                .cargo(&format!("package --list --allow-dirty {which}"))
                .ok()
                .replace(".cargo_vcs_info.json\n", "")
        };
        assert_eq!(listed(&copy), listed(&format!("-p {name}")));
        sandbox.cargo(&format!("package --locked {copy}")).ok();
        sandbox.cargo(&format!("doc --locked --no-deps --all-features {copy}")).ok();
        sandbox.fp_doc(&format!("bake -q -p {name} -o target/{name} --check")).ok();
        assert_lacks(&sandbox.read(&format!("target/{name}/Cargo.lock")), &["fp-doc-macros"]);
    }
    assert!(!sandbox.path("target/gear/secret.env").exists());
    assert_has(
        &sandbox.read("target/gear/src/lib.rs"),
        &["`u8 -> u16`", "/// Turns once.\n    ///\n    /// ### Type Signature"],
    );
}
