//! Answers whether a bound holds, as in `IndexMap<String, Rc<u8>>: Send`.

use super::catalog::{Catalog, Item};
use super::members::Receiver;
use super::reading::Reader;
use super::typed::TypedBound;
use crate::base::error::{Error, ErrorKind, Result};
use crate::model::resolve::{
    Assumptions, Declarations, Ground, Speller, Verdict, with_defaults, with_subject,
};
use crate::model::syntax::Type;
use crate::model::term::{Head, Term};

/// The answer for one reading of the question.
pub struct Judgement<'c> {
    pub verdict: Verdict,
    /// If the bound holds, there is one for each of its traits. Otherwise each needs the next.
    pub findings: Vec<Finding<'c>>,
    /// The items that were taken for names which others have too.
    pub choices: Vec<Item<'c>>,
}

/// One bound, and what decides it.
pub struct Finding<'c> {
    /// The bound as Rust.
    pub bound: String,
    pub ground: Ground,
    /// The impl that the ground names.
    pub block: Option<Item<'c>>,
    /// If the bound is an equality, what its associated type really is.
    pub actual: Option<String>,
}

/// Returns one answer, or one for each trait that the first name of the bound may mean. Those that hold come first.
pub fn judge<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedBound) -> Result<Vec<Judgement<'c>>> {
    let mut reader = Reader::new(catalog);
    let unreadable = |cause: &str| {
        let problem = format!("`{}` cannot be read as a bound: {cause}", typed.text);
        Error::new(
            ErrorKind::Argument,
            problem,
            "write it as in a `where` clause, such as `Vec<u8>: Send`",
        )
    };
    let parsed = reader.parse(&typed.as_pair).map_err(|error| unreadable(&error.message))?;
    let (Some(Head::Tuple), [subject, Term::App(Head::Impl, traits)]) =
        (parsed.head(), parsed.arguments())
    else {
        return Err(unreadable("it has to be about one type"));
    };
    let subject = reader.ty(subject);
    let mut readings = vec![None];
    if let Some(Head::Name(name)) = traits.first().and_then(Term::head)
        && let namesakes @ [_, _, ..] = &catalog.likeliest(name, true)[..]
    {
        readings = namesakes.iter().copied().map(Some).collect();
    }
    let mut judgements = Vec::new();
    for reading in readings {
        reader.next = reading;
        let traits: Vec<_> = traits.iter().map(|it| reader.bound(it)).collect();
        refuse_wrong_names(catalog, &reader, &subject, &traits)?;
        let mut judgement = judge_reading(catalog, &reader, &subject, &traits);
        judgement.choices.extend(reading);
        if typed.has_lifetime {
            judgement.verdict = judgement.verdict.min(Verdict::Maybe);
        }
        judgements.push(judgement);
    }
    judgements.sort_by_key(|it| std::cmp::Reverse(it.verdict));
    Ok(judgements)
}

/// No answer is given about another item than was meant, or about one with more arguments than it takes.
fn refuse_wrong_names<'c>(
    catalog: &'c Catalog<'c>,
    reader: &Reader<'c>,
    subject: &Term<'c>,
    traits: &[Term<'c>],
) -> Result<()> {
    if let Some(name) = reader.unknown.first() {
        let problem = format!("no type or trait that fits here has the name `{}`", name.text);
        let remedy = "look for it with `fp-doc search`; the path of an indirect dependency's item starts with its crate";
        return Err(Error::new(ErrorKind::NotFound, problem, remedy));
    }
    let mut wrong = None;
    for term in traits.iter().chain([subject]) {
        term.visit(&mut |part| {
            let Some(head @ (Head::Type(named) | Head::Trait(named))) = part.head() else { return };
            let listed = part.arguments().iter().filter(|it| !it.is_binding());
            let given = listed.count() + usize::from(matches!(head, Head::Trait(_)));
            if catalog.declared(named.item).parameters().is_some_and(|own| own < given) {
                wrong = catalog.entry(named.item);
            }
        });
    }
    let Some(entry) = wrong else { return Ok(()) };
    let problem = format!("`{}` takes fewer arguments than it is given", entry.path);
    Err(Error::new(ErrorKind::Argument, problem, "write the whole path of the item that you mean"))
}

fn judge_reading<'c>(
    catalog: &'c Catalog<'c>,
    reader: &Reader<'c>,
    subject: &Term<'c>,
    traits: &[Term<'c>],
) -> Judgement<'c> {
    let ty = Receiver::new(catalog, subject.clone()).ty;
    let bounds: Vec<_> = traits.iter().flat_map(|it| with_subject(catalog, &ty, it)).collect();
    let verdicts: Vec<_> = bounds.iter().map(|bound| verdict_on(catalog, bound)).collect();
    let verdict = verdicts.iter().copied().min().unwrap_or(Verdict::Maybe);

    let mut speller = Speller::new(catalog, reader.wording());
    speller.adopt_alias(&catalog.as_alias(subject, &ty));
    let solver = catalog.solver(Assumptions::default());
    let mut deciding: Vec<_> =
        bounds.iter().zip(verdicts).filter(|(_, own)| *own == verdict).collect();
    if verdict != Verdict::Yes {
        deciding.truncate(1);
    }
    let mut findings = Vec::new();
    for reason in deciding.into_iter().flat_map(|(bound, _)| solver.reasons(bound, verdict)) {
        let bound = speller.adopt(&reason.bound, "T");
        let value = bound
            .as_equality()
            .and_then(|(projection, _)| solver.renewed().normalize(projection).ok());
        findings.push(Finding {
            bound: speller.predicate(&bound).on_one_line().text,
            ground: reason.ground,
            block: match reason.ground {
                Ground::Impl(block) | Ground::NegativeImpl(block) => catalog.described(block),
                Ground::Compiler | Ground::NoImpl => None,
            },
            actual: value
                .map(|it| speller.ty(&it))
                .filter(|it| !matches!(it, Type::Projection(_)))
                .map(|it| it.on_one_line().text),
        });
    }
    Judgement { verdict, findings, choices: reader.ties.iter().map(|items| items[0]).collect() }
}

/// A trait that lacks some of its arguments is no bound yet.
fn verdict_on<'c>(catalog: &'c Catalog<'c>, bound: &Term<'c>) -> Verdict {
    let count = bound.trait_item().and_then(|it| catalog.declared(it).parameters());
    let verdict = catalog.holds(bound);
    if count.is_some_and(|count| with_defaults(catalog, bound).len() < count) {
        verdict.min(Verdict::Maybe)
    } else {
        verdict
    }
}
