//! Fires `field-list` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_fields(x: "x")]
    pub struct Missing { pub x: u8, private: u8 } //~
    #[document_fields(x: "x", z: "z")]
    pub struct Unknown { pub x: u8, } //~
    #[document_fields(x: "x", x: "again")]
    pub struct Twice { pub x: u8 } //~
    #[document_fields(x: "x")]
    pub struct NamedOnTuple(pub u8); //~
    #[document_fields("x")]
    pub struct TupleOnNamed { pub x: u8 } //~
    #[document_fields("0")]
    pub struct TooFew(pub u8, u8); //~
    #[document_fields]
    pub struct Unit; //~
    #[document_fields()]
    pub struct Empty {} //~
    #[document_fields("x")]
    pub enum Arguments { //~
        #[document_fields("x")]
        Unit, //~
        #[document_fields("0")]
        Fine(u8),
    }
}
