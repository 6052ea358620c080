//! Fires `stale-parameter` on each line marked `//~`, and nothing else.
#![allow(unused)]

/// Repeats a parser.
///
/// # Arguments
/// * `f` - The parser. //~
pub fn many(parser: u8) {}

/// # Parameters
/// - `minimum`: The least. //~
/// - `maximum`: The most. //~
pub fn renamed_in_place(low: u8, high: u8) {}

/// ## Args
/// | Name | Meaning |
/// |---|---|
/// | size | How many. |
/// | flags | Removed since. | //~
fn private(size: u8) {}

/// # Arguments
/// * **mode**: One of
///   * `fast` - Quick.
///   * `slow` - Thorough.
/// * `unused`, `type` - Neither is read.
/// * `T` - A type parameter may stand here.
pub fn spelled_otherwise<T>(mode: u8, _unused: T, r#type: u8) {}

pub struct Point {
    pub x: u8,
    pub y: u8,
}

/// # Arguments
/// * `x` - From a struct's pattern.
/// * `b` - From a tuple's.
/// * `debug` - Turned off by a `cfg`.
pub async fn patterns(Point { x, y }: Point, (a, b): (u8, u8), #[cfg(any())] debug: bool) {}

/// # Arguments
/// * `step` - How much to add.
/// * `start` - The parameter of the returned function.
pub fn adder(step: u8) -> impl Fn(u8) -> u8 {
    move |x| x + step
}

/// # Arguments
/// * `amount` - The closure does not explain this name. //~
/// * `x` - It explains this one.
pub fn renamed_adder(step: u8) -> impl Fn(u8) -> u8 {
    move |x| x + step
}

/// # Type Parameters
/// * `E` - The element.
/// * `A` - The allocator. //~
///
/// # Fields
/// * `items` - A private one.
/// * `length` - How many. //~
pub struct Stack<E> {
    items: Vec<E>,
    len: usize,
}

impl<E> Stack<E> {
    /// # Type Parameters
    /// * `E` - That of the impl.
    /// * `F` - It has become `impl Fn`. //~
    ///
    /// # Arguments
    /// * `&self` - The stack.
    /// * `visit` - What to call.
    ///
    /// # Errors
    /// * `empty` - This is another list.
    pub fn each(&self, visit: impl Fn(&E)) {}
}

/// ## Inputs:
/// * `count` - How many. //~
pub fn inputs(number: u8) {}

/// Parameters are:
/// * `count` - How many. //~
pub fn sentence(number: u8) {}

pub struct Size { w: u8, h: u8 }

/// # Arguments
/// * `size` - It names the whole pattern.
/// * `hint` - The parameter has no name.
/// * `p0`..`p3` - The corners.
/// * returns: the sum
pub fn free_names(Size { w, h }: Size, _: u8, p0: u8, p1: u8, p2: u8, p3: u8, _context: u8) {}
