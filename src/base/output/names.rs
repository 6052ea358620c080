//! File names that are safe and distinct on every file system.

use crate::base::limits::FILE_NAME_BYTES;
use rustc_hash::FxHashMap;

/// Turns `name` into one path segment, which cannot lead anywhere else whatever the JSON said.
pub fn portable_name(name: &str) -> String {
    if name.is_empty() || is_windows_device(name) {
        return format!("{name}_");
    }
    let mut portable = String::new();
    for (at, character) in name.char_indices() {
        if at >= FILE_NAME_BYTES {
            break;
        }
        let is_safe = character.is_alphanumeric() || matches!(character, '_' | '-');
        portable.push(if is_safe { character } else { '_' });
    }
    portable
}

fn is_windows_device(name: &str) -> bool {
    match name.to_ascii_lowercase().as_bytes() {
        b"con" | b"prn" | b"aux" | b"nul" => true,
        [b'c', b'o', b'm', digit] | [b'l', b'p', b't', digit] => digit.is_ascii_digit(),
        _ => false,
    }
}

/// Hands out names that differ by more than their case.
#[derive(Default)]
pub struct Names(FxHashMap<String, usize>);

impl Names {
    /// Returns `wanted`, or if that is taken, `wanted-1`, `wanted-2` and so on.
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
    let mut from = from;
    let mut to = to;
    while let Some((folder, from_rest)) = from.split_once('/')
        && let Some((other_folder, to_rest)) = to.split_once('/')
        && folder == other_folder
    {
        from = from_rest;
        to = to_rest;
    }
    "../".repeat(from.matches('/').count()) + to
}

/// The path that `relative` names on the page `file`. Both start from one folder, and the result
/// leaves that with `../`.
pub fn joined_url(file: &str, relative: &str) -> String {
    let mut segments: Vec<&str> = file.split('/').collect();
    segments.pop();
    for segment in relative.split('/') {
        match segment {
            "." => {}
            ".." if segments.last().is_some_and(|last| *last != "..") => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join("/")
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
