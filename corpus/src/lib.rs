//! The golden corpus of funcheck, and the loader for suites.
//!
//! A [`Case`] is a program and what is expected of it, all as text: this crate knows no engine,
//! and the harness parses the expectations. Cases come from the embedded suites ([`builtin`]), or
//! from YAML files and folders in K's layout ([`load`]). `docs/corpus.md` describes the formats.

mod bless;
mod case;
mod error;
mod filter;
mod krun;
mod load;
mod pitfalls;
mod render;
mod salvage;
mod suite;
mod yaml;

pub use bless::{Blessing, Field, bless};
pub use case::{Case, Format, Origin};
pub use error::Error;
pub use filter::Filter;
pub use krun::KrunOutput;
pub use load::{Found, PUBLIC_SETTINGS, Unusable, builtin, find, find_with, load};
pub use render::render_suite;
pub use salvage::Salvage;
pub use suite::{Answers, parse_suite};
pub use yaml::from_yaml;
