//! The loader, and every back end on what it accepts.
#![no_main]

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    fp_doc::fuzzing::document(input);
});
