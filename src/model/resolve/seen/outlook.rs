//! All the members of one impl, trait or type, from one standpoint.
//!
//! A page lists them below a header that has named the type's parameters already. So where a member has a parameter of
//! the same name, it is the member's that gets another. In a [`View`] of one member it is the other way round.

use super::frame::lifetime_names;
use super::spell::SPARE_NAMES;
use super::{Standpoint, View, Written};
use crate::model::resolve::Verdict;
use crate::model::syntax::{Declaration, Form, Generics, Type, Visibility, Visitor};
use crate::model::term::ItemRef;

/// A member's lifetime gets the first of these that is free, if its own name is not.
const SPARE_LIFETIMES: [&str; 6] = ["'b", "'c", "'d", "'x", "'y", "'z"];

/// What the views of several members share.
pub struct Outlook<'g, S> {
    /// It is the view of a member without parameters.
    shared: View<'g, S>,
    /// The names of the lifetimes and other parameters that have a meaning around the members.
    taken: Vec<&'g str>,
}

impl<'g, S: Written<'g>> Outlook<'g, S> {
    /// `holder` is the impl, trait or type that declares the members.
    pub fn new(surface: S, standpoint: &Standpoint<'g>, holder: ItemRef) -> Option<Self> {
        let nothing = Declaration {
            attributes: Vec::new(),
            visibility: Visibility::Unwritten,
            name: "",
            form: Form::Name,
        };
        let mut shared = View::new(surface, Some(standpoint), holder, nothing)?;
        shared.settled = Some(Default::default());
        let mut taken: Vec<&str> = shared.speller.variables.iter().map(|it| it.name).collect();
        if let Some(header) = standpoint.block.as_ref().and_then(|it| surface.declaration_of(it.0))
        {
            taken.extend(header.generics().map(lifetime_names).unwrap_or_default());
        }
        Some(Self { shared, taken })
    }

    /// The member's declaration as it is for the type, unless one of its own bounds fails for that.
    pub fn declaration(&self, written: Declaration<'g>) -> Option<Declaration<'g>> {
        let (declaration, verdict) = self.resolved(written);
        (verdict != Verdict::No).then_some(declaration)
    }

    fn resolved(&self, mut written: Declaration<'g>) -> (Declaration<'g>, Verdict) {
        let Form::Function(function) = &mut written.form else {
            return self.shared.resolved(written);
        };
        let mut renaming = self.rename_parameters(&mut function.generics);
        if !renaming.0.is_empty() {
            renaming.generics(&mut function.generics);
            renaming.signature(&mut function.signature);
        }
        if function.generics.parameters.is_empty() {
            return self.shared.resolved(written);
        }
        let mut view = self.shared.clone();
        view.declare_own(&function.generics);
        view.resolved(written)
    }

    /// Gives each parameter a free name whose own is taken, and returns what has to be done to its uses.
    fn rename_parameters(&self, generics: &mut Generics<'g>) -> Renaming<'g> {
        let mut renaming = Renaming(Vec::new());
        for position in 0..generics.parameters.len() {
            let old = generics.parameters[position].name;
            if !self.taken.contains(&old) {
                continue;
            }
            let spare = if old.starts_with('\'') { &SPARE_LIFETIMES[..] } else { &SPARE_NAMES };
            let is_free = |name: &&&str| {
                !self.taken.contains(name)
                    && !self.shared.frame.names.contains(name)
                    && self.shared.frame.lifetimes.iter().all(|(own, _)| own != *name)
                    && generics.parameters.iter().all(|it| it.name != **name)
            };
            if let Some(new) = spare.iter().find(is_free) {
                generics.parameters[position].name = new;
                renaming.0.push((old, new));
            }
        }
        renaming
    }
}

/// Each old name with its new one.
struct Renaming<'g>(Vec<(&'g str, &'g str)>);

impl<'g> Renaming<'g> {
    fn change(&self, name: &mut &'g str) {
        if let Some((_, new)) = self.0.iter().find(|(old, _)| old == name) {
            *name = new;
        }
    }
}

impl<'g> Visitor<'g> for Renaming<'g> {
    fn change_type(&mut self, ty: &mut Type<'g>) -> bool {
        if let Type::Parameter(name) | Type::Constant(name) = ty {
            self.change(name);
        }
        true
    }

    fn change_lifetime(&mut self, lifetime: &mut &'g str) {
        self.change(lifetime);
    }
}
