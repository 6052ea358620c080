//! How an index is laid out.
//!
//! It is a checksum, a version and then [`Tables`]. Each record is encoded by itself with postcard, and
//! a sorted directory leads from the digest of a [`Selector`] to its rows.

use super::records::{Description, Entry, Fact, Form, FunctionType, Place, Selector, Usage, View};
use super::words::{Fields, Popularity};
use crate::model::syntax::Declaration;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// An index of another version is not read.
const VERSION: u32 = 6;

/// The number of a row in its index.
pub type Row = u32;

/// In the directory, the digest of a selector stands before the row. Both are big-endian, so that they sort as bytes.
type Listing = [u8; 12];

/// One encoded record for each row. An empty one stands for none.
#[derive(Default, Serialize, Deserialize)]
struct Table<'i> {
    /// Where each record ends, in four bytes.
    ends: &'i [u8],
    records: &'i [u8],
}

#[derive(Default, Serialize, Deserialize)]
struct Tables<'i> {
    directory: &'i [u8],
    entries: Table<'i>,
    popularities: Table<'i>,
    descriptions: Table<'i>,
    declarations: Table<'i>,
    facts: Table<'i>,
    forms: Table<'i>,
    usages: Table<'i>,
    /// For each stem, the rows that have it. Each is written as its distance from the one before.
    words: Table<'i>,
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    // It fails only for a sequence of unknown length, which no record has.
    postcard::to_allocvec(value).unwrap_or_default()
}

pub fn decode<'i, T: Deserialize<'i>>(bytes: &'i [u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}

/// Returns the FNV-1a hash of the encoded value. It is the same on every platform and in every
/// release, as the built-in index needs it to be.
pub fn digest(value: &impl Serialize) -> u64 {
    postcard::serialize_with_flavor(value, Digest(0xcbf2_9ce4_8422_2325)).unwrap_or_default()
}

/// It takes the bytes as they are encoded, so that nothing is allocated.
struct Digest(u64);

impl postcard::ser_flavors::Flavor for Digest {
    type Output = u64;

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<u64> {
        Ok(self.0)
    }
}

impl<'i> Table<'i> {
    fn get<T: Deserialize<'i>>(&self, row: Row) -> Option<T> {
        let end_of =
            |row: Row| Some(u32::from_le_bytes(*self.ends.as_chunks().0.get(row as usize)?));
        let start = if row == 0 { 0 } else { end_of(row - 1)? };
        decode(self.records.get(start as usize..end_of(row)? as usize).filter(|it| !it.is_empty())?)
    }
}

/// The type of each overload of the function that has these forms.
pub fn written_types<'i>(forms: &[Form<'i>]) -> Vec<FunctionType<'i>> {
    let written = forms.iter().filter(|form| form.view == View::Written);
    written.filter_map(|form| decode(form.encoded)).collect()
}

/// An index that is being read.
#[derive(Default)]
pub struct Index<'i> {
    tables: Tables<'i>,
    /// The solver reads the same facts again and again.
    facts: OnceLock<Vec<OnceLock<Option<Box<Fact<'i>>>>>>,
}

/// Whether the bytes are an index of this version, with not one of them changed.
pub fn is_intact(bytes: &[u8]) -> bool {
    bytes.split_first_chunk().is_some_and(|(checksum, rest)| {
        crc32fast::hash(rest) == u32::from_le_bytes(*checksum)
            && rest.starts_with(&VERSION.to_le_bytes())
    })
}

impl<'i> Index<'i> {
    /// Decodes next to nothing. An index that comes from a file must be [intact](is_intact).
    pub fn open(bytes: &'i [u8]) -> Self {
        let tables = bytes.get(4..).and_then(|rest| rest.strip_prefix(&VERSION.to_le_bytes()));
        Self { tables: tables.and_then(decode).unwrap_or_default(), facts: OnceLock::new() }
    }

    pub fn rows(&self) -> std::ops::Range<Row> {
        0..(self.tables.entries.ends.len() / 4) as Row
    }

    /// The rows of the selector that has this digest, in their order.
    pub fn select(&self, digest: u64) -> impl Iterator<Item = Row> + use<'i> {
        let listings: &[Listing] = self.tables.directory.as_chunks().0;
        let digest_of = |listing: &Listing| listing.first_chunk().map(|it| u64::from_be_bytes(*it));
        let first = listings.partition_point(|listing| digest_of(listing) < Some(digest));
        let own = listings[first..].iter().take_while(move |it| digest_of(it) == Some(digest));
        own.filter_map(|listing| listing.last_chunk().map(|row| Row::from_be_bytes(*row)))
    }

    pub fn entry(&self, row: Row) -> Option<Entry<'i>> {
        self.tables.entries.get(row)
    }

    pub fn popularity(&self, row: Row) -> Popularity {
        self.tables.popularities.get(row).unwrap_or_default()
    }

    /// The rows that have a word with this stem, in their order.
    pub fn with_word(&self, stem: &str) -> Vec<(Row, Fields)> {
        let number = self.select(digest(&Selector::Word(stem))).next();
        let mut rows: Vec<(Row, Fields)> =
            number.and_then(|it| self.tables.words.get(it)).unwrap_or_default();
        let mut before: Row = 0;
        for (row, _) in &mut rows {
            before = before.saturating_add(*row);
            *row = before;
        }
        rows
    }

    pub fn description(&self, row: Row) -> Description<'i> {
        self.tables.descriptions.get(row).unwrap_or_default()
    }

    pub fn declaration(&self, row: Row) -> Option<Declaration<'i>> {
        self.tables.declarations.get(row)
    }

    pub fn fact(&self, row: Row) -> Option<&Fact<'i>> {
        let facts = self.facts.get_or_init(|| self.rows().map(|_| OnceLock::new()).collect());
        facts.get(row as usize)?.get_or_init(|| self.tables.facts.get(row)).as_deref()
    }

    pub fn forms(&self, row: Row) -> Vec<Form<'i>> {
        self.tables.forms.get(row).unwrap_or_default()
    }

    /// How the signatures use a name.
    pub fn usages(&self, name: &str) -> impl Iterator<Item = Usage> {
        self.select(digest(&Selector::Usages(name))).filter_map(|row| self.tables.usages.get(row))
    }
}

/// The encoded records of a row that is yet to be written.
#[derive(Clone, Default)]
pub struct NewRow {
    entry: Vec<u8>,
    popularity: Vec<u8>,
    description: Vec<u8>,
    declaration: Vec<u8>,
    fact: Vec<u8>,
    forms: Vec<u8>,
    selectors: Vec<u64>,
}

impl NewRow {
    pub fn list_under(&mut self, selector: Selector) {
        self.selectors.push(digest(&selector));
    }

    pub fn with_entry(mut self, entry: &Entry) -> Self {
        self.entry = encode(entry);
        self.list_under(Selector::Item(entry.item));
        if !entry.name().is_empty() {
            self.list_under(Selector::Named(entry.name()));
        }
        if entry.is_type_or_trait() && entry.is_usable() {
            self.list_under(Selector::Folded(&entry.name().to_lowercase()));
        }
        if let Place::Module(holder) | Place::Holder(holder) | Place::Impl { block: holder, .. } =
            entry.place
        {
            self.list_under(Selector::Within(holder));
        }
        self
    }

    pub fn describe(&mut self, description: &Description) {
        self.description = encode(description);
    }

    pub fn declare(&mut self, declaration: &Declaration) {
        self.declaration = encode(declaration);
    }

    pub fn set_popularity(&mut self, popularity: Popularity) {
        self.popularity = encode(&popularity);
    }

    pub fn set_fact(&mut self, fact: &Fact) {
        self.fact = encode(fact);
    }

    pub fn set_forms(&mut self, forms: &[Form]) {
        self.forms = encode(&forms);
    }
}

/// Returns the ends and the records of a table.
fn joined<'r>(records: impl Iterator<Item = &'r Vec<u8>>) -> [Vec<u8>; 2] {
    let [mut ends, mut all] = [Vec::new(), Vec::new()];
    for record in records {
        all.extend_from_slice(record);
        ends.extend((all.len() as u32).to_le_bytes());
    }
    [ends, all]
}

/// Returns the bytes of the index with these rows, whose signatures use names in these ways.
/// `words` has the rows for each stem.
pub fn write(
    rows: &[NewRow],
    usages: &[(String, Usage)],
    words: &BTreeMap<String, BTreeMap<Row, Fields>>,
) -> Vec<u8> {
    let mut listings: Vec<(u64, Row)> = Vec::new();
    for (row, new) in (0..).zip(rows) {
        listings.extend(new.selectors.iter().map(|&selector| (selector, row)));
    }
    listings.extend(usages.iter().map(|(name, _)| digest(&Selector::Usages(name))).zip(0..));
    listings.extend(words.keys().map(|stem| digest(&Selector::Word(stem))).zip(0..));
    listings.sort_unstable();
    listings.dedup();
    let mut directory = Vec::new();
    for (selector, row) in listings {
        directory.extend(selector.to_be_bytes().into_iter().chain(row.to_be_bytes()));
    }

    let usages: Vec<_> = usages.iter().map(|(_, usage)| encode(usage)).collect();
    let by_distance = |rows: &BTreeMap<Row, Fields>| {
        let rows_before = [&0].into_iter().chain(rows.keys());
        encode(&Vec::from_iter(
            rows.iter().zip(rows_before).map(|((row, fields), before)| (row - before, fields)),
        ))
    };
    let words: Vec<_> = words.values().map(by_distance).collect();
    let parts = [
        joined(rows.iter().map(|row| &row.entry)),
        joined(rows.iter().map(|row| &row.popularity)),
        joined(rows.iter().map(|row| &row.description)),
        joined(rows.iter().map(|row| &row.declaration)),
        joined(rows.iter().map(|row| &row.fact)),
        joined(rows.iter().map(|row| &row.forms)),
        joined(usages.iter()),
        joined(words.iter()),
    ];
    let [entries, popularities, descriptions, declarations, facts, forms, usages, words] =
        parts.each_ref().map(|[ends, records]| Table { ends, records });
    let tables = Tables {
        directory: &directory,
        entries,
        popularities,
        descriptions,
        declarations,
        facts,
        forms,
        usages,
        words,
    };
    let checked = [&VERSION.to_le_bytes()[..], &encode(&tables)].concat();
    [&crc32fast::hash(&checked).to_le_bytes()[..], &checked].concat()
}
