//! What the benchmarks share. `docs/benchmarks.md` says how to run them.
#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod fp_library;
pub mod scale;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

/// `cargo test --all-targets` runs benchmarks too, without this flag.
pub fn is_benchmarking() -> bool {
    has_flag("--bench")
}

pub fn has_flag(flag: &str) -> bool {
    std::env::args().any(|argument| argument == flag)
}

/// Kept between runs.
pub fn cache(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The program that `FP_DOC` names, or else this checkout's.
pub fn fp_doc() -> Command {
    Command::new(std::env::var_os("FP_DOC").unwrap_or(env!("CARGO_BIN_EXE_fp-doc").into()))
}

/// An empty package with this manifest.
pub fn project(name: &str, manifest: &str) -> PathBuf {
    let folder = cache(&format!("{name}/src")).with_file_name("");
    for (file, content) in [("Cargo.toml", manifest), ("src/lib.rs", "")] {
        if fs::read_to_string(folder.join(file)).ok().as_deref() != Some(content) {
            fs::write(folder.join(file), content).unwrap();
        }
    }
    folder
}

/// Each direct dependency as `name@version`, with the name of its library.
pub fn dependencies(project: &Path) -> Vec<(String, String)> {
    let tree =
        run(cargo(project).args(["tree", "--depth=1", "--prefix=none", "--format={lib} {p}"]));
    let dependency = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [library, package, version, ..] => {
            (format!("{package}@{}", &version[1..]), library.to_owned())
        }
        _ => panic!("cargo tree printed {line}"),
    };
    tree.lines().skip(1).map(dependency).collect()
}

pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    command
}

/// Its standard output. Panics if it fails.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

pub fn rustdoc_json(folder: &Path, package: &str) -> PathBuf {
    let arguments =
        ["rustdoc", "--lib", "-Zunstable-options", "--output-format=json", "--package", package];
    run(cargo(folder).env("RUSTC_BOOTSTRAP", "1").args(arguments));
    folder.join("target/doc").join(package.split('@').next().unwrap().replace('-', "_") + ".json")
}

/// The JSON of each crate in `corpus.toml`, or the files in the folder `FP_DOC_CORPUS`.
pub fn corpus() -> Vec<PathBuf> {
    let folder = std::env::var_os("FP_DOC_CORPUS").map_or_else(generate_corpus, PathBuf::from);
    let mut files: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .collect();
    files.sort();
    files
}

fn generate_corpus() -> PathBuf {
    let (project, json) = (project("corpus", include_str!("../corpus.toml")), cache("corpus/json"));
    for (spec, name) in dependencies(&project) {
        let file = json.join(format!("{name}.json"));
        if !file.exists() {
            eprintln!("documenting {name}");
            fs::copy(rustdoc_json(&project, &spec), file).unwrap();
        }
    }
    json
}

pub fn crate_name(json: &Path) -> &str {
    json.file_stem().unwrap().to_str().unwrap()
}

#[derive(Clone, Copy)]
pub struct Measurement {
    pub seconds: f64,
    pub megabytes: f64,
}

/// Runs the commands in turn, `rounds` times after a warm-up, so that a change in the machine's
/// load hits all alike. Their order changes from round to round. Gives
/// each one's medians, or `None` if it fails.
pub fn side_by_side<const N: usize>(
    rounds: usize,
    mut commands: [&mut Command; N],
    prepare: impl Fn(),
) -> [Option<Measurement>; N] {
    let mut runs: [Vec<Option<Measurement>>; N] = std::array::from_fn(|_| Vec::new());
    for round in 0..=rounds {
        for turn in (0..N).map(|turn| (round + if round % 2 == 0 { turn } else { N - turn }) % N) {
            let (command, runs) = (&mut commands[turn], &mut runs[turn]);
            if runs.iter().any(Option::is_none) {
                continue;
            }
            prepare();
            let start = Instant::now();
            let usage = command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap()
                .wait4()
                .unwrap();
            let measurement = Measurement {
                seconds: start.elapsed().as_secs_f64(),
                megabytes: usage.rusage.maxrss as f64 / 1e6,
            };
            runs.push(usage.status.success().then_some(measurement));
        }
    }
    runs.map(|runs| {
        let runs: Vec<Measurement> = runs.into_iter().collect::<Option<_>>()?;
        let median = |of: fn(&Measurement) -> f64| {
            let mut values: Vec<f64> = runs[1..].iter().map(of).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        };
        Some(Measurement {
            seconds: median(|run| run.seconds),
            megabytes: median(|run| run.megabytes),
        })
    })
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn read_json<T: serde::de::DeserializeOwned>(path: &Path) -> T {
    let text = fs::read_to_string(path).unwrap();
    let mut deserializer = serde_json::Deserializer::from_str(&text);
    deserializer.disable_recursion_limit();
    T::deserialize(&mut deserializer).unwrap()
}
