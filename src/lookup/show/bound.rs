//! The answer to whether a bound holds.

use super::{Detail, Reply};
use crate::base::error::Result;
use crate::lookup::bound::{Finding, Judgement, judge};
use crate::lookup::catalog::Catalog;
use crate::lookup::typed::TypedBound;
use crate::model::resolve::{Ground, Verdict};
use crate::read::project::Manual;
use crate::write::page::Block;
use crate::write::page::Inline::{self, Words};
use serde::Serialize;

#[derive(Serialize)]
struct Answer<'a> {
    bound: &'a str,
    holds: Option<bool>,
    reasons: Vec<Reason>,
    /// The paths of the items that were taken for names which others have too.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    meant: Vec<String>,
}

#[derive(Serialize)]
struct Reason {
    bound: String,
    #[serde(rename = "impl")]
    block: Option<String>,
}

pub fn bound_as_json<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedBound) -> Result<String> {
    let mut lines = String::new();
    for Judgement { verdict, findings, choices } in judge(catalog, typed)? {
        let reason =
            |it: Finding| Reason { bound: it.bound, block: it.block.map(|block| block.one_line()) };
        let answer = Answer {
            bound: &typed.text,
            holds: (verdict != Verdict::Maybe).then_some(verdict == Verdict::Yes),
            reasons: findings.into_iter().map(reason).collect(),
            meant: choices.iter().map(|it| catalog.usual_path(it).to_rust()).collect(),
        };
        // It fails only for a map whose keys are no strings.
        lines.extend([&serde_json::to_string(&answer).unwrap_or_default(), "\n"]);
    }
    Ok(lines)
}

pub fn bound_blocks<'c>(
    catalog: &'c Catalog<'c>,
    manual: &'c Manual,
    typed: &'c TypedBound,
) -> Result<Vec<Block<'c>>> {
    let mut reply = Reply::new(catalog, manual, Detail::Brief);
    for Judgement { verdict, findings, choices } in judge(catalog, typed)? {
        let outcome = match verdict {
            Verdict::Yes => " holds",
            Verdict::No => " does not hold",
            Verdict::Maybe => " cannot be decided",
        };
        reply.heading(0, vec![Inline::code(&*typed.text), Words(outcome)]);
        for item in choices {
            let path = Inline::code(catalog.usual_path(&item).to_rust());
            reply.paragraph(vec![
                Words("Here "),
                Inline::code(item.name()),
                Words(" is "),
                path,
                Words("."),
            ]);
        }
        if typed.has_lifetime && verdict == Verdict::Maybe {
            reply.paragraph(vec![Words("Whether a type outlives a lifetime is not checked.")]);
            continue;
        }
        let next = |position: usize| {
            if verdict == Verdict::Yes { None } else { findings.get(position + 1) }
        };
        reply.list(
            Vec::new(),
            findings.iter().enumerate().map(|(at, it)| sentence(it, next(at), verdict)),
        );
    }
    Ok(reply.blocks)
}

fn sentence<'c>(
    finding: &Finding<'c>,
    needed: Option<&Finding<'c>>,
    verdict: Verdict,
) -> Vec<Inline<'c>> {
    let mut line = vec![Inline::code(finding.bound.clone())];
    let block = finding.block.map(|block| Inline::code(block.one_line()));
    if let Some(needed) = needed {
        line.extend([Words(" needs "), Inline::code(needed.bound.clone())]);
        line.extend(match block {
            Some(block) => vec![Words(", by "), block],
            None => vec![Words(", because of what the type holds")],
        });
    } else {
        line.extend(match (verdict, block, &finding.actual) {
            (Verdict::No, _, Some(actual)) => {
                vec![Words(" fails, because that type is "), Inline::code(actual.clone())]
            }
            (Verdict::No, Some(block), _) => vec![Words(" is ruled out by "), block],
            (Verdict::No, ..) if finding.ground == Ground::NoImpl => vec![Words(" has no impl")],
            (Verdict::No, ..) => vec![Words(" fails, because of what the type is or holds")],
            (Verdict::Yes, Some(block), _) => vec![Words(" comes from "), block],
            (Verdict::Yes, _, Some(_)) => vec![Words(" is so defined")],
            (Verdict::Yes, ..) => {
                vec![Words(" comes from the compiler, because of what the type is or holds")]
            }
            (Verdict::Maybe, ..) => vec![Words(
                " depends on a type that is not given, or on an impl that is out of sight",
            )],
        });
    }
    line.push(Words("."));
    line
}
