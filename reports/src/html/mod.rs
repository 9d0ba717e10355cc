//! `report.html`: one file that needs no server and makes no request.
//!
//! The modules here work out what a page shows; the templates, styles and scripts in `page/` show it.
//! Whatever grows with the run is rendered piece by piece [`within`] a share of the room, so a
//! page stays under 10 MB and says what it left out.

mod campaign;
mod cases;
mod charts;
mod class;
mod findings;
mod record;
mod templates;
mod traces;

use minijinja::Value;

pub(crate) use class::class;
pub(crate) use record::record;

/// As many of the first pieces of HTML as fit in so many bytes.
fn within(mut bytes: usize, pieces: impl Iterator<Item = String>) -> Vec<Value> {
    let fitting = pieces.map_while(|html| {
        bytes = bytes.checked_sub(html.len())?;
        Some(Value::from_safe_string(html))
    });
    fitting.collect()
}
