//! The types and the traits that are put to rustc.

/// Those after `num-complex` only give the others' types their public paths.
pub const DEPENDENCIES: &str = "
    nalgebra = '=0.33.2'
    sha2 = '=0.10.9'
    hmac = '=0.12.1'
    rayon = '=1.10.0'
    itertools = '=0.14.0'
    nom = '=7.1.3'
    euclid = '=0.22.11'
    indexmap = '=2.9.0'
    either = '=1.15.0'
    smallvec = '=1.15.0'
    arrayvec = '=0.7.6'
    num-complex = '=0.4.6'
    approx = '0.5'
    crypto-common = '0.1'
    digest = '0.10'
    equivalent = '1'
    generic-array = '0.14'
    num-traits = '0.2'
    simba = '0.9'
    typenum = '1'";

/// Types of the standard library.
#[rustfmt::skip]
pub const STANDARD_TYPES: &[&str] = &[
    "u8", "i64", "f64", "char", "str", "&str", "String", "[u8]", "[f32; 3]", "&[String]", "&mut [u16]",
    "(u8, String)", "(u8, std::rc::Rc<u8>)", "*const u8", "fn(u8) -> u8",
    "Vec<u8>", "Vec<f64>", "Vec<Vec<u8>>", "Vec<std::fs::File>", "&Vec<char>", "Option<u8>", "Option<&str>",
    "Option<Option<String>>", "Result<u8, String>", "std::io::Result<Vec<u8>>",
    "Box<str>", "Box<[u8]>", "Box<dyn std::error::Error>", "Box<dyn std::error::Error + Send + Sync>",
    "Box<dyn Iterator<Item = u8>>", "Box<dyn Fn(u8) -> u8 + Send>",
    "std::rc::Rc<String>", "std::sync::Arc<str>", "std::sync::Arc<std::sync::Mutex<Vec<u8>>>",
    "std::sync::Arc<std::cell::Cell<u8>>", "std::sync::Mutex<std::rc::Rc<u8>>",
    "std::sync::MutexGuard<'static, String>",
    "std::cell::RefCell<String>", "&std::cell::Cell<u8>", "std::borrow::Cow<'static, str>",
    "std::borrow::Cow<'static, [u8]>", "std::pin::Pin<Box<String>>", "std::marker::PhantomData<*const u8>",
    "std::marker::PhantomPinned",
    "std::collections::HashMap<String, u8>", "std::collections::BTreeMap<u8, f64>",
    "std::collections::HashSet<char>", "std::collections::VecDeque<u8>", "std::collections::BinaryHeap<u32>",
    "std::collections::hash_map::Entry<'static, u8, String>",
    "std::collections::hash_map::Iter<'static, u8, String>",
    "std::str::Chars<'static>", "std::str::Lines<'static>", "std::slice::Iter<'static, f64>",
    "std::slice::Chunks<'static, u8>", "std::vec::IntoIter<String>", "std::ops::Range<u8>", "std::ops::Range<f64>",
    "std::iter::Rev<std::str::Chars<'static>>", "std::iter::Zip<std::ops::Range<u8>, std::str::Bytes<'static>>",
    "std::iter::Flatten<std::vec::IntoIter<Vec<u8>>>", "std::iter::Copied<std::slice::Iter<'static, u8>>",
    "std::iter::Map<std::ops::Range<u8>, fn(u8) -> String>", "std::iter::Peekable<std::env::Args>",
    "std::path::Path", "std::path::PathBuf", "std::ffi::OsString", "std::fs::File",
    "std::io::BufReader<std::fs::File>", "std::io::Cursor<Vec<u8>>", "std::io::Lines<std::io::StdinLock<'static>>",
    "std::time::Instant", "std::time::Duration", "std::num::Wrapping<u8>", "std::num::NonZero<u32>",
    "std::sync::mpsc::Receiver<u8>", "std::future::Ready<u8>", "std::cmp::Reverse<f32>",
];

/// In these, `Self` stands for the type.
#[rustfmt::skip]
pub const STANDARD_TRAITS: &[&str] = &[
    "Send", "Sync", "Unpin", "std::panic::UnwindSafe", "std::panic::RefUnwindSafe", "Sized", "Clone", "Copy",
    "Default", "std::fmt::Debug", "std::fmt::Display", "ToString", "ToOwned", "PartialEq<Self>", "Eq",
    "PartialOrd<Self>", "Ord", "std::hash::Hash", "PartialEq<str>", "AsRef<std::path::Path>", "AsRef<[u8]>",
    "AsRef<str>", "AsMut<[u8]>", "std::borrow::Borrow<str>", "Into<String>", "Into<Vec<u8>>", "Into<f64>",
    "From<u8>", "From<&str>", "TryFrom<i64>", "std::str::FromStr", "Iterator", "Iterator<Item = char>",
    "DoubleEndedIterator", "ExactSizeIterator", "IntoIterator", "IntoIterator<Item = u8>", "FromIterator<u8>",
    "Extend<char>", "std::ops::Add<Self>", "std::ops::Sub<Self, Output = Self>", "std::ops::Mul<f64>",
    "std::ops::Neg", "std::ops::Index<usize>", "std::ops::Index<std::ops::RangeFull>",
    "std::ops::Deref<Target = str>", "std::ops::DerefMut", "std::io::Read", "std::io::Write", "std::io::BufRead",
    "std::error::Error", "std::future::Future", "Fn(u8) -> u8", "FnOnce(u8) -> u8",
];

/// Types of the [`DEPENDENCIES`].
#[rustfmt::skip]
pub const OTHER_TYPES: &[&str] = &[
    "nalgebra::Vector3<f64>", "nalgebra::Matrix4<f32>", "nalgebra::Matrix2x3<i32>", "nalgebra::DMatrix<f64>",
    "nalgebra::DVector<f32>", "nalgebra::Point3<f32>", "nalgebra::UnitQuaternion<f64>", "nalgebra::Isometry2<f32>",
    "nalgebra::Rotation3<f64>", "nalgebra::Unit<nalgebra::Vector2<f64>>",
    "sha2::Sha256", "sha2::Sha512", "sha2::Sha224", "hmac::Hmac<sha2::Sha256>", "digest::Output<sha2::Sha256>",
    "generic_array::GenericArray<u8, typenum::U4>", "typenum::U6",
    "rayon::slice::Iter<'static, u8>", "rayon::vec::IntoIter<String>", "rayon::range::Iter<u32>",
    "rayon::range::Iter<u64>", "rayon::str::Chars<'static>", "rayon::iter::Enumerate<rayon::vec::IntoIter<u8>>",
    "rayon::iter::Map<rayon::range::Iter<u32>, fn(u32) -> f64>", "rayon::ThreadPool",
    "itertools::Unique<std::vec::IntoIter<u8>>", "itertools::Combinations<std::ops::Range<u8>>",
    "itertools::TupleWindows<std::ops::Range<u8>, (u8, u8)>", "itertools::MultiPeek<std::str::Chars<'static>>",
    "itertools::EitherOrBoth<u8, String>", "itertools::MinMaxResult<f64>",
    "itertools::Product<std::ops::Range<u8>, std::str::Chars<'static>>",
    "nom::error::Error<&str>", "nom::Err<nom::error::Error<&[u8]>>", "nom::IResult<&str, u8>",
    "nom::error::VerboseError<&str>", "nom::Needed",
    "euclid::default::Point2D<f32>", "euclid::default::Vector2D<i32>", "euclid::default::Rect<f64>",
    "euclid::Length<u32, String>", "euclid::Transform3D<f32, u8, u16>", "euclid::Angle<f64>",
    "euclid::Scale<f32, u8, u16>",
    "indexmap::IndexMap<String, u8>", "indexmap::IndexMap<String, std::rc::Rc<u8>>", "indexmap::IndexSet<f64>",
    "indexmap::map::Iter<'static, u8, std::cell::Cell<u8>>", "indexmap::map::Slice<u8, String>",
    "either::Either<u8, String>", "either::Either<std::ops::Range<u8>, std::vec::IntoIter<u8>>",
    "either::Either<std::fs::File, std::io::Stdin>",
    "smallvec::SmallVec<[u8; 4]>", "smallvec::SmallVec<[std::rc::Rc<u8>; 2]>", "smallvec::IntoIter<[String; 8]>",
    "arrayvec::ArrayVec<u8, 16>", "arrayvec::ArrayString<8>", "arrayvec::IntoIter<f32, 3>",
    "num_complex::Complex<f64>", "num_complex::Complex<i32>",
];

/// Traits of the [`DEPENDENCIES`].
#[rustfmt::skip]
pub const OTHER_TRAITS: &[&str] = &[
    "digest::Digest", "digest::Mac", "digest::Update", "digest::DynDigest", "rayon::iter::ParallelIterator",
    "rayon::iter::IndexedParallelIterator", "rayon::iter::IntoParallelIterator",
    "rayon::iter::FromParallelIterator<u8>", "itertools::Itertools", "nom::InputLength", "nom::AsBytes",
    "nom::error::ParseError<&str>", "nom::Parser<&str, u8, ()>", "nalgebra::Scalar", "nalgebra::RealField",
    "nalgebra::ComplexField", "nalgebra::Dim", "num_traits::Zero", "num_traits::Num", "approx::AbsDiffEq<Self>",
    "typenum::Unsigned", "indexmap::Equivalent<String>", "smallvec::Array", "euclid::num::Round",
];
