//! The parameters in whose scope a declaration is written, and the terms that its types are there.

use crate::model::resolve::{
    Declarations, future_of, implied_by, project, type_parameters, with_subject,
};
use crate::model::syntax::{
    Argument, Arguments, Bound, FunctionPointer, Generics, Input, Parameter, ParameterKind, Path,
    Predicate, Projection, TraitModifier, Type,
};
use crate::model::term::{
    Associated, Constant, Head, ItemRef, Named, Rule, Substitution, Term, Var,
};

/// The parameters of an impl, a trait or a type, and then those of one member.
///
/// Its terms are *general*: the variable `n` is the parameter `names[n]`. [`Frame::values`] makes them specific.
#[derive(Clone)]
pub struct Frame<'g> {
    known: &'g dyn Declarations,
    /// The item in whose scope a named constant has its meaning.
    holder: ItemRef,
    pub names: Vec<&'g str>,
    pub self_type: Term<'g>,
    /// They say which trait's arguments a short projection such as `T::Output` leaves out.
    pub bounds: Vec<Term<'g>>,
    pub values: Substitution<'g>,
    /// The values whose lifetimes are known, which terms do not keep.
    pub spelled: Vec<(&'g str, Type<'g>)>,
    /// The name that each lifetime parameter is given.
    pub lifetimes: Vec<(&'g str, &'g str)>,
}

/// The names of the type and const parameters.
pub fn parameter_names<'g>(generics: &Generics<'g>) -> Vec<&'g str> {
    generics.parameters.iter().filter(|it| !is_lifetime(it)).map(|it| it.name).collect()
}

pub fn lifetime_names<'g>(generics: &Generics<'g>) -> Vec<&'g str> {
    generics.parameters.iter().filter(|it| is_lifetime(it)).map(|it| it.name).collect()
}

fn is_lifetime(parameter: &Parameter) -> bool {
    matches!(parameter.kind, ParameterKind::Lifetime(_))
}

impl<'g> Frame<'g> {
    pub fn empty(known: &'g dyn Declarations, holder: ItemRef) -> Self {
        Self {
            known,
            holder,
            names: Vec::new(),
            self_type: Term::leaf(Head::Unknown),
            bounds: Vec::new(),
            values: Substitution::default(),
            spelled: Vec::new(),
            lifetimes: Vec::new(),
        }
    }

    pub fn of_impl(
        known: &'g dyn Declarations,
        block: ItemRef,
        rule: &Rule<'g>,
        values: Substitution<'g>,
    ) -> Self {
        Self {
            names: rule.variables.iter().map(|it| it.name).collect(),
            self_type: rule.self_type.clone(),
            bounds: rule.header.iter().chain(&rule.bounds).cloned().collect(),
            values,
            ..Self::empty(known, block)
        }
    }

    pub fn add(&mut self, name: &'g str, value: Term<'g>) {
        self.values.set(Var(self.names.len()), value);
        self.names.push(name);
    }

    /// Takes in the bounds of generics whose parameters have been added.
    pub fn add_bounds(&mut self, generics: &Generics<'g>) {
        for Parameter { name, kind } in &generics.parameters {
            if let ParameterKind::Type { bounds, .. } = kind {
                self.bounds.extend(self.conditions(&Type::Parameter(name), bounds));
            }
        }
        for predicate in &generics.predicates {
            if let Predicate::Bound { subject, bounds, .. } = predicate {
                self.bounds.extend(self.conditions(subject, bounds));
            }
        }
    }

    /// The general term of a parameter or of `Self`. A const parameter may stand in braces.
    pub fn parameter(&self, name: &str) -> Option<Term<'g>> {
        if name == "Self" {
            return Some(self.self_type.clone());
        }
        let name = name.trim_matches(['{', '}', ' ']);
        self.names.iter().rposition(|it| *it == name).map(|position| Term::Var(Var(position)))
    }

    pub fn specific(&self, ty: &Type<'g>) -> Term<'g> {
        self.values.apply(&self.general(ty))
    }

    /// The general terms that say all of `subject: bounds`, except for lifetimes and `?Sized`.
    pub fn conditions(&self, subject: &Type<'g>, bounds: &[Bound<'g>]) -> Vec<Term<'g>> {
        let subject = self.general(subject);
        self.traits(bounds).iter().flat_map(|it| with_subject(self.known, &subject, it)).collect()
    }

    pub fn general(&self, ty: &Type<'g>) -> Term<'g> {
        let one = |head, inner| Term::App(head, vec![self.general(inner)]);
        match ty {
            Type::Path(path) => Term::App(Head::Type(named(path)), self.listed(&path.arguments)),
            Type::Primitive(name) => Term::leaf(Head::Primitive(name)),
            Type::Parameter(name) => self.parameter(name).unwrap_or(Term::leaf(Head::Unknown)),
            Type::Constant(text) => {
                let constant = Constant { text, scope: Some(self.holder) };
                self.parameter(text).unwrap_or(Term::leaf(Head::Const(constant)))
            }
            Type::Unknown => Term::leaf(Head::Unknown),
            Type::Tuple(elements) => Term::App(Head::Tuple, self.all(elements)),
            Type::Slice(element) => one(Head::Slice, element),
            Type::Array(parts) => Term::App(Head::Array, self.all(&parts[..])),
            Type::Reference { is_mutable, target, .. } => {
                one(Head::Reference { is_mutable: *is_mutable }, target)
            }
            Type::Pointer { is_mutable, target } => {
                one(Head::Pointer { is_mutable: *is_mutable }, target)
            }
            Type::Function(pointer) => self.function_pointer(pointer),
            Type::Impl(bounds) => Term::App(Head::Impl, self.traits(bounds)),
            Type::Dyn(bounds) => Term::App(Head::Dyn, self.traits(bounds)),
            Type::Projection(projection) => self.projection(projection),
        }
    }

    fn all(&self, types: &[Type<'g>]) -> Vec<Term<'g>> {
        types.iter().map(|ty| self.general(ty)).collect()
    }

    /// The types and constants between angle brackets.
    fn listed(&self, arguments: &Arguments<'g>) -> Vec<Term<'g>> {
        arguments.types().map(|ty| self.general(ty)).collect()
    }

    pub fn result(&self, output: Option<&Type<'g>>) -> Term<'g> {
        output.map_or(Term::leaf(Head::Tuple), |ty| self.general(ty))
    }

    pub fn input(&self, input: &Input<'g>) -> Term<'g> {
        match input {
            Input::Value => self.self_type.clone(),
            Input::Borrow { is_mutable, .. } => self.self_type.clone().reference(*is_mutable),
            Input::Named(_, ty) | Input::Unnamed(ty) => self.general(ty),
            Input::Variadic => Term::leaf(Head::Primitive("...")),
        }
    }

    fn function_pointer(
        &self,
        FunctionPointer { binder, signature }: &FunctionPointer<'g>,
    ) -> Term<'g> {
        let has_elided_lifetime = signature.inputs.iter().any(|input| {
            matches!(input, Input::Named(_, ty) | Input::Unnamed(ty) if matches!(ty, Type::Reference { lifetime: None, .. }))
        });
        let mut parts: Vec<_> = signature.inputs.iter().map(|input| self.input(input)).collect();
        parts.push(self.result(signature.output.as_ref()));
        let head = Head::FunctionPointer {
            is_unsafe: signature.header.is_unsafe,
            abi: signature.header.abi,
            is_higher_ranked: has_elided_lifetime || !binder.is_empty(),
        };
        Term::App(head, vec![Term::App(Head::Arrow, parts)])
    }

    /// The traits among `bounds`, without a subject.
    fn traits(&self, bounds: &[Bound<'g>]) -> Vec<Term<'g>> {
        let mut traits = Vec::new();
        for bound in bounds {
            if let Bound::Trait(bound) = bound
                && bound.modifier != TraitModifier::Maybe
            {
                traits.push(self.one_trait(&bound.path));
            }
        }
        traits
    }

    fn one_trait(&self, path: &Path<'g>) -> Term<'g> {
        let list = match &path.arguments {
            Arguments::Angled(list) => &list[..],
            Arguments::AnyCall => &[],
            Arguments::Call { inputs, output } => {
                let mut result = self.result(output.as_deref());
                if path.name.starts_with("Async") {
                    result = future_of(result);
                }
                let arrow = Term::App(Head::Arrow, [self.all(inputs), vec![result]].concat());
                return Term::App(Head::Callable(named(path)), vec![arrow]);
            }
        };
        let mut bindings = Vec::new();
        for argument in list {
            if let Argument::Binding { name, arguments, value } = argument
                && arguments.types().next().is_none()
            {
                bindings.push((*name, self.general(value)));
            }
        }
        bindings.sort_by_key(|(name, _)| *name);
        let mut arguments = self.listed(&path.arguments);
        arguments.extend(
            bindings.into_iter().map(|(name, it)| Term::App(Head::Binding(name), vec![it])),
        );
        Term::App(Head::Trait(named(path)), arguments)
    }

    fn projection(&self, projection: &Projection<'g>) -> Term<'g> {
        let (subject, own) =
            (self.general(&projection.subject), self.listed(&projection.arguments));
        let path = projection.implemented.as_ref();
        if let Some(bound) =
            path.and_then(|it| self.bound_behind(it, projection.is_short, &subject))
        {
            return project(bound, projection.name, own);
        }
        let associated = Associated {
            definition: path.map(|it| it.item),
            written: path.map_or("", |it| it.name),
            name: projection.name,
            trait_arguments: None,
        };
        Term::App(Head::Projection(associated), [vec![subject], own].concat())
    }

    /// The bound that a projection rests on, if the trait's arguments are known.
    fn bound_behind(
        &self,
        path: &Path<'g>,
        is_short: bool,
        subject: &Term<'g>,
    ) -> Option<Term<'g>> {
        let is_complete = !is_short && matches!(path.arguments, Arguments::Angled(_));
        if is_complete || type_parameters(self.known, path.item) == Some(0) {
            let arguments = [vec![subject.clone()], self.listed(&path.arguments)].concat();
            return Some(Term::App(Head::Trait(named(path)), arguments));
        }
        let own_bounds = self.bounds.iter().filter(|it| it.subject() == Some(subject));
        own_bounds.flat_map(|it| implied_by(self.known, it, path.item)).next()
    }

    /// Learns the lifetimes, and the spelling of the parameters, from a type that is an instance of `pattern`.
    pub fn learn(&mut self, pattern: &Type<'g>, actual: &Type<'g>) {
        match (pattern, actual) {
            (Type::Parameter(name), _) => self.spelled.push((name, actual.clone())),
            (Type::Path(pattern), Type::Path(actual)) if pattern.item == actual.item => {
                self.learn_arguments(&pattern.arguments, &actual.arguments);
            }
            (
                Type::Reference { lifetime: own, target: pattern, .. },
                Type::Reference { lifetime, target, .. },
            ) => {
                self.lifetimes.extend(own.zip(*lifetime));
                self.learn(pattern, target);
            }
            (Type::Slice(pattern), Type::Slice(actual)) => self.learn(pattern, actual),
            (Type::Array(pattern), Type::Array(actual)) => self.learn(&pattern[0], &actual[0]),
            (Type::Tuple(patterns), Type::Tuple(actuals)) => {
                for (pattern, actual) in patterns.iter().zip(actuals) {
                    self.learn(pattern, actual);
                }
            }
            _ => {}
        }
    }

    pub fn learn_arguments(&mut self, pattern: &Arguments<'g>, actual: &Arguments<'g>) {
        self.lifetimes.extend(pattern.lifetimes().zip(actual.lifetimes()));
        for (pattern, actual) in pattern.types().zip(actual.types()) {
            self.learn(pattern, actual);
        }
    }

    /// The same for the arguments that are given to the parameters of `generics`.
    pub fn learn_parameters(&mut self, generics: &Generics<'g>, actual: &Arguments<'g>) {
        self.lifetimes.extend(lifetime_names(generics).into_iter().zip(actual.lifetimes()));
        self.spelled.extend(parameter_names(generics).into_iter().zip(actual.types().cloned()));
    }

    /// Makes each lifetime of `generics` anonymous that has not been given a name.
    pub fn forget_lifetimes(&mut self, generics: &Generics<'g>) {
        self.lifetimes.extend(lifetime_names(generics).into_iter().map(|name| (name, "'_")));
    }
}

fn named<'g>(path: &Path<'g>) -> Named<'g> {
    Named { item: path.item, written: path.name }
}
