//! The packages of the project's build, each with the very features that the build gives it.
//!
//! `cargo tree` tells them, and `cargo metadata` does not. Cargo's unit graph would too, but it takes
//! `RUSTC_BOOTSTRAP`, under which a stable cargo obeys the user's `[unstable]` table.

use super::source::Source;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::read::origin::Package;
use crate::read::project::{Project, Toolchain, process};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The library's name, the features and the package, each between tabs.
const LINE_FORMAT: &str = "--format=\t{lib}\t{f}\t{p}\t";

/// The columns by which cargo indents each level.
const INDENT: usize = 4;

/// Which package needs which.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    /// The positions of the selected packages.
    pub roots: Vec<usize>,
    /// What each node needs, at the node's position.
    edges: Vec<Vec<Edge>>,
}

/// A package as the build has it. One that macros use too may be there twice.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    pub package: Package,
    pub source: Source,
    /// It is absent if the package has no library.
    pub crate_name: Option<String>,
    pub features: Vec<String>,
    pub is_proc_macro: bool,
    /// Whether it runs on this machine while other crates are compiled.
    pub is_for_host: bool,
}

/// One package's need of another.
#[derive(Clone, Copy, PartialEq)]
pub struct Edge {
    /// The position of the dependency.
    pub to: usize,
    pub kind: DependencyKind,
}

/// The table of the manifest that names a dependency.
#[derive(Clone, Copy, PartialEq)]
pub enum DependencyKind {
    Normal,
    Build,
    Development,
}

/// A node whose dependencies are being read, and the kind of those that come next.
struct OpenNode {
    position: usize,
    kind: DependencyKind,
}

impl Tree {
    /// Returns the tree, and a warning if it lacks the dev-dependencies.
    pub fn ask(project: &Project, toolchain: &Toolchain) -> Result<(Self, Option<String>)> {
        if let Ok(tree) = Self::ask_for(project, toolchain, "normal,build,dev") {
            return Ok((tree, None));
        }
        let warning = "cargo cannot plan the tests, so the dev-dependencies are left out\n  \
                       help: `cargo check --all-targets` shows the reason";
        Ok((Self::ask_for(project, toolchain, "normal,build")?, Some(warning.to_owned())))
    }

    fn ask_for(project: &Project, toolchain: &Toolchain, kinds: &str) -> Result<Self> {
        let cargo = &project.cargo;
        let mut command = cargo.command("tree");
        command.args(cargo.package_arguments()).args(cargo.feature_arguments());
        command.args(["--charset=ascii", LINE_FORMAT, "--edges", kinds]);
        // Unless a platform is named, cargo mixes up a package that macros use with the same package
        // in the program, though their dependencies may have other features.
        let platform = if project.names_platform() { &cargo.target } else { &toolchain.host };
        command.args(platform.iter().map(|platform| format!("--target={platform}")));

        let console = project.console.in_background();
        let finished = process::run(command, console)?.or_error("cargo tree", console)?;
        Self::parse(&printable::without_styles(&finished.stdout)).ok_or_else(|| {
            Error::new(ErrorKind::Build, "cannot read the output of `cargo tree`", "update fp-doc")
        })
    }

    fn parse(text: &str) -> Option<Self> {
        let mut tree = Self::default();
        let mut positions: FxHashMap<Node, usize> = FxHashMap::default();
        let mut open: Vec<OpenNode> = Vec::new();
        for line in text.lines().filter(|line| !line.is_empty()) {
            let Some((indent, fields)) = line.split_once('\t') else {
                let (indent, heading) = line.split_once('[')?;
                open.get_mut(indent.len() / INDENT)?.kind = DependencyKind::under(heading)?;
                continue;
            };
            open.truncate(indent.len() / INDENT);
            let mut node = Node::parse(fields)?;
            if let Some(user) = open.last() {
                node.is_for_host |=
                    user.kind == DependencyKind::Build || tree.nodes[user.position].is_for_host;
            }
            // Cargo lists the dependencies of a node only where it first prints it.
            let position = *positions.entry(node).or_insert_with_key(|node| tree.add(node));
            match open.last() {
                Some(user) => {
                    tree.edges[user.position].push(Edge { to: position, kind: user.kind })
                }
                None => tree.roots.push(position),
            }
            open.push(OpenNode { position, kind: DependencyKind::Normal });
        }
        Some(tree)
    }

    fn add(&mut self, node: &Node) -> usize {
        self.nodes.push(node.clone());
        self.edges.push(Vec::new());
        self.nodes.len() - 1
    }

    /// The direct dependencies of a node, of every kind.
    pub fn edges(&self, node: usize) -> &[Edge] {
        &self.edges[node]
    }

    /// Whether the dependency is used only while its user is compiled.
    pub fn leads_to_tool(&self, edge: &Edge) -> bool {
        match edge.kind {
            DependencyKind::Normal => self.nodes[edge.to].is_proc_macro,
            DependencyKind::Build => true,
            DependencyKind::Development => false,
        }
    }

    /// Returns `starts` and all that it takes to compile them.
    pub fn needed_by(&self, starts: &[usize]) -> BTreeSet<usize> {
        self.reachable(starts, |_| true)
    }

    /// The same, without the tools and what only they need.
    pub fn linked_into(&self, start: usize) -> BTreeSet<usize> {
        self.reachable(&[start], |edge| !self.leads_to_tool(edge))
    }

    fn reachable(&self, starts: &[usize], is_followed: impl Fn(&Edge) -> bool) -> BTreeSet<usize> {
        let mut found = BTreeSet::from_iter(starts.iter().copied());
        let mut pending = starts.to_vec();
        while let Some(node) = pending.pop() {
            for edge in &self.edges[node] {
                if edge.kind != DependencyKind::Development
                    && is_followed(edge)
                    && found.insert(edge.to)
                {
                    pending.push(edge.to);
                }
            }
        }
        found
    }
}

impl DependencyKind {
    fn under(heading: &str) -> Option<Self> {
        match heading {
            "build-dependencies]" => Some(Self::Build),
            "dev-dependencies]" => Some(Self::Development),
            _ => None,
        }
    }
}

impl Node {
    /// Reads the fields of a line. The package is written as `gear v1.0.0 (proc-macro) (/work/gear)`.
    fn parse(fields: &str) -> Option<Self> {
        let (crate_name, rest) = fields.split_once('\t')?;
        let (features, rest) = rest.split_once('\t')?;
        let (package, _mark_of_repetition) = rest.rsplit_once('\t')?;
        let (name, rest) = package.split_once(" v")?;
        let (version, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        let after_kind = rest.strip_prefix("(proc-macro)");
        let source = Source::parse(after_kind.unwrap_or(rest).trim_start())?;
        Some(Self {
            package: source.package(name, version),
            source,
            crate_name: (!crate_name.is_empty()).then(|| crate_name.replace('-', "_")),
            features: features.split_terminator(',').map(str::to_owned).collect(),
            is_proc_macro: after_kind.is_some(),
            is_for_host: after_kind.is_some(),
        })
    }
}
