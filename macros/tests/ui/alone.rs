use fp_doc_macros::*;

#[document_parameters("a", 2)]
fn number(_: u8, _: u8) {}

#[document_returns]
fn missing() {}

#[document_returns("a", "b")]
fn surplus() {}

#[document_type_parameters(("T",))]
fn pair() {}

#[document_fields(x: "a", "b")]
struct Mixed;

fn main() {
    (number(1, 2), missing(), surplus(), pair(), Mixed);
}
