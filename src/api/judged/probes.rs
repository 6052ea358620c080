//! Writes the Rust that compiles only if a resolved member is right.

use super::subjects::DEPENDENCIES;
use crate::base::lexer::{self, Kind};
use crate::lookup::{self, Catalog, Indexed, Meant, TypedPath};
use crate::model::index::{Selector, Standing};
use crate::model::resolve::{Speller, Surface, Verdict, Wording};
use crate::model::syntax::{
    Declaration, Form, Function, Input, Linked, Parameter, ParameterKind, Type, Visibility, Visitor,
};
use crate::model::term::{Term, Var};
use std::collections::BTreeSet;

/// It stands for an item that the probe cannot name.
pub const UNNAMEABLE: &str = "unnameable!()";

pub struct Probe {
    pub path: String,
    pub code: String,
    /// Whether the type is known to have the member, and no associated type of a known type is left.
    pub is_decided: bool,
}

/// Asks for one in `stride` of the names that the type's impls and their traits have.
pub fn of_members(indexes: &[Indexed], ty: &str, stride: usize) -> Vec<Probe> {
    let first = TypedPath::read(&format!("<{ty}>::any"));
    let paths: Vec<_> = {
        let catalog = Catalog::new(indexes);
        let names =
            member_names(&catalog, &first).into_iter().skip(ty.len() % stride).step_by(stride);
        names.map(|name| TypedPath::read(&format!("<{ty}>::{name}"))).collect()
    };
    let catalog = Catalog::new(indexes);
    let mut probes = Vec::new();
    for typed in &paths {
        // Of the hundreds of impls that share a name such as `from`, a few will do.
        for meant in lookup::meaning(&catalog, typed).into_iter().flat_map(|it| it.chosen).take(3) {
            probes.extend(probe(&catalog, &meant).map(|(code, is_decided)| Probe {
                path: typed.text.clone(),
                code,
                is_decided,
            }));
        }
    }
    probes
}

fn member_names<'c>(catalog: &'c Catalog<'c>, typed: &'c TypedPath) -> BTreeSet<&'c str> {
    let callers = catalog.callers(typed).unwrap();
    assert!(!callers.is_empty(), "{} is no type", typed.text);
    let mut holders = vec![callers[0].0.holder.item];
    for step in callers[0].0.steps() {
        let applies = |block: &lookup::Item| {
            step.fit(block.item, &step.ty).is_some_and(|it| it.0 == Verdict::Yes)
        };
        for block in
            step.impls().into_iter().chain(catalog.select(Selector::Blankets).filter(applies))
        {
            holders.extend([block.item].into_iter().chain(block.trait_of_impl()));
        }
    }
    holders.into_iter().flat_map(|it| catalog.members_of(it)).map(|it| it.name()).collect()
}

/// Returns nothing for a member that has no probe, such as one of a generic impl whose arguments a call would choose.
fn probe<'c>(catalog: &'c Catalog<'c>, meant: &Meant<'c>) -> Option<(String, bool)> {
    let (standpoint, mut declaration) =
        (meant.standpoint.as_ref()?, meant.view_from_type(catalog)?.declaration());
    let mut speller = Speller::new(catalog, Wording::default());
    speller.adopt_alias(&standpoint.wording.alias);
    let self_type = speller.ty(&standpoint.ty);
    let mut holder = in_full(catalog, self_type.on_one_line());
    if let Some((_, values)) = &standpoint.block {
        let rule = meant.block?.rule()?;
        if !(0..rule.variables.len()).all(|it| values.covers(&Term::Var(Var(it)))) {
            return None;
        }
        if let Some(header) = &rule.header {
            let bound = in_full(catalog, speller.predicate(&values.apply(header)).on_one_line());
            holder = format!("{holder} as {}", &bound[lexer::last_outer(&bound, ":")?.end..]);
        }
    }
    // Whether a toolchain or a platform has the member is not in question here.
    let is_recent =
        |it: &lookup::Item| it.item.is_standard() && !matches!(it.standing, Standing::Since(..=86));
    if [meant.item].iter().chain(&meant.block).any(|it| {
        is_recent(it) || (it.item.is_standard() && !it.description().conditions.is_empty())
    }) {
        return None;
    }
    let mut open = OpenProjection(false);
    open.declaration(&mut declaration);
    let member = format!("<{holder}>::r#{}", declaration.name);
    let spell = |ty: &Type| in_full(catalog, ty.on_one_line());
    let code = match &declaration.form {
        Form::Function(function) => wrapper(catalog, function, self_type, &member),
        Form::Alias { generics, value: Some(value), .. } if generics.parameters.is_empty() => {
            format!("fn f() {{ same(P::<{member}>, P::<{}>) }}", spell(value))
        }
        Form::Value { ty, .. } => format!("fn f() {{ let _: [{}; 1] = [{member}]; }}", spell(ty)),
        Form::Field(ty) => format!(
            "fn f(x: &{holder}) {{ let _: *const {} = &raw const x.{}; }}",
            spell(ty),
            declaration.name
        ),
        _ => return None,
    };
    Some((with_lifetimes(&code), !open.0 && !meant.is_conditional))
}

/// A function with the resolved declaration that calls the member. It compiles only if the bounds that were dropped hold.
fn wrapper<'c>(
    catalog: &'c Catalog<'c>,
    function: &Function<'c>,
    self_type: Type<'c>,
    member: &str,
) -> String {
    let mut function = Function { has_body: false, is_in_trait: false, ..function.clone() };
    let mut arguments = Vec::new();
    for (position, input) in function.signature.inputs.iter_mut().enumerate() {
        let ty = match input.clone() {
            Input::Value | Input::Variadic => self_type.clone(),
            Input::Borrow { lifetime, is_mutable } => {
                Type::Reference { lifetime, is_mutable, target: Box::new(self_type.clone()) }
            }
            Input::Named(_, ty) | Input::Unnamed(ty) => ty,
        };
        arguments.push(format!("x{position}"));
        *input = Input::Named(format!("x{position}").into(), ty);
    }
    // A result that has no lifetime to borrow from is no fault of the types.
    if let Some(output) = &mut function.signature.output {
        NamedLifetimes.ty(output);
    }
    let is_lifetime = |it: &&Parameter| matches!(it.kind, ParameterKind::Lifetime(_));
    let own: Vec<_> = function
        .generics
        .parameters
        .iter()
        .filter(|it| !is_lifetime(it))
        .map(|it| it.name)
        .collect();
    let awaited = if function.signature.header.is_async { ".await" } else { "" };
    function.signature.header.is_const = false;
    let form = Form::Function(function);
    let header =
        Declaration { attributes: Vec::new(), visibility: Visibility::Unwritten, name: "f", form };
    let call = format!("{member}::<{}>({}){awaited}", own.join(", "), arguments.join(", "));
    format!("{} {{ unsafe {{ {call} }} }}", in_full(catalog, header.on_one_line()))
}

fn is_nameable(item: &lookup::Item) -> bool {
    let dependency = format!(" {} =", item.path.first());
    item.is_usable()
        && (item.item.is_standard() || DEPENDENCIES.replace('-', "_").contains(&dependency))
}

/// Gives each item that the code names its whole path.
fn in_full<'c>(catalog: &'c Catalog<'c>, code: Linked) -> String {
    let mut text = code.text;
    for (range, key) in code.mentions.into_iter().rev() {
        let path = catalog.described(key).filter(is_nameable);
        let path = path.map_or(UNNAMEABLE.to_owned(), |it| catalog.usual_path(&it).to_rust());
        let before = text[..range.start]
            .strip_suffix("::")
            .map(|it| it.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == ':'));
        let start = match before {
            Some(before) if text[before.len()..].starts_with(':') => range.start,
            Some(before) => before.len(),
            None => range.start,
        };
        text.replace_range(start..range.end, &path);
    }
    text
}

/// Puts `'static` for each lifetime that the code does not declare.
fn with_lifetimes(code: &str) -> String {
    let tokens = lexer::tokens(code);
    let opens = |pair: &[lexer::Token]| matches!(pair[0].text, "f" | "for") && pair[1].text == "<";
    let mut declared = Vec::new();
    for start in (1..tokens.len()).filter(|&it| opens(&tokens[it - 1..=it])) {
        let list = &tokens[start..start + lexer::closing(&tokens[start..]).unwrap_or(0)];
        declared
            .extend(list.iter().skip(1).take_while(|it| it.kind != Kind::Word).map(|it| it.text));
    }
    let mut named = String::new();
    // Among the parameters of a closure, which end at this position, `'_` stands for any lifetime.
    let mut closure_end = 0;
    for (position, token) in tokens.iter().enumerate() {
        if matches!(token.text, "Fn" | "FnMut" | "FnOnce") {
            closure_end =
                closure_end.max(position + lexer::closing(&tokens[position + 1..]).unwrap_or(0));
        }
        let is_bound =
            declared.contains(&token.text) || (token.text == "'_" && position < closure_end);
        named += if token.kind == Kind::Lifetime && !is_bound { "'static" } else { token.text };
    }
    named
}

struct NamedLifetimes;

impl Visitor<'_> for NamedLifetimes {
    fn change_type(&mut self, ty: &mut Type) -> bool {
        if let Type::Reference { lifetime, .. } = ty {
            lifetime.get_or_insert("'_");
        }
        !matches!(ty, Type::Function(_) | Type::Impl(_) | Type::Dyn(_))
    }
}

/// Notes a projection that depends on no parameter, and so could have been reduced.
struct OpenProjection(bool);

impl Visitor<'_> for OpenProjection {
    fn change_type(&mut self, ty: &mut Type) -> bool {
        if let Type::Projection(_) = ty {
            let mut parameter = HasParameter(false);
            parameter.ty(ty);
            self.0 |= !parameter.0;
        }
        self.0 |= *ty == Type::Unknown;
        true
    }
}

struct HasParameter(bool);

impl Visitor<'_> for HasParameter {
    fn change_type(&mut self, ty: &mut Type) -> bool {
        self.0 |= matches!(ty, Type::Parameter(_))
            || matches!(ty, Type::Constant(name) if name.starts_with(char::is_uppercase));
        true
    }
}
