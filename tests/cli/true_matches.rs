//! Rustc judges the results of a search by type that are no near misses.
//!
//! Such a function can be called with the query's arguments, each as it is or borrowed. Its result is the query's, once
//! it is unwrapped, borrowed or copied.

use crate::harness::{Run, Sandbox};
use std::collections::BTreeSet;

/// The arguments and the result.
type Query = (&'static [&'static str], &'static str);

/// Each of these has its own way to match a function that cannot be called.
const QUERIES: &[Query] = &[
    (&["Option<String>"], "Option<&str>"),
    (&["Option<String>"], "Option<&i32>"),
    (&["Option<&String>"], "Option<String>"),
    (&["std::str::Bytes"], "String"),
    (&["std::str::Chars"], "Option<u8>"),
    (&["std::path::PathBuf"], "String"),
    (&["Vec<u8>"], "String"),
    (&["Vec<String>"], "Vec<&str>"),
    (&["Vec<Vec<u8>>"], "Vec<u8>"),
    (&["Vec<i64>"], "Option<usize>"),
    (&["&[u8]"], "String"),
    (&["Box<str>"], "String"),
    (&["&std::path::Path"], "std::path::PathBuf"),
    (&["std::collections::HashSet<u8>"], "Vec<u8>"),
    (&["&str", "&str"], "bool"),
    (&["Vec<String>", "&str"], "bool"),
    (&["Vec<u8>", "usize"], "Option<&u8>"),
    (&["String", "char"], "()"),
];

const EVERYDAY_QUERIES: &[Query] = &[
    (&["Option<&u8>"], "Option<u8>"),
    (&["Vec<char>"], "String"),
    (&["Vec<u8>"], "std::collections::HashSet<u8>"),
    (&["&str"], "i32"),
    (&["u8"], "char"),
    (&["u64"], "std::time::Duration"),
    (&["&str", "usize"], "String"),
    (&["Result<u8, String>"], "Option<u8>"),
    (&["Vec<u8>", "usize"], "Option<&String>"),
    (&["Vec<String>", "&str"], "String"),
    (&["std::str::Chars"], "Option<char>"),
    (&["&str", "u8"], "bool"),
    (&["&str", "std::ops::Range<usize>"], "Option<&str>"),
    (&["&Vec<u8>"], "std::collections::HashSet<u8>"),
    (&["String"], "Vec<u8>"),
    (&["&str"], "Vec<u8>"),
    (&["char"], "u32"),
    (&["char"], "String"),
    (&["f64"], "i32"),
    (&["i64"], "u32"),
    (&["&std::path::Path"], "&str"),
    (&["Vec<u8>"], "Box<[u8]>"),
    (&["std::rc::Rc<String>"], "String"),
    (&["Option<u8>", "u8"], "u8"),
    (&["Option<Option<u8>>"], "Option<u8>"),
    (&["Option<u8>", "String"], "Result<u8, String>"),
    (&["Vec<u8>", "u8"], "bool"),
    (&["std::collections::HashMap<String, u8>", "&str"], "bool"),
    (&["&str", "char"], "Option<usize>"),
    (&["&str", "&str"], "Option<&str>"),
    (&["std::time::Duration"], "f64"),
    (&["std::time::Instant", "std::time::Instant"], "std::time::Duration"),
    (&["[u8; 4]"], "u32"),
    (&["u32"], "[u8; 4]"),
    (&["Vec<u8>"], "[u8; 4]"),
    (&["&[u8]"], "Vec<u8>"),
    (&["std::fs::File"], "String"),
    (&["std::cell::RefCell<u8>"], "u8"),
    (&["std::sync::Mutex<u8>"], "u8"),
    (&["Vec<f64>"], "Option<f64>"),
    (&["std::ops::Range<u8>"], "Vec<u8>"),
    (&["&str"], "&[u8]"),
    (&["&[u8]"], "usize"),
    (&["i64"], "usize"),
    (&["Option<i64>"], "usize"),
    (&["&str"], "std::path::PathBuf"),
    (&["String"], "&str"),
    (&["Result<u8, String>"], "String"),
    (&["std::collections::HashMap<String, u8>"], "Vec<String>"),
    (&["std::collections::BTreeMap<u8, u8>"], "Option<(u8, u8)>"),
    (&["&str"], "usize"),
    (&["f32"], "f64"),
    (&["Vec<u8>", "Vec<u8>"], "()"),
    (&["std::sync::Arc<String>"], "usize"),
    (&["std::borrow::Cow<str>"], "String"),
    (&["Option<String>", "&str"], "String"),
    (&["std::io::Error"], "String"),
];

/// What may be done to the result, which stands at the `@`.
const FINISHES: [&str; 7] = [
    "@",
    "&@",
    "&@.unwrap()",
    "@.to_owned()",
    "@.into_owned()",
    "@.unwrap()",
    "@.unwrap().to_owned()",
];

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
            .replace("array::try_from", "<[_; 4]>::try_from")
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
    assert_callable(QUERIES);
}

#[test]
#[ignore = "takes minutes"]
fn rustc_accepts_the_true_matches_of_everyday_queries() {
    assert_callable(EVERYDAY_QUERIES);
}

fn assert_callable(queries: &[Query]) {
    let sandbox = Sandbox::new();
    let (mut source, mut judged) = (vec!["use std::str::FromStr;".to_owned()], Vec::new());
    for &(parameters, result) in queries {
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
    println!("{} true matches were judged", judged.len());
    assert!(judged.len() > 30 && !refused.is_empty(), "{}", judged.len());
    judged.retain(|(_, lines)| lines.clone().all(|line| refused.contains(&line)));
    assert_eq!(Vec::from_iter(judged.into_iter().map(|(found, _)| found)), [""; 0]);
}
