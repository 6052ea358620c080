//! A mistake in a marker's syntax is one error at the token, and the item survives it.

#[test]
fn syntax_errors_point_at_the_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
