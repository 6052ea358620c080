//! Notes and Markdown rewriting.
#![no_main]

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|input: &str| {
    fp_doc::fuzzing::docs(input);
});
