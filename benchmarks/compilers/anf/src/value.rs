//! Values at run time. Data can be nested very deeply, so nothing here recurses over it.

use crate::ir::{CONS, Const};
use crate::rename::Shape;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::rc::Rc;

#[derive(Clone)]
pub enum Value {
    Small(i64),
    /// Never an integer that would fit `Small`.
    Big(Rc<BigInt>),
    Bool(bool),
    Str(Rc<String>),
    Data(u32, Rc<Fields>),
    Closure(u32, Rc<Fields>),
    /// The newest frame: its saved registers, its return address, and the continuation below.
    Continuation(Option<Rc<Fields>>),
    /// An index into the store.
    Cell(usize),
    Unset,
}

pub struct Fields(pub Vec<Value>);

impl Drop for Fields {
    fn drop(&mut self) {
        while let Some(value) = self.0.pop() {
            if let Value::Data(_, inner) | Value::Closure(_, inner) | Value::Continuation(Some(inner)) = value
                && let Some(mut inner) = Rc::into_inner(inner)
            {
                self.0.append(&mut inner.0);
            }
        }
    }
}

impl From<&Const> for Value {
    fn from(value: &Const) -> Value {
        match value {
            Const::Int(n) => n.to_i64().map_or_else(|| Value::Big(n.clone()), Value::Small),
            Const::Bool(b) => Value::Bool(*b),
            Const::Str(text) => Value::Str(Rc::new(text.to_string())),
            Const::Tag(tag) => Value::Data(tag.id, Rc::new(Fields(Vec::new()))),
            Const::Code(code) => Value::Closure(*code, Rc::new(Fields(Vec::new()))),
        }
    }
}

/// Counts instructions against an optional limit. One that handles a large value counts for
/// more, or a runaway program could fill the memory in a few of them.
pub struct Steps(pub Option<u64>);

pub enum Stop {
    Stuck(&'static str),
    OutOfSteps,
}

impl Steps {
    pub fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        if let Some(left) = &mut self.0 {
            *left = left.checked_sub(steps).ok_or(Stop::OutOfSteps)?;
        }
        Ok(())
    }
}

impl Value {
    /// Equality that does not look into fields.
    pub fn same_key(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Small(a), Value::Small(b)) => a == b,
            (Value::Big(a), Value::Big(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Str(a), Value::Str(b)) => a == b,
            (Value::Cell(a), Value::Cell(b)) => a == b,
            (Value::Data(a, _), Value::Data(b, _)) | (Value::Closure(a, _), Value::Closure(b, _)) => a == b,
            _ => false,
        }
    }

    /// An undecided pair may count either way: it matters only if the outcome is unspecified.
    pub fn equals(&self, other: &Value, steps: &mut Steps) -> Result<bool, Stop> {
        let (mut next, mut waiting) = (Some((self, other)), Vec::new());
        while let Some((a, b)) = next {
            if !a.same_key(b) {
                return Ok(false);
            }
            if let (Value::Data(_, a), Value::Data(_, b)) = (a, b)
                && !Rc::ptr_eq(a, b)
            {
                steps.spend(1)?;
                waiting.extend(a.0.iter().zip(&b.0).rev());
            }
            next = waiting.pop();
        }
        Ok(true)
    }

    pub fn show(&self, shapes: &[Shape], steps: &mut Steps) -> Result<String, Stop> {
        let mut out = String::new();
        // Text to write, and the value that follows it.
        let mut waiting = vec![("", Some(self))];
        while let Some((text, value)) = waiting.pop() {
            out.push_str(text);
            let Some(value) = value else { continue };
            let text = match value {
                Value::Small(n) => n.to_string(),
                Value::Big(n) => n.to_string(),
                Value::Bool(b) => b.to_string(),
                Value::Str(text) => quote(text),
                Value::Closure(..) | Value::Continuation(_) => "<fun>".into(),
                Value::Cell(_) => "<ref>".into(),
                Value::Unset => panic!("read of a register that was never written"),
                Value::Data(tag, fields) => {
                    let (open, close, items) = match &shapes[*tag as usize] {
                        Shape::List => ("[".into(), "]", value.list_items()),
                        Shape::Tuple(_) => ("{".into(), "}", fields.0.iter().collect()),
                        Shape::Constructor(name, None) => (name.to_string(), "", Vec::new()),
                        Shape::Constructor(name, _) => (format!("{name}("), ")", fields.0.iter().collect()),
                    };
                    waiting.push((close, None));
                    for (index, item) in items.into_iter().enumerate().rev() {
                        waiting.push((if index == 0 { "" } else { ", " }, Some(item)));
                    }
                    open
                }
            };
            steps.spend(text.len() as u64)?;
            out.push_str(&text);
        }
        Ok(out)
    }

    fn list_items(&self) -> Vec<&Value> {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Value::Data(tag, fields) = rest
            && *tag == CONS.id
        {
            items.push(&fields.0[0]);
            rest = &fields.0[1];
        }
        items
    }
}

fn quote(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            ' '..='~' => out.push(c),
            _ => out.push_str(&format!("\\U{:08x}", u32::from(c))),
        }
    }
    out + "\""
}
