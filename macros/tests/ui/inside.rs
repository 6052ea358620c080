#[fp_doc_macros::document_module(strict)]
mod mode {
    #[document_signature]
    pub fn survives() {}
}

#[fp_doc_macros::document_module]
mod inside {
    pub struct Unit;

    impl Unit {
        #[document_examples("code")]
        #[document_parameters("a" "b")]
        #[document_use = Name]
        #[document_returns = "text"]
        pub fn survives() {}
    }
}

fn main() {
    (mode::survives(), inside::Unit::survives());
}
