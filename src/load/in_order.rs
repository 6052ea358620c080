//! Reads JSON that is spelled as rustdoc spells it: without spaces, and with the members of each
//! object in the order in which its type declares them.
//!
//! Knowing which key comes next, it compares keys instead of scanning and looking them up, which
//! is most of what `serde_json` spends on an item. Every byte is checked. At the first surprise it
//! gives up, and whatever it does read, `serde_json` reads alike.

use super::list_lengths::Guess;
use super::scanner::{Scanner, Step, Surprise, is_same_key};
use serde::de::value::{BorrowedStrDeserializer, SeqDeserializer};
use serde::de::{DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, forward_to_deserialize_any};
use std::borrow::Cow;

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
        // No Rust type has such a name. It stands for `RawValue`, which only `serde_json` can make.
        match name.starts_with('$') {
            true => serde_json::Deserializer::from_str(self.raw_value()?)
                .deserialize_newtype_struct(name, visitor)
                .map_err(|_| Surprise),
            false => visitor.visit_newtype_struct(self),
        }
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

    #[inline]
    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        names: Names,
        visitor: V,
    ) -> Step<V::Value> {
        self.enclosed(b"{", b"}", |scanner| {
            let mut fields = Fields { scanner, names, taken: 0, is_first: true };
            let value = visitor.visit_seq(&mut fields)?;
            fields.finish().map(|()| value)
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

/// The members of an object, as the sequence of a struct's fields.
struct Fields<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    names: Names,
    /// How many of `names` have been given out.
    taken: usize,
    is_first: bool,
}

impl Fields<'_, '_> {
    /// Passes over the members that the struct does not know, and says whether one follows that it does.
    fn reach_known_key(&mut self) -> Step<bool> {
        while self.scanner.peek() != b'}' {
            let before = self.scanner.clone();
            if !self.is_first {
                self.scanner.expect(b",")?;
            }
            let key = self.scanner.word()?;
            if self
                .names
                .iter()
                .any(|name| name.len() == key.len() && is_same_key(key.as_bytes(), name.as_bytes()))
            {
                *self.scanner = before;
                return Ok(true);
            }
            self.scanner.expect(b":")?;
            self.scanner.skip_value()?;
            self.is_first = false;
        }
        Ok(false)
    }

    /// Moves to the value of the field, if that comes next.
    #[inline]
    fn enter(&mut self, name: &str) -> Step<bool> {
        let is_there = self.scanner.eat_key(self.is_first, name) || self.enter_later(name)?;
        self.is_first &= !is_there;
        Ok(is_there)
    }

    #[inline(never)]
    fn enter_later(&mut self, name: &str) -> Step<bool> {
        Ok(self.reach_known_key()? && self.scanner.eat_key(self.is_first, name))
    }

    /// A field that is left over stands twice, or was taken to be absent and is only out of order.
    #[inline]
    fn finish(mut self) -> Step<()> {
        let is_whole = self.taken == self.names.len()
            && (self.scanner.peek() == b'}' || !self.reach_known_key()?);
        if is_whole { Ok(()) } else { Err(Surprise) }
    }
}

impl<'a> SeqAccess<'a> for Fields<'_, 'a> {
    type Error = Surprise;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Step<Option<S::Value>> {
        let name = self.names.get(self.taken).ok_or(Surprise)?;
        self.taken += 1;
        match self.enter(name)? {
            true => seed.deserialize(&mut *self.scanner).map(Some),
            false => seed.deserialize(Absent).map(Some),
        }
    }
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
