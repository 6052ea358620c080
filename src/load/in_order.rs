//! Reads JSON that is spelled as rustdoc spells it: without spaces, and with the members of each
//! object in the order in which its type declares them.
//!
//! Knowing which key comes next, it compares keys instead of scanning and looking them up, which
//! is most of what `serde_json` spends on an item. Every byte is checked. At the first surprise it
//! gives up, and whatever it does read, `serde_json` reads alike.

use super::list_lengths::Guess;
use super::scanner::{Scanner, Step, Surprise};
use serde::de::value::{BorrowedStrDeserializer, SeqDeserializer};
use serde::de::{
    DeserializeSeed, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde::{Deserialize, Deserializer, forward_to_deserialize_any};
use std::borrow::Cow;
use std::marker::PhantomData;

/// `None` says nothing about `json` but that `serde_json` has to read it.
pub fn parse<'a, T: Deserialize<'a>>(json: &'a str) -> Option<T> {
    let mut scanner = Scanner::new(json);
    T::deserialize(&mut scanner).ok().filter(|_| scanner.is_at_end())
}

type Names = &'static [&'static str];

impl<'a> Deserializer<'a> for &mut Scanner<'a> {
    type Error = Surprise;

    fn deserialize_any<V: Visitor<'a>>(self, _: V) -> Step<V::Value> {
        Err(Surprise)
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 f32 f64 char bytes byte_buf unit unit_struct tuple_struct identifier
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        visitor.visit_bool(self.boolean()?)
    }

    fn deserialize_u32<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        visitor.visit_u64(self.number()?)
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        visitor.visit_u64(self.number()?)
    }

    fn deserialize_str<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        match self.string()? {
            Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
            Cow::Owned(text) => visitor.visit_string(text),
        }
    }

    fn deserialize_string<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        if self.eat(b"null") { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Step<V::Value> {
        // A name with `$` is no Rust type's. It stands for `RawValue`, which only `serde_json` makes.
        if !name.starts_with('$') {
            return visitor.visit_newtype_struct(self);
        }
        let mut general = serde_json::Deserializer::from_str(self.rest_as_text()?);
        let value = general.deserialize_newtype_struct(name, visitor).map_err(|_| Surprise)?;
        self.advance(general.into_iter::<IgnoredAny>().byte_offset());
        Ok(value)
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        if self.eat(b"[]") {
            return visitor.visit_seq(SeqDeserializer::new(std::iter::empty::<()>()));
        }
        let guess = Guess::after(self.passed());
        self.enclosed(b"[", b"]", |scanner| {
            let mut list = List { scanner, taken: 0, expected: guess.length() };
            visitor.visit_seq(&mut list).inspect(|_| guess.correct(list.taken))
        })
    }

    fn deserialize_tuple<V: Visitor<'a>>(self, expected: usize, visitor: V) -> Step<V::Value> {
        self.enclosed(b"[", b"]", |scanner| visitor.visit_seq(List { scanner, taken: 0, expected }))
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        self.enclosed(b"{", b"}", |scanner| {
            visitor.visit_map(List { scanner, taken: 0, expected: 0 })
        })
    }

    #[inline(always)]
    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        names: Names,
        visitor: V,
    ) -> Step<V::Value> {
        self.enclosed(b"{", b"}", |scanner| {
            let mut is_whole = false;
            let fields =
                Fields { scanner, names, taken: 0, is_first: true, is_whole: &mut is_whole };
            let value = visitor.visit_seq(fields)?;
            if is_whole { Ok(value) } else { Err(Surprise) }
        })
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &'static str,
        _: Names,
        visitor: V,
    ) -> Step<V::Value> {
        match self.peek() {
            b'"' => visitor.visit_enum(BorrowedStrDeserializer::new(self.word()?)),
            _ => self.enclosed(b"{", b"}", |scanner| visitor.visit_enum(scanner)),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        self.skip_value()?;
        visitor.visit_unit()
    }
}

/// The elements of an array, or the members of an object whose keys are data.
struct List<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    taken: usize,
    expected: usize,
}

impl List<'_, '_> {
    fn has_next(&mut self) -> bool {
        let has_next = match self.taken {
            0 => self.scanner.peek() != b'}',
            _ => self.scanner.eat(b","),
        };
        self.taken += usize::from(has_next);
        has_next
    }
}

impl<'a> SeqAccess<'a> for List<'_, 'a> {
    type Error = Surprise;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Step<Option<S::Value>> {
        if self.has_next() { seed.deserialize(&mut *self.scanner).map(Some) } else { Ok(None) }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.expected)
    }
}

impl<'a> MapAccess<'a> for List<'_, 'a> {
    type Error = Surprise;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Step<Option<S::Value>> {
        match (self.has_next(), self.scanner.peek()) {
            (true, b'"') => seed.deserialize(&mut *self.scanner).map(Some),
            (true, _) => Err(Surprise),
            (false, _) => Ok(None),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Step<S::Value> {
        self.scanner.expect(b":")?;
        seed.deserialize(&mut *self.scanner)
    }
}

/// The members of an object, as the sequence of a struct's fields. Inlined into a struct's visitor,
/// it compares the keys with constants.
struct Fields<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    names: Names,
    /// How many of `names` have been given out.
    taken: usize,
    is_first: bool,
    /// Set once every field is given out and none is left over. One that is left over stands twice,
    /// or was taken to be absent and is only out of order.
    is_whole: &'s mut bool,
}

impl<'a> SeqAccess<'a> for Fields<'_, 'a> {
    type Error = Surprise;

    #[inline(always)]
    fn next_element<T: Deserialize<'a>>(&mut self) -> Step<Option<T>> {
        self.next_element_seed(PhantomData)
    }

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Step<Option<S::Value>> {
        let (scanner, name) = (&mut *self.scanner, self.names.get(self.taken).ok_or(Surprise)?);
        let mut is_there = scanner.eat_key(self.is_first, name);
        if !is_there {
            self.is_first = pass_unknown(scanner, self.names, self.is_first)?;
            is_there = scanner.eat_key(self.is_first, name);
        }
        let value =
            if is_there { seed.deserialize(&mut *scanner) } else { seed.deserialize(Absent) }?;
        (self.taken, self.is_first) = (self.taken + 1, self.is_first && !is_there);
        if self.taken == self.names.len() {
            if scanner.peek() != b'}' {
                pass_unknown(scanner, self.names, self.is_first)?;
            }
            *self.is_whole = scanner.peek() == b'}';
        }
        Ok(Some(value))
    }
}

/// Moves to the next member that is among `names`. Returns whether that is still the object's first.
#[inline(never)]
fn pass_unknown(scanner: &mut Scanner, names: Names, mut is_first: bool) -> Step<bool> {
    while scanner.peek() != b'}' {
        let before = scanner.clone();
        if !is_first {
            scanner.expect(b",")?;
        }
        if names.contains(&scanner.word()?) {
            *scanner = before;
            break;
        }
        scanner.expect(b":")?;
        scanner.skip_value()?;
        is_first = false;
    }
    Ok(is_first)
}

/// A field that the object lacks, which only an `Option` may be.
struct Absent;

impl<'a> Deserializer<'a> for Absent {
    type Error = Surprise;

    fn deserialize_any<V: Visitor<'a>>(self, _: V) -> Step<V::Value> {
        Err(Surprise)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Step<V::Value> {
        visitor.visit_none()
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'a> EnumAccess<'a> for &mut Scanner<'a> {
    type Error = Surprise;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Step<(S::Value, Self)> {
        let variant = seed.deserialize(BorrowedStrDeserializer::new(self.word()?))?;
        self.expect(b":").map(|()| (variant, self))
    }
}

impl<'a> VariantAccess<'a> for &mut Scanner<'a> {
    type Error = Surprise;

    fn unit_variant(self) -> Step<()> {
        Err(Surprise)
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Step<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Step<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    #[inline]
    fn struct_variant<V: Visitor<'a>>(self, names: Names, visitor: V) -> Step<V::Value> {
        self.deserialize_struct("", names, visitor)
    }
}
