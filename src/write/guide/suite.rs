//! Gives rustdoc the examples of the guides as doctests, and reads what it says about them.
//!
//! Each example is the docs of an empty module, whose name tells it from the others in rustdoc's report.

use super::examples::Example;
use super::fault::{Fault, Spot};
use super::reading::Line;
use crate::base::prose::{compiled_line, fence_for};
use crate::read::project::DOCTESTS_FILE;
use rustc_hash::FxHashMap;

/// With a number, this is the name of a module.
const MODULE: &str = "example_";

/// The examples that are tested with one package.
pub struct Suite {
    /// Each with the line of the source in which its code starts.
    examples: Vec<(Example, usize)>,
    pub source: String,
}

pub enum Verdict {
    Passed,
    Ignored,
    Failed(Fault),
}

impl Suite {
    pub fn new(examples: Vec<Example>) -> Self {
        let mut lines = Vec::new();
        let mut numbered = Vec::new();
        for (number, example) in examples.into_iter().enumerate() {
            let code: Vec<&str> = example.lines.iter().map(|line| &*line.text).collect();
            let fence = fence_for(&code.concat());
            lines.push(format!("/// {fence}rust,{}", example.attributes.join(",")));
            let first_line = lines.len() + 1;
            // No doc comment may have a carriage return.
            lines.extend(code.iter().map(|line| format!("/// {}", line.replace('\r', " "))));
            lines.extend([format!("/// {fence}"), format!("mod {MODULE}{number} {{}}")]);
            numbered.push((example, first_line));
        }
        Self { examples: numbered, source: lines.join("\n") }
    }

    /// Reads the report of the test harness. Returns nothing if that lacks an example.
    pub fn verdicts(&self, report: &str) -> Option<Vec<Verdict>> {
        let mut results: FxHashMap<usize, &str> = FxHashMap::default();
        let mut outputs: FxHashMap<usize, Vec<&str>> = FxHashMap::default();
        let mut printing = None;
        for line in report.lines() {
            match number_in(line) {
                Some(number) if line.starts_with("---- ") => printing = Some(number),
                Some(number) if line.starts_with("test ") && line.contains(" ... ") => {
                    results.entry(number).or_insert(line.rsplit(" ... ").next()?);
                }
                _ if line == "failures:" => printing = None,
                _ => {
                    if let Some(number) = printing {
                        outputs.entry(number).or_default().push(line);
                    }
                }
            }
        }
        let mut verdicts = Vec::new();
        for (number, (example, first_line)) in self.examples.iter().enumerate() {
            verdicts.push(match *results.get(&number)? {
                "ok" => Verdict::Passed,
                result if result.starts_with("ignored") => Verdict::Ignored,
                _ => Verdict::Failed(
                    example.failure(*first_line, outputs.get(&number).map_or(&[], |it| it)),
                ),
            });
        }
        Some(verdicts)
    }
}

/// The example that a line of the report names.
fn number_in(line: &str) -> Option<usize> {
    let (_, rest) = line.split_once(&format!("{DOCTESTS_FILE} - {MODULE}"))?;
    rest.split(' ').next()?.parse().ok()
}

/// The line and the column in a line of the compiler's such as `--> FILE:3:9`, if that is our file.
fn position_in(line: &str) -> Option<(usize, usize)> {
    let (_, position) =
        line.trim_start().strip_prefix("--> ")?.split_once(&format!("{DOCTESTS_FILE}:"))?;
    let (line, column) = position.split_once(':')?;
    Some((line.parse().ok()?, column.parse().ok()?))
}

/// The number and the code in a line that the compiler quotes, such as `12 | let a = 1;`.
fn quoted_in(line: &str) -> Option<(usize, &str)> {
    let (number, rest) = line.trim_start().split_once(' ')?;
    Some((number.parse().ok()?, rest.trim_start().strip_prefix(['|', '+', '-', '~'])?))
}

impl Example {
    /// `output` is what the compiler and the example have printed.
    fn failure(&self, first_line: usize, output: &[&str]) -> Fault {
        let mut first_error = None;
        let mut headline = None;
        let mut details = Vec::new();
        // The compiler's number for the first line of the code, in the message at hand.
        let mut start = None;
        for (at, &line) in output.iter().enumerate() {
            if line.starts_with("error") || line.starts_with("warning") {
                (headline, start) = (Some(line), None);
            }
            if let Some((number, column)) = position_in(line)
                && let Some(index) = self.index_of(number, first_line, &output[at..])
            {
                start = Some(number as isize - index as isize);
                let spot = self.spot_in(index, column, quoted_at(number, &output[at..]));
                details.push(format!("--> {}:{}:{}", spot.file.display(), spot.line, spot.column));
                if let Some(error) = headline.and_then(|it| it.strip_prefix("error")) {
                    first_error.get_or_insert((spot, error));
                }
            } else if line.trim_start().starts_with("--> ") {
                start = None;
                details.push(line.to_owned());
            } else if !is_noise(line) {
                details.push(
                    self.renumbered(line, start).unwrap_or_else(|| without_place_of_panic(line)),
                );
            }
        }
        let help =
            format!("rustdoc says:\n{}", details.join("\n").trim().replace("\n\n\n", "\n\n"));
        match first_error {
            Some((spot, error)) => {
                let (_code, message) = error.split_once(": ").unwrap_or(("", error));
                spot.fault(format!("this example does not compile: {message}"), help)
            }
            None => self.fence.fault("this example fails", help),
        }
    }

    /// The line that the compiler means by `number`. Rustdoc moves the lines of an example and adds its own,
    /// so the number is only near, and the code that the `message` quotes decides.
    fn index_of(&self, number: usize, first_line: usize, message: &[&str]) -> Option<usize> {
        let near = number.saturating_sub(first_line).min(self.lines.len().checked_sub(1)?);
        let Some(code) = quoted_at(number, message) else { return Some(near) };
        let is_quoted = |line: &Line| {
            let own = compiled_line(&line.text).replace('\t', "    ");
            let margin = code.strip_suffix(own.trim());
            // A message that spans lines draws bars before them, and a long line is cut short.
            let is_cut_short = code.contains("...") && own.contains(code.trim_matches(['.', ' ']));
            !own.trim().is_empty() && (margin.is_some_and(is_margin) || is_cut_short)
        };
        let same = (0..self.lines.len()).filter(|&index| is_quoted(&self.lines[index]));
        Some(same.min_by_key(|index| index.abs_diff(near)).unwrap_or(near))
    }

    /// `column` counts in the line as the compiler has it, which it has `quoted`.
    fn spot_in(&self, index: usize, column: usize, quoted: Option<&str>) -> Spot {
        let line = &self.lines[index];
        let code = compiled_line(&line.text);
        let own_depth = line.text.len() - code.trim_start().len();
        // Rustdoc takes the `# ` and all before it off a hidden line, and the indentation off the first line.
        let mut depth = line
            .text
            .trim_start()
            .strip_prefix("# ")
            .map_or(own_depth, |rest| rest.len() - rest.trim_start().len());
        if quoted.is_some_and(|it| !it.starts_with("  ")) {
            depth = 0;
        }
        let before = (own_depth + column - 1).saturating_sub(depth);
        line.text.char_indices().nth(before).map_or(line.start(), |(at, _)| line.spot(at))
    }

    /// Gives a line that the compiler quotes its number in the guide.
    fn renumbered(&self, line: &str, start: Option<isize>) -> Option<String> {
        let (number, _) = quoted_in(line)?;
        let own = self.lines.get(number.checked_add_signed(-start?)?)?;
        let (before, after) = line.split_once(&number.to_string())?;
        let width = before.len() + number.to_string().len();
        Some(format!("{:>width$}{after}", own.number))
    }
}

/// The code that a message quotes from the line with this number.
fn quoted_at<'m>(number: usize, message: &[&'m str]) -> Option<&'m str> {
    let mut quoted =
        message.iter().take_while(|line| !line.is_empty()).filter_map(|line| quoted_in(line));
    quoted.find(|(own, _)| *own == number).map(|(_, code)| code.trim_end())
}

fn is_margin(text: &str) -> bool {
    text.chars().all(|it| matches!(it, ' ' | '|' | '/'))
}

fn is_noise(line: &str) -> bool {
    const OPENINGS: [&str; 5] = [
        "error: aborting due to",
        "For more information about",
        "Some errors have detailed",
        "Couldn't compile the test",
        "note: run with `RUST_BACKTRACE",
    ];
    OPENINGS.iter().any(|opening| line.starts_with(opening))
}

/// A panic in the example's own code names a file that rustdoc has made, and that is gone.
fn without_place_of_panic(line: &str) -> String {
    match line.split_once(" panicked at ") {
        Some((thread, place))
            if place.contains(DOCTESTS_FILE) || place.contains("doctest_bundle") =>
        {
            format!("{thread} panicked:")
        }
        _ => line.to_owned(),
    }
}
