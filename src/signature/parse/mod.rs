//! Reads the notation back, and Rust's spelling of types too.
//!
//! It is a recursive descent, with one method for each level of [precedence](super::precedence).

mod lexer;
mod words;

use super::Signature;
use crate::base::limits::{QUERY_BYTES, QUERY_DEPTH};

use crate::model::term::{Constant, Head, Name, Term};
use lexer::{Kind, Lexeme};
use std::borrow::Cow;
use std::ops::Range;

/// These words cannot stand for a type.
const KEYWORDS: [&str; 6] = ["forall", "mut", "const", "impl", "dyn", "unsafe"];

#[derive(Debug)]
pub struct ParseError {
    pub message: String,
    pub range: Range<usize>,
}

pub struct Parsed<'q> {
    pub signature: Signature<'q>,
    /// Each name that is no variable, and where it stands.
    pub names: Vec<(Name<'q>, Range<usize>)>,
    /// Whether `..` stands among the constraints.
    pub has_folded: bool,
}

type Result<T> = std::result::Result<T, ParseError>;

/// Without `forall`, a word is a variable if it is lowercase, or short and capitalised like `T` or
/// `K1`, unless `is_type` knows it.
pub fn parse<'q>(text: &'q str, is_type: &dyn Fn(&str) -> bool) -> Result<Parsed<'q>> {
    read(text, is_type, Functions::AsArrows)
}

/// The same, but `fn(A) -> B` and `Fn(A) -> B` stay apart. Each is its name, applied to its arrow.
pub fn parse_rust<'q>(text: &'q str, is_type: &dyn Fn(&str) -> bool) -> Result<Parsed<'q>> {
    read(text, is_type, Functions::AsWritten)
}

/// What becomes of the types of functions that are written in Rust.
#[derive(PartialEq)]
enum Functions {
    AsArrows,
    AsWritten,
}

fn read<'q>(
    text: &'q str,
    is_type: &dyn Fn(&str) -> bool,
    functions: Functions,
) -> Result<Parsed<'q>> {
    if text.len() > QUERY_BYTES {
        return Err(ParseError {
            message: format!("it is longer than the limit of {QUERY_BYTES} bytes"),
            range: 0..0,
        });
    }
    let mut parser = Parser {
        lexemes: lexer::lex(text)?,
        next: 0,
        depth: 0,
        variables: Vec::new(),
        names: Vec::new(),
        is_type,
        functions,
        has_forall: false,
        has_folded: false,
    };
    if parser.eat("forall") {
        parser.has_forall = true;
        while !parser.eat(".") {
            match parser.advance() {
                Lexeme { kind: Kind::Word, text, .. } => parser.variables.push(Cow::Borrowed(text)),
                other => return Err(expected("a variable or `.`", other)),
            }
        }
    }
    let mut constraints = Vec::new();
    if parser.lexemes.iter().any(|lexeme| lexeme.text == "=>") {
        constraints = parser.constraints()?;
        parser.expect("=>")?;
    }
    let body = parser.ty()?;
    match parser.peek() {
        Lexeme { kind: Kind::End, .. } => Ok(Parsed {
            signature: Signature::new(parser.variables, constraints, body),
            names: parser.names,
            has_folded: parser.has_folded,
        }),
        other => Err(expected("`->` or the end", other)),
    }
}

/// Makes `subject::A::B` of the `names` `A::B`.
fn members<'q>(subject: Term<'q>, names: &'q str) -> Term<'q> {
    let member = |subject, name| Term::App(Head::Member { name, is_short: true }, vec![subject]);
    names.split_terminator("::").fold(subject, member)
}

fn expected(what: &str, found: Lexeme) -> ParseError {
    let text =
        if found.kind == Kind::End { "the end".to_owned() } else { format!("`{}`", found.text) };
    ParseError { message: format!("expected {what}, found {text}"), range: found.range() }
}

struct Parser<'p, 'q> {
    lexemes: Vec<Lexeme<'q>>,
    next: usize,
    depth: usize,
    variables: Vec<Cow<'q, str>>,
    names: Vec<(Name<'q>, Range<usize>)>,
    is_type: &'p dyn Fn(&str) -> bool,
    functions: Functions,
    has_forall: bool,
    has_folded: bool,
}

/// Parentheses hold parameters before an arrow, and a tuple or one type anywhere else.
enum Operand<'q> {
    Term(Term<'q>),
    Parenthesized { terms: Vec<Term<'q>>, ends_with_comma: bool },
}

impl<'q> Operand<'q> {
    fn into_term(self) -> Term<'q> {
        match self {
            Self::Term(term) => term,
            Self::Parenthesized { mut terms, ends_with_comma: false } if terms.len() == 1 => {
                terms.remove(0)
            }
            Self::Parenthesized { terms, .. } => Term::App(Head::Tuple, terms),
        }
    }
}

impl<'q> Parser<'_, 'q> {
    fn peek(&self) -> Lexeme<'q> {
        self.lexemes[self.next.min(self.lexemes.len() - 1)]
    }

    fn advance(&mut self) -> Lexeme<'q> {
        let lexeme = self.peek();
        self.next += 1;
        lexeme
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().text == text;
        if is_next {
            self.next += 1;
        }
        is_next
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(expected(&format!("`{text}`"), self.peek())) }
    }

    fn is_second(&self, text: &str) -> bool {
        self.lexemes.get(self.next + 1).is_some_and(|lexeme| lexeme.text == text)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == QUERY_DEPTH {
            return Err(ParseError {
                message: format!("it nests deeper than the limit of {QUERY_DEPTH} levels"),
                range: self.peek().range(),
            });
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Reads a list with commas, up to and including `close`.
    fn separated<T>(&mut self, close: &str, element: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let elements = self.separated_until(close, element)?;
        self.next += 1;
        Ok(elements)
    }

    fn constraints(&mut self) -> Result<Vec<Term<'q>>> {
        let constraints = if self.eat("(") {
            self.separated(")", Self::constraint)?
        } else {
            self.separated_until("=>", Self::constraint)?
        };
        Ok(constraints.into_iter().flatten().collect())
    }

    /// Reads a list with commas, and stops before `end`.
    fn separated_until<T>(
        &mut self,
        end: &str,
        element: fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut elements = Vec::new();
        while self.peek().text != end {
            // The lexer has dropped the lifetime before this comma, as in `Cow<'a, str>`.
            if end == ">" && self.eat(",") {
                continue;
            }
            elements.push(element(self)?);
            if !self.eat(",") && self.peek().text != end {
                return Err(expected(&format!("`,` or `{end}`"), self.peek()));
            }
        }
        Ok(elements)
    }

    /// Reads `Ord a`, `i::Item ~ a`, the `..` of folded constraints, or Rust's `T: Ord + Hash`.
    fn constraint(&mut self) -> Result<Vec<Term<'q>>> {
        if self.eat("..") {
            self.has_folded = true;
            return Ok(Vec::new());
        }
        let left = self.prefixed()?.into_term();
        if self.eat("~") {
            return Ok(vec![Term::App(Head::Equal, vec![left, self.ty()?])]);
        }
        if !self.eat(":") {
            return Ok(vec![left]);
        }
        let mut constraints = self.rust_bound(&left)?;
        while self.eat("+") {
            constraints.extend(self.rust_bound(&left)?);
        }
        Ok(constraints)
    }

    /// Reads a trait after `subject:`. Each of its bindings becomes a constraint of its own.
    fn rust_bound(&mut self, subject: &Term<'q>) -> Result<Vec<Term<'q>>> {
        let start = self.peek();
        let Term::App(head @ Head::Name(_), written) = self.prefixed()?.into_term() else {
            return Err(expected("a trait", start));
        };
        let mut arguments = vec![subject.clone()];
        let mut constraints = Vec::new();
        for argument in written {
            if let Term::App(Head::Binding(name), value) = argument {
                let sides = [vec![members(subject.clone(), name)], value].concat();
                constraints.push(Term::App(Head::Equal, sides));
            } else {
                arguments.push(argument);
            }
        }
        constraints.insert(0, Term::App(head, arguments));
        Ok(constraints)
    }

    fn ty(&mut self) -> Result<Term<'q>> {
        self.nested(|parser| {
            let operand = parser.prefixed()?;
            if !parser.eat("->") {
                return Ok(operand.into_term());
            }
            let mut parts = match operand {
                Operand::Term(only) => vec![only],
                Operand::Parenthesized { terms, .. } => terms,
            };
            parts.push(parser.ty()?);
            Ok(Term::App(Head::Arrow, parts))
        })
    }

    fn prefixed(&mut self) -> Result<Operand<'q>> {
        let head = if self.eat("&") {
            Head::Reference { is_mutable: self.eat("mut") }
        } else if self.eat("*") {
            let is_mutable = self.eat("mut");
            if !is_mutable {
                self.expect("const")?;
            }
            Head::Pointer { is_mutable }
        } else if self.eat("unsafe") {
            Head::Unsafe
        } else if self.eat("impl") {
            return self.nested(|parser| parser.bounds(Head::Impl)).map(Operand::Term);
        } else if self.eat("dyn") {
            return self.nested(|parser| parser.bounds(Head::Dyn)).map(Operand::Term);
        } else {
            return self.application();
        };
        Ok(Operand::Term(Term::App(head, vec![self.nested(Self::prefixed)?.into_term()])))
    }

    /// Reads what follows `impl` or `dyn`. With an `Fn` trait among it, the whole is that arrow.
    fn bounds(&mut self, head: Head<'q>) -> Result<Term<'q>> {
        let is_parenthesized = self.eat("(");
        let mut bounds = vec![self.application()?.into_term()];
        while self.eat("+") {
            // A dropped lifetime leaves nothing after its `+`.
            if self.peek().kind == Kind::Word {
                bounds.push(self.application()?.into_term());
            }
        }
        if is_parenthesized {
            self.expect(")")?;
        }
        Ok(match bounds.iter().position(|bound| bound.head() == Some(Head::Arrow)) {
            Some(arrow) => bounds.swap_remove(arrow),
            None => Term::App(head, bounds),
        })
    }

    fn application(&mut self) -> Result<Operand<'q>> {
        let head = self.atom()?;
        let mut operands = Vec::new();
        loop {
            let Lexeme { kind, text, .. } = self.peek();
            let opens_atom =
                matches!(kind, Kind::Word | Kind::Literal) || matches!(text, "(" | "[" | "!" | "<");
            if matches!(text, "impl" | "dyn" | "unsafe") {
                operands.push(self.prefixed()?.into_term());
            } else if self.eat("{") {
                operands.extend(self.separated("}", Self::generic_argument)?);
            } else if opens_atom && text != "as" {
                operands.push(self.atom()?.into_term());
            } else {
                break;
            }
        }
        if operands.is_empty() {
            return Ok(head);
        }
        Ok(Operand::Term(Term::apply(head.into_term(), operands)))
    }

    /// Reads an atom, with the associated types that follow it.
    fn atom(&mut self) -> Result<Operand<'q>> {
        let mut operand = self.plain_atom()?;
        for _ in 0..QUERY_DEPTH {
            if !self.eat("::") {
                break;
            }
            operand = Operand::Term(members(operand.into_term(), self.member_names()?));
        }
        Ok(operand)
    }

    fn member_names(&mut self) -> Result<&'q str> {
        match self.advance() {
            Lexeme { kind: Kind::Word, text, .. } if text.matches("::").count() < QUERY_DEPTH => {
                Ok(text)
            }
            other => Err(expected("the name of an associated type", other)),
        }
    }

    /// Reads `<a as Add b>::Output`, after its first bracket.
    fn qualified(&mut self) -> Result<Term<'q>> {
        let subject = self.prefixed()?.into_term();
        let bound =
            if self.eat("as") { self.prefixed()?.into_term() } else { Term::leaf(Head::Unknown) };
        self.expect(">")?;
        self.expect("::")?;
        let names = self.member_names()?;
        let (name, further) = names.split_once("::").unwrap_or((names, ""));
        Ok(members(
            Term::App(Head::Member { name, is_short: false }, vec![subject, bound]),
            further,
        ))
    }

    /// Whether a `<` comes next that opens Rust's list of arguments, and not `<a as Trait>::Name`.
    fn opens_arguments(&self) -> bool {
        if self.peek().text != "<" {
            return false;
        }
        if self.follows_without_space() {
            return true;
        }
        let mut depth = 0;
        for pair in self.lexemes[self.next..].windows(2) {
            match pair[0].text {
                "<" => depth += 1,
                ">" if depth == 1 => return pair[1].text != "::",
                ">" => depth -= 1,
                _ => {}
            }
        }
        true
    }

    fn follows_without_space(&self) -> bool {
        self.peek().start == self.lexemes[self.next - 1].range().end
    }

    /// Adds the arguments in angle brackets that follow a name, if there are any.
    fn with_rust_arguments(&mut self, name: Term<'q>) -> Result<Term<'q>> {
        if !self.opens_arguments() {
            return Ok(name);
        }
        self.expect("<")?;
        let arguments = self.separated(">", Self::generic_argument)?;
        Ok(if arguments.is_empty() { name } else { Term::apply(name, arguments) })
    }

    fn plain_atom(&mut self) -> Result<Operand<'q>> {
        let lexeme = self.advance();
        Ok(Operand::Term(match (lexeme.kind, lexeme.text) {
            (_, "(") => {
                let terms = self.separated_until(")", Self::parameter)?;
                let ends_with_comma = self.lexemes[self.next - 1].text == ",";
                self.expect(")")?;
                return Ok(Operand::Parenthesized { terms, ends_with_comma });
            }
            (_, "[") => {
                let mut parts = vec![self.ty()?];
                if self.eat(";") {
                    parts.push(self.ty()?);
                }
                self.expect("]")?;
                Term::App(if parts.len() == 1 { Head::Slice } else { Head::Array }, parts)
            }
            (_, "<") => self.nested(Self::qualified)?,
            (_, "_") => Term::leaf(Head::Unknown),
            (_, "!" | "...") => Term::leaf(Head::Name(Name::plain(lexeme.text))),
            (Kind::Literal, text) | (_, text @ ("true" | "false")) => {
                Term::leaf(Head::Const(Constant::unscoped(text)))
            }
            (Kind::Word, "fn" | "Fn" | "FnMut" | "FnOnce")
                if self.peek().text == "(" && self.follows_without_space() =>
            {
                let arrow = self.rust_function()?;
                match self.functions {
                    Functions::AsArrows => arrow,
                    Functions::AsWritten => {
                        Term::App(Head::Name(Name::plain(lexeme.text)), vec![arrow])
                    }
                }
            }
            (Kind::Word, text) if !KEYWORDS.contains(&text) => {
                let word = self.word(lexeme);
                self.with_rust_arguments(word)?
            }
            _ => return Err(expected("a type", lexeme)),
        }))
    }

    /// Reads a type, after the `name:` that a parameter has in Rust.
    fn parameter(&mut self) -> Result<Term<'q>> {
        if self.peek().kind == Kind::Word && self.is_second(":") {
            self.next += 2;
        }
        self.ty()
    }

    /// Reads a type, or a binding such as `Item = T`.
    fn generic_argument(&mut self) -> Result<Term<'q>> {
        let Lexeme { kind, text, .. } = self.peek();
        if kind != Kind::Word || !self.is_second("=") {
            return self.ty();
        }
        self.next += 2;
        Ok(Term::App(Head::Binding(text), vec![self.ty()?]))
    }

    fn rust_function(&mut self) -> Result<Term<'q>> {
        self.expect("(")?;
        let mut parts = self.separated(")", Self::parameter)?;
        parts.push(if self.eat("->") {
            self.nested(Self::prefixed)?.into_term()
        } else {
            Term::leaf(Head::Tuple)
        });
        Ok(Term::App(Head::Arrow, parts))
    }
}
