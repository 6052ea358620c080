//! Gives variables, types and traits the names they are printed with, free of clashes.

use super::Gain;
use super::Signature;
use super::projections::{self, Spelling};
use super::scheme::Scheme;
use super::vocabulary::Vocabulary;
use crate::base::identifier::is_primitive;
use crate::base::path::{ItemPath, is_standard_crate};
use crate::model::resolve;
use crate::model::settings::{Settings, VariableStyle};
use crate::model::term::{Associated, CrateId, Head, Name, Named, Origin, Term, Var};
use rustdoc_types::ItemKind;
use std::borrow::Cow;

/// Turns a scheme into a signature. `in_scope` are the function's bounds before any was left out.
/// The first `folded` of those that remain are not printed.
pub fn name<'g>(
    vocabulary: &'g dyn Vocabulary,
    settings: &'g Settings,
    scheme: &Scheme<'g>,
    in_scope: &[Term<'g>],
    folded: usize,
) -> Signature<'g> {
    let mut namer = Namer {
        vocabulary,
        settings,
        krate: scheme.krate,
        forms: projections::choose_forms(vocabulary, settings, scheme, in_scope),
        names: Vec::new(),
        primitives: Vec::new(),
        variables: Vec::new(),
        positions: vec![None; scheme.variables.len()],
    };
    // What is printed gets its names first, so that a folded constraint takes none away.
    let printed = namer.survey_all(scheme, scheme.terms().skip(folded));
    namer.qualify_clashes();
    let has_mapped_brand = namer.map_brands();
    namer.name_variables(scheme, &printed);
    let quantified = namer.variables.len();
    let in_folded = namer.survey_all(scheme, &scheme.bounds[..folded]);
    namer.name_variables(scheme, &in_folded);

    let has_application = namer.forms.iter().any(|(_, form)| *form == Spelling::Application);
    Signature {
        quantified,
        constraints: namer.convert_all(&scheme.bounds),
        folded,
        body: namer.convert(&scheme.body),
        gain: if has_mapped_brand || has_application { Gain::Resolution } else { scheme.gain },
        variables: namer.variables,
    }
}

struct Namer<'g> {
    vocabulary: &'g dyn Vocabulary,
    settings: &'g Settings,
    /// The crate that defines the function.
    krate: CrateId,
    /// Each projection in the signature, with the form that it is written in.
    forms: Vec<(Term<'g>, Spelling)>,
    /// Each type and trait in the signature, as first mentioned.
    names: Vec<(Named<'g>, Name<'g>)>,
    /// Each primitive type in the signature.
    primitives: Vec<&'g str>,
    /// The names that variables have got so far, in the order of `forall`.
    variables: Vec<Cow<'g, str>>,
    /// For each variable of the scheme, its position in `variables`.
    positions: Vec<Option<usize>>,
}

impl<'g> Namer<'g> {
    fn form(&self, projection: &Term<'g>) -> Spelling {
        self.forms
            .iter()
            .find(|(known, _)| known == projection)
            .map_or(Spelling::Qualified, |&(_, form)| form)
    }

    /// The JSON has no name for a hidden trait that the author did not write out.
    fn nameable_trait(&self, associated: &Associated<'g>) -> Option<Named<'g>> {
        let named = associated.named_trait()?;
        match self.vocabulary.name(named.item) {
            Some(_) => Some(Named { written: "", ..named }),
            None => Some(named).filter(|named| !named.written.is_empty()),
        }
    }

    /// Notes the names that the terms will show, and returns for each variable whether they show it.
    fn survey_all<'t>(
        &mut self,
        scheme: &Scheme,
        terms: impl IntoIterator<Item = &'t Term<'g>>,
    ) -> Vec<bool>
    where
        'g: 't,
    {
        let mut is_used = vec![false; scheme.variables.len()];
        for term in terms {
            self.survey(term, &mut is_used);
        }
        is_used
    }

    fn survey(&mut self, term: &Term<'g>, is_used: &mut [bool]) {
        // Only the qualified form of a projection shows its trait's arguments.
        let mut unshown = 0..0;
        match term {
            Term::Var(variable) => is_used[variable.0] = true,
            Term::App(Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
                self.meet(*named)
            }
            Term::App(Head::Projection(associated), _) => {
                match (self.form(term), self.nameable_trait(associated)) {
                    (Spelling::Qualified, Some(named)) => self.meet(named),
                    _ => unshown = 1..associated.own_start(),
                }
            }
            Term::App(Head::Primitive(text), _) => self.primitives.push(text),
            Term::App(..) => {}
        }
        for (position, argument) in term.arguments().iter().enumerate() {
            if !unshown.contains(&position) {
                self.survey(argument, is_used);
            }
        }
    }

    fn meet(&mut self, named: Named<'g>) {
        if self.names.iter().any(|(known, _)| *known == named) {
            return;
        }
        let text = self.vocabulary.name(named.item).unwrap_or(ItemPath::new(named.written).name());
        let qualifier = if self.keeps_module(named, text) { self.public_module(named) } else { "" };
        self.names.push((named, Name { qualifier, text, item: Some(named.item) }));
    }

    /// Without its module, `io::Result` would pass for the real `Result`, and `io::Error` for the
    /// crate's own `Error`.
    fn keeps_module(&self, Named { item, .. }: Named, text: &str) -> bool {
        let vocabulary = self.vocabulary;
        match text {
            "Result" => vocabulary.kind(item) == Some(ItemKind::TypeAlias),
            "Error" => {
                let is_foreign = !vocabulary.belongs_to(self.krate, item);
                vocabulary.kind(item) != Some(ItemKind::Trait)
                    && (is_foreign || vocabulary.standard_path(item).is_some())
            }
            _ => false,
        }
    }

    /// The segment before the name in the item's shortest public path.
    fn public_module(&self, named: Named<'g>) -> &'g str {
        if let Some(module) = self.vocabulary.public_qualifier(named.item) {
            return module;
        }
        // Of a crate that is not loaded, only the path of the definition and the written one are
        // known. A module that is named after its one type is passed over, as users pass it over.
        let written = ItemPath::new(named.written);
        let defined = self.vocabulary.path(named.item).unwrap_or(written);
        let is_from_outside = written.depth() > 0 && !is_relative(written.first());
        let path = if is_from_outside { written } else { defined };
        let mut modules = path.segments().rev().skip(1);
        let module = modules.find(|module| !["error", "errors", "result"].contains(module));
        module.unwrap_or(defined.first())
    }

    /// Tells equal names apart by their module, or by the whole path if that is not enough.
    fn qualify_clashes(&mut self) {
        for qualifier_of in [Self::module, Self::module_path, Self::written_path] {
            let clashing: Vec<usize> =
                (0..self.names.len()).filter(|&index| self.clashes(index)).collect();
            for index in clashing {
                let (named, _) = self.names[index];
                self.names[index].1.qualifier = qualifier_of(self, named);
            }
        }
    }

    /// Whether the name could be taken for another. A bare one could be any with the same text.
    fn clashes(&self, index: usize) -> bool {
        let (named, name) = self.names[index];
        let is_bare = name.qualifier.is_empty();
        if is_bare && self.primitives.contains(&name.text) {
            return true;
        }
        let mut others = self.names.iter().filter(|(other, _)| *other != named);
        others.any(|(_, it)| it.text == name.text && (is_bare || it.qualifier == name.qualifier))
    }

    /// Applies `brand_mappings`, and returns whether any applied. This follows the search for
    /// clashes, because a brand is meant to look like its type.
    fn map_brands(&mut self) -> bool {
        let mut is_mapped = false;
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

    /// The one module that users know the item by.
    fn module(&self, named: Named<'g>) -> &'g str {
        if let Some(written) = written_module(named)
            && !self.vocabulary.has_page(named.item)
            && !is_relative(written)
        {
            return written;
        }
        // The standard library defines its items in private modules below the public ones.
        let standard = self
            .vocabulary
            .standard_path(named.item)
            .and_then(|it| ItemPath::new(it).split_first());
        standard.map_or_else(|| self.full_module(named).name(), |(outermost, _)| outermost)
    }

    fn module_path(&self, named: Named<'g>) -> &'g str {
        self.full_module(named).as_str()
    }

    fn full_module(&self, named: Named<'g>) -> &'g ItemPath {
        let written = ItemPath::new(named.written);
        if let Some(module) = written.parent()
            && module.depth() > 0
            && is_standard_crate(module.first())
        {
            return module;
        }
        let path = self.vocabulary.path(named.item).unwrap_or(written);
        let module = path.parent().unwrap_or(ItemPath::new(""));
        let is_private = self.vocabulary.standard_path(named.item).is_some() && module.depth() > 1;
        if is_private { module.parent().unwrap_or(module) } else { module }
    }

    /// Names each variable that is used and has no name yet.
    fn name_variables(&mut self, scheme: &Scheme<'g>, is_used: &[bool]) {
        let as_written = self.settings.variables == VariableStyle::AsWritten;
        let mut anonymous = 0;
        for (index, variable) in scheme.variables.iter().enumerate() {
            if !is_used[index] || self.positions[index].is_some() {
                continue;
            }
            let name = match variable.origin {
                Origin::TraitSelf => Cow::Borrowed(if as_written { "Self" } else { "self" }),
                Origin::Declared if as_written => self.free_name(variable.name.into()),
                Origin::Declared => self.free_name(lower_leading_capitals(variable.name).into()),
                Origin::Anonymous => {
                    anonymous += 1;
                    self.free_name(format!("t{anonymous}").into())
                }
            };
            self.positions[index] = Some(self.variables.len());
            self.variables.push(name);
        }
    }

    /// Adds primes to the name until nothing else has it.
    fn free_name(&self, mut name: Cow<'g, str>) -> Cow<'g, str> {
        while is_reserved(&name) || self.variables.contains(&name) || self.is_in_a_type(&name) {
            name.to_mut().push('\'');
        }
        name
    }

    fn is_in_a_type(&self, word: &str) -> bool {
        self.names
            .iter()
            .any(|(_, name)| name.text == word || ItemPath::new(name.qualifier).contains(word))
    }

    fn name_of(&self, named: Named<'g>) -> Head<'g> {
        let known = self.names.iter().find(|(known, _)| *known == named);
        Head::Name(known.map_or(Name::plain(named.written), |&(_, name)| name))
    }

    fn convert_all(&self, terms: &[Term<'g>]) -> Vec<Term<'g>> {
        terms.iter().map(|term| self.convert(term)).collect()
    }

    /// Turns a term of the resolver into one of the notation.
    fn convert(&self, term: &Term<'g>) -> Term<'g> {
        let (head, arguments) = match term {
            Term::Var(variable) => return Term::Var(Var(self.positions[variable.0].unwrap_or(0))),
            Term::App(head, arguments) => (*head, &arguments[..]),
        };
        match (head, arguments) {
            (Head::Trait(named), [Term::App(Head::Binding(_), value)])
                if self.has_one_type(named) =>
            {
                Term::App(self.name_of(named), self.convert_all(value))
            }
            (Head::Type(named) | Head::Trait(named) | Head::Callable(named), _) => {
                Term::App(self.name_of(named), self.convert_all(arguments))
            }
            (Head::Primitive(text), _) => Term::leaf(Head::Name(Name::plain(text))),
            (Head::Projection(associated), [_, ..]) => self.convert_projection(term, &associated),
            _ => Term::App(head, self.convert_all(arguments)),
        }
    }

    fn convert_projection(&self, projection: &Term<'g>, associated: &Associated<'g>) -> Term<'g> {
        let (of_bound, own) = projection.arguments().split_at(associated.own_start());
        let subject = self.convert(&of_bound[0]);
        let name = associated.name;
        let constructor = match self.form(projection) {
            Spelling::Application => subject,
            Spelling::Short => Term::App(Head::Member { name, is_short: true }, vec![subject]),
            Spelling::Qualified => {
                let bound = match self.nameable_trait(associated) {
                    Some(named) => Term::App(self.name_of(named), self.convert_all(&of_bound[1..])),
                    None => Term::leaf(Head::Unknown),
                };
                Term::App(Head::Member { name, is_short: false }, vec![subject, bound])
            }
        };
        Term::apply(constructor, self.convert_all(own))
    }

    /// Whether a type after the trait can only be its associated type, as in `Iterator a`.
    fn has_one_type(&self, named: Named) -> bool {
        let vocabulary = self.vocabulary;
        resolve::type_parameters(vocabulary, named.item) == Some(0)
            && resolve::supertraits(vocabulary, named.item)
                .into_iter()
                .flat_map(|it| vocabulary.declared(it).associated_names())
                .count()
                == 1
    }
}

/// Whether the name is a word of the notation or a primitive type.
fn is_reserved(name: &str) -> bool {
    matches!(
        name,
        "forall"
            | "impl"
            | "dyn"
            | "mut"
            | "const"
            | "unsafe"
            | "self"
            | "as"
            | "true"
            | "false"
            | "_"
    ) || (name.len() > 1 && is_primitive(name))
}

/// Whether a segment of a path means another module in each place.
fn is_relative(segment: &str) -> bool {
    matches!(segment, "crate" | "$crate" | "self" | "super")
}

/// The `fmt` of `fmt::Result`.
fn written_module<'g>(named: Named<'g>) -> Option<&'g str> {
    Some(ItemPath::new(named.written).parent()?.name().trim_start_matches('$'))
        .filter(|module| !module.is_empty())
}

/// Turns `FnBrand` into `fnBrand`. Leading underscores go too, as in the `__H` of a derive.
fn lower_leading_capitals(name: &str) -> String {
    let trimmed = name.trim_start_matches('_');
    let name = if trimmed.starts_with(char::is_alphabetic) { trimmed } else { name };
    let end = name.find(|c: char| !c.is_uppercase() && c != '_').unwrap_or(name.len());
    name[..end].to_lowercase() + &name[end..]
}
