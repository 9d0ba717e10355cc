//! The grammar of values.
//!
//! ```text
//! v ::= φp.t;…;φp.t | μp.t;…;μp.t | δ | δ d | ◊ | c
//! d ::= v | v;d
//! c ::= ℓ | ℓ c
//! ```

use funcheck_syntax::{Fuel, OutOfFuel};

use crate::atom::{Atom, Literal};
use crate::term::{Kind, Term};
use crate::view::View;

pub(super) fn is_value(n: &Term, fuel: &mut Fuel) -> Result<bool, OutOfFuel> {
    enum Wanted {
        Value,
        Payload,
    }
    let mut pending = vec![(n, Wanted::Value)];
    while let Some((n, wanted)) = pending.pop() {
        fuel.pay_for_visit()?;
        let fits = match (n.kind(), wanted) {
            (Kind::Seq(v, d), Wanted::Payload) => {
                pending.extend([(d, Wanted::Payload), (v, Wanted::Value)]);
                true
            }
            (Kind::Seq(..), Wanted::Value) => n.uniform_sort(fuel)?.is_some(),
            (Kind::App(head, d), _) if matches!(head.kind(), Kind::Atom(Atom::Constructor(_))) => {
                pending.push((d, Wanted::Payload));
                true
            }
            (Kind::App(..), _) => chain(n, fuel)?.is_some(),
            (Kind::Atom(Atom::Procedure(_)) | Kind::Bound(..) | Kind::Free(_), _) => false,
            (Kind::Atom(_) | Kind::Clause(_), _) => true,
        };
        if !fits {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The literals of a literal chain.
pub(super) fn chain<'t>(
    mut n: &'t Term,
    fuel: &mut Fuel,
) -> Result<Option<Vec<&'t Literal>>, OutOfFuel> {
    let mut literals = Vec::new();
    loop {
        fuel.pay_for_visit()?;
        let (first, rest) = match n.kind() {
            Kind::App(first, rest) => (first, Some(rest)),
            _ => (n, None),
        };
        let Kind::Atom(Atom::Literal(literal)) = first.kind() else { return Ok(None) };
        literals.push(literal);
        match rest {
            Some(rest) => n = rest,
            None => return Ok(Some(literals)),
        }
    }
}
