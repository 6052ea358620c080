//! Tells whether an example calls a function.
//!
//! Nothing is resolved here, so a call of another function of the same name counts too.

use crate::model::source::{bound_names, name_of};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

/// The function that an example should call.
pub struct Callee {
    /// Its own name, and those that re-exports give it.
    pub names: Vec<String>,
    pub has_receiver: bool,
}

impl Callee {
    fn is_named(&self, name: &str) -> bool {
        self.names.iter().any(|it| it == name)
    }
}
pub fn is_called(callee: &Callee, statements: &[syn::Stmt]) -> bool {
    let mut search = Search { callee, local_names: callee.names.clone(), is_found: false };
    search.visit_statements(statements);
    search.is_found
}

struct Search<'a> {
    callee: &'a Callee,
    /// The bare names that stand for the function at this point of the example.
    local_names: Vec<String>,
    is_found: bool,
}

impl Search<'_> {
    fn visit_statements(&mut self, statements: &[syn::Stmt]) {
        let outer_names = self.local_names.clone();
        // Items are in scope in their whole block.
        for statement in statements {
            match statement {
                syn::Stmt::Item(syn::Item::Fn(function)) => {
                    self.shadow(&name_of(&function.sig.ident))
                }
                syn::Stmt::Item(syn::Item::Use(import)) => self.visit_item_use(import),
                _ => {}
            }
        }
        for statement in statements {
            self.visit_stmt(statement);
        }
        self.local_names = outer_names;
    }

    fn shadow(&mut self, name: &str) {
        self.local_names.retain(|it| it != name);
    }

    fn is_path_to_callee(&self, expression: &syn::Expr) -> bool {
        match expression {
            syn::Expr::Paren(inner) => self.is_path_to_callee(&inner.expr),
            syn::Expr::Reference(inner) => self.is_path_to_callee(&inner.expr),
            syn::Expr::Path(syn::ExprPath { qself, path, .. }) => {
                let Some(last) = path.segments.last() else { return false };
                let name = name_of(&last.ident);
                if qself.is_none() && path.segments.len() == 1 {
                    return self.local_names.contains(&name);
                }
                self.callee.is_named(&name)
            }
            _ => false,
        }
    }

    /// A function that is passed to another, as in `.map(parse)`, is there to be called.
    fn is_passed(&self, arguments: &Punctuated<syn::Expr, syn::Token![,]>) -> bool {
        arguments.iter().any(|argument| self.is_path_to_callee(argument))
    }

    /// Looks for `name(` and `name::<` in the arguments of a macro with a syntax of its own.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(word) if opens_call(&tokens[at + 1..]) => {
                    self.is_found |= self.is_callee_after(tokens[..at].last(), &name_of(word));
                }
                _ => {}
            }
        }
    }

    fn is_callee_after(&self, previous: Option<&TokenTree>, name: &str) -> bool {
        match previous.map(ToString::to_string).as_deref() {
            Some("fn") => false,
            Some(".") => self.callee.has_receiver && self.callee.is_named(name),
            Some(":") if self.callee.is_named(name) => true,
            _ => self.local_names.iter().any(|it| it == name),
        }
    }
}

fn opens_call(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Group(arguments), ..] => arguments.delimiter() == Delimiter::Parenthesis,
        [TokenTree::Punct(first), TokenTree::Punct(second), TokenTree::Punct(third), ..] => {
            [first, second, third].map(proc_macro2::Punct::as_char) == [':', ':', '<']
        }
        _ => false,
    }
}

impl Visit<'_> for Search<'_> {
    fn visit_block(&mut self, block: &syn::Block) {
        self.visit_statements(&block.stmts);
    }

    fn visit_local(&mut self, local: &syn::Local) {
        visit::visit_local(self, local);
        let is_alias = local.init.as_ref().is_some_and(|init| self.is_path_to_callee(&init.expr));
        for name in bound_names(&local.pat) {
            if is_alias {
                self.local_names.push(name);
            } else {
                self.shadow(&name);
            }
        }
    }

    fn visit_use_rename(&mut self, import: &syn::UseRename) {
        if self.callee.is_named(&name_of(&import.ident)) {
            self.local_names.push(name_of(&import.rename));
        }
    }

    fn visit_expr_call(&mut self, call: &syn::ExprCall) {
        self.is_found |= self.is_path_to_callee(&call.func) || self.is_passed(&call.args);
        visit::visit_expr_call(self, call);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        let is_callee = self.callee.has_receiver && self.callee.is_named(&name_of(&call.method));
        self.is_found |= is_callee || self.is_passed(&call.args);
        visit::visit_expr_method_call(self, call);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let expressions = Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated;
        let Ok(arguments) = expressions.parse2(call.tokens.clone()) else {
            return self.scan(call.tokens.clone());
        };
        for argument in &arguments {
            self.visit_expr(argument);
        }
    }
}
