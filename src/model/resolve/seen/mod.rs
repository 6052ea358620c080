//! A member as it is seen from one type.
//!
//! The type is put in for `Self` and its arguments for the impl's parameters, the projections are reduced, and the
//! bounds that are known to hold are dropped. What cannot be decided stays as it is. So
//! `fn max(self) -> Option<Self::Item> where Self::Item: Ord`, seen from `Chars`, is `fn max(self) -> Option<char>`.
//!
//! The solver works on terms, and a reader needs the declaration with its lifetimes. So a [`Frame`] makes a term of each
//! type in the declaration, and a [`Speller`] writes back only those that have changed.

mod frame;
mod function;
mod graph;
mod outlook;
mod rewrite;
mod spell;

pub use function::FunctionType;
pub use outlook::Outlook;
pub use spell::{Speller, Wording};

use super::memo::Memo;
use super::{
    Assumptions, Declarations, Given, Solver, Surface, Verdict, bound_of, expand_alias, expand_all,
    implied_by, with_defaults, with_subject,
};
use crate::model::syntax::{
    Argument, Arguments, Bound, Declaration, Form, Generics, Path, Predicate, Projection, Type,
    Visitor,
};
use crate::model::term::{Head, ItemRef, Named, Origin, Substitution, Term, Var};
use frame::{Frame, lifetime_names, parameter_names};
use rewrite::Rewriter;
use rustdoc_types::ItemKind;
use std::cell::RefCell;
use std::rc::Rc;

/// An alias is searched for a projection through so many other aliases.
const ALIASES_WITHIN: usize = 4;

/// Where the Rust of items is found.
pub trait Written<'g>: Surface<'g> {
    /// Whether the item's declaration can be had without loading a further crate.
    fn is_at_hand(self, item: ItemRef) -> bool;

    fn declaration_of(self, item: ItemRef) -> Option<Declaration<'g>>;

    /// The names of the lifetime parameters of a type or trait, and then those of its other parameters.
    fn parameters_of(self, item: ItemRef) -> [Vec<&'g str>; 2] {
        declared_names(self.declaration_of(item))
    }

    /// The module that has to stand before the item's name, and that name.
    fn name_of(self, named: Named<'g>) -> (Option<&'g str>, &'g str);
}

/// What [`Written::parameters_of`] returns for an item with this declaration.
fn declared_names(declaration: Option<Declaration<'_>>) -> [Vec<&str>; 2] {
    let generics = declaration.as_ref().and_then(Declaration::generics);
    generics.map(|it| [lifetime_names(it), parameter_names(it)]).unwrap_or_default()
}

/// How a type has a member.
#[derive(Clone)]
pub struct Standpoint<'g> {
    /// What `Self` stands for.
    pub ty: Term<'g>,
    /// The impl that gives the type the member, with the values of its parameters.
    pub block: Option<(ItemRef, Substitution<'g>)>,
    pub wording: Wording<'g>,
}

/// One member from one standpoint.
#[derive(Clone)]
pub struct View<'g, S> {
    pub speller: Speller<'g, S>,
    /// The conditions of the impl that are not decided. Whoever uses the member has met them.
    assumed: Vec<Term<'g>>,
    impls: Vec<Given<'g>>,
    frame: Frame<'g>,
    /// The member's own parameters are the speller's variables from here on.
    own_start: usize,
    /// The trait that declares the member.
    declaring_trait: Option<Path<'g>>,
    written: Declaration<'g>,
    /// It is shared by the views of one [`Outlook`], which ask the same of the same assumptions.
    settled: Option<Rc<Settled<'g>>>,
}

/// The answers that the solver has given. Each had a budget of its own, so their order makes no difference.
#[derive(Default)]
struct Settled<'g> {
    values: RefCell<Memo<'g, Term<'g>>>,
    verdicts: RefCell<Memo<'g, Verdict>>,
}

impl<'g, S: Written<'g>> View<'g, S> {
    /// `holder` is the impl, trait or type that declares the member. An item that stands in a module has no standpoint.
    pub fn new(
        surface: S,
        standpoint: Option<&Standpoint<'g>>,
        holder: ItemRef,
        written: Declaration<'g>,
    ) -> Option<Self> {
        let generics = written.generics().cloned().unwrap_or_default();
        let wording = standpoint.map(|it| it.wording.clone()).unwrap_or_default();
        let mut view = Self {
            speller: Speller::new(surface, wording),
            assumed: Vec::new(),
            impls: Vec::new(),
            frame: Frame::empty(surface.known(), holder),
            own_start: 0,
            declaring_trait: None,
            written,
            settled: None,
        };
        view.speller.reserved = parameter_names(&generics);
        if let Some(standpoint) = standpoint {
            view.enter(standpoint, holder, &lifetime_names(&generics))?;
        }
        view.declare_own(&generics);
        Some(view)
    }

    fn declare_own(&mut self, generics: &Generics<'g>) {
        self.own_start = self.speller.variables.len();
        for name in parameter_names(generics) {
            let variable = self.speller.declare(name, Origin::Declared);
            self.frame.add(name, variable);
        }
        self.frame.add_bounds(generics);
    }

    /// Makes the frame of `holder`. The member itself declares the lifetimes that are `taken`.
    fn enter(
        &mut self,
        standpoint: &Standpoint<'g>,
        holder: ItemRef,
        taken: &[&str],
    ) -> Option<()> {
        let Some((block, values)) = &standpoint.block else {
            let ty = self.speller.adopt(&standpoint.ty, "T");
            self.speller.adopt_alias(&standpoint.wording.alias);
            return self.enter_without_impl(ty, holder);
        };
        self.enter_impl(*block, values, &standpoint.wording)?;
        let Form::Impl(mut header) = self.speller.surface.declaration_of(*block)?.form else {
            return None;
        };
        if *block != holder {
            let clashing =
                lifetime_names(&header.generics).into_iter().filter(|it| taken.contains(it));
            self.frame.lifetimes.extend(clashing.map(|name| (name, "'_")));
        }
        self.rewriter().ty(&mut header.self_type);
        if *block != holder {
            let mut implemented = header.implemented?;
            self.rewriter().path(&mut implemented);
            let bound = self.impls.first()?.header.clone();
            self.enter_trait(&bound, &implemented.arguments)?;
        }
        self.frame.spelled.push(("Self", header.self_type));
        Some(())
    }

    fn enter_impl(
        &mut self,
        block: ItemRef,
        given: &Substitution<'g>,
        wording: &Wording<'g>,
    ) -> Option<()> {
        let surface = self.speller.surface;
        let rule = surface.rule_of(block)?;
        let mut values = Substitution::default();
        for (position, parameter) in rule.variables.iter().enumerate() {
            let value = match given.get(Var(position)) {
                Some(value) => self.speller.adopt(value, parameter.name),
                None => self.speller.fresh(parameter.name),
            };
            if let Term::Var(Var(own)) = value {
                self.speller.variables[own].may_be_unsized = parameter.may_be_unsized;
            }
            values.set(Var(position), value);
        }
        self.speller.adopt_alias(&wording.alias);
        if let Some(header) = &rule.header {
            // A given impl is found by its header as it is written, which may be with the defaults or without.
            let short = values.apply(header);
            let long = Term::App(short.head()?, with_defaults(surface.known(), &short));
            self.impls.extend([long, short].map(|header| Given {
                block,
                header,
                arguments: values.clone(),
            }));
        }
        let mut open: Vec<_> = rule.bounds.iter().map(|bound| values.apply(bound)).collect();
        open.retain(|it| {
            it.any(&mut |part| part.head().is_none()) && self.solver().verdict(it) != Verdict::Yes
        });
        self.assumed = open.into_iter().map(|bound| self.reduced(bound)).collect();
        self.frame = Frame::of_impl(surface.known(), block, rule, values);
        Some(())
    }

    /// `bound` has a value for `Self` and for the trait's parameters, and `spelled` has the latter with their lifetimes.
    fn enter_trait(&mut self, bound: &Term<'g>, spelled: &Arguments<'g>) -> Option<()> {
        let (surface, definition) = (self.speller.surface, bound.trait_item()?);
        let declaration = surface.declaration_of(definition)?;
        let generics = declaration.generics()?;
        let mut values = with_defaults(surface.known(), bound).into_iter();
        self.frame = Frame::empty(surface.known(), definition);
        for name in ["Self"].into_iter().chain(parameter_names(generics)) {
            let value = values.next().unwrap_or_else(|| self.speller.fresh(name));
            self.frame.add(name, value);
        }
        let general: Vec<_> = (0..self.frame.names.len()).map(|it| Term::Var(Var(it))).collect();
        self.frame.self_type = general[0].clone();
        self.frame.bounds.push(Term::bound(definition, general));
        self.frame.add_bounds(generics);
        self.frame.learn_parameters(generics, spelled);
        self.frame.forget_lifetimes(generics);
        let arguments = Arguments::default();
        self.declaring_trait =
            Some(Path { item: definition, module: None, name: declaration.name, arguments });
        Some(())
    }

    /// A field belongs to the type itself, and a trait object has its traits' members without an impl.
    fn enter_without_impl(&mut self, ty: Term<'g>, holder: ItemRef) -> Option<()> {
        let known = self.speller.surface.known();
        if known.kind(holder) == Some(ItemKind::Trait) {
            let traits = if matches!(ty.head(), Some(Head::Dyn | Head::Impl)) {
                ty.arguments()
            } else {
                &[]
            };
            let mut own = traits.iter().flat_map(|it| with_subject(known, &ty, it));
            let bound = own.find_map(|it| implied_by(known, &it, holder).pop());
            return self.enter_trait(
                &bound.unwrap_or(Term::bound(holder, vec![ty.clone()])),
                &Arguments::default(),
            );
        }
        let declaration = self.speller.surface.declaration_of(holder)?;
        let mut values = with_defaults(known, &ty).into_iter();
        for name in parameter_names(declaration.generics()?) {
            let value = values.next().unwrap_or_else(|| self.speller.fresh(name));
            self.frame.add(name, value);
        }
        self.frame.self_type = Term::named_type(
            holder,
            (0..self.frame.names.len()).map(|it| Term::Var(Var(it))).collect(),
        );
        self.frame.add_bounds(declaration.generics()?);
        Some(())
    }

    fn rewriter(&self) -> Rewriter<'_, 'g, S> {
        Rewriter { view: self, frame: &self.frame, depth: 0 }
    }

    fn solver(&self) -> Solver<'_, 'g> {
        let variables = &self.speller.variables;
        self.speller.surface.solver(Assumptions {
            variables,
            bounds: &self.assumed,
            impls: &self.impls,
        })
    }

    /// Whether the member is seen just as its impl has it: no parameter has a value, and no trait stands between.
    pub fn is_general(&self) -> bool {
        let has_value =
            |position| self.frame.values.get(Var(position)).is_some_and(|it| it.head().is_some());
        self.declaring_trait.is_none() && !(0..self.frame.names.len()).any(has_value)
    }

    /// Returns the term with each projection reduced that can be, also those that an alias hides.
    fn reduced(&self, term: Term<'g>) -> Term<'g> {
        match &self.settled {
            Some(settled) if !term.arguments().is_empty() => {
                settled.values.borrow_mut().get_or_find(&term, || self.reduced_anew(term.clone()))
            }
            _ => self.reduced_anew(term),
        }
    }

    fn verdict(&self, bound: &Term<'g>) -> Verdict {
        let find = || self.solver().verdict(bound);
        match &self.settled {
            Some(settled) => settled.verdicts.borrow_mut().get_or_find(bound, find),
            None => find(),
        }
    }

    fn reduced_anew(&self, mut term: Term<'g>) -> Term<'g> {
        let known = self.speller.surface.known();
        self.solver().reduce(&mut term);
        expand_all(&mut term, |part| {
            if !hides_projection(known, part, ALIASES_WITHIN) {
                return None;
            }
            let value = self.solver().normalize(&expand_alias(known, part)?).ok()?;
            (!value.any(&mut Term::is_projection)).then_some(value)
        });
        term
    }

    /// The impl that defines a projection, with the values of its parameters.
    fn impl_behind(&self, projection: &Term<'g>) -> Option<(ItemRef, Substitution<'g>)> {
        let bound = bound_of(projection)?;
        if let Some(given) = self.impls.iter().find(|it| it.header == bound) {
            return Some((given.block, given.arguments.clone()));
        }
        let selection = self.solver().select_for_projection(projection).ok()??;
        Some((selection.block, selection.arguments))
    }

    /// The member's declaration, as it is for the type.
    pub fn declaration(&self) -> Declaration<'g> {
        let (declaration, _) = self.resolved(self.written.clone());
        declaration
    }

    /// Also returns whether the member's own bounds hold for the type.
    fn resolved(&self, mut declaration: Declaration<'g>) -> (Declaration<'g>, Verdict) {
        let verdict = match &mut declaration.form {
            Form::Function(function) => self.drop_settled(&mut function.generics),
            Form::Alias { generics, .. } => self.drop_settled(generics),
            _ => Verdict::Yes,
        };
        self.rewriter().declaration(&mut declaration);
        if let Form::Alias { bounds, value: value @ None, .. } = &mut declaration.form {
            *value = self.value_of_associated(declaration.name);
            bounds.retain(|_| value.is_none());
        }
        (declaration, verdict)
    }

    /// What a trait's associated type is for the type, if that is known.
    fn value_of_associated(&self, name: &'g str) -> Option<Type<'g>> {
        let mut ty = Type::Projection(Box::new(Projection {
            subject: Type::Parameter("Self"),
            implemented: Some(self.declaring_trait.clone()?),
            is_short: true,
            name,
            arguments: Arguments::default(),
        }));
        self.rewriter().ty(&mut ty);
        (!matches!(ty, Type::Projection(_))).then_some(ty)
    }

    /// Takes out the bounds that are known to hold for the type, because they tell the reader nothing.
    fn drop_settled(&self, generics: &mut Generics<'g>) -> Verdict {
        let mut least = Verdict::Yes;
        generics.predicates.retain_mut(|predicate| {
            let Predicate::Bound { subject, bounds, .. } = predicate else { return true };
            let ty = self.reduced(self.frame.specific(subject));
            bounds.retain(|bound| {
                let verdict = self.verdict_on(subject, &ty, bound);
                least = least.min(verdict);
                verdict != Verdict::Yes
            });
            !bounds.is_empty()
        });
        least
    }

    /// `ty` is what `subject` is for the type.
    fn verdict_on(&self, subject: &Type<'g>, ty: &Term<'g>, bound: &Bound<'g>) -> Verdict {
        if matches!(ty.head(), None | Some(Head::Unknown)) {
            return Verdict::Maybe;
        }
        let Bound::Trait(by_trait) = bound else {
            let is_open = ty.any(&mut |it| {
                matches!(it.head(), None | Some(Head::Projection(_) | Head::Unknown))
            });
            return if is_open || self.speller.may_borrow(ty) {
                Verdict::Maybe
            } else {
                Verdict::Yes
            };
        };
        // The terms would not say all that such an argument asks.
        let is_inexact = |argument: &Argument| match argument {
            Argument::Bounded { .. } => true,
            Argument::Binding { arguments, .. } => *arguments != Arguments::default(),
            _ => false,
        };
        if matches!(&by_trait.path.arguments, Arguments::Angled(list) if list.iter().any(is_inexact))
        {
            return Verdict::Maybe;
        }
        let conditions = self.frame.conditions(subject, std::slice::from_ref(bound));
        let verdicts = conditions.iter().map(|it| self.verdict(&self.frame.values.apply(it)));
        verdicts.min().unwrap_or(Verdict::Yes)
    }
}

/// Whether the term is an alias whose type has a projection.
fn hides_projection(known: &dyn Declarations, term: &Term, depth: usize) -> bool {
    let Some(Head::Type(named)) = term.head() else { return false };
    if depth == 0 || known.kind(named.item) != Some(ItemKind::TypeAlias) {
        return false;
    }
    let aliased = known.declared(named.item).aliased();
    aliased.is_some_and(|it| {
        it.any(&mut |part| part.is_projection() || hides_projection(known, part, depth - 1))
    })
}
