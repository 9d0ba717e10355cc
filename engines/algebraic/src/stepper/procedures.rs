//! The table of procedures, for the stepper.

use dashu_ratio::RBig;
use funcheck_syntax::Fuel;

use crate::atom::{Literal, Procedure};
use crate::run::Refusal;
use crate::{Cause, budget};

const FALSE: Literal = Literal::Bool(false);

/// The result of a procedure on one or more arguments.
pub(super) fn call(
    procedure: Procedure,
    arguments: &[&Literal],
    fuel: &mut Fuel,
) -> Result<Literal, Refusal> {
    arguments.iter().try_for_each(|argument| budget::pay_for_argument(fuel, argument))?;
    match (procedure, arguments) {
        (Procedure::Add, _) => fold(RBig::ZERO, arguments, fuel, |a, b| Some(a + b)),
        (Procedure::Subtract, _) => fold(RBig::ZERO, arguments, fuel, |a, b| Some(a - b)),
        (Procedure::Multiply, _) => fold(RBig::ONE, arguments, fuel, |a, b| Some(a * b)),
        (Procedure::Divide, _) => {
            fold(RBig::ONE, arguments, fuel, |a, b| (!b.is_zero()).then(|| a / b))
        }
        (Procedure::Equal, _) => related(arguments, fuel, RBig::eq),
        (Procedure::Less, _) => related(arguments, fuel, RBig::lt),
        (Procedure::Greater, _) => related(arguments, fuel, RBig::gt),
        (Procedure::Same, [a, b]) => Ok(Literal::Bool(a == b)),
        (Procedure::Not, [a]) => Ok(Literal::Bool(**a == FALSE)),
        (Procedure::And, [.., last]) => {
            Ok(if arguments.contains(&&FALSE) { FALSE } else { (*last).clone() })
        }
        (Procedure::Or, _) => {
            Ok(arguments.iter().find(|a| ***a != FALSE).map_or(FALSE, |a| (*a).clone()))
        }
        (Procedure::Append, _) => {
            let texts = arguments.iter().map(|a| string(a)).collect::<Result<Vec<_>, _>>()?;
            fuel.pay_for_string(texts.iter().map(|text| text.len()).sum())?;
            Ok(Literal::Str(texts.concat()))
        }
        (Procedure::Split, [text]) => {
            let text = string(text)?;
            Ok(budget::string_list(fuel, text, text.split_whitespace())?)
        }
        (Procedure::Split, [text, separator]) => split(string(text)?, string(separator)?, fuel),
        (Procedure::Same | Procedure::Not | Procedure::And | Procedure::Split, _) => {
            Err(Refusal::Abort(Cause::ArgumentCount))
        }
    }
}

/// A left fold, which starts from `unit` if there is only one number. `None` is division by zero.
fn fold(
    unit: RBig,
    arguments: &[&Literal],
    fuel: &mut Fuel,
    operation: fn(&RBig, &RBig) -> Option<RBig>,
) -> Result<Literal, Refusal> {
    let numbers = numbers(arguments)?;
    let (mut result, rest) = match numbers.as_slice() {
        [first, rest @ ..] if !rest.is_empty() => ((*first).clone(), rest),
        single => (unit, single),
    };
    for number in rest {
        budget::pay_for_fractions(fuel, &result, number)?;
        result = operation(&result, number).ok_or(Refusal::Abort(Cause::DivisionByZero))?;
    }
    Ok(Literal::Number(result))
}

fn related(
    arguments: &[&Literal],
    fuel: &mut Fuel,
    relation: fn(&RBig, &RBig) -> bool,
) -> Result<Literal, Refusal> {
    let mut all = true;
    for pair in numbers(arguments)?.windows(2) {
        budget::pay_for_fractions(fuel, pair[0], pair[1])?;
        all &= relation(pair[0], pair[1]);
    }
    Ok(Literal::Bool(all))
}

fn split(text: &str, separator: &str, fuel: &mut Fuel) -> Result<Literal, Refusal> {
    let start = if text.starts_with(separator) { separator.len() } else { 0 };
    let end = text.len() - if text.ends_with(separator) { separator.len() } else { 0 };
    if start >= end {
        return Ok(Literal::Strings(Vec::new()));
    }
    Ok(budget::string_list(fuel, text, text[start..end].split(separator))?)
}

fn numbers<'a>(arguments: &[&'a Literal]) -> Result<Vec<&'a RBig>, Refusal> {
    let number = |argument: &&'a Literal| match argument {
        Literal::Number(n) => Ok(n),
        _ => Err(Refusal::Abort(Cause::ArgumentKind)),
    };
    arguments.iter().map(number).collect()
}

fn string(argument: &Literal) -> Result<&str, Refusal> {
    match argument {
        Literal::Str(text) => Ok(text),
        _ => Err(Refusal::Abort(Cause::ArgumentKind)),
    }
}
