//! File names that are safe and distinct on every file system.

use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Leaves room for a prefix, a number and the temporary file's ending within 255 bytes.
const LONGEST_NAME: usize = 160;

/// `name` as one path segment: it cannot lead anywhere else, whatever the JSON said.
pub fn portable_name(name: &str) -> Cow<'_, str> {
    let is_safe = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
    let is_device = |name: &str| {
        let name = name.to_ascii_lowercase();
        matches!(
            name.as_bytes(),
            b"con"
                | b"prn"
                | b"aux"
                | b"nul"
                | [b'c', b'o', b'm', b'0'..=b'9']
                | [b'l', b'p', b't', b'0'..=b'9']
        )
    };
    if name.is_empty() || (name.len() <= 4 && is_device(name)) {
        return format!("{name}_").into();
    }
    if name.len() <= LONGEST_NAME && name.chars().all(is_safe) {
        return name.into();
    }
    name.char_indices()
        .take_while(|&(at, _)| at < LONGEST_NAME)
        .map(|(_, c)| if is_safe(c) { c } else { '_' })
        .collect()
}

/// Hands out names that differ by more than their case.
#[derive(Default)]
pub struct Names(FxHashMap<String, usize>);

impl Names {
    /// `wanted`, or if that is taken, `wanted-1`, `wanted-2` and so on.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted;
        loop {
            let earlier = self.0.entry(name.to_lowercase()).or_default();
            *earlier += 1;
            if *earlier == 1 {
                return name;
            }
            name = format!("{name}-{}", *earlier - 1);
        }
    }
}

/// The way from one file to another, both relative to one folder.
pub fn relative_url(from: &str, to: &str) -> String {
    let shared = from.bytes().zip(to.bytes()).take_while(|(a, b)| a == b).count();
    let shared = from.as_bytes()[..shared]
        .iter()
        .rposition(|&byte| byte == b'/')
        .map_or(0, |slash| slash + 1);
    "../".repeat(from[shared..].bytes().filter(|&byte| byte == b'/').count()) + &to[shared..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_safe_and_distinct() {
        assert_eq!(["../x", "", "NUL", "C:\\é"].map(portable_name), ["___x", "_", "NUL_", "C__é"]);
        let mut names = Names::default();
        assert_eq!(
            ["Ab", "ab-1", "AB", "ab"].map(|name| names.claim(name.to_owned())),
            ["Ab", "ab-1", "AB-1-1", "ab-2"]
        );
    }

    #[test]
    fn urls_climb_only_as_far_as_they_must() {
        assert_eq!(relative_url("a/bc/index.md", "a/bd/index.md"), "../bd/index.md");
        assert_eq!(relative_url("a/index.md", "a/index.md"), "index.md");
        assert_eq!(relative_url("é/index.md", "è/b/x.md"), "../è/b/x.md");
    }
}
