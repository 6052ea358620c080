//! The tokens of JSON that has no spaces, and no numbers but natural ones.

use crate::base::limits::JSON_DEPTH;
use std::borrow::Cow;
use std::fmt;

/// The text is not what was expected. It may still be JSON.
#[derive(Debug)]
pub struct Surprise;

pub type Step<T> = Result<T, Surprise>;

impl fmt::Display for Surprise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the JSON is not spelled as rustdoc spells it")
    }
}

impl std::error::Error for Surprise {}

impl serde::de::Error for Surprise {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

/// Compares two keys of one length. They are too short to be worth a call of `memcmp`.
#[inline(always)]
fn is_same_key(a: &[u8], b: &[u8]) -> bool {
    fn has_same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    match b.len() {
        2..4 => has_same_ends::<2>(a, b),
        4..8 => has_same_ends::<4>(a, b),
        8..=16 => has_same_ends::<8>(a, b),
        _ => a == b,
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, depth: 0 }
    }

    pub fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.at..).unwrap_or_default()
    }

    pub fn passed(&self) -> &'a [u8] {
        &self.text.as_bytes()[..self.at]
    }

    /// At the end it is 0, with which no token begins.
    #[inline]
    pub fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    pub fn eat<const N: usize>(&mut self, token: &[u8; N]) -> bool {
        let is_next = self.rest().first_chunk() == Some(token);
        if is_next {
            self.at += N;
        }
        is_next
    }

    #[inline]
    pub fn expect(&mut self, token: &[u8; 1]) -> Step<()> {
        if self.eat(token) { Ok(()) } else { Err(Surprise) }
    }

    /// `"name":`, after a comma unless it is the first member.
    #[inline(always)]
    pub fn eat_key(&mut self, is_first: bool, name: &str) -> bool {
        let ((true, [b'"', key @ ..]) | (false, [b',', b'"', key @ ..])) = (is_first, self.rest())
        else {
            return false;
        };
        match key.split_at_checked(name.len()) {
            Some((key, [b'"', b':', value @ ..])) if is_same_key(key, name.as_bytes()) => {
                self.at = self.text.len() - value.len();
                true
            }
            _ => false,
        }
    }

    #[inline(always)]
    pub fn enclosed<T>(
        &mut self,
        open: &[u8; 1],
        close: &[u8; 1],
        content: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        if self.depth == JSON_DEPTH || !self.eat(open) {
            return Err(Surprise);
        }
        self.depth += 1;
        let value = content(self)?;
        self.depth -= 1;
        self.expect(close).map(|()| value)
    }

    pub fn boolean(&mut self) -> Step<bool> {
        if self.eat(b"false") {
            Ok(false)
        } else {
            self.eat(b"true").then_some(true).ok_or(Surprise)
        }
    }

    /// Whatever else a number may have is no token that can follow a value.
    pub fn number(&mut self) -> Step<u64> {
        if self.eat(b"0") {
            return Ok(0);
        }
        let (start, mut number) = (self.at, 0);
        while self.peek().is_ascii_digit() && self.at - start < u64::MAX.ilog10() as usize {
            number = number * 10 + u64::from(self.peek() - b'0');
            self.at += 1;
        }
        if self.at > start { Ok(number) } else { Err(Surprise) }
    }

    /// Moves to the next quote, backslash or control character, eight bytes at a time.
    #[inline]
    fn pass_plain_text(&mut self) {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        // Sets the high bit of the first byte that is less than `limit`, and of none before it.
        let below = |bytes: u64, limit: u8| bytes.wrapping_sub(ONES * u64::from(limit)) & !bytes;
        let equal = |bytes: u64, byte: u8| below(bytes ^ (ONES * u64::from(byte)), 1);
        while let Some(&chunk) = self.rest().first_chunk() {
            let bytes = u64::from_le_bytes(chunk);
            let found = (below(bytes, b' ') | equal(bytes, b'"') | equal(bytes, b'\\')) & ONES << 7;
            if found != 0 {
                self.at += found.trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
        while !matches!(self.peek(), ..b' ' | b'"' | b'\\') {
            self.at += 1;
        }
    }

    #[inline]
    fn plain_text(&mut self) -> Step<&'a str> {
        let start = self.at;
        self.pass_plain_text();
        self.text.get(start..self.at).ok_or(Surprise)
    }

    /// A string without escapes.
    #[inline]
    pub fn word(&mut self) -> Step<&'a str> {
        self.expect(b"\"")?;
        let word = self.plain_text()?;
        self.expect(b"\"").map(|()| word)
    }

    #[inline]
    pub fn string(&mut self) -> Step<Cow<'a, str>> {
        self.expect(b"\"")?;
        let opening = self.plain_text()?;
        if self.eat(b"\"") { Ok(opening.into()) } else { self.unescaped(opening).map(Cow::Owned) }
    }

    fn unescaped(&mut self, opening: &str) -> Step<String> {
        let mut text = String::with_capacity(opening.len() + self.rest().len().min(1 << 12));
        text.push_str(opening);
        while !self.eat(b"\"") {
            text.push(self.escape()?);
            text.push_str(self.plain_text()?);
        }
        // A copy has no room to spare.
        Ok(text.as_str().into())
    }

    /// Rustdoc writes `\u` only for control characters that docs hardly ever hold.
    fn escape(&mut self) -> Step<char> {
        let character = match self.rest() {
            [b'\\', b'n', ..] => '\n',
            [b'\\', b't', ..] => '\t',
            [b'\\', b'r', ..] => '\r',
            [b'\\', own @ (b'"' | b'\\'), ..] => char::from(*own),
            _ => return Err(Surprise),
        };
        self.at += 2;
        Ok(character)
    }

    #[inline(always)]
    fn skip_string(&mut self) -> Step<()> {
        self.expect(b"\"")?;
        self.pass_plain_text();
        while !self.eat(b"\"") {
            self.escape()?;
            self.pass_plain_text();
        }
        Ok(())
    }

    #[inline]
    pub fn skip_value(&mut self) -> Step<()> {
        match self.peek() {
            b'"' => self.skip_string(),
            b'{' => self.skip_object(),
            b'[' => self.skip_array(),
            b'0'..=b'9' => self.number().map(drop),
            _ if self.eat(b"null") => Ok(()),
            _ => self.boolean().map(drop),
        }
    }

    fn skip_object(&mut self) -> Step<()> {
        self.enclosed(b"{", b"}", |scanner| {
            let mut has_next = scanner.peek() != b'}';
            while has_next {
                scanner.skip_string()?;
                scanner.expect(b":")?;
                scanner.skip_value()?;
                has_next = scanner.eat(b",");
            }
            Ok(())
        })
    }

    fn skip_array(&mut self) -> Step<()> {
        self.enclosed(b"[", b"]", |scanner| {
            let mut has_next = scanner.peek() != b']';
            while has_next {
                scanner.skip_value()?;
                has_next = scanner.eat(b",");
            }
            Ok(())
        })
    }

    pub fn rest_as_text(&self) -> Step<&'a str> {
        self.text.get(self.at..).ok_or(Surprise)
    }

    /// Passes over what another parser has read.
    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }
}
