//! Compares a Markdown tree with the site that rustdoc made of the same crate. The benchmark of
//! coverage uses this file too.

use pulldown_cmark::{Event, Options, Parser, Tag};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Debug, Default)]
pub struct Verdict {
    /// Rustdoc's items under each of their paths, with their members and the traits they implement.
    pub shown: usize,
    /// Those that the Markdown lacks.
    pub missing: Vec<String>,
    /// Items and members that only the Markdown has.
    pub surplus: Vec<String>,
    /// The Markdown's pages and anchors that stand for something in rustdoc's site.
    matched: BTreeSet<(PathBuf, String)>,
    only_named: BTreeSet<String>,
}

/// `site` and `tree` are the folders of the crate.
pub fn compare(site: &Path, tree: &Path) -> Verdict {
    let mut verdict = Verdict::default();
    verdict.module(site, &tree.join("index.md").canonicalize().unwrap());
    for page in walkdir::WalkDir::new(tree)
        .into_iter()
        .flatten()
        .map(|entry| entry.into_path())
        .filter(|path| path.is_file())
    {
        let page = page.canonicalize().unwrap();
        let text = fs::read_to_string(&page).unwrap_or_default();
        let is_item = |anchor: &&str| {
            anchor.matches('.').count() == 1
                && !anchor.contains('-')
                && !anchor.starts_with("section.")
                && !anchor.starts_with("impl.")
        };
        // A crate's line is no page in rustdoc.
        for anchor in
            ids(&text).filter(is_item).filter(|it| !it.starts_with("externcrate.")).chain([""])
        {
            let page_name = page.file_stem().unwrap().to_str().unwrap().to_lowercase();
            let is_named = |name: &str| {
                name.split_once('.').is_some_and(|(_, name)| verdict.only_named.contains(name))
            };
            if page.extension().is_some_and(|it| it == "md")
                && !is_named(&page_name)
                && !is_named(anchor)
                && !verdict.matched.contains(&(page.clone(), anchor.to_owned()))
            {
                verdict.surplus.push(format!("{}#{anchor}", page.display()));
            }
        }
    }
    verdict
}

fn ids(markup: &str) -> impl Iterator<Item = &str> {
    markup.split(" id=\"").skip(1).filter_map(|rest| rest.split('"').next())
}

/// The text and destination of the link that opens each entry of a list.
fn entries(markdown: &str) -> Vec<(String, String)> {
    let mut events = Parser::new_ext(markdown, Options::ENABLE_TABLES);
    let mut found = Vec::new();
    while events.any(|event| event == Event::Start(Tag::Item)) {
        let mut opening =
            events.by_ref().skip_while(|event| *event == Event::Start(Tag::Paragraph));
        if let (Some(Event::Start(Tag::Link { dest_url, .. })), Some(Event::Code(text))) =
            (opening.next(), opening.next())
        {
            found.push((
                text.into_string(),
                percent_encoding::percent_decode_str(&dest_url).decode_utf8_lossy().into(),
            ))
        }
    }
    found
}

fn is_redirect(html: &str) -> bool {
    html.contains("http-equiv=\"refresh\"")
}

impl Verdict {
    fn module(&mut self, folder: &Path, page: &Path) {
        self.matched.insert((page.to_owned(), String::new()));
        let text = fs::read_to_string(page).unwrap();
        let entries = entries(&text);
        // Rustdoc only names a private item whose re-export has `no_inline`. Documenting it is no fault.
        let index = fs::read_to_string(folder.join("index.html")).unwrap();
        self.only_named.extend(
            ids(&index).filter_map(|id| Some(id.strip_prefix("reexport.")?.to_lowercase())),
        );
        let mut files: Vec<_> =
            folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        files.sort();
        for file in files {
            let file_name = file.file_name().unwrap().to_str().unwrap();
            let (word, name, html) = match file_name.split('.').collect::<Vec<_>>()[..] {
                [name] => ("mod", name, fs::read_to_string(file.join("index.html"))),
                [word, name, "html"] => (word, name, fs::read_to_string(&file)),
                _ => continue,
            };
            let Some(html) = html.ok().filter(|html| !is_redirect(html)) else { continue };
            self.shown += 1;
            let anchor = format!("{word}.{}", name.to_lowercase());
            let is_it = |(text, url): &&(String, String)| {
                let last = url.rsplit(['/', '#']).next().unwrap();
                text.replace("r#", "").rsplit([' ', ':']).next() == Some(name)
                    && (last.starts_with(&format!("{word}."))
                        || (word == "mod" && last.starts_with("index."))
                        || url.starts_with("https://doc.rust-lang.org"))
            };
            // The lists come after the module's text, which may have links of its own.
            let own = ids(&text).find(|id| *id == anchor).map(|id| format!("#{id}"));
            let Some(url) = own.as_ref().or(entries.iter().rfind(is_it).map(|(_, url)| url)) else {
                self.missing.push(file.display().to_string());
                continue;
            };
            let (target, anchor) = url.split_once('#').unwrap_or((url, ""));
            match page.with_file_name(target).canonicalize() {
                // An item of the standard library stays a link.
                _ if url.starts_with("https://doc.rust-lang.org") => {}
                _ if target.is_empty() => {
                    _ = self.matched.insert((page.to_owned(), anchor.to_owned()));
                }
                Ok(target) if word == "mod" => self.module(&file, &target),
                Ok(target) if anchor.is_empty() => self.members(&file, &html, &target),
                Ok(target) => _ = self.matched.insert((target, anchor.to_owned())),
                Err(_) => self.missing.push(format!("{} is only a link to {url}", file.display())),
            }
        }
    }

    fn members(&mut self, file: &Path, html: &str, page: &Path) {
        self.matched.insert((page.to_owned(), String::new()));
        let text = fs::read_to_string(page).unwrap();
        let anchors: BTreeSet<&str> = ids(&text).collect();
        let mut part = "";
        for id in ids(html) {
            let is_part = html.contains(&format!("<h2 id=\"{id}\" class=\"")) && !id.contains('.');
            let is_own =
                !["trait-impl", "synthetic", "blanket", "deref", "foreign", "implementors"]
                    .iter()
                    .any(|it| part.starts_with(it));
            let id_alone = id.split('-').next().unwrap();
            if is_part {
                part = id;
            } else if let Some(implemented) = id.strip_prefix("impl-")
                && part == "trait-implementations"
            {
                let name = implemented.split(['-', '%']).next().unwrap();
                // These two are the compiler's own, and come with a derive.
                let is_shown = ["StructuralPartialEq", "TrivialClone"].contains(&name)
                    || text
                        .split(|c: char| !c.is_alphanumeric() && c != '_')
                        .any(|word| word == name);
                self.shown += 1;
                self.missing.extend((!is_shown).then(|| format!("{}#{id}", file.display())));
            } else if let [word, name] = id_alone.split('.').collect::<Vec<_>>()[..]
                && [
                    "method",
                    "tymethod",
                    "variant",
                    "structfield",
                    "associatedtype",
                    "associatedconstant",
                ]
                .contains(&word)
            {
                let anchor = format!("{}.{}", word.trim_start_matches("ty"), name.to_lowercase());
                self.shown += usize::from(is_own);
                // A name that Windows keeps for a device gets an underscore.
                let found =
                    [anchor.clone(), anchor + "_"].into_iter().find(|it| anchors.contains(&**it));
                self.missing.extend(
                    (is_own && found.is_none()).then(|| format!("{}#{id}", file.display())),
                );
                self.matched.extend(found.map(|anchor| (page.to_owned(), anchor)));
            }
        }
    }
}
