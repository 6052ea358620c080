//! Fires `undescribed-parameter` on each line marked `//~` or above a `//~^`, and nothing else.
#![allow(unused)]
use std::marker::PhantomData;

/// # Arguments
//~^
/// * `width` - How wide.
///   * `height` - A nested list describes no parameter.
pub fn resize(width: u8, height: u8) {}

/// # Type Parameters
//~^
/// * `K` - The key.
///
/// # Fields
/// * `key` - The key.
pub struct Entry<'a, K, V> {
    pub key: K,
    /// It has its own docs.
    pub value: V,
    private: &'a u8,
}

impl<K, V> Entry<'_, K, V> {
    /// # Arguments
    /// * `key` - The others need no entry.
    pub fn set(&mut self, key: K, _: u8, brand: PhantomData<V>) {}

    /// # Arguments
    /// * `a` and `b` are the sides.
    ///
    /// `c` is described in a sentence.
    pub fn shared(a: u8, b: u8, c: u8) {}

    /// # Arguments
    /// It takes what `set` takes.
    pub fn without_list(key: K) {}
}
