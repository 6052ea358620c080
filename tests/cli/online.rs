//! Has rustdoc's own site judge the links to docs.rs and to the standard library's docs. The benchmark
//! of READMEs uses this module too.

use pulldown_cmark::{Event, Options, Parser, Tag};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Returns how many such links `markdown` has, and those that lead to no page or anchor. `site` is the
/// folder that `cargo doc` has written, with the dependencies.
pub fn judge(markdown: &str, site: &Path) -> (usize, Vec<String>) {
    let sysroot = Command::new("rustc").arg("--print=sysroot").output().unwrap().stdout;
    let standard = Path::new(str::from_utf8(&sysroot).unwrap().trim()).join("share/doc/rust/html");
    let mut pages = HashMap::new();
    let (mut count, mut dead) = (0, Vec::new());
    for event in Parser::new_ext(markdown, Options::all()) {
        let Event::Start(Tag::Link { dest_url, .. }) = event else { continue };
        let (url, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
        let file = match url.split('/').collect::<Vec<_>>()[..] {
            // An author's own URL seldom has a version, and fp-doc's always has.
            ["https:", "", "docs.rs", _, version, ref path @ ..]
                if version.starts_with(|it: char| it.is_ascii_digit()) =>
            {
                site.join(path.join("/"))
            }
            // The component `rust-docs` is optional.
            ["https:", "", "doc.rust-lang.org", "stable", ref path @ ..] if standard.exists() => {
                standard.join(path.join("/"))
            }
            _ => continue,
        };
        let page = pages.entry(file).or_insert_with_key(|file: &PathBuf| read(file));
        count += 1;
        if page.is_empty() || !(anchor.is_empty() || page.contains(&format!(" id=\"{anchor}\""))) {
            dead.push(dest_url.to_string());
        }
    }
    (count, dead)
}

/// Follows a redirect, as a browser would.
fn read(file: &Path) -> String {
    let file = if file.is_dir() { &file.join("index.html") } else { file };
    let page = std::fs::read_to_string(file).unwrap_or_default();
    match page.split_once("content=\"0;URL=") {
        Some((_, rest)) => read(&file.with_file_name(rest.split('"').next().unwrap())),
        None => page,
    }
}
