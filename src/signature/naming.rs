//! Gives variables, types and traits the names they are printed with, free of clashes.

use super::Signature;
use super::projections::{Form, Forms};
use super::scheme::Scheme;
use crate::base::path::{ItemPath, is_standard_crate};
use crate::graph::{Graph, is_primitive};
use crate::resolve::{self, Associated, Head, Name, Named, Origin, Resolver, Term, Var};
use crate::settings::{Settings, VariableStyle};
use rustdoc_types::ItemKind;
use std::borrow::Cow;

/// `in_scope` are the function's bounds before any was left out. The first `folded` of those that
/// stay are not printed.
pub fn name<'g>(
    resolver: &Resolver<'g>,
    settings: &'g Settings,
    scheme: &Scheme<'g>,
    in_scope: &[Term<'g>],
    folded: usize,
) -> Signature<'g> {
    let mut projections = Vec::new();
    for term in scheme.terms() {
        term.visit(&mut |term| {
            if term.is_projection() && !projections.contains(term) {
                projections.push(term.clone());
            }
        });
    }
    let forms = Forms { resolver, settings, in_scope, projections };
    let forms = forms
        .projections
        .iter()
        .map(|projection| (projection.clone(), forms.of(projection)))
        .collect();
    let mut namer =
        Namer { graph: resolver.graph, settings, forms, names: Vec::new(), positions: Vec::new() };
    let (mut is_printed, mut is_folded) =
        (vec![false; scheme.variables.len()], vec![false; scheme.variables.len()]);
    scheme.terms().skip(folded).for_each(|term| namer.survey(term, &mut is_printed));
    let is_mapped = namer.qualify_clashes();
    let mut variables = Vec::new();
    namer.name_variables(scheme, &is_printed, &mut variables);
    let quantified = variables.len();
    scheme.bounds[..folded].iter().for_each(|term| namer.survey(term, &mut is_folded));
    is_folded
        .iter_mut()
        .zip(is_printed)
        .for_each(|(is_folded, is_printed)| *is_folded &= !is_printed);
    namer.name_variables(scheme, &is_folded, &mut variables);
    Signature {
        variables,
        quantified,
        constraints: scheme.bounds.iter().map(|bound| namer.convert(bound)).collect(),
        folded,
        body: namer.convert(&scheme.body),
        is_telling: scheme.is_telling
            || is_mapped
            || namer.forms.iter().any(|(_, form)| *form == Form::Application),
    }
}

struct Namer<'g> {
    graph: &'g Graph,
    settings: &'g Settings,
    forms: Vec<(Term<'g>, Form)>,
    /// Each type and trait in the signature, as first mentioned.
    names: Vec<(Named<'g>, Name<'g>)>,
    /// Each variable's place in `forall`.
    positions: Vec<usize>,
}

impl<'g> Namer<'g> {
    fn form(&self, projection: &Term<'g>) -> Form {
        self.forms
            .iter()
            .find(|(known, _)| known == projection)
            .map_or(Form::Qualified, |&(_, form)| form)
    }

    /// The JSON has no name for a hidden trait that the author did not write out.
    fn nameable_trait(&self, associated: &Associated<'g>) -> Option<Named<'g>> {
        let named = associated.named_trait()?;
        match self.graph.name(named.item) {
            Some(_) => Some(Named { written: "", ..named }),
            None => Some(named).filter(|named| !named.written.is_empty()),
        }
    }

    /// Notes the variables and names that the term will show.
    fn survey(&mut self, term: &Term<'g>, is_used: &mut [bool]) {
        let mut hidden = 0..0;
        match term {
            Term::Var(variable) => is_used[variable.0] = true,
            Term::App(Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
                self.meet(*named)
            }
            Term::App(Head::Projection(associated), _) => {
                match (self.form(term), self.nameable_trait(associated)) {
                    (Form::Qualified, Some(named)) => self.meet(named),
                    _ => hidden = 1..associated.own_start(),
                }
            }
            Term::App(..) => {}
        }
        for (_, argument) in
            term.arguments().iter().enumerate().filter(|(at, _)| !hidden.contains(at))
        {
            self.survey(argument, is_used);
        }
    }

    fn meet(&mut self, named: Named<'g>) {
        if self.names.iter().any(|(known, _)| *known == named) {
            return;
        }
        let text = self.graph.name(named.item).unwrap_or(ItemPath::new(named.written).name());
        let keeps_module =
            text == "Result" && self.graph.kind(named.item) == Some(ItemKind::TypeAlias);
        let qualifier = if keeps_module { written_module(named).unwrap_or("") } else { "" };
        self.names.push((named, Name { qualifier, text, item: Some(named.item) }));
    }

    /// By the module, or by the whole path if that is not enough. Says whether a brand was mapped.
    fn qualify_clashes(&mut self) -> bool {
        for qualifier_of in [Self::module, Self::module_path, Self::written_path] {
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
        let mut is_mapped = false;
        // After the clashes, because a brand is meant to look like its type.
        for (_, name) in &mut self.names {
            if let Some(mapped) = self.settings.brand_mappings.get(name.text) {
                *name = Name { qualifier: "", text: mapped, ..*name };
                is_mapped = true;
            }
        }
        is_mapped
    }

    /// Two versions of a crate have the same paths, and only the author's names tell them apart.
    fn written_path(&self, named: Named<'g>) -> &'g str {
        ItemPath::new(named.written).parent().unwrap_or_else(|| self.full_module(named)).as_str()
    }

    /// The standard library defines its items in private modules below the public ones.
    fn module(&self, named: Named<'g>) -> &'g str {
        let written = written_module(named).filter(|module| {
            self.graph.home(named.item).is_none() && !matches!(*module, "crate" | "self" | "super")
        });
        let standard = self
            .graph
            .standard_path(named.item)
            .and_then(|path| Some(ItemPath::new(path).split_first()?.0));
        written.or(standard).unwrap_or_else(|| self.full_module(named).name())
    }

    fn module_path(&self, named: Named<'g>) -> &'g str {
        self.full_module(named).as_str()
    }

    fn full_module(&self, named: Named<'g>) -> &'g ItemPath {
        let written = ItemPath::new(named.written);
        let module =
            self.graph.path(named.item).unwrap_or(written).parent().unwrap_or(ItemPath::new(""));
        let is_private = self.graph.standard_path(named.item).is_some() && module.depth() > 1;
        let is_full = |module: &&ItemPath| module.depth() > 0 && is_standard_crate(module.first());
        written
            .parent()
            .filter(is_full)
            .or(module.parent().filter(|_| is_private))
            .unwrap_or(module)
    }

    fn name_variables(
        &mut self,
        scheme: &Scheme<'g>,
        is_used: &[bool],
        names: &mut Vec<Cow<'g, str>>,
    ) {
        let as_written = self.settings.variables == VariableStyle::AsWritten;
        self.positions.resize(scheme.variables.len(), 0);
        let mut anonymous = 0;
        for (index, variable) in
            scheme.variables.iter().enumerate().filter(|&(index, _)| is_used[index])
        {
            self.positions[index] = names.len();
            let mut name = match variable.origin {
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
            // Names are too short to be worth a call of `memcmp`.
            while names.iter().any(|taken| taken.bytes().eq(name.bytes()))
                || is_reserved(&name)
                || self.names.iter().any(|(_, ty)| {
                    ty.text == name
                        || (!ty.qualifier.is_empty() && ItemPath::new(ty.qualifier).contains(&name))
                })
            {
                name.to_mut().push('\'');
            }
            names.push(name);
        }
    }

    fn name_of(&self, named: Named<'g>) -> Head<'g> {
        let known = self.names.iter().find(|(known, _)| *known == named);
        Head::Name(known.map_or(Name::plain(named.written), |&(_, name)| name))
    }

    fn convert(&self, term: &Term<'g>) -> Term<'g> {
        let all =
            |terms: &[Term<'g>]| terms.iter().map(|term| self.convert(term)).collect::<Vec<_>>();
        let (head, arguments) = match term {
            Term::Var(variable) => return Term::Var(Var(self.positions[variable.0])),
            Term::App(head, arguments) => (*head, &arguments[..]),
        };
        match (head, arguments) {
            (Head::Trait(named), [Term::App(Head::Binding(_), value)])
                if self.has_one_type(named) =>
            {
                Term::App(self.name_of(named), all(value))
            }
            (Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
                Term::App(self.name_of(named), all(arguments))
            }
            (Head::Primitive(text), _) => Term::leaf(Head::Name(Name::plain(text))),
            (Head::Projection(associated), [subject, rest @ ..]) => {
                let (of_trait, own) = rest.split_at(associated.own_start() - 1);
                let (subject, name) = (self.convert(subject), associated.name);
                let constructor = match self.form(term) {
                    Form::Application => subject,
                    Form::Short => Term::App(Head::Member { name, is_short: true }, vec![subject]),
                    Form::Qualified => {
                        let bound = self
                            .nameable_trait(&associated)
                            .map_or(Term::leaf(Head::Unknown), |named| {
                                Term::App(self.name_of(named), all(of_trait))
                            });
                        Term::App(Head::Member { name, is_short: false }, vec![subject, bound])
                    }
                };
                Term::apply(constructor, all(own))
            }
            _ => Term::App(head, all(arguments)),
        }
    }

    /// Whether a type after the trait can only be its associated type, as in `Iterator a`.
    fn has_one_type(&self, named: Named) -> bool {
        let graph = self.graph;
        resolve::type_parameters(graph, named.item) == Some(0)
            && resolve::supertraits(graph, named.item)
                .flat_map(|it| resolve::associated_types(graph, it))
                .count()
                == 1
    }
}

/// Whether the name is a word of the notation or a primitive type.
fn is_reserved(name: &str) -> bool {
    matches!(
        name,
        "forall" | "impl" | "dyn" | "mut" | "const" | "self" | "as" | "true" | "false" | "_"
    ) || (name.len() > 1 && is_primitive(name))
}

/// The `fmt` of `fmt::Result`.
fn written_module<'g>(named: Named<'g>) -> Option<&'g str> {
    Some(ItemPath::new(named.written).parent()?.name().trim_start_matches('$'))
        .filter(|module| !module.is_empty())
}

/// Leading underscores go too, as in the `__H` of a derive.
fn lower_leading_capitals(name: &str) -> String {
    let name = Some(name.trim_start_matches('_'))
        .filter(|it| it.starts_with(char::is_alphabetic))
        .unwrap_or(name);
    let (capitals, rest) =
        name.split_at(name.find(|c: char| !c.is_uppercase() && c != '_').unwrap_or(name.len()));
    capitals.to_lowercase() + rest
}
