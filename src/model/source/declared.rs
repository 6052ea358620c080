//! The names that an item's source declares and its JSON lacks.

use super::{SourceFile, tokens_of};
use crate::read::load::Span;
use syn::visit::{self, Visit};

/// The names in a function's source.
pub struct FunctionNames {
    /// For each parameter but the receiver, the names that its pattern binds.
    pub parameters: Vec<Vec<String>>,
    /// The names of the parameters of the closures in its body and of the function type it returns.
    pub inner: Vec<String>,
}

/// Reads the function that `span` covers in `source`. One that a macro has made gives nothing.
pub fn function_names(source: &SourceFile, span: &Span, name: &str) -> Option<FunctionNames> {
    // This form takes a function with a body or without, once its visibility is gone.
    let parser = |input: syn::parse::ParseStream| {
        input.call(syn::Attribute::parse_outer)?;
        input.parse::<syn::Visibility>()?;
        input.parse::<syn::TraitItemFn>()
    };
    let function = syn::parse::Parser::parse2(parser, tokens_of(source.covered(span)?)?).ok()?;
    if name_of(&function.sig.ident) != name {
        return None;
    }
    let mut parameters = Vec::new();
    for input in &function.sig.inputs {
        if let syn::FnArg::Typed(parameter) = input {
            parameters.push(bound_names(&parameter.pat));
        }
    }
    let mut inner = InnerParameters(Vec::new());
    inner.visit_return_type(&function.sig.output);
    if let Some(body) = &function.default {
        inner.visit_block(body);
    }
    Some(FunctionNames { parameters, inner: inner.0 })
}

/// The fields of the struct, union or variant that `span` covers, whatever their visibility or `cfg`.
pub fn field_names(source: &SourceFile, span: &Span) -> Option<Vec<String>> {
    let last = tokens_of(source.covered(span)?)?.into_iter().last()?;
    let fields: syn::FieldsNamed = syn::parse2(last.into()).ok()?;
    Some(fields.named.iter().filter_map(|field| field.ident.as_ref()).map(name_of).collect())
}

/// Whether every member of the impl that `span` covers is sure to be `pub`.
pub fn has_only_public_members(source: &SourceFile, span: &Span) -> bool {
    let tokens = source.covered(span).and_then(tokens_of).unwrap_or_default();
    let Ok(block) = syn::parse2::<syn::ItemImpl>(tokens) else { return false };
    block.items.iter().all(|member| match member {
        syn::ImplItem::Const(syn::ImplItemConst { vis, .. })
        | syn::ImplItem::Fn(syn::ImplItemFn { vis, .. }) => {
            matches!(vis, syn::Visibility::Public(_))
        }
        _ => false,
    })
}

/// The identifier without the `r#` of a raw one.
pub fn name_of(identifier: &syn::Ident) -> String {
    syn::ext::IdentExt::unraw(identifier).to_string()
}

/// The variables that a pattern binds.
pub fn bound_names(pattern: &syn::Pat) -> Vec<String> {
    let mut bindings = Bindings(Vec::new());
    bindings.visit_pat(pattern);
    bindings.0
}

struct Bindings(Vec<String>);

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
        self.0.push(name_of(&binding.ident));
        visit::visit_pat_ident(self, binding);
    }

    fn visit_field_pat(&mut self, field: &syn::FieldPat) {
        // Docs may call `Point { x: left }` by either name.
        if let syn::Member::Named(name) = &field.member {
            self.0.push(name_of(name));
        }
        visit::visit_field_pat(self, field);
    }
}

struct InnerParameters(Vec<String>);

impl Visit<'_> for InnerParameters {
    fn visit_expr_closure(&mut self, closure: &syn::ExprClosure) {
        self.0.extend(closure.inputs.iter().flat_map(bound_names));
        visit::visit_expr_closure(self, closure);
    }

    fn visit_named_arg(&mut self, argument: &syn::NamedArg) {
        self.0.extend(argument.name.as_ref().map(|(name, _)| name_of(name)));
        visit::visit_named_arg(self, argument);
    }
}
