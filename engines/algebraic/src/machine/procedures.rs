//! The procedures, for the machine. They walk the chain in place, and spare integers the cost of
//! being fractions.

use std::cmp::Ordering;

use dashu_ratio::RBig;
use funcheck_syntax::Fuel;

use super::object::Object;
use crate::atom::{Atom, Literal, Procedure};
use crate::run::Refusal;
use crate::{Cause, budget};

/// The result of a procedure on a literal chain.
pub(super) fn call<'p>(
    procedure: Procedure,
    chain: &Object<'p>,
    fuel: &mut Fuel,
) -> Result<Object<'p>, Refusal> {
    let mut arguments = Arguments(Some(chain));
    check(procedure, arguments, fuel)?;
    let is_false = |argument: &&Object<'_>| matches!(literal(argument), Literal::Bool(false));
    let result = match procedure {
        Procedure::Add | Procedure::Subtract | Procedure::Multiply | Procedure::Divide => {
            Literal::Number(arithmetic(procedure, arguments, fuel)?)
        }
        Procedure::Equal => ordered(Ordering::Equal, arguments, fuel)?,
        Procedure::Less => ordered(Ordering::Less, arguments, fuel)?,
        Procedure::Greater => ordered(Ordering::Greater, arguments, fuel)?,
        Procedure::Same => {
            Literal::Bool(arguments.next().map(literal) == arguments.next().map(literal))
        }
        Procedure::Not => Literal::Bool(is_false(&chain)),
        Procedure::And | Procedure::Or => {
            let decides = |argument: &_| is_false(argument) == (procedure == Procedure::And);
            let last = arguments.last();
            return Ok(arguments.find(decides).or(last).expect("a chain is not empty").clone());
        }
        Procedure::Append => {
            fuel.pay_for_string(arguments.strings().map(str::len).sum())?;
            Literal::Str(arguments.strings().collect::<Vec<_>>().concat())
        }
        Procedure::Split => {
            let mut strings = arguments.strings();
            split(strings.next().unwrap_or_default(), strings.next(), fuel)?
        }
    };
    Ok(Object::computed(result))
}

/// Aborts on a wrong count or kind, before any work is done.
fn check(
    procedure: Procedure,
    arguments: Arguments<'_, '_>,
    fuel: &mut Fuel,
) -> Result<(), Refusal> {
    let (mut count, mut numbers, mut strings) = (0, 0, 0);
    for argument in arguments.map(literal) {
        budget::pay_for_argument(fuel, argument)?;
        count += 1;
        numbers += usize::from(matches!(argument, Literal::Number(_)));
        strings += usize::from(matches!(argument, Literal::Str(_)));
    }
    let (count_fits, kinds_fit) = match procedure {
        Procedure::Same => (count == 2, true),
        Procedure::Not => (count == 1, true),
        Procedure::And | Procedure::Or => (true, true),
        Procedure::Append => (true, strings == count),
        Procedure::Split => (count <= 2, strings == count),
        _ => (true, numbers == count),
    };
    match (count_fits, kinds_fit) {
        (false, _) => Err(Refusal::Abort(Cause::ArgumentCount)),
        (true, false) => Err(Refusal::Abort(Cause::ArgumentKind)),
        (true, true) => Ok(()),
    }
}

fn arithmetic(
    procedure: Procedure,
    arguments: Arguments<'_, '_>,
    fuel: &mut Fuel,
) -> Result<RBig, Refusal> {
    let mut numbers = arguments.numbers();
    let first = numbers.next().expect("a chain is not empty");
    let result = match (procedure, numbers.next()) {
        (_, Some(second)) => combine(procedure, first, second, fuel)?,
        (Procedure::Subtract, None) => -first,
        (Procedure::Divide, None) => combine(procedure, &RBig::ONE, first, fuel)?,
        (_, None) => first.clone(),
    };
    numbers.try_fold(result, |result, next| combine(procedure, &result, next, fuel))
}

fn combine(procedure: Procedure, a: &RBig, b: &RBig, fuel: &mut Fuel) -> Result<RBig, Refusal> {
    if procedure != Procedure::Divide && a.is_int() && b.is_int() {
        let (a, b) = (a.numerator(), b.numerator());
        return Ok(RBig::from(match procedure {
            Procedure::Add => fuel.pay_for_sum(a, b).map(|()| a + b)?,
            Procedure::Subtract => fuel.pay_for_sum(a, b).map(|()| a - b)?,
            _ => fuel.pay_for_product(a, b).map(|()| a * b)?,
        }));
    }
    budget::pay_for_fractions(fuel, a, b)?;
    match procedure {
        Procedure::Add => Ok(a + b),
        Procedure::Subtract => Ok(a - b),
        Procedure::Multiply => Ok(a * b),
        _ if b.is_zero() => Err(Refusal::Abort(Cause::DivisionByZero)),
        _ => Ok(a / b),
    }
}

fn ordered(
    wanted: Ordering,
    arguments: Arguments<'_, '_>,
    fuel: &mut Fuel,
) -> Result<Literal, Refusal> {
    for (a, b) in arguments.numbers().zip(arguments.numbers().skip(1)) {
        let found = if a.is_int() && b.is_int() {
            a.numerator().cmp(b.numerator())
        } else {
            budget::pay_for_fractions(fuel, a, b)?;
            a.cmp(b)
        };
        if found != wanted {
            return Ok(Literal::Bool(false));
        }
    }
    Ok(Literal::Bool(true))
}

fn split(text: &str, separator: Option<&str>, fuel: &mut Fuel) -> Result<Literal, Refusal> {
    let Some(separator) = separator else {
        let words = text.split(char::is_whitespace).filter(|word| !word.is_empty());
        return Ok(budget::string_list(fuel, text, words)?);
    };
    let rest = text.strip_prefix(separator).unwrap_or(text);
    // If the whole ends with the separator and the rest does not, the two overlap.
    let middle = if text.ends_with(separator) { rest.strip_suffix(separator) } else { Some(rest) };
    let pieces = middle.filter(|middle| !middle.is_empty()).map(|middle| middle.split(separator));
    Ok(budget::string_list(fuel, text, pieces.into_iter().flatten())?)
}

/// The links of a literal chain that are still to come.
#[derive(Clone, Copy)]
struct Arguments<'a, 'p>(Option<&'a Object<'p>>);

impl<'a, 'p> Iterator for Arguments<'a, 'p> {
    type Item = &'a Object<'p>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.take()? {
            Object::Pair(pair) => {
                self.0 = Some(&pair.right);
                Some(&pair.left)
            }
            last => Some(last),
        }
    }
}

impl<'a> Arguments<'a, '_> {
    fn numbers(self) -> impl Iterator<Item = &'a RBig> {
        self.filter_map(|argument| match literal(argument) {
            Literal::Number(n) => Some(n),
            _ => None,
        })
    }

    fn strings(self) -> impl Iterator<Item = &'a str> {
        self.filter_map(|argument| match literal(argument) {
            Literal::Str(text) => Some(text.as_str()),
            _ => None,
        })
    }
}

#[inline]
fn literal<'a>(link: &'a Object<'_>) -> &'a Literal {
    match link.atom() {
        Some(Atom::Literal(literal)) => literal,
        _ => unreachable!("a chain holds only literals"),
    }
}
