//! The compiler judges what fp-doc believes: terms are written back as Rust, and rustc has to agree.

mod corpus;
mod generated;
mod standard;

use crate::model::graph::Graph;
use crate::model::index;
use crate::model::term::{Head, ItemRef, Origin, Term, Variable};
use crate::read::load::generics_of;
use rustdoc_types::{GenericParamDefKind, Generics, Type};
use std::collections::BTreeMap;
use std::process::Command;
use std::sync::LazyLock;

/// The minor version of the rustc that judges.
static RUSTC: LazyLock<u32> = LazyLock::new(|| {
    let version = Command::new("rustc").arg("-V").output().unwrap().stdout;
    String::from_utf8(version).unwrap().split('.').nth(1).unwrap().parse().unwrap()
});

/// The standard library's impls have bounds that only unstable Rust can write.
const PREAMBLE: &str = "#![allow(warnings)] #![recursion_limit = \"1024\"] #![feature(allocator_api, async_fn_traits, f16, f128, \
    fn_ptr_trait, local_waker, never_type, nonzero_internals, pattern, ptr_metadata, step_trait, tuple_trait, unboxed_closures)] \
    extern crate alloc; use core::marker::PhantomData;";

/// Compiles the probes, each on a line of its own. Returns the errors of those that fail.
fn errors(probes: &[String], arguments: &[String]) -> BTreeMap<usize, Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    let mut failed: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    // One kind of error can keep the compiler from looking for the next.
    loop {
        let line = |(index, probe)| {
            if failed.contains_key(&index) {
                "\n".to_owned()
            } else {
                format!("\nconst _: () = {{ {probe} }};")
            }
        };
        let file = folder.path().join("probes.rs");
        std::fs::write(
            &file,
            PREAMBLE.to_owned() + &probes.iter().enumerate().map(line).collect::<String>(),
        )
        .unwrap();
        let mut rustc = Command::new("rustc");
        rustc
            .env("RUSTC_BOOTSTRAP", "1")
            .arg(file)
            .args(arguments)
            .arg("--out-dir")
            .arg(folder.path());
        let output = rustc
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "--error-format=short"])
            .output()
            .unwrap();
        let (messages, before) = (String::from_utf8_lossy(&output.stderr), failed.len());
        for message in messages.lines().filter_map(|line| line.split_once("probes.rs:")) {
            let (line, rest) = message.1.split_once(':').unwrap();
            let index = line
                .parse::<usize>()
                .unwrap()
                .checked_sub(2)
                .unwrap_or_else(|| panic!("{messages}"));
            failed.entry(index).or_default().push(rest.to_owned());
        }
        if output.status.success() {
            return failed;
        }
        assert!(failed.len() > before, "{messages}");
    }
}

/// Writes terms as Rust, with `'static` for every lifetime. `None` for what cannot be named.
#[derive(Clone, Copy)]
struct Rust<'a, 'g> {
    graph: &'g Graph,
    variables: &'a [Variable<'g>],
    /// The declarations of those variables.
    generics: &'a [&'g Generics],
    lifetime: &'static str,
}

impl<'a, 'g> Rust<'a, 'g> {
    fn new(graph: &'g Graph, variables: &'a [Variable<'g>], generics: &'a [&'g Generics]) -> Self {
        Self { graph, variables, generics, lifetime: "'static" }
    }

    /// A function that compiles only if the two are one type wherever `bounds` hold.
    fn equality(&self, bounds: &[Term], left: &Term, right: &Term) -> Option<String> {
        let (left, right, clause) = (self.ty(left)?, self.ty(right)?, self.clause(bounds));
        Some(format!(
            "fn same<{}>(x: PhantomData<*mut {left}>) -> PhantomData<*mut {right}> where {clause} {{ x }}",
            self.parameters()?
        ))
    }

    /// Functions that compile only if `bounds` imply `goal`.
    fn implication(&self, bounds: &[Term], goal: &Term) -> Option<String> {
        let (parameters, clause, goal) =
            (self.parameters()?, self.clause(bounds), self.bound(goal)?);
        let arguments: String =
            (0..self.variables.len()).map(|index| format!("V{index},")).collect();
        let needs = format!("fn needs<{parameters}>() where {clause} {goal} {{}}");
        Some(match self.variables {
            [] => needs,
            _ => format!(
                "{needs} fn has<{parameters}>() where {clause} {{ needs::<{arguments}>() }}"
            ),
        })
    }

    fn parameters(&self) -> Option<String> {
        let parameter = |(index, variable): (usize, &Variable)| {
            let mut declared = self.generics.iter().flat_map(|generics| &generics.params);
            let declared = declared
                .rfind(|it| it.name == variable.name && variable.origin == Origin::Declared);
            Some(match declared.map(|it| &it.kind) {
                Some(GenericParamDefKind::Const { type_: Type::Primitive(ty), .. }) => {
                    format!("const V{index}: {ty},")
                }
                Some(GenericParamDefKind::Const { .. }) => return None,
                _ => format!(
                    "V{index}: 'static{},",
                    if variable.may_be_unsized { " + ?Sized" } else { "" }
                ),
            })
        };
        self.variables.iter().enumerate().map(parameter).collect()
    }

    /// A bound that cannot be named is left out, which only makes a proof harder.
    fn clause(&self, bounds: &[Term]) -> String {
        bounds.iter().filter_map(|bound| Some(self.bound(bound)? + ",")).collect()
    }

    fn bound(&self, bound: &Term) -> Option<String> {
        let (subject, rest) = bound.arguments().split_first()?;
        Some(match (bound.head()?, subject) {
            (Head::Equal, Term::App(Head::Projection(associated), all))
                if all.len() == associated.own_start() =>
            {
                let binding = Term::App(Head::Binding(associated.name), rest.to_vec());
                format!(
                    "{}: {}",
                    self.ty(&all[0])?,
                    self.path(associated.definition?, &[&all[1..], &[binding]].concat())?
                )
            }
            (Head::Equal, _) => return None,
            (head, _) => {
                format!("{}: {}", self.ty(subject)?, self.ty(&Term::App(head, rest.to_vec()))?)
            }
        })
    }

    fn list(&self, terms: &[Term]) -> Option<String> {
        terms.iter().map(|term| Some(self.ty(term)? + ",")).collect()
    }

    fn lifetimes(&self, item: ItemRef) -> String {
        let stored = item.is_standard().then(|| standard::generics(item));
        let generics = stored.as_ref().or_else(|| generics_of(self.graph.declaration(item)?));
        let parameters = generics.into_iter().flat_map(|it| &it.params);
        let lifetimes =
            parameters.filter(|it| matches!(it.kind, GenericParamDefKind::Lifetime { .. }));
        lifetimes.map(|_| format!("{},", self.lifetime)).collect()
    }

    fn name(&self, item: ItemRef) -> Option<String> {
        let is_too_new =
            index::standard::entry(item).is_some_and(|entry| !standard::is_here(&entry));
        if is_too_new || !self.graph.is_nameable(item) {
            return None;
        }
        Some(self.graph.path(item)?.to_rust())
    }

    fn path(&self, item: ItemRef, arguments: &[Term]) -> Option<String> {
        Some(format!("{}<{}{}>", self.name(item)?, self.lifetimes(item), self.list(arguments)?))
    }

    fn call(&self, arrow: &Term) -> Option<String> {
        let (result, parameters) = arrow.arguments().split_last()?;
        Some(format!(
            "({}) -> {}",
            Self { lifetime: "'_", ..*self }.list(parameters)?,
            self.ty(result)?
        ))
    }

    fn ty(&self, term: &Term) -> Option<String> {
        let (head, arguments) = match term {
            Term::Var(variable) => return Some(format!("V{}", variable.0)),
            Term::App(head, arguments) => (*head, &arguments[..]),
        };
        let inner = || self.ty(arguments.first()?);
        Some(match head {
            Head::Type(named) | Head::Trait(named) => self.path(named.item, arguments)?,
            Head::Callable(named) => self.name(named.item)? + &self.call(&arguments[0])?,
            Head::FunctionPointer { is_unsafe, .. } => {
                format!("{} fn{}", if is_unsafe { "unsafe" } else { "" }, self.call(&arguments[0])?)
            }
            Head::Primitive(name) => name.to_owned(),
            Head::Const(constant) => constant.value().map(|_| constant.text.to_owned())?,
            Head::Tuple => format!("({})", self.list(arguments)?),
            Head::Slice => format!("[{}]", inner()?),
            Head::Array => format!("[{}; {}]", inner()?, self.ty(&arguments[1])?),
            Head::Reference { is_mutable } => {
                format!("&{} {}{}", self.lifetime, if is_mutable { "mut " } else { "" }, inner()?)
            }
            Head::Pointer { is_mutable } => {
                format!("*{} {}", if is_mutable { "mut" } else { "const" }, inner()?)
            }
            Head::Dyn => format!(
                "(dyn {}'static)",
                arguments
                    .iter()
                    .map(|it| Some(self.ty(it)? + " + "))
                    .collect::<Option<String>>()?
            ),
            Head::Binding(name) => format!("{name} = {}", inner()?),
            Head::Projection(associated) => {
                let (of_trait, own) = arguments.split_at(associated.own_start());
                let definition = associated.definition?;
                let member = self
                    .graph
                    .members(definition)
                    .find(|(_, member)| member.name == associated.name);
                let mut stored = index::standard::entries(index::Selector::Within(definition));
                if stored.any(|it| it.name() == associated.name && !it.is_usable()) {
                    return None;
                }
                let lifetimes = member.map(|(at, _)| self.lifetimes(at)).unwrap_or_default();
                format!(
                    "<{} as {}>::{}<{lifetimes}{}>",
                    inner()?,
                    self.path(definition, &of_trait[1..])?,
                    associated.name,
                    self.list(own)?
                )
            }
            _ => return None,
        })
    }
}
