//! Long output on a terminal. util-linux's `script` gives the command one.

#![cfg(target_os = "linux")]

use crate::harness::{Run, Sandbox, assert_has, assert_lacks};

const MARKING: &str = "sed s/^/paged:/";

fn on_terminal(sandbox: &Sandbox, arguments: &str, pager: &str) -> String {
    let program = env!("CARGO_BIN_EXE_fp-doc");
    let line = format!("stty rows 24 cols 60; trap : INT; '{program}' {arguments}; echo ended $?");
    let mut command = sandbox.command("script");
    command.args(["-qec", &line, "/dev/null"]).env("SHELL", "/bin/sh");
    Run::of(command.env("PAGER", pager).env("NO_COLOR", "1")).ok()
}

#[test]
fn long_output_goes_through_the_pager() {
    let sandbox = Sandbox::new();
    let run = |arguments| on_terminal(&sandbox, arguments, MARKING);
    assert_has(&run("show Option"), &["paged:Enum std::option::Option"]);
    assert_lacks(&run("show Option --no-pager"), &["paged:"]);
    assert_lacks(&run("show Option::None"), &["paged:"]);
    let results = run("search 'Iterator a -> Option a' --no-pager");
    assert!(results.lines().all(|line| line.trim_end().chars().count() <= 60), "{results}");
}

#[test]
fn the_text_is_printed_if_the_pager_fails() {
    let sandbox = Sandbox::new();
    for pager in ["absent-pager", "false", "less 'unclosed"] {
        let printed = on_terminal(&sandbox, "show Option", pager);
        assert_has(&printed, &["Enum std::option::Option", "ended 0"]);
    }
}

#[test]
fn an_interrupt_that_the_pager_outlives_does_not_end_fp_doc() {
    // Like Ctrl-C, this signals every program that the terminal has in front.
    let pager = "trap : INT; cat >/dev/null; kill -INT 0; sleep 0.3; echo pager done";
    let sandbox = Sandbox::with_files(&[("pager", pager)]);
    let printed = on_terminal(&sandbox, "show Option", "sh pager");
    assert_eq!(printed.split_whitespace().collect::<Vec<_>>(), ["pager", "done", "ended", "0"]);
}
