use super::respell;
use crate::base::prose::OPTIONS;
use crate::model::settings::Flavor;
use proptest::prelude::*;
use pulldown_cmark::{Event, Parser, Tag};

/// What a reader sees, without white space, and where lists, entries, quotes and cells open.
fn shown(markdown: &str) -> String {
    let part = |event| match event {
        Event::Text(text) | Event::Code(text) => text.into_string(),
        Event::Start(Tag::List(_)) => "⟨list⟩".to_owned(),
        Event::Start(Tag::Item) => "⟨entry⟩".to_owned(),
        Event::Start(Tag::BlockQuote(_)) => "⟨quote⟩".to_owned(),
        Event::Start(Tag::TableCell) => "⟨cell⟩".to_owned(),
        Event::Start(Tag::CodeBlock(_)) => "⟨code⟩".to_owned(),
        _ => String::new(),
    };
    Parser::new_ext(markdown, OPTIONS).map(part).collect::<String>().split_whitespace().collect()
}

fn line() -> impl Strategy<Value = String> {
    let opening = prop::sample::select(vec!["", "", "- ", "  - ", "1. ", "> ", "# ", "  ", "\n"]);
    let content = prop::sample::select(vec![
        "a_b é",
        "*x* {y} `a | b`",
        "\\- 1\\. $ a::b::c",
        "[l](https://example.org \"t\") !",
        "`` ` `` &amp; \\*",
        "\n\n```text\ncode\n\n  more\n```\n",
        "\n\n| a | b |\n|---|--:|\n| `c` | \\| |\n",
    ]);
    (opening, content).prop_map(|(opening, content)| format!("{opening}{content}\n"))
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn text_and_structure_stay_as_they_were(lines in prop::collection::vec(line(), 0..7)) {
        let markdown = lines.concat();
        let respelled = respell(&markdown, Flavor::VitePress.dialect(), &[]).text;
        prop_assert_eq!(shown(&respelled), shown(&markdown), "{}", respelled);
    }
}
