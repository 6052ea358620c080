//! Puts the values of a frame into types, and reduces their projections.

use super::frame::{Frame, parameter_names};
use super::{View, Written};
use crate::base::limits::INDIRECTIONS;
use crate::model::resolve::bound_of;
use crate::model::syntax::{Argument, Arguments, Form, Projection, Type, Visitor};
use crate::model::term::{Head, Term};

/// Changes the types that are written in one frame.
pub struct Rewriter<'v, 'g, S> {
    pub view: &'v View<'g, S>,
    pub frame: &'v Frame<'g>,
    /// How many definitions of associated types have led here.
    pub depth: usize,
}

impl<'g, S: Written<'g>> Visitor<'g> for Rewriter<'_, 'g, S> {
    fn change_type(&mut self, ty: &mut Type<'g>) -> bool {
        match ty {
            Type::Parameter(name) | Type::Constant(name) => {
                if let Some(value) = self.value_of(name) {
                    *ty = value;
                }
            }
            Type::Path(_) => self.change_named(ty),
            Type::Projection(_) => self.change_projection(ty),
            Type::Reference { .. } => {
                self.inside(ty);
                if let Type::Reference { lifetime, .. } = ty {
                    lifetime.take_if(|it| *it == "'_");
                }
            }
            _ => return true,
        }
        false
    }

    fn change_lifetime(&mut self, lifetime: &mut &'g str) {
        if let Some((_, value)) = self.frame.lifetimes.iter().find(|(name, _)| name == lifetime) {
            *lifetime = value;
        }
    }
}

impl<'g, S: Written<'g>> Rewriter<'_, 'g, S> {
    fn value_of(&self, name: &str) -> Option<Type<'g>> {
        if let Some((_, spelled)) = self.frame.spelled.iter().find(|(own, _)| *own == name) {
            return Some(spelled.clone());
        }
        let value = self.frame.values.apply(&self.frame.parameter(name)?);
        Some(self.view.speller.ty(&self.view.reduced(value)))
    }

    /// An alias gives way to its type if that resolves something. Arguments that are the defaults are left out.
    fn change_named(&mut self, ty: &mut Type<'g>) {
        let speller = &self.view.speller;
        let written = self.frame.specific(ty);
        let head = written.head();
        let reduced = self.view.reduced(written);
        if reduced.head() != head || speller.alias_for(&reduced).is_some() {
            *ty = speller.ty(&reduced);
            return;
        }
        self.inside(ty);
        if let Type::Path(path) = ty
            && let Arguments::Angled(list) = &mut path.arguments
        {
            let lifetimes = list.iter().filter(|it| matches!(it, Argument::Lifetime(_))).count();
            list.truncate(lifetimes + speller.needed_arguments(&reduced));
        }
    }

    fn change_projection(&mut self, ty: &mut Type<'g>) {
        let (view, written) = (self.view, self.frame.specific(ty));
        let Term::App(head, arguments) = &written else { return };
        let asked = Term::App(*head, arguments.iter().map(|it| view.reduced(it.clone())).collect());
        let reduced = view.reduced(written.clone());
        if reduced.is_projection() && reduced.has_unknown_part() {
            *ty = Type::Unknown;
            return;
        }
        self.inside(ty);
        let Type::Projection(projection) = ty else { return };
        if reduced != asked {
            *ty = self
                .with_lifetimes(projection, &asked, &reduced)
                .unwrap_or_else(|| view.speller.ty(&reduced));
        } else if projection.is_short
            && !matches!(projection.subject, Type::Parameter(_))
            && matches!(head, Head::Projection(associated) if associated.trait_arguments.is_some())
        {
            // Rust has the short form only for a parameter.
            projection.implemented = bound_of(&asked).and_then(|it| view.speller.trait_of(&it));
            projection.is_short = false;
        }
    }

    /// Terms have no lifetimes, so a value that may have some is taken from the text of its impl.
    fn with_lifetimes(
        &self,
        projection: &Projection<'g>,
        asked: &Term<'g>,
        reduced: &Term<'g>,
    ) -> Option<Type<'g>> {
        let (view, surface) = (self.view, self.view.speller.surface);
        if self.depth == INDIRECTIONS || !view.speller.may_borrow(reduced) {
            return None;
        }
        let Head::Projection(associated) = asked.head()? else { return None };
        let (block, values) = view.impl_behind(asked)?;
        let rule = surface.rule_of(block)?;
        let Form::Impl(header) = surface.declaration_of(block)?.form else { return None };
        let definition = surface.declaration_of(rule.definition(projection.name)?.item)?;
        let Form::Alias { generics, value: Some(mut value), .. } = definition.form else {
            return None;
        };

        let mut frame = Frame::of_impl(surface.known(), block, rule, values);
        let own = &asked.arguments()[associated.own_start()..];
        for (name, argument) in parameter_names(&generics).into_iter().zip(own) {
            frame.add(name, argument.clone());
        }
        if !frame.values.covers(&frame.general(&value)) {
            return None;
        }
        frame.spelled.push(("Self", projection.subject.clone()));
        frame.learn(&header.self_type, &projection.subject);
        if let Some((pattern, actual)) =
            header.implemented.as_ref().zip(projection.implemented.as_ref())
        {
            frame.learn_arguments(&pattern.arguments, &actual.arguments);
        }
        frame.learn_parameters(&generics, &projection.arguments);
        frame.forget_lifetimes(&header.generics);
        frame.forget_lifetimes(&generics);
        Rewriter { view, frame: &frame, depth: self.depth + 1 }.ty(&mut value);
        Some(value)
    }
}
