//! Each way in which a private or hidden item can have text. Rustdoc shows no word that starts with
//! the letters of `SECRET` in lowercase, and each that starts with those of `SHOWN`.
#![allow(dead_code, unused_imports, private_interfaces, private_bounds, deprecated)]

/// It is shownStruct.
pub struct Kettle {
    /// It is shownField.
    pub level: u8,
    /// It is secretPrivateField.
    heat: u8,
    /// It is secretCrateField.
    pub(crate) age: u8,
    /// It is secretHiddenField.
    #[doc(hidden)]
    pub raw: u8,
}

/// It is secretImplOfPrivateMethods.
impl Kettle {
    /// It is secretPrivateMethod.
    fn descale(&self) {}
    /// It is secretCrateConstant.
    pub(crate) const LIMIT: u8 = 1;
}

/// It is shownImplOfHiddenMethods.
impl Kettle {
    /// It is secretHiddenMethod.
    #[doc(hidden)]
    pub fn reset(&self) {}
}

/// It is secretImplOfHiddenAndPrivateMethods.
impl Kettle {
    #[doc(hidden)]
    pub fn drain(&self) {}
    fn rinse(&self) {}
}

#[deprecated = "It is secretDeprecationOfImpl."]
impl Kettle {
    fn polish(&self) {}
}

/// It is secretHiddenImpl.
#[doc(hidden)]
impl Kettle {
    /// It is secretMethodOfHiddenImpl.
    pub fn probe(&self) {}
}

/// It is shownEmptyImpl.
impl Kettle {}

/// It is shownMixedImpl.
impl Kettle {
    /// It is shownMethod.
    pub fn boil(&self) {}
    /// It is secretMethodBesideAPublicOne.
    #[doc(alias = "secretAlias")]
    fn hum(&self) {}
}

pub struct Pair(
    /// It is secretTupleField.
    u8,
    /// It is secretHiddenTupleField.
    #[doc(hidden)]
    pub u8,
    pub u8,
);

pub union Bits {
    pub whole: u16,
    /// It is secretUnionField.
    half: u8,
}

pub enum State {
    Cold {
        /// It is secretHiddenVariantField.
        #[doc(hidden)]
        since: u8,
    },
    /// It is secretHiddenVariant.
    #[doc(hidden)]
    Broken {
        /// It is secretFieldOfHiddenVariant.
        cause: u8,
    },
}

pub trait Pour {
    /// It is secretHiddenTraitMethod.
    #[doc(hidden)]
    fn tilt(&self) {}
    /// It is secretHiddenAssociatedType.
    #[doc(hidden)]
    type Spout;
    fn pour(&self) {}
}

impl Pour for Kettle {
    type Spout = ();
    fn tilt(&self) {}
    /// It is secretHiddenMethodOfTraitImpl.
    #[doc(hidden)]
    fn pour(&self) {}
}

/// It is secretImplOfTraitObject.
impl dyn Pour<Spout = ()> {
    fn shake(&self) {}
}

/// It is secretPrivateType.
struct Element;

/// It is secretHiddenType.
#[doc(hidden)]
pub struct Fuse;

/// It is secretPrivateTrait.
trait Wired {
    /// It is secretMethodOfPrivateTrait.
    fn wire(&self) {}
}

/// It is secretHiddenTrait.
#[doc(hidden)]
pub trait Tested {}

/// It is secretImplOfPrivateTrait.
impl Wired for Kettle {}

/// It is secretImplOfHiddenTrait.
impl Tested for Kettle {}

/// It is secretImplForPrivateType.
impl Pour for Element {
    type Spout = ();
}

/// It is secretImplForHiddenType.
impl Pour for Fuse {
    type Spout = ();
}

/// It is secretImplForReferenceToPrivateType.
impl Pour for &Element {
    type Spout = ();
}

/// It is secretImplWithPrivateArgument.
impl From<Element> for Kettle {
    /// It is secretMethodWithPrivateArgument.
    fn from(_: Element) -> Self {
        todo!()
    }
}

/// It is secretImplFromAPublicType.
impl From<Kettle> for Element {
    fn from(_: Kettle) -> Self {
        Element
    }
}

/// It is secretHiddenTraitImpl.
#[doc(hidden)]
impl Default for Pair {
    fn default() -> Self {
        todo!()
    }
}

pub struct Cord;

impl std::ops::Deref for Cord {
    type Target = Kettle;
    fn deref(&self) -> &Kettle {
        todo!()
    }
}

pub struct Plug;

impl std::ops::Deref for Plug {
    type Target = Fuse;
    fn deref(&self) -> &Fuse {
        &Fuse
    }
}

/// It is secretImplOfHiddenType.
impl Fuse {
    /// It is secretMethodBehindDeref.
    pub fn blow(&self) {}
}

pub type Pot = Kettle;

/// It is secretImplOnAlias.
impl Pot {
    fn scrub(&self) {}
}

/// It is secretPrivateModule.
mod inner {
    /// It is shownReexported.
    pub struct Lid;
    /// It is secretUnreachableType.
    pub struct Hinge;
    /// It is secretUnreachableTrait.
    pub trait Sealed {}
    /// It is secretImplOfSealingTrait.
    impl Sealed for super::Kettle {}
    /// It is secretImplOfReexportedType.
    impl Lid {
        pub(super) fn lift(&self) {}
    }
    pub mod parts {
        //! It is secretModuleBehindGlob.
        pub struct Handle;
        /// It is secretHiddenBehindGlob.
        #[doc(hidden)]
        pub struct Screw;
        /// It is secretPrivateBehindGlob.
        pub(crate) struct Nut;
    }
}

pub use inner::Lid;
pub use inner::parts::*;

/// It is secretHiddenReexport.
#[doc(hidden)]
pub use inner::Lid as Cover;

/// It is secretPrivateImport.
use inner::Lid as Top;

/// It is secretCrateReexport.
pub(crate) use inner::Hinge;

/// It is secretHiddenModule.
#[doc(hidden)]
pub mod raw {
    /// It is secretItemOfHiddenModule.
    pub fn call() {}
    /// It is secretImplInHiddenModule.
    impl super::Cord {
        fn coil(&self) {}
    }
}

/// It is secretPrivateFunction.
fn whistle() {
    /// It is secretTypeInBody.
    struct Steam;
    /// It is secretImplInBody.
    impl Pour for Steam {
        type Spout = ();
    }
}

/// It is secretHiddenMacro.
#[doc(hidden)]
#[macro_export]
macro_rules! internal {
    () => {};
}

/// It is secretPrivateMacro.
macro_rules! local {
    () => {};
}

#[macro_export]
macro_rules! brew {
    () => {
        "secretMacroBody"
    };
}

pub struct Token(&'static str);

pub const TOKEN: Token = Token("secretValueOfPrivateField");

pub static KEY: &str = "secretValueOfStatic";

// It is secretPlainComment.
pub fn serve() -> &'static str {
    "secretFunctionBody"
}
