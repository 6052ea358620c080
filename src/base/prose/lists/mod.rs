//! Finds the lists of parameters and fields that people write in ordinary docs.

mod entry;

pub use entry::{ListEntry, Name};

use super::OPTIONS;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

/// What a title says that its list describes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Parameters,
    TypeParameters,
    Fields,
}

/// What stands under a title such as *Arguments*.
#[derive(Debug)]
pub struct List {
    pub topic: Topic,
    /// Where the title starts in the text.
    pub offset: usize,
    pub entries: Vec<ListEntry>,
}

/// Returns the lists of `text`, in order.
pub fn lists(text: &str) -> Vec<List> {
    let mut reader = Reader { text, lists: Vec::new(), state: State::Outside };
    let parser = Parser::new_ext(text, OPTIONS).into_offset_iter();
    let mut events = parser.map(|(event, range)| (event, range.start));
    while let Some((event, _)) = events.next() {
        let Event::Start(tag) = event else { continue };
        match tag {
            Tag::Heading { .. } => reader.heading(&lines_of_block(&mut events)),
            Tag::Paragraph => reader.paragraph(&lines_of_block(&mut events)),
            Tag::List(_) => reader.list(&mut events),
            Tag::Table(_) => reader.table(&mut events),
            _ => pass_over_block(&mut events),
        }
    }
    reader.lists.retain(|list| !list.entries.is_empty());
    reader.lists
}

/// Where the reader is, in relation to the last title.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// No title of a list applies here.
    Outside,
    /// The next list or table is the one that the title announces.
    Expecting,
    /// The title's list has been read, or a paragraph has announced another kind of list. What
    /// follows may still describe a name, but its other entries may be about anything.
    Past,
}

struct Reader<'t> {
    text: &'t str,
    lists: Vec<List>,
    state: State,
}

/// A line of text without its markup. Code, bold and italic parts stand between backticks.
struct Line {
    text: String,
    offset: usize,
}

type Events<'e, 't> = dyn Iterator<Item = (Event<'t>, usize)> + 'e;

impl Reader<'_> {
    fn heading(&mut self, lines: &[Line]) {
        self.state = State::Outside;
        if let Some(line) = lines.first() {
            self.open_if_title(line);
        }
    }

    fn open_if_title(&mut self, line: &Line) -> bool {
        let Some(topic) = topic_of(&line.text) else { return false };
        self.lists.push(List { topic, offset: line.offset, entries: Vec::new() });
        self.state = State::Expecting;
        true
    }

    fn paragraph(&mut self, lines: &[Line]) {
        let mut follows_entry = false;
        for (number, line) in lines.iter().enumerate() {
            let starts_sentence = number == 0 || lines[number - 1].text.ends_with(['.', ':']);
            if starts_sentence && self.open_if_title(line) {
                continue;
            }
            if starts_sentence && is_other_title(&line.text) {
                self.state = State::Outside;
            }
            // Some authors give each parameter a line or a paragraph, without a bullet.
            let mut entry = ListEntry::read(&line.text, self.text, line.offset);
            if entry.is_plainly_labelled && (starts_sentence || follows_entry) {
                follows_entry = true;
            } else {
                entry.make_doubtful();
            }
            if !entry.names.is_empty() {
                self.add(entry);
            }
        }
        if self.state == State::Expecting && announces_other_list(lines) {
            self.state = State::Past;
        }
    }

    fn list(&mut self, events: &mut Events) {
        while let Some((Event::Start(Tag::Item), _)) = events.next() {
            if let Some(line) = lines_of_block(events).first() {
                self.add(ListEntry::read(&line.text, self.text, line.offset));
            }
        }
        self.finish_list();
    }

    fn table(&mut self, events: &mut Events) {
        let mut is_about_names = false;
        while let Some((Event::Start(row), offset)) = events.next() {
            let mut cells = Vec::new();
            while let Some((Event::Start(Tag::TableCell), _)) = events.next() {
                cells.push(lines_of_block(events));
            }
            let Some(first) = cells.first() else { continue };
            if row == Tag::TableHead {
                is_about_names = first.first().is_none_or(|title| is_column_of_names(&title.text));
            } else if let (true, Some(cell)) = (is_about_names, first.first()) {
                self.add(ListEntry::read(&format!("{}:", cell.text), self.text, offset));
            }
        }
        if is_about_names {
            self.finish_list();
        }
    }

    fn add(&mut self, mut entry: ListEntry) {
        if self.state == State::Past {
            entry.make_doubtful();
        }
        if self.state != State::Outside
            && let Some(list) = self.lists.last_mut()
        {
            list.entries.push(entry);
        }
    }

    fn finish_list(&mut self) {
        if self.state == State::Expecting {
            self.state = State::Past;
        }
    }
}

/// Reads to the end of the block that has just been opened. Nested lists and code are left out.
fn lines_of_block(events: &mut Events) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut starts_line = true;
    let mut depth = 0;
    // The number of bold and italic spans that are open.
    let mut emphases = 0;
    while let Some((event, offset)) = events.next() {
        let part = match event {
            Event::Start(Tag::List(_) | Tag::CodeBlock(_) | Tag::BlockQuote(_) | Tag::Table(_)) => {
                pass_over_block(events);
                continue;
            }
            Event::Start(Tag::Strong | Tag::Emphasis) => {
                emphases += 1;
                if emphases == 1 { "`".to_owned() } else { continue }
            }
            Event::End(TagEnd::Strong | TagEnd::Emphasis) => {
                emphases -= 1;
                if emphases == 0 { "`".to_owned() } else { continue }
            }
            Event::Start(_) => {
                depth += 1;
                continue;
            }
            Event::End(_) if depth == 0 => break,
            Event::End(end) => {
                depth -= 1;
                starts_line |= end == TagEnd::Paragraph;
                continue;
            }
            Event::SoftBreak | Event::HardBreak => {
                starts_line = true;
                continue;
            }
            Event::Code(code) if emphases == 0 => format!("`{code}`"),
            Event::Code(text) | Event::Text(text) => text.into_string(),
            _ => continue,
        };
        match lines.last_mut() {
            Some(line) if !starts_line => line.text.push_str(&part),
            _ => lines.push(Line { text: part, offset }),
        }
        starts_line = false;
    }
    lines
}

fn pass_over_block(events: &mut Events) {
    let mut depth = 0;
    for (event, _) in events {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) if depth == 0 => return,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
}

/// The words of a title in lower case, without the marks around them.
fn bare_title(line: &str) -> String {
    line.trim_matches(['`', '#', ':', ' ']).replace(['-', '_'], " ").to_lowercase()
}

fn topic_of(line: &str) -> Option<Topic> {
    let title = bare_title(line).replace("(s)", "");
    let title =
        title.trim_start_matches("the ").trim_end_matches(" as follows").trim_end_matches(" are");
    match title.strip_suffix('s').unwrap_or(title) {
        "argument" | "arg" | "parameter" | "param" | "function argument" | "function parameter"
        | "input parameter" | "input" => Some(Topic::Parameters),
        "type parameter"
        | "type param"
        | "type argument"
        | "generic"
        | "generic parameter"
        | "generic argument"
        | "generic type"
        | "generic type parameter" => Some(Topic::TypeParameters),
        "field" => Some(Topic::Fields),
        _ => None,
    }
}

/// Whether the line stands in the place of a heading, as `Returns:` and `**Errors**` do.
fn is_other_title(line: &str) -> bool {
    let is_marked = line.ends_with([':', '`']);
    let is_capitalised = line.trim_start_matches('`').starts_with(char::is_uppercase);
    let title = bare_title(line);
    is_marked && is_capitalised && title.len() > 2 && title.chars().all(char::is_alphabetic)
}

/// Whether the paragraph leads to a list of something else, such as the values of one parameter.
fn announces_other_list(lines: &[Line]) -> bool {
    let Some(last) = lines.last() else { return false };
    if topic_of(&last.text).is_some() {
        return false;
    }
    let text: String = lines.iter().map(|line| line.text.to_lowercase()).collect();
    let names_the_topic = ["parameters", "arguments", "fields"].iter().any(|it| text.contains(it));
    let opens_with_name = lines[0].text.starts_with('`');
    opens_with_name || (last.text.ends_with(':') && (text.contains('`') || !names_the_topic))
}

fn is_column_of_names(title: &str) -> bool {
    let title = bare_title(title);
    title.is_empty() || title.contains("name") || topic_of(&title).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// The names in the lists of `text`. One that may be something else ends in `?`.
    fn names(text: &str) -> String {
        let entries = lists(text).into_iter().flat_map(|list| list.entries);
        let spelled = |name: Name| name.text + if name.is_certain { "" } else { "?" };
        entries.flat_map(|entry| entry.names).map(spelled).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_style_of_list_gives_its_names() {
        for list in [
            "* `a` - One.\n* `b` - Two.",
            "- `a`: One.\n\n- `b`: Two.",
            "1. **a** One.\n2. **`b`**: Two.",
            "* a - One.\n* b: Two.",
            "+ `a`, `b`: Both.",
            "* `a` and `b` are the sides.",
            "* `&mut a` – One.\n* `b: u8` Two.",
            "* [`a`] (optional): One.\n* **b:** Two.",
            "* `(a, b)`: The pair.",
            "* `a` - One of\n  * `fast`: Quick.\n  * `slow`: Not.\n* `b` - Two.",
            "`a`: One.\n`b`: Two.",
            "| Name | Meaning |\n|-|-|\n| `a` | One. |\n| b | Two. |",
        ] {
            for title in [
                "# Arguments\n",
                "### Parameters:\n\n",
                "**Args**\n\n",
                "Adds.\nParams:\n\n",
                "## Inputs:\n",
                "Parameters are:\n\n",
            ] {
                assert_eq!(names(&format!("{title}{list}\n# Errors\n* `c`: No.")), "a b", "{list}");
            }
        }
    }

    #[test]
    fn other_words_name_nothing_for_certain() {
        for (text, expected) in [
            ("# Arguments\nIt takes these arguments:\n* `a`: One.", "It? a"),
            ("* `a`: No title.", ""),
            ("# Arguments\n`a` is one of:\n* `fast`: Quick.", "a? fast?"),
            ("# Arguments\n* `a`: One.\n\nIt may be:\n* `fast`: Quick.", "a It? fast?"),
            ("# Arguments\n* `a`: One.\n\nReturns:\n* `sum`: The sum.", "a"),
            ("# Arguments\n* The first number.\n* `true` if so\n* `f(x)`: A call.", "The?"),
            ("# Arguments\n| Value | Meaning |\n|-|-|\n| `fast` | Quick. |", ""),
            ("# Arguments\n* `a.x`: Part of it.\n* none", "a? none?"),
            ("# Arguments\n```\n* `a`: Code.\n```", ""),
        ] {
            assert_eq!(names(text), expected, "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_name_lies_within_the_text(body in r"[ab`*_\[\]():,|&'é\n -]{0,40}") {
            let text = format!("# Arguments\n* {body}");
            for entry in lists(&text).into_iter().flat_map(|list| list.entries) {
                for name in entry.names {
                    prop_assert!(text.is_char_boundary(name.offset));
                }
            }
        }
    }
}
