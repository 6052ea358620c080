//! Prints a signature as typed tokens, so that plain and linked text share one printer.

use super::Signature;
use super::precedence::Precedence;
use crate::model::syntax::Linked;
use crate::model::term::{Constant, Head, ItemRef, Name, Term};
use std::fmt;

/// One piece of a printed signature.
#[derive(Clone, Copy)]
pub enum Token<'a> {
    /// Keywords, punctuation, variables and literals.
    Plain(&'a str),
    /// The name of a type or trait.
    Item(&'a str, ItemRef),
}

impl<'a> Token<'a> {
    pub fn text(self) -> &'a str {
        let (Self::Plain(text) | Self::Item(text, _)) = self;
        text
    }
}

impl Signature<'_> {
    /// Its text, with the places where it names items.
    pub fn linked(&self) -> Linked {
        let mut line = Linked::default();
        self.print(|token| {
            let start = line.text.len();
            line.text.push_str(token.text());
            if let Token::Item(_, item) = token {
                line.mentions.push((start..line.text.len(), item));
            }
        });
        line
    }

    /// The number of characters that it is printed with.
    pub fn width(&self) -> usize {
        let mut width = 0;
        self.print(|token| width += token.text().chars().count());
        width
    }

    pub fn print(&self, emit: impl FnMut(Token)) {
        let mut printer = Printer { signature: self, emit };
        if self.quantified > 0 {
            printer.plain("forall");
            for variable in &self.variables[..self.quantified] {
                printer.plain(" ");
                printer.plain(variable);
            }
            printer.plain(". ");
        }
        match (self.folded, &self.constraints[self.folded..]) {
            (0, []) => {}
            (0, [only]) => printer.term(only, Precedence::Arrow),
            (0, several) => printer.list("(", several, ", ", ")"),
            (_, []) => printer.plain(".."),
            (_, own) => printer.list("(.., ", own, ", ", ")"),
        }
        if !self.constraints.is_empty() {
            printer.plain(" => ");
        }
        printer.term(&self.body, Precedence::Arrow);
    }
}

impl fmt::Display for Signature<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.print(|token| text.push_str(token.text()));
        f.write_str(&text)
    }
}

struct Printer<'s, 'g, Emit> {
    signature: &'s Signature<'g>,
    emit: Emit,
}

impl<Emit: FnMut(Token)> Printer<'_, '_, Emit> {
    fn plain(&mut self, text: &str) {
        (self.emit)(Token::Plain(text));
    }

    fn list(&mut self, open: &str, terms: &[Term], separator: &str, close: &str) {
        self.plain(open);
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.plain(separator);
            }
            self.term(term, Precedence::Arrow);
        }
        self.plain(close);
    }

    /// Prints the term, in parentheses if it binds less tightly than its place needs.
    fn term(&mut self, term: &Term, needed: Precedence) {
        if Precedence::of(term) < needed {
            return self.list("(", std::slice::from_ref(term), "", ")");
        }
        let (head, arguments) = match term {
            Term::Var(variable) => return self.plain(&self.signature.variables[variable.0]),
            Term::App(head, arguments) => (head, &arguments[..]),
        };
        match (head, arguments) {
            (Head::Name(name), _) => self.named(name, arguments),
            (Head::Binding(name), [value]) => {
                self.words([name, " = "]);
                self.term(value, Precedence::Arrow);
            }
            (Head::Member { name, is_short: true }, [subject, own @ ..]) => {
                self.term(subject, Precedence::Atom);
                self.words(["::", name]);
                self.operands(own);
            }
            (Head::Member { name, .. }, [subject, bound, own @ ..]) => {
                self.prefixed("<", subject);
                if bound.head() != Some(Head::Unknown) {
                    self.prefixed(" as ", bound);
                }
                self.words([">::", name]);
                self.operands(own);
            }
            (Head::Apply, [constructor, operands @ ..]) => {
                self.term(constructor, Precedence::Application);
                self.operands(operands);
            }
            (Head::Arrow, [parameters @ .., result]) => {
                match parameters {
                    [only] if only.head() != Some(Head::Tuple) => {
                        self.term(only, Precedence::Prefix)
                    }
                    _ => self.list("(", parameters, ", ", ")"),
                }
                self.plain(" -> ");
                self.term(result, Precedence::Arrow);
            }
            (Head::Equal, [left, right]) => {
                self.term(left, Precedence::Prefix);
                self.prefixed(" ~ ", right);
            }
            (Head::Reference { is_mutable }, [inner]) => {
                self.prefixed(if *is_mutable { "&mut " } else { "&" }, inner)
            }
            (Head::Pointer { is_mutable }, [inner]) => {
                self.prefixed(if *is_mutable { "*mut " } else { "*const " }, inner)
            }
            (Head::Unsafe, [arrow]) => self.prefixed("unsafe ", arrow),
            (Head::Impl, [only]) => self.prefixed("impl ", only),
            (Head::Dyn, [only]) => self.prefixed("dyn ", only),
            (Head::Impl, [_, ..]) => self.list("impl (", arguments, " + ", ")"),
            (Head::Dyn, [_, ..]) => self.list("dyn (", arguments, " + ", ")"),
            (Head::Tuple, [_]) => self.list("(", arguments, "", ",)"),
            (Head::Tuple, _) => self.list("(", arguments, ", ", ")"),
            (Head::Slice | Head::Array, _) => self.list("[", arguments, "; ", "]"),
            (Head::Const(Constant { text, .. }), _)
                if text.starts_with(['{', '\'']) || !text.contains(char::is_whitespace) =>
            {
                self.plain(text)
            }
            (Head::Const(Constant { text, .. }), _) => self.words(["{ ", text, " }"]),
            _ => self.plain("_"),
        }
    }

    fn prefixed(&mut self, prefix: &str, inner: &Term) {
        self.plain(prefix);
        self.term(inner, Precedence::Prefix);
    }

    fn named(&mut self, name: &Name, arguments: &[Term]) {
        if !name.qualifier.is_empty() {
            self.words([name.qualifier, "::"]);
        }
        (self.emit)(name.item.map_or(Token::Plain(name.text), |item| Token::Item(name.text, item)));
        let is_plain = |argument: &Term| !argument.is_binding();
        let (operands, bindings) = arguments.split_at(arguments.partition_point(is_plain));
        self.operands(operands);
        if !bindings.is_empty() {
            self.list(" {", bindings, ", ", "}");
        }
    }

    fn words<const N: usize>(&mut self, texts: [&str; N]) {
        for text in texts {
            self.plain(text);
        }
    }

    fn operands(&mut self, operands: &[Term]) {
        for operand in operands {
            self.plain(" ");
            self.term(operand, Precedence::Atom);
        }
    }
}
