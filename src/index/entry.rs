//! One line of an index.

use crate::base::path::ItemPath;
use crate::load::kind_named;
use rustdoc_types::ItemKind;

/// These stand for a line break, and between the values of a list. No text keeps its own.
const LINE_BREAK: char = '\u{1e}';
const SEPARATOR: char = '\u{1f}';

/// An item, a re-export or an impl. The columns that every look-up compares are split off at once.
#[derive(Clone, Copy)]
pub struct Entry<'i> {
    pub kind: ItemKind,
    /// The public path. An impl has none.
    pub path: &'i ItemPath,
    /// The last segment of the path.
    pub name: &'i str,
    /// It is empty for a re-export and for an impl.
    pub key: &'i str,
    /// The key of the module, type or trait that has the item. For an impl and for its members, it
    /// is that of the implementing type, and empty if the impl is a blanket impl.
    pub holder: &'i str,
    /// The key of what a re-export or an alias stands for, or of the trait that an impl or one of its
    /// members implements.
    pub target: &'i str,
    flags: &'i str,
    rest: &'i str,
}

/// The columns that follow the fields of [`Entry`], in their order.
#[derive(Clone, Copy)]
pub enum Column {
    /// The names that `#[doc(alias)]` gives the item.
    Aliases,
    /// The [`Form`](super::Form)s of a function.
    Forms,
    /// The first paragraph of the docs.
    Summary,
    /// The paragraphs between the summary and the first heading or example.
    Introduction,
    /// The keys of the supertraits of a trait, or of the traits that a blanket impl asks for.
    Bounds,
    /// The type that an alias stands for, or that an impl or one of its members is for.
    Pattern,
    /// An impl's trait, applied to its type and its arguments.
    Bound,
    /// For an impl of `Deref`, the key of its target, and then how Rust spells that.
    Deref,
    /// The whole header of an impl, or of the impl that holds the item.
    Header,
    /// The same header, short enough for a list. For the root of a crate, it is the crate's version.
    Title,
    /// The declaration on one line.
    OneLine,
    Signatures,
    /// The id in the crate's JSON, and the file and the line in the source.
    Id,
    File,
    Line,
    Declaration,
    /// All that follows the declaration on the item's page, as Markdown.
    Text,
}

const COLUMNS: usize = Column::Text as usize + 1;

/// A fact about an entry that takes one letter.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Flag {
    /// It belongs to a type, a trait or an impl, and not to a module.
    Member = b'm',
    Deprecated = b'd',
    /// The function's first parameter is `self`.
    Receiver = b'r',
    /// The function takes `&self`.
    Borrows = b'b',
    /// The function takes `&mut self`.
    BorrowsMutably = b'u',
    /// The member of a trait has no default.
    Required = b'q',
    /// The function's signature says more than its declaration.
    Useful = b't',
    /// The impl has bounds that the column [`Column::Bounds`] does not list.
    Conditional = b'c',
}

impl<'i> Entry<'i> {
    /// Reads the entries in an index, or in some of its lines.
    pub fn all(index: &'i str) -> impl Iterator<Item = Self> {
        index.split('\n').filter_map(Self::parse)
    }

    fn parse(line: &'i str) -> Option<Self> {
        let mut columns = line.splitn(7, '\t');
        let kind = kind_named(columns.next()?)?;
        let path = ItemPath::new(columns.next()?);
        Some(Self {
            kind,
            path,
            name: path.name(),
            key: columns.next()?,
            holder: columns.next()?,
            target: columns.next()?,
            flags: columns.next()?,
            rest: columns.next()?,
        })
    }

    pub fn is(&self, flag: Flag) -> bool {
        self.flags.as_bytes().contains(&(flag as u8))
    }

    /// Returns a column that holds one line.
    pub fn get(&self, column: Column) -> &'i str {
        self.rest.split('\t').nth(column as usize).unwrap_or_default()
    }

    /// Returns a column that may hold several lines.
    pub fn text(&self, column: Column) -> String {
        self.get(column).replace(LINE_BREAK, "\n")
    }

    /// Returns the values of a column that holds a list.
    pub fn list(&self, column: Column) -> impl Iterator<Item = &'i str> + use<'i> {
        self.get(column).split_terminator(SEPARATOR)
    }

    /// Whether it is a struct, enum, union, alias or primitive type.
    pub fn is_type(&self) -> bool {
        use ItemKind::{Enum, Primitive, Struct, TypeAlias, Union};
        matches!(self.kind, Struct | Enum | Union | TypeAlias | Primitive)
    }

    /// Whether it is a member of a trait impl.
    pub fn implements_a_member(&self) -> bool {
        self.is(Flag::Member) && !self.target.is_empty()
    }
}

/// An entry while it is being put together. [`Entry`] explains the fields.
#[derive(Clone)]
pub struct Draft {
    pub kind: ItemKind,
    pub path: String,
    pub key: String,
    pub holder: String,
    pub target: String,
    flags: String,
    columns: [String; COLUMNS],
}

impl Draft {
    pub fn new(kind: ItemKind) -> Self {
        Self {
            kind,
            path: String::new(),
            key: String::new(),
            holder: String::new(),
            target: String::new(),
            flags: String::new(),
            columns: Default::default(),
        }
    }

    pub fn flag_if(&mut self, condition: bool, flag: Flag) {
        if condition {
            self.flags.push(char::from(flag as u8));
        }
    }

    pub fn set(&mut self, column: Column, text: &str) {
        self.columns[column as usize] = escaped(text);
    }

    pub fn set_list(&mut self, column: Column, values: impl IntoIterator<Item = impl AsRef<str>>) {
        let list = &mut self.columns[column as usize];
        for value in values {
            list.push_str(&escaped(value.as_ref()));
            list.push(SEPARATOR);
        }
    }

    /// Returns the entry as a line of the index.
    pub fn into_line(self) -> String {
        let mut line = crate::load::kind_name(self.kind);
        for field in [self.path, self.key, self.holder, self.target, self.flags] {
            line.extend(["\t", &escaped(&field)]);
        }
        for column in &self.columns {
            line.extend(["\t", column]);
        }
        line + "\n"
    }
}

fn escaped(text: &str) -> String {
    let text = text.replace([LINE_BREAK, SEPARATOR], " ").replace('\t', "    ");
    text.replace('\n', LINE_BREAK.encode_utf8(&mut [0; 4]))
}
