use super::reading::Syntax;
use super::{
    Api, Embedded, Fault, Guide, Meaning, Miss, Name, Navigation, Request, Target, Tree, Usage,
};
use crate::model::settings::Flavor;
use crate::write::markdown::navigation::Chapter;
use proptest::prelude::*;
use std::path::Path;

const OPENING: &str = "<!-- fp-doc nav -->";
const END: &str = "<!-- fp-doc end -->";

/// Every path that starts with a capital letter names an item, and each item has these docs.
struct Items<'d>(&'d str);

impl Api for Items<'_> {
    fn flavor(&self) -> Flavor {
        Flavor::MdBook
    }

    fn target(&self, name: Name) -> Result<Option<Target>, Miss> {
        if name.path.starts_with(char::is_uppercase) {
            return Ok(Some(Target {
                url: format!("struct.{}.md", name.path),
                meaning: meaning(),
            }));
        }
        if name.usage == Usage::Word { Ok(None) } else { Err(Miss::new("no item", "")) }
    }

    fn other_label(&self, name: Name) -> String {
        name.path.to_owned()
    }

    fn embedded(&self, request: &Request) -> Result<Embedded, Miss> {
        let markdown = (request.abridge)(self.0).unwrap_or(self.0.to_owned());
        Ok(Embedded { markdown, meaning: meaning(), ..Embedded::default() })
    }

    fn follow(&self, _: &str) -> Result<Option<Meaning>, Miss> {
        Ok(None)
    }
}

fn meaning() -> Meaning {
    Meaning { origin: "crate".to_owned(), may_be_own: true, ..Meaning::default() }
}

fn revision(text: &str, syntax: Syntax, label: &str) -> Result<String, Vec<Fault>> {
    let path = if syntax == Syntax::Yaml { "mkdocs.yml" } else { "docs/SUMMARY.md" };
    revision_of(path, text, syntax, label)
}

/// `label` is that of a page, and the docs of every item.
fn revision_of(path: &str, text: &str, syntax: Syntax, label: &str) -> Result<String, Vec<Fault>> {
    let chapter = |label: &str, file: &str, children| Chapter {
        label: label.to_owned(),
        file: file.to_owned(),
        children,
    };
    let front = chapter("API", "index.md", vec![chapter(label, "a/index.md", Vec::new())]);
    let tree = Tree { folder: Path::new("docs/api"), flavor: Flavor::MdBook, front: &front };
    let guides = [Guide { path: path.into(), text: text.to_owned(), syntax }];
    let revision =
        super::outlines(&guides, &[false])[0].revision(Navigation::Tree(tree), &Items(label));
    revision.text.ok_or(revision.faults.regions)
}

/// The new text, without its records.
fn revised(text: &str, syntax: Syntax) -> String {
    match revision(text, syntax, "a") {
        Ok(text) => text.split_inclusive('\n').filter(|line| !line.contains("Record 2:")).collect(),
        Err(faults) => panic!("{text:?}: {faults:?}"),
    }
}

#[track_caller]
fn assert_fault(text: &str, syntax: Syntax, position: (usize, usize), message: &str) {
    let Err(faults) = revision(text, syntax, "a") else { panic!("{text}") };
    assert_eq!(faults.len(), 1, "{faults:?}");
    assert_eq!((faults[0].spot.line, faults[0].spot.column), position, "{text}");
    assert!(faults[0].message.contains(message), "{faults:?}");
}

#[test]
fn a_region_has_the_indentation_and_the_line_ends_of_its_comment() {
    for (syntax, before, after) in [
        (
            Syntax::Markdown,
            "\u{feff}<!--fp-doc nav-->\r\n\n<!-- fp-doc end -->",
            "\u{feff}<!--fp-doc nav-->\r\n- [API](api/index.md)\r\n  - [a](api/a/index.md)\r\n<!-- fp-doc end -->",
        ),
        (
            Syntax::Mdx,
            "- Own\n\n\t{/* fp-doc docs A */}\n\t{/* fp-doc end */}\n",
            "- Own\n\n\t{/* fp-doc docs A */}\n\n\n\ta\n\n\t{/* fp-doc end */}\n",
        ),
        (
            Syntax::Markdown,
            "- [Own](./api/index.md)\n  <!-- fp-doc nav -->\n  <!-- fp-doc end -->\n",
            "- [Own](./api/index.md)\n  <!-- fp-doc nav -->\n  - [a](api/a/index.md)\n  <!-- fp-doc end -->\n",
        ),
        (
            Syntax::Yaml,
            "x: !!python/name:a.b\ny: !ENV [A, b]\nnav:\n  # fp-doc nav\n  # fp-doc end\n",
            "x: !!python/name:a.b\ny: !ENV [A, b]\nnav:\n  # fp-doc nav\n  - \"API\": \"api/index.md\"\n  - \"a\": \"api/a/index.md\"\n  # fp-doc end\n",
        ),
    ] {
        assert_eq!(revised(before, syntax), after);
    }
}

#[test]
fn a_comment_in_code_or_for_another_purpose_is_only_text() {
    for text in [
        "```\n<!-- fp-doc nav -->\n```",
        "~~~~\n```\n<!-- fp-doc end -->\n~~~~",
        "Text.\n\n    <!-- fp-doc nav -->\n",
        "Write `<!-- fp-doc nav -->`, or `{/* fp-doc\nend */}`.",
        "---\nnote: |\n  <!-- fp-doc nav -->\n---\n",
        "<!-- fp-doc:1 signature 1:1 -->\n<!-- fp-doc: links are checked in CI -->\n<!-- see fp-doc nav -->",
        "Text <!-- fp-doc writes this -->\n# fp-doc nav",
    ] {
        assert_eq!(revised(text, Syntax::Markdown), text);
    }
    let yaml = "note: |-\n  # fp-doc nav\n\n  more\nkey: value # fp-doc is a tool\n";
    assert_eq!(revised(yaml, Syntax::Yaml), yaml);
}

#[test]
fn each_fault_has_its_place() {
    for (text, position, message) in [
        ("Text.\n\n <!-- fp-doc nav -->\n", (3, 2), "has no end"),
        ("<!-- fp-doc nav -->\n<!-- fp-doc nav -->\n<!-- fp-doc end -->", (1, 1), "has no end"),
        ("<!-- fp-doc nav -->\n```\n<!-- fp-doc end -->", (2, 1), "no closing fence"),
        ("\n<!-- fp-doc end -->", (2, 1), "ends no region"),
        ("<!-- fp-doc navi -->\n<!-- fp-doc end -->", (1, 1), "no region `navi`"),
        ("<!-- fp-doc nav all -->\n<!-- fp-doc end -->", (1, 1), "takes nothing"),
        ("<!-- fp-doc item -->\n<!-- fp-doc end -->", (1, 1), "names no item"),
        ("[`A`]\n\n```\ncode", (4, 1), "would be taken for code"),
        ("> é <!-- fp-doc nav -->", (1, 5), "does not stand alone"),
        ("> <!-- fp-doc nav -->", (1, 3), "block quote"),
        ("<!-- fp-doc nav -->\r<!-- fp-doc end -->\r", (1, 1), "CR alone"),
        ("<!-- fp-doc nav -->\n<!-- fp-doc End -->", (2, 1), "capital letter"),
        ("<!-- fp-doc item A\n-->\n<!-- fp-doc end -->", (1, 1), "does not close"),
        ("<!--\nfp-doc item A\n-->\n<!-- fp-doc end -->", (2, 1), "spelled otherwise"),
        (
            "```rust\na\n\n<!-- fp-doc nav -->\n<!-- fp-doc end -->\n\n```rust\nb\n```",
            (1, 1),
            "no closing fence",
        ),
        (
            "<!-- fp-doc docs A -->\n<!-- Generated by fp-doc from the docs. Do not edit. Record 3: x -->\n<!-- fp-doc end -->",
            (2, 1),
            "version 3",
        ),
        ("<!-- fp-doc docs A -->\nMine.\n<!-- fp-doc end -->", (2, 1), "`Mine.`"),
        ("<!-- fp-doc nav -->\n- [Mine](mine.md)\n<!-- fp-doc end -->", (2, 1), "[Mine]"),
        ("<!-- fp-doc links -->\n[a]: a.md\n\nMine.\n<!-- fp-doc end -->", (4, 1), "`Mine.`"),
    ] {
        assert_fault(text, Syntax::Markdown, position, message);
    }
    for opening in [
        "<!-- FP-DOC item A -->",
        "<!-- fp-doc: item A -->",
        "<!--- fp-doc item A --->",
        "<!-- fpdoc item A -->",
        "{/* fp-docs nav */}",
    ] {
        assert_fault(&format!("{opening}\n{END}"), Syntax::Markdown, (1, 1), "spelled otherwise");
    }
}

#[test]
fn a_place_for_the_entries_is_refused_where_the_generator_would_lose_one_or_fail() {
    let indented = "  <!-- fp-doc nav -->\n  <!-- fp-doc end -->\n";
    for (text, position, message) in [
        (format!("- [A](a.md)\n  - [B](b.md)\n{indented}"), (3, 3), "leave out `b.md`"),
        (format!("- [A](a.md)\n{indented}  - [B](b.md)\n"), (2, 3), "leave out `api/index.md`"),
        (
            format!("[A](a.md)\n\n{OPENING}\n{END}\n\n[B](b.md)\n\n- [C](c.md)\n"),
            (3, 1),
            "no list may follow",
        ),
        (format!("- [A](a.md)\n\n[B](b.md)\n\n{OPENING}\n{END}\n"), (5, 1), "no list may follow"),
        (format!("- [A](api/a/index.md)\n{OPENING}\n{END}\n"), (2, 1), "listed twice"),
    ] {
        assert_fault(&text, Syntax::Markdown, position, message);
    }
    for (text, position, message) in [
        ("nav:\n  - a.md\n# fp-doc nav\n# fp-doc end\n", (3, 1), "no YAML"),
        ("nav: [a.md]\n# fp-doc nav\n# fp-doc end\n", (2, 1), "no YAML"),
        ("nav:\n  - a.md\n    # fp-doc nav\n    # fp-doc end\n", (3, 5), "MkDocs would"),
        (
            "nav:\n- a.md\nplugins:\n# fp-doc nav\n# fp-doc end\n",
            (4, 1),
            "leave out `api/index.md`",
        ),
    ] {
        assert_fault(text, Syntax::Yaml, position, message);
    }
}

#[test]
fn regions_and_links_are_found_in_the_containers_of_each_generator() {
    let content = "See [`A`].\n\n<!-- fp-doc docs A -->\n<!-- fp-doc end -->";
    let indented = |depth: usize| {
        content.lines().map(|line| " ".repeat(depth) + line + "\n").collect::<String>()
    };
    for (syntax, text, depth) in [
        (Syntax::Markdown, format!("!!! note\n\n{}", indented(4)), 4),
        (Syntax::Markdown, format!("??? tip\n    === \"Tab\"\n\n{}", indented(8)), 8),
        (Syntax::Markdown, format!("<div markdown>\n{}</div>\n", indented(0)), 0),
        (
            Syntax::Mdx,
            format!("<Tabs>\n  <TabItem value={{1}}>\n{}  </TabItem>\n</Tabs>\n", indented(4)),
            4,
        ),
    ] {
        let text = revised(&text, syntax);
        assert!(text.contains(&format!("\n{}a\n", " ".repeat(depth))), "{text}");
        assert!(text.contains("\n[`A`]: struct.A.md\n"), "{text}");
    }
}

#[test]
fn after_a_merge_either_record_will_do_if_the_words_are_right() {
    let text = format!("<!-- fp-doc docs A -->\n{END}\n");
    let [ours, merged] =
        ["One.", "One, two."].map(|docs| revision(&text, Syntax::Markdown, docs).unwrap());
    let with_our_record = ours.replace("One.", "One, two.");
    assert_eq!(revision(&with_our_record, Syntax::Markdown, "One, two.").unwrap(), merged);
    assert!(revision(&with_our_record, Syntax::Markdown, "One.").is_err());
}

/// Blocks that leave no code open, each with a blank line after it.
fn prose() -> impl Strategy<Value = String> {
    let block = prop::sample::select(vec![
        "# Tïtle  ",
        "- [A](a.md)\n  - [B](b.md)",
        "```\n<!-- fp-doc nav -->\n```",
        "A `<!-- fp-doc end -->` span.\t",
        "<!-- a comment\nabout fp-doc -->",
        "***",
        "> A quote\u{a0}\u{2028}",
    ]);
    let line_end = prop::sample::select(vec!["\n", "\r\n"]);
    let ended =
        (block, line_end).prop_map(|(block, end)| format!("{block}\n\n").replace('\n', end));
    prop::collection::vec(ended, 0..4).prop_map(|blocks| blocks.concat())
}

const DOCS: &str = "Docs.\n\n```rust\ncode\n```\n\n1. More.\n\n```text\nlast\n```";

fn region() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec!["docs A", "item B", "nav", "links"])
}

/// What a line becomes, unless it is deleted.
fn edit() -> impl Strategy<Value = Option<&'static str>> {
    let edits = [
        "LINE WORD",
        "WORD LINE",
        "LINE\nWORD",
        "WORD",
        "LINE\n\nWORD\n",
        "LINE\n- [WORD](api/WORD.md)",
        "LINE\n[WORD]: https://example.org",
        "LINE\n[`A`]: WORD.md",
        "LINE\n<!-- WORD -->",
        "LINE\n```WORD",
    ];
    prop::option::of(prop::sample::select(edits.to_vec()))
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn only_the_regions_change_and_only_once(
        mark in prop::sample::select(vec!["", "\u{feff}"]),
        parts in prop::collection::vec(prose(), 1..4),
        last in prose(),
        label in r"[a`\[\]<>\n\r\\-]{0,4}(\n<!-- fp-doc end -->\n)?",
    ) {
        let with_content = |content: &str| {
            let regions = parts.iter().map(|before| format!("{before}{OPENING}\n{content}{END}\n"));
            format!("{mark}{}{last}", regions.collect::<String>())
        };
        let text_of = |text: &str| match revision_of("docs/list.md", text, Syntax::Markdown, &label) {
            Ok(text) => text,
            Err(faults) => panic!("{text:?}: {faults:?}"),
        };
        let alone = text_of(&format!("{OPENING}\n{END}"));
        let entries = &alone[OPENING.len() + 1..alone.len() - END.len()];
        prop_assert_eq!(entries.lines().count(), 3);

        let once = text_of(&with_content(""));
        prop_assert_eq!(&once, &with_content(entries));
        prop_assert_eq!(text_of(&once), once);
    }

    /// Each word of a person's is `mine` with a number, and stands in the text only once.
    #[test]
    fn a_run_after_any_edits_fails_or_keeps_every_word_of_a_persons(
        blocks in prop::collection::vec((prose(), region()), 1..4),
        edits in prop::collection::vec((any::<prop::sample::Index>(), edit()), 1..5),
        later_docs in prop::sample::select(vec![DOCS, "Other docs."]),
    ) {
        let blocks = blocks.iter().zip(0..).map(|((prose, region), at)| {
            format!("{prose}See [`A`] and [B], mine{at}x.\n\n<!-- fp-doc {region} -->\n{END}\n\n")
        });
        let filled = revision_of("docs/a.md", &blocks.collect::<String>(), Syntax::Markdown, DOCS).unwrap();
        let mut lines: Vec<String> = filled.lines().map(str::to_owned).collect();
        for ((index, edit), number) in edits.iter().zip(10..) {
            let at = index.index(lines.len());
            match edit {
                None => drop(lines.remove(at)),
                Some(edit) => lines[at] = edit.replace("LINE", &lines[at]).replace("WORD", &format!("mine{number}x")),
            }
        }
        let edited = lines.join("\n");
        // A file that has lost every record cannot be told from one of the last release.
        prop_assume!(edited.contains("Record 2:"));
        if let Ok(revised) = revision_of("docs/a.md", &edited, Syntax::Markdown, later_docs) {
            for word in (0..20).map(|number| format!("mine{number}x")).filter(|it| edited.contains(it)) {
                prop_assert!(revised.contains(&word), "{} is lost from\n{}", word, edited);
            }
        }
    }

    #[test]
    fn no_docs_end_or_open_a_region_and_links_are_defined_once(
        before in prose(),
        docs in prop::collection::vec(
            prop::sample::select(vec![END, "{/* fp-doc end */}", "x <!-- fp-doc links --> <!-- fp-doc end -->", "```\n<!-- fp-doc end -->\n```", "[`B`]", ""]),
            0..6,
        ),
    ) {
        let text = format!("{before}See [`A`], [1] and [x].\n\n<!-- fp-doc docs A -->\n{END}");
        let once = revision(&text, Syntax::Markdown, &docs.join("\n")).unwrap();
        prop_assert_eq!(once.matches("]: ").count(), 1);
        prop_assert_eq!(revision(&once, Syntax::Markdown, &docs.join("\n")).unwrap(), once);
    }

    #[test]
    fn any_text_is_revised_or_refused_and_no_line_outside_a_region_is_lost(
        lines in prop::collection::vec(
            prop::sample::select(vec![OPENING, END, "# fp-doc nav", " # fp-doc end", "```", "`", "é: |", "- a", "", "\u{feff}", "<!-- fp-doc", "\r"]),
            0..9,
        ),
        syntax in prop::sample::select(vec![Syntax::Markdown, Syntax::Mdx, Syntax::Yaml]),
    ) {
        let text = lines.join("\n");
        if let Ok(once) = revision(&text, syntax, "a") {
            let start = text.find("fp-doc nav").unwrap_or(text.len());
            let end = text.rfind("fp-doc end").unwrap_or(0);
            prop_assert!(once.starts_with(&text[..start]) && once.ends_with(&text[end..]));
        }
    }
}
