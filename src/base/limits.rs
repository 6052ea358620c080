//! Every bound on input and work. `docs/formats.md` states them for users.

/// Bytes in one input, after decompression.
pub const INPUT_BYTES: u64 = 1 << 30;

/// Bytes up to which a compressed input is unpacked at once. A larger one is measured first, so that
/// a decompression bomb is refused before it takes any memory.
pub const UNPACKED_AT_ONCE: u64 = 32 << 20;

/// Bytes in a source file that is read. A span may name any file at all.
pub const SOURCE_BYTES: u64 = 64 << 20;

/// Bytes of an item's name that go into a file name. It leaves room for a prefix, a number and the
/// ending of a temporary file within the 255 that file systems allow.
pub const FILE_NAME_BYTES: usize = 160;

/// Characters on a command line. Windows allows 32,767.
pub const COMMAND_LENGTH: usize = 30_000;

/// How long to wait on Windows for another program to close a file that is to be replaced.
pub const WAIT_FOR_OPEN_FILE: std::time::Duration = std::time::Duration::from_secs(2);

/// Levels of JSON nesting in one item. Typenum, the deepest crate we know, has 391.
pub const JSON_DEPTH: usize = 2_048;

/// Levels of nesting in a `cfg` attribute. A deeper one gets no label.
pub const CFG_DEPTH: usize = 32;

/// Operators and brackets that may nest in Rust code that is parsed. Deeper code is passed over.
pub const SYNTAX_DEPTH: usize = 1_000;

/// Stack for each worker thread: enough to recurse through [`JSON_DEPTH`] levels unoptimised.
pub const STACK_BYTES: usize = 32 << 20;

/// More threads gain little, and each reserves a stack.
pub const THREADS: usize = 8;

/// Nested steps in the reduction of one projection. Rustc's own default is 128.
pub const REDUCTION_DEPTH: usize = 256;

/// Levels of terms that one reduction is inside at a time, over all its steps. This bounds its stack.
pub const REDUCTION_NESTING: usize = 2 * JSON_DEPTH;

/// Nodes built or compared in the reduction of one projection.
pub const REDUCTION_WORK: usize = 200_000;

/// Nodes in one reduced type.
pub const TERM_SIZE: usize = 2_000;

/// Aliases, pointers and wrappers that are looked through in one type. A cycle ends here too.
pub const INDIRECTIONS: usize = 32;

/// Levels of the search for the bound behind `T::Name`. Only a cycle gets this deep.
pub const SHORTHAND_NESTING: u8 = 6;

/// Functions in a row that one function is taken to return. A bound can make that endless.
pub const RETURNED_FUNCTIONS: usize = 32;

/// Supertraits followed from one bound.
pub const SUPERTRAITS: usize = 256;

/// Impls that a dispatch trait may have and still be unfolded.
pub const DISPATCH_IMPLS: usize = 8;

/// Signatures that one function may unfold into.
pub const OVERLOADS: usize = 64;

/// Bytes in a search query or a typed path. The longest signature we know has about 5,000.
pub const QUERY_BYTES: usize = 16_384;

/// Words of a query that are searched for.
pub const QUERY_WORDS: usize = 32;

/// Characters of a typed name that are compared with the known ones, which is slow.
pub const NAME_LENGTH: usize = 256;

/// Levels of nesting in a search query.
pub const QUERY_DEPTH: usize = 128;

/// Pairings of arguments tried between a query and one signature.
pub const ARGUMENT_PAIRINGS: usize = 4_000;

/// Ways to give a query's arguments to one function, as they are or borrowed. With more, only its signature is compared.
pub const ARGUMENT_WAYS: usize = 32;

/// Readings of a query whose names fit several types. Further names then match any of theirs.
pub const QUERY_READINGS: usize = 12;

/// Steps in a typed chain of calls. Each may wrap the type once more.
pub const CHAIN_STEPS: usize = 32;

/// Segments in a typed path. Each may be misspelt, so the search for the nearest paths grows with them.
pub const PATH_SEGMENTS: usize = 12;

/// Bytes in one guide.
pub const GUIDE_BYTES: u64 = 16 << 20;

/// Containers of MkDocs or MDX within each other. What stands deeper is taken for code.
pub const NESTED_CONTAINERS: usize = 16;

/// Files that include each other in a row, as in mdBook. A cycle ends here too.
pub const NESTED_INCLUDES: usize = 10;

/// Times that the docs are built in one run, where they include a guide that the run changes.
pub const BUILD_ROUNDS: usize = 5;

/// Lines of a person's text in a region that a finding quotes.
pub const QUOTED_LINES: usize = 5;

/// Levels of nesting in a `mkdocs.yml`.
pub const YAML_DEPTH: usize = 128;

/// Values in a `mkdocs.yml`, where those of an alias count each time.
pub const YAML_VALUES: usize = 1_000_000;

/// Dead links of the guides for which the source is searched for a feature that they need.
pub const EXPLAINED_LINKS: usize = 16;

/// Files that a `mkdocs.yml` may inherit from in a row. A cycle ends here too.
pub const INHERITED_CONFIGURATIONS: usize = 8;

/// Lines of the difference that `--check` prints for one file.
pub const DIFFERENCE_LINES: usize = 60;

/// Files of one output whose difference `--check` prints.
pub const DIFFERENT_FILES: usize = 8;

/// Characters of one line of that difference.
pub const DIFFERENCE_WIDTH: usize = 240;

/// How long to look for the shortest difference between two texts, before a longer one will do.
pub const DIFFERENCE_TIME: std::time::Duration = std::time::Duration::from_secs(1);
