//! Which members a type has: its own, those of its traits and of blanket impls, and those through `Deref`.
//!
//! Pages ask this of a graph and look-ups of a catalog, so the two cannot disagree.

use super::generics::expand_alias;
use super::scope::{Declarations, with_defaults};
use super::solver::{Assumptions, Solver, Verdict};
use crate::base::identifier::primitive;
use crate::base::limits::INDIRECTIONS;
use crate::model::index::standard;
use crate::model::term::{Head, Instance, ItemRef, Rule, Substitution, Term, Var};
use rustdoc_types::ItemKind;

/// The variables that fp-doc makes up are numbered from here, past any that a path can have.
const FIRST_VARIABLE: usize = 1_000;

/// The impls and the members that the docs show.
pub trait Surface<'g>: Copy {
    /// An impl or a member.
    type Item: Copy;

    fn known(self) -> &'g dyn Declarations;

    fn solver<'a>(&'a self, assumed: Assumptions<'a, 'g>) -> Solver<'a, 'g>;

    fn rule_of(&self, block: ItemRef) -> Option<&Rule<'g>>;

    fn key(item: Self::Item) -> ItemRef;

    /// The impls that could be for the type or for a reference to it, in their order. No blanket impl is among them.
    fn impls_near(self, ty: &Term<'g>) -> Vec<Self::Item>;

    /// What a type, a trait or an impl holds.
    fn members_of(self, holder: ItemRef) -> Vec<Self::Item>;

    /// What a method needs that takes `&self` or `&mut self`. Any other member has nothing.
    fn borrow_of(self, member: Self::Item) -> Option<Access>;
}

/// What may be done with a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Shared,
    Mutable,
    Owned,
}

/// One step from a type to another whose methods it has.
#[derive(Clone, Copy)]
pub enum Dereference {
    /// It has the associated type `Target` of an impl of `Deref`.
    Target(ItemRef),
    /// An array becomes a slice by a rule of the language, which works as `Deref` does.
    ToSlice,
}

/// A type whose members a value has: its own, or one that it can be dereferenced to.
#[derive(Clone)]
pub struct Receiver<'g, S> {
    surface: S,
    pub ty: Term<'g>,
    /// The type as it was given, which may be an alias.
    pub given: Term<'g>,
    /// If it stands for any type with a trait, the type is a variable with this bound.
    pub assumed: Vec<Term<'g>>,
    /// The steps on the way here.
    pub derefs: Vec<Dereference>,
    pub access: Access,
}

impl<'g, S: Surface<'g>> Receiver<'g, S> {
    /// The types that an item stands for, with a variable for each argument that stable Rust can give.
    pub fn all_for(surface: S, item: ItemRef, kind: ItemKind, name: &str) -> Vec<Self> {
        use ItemKind::{Enum, Primitive, Struct, Trait, TypeAlias, Union};
        let variable = |number| Term::Var(Var(FIRST_VARIABLE + number));
        let any = || vec![variable(0)];
        let count = || surface.known().declared(item).parameters().unwrap_or(0);
        let types = match (kind, name) {
            (Trait, _) => {
                let bound = Term::bound(item, (0..count()).map(variable).collect());
                let object = Term::App(
                    Head::Dyn,
                    vec![Term::bound(item, (1..count()).map(variable).collect())],
                );
                return vec![
                    Self { assumed: vec![bound], ..Self::new(surface, variable(0)) },
                    Self::new(surface, object),
                ];
            }
            (Primitive, "slice") => vec![Term::App(Head::Slice, any())],
            (Primitive, "array") => vec![Term::App(Head::Array, vec![variable(0), variable(1)])],
            (Primitive, "pointer") => [false, true]
                .map(|is_mutable| Term::App(Head::Pointer { is_mutable }, any()))
                .into(),
            (Primitive, "reference") => vec![variable(0).reference(false)],
            (Primitive, "tuple") => vec![Term::App(Head::Tuple, any())],
            (Primitive, "unit") => vec![Term::leaf(Head::Tuple)],
            (Primitive, name) => vec![Term::leaf(Head::Primitive(primitive(name).unwrap_or("!")))],
            (Struct | Enum | Union | TypeAlias, _) => {
                let declared = surface.known().declared(item);
                let nameable =
                    (0..count()).take_while(|&it| !declared.default(it).is_some_and(is_unstable));
                vec![Term::named_type(item, nameable.map(variable).collect())]
            }
            _ => vec![Term::leaf(Head::Unknown)],
        };
        types.into_iter().map(|ty| Self::new(surface, ty)).collect()
    }

    /// An argument that `ty` leaves out gets its default, or else becomes a variable.
    pub fn new(surface: S, mut ty: Term<'g>) -> Self {
        let known = surface.known();
        let mut variables = (2 * FIRST_VARIABLE..).map(|number| Term::Var(Var(number)));
        ty.rewrite(&mut |part| {
            let Some(head @ Head::Type(named)) = part.head() else { return true };
            let declared = known.declared(named.item);
            let mut arguments = part.arguments().to_vec();
            for position in arguments.len()..declared.parameters().unwrap_or(0) {
                if declared.default(position).is_none() {
                    arguments.extend(variables.next());
                }
            }
            *part = Term::App(head, arguments);
            true
        });
        let given = ty.clone();
        // The aliases among the arguments stay, because they are easier to read and the solver sees through them.
        for _ in 0..INDIRECTIONS {
            ty = surface.solver(Assumptions::default()).normalize(&ty).unwrap_or(ty);
            let Some(expanded) = expand_alias(known, &ty) else { break };
            ty = expanded;
        }
        if let Some(head @ Head::Type(_)) = ty.head() {
            ty = Term::App(head, with_defaults(known, &ty));
        }
        let ty = surface.solver(Assumptions::default()).normalize(&ty).unwrap_or(ty);
        Self { surface, ty, given, assumed: Vec::new(), derefs: Vec::new(), access: Access::Owned }
    }

    pub fn solver(&self) -> Solver<'_, 'g> {
        self.surface.solver(Assumptions { bounds: &self.assumed, ..Assumptions::default() })
    }

    /// Whether `ty` has a trait of the standard library, such as `marker::Copy`.
    pub fn has(&self, ty: &Term<'g>, path: &str) -> Verdict {
        let Some(definition) = standard::at(path) else { return Verdict::Maybe };
        self.solver().verdict(&Term::bound(definition, vec![ty.clone()]))
    }

    /// Whether the impl may be for `ty`, and for which values of its parameters. Of a trait nothing is
    /// known but its bound, so an impl must be sure to apply.
    pub fn fit(&self, block: ItemRef, ty: &Term<'g>) -> Option<(Verdict, Substitution<'g>)> {
        self.fit_with(block, ty, &[])
    }

    /// The same for an impl whose trait has to have these first arguments.
    pub fn fit_with(
        &self,
        block: ItemRef,
        ty: &Term<'g>,
        arguments: &[Term<'g>],
    ) -> Option<(Verdict, Substitution<'g>)> {
        let is_bound_only =
            !self.assumed.is_empty() || ty.without_references().head() == Some(Head::Impl);
        let needed = if is_bound_only { Verdict::Yes } else { Verdict::Maybe };
        let (verdict, selection) = self.solver().impl_with(block, ty, arguments, needed);
        let is_positive = !self.surface.rule_of(block)?.is_negative;
        (is_positive && verdict >= needed).then_some((verdict, selection.arguments))
    }

    /// The impls that may be for the type, or for a reference to it.
    pub fn impls(&self) -> Vec<S::Item> {
        self.fitting(self.surface.impls_near(&self.ty))
    }

    fn fitting(&self, mut blocks: Vec<S::Item>) -> Vec<S::Item> {
        let types = self.ty.with_references();
        blocks.retain(|&block| types.iter().any(|ty| self.fit(S::key(block), ty).is_some()));
        blocks
    }

    /// The members of its inherent impls.
    pub fn inherent_members(&self) -> Vec<S::Item> {
        let mut blocks = self.surface.impls_near(&self.ty);
        blocks.retain(|&block| {
            self.surface.rule_of(S::key(block)).is_some_and(|rule| rule.header.is_none())
        });
        self.fitting(blocks)
            .into_iter()
            .flat_map(|block| self.surface.members_of(S::key(block)))
            .collect()
    }

    /// Each type that a `Deref` impl leads to, with those of its own methods that can be called through that.
    pub fn through_deref(&self) -> Vec<(Self, Vec<S::Item>)> {
        let mut targets = Vec::new();
        for step in
            self.steps_to_the_end().into_iter().skip(1).filter(|step| !step.derefs.is_empty())
        {
            let mut methods = step.inherent_members();
            methods.retain(|&method| {
                self.surface.borrow_of(method).is_some_and(|needed| needed <= step.access)
            });
            targets.push((step, methods));
        }
        targets
    }

    /// This type, and then each that it can be dereferenced to, as far as that is known.
    pub fn steps(&self) -> Vec<Self> {
        let mut steps = self.steps_to_the_end();
        if steps.len() > 1 && steps.last().is_some_and(Self::is_opaque) {
            steps.pop();
        }
        steps
    }

    /// The last of these may be a type of which nothing is known.
    fn steps_to_the_end(&self) -> Vec<Self> {
        let mut steps = vec![self.clone()];
        while steps.len() < INDIRECTIONS
            && let Some(next) = steps.last().and_then(Self::dereferenced)
            && steps.iter().all(|earlier| earlier.ty != next.ty)
        {
            steps.push(next);
        }
        steps
    }

    fn is_opaque(&self) -> bool {
        matches!(self.ty.head(), None | Some(Head::Projection(_) | Head::Unknown))
    }

    fn dereferenced(&self) -> Option<Self> {
        let (target, step, access) = match &self.ty {
            Term::App(Head::Reference { is_mutable }, inner) => {
                (inner[0].clone(), None, if *is_mutable { Access::Mutable } else { Access::Shared })
            }
            Term::App(Head::Array, parts) => (
                Term::App(Head::Slice, parts[..1].to_vec()),
                Some(Dereference::ToSlice),
                Access::Mutable,
            ),
            Term::App(Head::Type(_), _) => self.deref_target()?,
            _ => return None,
        };
        let derefs = self.derefs.iter().copied().chain(step).collect();
        Some(Self { derefs, access: self.access.min(access), ..Self::new(self.surface, target) })
    }

    fn deref_target(&self) -> Option<(Term<'g>, Option<Dereference>, Access)> {
        let impls = self.solver().impls_of(standard::at("ops::Deref")?, &self.ty);
        let (block, arguments) =
            impls.into_iter().find_map(|it| Some((it, self.fit(it, &self.ty)?.1)))?;
        let rule = self.surface.rule_of(block)?;
        let definition = rule.definition("Target")?;
        // An impl for only some arguments may leave its parameters open.
        let value_of = |number| {
            arguments
                .get(Var(number))
                .cloned()
                .unwrap_or(Term::Var(Var(3 * FIRST_VARIABLE + number)))
        };
        let arguments = (0..rule.variables.len()).map(value_of).collect();
        let Instance::Value(target) = rule.instantiate(definition, &arguments, &[]) else {
            return None;
        };
        let access = match self.ty.head()? {
            Head::Type(named)
                if self.surface.known().standard_path(named.item) == Some("boxed::Box") =>
            {
                Access::Owned
            }
            _ if self.has(&self.ty, "ops::DerefMut") == Verdict::No => Access::Shared,
            _ => Access::Mutable,
        };
        Some((target, Some(Dereference::Target(definition.item)), access))
    }
}

/// A parameter with such a default is unstable too, as the allocator of a `Vec` is.
pub fn is_unstable(default: Term) -> bool {
    matches!(default.head(), Some(Head::Type(named)) if standard::entry(named.item).is_some_and(|it| !it.is_usable()))
}

/// The members of a type or trait that no trait gives it: its fields, variants or declared items, and those of
/// its inherent impls.
pub fn own_members<'g, S: Surface<'g>>(
    surface: S,
    holder: ItemRef,
    kind: ItemKind,
    name: &str,
) -> Vec<S::Item> {
    let mut members = surface.members_of(holder);
    for receiver in Receiver::all_for(surface, holder, kind, name) {
        members.extend(receiver.inherent_members());
    }
    members
}
