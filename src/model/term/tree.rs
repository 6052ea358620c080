//! The one representation of types, bounds and signatures.

use super::constant::Constant;
use super::item::ItemRef;
use serde::{Deserialize, Serialize};

/// An index into the variables of a signature or an impl.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Var(pub usize);

/// A type, a bound or a whole signature, as a tree. Lifetimes are not represented.
///
/// `Vec<T>` is the head `Vec` applied to the variable `T`. The bound `T: Into<u8>` is the head `Into`
/// applied to `T`, which is its *subject*, and to `u8`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Term<'g> {
    Var(Var),
    /// A head that is applied to arguments.
    App(#[serde(borrow)] Head<'g>, Vec<Term<'g>>),
}

/// What a term is. The comment on each variant says what the term's arguments are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
        is_unsafe: bool,
        /// Its name and whether it may unwind, unless it is Rust's own.
        abi: Option<(&'g str, bool)>,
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
    /// In notation, the `Arrow` of a function that is unsafe to call.
    Unsafe,
    /// In notation, a constructor and what it is applied to.
    Apply,
    /// In notation, an associated type: the type, the trait unless it is short, then its own arguments.
    Member {
        name: &'g str,
        is_short: bool,
    },
}

impl Head<'_> {
    /// How many arguments of a [`Head::Member`] are not its own: the type, and perhaps the trait.
    pub fn arguments_before_own(is_short: bool) -> usize {
        if is_short { 1 } else { 2 }
    }
}

/// A type or trait, where a term mentions it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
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

/// The associated type that a projection names.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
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

/// A type or trait as the notation prints it, such as `fmt::Result`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Name<'g> {
    /// The modules before the name. Most names need none.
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

    pub fn named_type(item: ItemRef, arguments: Vec<Self>) -> Self {
        Self::App(Head::Type(Named { item, written: "" }), arguments)
    }

    /// The bound that asks a trait of the first of the `arguments`.
    pub fn bound(item: ItemRef, arguments: Vec<Self>) -> Self {
        Self::App(Head::Trait(Named { item, written: "" }), arguments)
    }

    pub fn reference(self, is_mutable: bool) -> Self {
        Self::App(Head::Reference { is_mutable }, vec![self])
    }

    /// The type, a shared reference to it and a mutable one. An impl for any of them gives the type methods.
    pub fn with_references(&self) -> [Self; 3] {
        [self.clone(), self.clone().reference(false), self.clone().reference(true)]
    }

    pub fn without_references(&self) -> &Self {
        match self {
            Self::App(Head::Reference { .. }, inner) => inner[0].without_references(),
            other => other,
        }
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

    /// The type that a bound is about, or that a projection is taken of.
    pub fn subject(&self) -> Option<&Self> {
        self.arguments().first()
    }

    /// The projection and its value, if the term is such a bound.
    pub fn as_equality(&self) -> Option<(&Self, &Self)> {
        let Self::App(Head::Equal, sides) = self else { return None };
        if let [projection, value] = &sides[..] { Some((projection, value)) } else { None }
    }

    /// The arrow, if the term is a bound on `subject` by one of the `Fn` traits.
    pub fn arrow_for(&self, subject: &Self) -> Option<&Self> {
        match (self.head()?, self.arguments()) {
            (Head::Callable(_), [bounded, arrow]) if bounded == subject => Some(arrow),
            _ => None,
        }
    }

    /// The trait, if the term is a bound by one. The `Fn` traits do not count.
    pub fn trait_item(&self) -> Option<ItemRef> {
        if let Self::App(Head::Trait(named), _) = self { Some(named.item) } else { None }
    }

    /// In notation, the type or trait that the term starts with.
    pub fn named_item(&self) -> Option<ItemRef> {
        if let Self::App(Head::Name(name), _) = self { name.item } else { None }
    }

    pub fn is_binding(&self) -> bool {
        matches!(self, Self::App(Head::Binding(_), _))
    }

    pub fn is_projection(&self) -> bool {
        matches!(self, Self::App(Head::Projection(_), _))
    }

    pub fn has_unknown_part(&self) -> bool {
        self.any(&mut |part| part.head() == Some(Head::Unknown))
    }

    /// Whether the term, or any inside it, passes `test`.
    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    /// Visits the term and all inside it, outermost first.
    pub fn visit<'t>(&'t self, visit: &mut impl FnMut(&'t Self)) {
        visit(self);
        for argument in self.arguments() {
            argument.visit(visit);
        }
    }

    /// Lets `change` alter each term, outermost first. It returns whether to go on inside.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Self) -> bool) {
        if change(self)
            && let Self::App(_, arguments) = self
        {
            for argument in arguments {
                argument.rewrite(change);
            }
        }
    }

    /// Replaces each item that the term names.
    pub fn map_items(&mut self, map: &mut dyn FnMut(ItemRef) -> ItemRef) {
        self.rewrite(&mut |term| {
            let item = match term {
                Self::App(Head::Type(it) | Head::Trait(it) | Head::Callable(it), _) => {
                    Some(&mut it.item)
                }
                Self::App(Head::Projection(associated), _) => associated.definition.as_mut(),
                Self::App(Head::Name(name), _) => name.item.as_mut(),
                Self::App(Head::Const(constant), _) => constant.scope.as_mut(),
                _ => None,
            };
            if let Some(item) = item {
                *item = map(*item);
            }
            true
        });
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

    pub fn replaced(&self, old: &Self, new: &Self) -> Self {
        let mut copy = self.clone();
        copy.replace(old, new);
        copy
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

    /// The number of nodes in the tree.
    pub fn size(&self) -> usize {
        1 + self.arguments().iter().map(Self::size).sum::<usize>()
    }
}
