//! Runs `fp-doc` as a user would. `BLESS=1 cargo test` rewrites the snapshots in `testdata/`.

mod architecture;
mod bake;
mod build;
mod cache;
mod cargo;
mod checks;
mod configuration;
mod facades;
mod formats;
mod harness;
mod html;
mod inputs;
mod json;
mod judge;
mod links;
mod markdown;
mod markers;
mod output;
mod packaging;
mod pages;
mod publishing;
mod search;
mod settings;
mod show;
mod signatures;
mod text;
