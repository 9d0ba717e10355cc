//! All that knows YAML's libraries and its quoting.
//!
//! Suites are read as a tree of [`Node`]s that keep their place and their spelling, because a
//! program must stay the text its author wrote and blessing must edit in place. Other files go
//! through serde, after the same tree has vouched for their size and shape.

mod node;
mod parse;
mod quote;
mod typed;

pub(crate) use node::{Document, Entry, Kind, Node, Style};
pub(crate) use quote::{block_value, flow_list, flow_scalar, quoted, scalar, single_quoted};
pub use typed::from_yaml;
