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

        #[document_examples(skip_call_check)]
        #[document_examples(reason = "alone")]
        #[document_examples(skip_call_check, reason = " ")]
        #[document_examples(skip_call_check, reason = 1)]
        pub fn skips() {}
    }
}

fn main() {
    (mode::survives(), inside::Unit::survives(), inside::Unit::skips());
}
