//! `[package.metadata.document_signature]`, and how it is found.

use crate::harness::{Sandbox, assert_has};

const SOURCE: &str = "pub trait Family { type Member<T>; }
    pub struct OptionBrand;
    pub trait Overload {} impl Overload for u8 {}
    pub fn f<F: Family, Item: Clone + Ord + PartialEq>(b: OptionBrand, x: F::Member<Item>, o: impl Overload) {}";

fn sandbox(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with_files(files);
    sandbox.document("my_lib", SOURCE, &[]);
    sandbox.write("target/doc/my_lib.json", sandbox.read("my_lib.json"));
    sandbox
}

const DEFAULT: &str = "my_lib::f :: forall f item t1. (Family f, Ord item, Overload t1) => (OptionBrand, f::Member item, t1) -> ()\n";

#[test]
fn a_members_settings_lie_over_its_workspaces() {
    let workspace = r#"[workspace]
        members = ["crates/*"]
        [workspace.metadata.document_signature]
        variables = "lowercase"
        constructor_types = ["Member"]
        dispatch_traits = ["Over*"]
        brand_mappings = { OptionBrand = "Option" }"#;
    let member = r#"package.name = "other-name"
        lib.name = "my_lib"
        [package.metadata.document_signature]
        variables = "as-written"
        ignored_traits = ["Partial*", "Family"]
        shown_traits = ["Clone"]
        apply_macro_aliases = ["App"]"#;
    let sandbox = sandbox(&[("Cargo.toml", workspace), ("crates/a/Cargo.toml", member)]);
    assert_eq!(
        sandbox.fp_doc("signatures target/doc").ok(),
        "my_lib::f :: forall F Item. (Clone Item, Ord Item) => (Option, F Item, u8) -> ()\n"
    );
}

#[test]
fn another_packages_settings_apply_only_when_named() {
    let sandbox = sandbox(&[(
        "Cargo.toml",
        "\u{feff}[package]\r\nname = 'other'\r\nmetadata.document_signature.ignored_traits = ['*']\r\n",
    )]);
    assert_eq!(sandbox.fp_doc("signatures target/doc").ok(), DEFAULT);
    assert_has(
        &sandbox.fp_doc("signatures target/doc --manifest-path Cargo.toml").ok(),
        &["t1. (OptionBrand,"],
    );
}

#[test]
fn a_wrong_setting_names_the_file_and_the_remedy() {
    for (setting, remedy) in [
        ("document_signature.ignored_trait = []", "did you mean `ignored_traits`"),
        ("document_signature.variables = 'upper'", "\"as-written\""),
        ("document_signature.shown_traits = 'Clone'", "a list of strings"),
        ("fp-doc.deny = ['named-generics']", "did you mean `named-generic`"),
        ("= broken", "correct the TOML"),
    ] {
        let sandbox = Sandbox::with_files(&[(
            "Cargo.toml",
            &format!("[package]\nname = 'demo'\n[package.metadata]\n{setting}"),
        )]);
        sandbox.write("demo.json", r#"{"root":0,"format_version":57,"index":{}}"#);
        assert_has(&sandbox.fp_doc("render demo.json").refused(), &["Cargo.toml", remedy]);
    }
}
