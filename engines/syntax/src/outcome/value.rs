//! Values as an outcome line shows them. Being text, they are safe to compare and drop at any depth.

use std::borrow::Cow;
use std::fmt::{self, Write};

use dashu_int::ops::BitTest;

use super::Part;
use crate::strings::{Repertoire, quote};
use crate::{Fuel, IBig, OutOfFuel, abbreviate, limits};

/// A value in its one canonical spelling.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(super) String);

/// The outermost layer of an engine's own value, whose parts are `I`'s items.
pub enum Shape<'a, I> {
    /// An integer.
    Int(Cow<'a, IBig>),
    /// A boolean.
    Bool(bool),
    /// A string.
    Str(&'a str),
    /// A list.
    List(I),
    /// A tuple.
    Tuple(I),
    /// A constructor, with its arguments if it has parentheses.
    Constructor(&'a str, Option<I>),
    /// Any function value.
    Function,
    /// A location.
    Location,
    /// A free name, which is a value by substitution.
    Name(&'a str),
}

impl Value {
    /// Prints an engine's value, which `shape` takes apart, and pays for the work.
    pub fn observe<'a, V, I: IntoIterator<Item = V>>(
        root: V,
        fuel: &mut Fuel,
        shape: impl Fn(V) -> Shape<'a, I>,
    ) -> Result<Value, OutOfFuel> {
        let mut writer = Writer::default();
        walk(root, shape, |leaf| {
            fuel.pay_for_visit()?;
            match leaf {
                Leaf::Int(n) => {
                    fuel.pay_for_quotient(n, n)?;
                    fuel.pay_for_quotient(n, n)?;
                    writer.number(n);
                }
                Leaf::Part(part) => {
                    if let Part::Str(text) = &part {
                        fuel.spend(text.len() as u64)?;
                    }
                    writer.part(&part);
                }
            }
            if writer.text.len() > limits::PRINTED_BYTES { Err(OutOfFuel) } else { Ok(()) }
        })?;
        Ok(Value(writer.text))
    }

    /// The value's text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<Value> for String {
    fn from(value: Value) -> String {
        value.0
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The start of an engine's value, for messages and traces: quick, however large the value is.
pub fn sketch<'a, V, I: IntoIterator<Item = V>>(
    root: V,
    shape: impl Fn(V) -> Shape<'a, I>,
) -> String {
    const CHARACTERS: usize = 60;
    let mut writer = Writer::default();
    // Stopping early is the only error, and the ellipsis shows it.
    let _ = walk(root, shape, |leaf| {
        match leaf {
            Leaf::Int(n) if n.bit_len() > 1024 => writer.part(&Part::Name("<large integer>")),
            Leaf::Int(n) => writer.number(n),
            Leaf::Part(Part::Str(text)) => {
                writer.part(&Part::Str(text.chars().take(CHARACTERS).collect()))
            }
            Leaf::Part(part) => writer.part(&part),
        }
        if writer.text.len() > 4 * CHARACTERS { Err(OutOfFuel) } else { Ok(()) }
    });
    abbreviate(writer.text, CHARACTERS)
}

/// A [`Part`], or an integer whose digits have not been worked out.
enum Leaf<'a> {
    Int(&'a IBig),
    Part(Part<'a>),
}

/// Visits a value from left to right, with a stack of its own.
fn walk<'a, V, I: IntoIterator<Item = V>>(
    root: V,
    shape: impl Fn(V) -> Shape<'a, I>,
    mut visit: impl FnMut(Leaf<'_>) -> Result<(), OutOfFuel>,
) -> Result<(), OutOfFuel> {
    let mut open: Vec<I::IntoIter> = Vec::new();
    let mut next = Some(root);
    loop {
        let (part, items) = match next.map(&shape) {
            None => (open.pop().map(|_| Part::End), None),
            Some(Shape::Int(n)) => visit(Leaf::Int(&n)).map(|()| (None, None))?,
            Some(Shape::Bool(b)) => (Some(Part::Bool(b)), None),
            Some(Shape::Str(text)) => (Some(Part::Str(Cow::Borrowed(text))), None),
            Some(Shape::List(items)) => (Some(Part::List), Some(items)),
            Some(Shape::Tuple(items)) => (Some(Part::Tuple), Some(items)),
            Some(Shape::Constructor(name, None)) => (Some(Part::Constant(name)), None),
            Some(Shape::Constructor(name, items)) => (Some(Part::Constructor(name)), items),
            Some(Shape::Function) => (Some(Part::Function), None),
            Some(Shape::Location) => (Some(Part::Location), None),
            Some(Shape::Name(name)) => (Some(Part::Name(name)), None),
        };
        part.map_or(Ok(()), |part| visit(Leaf::Part(part)))?;
        open.extend(items.map(I::into_iter));
        match open.last_mut() {
            Some(innermost) => next = innermost.next(),
            None => return Ok(()),
        }
    }
}

/// Spells parts in the canonical way.
#[derive(Default)]
pub(super) struct Writer {
    pub(super) text: String,
    closers: Vec<char>,
    needs_comma: bool,
}

impl Writer {
    pub(super) fn part(&mut self, part: &Part<'_>) {
        match part {
            Part::Int(digits) => self.item().push_str(digits),
            Part::Bool(b) => self.item().push_str(if *b { "true" } else { "false" }),
            Part::Str(text) => {
                quote(text, Repertoire::Readable, self.item()).expect("a String takes any text")
            }
            Part::Constant(name) | Part::Name(name) => self.item().push_str(name),
            Part::Function => self.item().push_str("<fun>"),
            Part::Location => self.item().push_str("<ref>"),
            Part::List => self.open("", '[', ']'),
            Part::Tuple => self.open("", '{', '}'),
            Part::Constructor(name) => self.open(name, '(', ')'),
            Part::End => {
                self.text.extend(self.closers.pop());
                self.needs_comma = true;
            }
        }
    }

    fn number(&mut self, n: &IBig) {
        write!(self.item(), "{n}").expect("a String takes any text");
    }

    fn open(&mut self, name: &str, opener: char, closer: char) {
        self.item().push_str(name);
        self.text.push(opener);
        self.closers.push(closer);
        self.needs_comma = false;
    }

    fn item(&mut self) -> &mut String {
        if std::mem::replace(&mut self.needs_comma, true) {
            self.text.push_str(", ");
        }
        &mut self.text
    }
}
