//! Substitution and unification.

use super::tree::{Head, Name, Term, Var};
use crate::base::limits::TERM_SIZE;
use crate::base::path::ItemPath;

/// Values for variables. They are put in all at once, so a value's own variables are never captured.
#[derive(Clone, Debug, Default)]
pub struct Substitution<'g>(Vec<Option<Term<'g>>>);

impl<'g> FromIterator<Term<'g>> for Substitution<'g> {
    /// The values of the first variables, in order.
    fn from_iter<I: IntoIterator<Item = Term<'g>>>(values: I) -> Self {
        Self(values.into_iter().map(Some).collect())
    }
}

impl<'g> Substitution<'g> {
    pub fn get(&self, variable: Var) -> Option<&Term<'g>> {
        self.0.get(variable.0)?.as_ref()
    }

    /// Gives each of the first `count` variables itself as its value.
    pub fn identity(count: usize) -> Self {
        (0..count).map(|index| Term::Var(Var(index))).collect()
    }

    pub fn set(&mut self, variable: Var, value: Term<'g>) {
        if self.0.len() <= variable.0 {
            self.0.resize(variable.0 + 1, None);
        }
        self.0[variable.0] = Some(value);
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Term<'g>> {
        self.0.iter_mut().flatten()
    }

    /// Whether every variable of `term` has a value.
    pub fn covers(&self, term: &Term<'g>) -> bool {
        !term
            .any(&mut |inner| matches!(inner, Term::Var(variable) if self.get(*variable).is_none()))
    }

    pub fn apply(&self, term: &Term<'g>) -> Term<'g> {
        match term {
            Term::Var(variable) => self.get(*variable).unwrap_or(term).clone(),
            Term::App(Head::Apply, arguments) => Term::apply(
                self.apply(&arguments[0]),
                arguments[1..].iter().map(|argument| self.apply(argument)),
            ),
            Term::App(head, arguments) => {
                Term::App(*head, arguments.iter().map(|argument| self.apply(argument)).collect())
            }
        }
    }

    /// The size of `self.apply(term)`, without building it.
    pub fn size_of(&self, term: &Term<'g>) -> usize {
        match term {
            Term::Var(variable) => self.get(*variable).map_or(1, Term::size),
            Term::App(_, arguments) => {
                1 + arguments.iter().map(|argument| self.size_of(argument)).sum::<usize>()
            }
        }
    }

    /// Gives a free variable a value, and puts that into the other values too. Fails if the
    /// variable would contain itself or a value would grow past the limit.
    pub fn bind(&mut self, variable: Var, value: &Term<'g>) -> bool {
        if self.size_of(value) > TERM_SIZE {
            return false;
        }
        let value = self.apply(value);
        if value.contains(variable) {
            return false;
        }
        let mut only = Self::default();
        for other in self.values_mut().filter(|other| other.contains(variable)) {
            only.set(variable, value.clone());
            if only.size_of(other) > TERM_SIZE {
                return false;
            }
            *other = only.apply(other);
        }
        self.set(variable, value);
        true
    }

    /// Extends the substitution so that it makes the terms equal. After a failure it is of no use.
    ///
    /// Of two variables the earlier one stays. A projection could equal anything, so a pair with
    /// one is left in `undecided`. A variable at the head of an `Apply` can take a constructor.
    pub fn unify(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        undecided: &mut Vec<(Term<'g>, Term<'g>)>,
    ) -> bool {
        let resolved_left = self.resolve_head(left);
        let resolved_right = self.resolve_head(right);
        let left = resolved_left.as_ref().unwrap_or(left);
        let right = resolved_right.as_ref().unwrap_or(right);
        match (left, right) {
            (Term::Var(a), Term::Var(b)) => a == b || self.bind(*a.max(b), &Term::Var(*a.min(b))),
            (Term::App(Head::Unknown, _), _) | (_, Term::App(Head::Unknown, _)) => true,
            (Term::Var(variable), term) | (term, Term::Var(variable))
                if !(term.is_projection() && term.contains(*variable)) =>
            {
                self.bind(*variable, term)
            }
            _ if left.is_projection() || right.is_projection() => {
                undecided.push((left.clone(), right.clone()));
                true
            }
            _ => self.unify_applications(left, right, undecided),
        }
    }

    fn unify_applications(
        &mut self,
        left: &Term<'g>,
        right: &Term<'g>,
        undecided: &mut Vec<(Term<'g>, Term<'g>)>,
    ) -> bool {
        // `f a` unifies with `Result e a` from the right, so that `f` becomes `Result e`.
        if let (Some(a), Some(b)) = (applied(left), applied(right))
            && (a.is_variable || b.is_variable)
        {
            let shared = a.arguments.len().min(b.arguments.len());
            let (a, xs) = a.split_off(shared);
            let (b, ys) = b.split_off(shared);
            return shared > 0
                && self.unify(&a, &b, undecided)
                && self.unify_all(xs, ys, undecided);
        }
        let (xs, ys) = (left.arguments(), right.arguments());
        match (left.head(), right.head()) {
            // Arguments that one side leaves out are defaults, or of no interest to a query.
            (Some(Head::Name(a)), Some(Head::Name(b))) => {
                names_agree(&a, &b) && xs.iter().zip(ys).all(|(x, y)| self.unify(x, y, undecided))
            }
            (a, b) => a == b && self.unify_all(xs, ys, undecided),
        }
    }

    pub fn unify_all(
        &mut self,
        left: &[Term<'g>],
        right: &[Term<'g>],
        undecided: &mut Vec<(Term<'g>, Term<'g>)>,
    ) -> bool {
        left.len() == right.len()
            && left.iter().zip(right).all(|(left, right)| self.unify(left, right, undecided))
    }

    /// The term with a value in the place of the variable that it starts with, if that has one.
    fn resolve_head(&self, term: &Term<'g>) -> Option<Term<'g>> {
        match term {
            Term::Var(variable) => self.get(*variable).cloned(),
            Term::App(Head::Apply, arguments) => {
                Some(Term::apply(self.resolve_head(&arguments[0])?, arguments[1..].iter().cloned()))
            }
            Term::App(..) => None,
        }
    }
}

/// A bare name stands for any item of that name. A qualified one stands for its own, and where that
/// is not known the nearest modules are compared, because signatures qualify no further than they must.
fn names_agree(a: &Name, b: &Name) -> bool {
    if a.text != b.text {
        return false;
    }
    match (a.item, b.item, a.qualifier, b.qualifier) {
        (_, _, "", "") => true,
        (Some(one), Some(other), _, _) => one == other,
        (_, _, "", _) | (_, _, _, "") => true,
        (_, _, one, other) => ItemPath::new(one).name() == ItemPath::new(other).name(),
    }
}

/// A term of the notation, seen as a constructor and its arguments.
struct Application<'t, 'g> {
    whole: &'t Term<'g>,
    arguments: &'t [Term<'g>],
    is_variable: bool,
}

fn applied<'t, 'g>(whole: &'t Term<'g>) -> Option<Application<'t, 'g>> {
    match whole {
        Term::App(Head::Apply, arguments) => {
            Some(Application { whole, arguments: &arguments[1..], is_variable: true })
        }
        Term::App(Head::Name(_), arguments) => {
            Some(Application { whole, arguments, is_variable: false })
        }
        _ => None,
    }
}

impl<'t, 'g> Application<'t, 'g> {
    /// The constructor with all but the last `count` arguments, and those.
    fn split_off(&self, count: usize) -> (Term<'g>, &'t [Term<'g>]) {
        let (kept, last) = self.whole.arguments().split_at(self.whole.arguments().len() - count);
        match (self.whole.head(), kept) {
            (Some(Head::Apply), [constructor]) => (constructor.clone(), last),
            (head, _) => (Term::App(head.unwrap_or(Head::Unknown), kept.to_vec()), last),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn var(index: usize) -> Term<'static> {
        Term::Var(Var(index))
    }

    fn named(name: &'static str, arguments: impl Into<Vec<Term<'static>>>) -> Term<'static> {
        Term::App(Head::Name(Name::plain(name)), arguments.into())
    }

    fn unified(left: &Term<'static>, right: &Term<'static>) -> Option<Term<'static>> {
        let mut substitution = Substitution::default();
        substitution.unify(left, right, &mut Vec::new()).then(|| {
            assert_eq!(substitution.apply(left), substitution.apply(right));
            substitution.apply(left)
        })
    }

    #[test]
    fn substitution_does_not_capture() {
        let swap = Substitution::from_iter([var(1), var(0)]);
        assert_eq!(swap.apply(&named("Pair", [var(0), var(1)])), named("Pair", [var(1), var(0)]));
    }

    #[test]
    fn values_flow_through_chains_of_variables() {
        let byte = named("u8", []);
        let left = named("Triple", [var(0), var(1), var(2)]);
        let right = named("Triple", [var(1), var(2), byte.clone()]);
        assert_eq!(
            unified(&left, &right),
            Some(named("Triple", [byte.clone(), byte.clone(), byte]))
        );
    }

    #[test]
    fn a_variable_takes_a_partly_applied_constructor() {
        let result = named("Result", [var(2), var(1)]);
        assert_eq!(unified(&Term::apply(var(0), [var(1)]), &result), Some(result));
        assert_eq!(unified(&Term::apply(var(0), [var(1)]), &named("u8", [])), None);
    }

    #[test]
    fn infinite_and_exponential_answers_are_refused() {
        assert_eq!(unified(&var(0), &named("Vec", [var(0)])), None);
        let left: Vec<_> = (0..64).map(var).collect();
        let right: Vec<_> = (1..65).map(|next| named("Pair", [var(next), var(next)])).collect();
        assert_eq!(unified(&named("All", left), &named("All", right)), None);
    }
}
