//! Compares types through aliases and default arguments, and admits when it cannot tell.

use super::generics::expand_alias;
use super::scope::with_defaults;
use super::solver::{Budgeted, Fit, Solver};
use super::term::{Head, Term};
use super::unify::Substitution;
use rustdoc_types::ItemKind;

/// The state of matching an impl's pattern. Only the pattern's variables take values.
struct Matching<'m, 'g> {
    arguments: &'m mut Substitution<'g>,
    /// Projections in the pattern. They can be compared once its variables are known.
    postponed: Vec<(Term<'g>, Term<'g>)>,
}

impl<'g> Solver<'_, 'g> {
    /// Whether `ty` is an instance of `pattern`, and for which `arguments`.
    pub fn fit_pattern(
        &mut self,
        pattern: &Term<'g>,
        ty: &Term<'g>,
        arguments: &mut Substitution<'g>,
    ) -> Budgeted<Fit> {
        let mut matching = Matching { arguments, postponed: Vec::new() };
        let mut fit = self.compare(pattern, ty, &mut Some(&mut matching))?;
        for (projection, ty) in std::mem::take(&mut matching.postponed) {
            if fit == Fit::No {
                break;
            }
            fit = fit.min(match matching.arguments.covers(&projection) {
                true => {
                    let value = self.deeper(|solver| {
                        solver.normalize(&matching.arguments.apply(&projection))
                    })?;
                    self.same(&value, &ty)?
                }
                false => Fit::Maybe,
            });
        }
        Ok(fit)
    }

    /// Whether two reduced types are the same.
    pub fn same(&mut self, left: &Term<'g>, right: &Term<'g>) -> Budgeted<Fit> {
        self.compare(left, right, &mut None)
    }

    fn compare(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        matching: &mut Option<&mut Matching<'_, 'g>>,
    ) -> Budgeted<Fit> {
        self.spend(1)?;
        match (left, matching.as_deref_mut()) {
            (Term::Var(variable), Some(matching)) => {
                if let Some(known) = matching.arguments.get(*variable) {
                    return self.same(known, right);
                }
                self.spend(right.size())?;
                matching.arguments.set(*variable, right.clone());
                return Ok(Fit::Yes);
            }
            (_, Some(matching)) if left.is_projection() => {
                matching.postponed.push((left.clone(), right.clone()));
                return Ok(Fit::Yes);
            }
            (_, None)
                if left == right
                    && !left.any(&mut |term| {
                        matches!(term.head(), Some(Head::Unknown | Head::Impl))
                    }) =>
            {
                return Ok(Fit::Yes);
            }
            _ => {}
        }
        let graph = self.resolver.graph;
        if let Some(expanded) = expand_alias(graph, left) {
            return self.deeper(|solver| {
                let expanded =
                    if matching.is_some() { expanded } else { solver.normalize(&expanded)? };
                solver.compare(&expanded, right, matching)
            });
        }
        if let Some(expanded) = expand_alias(graph, right) {
            return self.deeper(|solver| {
                let expanded = solver.normalize(&expanded)?;
                solver.compare(left, &expanded, matching)
            });
        }
        if let Some(value) =
            self.assumed_value(right).filter(|value| !value.any(&mut |part| part == right))
        {
            let value = value.clone();
            return self.deeper(|solver| solver.compare(left, &value, matching));
        }
        if let Some(value) = self
            .assumed_value(left)
            .filter(|value| matching.is_none() && !value.any(&mut |part| part == left))
        {
            let value = value.clone();
            return self.deeper(|solver| solver.same(&value, right));
        }
        let (Term::App(a, xs), Term::App(b, ys)) = (left, right) else { return Ok(Fit::Maybe) };
        let is_alias = |head: &Head| {
            matches!(head, Head::Type(named)
            if graph.kind(named.item) == Some(ItemKind::TypeAlias))
        };
        match (a, b) {
            (Head::Projection(_) | Head::Unknown | Head::Impl, _)
            | (_, Head::Projection(_) | Head::Unknown | Head::Impl) => Ok(Fit::Maybe),
            (Head::Const(a), Head::Const(b)) if a.value().is_none() || b.value().is_none() => {
                Ok(if a == b { Fit::Yes } else { Fit::Maybe })
            }
            // Rustdoc may write a named constant as a path.
            (Head::Const(_), Head::Type(_)) | (Head::Type(_), Head::Const(_)) => Ok(Fit::Maybe),
            (Head::FunctionPointer { header: a, .. }, Head::FunctionPointer { header: b, .. })
                if a != b =>
            {
                Ok(Fit::No)
            }
            (Head::FunctionPointer { .. }, Head::FunctionPointer { .. }) if a != b => {
                Ok(Fit::Maybe)
            }
            // The traits may stand in another order.
            (Head::Dyn, Head::Dyn) if xs.len() == ys.len() && xs.len() > 1 => {
                Ok(self.compare_all(xs, ys, matching)?.max(Fit::Maybe))
            }
            _ if a != b => Ok(if is_alias(a) || is_alias(b) { Fit::Maybe } else { Fit::No }),
            _ if xs.len() == ys.len() => self.compare_all(xs, ys, matching),
            (Head::Type(_) | Head::Trait(_), _) => {
                let (xs, ys) = (with_defaults(graph, left), with_defaults(graph, right));
                let at_most = if xs.len() == ys.len() { Fit::Yes } else { Fit::Maybe };
                Ok(self.deeper(|solver| solver.compare_all(&xs, &ys, matching))?.min(at_most))
            }
            _ => Ok(Fit::No),
        }
    }

    fn compare_all(
        &mut self,
        left: &[Term<'g>],
        right: &[Term<'g>],
        matching: &mut Option<&mut Matching<'_, 'g>>,
    ) -> Budgeted<Fit> {
        let mut fit = Fit::Yes;
        for (left, right) in left.iter().zip(right) {
            fit = fit.min(self.inside(|solver| solver.compare(left, right, matching))?);
            if fit == Fit::No {
                break;
            }
        }
        Ok(fit)
    }
}
