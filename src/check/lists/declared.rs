//! The names that a list in an item's docs may describe.

use crate::base::identifier::{is_word_char, parameter_name, words};
use crate::base::prose::lists::Topic;
use crate::check::Subject;
use crate::model::graph::Fields;
use crate::model::source;
use crate::read::load::generics_of;
use crate::signature::is_phantom;
use rustdoc_types::{Function, GenericParamDefKind, ItemEnum, Visibility};

/// What an item declares, for one topic.
#[derive(Default)]
pub struct Declared {
    pub slots: Vec<Slot>,
    /// Further names that a list may describe.
    others: Vec<String>,
    /// The number of parameters that docs may call anything: `_`, and those of the functions that it returns.
    pub unnamed: usize,
    /// Whether the item's source was read.
    pub is_from_source: bool,
    /// Whether it has names that only its source could tell, which was not at hand.
    has_unknown_names: bool,
}

/// One parameter or field.
pub struct Slot {
    /// Its name, or those in its pattern. There is at least one.
    names: Vec<String>,
    pub needs_entry: bool,
    /// Whether it is a pattern, so that docs may give the whole a name of their own.
    pub is_pattern: bool,
}

impl Slot {
    fn named(name: &str, needs_entry: bool) -> Self {
        Self { names: vec![name.to_owned()], needs_entry, is_pattern: false }
    }

    pub fn label(&self) -> &str {
        &self.names[0]
    }

    /// An entry may open with a capital, as a sentence does.
    pub fn is_meant_by(&self, word: &str) -> bool {
        let is_capitalised = word.len() > 1 && word.starts_with(char::is_uppercase);
        let is_meant = |name: &String| {
            is_same_name(name, word) || (is_capitalised && is_same_name(name, &word.to_lowercase()))
        };
        self.names.iter().any(is_meant)
    }
}

/// `_x` is `x`, and people write a lifetime with or without its quote.
fn is_same_name(a: &str, b: &str) -> bool {
    a.trim_start_matches(['_', '\'']) == b.trim_start_matches(['_', '\''])
}

impl Declared {
    /// Returns nothing if a list of this topic is not about the item's declaration.
    pub fn of(subject: &Subject, topic: Topic) -> Option<Self> {
        match (topic, subject.declaration) {
            (Topic::Parameters, ItemEnum::Function(function)) => {
                Some(parameters(subject, function))
            }
            (Topic::Parameters, _) => None,
            (Topic::TypeParameters, _) => type_parameters(subject),
            (Topic::Fields, _) => fields(subject),
        }
    }

    pub fn may_have(&self, name: &str) -> bool {
        self.has_unknown_names
            || self.slots.iter().any(|slot| slot.is_meant_by(name))
            || self.others.iter().any(|other| is_same_name(other, name))
    }
}

fn parameters(subject: &Subject, function: &Function) -> Declared {
    let text = subject.source();
    let written = text.zip(subject.item.span.as_ref());
    let written =
        written.and_then(|(text, span)| source::function_names(&text, span, &subject.item.name));
    let returned = subject.context.returned_parameter_counts(subject.at).iter().sum();
    let mut declared = Declared {
        // Many authors list a function's type parameters among the others.
        others: generics_in_scope(subject),
        unnamed: returned,
        is_from_source: written.is_some(),
        ..Declared::default()
    };
    // Some authors end the list with an entry for the result.
    declared.others.extend(["self", "return", "returns"].map(str::to_owned));

    let mut inputs: Vec<_> = function.sig.inputs.iter().collect();
    if subject.item.has_receiver() {
        inputs.remove(0);
        declared.slots.push(Slot::named("self", false));
    }
    // The source has more parameters than the JSON if a `cfg` has turned one off.
    let patterns = written.as_ref().map(|it| &it.parameters).filter(|it| it.len() == inputs.len());
    for (position, (pattern, ty)) in inputs.into_iter().enumerate() {
        let names = match patterns {
            Some(patterns) if !is_identifier(pattern) => patterns[position].clone(),
            _ => names_in_json(pattern),
        };
        declared.has_unknown_names |= written.is_none() && hides_names(pattern);
        if names.is_empty() {
            declared.unnamed += 1;
            continue;
        }
        let is_unused = names.iter().all(|name| name.starts_with('_'));
        let needs_entry = !is_unused && !is_phantom(subject.context.graph, subject.at, ty);
        let is_pattern = !is_identifier(pattern) && names != [pattern.as_str()];
        declared.slots.push(Slot { names, needs_entry, is_pattern });
    }
    if let Some(written) = written {
        declared.others.extend(written.parameters.into_iter().flatten());
        if returned > 0 {
            declared.others.extend(written.inner);
        }
    }
    declared
}

fn is_identifier(pattern: &str) -> bool {
    pattern != "_" && pattern.chars().all(is_word_char) && !hides_names(pattern)
}

/// For `Point { x, y }` rustdoc gives only `Point`, and for a pattern of an `async fn` nothing.
fn hides_names(pattern: &str) -> bool {
    let is_generated = pattern != "_" && parameter_name(pattern) == "_";
    is_generated || words(pattern).any(|word| word.starts_with(char::is_uppercase))
}

fn names_in_json(pattern: &str) -> Vec<String> {
    if hides_names(pattern) {
        return Vec::new();
    }
    words(pattern).filter(|word| *word != "_").map(str::to_owned).collect()
}

/// The generic parameters of the item and of its impl or trait, and `Self`.
fn generics_in_scope(subject: &Subject) -> Vec<String> {
    let mut names = vec!["Self".to_owned(), "'static".to_owned()];
    let holder = subject.holder().and_then(|(_, holder)| holder.declaration());
    for generics in holder.into_iter().chain([subject.declaration]).filter_map(generics_of) {
        names.extend(generics.params.iter().map(|parameter| parameter.name.clone()));
    }
    names
}

fn type_parameters(subject: &Subject) -> Option<Declared> {
    let mut declared = Declared { others: generics_in_scope(subject), ..Declared::default() };
    for parameter in &generics_of(subject.declaration)?.params {
        let needs_entry = match parameter.kind {
            GenericParamDefKind::Type { is_synthetic: true, .. } => continue,
            // Few authors think of a lifetime as a type parameter.
            GenericParamDefKind::Lifetime { .. } => false,
            _ => true,
        };
        declared.slots.push(Slot::named(&parameter.name, needs_entry));
    }
    // The associated types of a trait are often described with its parameters.
    let holder = subject.holder().map_or(subject.at, |(holder, _)| holder);
    for (_, member) in subject.context.graph.members(holder) {
        if matches!(member.declaration(), Some(ItemEnum::AssocType { .. })) {
            declared.others.push(member.name.clone());
        }
    }
    Some(declared)
}

fn fields(subject: &Subject) -> Option<Declared> {
    let Fields::Named { is_partial, .. } = Fields::of(subject.declaration)? else { return None };
    let written = subject.source().zip(subject.item.span.as_ref());
    let written = written.and_then(|(text, span)| source::field_names(&text, span));
    let mut declared = Declared {
        is_from_source: written.is_some(),
        has_unknown_names: is_partial && written.is_none(),
        others: written.unwrap_or_default(),
        ..Declared::default()
    };
    let graph = subject.context.graph;
    for (at, field) in graph.members(subject.at) {
        let Some(ItemEnum::StructField(ty)) = field.declaration() else { continue };
        let is_public = matches!(field.visibility, Visibility::Public | Visibility::Default);
        // A field with docs of its own is described already.
        let needs_entry = is_public
            && field.docs.is_empty()
            && !field.attributes.is_hidden
            && !is_phantom(graph, at, ty);
        declared.slots.push(Slot::named(&field.name, needs_entry));
    }
    Some(declared)
}
