//! The one representation of types, bounds and signatures.

use crate::graph::ItemRef;
use rustdoc_types::FunctionHeader;
use std::mem::discriminant;

/// An index into the variables of a signature or an impl.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub usize);

/// Lifetimes are not represented.
#[derive(Clone, Debug)]
pub enum Term<'g> {
    Var(Var),
    App(Head<'g>, Vec<Term<'g>>),
}

impl PartialEq for Term<'_> {
    /// Like terms mostly differ in a variable, which is found sooner than names are compared.
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Var(own), Self::Var(other)) => own == other,
            (Self::App(head, arguments), Self::App(other, others)) => {
                discriminant(head) == discriminant(other) && arguments == others && head == other
            }
            _ => false,
        }
    }
}

/// Each variant says what its arguments are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Head<'g> {
    /// Its type and const arguments.
    Type(Named<'g>),
    Primitive(&'g str),
    Const(Constant<'g>),
    Tuple,
    Slice,
    /// The element and the length.
    Array,
    Reference {
        is_mutable: bool,
    },
    Pointer {
        is_mutable: bool,
    },
    /// The parameters, then the result.
    Arrow,
    /// An `Arrow`. One that is generic over lifetimes is another type than one that is not.
    FunctionPointer {
        header: &'g FunctionHeader,
        is_higher_ranked: bool,
    },
    /// The type, the trait's arguments, then the associated type's own.
    Projection(Associated<'g>),
    /// Bounds without their subject.
    Impl,
    /// Bounds without their subject.
    Dyn,
    /// `_`: a type of which nothing is known.
    Unknown,
    /// `Self` where a marker may give it another meaning.
    BareSelf,

    /// A bound: the subject, then the trait's arguments. Under `Impl` or `Dyn`: the trait's
    /// arguments, then its `Binding`s in order of name.
    Trait(Named<'g>),
    /// A bound by one of the `Fn` traits: the subject, then an `Arrow`.
    Callable(Named<'g>),
    /// The type that `impl` or `dyn` gives the associated type of this name.
    Binding(&'g str),
    /// A projection and the type it equals.
    Equal,

    /// In notation, any type or trait, as it is printed.
    Name(Name<'g>),
    /// In notation, a constructor and what it is applied to.
    Apply,
    /// In notation, an associated type: the type, the trait unless it is short, then its own arguments.
    Member {
        name: &'g str,
        is_short: bool,
    },
}

/// A const argument. Two are equal by their value, or by being one expression in one item.
#[derive(Clone, Copy, Debug)]
pub struct Constant<'g> {
    pub text: &'g str,
    /// The item in whose scope the text has its meaning.
    pub scope: Option<ItemRef>,
}

impl<'g> Constant<'g> {
    pub fn unscoped(text: &'g str) -> Self {
        Self { text, scope: None }
    }

    /// That of a literal, as its sign and magnitude.
    pub fn value(&self) -> Option<(bool, u128)> {
        let text = self.text.trim_matches(['{', '}', ' ']);
        let mut quoted =
            text.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')).map(str::chars);
        if let Some((Some(only), None)) = quoted.as_mut().map(|chars| (chars.next(), chars.next()))
        {
            return Some((false, only.into()));
        }
        if let Ok(truth) = text.parse::<bool>() {
            return Some((false, truth.into()));
        }
        let digits = text.trim_start_matches(['-', ' ']);
        let (radix, digits) = [(16, "0x"), (8, "0o"), (2, "0b")]
            .into_iter()
            .find_map(|(radix, prefix)| Some((radix, digits.strip_prefix(prefix)?)))
            .unwrap_or((10, digits));
        let (digits, suffix) = digits.split_at(digits.find(['i', 'u']).unwrap_or(digits.len()));
        let is_literal = text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            && (suffix.is_empty() || crate::graph::is_primitive(suffix));
        let magnitude =
            u128::from_str_radix(&digits.replace('_', ""), radix).ok().filter(|_| is_literal)?;
        Some((text.starts_with('-') && magnitude > 0, magnitude))
    }
}

impl PartialEq for Constant<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self.value(), other.value()) {
            (None, None) => (self.text, self.scope) == (other.text, other.scope),
            (own, others) => own == others,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Named<'g> {
    pub item: ItemRef,
    /// The path that the author wrote. It plays no part in equality.
    pub written: &'g str,
}

impl PartialEq for Named<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.item == other.item
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Associated<'g> {
    /// The trait, unless the type is inherent.
    pub definition: Option<ItemRef>,
    /// The trait's path as the author wrote it, which is all that the JSON has of a hidden trait.
    /// It plays no part in equality.
    pub written: &'g str,
    pub name: &'g str,
    /// How many arguments are the trait's. `None` if they are not known, and none are given.
    pub trait_arguments: Option<u16>,
}

impl PartialEq for Associated<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.definition, self.name, self.trait_arguments)
            == (other.definition, other.name, other.trait_arguments)
    }
}

impl<'g> Associated<'g> {
    pub fn named_trait(&self) -> Option<Named<'g>> {
        Some(Named { item: self.definition?, written: self.written })
    }

    /// Where the associated type's own arguments begin.
    pub fn own_start(&self) -> usize {
        1 + usize::from(self.trait_arguments.unwrap_or(0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name<'g> {
    /// Empty for most names.
    pub qualifier: &'g str,
    pub text: &'g str,
    pub item: Option<ItemRef>,
}

impl<'g> Name<'g> {
    pub fn plain(text: &'g str) -> Self {
        Self { qualifier: "", text, item: None }
    }
}

impl<'g> Term<'g> {
    pub fn leaf(head: Head<'g>) -> Self {
        Self::App(head, Vec::new())
    }

    /// `head` applied to `arguments`, with no `Apply` where they can join those it has.
    pub fn apply(head: Self, arguments: impl IntoIterator<Item = Self>) -> Self {
        match head {
            Self::App(head @ (Head::Name(_) | Head::Apply | Head::Member { .. }), mut known) => {
                known.extend(arguments);
                Self::App(head, known)
            }
            head => Self::App(Head::Apply, [head].into_iter().chain(arguments).collect()),
        }
    }

    pub fn head(&self) -> Option<Head<'g>> {
        if let Self::App(head, _) = self { Some(*head) } else { None }
    }

    pub fn arguments(&self) -> &[Self] {
        if let Self::App(_, arguments) = self { arguments } else { &[] }
    }

    /// The trait, if the term is a bound by one. The `Fn` traits do not count.
    pub fn trait_item(&self) -> Option<ItemRef> {
        if let Self::App(Head::Trait(named), _) = self { Some(named.item) } else { None }
    }

    /// In notation, the type or trait that the term starts with.
    pub fn named_item(&self) -> Option<ItemRef> {
        if let Self::App(Head::Name(name), _) = self { name.item } else { None }
    }

    pub fn is_projection(&self) -> bool {
        matches!(self, Self::App(Head::Projection(_), _))
    }

    /// Whether the term, or any inside it, passes `test`.
    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    /// Visits the term and all inside it, outermost first.
    pub fn visit<'t>(&'t self, visit: &mut impl FnMut(&'t Self)) {
        visit(self);
        self.arguments().iter().for_each(|argument| argument.visit(visit));
    }

    /// Lets `change` alter each term, outermost first. It returns whether to go on inside.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Self) -> bool) {
        if change(self)
            && let Self::App(_, arguments) = self
        {
            arguments.iter_mut().for_each(|argument| argument.rewrite(change));
        }
    }

    /// Puts `new` wherever `old` stands.
    pub fn replace(&mut self, old: &Self, new: &Self) {
        self.rewrite(&mut |term| {
            let is_old = term == old;
            if is_old {
                *term = new.clone();
            }
            !is_old
        });
    }

    pub fn for_each_variable(&self, visit: &mut impl FnMut(Var)) {
        self.visit(&mut |term| {
            if let Self::Var(variable) = term {
                visit(*variable);
            }
        });
    }

    pub fn contains(&self, variable: Var) -> bool {
        self.any(&mut |term| matches!(term, Self::Var(other) if *other == variable))
    }

    /// The same term with every variable moved up, to keep it apart from another's.
    pub fn shifted(&self, by: usize) -> Self {
        match self {
            Self::Var(Var(index)) => Self::Var(Var(index + by)),
            Self::App(head, arguments) => {
                Self::App(*head, arguments.iter().map(|argument| argument.shifted(by)).collect())
            }
        }
    }

    pub fn size(&self) -> usize {
        1 + self.arguments().iter().map(Self::size).sum::<usize>()
    }
}
