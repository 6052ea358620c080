//! Opens the docs that a build has written, in the way of `cargo doc --open`.

use crate::Files;
use crate::base::console::Console;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The names that the front page of a folder of docs can have.
const FRONT_PAGES: [&str; 3] = ["index.html", "index.md", "crates.md"];

/// The page of the only crate, or else the page that lists the crates, or else the folder.
pub fn first_page(folder: &Path, files: &Files) -> PathBuf {
    let names = || files.iter().map(|(name, _content)| name);
    let crate_pages: Vec<&str> = names().filter(|name| is_crate_page(name)).collect();
    if let [only] = crate_pages[..] {
        return folder.join(only);
    }
    match names().find(|name| FRONT_PAGES.contains(name)) {
        Some(front_page) => folder.join(front_page),
        None => folder.to_owned(),
    }
}

fn is_crate_page(name: &str) -> bool {
    matches!(name.split_once('/'), Some((_crate, "index.html" | "index.md")))
}

/// Shows the page with the `configured` browser, or with `BROWSER`, or with the system's choice. The
/// docs have been written either way, so a failure is only a warning.
pub fn open(page: &Path, configured: Option<Command>, console: Console) {
    let page = std::path::absolute(page).unwrap_or_else(|_| page.to_owned());
    console.status("Opening", page.display());
    let named = std::env::var_os("BROWSER").filter(|program| !program.is_empty());
    let opened = match configured.or(named.map(Command::new)) {
        Some(browser) => run(browser, &page),
        None => open::that(&page),
    };
    if let Err(error) = opened {
        console.warning(format!(
            "cannot open {}: {error}\n  help: open it yourself, or name a program in the variable `BROWSER`",
            page.display()
        ));
    }
}

fn run(mut browser: Command, page: &Path) -> io::Result<()> {
    let problem = match browser.arg(page).status() {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => format!("ended with {status}"),
        Err(error) => format!("did not start: {error}"),
    };
    Err(io::Error::other(format!("{} {problem}", browser.get_program().display())))
}
