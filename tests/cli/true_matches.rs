//! Rustc judges the results of a search by type that are no near misses.
//!
//! Such a function can be called with the query's arguments, each as it is or borrowed. Its result is the query's, once
//! it is unwrapped, borrowed or copied.

use crate::harness::{Run, Sandbox};
use std::collections::BTreeSet;

/// The arguments and the result of each query.
const QUERIES: [(&[&str], &str); 24] = [
    (&["Option<String>"], "Option<&str>"),
    (&["Option<&String>"], "Option<String>"),
    (&["Option<&u8>"], "Option<u8>"),
    (&["std::str::Bytes"], "String"),
    (&["std::path::PathBuf"], "String"),
    (&["Vec<u8>"], "String"),
    (&["Vec<char>"], "String"),
    (&["Vec<String>"], "Vec<&str>"),
    (&["Vec<u8>"], "std::collections::HashSet<u8>"),
    (&["&str"], "i32"),
    (&["u8"], "char"),
    (&["u64"], "std::time::Duration"),
    (&["&str", "usize"], "String"),
    (&["Result<u8, String>"], "Option<u8>"),
    (&["Option<String>"], "Option<&i32>"),
    (&["Vec<u8>", "usize"], "Option<&u8>"),
    (&["Vec<u8>", "usize"], "Option<&String>"),
    (&["Vec<Vec<u8>>"], "Vec<u8>"),
    (&["Vec<String>", "&str"], "String"),
    (&["std::str::Chars"], "Option<char>"),
    (&["std::str::Chars"], "Option<u8>"),
    (&["&str", "&str"], "bool"),
    (&["&str", "u8"], "bool"),
    (&["&str", "std::ops::Range<usize>"], "Option<&str>"),
];

/// What may be done to the result, which stands at the `@`.
const FINISHES: [&str; 6] =
    ["@", "&@", "@.to_owned()", "@.into_owned()", "@.unwrap()", "@.unwrap().to_owned()"];

/// The ways to write the arguments of a call, in their order and reversed.
fn argument_lists(count: usize) -> Vec<String> {
    let mut lists = vec![Vec::new()];
    for position in 0..count {
        let ways = ["", "&", "&mut ", "&*"].map(|way| format!("{way}a{position}"));
        lists = lists
            .iter()
            .flat_map(|list: &Vec<String>| {
                ways.clone().map(|way| [list.clone(), vec![way]].concat())
            })
            .collect();
    }
    let reversed = lists.iter().map(|list| list.iter().rev().cloned().collect());
    let all: BTreeSet<Vec<String>> = lists.iter().cloned().chain(reversed).collect();
    all.into_iter().map(|list| list.join(", ")).collect()
}

/// A function for each way to call the result, each on a line of its own.
fn probes(parameters: &[&str], result: &str, found: &serde_json::Value) -> Vec<String> {
    let callable = |it: &serde_json::Value| {
        it["path"]
            .as_str()
            .unwrap()
            .replace("slice::", "<[_]>::")
            .replace("std::<[_]>", "std::slice")
    };
    let declared =
        parameters.iter().enumerate().map(|(position, ty)| format!("mut a{position}: {ty}"));
    let declared = Vec::from_iter(declared).join(", ");
    let mut lines = Vec::new();
    for arguments in argument_lists(parameters.len()) {
        let mut calls = vec![format!("{}({arguments})", callable(found))];
        // A conversion by `collect` takes the argument's iterator.
        calls.push(format!("{}({arguments}.into_iter())", callable(found)));
        // Where two impls have the method, only a receiver tells which is meant.
        let (name, rest) = (callable(found), arguments.split_once(", ").map_or("", |it| it.1));
        calls.push(format!("a0.{}({rest})", name.rsplit("::").next().unwrap()));
        if !found["then"].is_null() {
            calls = vec![format!("{}({})", callable(&found["then"]), calls[0])];
        }
        for call in calls {
            let values =
                FINISHES.map(|finish| format!("let _: {result} = {}", finish.replace('@', &call)));
            // A result that is generic is inferred only from a type that is written out.
            let wrapped = [
                format!("let _: Result<{result}, _> = {call}"),
                format!("let _: std::borrow::Cow<<{result} as std::ops::Deref>::Target> = {call}"),
            ];
            for statement in values.into_iter().chain(wrapped) {
                lines.push(format!(
                    "const _: () = {{ unsafe fn probe({declared}) {{ {statement}; }} }};"
                ));
            }
        }
    }
    lines
}

#[test]
fn rustc_accepts_a_call_of_each_true_match() {
    let sandbox = Sandbox::new();
    let (mut source, mut judged) = (vec!["use std::str::FromStr;".to_owned()], Vec::new());
    for (parameters, result) in QUERIES {
        let query = format!("({}) -> {result}", parameters.join(", "));
        let mut command = sandbox.fp_doc_command();
        let found =
            Run::of(command.args(["search", &query, "--format=json", "--limit=10"])).exits(0);
        for found in found.json_lines().iter().filter(|it| it["near"].is_null()) {
            let start = source.len() + 1;
            source.extend(probes(parameters, result, found));
            judged.push((
                format!("{query}: {} {}", found["path"], found["impl"]),
                start..=source.len(),
            ));
        }
    }
    sandbox.write("probes.rs", source.join("\n"));
    let mut rustc = sandbox.command("rustc");
    let options =
        "probes.rs --edition=2021 --crate-type=lib --emit=metadata --error-format=short -Awarnings";
    let messages = Run::of(rustc.args(options.split(' '))).stderr;
    let line_of =
        |message: &str| message.strip_prefix("probes.rs:")?.split(':').next()?.parse().ok();
    let refused: BTreeSet<usize> = messages.lines().filter_map(line_of).collect();
    assert!(judged.len() > 30 && !refused.is_empty(), "{}", judged.len());
    judged.retain(|(_, lines)| lines.clone().all(|line| refused.contains(&line)));
    assert_eq!(Vec::from_iter(judged.into_iter().map(|(found, _)| found)), [""; 0]);
}
