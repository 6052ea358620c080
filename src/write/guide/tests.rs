use super::regions::Syntax;
use super::{Api, Fault, Guide, Miss, Name, Pages, Request, Tree};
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

    fn url(&self, name: Name) -> Result<String, Miss> {
        let miss = Miss { message: "no item".into(), help: String::new() };
        name.path.starts_with(char::is_uppercase).then(|| format!("{}.md", name.path)).ok_or(miss)
    }

    fn other_label(&self, name: Name) -> String {
        name.path.to_owned()
    }

    fn embedded(&self, request: &Request) -> Result<String, Miss> {
        Ok((request.abridge)(self.0).unwrap_or(self.0.to_owned()))
    }
}

/// `label` is that of a page, and the docs of every item.
fn revision(text: &str, syntax: Syntax, label: &str) -> Result<String, Vec<Fault>> {
    let chapter = |label: &str, file: &str, children| Chapter {
        label: label.to_owned(),
        file: file.to_owned(),
        children,
    };
    let front = chapter("API", "index.md", vec![chapter(label, "a/index.md", Vec::new())]);
    let tree = Tree { folder: Path::new("docs/api"), flavor: Flavor::MdBook, front: &front };
    let path = if syntax == Syntax::Yaml { "mkdocs.yml" } else { "docs/SUMMARY.md" };
    let guide = Guide { path: path.into(), text: text.to_owned(), syntax };
    guide.outline().revision(Pages::Tree(tree), &Items(label)).text
}

fn revised(text: &str, syntax: Syntax) -> String {
    match revision(text, syntax, "a") {
        Ok(text) => text,
        Err(faults) => panic!("{text:?}: {faults:?}"),
    }
}

#[test]
fn a_region_has_the_indentation_and_the_line_ends_of_its_comment() {
    for (syntax, before, after) in [
        (
            Syntax::Markdown,
            "\u{feff}<!--fp-doc nav-->\r\nold\n<!-- fp-doc end -->",
            "\u{feff}<!--fp-doc nav-->\r\n- [API](api/index.md)\r\n  - [a](api/a/index.md)\r\n<!-- fp-doc end -->",
        ),
        (
            Syntax::Mdx,
            "- [Own](./api/index.md)\n\t{/* fp-doc nav */}\n\t{/* fp-doc end */}\n",
            "- [Own](./api/index.md)\n\t{/* fp-doc nav */}\n\t- [a](api/a/index.md)\n\t{/* fp-doc end */}\n",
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
        "~~~~\n```\n<!-- fp-doc end -->",
        "Text.\n\n    <!-- fp-doc nav -->\n",
        "Write `<!-- fp-doc nav -->`, or `{/* fp-doc\nend */}`.",
        "---\nnote: |\n  <!-- fp-doc nav -->\n---\n",
        "<!-- fp-doc:1 signature 1:1 -->\n<!-- fp-docs nav -->\n<!-- see fp-doc nav -->",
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
        ("<!-- fp-doc nav -->\n```\n<!-- fp-doc end -->", (1, 1), "has no end"),
        ("\n<!-- fp-doc end -->", (2, 1), "ends no region"),
        ("<!-- fp-doc navi -->\n<!-- fp-doc end -->", (1, 1), "no region `navi`"),
        ("<!-- fp-doc nav all -->\n<!-- fp-doc end -->", (1, 1), "takes nothing"),
        ("<!-- fp-doc item -->\n<!-- fp-doc end -->", (1, 1), "names no item"),
        ("[`A`]\n\n```\ncode", (4, 1), "would be taken for code"),
        ("> é <!-- fp-doc nav -->", (1, 5), "does not stand alone"),
    ] {
        let Err(faults) = revision(text, Syntax::Markdown, "a") else { panic!("{text}") };
        assert_eq!(faults.len(), 1, "{faults:?}");
        assert_eq!(faults[0].position, position, "{text}");
        assert!(faults[0].message.contains(message), "{faults:?}");
    }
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

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn only_the_regions_change_and_only_once(
        mark in prop::sample::select(vec!["", "\u{feff}"]),
        parts in prop::collection::vec((prose(), prose()), 1..4),
        last in prose(),
        label in r"[a`\[\]<>\n\r\\-]{0,4}(\n<!-- fp-doc end -->\n)?",
    ) {
        let with_content = |content: &dyn Fn(&str) -> String| {
            let regions = parts.iter().map(|(before, old)| format!("{before}{OPENING}\n{}{END}\n", content(old)));
            format!("{mark}{}{last}", regions.collect::<String>())
        };
        let text_of = |text: &str| match revision(text, Syntax::Markdown, &label) {
            Ok(text) => text,
            Err(faults) => panic!("{text:?}: {faults:?}"),
        };
        let alone = text_of(&format!("{OPENING}\n{END}"));
        let entries = &alone[OPENING.len() + 1..alone.len() - END.len()];
        prop_assert_eq!(entries.lines().count(), 2);

        let once = text_of(&with_content(&str::to_owned));
        prop_assert_eq!(&once, &with_content(&|_| entries.to_owned()));
        prop_assert_eq!(text_of(&once), once);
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
