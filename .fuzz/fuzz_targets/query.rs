//! The query parser and the search.
#![no_main]

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|input: &str| {
    fp_doc::fuzzing::query(input);
});
