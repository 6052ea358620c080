//! Compares types through aliases and default arguments, and admits when it cannot tell.

use super::generics::expand_alias;
use super::scope::with_defaults;
use super::solver::{Budgeted, Solver, Verdict};
use crate::model::term::{Head, Substitution, Term};
use rustdoc_types::ItemKind;

/// What the left side of a comparison is.
enum Left<'m, 'g> {
    /// It is a type, whose variables stand for themselves.
    Type,
    /// It is the pattern of an impl, whose variables take values.
    Pattern {
        arguments: &'m mut Substitution<'g>,
        /// Its projections, each with its counterpart. They wait until its variables are known.
        postponed: &'m mut Vec<(Term<'g>, Term<'g>)>,
    },
}

impl<'g> Solver<'_, 'g> {
    /// Whether `ty` is an instance of `pattern`, and for which `arguments`.
    pub fn match_pattern(
        &mut self,
        pattern: &Term<'g>,
        ty: &Term<'g>,
        arguments: &mut Substitution<'g>,
    ) -> Budgeted<Verdict> {
        let mut postponed = Vec::new();
        let mut verdict =
            self.compare(pattern, ty, &mut Left::Pattern { arguments, postponed: &mut postponed })?;
        for (projection, counterpart) in postponed {
            if verdict == Verdict::No {
                break;
            }
            if !arguments.covers(&projection) {
                verdict = verdict.min(Verdict::Maybe);
                continue;
            }
            let value = self.deeper(|solver| solver.normalize(&arguments.apply(&projection)))?;
            verdict = verdict.min(self.same(&value, &counterpart)?);
        }
        Ok(verdict)
    }

    /// Whether two reduced types are the same.
    pub fn same(&mut self, left: &Term<'g>, right: &Term<'g>) -> Budgeted<Verdict> {
        self.compare(left, right, &mut Left::Type)
    }

    fn compare(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        side: &mut Left<'_, 'g>,
    ) -> Budgeted<Verdict> {
        self.spend(1)?;
        match (&mut *side, left) {
            (Left::Pattern { arguments, .. }, Term::Var(variable)) => {
                if let Some(known) = arguments.get(*variable) {
                    return self.same(known, right);
                }
                self.spend(right.size())?;
                arguments.set(*variable, right.clone());
                return Ok(Verdict::Yes);
            }
            (Left::Pattern { postponed, .. }, _) if left.is_projection() => {
                postponed.push((left.clone(), right.clone()));
                return Ok(Verdict::Yes);
            }
            (Left::Type, _) if left == right && !left.any(&mut is_opaque) => {
                return Ok(Verdict::Yes);
            }
            _ => {}
        }
        match self.compare_expanded(left, right, side)? {
            Some(verdict) => Ok(verdict),
            None => self.compare_heads(left, right, side),
        }
    }

    /// Compares again after one side has given way to what it stands for, if either does.
    fn compare_expanded(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        side: &mut Left<'_, 'g>,
    ) -> Budgeted<Option<Verdict>> {
        let known = self.known;
        let is_pattern = matches!(side, Left::Pattern { .. });
        let verdict = if let Some(expanded) = expand_alias(known, left) {
            self.deeper(|solver| {
                let expanded = if is_pattern { expanded } else { solver.normalize(&expanded)? };
                solver.compare(&expanded, right, side)
            })
        } else if let Some(expanded) = expand_alias(known, right) {
            self.deeper(|solver| {
                let expanded = solver.normalize(&expanded)?;
                solver.compare(left, &expanded, side)
            })
        } else if let Some(value) = self.usable_value(right) {
            self.deeper(|solver| solver.compare(left, value, side))
        } else if !is_pattern && let Some(value) = self.usable_value(left) {
            self.deeper(|solver| solver.same(value, right))
        } else {
            return Ok(None);
        };
        verdict.map(Some)
    }

    fn compare_heads(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        side: &mut Left<'_, 'g>,
    ) -> Budgeted<Verdict> {
        let (Term::App(a, xs), Term::App(b, ys)) = (left, right) else { return Ok(Verdict::Maybe) };
        if let Some(verdict) = self.verdict_by_heads(a, b) {
            return Ok(verdict);
        }
        if xs.len() == ys.len() && *a == Head::Dyn {
            // The traits may stand in another order.
            let [mut xs, mut ys] = [xs.clone(), ys.clone()];
            xs.sort_by_key(Term::trait_item);
            ys.sort_by_key(Term::trait_item);
            return self.compare_all(&xs, &ys, side);
        }
        if xs.len() == ys.len() {
            return self.compare_all(xs, ys, side);
        }
        if !matches!(a, Head::Type(_) | Head::Trait(_)) {
            return Ok(Verdict::No);
        }
        let xs = with_defaults(self.known, left);
        let ys = with_defaults(self.known, right);
        let at_most = if xs.len() == ys.len() { Verdict::Yes } else { Verdict::Maybe };
        Ok(self.deeper(|solver| solver.compare_all(&xs, &ys, side))?.min(at_most))
    }

    /// Returns nothing if the heads are the same, so that the arguments decide.
    fn verdict_by_heads(&self, a: &Head<'g>, b: &Head<'g>) -> Option<Verdict> {
        match (a, b) {
            (Head::Projection(_) | Head::Unknown | Head::Impl, _)
            | (_, Head::Projection(_) | Head::Unknown | Head::Impl) => Some(Verdict::Maybe),
            (Head::Const(a), Head::Const(b)) if a.value().is_none() || b.value().is_none() => {
                Some(if a == b { Verdict::Yes } else { Verdict::Maybe })
            }
            // Rustdoc may write a named constant as a path.
            (Head::Const(_), Head::Type(_)) | (Head::Type(_), Head::Const(_)) => {
                Some(Verdict::Maybe)
            }
            _ if a == b => None,
            // They differ only in their lifetimes, which terms do not keep.
            (
                Head::FunctionPointer { is_unsafe: a, abi: one, .. },
                Head::FunctionPointer { is_unsafe: b, abi: other, .. },
            ) if (a, one) == (b, other) => Some(Verdict::Maybe),
            _ if self.is_alias(a) || self.is_alias(b) => Some(Verdict::Maybe),
            _ => Some(Verdict::No),
        }
    }

    fn is_alias(&self, head: &Head) -> bool {
        matches!(head, Head::Type(named) if self.known.kind(named.item) == Some(ItemKind::TypeAlias))
    }

    fn compare_all(
        &mut self,
        left: &[Term<'g>],
        right: &[Term<'g>],
        side: &mut Left<'_, 'g>,
    ) -> Budgeted<Verdict> {
        let mut verdict = Verdict::Yes;
        for (left, right) in left.iter().zip(right) {
            verdict = verdict.min(self.inside(|solver| solver.compare(left, right, side))?);
            if verdict == Verdict::No {
                break;
            }
        }
        Ok(verdict)
    }
}

/// Two such terms may look alike and still be different types.
fn is_opaque(term: &Term) -> bool {
    matches!(term.head(), Some(Head::Unknown | Head::Impl))
}
