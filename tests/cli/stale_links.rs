//! No link in a guide goes stale in silence.

use crate::harness::{Sandbox, assert_has, assert_lacks};

const SOURCE: &str = r#"
/// Gets hot.
///
/// # Heat
pub struct Oven;
impl Oven {
    pub fn light(&self) {}
    pub fn fill(&self) {}
    #[deprecated(note = "use `light`")]
    pub fn ignite(&self) {}
}
impl Iterator for Oven {
    type Item = u8;
    fn next(&mut self) -> Option<u8> { None }
}
pub struct Kettle;
pub struct Lid;
pub struct Command;
pub fn fill() {}
#[cfg(feature = "gas")]
pub struct Burner;
"#;

const BUILD: &str = "build -o book/api --guide book";
const CHECK: &str = "check --guide book";
const GUIDE: &str = "book/a.md";

fn with_guide(text: &str) -> Sandbox {
    let sandbox = Sandbox::with_library(SOURCE);
    let features = "[features]\ngas = []\n[package.metadata.docs.rs]\nall-features = true";
    sandbox.write("Cargo.toml", sandbox.read("Cargo.toml") + features);
    sandbox.write(GUIDE, text);
    sandbox
}

/// Asserts that `check` has one finding for each of `expected`, which is its line and a part of its text.
#[track_caller]
fn assert_findings(sandbox: &Sandbox, expected: &[(u64, &str)]) {
    let findings = sandbox.fp_doc(&format!("{CHECK} --message-format json")).json_lines();
    assert_eq!(findings.len(), expected.len(), "{findings:#?}");
    for (finding, (line, part)) in findings.iter().zip(expected) {
        assert_eq!(finding["line"], *line, "{finding}");
        assert_has(&finding.to_string(), &[part]);
    }
}

#[test]
fn a_renamed_item_is_a_finding_in_every_run_until_it_is_mended() {
    let sandbox = with_guide("[the kettle][Kettle]\n[Lid]\n[`Command`]\n");
    sandbox.fp_doc(BUILD).exits(0);
    for (old, new) in [("Kettle", "Boiler"), ("Lid", "Cover"), ("Command", "Order")] {
        sandbox.edit("src/lib.rs", old, new);
    }
    for _ in 0..2 {
        assert_findings(
            &sandbox,
            &[(1, "`Kettle`"), (2, "`Lid`"), (3, "now means `std::process::Command`")],
        );
        sandbox.fp_doc(BUILD).exits(0);
        assert_lacks(&sandbox.read(GUIDE), &["]: "]);
    }
    sandbox.edit(GUIDE, "[Kettle]\n[Lid]\n[`Command`]", "[Boiler]\nLid\n[`std::process::Command`]");
    assert_findings(&sandbox, &[]);
}

#[test]
fn a_region_does_not_drift_to_another_crate() {
    let sandbox = with_guide("<!-- fp-doc declaration Command -->\n<!-- fp-doc end -->\n");
    sandbox.fp_doc(BUILD).exits(0);
    sandbox.edit("src/lib.rs", "Command", "Order");
    assert_has(&sandbox.fp_doc(BUILD).exits(1).stderr, &["now means `std::process::Command`"]);
    sandbox.edit(GUIDE, "declaration Command", "declaration std::process::Command");
    sandbox.fp_doc(BUILD).exits(0);
}

#[test]
fn what_looks_like_an_item_link_becomes_one_or_a_finding() {
    let sandbox = with_guide(
        "[vectors][Vec] [`vec!`][vec!] [`fill`] [`self::Lid`] [a][Oven#heat] [b][Oven#method.light] grid[row][column]\n\
        [`[T]::sort`]\n[c][Oven#cold]\n[d][Oven#method.dim]\n[e](Kettle)\n[f][Stove]\n\n[g]: crate::Oven::light\n\n<p>[`Lid`]</p>\n",
    );
    assert_findings(
        &sandbox,
        &[
            (2, "[slice::sort]"),
            (3, "no heading `cold`"),
            (4, "`Oven::dim`"),
            (5, "[text][Kettle]"),
            (6, "`Stove`"),
            (8, "[text][crate::Oven::light]"),
            (10, "block of HTML"),
        ],
    );
    sandbox.fp_doc(BUILD).exits(0);
    assert_has(
        &sandbox.read(GUIDE),
        &[
            "[Vec]: https://doc.rust-lang.org/stable/std/vec/struct.Vec.html\n",
            "[vec!]: https://doc.rust-lang.org/stable/std/macro.vec.html\n",
            "[`fill`]: api/lib/index.md#fn.fill\n",
            "[`self::Lid`]: api/lib/struct.Lid.md\n",
            "[Oven#heat]: api/lib/struct.Oven.md#section.heat\n",
            "[Oven#method.light]: api/lib/struct.Oven.md#method.light\n",
        ],
    );
    assert_has(&sandbox.read("book/api/lib/struct.Oven.md"), &["id=\"section.heat\""]);
}

#[test]
fn a_url_that_a_person_wrote_is_followed() {
    let online = "https://docs.rs/lib/latest/lib";
    let sandbox = with_guide(&format!(
        "[a](api/lib/struct.Kettle.md)\n[b](api/lib/struct.Oven.md#method.light)\n[c](api/lib/struct.Oven.md#heat)\n\
        [d]({online}/struct.Kettle.html)\n<{online}/struct.Oven.html#method.light>\n\
        [e]({online}/struct.Oven.html#method.map) [f]({online}/struct.Burner.html) [g]({online}/) [h](api/crates.md)\n\
        [i](https://docs.rs/lib/0.0.1/lib/struct.Kettle.html) [j](https://docs.rs/other/latest/other/struct.Kettle.html)\n"
    ));
    assert_lacks(&sandbox.fp_doc(BUILD).exits(0).stderr, &["guide-link"]);
    assert_findings(&sandbox, &[]);
    for (old, new) in [("Kettle", "Boiler"), ("fn light", "fn start"), ("# Heat", "# Warmth")] {
        sandbox.edit("src/lib.rs", old, new);
    }
    let expected = [
        (1, "struct.Kettle.md"),
        (2, "method.light"),
        (3, "`heat`"),
        (4, "struct.Kettle.html"),
        (5, "method.light"),
    ];
    assert_findings(&sandbox, &expected);
    assert_has(&sandbox.fp_doc(BUILD).exits(0).stderr, &["5 warnings"]);
}

#[test]
fn a_deprecated_item_is_reported_with_its_note() {
    let sandbox = with_guide(
        "[`Oven::ignite`]\n[a](https://docs.rs/lib/0.1/lib/struct.Oven.html#method.ignite)\n[`str::trim_left`]\n\n\
        <!-- fp-doc declaration Oven::ignite -->\n<!-- fp-doc end -->\n",
    );
    let note = "is deprecated: use `light`";
    assert_findings(
        &sandbox,
        &[(1, note), (2, note), (3, "`str::trim_left` is deprecated"), (5, note)],
    );
    sandbox.fp_doc(&format!("{CHECK} --deny guide-deprecated")).exits(1);
    sandbox.fp_doc(&format!("{CHECK} --deny warnings --allow guide-deprecated")).exits(0);
}

#[test]
fn the_links_and_the_definitions_in_an_included_file_count() {
    let sandbox = with_guide(
        "# A\n\n[`Pan`]\n\n{{#include ../shared/links.md}}\n\n<!--@include: ./parts/b.md-->\n",
    );
    sandbox.write("shared/links.md", "A [`Lid`].\nA [`Wok`].\n\n[`Pan`]: https://example.org\n");
    sandbox.write("book/parts/b.md", "An [`Oven`].\n");
    let messages = sandbox.fp_doc(BUILD).exits(0).stderr;
    assert_has(&messages, &["shared/links.md:2:3", "1 warning"]);
    sandbox.fp_doc(&format!("{BUILD} --check")).ok();
    let text = sandbox.read(GUIDE);
    let (above, _) = text.split_once("@include").unwrap();
    assert_has(above, &["[`Lid`]: api/lib/struct.Lid.md\n", "[`Oven`]: api/lib/struct.Oven.md\n"]);
}

#[test]
fn a_guide_in_another_encoding_is_named() {
    let sandbox = with_guide("");
    sandbox.write(GUIDE, b"Caf\xe9 [`Oven`]");
    assert_has(&sandbox.fp_doc(BUILD).exits(0).stderr, &["a.md", "save it as UTF-8"]);
    sandbox.write(GUIDE, b"Caf\xe9 [Oven]");
    assert_has(&sandbox.fp_doc(&format!("{BUILD}/a.md")).refused(), &["save it as UTF-8"]);
}
