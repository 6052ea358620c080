//! Chooses among the items that a path means, and writes the answer as Markdown.

mod overview;

use super::catalog::{Item, Origin};
use super::find::{Finder, Meant};
use super::standard::Manual;
use crate::base::path::ItemPath;
use crate::graph::kind_noun;
use crate::index::{Column, Flag};
use crate::prose::{fence_for, push_code};
use rustdoc_types::ItemKind;

/// If more members than this have one path, as the many `String::from` do, each gets only a line.
const WHOLE_MEMBERS: usize = 4;

/// Items that are named below the one that is shown.
const OTHERS: usize = 8;

/// How much is shown of the members of a type, trait or module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// A line for each.
    #[default]
    Brief,
    /// The whole docs of each.
    Full,
}

/// What `show` prints.
pub struct Answer {
    pub markdown: String,
    /// The path means this in code too, so an item of a further crate could only be named below it.
    pub is_settled: bool,
}

/// Writes one answer.
struct Writer<'w, 'c, 'i> {
    finder: &'w mut Finder<'c, 'i>,
    manual: &'w Manual,
    detail: Detail,
    out: String,
}

/// Returns the docs of the item at `path`, or a list if it may mean several.
pub fn answer(
    finder: &mut Finder,
    manual: &Manual,
    path: &ItemPath,
    detail: Detail,
) -> Option<Answer> {
    let found = finder.find(path);
    if found.is_empty() {
        return None;
    }
    // Code means the project's own item by a short path, or else the one in the prelude.
    let prelude = finder.in_prelude(path.first());
    let is_own = |meant: &Meant| meant.named().index.origin == Origin::Project;
    let is_in_prelude = |meant: &Meant| prelude.iter().any(|item| item.key == meant.named().key);
    let (mut chosen, mut others): (Vec<_>, Vec<_>) = found.into_iter().partition(is_own);
    if chosen.is_empty() {
        (chosen, others) = others.into_iter().partition(is_in_prelude);
    }
    let is_settled = !chosen.is_empty() || !finder.roots_named(path.first()).is_empty();
    if chosen.is_empty() {
        chosen = take_main_items(finder, &mut others);
    }
    // The prelude has the derive `Debug`, but whoever asks for that wants to see the trait too.
    let paths: Vec<String> = chosen.iter().map(Meant::full_path).collect();
    chosen.extend(others.extract_if(.., |other| paths.contains(&other.full_path())));
    chosen.sort_by_key(|meant| meant.item.kind == ItemKind::ProcDerive);

    let mut writer = Writer { finder, manual, detail, out: String::new() };
    if chosen.iter().all(|meant| meant.full_path() == chosen[0].full_path()) {
        writer.pages(&chosen);
        writer.others(&others);
    } else {
        writer.paragraph(&format!("{} may mean any of these items:", code(path.as_str())));
        writer.list_of_paths(chosen.iter().chain(&others));
    }
    Some(Answer { markdown: writer.out.trim_end().to_owned() + "\n", is_settled })
}

/// Takes the items that a path most likely means. If all are one dependency's, those are the ones at
/// its root, as `regex::Regex` is beside `regex::bytes::Regex`. Otherwise it takes all.
fn take_main_items<'c, 'i>(finder: &Finder, items: &mut Vec<Meant<'c, 'i>>) -> Vec<Meant<'c, 'i>> {
    let is_at_root = |meant: &Meant| finder.catalog.usual_path(meant.named()).depth() == 1;
    let index = items[0].named().index;
    let is_one_crate = items.iter().all(|meant| std::ptr::eq(meant.named().index, index));
    if is_one_crate && index.origin == Origin::Dependency && items.iter().any(is_at_root) {
        return items.extract_if(.., |meant| is_at_root(meant)).collect();
    }
    std::mem::take(items)
}

fn code(text: &str) -> String {
    let mut span = String::new();
    push_code(&mut span, text);
    span
}

impl<'c, 'i> Writer<'_, 'c, 'i> {
    fn paragraph(&mut self, text: &str) {
        if !text.is_empty() {
            self.out.extend([text, "\n\n"]);
        }
    }

    /// Adds a list under its heading, unless it is empty.
    fn list(&mut self, heading: &str, lines: &[String]) {
        if lines.is_empty() {
            return;
        }
        self.paragraph(heading);
        for line in lines {
            self.out.extend(["- ", line, "\n"]);
        }
        self.out.push('\n');
    }

    /// Returns `line` with what follows an item's name in a list.
    fn with_summary(&self, mut line: String, item: &Item) -> String {
        if item.is(Flag::Deprecated) {
            line.push_str(" *(deprecated)*");
        }
        let summary = self.manual.summary(self.finder.catalog, item);
        if !summary.is_empty() {
            line.extend([": ", &summary]);
        }
        line
    }

    fn list_of_paths<'m>(&mut self, items: impl Iterator<Item = &'m Meant<'c, 'i>>)
    where
        'c: 'm,
        'i: 'm,
    {
        let mut paths = Vec::new();
        let mut lines = Vec::new();
        for meant in items {
            let mut path = self.finder.catalog.usual_path(meant.named());
            if !std::ptr::eq(meant.named(), meant.item) {
                path = path.join(meant.item.name);
            }
            let name = format!("{} ({})", code(&path.to_rust()), kind_noun(meant.item.kind));
            if !paths.contains(&name) {
                lines.push(self.with_summary(name.clone(), meant.item));
                paths.push(name);
            }
        }
        self.list("", &lines);
    }

    fn others(&mut self, others: &[Meant<'c, 'i>]) {
        if others.is_empty() {
            return;
        }
        self.paragraph("## Other items with this path");
        self.list_of_paths(others.iter().take(OTHERS));
        if others.len() > OTHERS {
            self.paragraph("`fp-doc search` lists more.");
        }
    }

    /// Adds the items that have one path: the members of several impls, or a trait and its derive.
    fn pages(&mut self, items: &[Meant<'c, 'i>]) {
        if items.len() <= WHOLE_MEMBERS || self.detail == Detail::Full {
            for meant in items {
                self.page(meant);
            }
            return;
        }
        self.paragraph(&format!("# {}", code(&items[0].full_path())));
        self.paragraph(
            "Several impls have a member of this name. `--full` prints the docs of each.",
        );
        let mut lines = Vec::new();
        for meant in items {
            let header = meant.block.unwrap_or(meant.item).get(Column::Header);
            let line = format!("{} in {}", code(meant.item.get(Column::OneLine)), code(header));
            lines.push(self.with_summary(line, meant.item));
        }
        self.list("", &lines);
    }

    fn page(&mut self, meant: &Meant<'c, 'i>) {
        let item = meant.item;
        self.title(item);
        self.provenance(meant);
        self.declaration_and_docs(item);
        match item.kind {
            ItemKind::Module => self.module(item),
            ItemKind::Trait => self.trait_overview(item),
            _ if item.is_type() || item.kind == ItemKind::Variant => self.type_overview(item),
            _ => {}
        }
    }

    fn title(&mut self, item: &Item) {
        let path = code(&self.finder.catalog.usual_path(item).to_rust());
        if item.is(Flag::Member) || item.kind == ItemKind::Function {
            return self.paragraph(&format!("# {path}"));
        }
        let is_root = item.kind == ItemKind::Module && item.holder.is_empty();
        let noun = if is_root { "crate" } else { kind_noun(item.kind) };
        self.paragraph(&format!("# {}{} {path}", noun[..1].to_uppercase(), &noun[1..]));
        let version = item.get(Column::Title);
        if is_root && !version.is_empty() {
            self.paragraph(&format!("Version {}", code(version)));
        }
    }

    /// Says how the type that was asked for comes to have the member.
    fn provenance(&mut self, meant: &Meant) {
        if let Some(holder) = meant.holder
            && !meant.derefs.is_empty()
        {
            let steps: Vec<_> =
                meant.derefs.iter().map(|it| code(&format!("Deref<Target = {it}>"))).collect();
            let steps =
                if holder.key == "array" { "its slice".to_owned() } else { steps.join(" and ") };
            self.paragraph(&format!("{} has this method through {steps}.", code(holder.name)));
        }
        if let Some(block) = meant.block {
            let definition = code(&meant.item.path.parent().unwrap_or(meant.item.path).to_rust());
            let kind = if block.holder.is_empty() { "the blanket impl" } else { "the impl" };
            let header = code(block.get(Column::Header));
            self.paragraph(&format!("It comes from the trait {definition}, by {kind} {header}."));
        }
        let header = meant.item.get(Column::Header);
        if !header.is_empty() {
            self.paragraph(&format!("In {}", code(header)));
        }
    }

    fn declaration_and_docs(&mut self, item: &Item) {
        let declaration = item.text(Column::Declaration);
        if !declaration.is_empty() && item.kind != ItemKind::Primitive {
            let fence = fence_for(&declaration);
            self.paragraph(&format!("{fence}rust\n{declaration}\n{fence}"));
        }
        self.paragraph(&item.text(Column::Text));
        if item.index.origin == Origin::Standard {
            self.paragraph(&self.manual.docs(self.finder.catalog, item));
        }
    }
}
