//! Reductions over generated traits, with conditional and hidden impls, constants, and the
//! standard library's impls around them.

use super::Rust;
use crate::model::term::{Head, Term};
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
            (_, Some(variable)) if depth == 0 && self.0.bool() => variable.to_owned(),
            _ if depth == 0 => "Unit".to_owned(),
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
        if let Some(part) = variables.first()
            && !matches!(index, 2 | 4)
            && self.0.u8(0..3) == 0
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
        code + &self.traps(&types.map(|(ty, variables)| (ty, variables.join(": All, "))))
    }

    /// Each type is `Rare`, or has an impl of `Has` that may be hidden. Two constants are called `N`.
    fn traps(&mut self, types: &[(String, String)]) -> String {
        let mut code = "pub trait Rare {} pub trait Has { type Part; } pub struct Wrap<T>(T);
            impl<T: Rare> Has for Wrap<T> { type Part = u8; }
            pub struct Row<const N: usize>; pub const N: usize = 1;
            mod other { const N: usize = 2; impl super::Has for super::Row<N> { type Part = i8; } }
            impl Has for Row<1> { type Part = i16; }\n"
            .to_owned();
        for (ty, variables) in types {
            let parameters =
                if variables.is_empty() { String::new() } else { format!("<{variables}: All>") };
            code += &match self.0.u8(0..3) {
                0 => format!("impl{parameters} Rare for {ty} {{}}\n"),
                hidden => format!(
                    "{} impl{parameters} Has for Wrap<{ty}> {{ type Part = u16; }}\n",
                    ["", "#[doc(hidden)]"][usize::from(hidden) - 1]
                ),
            };
        }
        code
    }

    /// A type, and whether it reduces wholly even where hidden impls are out of sight.
    fn question(&mut self, variables: &[&str]) -> (String, bool) {
        let ty = self.ty(variables, TRAITS, 3);
        match self.0.u8(0..12) {
            0 => (format!("<Vec<{ty}> as IntoIterator>::Item"), true),
            1 => (format!("<Box<{ty}> as std::ops::Deref>::Target"), true),
            2 => (
                format!("<std::iter::Enumerate<std::vec::IntoIter<{ty}>> as IntoIterator>::Item"),
                true,
            ),
            3 | 4 => {
                (format!("<Wrap<{}> as Has>::Part", self.constructed(variables, TRAITS, 2)), false)
            }
            5 => (
                format!(
                    "Option<<Row<{}> as Has>::Part>",
                    self.0.choice(["N", "1", "0x1", "2"]).unwrap()
                ),
                false,
            ),
            _ => (ty, true),
        }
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

fn has_projection_on_a_type(term: &Term) -> bool {
    term.any(&mut |part| {
        part.is_projection()
            && !matches!(part.arguments()[0].head(), None | Some(Head::Projection(_)))
    })
}

#[test]
fn rustc_agrees_with_every_reduction() {
    for seed in 0..6 {
        let mut generator = Generator(Rng::with_seed(seed));
        let mut code = generator.world() + "extern crate alloc; extern crate self as world;\n";
        let written: Vec<_> =
            (0..150).map(|number| generator.question(&["A", "B"][..number % 3])).collect();
        for (number, (ty, _)) in written.iter().enumerate() {
            writeln!(code, "pub fn f{number}<A: All, B: All>(x: {ty}) {{}}").unwrap();
        }
        let folder = tempfile::tempdir().unwrap();
        let flags =
            ["-Zunstable-options", "--output-format=json", "-o.", "--document-hidden-items"];
        compile("rustdoc", folder.path(), &code, &flags[..3 + seed as usize % 2]);
        let docs =
            Docs::load(&[Input::path(folder.path().join("world.json"))], &Options::default())
                .unwrap();
        let mut changed = 0;
        docs.with_context(|context| {
            for (path, function) in context.graph.functions() {
                let (ty, reduces) = &written[path.trim_start_matches("world::f").parse::<usize>().unwrap()];
                let scheme = &context.reduced(function)[0];
                let argument = &scheme.body.arguments()[0];
                // A named constant stays as it is written.
                let Some(reduced) = Rust::new(context.graph, &scheme.variables, &[]).ty(argument) else {
                    assert!(ty.contains("Row<N>"), "{ty}");
                    continue;
                };
                let reduced = reduced.replace("V0", "A").replace("V1", "B");
                assert!(!reduces || !has_projection_on_a_type(argument), "seed {seed}: {ty} stays {reduced}");
                changed += usize::from(reduced.matches(" as ").count() != ty.matches(" as ").count());
                writeln!(code, "const _: () = {{ fn same<A: All, B: All>(x: *mut {ty}) -> *mut {reduced} {{ x }} }};").unwrap();
            }
        });
        assert!(changed > 40, "seed {seed}: only {changed} types had anything to reduce");
        compile("rustc", folder.path(), &code, &["--emit=metadata"]);
    }
}
