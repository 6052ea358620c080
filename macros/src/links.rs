//! Finds the intra-doc links in a marker's text, because rustdoc resolves none inside a comment.

/// The destinations in `text` that rustdoc would try to resolve, spelled as it would see them.
///
/// `defines` says whether the item's doc comments hold a reference definition for a label.
pub fn destinations(text: &str, defines: &dyn Fn(&str) -> bool) -> Vec<String> {
    let bytes = text.as_bytes();
    let mut found = Vec::new();
    let mut opened = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        at += 1;
        match bytes[at - 1] {
            b'\\' => at += 1,
            b'`' => at = after_code_span(text, at - 1),
            b'[' => opened.push(at),
            b']' => {
                let Some(start) = opened.pop() else { continue };
                let (target, length) = target(&text[start..at - 1], &text[at..]);
                at += length;
                match target {
                    Target::Label(label)
                        if defines(label) || text.contains(&format!("[{label}]:")) => {}
                    Target::Label(path) | Target::Destination(path) if is_path(path) => {
                        found.push(path.to_owned());
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    found
}

enum Target<'a> {
    Label(&'a str),
    Destination(&'a str),
}

/// What the link with the text `content` points to, and how much of `rest` says so.
fn target<'a>(content: &'a str, rest: &'a str) -> (Target<'a>, usize) {
    let destination = |written: &'a str| {
        let word = written.split_whitespace().next().unwrap_or_default();
        Target::Destination(
            word.strip_prefix('<').and_then(|w| w.strip_suffix('>')).unwrap_or(word),
        )
    };
    if let Some(definition) = rest.strip_prefix(": ")
        && let Some(line) = definition.lines().next()
        && !line.contains(' ')
    {
        return (destination(line), 0);
    }
    if rest.starts_with('(')
        && let Some(end) = closing_parenthesis(rest)
    {
        return (destination(&rest[1..end]), end + 1);
    }
    if rest.starts_with('[')
        && let Some(end) = rest.find(']')
    {
        return (Target::Label(if end == 1 { content } else { &rest[1..end] }), end + 1);
    }
    (Target::Label(content), 0)
}

fn closing_parenthesis(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

fn after_code_span(text: &str, start: usize) -> usize {
    let run_at = |at: usize| text[at..].bytes().take_while(|&byte| byte == b'`').count();
    let length = run_at(start);
    let mut at = start + length;
    while let Some(offset) = text[at..].find('`') {
        let closing = run_at(at + offset);
        at += offset + closing;
        if closing == length {
            return at;
        }
    }
    start + length
}

fn is_path(destination: &str) -> bool {
    let path = destination.split('#').next().unwrap_or_default().trim_matches('`');
    let before_generics = path.split('<').next().unwrap_or_default();
    before_generics.starts_with(|first: char| !first.is_ascii_digit())
        && !before_generics.contains([' ', ','])
        && path.chars().all(|c| c.is_alphanumeric() || "_:<>, !*&@()".contains(c))
}

#[cfg(test)]
mod tests {
    fn destinations(text: &str) -> Vec<String> {
        super::destinations(text, &|label| label == "defined")
    }

    #[test]
    fn finds_each_form_of_link() {
        assert_eq!(
            destinations(
                "[`A`], [b](crate::b()), [c][C], [D][], [`Map<K, V>`], [e](<E> \"title\")"
            ),
            ["`A`", "crate::b()", "C", "D", "`Map<K, V>`", "E"]
        );
        assert_eq!(destinations("[own]\n\n[own]: crate::Own"), ["crate::Own"]);
    }

    #[test]
    fn passes_over_what_is_no_intra_doc_link() {
        let text = r"`v[i]`, \[a], [0], [a, b], [site](https://example.com), [x][defined], [^note]";
        assert_eq!(destinations(text), Vec::<String>::new());
    }
}
