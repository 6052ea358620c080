//! Builds each flavor with its real generator, and follows every link of the site.
//!
//! `cargo test --test sites -- --ignored` runs all four. It needs `npm` and `python3`, installs the
//! generators below `target/tmp/generators`, and leaves the sites there.

use lol_html::{HtmlRewriter, Settings, element, text};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};

const MANIFEST: &str = "[package]\nname = 'cases'\nversion = '0.1.0'\nedition = '2024'\n[workspace]
[dependencies]\nclap_builder = '=4.5.47'\neither = '=1.15.0'\n";
const LIBRARY: &str = "pub mod pages;\npub mod prose;\n";
const IMAGE: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><circle cx='4' cy='4' r='4'/></svg>";

/// What the cases say, as a reader has to see it.
const TEXTS: [&str; 12] = [
    "Takes {user id}, {{ name }}, {{ other }}, a < b, R&D, https://example.org and a break",
    "import is only a word, and so is {{ #include Cargo.toml }}.",
    "let indented = Vec::<u8>::new();",
    "A price of $5 or $6, :smile:, a note",
    "nested with a | b",
    "let nested = \"{{ fence }}\";",
    "A warning about Vec<T> and a teletype.",
    "More {{ here }}",
    "{{#include book.toml}} and {{ #include book.toml }}",
    "# shown",
    "A heading with {braces}",
    "forall t. Default t => Held -> Option t",
];

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generators");
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("testdata/cases");
    fs::create_dir_all(folder.join("project/src")).unwrap();
    for (path, content) in
        [("Cargo.toml", MANIFEST), ("src/lib.rs", LIBRARY), ("src/dot.svg", IMAGE)]
    {
        fs::write(folder.join("project").join(path), content).unwrap();
    }
    for case in ["pages.rs", "prose.rs"] {
        fs::copy(cases.join(case), folder.join("project/src").join(case)).unwrap();
    }
    folder
});

/// `command` is a program, below [`FOLDER`] if it has a slash, and its arguments.
fn run(command: &str) {
    let mut words = command.split(' ');
    let program = words.next().unwrap();
    let program = if program.contains('/') { FOLDER.join(program) } else { program.into() };
    let output = Command::new(program).args(words).current_dir(&*FOLDER).output().unwrap();
    let messages = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&messages));
}

fn install(program: &str, commands: &[&str]) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    if !FOLDER.join(program).exists() {
        for command in commands {
            run(command);
        }
    }
}

fn write_tree(flavor: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fp-doc"));
    command.args([
        "build",
        "-q",
        "-pcases",
        "-pclap_builder",
        "-peither",
        "--signatures=all",
        "--flavor",
        flavor,
        "-o",
    ]);
    assert!(
        command
            .arg(FOLDER.join(flavor))
            .current_dir(FOLDER.join("project"))
            .status()
            .unwrap()
            .success()
    );
}

#[derive(Default)]
struct Page {
    anchors: BTreeSet<String>,
    links: Vec<String>,
    text: String,
}

fn read_page(path: &Path) -> Page {
    let Page { mut anchors, mut links, mut text } = Page::default();
    let settings = Settings::new()
        .append_element_content_handler(element!("[id]", |element| {
            anchors.extend(element.get_attribute("id"));
            Ok(())
        }))
        .append_element_content_handler(element!("a[href], img[src]", |element| {
            links.extend(element.get_attribute("href").or(element.get_attribute("src")));
            Ok(())
        }))
        .append_element_content_handler(text!("main, [role=main]", |chunk| {
            text.push_str(chunk.as_str());
            Ok(())
        }));
    HtmlRewriter::new(settings, |_: &[u8]| {}).write(&fs::read(path).unwrap()).unwrap();
    Page { anchors, links, text: html_escape::decode_html_entities(&text).into_owned() }
}

fn check_site(site: &str) {
    let root = FOLDER.join(site).canonicalize().unwrap();
    let files = walkdir::WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let is_page = |path: &PathBuf| {
        path.extension().is_some_and(|ending| ending == "html")
            && !["404.html", "print.html", "search.html"].iter().any(|name| path.ends_with(name))
    };
    let pages: BTreeMap<_, _> =
        files.filter(is_page).map(|path| (path.clone(), read_page(&path))).collect();
    assert!(
        pages.contains_key(&root.join("index.html")) && pages.len() > 80,
        "{} pages",
        pages.len()
    );
    let mut dead = Vec::new();
    for (path, page) in &pages {
        for link in page.links.iter().filter(|link| !link.contains(':')) {
            let link = percent_encoding::percent_decode_str(link).decode_utf8().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = match file.strip_prefix('/') {
                _ if file.is_empty() => path.clone(),
                Some(from_root) => root.join(from_root),
                None => path.with_file_name(file),
            };
            let target = if target.is_dir() { target.join("index.html") } else { target };
            let has_anchor = |target: PathBuf| {
                anchor.is_empty()
                    || pages.get(&target).is_some_and(|page| page.anchors.contains(anchor))
            };
            if !target.canonicalize().is_ok_and(has_anchor) {
                dead.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert_eq!(dead, [""; 0]);
    let text: String = pages.values().map(|page| &*page.text).collect();
    assert_eq!(Vec::from_iter(TEXTS.iter().filter(|typed| !text.contains(**typed))), [&""; 0]);
}

#[test]
#[ignore = "installs mdBook"]
fn mdbook() {
    install("bin/mdbook", &["cargo install mdbook --version ^0.5 --locked --debug --root ."]);
    write_tree("mdbook");
    run("bin/mdbook build mdbook");
    check_site("mdbook/mdbook-site");
}

#[test]
#[ignore = "installs MkDocs"]
fn mkdocs() {
    install("venv/bin/mkdocs", &["python3 -m venv venv", "venv/bin/pip install mkdocs~=1.6.0"]);
    write_tree("mkdocs");
    run("venv/bin/mkdocs build --strict -f mkdocs/.mkdocs/mkdocs.yml");
    check_site("mkdocs-site");
}

#[test]
#[ignore = "installs VitePress"]
fn vitepress() {
    install("node_modules/.bin/vitepress", &["npm install --prefix . vitepress@~1.6.3"]);
    write_tree("vitepress");
    run("node_modules/.bin/vitepress build vitepress");
    check_site("vitepress/.vitepress/dist");
}

#[test]
#[ignore = "installs Docusaurus"]
fn docusaurus() {
    let command = "npm install --prefix . @docusaurus/core@~3.10.0 @docusaurus/preset-classic@~3.10.0 react@19 react-dom@19";
    install("node_modules/.bin/docusaurus", &[command]);
    write_tree("docusaurus");
    run("node_modules/.bin/docusaurus build docusaurus --no-minify");
    check_site("docusaurus/build");
}
