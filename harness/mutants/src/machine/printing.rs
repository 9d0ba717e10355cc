//! The final value, as the outcome line shows it.

use funcheck_syntax::OutOfFuel;
use funcheck_syntax::outcome::{self, Shape};

use super::Machine;
use super::store::Content;
use super::value::{Constructed, List, Value};
use crate::arena::Arena;
use crate::catalogue::{Printing, Switches};

/// How many locations, one inside another, a mistake prints the contents of. A store has cycles.
const LOCATIONS_FOLLOWED: u8 = 4;

/// A value, and how many locations were followed to reach it.
type Reached<'a> = (Value<'a>, u8);

impl<'a> Machine<'a> {
    pub(super) fn print(&mut self, value: Value<'a>) -> Result<outcome::Value, OutOfFuel> {
        let (switches, arena) = (self.switches, self.arena);
        outcome::Value::observe((value, 0), &mut self.fuel, |part| shape(part, switches, arena))
    }
}

fn shape<'a>(
    (value, followed): Reached<'a>,
    switches: Switches,
    arena: &'a Arena,
) -> Shape<'a, impl Iterator<Item = Reached<'a>> + use<'a>> {
    let parts = move |row: &'a [Value<'a>], list: List<'a>| {
        row.iter().copied().chain(list).map(move |part| (part, followed))
    };
    let row = |row| parts(row, List::default());
    match value {
        Value::Int(n) => Shape::Int(n.unbounded()),
        Value::Bool(b) if switches.has(Printing::CapitalBooleans) => {
            Shape::Constructor(if b { "True" } else { "False" }, None)
        }
        Value::Bool(b) => Shape::Bool(b),
        Value::Str(text) if switches.has(Printing::BytesAsCharacters) => {
            Shape::Str(arena.text(&text.bytes().map(char::from).collect::<String>()))
        }
        Value::Str(text) => Shape::Str(text),
        Value::List(list) => Shape::List(parts(&[], list)),
        Value::Tuple(items) if switches.has(Printing::TuplesAsLists) => Shape::List(row(items)),
        Value::Tuple(items) => Shape::Tuple(row(items)),
        Value::Constructed(&Constructed { name, fields }) => {
            let empty = switches.has(Printing::ConstantsWithParentheses).then_some(&[][..]);
            Shape::Constructor(name, fields.or(empty).map(row))
        }
        Value::Function(_) => Shape::Function,
        Value::Location(location) => match location.get() {
            Content::Value(inside)
                if switches.has(Printing::LocationsAsContents) && followed < LOCATIONS_FOLLOWED =>
            {
                shape((inside, followed + 1), switches, arena)
            }
            _ => Shape::Location,
        },
    }
}
