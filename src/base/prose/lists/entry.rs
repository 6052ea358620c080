//! Reads the names with which an entry of a list opens.

use crate::base::identifier::is_word_char;

/// One item of a list, or one row of a table.
#[derive(Debug)]
pub struct ListEntry {
    pub names: Vec<Name>,
    /// Its first line.
    pub line: String,
    /// Whether its names are set in code or bold, and a colon or dash follows them.
    pub(super) is_plainly_labelled: bool,
}

/// A word with which an entry opens.
#[derive(Debug)]
pub struct Name {
    pub text: String,
    /// Where it stands in the docs.
    pub offset: usize,
    /// Whether it is written as a name. The first word of a sentence may be one, or not.
    pub is_certain: bool,
}

/// The first word of a text, or what stands between its first two backticks.
struct Label<'t> {
    text: &'t str,
    is_marked: bool,
}

const SEPARATORS: [&str; 7] = [":", "- ", "--", "–", "—", "= ", "-> "];
const CONJUNCTIONS: [&str; 6] = [", and ", ",", "/", "& ", "and ", "or "];

impl ListEntry {
    /// Reads `line`, which stands at `offset` in `docs`.
    pub(super) fn read(line: &str, docs: &str, offset: usize) -> Self {
        let (labels, rest) = labels(line);
        let is_separated = starts_with_separator(rest)
            || labels.last().is_some_and(|label| label.text.ends_with(':'));
        let mut names = Vec::new();
        for label in &labels {
            for (text, is_whole) in names_in(label.text) {
                names.push(Name {
                    text: text.to_owned(),
                    offset: offset + position_of_word(&docs[offset..], text).unwrap_or(0),
                    is_certain: is_whole && (label.is_marked || is_separated),
                });
            }
        }
        let is_plainly_labelled = is_separated && labels.iter().all(|label| label.is_marked);
        Self { names, line: line.to_owned(), is_plainly_labelled }
    }

    pub(super) fn make_doubtful(&mut self) {
        for name in &mut self.names {
            name.is_certain = false;
        }
    }
}

/// Takes the labels from the start of a line, as in "`a`, `b` and `c`", and returns the rest too.
fn labels(line: &str) -> (Vec<Label<'_>>, &str) {
    let Some((first, mut rest)) = label(line) else { return (Vec::new(), line) };
    let mut labels = vec![first];
    loop {
        let after = CONJUNCTIONS.iter().find_map(|word| rest.strip_prefix(word));
        match after.and_then(label) {
            Some((next, after)) if next.is_marked == labels[0].is_marked => {
                labels.push(next);
                rest = after;
            }
            _ => return (labels, rest),
        }
    }
}

fn label(text: &str) -> Option<(Label<'_>, &str)> {
    let text = text.trim_start_matches([' ', '[']);
    let (label, rest) = if let Some(marked) = text.strip_prefix('`') {
        let (text, rest) = marked.split_once('`')?;
        (Label { text: text.trim(), is_marked: true }, rest)
    } else {
        let (text, rest) = split_name(text.trim_start_matches('&'))?;
        (Label { text, is_marked: false }, rest)
    };
    Some((label, rest.trim_start_matches([']', ' '])))
}

/// Parts an identifier or lifetime from what follows it.
fn split_name(text: &str) -> Option<(&str, &str)> {
    let word = text.strip_prefix('\'').unwrap_or(text);
    let rest = word.trim_start_matches(is_word_char);
    if rest.len() == word.len() {
        return None;
    }
    Some(text.split_at(text.len() - rest.len()))
}

/// A remark in brackets may stand before the separator, as in "x (optional): text".
fn starts_with_separator(text: &str) -> bool {
    let after_remark = text.strip_prefix('(').and_then(|remark| remark.split_once(')'));
    let text = after_remark.map_or(text, |(_, rest)| rest.trim_start());
    let is_path_or_address = text.starts_with("::") || text.starts_with("://");
    !is_path_or_address && SEPARATORS.iter().any(|separator| text.starts_with(separator))
}

/// The names in a label such as `&mut x`, `x: u8` or `(x, y)`. Each comes with whether the label means
/// all of it, which `x.field` does not.
fn names_in(label: &str) -> Vec<(&str, bool)> {
    if label.contains("::") && !label.contains(": ") {
        return Vec::new();
    }
    let pattern = label.split(':').next().unwrap_or(label);
    let mut names = Vec::new();
    for part in pattern.trim_start_matches(['(', '[', '<']).split([',', '/']) {
        let mut part = part.trim().trim_start_matches('&');
        for prefix in ["ref ", "mut ", "const ", "r#"] {
            part = part.strip_prefix(prefix).unwrap_or(part);
        }
        let Some((name, rest)) = split_name(part) else { return Vec::new() };
        if rest.starts_with(['(', '!']) || matches!(name, "true" | "false") {
            return Vec::new();
        }
        names.push((name, rest.trim_matches([')', ']', '>', ' ']).is_empty()));
    }
    names
}

fn position_of_word(text: &str, word: &str) -> Option<usize> {
    let stands_alone = |&at: &usize| {
        !text[..at].ends_with(char::is_alphanumeric)
            && !text[at + word.len()..].starts_with(char::is_alphanumeric)
    };
    text.lines().next()?.match_indices(word).map(|(at, _)| at).find(stands_alone)
}
