//! Gives variables, types and traits the names they are printed with, free of clashes.

use super::Signature;
use super::scheme::Scheme;
use crate::graph::{Graph, is_primitive};
use crate::resolve::{Associated, Head, Name, Named, Origin, Term, Var};
use crate::settings::{Settings, VariableStyle};
use crate::text::{last_segment, parent_path};
use rustdoc_types::ItemKind;
use std::borrow::Cow;

const NOTATION_WORDS: [&str; 7] = ["forall", "impl", "dyn", "mut", "const", "self", "_"];

pub fn name<'g>(graph: &'g Graph, settings: &'g Settings, scheme: Scheme<'g>) -> Signature<'g> {
    let mut namer =
        Namer { graph, settings, names: Vec::new(), ambiguous: Vec::new(), positions: Vec::new() };
    let mut is_used = vec![false; scheme.variables.len()];
    let mut projections = Vec::new();
    for term in scheme.terms() {
        term.visit(&mut |term| match term {
            Term::Var(variable) => is_used[variable.0] = true,
            Term::App(Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
                namer.meet(*named)
            }
            Term::App(Head::Projection(associated), arguments) => {
                projections.push((*associated, &arguments[..]))
            }
            Term::App(..) => {}
        });
    }
    namer.qualify_clashes();
    namer.find_ambiguous(&projections);
    let variables = namer.name_variables(&scheme, &is_used);
    let constraints = scheme.bounds.into_iter().map(|bound| namer.convert(bound)).collect();
    Signature { variables, constraints, body: namer.convert(scheme.body) }
}

struct Namer<'g> {
    graph: &'g Graph,
    settings: &'g Settings,
    /// Each type and trait in the signature, as first mentioned.
    names: Vec<(Named<'g>, Name<'g>)>,
    /// Associated types that need their trait to be told from something else.
    ambiguous: Vec<Associated<'g>>,
    /// Each variable's place in `forall`.
    positions: Vec<usize>,
}

impl<'g> Namer<'g> {
    fn meet(&mut self, named: Named<'g>) {
        if self.names.iter().any(|(known, _)| *known == named) {
            return;
        }
        let text = self.graph.name(named.item).unwrap_or(last_segment(named.written));
        let keeps_module =
            text == "Result" && self.graph.kind(named.item) == Some(ItemKind::TypeAlias);
        let qualifier = if keeps_module { written_module(named).unwrap_or("") } else { "" };
        self.names.push((named, Name { qualifier, text, item: Some(named.item) }));
    }

    /// By the module, or by the whole path if that is not enough.
    fn qualify_clashes(&mut self) {
        for qualifier_of in [Self::module, Self::full_module] {
            let clashes = |name: &Name| {
                self.names
                    .iter()
                    .filter(|(_, other)| {
                        other.text == name.text && other.qualifier == name.qualifier
                    })
                    .count()
                    > 1
            };
            let clashing: Vec<usize> =
                (0..self.names.len()).filter(|&index| clashes(&self.names[index].1)).collect();
            if clashing.is_empty() {
                break;
            }
            for index in clashing {
                self.names[index].1.qualifier = qualifier_of(self, self.names[index].0);
            }
        }
        // After the clashes, because a brand is meant to look like its type.
        for (_, name) in &mut self.names {
            if let Some(mapped) = self.settings.brand_mappings.get(name.text) {
                *name = Name { qualifier: "", text: mapped, ..*name };
            }
        }
    }

    /// The standard library defines its items in private modules below the public ones.
    fn module(&self, named: Named<'g>) -> &'g str {
        let written = written_module(named).filter(|module| {
            self.graph.home(named.item).is_none() && !matches!(*module, "crate" | "self" | "super")
        });
        let standard =
            self.graph.standard_path(named.item).and_then(|path| Some(path.split_once("::")?.0));
        written.or(standard).unwrap_or_else(|| last_segment(self.full_module(named)))
    }

    fn full_module(&self, named: Named<'g>) -> &'g str {
        let module =
            parent_path(self.graph.path(named.item).unwrap_or(named.written)).unwrap_or("");
        let is_private =
            self.graph.standard_path(named.item).is_some() && module.matches("::").count() > 1;
        let is_full = |written: &&str| {
            ["std::", "core::", "alloc::"].iter().any(|root| written.starts_with(root))
        };
        parent_path(named.written)
            .filter(is_full)
            .or(parent_path(module).filter(|_| is_private))
            .unwrap_or(module)
    }

    /// Associated types that would look like one function of the same type, or like a type.
    fn find_ambiguous(&mut self, projections: &[(Associated<'g>, &[Term<'g>])]) {
        // A kind's constructor is the one that plain application means, unless two kinds compete.
        let is_kind = |associated: &Associated| {
            let definition =
                associated.definition.and_then(|definition| self.graph.name(definition));
            self.settings.constructor_types.contains(associated.name)
                && definition.is_some_and(|name| self.settings.ignores_trait(name))
        };
        for &(associated, arguments) in projections {
            let is_twin = |(other, others): &(Associated, &[Term<'g>])| {
                other.name == associated.name
                    && other.definition != associated.definition
                    && (others.len(), &others[0]) == (arguments.len(), &arguments[0])
                    && (is_kind(other) || !is_kind(&associated))
            };
            let is_type = |(_, name): &(Named, Name)| {
                name.text == associated.name && name.qualifier.is_empty()
            };
            if !self.ambiguous.contains(&associated)
                && (projections.iter().any(is_twin) || self.names.iter().any(is_type))
            {
                self.ambiguous.push(associated);
            }
        }
    }

    fn name_variables(&mut self, scheme: &Scheme<'g>, is_used: &[bool]) -> Vec<Cow<'g, str>> {
        let as_written = self.settings.variables == VariableStyle::AsWritten;
        let mut names: Vec<Cow<'g, str>> = Vec::new();
        let mut anonymous = 0;
        for (variable, &is_used) in scheme.variables.iter().zip(is_used) {
            self.positions.push(names.len());
            let mut name = match variable.origin {
                _ if !is_used => continue,
                Origin::TraitSelf => {
                    names.push(Cow::Borrowed(if as_written { "Self" } else { "self" }));
                    continue;
                }
                Origin::Declared if as_written => Cow::Borrowed(variable.name),
                Origin::Declared => Cow::Owned(lower_leading_capitals(variable.name)),
                Origin::Anonymous => {
                    anonymous += 1;
                    Cow::Owned(format!("t{anonymous}"))
                }
            };
            while names.contains(&name)
                || is_primitive(&name)
                || NOTATION_WORDS.contains(&&*name)
                || self.names.iter().any(|(_, ty)| ty.text == name)
            {
                name.to_mut().push('\'');
            }
            names.push(name);
        }
        names
    }

    fn convert(&self, term: Term<'g>) -> Term<'g> {
        let (head, arguments) = match term {
            Term::Var(variable) => return Term::Var(Var(self.positions[variable.0])),
            Term::App(head, arguments) => {
                (head, arguments.into_iter().map(|argument| self.convert(argument)))
            }
        };
        let name = match head {
            Head::Type(named) | Head::Trait(named) | Head::Callable(named) => self
                .names
                .iter()
                .find(|(known, _)| *known == named)
                .map_or(Name::plain(named.written), |&(_, name)| name),
            Head::Binding(_) => return arguments.last().unwrap_or(Term::leaf(Head::Unknown)),
            Head::Primitive(text) => Name::plain(text),
            Head::Projection(associated) if self.ambiguous.contains(&associated) => {
                let qualifier = associated
                    .definition
                    .and_then(|definition| self.graph.name(definition))
                    .unwrap_or("");
                Name { qualifier, text: associated.name, item: None }
            }
            Head::Projection(associated)
                if arguments.len() > associated.own_start()
                    && self.settings.constructor_types.contains(associated.name) =>
            {
                let mut arguments = arguments;
                return Term::apply(
                    arguments.next().unwrap_or(Term::leaf(Head::Unknown)),
                    arguments,
                );
            }
            Head::Projection(associated) => Name::plain(associated.name),
            head => return Term::App(head, arguments.collect()),
        };
        Term::App(Head::Name(name), arguments.collect())
    }
}

/// The `fmt` of `fmt::Result`.
fn written_module<'g>(named: Named<'g>) -> Option<&'g str> {
    Some(last_segment(parent_path(named.written)?).trim_start_matches('$'))
        .filter(|module| !module.is_empty())
}

fn lower_leading_capitals(name: &str) -> String {
    let (capitals, rest) =
        name.split_at(name.find(|c: char| !c.is_uppercase() && c != '_').unwrap_or(name.len()));
    capitals.to_lowercase() + rest
}
