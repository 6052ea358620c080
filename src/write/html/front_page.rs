//! The page at the root of the site, which rustdoc does not write.

use crate::base::output::GENERATED;
use crate::sections::crate_summary;
use crate::signature::Context;
use html_escape::{encode_double_quoted_attribute, encode_text};
use pulldown_cmark::{Event, Parser};

/// Lists the crates, and leads on at once if there is only one.
pub fn of(context: &Context) -> String {
    let graph = context.graph;
    let mut list = String::new();
    let mut urls = Vec::new();
    for root in graph.roots() {
        let name = &graph.crate_of(root).name;
        let url = format!("./{}/index.html", encode_double_quoted_attribute(name));
        let summary = crate_summary(context, root);
        let words = Parser::new(&summary).filter_map(|event| match event {
            Event::Text(text) | Event::Code(text) => Some(text.into_string()),
            _ => None,
        });
        let (name, summary) =
            (encode_text(name), encode_text(&words.collect::<String>()).into_owned());
        list += &format!("<li><a href=\"{url}\">{name}</a> {summary}</li>\n");
        urls.push(url);
    }
    let refresh = match &urls[..] {
        [only] => format!("<meta http-equiv=\"refresh\" content=\"0; url={only}\">\n"),
        _ => String::new(),
    };
    format!(
        "<!DOCTYPE html>\n<!-- {GENERATED}. Remove this line to make it yours. -->\n\
         <html lang=\"en\">\n<meta charset=\"utf-8\">\n{refresh}<title>API reference</title>\n\
         <body style=\"font: 1rem/1.6 sans-serif; max-width: 50rem; margin: 2rem auto\">\n\
         <h1>API reference</h1>\n<ul>\n{list}</ul>\n</body>\n</html>\n"
    )
}
