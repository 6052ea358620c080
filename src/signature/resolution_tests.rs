//! The compiler judges resolution: each reduced type is written back as Rust, and rustc has to
//! agree that it is the type that was written.

use super::Context;
use crate::resolve::{Fit, Head, Term, Variable};
use crate::{Docs, Input, Options};
use fastrand::Rng;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

/// The types of the generated world, with their numbers of parameters.
const TYPES: [(&str, usize); 4] = [("Unit", 0), ("Other", 0), ("One", 1), ("Two", 2)];
/// Each trait's definitions use only earlier traits, or itself on a part of the type, so all end.
const TRAITS: usize = 6;

/// Trait 2 has a blanket impl, and trait 4 a parameter with an impl for each type. All define `X<G>`,
/// so the name clashes, and one type of their own name for the shorthand `A::Name`.
struct Generator(Rng);

impl Generator {
    fn ty(&mut self, variables: &[&str], traits: usize, depth: usize) -> String {
        let variable = self.0.choice(variables).copied();
        match (self.0.usize(0..8), variable) {
            (0..2, Some(variable)) => variable.to_owned(),
            (_, variable) if depth == 0 => {
                variable.filter(|_| self.0.bool()).unwrap_or("Unit").to_owned()
            }
            (2, Some(variable)) if traits > 1 => format!("{variable}::Own{}", self.0.usize(0..2)),
            (3, _) => format!(
                "Flipped<{}, {}>",
                self.ty(variables, traits, depth - 1),
                self.ty(variables, traits, depth - 1)
            ),
            (4..7, _) if traits > 0 => {
                let (subject, chosen) =
                    (self.ty(variables, traits, depth - 1), self.0.usize(0..traits));
                let argument = if chosen == 4 {
                    format!("<{}>", self.constructed(variables, traits, 1))
                } else {
                    String::new()
                };
                format!(
                    "<{subject} as T{chosen}{argument}>::X<{}>",
                    self.ty(variables, traits, depth - 1)
                )
            }
            _ => self.constructed(variables, traits, depth),
        }
    }

    fn constructed(&mut self, variables: &[&str], traits: usize, depth: usize) -> String {
        let (name, arity) = TYPES[self.0.usize(0..TYPES.len())];
        format!(
            "{name}<{}>",
            (0..arity)
                .map(|_| self.ty(variables, traits, depth - 1))
                .collect::<Vec<_>>()
                .join(", ")
        )
    }

    fn block(&mut self, index: usize, header: &str, variables: &[&str]) -> String {
        let parameters: String =
            variables.iter().map(|variable| format!("{variable}: All, ")).collect();
        // The names that the functions use too, in another order.
        let own = ["B", "A", "G"].into_iter().find(|name| !variables.contains(name)).unwrap();
        let mut value = self.ty(&[variables, &[own]].concat(), index, 2);
        if let Some(part) =
            variables.first().filter(|_| !matches!(index, 2 | 4) && self.0.u8(0..3) == 0)
        {
            value = format!("<{part} as T{index}>::X<{value}>");
        }
        format!(
            "impl<{parameters}> {header} {{ type X<{own}: All> = {value}; type Own{index} = {}; }}\n",
            self.ty(variables, index, 1)
        )
    }

    fn world(&mut self) -> String {
        let mut code = "#![allow(warnings)]\npub trait All: T1 + T3 + T5 + Sized {}\npub type Flipped<A, B> = Two<B, A>;\n".to_owned();
        let types = TYPES.map(|(name, arity)| {
            (format!("{name}<{}>", ["A", "B"][..arity].join(", ")), &["A", "B"][..arity])
        });
        for (ty, variables) in &types {
            let bounded: String =
                variables.iter().map(|variable| format!("{variable}: All, ")).collect();
            writeln!(
                code,
                "pub struct {ty}({});\nimpl<{bounded}> All for {ty} {{}}",
                variables.join(", ")
            )
            .unwrap();
        }
        for index in 0..TRAITS {
            let extra = match index {
                1 => ": T0",
                4 => "<P>",
                _ => "",
            };
            writeln!(
                code,
                "pub trait T{index}{extra} {{ type X<G: All>: All; type Own{index}: All; }}"
            )
            .unwrap();
            match index {
                2 => code += &self.block(index, "T2 for A", &["A"]),
                4 => types.iter().for_each(|(ty, variables)| {
                    code += &self.block(
                        index,
                        &format!("T4<{ty}> for S"),
                        &[variables, &["S"][..]].concat(),
                    )
                }),
                _ => types.iter().for_each(|(ty, variables)| {
                    code += &self.block(index, &format!("T{index} for {ty}"), variables)
                }),
            }
        }
        code
    }
}

fn to_rust(context: &Context, variables: &[Variable], term: &Term) -> String {
    let list = |terms: &[Term]| {
        terms.iter().map(|term| to_rust(context, variables, term)).collect::<Vec<_>>().join(", ")
    };
    let name = |item| context.graph.name(item).unwrap();
    match term {
        Term::Var(variable) => variables[variable.0].name.to_owned(),
        Term::App(Head::Type(named), arguments) => {
            format!("{}<{}>", name(named.item), list(arguments))
        }
        Term::App(Head::Projection(associated), arguments) => {
            let (bound, own) = arguments.split_at(associated.own_start());
            let definition = name(associated.definition.unwrap());
            format!(
                "<{} as {definition}<{}>>::{}<{}>",
                list(&bound[..1]),
                list(&bound[1..]),
                associated.name,
                list(own)
            )
        }
        other => panic!("the generator makes no {other:?}"),
    }
}

fn compile(tool: &str, folder: &Path, code: &str, arguments: &[&str]) {
    std::fs::write(folder.join("world.rs"), code).unwrap();
    let mut command = Command::new(tool);
    command.current_dir(folder).env("RUSTC_BOOTSTRAP", "1").args([
        "--edition=2024",
        "--crate-type=lib",
        "world.rs",
    ]);
    let output = command.args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The projections on a type, not on a variable, that some loaded impl is for.
fn unresolved(context: &Context, term: &Term) -> usize {
    let mut count = 0;
    term.visit(&mut |term| {
        if let Term::App(Head::Projection(associated), arguments) = term {
            let is_concrete = !matches!(arguments[0].head(), None | Some(Head::Projection(_)));
            count += usize::from(
                is_concrete
                    && associated.definition.is_some_and(|definition| {
                        !context.graph.impls_of_trait(definition).is_empty()
                    }),
            );
        }
    });
    count
}

#[test]
fn rustc_agrees_with_every_reduction() {
    for seed in 0..6 {
        let mut generator = Generator(Rng::with_seed(seed));
        let mut code = generator.world();
        let written: Vec<_> =
            (0..150).map(|number| generator.ty(&["A", "B"][..number % 3], TRAITS, 3)).collect();
        for (number, ty) in written.iter().enumerate() {
            writeln!(code, "pub fn f{number}<A: All, B: All>(x: {ty}) {{}}").unwrap();
        }
        let folder = tempfile::tempdir().unwrap();
        compile(
            "rustdoc",
            folder.path(),
            &code,
            &["-Zunstable-options", "--output-format=json", "-o", "."],
        );
        let docs =
            Docs::load(&[Input::path(folder.path().join("world.json"))], &Options::default())
                .unwrap();
        let mut changed = 0;
        docs.with_context(|context| {
            for (path, function) in context.graph.functions() {
                let ty = &written[path.trim_start_matches("world::f").parse::<usize>().unwrap()];
                let scheme = &context.reduced(function)[0];
                let argument = &scheme.body.arguments()[0];
                let reduced = to_rust(context, &scheme.variables, argument);
                assert_eq!(unresolved(context, argument), 0, "seed {seed}: {ty} stays {reduced}");
                changed += usize::from(reduced.matches(" as ").count() != ty.matches(" as ").count());
                writeln!(code, "const _: () = {{ fn same<A: All, B: All>(x: *mut {ty}) -> *mut {reduced} {{ x }} }};").unwrap();
            }
        });
        assert!(changed > 40, "seed {seed}: only {changed} types had anything to reduce");
        compile("rustc", folder.path(), &code, &["--emit=metadata"]);
    }
}

/// An impl's header fits these, but it holds only for some values of their variables.
const UNDECIDABLE_IN_CORPUS: usize = 21;

/// `docs/benchmarks.md` has the command and the count.
#[test]
#[ignore = "needs the corpus that `cargo bench --bench render` makes"]
fn the_corpus_leaves_only_undecidable_projections() {
    let corpus = std::env::var_os("FP_DOC_CORPUS").unwrap_or("target/tmp/corpus/json".into());
    let (mut total, mut left) = (0, Vec::new());
    for file in Path::new(&corpus)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
    {
        Docs::load(&[Input::path(file)], &Options::default()).unwrap().with_context(|context| {
            for (path, function) in context.graph.functions() {
                let written = super::Scheme::lower(context, function).unwrap();
                total += written.terms().map(|term| unresolved(context, term)).sum::<usize>();
                for scheme in context.reduced(function) {
                    for term in scheme.terms() {
                        term.visit(&mut |term| {
                            if context.resolver.best_header(term, scheme.assumptions()) == Fit::Yes
                            {
                                left.push(format!("{path} :: {}", context.signatures(function)[0]));
                            }
                        });
                    }
                }
            }
        });
    }
    let count = left.len();
    left.dedup();
    println!(
        "{count} of {total} projections on concrete types stay unresolved, in:\n{}",
        left.join("\n")
    );
    assert!(count <= UNDECIDABLE_IN_CORPUS);
}
