//! Values, and a mark-and-sweep heap for those that do not fit in a word.

use crate::bugs::{Bug, on};
use crate::ir::{Const, Label, Shape};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::fmt::Write;

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    /// Every integer that fits is held this way, never as a bignum.
    Int(i64),
    Bool(bool),
    Nil,
    Atom(usize),
    Callcc,
    Hole,
    Code(Label),
    Pointer(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Data(Shape),
    Cell,
    Closure(Label),
    /// Holds the frame to return to.
    Continuation,
    /// Has a return address, and holds the frame below and then its slots.
    Frame(usize),
}

pub enum Object {
    Big(BigInt),
    Str(String),
    Node(Kind, Vec<Value>),
    Free,
}

impl Object {
    fn words(&self) -> usize {
        match self {
            Object::Big(n) => n.bits() as usize / 64,
            Object::Str(text) => text.len() / 8,
            Object::Node(_, fields) => fields.len(),
            Object::Free => 0,
        }
    }
}

#[derive(Default)]
pub struct Heap {
    objects: Vec<Object>,
    free: Vec<usize>,
    /// Words allocated since the last collection, and words that it had to look at.
    young: usize,
    old: usize,
    /// Instructions run. Bignums and strings count by the word, as they would in a machine's own code.
    pub steps: usize,
}

impl Heap {
    pub fn allocate(&mut self, object: Object) -> Value {
        self.young += 4 + object.words();
        if !matches!(object, Object::Node(..)) {
            self.steps += object.words();
        }
        let at = self.free.pop().unwrap_or_else(|| {
            self.objects.push(Object::Free);
            self.objects.len() - 1
        });
        self.objects[at] = object;
        Value::Pointer(at)
    }

    pub fn make(&mut self, kind: Kind, fields: Vec<Value>) -> Value {
        self.allocate(Object::Node(kind, fields))
    }

    pub fn integer(&mut self, n: BigInt) -> Value {
        n.to_i64().map_or_else(|| self.allocate(Object::Big(n)), Value::Int)
    }

    pub fn constant(&mut self, c: &Const) -> Value {
        match c {
            Const::Int(n) => self.integer(n.clone()),
            Const::Str(text) => self.allocate(Object::Str(text.to_string())),
            Const::Bool(b) => Value::Bool(*b),
            Const::Nil => Value::Nil,
            Const::Atom(symbol) => Value::Atom(*symbol),
            Const::Callcc => Value::Callcc,
            Const::Hole => Value::Hole,
            Const::Code(label) => Value::Code(*label),
        }
    }

    pub fn get(&self, value: Value) -> Option<&Object> {
        if let Value::Pointer(at) = value { self.objects.get(at) } else { None }
    }

    pub fn kind(&self, value: Value) -> Option<Kind> {
        if let Some(Object::Node(kind, _)) = self.get(value) { Some(*kind) } else { None }
    }

    pub fn fields(&mut self, value: Value) -> &mut Vec<Value> {
        if let Value::Pointer(at) = value
            && let Object::Node(_, fields) = &mut self.objects[at]
        {
            return fields;
        }
        panic!("field of a value that has none")
    }

    pub fn is_full(&self) -> bool {
        self.young > self.old.max(1 << 20)
    }

    /// Dead slots may hold stale pointers. These only keep garbage for a while.
    pub fn collect(&mut self, mut pending: Vec<Value>) {
        let mut marked = vec![false; self.objects.len()];
        (self.young, self.old) = (0, pending.len() + marked.len());
        while let Some(value) = pending.pop() {
            if let Value::Pointer(at) = value
                && !std::mem::replace(&mut marked[at], true)
            {
                self.old += 4 + self.objects[at].words();
                if let Object::Node(_, fields) = &self.objects[at] {
                    pending.extend(fields);
                }
            }
        }
        for (at, object) in self.objects.iter_mut().enumerate() {
            if !marked[at] && !matches!(object, Object::Free) {
                *object = Object::Free;
                self.free.push(at);
            }
        }
    }

    /// Undecided pairs may give either answer, so they compare as words.
    pub fn equal(&self, a: Value, b: Value) -> bool {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            match (self.get(a), self.get(b)) {
                _ if a == b => {}
                (Some(Object::Big(m)), Some(Object::Big(n))) if m == n => {}
                (Some(Object::Str(s)), Some(Object::Str(t))) if s == t => {}
                (Some(Object::Node(s, xs)), Some(Object::Node(t, ys)))
                    if s == t
                        && (matches!(s, Kind::Data(_))
                            || (on(Bug::CellsComparedByContents) && *s == Kind::Cell && xs == ys)) =>
                {
                    pending.extend(xs.iter().copied().zip(ys.iter().copied()))
                }
                _ => return false,
            }
        }
        true
    }

    /// Keeps its own stack, since data may be nested to any depth.
    pub fn show(&self, value: Value, symbols: &[String]) -> String {
        let mut out = String::new();
        let mut pending = vec![Ok(value)];
        while let Some(next) = pending.pop() {
            let _ = match next.map(|value| (value, self.get(value))) {
                Err(text) => out.write_str(text),
                Ok((Value::Int(n), _)) => write!(out, "{n}"),
                Ok((Value::Bool(b), _)) => write!(out, "{b}"),
                Ok((Value::Nil, _)) => write!(out, "[]"),
                Ok((Value::Atom(symbol), _)) => out.write_str(&symbols[symbol]),
                Ok((_, Some(Object::Big(n)))) => write!(out, "{n}"),
                Ok((_, Some(Object::Str(text)))) => {
                    write!(out, "\"{}\"", text.chars().map(escape).collect::<String>())
                }
                Ok((_, Some(Object::Node(Kind::Cell, _)))) => write!(out, "<ref>"),
                Ok((_, Some(Object::Node(Kind::Data(shape), fields)))) => {
                    let mut items = fields.clone();
                    let (name, open, close) = match shape {
                        Shape::Con(symbol, _) => (symbols[*symbol].as_str(), "(", ")"),
                        Shape::Tuple(_) => ("", "{", "}"),
                        Shape::Pair => {
                            while let Some(Object::Node(Kind::Data(Shape::Pair), rest)) =
                                items.pop().and_then(|v| self.get(v))
                            {
                                items.extend(rest);
                            }
                            ("", "[", "]")
                        }
                    };
                    pending.push(Err(close));
                    pending.extend(items.into_iter().rev().flat_map(|item| [Err(", "), Ok(item)]).skip(1));
                    write!(out, "{name}{open}")
                }
                Ok((Value::Hole, _)) => panic!("an unfilled value escaped"),
                Ok(_) => write!(out, "<fun>"),
            };
        }
        out
    }
}

fn escape(c: char) -> String {
    match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        ' '..='~' => c.into(),
        '\0'..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\U{:08x}", u32::from(c)),
    }
}
