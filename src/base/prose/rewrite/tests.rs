use super::{LinkOrigin, Surroundings, rewrite, summary};
use crate::base::prose::{self, OPTIONS};
use proptest::prelude::*;
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};

/// Knows one item, `Known`.
struct OneItem;

impl Surroundings for OneItem {
    fn url(&self, destination: &str, _: LinkOrigin) -> Option<String> {
        self.is_intra_doc(destination).then(|| "known.md".to_owned())
    }

    fn is_intra_doc(&self, label: &str) -> bool {
        label.trim_matches('`').trim_start_matches("struct@") == "Known"
    }

    fn heading_anchor(&self, slug: &str) -> Option<String> {
        (slug == "wanted").then(|| "section.wanted".to_owned())
    }

    fn footnote_prefix(&self) -> String {
        "item-".to_owned()
    }
}

fn rewritten(text: &str) -> String {
    let mut out = String::new();
    rewrite(&mut out, text, &[], 3, &OneItem);
    out.trim().to_owned()
}

#[test]
fn links_become_inline_or_text() {
    for (text, expected) in [
        (
            "[`Known`], [Known][], [a](Known \"t\"), [`struct@Known`]",
            "[`Known`](known.md), [Known](known.md), [a](known.md \"t\"), [`Known`](known.md)",
        ),
        (
            "[a][k] [b][w]\n\n[k]: Known\n[k]: Repeated\n[w]: https://example.com/a_(b)",
            "[a](known.md) [b](https://example.com/a_%28b%29)",
        ),
        ("[`Gone`], [a](crate::Gone), [b](../gone.html), ![c](c.png)", "`Gone`, a, b, c"),
        (
            "v[0], m[i][j], `[Known]`, <https://example.com>",
            "v[0], m[i][j], `[Known]`, <https://example.com>",
        ),
        ("a[^1]\n\n[^1]: note", "a[^item-1]\n\n[^item-1]: note"),
    ] {
        assert_eq!(rewritten(text), expected);
    }
}

#[test]
fn headings_nest_below_the_item() {
    assert_eq!(
        rewritten("## A ##\n#### B\nTwo\nlines\n===\n# Wanted"),
        "### A\n#### B\n### Two lines\n\n<a id=\"section.wanted\"></a>\n\n### Wanted"
    );
}

#[test]
fn code_is_fenced_and_loses_its_hidden_lines() {
    for (text, expected) in [
        ("```no_run\n# hidden\n  # too\n#\n#[shown]\n## one\n```", "```rust\n#[shown]\n# one\n```"),
        ("```text\n# kept\n```", "```text\n# kept\n```"),
        ("a\n\n    # hidden\n    code", "a\n\n```rust\ncode\n```"),
        ("- ~~~\n  a\n\n  ```\n  ~~~", "- ````rust\n  a\n\n  ```\n  ````"),
        ("> ```\n> open", "> ```rust\n> open\n> ```"),
    ] {
        assert_eq!(rewritten(text), expected);
    }
}

#[test]
fn html_stays_inside_the_item() {
    for (text, expected) in [
        ("a Vec<T>, Box<b> and <b>bold</b>", "a Vec&lt;T>, Box&lt;b> and <b>bold</b>"),
        ("<div class=\"warning\">\n\nopen", "<div class=\"warning\">\n\nopen\n\n</div>"),
        ("<!-- open\n\ntext", "<!-- open\n\ntext\n-->"),
        ("a <a href=\"gone.html\">b</a>", "a <a>b</a>"),
        ("a <B>b</B> <time>c</time> Vec<B>", "a <B>b</B> <time>c</time> Vec&lt;B>"),
    ] {
        assert_eq!(rewritten(text), expected);
    }
}

#[test]
fn a_summary_is_the_first_paragraph() {
    assert_eq!(
        summary("One [link][k]\nand[^1] more.\n\nTwo.\n\n[k]: Known\n\n[^1]: x", &OneItem),
        "One [link](known.md) and more."
    );
    assert_eq!(summary("> Quoted\n> words.\n\nText.", &OneItem), "Quoted words.");
    assert_eq!(summary("- *One* [Known]\n- Two", &OneItem), "*One* [Known](known.md)");
    assert_eq!(summary("### Type Signature\n\n`a -> a`\n\nText.", &OneItem), "Text.");
    assert_eq!(summary("### Type Signature\n`a -> a`\n### Returns\nText.", &OneItem), "");
    assert_eq!(summary("# Title\n\nText.", &OneItem), "Title");
    assert_eq!(summary("```\ncode\n```\n\nText.", &OneItem), "");
}

fn block() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec![
        "plain é words",
        "[`Known`] and [`Gone`]",
        "[a][r] [b](gone.html)",
        "[r]: Known",
        "# One",
        "### *Three*",
        "Setext\n---",
        "```\n# hidden\nshown\n```",
        "```toml\n# kept\n```",
        "    indented",
        "- item\n\n  ```\n  nested\n  ```",
        "> quote [Known]",
        "| a |\n|---|\n| [Known] |",
        "Vec<T> <b>x</b>",
        "<div>",
        "</div>",
        "```\nopen",
        "<!-- open",
    ])
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_result_fits_on_any_page(blocks in prop::collection::vec(block(), 0..7)) {
        let page = rewritten(&blocks.join("\n\n")) + "\n\n# Next item";
        prop_assert_eq!(prose::headings(&page).pop().map(|heading| heading.title), Some("Next item".to_owned()));
        for (event, range) in Parser::new_ext(&page, OPTIONS).into_offset_iter() {
            match event {
                Event::Start(Tag::Heading { level, .. }) => prop_assert!(level >= HeadingLevel::H3 || range.end == page.len()),
                Event::Start(Tag::Link { dest_url, .. }) => prop_assert_eq!(&*dest_url, "known.md"),
                Event::Start(Tag::CodeBlock(kind)) => prop_assert!(kind.is_fenced()),
                _ => {}
            }
        }
    }

    #[test]
    fn no_letter_of_any_text_is_invented(text in r"([a-c é\n\r\t#>*`~<\[\]()^:!|\\=-]|```|    |Known|<b>|</b>){0,40}") {
        prop_assert!(rewritten(&text).matches('é').count() <= text.matches('é').count());
        prop_assert!(!summary(&text, &OneItem).contains('\n'));
    }
}
